// Runs a circuit on many assignments at once, one in each lane: a bit of a few words.
import type { Bit, Circuit } from './circuit.js';

export const WORDS = 4;
export const LANES = 32 * WORDS;

/** `WORDS` words for each node of a circuit up to its last input. Only those of inputs count. */
export type Lanes = Int32Array;

export const valueIn = (lanes: Lanes, bit: Bit, lane: number): boolean =>
  (((lanes[(bit >> 1) * WORDS + (lane >> 5)] >> lane) ^ bit) & 1) === 1;

export function setIn(lanes: Lanes, bit: Bit, lane: number): void {
  const at = (bit >> 1) * WORDS + (lane >> 5);
  lanes[at] = bit & 1 ? lanes[at] & ~(1 << lane) : lanes[at] | (1 << lane);
}

let scratch = new Int32Array(0);

/** Those of the `candidates` lanes, which ascend, in which `goal` is true. */
export function simulate(
  { left, right }: Circuit,
  goal: Bit,
  inputs: Lanes,
  candidates: readonly number[],
): number[] {
  const last = goal >> 1;
  const length = Math.max(inputs.length, (last + 1) * WORDS);
  if (scratch.length < length) scratch = new Int32Array(2 * length);
  const values = scratch;
  const words = ((candidates.at(-1) ?? -1) >> 5) + 1;
  values.set(inputs);
  for (let node = 1; node <= last; node++) {
    if (left[node] === 0) continue;
    const a = (left[node] >> 1) * WORDS;
    const b = (right[node] >> 1) * WORDS;
    const flipA = -(left[node] & 1);
    const flipB = -(right[node] & 1);
    for (let w = 0; w < words; w++)
      values[node * WORDS + w] = (values[a + w] ^ flipA) & (values[b + w] ^ flipB);
  }
  return candidates.filter((lane) => valueIn(values, goal, lane));
}
