// A step as a choice among events.
import type { Column, Declaration, Expr, Field, Model, Signature } from '../../frontend/model.js';
import { childrenOf } from '../../frontend/scope.js';
import { induction } from '../budgets.js';
import { and, is, make, mention, not, quantify, use } from '../../expressions/build.js';
import { topOf } from '../../expressions/columns.js';
import { exposed } from '../../expressions/connectives.js';
import { isDeclared } from '../../expressions/fields.js';
import { opened } from '../../expressions/walk.js';

export interface Event {
  /** The predicate that the model calls for it, if any. */
  readonly call?: Expr & { kind: 'call' };
  /** Or the signature of the atom that stands for it. */
  readonly kind?: Signature;
  readonly declarations: readonly Declaration[];
  readonly body: Expr;
  /** That the body holds for some values of the declared variables. */
  readonly formula: Expr;
}

type Case = Omit<Event, 'formula'>;

/** Whether it speaks of the next state. A call that does not is no event. */
type IsEffect = (part: Expr) => boolean;

/** What lies within one named event is left whole. */
function split(body: Expr, call: Event['call'], isEffect: IsEffect): Case[] {
  const whole = [{ call, declarations: [], body }];
  const within = body.kind === 'call' || body.kind === 'let' ? opened(body) : undefined;
  if (within) return split(within, body.kind === 'call' && isEffect(body) ? body : call, isEffect);
  const inner = exposed(body);
  const named = (events: Case[]): boolean => new Set(events.map((event) => event.call)).size > 1;
  const guarded = (events: Case[], guards: Expr[]): Case[] =>
    events.map((event) => ({ ...event, body: and([...guards, event.body]) }));
  if (is(inner, 'or')) return inner.args.flatMap((arg) => split(arg, call, isEffect));
  if (inner.kind === 'quantified' && inner.quantifier === 'some')
    return split(inner.body, call, isEffect).map((event) => ({
      ...event,
      declarations: [...inner.declarations, ...event.declarations],
    }));
  if (is(inner, 'if')) {
    const [test, then, otherwise] = inner.args;
    const events = [
      ...guarded(split(then, call, isEffect), [test]),
      ...guarded(split(otherwise, call, isEffect), [not(test)]),
    ];
    return named(events) ? events : whole;
  }
  if (!is(inner, 'and')) return whole;
  const choices = inner.args.map((arg) => split(arg, call, isEffect));
  const widest = choices.reduce(
    (best, events, i) => (named(events) && events.length > (choices[best]?.length ?? 1) ? i : best),
    -1,
  );
  return widest < 0 ? whole : guarded(choices[widest], inner.args.toSpliced(widest, 1));
}

const completed = (one: Case): Event => ({ ...one, formula: quantify('some', one.declarations, one.body) });

type Clocked = { readonly states: Signature } | undefined;

/** The fields that give each atom of a signature one state. A `set` of states is a flag that changes instead. */
export const datesOf = (model: Model, signature: Column, clock: Clocked): Field[] =>
  model.fields.filter((field) => {
    const [row] = field.columns;
    return row[0] === topOf(signature) && row[1] === clock?.states && isDeclared(model, field, 'one', 'lone');
  });

/** Whether the atoms of a signature are events: it has a field for the state before, and one for that after. */
export const isReified = (model: Model, signature: Column, clock: Clocked): boolean =>
  topOf(signature) !== clock?.states && datesOf(model, signature, clock).length > 1;

/** A case for each kind of atom, if the event is an atom of an abstract signature. */
function byKind(one: Case, model: Model, clock: Clocked): Case[] {
  const leaves = (signature: Signature): Signature[] =>
    signature.abstract && childrenOf(model, signature).length > 0
      ? childrenOf(model, signature).flatMap(leaves)
      : [signature];
  for (const { variables, domain } of one.declarations) {
    const signature = domain.kind === 'relation' && domain.relation.kind === 'signature' && domain.relation;
    if (!signature || !isReified(model, signature, clock)) continue;
    const within = (kind: Signature): Expr => make('in', [use(variables[0]), mention(kind)]);
    return leaves(signature).map((kind) => ({ ...one, kind, body: and([within(kind), one.body]) }));
  }
  return [one];
}

/** Their disjunction is the step. */
export function eventsOf(step: Expr, model: Model, clock: Clocked, isEffect: IsEffect): Event[] {
  const cases = split(step, undefined, isEffect).flatMap((one) => byKind(one, model, clock));
  return (cases.length <= induction.events ? cases : [{ declarations: [], body: step }]).map(completed);
}
