// The cheap search: the claim as a circuit, run on a pool of instances.
import type { Command, IntegerProfile, Model } from '../model.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit } from './limit.js';
import { Pool, WORDS, type Chunk } from './pool.js';
import { cachedPool, keyOf } from './pool-cache.js';
import { rulesOf } from './rules.js';
import { Circuit, FALSE, not, type Bit } from './sat/circuit.js';
import { sizesOf, stepsOf } from './scope.js';
import { Translator } from './translate.js';

const SPARE_ATOMS = 3;
const STEPS = 4;
const CIRCUIT_WORK = 100_000;
const MAX_CHUNKS = 16;
/** Gates times chunks. */
const SIMULATION_WORK = 200_000;

let scratch = new Int32Array(0);

/** The lane of the smallest instance in which `goal` is true, if any. */
function simulate({ left, right }: Circuit, inputs: number, goal: Bit, chunk: Chunk): number | undefined {
  const last = goal >> 1;
  const length = Math.max(chunk.values.length, (last + 1) * WORDS);
  if (scratch.length < length) scratch = new Int32Array(2 * length);
  const values = scratch;
  values.set(chunk.values);
  for (let node = inputs + 1; node <= last; node++) {
    const a = (left[node] >> 1) * WORDS;
    const b = (right[node] >> 1) * WORDS;
    const flipA = -(left[node] & 1);
    const flipB = -(right[node] & 1);
    for (let w = 0; w < WORDS; w++)
      values[node * WORDS + w] = (values[a + w] ^ flipA) & (values[b + w] ^ flipB);
  }
  const { weights } = chunk;
  let best: number | undefined;
  for (let lane = 0; lane < weights.length; lane++) {
    if ((((values[last * WORDS + (lane >> 5)] >> lane) ^ goal) & 1) === 0) continue;
    if (best === undefined || weights[lane] < weights[best]) best = lane;
  }
  return best;
}

function search(model: Model, command: Command, ints: IntegerProfile): Counterexample | undefined {
  const { scope } = command;
  const bounds = {
    scope,
    sizes: sizesOf(model, scope),
    spare: SPARE_ATOMS,
    steps: Math.min(STEPS, stepsOf(model, scope)),
  };
  const rules = rulesOf(model);
  const { terms } = rules;
  const key = keyOf(rules, bounds, ints);
  // Without a polarity the claim gets no witnesses, which only a solver could pick.
  const claim = terms.add(command.formula, 0);
  const pool = cachedPool(key.concat([...terms.strings]), () => new Pool(rules, bounds, ints));
  if (pool instanceof Limit || !pool.chunk(0)?.weights.length) return undefined;

  const { frame } = pool;
  const circuit = new Circuit(CIRCUIT_WORK, frame.inputs);
  const goal = not(new Translator(circuit, frame, ints, terms.table.length).formula(claim));
  if (goal === FALSE) return undefined;
  for (let index = 0; index < Math.min(MAX_CHUNKS, SIMULATION_WORK / circuit.size); index++) {
    const chunk = pool.chunk(index);
    if (chunk === undefined) break;
    const lane = simulate(circuit, frame.inputs, goal, chunk);
    if (lane === undefined) continue;
    const holds = (input: Bit): boolean =>
      ((chunk.values[(input / 2) * WORDS + (lane >> 5)] >> lane) & 1) === 1;
    return confirm(model, command, ints, {
      ...decode(model, terms, frame, pool.witnesses, holds),
      withinScope: true,
    });
  }
  return undefined;
}

/** Finds most counterexamples in a fraction of a millisecond. Finding none says nothing. */
export function refuteQuickly(
  model: Model,
  command: Command,
  options: { ints?: IntegerProfile } = {},
): Counterexample | undefined {
  const result = attempt(() => search(model, command, options.ints ?? 'modular'));
  return result instanceof Limit ? undefined : result;
}
