// What the prover is doing, and for how long. The page keeps the time, since the worker is too busy to tell it.
import { add } from '../dom.js';
import type { Progress } from './messages.js';

export class ProgressLine {
  private readonly line: HTMLElement;
  private readonly activity: HTMLElement;
  private readonly detail: HTMLElement;
  private readonly timer: number;

  constructor(parent: Element) {
    this.line = add(parent, 'p', '', { class: 'progress', 'aria-live': 'off' });
    const [clock, start] = [add(this.line, 'b', '0 s', { role: 'timer' }), performance.now()];
    this.activity = add(this.line, 'span');
    this.detail = add(this.line, 'span', '', { class: 'why' });
    const tick = (): string => (clock.textContent = `${Math.floor((performance.now() - start) / 1000)} s`);
    this.timer = window.setInterval(tick, 250);
  }

  show({ activity, detail = '' }: Progress): void {
    [this.activity.textContent, this.detail.textContent] = [activity, detail];
  }

  remove(): void {
    clearInterval(this.timer);
    this.line.remove();
  }
}
