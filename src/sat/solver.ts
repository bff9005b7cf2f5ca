// A conflict-driven SAT solver. It answers a question within a number of steps, or is led by a search that makes the
// decisions and adds clauses as it goes. No proof rests on it.
import { work } from '../support/work.js';
import { ActivityHeap } from './activity.js';
import { Analysis } from './analysis.js';
import { forget, shorten } from './learnt.js';
import type { Log } from './log.js';
import { FIRST, grown, NO_CLAUSE, NUMBER, ORIGINAL, Propagator, type Literal } from './propagator.js';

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
  readonly state: Propagator;
  readonly order: ActivityHeap;
  private readonly analysis: Analysis;
  /** For each variable, whether it was false when it last had a value. */
  negated: Uint8Array;
  conflicts = 0;
  /** The assumption that was found false, if the last question ended so. */
  private denied: Literal | undefined;
  private calmUntil = PATIENCE;
  private recentGlue = 0;
  private usualGlue = 0;
  private rounds = 1;
  private nextRound = ROUND;
  private stepsAtRound = 0;

  /** It grows past `room` variables only by copying. With a log, clauses must come by `insert`. */
  constructor(
    public variables: number,
    private room = variables,
    private readonly log?: Log,
  ) {
    this.state = new Propagator(room);
    this.order = new ActivityHeap(variables, room);
    this.analysis = new Analysis(this.state, this.order);
    this.negated = new Uint8Array(room).fill(1);
    this.state.watching = log !== undefined;
  }

  /** Work done so far: the unit of budgets. */
  get steps(): number {
    return this.state.steps;
  }

  /** A new variable, as a literal. */
  fresh(): Literal {
    if (this.variables === this.room) {
      const room = (this.room = 2 * this.room + 1);
      for (const part of [this.state, this.order, this.analysis]) part.grow(room);
      this.negated = grown(this.negated, room).fill(1, this.variables);
    }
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

  /** Adds a clause in the middle of a search, and goes back only as far as it must. No literal may come twice. */
  insert(clause: readonly Literal[]): void {
    const { state } = this;
    const { values, level } = state;
    const number = this.log?.given(clause);
    if (state.contradictory) return;
    // The two that will be the last to be false go first.
    const rank = (literal: Literal): number => (values[literal] < 0 ? level[literal >> 1] : Infinity);
    const literals = clause.slice();
    for (let i = 0; i < 2; i++) {
      for (let k = i + 1; k < literals.length; k++)
        if (rank(literals[k]) > rank(literals[i])) [literals[i], literals[k]] = [literals[k], literals[i]];
    }
    const stored = state.store(literals, ORIGINAL, number);
    const [first] = literals;
    const below = literals.length > 1 ? rank(literals[1]) : 0;
    if (below === Infinity || (values[first] > 0 && level[first >> 1] <= below)) return;
    this.backtrack(below);
    if (values[first] === 0) state.assign(first, stored);
    else this.learn(stored);
  }

  /** Propagates, and learns from each conflict, until none is left. Returns false if the clauses have no solution. */
  settle(): boolean {
    const { state } = this;
    for (let conflict; !state.contradictory && (conflict = state.propagate()) !== NO_CLAUSE;)
      this.learn(conflict);
    return !state.contradictory;
  }

  /** Before a decision: forgets clauses, or restarts, if it is time. Returns whether it did. */
  pause(): boolean {
    if (this.conflicts >= this.nextRound) this.tidy();
    else if (this.conflicts > this.calmUntil && this.recentGlue > RESTART.margin * this.usualGlue) {
      this.calmUntil = this.conflicts + RESTART.gap;
      this.restart();
    } else return false;
    return true;
  }

  /** In the solution just found. */
  holds(literal: Literal): boolean {
    return this.state.values[literal] > 0;
  }

  /** Decides the `preferred` literals first, in order, as far as the clauses and the `assumed` ones allow. */
  solve(budget: number, preferred: readonly Literal[] = [], assumed: readonly Literal[] = []): Answer {
    const { steps } = this;
    const answer = this.search(budget, preferred, assumed);
    work.steps += this.steps - steps;
    return answer;
  }

  /** After `unsatisfiable`: assumptions that are enough for that. */
  core(): Literal[] {
    const { denied } = this;
    const { arena, reason, level } = this.state;
    if (denied === undefined) return [];
    const [core, implied] = [[denied], new Set([denied ^ 1])];
    for (const literal of implied) {
      const clause = reason[literal >> 1];
      if (level[literal >> 1] === 0) continue;
      if (clause === NO_CLAUSE) core.push(literal);
      else
        for (let k = clause + FIRST; k < clause + FIRST + arena[clause]; k++)
          if (arena[k] !== literal) implied.add(arena[k] ^ 1);
    }
    return core;
  }

  private search(budget: number, preferred: readonly Literal[], assumed: readonly Literal[]): Answer {
    const { state } = this;
    const { values } = state;
    this.backtrack(0);
    const lastStep = state.steps + budget;
    const lastPreference = this.conflicts + PATIENCE;
    if (!state.watching) state.rewatch();
    this.calmUntil = this.conflicts + PATIENCE;
    let next = 0;
    let granted = 0;
    this.denied = undefined;
    while (!state.contradictory) {
      const conflict = state.propagate();
      if (conflict !== NO_CLAUSE) {
        if (state.depth > 0 && state.steps > lastStep) return 'unknown';
        this.learn(conflict);
        next = this.conflicts > lastPreference ? preferred.length : 0;
        granted = 0;
      } else if (granted < assumed.length) {
        const literal = assumed[granted++];
        if (values[literal] < 0) {
          this.denied = literal;
          break;
        }
        if (values[literal] === 0) state.decide(literal);
      } else if (state.assigned === this.variables) return 'satisfiable';
      else if (this.pause()) granted = 0;
      else {
        while (next < preferred.length && values[preferred[next]] !== 0) next++;
        const variable = next < preferred.length ? -1 : this.mostActive();
        state.decide(variable < 0 ? preferred[next] : 2 * variable + this.negated[variable]);
      }
    }
    return 'unsatisfiable';
  }

  private learn(conflict: number): void {
    const { state, analysis, log } = this;
    if (state.depth === 0) {
      state.contradictory = true;
      log?.settle(state);
      if (log) log.conflict = state.arena[conflict + NUMBER];
      return;
    }
    const glue = analysis.learn(conflict);
    const { clause } = analysis;
    const number = log?.learnt(clause, conflict, state);
    this.backtrack(clause.length === 1 ? 0 : state.level[clause[1] >> 1]);
    state.assign(clause[0], state.store(clause, clause.length === 1 ? ORIGINAL : glue, number));
    this.order.decay();
    this.conflicts++;
    work.conflicts++;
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
    // A shortened clause has no resolution.
    if (this.log) this.log.settle(state);
    else shorten(state, this.analysis, this.order.activity, SHORTENING * (state.steps - this.stepsAtRound));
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

  backtrack(depth: number): void {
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
