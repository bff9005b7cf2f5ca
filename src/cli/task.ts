// What a command does to one file. It runs on the main thread or on a worker, so all that it takes and gives is data.
import { oneLine } from '../support/text.js';
import type { Input } from './paths.js';
import { describeError, Status } from './status.js';

export interface Outcome<Row extends object = object> {
  /** The line of `--json`. Absent where there is only something to count. */
  readonly row?: Row;
  /** The same for people. It may be left out under `--json`. */
  readonly text?: string;
  readonly status: Status;
  /** What the summary counts it as, such as `proved`. */
  readonly tally: string;
}

/** The file `commands/NAME.ts` exports its task as `task`, which is how a worker finds it. */
export interface Task<Options, Row extends object = object> {
  readonly name: string;
  /** Of the files to look for in folders. */
  readonly extension: string;
  run(input: Input, options: Options): Outcome<Row>[] | Promise<Outcome<Row>[]>;
  /** The row of a file that could not be read, or on which `run` threw or ran out of memory. */
  errorRow(file: string, message: string, options: Options): Row;
}

export function failure<Options, Row extends object>(
  task: Task<Options, Row>,
  { file }: Input,
  message: string,
  options: Options,
): Outcome<Row> {
  const row = task.errorRow(file, message, options);
  return { row, text: `${oneLine(file)}: error: ${message}`, status: Status.error, tally: 'in error' };
}

/** Never throws: whatever goes wrong becomes the file's row. */
export async function runTask<Options, Row extends object>(
  task: Task<Options, Row>,
  input: Input,
  options: Options,
): Promise<Outcome<Row>[]> {
  try {
    if (input.error !== undefined) return [failure(task, input, input.error, options)];
    return await task.run(input, options);
  } catch (error) {
    return [failure(task, input, describeError(error), options)];
  }
}
