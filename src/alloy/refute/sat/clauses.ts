// From a circuit to clauses, by Tseitin's encoding with chains of gates merged into wide ones.
import { not, TRUE, type Bit, type Circuit } from './circuit.js';
import { Solver, type Literal } from './solver.js';

/** Ends a clause. */
export const END = -1;

export interface Clauses {
  readonly variables: number;
  /** All clauses, one after another. */
  readonly literals: readonly Literal[];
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
  uses[root >> 1] = 1;
  for (let node = root >> 1; node > 0; node--) {
    if (uses[node] === 0) continue;
    uses[left[node] >> 1]++;
    uses[right[node] >> 1]++;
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

  const demands = conjuncts([root], true).map((bit) =>
    left[bit >> 1] !== 0 && uses[bit >> 1] === 1 ? operands(bit >> 1).map(not) : [literal(bit)],
  );
  const definitions: Literal[][] = [];
  for (let i = 0; i < gates.length; i++) definitions.push(operands(gates[i]));

  const literals = [TRUE, END];
  const add = (clause: readonly Literal[]): void => {
    for (const each of clause) literals.push(each);
    literals.push(END);
  };
  demands.forEach(add);
  definitions.forEach((inputs, i) => {
    const gate = 2 * variableOf[gates[i]];
    for (const input of inputs) add([not(gate), input]);
    add([gate, ...inputs.map(not)]);
  });
  return { variables, literals, literal };
}

export function load({ variables, literals }: Clauses): Solver {
  const solver = new Solver(variables);
  for (let start = 0, end; (end = literals.indexOf(END, start)) >= 0; start = end + 1)
    solver.add(literals.slice(start, end));
  return solver;
}

/** A solver whose solutions are the inputs that make `root` true. */
export function encode(circuit: Circuit, root: Bit): Encoding {
  const clauses = clausesOf(circuit, root);
  const [solver, { literal }] = [load(clauses), clauses];
  return { solver, literal, holds: (bit) => solver.holds(literal(bit)) };
}
