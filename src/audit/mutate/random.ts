/** A mutation found nothing in this bundle to work on. */
export class NothingToPick extends Error {}

/** Mulberry32, seeded by a text: the same choices on every machine. */
export class Random {
  private state = 0;

  constructor(seed: string) {
    for (let i = 0; i < seed.length; i++)
      this.state = Math.imul(this.state ^ seed.charCodeAt(i), 0x01000193) + 1;
  }

  below(bound: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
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
}
