// Reads a model and a claim as a transition system: what holds at first, what holds always, and the events.
import type {
  Command,
  Declaration,
  Expr,
  Model,
  Relation,
  Signature,
  Variable,
} from '../../frontend/model.js';
import { conjunctsOf as granted } from '../../frontend/lowering/problem.js';
import { eventsOf, type Event } from './events.js';
import { and, atom, implies, is, make, not, quantify, use } from '../../expressions/build.js';
import { columnOf } from '../../expressions/columns.js';
import { clausesOf, conjunctsOf, exposed } from '../../expressions/connectives.js';
import { isRigid, usesOf } from '../../expressions/uses.js';
import { replace } from '../../expressions/walk.js';
import { goalsOf } from './goals.js';

/** An ordered signature whose atoms are the states. A formula is about `now`, and a step leads to `then`. */
export interface Clock {
  readonly states: Signature;
  readonly first: Relation;
  readonly next: Relation;
  readonly now: Variable;
  readonly then: Variable;
}

/** A conjunct of a fact, or of a premise of the claim if it has no `fact`. */
export interface Assumption {
  readonly formula: Expr;
  readonly fact?: Expr;
}

/** What an assumption says of each state, or of each step. */
export interface Law {
  readonly formula: Expr;
  readonly isStep: boolean;
  readonly source: Assumption;
}

export interface System {
  readonly model: Model;
  readonly command: Command;
  /** None in a temporal model. */
  readonly clock?: Clock;
  /** The claim is that these imply the conclusion. */
  readonly premises: readonly Expr[];
  readonly conclusion: Expr;
  readonly initial: readonly Assumption[];
  /** Those that hold from whichever state they are seen. */
  readonly rigid: readonly Assumption[];
  /** Those about the whole trace that are no laws, such as fairness. */
  readonly others: readonly Assumption[];
  readonly laws: readonly Law[];
  /** The law that has the events. The others hold beside each of them. */
  readonly step: Law;
  readonly events: readonly Event[];
}

/** The premises that a claim starts with, and what it concludes from them. */
export function sequentOf(claim: Expr): { premises: Expr[]; conclusion: Expr } {
  const inner = exposed(claim);
  if (!is(inner, 'implies', 'or')) return { premises: [], conclusion: claim };
  const own = inner.op === 'or' ? inner.args.slice(0, -1).map(not) : [inner.args[0]];
  // `always P or P until Q` is one claim.
  if (inner.op === 'or' && inner.args.some((arg) => is(exposed(arg), 'until')))
    return { premises: [], conclusion: claim };
  const { premises, conclusion } = sequentOf(inner.args.at(-1)!);
  return { premises: [...own, ...premises], conclusion };
}

/** What `always` says of each state, from under any quantifiers whose domains do not change. */
function everyState(formula: Expr): Expr | undefined {
  const inner = exposed(formula);
  if (is(inner, 'always')) return everyState(inner.args[0]) ?? inner.args[0];
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return undefined;
  const body = inner.declarations.every(({ domain }) => isRigid(domain)) ? everyState(inner.body) : undefined;
  return body && { ...inner, body };
}

const temporalLaws = (source: Assumption): Law[] =>
  conjunctsOf(everyState(source.formula) ?? and([]))
    .filter((formula) => usesOf(formula).ahead < Infinity)
    .map((formula) => ({ formula, isStep: usesOf(formula).ahead > 0, source }));

export const usesOrder = (expr: Expr, { first, next }: Clock): boolean =>
  usesOf(expr).relations.has(first) || usesOf(expr).relations.has(next);

/** `all s: State | P` as P with this variable for s, and the domain that s had. */
function peel(
  formula: Expr,
  clock: Clock,
  choose: (domain: Expr) => Variable,
): { body: Expr; domain: Expr } | undefined {
  const inner = exposed(formula);
  if (inner.kind !== 'quantified' || inner.quantifier !== 'all') return undefined;
  const known = new Map([clock.now, clock.then].map((variable) => [variable, clock.states]));
  const rangesOverStates = ({ variables, domain, disjoint }: Declaration): boolean =>
    variables[0].kind === 'atom' &&
    !disjoint &&
    columnOf(domain, 0, known) === clock.states &&
    [...usesOf(domain).free].every((variable) => known.has(variable));
  const at = inner.declarations.findIndex(rangesOverStates);
  if (at < 0) {
    const deeper = peel(inner.body, clock, choose);
    return deeper && { ...deeper, body: { ...inner, body: deeper.body } };
  }
  const {
    variables: [variable, ...others],
    domain,
  } = inner.declarations[at];
  const rest = inner.declarations.toSpliced(
    at,
    1,
    ...(others.length > 0 ? [{ ...inner.declarations[at], variables: others }] : []),
  );
  return { body: replace(quantify('all', rest, inner.body), variable, use(choose(domain))), domain };
}

