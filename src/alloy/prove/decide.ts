// Decides one claim. The engines take turns by the schedule, and the checker has the last word.
import type { Command, Model } from '../frontend/model.js';
import { quickSearch, Refuter, type Counterexample } from '../refute/refute.js';
import { Attempts } from './attempts.js';
import type { Cause, Unknown } from './causes.js';
import type { DecideOptions, Proved } from './prover.js';
import { attempt, schedule, type Engines } from './schedule.js';
import { measured } from './stats.js';

export { ClaimError, claimsOf } from '../frontend/claims.js';
export { Prover, type DecideOptions, type Proved } from './prover.js';

export type Decision =
  Proved | { readonly verdict: 'refuted'; readonly counterexample: Counterexample } | Unknown;

const refuted = (counterexample: Counterexample): Decision => ({ verdict: 'refuted', counterexample });

export const decide = (model: Model, command: Command, options: DecideOptions = {}): Decision => {
  let made: Refuter | undefined;
  const engines: Engines = {
    command,
    options,
    pool: measured(options, 'pool', () => quickSearch(model, command, options)),
    attempts: new Attempts(model, command, options),
    unbounded: new Attempts(model, command, { ...options, ints: 'unbounded' }),
    refuter: () => (made ??= new Refuter(model, command, options)),
  };
  for (const turn of schedule) {
    const answer = measured(options, turn.engine, () =>
      'take' in turn ? turn.take(engines) : attempt(turn, engines.attempts, options),
    );
    if (answer === undefined) continue;
    if ('verdict' in answer) return answer;
    if (!('instance' in answer))
      return measured(options, 'SAT', () => unlessRefuted(answer, engines.refuter()));
    const isLong = turn.engine === 'pool' && answer.instance.trace;
    return refuted(isLong ? measured(options, 'SAT', () => engines.refuter().shortest(answer)) : answer);
  }
  throw new Error('the last turn gives an answer');
};

/** The provers' turns alone, for a claim that is known to have no counterexample which could be found. */
export function prove(model: Model, command: Command, options: DecideOptions): Proved | undefined {
  const attempts = new Attempts(model, command, options);
  for (const turn of schedule) {
    const proved = measured(options, turn.engine, () => attempt(turn, attempts, options));
    if (proved) return proved;
  }
  return undefined;
}

/** The command's own scope is searched to its end before a claim is called unknown. */
function unlessRefuted(result: Cause, refuter: Refuter): Decision {
  const within =
    result.counterexample?.beyondScope === false ? refuter.shortest(result.counterexample) : refuter.finish();
  if (within) return refuted(within);
  return {
    verdict: 'unknown',
    ...result,
    reason: `${result.reason}; ${refuter.summary}`,
    searched: refuter.searched,
  };
}
