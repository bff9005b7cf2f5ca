// Hands clauses to another SAT solver, in the formats of the SAT competitions.
import { Limit } from '../limit.js';
import { END, type Clauses } from './clauses.js';
import type { Literal } from './solver.js';

/** From a problem in DIMACS CNF to what the solver prints. */
export type OutsideSolver = (dimacs: string) => string;

function dimacsOf({ variables, literals }: Clauses): string {
  const lines: string[] = [];
  let line = '';
  for (const literal of literals) {
    if (literal !== END) line += `${literal & 1 ? '-' : ''}${(literal >> 1) + 1} `;
    else {
      lines.push(`${line}0\n`);
      line = '';
    }
  }
  return `p cnf ${variables} ${lines.length}\n${lines.join('')}`;
}

/** The literals that hold in a solution, or undefined if there is none. */
export function solveOutside(
  clauses: Clauses,
  solve: OutsideSolver,
): ((literal: Literal) => boolean) | undefined {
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
