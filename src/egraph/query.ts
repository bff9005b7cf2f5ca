// What matching is given: patterns, and a view of a graph.
import type { Rule } from '../terms/pattern.js';
import type { Term } from '../terms/terms.js';
import type { Operator } from '../terms/theory.js';

export interface Query extends Pick<Rule, 'from' | 'premises' | 'ports'> {
  /** The fewest and most items that a metavariable need take as a new group, if not any number. */
  readonly widths?: ReadonlyMap<number, readonly [number, number]>;
}

/** The nodes that a match has entered, and the values that it has given. */
export type Surroundings = readonly (Term | undefined)[];

export interface Surrounded {
  surroundings(): Surroundings;
}

/** How to see through invocations. Without one, terms match as they are written, in their order. */
export interface GraphView {
  /** Whether a redundant slot is also read as each other slot of the match, and not only as a new one. */
  readonly thorough: boolean;
  /**
   * Which groups of a flat node's items a pattern takes as one term: none; those that equal the value that it has; or
   * all but the empty one; or that too. From `all` on, an item of a set also matches many times, and rest patterns share
   * the items out in each way.
   */
  readonly grouping: 'none' | 'known' | 'all' | 'padded';
  /**
   * The nodes of an invocation's class that have this operator, under each of its symmetries.
   * Given a `child`, it may leave out those that do not have it. Given the `match` so far, it may
   * leave out those that differ from another by a symmetry of its surroundings.
   */
  nodes(invocation: Term, op: Operator, child?: Term, match?: Surrounded): readonly Term[];
  /** The same for the whole graph, once each. With no operator, an invocation of each class. */
  roots(op: Operator | undefined, child?: Term): readonly Term[];
  equal(a: Term, b: Term): boolean;
  /** Whether the item equals the operator's unit. */
  isUnit(item: Term, op: Operator): boolean;
  /** The invocation for a term that the graph may not have yet. */
  add(term: Term): Term;
  /** Takes from the budget, and says whether there was enough. */
  spend(steps?: number): boolean;
  /** All that can be reached from `start`, up to a bound. */
  orbit<A>(start: A, neighbours: (item: A) => Iterable<A>, key: (item: A) => unknown): A[];
}
