// From many lemmas that are inductive together to the few that a proof needs.
import type { Expr } from '../../frontend/model.js';
import type { Plan } from './certify.js';
import type { Goals } from './infer.js';
import type { SmallInstances } from './instances.js';
import type { Values } from './traces.js';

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
  return {
    invariant,
    needs: (formula, event) => {
      const own = invariant.includes(formula) ? [formula] : [];
      return gathered(instances, own, invariant, (known) =>
        instances.escape(known, own, own.length > 0 ? [] : [formula], event),
      );
    },
  };
}
