// Interned terms and port values. Binders name their slots, and substitution renames them when it must.
import type { Operator, Theory } from './theory.js';

export type TermKind = 'slot' | 'apply' | 'invoke' | 'list' | 'bind';

/** What an invocation needs of its class: the term that it abbreviates, over its slots. */
export interface Definition {
  readonly id: number;
  readonly type: string;
  readonly slots: readonly Term[];
  readonly body: Term;
}

const none: readonly Term[] = [];
const noOperator: Operator = { name: '', ports: [], type: '' };

export class Term {
  /** Its free slots, by ascending id. */
  free: readonly Term[] = none;
  /** The most bound slots on any way down. */
  height = 0;
  /** The length of the longest way down. */
  depth = 0;
  /** @internal What each `Note` has on it. */
  notes: unknown[] | undefined;

  constructor(
    readonly id: number,
    readonly kind: TermKind,
    /** Empty for lists and binders. */
    readonly type: string,
    /** Port values, an invocation's arguments, a list's items, or a binder's body. */
    readonly args: readonly Term[],
    /** For other kinds than `apply`, an operator with an empty name. */
    readonly op: Operator,
    /** @internal */
    readonly eclass: Definition | undefined,
    readonly bound: readonly Term[],
    /** @internal The hash of its head; for a slot, its place in the alphabet of bound ones, or -1. */
    readonly seed: number,
  ) {}
}

export type Substitution = ReadonlyMap<Term, Term>;

export const zip = (slots: readonly Term[], images: readonly Term[]): Map<Term, Term> => {
  const map = new Map<Term, Term>();
  for (let i = 0; i < slots.length; i++) map.set(slots[i], images[i]);
  return map;
};

export const sameItems = <A>(a: readonly A[], b: readonly A[]): boolean => {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
};

export const unionOfSlots = (a: readonly Term[], b: readonly Term[]): readonly Term[] => {
  if (a.length === 0 || a === b) return b;
  if (b.length === 0) return a;
  const merged: Term[] = [];
  let j = 0;
  for (const slot of a) {
    while (j < b.length && b[j].id < slot.id) merged.push(b[j++]);
    if (j < b.length && b[j] === slot) j++;
    merged.push(slot);
  }
  while (j < b.length) merged.push(b[j++]);
  return merged.length === a.length ? a : merged;
};

// Up to this many items, searching a list is quicker than building a table.
const few = 16;

/** `indexOf`, for asking many times about a list of distinct items. */
export const positionsIn = <A>(items: readonly A[]): ((item: A) => number) => {
  if (items.length <= few) return (item) => items.indexOf(item);
  const positions = new Map(items.map((item, i) => [item, i]));
  return (item) => positions.get(item) ?? -1;
};

/** The items that `others` lacks. */
export const without = <A>(items: readonly A[], others: readonly A[]): A[] => {
  const position = positionsIn(others);
  return items.filter((item) => position(item) < 0);
};

/** Says whether any of the slots is among the others. */
const meet = (slots: readonly Term[], others: readonly Term[]): boolean => {
  if (slots.length > few && others.length > few) return without(slots, others).length < slots.length;
  for (let i = 0; i < slots.length; i++) if (others.includes(slots[i])) return true;
  return false;
};

/** By halves, so that many terms with a slot each do not cost the square of their number. */
const slotsOf = (args: readonly Term[], from: number, to: number): readonly Term[] => {
  if (to - from < 2) return from === to ? none : args[from].free;
  const middle = (from + to) >> 1;
  return unionOfSlots(slotsOf(args, from, middle), slotsOf(args, middle, to));
};

/** The terms in a node's ports. */
export const childrenOf = (node: Term): Term[] =>
  node.args.flatMap((arg) => (arg.type === '' ? childrenOf(arg) : arg));

export const mix = (hash: number, value: number): number => {
  const mixed = Math.imul(hash ^ value, 0x9e3779b1);
  return ((mixed ^ (mixed >>> 15)) + 0x7f4a7c15) | 0;
};

