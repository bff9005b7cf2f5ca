// A part of a claim, with what was assumed on the way to it, in the model's own words.
import type { Declaration, Expr } from '../../frontend/model.js';
import { implies, is, make, not, quantify, use } from '../../expressions/build.js';
import { conjunctsOf, exposed } from '../../expressions/connectives.js';
import { printExpr } from '../../expressions/print.js';
import { usesOf } from '../../expressions/uses.js';
import { opened, replace } from '../../expressions/walk.js';

export interface Sequent {
  readonly declarations: readonly Declaration[];
  readonly premises: readonly Expr[];
  readonly goal: Expr;
}

export const isClosed = (expr: Expr): boolean => usesOf(expr).free.size === 0;

/** What it says after its premises that have no variable. */
export const conclusionOf = ({ declarations, premises, goal }: Sequent): Expr =>
  quantify(
    'all',
    declarations,
    implies(
      premises.filter((premise) => !isClosed(premise)),
      goal,
    ),
  );

export const formulaOf = (sequent: Sequent): Expr =>
  implies(sequent.premises.filter(isClosed), conclusionOf(sequent));

export const sequentOf = (goal: Expr, premises: readonly Expr[] = []): Sequent => ({
  declarations: [],
  premises,
  goal,
});

const assuming = (sequent: Sequent, premises: readonly Expr[], goal: Expr): Sequent => ({
  ...sequent,
  premises: [
    ...sequent.premises,
    ...premises.flatMap((premise) => (is(premise, 'and') ? premise.args : premise)),
  ],
  goal,
});

/** With the goal's own variables and premises taken in. A call stays folded unless it has some. */
export function introduced(sequent: Sequent): Sequent {
  const inner = exposed(sequent.goal);
  if (is(inner, 'implies')) return introduced(assuming(sequent, [inner.args[0]], inner.args[1]));
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return sequent;
  return introduced({
    ...sequent,
    declarations: [...sequent.declarations, ...inner.declarations],
    goal: inner.body,
  });
}

/** Two relations whose union it is. */
export function halvesOf(relation: Expr): readonly Expr[] | undefined {
  const inner = opened(relation);
  if (inner) return halvesOf(inner);
  if (is(relation, 'union')) return relation.args;
  if (!is(relation, 'join')) return undefined;
  const [a, b] = relation.args;
  return (
    halvesOf(b)?.map((half) => make('join', [a, half])) ?? halvesOf(a)?.map((half) => make('join', [half, b]))
  );
}

function goalsOf(goal: Expr): readonly Expr[] | undefined {
  const inner = exposed(goal);
  if (inner.kind !== 'apply') return undefined;
  const [a, b, c] = inner.args;
  switch (inner.op) {
    case 'and':
      return inner.args.length > 1 ? inner.args : undefined;
    case 'iff':
      return [implies([a], b), implies([b], a)];
    case 'if':
      return [implies([a], b), implies([not(a)], c)];
    case 'equal':
      return is(a, 'toAtom') || is(b, 'toAtom') ? undefined : [make('in', [a, b]), make('in', [b, a])];
    case 'one':
      return [make('some', [a]), make('lone', [a])];
    case 'no':
      return halvesOf(a)?.map((half) => make('no', [half]));
    case 'in':
      return (
        halvesOf(a)?.map((half) => make('in', [half, b])) ??
        (is(b, 'intersection') ? b.args.map((half) => make('in', [a, half])) : undefined)
      );
    case 'always':
    case 'after':
      return goalsOf(a)?.map((part) => make(inner.op, [part]));
    case 'or':
      return goalsOf(inner.args.at(-1)!)?.map((part) => implies(inner.args.slice(0, -1).map(not), part));
    default:
      return undefined;
  }
}

/** Sequents that together say the same: one for each part of the goal, or else for each case of a premise. */
export function split(sequent: Sequent): Sequent[] {
  const goals = goalsOf(sequent.goal);
  if (goals) return goals.map((goal) => introduced({ ...sequent, goal }));
  for (const [i, premise] of sequent.premises.entries()) {
    const parts = conjunctsOf(premise);
    const at = parts.findIndex((part) => is(exposed(part), 'or'));
    const cases = at < 0 ? undefined : exposed(parts[at]);
    if (cases && is(cases, 'or'))
      return cases.args.map((one) => ({
        ...sequent,
        premises: sequent.premises.toSpliced(i, 1, ...parts.with(at, one)),
      }));
  }
  return [];
}

/** A universal premise, for those of the sequent's variables that are declared as its own are. */
function instanceOf(premise: Expr, own: readonly Declaration[]): Expr | undefined {
  const inner = exposed(premise);
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return undefined;
  const [{ variables, domain, disjoint }, ...later] = inner.declarations;
  const at = own.findIndex(
    (other) => other.variables.length === variables.length && printExpr(other.domain) === printExpr(domain),
  );
  if (at < 0 || (disjoint && !own[at].disjoint)) return undefined;
  const body = variables.reduce(
    (expr, variable, i) => replace(expr, variable, use(own[at].variables[i])),
    quantify('all', later, inner.body),
  );
  return instanceOf(body, own.toSpliced(at, 1)) ?? body;
}

/** Stronger sequents, whose premises speak only of the goal's own variables where they can: without the others, and with them. */
export function focused(sequent: Sequent): Sequent[] {
  const { premises, declarations } = sequent;
  const instances = premises.map((premise) => instanceOf(premise, declarations));
  if (!instances.some(Boolean)) return [];
  const all = premises.map((premise, i) => instances[i] ?? premise);
  const few = all.filter((premise, i) => instances[i] || exposed(premise).kind !== 'quantified');
  return (few.length < all.length ? [few, all] : [all]).map((some) => ({ ...sequent, premises: some }));
}
