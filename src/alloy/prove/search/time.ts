// States are the natural numbers: a total order with successors, predecessors and least counterexamples.
import { cost as costs, distance as distances } from '../budgets.js';
import { free, type Branch } from './agenda.js';

export const offerSuccessors = ({ tableau, candidate, agenda }: Branch): void => {
  for (const { op, args, id } of candidate.elements) {
    if (op.name !== 'next') continue;
    agenda.offer(free, `next ${id}`, () => {
      for (const name of ['nextIsLater', 'nextIsNext']) tableau.lemma(name, { t: args[0] }, distances.law);
    });
  }
};

export const offerInduction = ({ tableau, candidate, agenda }: Branch, looksBack: boolean): void => {
  const { least, beforeLeast, lookingBack, previous, perDistance } = costs.time;
  const hasPrevious = new Set(candidate.successors.values());
  for (const witness of tableau.witnesses) {
    const { slot: t } = witness;
    const P = t.type === 'Time' ? tableau.propertyOf(witness) : undefined;
    if (P === undefined) continue;
    const distance = tableau.distanceOf(witness);
    const cost = tableau.generationOf(t);
    if (distance === 0) {
      agenda.offer(cost + least, `least ${t.id}`, () =>
        tableau.lemma('timeLeast', { P, t }, distances.extreme, { triggered: true, replaces: true }),
      );
    }
    if (!hasPrevious.has(candidate.classOf(t))) {
      // The state before a first counterexample is where an induction ends.
      const delay =
        distance === distances.extreme
          ? beforeLeast
          : (looksBack ? lookingBack : previous) + distance * perDistance;
      agenda.offer(cost + delay, `previous ${t.id}`, () =>
        tableau.lemma('timePrevious', { t }, distances.lemma, { replaces: distance === distances.extreme }),
      );
    }
  }
};
