// A conflict-driven SAT solver: two watched literals, first-UIP learning, VSIDS, saved phases, restarts by glue.
// It stops after a number of steps. Nothing rests on it: the evaluator confirms every instance.
import { ActivityHeap } from './activity.js';

/** Twice a variable, plus one if negated. */
export type Literal = number;

export type Answer = 'satisfiable' | 'unsatisfiable' | 'unknown';

// A clause lies in the arena as its length, its glue, and its literals, the watched two first.
const GLUE = 1;
const FIRST = 2;
const DELETED = -1;
const NO_CLAUSE = -1;
/** Preferred literals are given up after so many conflicts in one call. */
const PATIENCE = 30;

export class Solver {
  /** Watches visited so far: the unit of budgets. */
  steps = 0;
  private arena = new Int32Array(1024);
  private arenaSize = 0;
  private originalSize = 0;
  /** For each literal, pairs of a clause that watches it and a literal whose truth satisfies that clause. */
  private readonly watches: number[][];
  /** For each literal: 1 true, -1 false, 0 open. */
  private readonly values: Int8Array;
  private readonly level: Int32Array;
  private readonly reason: Int32Array;
  private readonly negated: Uint8Array;
  private readonly seen: Uint8Array;
  private readonly trail: Int32Array;
  private trailSize = 0;
  private propagated = 0;
  private readonly levelStarts: number[] = [];
  private readonly order: ActivityHeap;
  private learnt: number[] = [];
  private learntLimit = 2000;
  private contradictory = false;

  constructor(private readonly variables: number) {
    this.watches = Array.from({ length: 2 * variables }, () => []);
    this.values = new Int8Array(2 * variables);
    this.level = new Int32Array(variables);
    this.reason = new Int32Array(variables);
    this.negated = new Uint8Array(variables).fill(1);
    this.seen = new Uint8Array(variables);
    this.trail = new Int32Array(variables);
    this.order = new ActivityHeap(variables);
  }

  /** All clauses come before the first `solve`, and none has a literal twice. */
  add(clause: readonly Literal[]): void {
    if (clause.length > 1) this.store(clause, 0);
    else if (clause.length === 0 || this.values[clause[0]] < 0) this.contradictory = true;
    else if (this.values[clause[0]] === 0) this.assign(clause[0], NO_CLAUSE);
    this.originalSize = this.arenaSize;
  }

  /** In the solution just found. */
  holds(literal: Literal): boolean {
    return this.values[literal] > 0;
  }

  /** Decides the `preferred` literals first, in order, as far as the clauses allow. */
  solve(budget: number, preferred: readonly Literal[] = []): Answer {
    const lastStep = this.steps + budget;
    let conflicts = 0;
    let sinceRestart = 0;
    let recentGlue = 0;
    let totalGlue = 0;
    let next = 0;
    this.backtrack(0);
    while (!this.contradictory) {
      const conflict = this.propagate();
      if (conflict !== NO_CLAUSE) {
        if (this.levelStarts.length === 0) break;
        if (this.steps > lastStep) return 'unknown';
        const glue = this.learn(conflict);
        recentGlue += (glue - recentGlue) / 32;
        totalGlue += glue;
        sinceRestart++;
        next = ++conflicts > PATIENCE ? preferred.length : 0;
      } else if (this.trailSize === this.variables) return 'satisfiable';
      else if (sinceRestart >= 50 && (0.9 * recentGlue > totalGlue / conflicts || this.isFull())) {
        sinceRestart = 0;
        this.backtrack(0);
        if (this.isFull()) this.forget();
      } else {
        while (next < preferred.length && this.values[preferred[next]] !== 0) next++;
        this.levelStarts.push(this.trailSize);
        this.assign(next < preferred.length ? preferred[next] : this.mostActive(), NO_CLAUSE);
      }
    }
    this.contradictory = true;
    return 'unsatisfiable';
  }

  private isFull(): boolean {
    return this.learnt.length > this.learntLimit;
  }

  private mostActive(): Literal {
    for (;;) {
      const variable = this.order.pop();
      if (this.values[2 * variable] === 0) return 2 * variable + this.negated[variable];
    }
  }

  private store(literals: readonly Literal[], glue: number): number {
    const clause = this.arenaSize;
    this.arenaSize += FIRST + literals.length;
    if (this.arenaSize > this.arena.length) {
      const old = this.arena;
      (this.arena = new Int32Array(2 * this.arenaSize)).set(old);
    }
    const { arena } = this;
    arena[clause] = literals.length;
    arena[clause + GLUE] = glue;
    for (let i = 0; i < literals.length; i++) arena[clause + FIRST + i] = literals[i];
    this.watch(clause);
    return clause;
  }

  private watch(clause: number): void {
    const a = this.arena[clause + FIRST];
    const b = this.arena[clause + FIRST + 1];
    this.watches[a].push(clause, b);
    this.watches[b].push(clause, a);
  }

  private assign(literal: Literal, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.level[literal >> 1] = this.levelStarts.length;
    this.reason[literal >> 1] = reason;
    this.trail[this.trailSize++] = literal;
  }

