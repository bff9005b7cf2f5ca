// Clauses, a partial assignment, and what the two imply: unit propagation with two watched literals.
// All lies in typed arrays, so that the inner loop allocates nothing.

/** Twice a variable, plus one if negated. */
export type Literal = number;

// A clause lies in the arena as its length, its glue, its age, its number in the log, and its literals, the watched two first.
/** How many levels a learnt clause spans; or one of the two values below. */
export const GLUE = 1;
export const ORIGINAL = 0;
export const DELETED = -1;
/** Twice the rounds of forgetting since it last served, plus one once it has been shortened as far as it goes. */
export const AGE = 2;
export const NUMBER = 3;
export const FIRST = 4;

export const NO_CLAUSE = -1;

/** A copy with room for more than `length` items. */
export function grown<A extends Int8Array | Uint8Array | Int32Array | Float64Array>(
  old: A,
  length: number,
): A {
  const array = new (old.constructor as new (length: number) => A)(length + (length >> 1));
  array.set(old);
  return array;
}

export class Propagator {
  /** Work done so far, about one for each watch visited. */
  steps = 0;
  contradictory = false;
  arena = new Int32Array(1024);
  arenaSize = 0;
  /** For each literal: 1 true, -1 false, 0 open. */
  values: Int8Array;
  level: Int32Array;
  reason: Int32Array;
  trail: Int32Array;
  assigned = 0;
  /** The least that `assigned` has been since whoever follows the trail last set this. */
  undisturbed = 0;
  /** The number of decisions, and where each stands on the trail. */
  depth = 0;
  decisions: Int32Array;
  /** Until the first `rewatch`, clauses are only stored. */
  watching = false;
  private propagated = 0;
  /** Pairs of a literal whose truth satisfies a clause, and that clause; its complement if it has two literals. */
  private watches = new Int32Array(0);
  private watchesSize = 0;
  /** Three numbers for each literal: where its watches start and end, and where their room ends. */
  private lists: Int32Array;

  constructor(variables: number) {
    this.values = new Int8Array(2 * variables);
    this.level = new Int32Array(variables);
    this.reason = new Int32Array(variables);
    this.trail = new Int32Array(variables);
    this.decisions = new Int32Array(variables + 1);
    this.lists = new Int32Array(6 * variables);
  }

  /** Makes room for more than so many variables. */
  grow(variables: number): void {
    this.values = grown(this.values, 2 * variables + 2);
    this.level = grown(this.level, variables);
    this.reason = grown(this.reason, variables);
    this.trail = grown(this.trail, variables);
    this.decisions = grown(this.decisions, variables + 1);
    this.lists = grown(this.lists, 6 * variables);
  }

  /** A clause of one literal is only stored, to be its reason. */
  store(literals: readonly Literal[], glue: number, number = -1): number {
    const clause = this.arenaSize;
    this.arenaSize += FIRST + literals.length;
    if (this.arenaSize > this.arena.length) this.arena = grown(this.arena, this.arenaSize);
    const { arena } = this;
    arena[clause] = literals.length;
    arena[clause + GLUE] = glue;
    arena[clause + AGE] = 0;
    arena[clause + NUMBER] = number;
    for (let i = 0; i < literals.length; i++) arena[clause + FIRST + i] = literals[i];
    if (this.watching && literals.length > 1) this.watchBoth(clause);
    return clause;
  }

  /** A clause of open literals, at level 0. */
  include(literals: readonly Literal[], glue: number): number {
    if (literals.length > 1) return this.store(literals, glue);
    if (literals.length === 0) this.contradictory = true;
    else this.assign(literals[0], NO_CLAUSE);
    return NO_CLAUSE;
  }

