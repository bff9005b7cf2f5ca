// The variables of an argument about a trace's tail. Each ranges over atoms that do not change with time.
import type { Column, Declaration, Expr, Quantifier, Variable } from '../../frontend/model.js';
import { atom, declare, make, mention, quantify, use } from '../../expressions/build.js';
import { columnOf, topOf } from '../../expressions/columns.js';
import { substitute } from '../../expressions/walk.js';

const columns = new WeakMap<Variable, Column>();

/** The nearest signature around it that does not change, or else the outermost. */
export function steady(column: Column): Column {
  if (typeof column === 'string' || !column.variable) return column;
  const outer = column.parent ?? (column.subsetOf?.length === 1 ? column.subsetOf[0] : undefined);
  return outer ? steady(outer) : column;
}

export function ranged(name: string, column: Column): Variable {
  const variable = atom(name);
  columns.set(variable, steady(column));
  return variable;
}

export function unused(stem: string, taken: readonly Variable[]): string {
  let name = stem;
  for (let i = 2; taken.some((other) => other.name === name); i++) name = stem + i;
  return name;
}

export const nameFor = (column: Column, taken: readonly Variable[]): string =>
  unused((typeof column === 'string' ? column : column.name.replace(/.*\//, ''))[0].toLowerCase(), taken);

export const isRanged = (variable: Variable): boolean => columns.has(variable);
export const columnFor = (variable: Variable): Column => columns.get(variable)!;
export const topFor = (variable: Variable): Column => topOf(columnFor(variable));

/** An atom of a `var` signature may be in it only at times. */
export function rangeOf(variable: Variable): Expr {
  const column = columnFor(variable);
  return typeof column === 'object' && !column.variable
    ? mention(column)
    : make(column === 'Int' ? column : 'atoms', []);
}

export const over = (quantifier: Quantifier, variables: readonly Variable[], body: Expr): Expr =>
  quantify(
    quantifier,
    variables.map((variable) => declare(variable, rangeOf(variable))),
    body,
  );

export interface Opened {
  readonly variables: readonly Variable[];
  /** What their declarations say beyond their ranges. */
  readonly guards: readonly Expr[];
  readonly body: Expr;
}

/** With ranged variables in the place of the declared ones. Nothing, if one is no atom of a signature that the text shows. */
export function openedOver(declarations: readonly Declaration[], body: Expr): Opened | undefined {
  const values = new Map<Variable, Expr>();
  const [variables, guards]: [Variable[], Expr[]] = [[], []];
  for (const declaration of declarations) {
    const domain = substitute(declaration.domain, values);
    const signature =
      domain.kind === 'relation' && domain.relation.kind === 'signature' ? domain.relation : undefined;
    const column =
      signature ?? columnOf(domain, 0, { get: (one) => (isRanged(one) ? topFor(one) : undefined) });
    if (!column || declaration.variables[0].kind !== 'atom') return undefined;
    const own = declaration.variables.map(({ name }) => ranged(name, column));
    own.forEach((variable, i) => {
      values.set(declaration.variables[i], use(variable));
      if (!signature || signature.variable) guards.push(make('in', [use(variable), domain]));
      for (const other of declaration.disjoint ? own.slice(0, i) : [])
        guards.push(make('not', [make('equal', [use(other), use(variable)])]));
    });
    variables.push(...own);
  }
  return { variables, guards, body: substitute(body, values) };
}
