// Relations whose tuples are present or not as a circuit's bits say: sparse Boolean matrices.
import { Limit } from '../limit.js';
import { FALSE, not, TRUE, type Bit, type Circuit } from './circuit.js';

export interface Matrix {
  readonly arity: number;
  /** The tuples that may be present, ascending, each written as a number with one digit an atom. */
  readonly keys: number[];
  readonly bits: Bit[];
}

export const empty = (arity: number): Matrix => ({ arity, keys: [], bits: [] });

export const certain = (arity: number, keys: number[]): Matrix => ({
  arity,
  keys,
  bits: keys.map(() => TRUE),
});

/** Keys must come in ascending order. */
export function append(matrix: Matrix, key: number, bit: Bit): void {
  if (bit === FALSE) return;
  matrix.keys.push(key);
  matrix.bits.push(bit);
}

function firstAtLeast(keys: readonly number[], key: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function lookUp({ keys, bits }: Matrix, key: number): Bit {
  const at = firstAtLeast(keys, key);
  return at < keys.length && keys[at] === key ? bits[at] : FALSE;
}

export function atomsOf(key: number, arity: number, base: number): number[] {
  const atoms = new Array<number>(arity);
  for (let i = arity; i-- > 0; key = Math.floor(key / base)) atoms[i] = key % base;
  return atoms;
}

/** The relational operators, over a universe of `base` atoms. */
export class Algebra {
  private readonly powers = [1];

  constructor(
    private readonly circuit: Circuit,
    private readonly base: number,
  ) {
    for (let power = base; power <= Number.MAX_SAFE_INTEGER; power *= base) this.powers.push(power);
  }

  /** How many tuples of this arity there are. */
  private span(arity: number): number {
    if (arity >= this.powers.length)
      throw new Limit(`a relation of arity ${arity} is too wide for this scope`);
    return this.powers[arity];
  }

  union(a: Matrix, b: Matrix): Matrix {
    const result = empty(a.arity);
    this.circuit.spend(a.keys.length + b.keys.length);
    for (let i = 0, j = 0; i < a.keys.length || j < b.keys.length;) {
      const inA = j === b.keys.length || (i < a.keys.length && a.keys[i] <= b.keys[j]);
      const key = inA ? a.keys[i] : b.keys[j];
      const inB = j < b.keys.length && b.keys[j] === key;
      append(result, key, this.circuit.or(inA ? a.bits[i++] : FALSE, inB ? b.bits[j++] : FALSE));
    }
    return result;
  }

  /** The tuples of `a` for which `condition` holds too. */
  filter(a: Matrix, condition: (key: number) => Bit): Matrix {
    const result = empty(a.arity);
    this.circuit.spend(a.keys.length);
    for (let i = 0; i < a.keys.length; i++) {
      append(result, a.keys[i], this.circuit.and(a.bits[i], condition(a.keys[i])));
    }
    return result;
  }

  intersection(a: Matrix, b: Matrix): Matrix {
    return a.keys.length > b.keys.length ? this.intersection(b, a) : this.filter(a, (key) => lookUp(b, key));
  }

  difference(a: Matrix, b: Matrix): Matrix {
    return this.filter(a, (key) => not(lookUp(b, key)));
  }

  choose(condition: Bit, a: Matrix, b: Matrix): Matrix {
    return this.union(
      this.filter(a, () => condition),
      this.filter(b, () => not(condition)),
    );
  }

  domainRestriction(set: Matrix, a: Matrix): Matrix {
    const rest = this.span(a.arity - 1);
    return this.filter(a, (key) => lookUp(set, Math.floor(key / rest)));
  }

  rangeRestriction(a: Matrix, set: Matrix): Matrix {
    return this.filter(a, (key) => lookUp(set, key % this.base));
  }

  override(a: Matrix, b: Matrix): Matrix {
    const rest = this.span(a.arity - 1);
    const domain = empty(1);
    b.keys.forEach((key, i) => this.include(domain, Math.floor(key / rest), b.bits[i]));
    return this.union(
      this.filter(a, (key) => not(lookUp(domain, Math.floor(key / rest)))),
      b,
    );
  }

  product(a: Matrix, b: Matrix): Matrix {
    const result = empty(a.arity + b.arity);
    this.span(result.arity);
    const rest = this.span(b.arity);
    this.circuit.spend(a.keys.length * b.keys.length);
    for (let i = 0; i < a.keys.length; i++) {
      for (let j = 0; j < b.keys.length; j++) {
        append(result, a.keys[i] * rest + b.keys[j], this.circuit.and(a.bits[i], b.bits[j]));
      }
    }
    return result;
  }

  join(a: Matrix, b: Matrix): Matrix {
    const result = empty(a.arity + b.arity - 2);
    this.span(result.arity);
    const rest = this.span(b.arity - 1);
    let work = a.keys.length;
    for (let i = 0; i < a.keys.length; i++) {
      const prefix = Math.floor(a.keys[i] / this.base);
      const start = (a.keys[i] - prefix * this.base) * rest;
      for (let j = firstAtLeast(b.keys, start); j < b.keys.length && b.keys[j] < start + rest; j++, work++) {
        this.include(result, prefix * rest + (b.keys[j] - start), this.circuit.and(a.bits[i], b.bits[j]));
      }
    }
    this.circuit.spend(work);
    return result;
  }

  transpose(a: Matrix): Matrix {
    const result = empty(2);
    this.circuit.spend(a.keys.length);
    a.keys.forEach((key, i) => {
      this.include(result, (key % this.base) * this.base + Math.floor(key / this.base), a.bits[i]);
    });
    return result;
  }

  /** By Warshall's method: paths may pass through one more atom in each round. */
  closure(a: Matrix): Matrix {
    if (a.bits.every((bit) => bit === TRUE)) return this.certainClosure(a);
    const sources = new Set(a.keys.map((key) => Math.floor(key / this.base)));
    for (const atom of new Set(a.keys.map((key) => key % this.base).filter((end) => sources.has(end)))) {
      const via = certain(1, [atom]);
      const [from, to] = [this.join(a, via), this.join(via, a)].map((ends) => this.difference(ends, via));
      a = this.union(a, this.product(from, to));
    }
    return a;
  }

  /** That of a fixed order, above all, which may be long. */
  private certainClosure({ keys }: Matrix): Matrix {
    const { base } = this;
    const result: number[] = [];
    const successors = (atom: number): number[] =>
      keys
        .slice(firstAtLeast(keys, atom * base), firstAtLeast(keys, (atom + 1) * base))
        .map((key) => key % base);
    for (const source of new Set(keys.map((key) => Math.floor(key / base)))) {
      const reached = new Set(successors(source));
      for (const atom of reached) {
        const next = successors(atom);
        this.circuit.spend(1 + next.length);
        for (const other of next) reached.add(other);
      }
      for (const atom of [...reached].sort((a, b) => a - b)) result.push(source * base + atom);
    }
    return certain(2, result);
  }

  identity({ keys, bits }: Matrix): Matrix {
    return { arity: 2, keys: keys.map((atom) => atom * this.base + atom), bits };
  }

  subset(a: Matrix, b: Matrix): Bit {
    let result = TRUE;
    this.circuit.spend(a.keys.length);
    for (let i = 0; i < a.keys.length && result !== FALSE; i++) {
      result = this.circuit.and(result, this.circuit.or(not(a.bits[i]), lookUp(b, a.keys[i])));
    }
    return result;
  }

  equal(a: Matrix, b: Matrix): Bit {
    return this.circuit.and(this.subset(a, b), this.subset(b, a));
  }

  disjoint(sets: readonly Matrix[]): Bit {
    const holders = new Map<number, Bit[]>();
    for (const { keys, bits } of sets) {
      this.circuit.spend(keys.length);
      keys.forEach((key, i) => holders.get(key)?.push(bits[i]) ?? holders.set(key, [bits[i]]));
    }
    return this.circuit.all([...holders.values()].map((bits) => this.circuit.atMost(1, bits)));
  }

  /** `next` is one path from `first` through all the elements. */
  totalOrder(elements: Matrix, first: Matrix, next: Matrix): Bit {
    const { circuit } = this;
    if ([elements, first, next].every(({ bits }) => bits.every((bit) => bit === TRUE))) {
      const line = new Set(first.keys);
      for (const atom of line)
        this.join(certain(1, [atom]), next)
          .keys.slice(0, 1)
          .forEach((after) => line.add(after));
      const isLine = first.keys.length === 1 && next.keys.length === line.size - 1;
      return isLine
        ? this.equal(
            elements,
            certain(
              1,
              [...line].sort((a, b) => a - b),
            ),
          )
        : FALSE;
    }
    const steps = elements.keys.map((atom) => certain(1, [atom]));
    return circuit.all([
      circuit.exactlyOne(first.bits),
      this.subset(next, this.product(elements, elements)),
      not(circuit.any(this.join(next, first).bits)),
      ...steps.map((atom) => circuit.atMost(1, this.join(atom, next).bits)),
      ...steps.map((atom) => circuit.atMost(1, this.join(next, atom).bits)),
      this.equal(elements, this.union(first, this.join(first, this.closure(next)))),
    ]);
  }

  /** Adds a tuple out of order. Keys mostly come near the end, so the search starts there. */
  private include({ keys, bits }: Matrix, key: number, bit: Bit): void {
    if (bit === FALSE) return;
    let at = keys.length;
    while (at > 0 && keys[at - 1] > key) at--;
    if (at > 0 && keys[at - 1] === key) {
      bits[at - 1] = this.circuit.or(bits[at - 1], bit);
      return;
    }
    for (let i = keys.length; i > at; i--) {
      keys[i] = keys[i - 1];
      bits[i] = bits[i - 1];
    }
    keys[at] = key;
    bits[at] = bit;
  }
}
