// Terms and port values, shared maximally: two are alpha-equivalent exactly when they are the same object.

export type Law = 'A' | 'C' | 'I' | 'U';

export interface ContainerPort {
  readonly form: 'seq' | 'bag' | 'set';
  readonly of: Port;
  readonly min?: number;
  readonly max?: number;
  readonly laws?: readonly Law[];
  readonly unit?: string;
}

export interface BinderPort {
  readonly form: 'bind' | 'block';
  readonly of: Port;
  /** The types bound, in order; or, if `flexible`, the types that any number of variables may take. */
  readonly types: readonly string[];
  readonly flexible?: boolean;
  readonly laws?: readonly Law[];
  readonly automorphisms?: readonly (readonly number[])[];
}

/** A type name stands for the single port of that type. */
export type Port = string | ContainerPort | BinderPort;

export type Operator = { readonly name: string; readonly ports: readonly Port[]; readonly type: string };

/** Different heads have different keys, with no space in them. A bound variable counts the binders between it and its own. */
export type Head = { readonly key: string } & (
  | { readonly kind: 'slot'; readonly type: string; readonly slot: number }
  | { readonly kind: 'bound'; readonly type: string; readonly outward: number; readonly position: number }
  | ({ readonly kind: 'operator' } & Operator)
  | { readonly kind: 'class'; readonly type: string; readonly slots: readonly Term[]; readonly body: Term }
  | { readonly kind: 'list' }
  | { readonly kind: 'binder'; readonly types: readonly string[] }
);

/** Slot numbers, ascending. */
export type Context = readonly number[];

export interface Term {
  readonly id: number;
  readonly head: Head;
  readonly args: readonly Term[];
  readonly slots: Context;
  /** How many enclosing binders it refers to. Zero for every term that leaves the kernel. */
  readonly loose: number;
  readonly depth: number;
}

export interface Store {
  /** By the key of its head and the ids of its arguments. */
  readonly terms: Map<string, Term>;
  readonly prefixes: Map<string, number>;
  readonly maxDepth: number;
  /** Work left. Once it is negative, no term or theorem is handed out. */
  fuel: number;
  /** The same for memory, in nodes. */
  room: number;
  slots: number;
  classes: number;
}

export const emptyStore = (maxDepth: number, fuel: number, room: number): Store => {
  return { terms: new Map(), prefixes: new Map(), maxDepth, fuel, room, slots: 0, classes: 0 };
};

/** The union of two contexts. Once the fuel has run out, it and all that follows may be wrong. */
export const unite = (store: Store, a: Context, b: Context): Context => {
  if (a.length === 0 || a === b) return b;
  store.fuel -= (a.length + b.length) / 16;
  if (b.length === 0 || store.fuel < 0) return a;
  const merged: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const next = j === b.length || a[i] < b[j] ? a[i] : b[j];
    if (a[i] === next) i++;
    if (b[j] === next) j++;
    merged.push(next);
  }
  return merged.length === a.length ? a : merged;
};

export const without = (store: Store, a: Context, b: Context): Context => {
  store.fuel -= (a.length + b.length) / 4;
  const removed = new Set(b);
  return a.filter((slot) => !removed.has(slot));
};

type Slotted = Pick<Term, 'slots'>;
/** By halves, so that many terms with a slot each do not cost the square of their number. */
export const slotsOf = (store: Store, terms: readonly Slotted[], from = 0, to = terms.length): Context => {
  if (to - from < 2) return from === to ? [] : terms[from].slots;
  const middle = (from + to) >> 1;
  return unite(store, slotsOf(store, terms, from, middle), slotsOf(store, terms, middle, to));
};

export const sameItems = <A>(a: readonly A[], b: readonly A[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

/** A `Map` is slow to tell long keys apart, so a long start of one gives way to a space and its number. */
const abridged = ({ prefixes }: Store, key: string): string =>
  key.length < 4_000 ? key : ` ${prefixes.get(key) ?? prefixes.set(key, prefixes.size).size - 1}`;

/** Builds a node without checking its types. */
export const node = (store: Store, head: Head, args: readonly Term[]): Term => {
  store.fuel -= 1 + args.length / 4 + head.key.length / 64;
  const key = args.reduce((start, { id }) => `${abridged(store, start)} ${id}`, head.key);
  const known = store.terms.get(key);
  if (known) return known;
  let [loose, depth] = [head.kind === 'bound' ? head.outward + 1 : 0, 0];
  for (const arg of args) {
    loose = Math.max(loose, head.kind === 'binder' ? arg.loose - 1 : arg.loose);
    depth = Math.max(depth, arg.depth + 1);
  }
  const slots = head.kind === 'slot' ? [head.slot] : slotsOf(store, args);
  const term = { id: store.terms.size, head, args, slots, loose, depth };
  store.terms.set(key, term);
  store.room -= 1 + (args.length + slots.length) / 16;
  if (store.room < 0) store.fuel = -1;
  return term;
};

const listHead: Head = { kind: 'list', key: '[]' };
export const list = (store: Store, items: readonly Term[]): Term => node(store, listHead, items);

export const freshSlot = (store: Store, type: string): Term =>
  node(store, { kind: 'slot', key: `$${store.slots}`, type, slot: store.slots++ }, []);

export const bound = (store: Store, type: string, outward: number, position: number): Term =>
  node(store, { kind: 'bound', key: `(${outward},${position},${type})`, type, outward, position }, []);

export const binder = (store: Store, types: readonly string[], body: Term): Term =>
  node(store, { kind: 'binder', key: `{${types.join()}}`, types }, [body]);

/** Lists and binders are port values, not terms, and have no type. */
export const typeOf = ({ head }: Term): string | undefined => ('type' in head ? head.type : undefined);
