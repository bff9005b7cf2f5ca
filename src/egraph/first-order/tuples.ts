// Tuples of integers, each of which has a number. The table keeps only those, and computes each result on them once.
import { mix, sameItems } from '../../terms/terms.js';
import type { Meter } from '../meter.js';
import { permute, range } from '../permutation.js';

/** The number of a tuple. */
export type Tuple = number;

export const empty: Tuple = 0;

/** A function of two integers, the first of them small, that remembers its results. */
export class Memo<A> {
  private readonly rows: (Map<number, A> | undefined)[] = [];

  constructor(private readonly make: (a: number, b: number) => A) {}

  of(a: number, b: number): A {
    const row = a < this.rows.length ? this.rows[a] : undefined;
    return row?.get(b) ?? this.learn(a, b);
  }

  clear(): void {
    this.rows.length = 0;
  }

  private learn(a: number, b: number): A {
    const { rows } = this;
    const result = this.make(a, b);
    while (rows.length <= a) rows.push(undefined);
    (rows[a] ??= new Map()).set(b, result);
    return result;
  }
}

export class Tuples {
  readonly items: (readonly number[])[] = [[]];
  readonly appended = new Memo<Tuple>((tuple, item) => this.of([...this.items[tuple], item]));
  /** The items of the first, at the positions that the second lists. */
  readonly permuted = new Memo<Tuple>((tuple, p) => this.of(permute(this.items[tuple], this.items[p])));
  /** Where the first has each item of the second, or -1. This undoes `permuted`. */
  readonly positions = new Memo<Tuple>((within, tuple) =>
    this.of(this.items[tuple].map((item) => this.items[within].indexOf(item))),
  );
  /** By hash, or by the next number that is free. */
  private readonly numbers = new Map<number, Tuple>([[0, empty]]);
  private readonly identities: Tuple[] = [];

  constructor(private readonly meter: Meter) {}

  of(items: readonly number[]): Tuple {
    let hash = items.length;
    for (let i = 0; i < items.length; i++) hash = mix(hash, items[i]);
    for (; ; hash++) {
      const known = this.numbers.get(hash);
      if (known === undefined) break;
      if (sameItems(this.items[known], items)) return known;
    }
    // It stays in memory, which the limit on steps must bound.
    this.meter.spend(items.length >> 2);
    this.numbers.set(hash, this.items.length);
    return this.items.push(items) - 1;
  }

  identity(size: number): Tuple {
    return (this.identities[size] ??= this.of(range(size)));
  }

  inverse(p: Tuple): Tuple {
    return this.positions.of(p, this.identity(this.items[p].length));
  }
}
