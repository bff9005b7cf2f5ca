// States are the natural numbers: a total order with successors, predecessors and least counterexamples.
import { free, type Branch } from './agenda.js';

export const offerSuccessors = ({ tableau, candidate, agenda }: Branch): void => {
  for (const { op, args, id } of candidate.elements) {
    if (op.name !== 'next') continue;
    agenda.offer(free, `next ${id}`, () => {
      for (const name of ['nextIsLater', 'nextIsNext']) tableau.lemma(name, { t: args[0] }, 3);
    });
  }
};

const leastDistance = 0.5;

export const offerInduction = ({ tableau, candidate, agenda }: Branch, looksBack: boolean): void => {
  const hasPrevious = new Set(candidate.successors.values());
  for (const witness of tableau.witnesses) {
    const { slot: t } = witness;
    const P = t.type === 'Time' ? tableau.propertyOf(witness) : undefined;
    if (P === undefined) continue;
    const distance = tableau.distanceOf(witness);
    const cost = tableau.generationOf(t);
    if (distance === 0) {
      agenda.offer(cost + 0.45, `least ${t.id}`, () =>
        tableau.lemma('timeLeast', { P, t }, leastDistance, { triggered: true, replaces: true }),
      );
    }
    if (!hasPrevious.has(candidate.classOf(t))) {
      // The state before a first counterexample is where an induction ends.
      const delay = distance === leastDistance ? 0.05 : (looksBack ? 0.2 : 1.3) + distance / 2;
      agenda.offer(cost + delay, `previous ${t.id}`, () =>
        tableau.lemma('timePrevious', { t }, 1, { replaces: distance === leastDistance }),
      );
    }
  }
};
