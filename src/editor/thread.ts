// A worker that starts when it is needed, and is ended to cancel its job.
import { Worker } from 'node:worker_threads';
import type { Answer, Result } from '../explain/report/answer.js';
import type { Reading } from './workspace.js';

export interface Job {
  readonly reading: Reading;
  /** Among the model's commands. */
  readonly index: number;
  readonly known?: Result;
}

const LIMITS = { maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 96 };

export class Thread {
  private worker: Worker | undefined;

  run(job: Job, done: (answer: Answer | Error) => void): void {
    const worker = (this.worker ??= new Worker(new URL('./editor-worker.js', import.meta.url), {
      resourceLimits: LIMITS,
    }));
    worker.removeAllListeners('message').removeAllListeners('error');
    worker.on('message', done).on('error', (error: NodeJS.ErrnoException) => {
      this.worker = undefined;
      done(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new Error('the search ran out of memory') : error);
    });
    worker.postMessage(job);
  }

  cancel(): void {
    void this.worker
      ?.removeAllListeners('message')
      .removeAllListeners('error')
      .on('error', () => {})
      .terminate();
    this.worker = undefined;
  }
}
