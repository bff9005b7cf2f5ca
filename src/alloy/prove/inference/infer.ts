// Strengthens goals until they are inductive in small instances.
//
// Each counterexample to induction starts in some state. The lightest pattern that occurs there, and in no sample, is
// denied from then on. If there is none, no invariant of such lemmas excludes the state, so none excludes its successor
// either: both count as reachable, and the lemmas that they break are dropped. If that is a goal, heavier ones are allowed.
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
import { itemOf, kindOf, NO_SORT, splits, tidied, weightOf, type Pattern } from './patterns.js';
import { Samples, type Block } from './samples.js';
import { separate } from './separate.js';
import { layoutOf, type Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';
import { Walks } from './walks.js';

const log = (...a: unknown[]): void => void (process.env.LOG && console.error((performance.now() / 1000).toFixed(1), ...a));
const spent: Record<string, [number, number, number]> = {};
if (process.env.LOG) process.on('exit', () => console.error(Object.entries(spent).map(([k, [n, ms, s]]) => `${k} ${n}x ${ms.toFixed(0)}ms ${(s / 1e6).toFixed(0)}M`).join(', ')));

interface Size {
  readonly walks: Walks;
  readonly steps: Consecution;
}

/** In so many sizes, the smallest first, no step breaks a candidate where these hold. */
interface Support {
  readonly sizes: number;
  readonly needs: readonly Candidate[];
}

export class Inference {
  private readonly goals: readonly Candidate[];
  /** Those that no sample breaks. Only those that a goal comes to need are examined. */
  private readonly believed = new Set<Candidate>();
  private seeds: readonly Candidate[];
  private readonly supports = new Map<Candidate, Support>();
  private readonly banned = new Set<string>();
  private readonly samples: Samples;
  private readonly made: Size[] = [];
  private sizesUsed = 1 + inference.growth;
  private heaviest = inference.weight.least;
  private isRefuted = false;
  private readonly stepsAtFirst: number;
  private walking = 0;
  private walks = 0;

  constructor(
    private readonly sizes: Sizes,
    private readonly vocabulary: Vocabulary,
    private readonly demands: Goals,
    seeds: readonly Expr[],
  ) {
    this.stepsAtFirst = sizes.budget.steps;
    this.samples = new Samples(sizes.budget);
    this.goals = [...demands.states, ...demands.steps].map((formula) => ({ formula, weight: 0 }));
    this.seeds = seeds.map((formula) => ({ formula, weight: hasPaths(formula) ? inference.weight.least : 1 }));
    for (const one of [...this.goals.slice(0, demands.states.length), ...this.seeds]) this.believed.add(one);
  }

  private T<A>(name: string, f: () => A): A {
    const [t, s] = [performance.now(), this.sizes.budget.steps];
    try { return f(); } finally { const r = (spent[name] ??= [0, 0, 0]); r[0]++; r[1] += performance.now() - t; r[2] += s - this.sizes.budget.steps; }
  }

  /** Those that no sample is known to break, the lightest first. */
  get lemmas(): Expr[] {
    return this.known().flatMap((one) => (this.goals.includes(one) ? [] : one.formula));
  }

  /** An invariant of the small instances, with the goals about states; nothing, if there is none to be had. */
  next(): Expr[] | undefined {
    while (!this.isRefuted) {
      this.T('walk', () => this.sample());
      const sizesOf = (one: Candidate): number => this.supports.get(one)?.sizes ?? 0;
      const open = this.needed().filter((one) => sizesOf(one) < this.sizesUsed);
      if (open.length === 0) return this.T('fewest', () => this.fewest());
      // The heaviest is the most likely to be false.
      const [candidate] = open.sort((a, b) => sizesOf(a) - sizesOf(b) || b.weight - a.weight);
      if (this.believed.has(candidate) || this.goals.includes(candidate)) this.examine(candidate, sizesOf(candidate));
    }
    return undefined;
  }

  /** What holds of few atoms may fail of more. Returns whether this does, in one more size. */
  doubt(formula: Expr): boolean {
    const candidate = this.needed().find((one) => one.formula === formula);
    const index = this.sizesUsed;
    if (!candidate || this.sizes.smallest + index > inference.largest) return false;
    const known = this.needed().filter((one) => this.believed.has(one));
    if (typeof this.size(index).steps.check(candidate, known, inference.glance) !== 'function') return false;
    this.sizesUsed++;
    return true;
  }

  /** Goes on without a lemma that could not be proved, or any like it. Returns false if it is a goal. */
  ban(formula: Expr): boolean {
    const lemma = [...this.believed].find((one) => one.formula === formula && !this.goals.includes(one));
    if (!lemma) return false;
    if (lemma.pattern) this.banned.add(kindOf(lemma.pattern));
    this.seeds = this.seeds.filter((one) => one !== lemma);
    this.drop(lemma);
    return true;
  }

  private size(index: number): Size {
    const { sizes, vocabulary, demands } = this;
    if (this.made[index]) return this.made[index];
    const instances = sizes.at(sizes.smallest + index);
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

  /** Those that have been examined first, and then the lightest. */
  private known(): Candidate[] {
    const isNew = (one: Candidate): number => Number(!this.supports.has(one) && !this.goals.includes(one));
    return [...this.believed].sort((a, b) => isNew(a) - isNew(b) || a.weight - b.weight);
  }

  private sample(): void {
    const { budget } = this.sizes;
    const { share, least } = inference.walk;
    while (!this.isRefuted && (this.walks < least || this.walking <= share * (this.stepsAtFirst - budget.steps))) {
      const { steps } = budget;
      const { walks } = this.size(this.walks % this.sizesUsed);
      // The states that told most were the rarest, and so lead on to more that are new.
      const turn = Math.floor(this.walks++ / this.sizesUsed);
      const rare = turn % 2 === 0 ? undefined : this.samples.rare(walks.first.layout, turn >> 1);
      this.follow(walks.walk(rare ?? walks.firstStates()));
      this.walking += steps - budget.steps + 1;
    }
  }

  private follow(run: Iterable<Block>): void {
    const blocks = [...run];
    for (const block of blocks.slice(1)) this.samples.add(block);
    for (const one of this.brokenIn(blocks)) {
      this.seeds = this.seeds.filter((seed) => seed !== one);
      if (this.goals.includes(one)) this.isRefuted = true;
      else this.drop(one);
    }
  }

  private brokenIn(blocks: readonly Block[]): Candidate[] {
    const { predicates } = this.vocabulary;
    const denialOf = ({ formula }: Candidate): Pattern => {
      const predicate = predicates.findLastIndex((one) => one.formula === formula);
      return { sorts: [NO_SORT], items: [itemOf(NO_SORT, [{ predicate, variables: [], flip: -1 }], 0)] };
    };
    return [...this.believed].filter((one) => this.samples.findIn(one.pattern ?? denialOf(one), blocks));
  }

  private examine(candidate: Candidate, index: number): void {
    const { walks, steps } = this.size(index);
    const { first } = walks;
    if (this.believed.has(candidate)) {
      const values = this.T('base', () => first.traces.satisfy([first.traces.initial, first.fails(candidate)], inference.run));
      if (typeof values !== 'string') {
        log('  not initial');
        return this.follow(walks.walk(walks.blockOf([values])));
      }
    }
    const known = this.known();
    const check = (given: readonly Candidate[]): ReturnType<Consecution['check']> =>
      this.T('check' + index, () => steps.check(candidate, given, index === 0 ? inference.step : inference.glance));
    // What served in a smaller instance is tried first.
    const needed = this.needed();
    const usual = index === 0 ? undefined : check(known.filter((one) => needed.includes(one)));
    const answer = usual === undefined || typeof usual === 'function' ? check(known) : usual;
    if (typeof answer === 'function') return this.exclude(candidate, known, this.T('shrink', () => steps.shrunk(candidate, known, answer)), index);
    if (answer === 'unknown' && index === 0) throw new Limit('the search for an invariant met a question that is too hard');
    const needs = answer === 'unknown' ? this.supports.get(candidate)!.needs : this.T('lean' + index, () => this.lean(candidate, answer, steps));
    log('kept', index, answer === 'unknown' ? '?' : '', this.id(candidate), needs.map((one) => this.id(one)).join());
    this.supports.set(candidate, { sizes: index + 1, needs });
  }

  private ids = new Map<Candidate, number>();
  private id(one: Candidate): string {
    if (!this.ids.has(one)) this.ids.set(one, this.ids.size);
    return `#${this.ids.get(one)}`;
  }

  /** With as few as can be of those that nothing needs yet, since each brings questions of its own. */
  private lean(candidate: Candidate, core: readonly Candidate[], steps: Consecution): readonly Candidate[] {
    const old = this.needed().filter((one) => this.believed.has(one));
    let needs = core;
    for (const one of core.toReversed()) {
      if (old.includes(one) || !needs.includes(one)) continue;
      const others = [...old, ...needs.filter((other) => other !== one && !old.includes(other))];
      const answer = steps.check(candidate, others, inference.lean);
      if (Array.isArray(answer)) needs = answer;
    }
    return needs;
  }

  private exclude(candidate: Candidate, known: readonly Candidate[], values: Values, index: number): void {
    const { vocabulary, samples, banned } = this;
    const { budget } = this.sizes;
    const { steps } = this.size(index);
    const variants = this.T('variants', () => steps.variants(candidate, known, values));
    const diagram = this.T('diagram', () => new Diagram(vocabulary, variants, budget));
    const isAllowed = (pattern: Pattern): boolean => !banned.has(kindOf(pattern));
    const s0 = budget.steps;
    const [found] = this.T('separate', () => separate(diagram, this.heaviest, samples, budget, isAllowed, 1));
    const info = `[${index} ${diagram.sorts.length - 1}a ${diagram.items.length}i ${((s0 - budget.steps) / 1e6).toFixed(1)}M ${samples.count}s]`;
    if (found) {
      const pattern = this.T('general', () => this.general(tidied(found)));
      const lemma = { formula: lemmaOf(pattern, vocabulary), pattern, weight: weightOf(pattern) };
      this.believed.add(lemma);
      log('for', this.id(candidate), info, this.id(lemma), `w${weightOf(found)}`, printExpr(lemma.formula));
    } else if (!this.goals.includes(candidate)) {
      log('stuck', this.id(candidate), info);
      const blocks = [steps.before, steps.after].map((tables) => samples.assume(tables.layout, tables.read(values)));
      for (const one of this.brokenIn(blocks)) if (!this.goals.includes(one)) this.drop(one);
    } else { log('GOAL stuck', info, this.heaviest); this.widen(); }
  }

  /** A small state has one atom in several roles. Each role gets a variable of its own, if the samples allow. */
  private general(pattern: Pattern): Pattern {
    for (const split of splits(pattern, inference.places))
      if (!this.samples.find(split)) return this.general(tidied(split));
    return pattern;
  }

  private widen(): void {
    this.heaviest += inference.weight.step;
    this.isRefuted = this.heaviest > inference.weight.most;
    this.samples.forgetAssumed();
    for (const seed of this.seeds) this.believed.add(seed);
  }

  private drop(lemma: Candidate): void {
    log('  drop', this.id(lemma));
    this.believed.delete(lemma);
    for (const [one, { needs }] of this.supports) if (one === lemma || needs.includes(lemma)) this.supports.delete(one);
  }

  /** Without each lemma, the heaviest first, that the others can do without. */
  private fewest(): Expr[] {
    const { supports, goals, believed } = this;
    const { steps } = this.size(inference.growth);
    for (const lemma of this.needed().sort((a, b) => b.weight - a.weight)) {
      const needed = this.needed();
      if (goals.includes(lemma) || !needed.includes(lemma)) continue;
      const rest = needed.filter((one) => one !== lemma && believed.has(one)).sort((a, b) => a.weight - b.weight);
      const mended = new Map<Candidate, Candidate[]>();
      const isMended = (one: Candidate): boolean => {
        if (one === lemma || !supports.get(one)!.needs.includes(lemma)) return true;
        if (typeof this.size(0).steps.check(one, rest, inference.lean) === 'function') return false;
        const answer = steps.check(one, rest, inference.glance);
        return Array.isArray(answer) && mended.set(one, answer).size > 0;
      };
      if (needed.every(isMended)) for (const [one, needs] of mended) supports.set(one, { ...supports.get(one)!, needs });
    }
    log('FOUND', this.needed().length, this.needed().map((one) => this.id(one)).join());
    return this.needed().flatMap((one) => (believed.has(one) ? one.formula : []));
  }
}
