// A pattern's lemma, as someone would write it.
import type { Declaration, Expr, Variable } from '../../frontend/model.js';
import {
  and,
  declare,
  implies,
  is,
  join,
  make,
  mention,
  not,
  or,
  quantify,
  use,
} from '../../expressions/build.js';
import { printExpr } from '../../expressions/print.js';
import { usesOf } from '../../expressions/uses.js';
import { substitute } from '../../expressions/walk.js';
import { HIDDEN, NO_SORT, type Literal, type Pattern } from './patterns.js';
import type { Vocabulary } from './vocabulary.js';

const denial = (expr: Expr): Expr =>
  is(expr, 'some', 'no') ? make(expr.op === 'no' ? 'some' : 'no', expr.args) : not(expr);

const has = (expr: Expr, variable: Variable): boolean => usesOf(expr).free.has(variable);
const isThe = (expr: Expr, variable: Variable): boolean =>
  expr.kind === 'variable' && expr.variable === variable;

/** The set that the formula puts the variable in, if that is all that it says. */
function setOf(formula: Expr, variable: Variable): Expr | undefined {
  const [item, set] = is(formula, 'in') ? formula.args : [];
  if (!item || item.kind !== 'variable' || item.variable.kind !== 'atom') return undefined;
  if (isThe(item, variable)) return has(set, variable) ? undefined : set;
  const [owner, field] = is(set, 'join') ? set.args : [];
  return owner && isThe(owner, variable) && !has(field, variable) ? join(field, item) : undefined;
}

/** That no values of the variables make all these true. */
class Denied {
  constructor(
    private variables: Variable[],
    private conjuncts: Expr[],
  ) {}

  /** Says with `some`, `lone`, `&` and `in` what needs no variable of its own. */
  fold(): void {
    for (const x of this.variables) {
      const own = this.conjuncts.filter((one) => has(one, x));
      const sets = own.flatMap((one) => setOf(one, x) ?? []);
      const [other] = own.filter((one) => !setOf(one, x));
      if (sets.length === 0) continue;
      if (sets.length === own.length)
        this.replace([x], own, make('some', [sets.reduce((a, b) => make('intersection', [a, b]))]));
      else if (own.length !== 2 || sets.length !== 1 || !is(other, 'not')) continue;
      else if (setOf(other.args[0], x))
        this.replace([x], own, not(make('in', [sets[0], setOf(other.args[0], x)!])));
      else if (is(other.args[0], 'equal'))
        this.foldPair(
          x,
          sets[0],
          other,
          other.args[0].args.find((arg) => !isThe(arg, x))!,
        );
    }
  }

  private foldPair(x: Variable, set: Expr, unequal: Expr, partner: Expr): void {
    const y = this.variables.find((one) => isThe(partner, one));
    const own = y ? this.conjuncts.filter((one) => one !== unequal && has(one, y)) : [];
    const theirs = own.length === 1 ? setOf(own[0], y!) : undefined;
    if (theirs && printExpr(theirs) === printExpr(set))
      this.replace(
        [x, y!],
        this.conjuncts.filter((one) => has(one, x) || has(one, y!)),
        not(make('lone', [set])),
      );
  }

  private replace(variables: readonly Variable[], old: readonly Expr[], conjunct: Expr): void {
    this.variables = this.variables.filter((one) => !variables.includes(one));
    this.conjuncts = this.conjuncts.flatMap((one) =>
      one === old[0] ? conjunct : old.includes(one) ? [] : one,
    );
  }

  /** A conjunct that puts a variable in a set becomes its domain, while another is left. */
  declared(sortOf: (variable: Variable) => Expr): [Declaration[], Expr[]] {
    let { conjuncts } = this;
    const declarations: Declaration[] = [];
    for (const [i, x] of this.variables.entries()) {
      const later = this.variables.slice(i + 1);
      const bound = conjuncts.find(
        (one) => conjuncts.length > 1 && setOf(one, x) && !later.some((y) => has(one, y)),
      );
      const domain = bound ? setOf(bound, x)! : sortOf(x);
      const last = declarations.at(-1);
      conjuncts = conjuncts.filter((one) => one !== bound);
      if (last && !bound && last.domain.kind === 'relation' && printExpr(last.domain) === printExpr(domain))
        declarations[declarations.length - 1] = { ...last, variables: [...last.variables, x] };
      else declarations.push(declare(x, domain));
    }
    return [declarations, conjuncts];
  }
}

export function lemmaOf({ sorts, items }: Pattern, vocabulary: Vocabulary): Expr {
  const over = items.find((item) => item.over !== NO_SORT)?.over;
  const own = [...sorts.slice(1), ...(over === undefined ? [] : [over])].map((i) => vocabulary.sorts[i]);
  const names = vocabulary.variablesFor(own);
  const sortOf = (variable: Variable): Expr => mention(own[names.indexOf(variable)]);
  const formulaOf = ({ predicate, variables, flip }: Literal): Expr => {
    const { formula, variables: parameters } = vocabulary.predicates[predicate];
    const values = variables.map((one) => use(one === HIDDEN ? names.at(-1)! : names[one - 1]));
    const placed = substitute(formula, new Map(parameters.map((one, k) => [one, values[k]])));
    return flip ? denial(placed) : placed;
  };
  const conjuncts = items.map(({ over, literals }) => {
    if (over === NO_SORT) return formulaOf(literals[0]);
    const witness = new Denied(names.slice(-1), literals.map(formulaOf).map(denial));
    witness.fold();
    const [declarations, rest] = witness.declared(sortOf);
    return denial(quantify('some', declarations, and(rest)));
  });
  const lemma = new Denied(names.slice(0, sorts.length - 1), conjuncts);
  lemma.fold();
  const [declarations, rest] = lemma.declared(sortOf);
  const premises = rest.filter((one) => !is(one, 'not', 'no'));
  const options: Expr[] = rest.filter((one) => is(one, 'not', 'no'));
  if (options.length === 0) options.push(premises.pop()!);
  return quantify('all', declarations, implies(premises, or(options.map(denial))));
}
