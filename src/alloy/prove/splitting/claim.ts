// The search for a claim, whose proof is then of the claim's own equation.
import { chain, congruence, reverse, type Equation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { steps as budget } from '../budgets.js';
import type { Problem } from '../../solver/problem.js';
import type { Certificate } from '../../solver/certificate.js';
import { searchByParts } from './parts.js';
import { Portfolio } from '../../solver/portfolio.js';
import { settingOf, shelfOf, type Outcome, type Setting } from '../../solver/search.js';
import { statewise } from './statewise.js';

/** Ends at the first that has no proof. */
function each<A>(items: readonly A[], search: (item: A) => Outcome): Certificate[] | 'open' | 'budget' {
  const proved: Certificate[] = [];
  for (const item of items) {
    const outcome = search(item);
    if (typeof outcome !== 'object') return outcome;
    proved.push(outcome);
  }
  return proved;
}

/** Each direction of an equivalence has a tableau of its own, so that neither wades through the other's witnesses. */
function eachWay(
  { logic }: Problem,
  { left: P, right: Q }: Equation,
  search: (goal: Term) => Outcome,
): Outcome {
  const goals =
    Q === logic.true ? [P] : [logic.over('or', [logic.not(P), Q]), logic.over('or', [logic.not(Q), P])];
  const proved = each(goals, search);
  if (typeof proved !== 'object') return proved;
  const proofs = proved.map(({ proof }) => proof);
  return {
    formula: P,
    proof: Q === logic.true ? reverse(proofs[0])! : logic.axiom('bothWays', { P, Q }, ...proofs),
    usesGoal: proved.every(({ usesGoal }) => usesGoal),
  };
}

/** With so many steps in each direction. */
export const searchEquation = (
  problem: Problem,
  equation: Equation,
  setting: Setting,
  steps: number,
): Outcome => eachWay(problem, equation, (goal) => new Portfolio(problem, goal, setting).run(steps));

/** Parts that agree in any one state, by the declarations alone, may stand for one another under any operator. */
function searchStatewise(problem: Problem, search: (goal: Term) => Outcome): Certificate | undefined {
  const { logic, claim, sides } = problem;
  const found = problem.temporal ? statewise(logic, sides) : undefined;
  const proved = found && each(found.parts, (part) => eachWay(problem, part, search));
  if (typeof proved !== 'object') return undefined;
  const initially = congruence(claim.left, [undefined, found!.lift(proved.map(({ proof }) => proof))]);
  const ending = claim.right === logic.true ? logic.axiom('trueAt', { t: claim.left.args[0] }) : undefined;
  const proof = chain(initially, ending);
  return proof && { formula: claim.left, proof, usesGoal: proved.every(({ usesGoal }) => usesGoal) };
}

export const searchClaim = (problem: Problem, steps: number): Outcome =>
  searchStatewise(problem, (goal) => {
    const setting = { premises: shelfOf(problem).premises.declarations };
    return new Portfolio(problem, goal, setting).run(Math.min(steps, budget.timeless));
  }) ?? searchEquation(problem, problem.claim, settingOf(problem), steps);

export const searchClaimByParts = (problem: Problem, budgets: readonly number[]): Outcome =>
  searchStatewise(problem, (goal) => searchByParts(problem, goal, budgets.slice(0, 1), 'one state')) ??
  eachWay(problem, problem.claim, (goal) => searchByParts(problem, goal, budgets));
