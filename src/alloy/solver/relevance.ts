// How far each hypothesis is from the goal, by the symbols they share (after Hoder and Voronkov's SInE).
import { noted } from '../../terms/note.js';
import { without, type Term } from '../../terms/terms.js';
import { temporalOperators } from '../frontend/lowering/formulas.js';
import { isSealed } from './deduction.js';
import { familyOf, oneEach, partsOf } from './logic.js';
import type { Problem } from './problem.js';

const none: readonly Term[] = [];

/** In the order in which they are first met. */
const gathered = (terms: readonly Term[], listOf: (term: Term) => readonly Term[]): readonly Term[] => {
  let all = none;
  for (let i = 0; i < terms.length; i++) {
    const more = listOf(terms[i]);
    if (all.length === 0) all = more;
    else if (more.length > 0) {
      const others = without(more, all);
      if (others.length > 0) all = all.concat(others);
    }
  }
  return all;
};

export const symbolsOf = noted((term): readonly Term[] => {
  if (term.args.length === 0) return term.op.name[0] === '@' || term.op.name === 'univ' ? [term] : none;
  return isSealed(term) ? none : gathered(term.args, symbolsOf);
});

export const usesTime = noted(
  (term): boolean => temporalOperators.has(familyOf(term)[0]) || term.args.some(usesTime),
);

/** Whether it may name the state after one that it is given. */
export const looksAhead = noted(
  (term): boolean =>
    ['after', 'before', 'prime'].includes(familyOf(term)[0]) ||
    (term.op.name === 'next' && term.free.length > 0) ||
    term.args.some(looksAhead),
);

/** A symbol this many times as common as a formula's rarest still counts as what the formula is about. */
const tolerance = 1.5;

/** 1 for the formulas about a symbol of the goal, 2 for those about a symbol of these, and so on. */
export const levelsOf = (goal: Term, formulas: readonly Term[]): number[] => {
  // That two sets are disjoint says nothing of either alone, and would make every signature look common.
  const separates = formulas.map(
    (formula) => formula.op.name === 'no1' && formula.args[0].op.name === 'intersection1',
  );
  const uses = new Map<Term, number>();
  formulas.forEach(
    (formula, i) =>
      separates[i] || symbolsOf(formula).forEach((symbol) => uses.set(symbol, (uses.get(symbol) ?? 0) + 1)),
  );
  const subjects = formulas.map((formula) => {
    const rarest = Math.min(...symbolsOf(formula).map((symbol) => uses.get(symbol) ?? 0));
    return symbolsOf(formula).filter((symbol) => uses.get(symbol)! <= tolerance * rarest);
  });

  const reached = new Set(symbolsOf(goal));
  const levels = formulas.map(() => 0);
  for (let level = 1; ; level++) {
    const found = [...formulas.keys()].filter(
      (i) =>
        levels[i] === 0 &&
        (symbolsOf(formulas[i]).every((symbol) => reached.has(symbol)) ||
          (!separates[i] && subjects[i].some((symbol) => reached.has(symbol)))),
    );
    if (found.length === 0) return levels.map((known) => known || level + 1);
    for (const i of found) levels[i] = level;
    for (const i of found) for (const symbol of symbolsOf(formulas[i])) reached.add(symbol);
  }
};

const typingFamilies = new Set([
  '',
  '@',
  'at',
  'start',
  'next',
  'in',
  'no',
  'lone',
  'disjoint',
  'union',
  'intersection',
  'product',
  'Int',
]);

const isPlain = noted((term): boolean => typingFamilies.has(familyOf(term)[0]) && term.args.every(isPlain));

/** Whether a formula only says which relations lie in which, or apart. It never asks for a new atom. */
export const onlyTypes = (formula: Term): boolean =>
  formula.op.name === 'forall' && formula.args[0].bound[0].type === 'Time'
    ? onlyTypes(formula.args[0].args[0])
    : isPlain(formula);

const limiting = new Set(['lone', 'one', 'count', 'totalOrder']);
const limitedBy = noted((term): readonly Term[] =>
  limiting.has(familyOf(term)[0]) ? symbolsOf(term) : gathered(term.args, limitedBy),
);

/** The symbols of which these formulas say that something has few tuples. */
export const limitedIn = (formulas: readonly Term[]): Set<Term> => new Set(formulas.flatMap(limitedBy));

export const mayBeFunction = (R: Term, limited: ReadonlySet<Term>): boolean =>
  symbolsOf(R).some((symbol) => symbol.type !== 'Rel1' && limited.has(symbol));

/** `seq/Int`, and the fields that are declared with it. */
export const sequencesOf = oneEach(
  ({ declarations, relations }: Problem): { indices?: Term; fields: Set<Term> } => {
    const isIndices = ({ op }: Term): boolean => op.name === '@#seqInt';
    const symbols = declarations
      .map(({ left }) => symbolsOf(left))
      .filter((some) => some.some(isIndices))
      .flat();
    return {
      indices: symbols.find(isIndices),
      fields: new Set(symbols.filter((symbol) => relations.get(symbol)?.kind === 'field')),
    };
  },
);

export const isAboutSequence = (problem: Problem, relation: Term): boolean =>
  symbolsOf(relation).some((symbol) => sequencesOf(problem).fields.has(symbol));

const constructions = new Set([
  '',
  'atom',
  'none',
  'union',
  'intersection',
  'difference',
  'override',
  'join',
  'product',
  'transpose',
  'domainRestriction',
  'rangeRestriction',
]);

/** Whether a relation is built from static ones by the plain operators. */
export const isRigid = ({ relations }: Problem, relation: Term): boolean =>
  [...partsOf(relation)].every((part) =>
    part.kind === 'slot'
      ? part.type === 'Atom'
      : constructions.has(familyOf(part)[0]) || relations.get(part)?.variable === false,
  );

const closedIn = (formula: Term): Term[] =>
  [...partsOf(formula)].flatMap((part) =>
    /^(closure|reflexiveClosure)$/.test(part.op.name) ? symbolsOf(part) : [],
  );

/** The premises that bring in no field and no closure beside the goal's, and that touch the goal or such a premise. */
export function within<A extends { readonly formula: Term }>(
  { relations }: Problem,
  goal: Term,
  premises: readonly A[],
): A[] {
  const [own, closed] = [new Set(symbolsOf(goal)), new Set(closedIn(goal))];
  const isField = (symbol: Term): boolean => relations.get(symbol)?.kind === 'field';
  const plain = premises.filter(
    ({ formula }) =>
      symbolsOf(formula).every((symbol) => own.has(symbol) || !isField(symbol)) &&
      closedIn(formula).every((symbol) => closed.has(symbol)),
  );
  const near = new Set([
    ...own,
    ...plain.flatMap(({ formula }) => (symbolsOf(formula).some(isField) ? symbolsOf(formula) : [])),
  ]);
  return plain.filter(({ formula }) => symbolsOf(formula).some((symbol) => near.has(symbol)));
}
