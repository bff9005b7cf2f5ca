// Proves a claim about every state of a design, by an invariant that it states, or that is found for it.
import type { EGraph } from '../../../egraph/graph.js';
import { reverse } from '../../../terms/proof.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { induction, inference } from '../budgets.js';
import type { Problem } from '../problem.js';
import { Budget } from '../search/solver.js';
import { Certifier, type Plan } from './certify.js';
import { Inference, type Goals, type Language } from './infer.js';
import { SmallInstances } from './instances.js';
import { planOf } from './plan.js';
import { seedsOf } from './seeds.js';
import { Session, Unproved } from './session.js';
import { demandsOf, reachOf, systemsOf, type System } from './system.js';
import { Vocabulary } from './vocabulary.js';
import { textOf } from './words.js';

export interface InductionOptions {
  readonly ints?: IntegerProfile;
  readonly effort?: number;
  /** The names of predicates that may be inductive invariants. */
  readonly invariants?: readonly string[];
}

export interface Inductive {
  /** It knows the claim. */
  readonly graph: EGraph;
  readonly conjuncts: readonly string[];
}

export class Induction {
  /** What the search could not show of an invariant that small instances bear out. */
  obstacle: string | undefined;
  private readonly ints: IntegerProfile;
  private readonly proving: Budget;
  private readonly guessing: Budget;
  private readonly goals: Goals;
  private readonly seeds: readonly Expr[];
  private readonly sizes = new Map<number, { instances: SmallInstances; inference: Inference }>();
  private readonly session: Session;
  private readonly certifier: Certifier;
  private vocabulary: Vocabulary | undefined;

  /** Nothing, unless the model is a transition system and the claim is about all its states. */
  static of(
    model: Model,
    command: Command,
    problem: Problem,
    options: InductionOptions,
  ): Induction | undefined {
    if (problem.claim.right !== problem.logic.true) return undefined;
    for (const system of systemsOf(model, command, problem.temporal)) {
      const demands = demandsOf(system.conclusion, system.clock) ?? [];
      if (demands.length > 0) return new Induction(problem, system, demands, options);
    }
    return undefined;
  }

  private constructor(
    problem: Problem,
    private readonly system: System,
    private readonly demands: readonly Expr[],
    { ints = 'modular', effort = 1, invariants = [] }: InductionOptions,
  ) {
    this.ints = ints;
    [this.proving, this.guessing] = [induction.total, inference.total].map(
      (steps) => new Budget(effort * steps),
    );
    const looksAhead = (goal: Expr): boolean => reachOf(goal, system.clock) > 0;
    this.goals = { states: demands.filter((goal) => !looksAhead(goal)), steps: demands.filter(looksAhead) };
    this.seeds = seedsOf(system, invariants, demands);
    this.session = new Session(problem, system, ints, this.proving);
    this.certifier = new Certifier(this.session);
  }

  /** With the invariants that the model states. */
  stated(): Inductive | undefined {
    try {
      const size = this.smallest();
      const { instances, inference: search } = this.at(size);
      if (!search.strengthen(this.seeds)) return undefined;
      return this.certified(planOf(instances, this.goals, search.lemmas));
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
      return this.certified({ invariant: this.goals.states });
    }
  }

  /** With clauses of ever richer languages. */
  inferred(): Inductive | undefined {
    try {
      const size = this.smallest();
      if (this.at(size).instances.violation(this.goals.states, inference.states)) return undefined;
      for (const language of inference.languages) {
        const plan = this.planned(size, language);
        const proof = plan && this.certified(plan);
        if (proof) return proof;
      }
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
    }
    return undefined;
  }

  /** What holds of few atoms may fail of more, so the invariant of one size is only the seed of the next. */
  private planned(smallest: number, language: Language): Plan | undefined {
    let seeds = this.seeds;
    for (let size = smallest; ; size++) {
      const { instances, inference: search } = this.at(size);
      if (!search.strengthen(seeds, language)) return undefined;
      const plan = planOf(instances, this.goals, search.lemmas);
      const { invariant } = plan;
      if (size === smallest + inference.growth) return plan;
      const larger = this.at(size + 1).instances;
      const implies = this.goals.states.every(
        (goal) => invariant.includes(goal) || !larger.exception(invariant, goal),
      );
      if (
        implies &&
        !larger.escape(invariant, invariant, this.goals.steps) &&
        !larger.violation(invariant, 1)
      )
        return plan;
      seeds = [...new Set([...invariant.filter((one) => !this.demands.includes(one)), ...search.lemmas])];
    }
  }

  /** The least size, from the usual one on, at which the system takes a step. */
  private smallest(): number {
    for (let size = inference.size; size <= inference.largest; size++) {
      const run = this.at(size).instances.run(2);
      if (run.satisfy([run.initial, run.step(0)], inference.step) !== 'unsatisfiable') return size;
    }
    throw new Limit('the system has no small instance');
  }

  private at(size: number): { instances: SmallInstances; inference: Inference } {
    if (!this.sizes.has(size)) {
      const instances = new SmallInstances(this.system, this.ints, size, this.guessing, [
        ...this.demands,
        ...this.seeds,
      ]);
      const vocabulary = (): Vocabulary =>
        (this.vocabulary ??= new Vocabulary(this.system, [...this.demands, ...this.seeds]));
      this.sizes.set(size, { instances, inference: new Inference(instances, vocabulary, this.goals) });
    }
    return this.sizes.get(size)!;
  }

  private certified(plan: Plan): Inductive | undefined {
    const { certifier, session } = this;
    try {
      const invariant = plan.invariant.length > 0 ? [certifier.invariant(plan)] : [];
      const { formula, proof } = certifier.claim(
        this.demands.map((goal) => certifier.consequence(plan, invariant, goal)),
      );
      session.graph.addWhole(formula);
      session.graph.union(formula, session.logic.true, reverse(proof));
      return {
        graph: session.graph,
        conjuncts: plan.invariant.map((conjunct) => textOf(conjunct, this.system)),
      };
    } catch (error) {
      if (!(error instanceof Unproved)) throw error;
      this.obstacle = error.message;
      return undefined;
    }
  }
}
