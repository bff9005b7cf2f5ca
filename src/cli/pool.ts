// Runs a task over many files on worker threads. The main thread takes no files itself: only a worker can run
// out of memory or time and leave the run alive. Its caches end with it, so the next check meets none half-made.
import { Worker } from 'node:worker_threads';
import { roomForThreads } from './address-space.js';
import { describeError } from './status.js';
import { Stretches } from './stretches.js';
import { failure, type Assignment, type News, type Outcome, type Task } from './task.js';

const MAX_BATCH = 32;
/** A second batch waits at each worker, so that it never idles between two. */
const QUEUED_BATCHES = 2;
/** How far workers may get ahead of a slow file, which bounds the outcomes held back for order. */
const WINDOW = 4096;
/** While each worker has so many files queued, the main thread sleeps between looks. To wake it costs a worker more than the message. */
const NAP = { files: 24, ms: 4 };
const OLD_GENERATION_MB = 2048;
/** A larger one is a few percent faster, and each worker has its own. */
const YOUNG_GENERATION_MB = { alone: 96, several: 24 };
/** By default a thread reserves 512 MiB of addresses for its code. */
const CRAMPED = { codeRangeSizeMb: 64 };

const neverSet = new Int32Array(new SharedArrayBuffer(4));

/** A file, or some of its steps. */
interface Job<Row extends object> {
  /** The place of its input. */
  readonly at: number;
  assignment: Assignment;
  /** Whether the steps after its first are yet to be made jobs. */
  divides: boolean;
  /** What has come, and has not been emitted. */
  readonly outcomes: Outcome<Row>[];
  done: boolean;
  /** The outcome of each of the file's steps, should it run out of time. */
  late?: readonly Outcome<Row>[];
}

type Batch<Row extends object> = Job<Row>[];

interface WorkerState<Row extends object> {
  /** What is still to do. The first of the first is under way. */
  readonly batches: Batch<Row>[];
  running?: { readonly step: number; readonly label: string };
  timer?: NodeJS.Timeout;
}

const jobOf = <Row extends object>(at: number, assignment: Assignment, divides: boolean): Job<Row> => ({
  at,
  assignment: divides ? { ...assignment, until: (assignment.from ?? 0) + 1 } : assignment,
  divides,
  outcomes: [],
  done: false,
});

export interface Setup<Row extends object> {
  readonly jobs: number;
  /** In seconds: to read a file, and for each step, with the reading if it needs that again. */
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
  private readonly workers = new Map<Worker, WorkerState<Row>>();
  /** The jobs of each input that has been dealt, and not emitted. */
  private readonly open = new Map<number, Job<Row>[]>();
  /** These go before the inputs that have not been dealt. */
  private readonly waiting: Batch<Row>[] = [];
  private readonly room = roomForThreads();
  private readonly undealt: Stretches;
  private jobs: number;
  private anyStarted = false;
  private emitted = 0;
  private due: NodeJS.Immediate | undefined;

  constructor(
    private readonly task: Task<Options, Row>,
    private readonly inputs: readonly Assignment[],
    private readonly options: Options,
    private readonly setup: Setup<Row>,
    private readonly resolve: (ran: boolean) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.jobs = Math.min(setup.jobs, this.room);
    this.undealt = new Stretches(inputs);
  }

  advance(): void {
    try {
      this.emitInOrder();
      if (this.emitted === this.inputs.length) return this.resolve(true);
      const busy = [...this.workers.values()].filter(({ batches }) => batches.length > 0).length;
      const wanted = busy + this.waiting.length + this.undealt.left;
      while (this.workers.size < Math.min(this.jobs, wanted)) this.spawn();
      if (this.jobs === 0) return this.resolve(false);
      this.deal();
      const next = this.open.get(this.emitted)?.[0];
      const awaited = [...this.workers.values()].find(({ batches }) => batches[0]?.[0] === next);
      this.setup.announce?.(awaited?.running?.label);
    } catch (error) {
      this.reject(error);
    }
  }

  /** Once for all the messages that have come together. */
  private advanceSoon(): void {
    this.due ??= setImmediate(() => {
      this.due = undefined;
      this.advance();
      const queued = [...this.workers.values()].map(({ batches }) => batches.flat().length);
      if (queued.length > 0 && Math.min(...queued) >= NAP.files) Atomics.wait(neverSet, 0, 0, NAP.ms);
    });
  }

  /** Emits what waits behind an unfinished job. */
  drain(): void {
    for (const [, jobs] of [...this.open].sort(([a], [b]) => a - b))
      this.setup.emit(
        jobs.flatMap(({ outcomes }) => outcomes),
        jobs.every(({ done }) => done),
      );
    this.open.clear();
  }

  close(): void {
    clearImmediate(this.due);
    for (const worker of this.workers.keys()) this.terminate(worker);
  }

  private emitInOrder(): void {
    for (let jobs; (jobs = this.open.get(this.emitted));) {
      const [{ outcomes, done }] = jobs;
      const last = done && jobs.length === 1;
      if (outcomes.length > 0 || last) this.setup.emit(outcomes.splice(0), last);
      if (!done) return;
      jobs.shift();
      if (last) this.open.delete(this.emitted++);
    }
  }

  /** Batches shrink towards the end, so that the workers finish together. */
  private get batchSize(): number {
    return Math.min(MAX_BATCH, Math.ceil(this.undealt.left / (16 * this.jobs)));
  }

