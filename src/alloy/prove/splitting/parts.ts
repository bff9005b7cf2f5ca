// Proves a goal conjunct by conjunct. Each may need another style, none wades through the others' witnesses, and
// other claims about the model often have the same ones.
import { chain, congruence, reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { most, remembered } from '../budgets.js';
import { settle } from '../../solver/deduction.js';
import { strategies } from '../../solver/budgets.js';
import { Memory } from '../memory.js';
import type { Problem } from '../../solver/problem.js';
import { halvesOf } from './halves.js';
import { leaderFor, Portfolio } from '../../solver/portfolio.js';
import { settingOf, shelfOf, type Outcome } from '../../solver/search.js';

interface Result {
  readonly outcome: Outcome;
  readonly derivations: number;
}

const memory = new Memory<Result>(
  remembered.parts,
  ({ derivations }) => derivations * remembered.bytesADerivation,
);

/** The search that last ran out of steps, since the next budget is as a rule for the same part. */
let paused: { readonly result: Result; readonly portfolio: Portfolio } | undefined;

function portfolioFor(problem: Problem): Portfolio {
  const [goal, setting] = [problem.claim.left, settingOf(problem)];
  return new Portfolio(problem, goal, setting, strategies, leaderFor(goal, setting));
}

function searchAlone(problem: Problem, goal: Term, budgets: readonly number[]): Outcome {
  const claim = { left: goal, right: problem.logic.true };
  let result: Result | undefined;
  for (const [i, steps] of budgets.entries()) {
    const earlier = budgets.slice(0, i);
    const kept = result && paused?.result === result ? paused.portfolio : undefined;
    result = memory.once({ ...problem, sides: claim, claim }, [...earlier, steps], (copy) => {
      const portfolio = kept ?? portfolioFor(copy);
      paused = undefined;
      // The proof must be the same whether or not the search was kept.
      if (!kept) for (const spent of earlier) portfolio.run(spent);
      const outcome = portfolio.run(steps);
      const result = { outcome, derivations: typeof outcome === 'object' ? settle(outcome.proof) : 0 };
      if (outcome === 'budget' && i === 0) paused = { result, portfolio };
      return result;
    });
    if (result.outcome !== 'budget') break;
  }
  return result!.outcome;
}

/** Each part gets these budgets in turn, so that a call with one more repeats none of the searches before. */
export function searchByParts(
  problem: Problem,
  whole: Term,
  budgets: readonly number[],
  within?: 'one state',
): Outcome {
  const { logic } = problem;
  const given = within ? { ...problem, temporal: false, facts: [] } : problem;
  let parts = 1;
  const search = (goal: Term): Outcome => {
    const halves = parts < most.parts ? halvesOf(logic, shelfOf(problem).expander, goal) : undefined;
    if (halves === undefined) return searchAlone(given, goal, budgets);
    parts++;
    const first = search(halves.first);
    if (typeof first !== 'object') return first;
    const second = search(halves.second);
    if (typeof second !== 'object') return second;
    const truths = logic.over('and', [logic.true, logic.true]);
    const proof = chain(
      reverse(logic.axiom('andSingle', { P: logic.true })),
      reverse(logic.rule('andUnit', truths)!.proof),
      congruence(truths, [congruence(truths.args[0], [first.proof, second.proof])]),
      reverse(halves.proof),
    )!;
    return { formula: goal, proof, usesGoal: first.usesGoal && second.usesGoal };
  };
  return search(whole);
}
