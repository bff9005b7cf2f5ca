// Hands clauses to another SAT solver, in the formats of the SAT competitions.
import { Limit } from '../limit.js';
import { eachClause, type Cnf, type Solution } from '../../../sat/cnf.js';

/** From a problem in DIMACS CNF to what the solver prints. */
export type OutsideSolver = (dimacs: string) => string;

function dimacsOf(cnf: Cnf): string {
  const lines: string[] = [];
  const numbered = (literal: number): number => (literal & 1 ? -1 : 1) * ((literal >> 1) + 1);
  eachClause(cnf, (clause) => lines.push([...clause.map(numbered), '0\n'].join(' ')));
  return `p cnf ${cnf.variables} ${lines.length}\n${lines.join('')}`;
}

/** Undefined if there is no solution. */
export function solveOutside(clauses: Cnf, solve: OutsideSolver): Solution | undefined {
  const output = solve(dimacsOf(clauses));
  const status = /^(?:s +)?(UN)?SAT(?:ISFIABLE)?\s*$/m.exec(output);
  if (!status) throw new Limit('the SAT program gave no answer');
  if (status[1]) return undefined;
  const lines = output.match(/^(?:v[ \t]|[ \t]*-?\d)[-\d \t]*\r?$/gm);
  if (!lines) throw new Limit('the SAT program printed no solution');
  const values = new Uint8Array(clauses.variables);
  for (const line of lines)
    for (const [text] of line.matchAll(/(?<![-\d])\d+/g)) values[Number(text) - 1] = 1;
  return (literal) => values[literal >> 1] !== (literal & 1);
}
