// Searches for one goal of a claim. The result is kept, since other claims about the model often have the same goal.
import type { Term } from '../../../terms/terms.js';
import { remembered, steps as budget } from '../budgets.js';
import { settle } from '../../solver/deduction.js';
import { Memory } from '../memory.js';
import type { Problem } from '../../solver/problem.js';
import { Portfolio } from '../../solver/portfolio.js';
import { settingOf, type Outcome } from '../../solver/search.js';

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

/** It gets these budgets in turn, so that a call with one more repeats none of the searches before. */
export function searchGoal(problem: Problem, goal: Term, budgets: readonly number[]): Outcome {
  const claim = { left: goal, right: problem.logic.true };
  let result: Result | undefined;
  for (const [i, steps] of budgets.entries()) {
    const earlier = budgets.slice(0, i);
    const kept = result && paused?.result === result ? paused.portfolio : undefined;
    result = memory.once({ ...problem, sides: claim, claim }, [...earlier, steps], (copy) => {
      const portfolio = kept ?? new Portfolio(copy, copy.claim.left, settingOf(copy));
      paused = undefined;
      // The proof must be the same whether or not the search was kept.
      if (!kept) for (const spent of earlier) portfolio.run(spent);
      const outcome = portfolio.run(steps);
      const result = { outcome, derivations: typeof outcome === 'object' ? settle(outcome.proof) : 0 };
      if (outcome === 'budget' && i + 1 < budget.parts.length) paused = { result, portfolio };
      return result;
    });
    if (result.outcome !== 'budget') break;
  }
  return result!.outcome;
}
