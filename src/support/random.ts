import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';
import { hashText } from './hash.js';

export class NothingToPick extends Error {}

/** The same choices for the same text, on every machine. */
export class Random {
  private readonly generator: RandomGenerator;

  constructor(seed: string) {
    // The first draws of like seeds would be alike, if the state were not scrambled.
    const hash = hashText(seed);
    this.generator = xoroshiro128plusFromState(
      [1, 2, 3, 4].map((i) => hashText(`${i} ${hash} ${seed}`) ^ (hash >>> (4 * i))),
    );
  }

  /** In [0, 1). */
  next(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return bound > 1 ? uniformInt(this.generator, 0, bound - 1) : 0;
  }

  index(items: ArrayLike<unknown>): number {
    if (items.length === 0) throw new NothingToPick();
    return this.below(items.length);
  }

  pick<A>(items: readonly A[]): A {
    return items[this.index(items)];
  }

  /** Does one of the things. */
  either<A>(...actions: (() => A)[]): A {
    return this.pick(actions)();
  }

  /** Swaps, drops or repeats items, in place. */
  disturb(items: unknown[]): void {
    const [i, j] = [this.index(items), this.index(items)];
    this.either<unknown>(
      () => ([items[i], items[j]] = [items[j], items[i]]),
      () => (items[i] = items[j]),
      () => items.splice(i, 1),
      () => items.splice(i, 0, items[j]),
    );
  }

  shuffled<A>(items: readonly A[]): A[] {
    const list = [...items];
    for (let i = list.length; i > 1; i--) {
      const j = this.below(i);
      [list[i - 1], list[j]] = [list[j], list[i - 1]];
    }
    return list;
  }
}
