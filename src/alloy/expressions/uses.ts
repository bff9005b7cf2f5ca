import type { Expr, Operator, Relation, Variable } from '../frontend/model.js';
import { partsOf } from './walk.js';

/** What an expression uses, through its calls too. */
export interface Uses {
  readonly relations: ReadonlySet<Relation>;
  readonly operators: ReadonlySet<Operator>;
  readonly free: ReadonlySet<Variable>;
  /** How many states ahead of the present it looks. */
  readonly ahead: number;
}

const nothing: Uses = { relations: new Set(), operators: new Set(), free: new Set(), ahead: 0 };
const surveyed = new WeakMap<Expr, Uses>();
const endless: readonly Operator[] = ['always', 'eventually', 'until', 'releases'];

export function usesOf(expr: Expr): Uses {
  const known = surveyed.get(expr);
  if (known) return known;
  // A recursive call finds this.
  surveyed.set(expr, nothing);
  const own = partsOf(expr).map(usesOf);
  const parts = expr.kind === 'call' ? [...own, usesOf(expr.callee.body)] : own;
  const relations = new Set(parts.flatMap((part) => [...part.relations]));
  const operators = new Set(parts.flatMap((part) => [...part.operators]));
  const free = new Set(own.flatMap((part) => [...part.free]));
  let ahead = Math.max(0, ...parts.map((part) => part.ahead));
  if (expr.kind === 'relation') relations.add(expr.relation);
  if (expr.kind === 'variable') free.add(expr.variable);
  if (expr.kind === 'let') free.delete(expr.variable);
  if (expr.kind === 'quantified')
    for (const { variables } of expr.declarations) for (const v of variables) free.delete(v);
  if (expr.kind === 'apply') {
    operators.add(expr.op);
    if (endless.includes(expr.op)) ahead = Infinity;
    if (expr.op === 'prime' || expr.op === 'after') ahead++;
    if (expr.op === 'before') ahead = Math.max(0, ahead - 1);
  }
  const uses = { relations, operators, free, ahead };
  surveyed.set(expr, uses);
  return uses;
}

/** Such a formula is dearer to prove. */
export const hasPaths = (formula: Expr): boolean =>
  usesOf(formula).operators.has('closure') || usesOf(formula).operators.has('reflexiveClosure');

const pastOperators: readonly Operator[] = ['before', 'once', 'historically', 'since', 'triggered'];

export const looksBack = (expr: Expr): boolean => pastOperators.some((op) => usesOf(expr).operators.has(op));

/** Whether it is the same in every state, as far as its own text goes. */
export const isRigid = (expr: Expr): boolean =>
  !looksBack(expr) && [...usesOf(expr).relations].every(({ variable }) => !variable);
