// Types are unions of products of base types. They decide which overload is meant, and little else.
import type { Column } from '../model.js';
import { spend } from '../syntax/limits.js';

/** A signature that is no subset signature, or a built-in one. They form a tree under `univ`. */
export interface Base {
  readonly name: string;
  readonly parent?: Base;
  readonly depth: number;
  readonly column: Column;
}

/** If one column is `NONE`, all are. */
export type Product = readonly Base[];

/** An overloaded name may be a formula, and relations of several arities, all at once. */
export interface Type {
  readonly formula: boolean;
  /** None of them contains another. */
  readonly products: readonly Product[];
}

export const baseUnder = (parent: Base, name: string, column: Column): Base => ({
  name,
  parent,
  depth: parent.depth + 1,
  column,
});

export const UNIV: Base = { name: 'univ', parent: undefined, depth: 0, column: 'univ' };
export const NONE = baseUnder(UNIV, 'none', 'univ');
export const INT = baseUnder(UNIV, 'Int', 'Int');
export const SEQ_INT = baseUnder(INT, 'seq/Int', 'Int');
export const STRING = baseUnder(UNIV, 'String', 'String');

export const typeOf = (...columns: Base[]): Type => ({ formula: false, products: [columns] });

/** The type of what is ill-typed. */
export const NO_TYPE: Type = { formula: false, products: [] };
export const FORMULA: Type = { formula: true, products: [] };
/** A number has the type of the set of its atom. */
export const INTEGER = typeOf(INT);

function isWithin(base: Base, outer: Base): boolean {
  if (base === NONE) return true;
  let above = base;
  while (above.depth > outer.depth && above.parent) above = above.parent;
  if (base.depth > outer.depth) spend(base.depth - outer.depth);
  return above === outer;
}

export const meet = (a: Base, b: Base): Base => (isWithin(a, b) ? a : isWithin(b, a) ? b : NONE);

export const isEmpty = (product: Product): boolean => product[0] === NONE;

const normal = (columns: Product): Product => (columns.includes(NONE) ? columns.map(() => NONE) : columns);

function contains(outer: Product, inner: Product): boolean {
  if (outer.length !== inner.length) return false;
  for (let i = 0; i < outer.length; i++) if (!isWithin(inner[i], outer[i])) return false;
  return true;
}

/** The union of `more` and of `known`, whose products are known not to contain one another. */
export function unionOf(more: readonly Product[], known: readonly Product[] = [], formula = false): Type {
  let products = [...known];
  for (const product of more) {
    spend((products.length + 1) * product.length);
    if (products.some((other) => contains(other, product))) continue;
    products = products.filter((other) => !contains(product, other));
    products.push(product);
  }
  return { formula, products };
}

/** The union of what `combine` makes of each pair of products. */
function pairwise(a: Type, b: Type, combine: (p: Product, q: Product) => Product | undefined): Type {
  const made: Product[] = [];
  for (const p of a.products) {
    for (const q of b.products) {
      spend(4 * (p.length + q.length));
      const product = combine(p, q);
      if (product) made.push(normal(product));
    }
  }
  return made.length > 1 ? unionOf(made) : { formula: false, products: made };
}

const only = (type: Type, keep: (product: Product) => boolean): Type => ({
  formula: false,
  products: type.products.filter(keep),
});

export const isRelation = (type: Type): boolean => type.products.length > 0;
export const isInteger = (type: Type): boolean => type.products.some((p) => p.length === 1 && p[0] === INT);
export const hasTuple = (type: Type): boolean => type.products.some((product) => !isEmpty(product));

export function hasArity(type: Type, arity: number): boolean {
  spend(type.products.length);
  return type.products.some((product) => product.length === arity);
}

export const sharesArity = (a: Type, b: Type): boolean => a.products.some((p) => hasArity(b, p.length));

/** The one arity of a type, or 0 if it has none or several. */
export function arityOf({ products }: Type): number {
  return products.length > 0 && products.every((p) => p.length === products[0].length)
    ? products[0].length
    : 0;
}

export const ofArity = (type: Type, arity: number): Type => only(type, (product) => product.length === arity);
export const relationsOf = (type: Type): Type =>
  type.formula ? { formula: false, products: type.products } : type;

/** The products of `a` that have an arity of `b`. */
export const withArityOf = (a: Type, b: Type): Type => only(a, (product) => hasArity(b, product.length));

export const merge = (a: Type, b: Type): Type => unionOf(b.products, a.products, a.formula || b.formula);
export const union = (a: Type, b: Type): Type => merge(withArityOf(a, b), withArityOf(b, a));

export const intersect = (a: Type, b: Type): Type =>
  pairwise(a, b, (p, q) => (p.length === q.length ? p.map((base, i) => meet(base, q[i])) : undefined));

export const overlaps = (a: Type, b: Type): boolean => hasTuple(intersect(a, b));

export const product = (a: Type, b: Type): Type => pairwise(a, b, (p, q) => [...p, ...q]);

export const join = (a: Type, b: Type): Type =>
  pairwise(a, b, (p, q) => {
    if (p.length + q.length < 3) return undefined;
    const joined = [...p.slice(0, -1), ...q.slice(1)];
    return meet(p[p.length - 1], q[0]) === NONE ? joined.fill(NONE) : joined;
  });

/** `relation` with its first column (`0`) or its last (`-1`) cut down to `set`. */
export const restrict = (relation: Type, set: Type, column: 0 | -1): Type =>
  pairwise(relation, set, (p, q) =>
    q.length === 1 ? p.with(column, meet(p[column === 0 ? 0 : p.length - 1], q[0])) : undefined,
  );

export const transpose = (type: Type): Type => ({
  formula: false,
  products: ofArity(type, 2).products.map(([from, to]) => [to, from]),
});

export function closure(type: Type): Type {
  const step = ofArity(type, 2);
  for (let reached = step; ;) {
    const known = reached.products;
    const further = join(reached, step).products.filter((p) => !known.some((other) => contains(other, p)));
    if (further.length === 0) return reached;
    reached = unionOf(further, known);
  }
}

export function describe(type: Type): string {
  if (!isRelation(type)) return 'a formula';
  const shown = type.products.slice(0, 6).map((columns) => columns.map(({ name }) => name).join('->'));
  return `{${shown.join(', ')}${type.products.length > shown.length ? ', ...' : ''}}`;
}
