// Decides one claim. Cheap attempts on either side come before dear ones, and the checker has the last word.
import { verify } from '../../checker/index.js';
import { checkedAlloyTheory } from '../../documents/alloy-theory.js';
import { EGraph } from '../../egraph/graph.js';
import { Unsupported } from '../frontend/lowering/expressions.js';
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { refute, refuteQuickly, type Counterexample } from '../refute/refute.js';
import { steps as searchSteps } from './budgets.js';
import { whyUnknown, type Unknown } from './causes.js';
import { problemOf, type Problem } from './problem.js';
import type { Effort } from './rewriting/normalise.js';
import { proveByRewriting } from './rewriting/saturation.js';
import { ClaimSearch } from './search/claim.js';
import type { Outcome } from './search/search.js';

export { ClaimError, claimsOf } from '../frontend/claims.js';

export interface DecideOptions {
  readonly ints?: IntegerProfile;
  /** Look for counterexamples up to this scope, after the command's own. */
  readonly scope?: number;
  /** Prove by rewriting alone, with no search. */
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
}

export interface Proved {
  readonly verdict: 'proved';
  readonly stage: 'rewriting' | 'unfolding' | 'search';
  /** JSON text that the checker has accepted. */
  readonly bundle: string;
  /** The digest of the statement. */
  readonly statement: string;
  readonly warnings: readonly string[];
}

export type Decision =
  Proved | { readonly verdict: 'refuted'; readonly counterexample: Counterexample } | Unknown;

const contradiction = "the model's declarations and facts contradict one another, so every claim follows";

/** The attempts to prove one claim, each of which can be asked for alone. */
export class Prover {
  readonly problem: Problem;
  outcome: Outcome | undefined;
  private search: ClaimSearch | undefined;

  /** Throws `Unsupported` if the claim has no term. */
  constructor(
    model: Model,
    private readonly command: Command,
    private readonly options: DecideOptions,
  ) {
    this.problem = problemOf(model, command, options.ints ?? 'modular');
  }

  byRewriting(effort: Effort = 'paper'): Proved | undefined {
    const graph = proveByRewriting(this.problem, effort);
    return graph && this.checked(graph, effort === 'unfolding' ? effort : 'rewriting', []);
  }

  bySearch(steps: number): Proved | undefined {
    this.search ??= new ClaimSearch(this.problem);
    if (this.outcome !== 'open') this.outcome = this.search.run(steps);
    if (typeof this.outcome !== 'object') return undefined;
    const { proof, usesGoal } = this.outcome;
    const { left, right } = this.problem.claim;
    const graph = new EGraph(this.problem.logic.terms);
    graph.addWhole(left);
    graph.addWhole(right);
    graph.union(left, right, proof);
    return this.checked(graph, 'search', usesGoal ? [] : [contradiction]);
  }

  private checked(graph: EGraph, stage: Proved['stage'], warnings: readonly string[]): Proved {
    const { ints = 'modular', fullTrace } = this.options;
    const { left, right } = this.problem.claim;
    const bundle =
      graph.certify(left, right, { fullTrace, origin: { check: this.command.name, ints, stage } }) ?? 'null';
    const verdict = verify(JSON.parse(bundle), [checkedAlloyTheory()]);
    if (verdict.verdict !== 'verified')
      throw new NotAccepted(`${verdict.message} (${verdict.code} at ${verdict.at})`);
    return { verdict: 'proved', stage, bundle, statement: verdict.statement.digest, warnings };
  }
}

class NotAccepted extends Error {}

export const decide = (model: Model, command: Command, options: DecideOptions = {}): Decision => {
  const { ints = 'modular', scope, rewriteOnly } = options;
  const quick = refuteQuickly(model, command, { ints });
  if (quick) return { verdict: 'refuted', counterexample: quick };

  let prover: Prover | undefined;
  let obstacle: Unknown | undefined;
  const attempt = (prove: (prover: Prover) => Proved | undefined): Proved | undefined => {
    try {
      return obstacle?.cause === 'unsupported'
        ? undefined
        : prove((prover ??= new Prover(model, command, options)));
    } catch (error) {
      if (error instanceof Unsupported)
        obstacle = { verdict: 'unknown', cause: 'unsupported', reason: `the claim uses ${error.message}` };
      else if (error instanceof RangeError)
        obstacle = {
          verdict: 'unknown',
          cause: 'unsupported',
          reason: 'the claim is nested too deeply to prove',
        };
      else if (error instanceof NotAccepted)
        obstacle = {
          verdict: 'unknown',
          cause: 'checker',
          reason: `the checker did not accept the proof: ${error.message}`,
        };
      else throw error;
      return undefined;
    }
  };
  const search = (steps: number): Proved | undefined =>
    rewriteOnly ? undefined : attempt((p) => p.bySearch(steps));

  const rewrite = (effort: Effort): Proved | undefined => attempt((p) => p.byRewriting(effort));

  const early = rewrite('glance') ?? search(searchSteps.first) ?? rewrite('paper') ?? rewrite('unfolding');
  if (early) return early;
  const { counterexample, searched } = refute(model, command, { ints, scope });
  if (counterexample) return { verdict: 'refuted', counterexample };
  const diagnose = (): Unknown => obstacle ?? whyUnknown(prover!.problem, prover!.outcome);
  // A claim about wrapping integers that has got this far is most likely false at some larger scope.
  const late = obstacle
    ? undefined
    : search(diagnose().cause === 'wrapping' ? searchSteps.first : searchSteps.second);
  if (late) return late;
  const unknown = diagnose();
  return { ...unknown, reason: `${unknown.reason}; ${searched}` };
};
