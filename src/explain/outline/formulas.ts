// The terms of a proof with their classes unfolded, shared so that equal formulas are one object.
import { open } from '../../checker/kernel/substitution.js';
import { bound, emptyStore, list, node, type Term } from '../../checker/kernel/terms.js';
import type { Tree } from '../notation/view.js';

/** The proof takes more work to outline than it is worth. */
export class TooLarge extends Error {}

export const unlessTooLarge = <A>(make: () => A): A | undefined => {
  try {
    return make();
  } catch (error) {
    if (error instanceof TooLarge || error instanceof RangeError) return undefined;
    throw error;
  }
};

export const nameOf = ({ head }: Tree): string => (head.kind === 'operator' ? head.name : '');

/** The name without its arities. */
export const familyOf = (term: Tree): string => nameOf(term).replace(/(?<=^[a-z]\D*)\d(_\d)?$/, '');

export const itemsOf = ({ args }: Term): readonly Term[] =>
  args.length === 1 && args[0].head.kind === 'list' ? args[0].args : args;

/** The formula under its negations, and whether it is said to hold. */
export const signed = (formula: Term): [Term, boolean] => {
  let holds = true;
  for (; nameOf(formula) === 'not'; holds = !holds) [formula] = formula.args;
  return [formula, holds];
};

/** The same, under states too, with the innermost of them. */
export const coreOf = (formula: Term): { core: Term; holds: boolean; state?: Term } => {
  let [core, holds] = signed(formula);
  let state: Term | undefined;
  while (nameOf(core) === 'at') {
    const [inner, same] = signed(core.args[1]);
    [state, core, holds] = [core.args[0], inner, holds === same];
  }
  return { core, holds, state };
};

/** It says that a tuple is not in a relation, or that two atoms differ. */
export const isAbsence = (formula: Term): boolean => {
  const { core, holds } = coreOf(formula);
  const isTuple = (term: Term): boolean =>
    nameOf(term) === 'atom' || (familyOf(term) === 'product' && term.args.every(isTuple));
  const family = familyOf(core);
  if (family === 'has' || family === 'sameAtom') return !holds;
  return !holds && (family === 'in' || family === 'equal') && isTuple(itemsOf(core)[0]);
};

export const partsOf = (...roots: readonly Term[]): Set<Term> => {
  const parts = new Set(roots);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return parts;
};

export const slotsIn = (...roots: readonly Term[]): Term[] => {
  const parts = new Set(roots);
  for (const part of parts) for (const arg of part.args) if (arg.slots.length > 0) parts.add(arg);
  return [...parts].filter(({ head }) => head.kind === 'slot');
};

export const isInitial = (formula: Term): boolean =>
  nameOf(formula) === 'at' && nameOf(formula.args[0]) === 'start';

export class Formulas {
  private readonly store = emptyStore(1000, 20_000_000, 2_000_000);
  private readonly known = new Map<Tree, Term>();
  private readonly plainer = new Map<Term, Term>();
  /** Those that were too long for their lines, by their numbers. */
  readonly abridged: Tree[] = [];

  spend(work: number): void {
    if ((this.store.fuel -= work) < 0) throw new TooLarge();
  }

  of(tree: Tree): Term {
    let term = this.known.get(tree);
    if (term) return term;
    this.spend(1);
    const { head } = tree;
    const args = tree.args.map((arg) => this.of(arg));
    if (head.kind !== 'class') term = node(this.store, head as Term['head'], args);
    else if (args.length === 0) term = this.of(head.body);
    else {
      const body = this.of(head.body);
      term = this.replaced(body, new Map(head.slots.map((slot, i) => [this.of(slot), args[i]])));
    }
    this.known.set(tree, term);
    return term;
  }

  /** With terms in the place of slots. */
  replaced(root: Term, images: ReadonlyMap<Term, Term>): Term {
    const known = new Map<string, Term>();
    const visit = (term: Term, depth: number): Term => {
      if (term.slots.length === 0) return term;
      if (term.head.kind === 'slot') return this.shifted(images.get(term) ?? term, depth)!;
      const key = `${term.id} ${depth}`;
      this.spend(1);
      const inner = depth + Number(term.head.kind === 'binder');
      if (!known.has(key)) known.set(key, this.like(term, ...term.args.map((arg) => visit(arg, inner))));
      return known.get(key)!;
    };
    return visit(root, 0);
  }

  /** The term as it reads outside so many binders, unless it mentions their variables. */
  outside(term: Term, binders: number): Term | undefined {
    return this.shifted(term, -binders);
  }

  private shifted(term: Term, by: number, under = 0): Term | undefined {
    const { head, args, loose } = term;
    if (by === 0 || loose <= under) return term;
    this.spend(1);
    if (head.kind !== 'bound') {
      const moved = args.flatMap(
        (arg) => this.shifted(arg, by, under + Number(head.kind === 'binder')) ?? [],
      );
      return moved.length === args.length ? this.like(term, ...moved) : undefined;
    }
    const outward = head.outward + by;
    return outward < under ? undefined : bound(this.store, head.type, outward, head.position);
  }

  like({ head }: Term, ...args: Term[]): Term {
    return node(this.store, head, args);
  }

  op(name: string, ...args: Term[]): Term {
    return node(this.store, { kind: 'operator', key: name, name, ports: [], type: 'Formula' }, args);
  }

  over(name: string, items: readonly Term[]): Term {
    return items.length === 1 ? items[0] : this.op(name, list(this.store, items));
  }

  not(formula: Term): Term {
    return nameOf(formula) === 'not' ? formula.args[0] : this.op('not', formula);
  }

  /** Without double negations, nested lists, or the guard that a state is not before the first. */
  plain(term: Term): Term {
    let result = this.plainer.get(term);
    if (result) return result;
    this.spend(1);
    const name = nameOf(term);
    const isIdle = (item: Term): boolean => {
      const [core, holds] = signed(item);
      return nameOf(core) === 'notLater' && nameOf(core.args[0]) === 'start' && holds === (name === 'and');
    };
    if (name === 'not') result = this.not(this.plain(term.args[0]));
    else if (name === 'and' || name === 'or') {
      const items = itemsOf(term).map((item) => this.plain(item));
      const flat = items.flatMap((item) =>
        nameOf(item) === name && item.args[0].args.length < 100 ? itemsOf(item) : item,
      );
      result = this.over(name, flat.every(isIdle) ? flat : flat.filter((item) => !isIdle(item)));
    } else result = this.like(term, ...term.args.map((arg) => this.plain(arg)));
    this.plainer.set(term, result);
    return result;
  }

  open(binder: Term, ...values: readonly Term[]): Term {
    const body = open(this.store, binder.args[0], (position) => values[position]);
    this.spend(1);
    return body;
  }
}
