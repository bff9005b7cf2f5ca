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
  /** @internal The next term with the same hash. */
  next: Term | undefined;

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

const operatorHashes = new WeakMap<Operator, number>();
let operatorsSeen = 0;

export class Terms {
  private readonly table = new Map<number, Term>();
  private readonly pools = {
    free: new Map<string, Term[]>(),
    bound: new Map<string, Term[]>(),
    spare: new Map<string, Term[]>(),
  };
  private readonly declared = new Map<string, Operator>();
  /** How many terms there are. */
  size = 0;

  constructor(readonly theory: Theory) {}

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
  slot(type: string): Term {
    const slot = new Term(this.size++, 'slot', type, none, noOperator, undefined, none);
    slot.free = [slot];
    return slot;
  }

  /** @internal The fixed alphabets from which shapes, binders and matches take their slots. */
  canonicalSlot(pool: 'free' | 'bound' | 'spare', type: string, index: number): Term {
    let slots = this.pools[pool].get(type);
    if (slots === undefined) this.pools[pool].set(type, (slots = []));
    return (slots[index] ??= this.slot(type));
  }

  /** Builds without checking types: the checker will. */
  apply(op: Operator, ports: readonly Term[]): Term {
    let hash = operatorHashes.get(op);
    if (hash === undefined) operatorHashes.set(op, (hash = mix(3, operatorsSeen++)));
    return this.intern(hash, 'apply', op.type, ports, op, undefined, none);
  }

  list(items: readonly Term[]): Term {
    return this.intern(1, 'list', '', items, noOperator, undefined, none);
  }

  /** @internal */
  invoke(eclass: Definition, args: readonly Term[]): Term {
    return this.intern(mix(4, eclass.id), 'invoke', eclass.type, args, noOperator, eclass, none);
  }

  /** A binder that keeps the names of its slots. */
  binder(slots: readonly Term[], body: Term): Term {
    return this.intern(mix(2, slots[0].id), 'bind', '', [body], noOperator, undefined, slots);
  }

  /** A binder whose slots are named by its height, so that alpha-variants built this way are one term. */
  bind(slots: readonly Term[], body: Term): Term {
    const names = slots.map((slot, i) => this.canonicalSlot('bound', slot.type, body.height + i));
    if (without(names, without(body.free, slots)).length < names.length) return this.binder(slots, body);
    return this.binder(names, sameItems(slots, names) ? body : this.substitute(body, zip(slots, names)));
  }

  /** A binder's body on these arguments. */
  open(binder: Term, args: readonly Term[]): Term {
    return sameItems(binder.bound, args)
      ? binder.args[0]
      : this.substitute(binder.args[0], zip(binder.bound, args));
  }

  /** The same head on other arguments. */
  rebuild(term: Term, args: readonly Term[]): Term {
    if (sameItems(term.args, args)) return term;
    if (term.kind === 'apply') return this.apply(term.op, args);
    if (term.kind === 'bind') return this.binder(term.bound, args[0]);
    return term.eclass === undefined ? this.list(args) : this.invoke(term.eclass, args);
  }

  /** Simultaneous and capture-avoiding. */
  substitute(root: Term, map: Substitution): Term {
    let done: Map<Term, Term> | undefined;
    const visit = (term: Term): Term => {
      if (term.kind === 'slot') return map.get(term) ?? term;
      if (!term.free.some((slot) => map.has(slot))) return term;
      if (term.kind === 'invoke' && term.args.length === term.free.length)
        return this.rebuild(term, term.args.map(visit));
      let result = done?.get(term);
      if (result !== undefined) return result;
      if (term.kind === 'bind' && this.clashes(term, map)) {
        const fresh = term.bound.map((slot) => this.slot(slot.type));
        const inner = new Map([...map, ...zip(term.bound, fresh)]);
        result = this.bind(fresh, this.substitute(term.args[0], inner));
      } else {
        result = this.rebuild(term, term.args.map(visit));
      }
      (done ??= new Map()).set(term, result);
      return result;
    };
    return visit(root);
  }

  /** Whether the binder would capture, would shadow, or would no longer be named by its height. */
  private clashes({ bound, free }: Term, map: Substitution): boolean {
    if (bound.some((slot) => map.has(slot))) return true;
    return free.some((slot) => {
      const image = map.get(slot);
      return image !== undefined && (image.height > 0 || bound.some((name) => image.free.includes(name)));
    });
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
    let hash = seed;
    for (let i = 0; i < args.length; i++) hash = mix(hash, args[i].id);
    hash &= 0x3fffffff;
    const first = this.table.get(hash);
    for (let known = first; known !== undefined; known = known.next) {
      const sameHead = known.kind === kind && known.op === op && known.eclass === eclass;
      if (sameHead && sameItems(known.args, args) && sameItems(known.bound, bound)) return known;
    }
    const term = new Term(this.size++, kind, type, args, op, eclass, bound);
    for (const arg of args) {
      term.depth = Math.max(term.depth, arg.depth + 1);
      term.height = Math.max(term.height, arg.height + bound.length);
    }
    term.free = slotsOf(args, 0, args.length);
    if (kind === 'bind') term.free = without(term.free, bound);
    term.next = first;
    this.table.set(hash, term);
    return term;
  }
}
