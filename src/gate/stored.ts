// What the bundles of an earlier run are still worth to a model that may have changed.
import type { Files } from '../alloy/frontend/load.js';
import type { Command, Model } from '../alloy/frontend/model.js';
import { matchCommand, matchSource, type Demands, type Origin } from '../alloy/frontend/source.js';
import { settleAgain } from '../alloy/prove/again.js';
import type { AssumingOptions, Decided } from '../alloy/prove/assuming.js';
import type { Proved } from '../alloy/prove/decide.js';
import { settle, type Settled } from '../alloy/prove/settle.js';
import { verify, type Statement } from '../checker/index.js';
import { checkedAlloyTheory } from '../documents/alloy-theory.js';
import { fieldOf } from '../documents/fields.js';
import type { Read } from '../documents/json.js';
import { changeOf } from '../explain/change.js';
import { oneLine } from '../support/text.js';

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

/** A reason to remove it, or what it proves. Neither, if it cannot be judged. */
export function inspect(
  path: string,
  read: Read,
  model: Model,
  { ints, assumeScope }: Demands,
): Kept | Stale | undefined {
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

/** Settles a check that has no kept proof. The invariant of its stale bundle, if it has one, is tried first. */
export function settleAnew(
  pruned: Pruned | undefined,
  model: Model,
  check: Command,
  options: AssumingOptions,
  files: Files,
): Settled {
  const earlier = pruned?.removed.find(({ origin }) => origin?.check === check.name)?.origin?.invariant;
  const again = earlier === undefined ? undefined : settleAgain(model, check, earlier, options, files);
  return again ?? settle(model, check, options);
}
