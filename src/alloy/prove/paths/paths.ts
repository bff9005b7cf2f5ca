// Lemmas for a claim that wants few paths of a relation: an inclusion, irreflexivity or acyclicity. Small instances suggest
// them, and the solver proves them.
import type { Expr } from '../../frontend/model.js';
import { atom, declare, join, make, mention, not, quantify, tuple, use } from '../../expressions/build.js';
import { hasPaths } from '../../expressions/uses.js';
import { not as denied } from '../../refute/circuit/circuit.js';
import { attempt, Limit } from '../../refute/limit.js';
import type { Lemma } from '../../solver/deduction.js';
import { solverContextOf } from '../../solver/search.js';
import { paths as budget, sequents } from '../budgets.js';
import {
  conclusionOf,
  halvesOf,
  introduced,
  isClosed,
  sequentOf,
  type Sequent,
} from '../sequents/sequent.js';
import { isLemma, type Result, type SequentProver } from '../sequents/result.js';
import { alphabetOf, carrierOf, holesIn, type Hole } from './alphabet.js';
import { coverOf, type Word } from './cover.js';
import { proveAcyclic } from './cycles.js';
import { hasCycle, isEmpty, isWithin, joined, meetsDiagonal, Samples, type Table } from './samples.js';

/** The places of the samples' relations. The letters follow. */
const [STEP, BAD, LETTERS] = [0, 1, 2];

/** A subgoal for which the solver has a model is likely to be false, and so is a guess that leaves many. */
const isCredible = (result: Result): boolean =>
  isLemma(result) || (result.length <= budget.left && result.every(({ outcome }) => outcome !== 'open'));

class Paths {
  private readonly premises: readonly Expr[];
  private readonly letters: readonly Expr[];
  private readonly samples: Samples;
  private readonly banned = new Set<string>();

  constructor(
    private readonly prover: SequentProver,
    private readonly sequent: Sequent,
    private readonly hole: Hole,
    private readonly depth: number,
  ) {
    const { model, command, ints } = prover;
    const carrier = carrierOf(hole.R)!;
    this.premises = sequent.premises.filter(isClosed);
    const fields = model.fields.map((field) => mention(field));
    this.letters = alphabetOf(
      [conclusionOf(sequent), ...this.premises, ...model.facts.map(({ formula }) => formula), ...fields],
      hole.R,
    );
    const ends = ['x', 'y'].map((name) => atom(name));
    const bad = quantify(
      'comprehension',
      ends.map((end) => declare(end, mention(carrier))),
      not(hole.filled(tuple(ends.map((end) => use(end))))),
    );
    this.samples = new Samples(model, command, ints, this.premises, carrier, [hole.R, bad, ...this.letters]);
    while (this.samples.size < budget.samples && this.samples.draw());
  }

  prove(): Result | undefined {
    if (this.samples.size === 0) return undefined;
    const failures: Result[] = [];
    const tries = this.depth > 1 ? 1 : budget.tries;
    const byWords = (length: number): Lemma | undefined => {
      for (let words; failures.length < tries && !this.prover.isSpent && (words = this.invariant(length));) {
        const result = this.within(words);
        if (isLemma(result)) return result;
        failures.push(result);
      }
      return undefined;
    };
    return byWords(1) ?? this.byLastAtom() ?? byWords(budget.length) ?? failures.find(isCredible);
  }

  private byLastAtom(): Lemma | undefined {
    const { prover, premises, hole, samples } = this;
    if (!meetsDiagonal(samples.table(BAD)) || hasCycle(samples.table(STEP))) return undefined;
    const acyclic = proveAcyclic(prover, premises, hole.R, this.orders());
    const result = acyclic && prover.search(this.sequent, sequents.leaf, [acyclic]);
    return result && isLemma(result) ? result : undefined;
  }

  private get tables(): Table[] {
    return this.letters.map((_, i) => this.samples.table(LETTERS + i));
  }

