// The goals, the candidates that no sample breaks, and which of them rests on which.
import type { Candidate } from './tables.js';

/** In so many sizes, the smallest first, no step breaks a candidate where these hold. */
export interface Support {
  readonly sizes: number;
  readonly needs: readonly Candidate[];
}

export class Beliefs {
  /** With the goals about states, and in the order in which they came. */
  readonly all = new Set<Candidate>();
  readonly supports = new Map<Candidate, Support>();

  constructor(readonly goals: readonly Candidate[]) {}

  isGoal(candidate: Candidate): boolean {
    return this.goals.includes(candidate);
  }

  sizesOf(candidate: Candidate): number {
    return this.supports.get(candidate)?.sizes ?? 0;
  }

  /** The goals, and all that they rest on so far. */
  needed(): Candidate[] {
    const needed = new Set(this.goals);
    for (const one of needed) for (const other of this.supports.get(one)?.needs ?? []) needed.add(other);
    return [...needed];
  }

  /** The same, without the goals about steps, and the lightest first. */
  held(): Candidate[] {
    return this.needed()
      .filter((one) => this.all.has(one))
      .sort((a, b) => a.weight - b.weight);
  }

  /** All: first those that have been examined, and then the lightest. */
  known(): Candidate[] {
    const isNew = (one: Candidate): number => Number(!this.supports.has(one) && !this.isGoal(one));
    return [...this.all].sort((a, b) => isNew(a) - isNew(b) || a.weight - b.weight);
  }

  /** What rested on it must be examined again. */
  drop(lemma: Candidate): void {
    this.all.delete(lemma);
    for (const [one, { needs }] of this.supports)
      if (one === lemma || needs.includes(lemma)) this.supports.delete(one);
  }
}
