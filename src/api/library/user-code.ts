// What conditions, computed right sides and analyses are given, and what they give back.
import type { Proof, Term, TermLike, Values } from './term.js';

/** The methods of `EGraph` that suit the middle of a round. */
export interface Graph {
  term(text: string, values?: Values): Term;
  equal(left: TermLike, right: TermLike): boolean;
  integer(term: TermLike): bigint | undefined;
  data<Data>(analysis: Analysis<Data>, term: TermLike): Data;
  hypothesis(left: TermLike, right: TermLike): Proof;
  justify(left: TermLike, right: TermLike): Proof | undefined;
  rewrite(rule: string, term: TermLike, direction?: 'forward' | 'backward'): Proof | undefined;
  instance(rule: string, values: Values, premises?: readonly Proof[]): Proof;
  congruence(context: string, values: Values<TermLike | Proof>): Proof;
  union(proof: Proof): boolean;
}

/** A term for each metavariable, by name without the `?`. It is an integer if its class has one, or else small. */
export type Match = Readonly<Record<string, Term>>;

/** What user code says a term equals. The equation is a hypothesis, unless this is a `Proof`. */
export type Computed = TermLike | bigint | Proof | undefined;

/** A fact about each class, such as its sign. It must not depend on the names of slots. */
export interface Analysis<Data> {
  /** For one node. The operator of a slot is `$`, and that of an `Int` numeral is its digits. */
  make(operator: string, children: readonly Data[]): Data;
  /** What two nodes of one class say together. */
  merge(known: Data, other: Data): Data;
  /** Default: `Object.is`. */
  equal?(a: Data, b: Data): boolean;
  /** Saturation calls it between rounds, for a term of each class with new data. It may say what that term equals. */
  modify?(data: Data, term: Term, graph: Graph): Computed | void;
}
