// A hypothesis joins the search when the candidate model breaks it, those nearest to the goal first.
import type { Term } from '../../terms/terms.js';
import { cost as costs, distance, uses } from './budgets.js';
import type { Query } from './evaluate.js';
import type { Premise } from './premises.js';
import { levelsOf, onlyTypes } from './relevance.js';
import type { Branch } from './theory.js';

interface Pending {
  readonly formula: Term;
  /** None, if it is supposed. */
  readonly premise: Premise | undefined;
  readonly cost: number;
  query: Query | undefined;
}

export class Hypotheses {
  private pending: Pending[];

  constructor(private readonly branch: Branch) {
    const { goal, setting, grounding } = branch;
    const { premises, supposed = [] } = setting;
    const levels = levelsOf(
      supposed.length > 0 ? grounding.logic.over('or', [goal, ...supposed]) : goal,
      premises.map(({ formula }) => formula),
    );
    const { nearest, discount, farthest, typing } = costs.hypothesis;
    this.pending = [
      ...supposed.map((formula) => ({ formula, premise: undefined, cost: nearest, query: undefined })),
      ...premises.map((premise, i): Pending => {
        const { formula, delay } = premise;
        const cost =
          levels[i] === 1 ? nearest : Math.min(levels[i] - discount, onlyTypes(formula) ? typing : farthest);
        return { formula, premise, cost: Math.max(cost, delay ?? cost), query: undefined };
      }),
    ].sort((a, b) => a.cost - b.cost);
  }

  offer(): void {
    const { grounding, evaluator, agenda, strategy } = this.branch;
    for (const hypothesis of this.pending) {
      const { formula, premise, cost } = hypothesis;
      if (cost > agenda.cost) break;
      if (uses(strategy, 'laziness') && evaluator.isAt((hypothesis.query ??= evaluator.query(formula)), true))
        continue;
      agenda.offer(cost, undefined, () => {
        this.pending = this.pending.filter((other) => other !== hypothesis);
        const delay = Math.max(0, cost - costs.hypothesis.typing) * distance.perDelay;
        if (premise) grounding.assume(premise, { distance: distance.hypothesis + delay, generation: 0 });
        else grounding.deny(grounding.logic.not(formula), distance.supposed);
      });
    }
  }
}
