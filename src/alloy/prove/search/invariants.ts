// Candidates for induction along a path: denials of what the branch takes from the claim about the path's end.
import type { Term } from '../../../terms/terms.js';
import { cost } from '../budgets.js';
import type { Branch } from './agenda.js';
import { isEquation } from './candidate.js';
import { withHole } from './skeleton.js';
import type { Literal } from './solver.js';
import { isCompound } from './tableau.js';

/** The R of an atom `x->y in ^R`. */
export const stepOf = (atom: Term): Term | undefined =>
  atom.op.name === 'has2' && atom.args[0].op.name === 'closure' ? atom.args[0].args[0] : undefined;

export interface Invariant {
  /** Added to the cost of the induction. */
  readonly rank: number;
  readonly source: Literal;
  /** Which occurrence of the end varies, or -1 for all. */
  readonly position: number;
  readonly make: () => Term;
}

/** Properties that fail at `end`, likeliest first. No two have one rank, so that they are tried one at a time. */
export const invariantsAt = ({ tableau, candidate }: Branch, end: Term): Invariant[] => {
  const { logic, solver, atoms, budget } = tableau;
  const found: Invariant[] = [];
  budget.steps -= solver.trail.length >> 1;
  for (const source of solver.trail) {
    const { formula, distance } = atoms[source >> 1];
    if (distance > 1 || !formula.free.includes(end) || isEquation(formula)) continue;
    const { least, affirmed, compound, plain } = cost.property;
    const kind = isCompound(formula) ? compound : stepOf(formula) ? 0 : plain;
    const rank = least + distance + (source & 1 ? 0 : affirmed) + kind + found.length / 1000;
    if (isCompound(formula)) {
      found.push({
        rank,
        source,
        position: -1,
        make: () => logic.terms.bind([end], tableau.formulaOf(source ^ 1)),
      });
      continue;
    }
    candidate.skeletons.split(formula).elements.forEach((element, position) => {
      const denial = (hole: Term): Term => {
        const atom = withHole(logic.terms, formula, position, hole);
        return source & 1 ? atom : logic.not(atom);
      };
      if (element === end) found.push({ rank, source, position, make: () => logic.bind('Atom', denial) });
    });
  }
  return found.sort((a, b) => a.rank - b.rank);
};
