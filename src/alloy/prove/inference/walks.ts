// Random runs of a small instance, 32 at a time. Their states are the samples.
import { Random } from '../../../support/random.js';
import { not, TRUE, type Bit } from '../../refute/circuit/circuit.js';
import { looksBack } from '../../expressions/uses.js';
import { inference } from '../budgets.js';
import type { SmallInstances } from '../induction/instances.js';
import type { Traces, Values } from '../induction/traces.js';
import { coneOf, conjunctsOf, Lanes, type Cone } from './lanes.js';
import { Block, type Layout } from './samples.js';
import { Tables } from './tables.js';
import type { Vocabulary } from './vocabulary.js';

interface Move {
  readonly bit: Bit;
  /** For each parameter, an input for each atom. */
  readonly parameters: readonly (readonly Bit[])[];
  /** The conjuncts that say nothing of the next state: what they need of this one, and what depends on the parameters. */
  readonly guards: readonly Bit[];
  readonly fixed: Cone;
  readonly varying: Cone;
  /** The others, with the declarations. */
  readonly effects: readonly Bit[];
  readonly rest: Cone;
  /** Whether it has ever been made without the SAT solver. */
  isEasy: boolean;
}

const nodesOf = ({ inputs, gates }: Cone): number[] => [...inputs, ...gates.filter((_, i) => i % 3 === 0)].map((bit) => bit >> 1);

