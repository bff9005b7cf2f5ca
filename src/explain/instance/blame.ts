// Follows a false claim down to the smallest part that is to blame.
import { shortened } from '../../support/text.js';
import type { Command, Expr, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { is, not } from '../../alloy/expressions/build.js';
import { exposed } from '../../alloy/expressions/connectives.js';
import { usesOf } from '../../alloy/expressions/uses.js';
import { opened } from '../../alloy/expressions/walk.js';
import { printExpr, uncast } from '../../alloy/expressions/print.js';
import { pastDepth } from '../../alloy/refute/evaluator/past.js';
import { stateAfter } from '../../alloy/refute/instance.js';
import { attempt, Limit } from '../../alloy/refute/limit.js';
import type { Failure, Named } from '../../alloy/refute/story.js';
import type { Moment, Probe } from './probe.js';

/** A formula that is false at its moment. */
interface Suspect extends Moment {
  readonly formula: Expr;
}

const MAX_DEPTH = 200;
const MAX_CHARACTERS = 300;
const MAX_TUPLES = 12;

/** From `time` on, until nothing new can come. */
function timesFrom(time: number, formula: Expr, { instance: { trace } }: Probe): number[] {
  const length = (trace?.states.length ?? 1) * (pastDepth(formula) + 1);
  return Array.from({ length }, (_, i) => time + i);
}

/** A part whose falsity alone makes the suspect false. A false disjunction has none. */
function within(suspect: Suspect, probe: Probe, model: Model): Suspect | undefined {
  const { formula, time, bindings } = suspect;
  const firstFalse = (parts: readonly Expr[], times = [time]): Suspect | undefined =>
    parts
      .flatMap((part) => times.map((when) => ({ formula: part, time: when, bindings })))
      .find((one) => !probe.holds(one.formula, one));
  // The name of a library's predicate says more than its body.
  const head = is(formula, 'not') ? formula.args[0] : formula;
  if (head.kind === 'call' && !model.callables.includes(head.callee)) return undefined;
  const body = opened(head);
  if (body) return { ...suspect, formula: head === formula ? body : not(body) };
  const inner = exposed(formula);
  if (inner.kind === 'quantified' && inner.quantifier === 'all') {
    const more = probe.against(inner.declarations, inner.body, suspect);
    return more && { formula: inner.body, time, bindings: [...bindings, ...more] };
  }
  if (inner.kind !== 'apply') return undefined;
  const [a, b, c] = inner.args;
  switch (inner.op) {
    case 'and':
      return firstFalse(inner.args);
    case 'implies':
      return firstFalse([b]);
    case 'if':
      return firstFalse([probe.holds(a, suspect) ? b : c]);
    case 'after':
      return firstFalse([a], [time + 1]);
    case 'always':
      return firstFalse([a], timesFrom(time, a, probe));
    case 'releases':
      return firstFalse([b], timesFrom(time, inner, probe));
    case 'before':
      return time > 0 ? firstFalse([a], [time - 1]) : undefined;
    case 'historically':
      return firstFalse([a], [...Array(time + 1).keys()]);
    default:
      return undefined;
  }
}

/** Those that the reader would have to work out: in a trace, even a table's is spread over the changes. */
function operandsOf(suspect: Suspect, probe: Probe): Named[] {
  const atomic = is(suspect.formula, 'not') ? suspect.formula.args[0] : suspect.formula;
  if (atomic.kind !== 'apply') return [];
  const isPlain = (arg: Expr): boolean =>
    arg.kind === 'relation'
      ? !arg.relation.variable
      : arg.kind === 'apply'
        ? arg.args.length === 0 || (is(arg, 'toAtom', 'toInteger') && isPlain(arg.args[0]))
        : arg.kind !== 'call' && arg.kind !== 'quantified' && arg.kind !== 'let';
  return atomic.args
    .map(uncast)
    .filter((arg) => arg.sort !== 'formula' && !isPlain(arg))
    .flatMap((arg) => {
      const tuples = attempt(() => probe.tuples(arg, suspect));
      return tuples instanceof Limit || tuples.length > MAX_TUPLES
        ? []
        : { name: shortened(printExpr(arg), MAX_CHARACTERS), tuples };
    });
}

/** `start` is the claim, or the false side of an equivalence. */
export function blame(model: Model, command: Command, start: Expr, probe: Probe): Failure {
  let suspect: Suspect = { formula: start, time: 0, bindings: [] };
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const next = attempt(() => within(suspect, probe, model));
    if (next === undefined || next instanceof Limit) break;
    suspect = next;
  }
  const { formula, time, bindings } = suspect;
  const witnesses = bindings.map(({ variable: { name }, tuples }) => ({ name, tuples }));
  const values = operandsOf(suspect, probe);
  // A negation that was moved inwards has no place of its own.
  const { span } = formula.span.file === '' && is(formula, 'not') ? formula.args[0] : formula;
  const { trace } = probe.instance;
  const isTimeless = time === 0 && usesOf(formula).ahead === Infinity;
  return {
    part: shortened(printExpr(formula), MAX_CHARACTERS),
    line: span.file === command.span.file ? placeOf(model, span).line : undefined,
    span,
    state: !trace || isTimeless ? undefined : stateAfter(trace, time),
    witnesses,
    values,
  };
}
