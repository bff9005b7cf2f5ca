// The ways to prove one claim. Each ends in a bundle, which counts only if the checker accepts it.
import { verify } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { EGraph } from '../../egraph/graph.js';
import type { Command, Model } from '../frontend/model.js';
import type { RefuteOptions } from '../refute/refute.js';
import { Induction, type InductionOptions } from './induction/induction.js';
import { proveFromLemmas } from './lemmas.js';
import { problemOf, type Problem } from '../solver/problem.js';
import { proveByDifference } from './rewriting/difference.js';
import type { Effort } from './rewriting/normalise.js';
import { proveByRewriting } from './rewriting/saturation.js';
import { searchClaim, searchClaimByParts } from './splitting/claim.js';
import type { Certificate } from '../solver/certificate.js';
import type { Outcome } from '../solver/search.js';

export interface DecideOptions extends RefuteOptions, InductionOptions {
  /** Prove by rewriting alone, with no search. */
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
  /** Nobody will read the bundle. It is written and replayed all the same, and then not kept. */
  readonly verdictOnly?: boolean;
}

export interface Proved {
  readonly verdict: 'proved';
  readonly stage: 'rewriting' | 'unfolding' | 'search' | 'induction';
  /** JSON text that the checker has accepted; empty under `verdictOnly`. */
  readonly bundle: string;
  /** The digest of the statement. */
  readonly statement: string;
  readonly warnings: readonly string[];
  /** For `induction`: the inductive invariant as Alloy text, a conjunct a line. */
  readonly invariant?: string;
}

export type Failure = Exclude<Outcome, Certificate>;

export const contradiction =
  "the model's declarations and facts contradict one another, so every claim follows";

/** The attempts to prove one claim, each of which can be asked for alone. */
export class Prover {
  /** How the last search ended, if it found no proof. */
  failure: Failure | undefined;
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

  byDifference(): Proved | undefined {
    const graph = proveByDifference(this.problem);
    return graph && this.checked(graph, 'search', []);
  }

  bySearch(steps: number): Proved | undefined {
    return this.ended(searchClaim(this.problem, steps));
  }

  byParts(budgets: readonly number[]): Proved | undefined {
    return this.ended(searchClaimByParts(this.problem, budgets));
  }

  byLemmas(): Proved | undefined {
    const { model, command, problem, options } = this;
    return options.rewriteOnly
      ? undefined
      : proveFromLemmas(model, command, problem, options, (proof) => this.searched(proof));
  }

  private ended(outcome: Outcome): Proved | undefined {
    if (typeof outcome === 'object') return this.searched(outcome);
    this.failure = outcome;
    return undefined;
  }

  private searched({ proof, usesGoal }: Certificate): Proved {
    const { left, right } = this.problem.claim;
    const graph = new EGraph(this.problem.logic.terms);
    graph.addWhole(left);
    graph.addWhole(right);
    graph.union(left, right, proof);
    return this.checked(graph, 'search', usesGoal ? [] : [contradiction]);
  }

  byInduction(invariant: 'outright' | 'stated' | 'inferred' | 'deep'): Proved | undefined {
    const found = this.induction?.[invariant]();
    return found && this.checked(found.graph, 'induction', [], found.conjuncts.join('\n'));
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
      throw new NotAccepted(`${verdict.message} (${verdict.code} at ${verdict.at})`);
    const { digest } = verdict.statement;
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

export class NotAccepted extends Error {}