  assign(literal: Literal, reason: number): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.level[literal >> 1] = this.depth;
    this.reason[literal >> 1] = reason;
    this.trail[this.assigned++] = literal;
  }

  decide(literal: Literal): void {
    this.decisions[this.depth++] = this.assigned;
    this.assign(literal, NO_CLAUSE);
  }

  backtrack(depth: number): void {
    if (this.depth <= depth) return;
    const { values, trail } = this;
    const start = this.decisions[depth];
    for (let i = this.assigned; i-- > start;) values[trail[i]] = values[trail[i] ^ 1] = 0;
    this.assigned = start;
    this.propagated = Math.min(this.propagated, start);
    this.undisturbed = Math.min(this.undisturbed, start);
    this.depth = depth;
  }

  /** Returns a clause that has become false, if any. */
  propagate(): number {
    const { arena, values, lists, trail } = this;
    let { watches } = this;
    let conflict = NO_CLAUSE;
    let steps = 0;
    while (conflict === NO_CLAUSE && this.propagated < this.assigned) {
      const falsified = trail[this.propagated++] ^ 1;
      const end = lists[3 * falsified + 1];
      let i = lists[3 * falsified];
      let kept = i;
      steps += 1 + ((end - i) >> 1);
      while (i < end) {
        const blocker = (watches[kept++] = watches[i++]);
        const clause = (watches[kept++] = watches[i++]);
        const value = values[blocker];
        if (value > 0) continue;
        if (clause < 0) {
          if (value === 0) this.assign(blocker, ~clause);
          else {
            conflict = ~clause;
            break;
          }
          continue;
        }
        const first = clause + FIRST;
        const other = arena[first] ^ arena[first + 1] ^ falsified;
        watches[kept - 2] = other;
        if (values[other] > 0) continue;
        const stop = first + arena[clause];
        let k = first + 2;
        while (k < stop && values[arena[k]] < 0) k++;
        steps += (k - first) >> 2;
        if (k < stop) {
          const found = arena[k];
          if (values[found] > 0) {
            watches[kept - 2] = found;
            continue;
          }
          arena[first] = other;
          arena[first + 1] = found;
          arena[k] = falsified;
          kept -= 2;
          this.watch(found, other, clause);
          watches = this.watches;
        } else if (values[other] === 0) this.assign(other, clause);
        else {
          conflict = clause;
          break;
        }
      }
      while (i < end) watches[kept++] = watches[i++];
      lists[3 * falsified + 1] = kept;
    }
    this.steps += steps;
    if (conflict !== NO_CLAUSE && this.depth === 0) this.contradictory = true;
    return conflict;
  }

  /** Drops what is deleted or settled, and lays the watches out anew. Only at level 0, where no reason is read. */
  rewatch(): void {
    this.compact();
    const { arena, arenaSize, lists } = this;
    lists.fill(0);
    for (let clause = 0; clause < arenaSize; clause += FIRST + arena[clause]) {
      lists[3 * arena[clause + FIRST] + 2] += 2;
      lists[3 * arena[clause + FIRST + 1] + 2] += 2;
    }
    let size = 0;
    for (let at = 0; at + 2 < lists.length; at += 3) {
      lists[at] = lists[at + 1] = size;
      lists[at + 2] = size += lists[at + 2] + 2 * (lists[at + 2] >> 2) + 2;
    }
    if (size > this.watches.length) this.watches = new Int32Array(size + (size >> 1));
    this.watchesSize = size;
    // Clauses of two literals go first, as they cost least and give the shortest reasons.
    for (const pairs of [true, false]) {
      for (let clause = 0; clause < arenaSize; clause += FIRST + arena[clause])
        if ((arena[clause] === 2) === pairs) this.watchBoth(clause);
    }
    this.watching = true;
    this.steps += arenaSize >> 2;
  }

  private compact(): void {
    const { arena, arenaSize, values } = this;
    let size = 0;
    for (let clause = 0, end; clause < arenaSize; clause = end) {
      end = clause + FIRST + arena[clause];
      const glue = arena[clause + GLUE];
      const age = arena[clause + AGE];
      const number = arena[clause + NUMBER];
      let live = glue !== DELETED;
      let to = size + FIRST;
      for (let k = clause + FIRST; live && k < end; k++) {
        if (values[arena[k]] === 0) arena[to++] = arena[k];
        else live = values[arena[k]] < 0;
      }
      if (!live) continue;
      const length = to - size - FIRST;
      if (length < 2) this.include(length === 0 ? [] : [arena[to - 1]], glue);
      else {
        arena[size] = length;
        arena[size + GLUE] = glue;
        arena[size + AGE] = age;
        arena[size + NUMBER] = number;
        size = to;
      }
    }
    this.arenaSize = size;
  }

  private watchBoth(clause: number): void {
    const a = this.arena[clause + FIRST];
    const b = this.arena[clause + FIRST + 1];
    const marked = this.arena[clause] === 2 ? ~clause : clause;
    this.watch(a, b, marked);
    this.watch(b, a, marked);
  }

  private watch(literal: Literal, blocker: Literal, clause: number): void {
    const { lists } = this;
    const at = 3 * literal + 1;
    if (lists[at] === lists[at + 1]) this.moveList(at - 1);
    this.watches[lists[at]] = blocker;
    this.watches[lists[at] + 1] = clause;
    lists[at] += 2;
  }

  /** To the end, with twice the room. */
  private moveList(at: number): void {
    const { lists, watchesSize: start } = this;
    const length = lists[at + 1] - lists[at];
    this.watchesSize += 2 * length + 4;
    if (this.watchesSize > this.watches.length) this.watches = grown(this.watches, this.watchesSize);
    const { watches } = this;
    for (let i = 0; i < length; i++) watches[start + i] = watches[lists[at] + i];
    lists[at] = start;
    lists[at + 1] = start + length;
    lists[at + 2] = this.watchesSize;
  }
}
