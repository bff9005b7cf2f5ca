// What a command does to one file. It runs on the main thread or on a worker, so all that it takes and gives is data.
import { oneLine } from '../support/text.js';
import type { TestCase } from './junit.js';
import type { Input } from './paths.js';
import { describeError, Status } from './status.js';

export interface Outcome<Row extends object = object> {
  /** The line of `--json`. Absent where there is only something to count or to note. */
  readonly row?: Row;
  /** The same for people. It may be left out under `--json`. */
  readonly text?: string;
  /** For standard error. */
  readonly note?: string;
  readonly status: Status;
  /** What the summary counts it as, such as `proved`. */
  readonly tally?: string;
  readonly testCase?: TestCase;
}

/** A part of a file's work that may take long. It is announced, timed and reported by itself. */
export interface Step<Row extends object = object> {
  readonly label: string;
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
}

/** What happens to a file: a step begins, or there are outcomes. */
export type News<Row extends object = object> =
  | { readonly step: number; readonly label: string }
  | { readonly outcomes: Outcome<Row>[]; readonly last: boolean };

export interface Assignment extends Input {
  /** The step at which an earlier thread ended. All before it has been reported. */
  readonly stopped?: { readonly step: number; readonly error?: string };
}

export function failure<Options, Row extends object>(
  task: Task<Options, Row>,
  { file }: Input,
  message: string,
  options: Options,
): Outcome<Row> {
  const row = task.errorRow(file, message, options);
  const text = `${oneLine(file)}: error: ${message}`;
  const testCase = { name: file, text, problem: { kind: 'error', type: 'error', message } } as const;
  return { row, text, testCase, status: Status.error, tally: 'in error' };
}

function attempt<Row extends object>(step: Step<Row>): Outcome<Row> {
  try {
    return step.run();
  } catch (error) {
    return step.stopped(describeError(error));
  }
}

/** Whatever goes wrong in the task becomes a row. */
export async function runTask<Options, Row extends object>(
  task: Task<Options, Row>,
  input: Assignment,
  options: Options,
  tell: (news: News<Row>) => void,
): Promise<void> {
  const { error, stopped } = input;
  let plan: Plan<Row>;
  try {
    plan = error === undefined ? await task.run(input, options) : [failure(task, input, error, options)];
  } catch (thrown) {
    return tell({ outcomes: [failure(task, input, describeError(thrown), options)], last: true });
  }
  const steps = plan.filter((item) => 'run' in item);
  const next = stopped ? stopped.step + 1 : 0;
  const outcomes = stopped
    ? steps.slice(stopped.step, next).map((step) => step.stopped(stopped.error))
    : plan.filter((item) => 'status' in item);
  tell({ outcomes, last: next >= steps.length });
  for (let step = next; step < steps.length; step++) {
    tell({ step, label: steps[step].label });
    tell({ outcomes: [attempt(steps[step])], last: step === steps.length - 1 });
  }
}
