// A shipped theory, as the checker reads it.
import { readTheory, type Theory } from '../checker/index.js';
import type { Axiom } from '../checker/kernel/axioms.js';

export interface Shipped {
  readonly axioms: readonly { readonly name: string }[];
}

function read(document: unknown): Theory {
  const theory = readTheory(document);
  if (theory._tag === 'Left') throw new Error(`a shipped theory is damaged: ${theory.left.message}`);
  return theory.right;
}

/** Reading all axioms takes longer than most proofs. So each is read when it is cited, and all only to list them. */
export function checkedTheory(document: Shipped): Theory {
  const excerpt = (name?: string): object => ({
    ...document,
    axioms: document.axioms.filter((axiom) => axiom.name === name),
  });
  const cited = new Map<string, Axiom>();
  const get = (name: string): Axiom | undefined => {
    if (!cited.has(name))
      for (const axiom of read({ ...excerpt(name), types: [], operators: [] }).axioms.values())
        cited.set(axiom.name, axiom);
    return cited.get(name);
  };
  let whole: Theory | undefined;
  const all = (): Theory['axioms'] => (whole ??= read(document)).axioms;
  const axioms: Theory['axioms'] = {
    get,
    has: (name) => get(name) !== undefined,
    get size() {
      return all().size;
    },
    keys: () => all().keys(),
    values: () => all().values(),
    entries: () => all().entries(),
    forEach: (visit, self) => all().forEach(visit, self),
    [Symbol.iterator]: () => all().entries(),
  };
  return { ...read(excerpt()), axioms };
}