const hashOf = (seed: number, args: readonly Term[]): number => {
  let hash = mix(0, seed);
  for (let i = 0; i < args.length; i++) hash = mix(hash, args[i].id);
  return hash;
};

/** A term this shallow is visited again more cheaply than it is remembered. */
const shallow = 3;

const operatorHashes = new WeakMap<Operator, number>();
let operatorsSeen = 0;

export class Terms {
  /** Every term, by its id. */
  readonly all: Term[] = [];
  /** Ids plus one, by open addressing. At most half full. */
  private table = new Int32Array(1024);
  private readonly adopted = new Map<Term, Term>();
  private readonly pools = {
    free: new Map<string, Term[]>(),
    bound: new Map<string, Term[]>(),
    spare: new Map<string, Term[]>(),
  };
  private readonly declared = new Map<string, Operator>();

  constructor(readonly theory: Theory) {}

  get size(): number {
    return this.all.length;
  }

  /** The uninterpreted symbols declared so far. */
  get symbols(): ReadonlyMap<string, Operator> {
    return this.declared;
  }

  /** Declares an uninterpreted symbol, whose name starts with `@`, or returns the one of that name. */
  symbol(name: string, ports: readonly string[], type: string): Operator {
    const operator = this.declared.get(name) ?? { name, ports, type };
    this.declared.set(name, operator);
    return operator;
  }

  /** A slot unlike all others. */
  slot(type: string, place = -1): Term {
    const slot = new Term(this.all.length, 'slot', type, none, noOperator, undefined, none, place);
    slot.free = [slot];
    this.all.push(slot);
    return slot;
  }

  /** @internal The fixed alphabets from which shapes, binders and matches take their slots. */
  canonicalSlot(pool: 'free' | 'bound' | 'spare', type: string, index: number): Term {
    let slots = this.pools[pool].get(type);
    if (slots === undefined) this.pools[pool].set(type, (slots = []));
    return (slots[index] ??= this.slot(type, pool === 'bound' ? index : -1));
  }

  /** Builds without checking types: the checker will. */
  apply(op: Operator, ports: readonly Term[]): Term {
    let hash = operatorHashes.get(op);
    if (hash === undefined) operatorHashes.set(op, (hash = 8 + operatorsSeen++));
    return this.intern(hash, 'apply', op.type, ports, op, undefined, none);
  }

  list(items: readonly Term[]): Term {
    return this.intern(1, 'list', '', items, noOperator, undefined, none);
  }

  /** @internal */
  invoke(eclass: Definition, args: readonly Term[]): Term {
    return this.intern(-2 * eclass.id - 1, 'invoke', eclass.type, args, noOperator, eclass, none);
  }

  /** A binder that keeps the names of its slots. */
  binder(slots: readonly Term[], body: Term): Term {
    return this.intern(-2 * slots[0].id - 2, 'bind', '', [body], noOperator, undefined, slots);
  }

  /** A binder whose slots are named by its height, so that alpha-variants built this way are one term. */
  bind(slots: readonly Term[], body: Term): Term {
    const names = slots.map((slot, i) => this.canonicalSlot('bound', slot.type, body.height + i));
    if (sameItems(slots, names) || meet(without(names, slots), body.free)) return this.binder(slots, body);
    return this.binder(names, this.substitute(body, zip(slots, names)));
  }

  /** A binder's body on these arguments. */
  open(binder: Term, args: readonly Term[]): Term {
    return sameItems(binder.bound, args)
      ? binder.args[0]
      : this.substitute(binder.args[0], zip(binder.bound, args));
  }

  /** The same head on other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    return sameItems(term.args, args)
      ? term
      : this.intern(term.seed, term.kind, term.type, args, term.op, term.eclass, term.bound);
  }

  /** Simultaneous and capture-avoiding. */
  substitute(root: Term, map: Substitution): Term {
    return this.replace(root, map, root.depth > shallow + 1 ? new Map() : undefined);
  }

