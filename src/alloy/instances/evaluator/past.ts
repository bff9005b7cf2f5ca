import type { Callable, Expr, Operator } from '../../model.js';

const PAST: ReadonlySet<Operator> = new Set(['before', 'once', 'historically', 'since', 'triggered']);

/** No less than how deeply past operators nest in the expression, with its names substituted. */
export function pastDepth(expr: Expr, known = new Map<Callable, number>()): number {
  const deepest = (parts: readonly Expr[]): number =>
    parts.reduce((most, part) => Math.max(most, pastDepth(part, known)), 0);
  switch (expr.kind) {
    case 'apply':
      return deepest(expr.args) + (PAST.has(expr.op) ? 1 : 0);
    case 'let':
      return deepest([expr.value]) + deepest([expr.body]);
    case 'quantified':
      return deepest([
        expr.body,
        ...expr.declarations.flatMap(({ domain, constraint }) => [domain, constraint ?? domain]),
      ]);
    case 'call':
      // The 0 ends a recursion, which the evaluator then refuses.
      if (!known.has(expr.callee)) known.set(expr.callee, 0).set(expr.callee, deepest([expr.callee.body]));
      return deepest(expr.args) + known.get(expr.callee)!;
    default:
      return 0;
  }
}
