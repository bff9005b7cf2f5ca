// Relational operators on sets of tuples. An atom is one character, and a tuple the string of its atoms.

export type Relation = ReadonlySet<string>;

export const union = (a: Relation, b: Relation): Relation => new Set([...a, ...b]);

export function filter(a: Relation, keep: (tuple: string) => boolean): Relation {
  const result = new Set<string>();
  for (const tuple of a) if (keep(tuple)) result.add(tuple);
  return result;
}

export function map(a: Relation, change: (tuple: string) => string): Relation {
  const result = new Set<string>();
  for (const tuple of a) result.add(change(tuple));
  return result;
}

export const intersection = (a: Relation, b: Relation): Relation => filter(a, (tuple) => b.has(tuple));

export const difference = (a: Relation, b: Relation): Relation => filter(a, (tuple) => !b.has(tuple));

export const domainRestriction = (set: Relation, a: Relation): Relation =>
  filter(a, (tuple) => set.has(tuple[0]));

export const rangeRestriction = (a: Relation, set: Relation): Relation =>
  filter(a, (tuple) => set.has(tuple[tuple.length - 1]));

export function override(a: Relation, b: Relation): Relation {
  const domain = map(b, (tuple) => tuple[0]);
  return union(difference(a, domainRestriction(domain, a)), b);
}

export function product(a: Relation, b: Relation): Relation {
  const result = new Set<string>();
  for (const left of a) for (const right of b) result.add(left + right);
  return result;
}

export function join(a: Relation, b: Relation): Relation {
  const result = new Set<string>();
  for (const left of a) {
    const middle = left.charCodeAt(left.length - 1);
    for (const right of b) if (right.charCodeAt(0) === middle) result.add(left.slice(0, -1) + right.slice(1));
  }
  return result;
}

export const transpose = (a: Relation): Relation => map(a, (tuple) => tuple[1] + tuple[0]);

export const identity = (set: Relation): Relation => map(set, (atom) => atom + atom);

export function closure(a: Relation): Relation {
  // A set's iterator goes on to the members added on the way.
  const paths = new Set(a);
  for (const path of paths) for (const step of a) if (path[1] === step[0]) paths.add(path[0] + step[1]);
  return paths;
}

export function isSubset(a: Relation, b: Relation): boolean {
  for (const tuple of a) if (!b.has(tuple)) return false;
  return true;
}

export const isEqual = (a: Relation, b: Relation): boolean => a.size === b.size && isSubset(a, b);

/** `next` is one path from `first` through all the elements. */
export function isTotalOrder(elements: Relation, first: Relation, next: Relation): boolean {
  const visited = new Set<string>();
  let here = first;
  for (; here.size === 1 && !isSubset(here, visited); here = join(here, next)) visited.add([...here][0]);
  return first.size === 1 && here.size === 0 && isEqual(visited, elements) && next.size === elements.size - 1;
}

export function* subsets(tuples: readonly string[]): Generator<Relation> {
  for (let chosen = 0; chosen < 2 ** tuples.length; chosen++)
    yield new Set(tuples.filter((_, i) => (chosen >> i) & 1));
}
