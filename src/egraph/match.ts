// Finds the instances of a rule's left side. A match needs no proof: the instance is looked up like any term.
import { instantiate, variablesOf, type Rule, type Template } from '../terms/pattern.js';
import { without, type Term, type Terms } from '../terms/terms.js';
import { hasLaw, type BinderPort, type Operator, type Port } from '../terms/theory.js';
import { admitted, fits } from './admitted.js';
import { stepsFor } from './meter.js';
import { blockGroup } from './outline.js';
import { permute, range } from './permutation.js';

/** How to see through invocations. Without one, terms match as they are written, in their order. */
export interface GraphView {
  /** Whether a redundant slot is also read as each other slot of the match, and not only as a new one. */
  readonly thorough: boolean;
  /**
   * The nodes of an invocation's class that have this operator, under each of its symmetries.
   * Given a `child`, it may leave out those that do not have it.
   */
  nodes(invocation: Term, op: Operator, child?: Term): readonly Term[];
  /** The same for the whole graph, once each. With no operator, an invocation of each class. */
  roots(op: Operator | undefined, child?: Term): readonly Term[];
  equal(a: Term, b: Term): boolean;
  /** Whether an item of a set may stand for several, which have become equal. */
  repeats(item: Term): boolean;
  /** The invocation for a term that the graph may not have yet. */
  add(term: Term): Term;
  /** Takes from the budget, and says whether there was enough. */
  spend(steps?: number): boolean;
  /** The images of `start`, up to a bound. */
  orbit<A>(start: A, moves: readonly ((item: A) => A)[], key: (item: A) => unknown): A[];
}

/** Where a value stands. */
interface Place {
  readonly port: Port;
  readonly parent: Operator;
}

/** Says whether to stop. */
type Next = () => boolean;

class Matcher {
  readonly values: Term[] = [];
  /** The slots of the binders that the pattern has entered. */
  private readonly scope: Term[] = [];
  /** The other slots that the match has met. */
  private readonly met: Term[];

  constructor(
    private readonly terms: Terms,
    private readonly rule: Rule,
    private readonly view: GraphView | undefined,
    free: readonly Term[],
  ) {
    this.met = view ? [...free] : [];
  }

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
        const { view } = this;
        const enter = (node: Term): boolean => this.ports(op, args, node, 0, next);
        const read = (node: Term): boolean => this.readings(node, without(node.free, value.args), enter);
        return view?.nodes(value, op, this.knownAmong(args)).some(view.thorough ? read : enter) ?? false;
      }
      case 'list':
        return this.view && hasLaw(place.port, 'C')
          ? this.unordered(template.items, value.args, place, next)
          : this.ordered(template.items, 0, value.args, place, next);
      case 'bind':
        return this.binder(template, value, place, next);
    }
  }

  /** Matches, in order, the premises that have a metavariable with no value yet. */
  premises(i: number, next: Next): boolean {
    const { terms, rule, values, view } = this;
    if (view === undefined || i === rule.premises.length) return next();
    const rest = (): boolean => this.premises(i + 1, next);
    const against = (template: Template, value: Term, go: Next): boolean =>
      this.match(template, value, { port: value.type, parent: value.op }, go);
    const sides = rule.premises[i];
    const open = sides.map((side) => variablesOf(side).some((index) => values[index] === undefined));
    if (!open[0] && !open[1]) return rest();
    if (!open[0] || !open[1]) {
      const [known, other] = open[0] ? sides.toReversed() : sides;
      const term = instantiate(terms, known, values);
      return admitted(term) && against(other, view.add(term), rest);
    }
    const [first, second] = sides[0].kind === 'apply' ? sides : sides.toReversed();
    const roots =
      first.kind === 'apply' ? view.roots(first.op, this.knownAmong(first.args)) : view.roots(undefined);
    return roots.some((root) =>
      this.readings(root, root.free, (node) =>
        against(first, node, () => against(second, view.add(node), rest)),
      ),
    );
  }

  /** A class that a node must have as a child, to match these patterns. */
  private knownAmong(args: readonly Template[]): Term | undefined {
    for (const arg of args) {
      const value = arg.kind === 'variable' ? this.values[arg.index] : undefined;
      if (value?.kind === 'invoke') return value;
    }
    return undefined;
  }

  /** The node with each of the `loose` slots as a new one, or as any that the match has met and the node lacks. */
  private readings(node: Term, loose: readonly Term[], enter: (node: Term) => boolean): boolean {
    if (loose.length === 0) return enter(node);
    const { terms, met } = this;
    const candidates = without([...met, ...this.scope], without(node.free, loose));
    const map = new Map<Term, Term>();
    const taken = new Set<Term>();
    const from = (start: number): boolean => {
      if (this.view?.spend(1 + stepsFor(loose.length)) === false) return true;
      // Each slot from `start` on is new, or else the first that is not is the one at `i`.
      const before = met.length;
      const rename = (slot: Term): unknown => {
        met.push(terms.canonicalSlot('spare', slot.type, met.length));
        return map.set(slot, met[met.length - 1]);
      };
      loose.slice(start).forEach(rename);
      if (enter(terms.substitute(node, map))) return true;
      met.length = before;
      for (let i = start; i < loose.length; rename(loose[i++])) {
        for (const slot of candidates) {
          if (slot.type !== loose[i].type || taken.has(slot)) continue;
          taken.add(slot);
          map.set(loose[i], slot);
          if (from(i + 1)) return true;
          taken.delete(slot);
        }
      }
      met.length = before;
      return false;
    };
    return from(0);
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
      if (this.view?.spend(1 + stepsFor(left.length)) === false) return true;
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
      const taken = this.itemsOf(items[filled])!;
      const from = (start: number, elements: readonly Term[]): boolean => {
        const remaining = [...elements];
        for (let j = start; j < taken.length; j++) {
          const k = remaining.findIndex((element) => this.same(taken[j], element));
          if (k < 0) return false;
          if (this.repeats(remaining[k], place) && (!this.view!.spend() || from(j + 1, remaining)))
            return true;
          remaining.splice(k, 1);
        }
        return this.unordered(items.toSpliced(filled, 1), remaining, place, next);
      };
      return from(0, left);
    }
    return left.some(
      (element, k) =>
        left.indexOf(element) === k &&
        (this.view?.spend(1 + stepsFor(left.length)) === false ||
          this.match(
            items[i],
            element,
            inner(place),
            () => rest(left.toSpliced(k, 1)) || (this.repeats(element, place) && rest(left)),
          )),
    );
  }

  private repeats(element: Term, { port }: Place): boolean {
    return this.view!.repeats(element) && hasLaw(port, 'I');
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
      : this.view.orbit<readonly number[]>(start, byImage, (order) => order.slice(0, count).join());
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

/**
 * Calls `found` with the values of the metavariables for each match, until it returns true.
 * With no `value`, only the premises are matched.
 */
export const match = (
  terms: Terms,
  rule: Rule,
  value: Term | undefined,
  view: GraphView | undefined,
  found: (values: Term[]) => boolean,
): void => {
  const matcher = new Matcher(terms, rule, view, value?.free ?? []);
  const rest = (): boolean => matcher.premises(0, () => found(matcher.values.slice(0, rule.ports.length)));
  if (value === undefined) rest();
  else matcher.match(rule.from, value, { port: value.type, parent: value.op }, rest);
};
