// What a temporal claim demands of each state. What it demands only after some event is said with past operators.
import type { Declaration, Expr, Variable } from '../../frontend/model.js';
import {
  and,
  declare,
  implies,
  is,
  make,
  mention,
  not,
  or,
  quantify,
  truth,
  use,
} from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { clausesOf, exposed } from '../../expressions/connectives.js';
import { isRigid, usesOf } from '../../expressions/uses.js';
import { partsOf } from '../../expressions/walk.js';

/** Where a part of the claim is in force. */
interface Scope {
  readonly declarations: readonly Declaration[];
  /** In the states where all these hold. */
  readonly when: readonly Expr[];
  /** And then only in the first state. */
  readonly initially: boolean;
}

const first = not(make('before', [truth]));

/** Whether it asks which state is the first. Small instances cannot say: their steps all have a past. */
export const asksFirst = (expr: Expr): boolean =>
  (is(expr, 'before') && is(expr.args[0], 'true')) || partsOf(expr).some(asksFirst);

const isLocal = (expr: Expr): boolean => usesOf(expr).ahead < Infinity;

/** The scope as one condition on a state, apart from what is the same in all. */
function condition({ when, initially }: Scope): { rigid: Expr[]; changing: Expr | undefined } {
  const changing = when.filter((part) => !isRigid(part));
  return {
    rigid: when.filter(isRigid),
    changing: changing.length === 0 ? undefined : and(initially ? [first, ...changing] : changing),
  };
}

function ranging(scope: Scope, declarations: readonly Declaration[]): Scope | undefined {
  const [outer, when] = [[...scope.declarations], [...scope.when]];
  for (const declaration of declarations) {
    const { variables, domain } = declaration;
    if (isRigid(domain)) {
      outer.push(declaration);
      continue;
    }
    // A variable keeps its atom when the atom has left the domain.
    const known = new Map<Variable, ReturnType<typeof columnOf>>();
    for (const earlier of outer)
      for (const v of earlier.variables) known.set(v, columnOf(earlier.domain, 0, known));
    const top = columnOf(domain, 0, known);
    if (variables[0].kind !== 'atom') return undefined;
    const range =
      typeof top === 'object' && !top.variable ? mention(top) : make(top === 'Int' ? top : 'atoms', []);
    outer.push({ ...declare(variables[0], range), variables, disjoint: declaration.disjoint });
    when.push(...variables.map((variable) => make('in', [use(variable), domain])));
  }
  return { ...scope, declarations: outer, when };
}

/** What must have held so far, if a formula about the future is to hold. */
function soFar(assumption: Expr): Expr | undefined {
  const inner = exposed(assumption);
  return is(inner, 'always') && usesOf(inner.args[0]).ahead === 0
    ? make('historically', inner.args)
    : undefined;
}

function demands(formula: Expr, scope: Scope): Expr[] | undefined {
  const { declarations, when, initially } = scope;
  if (isLocal(formula))
    return initially
      ? []
      : clausesOf(formula).map((part) => quantify('all', declarations, implies(when, part)));
  const inner = exposed(formula);
  const each = (parts: (Expr[] | undefined)[]): Expr[] | undefined =>
    parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  const { rigid, changing } = condition(scope);
  const then = (body: Expr, ...now: Expr[]): Expr[] | undefined =>
    demands(body, { declarations, when: [...rigid, ...now], initially: false });
  const trigger = changing ?? (initially ? first : truth);
  if (is(inner, 'and')) return each(inner.args.map((arg) => demands(arg, scope)));
  if (inner.kind === 'quantified' && inner.quantifier === 'all') {
    const wider = ranging(scope, inner.declarations);
    return wider && demands(inner.body, wider);
  }
  if (is(inner, 'implies', 'or')) {
    const options = inner.op === 'or' ? inner.args : [not(inner.args[0]), inner.args[1]];
    const [now, later] = [options.filter(isLocal), options.filter((option) => !isLocal(option))];
    const narrower = { ...scope, when: [...when, ...now.map(not)] };
    const last = exposed(later.at(-1)!);
    if (later.length === 1) return demands(last, narrower);
    // `always P or P until Q` is the weak until.
    const until = later.map(exposed).find((option) => is(option, 'until'));
    if (is(until ?? truth, 'until') && later.length === 2) {
      const [P, Q] = (until as Expr & { kind: 'apply' }).args;
      return demands(make('releases', [Q, or([P, Q])]), narrower);
    }
    const assumed = each(
      later.slice(0, -1).map((option) => [soFar(not(option))].filter((part) => part !== undefined)),
    );
    return initially && is(last, 'always')
      ? demands(make('always', [implies(assumed!, last.args[0])]), narrower)
      : undefined;
  }
  if (is(inner, 'iff')) {
    const [left, right] = inner.args;
    // A half that assumes something of the whole future is left to the solver.
    const halves = [
      [left, right],
      [right, left],
    ].filter(([assumed]) => isLocal(assumed));
    return halves.length > 0
      ? demands(and(halves.map(([assumed, then]) => implies([assumed], then))), scope)
      : undefined;
  }
  if (is(inner, 'if')) {
    const [test, yes, no] = inner.args;
    return demands(and([implies([test], yes), implies([not(test)], no)]), scope);
  }
  if (is(inner, 'after')) return then(inner.args[0], make('before', [trigger]));
  if (is(inner, 'always')) {
    if (!changing) return then(inner.args[0]);
    if (usesOf(changing).ahead === 0) return then(inner.args[0], make('once', [changing]));
    // Whether an event has fired is known one state later.
    return each([
      then(inner.args[0], changing),
      then(inner.args[0], make('once', [make('before', [changing])])),
    ]);
  }
  if (!is(inner, 'releases') || !isLocal(inner.args[0])) return undefined;
  const [Q, P] = inner.args;
  const pending = make('before', [make('since', [not(Q), and([trigger, not(Q)])])]);
  return each([then(P, trigger), then(P, pending)]);
}

/** Formulas whose truth in every state gives the claim. Nothing, if it is no claim of safety that we can read. */
export const goalsOf = (claim: Expr): Expr[] | undefined =>
  demands(claim, { declarations: [], when: [], initially: true });
