// Random runs of a small instance, 32 at a time. Their states are the samples.
import { bitsIn } from '../../../support/bits.js';
import { Random } from '../../../support/random.js';
import { not, type Bit } from '../../refute/circuit/circuit.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import { coneOf, Lanes, nodesOf, type Cone } from './lanes.js';
import { Move } from './moves.js';
import { Block, type Layout } from './samples.js';
import { Starts } from './starts.js';
import type { Vocabulary } from './vocabulary.js';

export class Walks {
  readonly starts: Starts;
  /** What a state is made of, and what its tables then follow from. */
  private readonly present: Cone;
  private readonly observed: Cone;
  private readonly moves: readonly Move[];
  /** Those that have ever been made without the SAT solver. */
  private readonly easy = new Set<Move>();
  /** In how many states each has been made, by its bit. */
  private readonly counts: Map<Bit, number>;
  private readonly lanes: Lanes;
  private readonly random: Random;

  constructor(
    readonly instances: SmallInstances,
    vocabulary: Vocabulary,
    layout: Layout,
  ) {
    const { pair, system, budget } = instances;
    this.random = new Random(`walks ${instances.size}`);
    const { before, after, tables } = (this.starts = new Starts(instances, vocabulary, layout, this.random));
    this.present = coneOf(pair.circuit, before);
    const known = new Set(nodesOf(this.present));
    this.observed = coneOf(pair.circuit, tables.cells, (node) => known.has(node));
    this.moves = system.events.map((event) => new Move(instances, event, known, after));
    this.counts = new Map(this.moves.map(({ bit }) => [bit, 0]));
    this.lanes = new Lanes(pair.circuit, this.random, budget);
  }

  /** The events that runs have seldom reached, as when most of them end early in a state that nothing leaves. */
  get rare(): ReadonlySet<Bit> {
    const least = Math.max(...this.counts.values()) / inference.walk.rare.ratio;
    return new Set([...this.counts].flatMap(([bit, count]) => (count < least ? bit : [])));
  }

  /** The states of the block, whose lanes must be the first ones, and some that follow them. */
  *walk(from: Block): Generator<Block> {
    if (from.lanes !== 0) yield from;
    for (let next = from, i = 0; next.lanes !== 0 && i <= inference.walk.rare.again; i++)
      next = yield* this.run(next);
  }

  /** Returns some states that rare events have led to, for other runs to go on from. */
  private *run(from: Block): Generator<Block, Block> {
    const { random, lanes, counts, rare } = this;
    const { tables, before } = this.starts;
    const words = from.words.slice();
    for (let full = bitsIn(from.lanes); full < 32; full *= 2)
      for (let i = 0; i < words.length; i++) words[i] |= words[i] << full;
    const state = words.subarray(tables.cells.length);
    const favoured = this.moves.map(({ bit }) => (rare.has(bit) ? inference.walk.rare.odds : 1));
    // Each run has its own odds, since an event that is always possible can crowd out the rest.
    const drawn = this.moves.flatMap((move, i) => new Array<Move>(favoured[i] << random.below(3)).fill(move));
    const rounds = inference.walk.rounds * favoured.reduce((sum, odds) => sum + odds, 0);
    const reached: { count: number; words: Int32Array; lane: number }[] = [];
    let [changed, unseen, sound] = [0, 0, 0];
    for (let round = 0, idle = 0; round < rounds && idle < 2 * drawn.length; round++) {
      if (changed !== 0 || sound !== -1) {
        lanes.solve(this.present, before, state);
        // A past that gives the state's history is only guessed at.
        sound = before.reduce((same, bit, i) => same & ~(lanes.truth[bit] ^ state[i]), -1);
      }
      if ((unseen & sound) !== 0 && (round % inference.walk.between === 0 || idle > 0)) {
        yield this.seen(state, unseen & sound);
        unseen = 0;
      }
      const move = random.pick(drawn);
      const count = counts.get(move.bit)!;
      unseen |= changed = this.make(move, state, sound);
      counts.set(move.bit, count + bitsIn(changed));
      if (changed !== 0 && rare.has(move.bit))
        reached.push({ count, words: words.slice(), lane: changed & -changed });
      idle = changed === 0 ? idle + 1 : 0;
    }
    const next = new Block(from.layout, words.length);
    for (const one of reached.sort((a, b) => a.count - b.count).slice(0, inference.walk.rare.states))
      next.add(one.words, one.lane);
    return next;
  }

  private seen(state: Int32Array, lanes: number): Block {
    const { cells, layout } = this.starts.tables;
    const block = new Block(layout, cells.length + state.length);
    this.lanes.solve(this.observed, []);
    for (let i = 0; i < cells.length; i++) block.words[i] = this.lanes.truth[cells[i]];
    block.words.set(state, cells.length);
    block.lanes = lanes;
    this.lanes.spend(cells.length / 8);
    return block;
  }

  /** Makes the move in some of the lanes, and returns those whose state has changed. */
  private make(move: Move, state: Int32Array, open: number): number {
    const { lanes } = this;
    const { after } = this.starts;
    const { possible, made } = move.make(lanes);
    let changed = 0;
    for (let i = 0; i < after.length && made !== 0; i++) {
      const flips = (state[i] ^ lanes.truth[after[i]]) & made & open;
      state[i] ^= flips;
      changed |= flips;
    }
    if (made !== 0) this.easy.add(move);
    return this.easy.has(move) || possible === 0 ? changed : this.solve(move, state, possible & -possible);
  }

  /** Makes the move in one lane, by the SAT solver. */
  private solve({ bit }: Move, state: Int32Array, lane: number): number {
    const { pair } = this.instances;
    const { before, after } = this.starts;
    const pinned = before.map((one, i) => (state[i] & lane ? one : not(one)));
    const choices = [...this.random.shuffled(pair.witnesses), ...pair.scattered()];
    const values = pair.satisfy([bit, ...pinned], inference.variant, choices);
    if (typeof values === 'string') return 0;
    after.forEach((one, i) => (state[i] = values(one) ? state[i] | lane : state[i] & ~lane));
    return lane;
  }
}
