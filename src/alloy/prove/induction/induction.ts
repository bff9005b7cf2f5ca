// Proves a claim about a design: one of safety by an invariant, and one of liveness by way of such.
import type { EGraph } from '../../../egraph/graph.js';
import { reverse } from '../../../terms/proof.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { induction, inference, liveness } from '../budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import type { Problem } from '../../solver/problem.js';
import { Budget } from '../../solver/budgets.js';
import { Certifier } from './certify.js';
import { unlessLimited } from './instances.js';
import { progressOf, stallOf, type Progress } from '../liveness/account.js';
import { failuresOf, safetyOf, type Failure } from '../liveness/claims.js';
import { ranksOf } from '../liveness/hint.js';
import { demandsIn, Liveness, refutationsOf, type Impasse } from '../liveness/liveness.js';
import { printExpr } from '../../expressions/print.js';
import { obstructionOf, type Obstruction } from './obstruction.js';
import { Safety, type Shown } from './safety.js';
import { seedsOf, type Seeds } from './seeds.js';
import { Session, Unproved } from './session.js';
import { Sizes } from './sizes.js';
import { demandsOf, systemsOf, type System } from './system.js';
import { describe, textOf } from './words.js';

export interface InductionOptions {
  readonly ints?: IntegerProfile;
  readonly effort?: number;
  /** The names of predicates that may be inductive invariants. */
  readonly invariants?: readonly string[];
  /** The conjuncts of the invariant of an earlier proof. */
  readonly earlier?: readonly Expr[];
  /** Hears how the search for an invariant goes. */
  readonly progress?: (news: string) => void;
}

export interface Inductive {
  /** It knows the claim. */
  readonly graph: EGraph;
  readonly conjuncts: readonly string[];
  readonly liveness?: Progress;
}

export class Induction {
  private readonly session: Session;
  private readonly certifier: Certifier;
  private readonly ints: IntegerProfile;
  private readonly effort: number;
  private readonly progress: InductionOptions['progress'];
  private readonly guessing: Budget;
  private readonly seeds: Seeds;
  private safety: Safety | undefined;
  private argument: Progress | undefined;
  private impasse: Impasse | undefined;
  /** What was left to show when an invariant had been proved. */
  private remainder: string | undefined;

  /** Nothing, unless the model is a transition system and the claim is about all its states, or about its end. */
  static of(
    model: Model,
    command: Command,
    problem: Problem,
    options: InductionOptions,
  ): Induction | undefined {
    if (problem.claim.right !== problem.logic.true) return undefined;
    for (const system of systemsOf(model, command, problem.temporal)) {
      const demands = demandsOf(system.conclusion, system.clock) ?? [];
      if (demands.length > 0) return new Induction(problem, system, demands, [], options);
      const failures = system.clock ? [] : failuresOf(system.conclusion);
      if (failures.length > 0)
        return new Induction(
          problem,
          system,
          demandsOf(safetyOf(system.conclusion), undefined) ?? [],
          failures,
          options,
        );
    }
    return undefined;
  }

  private constructor(
    problem: Problem,
    private readonly system: System,
    private readonly demands: readonly Expr[],
    /** The ways in which the claim could fail for ever. None, if it is one of safety. */
    private readonly failures: readonly Failure[],
    { ints = 'modular', effort = 1, invariants = [], earlier, progress }: InductionOptions,
  ) {
    [this.ints, this.effort, this.progress] = [ints, effort, progress];
    this.guessing = new Budget(effort * inference.total);
    this.seeds = seedsOf(system, invariants, demands, earlier);
    this.session = new Session(problem, system, ints, new Budget(effort * induction.total));
    this.certifier = new Certifier(this.session);
    if (!this.isLiveness) this.safety = this.safetyOf(demands);
  }

  private get isLiveness(): boolean {
    return this.failures.length > 0;
  }

