// Random runs of a small instance, 32 at a time. Their states are the samples.
import { Random } from '../../../support/random.js';
import { not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { looksBack } from '../../expressions/uses.js';
import { range } from '../../refute/frame.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import type { Traces, Values } from '../induction/traces.js';
import { coneOf, Lanes, nodesOf, type Cone } from './lanes.js';
import { Move } from './moves.js';
import { Block, type Layout } from './samples.js';
import { Tables } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

export class Walks {
  readonly first: Tables;
  private readonly tables: Tables;
  /** All that there is to the first state, to any state, and to the one after that. */
  private readonly initial: readonly Bit[];
  private readonly before: readonly Bit[];
  private readonly after: readonly Bit[];
  /** The cells that say which atoms there are, and what never changes. */
  private readonly fixed: readonly number[];
  private readonly present: Cone;
  private readonly observed: Cone;
  private readonly moves: readonly Move[];
  /** Those that have ever been made without the SAT solver. */
  private readonly easy = new Set<Move>();
  private readonly lanes: Lanes;
  private readonly random: Random;

  constructor(
    private readonly instances: SmallInstances,
    vocabulary: Vocabulary,
    private readonly layout: Layout,
  ) {
    const { pair, system, budget } = instances;
    const history = vocabulary.predicates.filter(({ formula }) => looksBack(formula));
    const stateOf = (traces: Traces, time: number): Bit[] => [
      ...traces.state(time),
      ...history.flatMap((one) => traces.table(one, time)),
    ];
    this.random = new Random(`walks ${instances.size}${process.env.SEED ?? ''}`);
    this.first = new Tables(instances.run(1), 0, vocabulary, layout);
    this.tables = new Tables(pair, 0, vocabulary, layout);
    [this.initial, this.before, this.after] = [
      stateOf(this.first.traces, 0),
      stateOf(pair, 0),
      stateOf(pair, 1),
    ];
    this.fixed = vocabulary.predicates.flatMap(({ isBasic, isStatic }, predicate) => {
      const [from, to] = layout.offsets.slice(predicate);
      return isBasic && isStatic ? range(from, to) : [];
    });
    this.present = coneOf(pair.circuit, this.before);
    const known = new Set(nodesOf(this.present));
    this.observed = coneOf(pair.circuit, this.tables.cells, (node) => known.has(node));
    this.moves = system.events.map((event) => new Move(instances, event, known, this.after));
    this.lanes = new Lanes(pair.circuit, this.random, budget);
  }

  /** At random; or with the atoms of a state, and what never changes in it. */
  firstStates(like?: Int32Array): Block {
    const count = like ? 2 : inference.walk.starts;
    return this.blockOf(Array.from({ length: count }, () => this.start(like) ?? []).flat());
  }

  /** To start from, if these are solutions of `first`. */
  blockOf(solutions: readonly Values[]): Block {
    const { first, initial, layout } = this;
    const block = new Block(layout, first.cells.length + initial.length);
    for (const values of solutions)
      block.add(
        Int32Array.from([...first.cells, ...initial], (bit) => Number(values(bit))),
        1,
      );
    return block;
  }

  /** The states of the block, whose lanes must be the first ones, and some that follow them. */
  *walk(from: Block): Generator<Block> {
    const { random, lanes, tables, layout } = this;
    const count = 32 - Math.clz32(from.lanes);
    if (count === 0) return;
    yield from;
    const state = from.words.slice(tables.cells.length);
    for (let full = count; full < 32; full *= 2)
      for (let i = 0; i < state.length; i++) state[i] |= state[i] << full;
    // Each run has its own odds, since an event that is always possible can crowd out the rest.
    const drawn = this.moves.flatMap((move) => new Array<Move>(1 << random.below(3)).fill(move));
    const rounds = inference.walk.rounds * this.moves.length;
    for (
      let round = 0, idle = 0, [changed, unseen] = [-1, 0];
      round < rounds && idle < 2 * drawn.length;
      round++
    ) {
      if (changed !== 0) lanes.solve(this.present, this.before, state);
      if (unseen !== 0 && (round % inference.walk.between === 0 || idle > 0)) {
        const block = new Block(layout, from.words.length);
        block.words.set(state, tables.cells.length);
        lanes.solve(this.observed, []);
        tables.cells.forEach((bit, i) => (block.words[i] = lanes.truth[bit]));
        block.lanes = this.before.reduce((same, bit, i) => same & ~(lanes.truth[bit] ^ state[i]), unseen);
        unseen = 0;
        yield block;
      }
      unseen |= changed = this.make(random.pick(drawn), state);
      idle = changed === 0 ? idle + 1 : 0;
    }
  }

  /** Makes the move in some lanes, and returns those whose state has changed. */
  private make(move: Move, state: Int32Array): number {
    const { lanes, after } = this;
    const { possible, made } = move.make(lanes);
    let changed = 0;
    for (let i = 0; i < after.length && made !== 0; i++) {
      const flips = (state[i] ^ lanes.truth[after[i]]) & made;
      state[i] ^= flips;
      changed |= flips;
    }
    if (made !== 0) this.easy.add(move);
    return this.easy.has(move) || possible === 0 ? changed : this.solve(move, state, possible & -possible);
  }

  /** Makes the move in one lane, by the SAT solver. */
  private solve({ bit }: Move, state: Int32Array, lane: number): number {
    const { pair } = this.instances;
    const pinned = this.before.map((one, i) => (state[i] & lane ? one : not(one)));
    const choices = [...this.random.shuffled(pair.witnesses), ...pair.scattered()];
    const values = pair.satisfy([bit, ...pinned], inference.variant, choices);
    if (typeof values === 'string') return 0;
    this.after.forEach((one, i) => (state[i] = values(one) ? state[i] | lane : state[i] & ~lane));
    return lane;
  }

  private start(like?: Int32Array): Values | undefined {
    const { first, random, layout } = this;
    const atoms = layout.sizes.flatMap((size, sort) => {
      const count = size - Math.max(0, random.below(size + 1) - 1);
      return first.present(sort).map((bit, i) => (i < count ? bit : not(bit)));
    });
    const density = 1 + random.below(3);
    const tuples = this.initial
      .filter((bit) => bit > TRUE)
      .map((bit) => (random.below(4) < density ? bit : not(bit)));
    const values = first.traces.satisfy([first.traces.initial], inference.run, [
      ...(like ? this.fixed.map((i) => first.cells[i] ^ like[i] ^ 1) : atoms),
      ...random.shuffled(tuples),
    ]);
    return typeof values === 'string' ? undefined : values;
  }
}
