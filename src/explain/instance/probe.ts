// Asks the evaluator about a part of a formula: in any state, and with values for its free variables.
import type { Declaration, Expr, IntegerProfile, Relation, Variable } from '../../alloy/frontend/model.js';
import { make, mention, number, quantify } from '../../alloy/expressions/build.js';
import { Evaluator } from '../../alloy/refute/evaluator/evaluate.js';
import type { Instance, Tuple } from '../../alloy/refute/instance.js';

export interface Binding {
  readonly variable: Variable;
  readonly tuples: readonly Tuple[];
}

export interface Moment {
  readonly time: number;
  readonly bindings: readonly Binding[];
}

/** Alloy has no way to write an atom, so each gets a table of its own, under a name that no model has. */
const tableOf = (atom: string): string => `=${atom}`;

const atomExpr = (atom: string): Expr =>
  /^-?\d+$/.test(atom)
    ? make('toAtom', [number(Number(atom))], 1)
    : mention({ name: tableOf(atom), arity: 1 } as Relation);

const constant = (tuples: readonly Tuple[]): Expr =>
  tuples
    .map((tuple) => tuple.map(atomExpr).reduce((left, right) => make('product', [left, right])))
    .reduce((left, right) => make('union', [left, right]), make('none', []));

/** All its questions share the budget of one evaluation. Past that, they throw a `Limit`. */
export class Probe {
  private readonly evaluator: Evaluator;

  constructor(
    readonly instance: Instance,
    ints: IntegerProfile,
  ) {
    const { relations, trace, strings } = instance;
    const atoms = [relations, ...(trace?.states ?? [])].flatMap((tables) => Object.values(tables).flat(2));
    const own = Object.fromEntries([...atoms, ...strings].map((atom) => [tableOf(atom), [[atom]]]));
    this.evaluator = new Evaluator({ ...instance, relations: { ...relations, ...own } }, ints);
  }

  holds(formula: Expr, moment: Moment): boolean {
    return this.evaluate(formula, moment) === true;
  }

  /** An integer counts as its atom. */
  tuples(expr: Expr, moment: Moment): Tuple[] {
    const value = this.evaluate(expr, moment);
    return typeof value === 'object' ? this.evaluator.world.decode(value) : [[String(value)]];
  }

  /** Values of the declared variables for which the body is false, if there are any. */
  against(declarations: readonly Declaration[], body: Expr, moment: Moment): Binding[] | undefined {
    if (this.holds(quantify('all', declarations, body), moment)) return undefined;
    const { culprits, world } = this.evaluator;
    return declarations.length === 0
      ? []
      : culprits.map(({ variable, value }) => ({ variable, tuples: world.decode(value) }));
  }

  private evaluate(expr: Expr, { time, bindings }: Moment): ReturnType<Evaluator['evaluate']> {
    let body = expr;
    for (let i = 0; i < time; i++)
      body = make(expr.sort === 'formula' ? 'after' : 'prime', [body], expr.sort);
    for (const { variable, tuples } of bindings.toReversed())
      body = { kind: 'let', variable, value: constant(tuples), body, sort: expr.sort, span: expr.span };
    return this.evaluator.evaluate(body);
  }
}
