// Finds the instances of a rule's left side. A match needs no proof: the instance is looked up like any term.
import { instantiate, variablesOf, type Template } from '../terms/pattern.js';
import { without, type Term, type Terms } from '../terms/terms.js';
import { hasLaw, type BinderPort, type Operator } from '../terms/theory.js';
import { admitted, fits } from './admitted.js';
import { Container, inner, type Matching, type Next, type Place } from './containers.js';
import { stepsFor } from './meter.js';
import { blockGroup } from './outline.js';
import { permute, range } from './permutation.js';
import type { GraphView, Query, Surroundings } from './query.js';

export type { GraphView };

class Matcher implements Matching {
  readonly values: Term[] = [];
  /** The slots of the binders that the pattern has entered. */
  private readonly scope: Term[] = [];
  /** The other slots that the match has met. */
  private readonly met: Term[];
  /** The nodes that it has entered. */
  private readonly entered: Term[] = [];

  constructor(
    readonly terms: Terms,
    readonly query: Query,
    readonly view: GraphView | undefined,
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
        if (value.kind !== 'invoke') return value.op === op && this.enter(args, value, next);
        const { view } = this;
        const enter = (node: Term): boolean => this.enter(args, node, next);
        const read = (node: Term): boolean => this.readings(node, without(node.free, value.args), enter);
        return (
          view?.nodes(value, op, this.knownAmong(args), this).some(view.thorough ? read : enter) ?? false
        );
      }
      case 'list':
        return new Container(this, place, value.args).match(template.items, next);
      case 'bind':
        return this.binder(template, value, place, next);
    }
  }

  surroundings(): Surroundings {
    return [...this.entered, ...this.values];
  }

  /** Matches, in order, the premises that have a metavariable with no value yet. */
  premises(i: number, next: Next): boolean {
    const { terms, query, values, view } = this;
    if (view === undefined || i === query.premises.length) return next();
    const rest = (): boolean => this.premises(i + 1, next);
    const against = (template: Template, value: Term, go: Next): boolean =>
      this.match(template, value, { port: value.type, parent: value.op }, go);
    const sides = query.premises[i];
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

  same(a: Term, b: Term): boolean {
    if (a === b) return true;
    if (a.type !== '') return this.view?.equal(a, b) ?? false;
    if (a.kind === 'bind')
      return a.bound.length === b.bound.length && this.same(this.terms.open(a, b.bound), b.args[0]);
    return a.args.length === b.args.length && a.args.every((item, i) => this.same(item, b.args[i]));
  }

  /** The value of a metavariable on these arguments, unless it has a bound slot that is not among them. */
  private abstracted(args: readonly Template[], found: Term): Term | undefined {
    const slots = args.map((arg) => (arg.kind === 'bound' ? this.values[arg.index] : undefined));
    if (!slots.every((slot) => slot !== undefined)) return undefined;
    if (this.scope.some((slot) => found.free.includes(slot) && !slots.includes(slot))) return undefined;
    return slots.length > 0 ? this.terms.binder(slots, found) : found;
  }

  private variable(index: number, args: readonly Template[], found: Term, next: Next): boolean {
    const port = this.query.ports[index];
    if (!fits(args.length > 0 ? (port as BinderPort).of : port, found)) return false;
    const value = args.length + this.scope.length > 0 ? this.abstracted(args, found) : found;
    if (value === undefined) return false;
    const known = this.values[index];
    if (known !== undefined) return this.same(known, value) && next();
    this.values[index] = value;
    if (next()) return true;
    this.values[index] = undefined!;
    return false;
  }

  private enter(args: readonly Template[], node: Term, next: Next): boolean {
    this.entered.push(node);
    const stop = this.ports(node.op, args, node, 0, next);
    this.entered.pop();
    return stop;
  }

  private ports(op: Operator, args: readonly Template[], node: Term, i: number, next: Next): boolean {
    if (i === args.length) return next();
    if (this.view?.spend() === false) return true;
    return this.match(args[i], node.args[i], { port: op.ports[i], parent: op }, () =>
      this.ports(op, args, node, i + 1, next),
    );
  }

  /** The ways to choose the pattern's variables among a block's. */
  private choices(count: number, size: number, port: BinderPort): (readonly number[])[] {
    const start = range(size);
    if (this.view === undefined || (size > count && !hasLaw(port, 'A'))) return size === count ? [start] : [];
    const swaps = start.slice(1).map((i) => start.with(i, i - 1).with(i - 1, i));
    const moves = hasLaw(port, 'C') ? swaps : port.automorphisms ? blockGroup(port).moves : [];
    const images = (order: readonly number[]): number[][] => moves.map((move) => permute(move, order));
    return size < count
      ? []
      : this.view.orbit<readonly number[]>(start, images, (order) => order.slice(0, count).join());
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

/**
 * Calls `found` with the values of the metavariables for each match, until it returns true.
 * With no `value`, only the premises are matched.
 */
export const match = (
  terms: Terms,
  rule: Query,
  value: Term | undefined,
  view: GraphView | undefined,
  found: (values: Term[]) => boolean,
): void => {
  const matcher = new Matcher(terms, rule, view, value?.free ?? []);
  const rest = (): boolean => matcher.premises(0, () => found(matcher.values.slice(0, rule.ports.length)));
  if (value === undefined) rest();
  else matcher.match(rule.from, value, { port: value.type, parent: value.op }, rest);
};
