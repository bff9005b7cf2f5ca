// What a step of version 2 demands of the kernel traces that it cites.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Step } from './bundle.js';
import type { KernelTrace, Replay } from './derivations.js';
import { demand, fail, ok, same, traverseAt, type Checked } from './kernel/fault.js';
import type { Term } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { leavesOf } from './kernel-traces.js';
import { entryOf } from './tables.js';

/** The cases whose shapes the step's kernel traces must have found. */
const shapesOf = ({ kind, gives }: Step, taken: readonly Theorem[], left: Term): readonly Term[] =>
  kind === 'collision'
    ? taken.map((stored) => stored.left)
    : gives?.kind === 'EC' && kind !== 'noninferentialUnion'
      ? [left]
      : [];

const overLeaders = ({ store, children }: Replay, { theorem }: KernelTrace): Checked<void> => {
  const follower = leavesOf(store, theorem.right).find(({ head }) => children.has(head));
  return follower
    ? fail('not-a-leader', 'the kernel invokes a class that has a parent', undefined, follower)
    : ok;
};

/** To move a case from the source's slots to the shape's takes the inverse of ω = ι∘σ, which only a renaming has. */
const rekeys = (stored: Theorem, { theorem }: KernelTrace): Checked<void> =>
  E.flatMap(same(stored.left, theorem.left, 'the source'), () =>
    theorem.right.slots.length === theorem.left.slots.length
      ? ok
      : fail('embedding-inverted', 'the kernel has lost a slot, so the case cannot be renamed to its shape'),
  );

/** `left` is the left side of what the step gives. */
export const checkCitations = (
  replay: Replay,
  step: Step,
  taken: readonly Theorem[],
  left: Term,
): Checked<unknown> => {
  if (replay.bundle.version === 1) return ok;
  const { kind, cites = [] } = step;
  const shapes = shapesOf(step, taken, left);
  // Rebuilding may find that a case is its own image.
  const revisits = kind === 'rebuild' && shapes.length === 0 && cites.length === 1;
  if (!revisits && cites.length !== shapes.length)
    return fail('step-kind', `this ${kind} cites ${shapes.length} kernel traces`);
  return traverseAt('cites', cites, (index, i) =>
    pipe(
      entryOf(replay.kernelTraces, index, 'kernel trace'),
      E.tap(({ theorem, shape }) =>
        revisits
          ? demand(replay.cases.has(theorem.left), 'step-kind', 'the source is no stored case')
          : same(shapes[i], shape, 'the shape'),
      ),
      E.tap((cited) => (kind === 'canonicalization' ? rekeys(taken[0], cited) : ok)),
      E.tap((cited) => (kind === 'collision' ? ok : overLeaders(replay, cited))),
    ),
  );
};
