// Many questions about one circuit, which may grow between them. The solver keeps what it has learnt.
import { FALSE, not, TRUE, type Bit, type Circuit } from './circuit.js';
import { grown } from '../../../sat/propagator.js';
import { Solver, type Literal } from '../../../sat/solver.js';

/** The value of any bit in one solution. An input that is newer than the solution is false. */
export type Values = (bit: Bit) => boolean;

/** What writing one literal of a clause counts for, in the solver's steps. */
const PER_LITERAL = 10;

export class Questions {
  /** All work so far. */
  steps = 0;
  private readonly solver = new Solver(1, 256);
  /** For each node that the solver knows, its literal; else 0. */
  private literals = new Int32Array(0);
  private readonly inputs: number[] = [];
  private assumed: readonly Bit[] = [];

  /** `root` holds in every solution. */
  constructor(
    private readonly circuit: Circuit,
    root: Bit,
  ) {
    this.solver.add([TRUE]);
    this.require([root]);
  }

  /** From now on, one of these holds in every solution. */
  require(bits: readonly Bit[]): void {
    const clause = bits.filter((bit, i) => bit !== FALSE && bits.indexOf(bit) === i);
    this.steps += PER_LITERAL * bits.length;
    if (clause.some((bit) => bit === TRUE || clause.includes(not(bit)))) return;
    this.encode(clause);
    this.solver.add(clause.map((bit) => this.literal(bit)));
  }

  /** After `unsatisfiable`: assumed bits that are enough for that. */
  get core(): Bit[] {
    const core = new Set(this.solver.core());
    return this.assumed.filter((bit) => core.has(this.literal(bit)));
  }

  /** A solution with all the `assumed` bits, and with the `preferred` ones as far as that is easy. */
  ask(
    assumed: readonly Bit[],
    preferred: readonly Bit[],
    budget: number,
  ): Values | 'unsatisfiable' | 'unknown' {
    const { solver } = this;
    this.assumed = assumed;
    this.encode(assumed);
    this.encode(preferred);
    const before = solver.steps;
    const [wanted, given] = [preferred, assumed].map((bits) => bits.map((bit) => this.literal(bit)));
    const answer = solver.solve(budget, wanted, given);
    this.steps += solver.steps - before;
    return answer === 'satisfiable' ? this.solution() : answer;
  }

  private literal(bit: Bit): Literal {
    return this.literals[bit >> 1] ^ (bit & 1);
  }

  /** Defines each bit in both directions. A gate that serves one other gate alone is merged into that. */
  private encode(bits: readonly Bit[]): void {
    if (this.circuit.size > this.literals.length) this.literals = grown(this.literals, this.circuit.size);
    const { solver, literals } = this;
    if (bits.every((bit) => bit <= TRUE || literals[bit >> 1] !== 0)) return;
    const { left, right } = this.circuit;
    const seen = new Set<number>();
    const merged = new Set<number>();
    const visit = (bit: Bit, plain: boolean): void => {
      const node = bit >> 1;
      if (node === 0 || literals[node] !== 0) return;
      if (plain && !seen.has(node) && left[node] !== 0) merged.add(node);
      else merged.delete(node);
      seen.add(node);
    };
    for (const bit of bits) visit(bit, false);
    for (const node of seen)
      if (left[node] !== 0) for (const bit of [left[node], right[node]]) visit(bit, (bit & 1) === 0);
    const nodes = Int32Array.from(seen).sort();
    for (const node of nodes) {
      if (merged.has(node)) continue;
      const gate = (literals[node] = solver.fresh());
      if (left[node] === 0) {
        this.inputs.push(node);
        continue;
      }
      const operands = new Set<Literal>();
      for (let pending = [left[node], right[node]], bit; (bit = pending.pop()) !== undefined;) {
        if (merged.has(bit >> 1)) pending.push(left[bit >> 1], right[bit >> 1]);
        else operands.add(this.literal(bit));
      }
      for (const operand of operands) solver.add([not(gate), operand]);
      solver.add([gate, ...[...operands].map(not)]);
      this.steps += 3 * PER_LITERAL * operands.size;
    }
  }

  private solution(): Values {
    const { left, right } = this.circuit;
    const holding = this.inputs.filter((node) => this.solver.holds(this.literals[node]));
    let values = new Uint8Array(this.literals.length);
    for (const node of holding) values[node] = 1;
    let known = 1;
    const value = (bit: Bit): number => values[bit >> 1] ^ (bit & 1);
    return (bit) => {
      if (bit >> 1 >= values.length) values = grown(values, left.length);
      if (bit >> 1 >= known) this.steps += ((bit >> 1) - known) >> 2;
      for (; known <= bit >> 1; known++)
        if (left[known] !== FALSE) values[known] = value(left[known]) & value(right[known]);
      return value(bit) === 1;
    };
  }
}
