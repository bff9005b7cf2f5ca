// The normal form of an integer, with each operation on numerals carried out, and with no wrapping inside another.
import { Note } from '../../../../terms/note.js';
import { chain, reverse, type Rewritten } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { conjunctsOf, instanceOf } from '../../deduction.js';
import { followedBy, itemsOf, unchanged, type Values } from '../../logic.js';
import { byDefinition, type Problem } from '../../problem.js';
import { evaluateComparison } from './comparisons.js';
import {
  constantOf,
  factorsOf,
  isNegated,
  isNumeral,
  simplifyInteger,
  summandsOf,
  sumOf,
  unknownOf,
} from './sums.js';

/** How many integers the bit width has, if the problem says. */
export function modulusOf(problem: Problem): number | undefined {
  const greatest = byDefinition(problem, problem.logic.op('maxInt'))?.term;
  return greatest && 2 * (constantOf(greatest) + 1);
}

/** How many times the modulus must be taken from a number to bring it into the range. */
export const turnsOf = (value: number, modulus: number): number => Math.floor(value / modulus + 0.5);

/** To `true`, for a comparison of a wrapped number with an end of the range. */
function inRange(problem: Problem, comparison: Rewritten): Rewritten | undefined {
  const { logic } = problem;
  const term = comparison.term.args.find(({ op }) => op.name === 'wrap' || op.name === 'fit');
  const bounds = term
    ? conjunctsOf(logic, instanceOf(logic, `${term.op.name}InRange`, { a: term.args[0] }))
    : [];
  for (const { formula, proof } of bounds) {
    const bound = normalInteger(problem, formula);
    if (bound.term === comparison.term)
      return { term: logic.true, proof: chain(comparison.proof, reverse(chain(proof, bound.proof))) };
  }
  return undefined;
}

/** To `true` or `false`, if each comparison that matters is between numerals. */
function truthOf(problem: Problem, formula: Term): Rewritten | undefined {
  const { logic } = problem;
  const { name } = formula.op;
  const then = (step: Rewritten | undefined): Rewritten | undefined => {
    const rest = step && truthOf(problem, step.term);
    return rest && followedBy(step, rest);
  };
  if (name === 'true' || name === 'false') return unchanged(formula);
  if (name === 'lessEqual') {
    const normal = normalInteger(problem, formula);
    const [left, right] = normal.term.args;
    return factorsOf(left, right).size > 0
      ? inRange(problem, normal)
      : followedBy(normal, evaluateComparison(problem, normal.term));
  }
  if (name === 'not') {
    const inner = truthOf(problem, formula.args[0]);
    const denied = inner && logic.inside(formula, 0, inner);
    return denied && followedBy(denied, logic.firstRule(['notTrue', 'notFalse'], denied.term));
  }
  if (name !== 'and' && name !== 'or')
    return name === 'intEqual' ? then(logic.rule('intEqualMeans', formula)) : undefined;
  return itemsOf(formula).length === 0
    ? logic.rule(`${name}Empty`, formula)
    : then(withoutFirst(problem, formula));
}

/** A conjunction or a disjunction, with its first item decided. */
function withoutFirst(problem: Problem, formula: Term): Rewritten | undefined {
  const { logic } = problem;
  const { name } = formula.op;
  const [item, ...B] = itemsOf(formula);
  const first = truthOf(problem, item);
  if (!first) return undefined;
  const axiom = `${name}${(first.term === logic.true) === (name === 'and') ? 'Unit' : 'Zero'}`;
  const values = { A: [], B };
  return followedBy(logic.insideItem(formula, 0, first), {
    term: logic.rightOf(axiom, values),
    proof: logic.axiom(axiom, values),
  });
}

/** The equation that ends an axiom's clause, if the other items are false. */
function byClause(problem: Problem, axiom: string, values: Values): Rewritten | undefined {
  const { logic } = problem;
  let clause: Rewritten = { term: logic.rightOf(axiom, values), proof: logic.axiom(axiom, values) };
  while (itemsOf(clause.term).length > 1) {
    const shorter = withoutFirst(problem, clause.term);
    if (shorter?.term.op.name !== 'or') return undefined;
    clause = followedBy(clause, shorter);
  }
  const { term, proof } = followedBy(clause, logic.rule('orSingle', clause.term));
  const [a, b] = itemsOf(term);
  return { term: b, proof: logic.axiom('intEqualIdentifies', { a, b }, proof!) };
}

function divided(problem: Problem, term: Term): Rewritten {
  const { logic } = problem;
  const [a, b] = term.args;
  const [m, n] = [constantOf(a), constantOf(b)];
  const values = { a, b, q: sumOf(logic, [], n === 0 ? -Math.sign(m) : Math.trunc(m / n)) };
  const holds = chain(
    logic.axiom('divMeans', values),
    truthOf(problem, logic.rightOf('divMeans', values))!.proof,
  );
  return {
    term: values.q,
    proof: logic.axiom('intEqualIdentifies', { a: term, b: values.q }, reverse(holds)!),
  };
}

/** From `wrap(a)` to the same of an equal term, whose normal form is a. */
const regrouped = (problem: Problem, wrap: Term, equal: Term): Rewritten =>
  problem.logic.inside(wrap, 0, { term: equal, proof: reverse(simplifyInteger(problem, equal).proof) });

