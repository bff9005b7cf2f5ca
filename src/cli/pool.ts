// Runs a task over many files on worker threads. The main thread takes no files itself: only a worker can run
// out of memory or time and leave the run alive. Its caches end with it, so the next check meets none half-made.
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { roomForThreads } from './address-space.js';
import type { Input } from './paths.js';
import { describeError } from './status.js';
import { failure, type Assignment, type News, type Outcome, type Task } from './task.js';

const MAX_BATCH = 32;
/** A second batch waits at each worker, so that it never idles between two. */
const BATCHES_IN_HAND = 2;
/** How far workers may get ahead of a slow file, which bounds the outcomes held back for order. */
const WINDOW = 4096;
const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 48 };
/** By default a thread reserves 512 MiB of addresses for its code. */
const CRAMPED_LIMITS = { ...RESOURCE_LIMITS, codeRangeSizeMb: 64 };

/** The places of some inputs. */
type Batch = number[];

interface Hand {
  /** What is still to do. The first of the first is under way. */
  readonly batches: Batch[];
  running?: { readonly step: number; readonly label: string; readonly timer?: NodeJS.Timeout };
}

export interface Setup<Row extends object> {
  readonly jobs: number;
  /** For each step, in seconds. */
  readonly timeout?: number;
  /** Called in the order of the inputs. `last` ends one. */
  emit(outcomes: Outcome<Row>[], last: boolean): void;
  /** The step that the output waits for. */
  announce?(label: string | undefined): void;
  /** After Ctrl-C, once all that was finished has been emitted. */
  interrupted?(): void;
  readonly script?: URL;
}

class Pool<Options, Row extends object> {
  private readonly hands = new Map<Worker, Hand>();
  /** What has come for an input, and has not been emitted. */
  private readonly held = new Map<number, { outcomes: Outcome<Row>[]; last: boolean }>();
  private readonly stops = new Map<number, Assignment['stopped']>();
  private readonly retries: Batch[] = [];
  private readonly room = roomForThreads();
  private jobs: number;
  private anyStarted = false;
  private dealt = 0;
  private emitted = 0;

  constructor(
    private readonly task: Task<Options, Row>,
    private readonly inputs: readonly Input[],
    private readonly options: Options,
    private readonly setup: Setup<Row>,
    private readonly resolve: (ran: boolean) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.jobs = Math.min(setup.jobs, this.room);
  }

  advance(): void {
    try {
      for (let next; (next = this.held.get(this.emitted));) {
        this.held.delete(this.emitted);
        if (next.last) this.emitted++;
        this.setup.emit(next.outcomes, next.last);
      }
      const left = this.inputs.length - this.emitted;
      if (left === 0) return this.resolve(true);
      while (this.hands.size < Math.min(this.jobs, left)) this.hire();
      if (this.jobs === 0) return this.resolve(false);
      this.deal();
      const awaited = [...this.hands.values()].find(({ batches }) => batches[0]?.[0] === this.emitted);
      this.setup.announce?.(awaited?.running?.label);
    } catch (error) {
      this.reject(error);
    }
  }

  /** Emits what waits behind an unfinished input. */
  drain(): void {
    for (const [, { outcomes, last }] of [...this.held].sort(([a], [b]) => a - b))
      this.setup.emit(outcomes, last);
    this.held.clear();
  }

  close(): void {
    for (const worker of this.hands.keys()) this.dismiss(worker);
  }

  private nextBatch(): Batch | undefined {
    const { length } = this.inputs;
    if (this.retries.length > 0) return this.retries.shift();
    if (this.dealt === length || this.dealt > this.emitted + WINDOW) return undefined;
    const size = Math.min(MAX_BATCH, Math.ceil((length - this.dealt) / (16 * this.jobs)));
    return Array.from({ length: size }, () => this.dealt++);
  }

