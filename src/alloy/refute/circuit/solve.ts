// Solves clauses with the built-in solver: as they are if that is quick, and else after making them fewer.
import { sat } from '../budgets.js';
import { Limit } from '../limit.js';
import { load, type Cnf, type Solution } from '../../../sat/cnf.js';
import { simplify } from '../../../sat/eliminate.js';

export const outOfSteps = new Limit('the SAT solver used up its steps');

/** `spend` is told of steps once they are spent. */
function run(cnf: Cnf, budget: number, spend: (steps: number) => void): Solution | undefined | 'unknown' {
  const solver = load(cnf);
  const answer = solver.solve(budget);
  spend(solver.steps);
  if (answer === 'unknown') return answer;
  return answer === 'satisfiable' ? (literal) => solver.holds(literal) : undefined;
}

/** Undefined if there is no solution. Throws a `Limit` if the steps run out. */
export function solveInside(cnf: Cnf, budget: number, spend: (steps: number) => void): Solution | undefined {
  const cost = sat.simplifying.stepsALiteral * cnf.literals.length;
  const simplifies = 3 * cost < budget && cnf.literals.length <= sat.simplifying.literals;
  const plain = run(cnf, simplifies ? cost / 2 : budget, spend);
  if (plain !== 'unknown') return plain;
  if (simplifies) {
    const fewer = simplify(cnf, 2 * cost);
    spend(fewer.steps);
    const result = run(fewer, budget - cost / 2 - fewer.steps, spend);
    if (result !== 'unknown') return result && fewer.extend(result);
  }
  throw outOfSteps;
}
