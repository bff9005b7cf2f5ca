// The elements of one search, by number: the goal's slots, the witnesses, and the states that follow those.
import type { Term } from '../../terms/terms.js';
import type { Logic } from './logic.js';
import { LATER, START, type Argument } from './rules.js';

export class Elements {
  readonly terms: Term[] = [];
  /** A witness is one younger than the youngest element that led to it, and a state than the one before. */
  readonly generations: number[] = [];
  /** The t of `next t`, or -1. */
  readonly earlier: number[] = [];
  /** The representative of each in the candidate model, which is the oldest of its class. */
  readonly classes: number[] = [];
  private readonly later: number[] = [];
  private readonly numbers = new Map<Term, number>();
  readonly start: number;

  constructor(private readonly logic: Logic) {
    this.start = this.numberOf(logic.op('start'));
  }

  numberOf(term: Term): number {
    let number = this.numbers.get(term);
    if (number !== undefined) return number;
    const earlier = term.op.name === 'next' ? this.numberOf(term.args[0]) : -1;
    this.numbers.set(term, (number = this.terms.push(term) - 1));
    this.generations.push(earlier < 0 ? 0 : this.generations[earlier] + 1);
    this.earlier.push(earlier);
    this.classes.push(number);
    this.later.push(-1);
    if (earlier >= 0) this.later[earlier] = number;
    return number;
  }

  has(term: Term): boolean {
    return this.numbers.has(term);
  }

  /** What an argument of a pattern is, with these elements in the rule's slots. */
  resolve(argument: Argument, elements: readonly number[]): number {
    if (argument < START) return elements[argument];
    if (argument === START) return this.start;
    const earlier = this.resolve(argument - LATER, elements);
    return this.later[earlier] >= 0
      ? this.later[earlier]
      : this.numberOf(this.logic.op('next', this.terms[earlier]));
  }

  /** That of the youngest element in a term. With `byClass`, an element is as old as the oldest that it equals. */
  generationOf(term: Term, byClass = false): number {
    if (term.op.name === 'next') return this.generationOf(term.args[0], byClass) + 1;
    let youngest = 0;
    for (let i = 0; i < term.free.length; i++) {
      const number = this.numbers.get(term.free[i]);
      if (number !== undefined)
        youngest = Math.max(youngest, this.generations[byClass ? this.classes[number] : number]);
    }
    return youngest;
  }
}
