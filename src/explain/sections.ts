// Numbers the clauses and lemmas of a proof so that those of one refutation, or of one event in it, stand together.
import type { Proof } from './proof.js';

export interface Section {
  /** The refutation, or the part of one, that it leads to. The last section may lead to none. */
  readonly end?: Proof;
  /** With formulas as in an outline. */
  readonly title?: string;
  readonly isRefutation: boolean;
  /** The numbers in it. An empty section has `last` before `first`. */
  readonly first: number;
  readonly last: number;
}

/** What several sections need stands in the first of them, so nothing is cited before it is told. */
export function sectionsOf(
  cited: ReadonlySet<Proof>,
  refutations: readonly Proof[],
  titles: ReadonlyMap<Proof, string>,
): { numbered: Proof[]; sections: Section[] } {
  const inOrder = (proofs: Iterable<Proof>): Proof[] => [...proofs].sort((a, b) => a.id - b.id);
  const [numbered, sections, seen] = [[] as Proof[], [] as Section[], new Set<Proof>()];
  const refuting = new Set(refutations);
  const close = (items: readonly Proof[], end?: Proof): void => {
    const first = numbered.length + 1;
    for (const item of inOrder(items)) numbered.push(item);
    const [title, isRefutation] = [end && titles.get(end), end !== undefined && refuting.has(end)];
    if (items.length > 0 || title) sections.push({ end, title, isRefutation, first, last: numbered.length });
  };
  for (const end of inOrder(new Set([...refutations, ...titles.keys()]))) {
    const reached = [end];
    seen.add(end);
    for (const { parts } of reached)
      for (const part of parts) if (!seen.has(part) && seen.add(part)) reached.push(part);
    close(
      reached.filter((proof) => cited.has(proof)),
      end,
    );
  }
  close([...cited].filter((proof) => !seen.has(proof)));
  return { numbered, sections };
}

export const titleOf = ({ title, end }: Section): string => title ?? (end ? 'Lemma' : 'Lemmas');
