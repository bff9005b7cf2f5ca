// Sets that a model suggests, with a variable for each column.
import type { Column, Expr, Model, Relation, Variable } from '../../frontend/model.js';
import { is, join, make, mention, tuple, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { exposed } from '../../expressions/connectives.js';
import { isRigid, looksBack, usesOf } from '../../expressions/uses.js';
import { liveness } from '../budgets.js';
import { isState, type Fairness } from './fairness.js';
import { nameFor, ranged } from './ranges.js';

/** The tuples of its variables that have the formula. */
export interface Candidate {
  readonly variables: readonly Variable[];
  readonly formula: Expr;
}

export const variablesFor = (columns: readonly Column[], taken: readonly Variable[] = []): Variable[] =>
  columns.reduce<Variable[]>(
    (sofar, column) => [...sofar, ranged(nameFor(column, [...taken, ...sofar]), column)],
    [],
  );

export const membership = (variables: readonly Variable[], relation: Expr): Candidate => ({
  variables,
  formula: make('in', [tuple(variables.map((variable) => use(variable))), relation]),
});

export const rowsOf = (relation: Relation): readonly (readonly Column[])[] =>
  relation.kind === 'field' ? relation.columns : [[relation]];

export const tuplesOf = (relation: Relation): Candidate[] =>
  rowsOf(relation).map((row) => membership(variablesFor(row), mention(relation)));

export const isNamed = (column: Column): boolean =>
  typeof column === 'object' && column.multiplicity === 'one' && !column.variable;

/** What moves from one set to another stays in their union, and what moves between owners stays in a column. */
export function unionsOf(varying: readonly Relation[]): Candidate[] {
  const sets = varying.flatMap((relation) => {
    const [row] = rowsOf(relation);
    const [whole, any] = [mention(relation), make('univ', [])];
    if (row.length > 2) return [];
    return (row.length === 1 ? [whole] : [join(whole, any), join(any, whole)])
      .map((set, i) => ({ set, top: topOf(row[i]), relation }))
      .filter((_, i) => !isNamed(row[i]));
  });
  const united = (some: typeof sets): Candidate =>
    membership(
      variablesFor([some[0].top]),
      some.map(({ set }) => set).reduce((a, b) => make('union', [a, b])),
    );
  const pairs = sets.flatMap((a, i) =>
    sets.slice(i + 1).flatMap((b) => (a.top === b.top && a.relation !== b.relation ? [[a, b]] : [])),
  );
  const alike = [...new Set(sets.map(({ top }) => top))].map((top) => sets.filter((one) => one.top === top));
  const columns = sets.filter(({ relation }) => relation.arity === 2).map((one) => [one]);
  return [...columns, ...pairs.slice(0, liveness.instances), ...alike.filter(({ length }) => length > 2)].map(
    united,
  );
}

/** The parts of a condition that are about one state, and change. */
function conditionsIn(formula: Expr): Expr[] {
  const inner = exposed(formula);
  const parts = is(inner, 'and', 'or', 'not', 'implies') ? inner.args.flatMap(conditionsIn) : [];
  const whole = is(formula, 'not') ? formula.args[0] : formula;
  return isState(formula) && !isRigid(formula) && !looksBack(formula) && !is(inner, 'not')
    ? [whole, ...parts]
    : parts;
}

export const conditionsOf = (fairness: readonly Fairness[]): Candidate[] =>
  fairness
    .flatMap(({ asked, granted }) => [asked, granted].flatMap(conditionsIn))
    .map((formula) => ({ variables: [...usesOf(formula).free], formula }));

export const varyingIn = ({ signatures, fields }: Model): Relation[] =>
  [...signatures, ...fields].filter(({ variable }) => variable);

export const valueOf = (set: Expr): Expr => make('toInteger', [set]);
