// Finds the instances of a rule's left side. A match needs no proof: the instance is looked up like any term.
import type { Rule, Template } from '../terms/pattern.js';
import type { Term, Terms } from '../terms/terms.js';
import { hasLaw, type BinderPort, type Operator, type Port } from '../terms/theory.js';
import { permute, range } from './permutation.js';
import { blockGroup } from './outline.js';

/** How to see through invocations. Without one, terms match as they are written, in their order. */
export interface GraphView {
  /** The nodes of an invocation's class that have this operator, under each of its symmetries. */
  nodes(invocation: Term, op: Operator): readonly Term[];
  equal(a: Term, b: Term): boolean;
  /** The invocation for a term that the graph may not have yet. */
  add(term: Term): Term;
  /** Takes one unit of the budget, and says whether there was one. */
  spend(): boolean;
}

/** Where a value stands. */
interface Place {
  readonly port: Port;
  readonly parent: Operator;
}

/** Says whether to stop. */
type Next = () => boolean;

/** The first `limit` items reachable from `start`, told apart by `key`. */
export const orbit = <A>(
  start: A,
  moves: readonly ((item: A) => A)[],
  key: (item: A) => unknown,
  limit: number,
): A[] => {
  const found = new Map([[key(start), start]]);
  for (const item of found.values()) {
    for (const move of moves) {
      if (found.size >= limit) break;
      const image = move(item);
      const name = key(image);
      if (!found.has(name)) found.set(name, image);
    }
  }
  return [...found.values()];
};

/** Matching tries this many images of one node or block under its symmetries. */
export const maxVariants = 5_040;

const fits = (port: Port, value: Term): boolean => {
  if (typeof port === 'string') return value.type === port;
  if ('types' in port) {
    const { types, flexible } = port;
    const { bound } = value;
    return flexible
      ? bound.every(({ type }) => types.includes(type))
      : bound.length === types.length && bound.every(({ type }, i) => type === types[i]);
  }
  return value.args.length >= (port.min ?? 0) && value.args.length <= (port.max ?? Infinity);
};

// Shared terms can be far larger as trees.
const wellFormed = new WeakSet<Term>();

/** Whether each port holds as many items as it admits. A rest pattern can break that, and nothing else about types. */
export const admitted = (term: Term, port: Port = term.type): boolean => {
  if (term.kind === 'apply') {
    if (!wellFormed.has(term) && term.args.every((arg, i) => admitted(arg, term.op.ports[i])))
      wellFormed.add(term);
    return wellFormed.has(term);
  }
  if (typeof port === 'string') return term.args.every((arg) => admitted(arg));
  return fits(port, term) && term.args.every((arg) => admitted(arg, port.of));
};

class Matcher {
  readonly values: Term[] = [];
  /** The slots of the binders that the pattern has entered. */
  private readonly scope: Term[] = [];

  constructor(
    private readonly terms: Terms,
    private readonly rule: Rule,
    private readonly view: GraphView | undefined,
  ) {}

  match(template: Template, value: Term, place: Place, next: Next): boolean {
    switch (template.kind) {
      case 'bound':
        return this.same(this.values[template.index], value) && next();
      case 'variable':
        return this.variable(template.index, template.args, value, next);
      case 'rest':
        return this.match(template.of, value, place, next);
      case 'apply': {
        const { op, args } = template;
        if (value.kind !== 'invoke') return value.op === op && this.ports(op, args, value, 0, next);
        return this.view?.nodes(value, op).some((node) => this.ports(op, args, node, 0, next)) ?? false;
      }
      case 'list':
        return this.view && hasLaw(place.port, 'C')
          ? this.unordered(template.items, value.args, place, next)
          : this.ordered(template.items, 0, value.args, place, next);
      case 'bind':
        return this.binder(template, value, place, next);
    }
  }

  private same(a: Term, b: Term): boolean {
    if (a === b) return true;
    if (a.type !== '') return this.view?.equal(a, b) ?? false;
    if (a.kind === 'bind')
      return a.bound.length === b.bound.length && this.same(this.terms.open(a, b.bound), b.args[0]);
    return a.args.length === b.args.length && a.args.every((item, i) => this.same(item, b.args[i]));
  }

  private variable(index: number, args: readonly Template[], found: Term, next: Next): boolean {
    const slots = args.map((arg) => (arg.kind === 'bound' ? this.values[arg.index] : undefined));
    if (!slots.every((slot) => slot !== undefined)) return false;
    if (this.scope.some((slot) => found.free.includes(slot) && !slots.includes(slot))) return false;
    const port = this.rule.ports[index];
    if (!fits(slots.length > 0 ? (port as BinderPort).of : port, found)) return false;
    const value = slots.length > 0 ? this.terms.binder(slots, found) : found;
    const known = this.values[index];
    if (known !== undefined) return this.same(known, value) && next();
    this.values[index] = value;
    if (next()) return true;
    this.values[index] = undefined!;
    return false;
  }

  private ports(op: Operator, args: readonly Template[], node: Term, i: number, next: Next): boolean {
    if (i === args.length) return next();
    if (this.view?.spend() === false) return true;
    return this.match(args[i], node.args[i], { port: op.ports[i], parent: op }, () =>
      this.ports(op, args, node, i + 1, next),
    );
  }

