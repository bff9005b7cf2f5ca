// Solves the comparisons of a branch, with what its model suggests. Only a contradiction brings lemmas.
import type { Literal } from '../../../../sat/solver.js';
import { chain, congruence, reverse } from '../../../../terms/proof.js';
import type { Term } from '../../../../terms/terms.js';
import { cost as costs, distance as distances, most, uses } from '../../budgets.js';
import { oneEach } from '../../logic.js';
import { free } from '../../agenda.js';
import type { Branch, Theory } from '../../theory.js';
import { differences, inclusions, injections, naturals, offerTuples, overlaps, sizes } from './counting.js';
import { fractionalSum, greatestDivisor } from './diophantine.js';
import { offerEnumerations } from './enumerations.js';
import { Extensions } from './extensions.js';
import { atomIn, casts, congruences, operandsOf, operations, ranges, smallSetIn } from './guesses.js';
import type { Guess, Lemma, Solution } from './guesses.js';
import {
  atMost,
  below,
  deny,
  equally,
  inWholeNumbers,
  opposite,
  type Comparison,
  type Multiples,
} from './inequalities.js';
import { offerAtoms, offerExtremes } from './int-atoms.js';
import { largeCounts, offsets, operands, overflows, quotients } from './modular.js';
import { offerCountedSequences, offerIndices } from './sequences.js';
import { offerTotals } from './totals.js';
import { Simplex, tiny } from './simplex.js';
import { sumOf, summandsOf, unknownOf } from './sums.js';

/** Each is asked only when the solution meets the guesses of those before it. */
const guessers = [
  naturals,
  casts,
  ranges,
  inclusions,
  congruences,
  operations,
  quotients,
  operands,
  overflows,
  overlaps,
  injections,
  differences,
  offsets,
  sizes,
  largeCounts,
];

const keyOf = ([name, values, time]: Lemma): string =>
  `${name} ${time?.id} ${Object.values(values)
    .map(({ id }) => id)
    .join()}`;

/** The unknowns that are added, and those that are subtracted, each as often as it is. */
const sidesOf = (factors: ReadonlyMap<Term, number>, divisor = 1): Term[][] =>
  [1, -1].map((sign) =>
    [...factors].flatMap(([x, factor]) => Array<Term>(Math.max(0, (sign * factor) / divisor)).fill(x)),
  );

/** One round's work. */
class Integers implements Solution {
  readonly unknowns: Term[] = [];
  private readonly simplex: Simplex<Term, Comparison>;
  /** Why each comparison is in the simplex: for a guess, or else for being on the branch. */
  private readonly reasons = new Map<Comparison, Guess | undefined>();

  constructor(
    readonly branch: Branch,
    readonly extensions: Extensions,
    /** The keys of the lemmas that the search has been given. */
    private readonly given: Set<string>,
  ) {
    const { grounding } = branch;
    this.simplex = new Simplex(grounding.budget);
  }

  readonly valueOf = (term: Term): number => {
    const { problem, logic } = this.branch.grounding;
    return this.simplex.surplus(atMost(problem, logic.op('zero'), term));
  };

  add(comparison: Comparison, guess?: Guess): void {
    if (this.reasons.has(comparison)) return;
    this.reasons.set(comparison, guess);
    this.simplex.add(comparison);
    for (const unknown of comparison.factors.keys()) this.meet(unknown);
  }

  offer(): void {
    let multiples = this.simplex.solve();
    while (multiples === undefined && this.guess()) multiples = this.simplex.solve();
    if (multiples) return this.offerDenial([...multiples]);
    this.offerRounding();
    this.offerDistinctions();
  }

  /** A decision that goes with the solution brings no conflict. */
  foresees(literal: Literal): number {
    const { grounding } = this.branch;
    const { form } = grounding.atoms[literal >> 1];
    if (form.kind !== 'comparison' && form.term.op.name !== 'intEqual') return 0;
    const { args } = grounding.formulaOf(literal & ~1);
    const parts =
      form.kind === 'comparison'
        ? [atMost(grounding.problem, args[0], args[1])]
        : equally(grounding.problem, args[0].args[0], args[0].args[1]);
    if (parts.some(({ factors }) => [...factors.keys()].some((x) => !this.unknowns.includes(x)))) return 0;
    return parts.every((part) => this.simplex.surplus(part) > -tiny) === ((literal & 1) === 0) ? 1 : -1;
  }

