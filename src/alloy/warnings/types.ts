// Bounds on what an expression can hold: a union of products of signatures, as the Analyzer has them.
import type { Callable, Column, Declaration, Expr, Relation, Variable } from '../frontend/model.js';

type Row = readonly Column[];
export type Type = readonly Row[];

/** Past so many rows a type says nothing. */
const ROWS = 200;

/** A subset signature has the type of what it lies in. */
const erased = (column: Column): Column[] =>
  typeof column === 'object' && column.subsetOf ? column.subsetOf.flatMap(erased) : [column];

const isWithin = (inner: Column, outer: Column): boolean =>
  inner === outer ||
  outer === 'univ' ||
  (typeof inner === 'object' && inner.parent !== undefined && isWithin(inner.parent, outer));

const common = (a: Column, b: Column): Column | undefined =>
  isWithin(a, b) ? a : isWithin(b, a) ? b : undefined;

const anything = (arity: number): Type => [new Array<Column>(arity).fill('univ')];

function tidy(rows: Type): Type {
  if (rows.length < 2) return rows;
  if (rows.length > ROWS) return anything(rows[0].length);
  const covers = (outer: Row, inner: Row): boolean => inner.every((column, i) => isWithin(column, outer[i]));
  return rows.filter(
    (row, i) => !rows.some((other, k) => k !== i && covers(other, row) && (k < i || !covers(row, other))),
  );
}

function pairwise(
  a: Type,
  b: Type,
  make: (x: Row, y: Row) => readonly (Column | undefined)[] | undefined,
): Type {
  const rows: Row[] = [];
  for (const x of a)
    for (const y of b) {
      const row = make(x, y);
      if (row && !row.includes(undefined)) rows.push(row as Row);
    }
  return tidy(rows);
}

export const meet = (a: Type, b: Type): Type =>
  pairwise(a, b, (x, y) => x.map((column, i) => common(column, y[i])));
const product = (a: Type, b: Type): Type => pairwise(a, b, (x, y) => [...x, ...y]);
export const joined = (a: Type, b: Type): Type =>
  pairwise(a, b, (x, y) => common(x.at(-1)!, y[0]) && [...x.slice(0, -1), ...y.slice(1)]);

function closure(step: Type): Type {
  for (let paths = step; ;) {
    const longer = tidy([...paths, ...joined(paths, step)]);
    if (longer.every((row) => paths.includes(row))) return paths;
    paths = longer;
  }
}

const rowTypeOf = (row: Row): Type =>
  row.every((column) => typeof column === 'string' || !column.subsetOf)
    ? [row]
    : row.map((column): Type => erased(column).map((one) => [one])).reduce(product);

export const showType = (type: Type): string =>
  type
    .map((row) => row.map((column) => (typeof column === 'string' ? column : column.name)).join('->'))
    .join(' + ');

export class Types {
  private readonly variables = new Map<Variable, Type>();
  private readonly known = new Map<Expr | Relation, Type>();

  declare(declarations: readonly Declaration[]): void {
    for (const { variables, domain } of declarations)
      for (const one of variables) this.variables.set(one, this.of(domain));
  }

  /** Gives the variables that it binds their types. */
  enter(expr: Expr): void {
    if (expr.kind === 'quantified') this.declare(expr.declarations);
    if (expr.kind === 'let') this.variables.set(expr.variable, this.of(expr.value));
  }

  /** A formula has none, and a number that of the Int atoms. */
  of(expr: Expr): Type {
    if (typeof expr.sort !== 'number') return expr.sort === 'integer' ? [['Int']] : [];
    const key = expr.kind === 'relation' ? expr.relation : expr;
    let type = this.known.get(key);
    if (!type) {
      // A recursive call finds this.
      this.known.set(key, anything(expr.sort));
      this.known.set(key, (type = this.find(expr, expr.sort)));
    }
    return type;
  }

  private resultOf({ declarations, body }: Callable): Type {
    this.declare(declarations);
    // Whoever calls a function that is always empty is told so at the function.
    return this.of(body).length > 0 ? this.of(body) : anything(Number(body.sort));
  }

  private find(expr: Expr, arity: number): Type {
    this.enter(expr);
    switch (expr.kind) {
      case 'relation':
        return tidy(
          (expr.relation.kind === 'field' ? expr.relation.columns : [[expr.relation]]).flatMap(rowTypeOf),
        );
      case 'variable':
        return this.variables.get(expr.variable) ?? anything(arity);
      case 'string':
        return [['String']];
      case 'let':
        return this.of(expr.body);
      case 'call':
        return this.resultOf(expr.callee);
      case 'quantified':
        return expr.declarations
          .flatMap(({ variables, domain }) => variables.map(() => this.of(domain)))
          .reduce(product);
      case 'apply':
        return this.applied(expr, arity);
      default:
        return anything(arity);
    }
  }

  private applied({ op, args }: Expr & { kind: 'apply' }, arity: number): Type {
    const [a, b, c] = args.map((arg) => this.of(arg));
    switch (op) {
      case 'none':
        return [];
      case 'Int':
      case 'seqInt':
      case 'toAtom':
        return [['Int']];
      case 'intNext':
        return [['Int', 'Int']];
      case 'String':
        return [['String']];
      case 'union':
      case 'override':
        return tidy([...a, ...b]);
      case 'if':
        return tidy([...b, ...c]);
      case 'intersection':
        return meet(a, b);
      case 'difference':
      case 'prime':
        return a;
      case 'join':
        return joined(a, b);
      case 'product':
        return product(a, b);
      case 'domainRestriction':
        return pairwise(a, b, ([x], y) => y.map((column, i) => (i === 0 ? common(x, column) : column)));
      case 'rangeRestriction':
        return pairwise(a, b, (x, [y]) =>
          x.map((column, i) => (i === x.length - 1 ? common(y, column) : column)),
        );
      case 'transpose':
        return a.map((row) => row.toReversed());
      case 'closure':
        return closure(a);
      default:
        return anything(arity);
    }
  }
}
