// One model of the Alloy theory: its atoms, its integers, and the shape of its time.

/** A truth value; an integer, atom or time; or a relation, with one bit for each tuple. */
export type State = boolean | number | bigint;

/** A value in states 0, 1, 2, …: one entry if it never changes; else its last `period` entries repeat. */
export type Trace = readonly State[];

export interface Items {
  readonly items: readonly Value[];
}

export interface Binder {
  readonly types: readonly string[];
  readonly at: (...args: Trace[]) => Value;
}

export type Value = Trace | Items | Binder;

export const range = (n: number): number[] => {
  const numbers = [];
  for (let i = 0; i < n; i++) numbers.push(i);
  return numbers;
};

export class World {
  /** The first 2^width atoms are the Int atoms, from `min` upwards. */
  readonly min: number;
  readonly max: number;
  /** Every value in reach repeats from this state on. It grows under a quantifier over Time. */
  settled: number;
  univ: Trace = [0n];
  /** What a quantifier over relations ranges over, by arity. */
  readonly relations = new Map<number, readonly bigint[]>();
  readonly closures = new Map<bigint, bigint>();

  constructor(
    readonly atoms: number,
    readonly width: number,
    readonly prefix: number,
    readonly period: number,
    /** Fixes the functions that the theory leaves open. */
    readonly salt: number,
    /** How many states past `settled` a quantifier over Time looks. */
    readonly slack = 2 * period + 1,
  ) {
    this.min = -(2 ** (width - 1));
    this.max = -this.min - 1;
    this.settled = prefix + period;
  }

  /** The entry of a trace of this length that stands for a state. */
  fold(state: number, length: number): number {
    if (state < length) return state;
    return length === 1 ? 0 : length - this.period + ((state - length) % this.period);
  }

  at(trace: Trace, state: number): State {
    return trace[this.fold(state, trace.length)];
  }

  /** The shortest trace with these first states, of which the last `period` repeat. So equal traces are alike. */
  trace(length: number, valueIn: (state: number) => State): Trace {
    const { period } = this;
    const states = range(length === 1 ? 1 : Math.max(length, period)).map(valueIn);
    if (states.every((state) => state === states[0])) return [states[0]];
    while (states.length > period && states.at(-1) === states.at(-1 - period)) states.pop();
    return states;
  }

  pointwise(traces: readonly Trace[], combine: (states: State[]) => State): Trace {
    let length = 1;
    for (const trace of traces) length = Math.max(length, trace.length);
    if (length === 1) return [combine(traces.map((trace) => trace[0]))];
    return this.trace(length, (state) => combine(traces.map((trace) => this.at(trace, state))));
  }

  bit(tuple: readonly number[]): bigint {
    return 1n << BigInt(tuple.reduce((index, atom) => index * this.atoms + atom, 0));
  }

  relation(tuples: readonly (readonly number[])[]): bigint {
    return tuples.reduce((bits, tuple) => bits | this.bit(tuple), 0n);
  }

  tuple(index: number, arity: number): number[] {
    const atoms = Array<number>(arity);
    for (let i = arity - 1; i >= 0; i--, index = Math.floor(index / this.atoms))
      atoms[i] = index % this.atoms;
    return atoms;
  }

  tuples(relation: bigint, arity: number): number[][] {
    const digits = relation.toString(2);
    const tuples = [];
    for (let i = 0; i < digits.length; i++)
      if (digits[digits.length - 1 - i] === '1') tuples.push(this.tuple(i, arity));
    return tuples;
  }
}
