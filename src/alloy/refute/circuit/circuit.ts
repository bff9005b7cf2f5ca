// An and-inverter graph with structural hashing. It is both simulated, 32 instances a word, and handed to the solver.
import { TooLarge } from '../limit.js';

/** Twice a node's number, plus one if negated. Node 0 is the constant. */
export type Bit = number;

export const FALSE: Bit = 0;
export const TRUE: Bit = 1;
export const not = (a: Bit): Bit => a ^ 1;

/** A node takes memory too, and so counts for more than other work. */
const NODE_WORK = 4;

export class Circuit {
  /** The two operands of each gate, both earlier nodes. An input has zeros. */
  readonly left: number[] = [0];
  readonly right: number[] = [0];
  private table = new Int32Array(2048);
  work = 0;

  /** `budget` bounds the work of building, whether or not it leaves a gate behind. */
  constructor(
    private readonly budget: number,
    inputs = 0,
  ) {
    while (inputs-- > 0) this.input();
  }

  get size(): number {
    return this.left.length;
  }

  spend(work: number): void {
    this.work += work;
    if (this.work > this.budget) throw new TooLarge('the problem is too large to encode');
  }

  input(): Bit {
    this.spend(NODE_WORK);
    this.left.push(0);
    return 2 * this.right.push(0) - 2;
  }

  and(a: Bit, b: Bit): Bit {
    if (a > b) return this.and(b, a);
    if (a <= TRUE) return a === TRUE ? b : FALSE;
    if (a >> 1 === b >> 1) return a === b ? a : FALSE;
    const { left, right } = this;
    // Guards repeat what a tuple already implies; absorbing them here keeps circuits much smaller.
    if (left[b >> 1] === a || right[b >> 1] === a) {
      if ((b & 1) === 0) return b;
    } else if (left[b >> 1] === not(a) || right[b >> 1] === not(a)) return b & 1 ? a : FALSE;
    const slot = this.slotOf(a, b);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    this.spend(NODE_WORK);
    const node = left.push(a) - 1;
    right.push(b);
    this.table[slot] = node;
    if (2 * node > this.table.length) this.grow();
    return 2 * node;
  }

  or(a: Bit, b: Bit): Bit {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Bit, b: Bit): Bit {
    return this.or(this.and(a, not(b)), this.and(not(a), b));
  }

  choose(condition: Bit, a: Bit, b: Bit): Bit {
    return a === b ? a : this.or(this.and(condition, a), this.and(not(condition), b));
  }

  any(bits: readonly Bit[]): Bit {
    let result = FALSE;
    for (const bit of bits) result = this.or(result, bit);
    return result;
  }

  all(bits: readonly Bit[]): Bit {
    return not(this.any(bits.map(not)));
  }

  atMost(most: number, bits: readonly Bit[]): Bit {
    if (bits.length <= most) return TRUE;
    const exceeds = new Array<Bit>(most + 1).fill(FALSE);
    for (const bit of bits) {
      for (let n = most; n >= 0; n--) {
        exceeds[n] = this.or(exceeds[n], n === 0 ? bit : this.and(exceeds[n - 1], bit));
      }
    }
    return not(exceeds[most]);
  }

  exactlyOne(bits: readonly Bit[]): Bit {
    return this.and(this.any(bits), this.atMost(1, bits));
  }

  private slotOf(a: Bit, b: Bit): number {
    const { table, left, right } = this;
    const mask = table.length - 1;
    const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let node; (node = table[slot]) !== 0 && (left[node] !== a || right[node] !== b);) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private grow(): void {
    let length = 4 * this.table.length;
    while (length < 4 * this.size) length *= 2;
    this.table = new Int32Array(length);
    for (let node = 1; node < this.size; node++) {
      if (this.left[node] !== 0) this.table[this.slotOf(this.left[node], this.right[node])] = node;
    }
  }
}
