// The table calls slots by numbers, and terms have typed ones.
import type { Term, Terms } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';

export const isSlot = ({ name }: Operator): boolean => name === '$';

export class SlotNames {
  /** The slots of added terms. Their numbers are below 0, and those of nodes and matches are not. */
  private readonly added: Term[] = [];
  private readonly numbers = new Map<Term, number>();
  /** The number of each slot that `slot` has made. */
  private readonly made = new Map<Term, number>();
  private readonly operators = new Map<string, Operator>();

  constructor(readonly terms: Terms) {}

  /** It stands for all slots of the type. */
  operatorOf(type: string): Operator {
    if (!this.operators.has(type)) this.operators.set(type, { name: '$', ports: [], type });
    return this.operators.get(type)!;
  }

  numberOf(slot: Term): number {
    if (!this.numbers.has(slot)) this.numbers.set(slot, -this.added.push(slot));
    return this.numbers.get(slot)!;
  }

  slot(type: string, number: number): Term {
    if (number < 0) return this.added[~number];
    const slot = this.terms.canonicalSlot('free', type, number);
    this.made.set(slot, number);
    return slot;
  }

  /** An invocation in the slotted graph on the slots 0, 1, …, with these in their place. */
  renamed(invocation: Term, numbers: readonly number[]): Term {
    const args = invocation.args.map((slot) => this.slot(slot.type, numbers[this.made.get(slot)!]));
    return this.terms.rebuild(invocation, args);
  }
}
