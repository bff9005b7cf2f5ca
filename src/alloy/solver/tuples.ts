// A hash table of things that are a number and a tuple of elements: ground atoms, and instances of rules.
import { mix } from '../../terms/terms.js';

export interface Tuple {
  readonly head: number;
  readonly elements: readonly number[];
}

export class Tuples<A extends Tuple> {
  readonly all: A[] = [];
  /** Places in `all` plus one, by open addressing. At most half full. */
  private table = new Int32Array(16);

  /** Only the first `length` of the elements count. */
  find(head: number, elements: readonly number[], length = elements.length): A | undefined {
    const place = this.table[this.placeOf(head, elements, length)];
    return place === 0 ? undefined : this.all[place - 1];
  }

  /** It must be new. */
  add(tuple: A): A {
    const { all } = this;
    if (2 * all.length + 2 > this.table.length) {
      this.table = new Int32Array(8 * this.table.length);
      for (let i = 0; i < all.length; i++) this.table[this.placeOf(all[i].head, all[i].elements)] = i + 1;
    }
    this.table[this.placeOf(tuple.head, tuple.elements)] = all.push(tuple);
    return tuple;
  }

  private placeOf(head: number, elements: readonly number[], length = elements.length): number {
    const { all, table } = this;
    const mask = table.length - 1;
    let hash = mix(0, head);
    for (let i = 0; i < length; i++) hash = mix(hash, elements[i]);
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      if (table[at] === 0) return at;
      const known = all[table[at] - 1];
      if (known.head !== head) continue;
      let i = 0;
      while (i < length && known.elements[i] === elements[i]) i++;
      if (i === length) return at;
    }
  }
}
