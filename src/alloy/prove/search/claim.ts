// The search for a claim, whose proof is then of the claim's own equation.
import { chain, congruence, reverse, type Equation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { steps as budget } from '../budgets.js';
import type { Problem } from '../problem.js';
import type { Compiled } from './compile.js';
import { searchByParts } from './parts.js';
import { Portfolio } from './portfolio.js';
import { usesTime } from './relevance.js';
import { settingOf, shelfOf, type Outcome, type Setting } from './search.js';

/** Each direction of an equivalence has a tableau of its own, so that neither wades through the other's witnesses. */
function eachWay(
  { logic }: Problem,
  { left: P, right: Q }: Equation,
  search: (goal: Term) => Outcome,
): Outcome {
  const goals =
    Q === logic.true ? [P] : [logic.over('or', [logic.not(P), Q]), logic.over('or', [logic.not(Q), P])];
  const proved: Compiled[] = [];
  for (const goal of goals) {
    const outcome = search(goal);
    if (typeof outcome !== 'object') return outcome;
    proved.push(outcome);
  }
  const proofs = proved.map(({ proof }) => proof);
  return {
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

/** What holds in any one state holds in the first, and is shown without naming states. */
function searchTimeless(problem: Problem, steps: number): Compiled | undefined {
  const { logic, claim, sides } = problem;
  if (!problem.temporal || usesTime(sides.left) || usesTime(sides.right)) return undefined;
  const setting = { premises: shelfOf(problem).premises.declarations };
  const outcome = searchEquation(problem, sides, setting, Math.min(steps, budget.timeless));
  if (typeof outcome !== 'object') return undefined;
  const initially = congruence(claim.left, [undefined, outcome.proof]);
  const ending = claim.right === logic.true ? logic.axiom('trueAt', { t: claim.left.args[0] }) : undefined;
  return { ...outcome, proof: chain(initially, ending)! };
}

export const searchClaim = (problem: Problem, steps: number): Outcome =>
  searchTimeless(problem, steps) ?? searchEquation(problem, problem.claim, settingOf(problem), steps);

export const searchClaimByParts = (problem: Problem, budgets: readonly number[]): Outcome =>
  searchTimeless(problem, budgets[0]) ??
  eachWay(problem, problem.claim, (goal) => searchByParts(problem, goal, budgets));
