// A step as a choice among events.
import type { Declaration, Expr } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import { and, exposed, is, not, opened, quantify } from './expressions.js';

export interface Event {
  /** The predicate that the model calls for it, if any. */
  readonly call?: Expr & { kind: 'call' };
  readonly declarations: readonly Declaration[];
  readonly body: Expr;
}

export const formulaOf = ({ declarations, body }: Event): Expr => quantify('some', declarations, body);

function split(body: Expr, call: Event['call']): Event[] {
  const whole = [{ call, declarations: [], body }];
  const within = body.kind === 'call' || body.kind === 'let' ? opened(body) : undefined;
  if (within) return split(within, body.kind === 'call' ? body : call);
  const inner = exposed(body);
  // What lies within one named event is left to the search.
  const named = (events: Event[]): boolean => new Set(events.map((event) => event.call)).size > 1;
  const guarded = (events: Event[], guards: Expr[]): Event[] =>
    events.map((event) => ({ ...event, body: and([...guards, event.body]) }));
  if (is(inner, 'or')) return inner.args.flatMap((arg) => split(arg, call));
  if (inner.kind === 'quantified' && inner.quantifier === 'some')
    return split(inner.body, call).map((event) => ({
      ...event,
      declarations: [...inner.declarations, ...event.declarations],
    }));
  if (is(inner, 'if')) {
    const [test, then, otherwise] = inner.args;
    const events = [...guarded(split(then, call), [test]), ...guarded(split(otherwise, call), [not(test)])];
    return named(events) ? events : whole;
  }
  if (!is(inner, 'and')) return whole;
  const choices = inner.args.map((arg) => split(arg, call));
  const widest = choices.reduce(
    (best, events, i) => (named(events) && events.length > (choices[best]?.length ?? 1) ? i : best),
    -1,
  );
  return widest < 0 ? whole : guarded(choices[widest], inner.args.toSpliced(widest, 1));
}

/** Their disjunction is the step. */
export function eventsOf(step: Expr): Event[] {
  const events = split(step, undefined);
  return events.length <= induction.events ? events : [{ declarations: [], body: step }];
}
