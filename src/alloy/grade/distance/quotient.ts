// A projection, or a part of one, as Alloy text.
import type { Column, Declaration, Expr, Operator, Span, Variable } from '../../frontend/model.js';
import { mention, use } from '../../expressions/build.js';
import { printExpr } from '../../expressions/print.js';
import { describeBinding, isPermutable, type Block, type Node } from './node.js';
import type { Projection } from './project.js';

type Rename = (variable: Variable) => Variable;

const NEGATED: Partial<Record<Operator, Operator>> = {
  some: 'no',
  greater: 'lessEqual',
};
const FLAT = new Set<Operator>(['union', 'intersection', 'plus', 'mul']);

const carrierExpr = (carrier: Column, span: Span): Expr =>
  typeof carrier === 'string'
    ? { kind: 'apply', op: carrier, args: [], sort: 1, span }
    : mention(carrier, span);

const power = (set: Expr, arity: number): Expr =>
  arity === 1
    ? set
    : { kind: 'apply', op: 'product', args: [power(set, arity - 1), set], sort: arity, span: set.span };

function blockExpr(block: Block, rename: Rename): Expr {
  const { op, bindings, sort, span } = block;
  const variables = bindings.map(({ variable }) => rename(variable));
  const args = block.args.map((arg) => exprOf(arg, rename));
  const declarations: Declaration[] = [];
  bindings.forEach(({ carrier, kept }, i) => {
    const shares =
      i > 0 &&
      (!kept || isPermutable(block)) &&
      describeBinding(bindings[i - 1]) === describeBinding(bindings[i]);
    const before = shares ? declarations.pop()!.variables : [];
    const domain = kept ? args.shift()! : power(carrierExpr(carrier, span), Number(variables[i].sort));
    declarations.push({ variables: [...before, variables[i]], disjoint: false, domain });
  });
  return { kind: 'quantified', quantifier: op, declarations, body: args[0], sort, span };
}

function exprOf(node: Node, rename: Rename): Expr {
  const { sort, span } = node;
  const apply = (op: Operator, args: readonly Expr[]): Expr => ({ kind: 'apply', op, args, sort, span });
  if (node.kind === 'constant') return node.source;
  if (node.kind === 'variable') return use(rename(node.variable), span);
  if (node.kind === 'block')
    return node.negated ? apply('not', [blockExpr(node, rename)]) : blockExpr(node, rename);
  const { op, negated } = node;
  // The projection drops the casts of numbers to atoms. Only a conditional reads otherwise without them.
  const cast = (arg: Expr): Expr =>
    op === 'if' && sort === 1 && arg.sort === 'integer' ? apply('toAtom', [arg]) : arg;
  const args = node.args.map((arg) => cast(exprOf(arg, rename)));
  if (FLAT.has(op)) return args.reduce((left, right) => apply(op, [left, right]));
  if (!negated) return apply(op, args);
  return NEGATED[op] ? apply(NEGATED[op], args) : apply('not', [apply(op, args)]);
}

export const printNode = (node: Node, rename: Rename = (variable) => variable): string =>
  printExpr(exprOf(node, rename));

/** The readable quotient. Parameters keep their names; bound variables are `_q0`, `_q1` and so on. */
export function printQuotient({ root, parameters }: Projection): string {
  const names = new Map(parameters.map((parameter) => [parameter, parameter]));
  return printNode(root, (variable) => {
    if (!names.has(variable))
      names.set(variable, { ...variable, name: `_q${names.size - parameters.length}` });
    return names.get(variable)!;
  });
}
