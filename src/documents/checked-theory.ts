// A shipped theory, as the checker reads it.
import { readTheory, type Theory } from '../checker/index.js';
import type { Axiom } from '../checker/kernel/axioms.js';

export interface Shipped {
  readonly format: string;
  readonly version: number;
  readonly name: string;
  readonly types: readonly string[];
  readonly operators: readonly object[];
  readonly axioms: readonly { readonly name: string }[];
}

/** Reading all axioms takes longer than most proofs. So each is read when it is cited, and all only to list them. */
export function checkedTheory(document: Shipped): Theory {
  const { format, version, name, types, operators } = document;
  const read = (parts: object): Theory => {
    const theory = readTheory({ format, version, name, types: [], operators: [], axioms: [], ...parts });
    if (theory._tag === 'Left') throw new Error(`a shipped theory is damaged: ${theory.left.message}`);
    return theory.right;
  };
  const cited = new Map<string, Axiom>();
  const get = (name: string): Axiom | undefined => {
    if (!cited.has(name))
      for (const axiom of read({
        axioms: document.axioms.filter((one) => one.name === name),
      }).axioms.values())
        cited.set(axiom.name, axiom);
    return cited.get(name);
  };
  let whole: Theory | undefined;
  const all = (): Theory['axioms'] => (whole ??= read({ axioms: document.axioms })).axioms;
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
  return { ...read({ types, operators }), axioms };
}
