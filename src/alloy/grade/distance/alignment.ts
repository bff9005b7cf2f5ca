// The best alignment of two trees under one mapping of their binders.
//
// It is reckoned in gains: the edits saved against deleting one tree and inserting the other. Two equal nodes
// save two, and a replacement saves one. A binder saves one by having a partner, and one more if the two have
// one descriptor and their blocks are aligned.
import { alignSequences, assign } from './pairing.js';
import type { Item, Layout } from './view.js';

export const UNDECIDED = -2;
export const UNMAPPED = -1;

export class Alignment {
  /** The partner of each left binder. While some are undecided, the gain is an upper bound. */
  readonly partners: number[];
  readonly taken: boolean[];
  private readonly gains: Int32Array;
  private readonly width: number;

  constructor(
    readonly left: Layout,
    readonly right: Layout,
  ) {
    this.partners = left.binders.map(() => UNDECIDED);
    this.taken = right.binders.map(() => false);
    this.width = right.items.length;
    this.gains = new Int32Array(left.items.length * this.width);
  }

  /** Fills the table for the present mapping, and gives the gain of the roots. */
  evaluate(): number {
    const { gains, width } = this;
    this.left.items.forEach((a, i) => {
      for (let j = 0; j < width; j++) {
        const b = this.right.items[j];
        let best = a.family === b.family ? this.matched(a, b) : 0;
        for (const child of a.children) best = Math.max(best, gains[child * width + j]);
        for (const child of b.children) best = Math.max(best, gains[i * width + child]);
        gains[i * width + j] = best;
      }
    });
    return gains[gains.length - 1];
  }

  /** The aligned nodes of the table as it was last filled: a right node for each left one that has any. */
  trace(): Map<number, number> {
    const aligned = new Map<number, number>();
    const gain = (i: number, j: number): number => this.gains[i * this.width + j];
    const follow = (i: number, j: number): void => {
      const [a, b] = [this.left.items[i], this.right.items[j]];
      const best = gain(i, j);
      const pairs: [number, number][] = [];
      if (a.family === b.family && this.matched(a, b, pairs) === best) {
        aligned.set(i, j);
        for (const [x, y] of pairs) follow(a.children[x], b.children[y]);
      } else if (best > 0) {
        const child = a.children.find((x) => gain(x, j) === best);
        follow(child ?? i, child === undefined ? b.children.find((y) => gain(i, y) === best)! : j);
      }
    };
    follow(this.left.items.length - 1, this.width - 1);
    return aligned;
  }

  /** Whether two nodes of one family need no edit. */
  agree(a: Item, b: Item): boolean {
    return a.label === b.label && (a.binder < 0 || this.mayMap(a.binder, b.binder));
  }

  private mayMap(x: number, y: number): boolean {
    return this.partners[x] === y || (this.partners[x] === UNDECIDED && !this.taken[y]);
  }

  private sharedBinders(a: Item, b: Item): number {
    const { left, right } = this;
    const fits = (x: number, y: number): boolean =>
      this.mayMap(x, y) && left.binders[x].descriptor === right.binders[y].descriptor;
    return Math.min(
      a.binders.filter((x) => b.binders.some((y) => fits(x, y))).length,
      b.binders.filter((y) => a.binders.some((x) => fits(x, y))).length,
    );
  }

  private matched(a: Item, b: Item, pairs?: [number, number][]): number {
    const own = a.family === 'block' ? this.sharedBinders(a, b) : this.agree(a, b) ? 2 : 1;
    const { gains, width } = this;
    const xs = a.children;
    const ys = b.children;
    if (xs.length === 0 || ys.length === 0) return own;
    const unordered = a.unordered || b.unordered;
    if (xs.length === 2 && ys.length === 2 && !pairs) {
      // By far the commonest case.
      const straight = gains[xs[0] * width + ys[0]] + gains[xs[1] * width + ys[1]];
      const up = gains[xs[0] * width + ys[1]];
      const down = gains[xs[1] * width + ys[0]];
      return own + Math.max(straight, unordered ? up + down : Math.max(up, down));
    }
    const pairing = unordered ? assign : alignSequences;
    return own + pairing(xs.length, ys.length, (x, y) => gains[xs[x] * width + ys[y]], pairs);
  }
}
