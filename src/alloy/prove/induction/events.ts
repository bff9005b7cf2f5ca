// A step as a choice among events.
import type { Declaration, Expr } from '../../frontend/model.js';
import { induction } from '../budgets.js';
import { and, conjunctsOf, exposed, is, not, opened, quantify } from './expressions.js';

export interface Event {
  /** The predicate that the model calls for it, if any. */
  readonly call?: Expr & { kind: 'call' };
  readonly declarations: readonly Declaration[];
  readonly body: Expr;
  /** That the body holds for some values of the declared variables. */
  readonly formula: Expr;
}

type Case = Omit<Event, 'formula'>;

/** What lies within one named event is left whole, unless it is to be split `finely`. */
function split(body: Expr, call: Event['call'], finely: boolean): Case[] {
  const whole = [{ call, declarations: [], body }];
  const within = body.kind === 'call' || body.kind === 'let' ? opened(body) : undefined;
  if (within) return split(within, body.kind === 'call' ? body : call, finely);
  const inner = exposed(body);
  const named = (events: Case[]): boolean => finely || new Set(events.map((event) => event.call)).size > 1;
  const guarded = (events: Case[], guards: Expr[]): Case[] =>
    events.map((event) => ({ ...event, body: and([...guards, event.body]) }));
  if (is(inner, 'or')) return inner.args.flatMap((arg) => split(arg, call, finely));
  if (inner.kind === 'quantified' && inner.quantifier === 'some')
    return split(inner.body, call, finely).map((event) => ({
      ...event,
      declarations: [...inner.declarations, ...event.declarations],
    }));
  if (is(inner, 'if')) {
    const [test, then, otherwise] = inner.args;
    const events = [
      ...guarded(split(then, call, finely), [test]),
      ...guarded(split(otherwise, call, finely), [not(test)]),
    ];
    return named(events) ? events : whole;
  }
  if (!is(inner, 'and')) return whole;
  const choices = inner.args.map((arg) => split(arg, call, finely));
  if (finely && choices.reduce((count, { length }) => count * length, 1) <= induction.branches)
    return choices.reduce((cases, more) =>
      cases.flatMap((one) =>
        more.map((other) => ({
          call,
          declarations: [...one.declarations, ...other.declarations],
          body: and([one.body, other.body]),
        })),
      ),
    );
  const widest = choices.reduce(
    (best, events, i) => (named(events) && events.length > (choices[best]?.length ?? 1) ? i : best),
    -1,
  );
  return widest < 0 ? whole : guarded(choices[widest], inner.args.toSpliced(widest, 1));
}

const completed = (one: Case): Event => ({ ...one, formula: quantify('some', one.declarations, one.body) });

/** Their disjunction is the step. */
export function eventsOf(step: Expr): Event[] {
  const cases = split(step, undefined, false);
  return (cases.length <= induction.events ? cases : [{ declarations: [], body: step }]).map(completed);
}

/** Their disjunction is the event. */
export function branchesOf(event: Event): Event[] {
  const cases = split(event.formula, event.call, true);
  return cases.length <= induction.events ? cases.map(completed) : [event];
}

/** The event without those of its effects and frame conditions that leave it `isEnough`. */
export function sliced(
  event: Event,
  isEffect: (part: Expr) => boolean,
  isEnough: (weaker: Event) => boolean,
): Event {
  let [kept, parts] = [event, conjunctsOf(event.body)];
  for (const part of parts) {
    const rest = parts.filter((other) => other !== part);
    const weaker = completed({ ...event, body: and(rest) });
    if (isEffect(part) && isEnough(weaker)) [kept, parts] = [weaker, rest];
  }
  return kept;
}
