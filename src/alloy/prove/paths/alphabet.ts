// The closures that a formula must rule out paths of, and the relations in whose terms those can be described.
import type { Column, Expr, Signature } from '../../frontend/model.js';
import { is, make } from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { printExpr } from '../../expressions/print.js';
import { usesOf } from '../../expressions/uses.js';
import { childrenOf, opened, withChild } from '../../expressions/walk.js';
import { paths as budget } from '../budgets.js';

const isClosure = (expr: Expr): boolean => is(expr, 'closure', 'reflexiveClosure');
const hasClosure = (expr: Expr): boolean =>
  usesOf(expr).operators.has('closure') || usesOf(expr).operators.has('reflexiveClosure');

/** The top-level signature that a binary relation is on. */
export function carrierOf(relation: Expr): Signature | undefined {
  const [from, to] = [0, 1].map((i): Column | undefined => columnOf(relation, i, new Map()));
  return relation.sort === 2 && from === to && typeof from === 'object' && !from.subsetOf ? from : undefined;
}

/** Whether the whole grows with this child (1), shrinks (-1), or neither. A formula grows by becoming true. */
function signOf(expr: Expr, i: number): number {
  if (expr.kind === 'quantified') {
    const isBody = i === expr.declarations.length;
    const signs: Partial<Record<string, number>> = {
      all: isBody ? 1 : -1,
      some: 1,
      no: -1,
      comprehension: 1,
    };
    return signs[expr.quantifier] ?? 0;
  }
  if (is(expr, 'not', 'no', 'lone', 'disjoint')) return -1;
  if (is(expr, 'in', 'implies')) return i === 0 ? -1 : 1;
  if (is(expr, 'difference')) return i === 0 ? 1 : -1;
  return Number(
    is(
      expr,
      'and',
      'or',
      'some',
      'union',
      'intersection',
      'join',
      'product',
      'transpose',
      'domainRestriction',
      'rangeRestriction',
    ),
  );
}

/** A closure with no variable, of which the formula wants few paths. */
export interface Hole {
  readonly R: Expr;
  /** The formula with this for the transitive closure. */
  readonly filled: (paths: Expr) => Expr;
}

/** The outermost ones. Calls are opened only on the way to each. */
export function holesIn(expr: Expr, sign = 1): Hole[] {
  if (sign === 0 || !hasClosure(expr)) return [];
  const inner = opened(expr);
  if (inner) return holesIn(inner, sign);
  if (is(expr, 'closure', 'reflexiveClosure')) {
    const filled = (paths: Expr): Expr =>
      expr.op === 'closure' ? paths : make('union', [make('iden', []), paths]);
    return sign < 0 && usesOf(expr).free.size === 0 ? [{ R: expr.args[0], filled }] : [];
  }
  return childrenOf(expr).flatMap((child, i) =>
    holesIn(child, sign * signOf(expr, i)).map(({ R, filled }) => ({
      R,
      filled: (paths) => withChild(expr, i, filled(paths)),
    })),
  );
}

/** All parts of the formulas, with calls both folded and open. */
function* partsIn(formulas: readonly Expr[]): Generator<Expr> {
  const pending = [...formulas];
  for (let i = 0; i < pending.length && i < budget.parts; i++) {
    yield pending[i];
    const inner = opened(pending[i]);
    pending.push(...(inner ? [inner] : childrenOf(pending[i])));
  }
}

const unfolded = (expr: Expr): Expr => {
  const inner = opened(expr);
  return inner
    ? unfolded(inner)
    : childrenOf(expr).reduce((sofar, child, i) => withChild(sofar, i, unfolded(child)), expr);
};

/** The formulas' relations on the carrier of R, the shortest first. None has the closure of R in it. */
export function alphabetOf(formulas: readonly Expr[], R: Expr): Expr[] {
  const carrier = carrierOf(R);
  const own = printExpr(unfolded(R));
  const isCircular = (letter: Expr): boolean =>
    hasClosure(letter) &&
    [...partsIn([letter])].some(
      (part) => isClosure(part) && printExpr(unfolded(childrenOf(part)[0])) === own,
    );
  const letters = new Map<string, Expr>();
  const add = (letter: Expr): unknown => {
    const key = printExpr(unfolded(letter));
    return letters.has(key) || isCircular(letter) || letters.set(key, letter);
  };
  for (const part of partsIn([R, ...formulas])) {
    if (part.sort !== 2 || part.kind === 'let' || usesOf(part).free.size > 0 || carrierOf(part) !== carrier)
      continue;
    // A word is a join already, and an invariant a union.
    if (is(part, 'union')) continue;
    if (
      is(part, 'join', 'product') &&
      part.args.every(({ sort }) => sort !== 2 || carrierOf(part.args[0]) === carrier)
    )
      continue;
    add(is(part, 'reflexiveClosure') ? make('closure', part.args) : part);
    if (part.kind === 'relation') add(make('transpose', [part]));
  }
  const isPlain = (letter: Expr): number => Number(!hasClosure(letter));
  return [...letters.values()]
    .sort((a, b) => isPlain(a) - isPlain(b) || printExpr(a).length - printExpr(b).length)
    .slice(0, budget.letters);
}
