// Looks for inputs that make bits of a circuit true, in 32 lanes at once. It propagates, guesses, and never goes back.
import type { Random } from '../../../support/random.js';
import { FALSE, TRUE, type Bit, type Circuit } from '../../refute/circuit/circuit.js';
import type { Budget } from '../../solver/budgets.js';

/** Some nodes of a circuit. Each gate is three numbers, its own bit and its operands', and comes after those. */
export interface Cone {
  readonly inputs: readonly Bit[];
  readonly gates: Int32Array;
}

/** All that the bits depend on, short of what is `known`. */
export function coneOf(
  { left, right }: Circuit,
  bits: readonly Bit[],
  isKnown: (node: number) => boolean = () => false,
): Cone {
  const nodes = new Set<number>();
  const visit = (bit: Bit): unknown => bit <= TRUE || isKnown(bit >> 1) || nodes.add(bit >> 1);
  bits.forEach(visit);
  for (const node of nodes) if (left[node] !== FALSE) [left[node], right[node]].forEach(visit);
  const sorted = [...Int32Array.from(nodes).sort()];
  return {
    inputs: sorted.filter((node) => left[node] === FALSE).map((node) => 2 * node),
    gates: Int32Array.from(
      sorted.flatMap((node) => (left[node] === FALSE ? [] : [2 * node, left[node], right[node]])),
    ),
  };
}

export const nodesOf = ({ inputs, gates }: Cone): number[] =>
  [...inputs, ...gates.filter((_, i) => i % 3 === 0)].map((bit) => bit >> 1);

/** The nodes of a cone that depend on these inputs. */
export function above({ gates }: Cone, inputs: readonly Bit[]): Set<number> {
  const nodes = new Set(inputs.map((one) => one >> 1));
  for (let i = 0; i < gates.length; i += 3)
    if (nodes.has(gates[i + 1] >> 1) || nodes.has(gates[i + 2] >> 1)) nodes.add(gates[i] >> 1);
  return nodes;
}

/** Bits that are no conjunctions, and hold just if all these do. */
export function factorsOf({ left, right }: Circuit, bits: readonly Bit[]): Bit[] {
  const all = new Set(bits);
  const isGate = (bit: Bit): boolean => (bit & 1) === 0 && left[bit >> 1] !== FALSE;
  for (const bit of all) if (isGate(bit)) all.add(left[bit >> 1]).add(right[bit >> 1]);
  return [...all].filter((bit) => !isGate(bit));
}

const SWEEPS = 3;

export class Lanes {
  /** For each bit, the lanes in which it is known to be true. */
  readonly truth: Int32Array;

  /** The circuit may grow, but its later nodes have no values here. */
  constructor(
    circuit: Circuit,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.truth = new Int32Array(2 * circuit.size);
    this.truth[TRUE] = -1;
  }

  word(): number {
    return (this.random.next() * 2 ** 32) | 0;
  }

  set(bit: Bit, lanes: number): void {
    this.truth[bit] = lanes;
    this.truth[bit ^ 1] = ~lanes;
  }

  spend(steps: number): void {
    this.budget.steps -= Math.ceil(steps);
  }

  /** Makes one of the inputs true in each lane, but for those to `keep`. */
  draw(choices: readonly Bit[], keep: number): void {
    const shares = [~keep];
    while (shares.length < choices.length) {
      const word = this.word();
      for (let i = 0, { length } = shares; i < length; i++)
        shares[i] ^= shares[length + i] = shares[i] & word;
    }
    const turn = this.word() >>> 1;
    for (let i = 0; i < choices.length; i++) {
      const bit = choices[(turn + i) % choices.length];
      this.set(bit, (this.truth[bit] & keep) | shares[i] | (shares[i + choices.length] ?? 0));
    }
    this.spend(4 + choices.length);
  }

  /** The lanes in which none is known to be false. */
  allow(bits: readonly Bit[]): number {
    let lanes = -1;
    for (let i = 0; i < bits.length; i++) lanes &= ~this.truth[bits[i] ^ 1];
    return lanes;
  }

  clear(inputs: readonly Bit[]): void {
    for (const bit of inputs) this.truth[bit] = this.truth[bit ^ 1] = 0;
  }

  /** With `keep` all ones, what was known of a gate stays. */
  evaluate({ gates }: Cone, keep = 0): void {
    const { truth } = this;
    for (let i = 0; i < gates.length; i += 3) {
      const gate = gates[i];
      const a = gates[i + 1];
      const b = gates[i + 2];
      truth[gate] = (truth[gate] & keep) | (truth[a] & truth[b]);
      truth[gate ^ 1] = (truth[gate ^ 1] & keep) | truth[a ^ 1] | truth[b ^ 1];
    }
    this.budget.steps -= 4 + (gates.length >> 5);
  }

  /** Gives the cone's inputs values, to make each bit true in its lanes of `wanted`, and false in the others. */
  solve(cone: Cone, bits: readonly Bit[], wanted?: Int32Array): void {
    const { truth } = this;
    const isOpen = (bit: Bit): boolean => (truth[bit] | truth[bit ^ 1]) !== -1;
    this.clear(cone.inputs);
    this.evaluate(cone);
    // What is known already is never touched, here or below.
    for (let i = 0; i < bits.length; i++) {
      const [bit, lanes] = [bits[i], wanted ? wanted[i] : -1];
      truth[bit] |= lanes & ~truth[bit ^ 1];
      truth[bit ^ 1] |= ~lanes & ~truth[bit];
    }
    this.budget.steps -= (bits.length + cone.inputs.length) >> 1;
    for (let sweep = 1; sweep <= SWEEPS && cone.inputs.some(isOpen); sweep++) {
      if (sweep > 1) this.evaluate(cone, -1);
      this.justify(cone, sweep === SWEEPS);
    }
    for (const bit of cone.inputs)
      this.set(bit, truth[bit] | (isOpen(bit) ? ~truth[bit ^ 1] & this.word() & this.word() : 0));
    this.evaluate(cone);
  }

  /** Passes what is demanded of each gate on to its operands. Where either could make it false, it may guess. */
  private justify({ gates }: Cone, guess: boolean): void {
    const { truth } = this;
    for (let i = gates.length - 3; i >= 0; i -= 3) {
      const gate = gates[i];
      const a = gates[i + 1];
      const b = gates[i + 2];
      const wanted = truth[gate];
      truth[a] |= wanted & ~truth[a ^ 1];
      truth[b] |= wanted & ~truth[b ^ 1];
      const owed = truth[gate ^ 1] & ~truth[a ^ 1] & ~truth[b ^ 1];
      if (owed === 0) continue;
      const pick = guess ? this.word() : 0;
      truth[a ^ 1] |= owed & ~truth[a] & (truth[b] | pick);
      truth[b ^ 1] |= owed & ~truth[b] & (truth[a] | (guess ? ~pick : 0));
    }
    this.budget.steps -= 4 + (gates.length >> 4);
  }
}
