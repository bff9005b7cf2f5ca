// What may settle in a tail: the model's relations, places in its orders, its conditions of fairness, and the hint `rank`.
import type { Callable, Column, Expr, Relation, Variable } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import {
  atom,
  is,
  join,
  make,
  mention,
  not,
  quantify,
  declare,
  tuple,
  use,
} from '../../expressions/build.js';
import { columnOf, topOf } from '../../expressions/columns.js';
import { exposed } from '../../expressions/connectives.js';
import { isDeclared } from '../../expressions/fields.js';
import { structureOf } from '../../expressions/structure.js';
import { isRigid, looksBack, usesOf } from '../../expressions/uses.js';
import { substitute } from '../../expressions/walk.js';
import { liveness } from '../budgets.js';
import { clocksOf, type System } from '../induction/system.js';
import { product } from '../inference/vocabulary.js';
import { isState, type Fairness } from './fairness.js';
import { columnFor, isRanged, nameFor, openedOver, ranged, rangeOf, topFor } from './ranges.js';

/** The tuples of its variables that have the formula. */
export interface Candidate {
  readonly variables: readonly Variable[];
  readonly formula: Expr;
}

const variablesFor = (columns: readonly Column[], taken: readonly Variable[] = []): Variable[] =>
  columns.reduce<Variable[]>(
    (sofar, column) => [...sofar, ranged(nameFor(column, [...taken, ...sofar]), column)],
    [],
  );

const membership = (variables: readonly Variable[], relation: Expr): Candidate => ({
  variables,
  formula: make('in', [tuple(variables.map((variable) => use(variable))), relation]),
});

const rowsOf = (relation: Relation): readonly (readonly Column[])[] =>
  relation.kind === 'field' ? relation.columns : [[relation]];

const tuplesOf = (relation: Relation): Candidate[] =>
  rowsOf(relation).map((row) => membership(variablesFor(row), mention(relation)));

const isNamed = (column: Column): boolean =>
  typeof column === 'object' && column.multiplicity === 'one' && !column.variable;

