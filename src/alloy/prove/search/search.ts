// Proves a formula by refuting its denial: solve the clauses, see what the branch's model violates, add that.
import type { Term } from '../../../terms/terms.js';
import { partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { Agenda, free, type Branch } from './agenda.js';
import { Candidate } from './candidate.js';
import { Closures } from './closure.js';
import { compile, type Compiled } from './compile.js';
import { Evaluator } from './evaluate.js';
import { Hypotheses } from './hypotheses.js';
import { offerIntegers } from './integers.js';
import { Quantifiers } from './quantifiers.js';
import { Budget } from './solver.js';
import { Tableau } from './tableau.js';
import { offerInduction, offerSuccessors } from './time.js';
import { layOutStates } from './timeline.js';

/** `open`: a branch has nothing left to try. `budget`: the search can be run further. */
export type Outcome = Compiled | 'open' | 'budget';

export class Search {
  private readonly branch: Branch;
  private readonly quantifiers: Quantifiers;
  private readonly closures: Closures;
  private readonly hypotheses: Hypotheses;
  private readonly looksBack: boolean;
  private readonly temporal: boolean;

  /** With `declarationsOnly`, the goal is shown for every state, and may have free slots. */
  constructor(
    problem: Problem,
    private readonly goal: Term,
    declarationsOnly = false,
  ) {
    const tableau = new Tableau(problem, new Budget(0));
    const candidate = new Candidate(tableau);
    const evaluator = new Evaluator(candidate, (atom) => this.closures.meet(atom));
    this.branch = { tableau, candidate, evaluator, agenda: new Agenda() };
    this.quantifiers = new Quantifiers(this.branch);
    this.closures = new Closures(this.branch);
    this.temporal = problem.temporal && !declarationsOnly;
    const parts = [...partsOf(goal)];
    this.looksBack = parts.some(({ op }) => op.name === 'before');

    this.hypotheses = new Hypotheses(this.branch, goal, declarationsOnly);
    tableau.clause(
      { items: [problem.logic.not(goal)], axiom: 'denyGoal', values: { P: goal } },
      { distance: 0, generation: 0 },
      false,
    );
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { tableau, candidate, agenda } = this.branch;
    const { solver, budget } = tableau;
    budget.steps = steps;
    while (solver.solve() && budget.steps > 0) {
      if (!candidate.build() || (this.temporal && !layOutStates(candidate))) continue;
      this.offer();
      // Evaluation cut short by the budget may have offered needless tasks. They do no harm.
      if (!agenda.run() && budget.steps > 0) return 'open';
    }
    return solver.refutation ? compile(tableau, this.goal, solver.refutation) : 'budget';
  }

  private offer(): void {
    const { branch, quantifiers, closures, temporal } = this;
    quantifiers.offerInstances();
    closures.offerLemmas();
    if (temporal) offerSuccessors(branch);
    if (branch.agenda.cost === free) return;
    quantifiers.offerWitnesses();
    this.hypotheses.offer();
    closures.offerLemmas();
    closures.offerPaths();
    closures.offerInclusions();
    closures.offerExtremes();
    if (temporal) offerInduction(branch, this.looksBack);
    offerIntegers(branch);
  }
}
