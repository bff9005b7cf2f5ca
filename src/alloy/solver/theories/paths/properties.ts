// Candidates for induction along a path: denials of what the branch takes from the claim about the path's end.
import type { Term } from '../../../../terms/terms.js';
import { cost } from '../../budgets.js';
import type { Branch } from '../../theory.js';
import { withHole } from '../../skeleton.js';
import type { Literal } from '../../../../sat/solver.js';

export interface Property {
  /** Added to the cost of the induction. */
  readonly rank: number;
  readonly source: Literal;
  /** Which occurrence of the end varies, or -1 for all. */
  readonly position: number;
  readonly make: () => Term;
}

/** Properties that fail at `end`, likeliest first. No two have one rank, so that they are tried one at a time. */
export const propertiesAt = ({ grounding, candidate }: Branch, end: Term): Property[] => {
  const { logic, atoms, budget, elements } = grounding;
  const found: Property[] = [];
  const number = elements.numberOf(end);
  budget.steps -= candidate.literals.length >> 1;
  for (const source of candidate.literals) {
    const atom = atoms[source >> 1];
    const { form, distance } = atom;
    if (distance > 1 || !atom.elements.includes(number) || form.kind === 'equation') continue;
    const { least, affirmed, compound, plain } = cost.property;
    const kind = form.isCompound ? compound : form.kind === 'path' ? 0 : plain;
    const rank = least + distance + (source & 1 ? 0 : affirmed) + kind + found.length / 1000;
    if (form.isCompound) {
      found.push({
        rank,
        source,
        position: -1,
        make: () => logic.terms.bind([end], grounding.formulaOf(source ^ 1)),
      });
      continue;
    }
    atom.elements.forEach((element, position) => {
      const denial = (hole: Term): Term => {
        const formula = withHole(logic.terms, grounding.termOf(atom), position, hole);
        return source & 1 ? formula : logic.not(formula);
      };
      if (element === number) found.push({ rank, source, position, make: () => logic.bind('Atom', denial) });
    });
  }
  return found.sort((a, b) => a.rank - b.rank);
};
