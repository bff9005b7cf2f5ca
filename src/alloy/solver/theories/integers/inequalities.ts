// Comparisons as inequalities for the simplex, and the clause that says that some of them cannot all hold.
import { Note } from '../../../../terms/note.js';
import { chain, congruence, type Derivation } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { distance, most } from '../../budgets.js';
import { followedBy, itemsOf } from '../../logic.js';
import type { Problem } from '../../problem.js';
import { evaluateComparison } from './comparisons.js';
import { normalInteger } from './ground.js';
import { tiny, type Inequality } from './simplex.js';
import { constantOf, factorsOf } from './sums.js';
import type { Grounding } from '../../grounding.js';

export interface Comparison extends Inequality<Term> {
  /** A `lessEqual`, in any form. */
  readonly formula: Term;
}

const known = new Note<Comparison>();

export const atMost = (problem: Problem, a: Term, b: Term): Comparison => {
  const formula = problem.logic.op('lessEqual', a, b);
  let comparison = known.get(formula);
  if (comparison === undefined) {
    const [left, right] = normalInteger(problem, formula).term.args;
    comparison = { formula, factors: factorsOf(left, right), least: constantOf(left) - constantOf(right) };
    known.set(formula, comparison);
  }
  return comparison;
};

export const below = (problem: Problem, a: Term, b: Term): Comparison =>
  atMost(problem, problem.logic.op('increment', a), b);

export const equally = (problem: Problem, a: Term, b: Term): Comparison[] => [
  atMost(problem, a, b),
  atMost(problem, b, a),
];

export const opposite = (problem: Problem, { formula: { args } }: Comparison): Comparison =>
  below(problem, args[1], args[0]);

/** Comparisons, each with a positive number, whose multiples add up to a false one. */
export type Multiples = readonly (readonly [Comparison, number])[];

/** Clears the fractions. Nothing, if that gives no contradiction or one too large for unary numerals. */
export const inWholeNumbers = (multiples: Multiples): Multiples | undefined => {
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < tiny;
  let scale = 1;
  while (scale < most.product && !multiples.every(([, times]) => isWhole(times * scale))) scale++;
  const whole = multiples.map(([row, times]) => [row, Math.round(times * scale)] as const);
  const sum = new Map<Term, number>();
  let [least, size] = [0, 0];
  for (const [row, times] of whole) {
    for (const [unknown, factor] of row.factors) sum.set(unknown, (sum.get(unknown) ?? 0) + times * factor);
    least += times * row.least;
    size += times > 0 ? times * (Math.abs(row.least) / 8 + row.factors.size) : Infinity;
  }
  return least > 0 && size <= most.product && [...sum.values()].every((factor) => factor === 0)
    ? whole
    : undefined;
};

/** Adds the clause of the denials, for whole multiples. If `triggered`, it need hold only where the first comparison does. */
export const deny = (grounding: Grounding, contradiction: Multiples, triggered: boolean): void => {
  const { logic, problem } = grounding;
  const items = contradiction.map(([{ formula }]) => logic.not(formula));
  const H = logic.over('or', items);
  /** From a proof about the second item of `or(H, P)` to one about the whole. */
  const beside = (P: Term, proof: Derivation | undefined): Derivation | undefined => {
    const either = logic.over('or', [H, P]);
    return congruence(either, [congruence(either.args[0], [undefined, proof])]);
  };
  // Each summand, and each sum of them, comes with a proof of `true = or(H, comparison)`.
  const summands = contradiction.flatMap(([{ formula }, times], i) => {
    const [P, twice] = [items[i], logic.not(items[i])];
    const proof = chain(
      logic.axiom('orFalse', { G: logic.op('false'), A: items.slice(0, i), P, B: items.slice(i + 1) }),
      logic.axiom('orUnit', { A: [], B: [H, twice] }),
      beside(twice, logic.axiom('notNot', { P: formula })),
    )!;
    return Array<readonly [Term, Derivation]>(times).fill([formula, proof]);
  });
  const [total, proof] = summands.reduce(([sum, first], [next, second]) => {
    const [a, b, c, d] = [...sum.args, ...next.args];
    const values = { H, a, b, c, d };
    return [
      itemsOf(logic.rightOf('lessEqualAdds', values))[1],
      logic.axiom('lessEqualAdds', values, first, second),
    ];
  });
  const normal = normalInteger(problem, total);
  const whole = chain(
    proof,
    beside(total, followedBy(normal, evaluateComparison(problem, normal.term)).proof),
    logic.axiom('orUnit', { A: [H], B: [] }),
    logic.axiom('orSingle', { P: H }),
  )!;
  const rank = { distance: distance.integer, generation: grounding.elements.generationOf(H) };
  grounding.assume({ formula: H, proof: whole }, rank, triggered || undefined);
};
