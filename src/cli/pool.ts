// The worker threads of a command. They last through all its passes, and so do their caches. One that runs out of
// memory or time is replaced, so the next check meets no cache half-made.
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import { describeError } from '../results/errors.js';
import { roomForThreads } from './address-space.js';
import type { Assignment, News } from './task.js';
import workerpool from 'workerpool';

const OLD_GENERATION_MB = 2048;
/** A larger one is a few percent faster, and each worker has its own. */
const YOUNG_GENERATION_MB = { alone: 96, several: 24 };
/** By default a thread reserves 512 MiB of addresses for its code. */
const CRAMPED = { codeRangeSizeMb: 64 };

/** One task over some inputs. */
export interface Pass {
  readonly id: number;
  readonly task: string;
  /** Serialised into shared memory, so that a batch copies nothing of them. */
  readonly options: Uint8Array;
  readonly timeout?: number;
}

/** How a batch ended. */
export type Ending = 'done' | 'late' | 'no-thread' | { readonly error: string };

const cannotStart = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_INIT_FAILED';

export class Pool {
  /** How many batches may run at once. It falls when a thread cannot start. */
  size: number;
  private readonly threads: workerpool.Pool;
  private passes = 0;

  constructor(jobs: number, script = fileURLToPath(new URL('./worker.js', import.meta.url))) {
    const room = roomForThreads();
    this.size = Math.min(jobs, room);
    this.threads = workerpool.pool(script, {
      maxWorkers: Math.max(1, this.size),
      workerType: 'thread',
      // A search heeds no request to stop, so there is nothing to wait for.
      workerTerminateTimeout: 1,
      workerThreadOpts: {
        resourceLimits: {
          maxOldGenerationSizeMb: OLD_GENERATION_MB,
          maxYoungGenerationSizeMb: YOUNG_GENERATION_MB[this.size > 1 ? 'several' : 'alone'],
          ...(room < Infinity && CRAMPED),
        },
      },
    });
  }

  begin(task: string, options: { readonly timeout?: number }): Pass {
    const bytes = serialize(options);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return { id: this.passes++, task, options: shared, timeout: options.timeout };
  }

  /** The batch is late if the pass's timeout goes by without news. */
  async run(pass: Pass, batch: Assignment[], hear: (news: News[]) => void): Promise<Ending> {
    let timer: NodeJS.Timeout | undefined;
    try {
      const call = this.threads.exec('run', [pass, batch], {
        on(news: News[]) {
          if (batch.length === 0) return;
          if (pass.timeout !== undefined)
            timer = timer?.refresh() ?? setTimeout(() => call.cancel(), 1000 * pass.timeout);
          hear(news);
        },
      });
      hear(await call);
      return 'done';
    } catch (error) {
      // A cancelled call may still send news, and one whose thread did not start stays in the library's queue.
      batch.length = 0;
      if (error instanceof workerpool.Promise.CancellationError) return 'late';
      const { cause } = error as Error;
      if (!cannotStart(cause ?? error))
        return { error: describeError(cause ?? new Error('its worker thread stopped')) };
      // The library has no call to lower its limit, and would try again for each batch.
      Object.assign(this.threads, { maxWorkers: --this.size });
      return 'no-thread';
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    void this.threads.terminate(true);
  }
}
