// The cheap search: the claim as a circuit, run on a pool of instances.
import type { Command, IntegerProfile, Model } from '../model.js';
import { confirm } from './confirm.js';
import { decode } from './decode.js';
import type { Bounds } from './frame.js';
import type { Counterexample } from './instance.js';
import { attempt, Limit } from './limit.js';
import { Pool, WORDS, type Chunk } from './pool.js';
import { rulesOf, type Rules } from './rules.js';
import { Circuit, FALSE, not, type Bit } from './sat/circuit.js';
import { sizesOf, stepsOf } from './scope.js';
import { Translator } from './translate.js';

const SPARE_ATOMS = 3;
const STEPS = 4;
const CIRCUIT_WORK = 100_000;
const MAX_CHUNKS = 16;
/** Gates times chunks. */
const SIMULATION_WORK = 200_000;
const MAX_POOLS = 32;

/** By the content of the rules, most recently used last. A class's submissions all share one. */
const pools = new Map<string, Pool | Limit>();

/** All that shapes a frame. */
function boundsKey({ signatures, fields }: Model, { scope, sizes, steps }: Bounds): string {
  const nameOf = (column: { name: string } | string): string =>
    typeof column === 'string' ? column : `.${column.name}`;
  let key = `${scope.bitWidth} ${scope.sequenceLength} ${scope.strings} ${steps}\n`;
  for (const signature of signatures) {
    const { name, variable, multiplicity, parent, subsetOf } = signature;
    const size = sizes.get(signature);
    key += `${name} ${variable} ${multiplicity} ${parent?.name} ${subsetOf?.map(nameOf)} ${size?.atoms} ${size?.exact}\n`;
  }
  for (const { name, variable, owner, columns } of fields) {
    key += `${name} ${variable} ${owner.name} ${columns.map((product) => product.map(nameOf)).join(' ')}\n`;
  }
  return key;
}

function poolFor(key: string, rules: Rules, bounds: Bounds, ints: IntegerProfile): Pool | Limit {
  const pool = pools.get(key) ?? attempt(() => new Pool(rules, bounds, ints));
  pools.delete(key);
  pools.set(key, pool);
  if (pools.size > MAX_POOLS) pools.delete(pools.keys().next().value!);
  return pool;
}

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
  const rulesKey = `${ints}\n${boundsKey(model, bounds)}${terms.key()}${rules.formulas.map(({ id }) => id)}`;
  // Without a polarity the claim gets no witnesses, which only a solver could pick.
  const claim = terms.add(command.formula, 0);
  const pool = poolFor(rulesKey + JSON.stringify([...terms.strings]), rules, bounds, ints);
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
