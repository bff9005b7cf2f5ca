// Questions about formulas of a system, answered in its small instances.
import type { Expr, IntegerProfile } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { not, TRUE, type Bit } from '../../refute/sat/circuit.js';
import { inference } from '../budgets.js';
import type { Budget } from '../search/solver.js';
import { formulaOf, type Event } from './events.js';
import { looksBack } from './expressions.js';
import type { System } from './system.js';
import { Traces, type Values } from './traces.js';

/** For a question that cannot be passed over. */
const found = (answer: ReturnType<Traces['satisfy']>): Values | undefined => {
  if (answer === 'unknown') throw new Limit('the search for an invariant met a question that is too hard');
  return answer === 'unsatisfiable' ? undefined : answer;
};

export class SmallInstances {
  /** Any state and the one after it. */
  readonly pair: Traces;
  private readonly runs = new Map<number, Traces>();
  private readonly events = new Map<Event, Expr>();

  constructor(
    readonly system: System,
    private readonly ints: IntegerProfile,
    readonly size: number,
    readonly budget: Budget,
    private readonly about: readonly Expr[],
  ) {
    this.pair = this.stretch(2);
  }

  /** Any so many states in a row. */
  stretch(states: number): Traces {
    const { system, size } = this;
    const remembers = [...this.about, ...system.laws.map(({ formula }) => formula)].some(looksBack);
    return new Traces(
      system,
      this.ints,
      { size, states, unknown: remembers ? inference.past : 0 },
      this.budget,
    );
  }

  /** The first so many states. */
  run(states: number): Traces {
    if (!this.runs.has(states))
      this.runs.set(
        states,
        new Traces(this.system, this.ints, { size: this.size, states, unknown: 0 }, this.budget),
      );
    return this.runs.get(states)!;
  }

  /** A run that breaks one of the formulas, with how many of its states are reached. */
  violation(
    formulas: readonly Expr[],
    states: number,
  ): { traces: Traces; values: Values; reached: number } | undefined {
    const traces = this.run(states);
    const { circuit, times } = traces;
    const reaches: Bit[] = [TRUE];
    for (const time of times.slice(0, -1)) reaches.push(circuit.and(reaches[time], traces.step(time)));
    const broken = times.map((time) =>
      circuit.and(reaches[time], not(circuit.all(formulas.map((one) => traces.bit(one, time))))),
    );
    const values = traces.satisfy([traces.initial, circuit.any(broken)], inference.run, true);
    return typeof values === 'string'
      ? undefined
      : { traces, values, reached: reaches.filter(values).length };
  }

  /** A step from a state with `known`, which ends without one of `after`, or itself goes against one of `during`. */
  escape(
    known: readonly Expr[],
    after: readonly Expr[],
    during: readonly Expr[],
    event?: Event,
  ): Values | undefined {
    const { pair } = this;
    if (event && !this.events.has(event)) this.events.set(event, formulaOf(event));
    const kept = [...after.map((one) => pair.bit(one, 1)), ...during.map((one) => pair.bit(one, 0))];
    const bits = [
      ...known.map((one) => pair.bit(one, 0)),
      pair.step(0, event && this.events.get(event)),
      not(pair.circuit.all(kept)),
    ];
    return found(pair.satisfy(bits, inference.step));
  }

  /** A state with `known` and without the formula. */
  exception(known: readonly Expr[], formula: Expr): Values | undefined {
    const { pair } = this;
    return found(
      pair.satisfy([...known.map((one) => pair.bit(one, 0)), not(pair.bit(formula, 0))], inference.step),
    );
  }
}
