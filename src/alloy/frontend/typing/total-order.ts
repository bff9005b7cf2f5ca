// `pred/totalOrder` has two meanings in the Analyzer. On plain relations it is Kodkod's predicate, which is the
// model's operator. On anything else it is a weaker formula, which the empty order satisfies too.
import type { Expr, Operator, Signature, Span } from '../model.js';
import { apply, atom, conjunction, forAll, use } from './build.js';

const isPlain = (expr: Expr, isExtended: (signature: Signature) => boolean): boolean => {
  if (expr.kind === 'relation') return expr.relation.kind === 'field' || !isExtended(expr.relation);
  // What a parameter or a let stands for is not known here. Lowering declines it.
  if (expr.kind === 'variable') return expr.variable.kind === 'name';
  if (expr.kind !== 'apply' || expr.op !== 'join') return false;
  const [owner, field] = expr.args.map((arg) => (arg.kind === 'relation' ? arg.relation : undefined));
  return field?.kind === 'field' && field.owner === owner && field.owner.multiplicity === 'one';
};

export function totalOrder(
  args: readonly Expr[],
  isExtended: (signature: Signature) => boolean,
  span: Span,
): Expr {
  if (args.every((arg) => isPlain(arg, isExtended))) return apply('totalOrder', args, span);
  const [elements, first, next] = args;
  const op = (name: Operator, ...operands: Expr[]): Expr => apply(name, operands, span);
  const variable = atom('e');
  const e = use(variable, span);
  const last = op('difference', elements, op('join', next, elements));
  const linked = [
    op('or', op('equal', e, first), op('one', op('join', next, e))),
    op('or', op('equal', e, last), op('one', op('join', e, next))),
    op('not', op('in', e, op('join', e, op('closure', next)))),
  ];
  return op(
    'and',
    op('in', elements, op('join', first, op('reflexiveClosure', next))),
    op('no', op('join', next, first)),
    forAll([[variable, elements]], conjunction(linked, span), span),
  );
}