  /** With the claim as its own invariant, beside those that are named. */
  outright(): Inductive | undefined {
    return this.isLiveness ? undefined : this.concluded(this.safety!.outright());
  }

  /** With the invariants that the model states. */
  stated(): Inductive | undefined {
    return this.isLiveness ? undefined : this.concluded(this.safety!.stated());
  }

  /** With invariants that are searched for. */
  inferred(): Inductive | undefined {
    if (!this.isLiveness) return this.concluded(this.safety!.inferred(this.progress));
    const found = new Liveness(this.system, this.ints, new Budget(this.effort * liveness.total)).plansFor(
      this.failures,
    );
    if (!Array.isArray(found)) return void (this.impasse = found);
    const all = new Map([...this.demands, ...demandsIn(found)].map((demand) => [printExpr(demand), demand]));
    const texts = [...all.keys()];
    const safety = (this.safety = this.safetyOf([...all.values()]));
    const proof = this.concluded(safety.stated() ?? safety.inferred(this.progress), (everywhere) => {
      const met = (demand: Expr): Lemma => everywhere[texts.indexOf(printExpr(demand))];
      return [...this.demands.map(met), ...refutationsOf(this.session, found, met)];
    });
    this.argument = progressOf(found, this.system);
    return proof && { ...proof, liveness: this.argument };
  }

  /** Over several steps. */
  deep(): Inductive | undefined {
    return this.isLiveness ? undefined : this.concluded(this.safety!.deep());
  }

  /** Why no proof was found, after `inferred` has found none. */
  obstruction(): Obstruction | undefined {
    const { safety, remainder } = this;
    if (remainder) return { reason: `an invariant was proved, but the search could not show ${remainder}` };
    if (!safety) {
      const stall = this.impasse && stallOf(this.impasse, this.system, this.ints);
      const notes = [...ranksOf(this.system)].flatMap(([name, rank]) =>
        rank
          ? []
          : `; the rank ${name} was left out, as a parameter of it is no atom, or a column has no one signature`,
      );
      return {
        reason: `no rank was found that falls until the goal is reached${notes.join('')}`,
        ...(stall && { stall }),
      };
    }
    this.guessing.steps = inference.report;
    const { named, unfit } = this.seeds;
    const untested = named.length > 0 && safety.unsiftedFailure;
    const obstruction = unlessLimited(undefined, () => obstructionOf(safety, named)) ?? {
      reason: untested
        ? `no small instance could test the stated invariant, and the search could not show ${untested}`
        : 'no invariant was found that makes the claim inductive',
    };
    const notes = unfit.map(
      (one) => `; ${describe(one, this.system)} was left out of the invariant, as it is not about one state`,
    );
    return {
      ...obstruction,
      ...(this.argument && { liveness: this.argument }),
      reason: obstruction.reason + notes.join(''),
    };
  }

  private sizesFor(demands: readonly Expr[]): Sizes {
    return new Sizes(this.system, this.ints, this.guessing, [...demands, ...this.seeds.all]);
  }

  private safetyOf(demands: readonly Expr[]): Safety {
    return new Safety(demands, this.seeds, this.sizesFor(demands), this.certifier, this.isLiveness);
  }

  private concluded(
    shown: Shown | undefined,
    further = (everywhere: readonly Lemma[]): readonly Lemma[] => everywhere,
  ): Inductive | undefined {
    const { graph, logic } = this.session;
    return (
      shown &&
      this.unlessUnproved(() => {
        const { formula, proof } = this.certifier.claim(further(shown.everywhere));
        graph.addWhole(formula);
        graph.union(formula, logic.true, reverse(proof));
        return { graph, conjuncts: shown.invariant.map((conjunct) => textOf(conjunct, this.system)) };
      })
    );
  }

  private unlessUnproved<A>(prove: () => A): A | undefined {
    try {
      return prove();
    } catch (error) {
      if (!(error instanceof Unproved)) throw error;
      this.remainder = error.message;
      return undefined;
    }
  }
}
