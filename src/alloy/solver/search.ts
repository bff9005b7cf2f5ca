// Proves a formula by refuting its denial: propagate, see what the candidate model breaks, add that, and decide.
import type { Literal } from '../../sat/solver.js';
import { work } from '../../support/work.js';
import type { Derivation } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { temporalOperators } from '../frontend/lowering/formulas.js';
import { Agenda, free } from './agenda.js';
import { Budget, charge, distance, steps, strategies, uses, type Strategy } from './budgets.js';
import { Candidate } from './candidate.js';
import { certificateOf, type Certificate } from './certificate.js';
import { Unfounded, type Lemma } from './deduction.js';
import { Evaluator } from './evaluate.js';
import { Expander } from './expand.js';
import { Forms } from './forms.js';
import { Functions } from './functions.js';
import { Grounding, type Instance, type SolverContext } from './grounding.js';
import { Hypotheses } from './hypotheses.js';
import { Library } from './laws/library.js';
import { itemsOf, oneEach, partsOf } from './logic.js';
import { Premises, type Premise } from './premises.js';
import type { Problem } from './problem.js';
import { Quantifiers } from './quantifiers.js';
import { limitedIn } from './relevance.js';
import { Rules } from './rules.js';
import { theoriesFor } from './theories/index.js';
import type { Branch, Setting, Theory } from './theory.js';

export type { Setting };

/** `open`: a model breaks nothing, and nothing is left to try. `budget`: the search can be run further. */
export type Outcome = Certificate | 'open' | 'budget';

/** Shows `true = goal` from these lemmas alone. */
export function derive(
  problem: Problem,
  goal: Term,
  given: readonly Lemma[],
  premises: readonly Premise[] = [],
  budget = steps.law,
): Derivation {
  const isTimed = ({ op: { name } }: Term): boolean => name === 'next' || temporalOperators.has(name);
  const states = [...partsOf(goal)].some(isTimed) ? 'line' : undefined;
  const eager = given.filter(({ formula }) => states && formula.op.name === 'forall');
  const outcome = new Search(problem, goal, { premises, given, eager, bare: true, states }).run(budget);
  if (typeof outcome !== 'object') throw new Unfounded('a law', goal);
  return outcome.proof;
}

/** What all searches for one problem share. */
export const solverContextOf = oneEach((problem: Problem): SolverContext & { expander: Expander } => {
  const library = new Library(problem.logic, derive);
  const expander = new Expander(problem, (goal) => derive(problem, goal, []));
  const forms = new Forms(problem.logic, expander);
  const premises = new Premises(problem, library);
  const declared = (goal: Term): Derivation => {
    const isTimed = goal.free.some(({ type }) => type === 'Time');
    return derive(problem, goal, [], isTimed ? premises.standing() : premises.declarations);
  };
  const rules = new Rules(forms, new Functions(problem, forms, declared));
  return { library, expander, rules, witnesses: new Map(), premises };
});

/** All that the model says, in every state if it has several. */
export function settingOf(problem: Problem, lemmas: readonly Lemma[] = []): Setting {
  const { premises } = solverContextOf(problem);
  return {
    premises: [...premises.standing(), ...premises.facts, ...lemmas],
    states: problem.temporal ? 'line' : undefined,
  };
}

export class Search {
  readonly budget = new Budget(0);
  private readonly branch: Branch;
  private readonly quantifiers: Quantifiers;
  private readonly hypotheses: Hypotheses;
  readonly theories: Record<string, Theory>;
  /** How many rounds each theory has had the cheapest tasks in. */
  readonly turns = new Map<string, number>();
  private readonly parts: readonly Term[];

  /** The goal may have free slots. */
  constructor(problem: Problem, goal: Term, setting: Setting, strategy: Strategy = strategies[0]) {
    const { premises, supposed = [], given = [], states } = setting;
    const parameters = [...new Set([goal, ...supposed].flatMap(({ free }) => free))];
    const grounding = new Grounding(problem, this.budget, solverContextOf(problem), parameters);
    const candidate = new Candidate(grounding, states === 'line');
    const limited = limitedIn([goal, ...supposed, ...[...premises, ...given].map(({ formula }) => formula)]);
    const evaluator = new Evaluator(grounding, candidate);
    this.branch = { goal, setting, strategy, limited, grounding, candidate, evaluator, agenda: new Agenda() };
    this.quantifiers = new Quantifiers(this.branch);
    this.hypotheses = new Hypotheses(this.branch);
    this.theories = theoriesFor(this.branch);
    for (const [formula, slot] of setting.names ?? []) grounding.names.set(grounding.atomOf(formula), slot);
    this.parts = goal.op.name === 'or' && itemsOf(goal).length > 1 ? itemsOf(goal) : [goal];
    for (const part of this.parts) grounding.deny(part, 0);
    for (const lemma of given) grounding.assume(lemma, { distance: distance.hypothesis, generation: 0 });
  }

