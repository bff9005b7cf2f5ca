// On which of a model's sampled instances a claim holds. Equivalent answers agree on all of them.
import { createHash } from 'node:crypto';
import type { Command, Model } from '../frontend/model.js';
import { attempt, Limit } from '../refute/limit.js';
import { overPool } from '../refute/quick.js';
import { simulate } from '../refute/circuit/simulate.js';

const CHUNKS = 8;

function sample(model: Model, claim: Command): string {
  const { pool, circuit, holds } = overPool(model, claim, 'modular');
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
