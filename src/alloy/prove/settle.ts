// All that is said of one check: its verdict, with its hints obeyed, and whether it passes.
import type { Command, IntegerProfile, Model } from '../frontend/model.js';
import { hinted, type Finding } from '../refute/findings.js';
import type { Searched } from '../refute/instance.js';
import { narrowingOf, showable } from '../refute/narrowing.js';
import { review, type Review } from '../refute/standing.js';
import { decideAssuming, type AssumingOptions, type Decided } from './assuming.js';
import { contradiction } from './prover.js';
import { measured } from './stats.js';

/** `bounded`: the check has that hint and no proof, and its scope holds no counterexample. */
export type Verdict =
  Decided | { readonly verdict: 'bounded'; readonly searched: Searched; readonly uncertified?: string };

export interface Settled extends Review {
  readonly decision: Verdict;
  readonly warnings: readonly string[];
  readonly ints: IntegerProfile;
}

function decided(model: Model, check: Command, options: AssumingOptions): Decided {
  const decision = decideAssuming(model, check, options);
  if (decision.verdict !== 'refuted') return decision;
  const { counterexample } = decision;
  const shown = showable(model, check, counterexample, options);
  if (typeof shown !== 'string') return { verdict: 'refuted', counterexample: shown };
  const searched = { complete: false, signatures: {} };
  return { verdict: 'unknown', cause: 'narrowing', reason: shown, counterexample, searched };
}

function findingOf(decision: Decided): Finding {
  if (decision.verdict === 'unknown' && !decision.searched.complete)
    return { found: 'unknown', reason: 'the search did not finish' };
  const within = decision.verdict === 'refuted' && !decision.counterexample.beyondScope;
  return { found: within ? 'instance' : 'no-instance' };
}

/** `kept` is a proof from an earlier run. */
export function settle(model: Model, check: Command, given: AssumingOptions, kept?: Decided): Settled {
  const invariants = [...(given.invariants ?? []), ...(check.hints.invariants ?? [])];
  const options = hinted(check, { ...given, invariants });
  const decision = kept ?? decided(model, check, options);
  const own = decision.verdict === 'proved' ? decision.warnings : [];
  const evidence = {
    finding: findingOf(decision),
    proved: decision.verdict === 'proved',
    refuted: decision.verdict === 'refuted',
    contradictory: own.includes(contradiction),
  };
  const reviewed = measured(options, 'review', () => review(model, check, evidence, options));
  const narrowed = narrowingOf(model, check).map(
    ({ label }) => `the Analyzer cannot show every instance of this model: it bounds ${label}`,
  );
  const isClear = decision.verdict === 'unknown' && decision.searched.complete;
  return {
    ...reviewed,
    decision:
      isClear && check.hints.bounded
        ? { verdict: 'bounded', searched: decision.searched, uncertified: decision.uncertified }
        : decision,
    warnings: [
      ...new Set([...(reviewed.reason ? [reviewed.reason] : []), ...own, ...check.warnings, ...narrowed]),
    ],
    ints: options.ints,
  };
}
