// How the entries of a bundle refer to one another. They are read as written, so an index may name nothing.
import type { Bundle, Derivation } from '../checker/bundle.js';

export type Entries = Pick<Bundle, 'derivations' | 'steps' | 'kernelTraces' | 'conclusion'>;

export const premisesOf = (entry: Derivation): readonly number[] => {
  if (entry.rule === 'axiom') return entry.premises ?? [];
  if ('of' in entry) return typeof entry.of === 'number' ? [entry.of] : entry.of.flat();
  if ('ports' in entry) return entry.ports.flat();
  return 'in' in entry ? [entry.in].flat() : 'after' in entry ? [entry.after] : [];
};

export const bridgesOf = ({ bridges }: Entries['steps'][number]): number[] =>
  bridges.filter((bridge) => bridge !== null);

/** These derivations and all below them, as far as the obligations that they cite, and short of those `seen`. */
export function below(
  { derivations }: Entries,
  roots: readonly number[],
  seen = new Uint8Array(derivations.length),
): number[] {
  const found: number[] = [];
  const visit = (index: number): void => {
    if (seen[index] !== 0) return;
    seen[index] = 1;
    found.push(index);
  };
  roots.forEach(visit);
  for (const index of found) premisesOf(derivations[index]).forEach(visit);
  return found;
}

/** For each derivation, the first step whose bridges rest on it, or -1. */
export function firstUsers(entries: Entries): Int32Array {
  const users = new Int32Array(entries.derivations.length).fill(-1);
  const seen = new Uint8Array(users.length);
  entries.steps.forEach((step, number) => {
    for (const index of below(entries, bridgesOf(step), seen)) users[index] = number;
  });
  return users;
}

/** The steps and the derivations that cite a kernel trace. */
export const citersOf = (
  { steps, derivations }: Entries,
  index: number,
): { steps: number[]; derivations: number[] } => ({
  steps: steps.flatMap(({ cites }, i) => (cites?.includes(index) ? i : [])),
  derivations: derivations.flatMap((entry, i) =>
    entry.rule === 'kernelTrace' && entry.index === index ? i : [],
  ),
});
