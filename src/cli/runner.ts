// What all commands over many files share: finding them, sharding, threads, output and the exit status.
import { availableParallelism } from 'node:os';
import { plural } from '../support/text.js';
import { printError, Progress } from './output.js';
import { expandPaths, takeShard, type Input, type Shard } from './paths.js';
import { InputError, Status, worse } from './status.js';
import { runTask, type Outcome, type Task } from './task.js';

export interface RunOptions {
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly json?: boolean;
}

/** Up to here, starting threads costs more than it saves. */
const FEW_FILES = 16;

export function findInputs(paths: readonly string[], extension: string, shard?: Shard): Input[] {
  const all = expandPaths(paths, extension);
  if (all.length === 0) throw new InputError(`no ${extension} file in ${paths.join(', ')}`);
  if (shard === undefined) return all;
  if (shard.index > all.length) {
    throw new InputError(`shard ${shard.index}/${shard.count} of ${plural(all.length, 'file')} is empty`);
  }
  return takeShard(all, shard);
}

/** Hands each input's outcomes to `collect`, in order, and prints the lines that it returns. */
export async function mapFiles<Options extends RunOptions, Row extends object>(
  task: Task<Options, Row>,
  inputs: readonly Input[],
  options: Options,
  collect: (outcomes: Outcome<Row>[]) => string[],
): Promise<void> {
  const progress = new Progress(inputs.length);
  const emit = (outcomes: Outcome<Row>[]): void => progress.advance(collect(outcomes));
  // Workers start from the built script, which does not exist when the sources are run directly.
  const built = import.meta.url.endsWith('.js');
  try {
    if (inputs.length > FEW_FILES && built) {
      const { runOnWorkers } = await import('./pool.js');
      await runOnWorkers(task, inputs, options, options.jobs ?? availableParallelism(), emit);
    } else for (const input of inputs) emit(await runTask(task, input, options));
  } finally {
    progress.flush();
  }
}

/** Runs a task on all that the paths stand for, prints its rows and a summary, and gives the exit status. */
export async function runOnFiles<Options extends RunOptions, Row extends object>(
  task: Task<Options, Row>,
  paths: readonly string[],
  options: Options,
): Promise<Status> {
  const started = performance.now();
  const inputs = findInputs(paths, task.extension, options.shard);
  const tallies = new Map<string, number>();
  let status: Status = Status.success;
  let rows = 0;
  await mapFiles(task, inputs, options, (outcomes) =>
    outcomes.flatMap(({ row, text, tally, ...outcome }) => {
      status = worse(status, outcome.status);
      tallies.set(tally, (tallies.get(tally) ?? 0) + 1);
      if (row === undefined) return [];
      rows++;
      return options.json ? JSON.stringify(row) : (text ?? []);
    }),
  );
  if (rows === 0) throw new InputError(`nothing to check in ${paths.join(', ')}`);
  if (inputs.length > 1 || rows > 1) {
    const counts = [...tallies].sort((a, b) => b[1] - a[1]).map(([tally, count]) => `${count} ${tally}`);
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    printError(`${plural(inputs.length, 'file')} in ${seconds} s: ${counts.join(', ')}`);
  }
  return status;
}
