// The repair projection's trees. Every node has the place of the source text that it is most like.
import type { Column, Expr, Operator, Quantifier, Sort, Span, Variable } from '../../frontend/model.js';

/** Why a predicate has no projection. The message is a clause: "it calls f recursively". */
export class ProjectionError extends Error {}

export interface Binding {
  /** Bound nowhere else in the tree. */
  readonly variable: Variable;
  /** A primitive signature, over which the variable ranges unless its domain is `kept`. */
  readonly carrier: Column;
  /** No carrier is sure to hold the domain, so it stays, among the block's arguments before the body. */
  readonly kept: boolean;
  readonly span: Span;
}

export type Node = {
  /** Only literals are negated: `no` is a negated `some`, and `<=` a negated `>`. */
  readonly negated: boolean;
  readonly args: readonly Node[];
  readonly sort: Sort;
  readonly span: Span;
} & (
  | { readonly kind: 'apply'; readonly op: Operator }
  | { readonly kind: 'constant'; readonly op: string; readonly source: Expr }
  | { readonly kind: 'variable'; readonly op: 'variable'; readonly variable: Variable }
  | { readonly kind: 'block'; readonly op: Quantifier; readonly bindings: readonly Binding[] }
);

export type Block = Node & { kind: 'block' };

export const applied = (
  op: Operator,
  args: readonly Node[],
  sort: Sort,
  span: Span,
  negated = false,
): Node => ({
  kind: 'apply',
  op,
  negated,
  args,
  sort,
  span,
});

export const truth = (value: boolean, span: Span): Node =>
  applied(value ? 'true' : 'false', [], 'formula', span);

export const is = (node: Node, op: Operator): boolean => node.kind === 'apply' && node.op === op;

export const labelOf = ({ op, negated }: Node): string => (negated ? `!${op}` : op);

export const nameOf = (column: Column): string => (typeof column === 'string' ? column : column.name);

const COMMUTATIVE = new Set('and or union intersection plus mul equal intEqual disjoint'.split(' '));
const TEMPORAL = new Set(
  'always eventually after until releases historically once before since triggered prime'.split(' '),
);

/** Whether its port is a set or a bag, and no sequence. */
export const isUnordered = (node: Node): boolean => node.kind === 'apply' && COMMUTATIVE.has(node.op);

export const isTemporal = (op: string): boolean => TEMPORAL.has(op);

/** As written, with the very same variables. */
export const isSame = (a: Node, b: Node): boolean =>
  labelOf(a) === labelOf(b) &&
  (a.kind !== 'variable' || (b.kind === 'variable' && a.variable === b.variable)) &&
  a.args.length === b.args.length &&
  a.args.every((arg, i) => isSame(arg, b.args[i]));

/** A comprehension's variables are its columns, and a kept domain may mention earlier declarations. */
export const isPermutable = ({ op, bindings, args }: Block): boolean =>
  op !== 'comprehension' &&
  (bindings.every(({ kept }) => !kept) || bindings.every(({ kept }, i) => kept && isSame(args[0], args[i])));

/** All that tells one binding of a block from another, but for its uses. */
export const describeBinding = ({ variable, carrier, kept }: Binding): string =>
  `${kept ? '?' : nameOf(carrier)}${variable.kind === 'atom' ? '' : ` ${variable.sort}`}`;
