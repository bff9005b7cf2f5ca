// A smallest step that breaks a conjunct, with only what bears on that; and a run that does, if there is one.
import type { Expr, IntegerProfile, Relation } from '../../frontend/model.js';
import {
  stateAfter,
  type Counterexample,
  type Instance,
  type Tables,
  type Tuple,
} from '../../refute/instance.js';
import { not } from '../../refute/circuit/circuit.js';
import { Refuter } from '../../refute/refute.js';
import { inference } from '../budgets.js';
import { datesOf, type Event } from './events.js';
import { implies, make } from '../../expressions/build.js';
import { usesOf } from '../../expressions/uses.js';
import { readFor } from './influence.js';
import type { Sizes } from './sizes.js';
import { clocksOf, type System } from './system.js';
import { closed, nameOf, textOf } from './words.js';

/** A step from a state that has the claim and the lemmas, which breaks the claim. The state may be unreachable. */
export interface CounterexampleToInduction {
  readonly conjunct: string;
  readonly event: string;
  readonly arguments: readonly { readonly name: string; readonly tuples: readonly Tuple[] }[];
  /** Of the relations that bear on it: those that never change, and the others before the step and after it. */
  readonly relations: Tables;
  readonly before: Tables;
  readonly after: Tables;
}

/** A candidate for an invariant that is false in the last state of a run. */
export interface Untrue {
  readonly conjunct: string;
  readonly counterexample: Counterexample;
}

type States = Pick<CounterexampleToInduction, 'relations' | 'before' | 'after'>;

/** The state so many after the first. */
const stateAt = ({ trace }: Instance, time: number): Tables =>
  trace ? trace.states[stateAfter(trace, time)] : {};

/** With a clock, a state is the tuples that have its atom, without that atom. */
function statesOf(
  instance: Instance,
  { clock, model }: System,
  first: number,
  names: ReadonlySet<string>,
): States {
  const shown = (tables: Tables): [string, readonly Tuple[]][] =>
    Object.entries(tables).filter(([name]) => names.has(name));
  if (!clock) {
    const all = [instance.relations, stateAt(instance, first), stateAt(instance, first + 1)];
    const [relations, before, after] = all.map((tables) => Object.fromEntries(shown(tables)));
    return { relations, before, after };
  }
  const [step] = instance.relations[clock.next.name];
  const changes = (name: string): boolean =>
    model.fields.some(
      (field) => field.name === name && field.columns.some((row) => row.includes(clock.states)),
    );
  const tables = shown(instance.relations);
  const [before, after] = step.map((state) =>
    Object.fromEntries(
      tables
        .filter(([name]) => changes(name))
        .map(([name, tuples]) => [
          name,
          tuples
            .filter((tuple) => tuple.includes(state))
            .map((tuple) => tuple.filter((atom) => atom !== state)),
        ]),
    ),
  );
  return { relations: Object.fromEntries(tables.filter(([name]) => !changes(name))), before, after };
}

/** The names of the event's variables that its body uses: as its predicate calls them, if they are passed to one. */
function parametersOf({ call, declarations, body }: Event): Map<string, string> {
  const used = declarations.flatMap(({ variables }) => variables).filter((one) => usesOf(body).free.has(one));
  return new Map(
    used.map((variable) => {
      const place = call?.args.findIndex((arg) => arg.kind === 'variable' && arg.variable === variable) ?? -1;
      return [variable.name, call?.callee.parameters[place]?.name ?? variable.name];
    }),
  );
}

/** Atoms are numbered in their order, and a list of a signature's own atoms says nothing. */
function namesFor({ model, clock }: System, conjunct: Expr, { body, kind }: Event): Set<string> {
  const orders = clocksOf(model).flatMap(({ first, next }) => [first, next]);
  // An event that is an atom has its effect in its signature's fact, and its two states are the step's.
  const effects = model.declarations.flatMap(({ formula }) =>
    kind && usesOf(formula).relations.has(kind) ? [formula] : [],
  );
  const hidden: Relation[] = [...orders, ...(kind ? datesOf(model, kind, clock) : [])];
  const tells = (relation: Relation): boolean =>
    relation.kind === 'field' || relation.variable || relation.subsetOf !== undefined;
  const bearing = [...readFor([body, ...effects], usesOf(conjunct).relations)];
  return new Set(bearing.filter((one) => tells(one) && !hidden.includes(one)).map(({ name }) => name));
}

/** From a state with all that is `known`, in instances up to this size. With `later` 0, the conjunct is about the step. */
export function breachOf(
  sizes: Sizes,
  largest: number,
  known: readonly Expr[],
  conjunct: Expr,
  later: number,
  event: Event,
): CounterexampleToInduction | undefined {
  const { system } = sizes;
  for (let size = 1; size <= largest; size++) {
    const instances = sizes.at(size);
    const { pair } = instances;
    const step = instances.firing(event);
    const bits = [...known.map((one) => pair.bit(one, 0)), step, not(pair.bit(conjunct, later))];
    if (typeof pair.satisfy([pair.least, ...bits], inference.glance) === 'string') continue;
    const values = pair.satisfy(bits, inference.step, pair.emptiest());
    if (typeof values === 'string') continue;
    const { instance, chosen } = pair.decode(values, step);
    return {
      conjunct: textOf(conjunct, system),
      event: nameOf(event, system),
      arguments: [...parametersOf(event)].flatMap(([variable, name]) =>
        chosen.has(variable) ? { name, tuples: chosen.get(variable)! } : [],
      ),
      ...statesOf(instance, system, pair.extent.unknown, namesFor(system, conjunct, event)),
    };
  }
  return undefined;
}

/** By a short search of the command's scope. */
export function untrueOf(system: System, conjunct: Expr, ints: IntegerProfile): Untrue[] {
  const { model, command, premises, clock } = system;
  const formula = implies(premises, clock ? closed(conjunct, system) : make('always', [conjunct]));
  const refuter = new Refuter(model, { ...command, formula, expect: undefined }, { ints });
  const found = refuter.glance() ?? refuter.begin();
  return found ? [{ conjunct: textOf(conjunct, system), counterexample: refuter.shortest(found) }] : [];
}
