// A hypothesis joins the tableau when the candidate model violates it, those nearest to the goal first.
import { byHypothesis, reverse, type Derivation, type Equation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { cost as costs, distance } from '../budgets.js';
import { familyOf, partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import type { Branch } from './agenda.js';
import { levelsOf, symbolsOf, usesTime } from './relevance.js';

interface Pending {
  readonly formula: Term;
  readonly proof: Derivation;
  readonly level: number;
}

/** Whether a declaration reads the same in every state, down to the atoms that the tableau makes of it. */
const isTimeless = ({ relations }: Problem, formula: Term): boolean => {
  const isStatic = (symbol: Term): boolean => relations.get(symbol)?.variable === false;
  const closesCompound = (part: Term): boolean =>
    /^(closure|reflexiveClosure)$/.test(part.op.name) && familyOf(part.args[0])[0] !== '@';
  return (
    !usesTime(formula) &&
    symbolsOf(formula).every(isStatic) &&
    ![...partsOf(formula)].some(
      (part) => part.type === 'Integer' || part.op.name === 'iden' || closesCompound(part),
    )
  );
};

export class Hypotheses {
  private pending: Pending[];

  constructor(
    private readonly branch: Branch,
    goal: Term,
    declarationsOnly: boolean,
  ) {
    const { problem, logic } = branch.tableau;
    const { declarations } = problem;
    const equations = declarationsOnly ? declarations : [...declarations, ...problem.facts];
    const levels = levelsOf(
      goal,
      equations.map(({ left }) => left),
    );
    this.pending = equations.map((equation: Equation, i): Pending => {
      const values = { P: equation.left };
      const proof = byHypothesis(equation);
      return problem.temporal &&
        !declarationsOnly &&
        i < declarations.length &&
        !isTimeless(problem, equation.left)
        ? {
            formula: logic.rightOf('inEveryState', values),
            proof: logic.axiom('inEveryState', values, proof),
            level: levels[i],
          }
        : { formula: equation.left, proof: reverse(proof)!, level: levels[i] };
    });
    this.pending.sort((a, b) => a.level - b.level);
  }

  offer(): void {
    const { tableau, evaluator, agenda } = this.branch;
    for (const hypothesis of this.pending) {
      const { formula, proof, level } = hypothesis;
      const { nearest, discount, farthest } = costs.hypothesis;
      const cost = level === 1 ? nearest : Math.min(level - discount, farthest);
      if (cost > agenda.cost) break;
      if (evaluator.is(evaluator.test(formula), true)) continue;
      agenda.offer(cost, undefined, () => {
        this.pending = this.pending.filter((other) => other !== hypothesis);
        tableau.assume(formula, proof, distance.hypothesis);
      });
    }
  }
}
