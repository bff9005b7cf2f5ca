// A pattern's lemma, as someone would write it.
import type { Declaration, Expr, Variable } from '../../frontend/model.js';
import { and, declare, implies, is, make, mention, not, or, quantify, use } from '../../expressions/build.js';
import { substitute } from '../../expressions/walk.js';
import { HIDDEN, NO_SORT, type Item, type Literal, type Pattern } from './patterns.js';
import type { Vocabulary } from './vocabulary.js';

const denial = (expr: Expr): Expr =>
  is(expr, 'some', 'no') ? make(expr.op === 'no' ? 'some' : 'no', expr.args) : not(expr);

export function lemmaOf({ sorts, items }: Pattern, vocabulary: Vocabulary): Expr {
  const quantified = items.filter(({ over }) => over !== NO_SORT);
  const names = vocabulary.variablesFor([...sorts.slice(1), ...quantified.map(({ over }) => over)].map((i) => vocabulary.sorts[i]));
  const formulaOf = ({ predicate, variables }: Literal, hidden?: Variable): Expr => {
    const { formula, variables: own } = vocabulary.predicates[predicate];
    return substitute(formula, new Map(own.map((one, k) => [one, use(variables[k] === HIDDEN ? hidden! : names[variables[k] - 1])])));
  };
  const some = (item: Item, i: number): Expr => {
    const hidden = names[sorts.length - 1 + i];
    const body = and(item.literals.map((one) => (one.flip ? formulaOf(one, hidden) : denial(formulaOf(one, hidden)))));
    return quantify('some', [declare(hidden, mention(vocabulary.sorts[item.over]))], body);
  };
  const plain = items.flatMap(({ over, literals }) => (over === NO_SORT ? literals : []));
  const premises = plain.filter(({ flip }) => !flip).map((one) => formulaOf(one));
  const options = [...plain.filter(({ flip }) => flip).map((one) => formulaOf(one)), ...quantified.map(some)];
  const body = options.length > 0 ? implies(premises, or(options)) : implies(premises.slice(0, -1), denial(premises.at(-1)!));
  const declarations: Declaration[] = sorts.slice(1).map((sort, i) => declare(names[i], mention(vocabulary.sorts[sort])));
  return quantify('all', declarations, body);
}
