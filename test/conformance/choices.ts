// A model is written from lists of numbers, one list a paragraph. Each number picks among alternatives, and 0 picks
// the simplest, so that fast-check shrinks a model by shrinking its numbers.
import fc from 'fast-check';

const RANGE = 5040;

export const numbers = (length: number) =>
  fc.noBias(fc.array(fc.nat(RANGE - 1), { minLength: length, maxLength: length }));

export class Choices {
  private used = 0;

  constructor(private readonly numbers: readonly number[]) {}

  private share(): number {
    return (this.numbers[this.used++] ?? 0) / RANGE;
  }

  chance(p: number): boolean {
    return this.share() > 1 - p;
  }

  of<T>(items: readonly T[]): T {
    return items[Math.floor(this.share() * items.length)];
  }

  /** Each alternative has its weight, which may be false for one that does not apply. */
  among<T>(...alternatives: [weight: number | boolean, make: () => T][]): T {
    let left = this.share() * alternatives.reduce((total, [weight]) => total + Number(weight), 0);
    return alternatives.find(([weight]) => (left -= Number(weight)) < 0)![1]();
  }
}
