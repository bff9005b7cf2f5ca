// Decides one claim. Cheap attempts on either side come before dear ones, and the checker has the last word.
import type { Command, Model } from '../frontend/model.js';
import { quickSearch, Refuter, type Counterexample } from '../refute/refute.js';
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

/** A proof, a counterexample, or why there is neither. The dearer attempts on both sides take turns. */
function persevere(
  attempts: Attempts,
  unbounded: Attempts,
  refuter: Refuter,
): Proved | Counterexample | Cause {
  const { wrapping } = attempts;
  const soon = (): Proved | undefined => unbounded.atOnce() ?? unbounded.early();
  // Such a claim is as a rule false at a scope where integers wrap, so a long search would be in vain.
  if (wrapping === 'claim' && explains(soon())) return attempts.despiteWrapping() ?? needsUnbounded;
  const decided = attempts.later() ?? refuter.begin();
  if (decided) return decided;
  const near = refuter.lookAround(true);
  if (near) return failsBeyond(near);
  const late = attempts.long() ?? refuter.goOn() ?? attempts.last();
  if (late) return late;
  const shown = refuter.lookAround();
  if (shown) return failsBeyond(shown);
  const cause = attempts.giveUp();
  if (!wrapping) return cause;
  const other =
    wrapping === 'claim'
      ? (unbounded.later() ?? unbounded.long() ?? unbounded.last())
      : (soon() ?? unbounded.byRewriting());
  return explains(other) ? needsUnbounded : cause;
}

export const decide = (model: Model, command: Command, options: DecideOptions = {}): Decision => {
  const attempts = new Attempts(model, command, options);
  const newRefuter = (): Refuter => new Refuter(model, command, options);
  // How many instances are at hand depends on the claims before. The verdict does not: a proof excludes them all.
  const inPool = quickSearch(model, command, options);
  const quick = inPool('at hand') ?? attempts.atOnce() ?? inPool('all');
  if (quick)
    return 'verdict' in quick ? quick : refuted(quick.instance.trace ? newRefuter().shortest(quick) : quick);

  const refuter = newRefuter();
  const result =
    refuter.glance() ??
    // Its author says that there is a counterexample.
    (command.expect ? refuter.goOn() : undefined) ??
    attempts.early() ??
    (options.scope ? (refuter.begin() ?? refuter.finish() ?? refuter.upToScope()) : undefined) ??
    persevere(attempts, new Attempts(model, command, { ...options, ints: 'unbounded' }), refuter);
  if ('verdict' in result) return result;
  if ('instance' in result) return refuted(result);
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