/** Numerals are unary, so a large product is wrapped by halves, and never written out. */
function byHalves(problem: Problem, term: Term): Rewritten {
  const { logic } = problem;
  const [product] = term.args;
  const [a, whole] = itemsOf(product);
  const half = Math.trunc(constantOf(whole) / 2);
  const sum = logic.over(
    'exactPlus',
    [half, constantOf(whole) - half].map((value) => sumOf(logic, [], value)),
  );
  const halves = { term: sum, proof: reverse(simplifyInteger(problem, sum).proof) };
  let step = logic.inside(term, 0, logic.insideItem(product, 1, halves));
  step = followedBy(
    step,
    logic.inside(step.term, 0, logic.rule('exactTimesPlus', logic.over('exactTimes', [a, sum]))!),
  );
  for (let i = 0; i < 2; i++) {
    step = followedBy(step, logic.rule('wrapPlusAbsorbs', step.term, true));
    step = followedBy(step, logic.inside(step.term, 0, logic.swapped(step.term.args[0])));
  }
  return step;
}

/** Of a wrapped sum, with one summand or factor no longer wrapped. */
function absorbed(problem: Problem, term: Term): Rewritten | undefined {
  const { logic } = problem;
  const [sum] = term.args;
  const summands = summandsOf(sum);
  const isWrapped = ({ op }: Term): boolean => op.name === 'wrap';
  const hasWrapped = (unknown: Term): boolean =>
    unknown.op.name === 'exactTimes' && itemsOf(unknown).some(isWrapped);
  const at = summands.findIndex((summand) => isWrapped(unknownOf(summand)) || hasWrapped(unknownOf(summand)));
  if (at < 0) return undefined;
  const [others, inner] = [sumOf(logic, summands.toSpliced(at, 1), constantOf(sum)), unknownOf(summands[at])];
  const axiom = isNegated(summands[at]) ? 'wrapMinusAbsorbs' : 'wrapPlusAbsorbs';
  const apart = isNegated(summands[at])
    ? logic.op('exactMinus', others, inner)
    : logic.over('exactPlus', [others, inner]);
  const step = regrouped(problem, term, apart);
  if (isWrapped(inner)) return followedBy(step, logic.rule(axiom, step.term));
  // The product is wrapped for a moment, so that its factor need not be.
  const turned = isWrapped(itemsOf(inner)[1]) ? unchanged(inner) : logic.swapped(inner);
  const outside = logic.inside(logic.op('wrap', inner), 0, turned);
  const factor = followedBy(outside, logic.rule('wrapTimesAbsorbs', outside.term));
  const around = followedBy(step, logic.rule(axiom, step.term, true));
  const [operation] = around.term.args;
  const within = isNegated(summands[at])
    ? logic.inside(operation, 1, factor)
    : logic.insideItem(operation, 1, factor);
  const done = followedBy(around, logic.inside(around.term, 0, within));
  return followedBy(done, logic.rule(axiom, done.term));
}

function wrapped(problem: Problem, term: Term): Rewritten | undefined {
  const { logic } = problem;
  const [a] = term.args;
  const modulus = modulusOf(problem);
  if (modulus && a.op.name === 'exactTimes' && itemsOf(a).every(isNumeral)) return byHalves(problem, term);
  if (!modulus || !isNumeral(a)) return absorbed(problem, term);
  const turns = turnsOf(constantOf(a), modulus);
  const [b, c, k] = [constantOf(a) - turns * modulus, 0, turns].map((value) => sumOf(logic, [], value));
  return turns === 0 ? byClause(problem, 'wrapExact', { a }) : byClause(problem, 'wrapTurns', { a, b, c, k });
}

/** For a term whose operands are in normal form. */
function atRoot(problem: Problem, term: Term): Rewritten | undefined {
  const { logic } = problem;
  const { name } = term.op;
  const [a, b] = term.args;
  const modulus = modulusOf(problem);
  switch (name) {
    case 'wrap':
      return wrapped(problem, term);
    case 'fit':
      return isNumeral(a) ? byClause(problem, 'fitExact', { a }) : undefined;
    case 'toInteger':
      return a.op.name === 'toAtom' ? byClause(problem, 'toAtomExact', { a: a.args[0] }) : undefined;
    case 'div':
      return isNumeral(a) && isNumeral(b) ? divided(problem, term) : undefined;
    case 'shiftLeft':
      if (!isNumeral(b) || constantOf(b) < 0 || 2 ** (constantOf(b) + 1) > (modulus ?? 2)) return undefined;
      return logic.rule('shiftByZero', term) ?? byClause(problem, 'shiftDoubles', { b: b.args[0] });
    case 'ifInteger': {
      const condition = truthOf(problem, a);
      const decided = condition && logic.inside(term, 0, condition);
      return (
        decided && followedBy(decided, logic.firstRule(['ifIntegerTrue', 'ifIntegerFalse'], decided.term))
      );
    }
    default:
      return undefined;
  }
}

const normal = new Note<Rewritten>();

/** Of an integer, or of both sides of a comparison. */
export function normalInteger(problem: Problem, term: Term): Rewritten {
  let result = normal.get(term);
  if (result !== undefined) return result;
  result = unchanged(term);
  for (const [i, arg] of isNumeral(term) ? [] : term.args.entries()) {
    const inner = arg.type === 'Integer' || arg.kind === 'list' ? normalInteger(problem, arg) : undefined;
    if (inner?.proof) result = followedBy(result, problem.logic.inside(result.term, i, inner));
  }
  const simpler = simplifyInteger(problem, result.term);
  const step = simpler.proof ? simpler : atRoot(problem, result.term);
  if (step) result = followedBy(followedBy(result, step), normalInteger(problem, step.term));
  normal.set(term, result);
  return result;
}