  /** Goes on for this many more steps. */
  run(steps: number): Outcome {
    this.budget.steps = steps;
    const outcome = this.search();
    work.steps += steps - this.budget.steps;
    return outcome;
  }

  private search(): Outcome {
    const { budget } = this;
    const { grounding, candidate } = this.branch;
    const { solver, logic } = grounding;
    const theories = Object.values(this.theories);
    for (let [terms, visited] = [logic.terms.size, solver.steps]; solver.settle();) {
      budget.steps -=
        charge.round + charge.term * (logic.terms.size - terms) + ((solver.steps - visited) >> 1);
      [terms, visited] = [logic.terms.size, solver.steps];
      if (budget.steps <= 0) return 'budget';
      const clauses = grounding.log.clauses.length;
      const isQuiet = (): boolean => grounding.log.clauses.length === clauses;
      if (!candidate.follow()) continue;
      this.quantifiers.open();
      if (!isQuiet() || this.decide(this.owed()) || theories.some((theory) => theory.check?.() === false))
        continue;
      const broken = this.quantifiers.broken();
      if (!isQuiet() || this.decide(broken)) continue;
      // Evaluation cut short by the budget may have offered needless tasks. They do no harm.
      if (!this.takeTasks() && budget.steps > 0) return 'open';
    }
    return certificateOf(grounding, this.parts);
  }

  /** The lemmas that must have a true literal. */
  private owed(): Instance[] {
    const { grounding } = this.branch;
    const { activeClauses, solver } = grounding;
    const owed: Instance[] = [];
    this.budget.steps -= activeClauses.length >> 2;
    for (let i = 0; i < activeClauses.length; i++)
      if (solver.holds(activeClauses[i].trigger)) owed.push(activeClauses[i].instance);
    return owed;
  }

  /** Makes a literal true in each clause that has none, up to the first conflict. Returns whether there was any. */
  private decide(clauses: readonly Instance[]): boolean {
    const { solver, atoms } = this.branch.grounding;
    const { strategy } = this.branch;
    const { conflicts } = solver;
    this.budget.steps -= clauses.length;
    // What is old and near the claim goes first.
    const remoteness = (most: number, literal: Literal): number =>
      solver.holds(literal ^ 1)
        ? most
        : Math.max(most, atoms[literal >> 1].generation + atoms[literal >> 1].distance);
    const open = clauses
      .filter(({ literals }) => literals!.length > 0 && !literals!.some((literal) => solver.holds(literal)))
      .map(({ literals }) => ({
        literals: literals!,
        rank: uses(strategy, 'ranks') ? literals!.reduce(remoteness, 0) : 0,
      }))
      .sort((a, b) => a.rank - b.rank);
    for (let i = 0; i < open.length && solver.conflicts === conflicts; i++) {
      const literal = this.choose(open[i].literals);
      if (literal < 0) continue;
      if (uses(strategy, 'restarts') && solver.pause()) break;
      solver.state.decide(literal);
      if (!solver.settle()) break;
    }
    return open.length > 0;
  }

  /** -1 if one is true already. */
  private choose(literals: readonly Literal[]): Literal {
    const { solver, atoms, preferred } = this.branch.grounding;
    const { values } = solver.state;
    const { integers } = this.theories;
    let [best, most] = [-1, -Infinity];
    for (let i = 0; i < literals.length; i++) {
      const literal = literals[i];
      if (values[literal] > 0) return -1;
      if (values[literal] < 0) continue;
      // A false atom asks for nothing more, and a true one for least.
      const ease = atoms[literal >> 1].form.isCompound ? 0 : 0.001 * (1 + (literal & 1));
      const foreseen = integers?.foresees?.(literal) ?? 0;
      const usual = foreseen < 0 ? -1 : solver.order.activity[literal >> 1] + ease;
      const score = preferred.has(literal) ? Infinity : usual;
      if (score > most) [best, most] = [literal, score];
    }
    return best;
  }

  /** Does the cheapest tasks on offer, and returns whether there were any. */
  private takeTasks(): boolean {
    const { agenda } = this.branch;
    for (const part of [this.quantifiers, this.hypotheses]) if (agenda.cost > free) part.offer();
    let cheapest: string | undefined;
    for (const name in this.theories) {
      const { cost } = agenda;
      if (cost > free) this.theories[name].offer();
      if (agenda.cost < cost) cheapest = name;
    }
    if (cheapest) this.turns.set(cheapest, (this.turns.get(cheapest) ?? 0) + 1);
    return agenda.run(this.budget);
  }
}
