// The normal form of an integer: increments or decrements of a sorted sum of unknowns and negated unknowns.
import { Note } from '../../../../terms/note.js';
import { byLaw, chain, congruence, explicit, reverse } from '../../../../terms/proof.js';
import type { Derivation, Rewritten } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { most } from '../../budgets.js';
import { beta, familyOf, followedBy, itemsOf, unchanged, type Logic } from '../../logic.js';
import { byDefinition, type Problem } from '../../problem.js';

const isStep = ({ op: { name } }: Term): boolean => name === 'increment' || name === 'decrement';
const isSum = (term: Term): boolean => term.op.name === 'exactPlus';
export const isNegated = (summand: Term): boolean => summand.op.name === 'exactMinus';
export const unknownOf = (summand: Term): Term => (isNegated(summand) ? summand.args[1] : summand);

/** The term without its increments and decrements. */
const baseOf = (term: Term): Term => (isStep(term) ? baseOf(term.args[0]) : term);
export const isNumeral = (term: Term): boolean => baseOf(term).op.name === 'zero';

/** What the increments and decrements come to. */
export const constantOf = (term: Term): number =>
  isStep(term) ? constantOf(term.args[0]) + (term.op.name === 'increment' ? 1 : -1) : 0;

export const summandsOf = (term: Term): Term[] => {
  const base = baseOf(term);
  return isSum(base) ? itemsOf(base).flatMap(summandsOf) : isNumeral(base) ? [] : [base];
};

export const negated = (logic: Logic, summand: Term): Term =>
  isNegated(summand) ? summand.args[1] : logic.op('exactMinus', logic.op('zero'), summand);

export const sumOf = (logic: Logic, summands: readonly Term[], constant = 0): Term => {
  let sum =
    summands.length === 0
      ? logic.op('zero')
      : summands.reduceRight((rest, summand) => logic.over('exactPlus', [summand, rest]));
  for (let i = 0; i < Math.abs(constant); i++) sum = logic.op(constant > 0 ? 'increment' : 'decrement', sum);
  return sum;
};

/** The factor of each unknown in `right - left`, for two normal forms. None is 0. */
export const factorsOf = (left: Term, right: Term): Map<Term, number> => {
  const factors = new Map<Term, number>();
  for (const [side, sign] of [[left, -1] as const, [right, 1] as const]) {
    for (const summand of summandsOf(side)) {
      const unknown = unknownOf(summand);
      factors.set(unknown, (factors.get(unknown) ?? 0) + (isNegated(summand) ? -sign : sign));
    }
  }
  return new Map([...factors].filter(([, factor]) => factor !== 0).sort(([a], [b]) => a.id - b.id));
};

const flattened = (sum: Term): Derivation => {
  const items = [...itemsOf(sum)];
  let proof = explicit(undefined, sum);
  for (let i = items.findIndex(isSum); i >= 0; i = items.findIndex(isSum)) {
    proof = byLaw(proof, 'A', [0], [i]);
    items.splice(i, 1, ...itemsOf(items[i]));
  }
  return proof;
};

/** To another sum of the same summands. */
const regrouped = (sum: Term, term: Term): Rewritten => {
  const unused: (Term | undefined)[] = summandsOf(sum);
  const order = summandsOf(term).map((summand) => {
    const i = unused.indexOf(summand);
    unused[i] = undefined;
    return i;
  });
  return { term, proof: chain(byLaw(flattened(sum), 'C', [0], order), reverse(flattened(term))) };
};

const opens = (operand: Term): boolean => isStep(operand) || isNumeral(operand);

const add = (logic: Logic, sum: Term): Rewritten | undefined => {
  const [a, b] = itemsOf(sum);
  if (opens(b)) return logic.firstRule(['exactPlusZero', 'exactPlusIncrement', 'exactPlusDecrement'], sum);
  if (opens(a)) return logic.swapped(sum);
  if (isNegated(b) && unknownOf(b) === a) return logic.rule('exactPlusCancels', sum);
  const summands = summandsOf(sum).sort((x, y) => unknownOf(x).id - unknownOf(y).id);
  const minus = summands.find((summand) => isNegated(summand) && summands.includes(unknownOf(summand)));
  if (minus) {
    const pair = [unknownOf(minus), minus];
    for (const summand of pair) summands.splice(summands.indexOf(summand), 1);
    return regrouped(sum, sumOf(logic, summands.length > 0 ? [sumOf(logic, summands), ...pair] : pair));
  }
  const sorted = sumOf(logic, summands);
  if (sorted === sum) return undefined;
  const swapped = logic.swapped(sum);
  return swapped.term === sorted ? swapped : regrouped(sum, sorted);
};

