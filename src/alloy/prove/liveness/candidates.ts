// What may settle in a tail, or be said of its steps: the sets that the model suggests, at the atoms that an argument has named.
import type { Column, Expr, Variable } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { join, make, mention, not, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { isDeclared } from '../../expressions/fields.js';
import { structureOf } from '../../expressions/structure.js';
import { usesOf } from '../../expressions/uses.js';
import { substitute } from '../../expressions/walk.js';
import { liveness } from '../budgets.js';
import type { System } from '../induction/system.js';
import type { Fairness } from './fairness.js';
import { ranksOf } from './hint.js';
import { extremesIn, placesIn } from './orders.js';
import { columnFor, topFor } from './ranges.js';
import {
  conditionsOf,
  isNamed,
  membership,
  tuplesOf,
  unionsOf,
  variablesFor,
  varyingIn,
  type Candidate,
} from './templates.js';

/** The first few ways to take one of each. */
export const choicesOf = <A>(lists: readonly (readonly A[])[]): A[][] =>
  lists.reduce<A[][]>(
    (rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])).slice(0, liveness.instances),
    [[]],
  );

export class Candidates {
  private readonly ranks: readonly Candidate[];
  /** Relations along which one may induct, with the signature that each is on. */
  readonly links: readonly { readonly along: Expr; readonly on: Column }[];
  private readonly changing: readonly Candidate[];
  private readonly conditions: readonly Candidate[];
  private readonly others: readonly Candidate[];
  private readonly extremes: readonly Candidate[];
  private readonly fixed: readonly Candidate[];
  private readonly made = new Map<string, readonly Candidate[]>();
  private readonly numbers = new Map<Variable, number>();

  constructor(
    private readonly system: System,
    fairness: readonly Fairness[],
  ) {
    const { model } = system;
    const fields = model.fields.filter(({ variable, arity }) => !variable && arity === 2);
    const subsets = model.signatures.filter((one) => !one.variable && (one.parent ?? one.subsetOf));
    this.ranks = [...ranksOf(system).values()].flatMap((rank) => rank ?? []);
    this.changing = varyingIn(model).flatMap(tuplesOf);
    this.conditions = [...conditionsOf(fairness), ...placesIn(model)];
    this.others = [...this.conditions, ...unionsOf(varyingIn(model))];
    this.extremes = extremesIn(model);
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
      return choicesOf(choices)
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
