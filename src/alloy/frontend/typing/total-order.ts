// `pred/totalOrder` has two meanings in the Analyzer. On plain relations it is Kodkod's predicate, which demands a
// first element. On anything else it is a weaker formula, which the empty order satisfies too.
import type { Expr, Operator, Relation, Signature, Span } from '../model.js';
import { apply, atom, conjunction, forAll, use } from './build.js';
import type { WithinUniv } from './presence.js';
import type { Relations } from './relations.js';
import { SignatureSymbol, type FieldSymbol, type Typed } from './symbols.js';

/** The signature for which this one is another name: its only parent after `=`, or its only child if it is abstract. */
function standsFor(symbol: SignatureSymbol): SignatureSymbol | string {
  const parents = new Set(symbol.parents.filter((parent) => parent !== 'none'));
  const [parent] = parents;
  if (symbol.tree.relation === '=' && parents.size === 1)
    return typeof parent === 'string' ? parent : standsFor(parent);
  return symbol.signature.abstract && symbol.children.length === 1 ? standsFor(symbol.children[0]) : symbol;
}

/** It is one relation to Kodkod, and no union of several. */
export function isPlainSignature(symbol: SignatureSymbol): boolean {
  const meant = standsFor(symbol);
  if (typeof meant === 'string') return meant === 'String' || meant === 'seqInt';
  return meant.children.length === 0 && meant.tree.relation !== '=';
}

/** A field of a `one` signature is kept without its first column, as the product of the owner and a plain relation. */
const isFactored = ({ owner }: FieldSymbol): boolean =>
  owner.signature.multiplicity === 'one' && !owner.tree.qualifiers.has('var');

const relationOf = (expr: Expr): Relation | undefined =>
  expr.kind === 'relation' ? expr.relation : undefined;

/** Undefined where that depends on what a name or a call stands for. */
function isPlain(expr: Expr, relations: Relations): boolean | undefined {
  const isOpaque = (part: Expr): boolean =>
    part.kind === 'call' ||
    part.kind === 'let' ||
    (part.kind === 'variable' && part.variable.kind === 'name');
  if (isOpaque(expr)) return undefined;
  if (expr.kind === 'relation') {
    // The two relations of an ordering have no symbol.
    const symbol = relations.symbolOf(expr.relation);
    return symbol instanceof SignatureSymbol ? isPlainSignature(symbol) : !symbol || !isFactored(symbol);
  }
  if (expr.kind !== 'apply') return expr.kind === 'string';
  if (expr.op !== 'join') return expr.op === 'String' || expr.op === 'seqInt' || expr.op === 'intNext';
  const [owner, field] = expr.args.map((arg) => relations.symbolOf(relationOf(arg)));
  if (!(owner instanceof SignatureSymbol) || owner.signature.multiplicity !== 'one') return false;
  if (!field) return undefined;
  return (
    !(field instanceof SignatureSymbol) && isFactored(field) && standsFor(field.owner) === standsFor(owner)
  );
}

const liesIn = (inner: SignatureSymbol | string, outer: Signature | undefined): boolean =>
  typeof inner !== 'string' &&
  (inner.signature === outer ||
    (inner.parents.length > 0 && inner.parents.every((parent) => liesIn(parent, outer))));

function leftmost({ form, args }: Typed): SignatureSymbol | string {
  if (form.kind === 'signature') return form.signature;
  return form.kind === 'operation' && form.op === 'product' ? leftmost(args[0]) : form.kind;
}

/** Whether the declaration of `next` keeps its first column within `elements`. */
function startsIn(next: Expr, elements: Expr, relations: Relations): boolean {
  const set = relationOf(elements);
  if (set?.kind !== 'signature') return false;
  const field = relationOf(next.kind === 'apply' && next.op === 'join' ? next.args[1] : next);
  if (field?.kind !== 'field') return false;
  const symbol = relations.symbolOf(field);
  if (!symbol || symbol instanceof SignatureSymbol) return field.owner === set;
  return liesIn(next.kind === 'apply' ? leftmost(symbol.bound) : symbol.owner, set);
}

export function weakOrder(
  [elements, first, next]: readonly Expr[],
  withinUniv: WithinUniv,
  span: Span,
): Expr {
  const op = (name: Operator, ...operands: Expr[]): Expr => apply(name, operands, span);
  const variable = atom('e');
  const e = use(variable, span);
  const last = op('difference', elements, op('join', next, elements));
  const linked = [
    op('or', op('equal', e, first), op('one', op('join', next, e))),
    op('or', op('equal', e, last), op('one', op('join', e, next))),
    op('not', op('in', e, op('join', e, op('closure', next)))),
  ];
  const reached =
    withinUniv(first) || withinUniv(elements)
      ? op('join', first, op('reflexiveClosure', next))
      : op('union', first, op('join', first, op('closure', next)));
  return op(
    'and',
    op('in', elements, reached),
    op('no', op('join', next, first)),
    forAll([[variable, elements]], conjunction(linked, span), span),
  );
}

export function totalOrder(args: readonly Expr[], relations: Relations, span: Span): Expr {
  const plain = args.map((arg) => isPlain(arg, relations));
  if (plain.includes(false)) return weakOrder(args, relations.withinUniv, span);
  const [elements, first, next] = args;
  if (plain.includes(undefined))
    return {
      ...apply('totalOrder', args, span),
      unclear: 'pred/totalOrder of a parameter, a let or a call with arguments',
    };
  if (startsIn(next, elements, relations)) return apply('totalOrder', args, span);
  // Unlike the model's operator, Kodkod's lets `next` have further pairs that start outside the elements.
  const within = apply('domainRestriction', [elements, next], span);
  const noneBefore = apply('no', [apply('join', [next, first], span)], span);
  return apply('and', [apply('totalOrder', [elements, first, within], span), noneBefore], span);
}
