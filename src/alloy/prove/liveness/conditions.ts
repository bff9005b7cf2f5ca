// The settled conditions that a helpful step needs.
import type { Expr, Variable } from '../../frontend/model.js';
import { and, is, not, or, truth } from '../../expressions/build.js';
import { exposed } from '../../expressions/connectives.js';
import { looksBack, usesOf } from '../../expressions/uses.js';
import { opened, rewrite } from '../../expressions/walk.js';
import { liveness } from '../budgets.js';
import type { Candidate } from './templates.js';
import { isState } from './fairness.js';
import { noted } from './memo.js';
import { isRanged, openedOver, over } from './ranges.js';
import { falsity } from './stages.js';
import { stays, type Tail } from './tail.js';

export const denial = noted(not);

/** What a step says if it changes nothing. */
const atRest: (expr: Expr) => Expr = noted((whole) =>
  rewrite(whole, (part) => {
    if (isState(part)) return part;
    const inner = is(part, 'after', 'prime') ? part.args[0] : opened(part);
    return inner && atRest(inner);
  }),
);

/** A disjunction, a conjunction, or something for some values of variables. */
const shapeOf = noted((formula: Expr) => {
  const inner = exposed(formula);
  if (is(inner, 'implies')) return { options: [not(inner.args[0]), inner.args[1]] };
  if (is(inner, 'or')) return { options: inner.args };
  if (is(inner, 'and')) return { parts: inner.args };
  const some =
    inner.kind === 'quantified' && inner.quantifier === 'some' && openedOver(inner.declarations, inner.body);
  return some ? { variables: some.variables, body: and([...some.guards, some.body]) } : {};
});

/** Conditions on these variables. */
export type Atoms = (variables: readonly Variable[]) => readonly Candidate[];

/** The atoms that have settled, and that a tail has with both values. */
export const settledIn = (tail: Tail, atomsOf: Atoms): Expr[] =>
  atomsOf(tail.parameters)
    .map(({ formula }) => formula)
    .filter((atom) => tail.has(stays(atom)) && !tail.has(atom) && !tail.has(denial(atom)));

/** The strongest settled condition that is seen in each step with the formula, as far as its form and single atoms go. */
export function conditionOf(tail: Tail, formula: Expr, atomsOf: Atoms): Expr {
  const atoms = settledIn(tail, atomsOf);
  const conjunction = (parts: readonly Expr[]): Expr =>
    and(parts.flatMap((part) => (is(part, 'and') ? part.args : part === truth ? [] : part)));
  const byForm = (steps: Tail, part: Expr): Expr => {
    const still = looksBack(part) ? truth : atRest(part);
    const isExact = tail.has(stays(still)) && steps.has(still);
    if (isExact && isState(part)) return tail.has(part) ? truth : part;
    const { options, parts, variables, body } = shapeOf(part);
    if (parts) return conjunction(parts.map((one) => byForm(steps, one)));
    if (options) {
      const cases = options
        .map((option) => whole(steps.where(option), option))
        .filter((one) => one !== falsity);
      return cases.includes(truth) ? truth : or([...new Set(cases)]);
    }
    if (variables && usesOf(part).free.size + variables.length <= liveness.variables) {
      const inner = conditionOf(tail.naming(variables), body, atomsOf);
      return inner === truth ? truth : over('some', variables, inner);
    }
    return isExact && !tail.has(still) ? still : truth;
  };
  const whole = (steps: Tail, part: Expr): Expr => {
    if (steps.isEmpty) return falsity;
    const form = byForm(steps, part);
    const literals: Expr[] = [];
    let rest = tail.where(form);
    for (const literal of atoms.flatMap((atom) => [atom, denial(atom)])) {
      if (!steps.has(literal) || rest.has(literal)) continue;
      literals.push(literal);
      rest = rest.where(literal);
    }
    return conjunction([form, ...literals]);
  };
  return whole(tail.where(formula), formula);
}

/** Each has one conjunct fewer. */
export function weakenings(condition: Expr): Expr[] {
  if (condition.kind === 'quantified' && isRanged(condition.declarations[0].variables[0]))
    return weakenings(condition.body).map((body) => ({ ...condition, body }));
  if (!is(condition, 'and', 'or')) return [];
  const { op, args } = condition;
  const whole = op === 'and' ? and : or;
  return [
    ...(op === 'and' ? args.map((_, i) => and(args.toSpliced(i, 1))).reverse() : []),
    ...args.flatMap((arg, i) => weakenings(arg).map((weaker) => whole(args.with(i, weaker)))),
  ];
}
