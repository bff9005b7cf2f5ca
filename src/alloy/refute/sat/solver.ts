// A conflict-driven SAT solver. It stops after a number of steps. Nothing rests on it: the evaluator confirms
// every instance.
import { ActivityHeap } from './activity.js';
import { Analysis } from './analysis.js';
import { forget, shorten } from './learnt.js';
import { NO_CLAUSE, ORIGINAL, Propagator, type Literal } from './propagator.js';

export type { Literal };

export type Answer = 'satisfiable' | 'unsatisfiable' | 'unknown';

/** Preferred literals are given up after so many conflicts in one call. */
const PATIENCE = 30;
/** The nth round of forgetting comes after this many conflicts, times the root of n. */
const ROUND = 500;
/** Of all steps, what goes to shortening learnt clauses. */
const SHORTENING = 0.2;
/** A restart comes when recent glue exceeds the usual by this factor, but never within so many conflicts of the last. */
const RESTART = { margin: 1.1, gap: 5 };

export class Solver {
  private readonly state: Propagator;
  private readonly order: ActivityHeap;
  private readonly analysis: Analysis;
  /** For each variable, whether it was false when it last had a value. */
  private readonly negated: Uint8Array;
  private conflicts = 0;
  private recentGlue = 0;
  private usualGlue = 0;
  private rounds = 1;
  private nextRound = ROUND;
  private stepsAtRound = 0;

  /** `room` is the most variables that it may come to have. */
  constructor(
    private variables: number,
    room = variables,
  ) {
    this.state = new Propagator(room);
    this.order = new ActivityHeap(variables, room);
    this.analysis = new Analysis(this.state, this.order);
    this.negated = new Uint8Array(room).fill(1);
  }

  /** Work done so far: the unit of budgets. */
  get steps(): number {
    return this.state.steps;
  }

  /** A new variable, as a literal. */
  fresh(): Literal {
    this.order.insert(this.variables);
    return 2 * this.variables++;
  }

  /** No clause may have a literal twice. Adding one forgets the last solution. */
  add(clause: readonly Literal[]): void {
    const { state } = this;
    const { values } = state;
    this.backtrack(0);
    if (clause.every((literal) => values[literal] === 0)) state.include(clause, ORIGINAL);
    else if (!clause.some((literal) => values[literal] > 0))
      state.include(
        clause.filter((literal) => values[literal] === 0),
        ORIGINAL,
      );
  }

  /** In the solution just found. */
  holds(literal: Literal): boolean {
    return this.state.values[literal] > 0;
  }

  /** Decides the `preferred` literals first, in order, as far as the clauses and the `assumed` ones allow. */
  solve(budget: number, preferred: readonly Literal[] = [], assumed: readonly Literal[] = []): Answer {
    const { state } = this;
    const { values } = state;
    this.backtrack(0);
    const lastStep = state.steps + budget;
    const lastPreference = this.conflicts + PATIENCE;
    if (!state.watching) state.rewatch();
    let calmUntil = this.conflicts + PATIENCE;
    let next = 0;
    let granted = 0;
    while (!state.contradictory) {
      const conflict = state.propagate();
      if (conflict !== NO_CLAUSE) {
        if (state.contradictory) break;
        if (state.steps > lastStep) return 'unknown';
        this.learn(conflict);
        next = this.conflicts > lastPreference ? preferred.length : 0;
        granted = 0;
      } else if (granted < assumed.length) {
        const literal = assumed[granted++];
        if (values[literal] < 0) break;
        if (values[literal] === 0) state.decide(literal);
      } else if (state.assigned === this.variables) return 'satisfiable';
      else if (this.conflicts >= this.nextRound) {
        this.tidy();
        granted = 0;
      } else if (this.conflicts > calmUntil && this.recentGlue > RESTART.margin * this.usualGlue) {
        calmUntil = this.conflicts + RESTART.gap;
        this.restart();
        granted = 0;
      } else {
        while (next < preferred.length && values[preferred[next]] !== 0) next++;
        const variable = next < preferred.length ? -1 : this.mostActive();
        state.decide(variable < 0 ? preferred[next] : 2 * variable + this.negated[variable]);
      }
    }
    return 'unsatisfiable';
  }

  private learn(conflict: number): void {
    const { state, analysis } = this;
    const glue = analysis.learn(conflict);
    const { clause } = analysis;
    this.backtrack(clause.length === 1 ? 0 : state.level[clause[1] >> 1]);
    state.assign(clause[0], clause.length === 1 ? NO_CLAUSE : state.store(clause, glue));
    this.order.decay();
    this.conflicts++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.conflicts, 32);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.conflicts, 10_000);
  }

  /** Keeps the decisions that would only be made again. */
  private restart(): void {
    const { trail, decisions, depth } = this.state;
    const { activity } = this.order;
    const next = activity[this.mostActive()];
    let kept = 0;
    while (kept < depth && activity[trail[decisions[kept]] >> 1] > next) kept++;
    this.backtrack(kept);
  }

  private tidy(): void {
    const { state } = this;
    this.backtrack(0);
    shorten(state, this.analysis, this.order.activity, SHORTENING * (state.steps - this.stepsAtRound));
    forget(state);
    this.stepsAtRound = state.steps;
    this.nextRound = this.conflicts + ROUND * Math.sqrt(++this.rounds);
  }

  /** Of the open variables, of which there must be one. */
  private mostActive(): number {
    const { order, state } = this;
    for (; state.values[2 * order.top] !== 0; state.steps += 4) order.pop();
    return order.top;
  }

  private backtrack(depth: number): void {
    const { state, order, negated } = this;
    if (state.depth <= depth) return;
    const { trail, assigned } = state;
    for (let i = state.decisions[depth]; i < assigned; i++) {
      negated[trail[i] >> 1] = trail[i] & 1;
      order.insert(trail[i] >> 1);
    }
    state.backtrack(depth);
  }
}
