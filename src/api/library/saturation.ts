// The options and the report of one run of saturation.
import type { Progress as Counts, StopReason } from '../../egraph/rounds.js';
import type { Scheduler } from '../../egraph/scheduler.js';
import { InputError } from './errors.js';
import type { Certificate, Term, TermLike } from './term.js';

/** Budgets count steps, never time, so a run is the same on every machine. */
export interface Limits {
  /** Of matching, applying rules, and all else that the graph does. Default: 2,000,000. */
  readonly steps?: number;
  /** Default: 60. */
  readonly rounds?: number;
  /** Classes ever made, merged ones included. Default: 50,000, or none if `nodes` is given. */
  readonly classes?: number;
  /** Nodes in the graph. Default: none. */
  readonly nodes?: number;
  /** Back-off: a rule with more new matches in a round sits out two rounds, and both numbers double. Default: 500. */
  readonly matches?: number;
}

export interface Progress {
  readonly rounds: number;
  readonly steps: number;
  /** For each rule: the matches that it tried, and how many of those changed the graph. */
  readonly rules: Readonly<Record<string, { readonly matched: number; readonly applied: number }>>;
}

export interface SaturateOptions {
  /** Stop as soon as these two are equal, unless some terms must stay distinct. They are added first. */
  readonly goal?: readonly [TermLike, TermLike];
  /** The names of the rules to run. Default: all. */
  readonly rules?: readonly string[];
  /** Operators for values, such as literals. In a class that has one, rules see only those, constants and slots. */
  readonly prune?: readonly string[];
  readonly limits?: Limits;
  /** In place of back-off. */
  readonly scheduler?: Scheduler;
  /** Called after each whole round. It may use the graph, and `true` stops the run. */
  readonly afterRound?: (progress: Progress) => boolean | void;
}

export interface Report extends Progress {
  /** `saturated`: no rule or hypothesis adds anything. `incomplete`: the same, but for what a bound or pruning left out. */
  readonly stopped: StopReason;
  /** Signs of unsound rules. */
  readonly warnings: readonly string[];
  /** Two terms that were to stay distinct, and the proof that joins them. */
  readonly contradiction?: { readonly left: Term; readonly right: Term; readonly certificate: Certificate };
}

/** @internal */
export const checkOptions = ({ limits = {}, prune = [], scheduler, afterRound }: SaturateOptions): void => {
  if (!Array.isArray(prune) || prune.some((name) => typeof name !== 'string'))
    throw new InputError('prune must be a list of the names of operators');
  for (const [name, value] of Object.entries(limits)) {
    if (!['steps', 'rounds', 'classes', 'nodes', 'matches'].includes(name))
      throw new InputError(`there is no limit on ${name}`);
    if (value !== undefined && value !== Infinity && !(Number.isInteger(value) && value > 0))
      throw new InputError(`the limit on ${name} must be a whole number above 0`);
  }
  if (scheduler !== undefined && typeof scheduler?.allowance !== 'function')
    throw new InputError('a scheduler needs the function allowance');
  if (scheduler !== undefined && limits.matches !== undefined)
    throw new InputError('the limit on matches is for back-off, which the scheduler replaces');
  if (afterRound !== undefined && typeof afterRound !== 'function')
    throw new InputError('afterRound must be a function');
};

/** @internal The graph's own searches follow the rules, and are listed only if they did something. */
export const progressOf = ({ rounds, steps, tallies }: Counts, rules: number): Progress => ({
  rounds,
  steps,
  rules: Object.fromEntries(
    tallies
      .filter(({ applied }, i) => i < rules || applied > 0)
      .map(({ name, matched, applied }) => [name, { matched, applied }]),
  ),
});
