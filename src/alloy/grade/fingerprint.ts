// On which of a model's sampled instances a claim holds. Equivalent answers agree on all of them.
import { createHash } from 'node:crypto';
import { attempt, Limit } from '../instances/limit.js';
import { cachedPool, keyOf } from '../instances/pool-cache.js';
import { Pool } from '../instances/pool.js';
import { rulesOf } from '../instances/rules.js';
import { Circuit } from '../instances/sat/circuit.js';
import { simulate } from '../instances/sat/simulate.js';
import { sizesOf, stepsOf } from '../instances/scope.js';
import { Translator } from '../instances/translate.js';
import type { Command, Model } from '../model.js';

// The bounds of the quick search, so that the two share one pool.
const SPARE_ATOMS = 3;
const STEPS = 4;
const CIRCUIT_WORK = 100_000;
const CHUNKS = 8;

function sample(model: Model, { formula, scope }: Command): string {
  const bounds = {
    scope,
    sizes: sizesOf(model, scope),
    spare: SPARE_ATOMS,
    steps: Math.min(STEPS, stepsOf(model, scope)),
  };
  const rules = rulesOf(model);
  const key = keyOf(rules, bounds, 'modular');
  const claim = rules.terms.add(formula, 0);
  const pool = cachedPool(key.concat([...rules.terms.strings]), () => new Pool(rules, bounds, 'modular'));
  if (pool instanceof Limit) throw pool;
  const circuit = new Circuit(CIRCUIT_WORK, pool.frame.inputs);
  const holds = new Translator(circuit, pool.frame, 'modular', rules.terms.table.length).formula(claim);
  const hash = createHash('sha1');
  for (let index = 0, chunk; index < CHUNKS && (chunk = pool.chunk(index)); index++)
    hash.update(Uint16Array.from([...simulate(circuit, holds, chunk.values, chunk.lanes), -1]));
  return hash.digest('base64');
}

/** Empty if the claim is too large to sample. It only chooses which proofs to try. */
export function fingerprintOf(model: Model, claim: Command): string {
  const result = attempt(() => sample(model, claim));
  return result instanceof Limit ? '' : result;
}
