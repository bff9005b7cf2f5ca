// The paper's main theorem: two finite unfoldings, two parent paths to one leader, and a word in its symmetries.
import * as E from 'fp-ts/lib/Either.js';
import type { Unfolding } from './bundle.js';
import { chain, theoremAt, transportAlong, type Replay } from './derivations.js';
import { at, fail, andThen, type Checked } from './kernel/fault.js';
import { symmetry, transitivity, transport } from './kernel/rules.js';
import { slotsOf } from './kernel/terms.js';
import type { Theorem } from './kernel/theorem.js';
import { hasForm, live, type ObligationKind } from './obligations.js';
import { proves } from './steps.js';

const liveOfKind = (replay: Replay, id: number, kind: ObligationKind): Checked<Theorem> =>
  andThen(live(replay, id), (obligation) =>
    obligation.kind === kind
      ? E.right(obligation.theorem)
      : fail('obligation-form', `obligation ${id} is no ${kind}`),
  );

/** From t = m*a, along edges or generators that each start where the last one ended. */
const follow = (
  replay: Replay,
  start: Theorem,
  ids: readonly number[],
  kind: ObligationKind,
): Checked<Theorem> => {
  const along = (sofar: Theorem, edge: Theorem): Checked<Theorem> =>
    edge.left.head === sofar.right.head
      ? andThen(transport(replay.store, edge, edge.left.args, sofar.right.args), (moved) =>
          transitivity(replay.store, sofar, moved),
        )
      : fail('endpoint-mismatch', 'the obligation is about another class', sofar.right, edge.left);
  return ids.reduce<Checked<Theorem>>(
    (sofar, id, i) =>
      andThen(sofar, (theorem) =>
        at(
          i,
          andThen(liveOfKind(replay, id, kind), (edge) => along(theorem, edge)),
        ),
      ),
    E.right(start),
  );
};

/** t = m*ℓ. The trace may only rearrange: every inference must have gone through a step. */
const unfolding = (replay: Replay, { case: id, extension, trace, path }: Unfolding): Checked<Theorem> => {
  const stored = andThen(at('case', liveOfKind(replay, id, 'EC')), (theorem) =>
    at(
      'extension',
      andThen(transportAlong(replay, theorem, extension), (moved) =>
        andThen(hasForm('EC', moved.left, moved.right), () => E.right(moved)),
      ),
    ),
  );
  const traced = (theorem: Theorem, index: number): Checked<Theorem> =>
    andThen(theoremAt(replay, index), (first) =>
      replay.infers[index]
        ? fail('unfolding-infers', 'an unfolding may use axioms and hypotheses only through obligations')
        : chain(replay, [first, theorem]),
    );
  return andThen(
    andThen(stored, (theorem) => (trace === null ? E.right(theorem) : at('trace', traced(theorem, trace)))),
    (theorem) => at('path', follow(replay, theorem, path, 'PC')),
  );
};

export const checkConclusion = (replay: Replay): Checked<void> => {
  const { store, bundle, statement } = replay;
  const { left, right, word } = bundle.conclusion;
  const aligned = andThen(at('left', unfolding(replay, left)), (theorem) =>
    at('word', follow(replay, theorem, word, 'SC')),
  );
  const whole = andThen(aligned, (first) =>
    andThen(
      andThen(at('right', unfolding(replay, right)), (theorem) => symmetry(store, theorem)),
      (second) => transitivity(store, first, second),
    ),
  );
  return andThen(at('conclusion', whole), (theorem) =>
    at(
      'claim',
      proves(theorem, statement.claim.left, statement.claim.right, slotsOf(store, statement.context)),
    ),
  );
};
