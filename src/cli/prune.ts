// The bundles that an earlier run left for a model: those that still verify are kept, and the others removed.
// Those that record another model are never removed.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Model } from '../alloy/frontend/model.js';
import type { Demands } from '../alloy/frontend/source.js';
import { inspect, type Pruned } from '../gate/stored.js';
import { describeError, InputError } from '../results/errors.js';
import { readDocument } from './bundle-input.js';
import { bundleStem, stemOfBundle, type Placing } from './bundle-paths.js';
import { otherSourceOf } from './outputs.js';
import { contentOf } from './overwriting.js';

/** A folder is listed once on each thread, for it may serve thousands of models. */
const listings = new Map<string, Map<string | undefined, string[]>>();

function pathsWith(stem: string, afresh: boolean): string[] {
  const folder = dirname(stem);
  if (afresh || !listings.has(folder)) {
    const byStem = new Map<string | undefined, string[]>();
    for (const name of existsSync(folder) ? readdirSync(folder).sort() : []) {
      const path = join(folder, name);
      const key = stemOfBundle(path);
      byStem.set(key, [...(byStem.get(key) ?? []), path]);
    }
    listings.set(folder, byStem);
  }
  return listings.get(folder)!.get(stem) ?? [];
}

/** `resumed`: another thread has begun this model. */
export function prune(placing: Placing, model: Model, demands: Demands, resumed: boolean): Pruned {
  const found = pathsWith(bundleStem(placing), resumed).flatMap(
    (path) => (contentOf(path) === 'bundle' && inspect(path, readDocument(path), model, demands)) || [],
  );
  const removed = found
    .filter((one) => 'reason' in one)
    .filter(({ path }) => otherSourceOf(path, placing.file) === undefined);
  for (const { path } of removed) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw new InputError(`cannot remove ${path}: ${describeError(error)}`);
    }
  }
  return { kept: found.filter((one) => 'statement' in one), removed };
}
