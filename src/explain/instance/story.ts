// Reads a counterexample with its model at hand: its states, the event of each step, and what fails.
import type { Command, Expr, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { conjunctsOf } from '../../alloy/expressions/connectives.js';
import { printExpr } from '../../alloy/expressions/print.js';
import type { Event } from '../../alloy/prove/induction/events.js';
import { failuresOf } from '../../alloy/prove/liveness/claims.js';
import { and, is, make, not } from '../../alloy/expressions/build.js';
import { topOf } from '../../alloy/expressions/columns.js';
import { usesOf } from '../../alloy/expressions/uses.js';
import { systemsOf, type Clock, type System } from '../../alloy/prove/induction/system.js';
import { nameOf } from '../../alloy/prove/induction/words.js';
import { sidesOf } from '../../alloy/refute/confirm.js';
import type { Counterexample, Instance } from '../../alloy/refute/instance.js';
import { attempt, Limit } from '../../alloy/refute/limit.js';
import { plainStory, type Fired, type Story } from '../../alloy/refute/story.js';
import { blame } from './blame.js';
import { Probe, type Binding, type Moment } from './probe.js';

/** A story is a courtesy: what is too dear to find out is left untold. */
function ifAffordable<T>(work: () => T): T | undefined {
  const result = attempt(work);
  return result instanceof Limit ? undefined : result;
}

/** Of the events that fit the step, one with the fewest variables: idling, rather than an event without effect. */
function eventAt(system: System, probe: Probe, moment: Moment): Fired | undefined {
  const { events } = system;
  if (events.length === 1 && !events[0].call && events[0].declarations.length === 0) return undefined;
  for (const event of events.toSorted((a, b) => a.declarations.length - b.declarations.length)) {
    const chosen = probe.against(event.declarations, not(event.body), moment);
    if (chosen) return fired(system, event, chosen, probe, moment);
  }
  return undefined;
}

function fired(
  system: System,
  event: Event,
  chosen: readonly Binding[],
  probe: Probe,
  moment: Moment,
): Fired {
  const { clock } = system;
  const within = { ...moment, bindings: [...moment.bindings, ...chosen] };
  const { args = [], callee } = event.call ?? {};
  const passed = args.flatMap((arg, i) =>
    arg.sort === 'formula' ? [] : { name: callee!.parameters[i].name, tuples: probe.tuples(arg, within) },
  );
  const others = chosen
    .filter(({ variable }) => usesOf(event.body).free.has(variable))
    .filter(({ variable }) => !args.some((arg) => usesOf(arg).free.has(variable)))
    .map(({ variable: { name }, tuples }) => ({ name, tuples }));
  const states = new Set(clock ? probe.instance.relations[clock.states.name].flat() : []);
  return {
    name: nameOf(event, system),
    arguments: [...passed, ...others].filter(({ tuples }) => !states.has(tuples[0]?.join())),
  };
}

/** Whether it says that something keeps its value. */
const isFrame = (part: Expr): boolean =>
  is(part, 'equal') &&
  part.args.some((side, i) => is(side, 'prime') && printExpr(side.args[0]) === printExpr(part.args[1 - i]));

/** An event is taken to be enabled where its conditions on the present state hold. */
function neglectedIn(system: System, probe: Probe, loop: number): Story['neglected'] {
  const moment = { time: loop, bindings: [] };
  return system.events.flatMap((event) => {
    const parts = conjunctsOf(event.body);
    if (parts.every(isFrame)) return [];
    const guard = and(parts.filter((part) => usesOf(part).ahead === 0));
    for (const often of ['always', 'eventually'] as const) {
      const isNeglected = and([make(often, [guard]), make('always', [not(event.body)])]);
      const chosen = probe.against(event.declarations, not(isNeglected), moment);
      if (chosen) return { event: fired(system, event, chosen, probe, moment), isSteady: often === 'always' };
    }
    return [];
  });
}

/** Where an ordered signature keeps the time, a state is the tuples that have its atom, without that atom. */
function projected({ relations }: Instance, model: Model, clock: Clock): Story {
  const next = new Map(relations[clock.next.name].map(([from, to]) => [from, to]));
  const atoms = new Set(relations[clock.first.name].flat());
  for (const atom of atoms) if (next.has(atom)) atoms.add(next.get(atom)!);
  const own = [clock.states, clock.first, clock.next].map(({ name }) => name);
  const timed = new Map(
    model.fields.flatMap(({ name, columns }) => {
      const places = columns.map((row) =>
        row.flatMap((column, i) => (topOf(column) === clock.states ? i : [])),
      );
      const isTimed = places[0]?.length === 1 && places.every((some) => some.join() === places[0].join());
      return isTimed && !own.includes(name) ? [[name, places[0][0]] as const] : [];
    }),
  );
  const states = [...atoms].map((atom) => ({
    name: atom,
    tables: Object.fromEntries(
      [...timed].map(([name, place]) => [
        name,
        relations[name].filter((tuple) => tuple[place] === atom).map((tuple) => tuple.toSpliced(place, 1)),
      ]),
    ),
  }));
  const fixed = Object.entries(relations).filter(([name]) => !timed.has(name) && !own.includes(name));
  return { fixed: Object.fromEntries(fixed), states };
}

export function storyOf(
  model: Model,
  command: Command,
  { instance, holds }: Counterexample,
  ints: IntegerProfile = 'modular',
): Story {
  const [system] = ifAffordable(() => systemsOf(model, command, instance.trace !== undefined)) ?? [];
  const clock = system?.clock;
  // Any ordered signature may look like a clock, but one that keeps the time has named events.
  const isClocked = clock !== undefined && system.events.some(({ call, kind }) => call ?? kind);
  const story = isClocked ? projected(instance, model, clock) : plainStory(instance);

  const start = holds ? sidesOf(command)![holds === 'left' ? 1 : 0] : command.formula;
  const failure = ifAffordable(() => blame(model, command, start, new Probe(instance, ints)));
  const named = story.states.findLastIndex(({ name }) =>
    failure?.witnesses.some(({ tuples }) => tuples.join() === name),
  );

  let probe: Probe | undefined;
  const states = story.states.map((state, i) => {
    const following = story.states[i + 1];
    if (!system || (clock && !following)) return state;
    const bindings = clock
      ? [
          { variable: clock.now, tuples: [[state.name]] },
          { variable: clock.then, tuples: [[following.name]] },
        ]
      : [];
    const moment = { time: clock ? 0 : i, bindings };
    return {
      ...state,
      event: ifAffordable(() => eventAt(system, (probe ??= new Probe(instance, ints)), moment)),
    };
  });
  // The atom that `util/ordering` keeps to itself can only be seen through these.
  const { operators } = usesOf(command.formula);
  const seesAll = operators.has('univ') || operators.has('iden');
  const fixed = Object.fromEntries(
    Object.entries(story.fixed).filter(([name]) => seesAll || !name.endsWith('/Ord')),
  );
  const { loop } = story;
  const awaits = system && !clock && loop !== undefined && failuresOf(system.conclusion).length > 0;
  const neglected = awaits
    ? ifAffordable(() => neglectedIn(system, new Probe(instance, ints), loop))
    : undefined;
  return {
    ...story,
    fixed,
    states,
    ...(neglected && { neglected }),
    failure: failure && named >= 0 ? { ...failure, state: named } : failure,
  };
}
