// The signatures that the columns of an expression lie in.
import type { Column, Expr, Variable } from '../frontend/model.js';
import { opened } from './walk.js';

export const topOf = (column: Column): Column =>
  typeof column === 'string'
    ? column
    : column.parent
      ? topOf(column.parent)
      : column.subsetOf?.length === 1
        ? topOf(column.subsetOf[0])
        : column;

/** The top-level signature of a column, where the text makes it plain. */
export function columnOf(
  expr: Expr,
  i: number,
  known: Pick<ReadonlyMap<Variable, Column | undefined>, 'get'>,
): Column | undefined {
  const inner = opened(expr);
  if (inner) return columnOf(inner, i, known);
  if (expr.kind === 'variable') return known.get(expr.variable);
  if (expr.kind === 'quantified') {
    const domains = expr.declarations.flatMap(({ variables, domain }) => variables.map(() => domain));
    return domains[i] && columnOf(domains[i], 0, known);
  }
  if (expr.kind === 'relation') {
    const { relation } = expr;
    const tops = new Set(
      relation.kind === 'signature' ? [topOf(relation)] : relation.columns.map((row) => topOf(row[i])),
    );
    return tops.size === 1 ? [...tops][0] : undefined;
  }
  if (expr.kind !== 'apply') return undefined;
  const [a, b] = expr.args;
  switch (expr.op) {
    case 'Int':
    case 'toAtom':
      return 'Int';
    case 'join':
    case 'product': {
      const lost = expr.op === 'join' ? 1 : 0;
      const width = Number(a.sort) - lost;
      return i < width ? columnOf(a, i, known) : columnOf(b, i - width + lost, known);
    }
    case 'transpose':
      return columnOf(a, 1 - i, known);
    case 'domainRestriction':
    case 'if':
      return columnOf(b, i, known);
    default:
      return a && columnOf(a, i, known);
  }
}
