// The paper's main theorem: two finite unfoldings, two parent paths to one leader, and a word in its symmetries.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Unfolding } from './bundle.js';
import { proves, theoremAt, transportAlong, type Replay } from './derivations.js';
import { at, fail, type Checked } from './kernel/fault.js';
import { slotsOf } from './kernel/terms.js';
import { symmetry, transitivity, type Theorem } from './kernel/theorem.js';
import { hasForm } from './obligations.js';
import { follow, liveOfKind } from './paths.js';

/** The trace may only rearrange: every inference must have gone through a step. */
const traced = (replay: Replay, index: number, stored: Theorem): Checked<Theorem> =>
  replay.infers[index]
    ? fail('unfolding-infers', 'an unfolding may use axioms and hypotheses only through obligations')
    : E.flatMap(theoremAt(replay, index), (first) => transitivity(replay.store, first, stored));

/** t = m*ℓ */
const unfolding = (replay: Replay, { case: id, extension, trace, path }: Unfolding): Checked<Theorem> =>
  pipe(
    at('case')(liveOfKind(replay, id, 'EC')),
    E.flatMap((stored) => at('extension')(transportAlong(replay, stored, extension))),
    E.tap(({ left, right }) => at('extension')(hasForm(replay.store, 'EC', left, right))),
    E.flatMap((placed) => (trace === null ? E.right(placed) : at('trace')(traced(replay, trace, placed)))),
    follow(replay, 'path', path, 'PC'),
  );

export const checkConclusion = (replay: Replay): Checked<void> => {
  const { store, bundle, statement } = replay;
  const { left, right, word } = bundle.conclusion;
  return pipe(
    E.Do,
    E.bind('there', () => pipe(unfolding(replay, left), at('left'), follow(replay, 'word', word, 'SC'))),
    E.bind('other', () => pipe(unfolding(replay, right), at('right'))),
    E.bind('back', ({ other }) => symmetry(store, other)),
    E.flatMap(({ there, back }) => transitivity(store, there, back)),
    at('conclusion'),
    E.flatMap((theorem) =>
      at('claim')(proves(store, theorem, statement.claim, slotsOf(store, statement.context))),
    ),
  );
};
