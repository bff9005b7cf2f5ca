// Proves a formula part by part, with lemmas about its paths where those need some. What is left is where it stuck.
import { reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { Lowering } from '../../frontend/lowering/expressions.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { Budget, type Strategy } from '../../solver/budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import { Portfolio } from '../../solver/portfolio.js';
import type { Problem } from '../../solver/problem.js';
import { settingOf, solverContextOf, type Outcome, type Setting } from '../../solver/search.js';
import { sequents as budget } from '../budgets.js';
import { provePaths } from '../paths/paths.js';
import { Splitter, type Solve, type Solved } from '../splitting/split.js';
import { isLemma, type Result, type SequentProver, type Stuck } from './result.js';
import { focused, formulaOf, introduced, sequentOf, split, type Sequent } from './sequent.js';

export class Sequents implements SequentProver {
  readonly ints: IntegerProfile;
  readonly effort: number;
  private readonly steps: Budget;
  private parts = budget.parts;
  private readonly known = new Map<Term, Result>();

  constructor(
    readonly model: Model,
    readonly command: Command,
    readonly problem: Problem,
    { ints = 'modular', effort = 1 }: { readonly ints?: IntegerProfile; readonly effort?: number },
    /** What may be used beside the model's facts. */
    private readonly lemmas: readonly Lemma[] = [],
  ) {
    [this.ints, this.effort] = [ints, effort];
    this.steps = new Budget(effort * budget.total);
  }

  get isSpent(): boolean {
    return this.steps.steps <= 0;
  }

  lower(expr: Expr): Term {
    const { logic, temporal } = this.problem;
    const term = new Lowering(logic, this.ints, this.command.scope.bitWidth).expression(expr);
    return temporal ? logic.op('at', logic.op('start'), term) : term;
  }

  claim(): Solved | Stuck[] {
    const whole = this.formula(this.command.formula);
    if (!isLemma(whole)) return whole;
    const { claim, logic } = this.problem;
    if (claim.right === logic.true) return { proof: reverse(whole.proof), usesGoal: true };
    const { states } = settingOf(this.problem);
    const setting = { premises: [], given: [whole], states, bare: true };
    const solve: Solve = (goal) => new Portfolio(this.problem, goal, setting).run(budget.leaf);
    const solved = new Splitter(this.problem, solve, 1).equation(claim, false);
    return typeof solved === 'object' ? { ...solved, usesGoal: true } : [];
  }

  /** The formula exactly as it is written. */
  formula(expr: Expr): Result {
    const sequent = introduced(sequentOf(expr));
    return this.hence(sequentOf(expr), [this.prove(sequent, 0)]);
  }

  prove(sequent: Sequent, depth: number): Result {
    const term = this.lower(formulaOf(sequent));
    if (!this.known.has(term)) this.known.set(term, this.proveAnew(sequent, depth));
    return this.known.get(term)!;
  }

  private proveAnew(sequent: Sequent, depth: number): Result {
    const halves = depth === 0 ? split(sequent) : [];
    const parts = halves.length <= this.parts ? halves : [];
    const direct = this.search(sequent, parts.length > 0 || depth > 0 ? budget.whole : budget.leaf);
    if (isLemma(direct) || (depth > 0 && direct[0].outcome === 'open')) return direct;
    for (const stronger of depth === 0 && direct[0].outcome === 'budget' && !this.isSpent
      ? focused(sequent)
      : []) {
      const result = this.hence(
        sequent,
        [this.search(stronger, parts.length > 0 ? budget.whole : budget.leaf)],
        [],
      );
      if (isLemma(result)) return result;
    }
    if (parts.length === 0)
      return (depth < budget.depth && !this.isSpent && provePaths(this, sequent, depth + 1)) || direct;
    this.parts -= parts.length;
    return this.hence(
      sequent,
      parts.map((part) => this.prove(part, depth)),
    );
  }

  search(sequent: Sequent, steps: number, lemmas: readonly Lemma[] = []): Result {
    return this.run(sequent, steps, settingOf(this.problem, [...this.lemmas, ...lemmas]));
  }

  hence(
    sequent: Sequent,
    results: readonly Result[],
    premises = solverContextOf(this.problem).premises.standing(),
  ): Result {
    const stuck = results.flatMap((result) => (isLemma(result) ? [] : result));
    if (stuck.length > 0) return stuck;
    const given = results.filter(isLemma);
    const term = this.lower(formulaOf(sequent));
    const setting = { ...settingOf(this.problem), premises, given, bare: true };
    return given.find(({ formula }) => formula === term) ?? this.run(sequent, budget.leaf, setting);
  }

  attempt(goal: Term, steps: number, strategies?: readonly Strategy[]): Lemma | undefined {
    const outcome = this.spend(
      new Portfolio(this.problem, goal, settingOf(this.problem, this.lemmas), strategies),
      steps,
    );
    return typeof outcome === 'object' ? outcome : undefined;
  }

  private run(sequent: Sequent, steps: number, setting: Setting): Result {
    const formula = formulaOf(sequent);
    const term = this.lower(formula);
    const portfolio = new Portfolio(this.problem, term, setting);
    const outcome = this.spend(portfolio, steps);
    return typeof outcome === 'object' ? outcome : [{ formula, term, outcome, turns: portfolio.turns }];
  }

  /** When all steps are spent, what is easy is still told from what is not. */
  private spend(portfolio: Portfolio, steps: number): Outcome {
    const allowed = Math.max(budget.least, Math.min(this.effort * steps, this.steps.steps));
    const outcome = portfolio.run(allowed);
    this.steps.steps -= allowed - portfolio.spare;
    return outcome;
  }
}
