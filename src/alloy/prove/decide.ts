// Decides one claim. Cheap attempts on either side come before dear ones, and the checker has the last word.
import type { Command, Model } from '../frontend/model.js';
import { refuteQuickly, Refuter, type Counterexample } from '../refute/refute.js';
import { Attempts } from './attempts.js';
import { failsBeyond, needsUnbounded, type Cause, type Unknown } from './causes.js';
import { contradiction, type DecideOptions, type Proved } from './prover.js';

export { ClaimError, claimsOf } from '../frontend/claims.js';
export { Prover, type DecideOptions, type Proved } from './prover.js';

export type Decision =
  Proved | { readonly verdict: 'refuted'; readonly counterexample: Counterexample } | Unknown;

const refuted = (counterexample: Counterexample): Decision => ({ verdict: 'refuted', counterexample });

/** A proof from facts that only wrapping can satisfy would explain nothing. */
const explains = (proof: Proved | undefined): boolean => proof?.warnings.includes(contradiction) === false;

/** What a short search on either side has left open: a proof, or why there is none. */
function persevere(attempts: Attempts, unbounded: Attempts, refuter: Refuter): Proved | Cause {
  const { wrapping } = attempts;
  // Such a claim is as a rule false at a scope where integers wrap, so a long search would be in vain.
  if (wrapping === 'claim' && explains(unbounded.early())) return needsUnbounded;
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