  private ordered(
    items: readonly Template[],
    i: number,
    left: readonly Term[],
    place: Place,
    next: Next,
  ): boolean {
    if (i === items.length) return left.length === 0 && next();
    const rest = (taken: number): boolean => this.ordered(items, i + 1, left.slice(taken), place, next);
    if (items[i].kind !== 'rest')
      return left.length > 0 && this.match(items[i], left[0], inner(place), () => rest(1));
    const following = items[i + 1];
    for (let taken = following === undefined ? left.length : 0; taken <= left.length; taken++) {
      // Cheaper than building a list that the next item will only refuse.
      if (following?.kind === 'apply' && left[taken]?.kind !== 'invoke' && left[taken]?.op !== following.op)
        continue;
      if (this.view?.spend() === false) return true;
      if (this.match(items[i], this.terms.list(left.slice(0, taken)), place, () => rest(taken))) return true;
    }
    return false;
  }

  private itemsOf(item: Template): readonly Term[] | undefined {
    if (item.kind !== 'rest' || item.of.kind !== 'variable' || item.of.args.length > 0) return undefined;
    return this.values[item.of.index]?.args;
  }

  /** Each single item takes any element. The first rest pattern takes all that remain, and others none. */
  private unordered(items: readonly Template[], left: readonly Term[], place: Place, next: Next): boolean {
    if (items.length === 0) return left.length === 0 && next();
    // Applications first: they narrow the search most.
    const applied = items.findIndex(({ kind }) => kind === 'apply');
    const i =
      applied >= 0
        ? applied
        : Math.max(
            0,
            items.findIndex(({ kind }) => kind !== 'rest'),
          );
    const rest = (remaining: readonly Term[]): boolean =>
      this.unordered(items.toSpliced(i, 1), remaining, place, next);
    if (items[i].kind === 'rest') {
      // A rest that an earlier port has filled takes its own items, wherever they stand.
      const filled = items.findIndex((item) => this.itemsOf(item) !== undefined);
      if (filled < 0) return this.match(items[i], this.terms.list(left), place, () => rest([]));
      const remaining = [...left];
      for (const item of this.itemsOf(items[filled])!) {
        const k = remaining.findIndex((element) => this.same(item, element));
        if (k < 0) return false;
        remaining.splice(k, 1);
      }
      return this.unordered(items.toSpliced(filled, 1), remaining, place, next);
    }
    return left.some(
      (element, k) =>
        left.indexOf(element) === k &&
        (this.view?.spend() === false ||
          this.match(items[i], element, inner(place), () => rest(left.toSpliced(k, 1)))),
    );
  }

  /** The ways to choose the pattern's variables among a block's. */
  private choices(count: number, size: number, port: BinderPort): (readonly number[])[] {
    const start = range(size);
    if (this.view === undefined || (size > count && !hasLaw(port, 'A'))) return size === count ? [start] : [];
    const swaps = start.slice(1).map((i) => start.with(i, i - 1).with(i - 1, i));
    const moves = hasLaw(port, 'C') ? swaps : port.automorphisms ? blockGroup(port).moves : [];
    const byImage = moves.map((move) => (order: readonly number[]) => permute(move, order));
    return size < count
      ? []
      : orbit<readonly number[]>(start, byImage, (order) => order.slice(0, count).join(), maxVariants);
  }

  private binder(
    { indices, types, body }: Template & { kind: 'bind' },
    value: Term,
    place: Place,
    next: Next,
  ): boolean {
    const { terms, scope } = this;
    const clash = value.bound.some((slot) => scope.includes(slot));
    const slots = clash ? value.bound.map((slot) => terms.slot(slot.type)) : value.bound;
    const opened = terms.open(value, slots);
    return this.choices(indices.length, slots.length, place.port as BinderPort).some((order) => {
      const chosen = permute(slots, order);
      const remaining = chosen.splice(indices.length);
      if (remaining.length > 0 && this.view?.spend() === false) return true;
      if (chosen.some((slot, i) => slot.type !== types[i])) return false;
      indices.forEach((index, i) => (this.values[index] = chosen[i]));
      const within = (enter: boolean, go: Next): boolean => {
        const move = (inward: boolean): unknown =>
          inward ? scope.push(...chosen) : scope.splice(-chosen.length);
        move(enter);
        const stop = go();
        move(!enter);
        return stop;
      };
      // A longer flat block is read as the pattern's variables around a block of the others.
      const inside =
        remaining.length > 0 ? terms.apply(place.parent, [terms.binder(remaining, opened)]) : opened;
      // Rules reach that inner block only once it has a class.
      const seen = remaining.length > 0 && body.kind === 'apply' ? this.view!.add(inside) : inside;
      return within(true, () => this.match(body, seen, inner(place), () => within(false, next)));
    });
  }
}

const inner = ({ port, parent }: Place): Place => ({
  port: typeof port === 'string' ? port : port.of,
  parent,
});

/** Calls `found` with the values of the metavariables for each match, until it returns true. */
export const match = (
  terms: Terms,
  rule: Rule,
  value: Term,
  view: GraphView | undefined,
  found: (values: Term[]) => boolean,
): void => {
  const matcher = new Matcher(terms, rule, view);
  matcher.match(rule.from, value, { port: value.type, parent: value.op }, () =>
    found(matcher.values.slice(0, rule.ports.length)),
  );
};
