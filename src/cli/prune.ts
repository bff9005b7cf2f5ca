// The bundles that an earlier run left for a model: those that still verify are kept, and the others removed.
// Those that record another model are never removed.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command, Model } from '../alloy/frontend/model.js';
import { matchCommand, matchSource, type Demands, type Origin } from '../alloy/frontend/source.js';
import type { Decided } from '../alloy/prove/assuming.js';
import type { Proved } from '../alloy/prove/decide.js';
import { verify, type Statement } from '../checker/index.js';
import { changeOf } from '../explain/change.js';
import { oneLine } from '../support/text.js';
import { checkedAlloyTheory } from '../documents/alloy-theory.js';
import { fieldOf, readDocument } from './bundle-input.js';
import { bundleStem, stemOfBundle, type Placing } from './bundle-paths.js';
import { otherSourceOf } from './outputs.js';
import { contentOf } from './overwriting.js';
import { describeError, InputError } from './status.js';

interface Kept {
  readonly path: string;
  readonly statement: Statement;
  readonly origin?: Origin;
}

interface Stale {
  readonly path: string;
  readonly reason: string;
  /** If it was a proof, though no longer of the model. */
  readonly origin?: Origin;
}

export interface Pruned {
  readonly kept: readonly Kept[];
  readonly removed: readonly Stale[];
}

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

/** A reason to remove it, or what it proves. Neither for what is no Alloy bundle, or cannot be judged. */
function inspect(path: string, model: Model, { ints, assumeScope }: Demands): Kept | Stale | undefined {
  if (contentOf(path) !== 'bundle') return undefined;
  const read = readDocument(path);
  if ('refusal' in read)
    return read.refusal.verdict === 'rejected' ? { path, reason: read.refusal.message } : undefined;
  const theory = checkedAlloyTheory();
  const verdict = verify(read.document, [theory]);
  if (verdict.verdict !== 'verified')
    return verdict.verdict === 'rejected' ? { path, reason: verdict.message } : undefined;
  const { statement } = verdict;
  const origin = fieldOf(read.document, 'origin') as Origin | undefined;
  const match = matchSource(theory, model, statement, origin, { ints, assumeScope });
  if (match.matches) return { path, statement, origin };
  return {
    path,
    origin,
    reason: changeOf(theory, [model], statement, { ints, assumeScope }, match) ?? match.message,
  };
}

/** `resumed`: another thread has begun this model. */
export function prune(placing: Placing, model: Model, demands: Demands, resumed: boolean): Pruned {
  const found = pathsWith(bundleStem(placing), resumed).flatMap(
    (path) => inspect(path, model, demands) ?? [],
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
  return {
    kept: found.filter((one) => 'statement' in one),
    removed,
  };
}

/** The proof of this command among those kept, if there is one. Its `bundle` is a path. */
export function keptProof(
  { kept }: Pruned,
  model: Model,
  command: Command,
  demands: Demands,
): Decided | undefined {
  const proofs = kept.flatMap(({ path, statement, origin }) => {
    const match = matchCommand(checkedAlloyTheory(), model, command, statement, demands);
    if (!match.matches) return [];
    const stage = (origin?.stage ?? 'search') as Proved['stage'];
    const { assumes } = match;
    const invariant = origin?.invariant?.split('\n').map(oneLine).join('\n');
    return [
      {
        verdict: 'proved',
        stage,
        bundle: path,
        statement: statement.digest,
        warnings: [],
        assumes,
        invariant,
      } as const,
    ];
  });
  return proofs.find(({ assumes }) => !assumes) ?? proofs[0];
}
