// A counterexample as it is told: what never changes, the states in their order, and what fails.
import type { Span } from '../frontend/model.js';
import type { Instance, Tables, Tuple } from './instance.js';

export interface Named {
  readonly name: string;
  readonly tuples: readonly Tuple[];
}

export interface Fired {
  readonly name: string;
  readonly arguments: readonly Named[];
}

export interface State {
  /** `state 2`, or the atom that stands for it. */
  readonly name: string;
  readonly tables: Tables;
  /** The event that leaves it. */
  readonly event?: Fired;
}

/** The smallest part of a claim that is to blame. */
export interface Failure {
  /** Alloy text. */
  readonly part: string;
  readonly line?: number;
  readonly span?: Span;
  /** The place of its state among the story's. */
  readonly state?: number;
  readonly witnesses: readonly Named[];
  /** Those of the part's operands. */
  readonly values: readonly Named[];
}

export interface Story {
  readonly fixed: Tables;
  readonly states: readonly State[];
  /** The state that follows the last, if one does. */
  readonly loop?: number;
  readonly failure?: Failure;
  /** For a claim of liveness: events that the loop never takes, though their guards hold in all its states, or in some. */
  readonly neglected?: readonly { readonly event: Fired; readonly isSteady: boolean }[];
}

/** What the instance tells without its model. */
export const plainStory = ({ relations, trace }: Instance): Story => ({
  fixed: relations,
  states: (trace?.states ?? []).map((tables, i) => ({ name: `state ${i}`, tables })),
  loop: trace?.loop,
});

export interface Change {
  readonly name: string;
  readonly gained: readonly Tuple[];
  readonly lost: readonly Tuple[];
}

function without(tuples: readonly Tuple[], others: readonly Tuple[]): Tuple[] {
  const known = new Set(others.map((tuple) => JSON.stringify(tuple)));
  return tuples.filter((tuple) => !known.has(JSON.stringify(tuple)));
}

export const changesBetween = (before: Tables, after: Tables): Change[] =>
  Object.keys(before)
    .map((name) => ({
      name,
      gained: without(after[name], before[name]),
      lost: without(before[name], after[name]),
    }))
    .filter(({ gained, lost }) => gained.length + lost.length > 0);