  private meet(unknown: Term): void {
    if (this.unknowns.includes(unknown)) return;
    this.unknowns.push(unknown);
    if (smallSetIn(unknown, this.extensions)) return;
    for (const summand of operandsOf(this.branch.grounding.problem, unknown).flatMap(summandsOf))
      this.meet(unknownOf(summand));
  }

  /** Adds the cheapest guesses that the solution violates, and returns whether there are any. */
  private guess(): boolean {
    const { grounding, agenda } = this.branch;
    for (const guesser of guessers) {
      if (grounding.budget.steps <= 0) break;
      const all = guesser(this);
      grounding.budget.steps -= (this.unknowns.length >> 1) + 3 * all.length;
      const guesses = all.filter(
        (guess) => guess.cost <= agenda.cost && guess.comparisons.some((one) => this.tells(one, guess)),
      );
      const least = Math.min(...guesses.map(({ cost }) => cost));
      for (const guess of guesses.filter(({ cost }) => cost === least))
        for (const comparison of [
          ...(guess.cases ?? []),
          ...guess.comparisons.filter((one) => this.tells(one, guess)),
        ])
          this.add(comparison, guess);
      if (guesses.length > 0) return true;
    }
    return false;
  }

  /** Whether the solution violates this part of a guess, and the branch has yet to settle it. */
  private tells(comparison: Comparison, { lemmas }: Guess): boolean {
    const { grounding } = this.branch;
    if (this.simplex.surplus(comparison) > -tiny || this.reasons.has(comparison)) return false;
    if (lemmas.length > 0) return lemmas.some((lemma) => !this.given.has(keyOf(lemma)));
    return !grounding.solver.holds(grounding.literalOf(comparison.formula) ^ 1);
  }

  private offerDenial(multiples: Multiples, floor = free): void {
    const { grounding, agenda } = this.branch;
    const isHeld = (comparison: Comparison): boolean =>
      this.reasons.has(comparison) && this.reasons.get(comparison) === undefined;
    const contradiction = inWholeNumbers(multiples)?.toSorted(
      ([a], [b]) => Number(isHeld(b)) - Number(isHeld(a)),
    );
    if (contradiction === undefined) return;
    const guesses = contradiction.flatMap(([comparison]) => this.reasons.get(comparison) ?? []);
    const lemmas = guesses.flatMap((guess) => guess.lemmas);
    const cost = Math.max(floor, ...guesses.map((guess) => guess.cost));
    // A wrong guess would leave useless comparisons behind, so its lemmas go first, and alone.
    if (lemmas.length > 0)
      return agenda.offer(cost, undefined, () => lemmas.forEach((lemma) => this.give(lemma)));
    const key = `deny ${contradiction.map(([{ formula }]) => formula.id).join()}`;
    agenda.offer(cost, key, () => deny(grounding, contradiction, isHeld(contradiction[0][0])));
  }

  private give(lemma: Lemma): void {
    if (this.given.has(keyOf(lemma))) return;
    this.given.add(keyOf(lemma));
    const { grounding } = this.branch;
    const { logic } = grounding;
    const [name, values, t] = lemma;
    if (t === undefined) return void grounding.lemma(name, values, distances.lemma);
    const P = logic.op('at', t, logic.rightOf(name, values));
    const proof = chain(
      reverse(logic.axiom('trueAt', { t })),
      congruence(P, [undefined, logic.axiom(name, values)]),
    )!;
    const rank = { distance: distances.lemma, generation: grounding.elements.generationOf(P) };
    grounding.assume({ formula: P, proof }, rank);
  }

  /** `2x >= 1` is `x >= 1`. Failing such a step, a fraction in the solution is split into the cases below and above. */
  private offerRounding(): void {
    const { grounding } = this.branch;
    const { problem, logic } = grounding;
    const fraction = this.unknowns.find(
      (x) => Math.abs(this.valueOf(x) - Math.round(this.valueOf(x))) > tiny,
    );
    if (fraction === undefined) return;
    for (const comparison of this.reasons.keys()) {
      const divisor = [...comparison.factors.values()].reduce(greatestDivisor, 0);
      if (divisor < 2 || comparison.least % divisor === 0) continue;
      const [more, less] = sidesOf(comparison.factors, divisor);
      const least = Math.ceil(comparison.least / divisor);
      const fails = below(problem, sumOf(logic, more), sumOf(logic, less, least));
      this.offerDenial(
        [
          [comparison, 1],
          [fails, divisor],
        ],
        costs.integer.law,
      );
    }
    const forced = fractionalSum([...this.reasons.keys()]);
    if (forced)
      this.offerSplit(
        forced.factors,
        forced.value,
        grounding.elements.generationOf(fraction) + costs.integer.law,
      );
    const splits = [...this.reasons.keys()].filter(({ factors }) => factors.has(fraction)).length;
    const cost = grounding.elements.generationOf(fraction) + splits * costs.integer.perTuple;
    this.offerSplit(new Map([[fraction, 1]]), this.valueOf(fraction), cost);
  }

