// What an expression is, apart from layout and bound names.
import type { Callable, Expr, Span, Variable } from '../frontend/model.js';

export interface Structure {
  /** Equal just for formulas that are the same up to layout and the names of variables and of predicates. */
  readonly key: string;
  /** Where its nodes are. Two formulas with one key list corresponding nodes in one order. */
  readonly spans: readonly Span[];
}

export function structureOf(root: Expr, parameters: readonly Variable[] = []): Structure {
  const numbers = new Map<Variable | Callable, number>();
  const spans: Span[] = [];
  const declare = (named: Variable | Callable): number =>
    numbers.get(named) ?? numbers.set(named, numbers.size).size - 1;
  const typed = (variable: Variable): string => `${variable.kind}${variable.sort}#${declare(variable)}`;
  const list = (parts: readonly Expr[]): string => `(${parts.map(visit).join()})`;
  const visit = (expr: Expr): string => {
    spans.push(expr.span);
    switch (expr.kind) {
      case 'relation':
        return `@${expr.relation.name}`;
      case 'variable':
        return `#${declare(expr.variable)}`;
      case 'apply':
        return expr.op + list(expr.args);
      case 'let':
        return `let ${typed(expr.variable)}${list([expr.value, expr.body])}`;
      case 'call': {
        const { callee } = expr;
        const isNew = !numbers.has(callee);
        const head = `call${declare(callee)}${list(expr.args)}`;
        return isNew ? `${head}[${callee.parameters.map(typed)}]${list([callee.body])}` : head;
      }
      case 'quantified': {
        const heads = expr.declarations.map(
          ({ variables, disjoint, domain, constraint }) =>
            `${disjoint ? 'disj' : ''}[${variables.map(typed)}]${list(constraint ? [domain, constraint] : [domain])}`,
        );
        return `${expr.quantifier} ${heads.join()}${list([expr.body])}`;
      }
      default:
        return JSON.stringify(expr.value);
    }
  };
  return { key: `[${parameters.map(typed)}]${visit(root)}`, spans };
}
