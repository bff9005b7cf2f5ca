// What all commands over many files share: threads, output and the exit status.
import { availableParallelism } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../results/errors.js';
import { printed, type Outcome } from '../results/outcome.js';
import { Score } from '../results/score.js';
import type { Status } from '../results/status.js';
import { printError, Progress } from './output.js';
import { commonFolder, findInputs, type FileKind, type Input, type Shard } from './paths.js';
import type { Pool } from './pool.js';
import { runTask, type Assignment, type News, type Step, type Task } from './task.js';

export interface RunOptions {
  readonly jobs?: number;
  readonly shard?: Shard;
  readonly json?: boolean;
  /** For each step of a task, in seconds. */
  readonly timeout?: number;
}

/** Up to here, starting threads costs more than it saves. */
const FEW_FILES = 16;
/** A run of few files goes over to threads once it has taken this long. */
const PATIENCE_MS = 300;
/** The default budgets fit in such a heap. With less, one file could end the main thread, and so the run. */
const AMPLE_HEAP = 2 ** 31;

/** Made by the first pass that needs threads. All later ones use it, for the sake of the threads' caches. */
let pool: Pool | undefined;

/** Lets the process end. */
export const closePool = (): void => pool?.close();

/** Hands the outcomes to `collect` as they come, in the order of the inputs, and prints the lines that it returns. */
export async function mapFiles<Options extends RunOptions, Row extends object>(
  task: Task<Options, Row>,
  inputs: readonly Input[],
  options: Options,
  collect: (outcome: Outcome<Row>) => string[],
): Promise<void> {
  const { jobs = availableParallelism(), timeout } = options;
  const progress = new Progress(inputs.length);
  const emit = (outcomes: Outcome<Row>[], last: boolean): void => {
    for (const { note } of outcomes) if (note !== undefined) progress.note(note);
    progress.advance(outcomes.flatMap(collect), last);
  };
  // Workers start from the built script, which does not exist when the sources are run directly.
  const built = import.meta.url.endsWith('.js');
  let canStart = built;
  let canShare = built && jobs > 1 && task.spreads?.(options) === true;
  const onWorkers = async (rest: readonly Assignment[]): Promise<boolean> => {
    canStart = canShare = false;
    const [{ Pool }, { Dealer }] = await Promise.all([import('./pool.js'), import('./dealer.js')]);
    const announce = (label?: string): void => progress.announce(label);
    const interrupted = (): void => progress.flush();
    pool ??= new Pool(jobs);
    return new Dealer(pool, task, rest, options, { emit, announce, interrupted }).run();
  };
  const tell = ({ outcomes, last, next }: News<Row>): void => {
    progress.announce(next?.label);
    emit(outcomes, last);
    // Nothing can be written during a step, and Ctrl-C may end it.
    if (next) progress.draw();
  };
  try {
    const asked = canShare && options.jobs !== undefined;
    const guarded =
      timeout !== undefined ||
      task.needsThread?.(options) ||
      getHeapStatistics().heap_size_limit < AMPLE_HEAP;
    if (built && (pool || inputs.length > FEW_FILES || guarded || asked) && (await onWorkers(inputs))) return;
    if (timeout !== undefined) throw new InputError('--timeout needs a thread, and none can start here');
    const deadline = Date.now() + PATIENCE_MS;
    const goesOn = (left: number): boolean => !canShare || left < 2 || Date.now() < deadline;
    const takes = (left: number, step: Step<Row>): boolean => goesOn(left) && !(step.isHeavy && canStart);
    for (const left: Assignment[] = [...inputs]; left.length > 0;) {
      const rest = await runTask(task, left.shift()!, options, tell, (steps, step) =>
        takes(steps + left.length, step),
      );
      if (rest) left.unshift(rest);
      if ((rest || !goesOn(left.length)) && (await onWorkers(left))) return;
    }
  } finally {
    progress.flush();
  }
}

export interface Rooted {
  /** The folder whose tree a folder of outputs mirrors. */
  readonly root: string;
}

/** Runs a task on the inputs that the paths stand for, prints its rows and a summary, and gives the exit status. */
export async function runOnFiles<Flags extends RunOptions>(
  task: Task<Flags & Rooted>,
  paths: readonly string[],
  kind: FileKind,
  flags: Flags,
  record?: (outcome: Outcome) => void,
): Promise<Status> {
  const inputs = findInputs(paths, kind, flags.shard);
  const score = new Score();
  await mapFiles(task, inputs, { ...flags, root: commonFolder(paths) }, (outcome) => {
    score.add(outcome);
    record?.(outcome);
    const line = outcome.line ?? printed(outcome, flags.json).line;
    return line === undefined ? [] : [line];
  });
  if (score.rows === 0) throw new InputError(`nothing to check in ${paths.join(', ')}`);
  if (inputs.length > 1 || score.rows > 1) printError(score.summary(inputs.length));
  return score.status;
}
