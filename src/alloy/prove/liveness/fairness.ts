// What a temporal formula says of the tail of a trace: if one thing happens again and again, so does another.
import type { Expr, Variable } from '../../frontend/model.js';
import { and, implies, is, make, not, or } from '../../expressions/build.js';
import { exposed } from '../../expressions/connectives.js';
import { isRigid, usesOf } from '../../expressions/uses.js';
import { liveness } from '../budgets.js';
import type { Assumption } from '../induction/system.js';
import { openedOver, over } from './ranges.js';

/** For all values of the variables: if `asked` recurs, so does `granted`. Each is about a state or a step. */
export interface Fairness {
  readonly variables: readonly Variable[];
  readonly asked: Expr;
  readonly granted: Expr;
  /** What it is read from. None, if that is the denial of the claim. */
  readonly source?: Assumption;
}

/** For all values of the variables, one of these holds: now, from some state on, or again and again. */
interface Clause {
  readonly variables: readonly Variable[];
  readonly now: readonly Expr[];
  readonly lasts: readonly Expr[];
  readonly recurs: readonly Expr[];
}

const empty: Clause = { variables: [], now: [], lasts: [], recurs: [] };

export const isLocal = (expr: Expr): boolean => usesOf(expr).ahead < Infinity;
export const isState = (expr: Expr): boolean => usesOf(expr).ahead === 0;
export const isStep = (expr: Expr): boolean => usesOf(expr).ahead <= 1;
/** Whether a step was taken is known one state later. */
export const remembered = (past: Expr): Expr => (isState(past) ? past : make('before', [past]));
export const finally_ = (expr: Expr): Expr => make('eventually', [make('always', [expr])]);

const either = (lists: readonly Clause[][]): Clause[] =>
  lists.reduce(
    (sofar, clauses) =>
      sofar
        .flatMap((a) =>
          clauses.map((b) => ({
            variables: [...a.variables, ...b.variables],
            now: [...a.now, ...b.now],
            lasts: [...a.lasts, ...b.lasts],
            recurs: [...a.recurs, ...b.recurs],
          })),
        )
        .slice(0, liveness.clauses),
    [empty],
  );

/** Consequences of the formula in one state, which is in the tail or else may be any. */
function clausesOf(formula: Expr, inTail: boolean): Clause[] {
  if (isLocal(formula)) return isStep(formula) ? [{ ...empty, now: [formula] }] : [];
  const inner = exposed(formula);
  const each = (parts: readonly Expr[]): Clause[][] => parts.map((part) => clausesOf(part, inTail));
  const always = (body: Expr): Clause[] =>
    clausesOf(body, true).map((clause) =>
      clause.now.length > 0 ? { ...clause, now: [], lasts: [...clause.lasts, or(clause.now)] } : clause,
    );
  const eventually = (body: Expr): Clause[] =>
    clausesOf(body, inTail).flatMap(({ now, ...clause }) => {
      if (inTail) return { ...clause, now: [], recurs: [...clause.recurs, ...now] };
      const past = now.map((part) => (isRigid(part) ? part : remembered(make('once', [part]))));
      return { ...clause, now: [], lasts: [...clause.lasts, ...past] };
    });
  if (inner.kind === 'quantified') {
    const opened = openedOver(inner.declarations, inner.body);
    if (!opened) return [];
    const { variables, guards } = opened;
    const clauses = clausesOf(opened.body, inTail);
    if (inner.quantifier === 'all') return either([[{ ...empty, variables, now: guards.map(not) }], clauses]);
    // What recurs for one atom recurs for some.
    const isPlain = (clause: Clause): boolean => clause.variables.length + clause.now.length === 0;
    const steady = guards.filter(isRigid);
    return (inner.quantifier === 'some' ? clauses.filter(isPlain) : []).map(({ lasts, recurs }) => ({
      ...empty,
      recurs: [over('some', variables, and([...steady, or([...lasts, ...recurs])]))],
    }));
  }
  if (inner.kind !== 'apply') return [];
  const [a, b, c] = inner.args;
  switch (inner.op) {
    case 'and':
      return each(inner.args).flat();
    case 'or':
      return either(each(inner.args));
    case 'implies':
      return either(each([not(a), b]));
    case 'iff':
      return each([implies([a], b), implies([b], a)]).flat();
    case 'if':
      return each([implies([a], b), implies([not(a)], c)]).flat();
    case 'always':
      return always(a);
    case 'eventually':
    case 'after':
      return eventually(a);
    case 'until':
      return eventually(b);
    case 'releases':
      return either([always(b), eventually(a)]);
    default:
      return [];
  }
}

/** Of a formula that holds in some state. What it says of that state alone is lost. */
export const fairnessOf = (formula: Expr, source?: Assumption): Fairness[] =>
  clausesOf(formula, false)
    .filter(({ now }) => now.every(isRigid))
    .map(({ variables, now, lasts, recurs }) => ({
      variables,
      asked: and([...now, ...lasts].map(not)),
      granted: or(recurs),
      source,
    }));

export const formulaOf = ({ variables, asked, granted }: Fairness): Expr =>
  over(
    'all',
    variables,
    or([
      ...(is(granted, 'false') ? [] : [not(finally_(not(granted)))]),
      ...(is(asked, 'true') ? [] : [finally_(not(asked))]),
    ]),
  );
