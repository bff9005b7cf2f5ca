// Sorts answers that no sampled instance tells apart into clusters. Only a checked proof joins two of them.
import type { Command, Model } from '../frontend/model.js';
import { Prover } from '../prove/decide.js';
import { evaluate, refute, refuteQuickly, type Instance } from '../refute/refute.js';
import { lowerBound, type View } from './distance/view.js';
import { adopt, claimOf, type Submission } from './submission.js';

export interface Answer {
  readonly submission: Submission;
  /** Absent if it has no projection. */
  readonly view?: View;
}

/** What a wrong answer allows: too little, too much, or both. */
export type Kind = 'overconstrained' | 'underconstrained' | 'both';

/** Steps of proof search before the SAT solver looks for a difference, and after. */
const STEPS = { first: 30_000, second: 300_000 };
const MAX_ATTEMPTS = 6;
const MAX_PARTNERS = 64;

/** A construct that has no term or no value leaves the question open, and the answers apart. */
function orUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function relate(model: Model, claim: Command): 'equal' | Instance | undefined {
  const prover = orUndefined(() => new Prover(model, claim, {}));
  if (orUndefined(() => prover?.byRewriting('glance') ?? prover?.bySearch(STEPS.first))) return 'equal';
  const { counterexample } = refute(model, claim);
  if (counterexample) return counterexample.instance;
  return orUndefined(() => prover?.byRewriting() ?? prover?.bySearch(STEPS.second)) && 'equal';
}

/** The member that looks most like the answer, and so promises the shortest proof. */
function likest({ view }: Answer, members: readonly Answer[]): Answer {
  const gaps = members.slice(0, MAX_PARTNERS).map((member) => {
    if (!view || !member.view) return Infinity;
    return view.projection.key === member.view.projection.key ? -1 : lowerBound(view, member.view);
  });
  return members[gaps.indexOf(Math.min(...gaps))];
}

/** The answers must be to one exercise. Each cluster keeps their order. */
export function clustersOf<A extends Answer>(answers: readonly A[]): A[][] {
  const clusters: A[][] = [];
  // Each instance that has told two answers apart may save later proofs.
  const instances: Instance[] = [];
  const values = new Map<Answer, unknown[]>();
  const valuesOf = (answer: Answer): string => {
    const known = values.get(answer) ?? [];
    for (const instance of instances.slice(known.length))
      known.push(orUndefined(() => evaluate(answer.submission.claim.formula, instance)));
    values.set(answer, known);
    return known.join();
  };
  for (const answer of answers) {
    const { exercise, answer: predicate } = answer.submission;
    let attempts = 0;
    const home = clusters.find((members) => {
      if (valuesOf(members[0]) !== valuesOf(answer) || attempts++ >= MAX_ATTEMPTS) return false;
      const partner = adopt(likest(answer, members).submission.answer, exercise.model);
      const outcome = relate(exercise.model, claimOf(exercise, predicate, 'iff', partner));
      if (typeof outcome === 'object') instances.push(outcome);
      return outcome === 'equal';
    });
    if (home) home.push(answer);
    else clusters.push([answer]);
  }
  return clusters;
}

/** For an answer that is refuted. As in the Analyzer, a side with no counterexample within the scope counts as sound. */
export function kindOf({ exercise, answer }: Submission): Kind | undefined {
  const { model, reference } = exercise;
  const [under, over] = [
    claimOf(exercise, answer, 'implies', reference),
    claimOf(exercise, reference, 'implies', answer),
  ].map((claim) => refuteQuickly(model, claim) ?? refute(model, claim).counterexample);
  return under && over ? 'both' : under ? 'underconstrained' : over && 'overconstrained';
}
