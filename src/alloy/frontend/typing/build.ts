// Constructors for the model's expressions, which work out sorts and make casts explicit.
import type { Expr, Operator, Relation, Sort, Span, Variable } from '../model.js';
import { NODE_STEPS, spend } from '../syntax/limits.js';

export const arity = ({ sort }: Expr): number => (typeof sort === 'number' ? sort : 1);

export function sortOf(op: Operator, args: readonly Expr[]): Sort {
  switch (op) {
    case 'none':
    case 'univ':
    case 'atoms':
    case 'Int':
    case 'String':
    case 'seqInt':
    case 'toAtom':
      return 1;
    case 'iden':
    case 'intNext':
    case 'transpose':
    case 'closure':
    case 'reflexiveClosure':
      return 2;
    case 'union':
    case 'intersection':
    case 'difference':
    case 'override':
    case 'rangeRestriction':
    case 'prime':
      return args[0].sort;
    case 'domainRestriction':
    case 'if':
      return args[1].sort;
    case 'join':
      return arity(args[0]) + arity(args[1]) - 2;
    case 'product':
      return arity(args[0]) + arity(args[1]);
    case 'count':
    case 'toInteger':
    case 'minInt':
    case 'maxInt':
    case 'plus':
    case 'minus':
    case 'mul':
    case 'div':
    case 'rem':
    case 'shiftLeft':
    case 'shiftRight':
    case 'shiftRightZero':
      return 'integer';
    default:
      return 'formula';
  }
}

export function apply(op: Operator, args: readonly Expr[], span: Span): Expr {
  spend(NODE_STEPS + args.length);
  return { kind: 'apply', op, args, sort: sortOf(op, args), span };
}

export const number = (value: number, span: Span): Expr => ({ kind: 'number', value, sort: 'integer', span });
export const mention = (relation: Relation, span: Span): Expr => ({
  kind: 'relation',
  relation,
  sort: relation.arity,
  span,
});
export const use = (variable: Variable, span: Span): Expr => ({
  kind: 'variable',
  variable,
  sort: variable.sort,
  span,
});
export const atom = (name: string): Variable => ({ name, sort: 1, kind: 'atom' });

/** The `i` of `toAtom(i)`. */
export const integerWithin = (expr: Expr): Expr | undefined =>
  expr.kind === 'apply' && expr.op === 'toAtom' ? expr.args[0] : undefined;

export const toSet = (expr: Expr): Expr =>
  expr.sort === 'integer' ? apply('toAtom', [expr], expr.span) : expr;

export const toInteger = (expr: Expr): Expr =>
  expr.sort === 'integer' ? expr : (integerWithin(expr) ?? apply('toInteger', [expr], expr.span));

export const conjunction = (parts: readonly Expr[], span: Span): Expr =>
  parts.length === 1 ? parts[0] : apply(parts.length === 0 ? 'true' : 'and', parts, span);

/** `a + b + c`. A long one is balanced, so that it stays shallow. */
export function unionOf(parts: readonly Expr[], span: Span): Expr {
  if (parts.length <= 32) return parts.reduce((left, right) => apply('union', [left, right], span));
  const half = parts.length >> 1;
  return apply('union', [unionOf(parts.slice(0, half), span), unionOf(parts.slice(half), span)], span);
}

export const productOf = (parts: readonly Expr[], span: Span): Expr =>
  parts.reduce((left, right) => apply('product', [left, right], span));

export function forAll(ranges: readonly (readonly [Variable, Expr])[], body: Expr, span: Span): Expr {
  const declarations = ranges.map(([variable, domain]) => ({
    variables: [variable],
    disjoint: false,
    domain,
  }));
  return { kind: 'quantified', quantifier: 'all', declarations, body, sort: 'formula', span };
}
