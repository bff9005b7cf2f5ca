// A quantifier is instantiated only at elements. So an integer or a relation that it may be needed at is given one.
import type { Term } from '../../../terms/terms.js';
import { temporalOperators } from '../../frontend/lowering/formulas.js';
import { cost as costs, distance as distances } from '../budgets.js';
import { familyOf } from '../logic.js';
import type { Branch } from './agenda.js';
import type { Extensions } from './extensions.js';
import { simplifyInteger } from './sums.js';
import type { Literal } from './solver.js';
import type { Tableau } from './tableau.js';

/** A term that mentions no bound slot, and the state that it is read in, if one is named. */
type Occurrence = readonly [term: Term, time: Term | undefined];

const occurrencesIn = (formula: Term, wanted: (term: Term) => boolean): Occurrence[] => {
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

const isUniversal = ({ atoms }: Tableau, literal: Literal): boolean =>
  (atoms[literal >> 1].formula.op.name === 'forall') === ((literal & 1) === 0);

const casts = new WeakMap<Term, readonly Term[]>();

/** The integers that a quantified formula takes as sets. */
const castsIn = ({ logic, problem }: Tableau, formula: Term): readonly Term[] => {
  let found = casts.get(formula);
  if (found !== undefined) return found;
  found = occurrencesIn(formula, ({ op }) => op.name === 'toAtom').map(
    ([
      {
        args: [a],
      },
      time,
    ]) => simplifyInteger(problem, time ? logic.op('integerAt', time, a) : a).term,
  );
  casts.set(formula, found);
  return found;
};

/** An integer in the range has an atom. */
export const offerAtoms = ({ tableau, candidate, agenda }: Branch, extensions: Extensions): void => {
  for (const literal of candidate.quantified) {
    const { formula, distance } = tableau.atoms[literal >> 1];
    if (formula.args[0].bound[0].type !== 'Atom' || !isUniversal(tableau, literal)) continue;
    for (const a of castsIn(tableau, formula)) {
      const cost = tableau.generationOf(a) + distance + costs.integer.atom;
      if (cost > agenda.cost || extensions.of(tableau.logic.op('toAtom', a)).sure.size > 0) continue;
      agenda.offer(cost, `toAtom ${a.id}`, () => tableau.lemma('toAtomExists', { a }, distances.lemma));
    }
  }
};
