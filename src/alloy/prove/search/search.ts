// Proves a formula by refuting its denial: solve the clauses, see what the branch's model violates, add that.
import type { Derivation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { charge, steps as budget, distance, styles, type Style } from '../budgets.js';
import { Unfounded, type Lemma } from '../deduction.js';
import { oneEach, partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import { Agenda, free, type Branch } from './agenda.js';
import { Candidate } from './candidate.js';
import { offerClosures } from './closure.js';
import { compile, type Compiled } from './compile.js';
import { Evaluator } from './evaluate.js';
import { Expander } from './expand.js';
import { HigherOrder } from './higher-order.js';
import { Hypotheses } from './hypotheses.js';
import { offerIntegers } from './integers.js';
import { Library } from './library.js';
import { Paths } from './paths.js';
import { Premises, type Premise } from './premises.js';
import { limitedIn } from './relevance.js';
import { Quantifiers } from './quantifiers.js';
import { Budget } from './solver.js';
import { Tableau, type Shelf } from './tableau.js';
import { offerInduction, offerSuccessors } from './time.js';
import { layOutStates } from './timeline.js';

/** `open`: a branch has nothing left to try. `budget`: the search can be run further. */
export type Outcome = Compiled | 'open' | 'budget';

/** What a search starts from. */
export interface Setting {
  readonly premises: readonly Premise[];
  /** Lemmas that the proof is sure to need. */
  readonly given?: readonly Lemma[];
  /** Universal ones among those, to be tried at once at each of the goal's own witnesses. */
  readonly eager?: readonly Lemma[];
  /** `line`: the states are the natural numbers. `named`: they are just those that the formulas name. */
  readonly states?: 'line' | 'named';
  /** Leaves paths unexplained, as the proof of a law must. */
  readonly bare?: boolean;
}

/** Shows `true = goal` from these lemmas alone. */
function derive(problem: Problem, goal: Term, given: readonly Lemma[]): Derivation {
  const states = [...partsOf(goal)].some(({ op }) => /^(next|always)$/.test(op.name)) ? 'line' : undefined;
  const eager = given.filter(({ formula }) => states && formula.op.name === 'forall');
  const outcome = new Search(problem, goal, { premises: [], given, eager, bare: true, states }).run(
    budget.law,
  );
  if (typeof outcome !== 'object') throw new Unfounded('a law');
  return outcome.proof;
}

/** What all searches for one problem share. */
export const shelfOf = oneEach((problem: Problem): Shelf & { premises: Premises } => {
  const library = new Library(problem.logic, derive);
  const expander = new Expander(problem, (goal) => derive(problem, goal, []));
  return { library, expander, premises: new Premises(problem, library) };
});

/** All that the model says, in every state if it has several. */
export function settingOf(problem: Problem, lemmas: readonly Lemma[] = []): Setting {
  const { premises } = shelfOf(problem);
  return {
    premises: [...premises.standing(), ...premises.facts, ...lemmas],
    states: problem.temporal ? 'line' : undefined,
  };
}

export class Search {
  private readonly branch: Branch;
  private readonly quantifiers: Quantifiers;
  private readonly paths: Paths | undefined;
  private readonly hypotheses: Hypotheses;
  private readonly higherOrder: HigherOrder;
  private readonly looksBack: boolean;
  private readonly temporal: boolean;
  private readonly inducts: boolean;
  private readonly integerLemmas = new Set<string>();

  /** The goal may have free slots. */
  constructor(
    problem: Problem,
    private readonly goal: Term,
    { premises, given = [], eager = [], states, bare }: Setting,
    private readonly style: Style = styles[0],
  ) {
    this.temporal = states === 'line';
    const tableau = new Tableau(problem, new Budget(0), shelfOf(problem), goal.free);
    const candidate = new Candidate(tableau, this.temporal);
    const evaluator = new Evaluator(candidate);
    this.branch = { tableau, candidate, evaluator, agenda: new Agenda() };
    this.higherOrder = new HigherOrder(this.branch, goal);
    const limited = limitedIn([goal, ...[...premises, ...given].map(({ formula }) => formula)]);
    this.quantifiers = new Quantifiers(this.branch, eager, style, limited);
    const orders = new Map(
      premises.flatMap(({ order }) => (order ? [[order.formula.args[2], order] as const] : [])),
    );
    this.paths = bare ? undefined : new Paths(this.branch, style, orders, limited);
    const parts = [...partsOf(goal)];
    this.inducts =
      this.temporal && (!bare || parts.some(({ op }) => op.name === 'next' || op.name === 'after'));
    this.looksBack = parts.some(({ op }) => op.name === 'before');

    this.hypotheses = new Hypotheses(this.branch, goal, premises);
    tableau.clause(
      { items: [problem.logic.not(goal)], axiom: 'denyGoal', values: { P: goal } },
      { distance: 0, generation: 0 },
      false,
    );
    for (const { formula, proof } of given) tableau.assume(formula, proof, distance.hypothesis);
  }

  /** Whether it has met a path that it could make a guess about. */
  get hasPaths(): boolean {
    return this.paths?.puzzled === true;
  }

  /** The steps that the last run had to spare. */
  get spare(): number {
    return this.branch.tableau.budget.steps;
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    const { tableau, candidate, agenda } = this.branch;
    const { solver, budget } = tableau;
    budget.steps = steps;
    const { terms } = tableau.logic;
    for (let { size } = terms; solver.solve() && budget.steps > 0;) {
      budget.steps -= charge.term * (terms.size - size);
      size = terms.size;
      if (!candidate.build() || (this.temporal && !layOutStates(candidate))) continue;
      this.offer();
      // Evaluation cut short by the budget may have offered needless tasks. They do no harm.
      if (!agenda.run(budget) && budget.steps > 0) return 'open';
    }
    return solver.refutation ? compile(tableau, this.goal, solver.refutation) : 'budget';
  }

  private offer(): void {
    const { branch, quantifiers, temporal } = this;
    quantifiers.offerInstances();
    offerClosures(branch);
    if (temporal) offerSuccessors(branch);
    if (branch.agenda.cost === free) return;
    quantifiers.offerWitnesses();
    this.hypotheses.offer();
    this.paths?.offer();
    if (this.inducts) offerInduction(branch, this.looksBack);
    offerIntegers(branch, this.style, this.integerLemmas);
    this.higherOrder.offer();
  }
}