  private deal(): void {
    for (let round = 0; round < BATCHES_IN_HAND; round++) {
      for (const [worker, { batches }] of this.hands) {
        const batch = batches.length > round ? undefined : this.nextBatch();
        if (batch === undefined) continue;
        batches.push(batch);
        worker.postMessage(batch.map((at) => ({ ...this.inputs[at], stopped: this.stops.get(at) })));
      }
    }
  }

  private hire(): void {
    let worker: Worker;
    try {
      worker = new Worker(this.setup.script ?? new URL('./worker.js', import.meta.url), {
        workerData: { name: this.task.name, options: this.options },
        resourceLimits: this.room === Infinity ? RESOURCE_LIMITS : CRAMPED_LIMITS,
      });
    } catch (error) {
      if (!this.makeDo()) throw error;
      return;
    }
    const hand: Hand = { batches: [] };
    let cause = 'internal error: its worker thread stopped';
    let started = false;
    this.hands.set(worker, hand);
    worker.on('online', () => (started = this.anyStarted = true));
    worker.on('message', (news: News<Row>[]) => {
      if (!this.hands.has(worker)) return;
      for (const item of news) this.hear(worker, hand, item);
      this.advance();
    });
    worker.on('error', (error) => (cause = describeError(error)));
    worker.on('exit', () => {
      if (!this.hands.has(worker)) return;
      this.dismiss(worker);
      if (!started && this.makeDo()) this.retries.push(...hand.batches);
      else this.recover(hand, cause);
      this.advance();
    });
  }

  /** When a thread cannot start, the others do its work. With none, the caller does, unless some is done already. */
  private makeDo(): boolean {
    if (this.hands.size === 0 && this.anyStarted) return false;
    this.jobs = this.hands.size;
    return true;
  }

  private hear(worker: Worker, hand: Hand, news: News<Row>): void {
    const { timeout } = this.setup;
    const [batch] = hand.batches;
    const expire = (): void => {
      this.dismiss(worker);
      this.recover(hand);
      this.advance();
    };
    clearTimeout(hand.running?.timer);
    hand.running = undefined;
    if ('step' in news) {
      hand.running = {
        ...news,
        timer: timeout === undefined ? undefined : setTimeout(expire, 1000 * timeout),
      };
      return;
    }
    this.hold(batch[0], news.outcomes, news.last);
    if (news.last) batch.shift();
    if (batch.length === 0) hand.batches.shift();
  }

  private hold(at: number, outcomes: Outcome<Row>[], last: boolean): void {
    this.held.set(at, { outcomes: [...(this.held.get(at)?.outcomes ?? []), ...outcomes], last });
  }

  private dismiss(worker: Worker): void {
    clearTimeout(this.hands.get(worker)?.running?.timer);
    this.hands.delete(worker);
    void worker.terminate();
  }

  /** Without an error, a step ran out of time. */
  private recover({ batches: [first, ...rest], running }: Hand, error?: string): void {
    if (first === undefined) return;
    if (running) this.stops.set(first[0], { step: running.step, error });
    // Outside a step the culprit is somewhere in the first batch. Its files are tried one by one, until it dies alone.
    if (running || first.length > 1) this.retries.push(...first.map((at) => [at]));
    else this.hold(first[0], [failure(this.task, this.inputs[first[0]], error!, this.options)], true);
    this.retries.push(...rest);
  }
}

/** False, with nothing done, if no thread can start. */
export async function runOnWorkers<Options, Row extends object>(
  task: Task<Options, Row>,
  inputs: readonly Input[],
  options: Options,
  setup: Setup<Row>,
): Promise<boolean> {
  // Each worker compiles its own code, and with no core to spare that time is taken from the work. Most of it
  // goes on inlining, which gains little here.
  if (setup.jobs >= availableParallelism()) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  let pool: Pool<Options, Row> | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    pool?.drain();
    setup.interrupted?.();
    process.kill(process.pid, signal);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await new Promise<boolean>((resolve, reject) => {
      pool = new Pool(task, inputs, options, setup, resolve, reject);
      pool.advance();
    });
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    pool?.close();
  }
}
