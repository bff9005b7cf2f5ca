// What becomes of a subgoal, and what a method may ask of the prover that gave it one.
import type { Term } from '../../../terms/terms.js';
import type { Command, Expr, IntegerProfile, Model } from '../../frontend/model.js';
import type { Strategy } from '../../solver/budgets.js';
import type { Lemma } from '../../solver/deduction.js';
import type { Problem } from '../../solver/problem.js';
import type { Outcome } from '../../solver/search.js';
import type { Sequent } from './sequent.js';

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

export interface SequentProver {
  readonly model: Model;
  readonly command: Command;
  readonly problem: Problem;
  readonly ints: IntegerProfile;
  readonly isSpent: boolean;
  /** As the model's facts are read. */
  lower(expr: Expr): Term;
  /** By every means. `depth` counts the lemmas about paths that it is to serve. */
  prove(sequent: Sequent, depth: number): Result;
  /** From the model, and from these lemmas if it needs them. */
  search(sequent: Sequent, steps: number, lemmas?: readonly Lemma[]): Result;
  /** From these and the declarations, by first-order logic. */
  hence(sequent: Sequent, results: readonly Result[]): Result;
  /** For a goal that the model has no words for. */
  attempt(goal: Term, steps: number, strategies?: readonly Strategy[]): Lemma | undefined;
}
