// The paper's main theorem: two finite unfoldings, two parent paths to one leader, and a word in its symmetries.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Unfolding } from './bundle.js';
import { extend, theoremAt, transportAlong, type Replay } from './derivations.js';
import { at, demand, fail, flatMap, pass, type Checked } from './kernel/fault.js';
import { slotsOf } from './kernel/terms.js';
import { symmetry, transitivity, transport, type Theorem } from './kernel/theorem.js';
import { hasForm, live, type ObligationKind } from './obligations.js';
import { proves } from './steps.js';

const liveOfKind = (replay: Replay, id: number, kind: ObligationKind): Checked<Theorem> =>
  pipe(
    live(replay, id),
    E.tap((obligation) =>
      demand(obligation.kind === kind, 'obligation-form', `obligation ${id} is no ${kind}`),
    ),
    E.map(({ theorem }) => theorem),
  );

/** From t = m*a, along an edge or a generator that starts at the class a. */
const along = ({ store }: Replay, sofar: Theorem, edge: Theorem): Checked<Theorem> =>
  edge.left.head === sofar.right.head
    ? pipe(
        transport(store, edge, edge.left.args, sofar.right.args),
        flatMap((moved) => transitivity(store, sofar, moved)),
      )
    : fail('endpoint-mismatch', 'the obligation is about another class', sofar.right, edge.left);

const follow =
  (replay: Replay, field: string, ids: readonly number[], kind: ObligationKind) =>
  (start: Checked<Theorem>) =>
    extend(start, ids, (sofar, id, i) =>
      pipe(
        liveOfKind(replay, id, kind),
        flatMap((edge) => along(replay, sofar, edge)),
        at(`${field}/${i}`),
      ),
    );

/** The trace may only rearrange: every inference must have gone through a step. */
const traced = (replay: Replay, index: number, stored: Theorem): Checked<Theorem> =>
  replay.infers[index]
    ? fail('unfolding-infers', 'an unfolding may use axioms and hypotheses only through obligations')
    : pipe(
        theoremAt(replay, index),
        flatMap((first) => transitivity(replay.store, first, stored)),
      );

/** t = m*ℓ */
const unfolding = (replay: Replay, { case: id, extension, trace, path }: Unfolding): Checked<Theorem> =>
  pipe(
    at('case')(liveOfKind(replay, id, 'EC')),
    flatMap((stored) => at('extension')(transportAlong(replay, stored, extension))),
    E.tap(({ left, right }) => at('extension')(hasForm(replay.store, 'EC', left, right))),
    flatMap((placed) => (trace === null ? pass(placed) : at('trace')(traced(replay, trace, placed)))),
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
    flatMap(({ there, back }) => transitivity(store, there, back)),
    at('conclusion'),
    flatMap((theorem) =>
      at('claim')(proves(store, theorem, statement.claim, slotsOf(store, statement.context))),
    ),
  );
};
