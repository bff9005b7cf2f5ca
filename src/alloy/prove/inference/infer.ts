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
import { Beliefs } from './beliefs.js';
import { Consecution } from './consecution.js';
import { Learner } from './learner.js';
import { kindOf } from './patterns.js';
import { Sampler, SIZES } from './sampler.js';
import { Samples } from './samples.js';
import type { Candidate } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

export class Inference {
  private readonly beliefs: Beliefs;
  private readonly sampler: Sampler;
  private readonly learner: Learner;
  /** Those that the model states, unless they have proved false. */
  private readonly seeds: Set<Candidate>;
  private readonly steps: Consecution[] = [];
  private readonly stepsAtFirst: number;
  private isHopeless = false;

  constructor(
    private readonly sizes: Sizes,
    private readonly vocabulary: Vocabulary,
    private readonly demands: Goals,
    seeds: readonly Expr[],
  ) {
    const { budget } = sizes;
    const more = Math.max(0, Math.round(Math.log2(budget.steps / inference.total)));
    const samples = new Samples(budget, 1 + more);
    const goals = [...demands.states, ...demands.steps].map((formula) => ({ formula, weight: 0 }));
    this.stepsAtFirst = budget.steps;
    this.seeds = new Set(
      seeds.map((formula) => ({ formula, weight: hasPaths(formula) ? inference.weight.least : 1 })),
    );
    this.beliefs = new Beliefs(goals);
    for (const one of [...goals.slice(0, demands.states.length), ...this.seeds]) this.beliefs.all.add(one);
    this.learner = new Learner(vocabulary, samples, budget, more);
    this.sampler = new Sampler(sizes, vocabulary, samples, this.beliefs.all, (broken) => this.reject(broken));
  }

  /** Those that no sample is known to break. */
  get lemmas(): Expr[] {
    return this.beliefs.known().flatMap((one) => (this.beliefs.isGoal(one) ? [] : one.formula));
  }

  /** An invariant of the small instances, with the goals about states; nothing, if there is none to be had. */
  next(progress?: (news: string) => void): Expr[] | undefined {
    const { beliefs } = this;
    for (this.sampler.catchUp(); !this.isHopeless; this.sampler.catchUp()) {
      const open = beliefs.needed().filter((one) => beliefs.sizesOf(one) < SIZES);
      if (open.length === 0) return beliefs.held().map(({ formula }) => formula);
      const spent = Math.floor(100 * (1 - this.sizes.budget.steps / this.stepsAtFirst));
      progress?.(
        `${spent}% of the search for an invariant: ${beliefs.all.size} lemmas, ${beliefs.held().length} of them needed, ${open.length} to examine`,
      );
      // The heaviest is the most likely to be false.
      const [candidate] = open.sort((a, b) => beliefs.sizesOf(a) - beliefs.sizesOf(b) || b.weight - a.weight);
      const size = beliefs.sizesOf(candidate);
      this.examine(candidate, size, size === 0 ? inference.step : inference.glance);
    }
    return undefined;
  }

  /** Looks harder, and in one more size, for a step that breaks what could not be proved. Returns whether it found one. */
  doubt(formula: Expr): boolean {
    const { beliefs } = this;
    const candidate = beliefs.needed().find((one) => one.formula === formula);
    const isWanted = (one: Candidate): boolean =>
      !this.isHopeless && (beliefs.all.has(one) || beliefs.isGoal(one));
    for (let size = 1; candidate && size <= SIZES; size++) {
      if (typeof this.stepsIn(size)?.check(candidate, beliefs.held(), inference.step) !== 'function')
        continue;
      while (isWanted(candidate) && !this.examine(candidate, size, inference.step)) this.sampler.catchUp();
      return true;
    }
    return false;
  }

  /**
   * For a conjunct that could not be proved: goes on without a lemma that takes part, or any like it. Returns false if
   * only goals do. In turns that is the longest, and the first heavy one, which the later ones may only prop up.
   */
  ban(formula: Expr): boolean {
    const { beliefs } = this;
    const { unproved } = this.learner;
    const failed = beliefs.needed().filter((one) => one.formula === formula);
    const needs = failed.flatMap((one) =>
      hasPaths(formula) ? [] : (beliefs.supports.get(one)?.needs ?? []),
    );
    const lengthOf = (one: Candidate): number => printExpr(one.formula).length;
    const [longest] = [...failed, ...needs]
      .filter((one) => !beliefs.isGoal(one))
      .sort((a, b) => lengthOf(b) - lengthOf(a));
    const held = beliefs.held();
    const first = [...beliefs.all].find(
      (one) => held.includes(one) && one.pattern && one.weight >= inference.weight.heavy,
    );
    const lemma = (unproved.size % 2 === 1 ? first : undefined) ?? longest;
    if (lemma?.pattern) unproved.add(kindOf(lemma.pattern));
    if (lemma) this.reject(lemma);
    return lemma !== undefined;
  }

