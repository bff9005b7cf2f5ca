// A seeded sample of a model's small instances, kept 32 to a word so that a circuit can run on all of them at once.
// It is drawn chunk by chunk as claims need it, and is the same whichever claims came before.
import { Random } from '../../support/random.js';
import type { IntegerProfile } from '../frontend/model.js';
import { pool } from './budgets.js';
import type { Bounds, Frame } from './frame.js';
import { translateRules, type Rules } from './rules.js';
import { Circuit, not, TRUE, type Bit } from './circuit/circuit.js';
import { encode, type Encoding } from './circuit/clauses.js';
import { LANES, setIn, simulate, WORDS, type Lanes } from './circuit/simulate.js';
import { movesOf, type Move } from './shrink.js';
import type { Witness } from './translate.js';

export interface Chunk {
  readonly values: Lanes;
  /** The lanes that hold an instance, and how many inputs are true in each. */
  readonly lanes: readonly number[];
  readonly weights: readonly number[];
}

export class Pool {
  readonly frame: Frame;
  readonly witnesses: readonly Witness[];
  readonly moves: readonly Move[];
  /** Those of the lanes that hold an instance of the model. */
  readonly obeying: (values: Lanes, lanes: readonly number[]) => number[];
  private readonly encoding: Encoding;
  private readonly inputs: Bit[] = [];
  private readonly chunks: Chunk[] = [];
  private exhausted = false;
  private readonly random = new Random('pool');

  constructor(rules: Rules, bounds: Bounds, ints: IntegerProfile) {
    const circuit = new Circuit(pool.modelWork);
    const { frame, translator, obeyed } = translateRules(rules, bounds, ints, circuit);
    this.frame = frame;
    this.witnesses = translator.witnesses;
    this.moves = movesOf(frame);
    this.obeying = (values, lanes) => simulate(circuit, obeyed, values, lanes);
    this.encoding = encode(circuit, obeyed);
    for (let node = 1; node < circuit.size; node++) if (circuit.left[node] === 0) this.inputs.push(2 * node);
  }

  get drawn(): number {
    return this.chunks.length;
  }

  /** Undefined once the budget for drawing is spent. */
  chunk(index: number): Chunk | undefined {
    while (index >= this.chunks.length && !this.exhausted) this.chunks.push(this.draw());
    return this.chunks[index];
  }

  private draw(): Chunk {
    const { inputs, encoding } = this;
    const { solver } = encoding;
    const values = new Int32Array(((inputs.at(-1) ?? 0) / 2 + 1) * WORDS);
    const weights: number[] = [];
    const lastStep = solver.steps + pool.stepsAChunk;
    for (let lane = 0; lane < LANES && solver.steps < lastStep; lane++) {
      this.exhausted =
        solver.steps > pool.solverSteps ||
        solver.solve(pool.stepsAnInstance, this.wishes()) !== 'satisfiable';
      if (this.exhausted) break;
      let weight = 0;
      for (const input of inputs) {
        if (!encoding.holds(input)) continue;
        setIn(values, input, lane);
        weight++;
      }
      weights.push(weight);
    }
    return { values, lanes: weights.map((_, lane) => lane), weights };
  }

  /** A random instance, of which the solver keeps as much as the rules allow. Each relation has its own density. */
  private wishes(): number[] {
    const { relations, topLevel, loop } = this.frame;
    const wishes: Bit[] = [this.random.pick(loop)];
    for (const [name, states] of relations) {
      const densities = topLevel.includes(name) ? pool.atomDensities : pool.tupleDensities;
      const density = this.random.pick(densities);
      const change = 1 / (1 + this.random.below(4));
      const wanted: boolean[] = [];
      for (const { bits } of states) {
        const start = wishes.length;
        bits.forEach((bit, i) => {
          if (i === wanted.length || this.random.next() < change) wanted[i] = this.random.next() < density;
          // Shuffled, so that `one` and `lone` do not always settle on the first tuple.
          const place = start + this.random.below(i + 1);
          wishes.push(wishes[place]);
          wishes[place] = wanted[i] ? bit : not(bit);
        });
      }
    }
    return wishes.filter((bit) => bit > TRUE).map(this.encoding.literal);
  }
}
