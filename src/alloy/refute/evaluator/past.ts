import type { Callable, Expr, Operator } from '../../frontend/model.js';

const PAST: ReadonlySet<Operator> = new Set(['before', 'once', 'historically', 'since', 'triggered']);

/** No less than how deeply past operators nest in the expression, with its names substituted. */
export function pastDepth(expr: Expr, known = new Map<Callable, number>()): number {
  switch (expr.kind) {
    case 'apply':
      return deepest(expr.args, known) + (PAST.has(expr.op) ? 1 : 0);
    case 'let':
      return pastDepth(expr.value, known) + pastDepth(expr.body, known);
    case 'quantified':
      return expr.declarations.reduce(
        (most, { domain, constraint }) =>
          Math.max(most, deepest(constraint ? [domain, constraint] : [domain], known)),
        pastDepth(expr.body, known),
      );
    case 'call':
      // The 0 ends a recursion, which the evaluator then refuses.
      if (!known.has(expr.callee))
        known.set(expr.callee, 0).set(expr.callee, pastDepth(expr.callee.body, known));
      return deepest(expr.args, known) + known.get(expr.callee)!;
    default:
      return 0;
  }
}

function deepest(parts: readonly Expr[], known: Map<Callable, number>): number {
  let most = 0;
  for (const part of parts) most = Math.max(most, pastDepth(part, known));
  return most;
}
