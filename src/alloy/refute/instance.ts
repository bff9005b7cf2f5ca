// Instances and counterexamples, as plain JSON data.

/** An atom is written `User$0`, `-3` or `"text"` with its quotes. */
export type Tuple = readonly string[];

/** The tuples of signatures and fields, by name. */
export type Tables = Readonly<Record<string, readonly Tuple[]>>;

export interface Instance {
  /** Those that never change. */
  readonly relations: Tables;
  /** The `var` ones, in each state of a lasso: after the last state comes the one numbered `loop`, from 0. */
  readonly trace?: { readonly states: readonly Tables[]; readonly loop: number };
  /** The signatures that make up `univ`, with `Int` and `String`. */
  readonly topLevel: readonly string[];
  /** The atoms of `String`. */
  readonly strings: readonly string[];
  readonly bitWidth: number;
  readonly sequenceLength: number;
}

/** The number of the state that a lasso is in after so many steps. */
export const stateAfter = ({ states, loop }: NonNullable<Instance['trace']>, steps: number): number =>
  steps < loop ? steps : loop + ((steps - loop) % (states.length - loop));

export interface Counterexample {
  readonly instance: Instance;
  /** For `P <=> Q`, the side that is true in the instance. */
  readonly holds?: 'left' | 'right';
  /** The names of those sides, where both are calls of predicates. */
  readonly sides?: { readonly left: string; readonly right: string };
  /** For `all x: A | F`, values of its variables for which F is false. */
  readonly variables?: readonly { readonly name: string; readonly tuples: readonly Tuple[] }[];
  /** The Analyzer would not find it, as it does not fit the command's scope. */
  readonly beyondScope: boolean;
}

/** Bounds that are known to hold no counterexample. */
export interface Searched {
  /** Whether they are the command's. */
  readonly complete: boolean;
  /** The most atoms of each signature that is no subset. Empty if no search ended. */
  readonly signatures: Readonly<Record<string, number>>;
  readonly bitWidth?: number;
  /** The most states in a trace, for a model that has `var` parts. */
  readonly steps?: number;
}