  private backtrack(level: number): void {
    if (this.levelStarts.length <= level) return;
    const start = this.levelStarts[level];
    while (this.trailSize > start) {
      const literal = this.trail[--this.trailSize];
      this.values[literal] = this.values[literal ^ 1] = 0;
      this.negated[literal >> 1] = literal & 1;
      this.order.insert(literal >> 1);
    }
    this.propagated = start;
    this.levelStarts.length = level;
  }

  /** Returns a clause that has become false, if any. */
  private propagate(): number {
    const { arena, values, watches } = this;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.propagated < this.trailSize) {
      const falsified = this.trail[this.propagated++] ^ 1;
      const list = watches[falsified];
      const length = list.length;
      let kept = 0;
      this.steps += 1 + (length >> 1);
      for (let i = 0; i < length; i += 2) {
        const clause = list[i];
        let other = list[i + 1];
        if (values[other] <= 0 && conflict === NO_CLAUSE) {
          const first = clause + FIRST;
          other = arena[first] ^ arena[first + 1] ^ falsified;
          if (values[other] <= 0) {
            const end = first + arena[clause];
            let k = first + 2;
            while (k < end && values[arena[k]] < 0) k++;
            if (k < end) {
              arena[first] = other;
              watches[(arena[first + 1] = arena[k])].push(clause, other);
              arena[k] = falsified;
              continue;
            }
            if (values[other] < 0) conflict = clause;
            else this.assign(other, clause);
          }
        }
        list[kept++] = clause;
        list[kept++] = other;
      }
      for (; kept < length; kept++) list.pop();
    }
    return conflict;
  }

  /** Learns the first-UIP clause, jumps back and asserts it. Returns its glue: how many levels it spans. */
  private learn(conflict: number): number {
    const { arena, seen, level, trail } = this;
    const found: Literal[] = [];
    let open = 0;
    let at = this.trailSize;
    let pivot = -1;
    for (let clause = conflict; ; clause = this.reason[pivot >> 1]) {
      for (let k = clause + FIRST, end = k + arena[clause]; k < end; k++) {
        const variable = arena[k] >> 1;
        if (arena[k] === pivot || seen[variable] || level[variable] === 0) continue;
        seen[variable] = 1;
        this.order.bump(variable);
        if (level[variable] === this.levelStarts.length) open++;
        else found.push(arena[k]);
      }
      do pivot = trail[--at];
      while (!seen[pivot >> 1]);
      seen[pivot >> 1] = 0;
      if (--open === 0) break;
    }
    const marked = found.map((literal) => literal >> 1);
    const clause = found.filter((literal) => !this.isImplied(literal >> 1, marked, 0));
    for (const variable of marked) seen[variable] = 0;
    clause.sort((a, b) => level[b >> 1] - level[a >> 1]);
    let glue = 1;
    for (let i = 0; i < clause.length; i++) {
      if (i === 0 || level[clause[i] >> 1] !== level[clause[i - 1] >> 1]) glue++;
    }
    this.backtrack(clause.length === 0 ? 0 : level[clause[0] >> 1]);
    const stored = clause.unshift(pivot ^ 1) > 1 ? this.store(clause, glue) : NO_CLAUSE;
    if (stored !== NO_CLAUSE) this.learnt.push(stored);
    this.assign(pivot ^ 1, stored);
    this.order.decay();
    return glue;
  }

  /** Whether the rest of the learnt clause forces this variable. `seen` caches the answers: 1 yes, 2 no. */
  private isImplied(variable: number, marked: number[], depth: number): boolean {
    const { arena, seen } = this;
    const clause = this.reason[variable];
    if (clause === NO_CLAUSE || depth > 30) return false;
    this.steps++;
    for (let k = clause + FIRST, end = k + arena[clause]; k < end; k++) {
      const cause = arena[k] >> 1;
      if (cause === variable || this.level[cause] === 0) continue;
      if (seen[cause] === 0) {
        seen[cause] = this.isImplied(cause, marked, depth + 1) ? 1 : 2;
        marked.push(cause);
      }
      if (seen[cause] === 2) return false;
    }
    return true;
  }

  /** Drops the worse half of the learnt clauses. Only at level 0, where no reason is ever read. */
  private forget(): void {
    const { arena, learnt, originalSize } = this;
    const ranked = learnt.toSorted((a, b) => arena[a + GLUE] - arena[b + GLUE] || b - a);
    for (const clause of ranked.slice(ranked.length >> 1)) arena[clause + GLUE] = DELETED;
    for (const list of this.watches) {
      let kept = 0;
      for (let i = 0; i < list.length; i += 2) {
        if (list[i] >= originalSize) continue;
        list[kept++] = list[i];
        list[kept++] = list[i + 1];
      }
      if (kept < list.length) list.length = kept;
    }
    this.arenaSize = originalSize;
    this.learnt = [];
    for (const clause of learnt) {
      if (arena[clause + GLUE] === DELETED) continue;
      const length = FIRST + arena[clause];
      arena.copyWithin(this.arenaSize, clause, clause + length);
      this.watch(this.arenaSize);
      this.learnt.push(this.arenaSize);
      this.arenaSize += length;
    }
    this.learntLimit += 500;
  }
}
