/** A name, the two sides, and any premises, in the notation of src/terms/notation.ts. */
export type Written = readonly [
  name: string,
  left: string,
  right: string,
  ...premises: (readonly [string, string])[],
];

/** `?x1 ?x2 …`, or as many other names. */
export const tuple = (prefix: string, n: number): string[] =>
  Array.from({ length: n }, (_, i) => `${prefix}${i + 1}`);

export const has = (relation: string, atoms: readonly string[]): string =>
  `(has${atoms.length} ${relation} ${atoms.join(' ')})`;

/** One block for each variable, so that each can be instantiated alone. */
export const quantify = (quantifier: 'forall' | 'exists', names: readonly string[], body: string): string =>
  names.reduceRight((inner, name) => `(${quantifier} {${name} ${inner}})`, body);

export const sameTuple = (xs: readonly string[], ys: readonly string[]): string => {
  const equations = xs.map((x, i) => `(sameAtom ${x} ${ys[i]})`);
  return equations.length === 1 ? equations[0] : `(and ${equations.join(' ')})`;
};
