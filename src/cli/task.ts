// What a command does to one file. It runs on the main thread or on a worker, so all that it takes and gives is data.
import { describeError } from '../results/errors.js';
import { errorOutcome, type Outcome } from '../results/outcome.js';
import type { Input } from './paths.js';

/** A part of a file's work that may take long. It is announced, timed and reported by itself. */
export interface Step<Row extends object = object> {
  readonly label: string;
  /** Its budgets were raised, so it may run out of memory. */
  readonly isHeavy?: boolean;
  run(): Outcome<Row>;
  /** Its outcome if it failed with this error or, without one, ran out of time. */
  stopped(error?: string): Outcome<Row>;
}

type Plan<Row extends object> = (Outcome<Row> | Step<Row>)[];

/** The file `commands/NAME.ts` exports its task as `task`, which is how a worker finds it. */
export interface Task<Options, Row extends object = object> {
  readonly name: string;
  /** The outcomes are reported first, and then the steps are run. */
  run(input: Assignment, options: Options): Plan<Row> | Promise<Plan<Row>>;
  /** The row of a file that could not be read, or on which `run` threw or ran out of memory. */
  errorRow(file: string, message: string, options: Options): Row;
  /** The outcome of a file on which `run` itself ran out of time. */
  late?(file: string, options: Options): Outcome<Row>;
  /** Whether the main thread must leave all the work to others. */
  needsThread?(options: Options): boolean;
  /** Whether several threads may each run the task on one file, and share its steps. */
  spreads?(options: Options): boolean;
}

/** What has happened to a file since its last news. */
export interface News<Row extends object = object> {
  readonly outcomes: Outcome<Row>[];
  readonly last: boolean;
  /** The one of its `steps` that begins now. */
  readonly next?: { readonly step: number; readonly steps: number; readonly label: string };
  /** Under a timeout, at first: the outcome of each step if it is late, so that the file need not be read to say so. */
  readonly late?: readonly Outcome<Row>[];
}

export interface Assignment extends Input {
  /** The step to begin with. All before it is reported by others. */
  readonly from?: number;
  /** The first step that is left to others. */
  readonly until?: number;
  /** An earlier thread ended at the step `from`, with this error. */
  readonly stopped?: string;
}

export const failure = <Options, Row extends object>(
  task: Task<Options, Row>,
  { file }: Input,
  message: string,
  options: Options,
): Outcome<Row> => errorOutcome(file, message, task.errorRow(file, message, options));

function attempt<Row extends object>(step: Step<Row>): Outcome<Row> {
  try {
    return step.run();
  } catch (error) {
    return step.stopped(describeError(error));
  }
}

/**
 * Whatever goes wrong in the task becomes a row.
 * `goesOn` is asked before each step, with the number that are left. If it declines, the result is the rest of the work.
 */
export async function runTask<Options extends { readonly timeout?: number }, Row extends object>(
  task: Task<Options, Row>,
  input: Assignment,
  options: Options,
  tell: (news: News<Row>) => void,
  goesOn: (left: number, step: Step<Row>) => boolean = () => true,
): Promise<Assignment | undefined> {
  const { error, from, until = Infinity, stopped } = input;
  const fail = (message: string): undefined =>
    void tell({ outcomes: [failure(task, input, message, options)], last: true });
  let plan: Plan<Row>;
  try {
    plan = error === undefined ? await task.run(input, options) : [failure(task, input, error, options)];
  } catch (thrown) {
    return fail(describeError(thrown));
  }
  const steps = plan.filter((item) => 'run' in item);
  if (from !== undefined && from >= steps.length) return fail('it changed during the run');
  const [first, end] = [(from ?? 0) + (stopped ? 1 : 0), Math.min(until, steps.length)];
  const own = from === undefined ? plan.filter((item) => 'status' in item) : [];
  let outcomes = stopped ? [steps[first - 1].stopped(stopped)] : own;
  for (let step = first; step < end; step++) {
    if (!goesOn(end - step, steps[step])) {
      tell({ outcomes, last: false });
      return { ...input, from: step };
    }
    const late = step === 0 && options.timeout !== undefined ? steps.map((one) => one.stopped()) : undefined;
    tell({ outcomes, last: false, next: { step, steps: steps.length, label: steps[step].label }, late });
    outcomes = [attempt(steps[step])];
  }
  return void tell({ outcomes, last: true });
}
