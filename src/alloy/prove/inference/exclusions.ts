// Lemmas that say which sets exclude one another, in fewer lines.
import type { Expr } from '../../frontend/model.js';
import { implies, is, make } from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { printExpr } from '../../expressions/print.js';

/** The sets of `some A implies no B`, which says the same of both. */
function excludedBy(formula: Expr): Expr[] {
  const [premise, conclusion] = is(formula, 'implies') ? formula.args : [];
  return premise && is(premise, 'some') && is(conclusion, 'no') ? [premise.args[0], conclusion.args[0]] : [];
}

const same = (a: Expr, b: Expr): boolean => printExpr(a) === printExpr(b);
const union = (sets: readonly Expr[]): Expr => sets.reduce((a, b) => make('union', [a, b]));

function mayMeet(a: Expr, b: Expr): boolean {
  const [ours, theirs] = [a, b].map((set) => (set.sort === 1 ? columnOf(set, 0, new Map()) : undefined));
  return ours !== undefined && ours === theirs;
}

/** An equivalent list of conjuncts. */
export function gathered(conjuncts: readonly Expr[]): readonly Expr[] {
  const replaced = (old: readonly Expr[], ...instead: Expr[]): readonly Expr[] =>
    gathered(conjuncts.flatMap((one) => (one === old[0] ? instead : old.includes(one) ? [] : one)));
  const loneOf = (set: Expr): Expr | undefined =>
    conjuncts.find((one) => is(one, 'lone') && same(one.args[0], set));
  for (const conjunct of conjuncts) {
    const [a, b] = excludedBy(conjunct);
    if (a && mayMeet(a, b) && loneOf(a) && loneOf(b))
      return replaced(
        [loneOf(a)!, loneOf(b)!, conjunct],
        make('lone', [union([a, b])]),
        make('no', [make('intersection', [a, b])]),
      );
  }
  for (const set of conjuncts.flatMap(excludedBy)) {
    const partnerIn = (conjunct: Expr): Expr => excludedBy(conjunct).find((other) => !same(other, set))!;
    const own = conjuncts.filter(
      (one) => excludedBy(one).some((other) => same(other, set)) && partnerIn(one),
    );
    const alike = own.filter((one) => mayMeet(partnerIn(own[0]), partnerIn(one)));
    if (alike.length > 1)
      return replaced(alike, implies([make('some', [set])], make('no', [union(alike.map(partnerIn))])));
  }
  return conjuncts;
}
