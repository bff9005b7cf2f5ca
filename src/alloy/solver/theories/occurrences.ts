// The ground terms within a formula, at which a quantifier may be needed.
import type { Term } from '../../../terms/terms.js';
import { temporalOperators } from '../../frontend/lowering/formulas.js';
import { familyOf } from '../logic.js';

/** A term that mentions no bound slot, and the state that it is read in, if one is named. */
type Occurrence = readonly [term: Term, time: Term | undefined];

export const occurrencesIn = (formula: Term, wanted: (term: Term) => boolean): Occurrence[] => {
  const found: Occurrence[] = [];
  const seen = new Set<string>();
  const isGround = ({ free }: Term): boolean => free.every((slot) => formula.free.includes(slot));
  const visit = (term: Term, time: Term | undefined): void => {
    if (seen.size === seen.add(`${term.id} ${time?.id}`).size) return;
    if (wanted(term) && isGround(term)) found.push([term, time]);
    if (term.op.name === 'at') return isGround(term.args[0]) ? visit(term.args[1], term.args[0]) : undefined;
    if (!temporalOperators.has(familyOf(term)[0])) for (const arg of term.args) visit(arg, time);
  };
  visit(formula, undefined);
  return found;
};
