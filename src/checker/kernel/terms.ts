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

/** Different heads have different keys. A bound variable counts the binders between it and its own. */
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
  /** A hash table, at most half full. Its length is a power of two. */
  terms: (Term | undefined)[];
  readonly maxDepth: number;
  /** Work left. Once it is negative, no term or theorem is handed out. */
  fuel: number;
  /** The same for memory, in nodes. */
  room: number;
  nodes: number;
  slots: number;
  classes: number;
}

export const emptyStore = (maxDepth: number, fuel: number, room: number): Store => {
  const terms = new Array<undefined>(4096).fill(undefined);
  return { terms, maxDepth, fuel, room, nodes: 0, slots: 0, classes: 0 };
};

export const none: readonly never[] = [];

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
  if (to - from < 2) return from === to ? none : terms[from].slots;
  const middle = (from + to) >> 1;
  return unite(store, slotsOf(store, terms, from, middle), slotsOf(store, terms, middle, to));
};

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);

export const sameItems = <A>(a: readonly A[], b: readonly A[]): boolean => {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};

/** Where the node stands, or else would. A search that chance does not explain is paid for. */
const placeOf = (store: Store, { key }: Head, args: readonly Term[]): number => {
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = mix(hash, key.charCodeAt(i));
  for (let i = 0; i < args.length; i++) hash = mix(hash, args[i].id);
  for (let place = mix(hash, 0) >>> 4, tries = 1; ; place += tries++) {
    const known = store.terms[(place &= store.terms.length - 1)];
    if (known === undefined || (sameItems(args, known.args) && known.head.key === key)) return place;
    if (tries > 16) store.fuel -= 1 + args.length / 4 + key.length / 64;
  }
};

/** Builds a node without checking its types. */
export const node = (store: Store, head: Head, args: readonly Term[]): Term => {
  store.fuel -= 1 + args.length / 4 + head.key.length / 64;
  const { terms } = store;
  const place = placeOf(store, head, args);
  if (terms[place] !== undefined) return terms[place];
  let loose = head.kind === 'bound' ? head.outward + 1 : 0;
  let depth = 0;
  for (let i = 0; i < args.length; i++) {
    loose = Math.max(loose, head.kind === 'binder' ? args[i].loose - 1 : args[i].loose);
    depth = Math.max(depth, args[i].depth + 1);
  }
  const slots = head.kind === 'slot' ? [head.slot] : slotsOf(store, args);
  const term = (terms[place] = { id: store.nodes++, head, args, slots, loose, depth });
  if (2 * store.nodes > terms.length) {
    store.terms = terms.concat(terms).fill(undefined);
    for (const old of terms) if (old) store.terms[placeOf(store, old.head, old.args)] = old;
  }
  store.room -= 1 + (args.length + slots.length) / 16;
  if (store.room < 0) store.fuel = -1;
  return term;
};

// The engine reads a field slowly where it meets more than four layouts, so these kinds of head share two.
const form = (kind: 'list' | 'binder', key: string, types: readonly string[]): Head => ({ kind, key, types });
const variable = (kind: 'slot' | 'bound', key: string, type: string, outward: number, at: number): Head => {
  return { kind, key, type, outward, position: at, slot: at };
};

const listHead = form('list', '[]', none);
export const list = (store: Store, items: readonly Term[]): Term => node(store, listHead, items);

export const freshSlot = (store: Store, type: string): Term =>
  node(store, variable('slot', `$${store.slots}`, type, 0, store.slots++), none);

export const bound = (store: Store, type: string, outward: number, position: number): Term =>
  node(store, variable('bound', `(${outward},${position},${type})`, type, outward, position), none);

export const binder = (store: Store, types: readonly string[], body: Term): Term =>
  node(store, form('binder', `{${types.length === 1 ? types[0] : types.join()}}`, types), [body]);

/** Lists and binders are port values, not terms, and have no type. */
export const typeOf = ({ head }: Term): string | undefined => ('type' in head ? head.type : undefined);
