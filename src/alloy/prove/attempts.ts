// The provers, for one claim under one profile. What stops them is kept, and not thrown.
import { Unsupported } from '../frontend/lowering/expressions.js';
import type { Command, Model } from '../frontend/model.js';
import { remembered, steps } from './budgets.js';
import { whyUnknown, wraps, type Cause } from './causes.js';
import { Unfounded } from '../solver/deduction.js';
import { Memory } from './memory.js';
import { NotAccepted, Prover, type DecideOptions, type Proved } from './prover.js';
import { checksFor } from './sequents/checks.js';
import type { Failure } from './splitting/split.js';
import { measured } from './stats.js';
import { failsWhenNarrow } from './wrapping.js';

type Attempt = (prover: Prover) => Proved | undefined;

const memory = new Memory<{ proved?: Proved; failure?: Failure }>(
  remembered.bundles,
  ({ proved }) => proved?.bundle.length ?? 0,
);

export class Attempts {
  private prover: Prover | undefined;
  private obstacle: Cause | undefined;
  private failure: Failure | undefined;

  constructor(
    private readonly model: Model,
    private readonly command: Command,
    private readonly options: DecideOptions,
  ) {}

  /** What proves most claims that are true, in a few milliseconds. Both ways share one copy of the problem. */
  atOnce(): Proved | undefined {
    const { rewriteOnly, effort = 1 } = this.options;
    return this.shared('at once', (prover) => {
      const { perTerm, least, most } = steps.first;
      const budget = effort * Math.min(most, Math.max(least, perTerm * prover.problem.logic.terms.size));
      return (
        measured(this.options, 'rewriting', () => prover.byRewriting('glance')) ??
        (rewriteOnly ? undefined : prover.bySearch(budget))
      );
    });
  }

  byInduction(invariant: Parameters<Prover['byInduction']>[0]): Proved | undefined {
    return this.attempt((prover) => prover.byInduction(invariant));
  }

  bySequents(): Proved | undefined {
    return this.options.rewriteOnly ? undefined : this.attempt((prover) => prover.bySequents());
  }

  /** With those that a hint names, or else with any. */
  byLemmas(named: boolean): Proved | undefined {
    const isDue = !this.options.rewriteOnly && named === Boolean(this.command.hints.using?.length);
    return isDue ? this.attempt((prover) => prover.byLemmas()) : undefined;
  }

  /** Whether nothing has yet stopped the provers for good. */
  get areFit(): boolean {
    return this.obstacle === undefined;
  }

  get isTemporal(): boolean {
    return this.prover?.problem.temporal === true;
  }

  /** For a claim that holds of unbounded integers. */
  despiteWrapping(): Proved | undefined {
    if (failsWhenNarrow(this.model, this.command, this.options)) return undefined;
    return this.byRewriting() ?? this.byParts(2);
  }

  /** Saturation is dear, and seldom finds what a search has missed. A second call costs nothing. */
  byRewriting(): Proved | undefined {
    return this.shared(
      'rewriting',
      (prover) => prover.byRewriting('paper') ?? prover.byRewriting('unfolding'),
    );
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
    const { problem, induction, stuck = [] } = this.prover!;
    this.prover = undefined;
    const subgoals = stuck.length > 0 && { stuck: checksFor(this.model, this.command, stuck) };
    const cause = { ...whyUnknown(problem, this.failure, stuck), ...subgoals, ...induction?.obstruction() };
    if (induction || !this.options.invariants?.length) return cause;
    return {
      ...cause,
      reason: `${cause.reason}; the stated invariant was not used, as no induction over a design's states was tried`,
    };
  }

  /** With the first so many of the budgets for a part. */
  byParts(turns: number): Proved | undefined {
    const { rewriteOnly, effort = 1 } = this.options;
    if (rewriteOnly) return undefined;
    return this.shared(`parts ${turns}`, (prover) =>
      prover.byParts(steps.parts.slice(0, turns).map((budget) => effort * budget)),
    );
  }

  /** For an attempt that needs the terms alone, and not the model. */
  private shared(name: string, prove: Attempt): Proved | undefined {
    const { model, command, options } = this;
    const {
      ints = 'modular',
      effort = 1,
      fullTrace = false,
      rewriteOnly = false,
      verdictOnly = false,
    } = options;
    return this.attempt(({ problem }) => {
      const settings = [name, command.name, ints, effort, fullTrace, rewriteOnly, verdictOnly];
      const { proved, failure } = memory.once(problem, settings, (copy) => {
        const prover = new Prover(model, command, options, copy);
        return { proved: prove(prover), failure: prover.failure };
      });
      this.failure = failure ?? this.failure;
      return proved && { ...proved, warnings: [...proved.warnings] };
    });
  }

  private attempt(prove: Attempt): Proved | undefined {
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