  /** The sum is below the fraction, or above it. */
  private offerSplit(factors: ReadonlyMap<Term, number>, fraction: number, cost: number): void {
    const { problem, logic } = this.branch.grounding;
    const [above, [more, less]] = [Math.ceil(fraction), sidesOf(factors)];
    if (Math.abs(above) > most.product || more.length + less.length > most.product) return;
    // A clause of a literal and its negation would be dropped, so one case is written doubled.
    const lower = below(
      problem,
      sumOf(logic, [...more, ...more]),
      sumOf(logic, [...less, ...less], 2 * above),
    );
    const higher = atMost(problem, sumOf(logic, less, above), sumOf(logic, more));
    this.offerDenial(
      [
        [lower, 1],
        [higher, 2],
      ],
      cost,
    );
  }

  /** Two Int atoms of one value are one atom. */
  private offerDistinctions(): void {
    const { grounding, candidate, evaluator, agenda } = this.branch;
    const { logic } = grounding;
    const earlier = new Map<number, Term>();
    const cast = casts(this).flatMap(({ comparisons: [{ factors }] }) => [...factors.keys()]);
    for (const unknown of new Set([...this.unknowns, ...cast])) {
      const y = atomIn(unknown);
      if (!y || !evaluator.is(logic.op('has1', logic.op('Int'), y), true)) continue;
      const value = Math.round(this.valueOf(unknown) / tiny);
      const x = earlier.get(value);
      if (x === undefined) earlier.set(value, y);
      if (x === undefined || candidate.classOf(x) === candidate.classOf(y)) continue;
      const lemma: Lemma = ['IntAtomsDiffer', { x, y }];
      const cost =
        Math.max(grounding.elements.generationOf(x), grounding.elements.generationOf(y)) + costs.integer.law;
      agenda.offer(cost, keyOf(lemma), () => this.give(lemma));
    }
  }
}

/** Whether any term so far is an integer, or steps through them. */
const hasIntegers = oneEach(({ logic: { terms } }) => {
  let plain = 0;
  return (): boolean => {
    const { all } = terms;
    while (plain < all.length && all[plain].type !== 'Integer' && all[plain].op.name !== 'intNext') plain++;
    return plain < all.length;
  };
});

/** Returns the round's work, if there was any. */
function offerIntegers(branch: Branch, given: Set<string>): Integers | undefined {
  const { grounding, candidate, strategy } = branch;
  const { atoms, problem } = grounding;
  if (!hasIntegers(problem)()) return undefined;
  const compared = candidate.ofKind('comparison');
  // A small count is compared by way of quantifiers.
  const spelledOut = candidate
    .ofKind('quantifier')
    .filter((it) => atoms[it >> 1].form.term.op.name === 'lessEqual');
  const extensions = new Extensions(branch);
  offerAtoms(branch, extensions);
  offerIndices(branch, extensions);
  if (compared.length === 0) return undefined;
  const integers = new Integers(branch, extensions, given);
  for (const literal of [...compared, ...spelledOut]) {
    const formula = grounding.formulaOf(literal & ~1);
    const comparison = atMost(problem, formula.args[0], formula.args[1]);
    integers.add(literal & 1 ? opposite(problem, comparison) : comparison);
  }
  if (uses(strategy, 'finiteness'))
    offerExtremes(branch, new Set(integers.unknowns.flatMap((unknown) => atomIn(unknown) ?? [])));
  integers.offer();
  offerTotals(integers);
  offerEnumerations(integers);
  offerCountedSequences(integers);
  for (const literal of compared) offerTuples(branch, extensions, literal);
  return integers;
}

export function integers(branch: Branch): Theory {
  const given = new Set<string>();
  let last: Integers | undefined;
  return {
    offer: () => void (last = offerIntegers(branch, given)),
    foresees: (literal) => last?.foresees(literal) ?? 0,
  };
}
