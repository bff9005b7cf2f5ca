// Proves a formula part by part, with lemmas about its paths where those need some. What is left is where it stuck.
import { reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { Lowering } from '../../frontend/lowering/expressions.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import { printExpr } from '../../expressions/print.js'; //DEBUG
import { Budget, type Strategy } from '../../solver/budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import { Portfolio } from '../../solver/portfolio.js';
import type { Problem } from '../../solver/problem.js';
import { settingOf, shelfOf, type Outcome, type Setting } from '../../solver/search.js';
import { sequents as budget } from '../budgets.js';
import { provePaths } from '../paths/paths.js';
import { Splitter, type Solve, type Solved } from '../splitting/split.js';
import { formulaOf, introduced, sequentOf, split, type Sequent } from './sequent.js';

/** A subgoal with no proof. */
export interface Stuck {
  readonly formula: Expr;
  readonly term: Term;
  readonly outcome: Exclude<Outcome, object>;
  /** How many rounds of its search each theory had. */
  readonly turns: ReadonlyMap<string, number>;
}

/** Proofs of all the subgoals would give one of the whole. */
export type Result = Lemma | Stuck[];

export const isLemma = (result: Result): result is Lemma => !Array.isArray(result);

export class Sequents {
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

  /** As the model's facts are read. */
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

  /** `depth` counts the lemmas about paths that it is to serve. */
  prove(sequent: Sequent, depth: number): Result {
    const term = this.lower(formulaOf(sequent));
    if (!this.known.has(term)) this.known.set(term, this.proveAnew(sequent, depth));
    return this.known.get(term)!;
  }

  private proveAnew(sequent: Sequent, depth: number): Result {
    const halves = depth === 0 ? split(sequent) : [];
    const parts = halves.length <= this.parts ? halves : [];
    const direct = this.search(sequent, parts.length > 0 || depth > 0 ? budget.whole : budget.leaf);
    if (isLemma(direct) || this.isSpent || (depth > 0 && direct[0].outcome === 'open')) return direct;
    if (parts.length === 0) return (depth < budget.depth && provePaths(this, sequent, depth + 1)) || direct;
    this.parts -= parts.length;
    return this.hence(sequent, parts.map((part) => this.prove(part, depth)));
  }

  /** From the model, and from these lemmas if it needs them. */
  search(sequent: Sequent, steps: number, lemmas: readonly Lemma[] = []): Result {
    return this.run(sequent, steps, settingOf(this.problem, [...this.lemmas, ...lemmas]));
  }

  /** From these and the declarations, by first-order logic. */
  hence(sequent: Sequent, results: readonly Result[]): Result {
    const stuck = results.flatMap((result) => (isLemma(result) ? [] : result));
    if (stuck.length > 0) return stuck;
    const given = results.filter(isLemma);
    const term = this.lower(formulaOf(sequent));
    const setting = { ...settingOf(this.problem), premises: shelfOf(this.problem).premises.standing(), given, bare: true };
    return given.find(({ formula }) => formula === term) ?? this.run(sequent, budget.leaf, setting);
  }

  /** For a goal that the model has no words for. */
  attempt(goal: Term, steps: number, strategies?: readonly Strategy[]): Lemma | undefined {
    const outcome = this.spend(new Portfolio(this.problem, goal, settingOf(this.problem, this.lemmas), strategies), steps);
    return typeof outcome === 'object' ? outcome : undefined;
  }

  private run(sequent: Sequent, steps: number, setting: Setting): Result {
    const formula = formulaOf(sequent);
    const term = this.lower(formula);
    const portfolio = new Portfolio(this.problem, term, setting);
    const outcome = this.spend(portfolio, steps);
    if (process.env.SQ) console.log(typeof outcome === 'object' ? '  ok' : '  FAIL', setting.bare ? 'hence' : '', portfolio.spare, printExpr(formula).slice(-200)); //DEBUG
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
