// Takes from a random counterexample what it does not need, so that a reader sees only what matters.
import { pool } from './budgets.js';
import type { Frame } from './frame.js';
import { not, TRUE, type Bit } from './circuit/circuit.js';
import { atomsOf } from './circuit/matrix.js';
import { LANES, setIn, valueIn, WORDS, type Lanes } from './circuit/simulate.js';

/** The bits to make true. */
export type Move = readonly Bit[];

/** Largest first: end the trace in a standstill, drop an atom, drop a tuple for good, drop it from one state. */
export function movesOf({ relations, topLevel, loop, base, firstString }: Frame): Move[] {
  const standstill = loop.map((bit, state) => (state === loop.length - 1 ? bit : not(bit)));
  const atoms = Array.from({ length: firstString }, (): Bit[] => []);
  const tuples: Move[] = [];
  const moments: Move[] = [];
  for (const [name, states] of relations) {
    states[0].keys.forEach((key, i) => {
      if (states[0].bits[i] === TRUE) return;
      const absent = states.map(({ bits }) => not(bits[i]));
      for (const atom of atomsOf(key, states[0].arity, base)) atoms[atom]?.push(...absent);
      if (!topLevel.includes(name)) tuples.push(absent);
      if (states.length > 1) moments.push(...absent.map((bit) => [bit]));
    });
  }
  return [...(loop.length > 1 ? [standstill] : []), ...atoms, ...tuples, ...moments.reverse()];
}

/**
 * Starts from one lane of `start`, and returns lanes that all hold the result.
 * `accepted` picks out the lanes that are still counterexamples.
 */
export function shrink(
  start: Lanes,
  lane: number,
  moves: readonly Move[],
  accepted: (lanes: Lanes, candidates: readonly number[]) => number[],
): Lanes {
  const best = new Int32Array(start.length);
  const trial = new Int32Array(start.length);
  const set = (bit: Bit): unknown =>
    best.fill(bit & 1 ? 0 : -1, (bit >> 1) * WORDS, ((bit >> 1) + 1) * WORDS);
  for (let node = 1; node < start.length / WORDS; node++) if (valueIn(start, 2 * node, lane)) set(2 * node);
  const changes = (bit: Bit): boolean => !valueIn(best, bit, 0);

  // Lane i gets move i alone, or all moves up to it.
  const attempt = (tried: readonly Move[], together: boolean): number[] => {
    trial.set(best);
    tried.forEach((move, i) => {
      const end = together ? tried.length : i + 1;
      for (const bit of move)
        if (changes(bit)) for (let each = i; each < end; each++) setIn(trial, bit, each);
    });
    return accepted(trial, [...tried.keys()]);
  };

  for (let round = 0; round < pool.shrinkRounds; round++) {
    const open = moves.filter((move) => move.some(changes)).slice(0, LANES);
    const harmless = attempt(open, false).map((i) => open[i]);
    if (harmless.length === 0) break;
    const most = attempt(harmless, true).at(-1)!;
    for (const move of harmless.slice(0, most + 1)) for (const bit of move) if (changes(bit)) set(bit);
  }
  return best;
}
