// What an expression of the user's is in each state of an instance.
import type { Expr, IntegerProfile } from '../../alloy/frontend/model.js';
import { isRigid } from '../../alloy/expressions/uses.js';
import type { Instance, Tuple } from '../../alloy/refute/instance.js';
import { attempt, Limit } from '../../alloy/refute/limit.js';
import { inBraces } from '../../alloy/refute/show.js';
import { Probe } from './probe.js';

type Value = boolean | number | readonly Tuple[];

/** `values` has one for each state of a trace, and else just one. */
export type Evaluation = { readonly expression: string } & (
  { readonly values: readonly Value[] } | { readonly error: string }
);

export function evaluationOf(
  expression: string,
  expr: Expr,
  instance: Instance,
  ints: IntegerProfile,
): Evaluation {
  const probe = new Probe(instance, ints);
  const values = attempt(() =>
    (instance.trace?.states ?? [{}]).map((_, time): Value => {
      const moment = { time: isRigid(expr) ? 0 : time, bindings: [] };
      if (expr.sort === 'formula') return probe.holds(expr, moment);
      const tuples = probe.tuples(expr, moment);
      return expr.sort === 'integer' ? Number(tuples[0][0]) : tuples;
    }),
  );
  return values instanceof Limit ? { expression, error: values.message } : { expression, values };
}

export function showEvaluation(evaluation: Evaluation): string[] {
  const code = `\`${evaluation.expression}\``;
  if ('error' in evaluation) return [`${code} has no value here: ${evaluation.error}.`];
  const texts = evaluation.values.map((value) => (typeof value === 'object' ? inBraces(value) : `${value}`));
  if (new Set(texts).size === 1)
    return [`${code} is ${texts[0]}${texts.length > 1 ? ' in every state' : ''}.`];
  return texts.map((text, state) => `${code} is ${text} in state ${state}.`);
}
