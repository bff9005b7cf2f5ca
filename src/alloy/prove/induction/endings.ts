// What a claim of liveness, or an assumption of fairness, says of a state that lasts for ever.
import type { Expr } from '../../frontend/model.js';
import { and, is, make, not } from '../../expressions/build.js';
import { exposed } from '../../expressions/connectives.js';
import { isRigid, looksBack, usesOf } from '../../expressions/uses.js';
import { opened, rewrite } from '../../expressions/walk.js';

export interface Ending {
  /** If the claim fails, these hold from some state on. */
  readonly waiting: readonly Expr[];
  /** The claim holds if the last state has either of these. The second looks back, and so asks for less. */
  readonly goals: readonly Expr[];
  readonly remembering: readonly Expr[];
}

const isNow = (expr: Expr): boolean => usesOf(expr).ahead === 0;

const operand = (expr: Expr, op: 'always' | 'eventually'): Expr | undefined => {
  const inner = exposed(expr);
  return is(inner, op) ? inner.args[0] : undefined;
};

/** Nothing, if it is no claim of liveness that we can read. */
export function endingOf(claim: Expr): Ending | undefined {
  const inner = exposed(claim);
  if (is(inner, 'and')) {
    const parts = inner.args.flatMap((arg) => endingOf(arg) ?? []);
    const [goals, remembering] = [
      parts.flatMap((part) => part.goals),
      parts.flatMap((part) => part.remembering),
    ];
    return parts.length === inner.args.length ? { waiting: [], goals, remembering } : undefined;
  }
  if (inner.kind === 'quantified' && inner.quantifier === 'all') {
    const each = inner.declarations.every(({ domain }) => isRigid(domain)) ? endingOf(inner.body) : undefined;
    const bound = (bodies: readonly Expr[]): Expr[] => bodies.map((body) => ({ ...inner, body }));
    return each && { waiting: [], goals: bound(each.goals), remembering: bound(each.remembering) };
  }
  const once = operand(inner, 'eventually');
  if (once && isNow(once))
    return { waiting: [not(once)], goals: [once], remembering: [make('once', [once])] };
  const lasting = once && operand(once, 'always');
  if (lasting) return isNow(lasting) ? { waiting: [], goals: [lasting], remembering: [lasting] } : undefined;
  const each = operand(inner, 'always');
  const body = each && exposed(each);
  if (body?.kind === 'quantified' && body.quantifier === 'all')
    return endingOf({ ...body, body: make('always', [body.body]) });
  const [cause, effect] = body && is(body, 'implies') ? body.args : [undefined, body];
  const goal = effect && operand(effect, 'eventually');
  if (!goal || !isNow(goal) || (cause && !isNow(cause))) return undefined;
  const answered = cause ? not(make('since', [not(goal), and([cause, not(goal)])])) : goal;
  return { waiting: [not(goal)], goals: [answered], remembering: [answered] };
}

/** The formula with no step forward in time. Nothing, if it looks back. */
export function atRest(expr: Expr): Expr | undefined {
  const erased = (whole: Expr): Expr =>
    rewrite(whole, (part) => {
      if (isNow(part)) return part;
      const isTemporal = is(part, 'always', 'eventually', 'after', 'prime', 'until', 'releases');
      const inner = isTemporal ? part.args.at(-1) : opened(part);
      return inner && erased(inner);
    });
  return looksBack(expr) ? undefined : erased(expr);
}
