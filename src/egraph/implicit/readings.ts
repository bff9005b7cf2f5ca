import type { Substitution, Term } from '../../terms/terms.js';

/** Each way to leave some of the `loose` slots as they are, and to read the rest as distinct ones among `others`. */
export function* readings(loose: readonly Term[], others: readonly Term[]): Generator<Substitution> {
  if (loose.length === 0) return yield new Map();
  const [slot, ...rest] = loose;
  yield* readings(rest, others);
  for (const [i, other] of others.entries()) {
    if (other.type !== slot.type) continue;
    for (const map of readings(rest, others.toSpliced(i, 1))) yield new Map([...map, [slot, other]]);
  }
}
