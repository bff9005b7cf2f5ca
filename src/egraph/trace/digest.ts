import { createHash } from 'node:crypto';
import type { Axiom } from '../../terms/theory.js';

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

const sortedKeys = (_: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

const digests = new WeakMap<Axiom, string>();

/** See "Citing axioms" in docs/format.md. */
export const digestOf = (axioms: readonly Axiom[]): string => {
  for (const axiom of axioms) {
    if (!digests.has(axiom))
      digests.set(axiom, sha256(JSON.stringify({ ...axiom, about: undefined }, sortedKeys)));
  }
  return sha256(axioms.map((axiom) => digests.get(axiom)).join(''));
};
