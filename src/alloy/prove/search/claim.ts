// The search for a claim, whose proof is then of the claim's own equation.
import { chain, congruence, reverse, type Equation } from '../../../terms/proof.js';
import { steps as budget } from '../budgets.js';
import type { Lemma } from '../deduction.js';
import type { Problem } from '../problem.js';
import type { Compiled } from './compile.js';
import { Portfolio } from './portfolio.js';
import { usesTime } from './relevance.js';
import { shelfOf, type Outcome, type Setting } from './search.js';

/** Each direction of an equivalence has a tableau of its own, so that neither wades through the other's witnesses. */
class EquationSearch {
  private readonly proved: Compiled[] = [];
  private search: Portfolio | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly equation: Equation,
    private readonly setting: Setting,
  ) {}

  run(steps: number): Outcome {
    const { problem, proved } = this;
    const { logic } = problem;
    const { left: P, right: Q } = this.equation;
    const goals =
      Q === logic.true ? [P] : [logic.over('or', [logic.not(P), Q]), logic.over('or', [logic.not(Q), P])];
    while (proved.length < goals.length) {
      const outcome = (this.search ??= new Portfolio(problem, goals[proved.length], this.setting)).run(steps);
      if (typeof outcome !== 'object') return outcome;
      proved.push(outcome);
      this.search = undefined;
    }
    const proofs = proved.map(({ proof }) => proof);
    return {
      proof: Q === logic.true ? reverse(proofs[0])! : logic.axiom('bothWays', { P, Q }, ...proofs),
      usesGoal: proved.every(({ usesGoal }) => usesGoal),
    };
  }
}

export class ClaimSearch {
  private search: EquationSearch | undefined;

  constructor(
    private readonly problem: Problem,
    /** Another claim about the same model, or lemmas that may serve. */
    private readonly aid?: { readonly claim: Equation; readonly lemmas: readonly Lemma[] },
  ) {}

  /** Goes on for this many more steps in each direction. */
  run(steps: number): Outcome {
    const { problem, aid } = this;
    const { logic, claim, sides } = problem;
    const { premises } = shelfOf(problem);
    if (!this.search && !aid && problem.temporal && !usesTime(sides.left) && !usesTime(sides.right)) {
      // What holds in any one state holds in the first, and is shown without naming states.
      const outcome = new EquationSearch(problem, sides, { premises: premises.declarations }).run(
        budget.timeless,
      );
      if (typeof outcome === 'object') {
        const initially = congruence(claim.left, [undefined, outcome.proof]);
        const ending =
          claim.right === logic.true ? logic.axiom('trueAt', { t: claim.left.args[0] }) : undefined;
        return { ...outcome, proof: chain(initially, ending)! };
      }
    }
    this.search ??= new EquationSearch(problem, aid?.claim ?? claim, {
      premises: [...premises.standing(), ...premises.facts, ...(aid?.lemmas ?? [])],
      states: problem.temporal ? 'line' : undefined,
    });
    return this.search.run(steps);
  }
}
