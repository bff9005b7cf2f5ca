// Builds expressions that stand nowhere in the source. The front end's constructors know their sorts.
import type {
  Declaration,
  Expr,
  Operator,
  Quantifier,
  Relation,
  Sort,
  Span,
  Variable,
} from '../frontend/model.js';
import * as typed from '../frontend/typing/build.js';

export type Applied = Expr & { kind: 'apply' };

const nowhere: Span = { file: '', start: 0, end: 0 };

export const make = (op: Operator, args: readonly Expr[], sort: Sort = typed.sortOf(op, args)): Expr => ({
  kind: 'apply',
  op,
  args,
  sort,
  span: nowhere,
});
export const use = (variable: Variable, span = nowhere): Expr => typed.use(variable, span);
export const mention = (relation: Relation, span = nowhere): Expr => typed.mention(relation, span);
export const number = (value: number): Expr => typed.number(value, nowhere);
export const { atom } = typed;
export const truth = make('true', []);

export const is = <Op extends Operator>(expr: Expr, ...ops: Op[]): expr is Applied & { op: Op } =>
  expr.kind === 'apply' && (ops as Operator[]).includes(expr.op);

export const not = (expr: Expr): Expr => (is(expr, 'not') ? expr.args[0] : make('not', [expr]));
export const and = (parts: readonly Expr[]): Expr =>
  parts.length > 1 ? make('and', parts) : (parts[0] ?? truth);
export const or = (parts: readonly Expr[]): Expr =>
  parts.length > 1 ? make('or', parts) : (parts[0] ?? make('false', []));
export const implies = (premises: readonly Expr[], conclusion: Expr): Expr =>
  premises.length === 0 ? conclusion : make('implies', [and(premises), conclusion]);
export const join = (a: Expr, b: Expr): Expr => make('join', [a, b]);
export const tuple = (items: readonly Expr[]): Expr =>
  items.reduceRight((rest, item) => make('product', [item, rest]));

export const declare = (variable: Variable, domain: Expr): Declaration => ({
  variables: [variable],
  disjoint: false,
  domain,
});

export const quantify = (
  quantifier: Quantifier,
  declarations: readonly Declaration[],
  body: Expr,
  span = nowhere,
): Expr => {
  const sort = quantifier === 'comprehension' ? declarations.length : 'formula';
  return declarations.length === 0
    ? body
    : { kind: 'quantified', quantifier, declarations, body, sort, span };
};
