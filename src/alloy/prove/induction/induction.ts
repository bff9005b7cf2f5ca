// Proves a claim about every state of a design, by an invariant that it states, or that is found for it.
import type { EGraph } from '../../../egraph/graph.js';
import { reverse } from '../../../terms/proof.js';
import { Unsupported } from '../../frontend/lowering/expressions.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { induction, inference } from '../budgets.js';
import type { Problem } from '../problem.js';
import { Budget } from '../search/solver.js';
import { Certifier, type Plan } from './certify.js';
import { hasPaths } from './expressions.js';
import { Inference } from './infer.js';
import { SmallInstances, type Goals } from './instances.js';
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
  obstacle: Unproved | undefined;
  private readonly ints: IntegerProfile;
  private readonly proving: Budget;
  private readonly guessing: Budget;
  private readonly goals: Goals;
  private readonly seeds: readonly Expr[];
  private readonly sizes = new Map<number, SmallInstances>();
  private readonly session: Session;
  private readonly certifier: Certifier;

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
      const instances = this.at(this.smallest());
      const lemmas = instances.inductive(this.seeds, this.goals);
      return lemmas && this.certified(planOf(instances, this.goals, lemmas));
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
      return this.certified({ invariant: this.goals.states });
    }
  }

  /** With clauses of ever richer languages. A long proof is tried only when no invariant has a short one. */
  inferred(): Inductive | undefined {
    const plans: Plan[] = [];
    try {
      const proof = this.briefly(plans);
      if (proof) return proof;
    } catch (error) {
      if (!(error instanceof Limit)) throw error;
    }
    this.guessing.steps += inference.step;
    for (const plan of plans.slice(0, 1).concat(plans.slice(1).slice(-1))) {
      const proof = this.certified(plan, induction.lemma);
      if (proof) return proof;
    }
    return undefined;
  }

  /** Leaves in `plans` those that more patience may yet prove. */
  private briefly(plans: Plan[]): Inductive | undefined {
    const { goals, system, guessing } = this;
    const size = this.smallest();
    if (this.at(size).violation(goals.states, inference.states)) return undefined;
    const sampled = Array.from({ length: 1 + inference.growth }, (_, more) => this.at(size + more));
    const sizes = [...sampled];
    const search = new Inference(
      sampled,
      new Vocabulary(system, [...this.demands, ...this.seeds]),
      goals,
      guessing,
    );
    for (const language of inference.languages) {
      search.begin(language, this.seeds);
      for (let bans = 0, plan; bans <= inference.bans && (plan = this.planned(search, sizes)); bans++) {
        const proof = this.certified(plan, induction.brief);
        if (proof) return proof;
        const { step } = this.obstacle!;
        const larger = this.at(size + sampled.length);
        if (!sizes.includes(larger) && !larger.bearOut(plan.invariant, goals)) {
          sizes.push(larger);
          continue;
        }
        if (step && !hasPaths(step.formula)) plans.push(plan);
        if (!step || !search.lemmas.includes(step.formula)) return undefined;
        search.ban(step.formula);
      }
    }
    return undefined;
  }

  /** What holds of few atoms may fail of more, so the invariant of one size is only the seed of the next. */
  private planned(search: Inference, sizes: readonly SmallInstances[]): Plan | undefined {
    const { goals } = this;
    let plan: Plan | undefined;
    for (const instances of sizes) {
      if (plan && instances.bearOut(plan.invariant, goals)) break;
      if (!search.strengthen(instances)) return undefined;
      plan = planOf(instances, goals, search.lemmas);
      search.keep(plan.invariant);
    }
    return plan;
  }

  /** The least size, from the usual one on, at which the system takes a step. */
  private smallest(): number {
    for (let size = inference.size; size <= inference.largest; size++) {
      const run = this.at(size).run(2);
      if (run.satisfy([run.initial, run.step(0)], inference.step) !== 'unsatisfiable') return size;
    }
    throw new Limit('the system has no small instance');
  }

  private at(size: number): SmallInstances {
    const { system, ints, guessing, sizes } = this;
    if (!sizes.has(size))
      sizes.set(size, new SmallInstances(system, ints, size, guessing, [...this.demands, ...this.seeds]));
    return sizes.get(size)!;
  }

  private certified(plan: Plan, patience = induction.lemma): Inductive | undefined {
    const { certifier, session } = this;
    certifier.patience = patience;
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
      if (!(error instanceof Unproved || error instanceof Unsupported)) throw error;
      this.obstacle = error instanceof Unproved ? error : new Unproved(`a lemma that uses ${error.message}`);
      return undefined;
    }
  }
}
