// Decides one claim. Cheap attempts on either side come before dear ones, and the checker has the last word.
import { verify } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { EGraph } from '../../egraph/graph.js';
import { Unsupported } from '../frontend/lowering/expressions.js';
import type { Command, Model } from '../frontend/model.js';
import { refuteQuickly, Refuter, type Counterexample, type RefuteOptions } from '../refute/refute.js';
import { steps as searchSteps } from './budgets.js';
import { failsBeyond, needsUnbounded, whyUnknown, wraps, type Cause, type Unknown } from './causes.js';
import { Unfounded } from './deduction.js';
import { Induction, type InductionOptions } from './induction/induction.js';
import { proveFromLemmas } from './lemmas.js';
import { problemOf, type Problem } from './problem.js';
import { proveByDifference } from './rewriting/difference.js';
import type { Effort } from './rewriting/normalise.js';
import { proveByRewriting } from './rewriting/saturation.js';
import { ClaimSearch } from './search/claim.js';
import type { Compiled } from './search/compile.js';
import type { Outcome } from './search/search.js';

export { ClaimError, claimsOf } from '../frontend/claims.js';

export interface DecideOptions extends RefuteOptions, InductionOptions {
  /** Prove by rewriting alone, with no search. */
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
}

export interface Proved {
  readonly verdict: 'proved';
  readonly stage: 'rewriting' | 'unfolding' | 'search' | 'induction';
  /** JSON text that the checker has accepted. */
  readonly bundle: string;
  /** The digest of the statement. */
  readonly statement: string;
  readonly warnings: readonly string[];
  /** For `induction`: the inductive invariant as Alloy text, a conjunct a line. */
  readonly invariant?: string;
}

export type Decision =
  Proved | { readonly verdict: 'refuted'; readonly counterexample: Counterexample } | Unknown;

const contradiction = "the model's declarations and facts contradict one another, so every claim follows";

/** The attempts to prove one claim, each of which can be asked for alone. */
export class Prover {
  readonly problem: Problem;
  outcome: Outcome | undefined;
  /** None, unless the model is a transition system and the claim is about its states. */
  readonly induction: Induction | undefined;
  private search: ClaimSearch | undefined;

  /** Throws `Unsupported` if the claim has no term. */
  constructor(
    private readonly model: Model,
    private readonly command: Command,
    private readonly options: DecideOptions,
  ) {
    this.problem = problemOf(model, command, options.ints ?? 'modular');
    this.induction = options.rewriteOnly ? undefined : Induction.of(model, command, this.problem, options);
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
    this.search ??= new ClaimSearch(this.problem);
    if (this.outcome !== 'open') this.outcome = this.search.run(steps);
    return typeof this.outcome === 'object' ? this.searched(this.outcome) : undefined;
  }

  byLemmas(): Proved | undefined {
    const { model, command, problem, options } = this;
    return options.rewriteOnly
      ? undefined
      : proveFromLemmas(model, command, problem, options, (proof) => this.searched(proof));
  }

  private searched({ proof, usesGoal }: Compiled): Proved {
    const { left, right } = this.problem.claim;
    const graph = new EGraph(this.problem.logic.terms);
    graph.addWhole(left);
    graph.addWhole(right);
    graph.union(left, right, proof);
    return this.checked(graph, 'search', usesGoal ? [] : [contradiction]);
  }

  byInduction(invariant: 'stated' | 'inferred' | 'deep'): Proved | undefined {
    const found = this.induction?.[invariant]();
    return found && this.checked(found.graph, 'induction', [], found.conjuncts.join('\n'));
  }

  private checked(
    graph: EGraph,
    stage: Proved['stage'],
    warnings: readonly string[],
    invariant?: string,
  ): Proved {
    const { ints = 'modular', fullTrace } = this.options;
    const { left, right } = this.problem.claim;
    const plan: Record<string, string> = invariant === undefined ? {} : { invariant };
    const bundle =
      graph.certify(left, right, { fullTrace, origin: { check: this.command.name, ints, stage, ...plan } }) ??
      'null';
    const verdict = verify(JSON.parse(bundle), [checkedAlloyTheory()]);
    if (verdict.verdict !== 'verified')
      throw new NotAccepted(`${verdict.message} (${verdict.code} at ${verdict.at})`);
    return { verdict: 'proved', stage, bundle, statement: verdict.statement.digest, warnings, ...plan };
  }
}

class NotAccepted extends Error {}

/** The provers in their order, for one claim under one profile. What stops them is kept, and not thrown. */
class Attempts {
  private prover: Prover | undefined;
  private obstacle: Cause | undefined;

