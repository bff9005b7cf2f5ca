// Strengthens goals until they are inductive in small instances.
//
// Each counterexample to induction starts in some state. If a short clause tells that state from all that are known to
// be reachable, the clause joins the invariant. If none does, no invariant of such clauses excludes the state, so none
// excludes its successor either: that counts as reachable from then on, and the clauses that it breaks are dropped.
import type { Expr } from '../../frontend/model.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { Clauses, type Language } from './clauses.js';
import { hasPaths } from '../../expressions/uses.js';
import type { Goals, SmallInstances } from './instances.js';
import { States, type Sighting } from './states.js';
import type { State } from './template.js';
import type { Values } from './traces.js';
import type { Vocabulary } from './vocabulary.js';

export class Inference {
  /** Each with the goal or lemma that it is there for. */
  private readonly reasons = new Map<Expr, Expr>();
  private readonly reachable: State[] = [];
  private readonly readers = new Map<SmallInstances, States>();
  /** The steps that went into random runs, and into searches for a run that found none. */
  private readonly spent = { walking: 0, inVain: 0 };
  private readonly stepsAtFirst: number;
  private walks = 0;
  private earliest: Expr[] = [];
  private candidates: Expr[] = [];
  private clauses!: Clauses;

  /** `sizes` are the instances in which runs are sampled, the smallest first. */
  constructor(
    private readonly sizes: readonly SmallInstances[],
    private readonly vocabulary: Vocabulary,
    private readonly goals: Goals,
    private readonly budget: Budget,
  ) {
    this.stepsAtFirst = budget.steps;
  }

  get lemmas(): Expr[] {
    return [...this.reasons.keys()];
  }

  /** The lemmas, and the first few that were ever taken and are not known to be false. */
  get tried(): Expr[] {
    return [...this.earliest, ...this.lemmas];
  }

  /** Starts again, with no lemma. A seed is taken, where it serves, before any clause. */
  begin(language: Language, seeds: readonly Expr[]): void {
    this.clauses = new Clauses(this.vocabulary, language, this.reachable, this.budget);
    this.candidates = [...seeds];
    this.reasons.clear();
  }

  /** Goes on with these lemmas alone. */
  keep(lemmas: readonly Expr[]): void {
    for (const lemma of this.lemmas) if (!lemmas.includes(lemma)) this.reasons.delete(lemma);
  }

  /** Goes on without a lemma that could not be proved. */
  ban(lemma: Expr): void {
    this.clauses.ban(lemma);
    this.drop((one) => one === lemma);
  }

  /** Whether the goals are inductive in these instances, with the `lemmas` as they then are. */
  strengthen(instances: SmallInstances): boolean {
    const { goals, sizes } = this;
    const { pair } = instances;
    for (;;) {
      while (this.lemmas.length > 0 && !this.survive(instances, this.lemmas, 1));
      if (this.isOwed('walking')) {
        const steps = this.budget.steps;
        for (const seen of this.states(sizes[this.walks++ % sizes.length]).walk()) this.admit(seen, true);
        this.spent.walking += steps - this.budget.steps;
      }
      const invariant = [...goals.states, ...this.lemmas];
      const values = instances.escape(invariant, invariant, goals.steps);
      if (!values) return true;
      const broken = [...goals.steps, ...invariant].find((one) => !values(this.kept(instances, one)))!;
      if (this.exclude(instances, values, invariant, broken)) continue;
      if (goals.steps.includes(broken) || goals.states.includes(broken)) return false;
      this.admit({ states: this.states(instances), traces: pair, values, time: 1 }, false);
    }
  }

  private kept({ pair }: SmallInstances, formula: Expr): number {
    return pair.bit(formula, this.goals.steps.includes(formula) ? 0 : 1);
  }

  /** Whether the counterexample to induction is gone: a lemma excludes it, or what it breaks has proved false. */
  private exclude(
    instances: SmallInstances,
    values: Values,
    invariant: readonly Expr[],
    broken: Expr,
  ): boolean {
    const { pair } = instances;
    const states = this.states(instances);
    const bitsOf = (formulas: readonly Expr[]): number[] => formulas.map((one) => pair.bit(one, 0));
    const matters = states.relevant(
      values,
      bitsOf(invariant),
      this.kept(instances, broken),
      bitsOf(this.candidates),
    );
    const [state, relevant] = [values, matters].map((one) =>
      states.read({ states, traces: pair, values: one, time: 0 }),
    );
    const seeds = (allowed: Values): Expr[] =>
      this.candidates.filter((one) => !values(pair.bit(one, 0)) && allowed(pair.bit(one, 0)));
    // One that needs no further lemma keeps the invariant small.
    const best = (options: readonly Expr[]): Expr | undefined =>
      (options.length > 1 && options.find((one) => !instances.escape([...invariant, one], [one], []))) ||
      options[0];
    for (;;) {
      const lemma =
        best(seeds(matters).filter((one) => !hasPaths(one))) ??
        best(this.clauses.excluding(state, relevant)) ??
        best(seeds(matters)) ??
        best(this.clauses.excluding(state)) ??
        best(seeds(() => true));
      if (!lemma) return false;
      this.reasons.set(lemma, broken);
      if (this.earliest.length < inference.remembered) this.earliest.push(lemma);
      if (this.survive(instances, [lemma], 1) && this.isOwed('inVain')) {
        const steps = this.budget.steps;
        if (this.survive(instances, [lemma], inference.states))
          this.spent.inVain += steps - this.budget.steps;
      }
      if (this.reasons.has(lemma) || !this.isWanted(broken)) return true;
    }
  }

  private isWanted(formula: Expr): boolean {
    const { goals, reasons } = this;
    return reasons.has(formula) || goals.states.includes(formula) || goals.steps.includes(formula);
  }

  private isOwed(part: 'walking' | 'inVain'): boolean {
    return this.spent[part] <= inference.share[part] * (this.stepsAtFirst - this.budget.steps);
  }

  private survive(instances: SmallInstances, lemmas: readonly Expr[], length: number): boolean {
    const run = instances.violation(lemmas, length);
    for (let time = 0; run && time < run.reached; time++)
      this.admit({ ...run, states: this.states(instances), time }, true);
    return run === undefined;
  }

  /** With a lemma goes all that was there only for its sake. */
  private drop(isBad: (formula: Expr) => boolean): void {
    this.candidates = this.candidates.filter((one) => !isBad(one));
    const dropped = new Set<Expr>();
    for (const [lemma, reason] of this.reasons) {
      if (!isBad(lemma) && !dropped.has(reason)) continue;
      dropped.add(lemma);
      this.reasons.delete(lemma);
    }
  }

  private admit(sighting: Sighting, isReachable: boolean): void {
    const { states, traces, values, time } = sighting;
    this.drop((formula) => !values(traces.bit(formula, time)));
    if (isReachable) this.earliest = this.earliest.filter((one) => values(traces.bit(one, time)));
    const state = states.read(sighting);
    this.clauses.admit(state);
    if (isReachable) this.reachable.push(state);
  }

  private states(instances: SmallInstances): States {
    if (!this.readers.has(instances)) this.readers.set(instances, new States(instances, this.vocabulary));
    return this.readers.get(instances)!;
  }
}
