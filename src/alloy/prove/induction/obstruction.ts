// Says why a claim is not inductive, so that its author can write the missing lemma.
import type { Expr } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import { breachOf, untrueOf, type CounterexampleToInduction, type Untrue } from './breach.js';
import type { Progress, Stall } from '../liveness/account.js';
import type { Safety } from './safety.js';
import { describe, textOf } from './words.js';

export interface Obstruction {
  readonly reason: string;
  /** Alloy text. They are inductive in small instances, and not proved. */
  readonly lemmas?: readonly string[];
  readonly counterexampleToInduction?: CounterexampleToInduction;
  readonly untrue?: readonly Untrue[];
  /** For a claim of liveness: an argument that small runs bear out, or else where the search for one ended. */
  readonly liveness?: Progress;
  readonly stall?: Stall;
}

/** `named` are the conjuncts that the user takes for an invariant. */
export function obstructionOf(safety: Safety, named: readonly Expr[]): Obstruction | undefined {
  const { sizes, goals, obstacle } = safety;
  const { system, ints } = sizes;
  const texts = (lemmas: readonly Expr[]): string[] => lemmas.map((lemma) => textOf(lemma, system));
  if (obstacle && sizes.at(sizes.smallest + 1).bearOut(obstacle.invariant ?? [], goals))
    return {
      reason: `an invariant holds in small instances, but the search could not show ${obstacle.message}`,
      lemmas: texts(obstacle.invariant ?? []),
    };
  const lemmas = safety.lemmas();
  const open = new Map(
    named.filter((one) => !lemmas.includes(one)).map((one) => [one, untrueOf(system, one, ints)]),
  );
  const [untrue, unrefuted] = [1, 0].map((count) =>
    [...open.keys()].filter((one) => open.get(one)!.length === count),
  );
  const notes = untrue.map((one) => `; ${describe(one, system)} is false in a reachable state`);
  const known = [...goals.states, ...unrefuted, ...lemmas];
  for (const conjunct of [...goals.states, ...unrefuted, ...goals.steps]) {
    for (const event of system.events) {
      const later = goals.steps.includes(conjunct) ? 0 : 1;
      const step = breachOf(sizes, sizes.smallest + inference.growth, known, conjunct, later, event);
      if (step)
        return {
          reason: `${goals.areMeans ? 'a rank fits the small runs, but no invariant was found that gives what it needs' : 'the claim is not inductive, and no invariant was found that makes it so'}${notes.join('')}`,
          lemmas: texts(lemmas),
          counterexampleToInduction: step,
          ...(untrue.length > 0 && { untrue: [...open.values()].flat() }),
        };
    }
  }
  return undefined;
}
