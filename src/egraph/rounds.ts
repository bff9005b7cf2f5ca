// The rounds of equality saturation: search every rule, apply what was found, and see whether to stop.
import type { Meter } from './meter.js';
import { backOff, type Scheduler } from './scheduler.js';

/** What one rule did in a run. */
export interface Tally {
  readonly name: string;
  /** Matches that it tried to apply. */
  matched: number;
  /** Those that changed the graph. */
  applied: number;
}

/** Applies the matches of one rule. It asks `stop` after each change, and says whether that cut it short. */
export type Work = (tally: Tally, stop: () => boolean) => boolean;

/** `plain` reads a redundant slot as a new one. `thorough` tries each reading, and `final` each substitution too. */
export type Depth = 'plain' | 'thorough' | 'final';

/** A graph with its rules. */
export interface Engine {
  readonly names: readonly string[];
  readonly meter: Meter;
  /** `changes` grows with every change, and `made` counts merged classes too. */
  counts(): { readonly changes: number; readonly made: number; readonly nodes: number };
  /** Starts a round. The function finds a rule's matches, or nothing if they are more than allowed. */
  begin(depth: Depth): (rule: number, allowed: number) => Work | undefined;
  /** After a round that changed nothing: `deeper` if a final round might, and `cut` if a bound hid some matches. */
  doubt(): 'deeper' | 'cut' | undefined;
  /** Whether it has given up on a search that may never end. */
  spent(): boolean;
}

export type StopReason =
  'goal' | 'saturated' | 'incomplete' | 'contradiction' | 'hook' | 'steps' | 'rounds' | 'classes' | 'nodes';

export interface Progress {
  readonly rounds: number;
  readonly steps: number;
  readonly tallies: readonly Tally[];
}

export interface RoundOptions {
  /** Stops the run as soon as it holds. */
  readonly goal?: () => boolean;
  /** So does this, and before the goal. */
  readonly contradiction?: () => boolean;
  /** Steps of matching, and instances applied. */
  readonly maxSteps?: number;
  readonly maxRounds?: number;
  readonly maxClasses?: number;
  readonly maxNodes?: number;
  /** For the default scheduler, `backOff`. */
  readonly matchLimit?: number;
  readonly scheduler?: Scheduler;
  /** Adds what follows without rules, before the first round and after each. */
  readonly upkeep?: () => void;
  /** True stops the run. */
  readonly afterRound?: (progress: Progress) => boolean;
}

export const [defaultSteps, defaultRounds] = [2_000_000, 60];

// Reading redundant slots in every way is dear, so only some rounds do, and the last.
const thoroughEvery = 4;

export const runRounds = (
  engine: Engine,
  options: RoundOptions,
): Progress & { readonly stopped: StopReason } => {
  const {
    goal,
    contradiction,
    upkeep,
    afterRound,
    matchLimit = 500,
    scheduler = backOff(matchLimit),
  } = options;
  const {
    maxSteps = defaultSteps,
    maxRounds = defaultRounds,
    maxClasses = 50_000,
    maxNodes = Infinity,
  } = options;
  const { names, meter } = engine;
  const tallies = names.map((name) => ({ name, matched: 0, applied: 0 }));
  let rounds = 0;
  const progress = (): Progress => ({ rounds, steps: meter.steps, tallies });
  const limit = (): StopReason | undefined => {
    if (contradiction?.()) return 'contradiction';
    if (goal?.()) return 'goal';
    if (!meter.exhausted && engine.spent()) return 'incomplete';
    const { made, nodes } = engine.counts();
    return meter.exhausted ? 'steps' : made > maxClasses ? 'classes' : nodes > maxNodes ? 'nodes' : undefined;
  };

  const run = (): StopReason => {
    upkeep?.();
    for (let stopped = limit(), final = false; ; stopped = limit()) {
      if (stopped !== undefined) return stopped;
      if (rounds === maxRounds) return 'rounds';
      rounds++;
      const allowances = names.map((name) => scheduler.allowance(name, rounds));
      const search = engine.begin(final ? 'final' : rounds % thoroughEvery === 0 ? 'thorough' : 'plain');
      const before = engine.counts().changes;
      const agenda = allowances.map((allowed, i) => (allowed > 0 ? search(i, allowed) : undefined));
      const stop = (): boolean => (stopped = limit()) !== undefined;
      if (agenda.some((work, i) => work?.(tallies[i], stop))) return stopped!;
      names.forEach((name, i) => allowances[i] > 0 && !agenda[i] && scheduler.exceeded?.(name, rounds));
      upkeep?.();
      if (afterRound?.(progress())) return limit() ?? 'hook';
      if (engine.counts().changes > before || meter.exhausted) final = false;
      else if (agenda.includes(undefined)) scheduler.idle?.(rounds);
      else if (engine.doubt() === 'deeper') final = true;
      else return limit() ?? (meter.cut || engine.doubt() ? 'incomplete' : 'saturated');
    }
  };

  return meter.within(maxSteps, () => ({ stopped: run(), ...progress() }));
};
