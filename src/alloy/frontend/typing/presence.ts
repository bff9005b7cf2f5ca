// `univ` has only the atoms of the present state. What a prime, a rigid variable or a parameter holds may lie outside it.
import type { Expr } from '../model.js';
import { NODE_STEPS, spend } from '../syntax/limits.js';
import { arity } from './build.js';

/** Whether every atom of `expr` is sure to be in the `univ` of the state in which it is evaluated. */
export function isPresent(expr: Expr): boolean {
  spend(NODE_STEPS);
  if (expr.kind === 'quantified') return expr.declarations.every(({ domain }) => isPresent(domain));
  if (expr.kind !== 'apply') return expr.kind === 'relation' || expr.kind === 'string';
  const [left, right] = expr.args;
  switch (expr.op) {
    case 'prime':
      return false;
    case 'toAtom':
      return true;
    case 'join':
      return expr.args.every((arg) => arity(arg) === 1 || isPresent(arg));
    case 'intersection':
      return expr.args.some(isPresent);
    case 'difference':
    case 'rangeRestriction':
      return isPresent(left);
    case 'domainRestriction':
      return isPresent(right);
    case 'if':
      return expr.args.slice(1).every(isPresent);
    default:
      return expr.args.every(isPresent);
  }
}

/** Whether `univ` holds all atoms of an expression: it is present, or the model's `univ` never changes. */
export type WithinUniv = (expr: Expr) => boolean;
