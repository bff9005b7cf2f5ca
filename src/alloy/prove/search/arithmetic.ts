// Comparisons of integers: numerals are evaluated, and a count against a numeral becomes a quantified formula.
import type { Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { most } from '../budgets.js';
import { beta, familyOf, followedBy, itemsOf, unchanged } from '../logic.js';
import { byDefinition, type Problem } from '../problem.js';

const isStep = ({ op: { name } }: Term): boolean => name === 'increment' || name === 'decrement';

/** The term without its increments and decrements. */
export const baseOf = (term: Term): Term => (isStep(term) ? baseOf(term.args[0]) : term);
export const isNumeral = (term: Term): boolean => baseOf(term).op.name === 'zero';

const valueOf = (numeral: Term): number =>
  isStep(numeral) ? valueOf(numeral.args[0]) + (numeral.op.name === 'increment' ? 1 : -1) : 0;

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
    case 'wrap':
      return first('IntCountWraps');
    case 'exactMinus':
      return first('exactMinusZero', 'exactMinusIncrement', 'exactMinusDecrement');
    case 'exactPlus':
    case 'exactTimes': {
      const [a, b] = itemsOf(term);
      if (name === 'exactTimes' && Math.max(1, Math.abs(valueOf(a))) * Math.abs(valueOf(b)) > most.product)
        return undefined;
      const opens = (operand: Term): boolean => isStep(operand) || isNumeral(operand);
      if (opens(b)) return first(`${name}Zero`, `${name}Increment`, `${name}Decrement`);
      if (!opens(a) && a.id <= b.id) return undefined;
      return logic.swapped(term);
    }
    default:
      return familyOf(term)[0] === 'let' ? beta(logic, term) : undefined;
  }
};

const simplified = new WeakMap<Term, Rewritten>();

export const simplifyInteger = (problem: Problem, term: Term): Rewritten => {
  let result = simplified.get(term);
  if (result !== undefined) return result;
  result = unchanged(term);
  term.args.forEach((arg, i) => {
    const inner =
      arg.type === 'Integer' || (arg.kind === 'list' && term.type === 'Integer')
        ? simplifyInteger(problem, arg)
        : undefined;
    if (inner?.proof) result = followedBy(result!, problem.logic.inside(result!.term, i, inner));
  });
  const step = atRoot(problem, result.term);
  if (step) result = followedBy(followedBy(result, step), simplifyInteger(problem, step.term));
  simplified.set(term, result);
  return result;
};

const rearrangements = [
  'lessEqualReflexive',
  'incrementBoth',
  'decrementLeft',
  'decrementRight',
  'incrementIsGreater',
  'ifIntegerLeft',
  'ifIntegerRight',
];

export const expandComparison = (problem: Problem, formula: Term): Rewritten | undefined => {
  const { logic } = problem;
  const simpler = simplifyInteger(problem, formula);
  if (simpler.proof) return simpler;
  const [left, right] = formula.args;
  const rule = (name: string): Rewritten | undefined => logic.rule(name, formula);
  const moved = logic.firstRule(rearrangements, formula);
  if (moved) return moved;
  // Only where the comparison is true without the increment already.
  const raised = (): Rewritten => {
    const [b] = right.args;
    const { proof } = expandComparison(problem, logic.op('lessEqual', left, b))!;
    return { term: logic.true, proof: logic.axiom('incrementKeeps', { a: left, b }, proof!) };
  };
  const isCount = (term: Term): boolean => familyOf(term)[0] === 'count';
  if (baseOf(left) === baseOf(right)) return isStep(right) ? raised() : rule('lessEqualFlips');
  // A numeral stands on the left, so that `x > 0` and `x >= 1` are one atom.
  if (isNumeral(right)) return rule('lessEqualFlips');
  if (!isNumeral(left) || !isCount(baseOf(right))) return undefined;
  if (isStep(right)) return raised();
  return rule(`${right.op.name}${isStep(left) ? 'AtLeast' : 'Natural'}`);
};
