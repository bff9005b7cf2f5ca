// What the candidate model suggests about the unknowns of a branch's comparisons, and the lemmas that would show it.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs } from '../../budgets.js';
import { familyOf } from '../../logic.js';
import type { Problem } from '../../problem.js';
import type { Branch } from '../../theory.js';
import type { Extensions } from './extensions.js';
import { normalInteger } from './ground.js';
import { atMost, equally, type Comparison } from './inequalities.js';
import { tiny } from './simplex.js';

/** An instance of an axiom, which may be taken in one state. */
export type Lemma = readonly [name: string, values: Readonly<Record<string, Term>>, time?: Term];

/** Nothing rests on a guess: if it leads to a contradiction, the search is left to settle it. */
export interface Guess {
  readonly comparisons: readonly Comparison[];
  /** Those that it supposes, which the solution meets. */
  readonly cases?: readonly Comparison[];
  readonly lemmas: readonly Lemma[];
  readonly cost: number;
}

/** A solution of the comparisons so far. */
export interface Solution {
  readonly branch: Branch;
  readonly extensions: Extensions;
  /** With those that are within others. */
  readonly unknowns: readonly Term[];
  readonly valueOf: (term: Term) => number;
}

/** May leave out the guesses that the solution meets. */
export type Guesser = (solution: Solution) => Guess[];

export const isBounded = ({ op: { name } }: Term): boolean => name === 'wrap' || name === 'fit';

/** The x of `toInteger(atom x)`. */
export const atomIn = ({ op, args: [R] }: Term): Term | undefined =>
  op.name === 'toInteger' && R.op.name === 'atom' ? R.args[0] : undefined;

export const ranges: Guesser = ({ branch: { grounding }, unknowns }) =>
  unknowns.flatMap((term) => {
    const { problem, logic } = grounding;
    const x = atomIn(term);
    if (!x && !isBounded(term)) return [];
    return {
      comparisons: [atMost(problem, logic.op('minInt'), term), atMost(problem, term, logic.op('maxInt'))],
      lemmas: [x ? ['IntAtomInRange', { x }] : [`${term.op.name}InRange`, { a: term.args[0] }]],
      cost: costs.integer.law,
    };
  });

/** The set as the model writes it, with its state, so that a lemma says `lone` and `some` as its declaration does. */
export const asWritten = (R: Term): readonly [Term, Term?] => {
  if (R.op.name !== 'comprehension1') return [R];
  const [[x], [body]] = [R.args[0].bound, R.args[0].args];
  const [time, member] = body.args;
  const plain = body.op.name === 'at' && member.op.name === 'has1' && member.args[1] === x;
  return plain && !member.args[0].free.includes(x) ? [member.args[0], time] : [R];
};

const isCast = (R: Term): boolean => asWritten(R)[0].op.name === 'toAtom';

/** The integers that an unknown is a function of, in normal form. */
export const operandsOf = (problem: Problem, { op, args }: Term): readonly Term[] => {
  if (op.name === 'integerAt') return [];
  if (op.name !== 'toInteger' || !isCast(args[0]))
    return args
      .flatMap((port) => (port.kind === 'list' ? port.args : port))
      .filter(({ type }) => type === 'Integer');
  const [set, time] = asWritten(args[0]);
  const [a] = set.args;
  return [normalInteger(problem, time ? problem.logic.op('integerAt', time, a) : a).term];
};

/** The set that the term takes as a number, if the candidate gives it at most one atom. */
export const smallSetIn = (term: Term, extensions: Extensions): Term | undefined => {
  const { op, args } = isBounded(term) ? term.args[0] : term;
  const [R] = args;
  return op.name === 'toInteger' && !isCast(R) && extensions.of(R).sure.size < 2 ? R : undefined;
};

/** Such a set has the value of its atom, or else 0. */
export const casts: Guesser = ({ branch: { grounding, candidate }, extensions, unknowns }) =>
  unknowns.flatMap((term): Guess[] => {
    const { problem, logic } = grounding;
    const valueOf = (x: Term): Term => logic.op('toInteger', logic.op('atom', x));
    const x = atomIn(term);
    if (x) {
      const same = valueOf(grounding.elements.terms[candidate.classOf(x)]);
      const lemmas: Lemma[] = [['toIntegerCongruent', { R: term.args[0], S: same.args[0] }]];
      return [{ comparisons: equally(problem, term, same), lemmas, cost: costs.integer.law }];
    }
    const R = smallSetIn(term, extensions);
    if (R === undefined) return [];
    const [written, time] = asWritten(R);
    const { sure, possible } = extensions.of(R);
    const values = [...(sure.size > 0 ? sure : possible)].map((atom) => valueOf(extensions.atomOf(atom)));
    if (sure.size === 0) values.push(logic.op('zero'));
    const lemmas: Lemma[] = [[`${term.op.name}Lone`, { R: written }, time]];
    // An empty set may just be waiting for its witness.
    const cost = sure.size > 0 ? costs.integer.law : grounding.elements.generationOf(R) + costs.integer.pair;
    return values.map((value) => ({ comparisons: equally(problem, term, value), lemmas, cost }));
  });

/** Equal arguments give equal results. */
export const congruences: Guesser = ({ branch: { grounding }, extensions, unknowns, valueOf }) => {
  const guesses: Guess[] = [];
  const earlier = new Map<string, Term>();
  for (const term of unknowns) {
    const { name } = term.op;
    const cast = name === 'toInteger';
    if ((cast ? isCast(term.args[0]) : !isBounded(term)) || atomIn(term) || smallSetIn(term, extensions))
      continue;
    const [a] = term.args;
    const key = `${name} ${cast ? [...extensions.of(a).possible] : Math.round(valueOf(a) / tiny)}`;
    const other = earlier.get(key);
    earlier.set(key, term);
    if (other === undefined) continue;
    const [b] = other.args;
    guesses.push({
      comparisons: equally(grounding.problem, term, other),
      lemmas: [[`${name}Congruent`, cast ? { R: a, S: b } : { a, b }]],
      cost:
        Math.max(grounding.elements.generationOf(a), grounding.elements.generationOf(b)) + costs.integer.pair,
    });
  }
  return guesses;
};

/** Nothing overflows, and an `if` has the value of one of its branches. */
export const operations: Guesser = ({ branch: { grounding, evaluator }, extensions, unknowns }) =>
  unknowns.flatMap((term): Guess[] => {
    const { problem, logic } = grounding;
    const [name] = familyOf(term);
    const [a, b] = operandsOf(problem, term);
    const guess = (comparisons: Comparison[], ...lemmas: Lemma[]): Guess[] => [
      { comparisons, lemmas, cost: grounding.elements.generationOf(term) + costs.integer.exact },
    ];
    if (isBounded(term))
      return smallSetIn(term, extensions) ? [] : guess(equally(problem, term, a), [`${name}Exact`, { a }]);
    if (name === 'toInteger' && isCast(term.args[0])) {
      const [set, time] = asWritten(term.args[0]);
      return guess(equally(problem, term, a), ['toAtomExact', { a: set.args[0] }, time]);
    }
    if (name.startsWith('checked')) {
      const exact = logic.op(name.replace('checked', 'exact'), ...term.args);
      return guess(equally(problem, term, exact), [`${name}Exact`, { a, b }]);
    }
    if (name === 'ifInteger') {
      const branches = evaluator.is(term.args[0], false) ? [b] : [a];
      return branches.flatMap((value) => guess(equally(problem, term, value)));
    }
    return [];
  });
