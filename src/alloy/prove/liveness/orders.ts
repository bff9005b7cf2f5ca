// Sets that the orders of a model suggest: those of `util/ordering`, and that of the integers.
import type { Column, Expr, Model, Variable } from '../../frontend/model.js';
import { atom, declare, join, make, mention, quantify, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { isDeclared } from '../../expressions/fields.js';
import { clocksOf } from '../induction/system.js';
import { rangeOf } from './ranges.js';
import { rowsOf, valueOf, variablesFor, varyingIn, type Candidate } from './templates.js';

/** That some atom of the one is no further on than some atom of the other. Nothing, if they have no order. */
function atMost(model: Model, column: Column, a: Expr, b: Expr): Expr[] {
  if (column === 'Int') {
    const numbers = [a, b].map((set, i) =>
      set.kind === 'variable' ? undefined : declare(atom('kl'[i]), set),
    );
    const sides = [a, b].map((set, i) => valueOf(numbers[i] ? use(numbers[i].variables[0]) : set));
    return [
      quantify(
        'some',
        numbers.flatMap((one) => one ?? []),
        make('lessEqual', sides),
      ),
    ];
  }
  return clocksOf(model)
    .filter(({ states }) => topOf(states) === topOf(column))
    .map(({ next }) =>
      make('some', [make('intersection', [join(a, make('reflexiveClosure', [mention(next)])), b])]),
    );
}

const eitherWay = (model: Model, column: Column, a: Expr, b: Expr): Expr[] => [
  ...atMost(model, column, a, b),
  ...atMost(model, column, b, a),
];

/** The places before, and after, those that a relation has in one column. */
export const placesIn = (model: Model): Candidate[] =>
  varyingIn(model).flatMap((relation) =>
    rowsOf(relation).flatMap((row) => {
      const variables = variablesFor(row);
      return row.flatMap((column, i) => {
        const keyed = variables.slice(0, i).reduce((rest, key) => join(use(key), rest), mention(relation));
        const image = variables.slice(i + 1).reduceRight((rest, key) => join(rest, use(key)), keyed);
        return eitherWay(model, column, use(variables[i]), image).map((formula) => ({ variables, formula }));
      });
    }),
  );

/** The last and the first atom, by an order on them or on their keys. */
export function extremesIn(model: Model): Candidate[] {
  const keys = [
    ...clocksOf(model).map(({ states }) => ({ on: states, column: states, key: (x: Expr): Expr => x })),
    ...model.fields
      .filter((field) => !field.variable && isDeclared(model, field, 'one'))
      .map((field) => ({
        on: field.owner,
        column: field.columns[0][1],
        key: (x: Expr): Expr => join(x, mention(field)),
      })),
  ];
  return keys.flatMap(({ on, column, key }) => {
    const [x, y] = variablesFor([on, on]);
    // With a variable that is not ranged, the runs leave the formula whole.
    const rival: Variable = { ...y };
    return eitherWay(model, column, key(use(rival)), key(use(x))).map((body) => ({
      variables: [x],
      formula: quantify('all', [declare(rival, rangeOf(y))], body),
    }));
  });
}
