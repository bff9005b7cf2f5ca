// What a conflict teaches: the first-UIP clause, less the literals that its others imply.
import type { ActivityHeap } from './activity.js';
import { AGE, FIRST, GLUE, grown, NO_CLAUSE, type Literal, type Propagator } from './propagator.js';

const [IMPLIED, NEEDED] = [1, 2];
const MAX_DEPTH = 200;

export class Analysis {
  /** The clause last learnt: the literal to assert, then one of the highest level below, then the rest. */
  readonly clause: Literal[] = [];
  private seen: Uint8Array;
  private readonly marked: number[] = [];
  /** The levels that hold the latest stamp are those of the clause at hand. */
  private stamps: Int32Array;
  private stamp = 0;

  constructor(
    private readonly state: Propagator,
    private readonly order: ActivityHeap,
  ) {
    this.seen = new Uint8Array(state.level.length);
    this.stamps = new Int32Array(state.level.length + 1);
  }

  grow(room: number): void {
    this.seen = grown(this.seen, room);
    this.stamps = grown(this.stamps, room + 1);
  }

  /** Fills `clause`, and returns its glue. */
  learn(conflict: number): number {
    const { state, seen, clause, marked, order } = this;
    const { arena, level, trail, reason, depth } = state;
    clause.length = 1;
    let open = 0;
    let at = state.assigned;
    let pivot = -1;
    for (let cause = conflict; ; cause = reason[pivot >> 1]) {
      const end = cause + FIRST + arena[cause];
      state.steps += 2 * arena[cause];
      arena[cause + AGE] &= 1;
      if (arena[cause + GLUE] > 2)
        arena[cause + GLUE] = Math.min(arena[cause + GLUE], this.glue(arena, cause + FIRST, end));
      for (let k = cause + FIRST; k < end; k++) {
        const variable = arena[k] >> 1;
        if (arena[k] === pivot || seen[variable] !== 0 || level[variable] === 0) continue;
        seen[variable] = IMPLIED;
        order.bump(variable);
        if (level[variable] === depth) open++;
        else {
          clause.push(arena[k]);
          marked.push(variable);
        }
      }
      do pivot = trail[--at];
      while (seen[pivot >> 1] === 0);
      seen[pivot >> 1] = 0;
      if (--open === 0) break;
    }
    clause[0] = pivot ^ 1;
    const glue = this.markLevels();
    let kept = 1;
    for (let i = 1; i < clause.length; i++) {
      const literal = clause[i];
      if (this.isImplied(literal >> 1, 0)) continue;
      clause[kept++] = literal;
      if (level[literal >> 1] <= level[clause[1] >> 1]) continue;
      clause[kept - 1] = clause[1];
      clause[1] = literal;
    }
    clause.length = kept;
    this.unmark();
    return glue;
  }

  /** The complements of the decisions that made these literals false, or true. */
  decisionsBehind(clause: number): Literal[] {
    const { state, seen, marked } = this;
    const { arena, level, reason, values } = state;
    const found: Literal[] = [];
    const mark = (cause: number): void => {
      state.steps += arena[cause];
      for (let k = cause + FIRST, end = k + arena[cause]; k < end; k++) {
        const variable = arena[k] >> 1;
        if (seen[variable] !== 0 || level[variable] === 0) continue;
        seen[variable] = IMPLIED;
        marked.push(variable);
      }
    };
    mark(clause);
    for (const variable of marked) {
      if (reason[variable] !== NO_CLAUSE) mark(reason[variable]);
      else found.push(2 * variable + (values[2 * variable] > 0 ? 1 : 0));
    }
    this.unmark();
    return found;
  }

  private unmark(): void {
    const { seen, marked } = this;
    for (let i = 0; i < marked.length; i++) seen[marked[i]] = 0;
    marked.length = 0;
  }

  private markLevels(): number {
    const { stamps, clause } = this;
    const { level } = this.state;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let i = 0; i < clause.length; i++) {
      if (stamps[level[clause[i] >> 1]] !== stamp) glue++;
      stamps[level[clause[i] >> 1]] = stamp;
    }
    return glue;
  }

  private glue(arena: Int32Array, start: number, end: number): number {
    const { stamps } = this;
    const { level } = this.state;
    const stamp = ++this.stamp;
    let glue = 0;
    for (let k = start; k < end; k++) {
      if (stamps[level[arena[k] >> 1]] !== stamp) glue++;
      stamps[level[arena[k] >> 1]] = stamp;
    }
    return glue;
  }

  /** Whether the rest of the clause forces this variable. `seen` keeps the answers. */
  private isImplied(variable: number, depth: number): boolean {
    const { state, seen } = this;
    const { arena, level } = state;
    const clause = state.reason[variable];
    if (clause === NO_CLAUSE || depth > MAX_DEPTH || this.stamps[level[variable]] !== this.stamp)
      return false;
    state.steps += 2;
    for (let k = clause + FIRST, end = k + arena[clause]; k < end; k++) {
      const cause = arena[k] >> 1;
      if (cause === variable || level[cause] === 0) continue;
      if (seen[cause] === 0) {
        seen[cause] = this.isImplied(cause, depth + 1) ? IMPLIED : NEEDED;
        this.marked.push(cause);
      }
      if (seen[cause] === NEEDED) return false;
    }
    return true;
  }
}
