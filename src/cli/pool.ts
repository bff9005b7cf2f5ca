// Runs a task over many files on worker threads. The main thread takes no files itself: only a worker can run
// out of memory and leave the run alive.
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Input } from './paths.js';
import { describeError } from './status.js';
import { failure, type Outcome, type Task } from './task.js';

const MAX_BATCH = 32;
/** A second batch waits at each worker, so that it never idles between two. */
const BATCHES_IN_HAND = 2;
/** How far workers may get ahead of a slow file, which bounds the outcomes held back for order. */
const WINDOW = 4096;
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 48 };

interface Batch {
  readonly start: number;
  readonly end: number;
}

/** Calls `emit` once for each input, in order. */
export function runOnWorkers<Options, Row extends object>(
  task: Task<Options, Row>,
  inputs: readonly Input[],
  options: Options,
  jobs: number,
  emit: (outcomes: Outcome<Row>[]) => void,
  script = new URL('./worker.js', import.meta.url),
): Promise<void> {
  // Each worker compiles its own code, and with no core to spare that time is taken from the work. Most of it
  // goes on inlining, which gains little here.
  if (jobs >= availableParallelism()) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  const inHand = new Map<Worker, Batch[]>();
  const finished = new Map<number, Outcome<Row>[]>();
  const retries: Batch[] = [];
  let dealt = 0;
  let emitted = 0;

  const nextBatch = (): Batch | undefined => {
    if (retries.length > 0) return retries.shift();
    if (dealt === inputs.length || dealt > emitted + WINDOW) return undefined;
    const start = dealt;
    dealt += Math.min(MAX_BATCH, Math.ceil((inputs.length - dealt) / (16 * jobs)));
    return { start, end: dealt };
  };

  const deal = (): void => {
    for (const [worker, batches] of inHand) {
      while (batches.length < BATCHES_IN_HAND) {
        const batch = nextBatch();
        if (batch === undefined) return;
        batches.push(batch);
        worker.postMessage(inputs.slice(batch.start, batch.end));
      }
    }
  };

  // The culprit is in the first batch. Its files are tried again one by one, until it dies alone.
  const recover = ([first, ...rest]: Batch[], cause: string): void => {
    if (first === undefined) return;
    if (first.end - first.start === 1) {
      finished.set(first.start, [failure(task, inputs[first.start], cause, options)]);
    } else for (let start = first.start; start < first.end; start++) retries.push({ start, end: start + 1 });
    retries.push(...rest);
  };

  return new Promise<void>((resolve, reject) => {
    const advance = (): void => {
      try {
        for (let next; (next = finished.get(emitted)); finished.delete(emitted++)) emit(next);
        if (emitted === inputs.length) return resolve();
        while (inHand.size < Math.min(jobs, inputs.length - emitted)) hire();
        deal();
      } catch (error) {
        reject(error);
      }
    };
    const hire = (): void => {
      const workerData = { name: task.name, options };
      const worker = new Worker(script, { workerData, resourceLimits: RESOURCE_LIMITS });
      const batches: Batch[] = [];
      let cause = 'internal error: its worker thread stopped';
      inHand.set(worker, batches);
      worker.on('message', (outcomes: Outcome<Row>[][]) => {
        if (!inHand.has(worker)) return;
        const { start } = batches.shift()!;
        outcomes.forEach((outcome, i) => finished.set(start + i, outcome));
        advance();
      });
      worker.on('error', (error) => (cause = describeError(error)));
      worker.on('exit', () => {
        if (!inHand.delete(worker)) return;
        recover(batches, cause);
        advance();
      });
    };
    advance();
  }).finally(() => {
    for (const worker of inHand.keys()) void worker.terminate();
    inHand.clear();
  });
}
