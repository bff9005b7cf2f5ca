// Takes a formula apart at its connectives, through calls and negations.
import type { Expr, Operator } from '../frontend/model.js';
import { and, implies, is, make, not } from './build.js';
import { opened } from './walk.js';

/** With no call or `let` at the root, and a negation moved in by one step where it can be. */
export function exposed(expr: Expr): Expr {
  const inner = opened(expr);
  if (inner) return exposed(inner);
  if (is(expr, 'and', 'or') && expr.args.length === 1) return exposed(expr.args[0]);
  if (expr.kind === 'quantified' && expr.quantifier === 'no')
    return { ...expr, quantifier: 'all', body: not(expr.body) };
  if (!is(expr, 'not')) return expr;
  const denied = exposed(expr.args[0]);
  if (denied.kind === 'quantified' && (denied.quantifier === 'all' || denied.quantifier === 'some'))
    return { ...denied, quantifier: denied.quantifier === 'all' ? 'some' : 'all', body: not(denied.body) };
  if (is(denied, 'not')) return exposed(denied.args[0]);
  if (is(denied, 'implies')) return and([denied.args[0], not(denied.args[1])]);
  const dual = denied.kind === 'apply' && duals[denied.op];
  return dual ? make(dual, denied.args.map(not)) : expr;
}

const duals: Partial<Record<Operator, Operator>> = {
  and: 'or',
  or: 'and',
  always: 'eventually',
  eventually: 'always',
  after: 'after',
  until: 'releases',
  releases: 'until',
};

/** A part that is no conjunction stays as it was written. Universal quantifiers go in to each part. */
export const conjunctsOf = (expr: Expr): Expr[] => cut(expr, false);
/** Premises go in to each part too. */
export const clausesOf = (expr: Expr): Expr[] => cut(expr, true);

function cut(expr: Expr, deeply: boolean): Expr[] {
  const inner = exposed(expr);
  if (is(inner, 'true')) return [];
  if (is(inner, 'and')) return inner.args.flatMap((arg) => cut(arg, deeply));
  if (deeply && is(inner, 'implies')) {
    const parts = cut(inner.args[1], deeply);
    return parts.length === 1 ? [expr] : parts.map((part) => implies([inner.args[0]], part));
  }
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return [expr];
  const parts = cut(inner.body, deeply);
  return parts.length === 1 ? [expr] : parts.map((body) => ({ ...inner, body }));
}