  private nextBatch(worker: Worker): Batch<Row> | undefined {
    if (this.waiting.length > 0) return this.waiting.shift();
    const { batchSize } = this;
    const places = this.undealt.take(worker, batchSize, this.emitted + WINDOW);
    if (places.length === 0) return undefined;
    const divides = batchSize === 1 && this.jobs > 1 && this.task.spreads?.(this.options) === true;
    return places.map((at) => {
      const job = jobOf<Row>(at, this.inputs[at], divides);
      this.open.set(at, [job]);
      return job;
    });
  }

  private deal(): void {
    // One of the last jobs must not wait behind a slow one while a worker idles.
    const rounds = this.batchSize > 1 || this.jobs === 1 ? QUEUED_BATCHES : 1;
    for (let round = 0; round < rounds; round++) {
      for (const [worker, { batches }] of this.workers) {
        const batch = batches.length > round ? undefined : this.nextBatch(worker);
        if (batch === undefined) continue;
        batches.push(batch);
        worker.postMessage(batch.map(({ assignment }) => assignment));
      }
    }
  }

  private divide(job: Job<Row>, first: number, steps: number): void {
    job.divides = false;
    for (let from = first; from < steps; from++) {
      const other = jobOf<Row>(job.at, { ...this.inputs[job.at], from, until: from + 1 }, false);
      other.late = job.late;
      this.open.get(job.at)!.push(other);
      this.waiting.push([other]);
    }
  }

  private spawn(): void {
    const young = YOUNG_GENERATION_MB[this.jobs > 1 ? 'several' : 'alone'];
    let worker: Worker;
    try {
      worker = new Worker(this.setup.script ?? new URL('./worker.js', import.meta.url), {
        workerData: { name: this.task.name, options: this.options },
        resourceLimits: {
          maxOldGenerationSizeMb: OLD_GENERATION_MB,
          maxYoungGenerationSizeMb: young,
          ...(this.room < Infinity && CRAMPED),
        },
      });
    } catch (error) {
      if (!this.makeDo()) throw error;
      return;
    }
    const state: WorkerState<Row> = { batches: [] };
    let cause = 'internal error: its worker thread stopped';
    let started = false;
    this.workers.set(worker, state);
    worker.on('online', () => (started = this.anyStarted = true));
    worker.on('message', (news: News<Row>[]) => {
      if (!this.workers.has(worker)) return;
      for (const item of news) this.hear(worker, state, item);
      this.advanceSoon();
    });
    worker.on('error', (error) => (cause = describeError(error)));
    worker.on('exit', () => {
      if (!this.workers.has(worker)) return;
      this.terminate(worker);
      if (!started && this.makeDo()) this.waiting.push(...state.batches);
      else this.recover(state, cause);
      this.advance();
    });
  }

  /** When a thread cannot start, the others do its work. With none, the caller does, unless some is done already. */
  private makeDo(): boolean {
    if (this.workers.size === 0 && this.anyStarted) return false;
    this.jobs = this.workers.size;
    return true;
  }

  private hear(worker: Worker, state: WorkerState<Row>, news: News<Row>): void {
    const { timeout } = this.setup;
    const [batch] = state.batches;
    const [job] = batch;
    const expire = (): void => {
      this.terminate(worker);
      this.passOver(state);
      this.advance();
    };
    if ('late' in news) return void (job.late = news.late);
    // The clock runs on from a second reading into the step that it is for.
    const isRereading = state.running === undefined && job.assignment.from !== undefined && state.timer;
    const goesOn = isRereading && ('step' in news || ('outcomes' in news && !news.last));
    if (!goesOn) {
      clearTimeout(state.timer);
      state.timer =
        timeout === undefined || 'outcomes' in news ? undefined : setTimeout(expire, 1000 * timeout);
    }
    state.running = 'step' in news ? news : undefined;
    if ('step' in news && job.divides) this.divide(job, news.step + 1, news.steps);
    if (!('outcomes' in news)) return;
    job.outcomes.push(...news.outcomes);
    job.done = news.last;
    if (news.last) batch.shift();
    if (batch.length === 0) state.batches.shift();
  }

  private terminate(worker: Worker): void {
    clearTimeout(this.workers.get(worker)?.timer);
    this.workers.delete(worker);
    this.undealt.release(worker);
    void worker.terminate();
  }

  /** After a timeout. */
  private passOver({ batches: [[job, ...others], ...rest], running }: WorkerState<Row>): void {
    const { file, from, until = Infinity } = job.assignment;
    const step = running?.step ?? from;
    const late = step === undefined ? undefined : job.late?.[step];
    job.outcomes.push(late ?? this.task.late!(file, this.options));
    job.done = late === undefined || step! + 1 >= Math.min(until, job.late!.length);
    if (!job.done) job.assignment = { ...job.assignment, from: step! + 1, stopped: undefined };
    this.waiting.unshift(...(job.done ? others : [job, ...others]).map((one) => [one]), ...rest);
  }

  private recover({ batches: [first, ...rest], running }: WorkerState<Row>, error: string): void {
    if (first === undefined) return;
    const [job] = first;
    if (running) job.assignment = { ...job.assignment, from: running.step, stopped: error };
    // Outside a step the culprit is somewhere in the first batch. Its files are tried one by one, until it dies alone.
    const again = running || first.length > 1 ? first.map((one) => [one]) : [];
    this.waiting.unshift(...again, ...rest);
    if (again.length > 0) return;
    job.outcomes.push(failure(this.task, job.assignment, error, this.options));
    job.done = true;
  }
}

/** False, with nothing done, if no thread can start. */
export async function runOnWorkers<Options, Row extends object>(
  task: Task<Options, Row>,
  inputs: readonly Assignment[],
  options: Options,
  setup: Setup<Row>,
): Promise<boolean> {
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
