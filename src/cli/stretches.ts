// Which inputs a worker gets next. Files of one folder tend to share work that a thread remembers, so a worker stays
// with its folder, and joins another's only when there is none left to begin.
import { dirname } from 'node:path';
import type { Input } from './paths.js';

/** Smaller folders go together. */
const LEAST = 128;

interface Stretch {
  next: number;
  end: number;
  holder?: object;
}

export class Stretches {
  /** How many inputs have not been taken. */
  left: number;
  private readonly open: Stretch[] = [];

  constructor(inputs: readonly Input[]) {
    this.left = inputs.length;
    inputs.forEach(({ file }, at) => {
      const last = this.open.at(-1);
      if (last && (at - last.next < LEAST || dirname(file) === dirname(inputs[at - 1].file))) last.end++;
      else this.open.push({ next: at, end: at + 1 });
    });
  }

  /** The places of up to `most` inputs in a row, of which the first is not past `horizon`. */
  take(holder: object, most: number, horizon: number): number[] {
    const near = this.open.filter(({ next }) => next <= horizon);
    const stretch =
      near.find((one) => one.holder === holder) ?? near.find((one) => one.holder === undefined) ?? near.at(0);
    if (stretch === undefined) return [];
    stretch.holder ??= holder;
    const places = Array.from({ length: Math.min(most, stretch.end - stretch.next) }, () => stretch.next++);
    if (stretch.next === stretch.end) this.open.splice(this.open.indexOf(stretch), 1);
    this.left -= places.length;
    return places;
  }

  release(holder: object): void {
    for (const stretch of this.open) if (stretch.holder === holder) stretch.holder = undefined;
  }
}
