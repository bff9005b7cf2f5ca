// The states from which random runs set out.
import type { Random } from '../../../support/random.js';
import { looksBack } from '../../expressions/uses.js';
import type { Expr } from '../../frontend/model.js';
import { not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { range } from '../../refute/frame.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import type { Traces, Values } from '../induction/traces.js';
import { coneOf } from './lanes.js';
import { Block, type Layout } from './samples.js';
import { Tables } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

const pinned = (bits: readonly Bit[], state: readonly boolean[]): Bit[] =>
  bits.map((bit, i) => (state[i] ? bit : not(bit)));

export class Starts {
  /** Those of a first state, and of any state. */
  readonly first: Tables;
  readonly tables: Tables;
  /** All that there is to a first state, to any state, and to the one after that. */
  private readonly initial: readonly Bit[];
  readonly before: readonly Bit[];
  readonly after: readonly Bit[];
  /** The cells that say which atoms there are, and what never changes. */
  private readonly fixed: readonly number[];
  /** That all records are there. */
  private readonly records: readonly Bit[];
  /** That the step changes something. */
  private readonly moves: Bit;
  private readonly history: Vocabulary['predicates'];

  constructor(
    private readonly instances: SmallInstances,
    vocabulary: Vocabulary,
    layout: Layout,
    private readonly random: Random,
  ) {
    const { pair } = instances;
    this.history = vocabulary.predicates.filter(({ formula }) => looksBack(formula));
    this.first = new Tables(instances.run(1), 0, vocabulary, layout);
    this.tables = new Tables(pair, 0, vocabulary, layout);
    this.initial = this.stateOf(this.first.traces, 0);
    [this.before, this.after] = [this.stateOf(pair, 0), this.stateOf(pair, 1)];
    this.moves = pair.circuit.any(this.before.map((bit, i) => pair.circuit.xor(bit, this.after[i])));
    this.records = vocabulary.isRecord.flatMap((is, sort) => (is ? this.first.present(sort) : []));
    this.fixed = vocabulary.predicates.flatMap(({ isBasic, isStatic }, predicate) =>
      isBasic && isStatic ? range(layout.offsets[predicate], layout.offsets[predicate + 1]) : [],
    );
  }

  /** First states: at random, or with the atoms of a state and what never changes in it. */
  drawn(like?: Int32Array): Block {
    return this.blockOf(range(0, like ? 2 : inference.walk.starts).flatMap(() => this.draw(like) ?? []));
  }

  /** First states in which this bit of `first` holds. There may be none. */
  having(bit: Bit): Block {
    const solutions: Values[] = [];
    for (
      let values;
      solutions.length < inference.walk.starts / 2 && (values = this.draw(undefined, false, [bit]));
    )
      solutions.push(values);
    return this.blockOf(solutions);
  }

  /** The states of a run that breaks the formula, if the SAT solver soon finds one among `others`, of the same size. */
  towards(formula: Expr, others: SmallInstances): Block | undefined {
    const { states, steps } = inference.walk.aimed;
    const run = others.violation([formula], states, steps);
    return (
      run && this.blockAlong(range(0, run.reached).map((t) => this.stateOf(run.traces, t).map(run.values)))
    );
  }

  private stateOf(traces: Traces, time: number): Bit[] {
    return [...traces.state(time), ...this.history.flatMap((one) => traces.table(one, time))];
  }

  private blockOf(solutions: readonly Values[]): Block {
    const { first, initial } = this;
    const block = new Block(first.layout, first.cells.length + initial.length);
    for (const values of solutions)
      block.add(
        Int32Array.from([...first.cells, ...initial], (bit) => Number(values(bit))),
        1,
      );
    return block;
  }

  /**
   * The states of one long run. Where messages are atoms, random ones seldom fit together, so what never changes is
   * left open until a step depends on it. The run is then made again with all of that settled.
   */
  planned(rare: ReadonlySet<Bit>, like?: Int32Array): Block {
    const { instances, random, first, tables, initial, before, after } = this;
    const { pair, system } = instances;
    const start = this.draw(like, true);
    if (!start) return this.blockOf([]);
    const isStatic = before.map((bit, i) => bit === after[i]);
    const statics = new Set(
      coneOf(
        pair.circuit,
        before.filter((_, i) => isStatic[i]),
      ).inputs,
    );
    const present = (own: Tables): Bit[] => own.layout.sizes.flatMap((_, sort) => own.present(sort));
    const settled = new Set(pinned(present(tables), present(first).map(start)));
    const handicap = (bit: Bit): number =>
      rare.size > 0 && !rare.has(bit) ? inference.walk.rare.handicap : 0;
    const events = new Map(
      system.events
        .map((event) => instances.firing(event))
        .map((bit) => [bit, 1 + random.below(3) + handicap(bit)]),
    );
    const step = pair.circuit.any([...events.keys()]);
    const states = [initial.map(start)];
    while (states.length < inference.walk.plan) {
      const here = pinned(before, states.at(-1)!);
      // An event that has been rare goes first.
      const turns = [...events].map(([bit, count]) => ({ bit, turn: count * count * random.next() }));
      const values = pair.satisfy(
        [step, this.moves, ...settled, ...here.filter((_, i) => !isStatic[i])],
        inference.variant,
        [
          ...turns.sort((a, b) => a.turn - b.turn).map(({ bit }) => bit),
          ...random.shuffled(pair.witnesses),
          ...here.filter((_, i) => isStatic[i]),
        ],
      );
      if (typeof values === 'string') break;
      const event = turns.find(({ bit }) => values(bit))!.bit;
      events.set(event, events.get(event)! + 1);
      for (const bit of pair.reasonsFor(event, values)) if (statics.has(bit & ~1)) settled.add(bit);
      states.push(after.map(values));
    }
    const last = states.at(-1)!;
    const run = states.map((state) => state.map((value, i) => (isStatic[i] ? last[i] : value)));
    const again = first.traces.satisfy([first.traces.initial, ...pinned(initial, run[0])], inference.variant);
    return typeof again === 'string' ? this.blockOf([start]) : this.blockAlong(run);
  }

  /** As far as each state follows the one before by an event. */
  private blockAlong(run: readonly (readonly boolean[])[]): Block {
    const { instances, tables, before, after } = this;
    const { pair, system } = instances;
    const step = pair.circuit.any(system.events.map((event) => instances.firing(event)));
    const block = this.blockOf([]);
    for (const [i, state] of run.entries()) {
      const next = i + 1 < run.length ? [step, ...pinned(after, run[i + 1])] : [];
      const values = pair.satisfy([...pinned(before, state), ...next], inference.variant);
      if (typeof values === 'string') break;
      block.add(
        Int32Array.from([...tables.cells, ...before], (bit) => Number(values(bit))),
        1,
      );
    }
    return block;
  }

  /** With `ample`, few atoms are missing. */
  private draw(like?: Int32Array, ample = false, assumed: readonly Bit[] = []): Values | undefined {
    const { first, random } = this;
    const atoms = first.layout.sizes.flatMap((size, sort) => {
      const count = size - (ample ? Number(random.below(3) === 0) : Math.max(0, random.below(size + 1) - 1));
      return first.present(sort).map((bit, i) => (i < count ? bit : not(bit)));
    });
    const density = 1 + random.below(3);
    const tuples = this.initial
      .filter((bit) => bit > TRUE)
      .map((bit) => (random.below(4) < density ? bit : not(bit)));
    const values = first.traces.satisfy([first.traces.initial, ...assumed], inference.variant, [
      ...(like && ample ? this.records : []),
      ...(like ? this.fixed.map((i) => first.cells[i] ^ like[i] ^ 1) : atoms),
      ...random.shuffled(tuples),
    ]);
    return typeof values === 'string' ? undefined : values;
  }
}
