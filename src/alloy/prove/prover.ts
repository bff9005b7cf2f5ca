// The ways to prove one claim. Each ends in a bundle, which counts only if the checker accepts it.
import { verify, type Statement } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { EGraph } from '../../egraph/graph.js';
import type { Assumable } from '../frontend/bounds.js';
import type { Command, Model } from '../frontend/model.js';
import type { RefuteOptions } from '../refute/refute.js';
import { Induction, type InductionOptions } from './induction/induction.js';
import type { Progress } from './liveness/account.js';
import { proveFromLemmas } from './lemmas.js';
import { problemOf, type Problem } from '../solver/problem.js';
import type { Effort } from './rewriting/normalise.js';
import { proveByRewriting } from './rewriting/saturation.js';
import type { Failure as Ungrounded } from '../solver/bounded/bounded.js';
import { proveWithin } from './bounded.js';
import { Portfolio } from '../solver/portfolio.js';
import { settingOf, solverContextOf } from '../solver/search.js';
import { most, steps as budget } from './budgets.js';
import { searchGoal } from './splitting/goals.js';
import { Splitter, type Failure, type Solve, type Solved } from './splitting/split.js';
import type { Stuck } from './sequents/result.js';
import { Sequents } from './sequents/sequents.js';
import type { Stats } from './stats.js';

export interface DecideOptions extends RefuteOptions, InductionOptions {
  /** Prove by rewriting alone, with no search. */
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
  /** Is told what each engine does. */
  readonly stats?: Stats;
  /** Nobody will read the bundle. It is written and replayed all the same, and then not kept. */
  readonly verdictOnly?: boolean;
}

export interface Proved {
  readonly verdict: 'proved';
  readonly stage: 'rewriting' | 'unfolding' | 'search' | 'induction' | 'grounding';
  /** JSON text that the checker has accepted; empty under `verdictOnly`. */
  readonly bundle: string;
  /** The digest of the statement. */
  readonly statement: string;
  readonly warnings: readonly string[];
  /** For `induction`: the inductive invariant as Alloy text, a conjunct a line. */
  readonly invariant?: string;
  /** For a claim of liveness: why the goal is reached. */
  readonly liveness?: Progress;
}

export const contradiction =
  "the model's declarations and facts contradict one another, so every claim follows";

/** The attempts to prove one claim, each of which can be asked for alone. */
export class Prover {
  /** How the last search ended, if it found no proof. */
  failure: Failure | undefined;
  /** The subgoals that have no proof, once the claim has been taken apart. A design is not. */
  stuck: readonly Stuck[] | undefined;
  /** That of the last bundle which the checker has accepted. */
  statement: Statement | undefined;
  private design: { readonly induction: Induction | undefined } | undefined;

  /** Throws `Unsupported` if the claim has no term. */
  constructor(
    private readonly model: Model,
    private readonly command: Command,
    private readonly options: DecideOptions,
    readonly problem: Problem = problemOf(model, command, options.ints ?? 'modular'),
  ) {}

  /** None, unless the model is a transition system and the claim is about its states. */
  get induction(): Induction | undefined {
    const { model, command, problem, options } = this;
    this.design ??= {
      induction: options.rewriteOnly ? undefined : Induction.of(model, command, problem, options),
    };
    return this.design.induction;
  }

  byRewriting(effort: Effort = 'paper'): Proved | undefined {
    const graph = proveByRewriting(this.problem, effort);
    return graph && this.checked(graph, effort === 'unfolding' ? effort : 'rewriting', []);
  }

  /** With so many steps for each direction. */
  bySearch(steps: number): Proved | undefined {
    const { problem } = this;
    const solve: Solve = (goal, anywhere) =>
      anywhere && problem.temporal
        ? new Portfolio(problem, goal, { premises: solverContextOf(problem).premises.declarations }).run(
            Math.min(steps, budget.timeless),
          )
        : new Portfolio(problem, goal, settingOf(problem)).run(steps);
    return this.ended(new Splitter(problem, solve, 1).claim());
  }

  /** With these budgets for each conjunct. */
  byParts(budgets: readonly number[]): Proved | undefined {
    const { problem } = this;
    const anyState = { ...problem, temporal: false, facts: problem.temporal ? [] : problem.facts };
    const solve: Solve = (goal, anywhere) =>
      anywhere ? searchGoal(anyState, goal, budgets.slice(0, 2)) : searchGoal(problem, goal, budgets);
    return this.ended(new Splitter(problem, solve, most.parts).claim());
  }

  bySequents(): Proved | undefined {
    const { model, command, problem, options } = this;
    const result = this.induction ? [] : new Sequents(model, command, problem, options).claim();
    if (!Array.isArray(result)) return this.searched(result);
    this.stuck = result;
    return undefined;
  }

  byLemmas(): Proved | undefined {
    const { model, command, problem, options } = this;
    return proveFromLemmas(model, command, problem, { ...options, stuck: this.stuck }, (proof) =>
      this.searched(proof),
    );
  }

  /** With the command's bounds as hypotheses. */
  byGrounding(assumable: Assumable): Proved | Ungrounded {
    const result = proveWithin(this.model, this.command, this.problem, this.options, assumable);
    return typeof result === 'string' ? result : this.searched(result, 'grounding');
  }

  private ended(outcome: Solved | Failure): Proved | undefined {
    if (typeof outcome === 'object') return this.searched(outcome);
    this.failure = outcome;
    return undefined;
  }

  private searched({ proof, usesGoal }: Solved, stage: Proved['stage'] = 'search'): Proved {
    const { left, right } = this.problem.claim;
    const graph = new EGraph(this.problem.logic.terms);
    graph.addWhole(left);
    graph.addWhole(right);
    graph.union(left, right, proof);
    return this.checked(graph, stage, usesGoal || stage === 'grounding' ? [] : [contradiction]);
  }

  byInduction(invariant: 'outright' | 'stated' | 'inferred' | 'deep'): Proved | undefined {
    const found = this.induction?.[invariant]();
    if (!found) return undefined;
    const { graph, conjuncts, liveness } = found;
    return { ...this.checked(graph, 'induction', [], conjuncts.join('\n')), ...(liveness && { liveness }) };
  }

  private checked(
    graph: EGraph,
    stage: Proved['stage'],
    warnings: readonly string[],
    invariant?: string,
  ): Proved {
    const { ints = 'modular', fullTrace, verdictOnly } = this.options;
    const { left, right } = this.problem.claim;
    const plan: Record<string, string> = invariant === undefined ? {} : { invariant };
    const bundle =
      graph.certify(left, right, { fullTrace, origin: { check: this.command.name, ints, stage, ...plan } }) ??
      'null';
    const verdict = verify(JSON.parse(bundle), [checkedAlloyTheory()]);
    if (verdict.verdict !== 'verified')
      throw new NotAccepted(
        `${verdict.message} (${verdict.code} at ${verdict.at})`,
        verdict.code === 'limit',
      );
    const { digest } = (this.statement = verdict.statement);
    return {
      verdict: 'proved',
      stage,
      bundle: verdictOnly ? '' : bundle,
      statement: digest,
      warnings,
      ...plan,
    };
  }
}

export class NotAccepted extends Error {
  constructor(
    message: string,
    readonly isLimit: boolean,
  ) {
    super(message);
  }
}