/** What moves from one set to another stays in their union, and what moves between owners stays in a column. */
function unionsOf(varying: readonly Relation[]): Candidate[] {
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

const value = (set: Expr): Expr => make('toInteger', [set]);

/** A function of the hint, as a set that shrinks when its value falls. */
export function rankOf(callee: Callable): Candidate | undefined {
  const call: Expr = {
    ...callee.body,
    kind: 'call',
    callee,
    args: callee.parameters.map((parameter) => use(parameter)),
  };
  const declarations = callee.declarations.map((declaration) => ({
    ...declaration,
    variables: declaration.variables.map((variable): Variable => ({ ...variable, kind: 'atom' })),
  }));
  const atoms = declarations.flatMap(({ variables }) => variables);
  const values = new Map(callee.parameters.map((parameter, i) => [parameter, use(atoms[i])]));
  const opened = openedOver(
    declarations.map((declaration) => ({ ...declaration, domain: substitute(declaration.domain, values) })),
    substitute(call, values),
  );
  if (!opened || callee.parameters.some(({ sort }) => sort !== 1)) return undefined;
  const { variables, body } = opened;
  const known = { get: (one: Variable): Column | undefined => (isRanged(one) ? topFor(one) : undefined) };
  const columns =
    body.sort === 'integer'
      ? ['Int' as const]
      : Array.from({ length: Number(body.sort) }, (_, i) => columnOf(body, i, known));
  if (!columns.every((column) => column !== undefined)) return undefined;
  const own = variablesFor(columns, variables);
  const isNumber = columns.length === 1 && columns[0] === 'Int';
  const formula = isNumber
    ? make('less', [value(use(own[0])), body.sort === 'integer' ? body : value(body)])
    : membership(own, body).formula;
  return { variables: [...variables, ...own], formula };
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

export class Candidates {
  private readonly ranks: readonly Candidate[];
  /** Relations along which one may induct, with the signature that each is on. */
  readonly links: readonly { readonly along: Expr; readonly on: Column }[];
  private readonly changing: readonly Candidate[];
  private readonly conditions: readonly Candidate[];
  private readonly others: readonly Candidate[];
  /** The first and the last atom, by an order on them or on their keys. */
  private readonly extremes: readonly Candidate[];
  private readonly fixed: readonly Candidate[];
  private readonly made = new Map<string, readonly Candidate[]>();
  private readonly numbers = new Map<Variable, number>();

  constructor(
    private readonly system: System,
    fairness: readonly Fairness[],
  ) {
    const { model, command } = system;
    const relations = [...model.signatures, ...model.fields];
    const varying = relations.filter(({ variable }) => variable);
    const orders = new Map(clocksOf(model).map(({ states, next }) => [topOf(states), mention(next)]));
    /** That the one is no further on than the other. */
    const atMost = (column: Column, a: Expr, b: Expr): Expr[] => {
      const next = orders.get(topOf(column));
      if (column === 'Int') {
        const numbers = [a, b].map((set, i) =>
          set.kind === 'variable' ? undefined : declare(atom('kl'[i]), set),
        );
        const sides = [a, b].map((set, i) => value(numbers[i] ? use(numbers[i].variables[0]) : set));
        return [
          quantify(
            'some',
            numbers.flatMap((one) => one ?? []),
            make('lessEqual', sides),
          ),
        ];
      }
      return next
        ? [make('some', [make('intersection', [join(a, make('reflexiveClosure', [next])), b])])]
        : [];
    };
    const places = varying.flatMap((relation) =>
      rowsOf(relation).flatMap((row) => {
        const variables = variablesFor(row);
        return row.flatMap((column, i) => {
          const keyed = variables.slice(0, i).reduce((rest, key) => join(use(key), rest), mention(relation));
          const image = variables.slice(i + 1).reduceRight((rest, key) => join(rest, use(key)), keyed);
          const place = use(variables[i]);
          return [...atMost(column, place, image), ...atMost(column, image, place)].map((formula) => ({
            variables,
            formula,
          }));
        });
      }),
    );
    const conditions = fairness
      .flatMap(({ asked, granted }) => [asked, granted].flatMap(conditionsIn))
      .map((formula) => ({ variables: [...usesOf(formula).free], formula }));
    const fields = model.fields.filter(({ variable, arity }) => !variable && arity === 2);
    const keys = [
      ...[...orders.keys()].map((on) => ({ on, column: on, key: (x: Expr): Expr => x })),
      ...fields
        .filter((field) => isDeclared(model, field, 'one'))
        .map((field) => ({
          on: field.owner,
          column: field.columns[0][1],
          key: (x: Expr): Expr => join(x, mention(field)),
        })),
    ];
    this.extremes = keys.flatMap(({ on, column, key }) => {
      const [x, y] = variablesFor([on, on]);
      const [own, other] = [x, y].map((variable) => key(use(variable)));
      const rival: Variable = { ...y };
      return [...atMost(column, other, own), ...atMost(column, own, other)].map((body) => ({
        variables: [x],
        formula: quantify('all', [declare(rival, rangeOf(y))], substitute(body, new Map([[y, use(rival)]]))),
      }));
    });
    const subsets = model.signatures.filter((one) => !one.variable && (one.parent ?? one.subsetOf));
    this.ranks = (command.hints.rank ?? []).flatMap(
      (name) =>
        rankOf(model.callables.find((one) => one.name === name && one.body.sort !== 'formula')!) ?? [],
    );
    this.changing = varying.flatMap(tuplesOf);
    this.conditions = [...conditions, ...places];
    this.others = [...this.conditions, ...unionsOf(varying)];
    this.fixed = [
      ...this.extremes,
      ...subsets.map((one) => membership(variablesFor([topOf(one)]), mention(one))),
      ...fields.flatMap(tuplesOf),
    ];
    this.links = fields
      .filter(
        ({ owner, columns }) => !owner.variable && columns.every((row) => topOf(row[1]) === topOf(owner)),
      )
      .flatMap((field) =>
        [mention(field), make('transpose', [mention(field)])].map((along) => ({ along, on: field.owner })),
      );
  }

  /** Sets of tuples of the model's relations. */
  basic(parameters: readonly Variable[]): readonly Candidate[] {
    return this.instances('basic', parameters, () => this.changing, true);
  }

  hinted(parameters: readonly Variable[]): readonly Candidate[] {
    return this.instances('hinted', parameters, () => this.ranks, true);
  }

  /** Unions and columns of relations, conditions of fairness, and places in orders. */
  derived(parameters: readonly Variable[]): readonly Candidate[] {
    return this.instances('derived', parameters, () => this.others, true);
  }

  /** What may be supposed of one atom, or of the parameters alone. */
  cases(parameters: readonly Variable[]): readonly Candidate[] {
    const denials = this.changing.map(({ variables, formula }) => ({ variables, formula: not(formula) }));
    const all = this.instances(
      'cases',
      parameters,
      () => [...this.extremes, ...this.changing, ...denials],
      true,
    );
    return all.filter(({ variables }) => variables.length <= 1);
  }

  /** Conditions on these variables alone. */
  atoms(variables: readonly Variable[], withDerived: boolean): readonly Candidate[] {
    const equalities = (): Candidate[] =>
      [...new Set(variables.map(topFor))].map((top) => {
        const pair = variablesFor([top, top]);
        return {
          variables: pair,
          formula: make(
            'equal',
            pair.map((one) => use(one)),
          ),
        };
      });
    return this.instances(
      `atoms ${withDerived}`,
      variables,
      () => [...equalities(), ...this.changing, ...(withDerived ? [...this.conditions, ...this.fixed] : [])],
      false,
    );
  }

  /** Each variable of a template gets a term or, if it may, stays open. The most open ones come first. */
  private instances(
    kind: string,
    parameters: readonly Variable[],
    templates: () => readonly Candidate[],
    mayStayOpen: boolean,
  ): readonly Candidate[] {
    for (const one of parameters) if (!this.numbers.has(one)) this.numbers.set(one, this.numbers.size);
    const key = `${kind} ${parameters.map((one) => this.numbers.get(one))}`;
    if (this.made.has(key)) return this.made.get(key)!;
    const seen = new Set<string>();
    const all = templates().flatMap(({ variables, formula }) => {
      const open = variablesFor(variables.map(columnFor), parameters);
      const choices = variables.map((variable, i) => [
        ...(mayStayOpen && !isNamed(columnFor(variable)) ? [use(open[i])] : []),
        ...this.termsFor(topFor(variable), parameters),
      ]);
      return product(choices)
        .slice(0, liveness.instances)
        .map((terms) => substitute(formula, new Map(variables.map((variable, i) => [variable, terms[i]]))))
        .filter((one) => seen.size < seen.add(structureOf(one, [...parameters, ...open]).key).size)
        .map((one) => ({
          variables: open.filter((variable) => usesOf(one).free.has(variable)),
          formula: one,
        }));
    });
    this.made.set(key, all);
    return all;
  }

  /** The parameters, their images under functions that do not change, and the named atoms. */
  termsFor(top: Column, parameters: readonly Variable[]): Expr[] {
    const { model } = this.system;
    const functions = model.fields.filter(
      (field) => !field.variable && isDeclared(model, field, 'one') && topOf(field.columns[0][1]) === top,
    );
    const named = (column: Column): Expr[] =>
      typeof column === 'string' || column.variable
        ? []
        : column.multiplicity === 'one'
          ? [mention(column)]
          : childrenOf(model, column).flatMap(named);
    return [
      ...parameters.filter((one) => topFor(one) === top).map((one) => use(one)),
      ...parameters.flatMap((one) =>
        functions
          .filter(({ owner }) => topOf(owner) === topFor(one))
          .map((field) => join(use(one), mention(field))),
      ),
      ...named(top),
    ];
  }
}
