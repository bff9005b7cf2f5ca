// Splits a claim into goals for the solver: by congruence where its sides are alike, by direction, and by conjunct.
import { chain, congruence, reverse, type Equation, type Proof } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import type { Logic } from '../../solver/logic.js';
import type { Problem } from '../../solver/problem.js';
import { solverContextOf, type Outcome } from '../../solver/search.js';
import { alike, haveMuchInCommon } from './alike.js';
import { halvesOf } from './halves.js';

export type Failure = Exclude<Outcome, object>;

export interface Solved {
  readonly proof: Proof;
  /** False if the hypotheses contradict one another, whatever the claim. */
  readonly usesGoal: boolean;
}

/** Shows `true = goal`. With `anywhere`, from only what holds in every state. */
export type Solve = (goal: Term, anywhere: boolean) => Outcome;

export class Splitter {
  private readonly logic: Logic;

  constructor(
    private readonly problem: Problem,
    private readonly solve: Solve,
    /** How many conjuncts a goal may be taken apart into. */
    private readonly conjuncts: number,
  ) {
    this.logic = problem.logic;
  }

  claim(): Solved | Failure {
    const { logic, claim, sides, temporal } = this.problem;
    const isLarge = haveMuchInCommon(sides.left, sides.right);
    for (const deep of [...(isLarge ? [true] : []), ...(temporal ? [false] : [])]) {
      const found = alike(logic, sides, deep);
      const solved = found && this.each(found.parts, (part) => this.equation(part, true));
      if (!found || typeof solved !== 'object') continue;
      const proofs = new Map(found.parts.map((part, i) => [part, solved[i].proof]));
      const proof = found.lift((part) => proofs.get(part));
      if (!temporal) return joined(solved, proof);
      const ending =
        claim.right === logic.true ? logic.axiom('trueAt', { t: claim.left.args[0] }) : undefined;
      return joined(solved, chain(congruence(claim.left, [undefined, proof]), ending));
    }
    return this.equation(claim, false);
  }

  /** Each direction has a search of its own, so that neither wades through the other's witnesses. */
  equation({ left: P, right: Q }: Equation, anywhere: boolean): Solved | Failure {
    const { logic } = this;
    const goals =
      Q === logic.true ? [P] : [logic.over('or', [logic.not(P), Q]), logic.over('or', [logic.not(Q), P])];
    const solved = this.each(goals, (goal) => this.goal(goal, anywhere, { left: this.conjuncts }));
    if (typeof solved !== 'object') return solved;
    const proofs = solved.map(({ proof }) => proof!);
    return joined(
      solved,
      Q === logic.true ? reverse(proofs[0]) : logic.axiom('bothWays', { P, Q }, ...proofs),
    );
  }

  /** Each conjunct may need another strategy, and other claims about the model often have the same ones. */
  private goal(goal: Term, anywhere: boolean, room: { left: number }): Solved | Failure {
    const { logic, problem } = this;
    const halves = room.left > 1 ? halvesOf(logic, solverContextOf(problem).expander, goal) : undefined;
    if (halves === undefined) return this.solve(goal, anywhere);
    room.left--;
    const solved = this.each([halves.first, halves.second], (half) => this.goal(half, anywhere, room));
    if (typeof solved !== 'object') return solved;
    const truths = logic.over('and', [logic.true, logic.true]);
    const proof = chain(
      reverse(logic.axiom('andSingle', { P: logic.true })),
      reverse(logic.rule('andUnit', truths)!.proof),
      congruence(truths, [
        congruence(
          truths.args[0],
          solved.map((half) => half.proof),
        ),
      ]),
      reverse(halves.proof),
    );
    return joined(solved, proof);
  }

  /** Ends at the first that has no proof. */
  private each<A>(items: readonly A[], solve: (item: A) => Solved | Failure): Solved[] | Failure {
    const all: Solved[] = [];
    for (const item of items) {
      const solved = solve(item);
      if (typeof solved !== 'object') return solved;
      all.push(solved);
    }
    return all;
  }
}

const joined = (parts: readonly Solved[], proof: Proof): Solved => ({
  proof,
  usesGoal: parts.every(({ usesGoal }) => usesGoal),
});
