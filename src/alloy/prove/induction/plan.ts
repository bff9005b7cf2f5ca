// From many lemmas that are inductive together to the few that a proof needs.
import type { Expr } from '../../frontend/model.js';
import { not } from '../../refute/circuit/circuit.js';
import { induction, inference } from '../budgets.js';
import { declare, join, make, mention, quantify, use } from '../../expressions/build.js';
import { replace } from '../../expressions/walk.js';
import type { Sizes } from './sizes.js';
import type { Goals, SmallInstances } from './instances.js';
import type { Values } from './traces.js';

/** The conjuncts of an invariant. */
export type Plan = readonly Expr[];

/** Adds the first of `offered` that excludes each counterexample, until there is none. */
function gathered(
  instances: SmallInstances,
  start: readonly Expr[],
  offered: readonly Expr[],
  escape: (known: Expr[]) => Values | undefined,
): Expr[] {
  const known = [...start];
  const bits = offered.map((one) => instances.pair.bit(one, 0));
  for (let values = escape(known); values; values = escape(known)) {
    const next = offered[bits.findIndex((bit) => !values(bit))];
    if (next === undefined) return [...new Set([...start, ...offered])];
    known.push(next);
  }
  return known;
}

export function planOf(instances: SmallInstances, goals: Goals, lemmas: readonly Expr[]): Plan {
  let invariant = gathered(instances, goals.states, lemmas, (known) =>
    instances.escape(known, known, goals.steps),
  );
  for (const conjunct of invariant.length > goals.states.length ? invariant.toReversed() : []) {
    const rest = invariant.filter((other) => other !== conjunct);
    const implied = goals.states.every((goal) => rest.includes(goal) || !instances.exception(rest, goal));
    if (implied && !instances.escape(rest, rest, goals.steps)) invariant = rest;
  }
  return invariant;
}

/** Induction over k steps is induction over one, of the goals together with their truth in the next k - 1 states. */
export function deepPlanOf(sizes: Sizes, goals: Goals, lemmas: readonly Expr[]): Plan | undefined {
  const { clock } = sizes.system;
  const instances = sizes.at(sizes.smallest);
  const later = (formula: Expr): Expr => {
    if (!clock) return make('after', [formula]);
    const state = { ...clock.then };
    const successor = declare(state, join(use(clock.now), mention(clock.next)));
    return quantify('all', [successor], replace(formula, clock.now, use(state)));
  };
  const invariant = [...lemmas, ...goals.states];
  if (!instances.escape(invariant, invariant, goals.steps)) return undefined;
  for (let k = 2, ahead = goals.states; k <= induction.depth && ahead.length > 0; k++) {
    invariant.push(...(ahead = ahead.map(later)));
    const traces = instances.stretch(k + 1);
    const before = traces.times
      .slice(0, -1)
      .flatMap((time) => [
        traces.step(time),
        ...[...lemmas, ...goals.states].map((one) => traces.bit(one, time)),
      ]);
    const after = traces.circuit.all(goals.states.map((goal) => traces.bit(goal, k)));
    if (traces.satisfy([traces.least, ...before, not(after)], inference.step) === 'unsatisfiable')
      return instances.violation(goals.states, k) ? undefined : invariant;
  }
  return undefined;
}
