// Arithmetic that is not linear: products, division, shifts and wrapping. Each is linear once one operand has its value in
// the solution, or once it is known how often a result wraps. The bit width leaves finitely many such cases.
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, most } from '../../budgets.js';
import { familyOf } from '../../logic.js';
import { modulusOf, normalInteger, turnsOf } from './ground.js';
import { operandsOf, smallSetIn, type Guess, type Guesser, type Solution } from './guesses.js';
import { atMost, below, equally } from './inequalities.js';
import { tiny } from './simplex.js';
import { constantOf, isNumeral, summandsOf, sumOf, unknownOf } from './sums.js';

/** Cases that are further from 0 come later, so that a search among infinitely many is fair. */
const costOf = ({ branch }: Solution, term: Term, distance: number): number =>
  branch.grounding.elements.generationOf(term) +
  costs.integer.case +
  Math.abs(distance) * costs.integer.perCase;

/** The whole number that the solution gives the term, if it can be written. */
function wholeValueOf({ valueOf }: Solution, term: Term): number | undefined {
  const value = Math.round(valueOf(term));
  return Math.abs(valueOf(term) - value) < tiny && Math.abs(value) <= most.numeral ? value + 0 : undefined;
}

/** What remains has the sign of the dividend, and is smaller than the divisor. */
export const quotients: Guesser = ({ branch: { grounding }, unknowns, valueOf }) =>
  unknowns.flatMap((q): Guess[] => {
    if (q.op.name !== 'div') return [];
    const { problem, logic } = grounding;
    const [a, b] = q.args;
    const zero = logic.op('zero');
    const signOf = (term: Term): number => (Math.abs(valueOf(term)) < tiny ? 0 : Math.sign(valueOf(term)));
    const sized = (term: Term, like: Term): Term =>
      signOf(like) < 0 ? logic.op('exactMinus', zero, term) : term;
    const cases = [a, b].flatMap((term) =>
      signOf(term) === 0 ? equally(problem, term, zero) : below(problem, zero, sized(term, term)),
    );
    const rest = sized(logic.op('exactMinus', a, logic.over('exactTimes', [q, b])), a);
    const comparisons =
      signOf(b) === 0
        ? equally(problem, q, sumOf(logic, [], -signOf(a)))
        : [atMost(problem, zero, rest), below(problem, rest, sized(b, b))];
    return [
      {
        comparisons,
        cases,
        lemmas: [['quotient', { a, b }]],
        cost: grounding.elements.generationOf(q) + costs.integer.exact,
      },
    ];
  });

/** A product, a quotient or a shift, with a numeral for an operand. */
export const operands: Guesser = (solution) =>
  solution.unknowns.flatMap((term): Guess[] => {
    const { problem, logic } = solution.branch.grounding;
    const { name } = term.op;
    if (name !== 'exactTimes' && name !== 'div' && name !== 'shiftLeft') return [];
    const [a, b] = operandsOf(problem, term);
    // Of two factors, a power of two has the fewest values. A divisor is taken before its quotient, which it makes linear.
    const rarity = (factor: Term): number =>
      isNumeral(factor) ? -1 : factor.op.name === 'shiftLeft' ? 2 : Number(factor.op.name !== 'div');
    const pinned = name === 'exactTimes' && rarity(a) > rarity(b) ? a : b;
    const value = isNumeral(pinned) ? undefined : wholeValueOf(solution, pinned);
    if (value === undefined) return [];
    const numeral = sumOf(logic, [], value);
    const [c, d] = [a, b].map((operand) => (operand === pinned ? numeral : operand));
    const simpler = name === 'exactTimes' ? logic.over(name, [c, d]) : logic.op(name, c, d);
    return [
      {
        comparisons: equally(problem, term, simpler),
        cases: equally(problem, pinned, numeral),
        lemmas: [[`${name}Congruent`, { a, b, c, d }]],
        cost: costOf(solution, term, value / (modulusOf(problem) ?? 1)),
      },
    ];
  });

/** Whether it can be any number, as a count can. */
const isUnbounded = (term: Term): boolean =>
  summandsOf(term).some((summand) => /^(count|sum)$/.test(familyOf(unknownOf(summand))[0]));

const wrapsIn = ({ unknowns, extensions }: Solution, unbounded: boolean): Term[] =>
  unknowns.filter(
    (term) =>
      term.op.name === 'wrap' && !smallSetIn(term, extensions) && isUnbounded(term.args[0]) === unbounded,
  );

/** That the term wraps as often as in the solution, beyond what c does. */
function turning(solution: Solution, term: Term, c: Term, distance: (turns: number) => number): Guess[] {
  const { problem, logic } = solution.branch.grounding;
  const [modulus, [a]] = [modulusOf(problem), term.args];
  const exact = normalInteger(
    problem,
    logic.op('exactMinus', logic.over('exactPlus', [a, logic.op('wrap', c)]), c),
  ).term;
  const k = modulus && turnsOf(solution.valueOf(exact) + tiny, modulus);
  if (k === undefined || Math.abs(k * modulus!) > most.numeral || (k === 0 && exact === a)) return [];
  const b = sumOf(logic, summandsOf(exact), constantOf(exact) - k * modulus!);
  return [
    {
      comparisons: equally(problem, term, b),
      cases: [atMost(problem, logic.op('minInt'), b), atMost(problem, b, logic.op('maxInt'))],
      lemmas: [['wrapTurns', { a, b, c, k: sumOf(logic, [], k) }]],
      cost: costOf(solution, term, distance(k)),
    },
  ];
}

const zeroOf = ({ branch }: Solution): Term => branch.grounding.logic.op('zero');

export const overflows: Guesser = (solution) =>
  wrapsIn(solution, false).flatMap((term) => turning(solution, term, zeroOf(solution), () => 0));

/** Two counts or sums that differ by little do so when wrapped, however large they are. */
export const offsets: Guesser = (solution) =>
  wrapsIn(solution, true).flatMap((term, i, all) =>
    all
      .slice(0, i)
      .flatMap((other) =>
        turning(solution, term, other.args[0], (turns) => (turns * costs.integer.unbounded) / 2),
      ),
  );

export const largeCounts: Guesser = (solution) =>
  wrapsIn(solution, true).flatMap((term) =>
    turning(solution, term, zeroOf(solution), (turns) => turns * costs.integer.unbounded),
  );