  /** This store's own copy of a term that may be another's. It must invoke no class of that other. */
  adopt(term: Term): Term {
    if (this.all[term.id] === term) return term;
    let copy = this.adopted.get(term);
    if (copy === undefined) this.adopted.set(term, (copy = this.copy(term)));
    return copy;
  }

  private copy({ kind, type, op, args, bound, seed }: Term): Term {
    if (kind === 'slot') return seed < 0 ? this.slot(type) : this.canonicalSlot('bound', type, seed);
    const slots = bound.map((slot) => this.adopt(slot));
    const parts = args.map((arg) => this.adopt(arg));
    if (kind === 'bind') return this.binder(slots, parts[0]);
    if (kind === 'list') return this.list(parts);
    // Symbols are the same if their names are.
    if (op.name[0] === '@' && !this.declared.has(op.name)) this.declared.set(op.name, op);
    return this.apply(this.declared.get(op.name) ?? op, parts);
  }

  private replace(term: Term, map: Substitution, done: Map<Term, Term> | undefined): Term {
    const { kind, free, args } = term;
    if (kind === 'slot') return map.get(term) ?? term;
    let untouched = 0;
    while (untouched < free.length && !map.has(free[untouched])) untouched++;
    if (untouched === free.length) return term;
    const memory = term.depth > shallow ? done : undefined;
    let result = memory?.get(term);
    if (result !== undefined) return result;
    if (kind === 'bind' && this.clashes(term, map)) {
      const fresh = term.bound.map((slot) => this.slot(slot.type));
      const inner = new Map([...map, ...zip(term.bound, fresh)]);
      result = this.bind(fresh, this.substitute(args[0], inner));
    } else {
      const images = args.slice();
      for (let i = 0; i < args.length; i++) images[i] = this.replace(args[i], map, done);
      result = this.rebuild(term, images);
    }
    memory?.set(term, result);
    return result;
  }

  /** Whether the binder would capture, would shadow, or would no longer be named by its height. */
  private clashes({ bound, free }: Term, map: Substitution): boolean {
    for (let i = 0; i < bound.length; i++) if (map.has(bound[i])) return true;
    for (let i = 0; i < free.length; i++) {
      const image = map.get(free[i]);
      if (image !== undefined && (image.height > 0 || meet(bound, image.free))) return true;
    }
    return false;
  }

  private intern(
    seed: number,
    kind: TermKind,
    type: string,
    args: readonly Term[],
    op: Operator,
    eclass: Definition | undefined,
    bound: readonly Term[],
  ): Term {
    const { all, table } = this;
    const mask = table.length - 1;
    let at = hashOf(seed, args) & mask;
    for (; table[at] !== 0; at = (at + 1) & mask) {
      const known = all[table[at] - 1];
      const sameHead = known.seed === seed && known.eclass === eclass;
      if (sameHead && sameItems(known.args, args) && sameItems(known.bound, bound)) return known;
    }
    const term = new Term(all.length, kind, type, args, op, eclass, bound, seed);
    for (let i = 0; i < args.length; i++) {
      const { depth, height } = args[i];
      if (depth >= term.depth) term.depth = depth + 1;
      if (height + bound.length > term.height) term.height = height + bound.length;
    }
    term.free = slotsOf(args, 0, args.length);
    if (kind === 'bind') term.free = without(term.free, bound);
    table[at] = all.push(term);
    if (2 * all.length > table.length) this.grow();
    return term;
  }

  private grow(): void {
    const table = (this.table = new Int32Array(2 ** Math.ceil(Math.log2(6 * this.all.length))));
    const mask = table.length - 1;
    for (const { id, kind, seed, args } of this.all) {
      if (kind === 'slot') continue;
      let at = hashOf(seed, args) & mask;
      while (table[at] !== 0) at = (at + 1) & mask;
      table[at] = id + 1;
    }
  }
}