  constructor(
    private readonly model: Model,
    private readonly command: Command,
    private readonly options: DecideOptions,
  ) {}

  early(): Proved | undefined {
    return (
      this.rewrite('glance') ??
      (this.options.rewriteOnly ? undefined : this.attempt((prover) => prover.byDifference())) ??
      this.search(searchSteps.first) ??
      this.attempt((prover) => prover.byInduction('stated')) ??
      this.rewrite('paper') ??
      this.rewrite('unfolding')
    );
  }

  late(): Proved | undefined {
    if (this.obstacle) return undefined;
    return (
      this.attempt((prover) => prover.byInduction('inferred')) ??
      this.attempt((prover) => prover.byInduction('deep')) ??
      this.search(searchSteps.second) ??
      this.attempt((prover) => prover.byLemmas())
    );
  }

  search(steps: number): Proved | undefined {
    const { rewriteOnly, effort = 1 } = this.options;
    return rewriteOnly ? undefined : this.attempt((prover) => prover.bySearch(effort * steps));
  }

  /** Where integers may wrap, if anywhere. */
  get wrapping(): 'claim' | 'hypotheses' | undefined {
    if (!this.prover) return undefined;
    const { claim, declarations, facts } = this.prover.problem;
    if (wraps([claim.left, claim.right])) return 'claim';
    return wraps([...declarations, ...facts].map(({ left }) => left)) ? 'hypotheses' : undefined;
  }

  /** Says why, and frees the provers' memory. */
  giveUp(): Cause {
    if (this.obstacle) return this.obstacle;
    const { problem, outcome, induction } = this.prover!;
    this.prover = undefined;
    return { ...whyUnknown(problem, outcome), ...induction?.obstruction() };
  }

  private rewrite(effort: Effort): Proved | undefined {
    return this.attempt((prover) => prover.byRewriting(effort));
  }

  private attempt(prove: (prover: Prover) => Proved | undefined): Proved | undefined {
    if (this.obstacle?.cause === 'unsupported') return undefined;
    try {
      return prove((this.prover ??= new Prover(this.model, this.command, this.options)));
    } catch (error) {
      if (error instanceof Unsupported)
        this.obstacle = { cause: 'unsupported', reason: `the claim uses ${error.message}` };
      else if (error instanceof RangeError)
        this.obstacle = { cause: 'unsupported', reason: 'the claim is nested too deeply to prove' };
      else if (error instanceof NotAccepted)
        this.obstacle = {
          cause: 'checker',
          reason: `the checker did not accept the proof: ${error.message}`,
        };
      else if (!(error instanceof Unfounded)) throw error;
      return undefined;
    }
  }
}

const refuted = (counterexample: Counterexample): Decision => ({ verdict: 'refuted', counterexample });

/** A proof from facts that only wrapping can satisfy would explain nothing. */
const explains = (proof: Proved | undefined): boolean => proof?.warnings.includes(contradiction) === false;

/** What a short search on either side has left open: a proof, or why there is none. */
function persevere(attempts: Attempts, unbounded: Attempts, refuter: Refuter): Proved | Cause {
  const { wrapping } = attempts;
  // Such a claim is as a rule false at a scope where integers wrap, so a long search would be in vain.
  if (wrapping === 'claim' && explains(unbounded.early()))
    return attempts.search(searchSteps.first) ?? needsUnbounded;
  const shown = refuter.lookAround();
  if (shown) return failsBeyond(shown);
  const proof = attempts.late();
  if (proof) return proof;
  const cause = attempts.giveUp();
  return wrapping && explains(wrapping === 'claim' ? unbounded.late() : unbounded.early())
    ? needsUnbounded
    : cause;
}

export const decide = (model: Model, command: Command, options: DecideOptions = {}): Decision => {
  const quick = refuteQuickly(model, command, options);
  if (quick)
    return refuted(quick.instance.trace ? new Refuter(model, command, options).shortest(quick) : quick);

  const attempts = new Attempts(model, command, options);
  const early = attempts.early();
  if (early) return early;
  const refuter = new Refuter(model, command, options);
  const found = refuter.begin() ?? (options.scope ? (refuter.finish() ?? refuter.upToScope()) : undefined);
  if (found) return refuted(found);

  const result = persevere(
    attempts,
    new Attempts(model, command, { ...options, ints: 'unbounded' }),
    refuter,
  );
  if ('verdict' in result) return result;
  const within =
    result.counterexample?.beyondScope === false ? refuter.shortest(result.counterexample) : refuter.finish();
  if (within) return refuted(within);
  return {
    verdict: 'unknown',
    ...result,
    reason: `${result.reason}; ${refuter.summary}`,
    searched: refuter.searched,
  };
};
