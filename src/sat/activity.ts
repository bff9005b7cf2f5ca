import { grown } from './propagator.js';

const DECAY = 0.92;

/** The solver's variables in a heap, those in recent conflicts first (VSIDS). */
export class ActivityHeap {
  activity: Float64Array;
  private heap: Int32Array;
  /** Where each variable stands in the heap, or -1. */
  private place: Int32Array;
  private length: number;
  private increment = 1;

  constructor(variables: number, room: number) {
    this.activity = new Float64Array(room);
    this.heap = new Int32Array(room).map((_, i) => i);
    this.place = this.heap.slice().fill(-1, variables);
    this.length = variables;
  }

  grow(room: number): void {
    const { length } = this.place;
    this.activity = grown(this.activity, room);
    this.heap = grown(this.heap, room);
    this.place = grown(this.place, room).fill(-1, length);
  }

  /** The most active variable. The heap must not be empty. */
  get top(): number {
    return this.heap[0];
  }

  bump(variable: number): void {
    this.activity[variable] += this.increment;
    if (this.place[variable] >= 0) this.raise(variable, this.place[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] *= 1e-100;
    this.increment *= 1e-100;
  }

  insert(variable: number): void {
    if (this.place[variable] < 0) this.raise(variable, this.length++);
  }

  /** Removes `top`. */
  pop(): void {
    const { heap, place, activity } = this;
    const top = heap[0];
    const last = heap[--this.length];
    let at = 0;
    for (let child = 1; child < this.length; child = 2 * at + 1) {
      if (child + 1 < this.length && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] < activity[last]) break;
      if (activity[heap[child]] === activity[last] && last < heap[child]) break;
      place[(heap[at] = heap[child])] = at;
      at = child;
    }
    place[(heap[at] = last)] = at;
    place[top] = -1;
  }

  private raise(variable: number, at: number): void {
    const { heap, place, activity } = this;
    for (let parent; at > 0 && activity[heap[(parent = (at - 1) >> 1)]] < activity[variable]; at = parent) {
      place[(heap[at] = heap[parent])] = at;
    }
    place[(heap[at] = variable)] = at;
  }
}
