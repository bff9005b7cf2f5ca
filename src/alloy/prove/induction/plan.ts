// From many lemmas that are inductive together to the few that a proof needs.
import type { Expr } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import type { Plan } from './certify.js';
import { sliced, type Event } from './events.js';
import { isAhead } from './system.js';
import type { Goals, SmallInstances } from './instances.js';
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

function unlessLimited<A>(otherwise: A, ask: () => A): A {
  try {
    return ask();
  } catch (error) {
    if (error instanceof Limit) return otherwise;
    throw error;
  }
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
  const escape = (known: readonly Expr[], formula: Expr, event: Event): Values | undefined =>
    invariant.includes(formula)
      ? instances.escape(known, [formula], [], event)
      : instances.escape(known, [], [formula], event);
  const isEffect = (part: Expr): boolean => isAhead(part, instances.system.clock);
  return {
    invariant,
    needs: (formula, event) =>
      unlessLimited(invariant, () =>
        gathered(instances, invariant.includes(formula) ? [formula] : [], invariant, (known) =>
          escape(known, formula, event),
        ),
      ),
    grounds: (goal) =>
      unlessLimited(invariant, () =>
        gathered(instances, [], invariant, (known) => instances.exception(known, goal)),
      ),
    slice: (formula, event, known) =>
      unlessLimited(event, () => sliced(event, isEffect, (weaker) => !escape(known, formula, weaker))),
  };
}
