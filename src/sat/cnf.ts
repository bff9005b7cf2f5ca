// Clauses as plain data, on their way from a circuit to a solver.
import { grown } from './propagator.js';
import { Solver, type Literal } from './solver.js';

export interface Cnf {
  readonly variables: number;
  /** Each clause as its length and its literals. */
  readonly literals: Int32Array;
}

/** Whether a literal holds. */
export type Solution = (literal: Literal) => boolean;

export class CnfWriter {
  private array = new Int32Array(256);
  private size = 0;

  get literals(): Int32Array {
    return this.array.subarray(0, this.size);
  }

  add(clause: readonly Literal[]): void {
    if (this.size + clause.length >= this.array.length)
      this.array = grown(this.array, this.size + clause.length + 1);
    this.array[this.size++] = clause.length;
    for (let i = 0; i < clause.length; i++) this.array[this.size++] = clause[i];
  }
}

export function eachClause({ literals }: Pick<Cnf, 'literals'>, use: (clause: Literal[]) => void): void {
  for (let at = 0; at < literals.length;) {
    const clause = new Array<Literal>(literals[at++]);
    for (let i = 0; i < clause.length; i++) clause[i] = literals[at++];
    use(clause);
  }
}

export function load(cnf: Cnf): Solver {
  const solver = new Solver(cnf.variables);
  eachClause(cnf, (clause) => solver.add(clause));
  return solver;
}
