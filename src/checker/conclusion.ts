// The paper's main theorem: two finite unfoldings, two parent paths to one leader, and a word in its symmetries.
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import type { Unfolding } from './bundle.js';
import { theoremAt, transportAlong, type Replay } from './derivations.js';
import { andThen, at, fail, pass, type Checked } from './kernel/fault.js';
import { symmetry, transitivity, transport } from './kernel/rules.js';
import { slotsOf } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { hasForm, live, type ObligationKind } from './obligations.js';
import { proves } from './steps.js';

const liveOfKind = (replay: Replay, id: number, kind: ObligationKind): Checked<Theorem> =>
  andThen(live(replay, id), (obligation) =>
    obligation.kind === kind
      ? pass(obligation.theorem)
      : fail('obligation-form', `obligation ${id} is no ${kind}`),
  );

/** From t = m*a, along an edge or a generator that starts at the class a. */
const along = ({ store }: Replay, sofar: Theorem, edge: Theorem): Checked<Theorem> =>
  edge.left.head === sofar.right.head
    ? andThen(transport(store, edge, edge.left.args, sofar.right.args), (moved) =>
        transitivity(store, sofar, moved),
      )
    : fail('endpoint-mismatch', 'the obligation is about another class', sofar.right, edge.left);

const follow = (
  replay: Replay,
  start: Theorem,
  ids: readonly number[],
  kind: ObligationKind,
): Checked<Theorem> =>
  ids.reduce<Checked<Theorem>>(
    (sofar, id, i) =>
      andThen(sofar, (theorem) =>
        at(
          i,
          andThen(liveOfKind(replay, id, kind), (edge) => along(replay, theorem, edge)),
        ),
      ),
    pass(start),
  );

/** The trace may only rearrange: every inference must have gone through a step. */
const traced = (replay: Replay, index: number, stored: Theorem): Checked<Theorem> =>
  andThen(theoremAt(replay, index), (first) =>
    replay.infers[index]
      ? fail('unfolding-infers', 'an unfolding may use axioms and hypotheses only through obligations')
      : transitivity(replay.store, first, stored),
  );

/** t = m*ℓ */
const unfolding = (replay: Replay, { case: id, extension, trace, path }: Unfolding): Checked<Theorem> =>
  pipe(
    at('case', liveOfKind(replay, id, 'EC')),
    E.flatMap((stored) => at('extension', transportAlong(replay, stored, extension))),
    E.tap(({ left, right }) => at('extension', hasForm(replay.store, 'EC', left, right))),
    E.flatMap((placed) => (trace === null ? pass(placed) : at('trace', traced(replay, trace, placed)))),
    E.flatMap((theorem) => at('path', follow(replay, theorem, path, 'PC'))),
  );

export const checkConclusion = (replay: Replay): Checked<void> => {
  const { store, bundle, statement } = replay;
  const { left, right, word } = bundle.conclusion;
  const whole = pipe(
    at('left', unfolding(replay, left)),
    E.flatMap((theorem) => at('word', follow(replay, theorem, word, 'SC'))),
    E.flatMap((first) =>
      pipe(
        at('right', unfolding(replay, right)),
        E.flatMap((theorem) => symmetry(store, theorem)),
        E.flatMap((second) => transitivity(store, first, second)),
      ),
    ),
  );
  return andThen(at('conclusion', whole), (theorem) =>
    at('claim', proves(store, theorem, statement.claim, slotsOf(store, statement.context))),
  );
};