const onlyOrders = (expr: Expr, clock: Clock): boolean =>
  [...usesOf(expr).relations].every((relation) => [clock.states, clock.first, clock.next].includes(relation));

function orderedLaws(source: Assumption, clock: Clock): Law[] {
  const { now, then } = clock;
  const skipsFirst = (domain: Expr): boolean => usesOf(domain).relations.has(clock.first);
  const outer = peel(source.formula, clock, (domain) => (skipsFirst(domain) ? then : now));
  if (!outer || !onlyOrders(outer.domain, clock) || !usesOrder(source.formula, clock)) return [];
  const other = skipsFirst(outer.domain) ? now : then;
  // What only says that the two states are neighbours is true of any step.
  const stripped = (formula: Expr): Expr => {
    const inner = exposed(formula);
    if (is(inner, 'implies') && onlyOrders(inner.args[0], clock)) return stripped(inner.args[1]);
    const second = usesOf(formula).free.has(other) ? undefined : peel(formula, clock, () => other);
    return second && onlyOrders(second.domain, clock) ? stripped(second.body) : formula;
  };
  const formula = stripped(outer.body);
  const isStep = usesOf(formula).relations.has(clock.next) || usesOf(formula).free.has(other);
  return isStep ? conjunctsOf(formula).map((part) => ({ formula: part, isStep, source })) : [];
}

export function clocksOf({ declarations }: Model): Clock[] {
  return declarations.flatMap(({ formula }) => {
    if (!is(formula, 'totalOrder')) return [];
    const [states, first, next] = formula.args.map((arg) =>
      arg.kind === 'relation' ? arg.relation : undefined,
    );
    if (states?.kind !== 'signature' || !first || !next) return [];
    const name = states.name.replace(/.*\//, '')[0].toLowerCase();
    return [{ states, first, next, now: atom(name), then: atom(`${name}2`) }];
  });
}

/** What the formula demands of each state, or nothing if it has another form. */
export function demandsOf(formula: Expr, clock: Clock | undefined): Expr[] | undefined {
  if (!clock) return goalsOf(formula);
  return conjunctsOf(formula).flatMap((part) => {
    const peeled = peel(part, clock, () => clock.now);
    if (!peeled) return [];
    const guards =
      peeled.domain.kind === 'relation' && peeled.domain.relation === clock.states
        ? []
        : [make('in', [use(clock.now), peeled.domain])];
    return clausesOf(peeled.body).map((body) => implies(guards, body));
  });
}

/** How many states beyond the present a formula about a state needs. */
export const reachOf = (formula: Expr, clock: Clock | undefined): number =>
  clock ? Number(usesOf(formula).relations.has(clock.next)) : usesOf(formula).ahead;

/** Whether a part of a step speaks of the state after it. */
export const isAhead = (formula: Expr, clock: Clock | undefined): boolean =>
  reachOf(formula, clock) > 0 || (clock !== undefined && usesOf(formula).free.has(clock.then));

/** Whether it is of the form `all s2: s.next | …`. */
export const looksOn = (formula: Expr, clock: Clock): boolean =>
  formula.kind === 'quantified' &&
  formula.declarations.some(({ domain }) => usesOf(domain).relations.has(clock.next));

/** One reading for each way in which the model may keep its time. */
export function systemsOf(model: Model, command: Command, temporal: boolean): System[] {
  const clocks = temporal ? [undefined] : clocksOf(model);
  if (clocks.length === 0) return [];
  const { premises, conclusion } = sequentOf(command.formula);
  const assumptions = [
    ...model.facts
      .flatMap(granted)
      .flatMap(({ formula: fact }) => conjunctsOf(fact).map((formula) => ({ formula, fact }))),
    ...premises.flatMap(conjunctsOf).map((formula) => ({ formula })),
  ];
  return clocks.flatMap((clock): System[] => {
    const laws = assumptions.flatMap((source) => (clock ? orderedLaws(source, clock) : temporalLaws(source)));
    const choices = laws
      .filter(({ isStep }) => isStep)
      .map((step) => ({
        step,
        events: eventsOf(step.formula, model, clock, (part) => isAhead(part, clock)),
      }));
    if (choices.length === 0) return [];
    const { step, events } = choices.reduce((best, choice) =>
      choice.events.length > best.events.length ? choice : best,
    );
    const rest = assumptions.filter((assumption) => !laws.some(({ source }) => source === assumption));
    const kindOf = ({ formula }: Assumption): string => {
      if (clock)
        return !usesOrder(formula, clock)
          ? 'rigid'
          : usesOf(formula).relations.has(clock.next)
            ? 'other'
            : 'initial';
      return isRigid(formula) ? 'rigid' : usesOf(formula).ahead < Infinity ? 'initial' : 'other';
    };
    const [initial, rigid, others] = ['initial', 'rigid', 'other'].map((kind) =>
      rest.filter((one) => kindOf(one) === kind),
    );
    return [{ model, command, clock, premises, conclusion, initial, rigid, others, laws, step, events }];
  });
}
