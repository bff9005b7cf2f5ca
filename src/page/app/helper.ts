// A worker that does one job at a time. It starts when it is needed, and a new job ends the one under way.
import { byId } from '../dom.js';
import type { Check, Progress, Reply, Request } from './messages.js';

// A page that is opened from a file may start a worker only from a blob.
const script = URL.createObjectURL(
  new Blob([JSON.parse(byId('worker').textContent!)], { type: 'text/javascript' }),
);

type Ending = Exclude<Reply, Check | Progress> | { readonly kind: 'stopped' };

export class Helper {
  private worker: Worker | undefined;
  private end: ((ending: Ending) => void) | undefined;

  ask(request: Request, hear?: (news: Check | Progress) => void): Promise<Ending> {
    this.stop();
    const worker = (this.worker ??= new Worker(script));
    return new Promise((resolve) => {
      const end = (this.end = (ending: Ending): void => {
        this.end = undefined;
        resolve(ending);
      });
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.kind === 'check' || data.kind === 'progress' ? hear?.(data) : end(data);
      worker.onerror = ({ message }) =>
        this.stop({ kind: 'failed', message: message ?? 'the worker did not start' });
      worker.postMessage(request);
    });
  }

  stop(ending: Ending = { kind: 'stopped' }): void {
    if (!this.end || !this.worker) return;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.worker = undefined;
    this.end(ending);
  }
}
