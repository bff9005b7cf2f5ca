// Matches a list of patterns against the items of a container, modulo the laws of its port.
import { instantiate, type Template } from '../terms/pattern.js';
import type { Term, Terms } from '../terms/terms.js';
import { hasLaw, type ContainerPort, type Operator, type Port } from '../terms/theory.js';
import { stepsFor } from './meter.js';
import type { GraphView, Query } from './query.js';
import { subsets } from './subsets.js';

/** Where a value stands. */
export interface Place {
  readonly port: Port;
  readonly parent: Operator;
}

export const inner = ({ port, parent }: Place): Place => ({
  port: typeof port === 'string' ? port : port.of,
  parent,
});

/** Says whether to stop. */
export type Next = () => boolean;

/** Goes on with the items that are left. */
type Onward = (left: readonly Term[]) => boolean;

/** The match that is under way. */
export interface Matching {
  readonly terms: Terms;
  readonly query: Query;
  readonly view: GraphView | undefined;
  readonly values: readonly Term[];
  match(template: Template, value: Term, place: Place, next: Next): boolean;
  same(a: Term, b: Term): boolean;
}

export class Container {
  /** Whether a pattern may take several items as one term. */
  private readonly flat: boolean;
  /** Whether each way to read the items is tried. */
  private readonly full: boolean;

  constructor(
    private readonly matching: Matching,
    private readonly place: Place,
    private readonly items: readonly Term[],
  ) {
    const { view } = matching;
    const grouping = view?.grouping ?? 'none';
    // A node with the unit in it equals one without. Grouping would add units for ever.
    const hasUnit = grouping !== 'none' && items.some((item) => view!.isUnit(item, place.parent));
    this.flat = grouping !== 'none' && !hasUnit && hasLaw(place.port, 'A');
    this.full = (grouping === 'all' || grouping === 'padded') && !hasUnit;
  }

  match(patterns: readonly Template[], next: Next): boolean {
    return this.matching.view && hasLaw(this.place.port, 'C')
      ? this.unordered(patterns, this.items, next)
      : this.ordered(patterns, 0, this.items, next);
  }

  private ordered(patterns: readonly Template[], i: number, left: readonly Term[], next: Next): boolean {
    const { matching, place } = this;
    if (i === patterns.length) return left.length === 0 && next();
    const [pattern, following] = [patterns[i], patterns[i + 1]];
    const rest = (taken: number): boolean => this.ordered(patterns, i + 1, left.slice(taken), next);
    const fewest = following === undefined ? left.length : 0;
    if (pattern.kind !== 'rest') {
      if (left.length > 0 && matching.match(pattern, left[0], inner(place), () => rest(1))) return true;
      if (!this.flat) return false;
      const known = this.groupsOf(pattern);
      const starts = (group: readonly Term[]): boolean =>
        group.length <= left.length && group.every((item, k) => matching.same(item, left[k]));
      if (known) return known.some((group) => starts(group) && rest(group.length));
      const [least, most] = this.widths(pattern, left);
      for (let taken = Math.max(least, fewest); taken <= most; taken++)
        if (this.grouped(pattern, left.slice(0, taken), () => rest(taken))) return true;
      return false;
    }
    const isApplied = following?.kind === 'apply' && !(this.flat && this.full);
    for (let taken = fewest; taken <= left.length; taken++) {
      // Cheaper than building a list that the next item will only refuse.
      if (isApplied && left[taken]?.kind !== 'invoke' && left[taken]?.op !== following.op) continue;
      if (this.spent(left)) return true;
      if (matching.match(pattern, matching.terms.list(left.slice(0, taken)), place, () => rest(taken)))
        return true;
    }
    return false;
  }

  private unordered(patterns: readonly Template[], left: readonly Term[], next: Next): boolean {
    const { matching, place } = this;
    if (patterns.length === 0) return left.length === 0 && next();
    const i = this.narrowest(patterns);
    const [pattern, others] = [patterns[i], patterns.toSpliced(i, 1)];
    const onward: Onward = (remaining) => this.unordered(others, remaining, next);
    if (pattern.kind === 'rest') {
      const filled = this.valueOf(pattern);
      if (filled) return this.take(filled.args, left, onward);
      const list = (items: readonly Term[], go: Next): boolean =>
        matching.match(pattern, matching.terms.list(items), place, go);
      if (others.length === 0 || !this.full) return list(left, () => onward([]));
      return this.eachSubset(left, 0, left.length, (part) => list(part, () => this.take(part, left, onward)));
    }
    const single = (element: Term, k: number): boolean =>
      left.indexOf(element) === k &&
      (this.spent(left) ||
        matching.match(
          pattern,
          element,
          inner(place),
          () => onward(left.toSpliced(k, 1)) || (this.repeats && onward(left)),
        ));
    if (left.some(single)) return true;
    if (!this.flat) return false;
    const known = this.groupsOf(pattern);
    if (known) return known.some((group) => this.take(group, left, onward));
    const [least, most] = this.widths(pattern, left);
    const uses = patterns.filter(
      (other) => isPlain(other) && isPlain(pattern) && other.index === pattern.index,
    );
    // The last pattern must take all that is left, and one that stands n times takes an nth of each kind of item.
    const pool = uses.length > 1 && !this.repeats ? everyNth(left, uses.length) : left;
    return this.eachSubset(pool, others.length === 0 ? Math.max(least, left.length) : least, most, (group) =>
      this.grouped(pattern, group, () => this.take(group, left, onward)),
    );
  }

