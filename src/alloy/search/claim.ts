// The search for a claim, whose proof is then of the claim's own equation.
import { chain, congruence, reverse, type Equation } from '../../certificate/proof.js';
import type { Problem } from '../lowering/problem.js';
import { usesTime } from './relevance.js';
import { Search, type Outcome } from './search.js';

// Enough for what follows from a few declarations.
const timelessSteps = 100_000;

export class ClaimSearch {
  private search: Search | undefined;

  constructor(private readonly problem: Problem) {}

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { problem } = this;
    const { logic, claim, sides } = problem;
    if (this.search === undefined && problem.temporal && !usesTime(sides.left) && !usesTime(sides.right)) {
      // What holds in any one state holds in the first, and is shown without naming states.
      const outcome = this.solve(this.searchFor(sides, true), sides, timelessSteps);
      if (typeof outcome === 'object') {
        const initially = congruence(claim.left, [undefined, outcome.proof]);
        const ending =
          claim.right === logic.true ? logic.axiom('trueAt', { t: claim.left.args[0] }) : undefined;
        return { ...outcome, proof: chain(initially, ending)! };
      }
    }
    return this.solve((this.search ??= this.searchFor(claim, false)), claim, steps);
  }

  private searchFor({ left, right }: Equation, declarationsOnly: boolean): Search {
    const { logic } = this.problem;
    return new Search(
      this.problem,
      right === logic.true ? left : logic.over('iff', [left, right]),
      declarationsOnly,
    );
  }

  private solve(search: Search, { left: P, right: Q }: Equation, steps: number): Outcome {
    const { logic } = this.problem;
    const outcome = search.run(steps);
    if (typeof outcome !== 'object') return outcome;
    return {
      ...outcome,
      proof:
        Q === logic.true ? reverse(outcome.proof)! : logic.axiom('fromEquivalence', { P, Q }, outcome.proof),
    };
  }
}