export class Walks {
  readonly first: Tables;
  private readonly tables: Tables;
  /** All that there is to the first state, to any state, and to the one after that. */
  private readonly initial: readonly Bit[];
  private readonly before: readonly Bit[];
  private readonly after: readonly Bit[];
  private readonly present: Cone;
  private readonly observed: Cone;
  private readonly moves: readonly Move[];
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
    this.random = new Random(`walks ${instances.size}`);
    this.first = new Tables(instances.run(1), 0, vocabulary, layout);
    this.tables = new Tables(pair, 0, vocabulary, layout);
    [this.initial, this.before, this.after] = [stateOf(this.first.traces, 0), stateOf(pair, 0), stateOf(pair, 1)];
    this.present = coneOf(pair.circuit, this.before);
    const known = new Set(nodesOf(this.present));
    this.observed = coneOf(pair.circuit, this.tables.cells, (node) => known.has(node));
    this.moves = system.events.map((event) => this.moveOf(instances.firing(event), known));
    this.lanes = new Lanes(pair.circuit, this.random, budget);
  }

  firstStates(): Block {
    return this.blockOf(Array.from({ length: inference.walk.starts }, () => this.start() ?? []).flat());
  }

  /** To start from, if these are solutions of `first`. */
  blockOf(solutions: readonly Values[]): Block {
    const { first, initial, layout } = this;
    const block = new Block(layout, first.cells.length + initial.length);
    for (const values of solutions) block.add(Int32Array.from([...first.cells, ...initial], (bit) => Number(values(bit))), 1);
    return block;
  }

  /** The states of the block, whose lanes must be the first ones, and some that follow them. */
  *walk(from: Block): Generator<Block> {
    const { random, lanes, tables, layout } = this;
    const count = 32 - Math.clz32(from.lanes);
    if (count === 0) return;
    yield from;
    const state = from.words.slice(tables.cells.length);
    for (let full = count; full < 32; full *= 2) for (let i = 0; i < state.length; i++) state[i] |= state[i] << full;
    // Each run has its own odds, since an event that is always possible can crowd out the rest.
    const drawn = this.moves.flatMap((move) => new Array<Move>(1 << random.below(3)).fill(move));
    const rounds = inference.walk.rounds * this.moves.length;
    for (let round = 0, idle = 0, [changed, unseen] = [-1, 0]; round < rounds && idle < 2 * drawn.length; round++) {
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

  private moveOf(bit: Bit, known: ReadonlySet<number>): Move {
    const { pair } = this.instances;
    const { circuit } = pair;
    const isKnown = (node: number): boolean => known.has(node);
    const conjuncts = conjunctsOf(circuit, [bit]);
    const whole = coneOf(circuit, conjuncts, isKnown);
    const inputs = new Set(whole.inputs);
    const parameters = pair.parameters.filter((choices) => choices.some((one) => inputs.has(one)));
    const chosen = new Set(parameters.flat().map((one) => one >> 1));
    /** The nodes of a cone that depend on these inputs. */
    const above = ({ gates }: Cone, starts: readonly Bit[]): Set<number> => {
      const nodes = new Set(starts.map((one) => one >> 1));
      for (let i = 0; i < gates.length; i += 3)
        if (nodes.has(gates[i + 1] >> 1) || nodes.has(gates[i + 2] >> 1)) nodes.add(gates[i] >> 1);
      return nodes;
    };
    const declared = conjunctsOf(circuit, [pair.root]);
    const all = coneOf(circuit, [...conjuncts, ...declared], isKnown);
    const open = above(all, all.inputs.filter((one) => !chosen.has(one >> 1)));
    const moving = above(whole, parameters.flat());
    const guards = conjuncts.filter((one) => !open.has(one >> 1));
    const guarding = nodesOf(coneOf(circuit, guards, isKnown));
    const effects = [...conjuncts, ...declared].filter((one) => open.has(one >> 1));
    const settled = new Set([...known, ...guarding, ...chosen]);
    return {
      bit,
      parameters,
      guards,
      fixed: coneOf(circuit, guarding.filter((node) => !moving.has(node)).map((node) => 2 * node), isKnown),
      varying: coneOf(circuit, guards, (node) => !moving.has(node)),
      effects,
      rest: coneOf(circuit, [...effects, ...this.after], (node) => settled.has(node)),
      isEasy: false,
    };
  }

  /** Makes the move in some lanes, and returns those whose state has changed. */
  private make(move: Move, state: Int32Array): number {
    const { lanes, after } = this;
    let enabled = 0;
    lanes.evaluate(move.fixed);
    for (let tries = move.parameters.length > 0 ? inference.walk.tries : 1; tries > 0 && enabled !== -1; tries--) {
      for (const choices of move.parameters) this.draw(choices, enabled);
      lanes.evaluate(move.varying);
      enabled = lanes.allow(move.guards);
    }
    if (enabled !== 0) lanes.solve(move.rest, move.effects);
    const made = enabled & lanes.allow(move.effects);
    let changed = 0;
    for (let i = 0; i < after.length && made !== 0; i++) {
      const flips = (state[i] ^ lanes.truth[after[i]]) & made;
      state[i] ^= flips;
      changed |= flips;
    }
    move.isEasy ||= changed !== 0;
    return move.isEasy || made !== 0 ? changed : this.solve(move, state, enabled & -enabled || 1);
  }

  /** One atom in each lane but those to `keep`. */
  private draw(choices: readonly Bit[], keep: number): void {
    const { lanes } = this;
    const shares = [~keep];
    while (shares.length < choices.length) {
      const word = lanes.word();
      for (let i = 0, { length } = shares; i < length; i++) shares[i] ^= shares[length + i] = shares[i] & word;
    }
    const turn = lanes.word() >>> 1;
    for (let i = 0; i < choices.length; i++) {
      const bit = choices[(turn + i) % choices.length];
      lanes.set(bit, (lanes.truth[bit] & keep) | shares[i] | (shares[i + choices.length] ?? 0));
    }
    this.instances.budget.steps -= 4 + choices.length;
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

  private start(): Values | undefined {
    const { first, random, layout } = this;
    const atoms = layout.sizes.flatMap((size, sort) => {
      const count = size - Math.max(0, random.below(size + 1) - 1);
      return first.present(sort).map((bit, i) => (i < count ? bit : not(bit)));
    });
    const density = 1 + random.below(3);
    const tuples = this.initial.filter((bit) => bit > TRUE).map((bit) => (random.below(4) < density ? bit : not(bit)));
    const values = first.traces.satisfy([first.traces.initial], inference.run, [...atoms, ...random.shuffled(tuples)]);
    return typeof values === 'string' ? undefined : values;
  }
}
