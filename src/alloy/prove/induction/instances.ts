// Questions about formulas of a system, answered in its small instances.
import type { Expr, IntegerProfile } from '../../frontend/model.js';
import { Limit } from '../../refute/limit.js';
import { not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import type { Event } from './events.js';
import { looksBack } from '../../expressions/uses.js';
import { reachOf, type System } from './system.js';
import { Traces, type Values } from './traces.js';

export interface Goals {
  /** Of each state, and of each step. */
  readonly states: readonly Expr[];
  readonly steps: readonly Expr[];
  /** They are what an argument for liveness needs, and nobody wrote them. */
  readonly areMeans?: boolean;
}

/** For a question that cannot be passed over. */
const found = (answer: ReturnType<Traces['satisfy']>): Values | undefined => {
  if (answer === 'unknown') throw new Limit('the search for an invariant met a question that is too hard');
  return answer === 'unsatisfiable' ? undefined : answer;
};

export function unlessLimited<A>(otherwise: A, ask: () => A): A {
  try {
    return ask();
  } catch (error) {
    if (error instanceof Limit) return otherwise;
    throw error;
  }
}

export class SmallInstances {
  /** Any state and the one after it. */
  readonly pair: Traces;
  private readonly runs = new Map<number, Traces>();
  private readonly events = new Map<Event, Bit>();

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

  /** That the step of the pair is this event. */
  firing(event: Event): Bit {
    if (!this.events.has(event)) this.events.set(event, this.pair.step(0, event.formula));
    return this.events.get(event)!;
  }

  /** A run that breaks one of the formulas, with how many of its states are reached. A formula may be about a step. */
  violation(
    formulas: readonly Expr[],
    states: number,
    steps = inference.run,
  ): { traces: Traces; values: Values; reached: number } | undefined {
    const traces = this.run(states);
    const { circuit, times } = traces;
    const reaches: Bit[] = [TRUE];
    for (const time of times.slice(0, -1)) reaches.push(circuit.and(reaches[time], traces.step(time)));
    const broken = formulas.flatMap((formula) =>
      reaches
        .slice(reachOf(formula, this.system.clock))
        .map((reached, time) => circuit.and(reached, not(traces.bit(formula, time)))),
    );
    const values = traces.satisfy(
      [traces.least, traces.initial, circuit.any(broken)],
      steps,
      traces.scattered(),
    );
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
    steps = inference.step,
  ): Values | undefined {
    const { pair } = this;
    const kept = [...after.map((one) => pair.bit(one, 1)), ...during.map((one) => pair.bit(one, 0))];
    const bits = [
      pair.least,
      ...known.map((one) => pair.bit(one, 0)),
      event ? this.firing(event) : pair.circuit.any(this.system.events.map((one) => this.firing(one))),
      not(pair.circuit.all(kept)),
    ];
    return found(pair.satisfy(bits, steps));
  }

  /** The most of the candidates that are inductive with the goals (Houdini); nothing, if the goals then are not. */
  inductive(candidates: readonly Expr[], goals: Goals): Expr[] | undefined {
    let lemmas = [...candidates];
    for (let run; lemmas.length > 0 && (run = this.violation(lemmas, 1));) {
      const { traces, values } = run;
      lemmas = lemmas.filter((lemma) => values(traces.bit(lemma, 0)));
    }
    for (;;) {
      const invariant = [...goals.states, ...lemmas];
      const values = this.escape(invariant, invariant, goals.steps);
      if (!values) return lemmas;
      const kept =
        (time: number) =>
        (one: Expr): boolean =>
          values(this.pair.bit(one, time));
      if (!goals.states.every(kept(1)) || !goals.steps.every(kept(0))) return undefined;
      lemmas = lemmas.filter(kept(1));
    }
  }

  /** Whether the invariant is inductive here and gives the goals, or it is too hard to show otherwise. */
  bearOut(invariant: readonly Expr[], goals: Goals): boolean {
    return unlessLimited(
      true,
      () =>
        goals.states.every((goal) => invariant.includes(goal) || !this.exception(invariant, goal)) &&
        !this.escape(invariant, invariant, goals.steps) &&
        !this.violation(invariant, 1),
    );
  }

  /** A state with `known` and without the formula. */
  exception(known: readonly Expr[], formula: Expr): Values | undefined {
    const { pair } = this;
    return found(
      pair.satisfy(
        [pair.least, ...known.map((one) => pair.bit(one, 0)), not(pair.bit(formula, 0))],
        inference.step,
      ),
    );
  }
}