  /** Goes on without each lemma, the heaviest first, that the others seem to do without. Returns whether any went. */
  trim(): boolean {
    const { beliefs } = this;
    const before = beliefs.held();
    for (const lemma of before.toReversed()) {
      const held = beliefs.held();
      if (beliefs.isGoal(lemma) || !held.includes(lemma)) continue;
      const rest = held.filter((one) => one !== lemma);
      for (const [one, needs] of this.needsWithin(rest, inference.glance) ?? [])
        beliefs.supports.set(one, { sizes: beliefs.sizesOf(one), needs });
    }
    return beliefs.held().length < before.length;
  }

  /** Whether, as far as a short search can tell, these are inductive and give the goals. */
  suffice(formulas: readonly Expr[]): boolean {
    const held = this.beliefs.held().filter(({ formula }) => formulas.includes(formula));
    return this.needsWithin(held, inference.lean) !== undefined;
  }

  /** For the goals and those of `held` that rest on others: what they need instead. Nothing, if a step then breaks one. */
  private needsWithin(
    held: readonly Candidate[],
    steps: number,
  ): Map<Candidate, readonly Candidate[]> | undefined {
    const { beliefs } = this;
    const isAtRisk = (one: Candidate): boolean =>
      beliefs.supports.get(one)!.needs.some((other) => !held.includes(other));
    const found = new Map([...beliefs.goals, ...held].filter(isAtRisk).map((one) => [one, held]));
    for (let size = 0; size <= SIZES; size++) {
      for (const one of found.keys()) {
        const answer = size < beliefs.sizesOf(one) ? this.stepsIn(size)?.check(one, held, steps) : undefined;
        if (typeof answer === 'function') return undefined;
        if (answer) found.set(one, answer === 'unknown' ? held : answer);
      }
    }
    return found;
  }

  private stepsIn(size: number): Consecution | undefined {
    const walks = this.sampler.walksIn(size);
    return (
      walks &&
      (this.steps[size] ??= new Consecution(
        walks.instances,
        this.vocabulary,
        walks.starts.first.layout,
        this.demands.steps,
      ))
    );
  }

  /** For good. */
  private reject(candidate: Candidate): void {
    this.seeds.delete(candidate);
    if (this.beliefs.isGoal(candidate)) this.isHopeless = true;
    else this.beliefs.drop(candidate);
  }

  /** Returns whether it now has support in this size. */
  private examine(candidate: Candidate, size: number, patience: number): boolean {
    const { beliefs } = this;
    const steps = this.stepsIn(size);
    if (beliefs.all.has(candidate) && this.sampler.failsAtFirst(candidate, size)) return false;
    const known = beliefs.known();
    // What served in a smaller instance is tried first, and stands unless it is seen to fail.
    const usual = size === 0 ? undefined : (steps?.check(candidate, beliefs.held(), patience) ?? 'unknown');
    const answer =
      usual === undefined || typeof usual === 'function' ? steps!.check(candidate, known, patience) : usual;
    if (typeof answer === 'function') {
      this.exclude(candidate, known, steps!.shrunk(candidate, known, answer), size);
      return false;
    }
    if (answer === 'unknown' && size === 0)
      throw new Limit('the search for an invariant met a question that is too hard');
    const needs =
      usual === 'unknown'
        ? (beliefs.supports.get(candidate)?.needs ?? beliefs.held())
        : this.lean(candidate, answer === 'unknown' ? known : answer, steps!);
    beliefs.supports.set(candidate, { sizes: size + 1, needs });
    return true;
  }

  /** With as few as can be of those that nothing needs yet, since each brings questions of its own. */
  private lean(candidate: Candidate, core: readonly Candidate[], steps: Consecution): readonly Candidate[] {
    const old = this.beliefs.held();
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

  private exclude(candidate: Candidate, known: readonly Candidate[], values: Values, size: number): void {
    const { beliefs, learner, sampler } = this;
    if (!beliefs.isGoal(candidate) && sampler.aimAt(candidate)) return;
    const steps = this.stepsIn(size)!;
    sampler.latest = { size, state: steps.before.read(values) };
    const lemma = learner.excluding(steps.variants(candidate, known, values));
    if (lemma) {
      beliefs.all.add(lemma);
      sampler.provoke(lemma, size);
    } else if (beliefs.isGoal(candidate)) {
      this.isHopeless = !learner.widen();
      for (const seed of this.seeds) beliefs.all.add(seed);
    } else {
      learner.giveUp(candidate, steps.after.layout, steps.after.read(values));
      beliefs.drop(candidate);
    }
  }
}
