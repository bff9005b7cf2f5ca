// Says why a claim is not inductive, with a smallest step that breaks it, so that its author can write the missing lemma.
import type { Expr } from '../../frontend/model.js';
import type { Instance, Tables, Tuple } from '../../refute/instance.js';
import { not } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { Event } from './events.js';
import { usesOf } from '../../expressions/uses.js';
import type { Goals, SmallInstances } from './instances.js';
import type { Safety } from './safety.js';
import type { System } from './system.js';
import { describe, nameOf, textOf } from './words.js';

/** A step from a state that has the claim and the lemmas, which breaks the claim. The state may be unreachable. */
export interface CounterexampleToInduction {
  readonly conjunct: string;
  readonly event: string;
  readonly arguments: readonly { readonly name: string; readonly tuples: readonly Tuple[] }[];
  /** What never changes, and what does in the state before the step and in that after it. */
  readonly relations: Tables;
  readonly before: Tables;
  readonly after: Tables;
}

export interface Obstruction {
  readonly reason: string;
  /** Alloy text. They are inductive in small instances, and not proved. */
  readonly lemmas?: readonly string[];
  readonly counterexampleToInduction?: CounterexampleToInduction;
}

type States = Pick<CounterexampleToInduction, 'relations' | 'before' | 'after'>;

/** The state so many after the first. */
function stateAt({ trace }: Instance, time: number): Tables {
  const { states, loop } = trace ?? { states: [{}], loop: 0 };
  return states[time < states.length ? time : loop + ((time - loop) % (states.length - loop))];
}

/** With a clock, a state is the tuples that have its atom, without that atom. */
function statesOf(instance: Instance, { clock, model }: System, first: number): States {
  const shown = (tables: Tables): [string, readonly Tuple[]][] =>
    Object.entries(tables).filter(([name]) => !name.endsWith('/Ord'));
  if (!clock) {
    const relations = Object.fromEntries(shown(instance.relations));
    return { relations, before: stateAt(instance, first), after: stateAt(instance, first + 1) };
  }
  const [step] = instance.relations[clock.next.name];
  const own = [clock.states, clock.first, clock.next].map(({ name }) => name);
  const changes = (name: string): boolean =>
    model.fields.some(
      (field) => field.name === name && field.columns.some((row) => row.includes(clock.states)),
    );
  const tables = shown(instance.relations).filter(([name]) => !own.includes(name));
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

function breach(
  instances: SmallInstances,
  goals: Goals,
  lemmas: readonly Expr[],
): CounterexampleToInduction | undefined {
  const { system } = instances;
  const traces = instances.stretch(2);
  const known = [...goals.states, ...lemmas].map((one) => traces.bit(one, 0));
  for (const goal of [...goals.states, ...goals.steps]) {
    const broken = not(traces.bit(goal, goals.steps.includes(goal) ? 0 : 1));
    for (const event of system.events) {
      const step = traces.step(0, event.formula);
      const values = traces.satisfy([...known, step, broken], inference.step, traces.emptiest());
      if (typeof values === 'string') continue;
      const { instance, chosen } = traces.decode(values, step);
      return {
        conjunct: textOf(goal, system),
        event: nameOf(event, system),
        arguments: [...parametersOf(event)].flatMap(([variable, name]) =>
          chosen.has(variable) ? { name, tuples: chosen.get(variable)! } : [],
        ),
        ...statesOf(instance, system, traces.extent.unknown),
      };
    }
  }
  return undefined;
}

/** `named` are the conjuncts that the user takes for an invariant. */
export function obstructionOf(safety: Safety, named: readonly Expr[]): Obstruction | undefined {
  const { sizes, goals, obstacle } = safety;
  const texts = (lemmas: readonly Expr[]): string[] => lemmas.map((lemma) => textOf(lemma, sizes.system));
  if (obstacle && sizes.at(sizes.smallest + 1).bearOut(obstacle.invariant ?? [], goals))
    return {
      reason: `an invariant holds in small instances, but the search could not show ${obstacle.message}`,
      lemmas: texts(obstacle.invariant ?? []),
    };
  const untrue = named.filter((one) => sizes.at(sizes.smallest).violation([one], inference.states));
  const notes = untrue.map((one) => `; ${describe(one, sizes.system)} is false in a reachable state`);
  const lemmas = safety.lemmas();
  const states = [...goals.states, ...named.filter((one) => !untrue.includes(one) && !lemmas.includes(one))];
  for (let size = 1; size <= sizes.smallest + inference.growth; size++) {
    const counterexampleToInduction = breach(sizes.at(size), { ...goals, states }, lemmas);
    if (counterexampleToInduction)
      return {
        reason: `the claim is not inductive, and no invariant was found that makes it so${notes.join('')}`,
        lemmas: texts(lemmas),
        counterexampleToInduction,
      };
  }
  return undefined;
}
