// The upkeep of learnt clauses, at level 0: the good ones are shortened, and the idle ones forgotten.
import type { Analysis } from './analysis.js';
import {
  AGE,
  DELETED,
  FIRST,
  GLUE,
  NO_CLAUSE,
  ORIGINAL,
  type Literal,
  type Propagator,
} from './propagator.js';

/** Clauses of so little glue are kept for ever, and those of a little more for as long as they serve now and then. */
const [CORE, GOOD] = [2, 6];
const FORGOTTEN_SHARE = 3 / 4;

function learntIn({ arena, arenaSize }: Propagator): number[] {
  const clauses: number[] = [];
  for (let clause = 0; clause < arenaSize; clause += FIRST + arena[clause])
    if (arena[clause + GLUE] > ORIGINAL) clauses.push(clause);
  return clauses;
}

export function forget(state: Propagator): void {
  const { arena } = state;
  const idle = learntIn(state).filter((clause) => {
    const glue = arena[clause + GLUE];
    return glue > CORE && (arena[clause + AGE] += 2) >> 1 > (glue > GOOD ? 1 : 2);
  });
  idle.sort((a, b) => arena[b + GLUE] - arena[a + GLUE] || arena[b] - arena[a] || a - b);
  for (const clause of idle.slice(0, FORGOTTEN_SHARE * idle.length)) arena[clause + GLUE] = DELETED;
  state.rewatch();
}

/** A part of the clause that follows by propagation, when its literals are made false in turn. */
function essenceOf(state: Propagator, analysis: Analysis, literals: readonly Literal[]): Literal[] {
  const { values, reason } = state;
  for (const literal of literals) {
    if (values[literal] > 0) return [literal, ...analysis.decisionsBehind(reason[literal >> 1])];
    if (values[literal] < 0) continue;
    state.decide(literal ^ 1);
    const conflict = state.propagate();
    if (conflict !== NO_CLAUSE) return analysis.decisionsBehind(conflict);
  }
  return [...literals];
}

/** Vivification (Luo, Li, Xiao, Manyà and Lü, 2017). `weight` says which variables to try first. */
export function shorten(state: Propagator, analysis: Analysis, weight: Float64Array, budget: number): void {
  const lastStep = state.steps + budget;
  const { values } = state;
  const glueOf = (clause: number): number => state.arena[clause + GLUE];
  const fresh = learntIn(state).filter(
    (c) => glueOf(c) <= GOOD && state.arena[c] > 2 && !(state.arena[c + AGE] & 1),
  );
  for (const clause of fresh.sort((a, b) => glueOf(a) - glueOf(b) || b - a)) {
    if (state.steps > lastStep || state.propagate() !== NO_CLAUSE || state.contradictory) return;
    const { arena } = state;
    arena[clause + AGE] |= 1;
    const literals = [...arena.subarray(clause + FIRST, clause + FIRST + arena[clause])];
    if (literals.some((literal) => values[literal] > 0)) continue;
    const essence = essenceOf(
      state,
      analysis,
      literals.sort((a, b) => weight[b >> 1] - weight[a >> 1]),
    );
    state.backtrack(0);
    if (essence.length === literals.length) continue;
    const shorter = state.include(essence, Math.min(glueOf(clause), essence.length));
    if (shorter !== NO_CLAUSE) state.arena[shorter + AGE] = 1;
    state.arena[clause + GLUE] = DELETED;
  }
}
