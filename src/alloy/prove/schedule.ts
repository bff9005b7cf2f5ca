// The turns that the engines take on one claim. Each goes on where it left off, with a larger budget in each round, so
// that a cheap answer never waits long for a dear attempt. docs/proving.md shows this table.
import type { Command } from '../frontend/model.js';
import type { Counterexample, quickSearch, Refuter, Shown } from '../refute/refute.js';
import type { Attempts } from './attempts.js';
import { failsBeyond, needsUnbounded, type Cause } from './causes.js';
import { contradiction, type DecideOptions, type Proved } from './prover.js';
import type { Engine } from './stats.js';

export interface Engines {
  readonly command: Command;
  readonly options: DecideOptions;
  readonly pool: ReturnType<typeof quickSearch>;
  /** It is made when first asked for. */
  readonly refuter: () => Refuter;
  readonly attempts: Attempts;
  /** The same provers, with unbounded integers. */
  readonly unbounded: Attempts;
}

export type Answer = Proved | Counterexample | Cause;

export type Turn = { readonly round: number; readonly engine: Engine } & (
  | { readonly prove: (attempts: Attempts, options: DecideOptions) => Proved | undefined }
  | { readonly take: (engines: Engines) => Answer | undefined }
);

const beyond = (shown: Shown | undefined): Cause | undefined => shown && failsBeyond(shown);

export const schedule: readonly Turn[] = [
  // How many instances are at hand depends on the claims before. The verdict does not: a proof excludes them all.
  { round: 1, engine: 'pool', take: ({ pool }) => pool('at hand') },
  { round: 1, engine: 'induction', prove: (it) => it.byInduction('outright') },
  { round: 1, engine: 'solver', prove: (it) => it.atOnce() },

  { round: 2, engine: 'pool', take: ({ pool }) => pool('all') },
  // With `expect 1`, its author says that there is a counterexample.
  {
    round: 2,
    engine: 'SAT',
    take: ({ refuter, command }) => refuter().glance() ?? (command.expect ? refuter().goOn() : undefined),
  },
  { round: 2, engine: 'induction', prove: (it) => it.byInduction('stated') },
  {
    round: 2,
    engine: 'rewriting',
    prove: (it, { rewriteOnly }) => (rewriteOnly ? it.byRewriting() : undefined),
  },
  {
    round: 2,
    engine: 'SAT',
    take: ({ refuter, options }) =>
      options.scope ? (refuter().begin() ?? refuter().finish() ?? refuter().upToScope()) : undefined,
  },
  { round: 2, engine: 'solver', take: despiteWrapping },

  { round: 3, engine: 'solver', prove: (it) => it.byLemmas(true) },
  { round: 3, engine: 'solver', prove: (it) => it.byParts(1) },
  { round: 3, engine: 'SAT', take: ({ refuter }) => beyond(refuter().lookAround(true)) },
  { round: 3, engine: 'solver', prove: (it) => it.byParts(2) },
  { round: 3, engine: 'induction', prove: (it) => it.byInduction('inferred') },
  // Rewriting passes through temporal operators, where the solver must lay out states.
  { round: 3, engine: 'rewriting', prove: (it) => (it.isTemporal ? it.byRewriting() : undefined) },
  { round: 3, engine: 'SAT', take: ({ refuter }) => refuter().begin() },

  { round: 4, engine: 'induction', prove: (it) => it.byInduction('deep') },
  { round: 4, engine: 'solver', prove: (it) => it.bySequents() },
  { round: 4, engine: 'solver', prove: (it) => it.byParts(3) },
  { round: 4, engine: 'SAT', take: ({ refuter }) => refuter().goOn() },

  { round: 5, engine: 'rewriting', prove: (it) => it.byRewriting() },
  { round: 5, engine: 'solver', prove: (it) => it.byLemmas(false) },
  { round: 5, engine: 'SAT', take: ({ refuter }) => beyond(refuter().lookAround()) },
  { round: 5, engine: 'induction', take: giveUp },
];

/** A turn of the provers. After the first two rounds it is not worth taking if they have been stopped. */
export const attempt = (turn: Turn, attempts: Attempts, options: DecideOptions): Proved | undefined =>
  'prove' in turn && (turn.round < 3 || attempts.areFit) ? turn.prove(attempts, options) : undefined;

/** Whether these rounds prove it of unbounded integers. A proof from facts that only wrapping can satisfy is none. */
function holdsUnbounded({ unbounded, options }: Engines, takes: (turn: Turn) => boolean): boolean {
  for (const turn of schedule.filter(takes)) {
    const proof = attempt(turn, unbounded, options);
    if (proof) return !proof.warnings.includes(contradiction);
  }
  return false;
}

/** Such a claim is as a rule false at a scope where integers wrap, so a long search would be in vain. */
function despiteWrapping(engines: Engines): Answer | undefined {
  const { attempts } = engines;
  if (attempts.wrapping !== 'claim' || !holdsUnbounded(engines, ({ round }) => round < 3)) return undefined;
  return attempts.despiteWrapping() ?? needsUnbounded;
}

function giveUp(engines: Engines): Cause {
  const { wrapping } = engines.attempts;
  const cause = engines.attempts.giveUp();
  const takes = ({ round, engine }: Turn): boolean =>
    wrapping === 'claim' ? round >= 3 : round < 3 || engine === 'rewriting';
  return wrapping && holdsUnbounded(engines, takes) ? needsUnbounded : cause;
}
