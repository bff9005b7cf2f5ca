// Some runs of a design's small instances, and what formulas say of their steps, 32 runs to a word. They prove nothing.
import { Random } from '../../../support/random.js';
import type { Column, Expr, Variable } from '../../frontend/model.js';
import { and, is, make, mention, truth, use } from '../../expressions/build.js';
import { structureOf } from '../../expressions/structure.js';
import { usesOf } from '../../expressions/uses.js';
import { FALSE, not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { Limit } from '../../refute/limit.js';
import { liveness } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import type { Traces, Values } from '../induction/traces.js';
import { isRanged, over, rangeOf, topFor } from './ranges.js';

/** A bit for each state of each run: the words of the first state, then those of the second, and so on. */
export type Steps = readonly number[];
export type Valuation = ReadonlyMap<Variable, number>;

/** What has been said of a formula since the last run was added, by the atoms of its variables. */
interface Said {
  readonly variables: readonly Variable[];
  readonly steps: Map<number, Steps>;
}

/** A formula that is not taken apart: by the atoms of its variables, its bit in each state. */
interface Table {
  readonly bits: ReadonlyMap<number, readonly Bit[]>;
  readonly steps: Map<number, Steps>;
}

export class Runs {
  private readonly traces: Traces;
  private readonly reached: Bit[] = [];
  private count = 0;
  /** By word: the value of each node of the circuit, and how many of those are up to date. */
  private readonly nodes: { values: Int32Array; known: number }[] = [];
  private readonly tables = new Map<string, Table>();
  private readonly leaves = new WeakMap<Expr, Table>();
  private readonly ranges = new WeakMap<Variable, Expr>();
  private said = new WeakMap<Expr, Said>();

  private readonly states = liveness.runs.lengths.at(-1)! + 1;

  constructor(private readonly instances: SmallInstances) {
    const traces = (this.traces = instances.run(this.states));
    for (const time of traces.times.slice(0, -1))
      this.reached.push(traces.circuit.and(this.reached.at(-1) ?? traces.initial, traces.step(time)));
    const random = new Random('runs');
    const { events, model } = instances.system;
    const any = <A>(items: readonly A[]): A => items[random.below(items.length)];
    const tops = model.signatures.filter(
      ({ parent, subsetOf, variable }) => !parent && !subsetOf && !variable,
    );
    const fullest = tops.flatMap((top) => [...traces.relation(mention(top), 0).bits]);
    const lengths = liveness.runs.lengths.toReversed();
    for (let i = 0; i < liveness.runs.random && lengths.length > 0; i++) {
      const times = traces.times.slice(0, lengths[0]);
      const plan = times.map((time) => traces.step(time, any(events).formula));
      const choices = traces.parameters.map(({ choices }) => any([...choices.bits]) ?? TRUE);
      const wishes = [
        this.reached[times.length - 1],
        ...(i % 2 === 0 ? fullest : []),
        ...plan,
        ...choices,
        ...traces.scattered(),
      ];
      const values = traces.satisfy([this.reached[0]], liveness.runs.steps, wishes);
      if (typeof values === 'string') lengths.shift();
      else this.add(values);
    }
  }

  /** The states from which a run takes a step. */
  get all(): Steps {
    return this.gathered(this.reached);
  }

  atomsOf(column: Column): readonly number[] {
    return typeof column === 'object'
      ? this.traces.atomsOf(column)
      : this.traces.relation(make(column === 'Int' ? column : 'atoms', []), 0).keys;
  }

  /** That a variable has an atom of its range. */
  typing(variable: Variable): Expr {
    if (!this.ranges.has(variable)) {
      const range = rangeOf(variable);
      this.ranges.set(variable, is(range, 'atoms') ? truth : make('in', [use(variable), range]));
    }
    return this.ranges.get(variable)!;
  }

  /** Where it holds. It may look one state ahead, and its free variables are ranged. */
  of(formula: Expr, valuation: Valuation): Steps {
    let said = this.said.get(formula);
    if (!said) this.said.set(formula, (said = { variables: [...usesOf(formula).free], steps: new Map() }));
    let key = 0;
    for (const variable of said.variables) key = key * BASE + valuation.get(variable)!;
    let steps = said.steps.get(key);
    if (!steps) said.steps.set(key, (steps = this.evaluate(formula, valuation, key)));
    return steps;
  }

  /** Adds a run in which a step breaks the closed formula, if one is found. */
  refute(formula: Expr): boolean {
    const { traces, reached } = this;
    return liveness.runs.lengths.some((length) => {
      const broken = reached
        .slice(0, length)
        .map((bit, time) => traces.circuit.and(bit, not(traces.bit(formula, time))));
      const values = traces.satisfy([traces.least, traces.circuit.any(broken)], liveness.runs.refuting);
      if (typeof values !== 'string') this.add(values);
      return typeof values !== 'string';
    });
  }

  spend(steps: number): void {
    if ((this.instances.budget.steps -= steps) <= 0)
      throw new Limit('the search for a rank ran out of steps');
  }

  private add(values: Values): void {
    if (this.count === liveness.runs.most) throw new Limit('the search for a rank needed too many runs');
    const { left, size } = this.traces.circuit;
    const word = this.grown(this.count >> 5);
    for (let node = 1; node < size; node++)
      if (left[node] === FALSE && values(2 * node)) word.values[node] |= 1 << this.count;
    word.known = 1;
    this.count++;
    this.said = new WeakMap();
    for (const { steps } of this.tables.values()) steps.clear();
  }

  private grown(word: number): { values: Int32Array; known: number } {
    const [nodes, { size }] = [
      (this.nodes[word] ??= { values: new Int32Array(0), known: 1 }),
      this.traces.circuit,
    ];
    if (nodes.values.length < size) {
      const values = new Int32Array(2 * size);
      values.set(nodes.values);
      nodes.values = values;
    }
    return nodes;
  }

  private gathered(bits: readonly Bit[]): Steps {
    const { left, right, size } = this.traces.circuit;
    const [steps, words] = [this.none, this.nodes.length];
    for (let word = 0; word < words; word++) {
      const nodes = this.grown(word);
      const value = (bit: Bit): number => nodes.values[bit >> 1] ^ -(bit & 1);
      this.spend((size - nodes.known + bits.length) >> 3);
      for (let node = nodes.known; node < size; node++)
        if (left[node] !== FALSE) nodes.values[node] = value(left[node]) & value(right[node]);
      nodes.known = size;
      const used = this.count - 32 * word >= 32 ? -1 : (1 << this.count) - 1;
      bits.forEach((bit, time) => (steps[time * words + word] = value(bit) & used));
    }
    return steps;
  }

  private get none(): number[] {
    this.spend(liveness.runs.operation);
    return new Array<number>(this.states * this.nodes.length).fill(0);
  }

  private evaluate(formula: Expr, valuation: Valuation, key: number): Steps {
    if (is(formula, 'after'))
      return this.of(formula.args[0], valuation)
        .slice(this.nodes.length)
        .concat(this.nodes.map(() => 0));
    if (is(formula, 'iff')) {
      const [a, b] = formula.args.map((arg) => this.of(arg, valuation));
      return a.map((word, i) => ~(word ^ b[i]));
    }
    if (is(formula, 'and', 'or', 'not', 'implies', 'true', 'false')) {
      const [{ op, args }, steps] = [formula, this.none];
      args.forEach((arg, k) => {
        const [part, flip] = [this.of(arg, valuation), op === 'or' || (op === 'implies' && k === 1) ? 0 : -1];
        for (let i = 0; i < steps.length; i++) steps[i] |= part[i] ^ flip;
      });
      return op === 'and' || op === 'true' ? denied(steps) : steps;
    }
    if (!isOwnQuantifier(formula)) return this.leaf(formula, key);
    const [steps, flip] = [this.none, formula.quantifier === 'all' ? -1 : 0];
    const variables = formula.declarations.flatMap((declaration) => declaration.variables);
    for (const { valuation: inner, steps: within } of this.extended(
      { valuation, steps: denied(steps) },
      variables,
    )) {
      const body = this.of(formula.body, inner);
      for (let i = 0; i < steps.length; i++) steps[i] |= within[i] & (body[i] ^ flip);
    }
    return flip ? denied(steps) : steps;
  }

  /** With each choice of atoms for more variables, and the steps that have those atoms. */
  extended(world: World, variables: readonly Variable[]): World[] {
    return variables.reduce(
      (worlds, variable) =>
        worlds.flatMap(({ valuation, steps }) =>
          this.atomsOf(topFor(variable)).flatMap((atom) =>
            this.where({ valuation: new Map(valuation).set(variable, atom), steps }, this.typing(variable)),
          ),
        ),
      [world],
    );
  }

  /** Those of its steps that have the formula, unless there are none. */
  where({ valuation, steps }: World, formula: Expr): World[] {
    const holding = this.of(formula, valuation);
    const kept = this.none;
    let any = 0;
    for (let i = 0; i < kept.length; i++) any |= kept[i] = steps[i] & holding[i];
    return any ? [{ valuation, steps: kept }] : [];
  }

  private leaf(formula: Expr, key: number): Steps {
    if (!this.leaves.has(formula)) {
      const variables = [...usesOf(formula).free];
      const name = structureOf(over('all', variables, formula)).key;
      if (!this.tables.has(name)) this.tables.set(name, this.tabulate(formula, variables));
      this.leaves.set(formula, this.tables.get(name)!);
    }
    const { bits, steps } = this.leaves.get(formula)!;
    if (!steps.has(key)) steps.set(key, this.gathered(bits.get(key) ?? []));
    return steps.get(key)!;
  }

  private tabulate(formula: Expr, variables: readonly Variable[]): Table {
    const { traces } = this;
    // A copy, since the formula itself may have been translated for one polarity alone.
    const whole = over('comprehension', variables, and([formula, truth]));
    const bits = new Map<number, Bit[]>();
    for (const time of traces.times.slice(0, this.states - usesOf(formula).ahead)) {
      const tuples =
        variables.length > 0 ? traces.tuples(whole, time) : [{ atoms: [], bit: traces.bit(whole, time) }];
      for (const { atoms, bit } of tuples) {
        const key = atoms.reduce((sofar, atom) => sofar * BASE + atom, 0);
        if (!bits.has(key)) bits.set(key, new Array<Bit>(this.states).fill(FALSE));
        bits.get(key)![time] = bit;
      }
    }
    return { bits, steps: new Map() };
  }
}

/** Some steps of the runs, seen with these atoms for the variables. */
export interface World {
  readonly valuation: Valuation;
  readonly steps: Steps;
}

/** More than any small instance has atoms. */
const BASE = 512;

const denied = (steps: Steps): Steps => steps.map((word) => ~word);

const isOwnQuantifier = (formula: Expr): formula is Expr & { kind: 'quantified' } =>
  formula.kind === 'quantified' &&
  (formula.quantifier === 'all' || formula.quantifier === 'some') &&
  isRanged(formula.declarations[0].variables[0]);
