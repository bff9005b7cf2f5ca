// States are the natural numbers: a total order with successors, predecessors and least counterexamples.
import { free, type Branch } from './agenda.js';
import type { Tableau } from './tableau.js';

export const assumeTime = (tableau: Tableau): void => {
  for (const name of ['timeTotal', 'timeAntisymmetric', 'timeTransitive']) tableau.lemma(name, {}, 3);
};

export const offerSuccessors = ({ tableau, candidate, agenda }: Branch): void => {
  for (const { op, args, id } of candidate.elements) {
    if (op.name !== 'next') continue;
    agenda.offer(free, `next ${id}`, () => {
      for (const name of ['nextIsLater', 'nextIsNext']) tableau.lemma(name, { t: args[0] }, 3);
    });
  }
};

export const offerInduction = ({ tableau, candidate, agenda }: Branch): void => {
  const { logic } = tableau;
  const hasPrevious = new Set(candidate.successors.values());
  for (const { slot: t, quantified } of tableau.witnesses) {
    const { literal } = tableau.read(quantified);
    const exists = quantified.op.name === 'exists';
    if (t.type !== 'Time' || tableau.solver.values[literal] !== (exists ? 1 : -1)) continue;
    const { distance } = tableau.atoms[literal >> 1];
    const cost = tableau.generationOf(t) + Math.min(distance, 1) / 2;
    if (distance === 0) {
      const [body] = quantified.args;
      const P = exists ? body : logic.terms.binder(body.bound, logic.not(body.args[0]));
      agenda.offer(cost + 0.8, `least ${t.id}`, () => tableau.lemma('timeLeast', { P, t }, 0.5, true));
    }
    if (!hasPrevious.has(candidate.classOf(t))) {
      agenda.offer(cost + 0.65, `previous ${t.id}`, () => tableau.lemma('timePrevious', { t }, 1));
    }
  }
};
