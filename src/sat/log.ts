// How each clause came about, for whoever must prove the refutation.
import { FIRST, NUMBER, type Literal, type Propagator } from './propagator.js';

/**
 * A learnt clause follows by unit propagation: with its own literals false, and those that are false at level 0, each
 * of `reasons` in turn makes its literal of `implied` true, and the one reason more is then false.
 */
export interface Resolution {
  readonly implied: readonly Literal[];
  readonly reasons: readonly number[];
}

/** Clauses are numbered in the order in which they are given or learnt. */
export class Log {
  /** As they came, with any literals that the solver has since dropped for being false. */
  readonly clauses: (readonly Literal[])[] = [];
  readonly resolutions = new Map<number, Resolution>();
  /** By variable: the clause that gave it its value at level 0. */
  readonly units = new Map<number, number>();
  /** The clause that is false at level 0, once there is one. */
  conflict = -1;

  given(literals: readonly Literal[]): number {
    return this.clauses.push(literals) - 1;
  }

  /** While the trail is still that of the conflict. */
  learnt(literals: readonly Literal[], conflict: number, { arena, level, reason }: Propagator): number {
    const seen = new Set(literals);
    const [implied, reasons]: number[][] = [[], []];
    // Pairs of a literal, and whether the rest of its reason has been seen to.
    const stack = [-1, 0];
    while (stack.length > 0) {
      const [isReady, literal] = [stack.pop()!, stack.pop()!];
      const clause = literal < 0 ? conflict : reason[literal >> 1];
      if (isReady) {
        if (literal >= 0) implied.push(literal ^ 1);
        reasons.push(arena[clause + NUMBER]);
      } else if (!seen.has(literal)) {
        seen.add(literal);
        stack.push(literal, 1);
        for (let k = clause + FIRST, end = k + arena[clause]; k < end; k++)
          if (arena[k] >> 1 !== literal >> 1 && level[arena[k] >> 1] > 0) stack.push(arena[k], 0);
      }
    }
    this.resolutions.set(this.clauses.length, { implied, reasons });
    return this.given(literals.slice());
  }

  /** Notes the reasons at level 0, before their clauses move or go. */
  settle({ arena, trail, reason, depth, decisions, assigned }: Propagator): void {
    for (let i = this.units.size; i < (depth > 0 ? decisions[0] : assigned); i++)
      this.units.set(trail[i] >> 1, arena[reason[trail[i] >> 1] + NUMBER]);
  }
}
