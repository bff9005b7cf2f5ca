// Kernel traces: how a node came to its leader kernel K, and K to its shape.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { KernelTraceEntry, Move } from './bundle.js';
import { byLaw, extend, proves, type KernelTrace, type Replay } from './derivations.js';
import { at, demand, fail, ok, same, type Checked } from './kernel/fault.js';
import { open } from './kernel/substitution.js';
import { freshSlot, slotsOf, typeOf, without, type Context, type Store, type Term } from './kernel/terms.js';
import { congruence, reflexivity, transitivity, transport, underBinder } from './kernel/theorem.js';
import type { Theorem } from './kernel/theorem.js';
import { distinctSlots } from './kernel/typing.js';
import { follow } from './paths.js';
import { mapAt, termsAt, type Columns } from './tables.js';

/** The terms in a node's ports, from left to right. It stops short once the fuel is gone. */
export const leavesOf = (store: Store, node: Term): readonly Term[] => {
  const leaves: Term[] = [];
  const visit = (value: Term): boolean =>
    --store.fuel >= 0 && (typeOf(value) === undefined ? value.args.every(visit) : leaves.push(value) > 0);
  node.args.every(visit);
  return leaves;
};

/** Each leaf of the node goes along its own list of obligations. */
const atLeaves = (
  replay: Replay,
  node: Term,
  ids: readonly (readonly number[])[],
  kind: 'PC' | 'SC',
): Checked<Theorem> => {
  const { store } = replay;
  if (node.head.kind !== 'operator' || leavesOf(store, node).length !== ids.length)
    return fail('bad-reference', 'the move needs one list for each leaf of a node', undefined, node);
  let next = 0;
  const inside = ({ head, args }: Term): Checked<Theorem> => {
    if (head.kind === 'binder') {
      const slots = head.types.map((type) => freshSlot(store, type));
      const body = visit(open(store, args[0], (position) => slots[position]));
      return E.flatMap(body, (inner) => underBinder(store, slots, inner));
    }
    const former = head.kind === 'list' ? undefined : head;
    return E.flatMap(E.traverseArray(visit)(args), (parts) => congruence(store, parts, former));
  };
  const visit = (value: Term): Checked<Theorem> =>
    typeOf(value) === undefined
      ? inside(value)
      : follow(replay, `leaves/${next}`, ids[next++], kind)(reflexivity(store, value));
  return inside(node);
};

const moved = (replay: Replay, sofar: Theorem, move: Move): Checked<Theorem> =>
  move.move === 'law'
    ? byLaw(replay, sofar, move)
    : E.flatMap(atLeaves(replay, sofar.right, move.leaves, move.move === 'find' ? 'PC' : 'SC'), (next) =>
        transitivity(replay.store, sofar, next),
      );

const within = (store: Store, a: Context, b: Context): boolean => without(store, a, b).length === 0;

/** The terms are distinct slots, and just those of the context. */
const lists = (store: Store, slots: readonly Term[], context: Context): boolean =>
  E.isRight(distinctSlots(slots)) &&
  slots.length === context.length &&
  within(store, context, slotsOf(store, slots));

//  ι : Δ ↪ Γ₀    Δ = slots(K), Γ₀ = slots(source)
const checkInclusion = (store: Store, slots: readonly Term[], source: Term, kernel: Term): Checked<void> =>
  E.isRight(distinctSlots(slots)) && within(store, slotsOf(store, slots), source.slots)
    ? demand(lists(store, slots, kernel.slots), 'support-mismatch', "these are not the kernel's slots")
    : fail('not-an-inclusion', 'distinct slots of the source must stand here');

//  σ : slots(shape) ≅ Δ    σ·shape = K
const checkRenaming = (store: Store, [slots, images]: Columns, shape: Term, kernel: Term): Checked<void> => {
  if (!lists(store, images, kernel.slots))
    return fail('not-a-renaming', "it must reach each of the kernel's slots once");
  if (!lists(store, slots, shape.slots)) return fail('support-mismatch', "it must rename the shape's slots");
  return pipe(
    reflexivity(store, shape),
    E.flatMap((itself) => transport(store, itself, slots, images)),
    E.flatMap(({ left }) => same(kernel, left, 'the renamed shape')),
  );
};

const checkKernelTrace = (replay: Replay, entry: KernelTraceEntry): Checked<KernelTrace> =>
  E.flatMap(termsAt(replay, [entry.source, entry.kernel, entry.shape]), ([source, kernel, shape]) => {
    const { store } = replay;
    const stages: Term[] = [];
    const staged = E.tap((theorem: Theorem) => E.right(stages.push(theorem.right)));
    const included = (slots: readonly Term[]): Checked<void> => checkInclusion(store, slots, source, kernel);
    const move = (sofar: Theorem, next: Move, i: number): Checked<Theorem> =>
      at(`trace/${i}`)(staged(moved(replay, sofar, next)));
    return pipe(
      demand(['operator', 'slot'].includes(source.head.kind), 'ill-typed', 'the source must be a node'),
      E.flatMap(() => at('inclusion')(E.flatMap(termsAt(replay, entry.inclusion), included))),
      E.flatMap(() =>
        at('renaming')(
          E.flatMap(mapAt(replay, entry.renaming), (map) => checkRenaming(store, map, shape, kernel)),
        ),
      ),
      E.flatMap(() => extend(staged(reflexivity(store, source)), entry.trace, move)),
      E.tap((theorem) => at('kernel')(proves(store, theorem, { left: source, right: kernel }, source.slots))),
      E.map((theorem) => ({ theorem, shape, stages })),
    );
  });

/** Replays kernel traces in order: all that are left, or up to one that follows an obligation yet to be given. */
export const advanceKernelTraces = (replay: Replay, toTheEnd: boolean): Checked<void> => {
  const { kernelTraces, given } = replay;
  const entries = replay.bundle.kernelTraces ?? [];
  while (kernelTraces.length < entries.length) {
    const entry = entries[kernelTraces.length];
    if (replay.awaited.length === 0)
      for (const move of entry.trace)
        if (move.move !== 'law') for (const id of move.leaves.flat()) replay.awaited.push(id);
    while (given[replay.awaited.at(-1) ?? -1]) replay.awaited.pop();
    if (!toTheEnd && replay.awaited.length > 0) break;
    const checked = checkKernelTrace(replay, entry);
    if (E.isLeft(checked)) return at(`kernelTraces/${kernelTraces.length}`)(checked);
    kernelTraces.push(checked.right);
  }
  return ok;
};
