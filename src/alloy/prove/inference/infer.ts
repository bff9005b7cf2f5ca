// Strengthens goals until they are inductive in small instances.
//
// Each counterexample to induction starts in some state. The lightest pattern that occurs there, and in no sample, is
// denied from then on. A lemma is examined only once a goal rests on it. It goes if a sample breaks it, or if one of its
// own counterexamples has no such pattern; and if that happens to a goal, heavier patterns are allowed.
import type { Expr } from '../../frontend/model.js';
import { hasPaths } from '../../expressions/uses.js';
import { printExpr } from '../../expressions/print.js';
import { Limit } from '../../refute/limit.js';
import { inference } from '../budgets.js';
import type { Goals } from '../induction/instances.js';
import type { Sizes } from '../induction/sizes.js';
import type { Values } from '../induction/traces.js';
import { Consecution } from './consecution.js';
import { Diagram } from './diagram.js';
import { lemmaOf } from './lemmas.js';
import { itemOf, keyOf, kindOf, NO_SORT, splits, tidied, weightOf, type Pattern } from './patterns.js';
import { Samples, type Block } from './samples.js';
import { separate, type Limits } from './separate.js';
import { layoutOf, type Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';
import { Walks } from './walks.js';

const log = (...a: unknown[]): void =>
  void (
    process.env.LOG &&
    process
      .getBuiltinModule('fs')
      .writeSync(2, [(performance.now() / 1000).toFixed(1), ...a].join(' ') + '\n')
  );
const spent: Record<string, [number, number, number]> = {};
if (process.env.LOG)
  process.on('exit', () =>
    console.error(
      Object.entries(spent)
        .map(([k, [n, ms, s]]) => `${k} ${n}x ${ms.toFixed(0)}ms ${(s / 1e6).toFixed(0)}M`)
        .join(', '),
    ),
  );

interface Size {
  readonly walks: Walks;
  readonly steps: Consecution;
}

/** In so many sizes, the smallest first, no step breaks a candidate where these hold. */
interface Support {
  readonly sizes: number;
  readonly needs: readonly Candidate[];
}

/** One size below the usual, the usual, and one above. */
const SIZES = 3;

export class Inference {
  private readonly goals: readonly Candidate[];
  /** Those that no sample breaks. */
  private readonly believed = new Set<Candidate>();
  private seeds: readonly Candidate[];
  private readonly supports = new Map<Candidate, Support>();
  /** The keys of patterns that nothing light enough supports, and the kinds of those that could not be proved. */
  private readonly unsupported = new Set<string>();
  private readonly unproved = new Set<string>();
  private readonly samples: Samples;
  private readonly made: Size[] = [];
  /** How often the limits on a lemma have been raised. More effort starts higher, and goes further. */
  private level: number;
  private readonly lastLevel: number;
  private isRefuted = false;
  private readonly stepsAtFirst: number;
  private walking = 0;
  private walks = 0;
  /** Where the last counterexample to induction began. */
  private latest: { readonly index: number; readonly state: Int32Array } | undefined;

  constructor(
    private readonly sizes: Sizes,
    private readonly vocabulary: Vocabulary,
    private readonly demands: Goals,
    seeds: readonly Expr[],
  ) {
    this.stepsAtFirst = sizes.budget.steps;
    const more = Math.max(0, Math.round(Math.log2(this.stepsAtFirst / inference.total)));
    [this.level, this.lastLevel] = [Math.min(more, 1), inference.levels + 2 * more];
    this.samples = new Samples(sizes.budget, 1 + more);
    this.goals = [...demands.states, ...demands.steps].map((formula) => ({ formula, weight: 0 }));
    this.seeds = seeds.map((formula) => ({
      formula,
      weight: hasPaths(formula) ? inference.weight.least : 1,
    }));
    for (const one of [...this.goals.slice(0, demands.states.length), ...this.seeds]) this.believed.add(one);
  }

  private T<A>(name: string, f: () => A): A {
    const [t, s] = [performance.now(), this.sizes.budget.steps];
    try {
      return f();
    } finally {
      const r = (spent[name] ??= [0, 0, 0]);
      r[0]++;
      r[1] += performance.now() - t;
      r[2] += s - this.sizes.budget.steps;
    }
  }
  private ids = new Map<Candidate, number>();
  private id(one: Candidate): string {
    if (!this.ids.has(one)) this.ids.set(one, this.ids.size);
    return `#${this.ids.get(one)}`;
  }

  /** Those that no sample is known to break, the lightest first. */
  get lemmas(): Expr[] {
    return this.known().flatMap((one) => (this.goals.includes(one) ? [] : one.formula));
  }

  /** An invariant of the small instances, with the goals about states; nothing, if there is none to be had. */
  next(progress?: (news: string) => void): Expr[] | undefined {
    while (!this.isRefuted) {
      this.T('walk', () => this.sample());
      const sizesOf = (one: Candidate): number => this.supports.get(one)?.sizes ?? 0;
      const open = this.needed().filter((one) => sizesOf(one) < SIZES);
      if (open.length === 0) {
        log('FOUND', this.held().length);
        return this.held().map(({ formula }) => formula);
      }
      const spent = Math.floor(100 * (1 - this.sizes.budget.steps / this.stepsAtFirst));
      progress?.(
        `${spent}% of the search for an invariant: ${this.believed.size} lemmas, ${this.held().length} of them needed, ${open.length} to examine`,
      );
      // The heaviest is the most likely to be false.
      const [candidate] = open.sort((a, b) => sizesOf(a) - sizesOf(b) || b.weight - a.weight);
      if (!this.isRefuted) this.examine(candidate, sizesOf(candidate));
    }
    return undefined;
  }

  /** Looks harder, and in one more size, for a step that breaks what could not be proved. Returns whether it found one. */
  doubt(formula: Expr): boolean {
    const candidate = this.needed().find((one) => one.formula === formula);
    for (let index = 1; candidate && index <= SIZES; index++) {
      if (
        typeof this.T('doubt', () => this.size(index).steps.check(candidate, this.held(), inference.step)) !==
        'function'
      )
        continue;
      while (this.isWanted(candidate) && !this.examine(candidate, index, inference.step)) this.sample();
      return true;
    }
    return false;
  }

  /**
   * For a conjunct that could not be proved: goes on without a lemma that takes part, or any like it. Returns false if
   * only goals do. In turns that is the longest, and the first heavy one, which the later ones may only prop up.
   */
  ban(formula: Expr): boolean {
    const failed = this.needed().filter((one) => one.formula === formula);
    const needs = failed.flatMap((one) => (hasPaths(formula) ? [] : (this.supports.get(one)?.needs ?? [])));
    const lengthOf = (one: Candidate): number => printExpr(one.formula).length;
    const [longest] = [...failed, ...needs].filter((one) => !this.goals.includes(one)).sort((a, b) => lengthOf(b) - lengthOf(a));
    const held = this.held();
    const first = [...this.believed].find((one) => held.includes(one) && one.pattern && one.weight >= inference.weight.heavy);
    const lemma = (this.unproved.size % 2 === 1 ? first : undefined) ?? longest;
    if (!lemma) return false;
    if (lemma.pattern) this.unproved.add(kindOf(lemma.pattern));
    this.seeds = this.seeds.filter((one) => one !== lemma);
    this.drop(lemma);
    return true;
  }

  /** Goes on without each lemma, the heaviest first, that the others seem to do without. Returns whether any went. */
  trim(): boolean {
    const before = this.held();
    for (const lemma of before.toReversed()) {
      const held = this.held();
      if (this.goals.includes(lemma) || !held.includes(lemma)) continue;
      const supports = this.supportsWithin(
        held.filter((one) => one !== lemma),
        inference.glance,
      );
      for (const [one, needs] of supports ?? []) this.supports.set(one, { ...this.supports.get(one)!, needs });
    }
    return this.held().length < before.length;
  }

  /** Whether, as far as a short search can tell, these are inductive and give the goals. */
  suffice(formulas: readonly Expr[]): boolean {
    return (
      this.supportsWithin(
        this.held().filter(({ formula }) => formulas.includes(formula)),
        inference.lean,
      ) !== undefined
    );
  }

  /** For the goals and those of `held` that rest on others: what they need instead. Nothing, if a step then breaks one. */
  private supportsWithin(
    held: readonly Candidate[],
    steps: number,
  ): Map<Candidate, readonly Candidate[]> | undefined {
    const isAtRisk = (one: Candidate): boolean =>
      this.supports.get(one)!.needs.some((other) => !held.includes(other));
    const found = new Map([...this.goals, ...held].filter(isAtRisk).map((one) => [one, held]));
    for (let index = 0; index <= SIZES; index++) {
      for (const one of found.keys()) {
        if (index >= this.supports.get(one)!.sizes) continue;
        const answer = this.size(index).steps.check(one, held, steps);
        if (typeof answer === 'function') return undefined;
        found.set(one, answer === 'unknown' ? held : answer);
      }
    }
    return found;
  }

  private size(index: number): Size {
    const { sizes, vocabulary, demands } = this;
    if (this.made[index]) return this.made[index];
    const instances = sizes.at(sizes.smallest - 1 + index);
    const layout = layoutOf(instances.pair, vocabulary);
    const steps = new Consecution(instances, vocabulary, layout, demands.steps);
    return (this.made[index] = { walks: new Walks(instances, vocabulary, layout), steps });
  }

  /** The goals, and all that they rest on so far. */
  private needed(): Candidate[] {
    const needed = new Set(this.goals);
    for (const one of needed) for (const other of this.supports.get(one)?.needs ?? []) needed.add(other);
    return [...needed];
  }

  /** The same, without the goals about steps, and the lightest first. */
  private held(): Candidate[] {
    return this.needed()
      .filter((one) => this.believed.has(one))
      .sort((a, b) => a.weight - b.weight);
  }

  private isWanted(candidate: Candidate): boolean {
    return !this.isRefuted && (this.believed.has(candidate) || this.goals.includes(candidate));
  }

  /** Those that have been examined first, and then the lightest. */
  private known(): Candidate[] {
    const isNew = (one: Candidate): number => Number(!this.supports.has(one) && !this.goals.includes(one));
    return [...this.believed].sort((a, b) => isNew(a) - isNew(b) || a.weight - b.weight);
  }

  private sample(): void {
    const { budget } = this.sizes;
    const { share, least } = inference.walk;
    while (
      !this.isRefuted &&
      (this.walks < least || this.walking <= share * (this.stepsAtFirst - budget.steps))
    ) {
      const { steps } = budget;
      this.follow(this.walk(this.walks++));
      this.walking += steps - budget.steps + 1;
    }
  }

  private walk(count: number): Iterable<Block> {
    const [kind, turn] = [count % 5, Math.floor(count / 5)];
    // A lemma is most at risk where it was found. And the states that told most lead on to more that are rare.
    const latest = kind === 2 || kind === 4 ? this.latest : undefined;
    const { walks } = this.size(latest?.index ?? (turn % 3 === 1 ? 2 : 1));
    const { starts } = walks;
    const rare = kind === 3 ? this.samples.rare(starts.first.layout, turn) : undefined;
    return walks.walk(
      rare ?? (kind === 1 || kind === 4 ? starts.planned(latest?.state) : starts.drawn(latest?.state)),
    );
  }

  private follow(run: Iterable<Block>): void {
    const { predicates } = this.vocabulary;
    const denialOf = ({ formula }: Candidate): Pattern => {
      const predicate = predicates.findLastIndex((one) => one.formula === formula);
      return { sorts: [NO_SORT], items: [itemOf(NO_SORT, [{ predicate, variables: [], flip: -1 }], 0)] };
    };
    const blocks = [...run];
    for (const block of blocks) this.samples.add(block);
    for (const one of this.believed) {
      if (!this.samples.findIn(one.pattern ?? denialOf(one), blocks)) continue;
      this.seeds = this.seeds.filter((seed) => seed !== one);
      if (this.goals.includes(one)) this.isRefuted = true;
      else this.drop(one);
    }
  }

  /** Returns whether it now has support in this size. */
  private examine(
    candidate: Candidate,
    index: number,
    patience = index === 0 ? inference.step : inference.glance,
  ): boolean {
    const { steps } = this.size(index);
    if (this.believed.has(candidate) && this.failsAtFirst(candidate, index)) return false;
    const known = this.known();
    const check = (given: readonly Candidate[]): ReturnType<Consecution['check']> =>
      this.T('check' + index, () => steps.check(candidate, given, patience));
    // What served in a smaller instance is tried first.
    const usual = index === 0 ? undefined : check(this.held());
    const answer = usual === undefined || typeof usual === 'function' ? check(known) : usual;
    if (typeof answer === 'function')
      return (
        this.exclude(
          candidate,
          known,
          this.T('shrink', () => steps.shrunk(candidate, known, answer)),
          index,
        ),
        false
      );
    if (answer === 'unknown' && index === 0)
      throw new Limit('the search for an invariant met a question that is too hard');
    const core = answer === 'unknown' ? (usual === answer ? this.held() : known) : answer;
    const needs =
      usual === answer && answer === 'unknown'
        ? (this.supports.get(candidate)?.needs ?? core)
        : this.T('lean' + index, () => this.lean(candidate, core, steps));
    log(
      'kept',
      index,
      answer === 'unknown' ? '?' : '',
      this.id(candidate),
      needs.map((one) => this.id(one)).join(),
    );
    this.supports.set(candidate, { sizes: index + 1, needs });
    return true;
  }

  /** Runs set out from first states that break it. Returns whether there are any. */
  private failsAtFirst(candidate: Candidate, index: number): boolean {
    const { walks } = this.size(index);
    const from = this.T('base', () => walks.starts.having(walks.starts.first.fails(candidate)));
    if (from.lanes !== 0) this.T('provoke', () => this.follow(walks.walk(from)));
    return from.lanes !== 0;
  }

  /** Runs set out from first states that have the unchanging part of its pattern, in the least size that has any. */
  private provoke(lemma: Candidate & { readonly pattern: Pattern }, least: number): void {
    const { sorts, items } = lemma.pattern;
    const fixed = items.filter(({ literals }) =>
      literals.every(({ predicate }) => this.vocabulary.predicates[predicate].isStatic),
    );
    const setting = { ...lemma, pattern: { sorts, items: fixed } };
    if (this.failsAtFirst(lemma, least) || fixed.length < 2) return;
    for (let index = least; index <= SIZES && !this.failsAtFirst(setting, index); index++);
  }

  /** With as few as can be of those that nothing needs yet, since each brings questions of its own. */
  private lean(candidate: Candidate, core: readonly Candidate[], steps: Consecution): readonly Candidate[] {
    const old = this.held();
    let needs = core;
    for (const one of core.toReversed()) {
      if (old.includes(one) || !needs.includes(one)) continue;
      const rest = needs.filter((other) => other !== one);
      const answer = steps.check(
        candidate,
        [...old, ...rest.filter((other) => !old.includes(other))],
        inference.lean,
      );
      if (typeof answer !== 'function') needs = answer === 'unknown' ? rest : answer;
    }
    return needs;
  }

  private exclude(candidate: Candidate, known: readonly Candidate[], values: Values, index: number): void {
    const { vocabulary, samples } = this;
    const { budget } = this.sizes;
    const { steps } = this.size(index);
    this.latest = { index, state: steps.before.read(values) };
    const variants = this.T('variants', () => steps.variants(candidate, known, values));
    const diagram = this.T('diagram', () => new Diagram(vocabulary, variants, budget));
    const s0 = budget.steps;
    const found = this.T('separate', () =>
      separate(
        diagram,
        { ...this.limits, isAllowed: (one) => this.isAllowed(this.general(tidied(one))) },
        samples,
        budget,
      ),
    );
    const info = `[${index} ${diagram.sorts.length - 1}a ${diagram.items.length}i ${((s0 - budget.steps) / 1e6).toFixed(1)}M ${samples.count}s]`;
    if (found) {
      const pattern = this.T('general', () => this.general(tidied(found)));
      const lemma = { formula: lemmaOf(pattern, vocabulary), pattern, weight: weightOf(pattern) };
      this.believed.add(lemma);
      this.provoke(lemma, Math.max(1, index));
      log('for', this.id(candidate), info, this.id(lemma), `w${weightOf(found)}`, printExpr(lemma.formula));
    } else if (!this.goals.includes(candidate)) {
      log('stuck', this.id(candidate), info);
      if (candidate.pattern) this.unsupported.add(keyOf(candidate.pattern));
      if (candidate.pattern)
        samples.assume(steps.after.layout, steps.after.read(values), candidate.weight - 1);
      this.drop(candidate);
    } else {
      log('GOAL stuck', info, this.limits);
      this.widen();
    }
  }

  private get limits(): Omit<Limits, 'isAllowed'> {
    const { weight, separation, levels } = inference;
    const level = Math.min(this.level, levels);
    return { heaviest: weight.least + level * weight.step, steps: separation.steps << level };
  }

  private isAllowed(pattern: Pattern): boolean {
    const words = pattern.items.map(({ literals }) => this.vocabulary.predicates[literals[0].predicate]);
    // A cause goes with one effect alone.
    const effects = words.filter(({ isCause, isStatic }) => !isCause && !isStatic);
    if (words.some(({ isCause }) => isCause) && (effects.length !== 1 || words.length > 4)) return false;
    return !this.unsupported.has(keyOf(pattern)) && !this.unproved.has(kindOf(pattern));
  }

  /** A small state has one atom in several roles. Each role gets a variable of its own, if the samples allow. */
  private general(pattern: Pattern): Pattern {
    for (const split of splits(pattern, inference.places, this.vocabulary.isRecord))
      if (this.isAllowed(split) && !this.samples.find(split)) return this.general(tidied(split));
    return pattern;
  }

  private widen(): void {
    this.isRefuted = ++this.level > this.lastLevel;
    this.unsupported.clear();
    this.samples.forgetAssumed();
    for (const seed of this.seeds) this.believed.add(seed);
  }

  private drop(lemma: Candidate): void {
    log('  drop', this.id(lemma));
    this.believed.delete(lemma);
    for (const [one, { needs }] of this.supports)
      if (one === lemma || needs.includes(lemma)) this.supports.delete(one);
  }
}
