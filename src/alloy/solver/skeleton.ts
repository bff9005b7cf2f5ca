// An atom is a skeleton with elements in its holes. Two atoms with one skeleton and equal elements are congruent.
import type { Term, Terms } from '../../terms/terms.js';
import { Unsupported } from '../frontend/lowering/expressions.js';
import { most } from './budgets.js';

export const isElement = ({ type }: Term): boolean =>
  type === 'Atom' || type === 'Time' || type.startsWith('Value');

/** The R of an atom `x->y in ^R`. */
export const stepOf = (atom: Term): Term | undefined =>
  atom.op.name === 'has2' && atom.args[0].op.name === 'closure' ? atom.args[0].args[0] : undefined;

/** The atom with each of its elements, in order, replaced. */
export const mapElements = (terms: Terms, atom: Term, replace: (element: Term) => Term): Term => {
  let visited = 0;
  const visit = (term: Term, bound: readonly Term[]): Term => {
    if (++visited > most.atomSize) throw new Unsupported('a closure or a count of an expression this large');
    if (isElement(term)) return term.free.some((slot) => bound.includes(slot)) ? term : replace(term);
    if (
      term.free.length === 0 &&
      term !== atom &&
      term.op.name !== 'closure' &&
      term.op.name !== 'relationAt' &&
      term.kind !== 'list'
    )
      return term;
    const inner = term.bound.length > 0 ? [...bound, ...term.bound] : bound;
    return terms.rebuild(
      term,
      term.args.map((arg) => visit(arg, inner)),
    );
  };
  return visit(atom, []);
};

/** The atom with `hole` for the element at one position. */
export const withHole = (terms: Terms, atom: Term, position: number, hole: Term): Term => {
  let i = 0;
  return mapElements(terms, atom, (element) => (i++ === position ? hole : element));
};

/** With its bound variables named by their depth, so that alpha-variants are one term. */
export const plainlyBound = (terms: Terms, term: Term): Term => {
  if (term.height === 0) return term;
  const args = term.args.map((arg) => plainlyBound(terms, arg));
  return term.kind === 'bind' ? terms.bind(term.bound, args[0]) : terms.rebuild(term, args);
};