  /** One that no small instance breaks. */
  private invariant(longest: number): Word[] | undefined {
    const { samples } = this;
    const { algebra, matrices } = samples;
    for (let length = 1; length <= longest && !samples.isFull;) {
      const words = coverOf(this.tables, samples.table(STEP), samples.table(BAD), length, (word) =>
        this.banned.has(`${word}`),
      );
      if (!words) {
        length++;
        continue;
      }
      const union = words
        .map((word) => word.map((i) => matrices[LETTERS + i]).reduce((a, b) => algebra.join(a, b)))
        .reduce((a, b) => algebra.union(a, b), { arity: 2, keys: [], bits: [] });
      const demands = [
        algebra.subset(matrices[STEP], union),
        algebra.disjoint([union, matrices[BAD]]),
        algebra.subset(algebra.join(union, matrices[STEP]), union),
      ];
      if (demands.filter((demand) => samples.draw(denied(demand))).length === 0)
        return words.length > 0 && !samples.isFull ? words : undefined;
    }
    return undefined;
  }

  /** The sequent, by way of the closure lying within these words. A word that has no proof is not tried again. */
  private within(words: readonly Word[]): Result {
    const { prover, premises, hole, depth } = this;
    const { R } = hole;
    const paths = words.map((word) => word.map((i) => this.letters[i]).reduce(join));
    const union = paths.reduce((a, b) => make('union', [a, b]));
    const prove = (goal: Expr): Result => prover.prove(introduced(sequentOf(goal, premises)), depth);
    const steps = halvesOf(R) ?? [R];
    const kept = (path?: Expr): Result[] =>
      steps.map((step) => prove(make('in', [path ? join(path, step) : step, union])));
    const [base, further, safe] = [kept(), paths.map(kept), paths.map((path) => prove(hole.filled(path)))];
    const faulty = words.filter((_, i) => !further[i].every(isLemma) || !isLemma(safe[i]));
    for (const word of faulty.length > 0 ? faulty : words) this.banned.add(`${word}`);
    const law = solverContextOf(prover.problem).library.instance('closureWithin', {
      R: prover.lower(R),
      S: prover.lower(union),
    });
    const bound = prover.hence(sequentOf(make('in', [make('closure', [R]), union]), premises), [
      ...base,
      ...further.flat(),
      law,
    ]);
    const all = [bound, ...safe];
    return all.every(isLemma)
      ? prover.search(this.sequent, sequents.leaf, all as Lemma[])
      : prover.hence(this.sequent, all);
  }

  /** The relations without a cycle that the premises close, and then the largest transitive ones. */
  private orders(): Expr[] {
    const { tables, letters } = this;
    const fit = [...letters.keys()].filter(
      (i) => !isEmpty(tables[i]) && !hasCycle(tables[i]) && isWithin(joined(tables[i], tables[i]), tables[i]),
    );
    const isClosure = (i: number): boolean => hasPaths(letters[i]);
    const largest = fit.filter(
      (i) =>
        !fit.some(
          (k) => k !== i && isWithin(tables[i], tables[k]) && (k < i || !isWithin(tables[k], tables[i])),
        ),
    );
    const stepOf = (letter: Expr): Expr =>
      letter.kind === 'apply' && letter.op === 'closure' ? letter.args[0] : letter;
    const isTransposed = ({ kind, ...letter }: Expr): boolean =>
      kind === 'apply' && 'op' in letter && letter.op === 'transpose';
    return [...new Set([...largest, ...fit.filter(isClosure)])]
      .map((i) => stepOf(letters[i]))
      .filter((order) => !isTransposed(order))
      .slice(0, budget.orders);
  }
}

/** Nothing, if small instances suggest no lemma. */
export function provePaths(prover: SequentProver, sequent: Sequent, depth: number): Result | undefined {
  const hole = prover.problem.temporal
    ? undefined
    : holesIn(conclusionOf(sequent)).find(({ R }) => carrierOf(R));
  const result = hole && attempt(() => new Paths(prover, sequent, hole, depth).prove());
  return result instanceof Limit ? undefined : result;
}
