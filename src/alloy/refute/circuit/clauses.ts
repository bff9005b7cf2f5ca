// From a circuit to clauses, by Tseitin's encoding. Chains of gates are merged into wide ones, and a gate is defined
// only in the directions in which the root depends on it (Plaisted and Greenbaum, 1986).
import { not, TRUE, type Bit, type Circuit } from './circuit.js';
import { CnfWriter, load, type Cnf } from '../../../sat/cnf.js';
import type { Literal, Solver } from '../../../sat/solver.js';

export interface Clauses extends Cnf {
  /** For an input's bit. */
  literal(bit: Bit): Literal;
}

export interface Encoding {
  readonly solver: Solver;
  /** For an input's bit. */
  literal(bit: Bit): Literal;
  /** The value of an input or a constant in the solution just found. */
  holds(bit: Bit): boolean;
}

/** Clauses whose solutions are the inputs that make `root` true. */
export function clausesOf({ left, right, size }: Circuit, root: Bit): Clauses {
  const uses = new Int32Array(size);
  /** For each bit, whether its truth can help the root. */
  const helps = new Uint8Array(2 * size);
  uses[root >> 1] = helps[root] = 1;
  for (let node = root >> 1; node > 0; node--) {
    if (uses[node] === 0) continue;
    uses[left[node] >> 1]++;
    uses[right[node] >> 1]++;
    for (let sign = 0; sign < 2; sign++)
      if (helps[2 * node + sign]) helps[left[node] ^ sign] = helps[right[node] ^ sign] = 1;
  }

  const visitedBy = new Int32Array(2 * size);
  let visit = 0;
  const conjuncts = (pending: Bit[], throughShared: boolean): Bit[] => {
    const leaves: Bit[] = [];
    visit++;
    for (let bit; (bit = pending.pop()) !== undefined;) {
      if (visitedBy[bit] === visit) continue;
      visitedBy[bit] = visit;
      const node = bit >> 1;
      if (bit & 1 || left[node] === 0 || (uses[node] > 1 && !throughShared)) leaves.push(bit);
      else pending.push(left[node], right[node]);
    }
    return leaves;
  };

  // Variable 0 is the constant. Inputs come next, so that they are decided first, and false.
  const variableOf = new Int32Array(size);
  let variables = 1;
  for (let node = 1; node < size; node++) if (left[node] === 0) variableOf[node] = variables++;
  const gates: number[] = [];
  const literal = (bit: Bit): Literal => {
    const node = bit >> 1;
    if (node !== 0 && variableOf[node] === 0) {
      variableOf[node] = variables++;
      gates.push(node);
    }
    return 2 * variableOf[node] + (bit & 1);
  };
  const operands = (node: number): Literal[] => conjuncts([left[node], right[node]], false).map(literal);

  const writer = new CnfWriter();
  writer.add([TRUE]);
  for (const bit of conjuncts([root], true))
    writer.add(left[bit >> 1] !== 0 && uses[bit >> 1] === 1 ? operands(bit >> 1).map(not) : [literal(bit)]);
  for (const node of gates) {
    const [gate, inputs] = [2 * variableOf[node], operands(node)];
    if (helps[2 * node]) for (const input of inputs) writer.add([not(gate), input]);
    if (helps[2 * node + 1]) writer.add([gate, ...inputs.map(not)]);
  }
  return { variables, literals: writer.literals, literal };
}

/** A solver whose solutions are the inputs that make `root` true. */
export function encode(circuit: Circuit, root: Bit): Encoding {
  const clauses = clausesOf(circuit, root);
  const [solver, { literal }] = [load(clauses), clauses];
  return { solver, literal, holds: (bit) => solver.holds(literal(bit)) };
}
