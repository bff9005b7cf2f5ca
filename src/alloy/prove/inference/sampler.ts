// Decides which random runs to make, and tells which candidates they break.
import { TooLarge } from '../../refute/limit.js';
import { inference } from '../budgets.js';
import { Budget } from '../../solver/budgets.js';
import { unlessLimited, type SmallInstances } from '../induction/instances.js';
import type { Sizes } from '../induction/sizes.js';
import { itemOf, NO_SORT, type Pattern } from './patterns.js';
import type { Block, Samples } from './samples.js';
import { layoutOf, type Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';
import { Walks } from './walks.js';

/** The sizes are numbered from the one below the usual. An invariant must hold in so many, and one more may be asked. */
export const SIZES = 3;
const USUAL = 1;

export class Sampler {
  /** Where the last counterexample to induction began. */
  latest: { readonly size: number; readonly state: Int32Array } | undefined;
  private readonly made = new Map<number, Walks | undefined>();
  private readonly stepsAtFirst: number;
  private spent = 0;
  private count = 0;
  private readonly counterexamples = new Map<Candidate, number>();
  /** For aimed runs, so that one in vain changes nothing of the search. */
  private readonly targets: Sizes;
  private nextAim = inference.walk.aiming.steps;

  /** `watched` are tested in each new sample, and `broken` hears of those that fail. */
  constructor(
    private readonly sizes: Sizes,
    private readonly vocabulary: Vocabulary,
    private readonly samples: Samples,
    private readonly watched: ReadonlySet<Candidate>,
    private readonly broken: (candidate: Candidate) => void,
  ) {
    this.stepsAtFirst = sizes.budget.steps;
    this.targets = sizes.withBudget(new Budget(inference.walk.aimed.total));
  }

  /** None, if it is larger than usual and too large to encode. */
  walksIn(size: number): Walks | undefined {
    const { sizes, vocabulary, made } = this;
    try {
      if (made.has(size)) return made.get(size);
      const instances = sizes.at(sizes.smallest - USUAL + size);
      made.set(size, new Walks(instances, vocabulary, layoutOf(instances.pair, vocabulary)));
    } catch (error) {
      if (!(error instanceof TooLarge) || size <= USUAL) throw error;
      made.set(size, undefined);
    }
    return made.get(size);
  }

  /** Makes runs until they have had their share of the steps. */
  catchUp(): void {
    const { budget } = this.sizes;
    const { share, least } = inference.walk;
    while (this.count < least || this.spent <= share * (this.stepsAtFirst - budget.steps)) {
      const { steps } = budget;
      this.follow(this.walk(this.count++));
      this.spent += steps - budget.steps + 1;
    }
  }

  /** Runs set out from first states that break it. Returns whether there are any. */
  failsAtFirst(candidate: Candidate, size: number): boolean {
    const walks = this.walksIn(size);
    const from = walks?.starts.having(walks.starts.first.fails(candidate));
    if (!from?.lanes) return false;
    this.follow(walks!.walk(from));
    return true;
  }

  /** Runs set out from first states that have the unchanging part of its pattern, in the least size that has any. */
  provoke(lemma: Candidate & { readonly pattern: Pattern }, foundIn: number): void {
    const { sorts, items } = lemma.pattern;
    const least = Math.max(USUAL, foundIn);
    const fixed = items.filter((item) => this.vocabulary.isStatic(item));
    const setting = { ...lemma, pattern: { sorts, items: fixed } };
    if (this.failsAtFirst(lemma, least) || fixed.length < 2) return;
    for (let size = least; size <= SIZES && !this.failsAtFirst(setting, size); size++);
  }

  /**
   * Hears of a counterexample to induction. A lemma that has many may be false in states which random runs miss, so a
   * run is aimed at it, and others set out from there. Returns whether the lemma fell.
   */
  aimAt(lemma: Candidate): boolean {
    const { aiming } = inference.walk;
    const count = (this.counterexamples.get(lemma) ?? 0) + 1;
    const spent = this.stepsAtFirst - this.sizes.budget.steps;
    this.counterexamples.set(lemma, count);
    if (count < aiming.counterexamples || spent < this.nextAim) return false;
    const walks = this.walksIn(USUAL)!;
    const others = (): SmallInstances => this.targets.at(walks.instances.size);
    const from = unlessLimited(undefined, () => walks.starts.towards(lemma.formula, others()));
    if (from) this.follow(walks.walk(from));
    if (this.watched.has(lemma)) this.nextAim = aiming.backOff * spent;
    return !this.watched.has(lemma);
  }

  private walk(count: number): Iterable<Block> {
    const turn = Math.floor(count / KINDS.length);
    const { from, isPlanned } = KINDS[count % KINDS.length];
    const latest = from === 'latest' ? this.latest : undefined;
    const walks = this.walksIn(latest?.size ?? USUAL + Number(turn % 3 === 1)) ?? this.walksIn(USUAL)!;
    const { starts } = walks;
    const telling = from === 'telling' ? this.samples.someTelling(starts.first.layout, turn) : undefined;
    const like = latest?.state;
    return walks.walk(telling ?? (isPlanned ? starts.planned(walks.rare, like) : starts.drawn(like)));
  }

  private follow(run: Iterable<Block>): void {
    const { samples } = this;
    const blocks = [...run];
    for (const block of blocks) samples.add(block);
    for (const one of this.watched)
      if (samples.findIn(one.pattern ?? this.denialOf(one), blocks)) this.broken(one);
  }

  private denialOf({ formula }: Candidate): Pattern {
    const predicate = this.vocabulary.predicates.findLastIndex((one) => one.formula === formula);
    return { sorts: [NO_SORT], items: [itemOf(NO_SORT, [{ predicate, variables: [], flip: -1 }], 0)] };
  }
}

/** A lemma is most at risk where it was found. And the states that told most lead on to more that are rare. */
const KINDS: readonly { readonly from?: 'latest' | 'telling'; readonly isPlanned?: boolean }[] = [
  {},
  { isPlanned: true },
  { from: 'latest' },
  { from: 'telling' },
  { from: 'latest', isPlanned: true },
];
