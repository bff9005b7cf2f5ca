// Deals the inputs of one pass to the pool, and puts the outcomes back in order. The main thread takes no files
// itself: only a worker can run out of memory or time and leave the run alive.
import { InputError } from '../results/errors.js';
import type { Outcome } from '../results/outcome.js';
import type { Ending, Pass, Pool } from './pool.js';
import { Stretches } from './stretches.js';
import { failure, type Assignment, type News, type Task } from './task.js';

const MAX_BATCH = 128;
/** How far workers may get ahead of a slow file, which bounds the outcomes held back for order. */
const WINDOW = 4096;

/** A file, or some of its steps. */
interface Job {
  /** The place of its input. */
  readonly at: number;
  assignment: Assignment;
  /** Whether the steps after its first are yet to be made jobs. */
  divides?: boolean;
  /** What has come, and has not been emitted. */
  readonly outcomes: Outcome[];
  done?: boolean;
  running?: News['next'];
  late?: News['late'];
}

export interface Listener {
  /** Called in the order of the inputs. `last` ends one. */
  emit(outcomes: Outcome[], last: boolean): void;
  /** The step that the output waits for. */
  announce?(label: string | undefined): void;
  /** After Ctrl-C, once all that was finished has been emitted. */
  interrupted?(): void;
}

export class Dealer<Options extends { readonly timeout?: number }> {
  private readonly pass: Pass;
  private readonly undealt: Stretches;
  /** The jobs of each input that has been dealt, and not emitted. */
  private readonly open = new Map<number, Job[]>();
  /** These batches go before the inputs that have not been dealt. */
  private readonly waiting: Job[][] = [];
  /** A lane has one batch at a time. It takes the next at once, and so gets the thread that it has just freed. */
  private readonly idleLanes: object[];
  private begun = false;
  private emitted = 0;
  private wake = (): void => {};

  constructor(
    private readonly pool: Pool,
    private readonly task: Task<Options>,
    private readonly inputs: readonly Assignment[],
    private readonly options: Options,
    private readonly listener: Listener,
  ) {
    this.pass = pool.begin(task.name, options);
    this.undealt = new Stretches(inputs);
    this.idleLanes = Array.from({ length: pool.size }, () => ({}));
  }

  /** False, with nothing done, if no thread can start. */
  async run(): Promise<boolean> {
    const interrupt = (signal: NodeJS.Signals): void => {
      this.drain();
      process.kill(process.pid, signal);
    };
    process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
    try {
      while (this.emitted < this.inputs.length && this.pool.size > 0) {
        // Once for all the news that has come together.
        await new Promise((resolve) => {
          this.wake = () => {
            this.wake = () => {};
            setImmediate(resolve);
          };
          this.deal();
        });
        this.emitInOrder();
      }
    } finally {
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    }
    if (this.emitted === this.inputs.length) return true;
    if (this.begun) throw new InputError('no thread can start any more');
    return false;
  }

  private emitInOrder(): void {
    for (let jobs; (jobs = this.open.get(this.emitted));) {
      const [{ outcomes, done = false, running }] = jobs;
      const last = done && jobs.length === 1;
      if (outcomes.length > 0 || last) this.listener.emit(outcomes.splice(0), last);
      if (!done) return this.listener.announce?.(running?.label);
      jobs.shift();
      if (last) this.open.delete(this.emitted++);
    }
  }

  /** Emits what waits behind an unfinished job. */
  private drain(): void {
    for (const [, jobs] of [...this.open].sort(([a], [b]) => a - b))
      for (const { outcomes } of jobs) this.listener.emit(outcomes, false);
    this.listener.interrupted?.();
  }

  private deal(): void {
    for (let lane; (lane = this.idleLanes.at(-1));) {
      const batch = this.waiting.shift() ?? this.nextBatch(lane);
      if (batch.length === 0) return;
      void this.attend(this.idleLanes.pop()!, batch);
    }
  }

  private nextBatch(lane: object): Job[] {
    // Batches shrink towards the end, so that the workers finish together.
    const size = Math.min(MAX_BATCH, Math.ceil(this.undealt.left / (16 * this.pool.size)));
    const divides = size === 1 && this.pool.size > 1 && this.task.spreads?.(this.options);
    return this.undealt.take(lane, size, this.emitted + WINDOW).map((at) => {
      const input = this.inputs[at];
      const assignment = divides ? { ...input, until: (input.from ?? 0) + 1 } : input;
      const job = { at, assignment, divides, outcomes: [] };
      this.open.set(at, [job]);
      return job;
    });
  }

  private async attend(lane: object, batch: Job[]): Promise<void> {
    const assignments = batch.map(({ assignment }) => assignment);
    const ending = await this.pool.run(this.pass, assignments, (news) => {
      this.begun = true;
      for (const item of news) this.hear(batch, item);
      this.deal();
      this.wake();
    });
    if (ending !== 'done') this.recover(batch, ending);
    if (ending === 'no-thread') this.undealt.release(lane);
    else this.idleLanes.push(lane);
    this.deal();
    this.wake();
  }

  /** The news is of the batch's first job, which leaves the batch when it is done. */
  private hear(batch: Job[], { outcomes, last, next, late }: News): void {
    const [job] = batch;
    job.outcomes.push(...outcomes);
    job.running = next;
    job.late ??= late;
    job.done = last;
    if (last) batch.shift();
    if (!next || !job.divides) return;
    job.divides = false;
    for (let from = next.step + 1; from < next.steps; from++) {
      const assignment = { ...this.inputs[job.at], from, until: from + 1 };
      const other = { at: job.at, assignment, outcomes: [], late: job.late };
      this.open.get(job.at)!.push(other);
      this.waiting.push([other]);
    }
  }

  /** Puts back what is left of a batch that has lost its thread. */
  private recover(batch: Job[], ending: Exclude<Ending, 'done'>): void {
    const [job] = batch;
    const { assignment, running } = job;
    job.running = undefined;
    if (ending === 'no-thread') return void this.waiting.unshift(batch);
    if (ending === 'late') {
      const step = running?.step ?? assignment.from;
      const late = step === undefined ? undefined : job.late?.[step];
      job.outcomes.push(late ?? this.task.late!(assignment.file, this.options));
      job.done = late === undefined || step! + 1 >= (assignment.until ?? job.late!.length);
      job.assignment = { ...assignment, from: step! + 1, stopped: undefined };
    } else if (running) job.assignment = { ...assignment, from: running.step, stopped: ending.error };
    // Outside a step the culprit may be any file of the batch. They are tried one by one, until it dies alone.
    else if (batch.length === 1) {
      job.outcomes.push(failure(this.task, assignment, ending.error, this.options));
      job.done = true;
    }
    this.waiting.unshift(...batch.filter(({ done }) => !done).map((one) => [one]));
  }
}
