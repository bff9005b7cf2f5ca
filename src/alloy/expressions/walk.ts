// The parts of an expression, and the expression with other parts.
import type { Expr, Variable } from '../frontend/model.js';
import { use } from './build.js';

/** A call's arguments, but not the body that it calls. */
export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === 'apply' || expr.kind === 'call') return expr.args;
  if (expr.kind === 'let') return [expr.value, expr.body];
  return expr.kind === 'quantified' ? [...expr.declarations.map(({ domain }) => domain), expr.body] : [];
}

export function withChild(expr: Expr, i: number, child: Expr): Expr {
  if (expr.kind === 'apply' || expr.kind === 'call') return { ...expr, args: expr.args.with(i, child) };
  if (expr.kind === 'let') return i === 0 ? { ...expr, value: child } : { ...expr, body: child };
  if (expr.kind !== 'quantified') return expr;
  const { declarations } = expr;
  if (i === declarations.length) return { ...expr, body: child };
  return { ...expr, declarations: declarations.with(i, { ...declarations[i], domain: child }) };
}

/** Its children, and what the multiplicities of its declarations demand. */
export const partsOf = (expr: Expr): readonly Expr[] =>
  expr.kind === 'quantified'
    ? [
        ...expr.declarations.flatMap(({ domain, constraint }) =>
          constraint ? [domain, constraint] : [domain],
        ),
        expr.body,
      ]
    : childrenOf(expr);

/** All parts of the formulas, and of what they call. */
export function reachedFrom(formulas: readonly Expr[]): Set<Expr> {
  const parts = new Set(formulas);
  for (const part of parts)
    for (const inner of part.kind === 'call' ? [...part.args, part.callee.body] : partsOf(part))
      parts.add(inner);
  return parts;
}

/** Bound variables are made anew, so that none captures. */
export function substitute(expr: Expr, values: ReadonlyMap<Variable, Expr>): Expr {
  const renamed = (scope: Map<Variable, Expr>, variable: Variable): Variable => {
    const fresh = { ...variable };
    scope.set(variable, use(fresh));
    return fresh;
  };
  switch (expr.kind) {
    case 'variable':
      return values.get(expr.variable) ?? expr;
    case 'apply':
    case 'call':
      return { ...expr, args: expr.args.map((arg) => substitute(arg, values)) };
    case 'let': {
      const [scope, value] = [new Map(values), substitute(expr.value, values)];
      return { ...expr, value, variable: renamed(scope, expr.variable), body: substitute(expr.body, scope) };
    }
    case 'quantified': {
      const scope = new Map(values);
      const declarations = expr.declarations.map(({ variables, disjoint, domain, constraint }) => ({
        disjoint,
        domain: substitute(domain, scope),
        variables: variables.map((variable) => renamed(scope, variable)),
        constraint: constraint && substitute(constraint, scope),
      }));
      return { ...expr, declarations, body: substitute(expr.body, scope) };
    }
    default:
      return expr;
  }
}

/** Puts something else in the place of the outermost parts for which there is something. */
export const rewrite = (expr: Expr, instead: (part: Expr) => Expr | undefined): Expr =>
  instead(expr) ??
  childrenOf(expr).reduce((sofar, child, i) => withChild(sofar, i, rewrite(child, instead)), expr);

export const replace = (expr: Expr, variable: Variable, value: Expr): Expr =>
  substitute(expr, new Map([[variable, value]]));

/** One call or `let` at the root, spelled out. */
export function opened(expr: Expr): Expr | undefined {
  if (expr.kind === 'let') return replace(expr.body, expr.variable, expr.value);
  if (expr.kind !== 'call') return undefined;
  return substitute(expr.callee.body, new Map(expr.callee.parameters.map((p, i) => [p, expr.args[i]])));
}