  /** Applications narrow the search most, then metavariables that have a value. Rest patterns come last. */
  private narrowest(patterns: readonly Template[]): number {
    let i = patterns.findIndex(({ kind }) => kind === 'apply');
    if (i < 0 && this.flat) i = patterns.findIndex((each) => each.kind !== 'rest' && this.valueOf(each));
    if (i < 0) i = patterns.findIndex(({ kind }) => kind !== 'rest');
    if (i < 0) i = patterns.findIndex((each) => this.valueOf(each));
    return Math.max(0, i);
  }

  /** In a set, an item that one pattern has taken is still there for the others. */
  private get repeats(): boolean {
    return this.full && hasLaw(this.place.port, 'I');
  }

  /** Takes these items, wherever they stand. */
  private take(group: readonly Term[], left: readonly Term[], onward: Onward, start = 0): boolean {
    const remaining = [...left];
    for (let j = start; j < group.length; j++) {
      const k = remaining.findIndex((element) => this.matching.same(group[j], element));
      if (k < 0) return false;
      if (this.repeats && (this.spent(left) || this.take(group, remaining, onward, j + 1))) return true;
      remaining.splice(k, 1);
    }
    return onward(remaining);
  }

  /** What an earlier part of the match has made of the pattern. */
  private valueOf(pattern: Template): Term | undefined {
    const { terms, values, view } = this.matching;
    const variable = pattern.kind === 'rest' ? pattern.of : pattern;
    if (variable.kind !== 'variable' || values[variable.index] === undefined) return undefined;
    return variable.args.length === 0 || view?.grouping !== 'none'
      ? instantiate(terms, variable, values)
      : undefined;
  }

  /** The groups of items that equal the pattern's value, if it has one. */
  private groupsOf(pattern: Template): (readonly Term[])[] | undefined {
    const { parent } = this.place;
    const value = this.valueOf(pattern);
    if (value === undefined) return undefined;
    const nodes = value.kind === 'invoke' ? this.matching.view!.nodes(value, parent) : [value];
    return nodes.filter(({ op }) => op === parent).map(({ args }) => args[0].args);
  }

  /** The fewest and most items of a new group. An application needs none but the empty one: closing has made the rest. */
  private widths(pattern: Template, left: readonly Term[]): [number, number] {
    if (!this.full) return [1, 0];
    const { min = 0 } = this.place.port as ContainerPort;
    const [least, most] =
      pattern.kind === 'variable'
        ? (this.matching.query.widths?.get(pattern.index) ?? [0, Infinity])
        : [0, 0];
    const empty = pattern.kind !== 'variable' || this.matching.view!.grouping === 'padded';
    return [Math.max(least, min, empty ? 0 : 1), Math.min(most, left.length)];
  }

  private grouped(pattern: Template, group: readonly Term[], next: Next): boolean {
    const { matching, place } = this;
    const { terms, view } = matching;
    const term = terms.apply(place.parent, [terms.list(group)]);
    const value = pattern.kind === 'variable' ? term : view!.add(term);
    return this.spent(group) || matching.match(pattern, value, inner(place), next);
  }

  private eachSubset(
    items: readonly Term[],
    least: number,
    most: number,
    visit: (subset: readonly Term[]) => boolean,
  ): boolean {
    for (const subset of subsets(items, least, most)) if (this.spent(items) || visit(subset)) return true;
    return false;
  }

  private spent(items: readonly Term[]): boolean {
    return this.matching.view?.spend(1 + stepsFor(items.length)) === false;
  }
}

const isPlain = (pattern: Template): pattern is Template & { kind: 'variable' } =>
  pattern.kind === 'variable' && pattern.args.length === 0;

/** One of each n copies of an item. */
const everyNth = (items: readonly Term[], n: number): Term[] => {
  const counts = new Map<Term, number>();
  return items.filter((item) => counts.set(item, (counts.get(item) ?? 0) + 1).get(item)! % n === 0);
};
