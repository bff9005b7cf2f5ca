// A hypothesis joins the tableau when the candidate model violates it, those nearest to the goal first.
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance } from '../budgets.js';
import type { Branch } from './agenda.js';
import type { Premise } from './premises.js';
import { levelsOf, onlyTypes } from './relevance.js';
import { Memo } from './test.js';

interface Pending extends Premise {
  readonly cost: number;
  readonly holds: Memo<boolean>;
}

export class Hypotheses {
  private pending: Pending[];

  constructor(
    private readonly branch: Branch,
    goal: Term,
    premises: readonly Premise[],
  ) {
    const levels = levelsOf(
      goal,
      premises.map(({ formula }) => formula),
    );
    const { nearest, discount, farthest, typing } = costs.hypothesis;
    this.pending = premises.map((premise, i): Pending => {
      const level = levels[i];
      const cost =
        level === 1 ? nearest : Math.min(level - discount, onlyTypes(premise.formula) ? typing : farthest);
      return { ...premise, cost: Math.max(cost, premise.delay ?? cost), holds: new Memo() };
    });
    this.pending.sort((a, b) => a.cost - b.cost);
  }

  offer(): void {
    const { tableau, evaluator, agenda } = this.branch;
    for (const hypothesis of this.pending) {
      const { formula, proof, cost, holds } = hypothesis;
      if (cost > agenda.cost) break;
      if (evaluator.remembered(holds, formula, () => evaluator.is(evaluator.test(formula), true))) continue;
      agenda.offer(cost, undefined, () => {
        this.pending = this.pending.filter((other) => other !== hypothesis);
        tableau.assume(
          formula,
          proof,
          distance.hypothesis + Math.max(0, cost - costs.hypothesis.typing) * distance.perDelay,
        );
      });
    }
  }
}