/** `a - b` is c because `c + b` has the normal form a. */
const subtract = (problem: Problem, difference: Term): Rewritten | undefined => {
  const { logic } = problem;
  const [a, b] = difference.args;
  if (opens(b))
    return logic.firstRule(['exactMinusZero', 'exactMinusIncrement', 'exactMinusDecrement'], difference);
  if (a.op.name === 'zero' && !isSum(b) && !isNegated(b)) return undefined;
  const c = sumOf(logic, [a, ...summandsOf(b).map((summand) => negated(logic, summand))]);
  const { proof } = simplifyInteger(problem, logic.over('exactPlus', [c, b]));
  return {
    term: c,
    proof: chain(
      congruence(difference, [reverse(proof), undefined]),
      logic.axiom('exactMinusCancels', { a: c, b }),
    ),
  };
};

const multiply = (logic: Logic, product: Term): Rewritten | undefined => {
  const [a, b] = itemsOf(product);
  const size = (term: Term): number => Math.abs(constantOf(term)) + 2 * summandsOf(term).length ** 2;
  const isGround = isNumeral(a) && isNumeral(b);
  if (size(a) * size(b) > (isGround ? most.numeral : most.product)) return undefined;
  // The second is counted down.
  if (isGround && size(a) < size(b)) return logic.swapped(product);
  if (isNumeral(a) && !isNumeral(b)) return logic.swapped(product);
  if (opens(b))
    return logic.firstRule(['exactTimesZero', 'exactTimesIncrement', 'exactTimesDecrement'], product);
  const isCompound = (term: Term): boolean => isSum(term) || isNegated(term);
  if (isCompound(b)) return logic.rule(isSum(b) ? 'exactTimesPlus' : 'exactTimesNegated', product);
  return opens(a) || isCompound(a) || a.id > b.id ? logic.swapped(product) : undefined;
};

const atRoot = (problem: Problem, term: Term): Rewritten | undefined => {
  const { logic } = problem;
  const { name } = term.op;
  const first = (...names: string[]): Rewritten | undefined => logic.firstRule(names, term);
  switch (name) {
    case 'minInt':
    case 'maxInt':
      return byDefinition(problem, term);
    case 'increment':
    case 'decrement':
      return first('incrementDecrement', 'decrementIncrement');
    case 'plus':
    case 'times':
      return first(`${name}Wraps`);
    case 'rem':
    case 'shiftRight':
    case 'shiftRightZero':
      return first(`${name}Means`);
    case 'shiftLeft':
      return term.args[0] === sumOf(logic, [], 1) ? undefined : first('shiftLeftMeans');
    case 'sum':
      return first('sumNone');
    case 'wrap':
      return first('wrapAtom', 'IntCountWraps');
    case 'fit':
      return first('fitAtom');
    case 'exactPlus':
      return add(logic, term);
    case 'exactMinus':
      return subtract(problem, term);
    case 'exactTimes':
      return multiply(logic, term);
    case 'integerAt': {
      const inner = term.args[1].op.name;
      return inner === 'integerAt' ? undefined : first('IntAtomAt', `${inner}At`);
    }
    default:
      return familyOf(term)[0] === 'let' ? beta(logic, term) : undefined;
  }
};

const simplified = new Note<Rewritten>();

/** Brings an integer to its normal form, or both sides of a comparison. */
export const simplifyInteger = (problem: Problem, term: Term): Rewritten => {
  let result = simplified.get(term);
  if (result !== undefined) return result;
  result = unchanged(term);
  term.args.forEach((arg, i) => {
    const inner = arg.type === 'Integer' || arg.kind === 'list' ? simplifyInteger(problem, arg) : undefined;
    if (inner?.proof) result = followedBy(result!, problem.logic.inside(result!.term, i, inner));
  });
  const step = atRoot(problem, result.term);
  if (step) result = followedBy(followedBy(result, step), simplifyInteger(problem, step.term));
  simplified.set(term, result);
  return result;
};
