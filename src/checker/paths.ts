// Follows parent edges and symmetries from an invocation.
import * as E from 'fp-ts/lib/Either.js';
import { extend, type Replay } from './derivations.js';
import { at, demand, fail, type Checked } from './kernel/fault.js';
import { transitivity, transport, type Theorem } from './kernel/theorem.js';
import { kindOf, live, type ObligationKind } from './obligations.js';

export const liveOfKind = (replay: Replay, id: number, kind: ObligationKind): Checked<Theorem> =>
  E.tap(live(replay, id), (obligation) =>
    demand(kindOf(obligation) === kind, 'obligation-form', `obligation ${id} is no ${kind}`),
  );

/** From t = m*a, along an edge or a generator that starts at the class a. */
const along = ({ store }: Replay, sofar: Theorem, edge: Theorem): Checked<Theorem> =>
  edge.left.head === sofar.right.head
    ? E.flatMap(transport(store, edge, edge.left.args, sofar.right.args), (moved) =>
        transitivity(store, sofar, moved),
      )
    : fail('endpoint-mismatch', 'the obligation is about another class', sofar.right, edge.left);

export const follow =
  (replay: Replay, field: string, ids: readonly number[], kind: ObligationKind) =>
  (start: Checked<Theorem>) =>
    extend(start, ids, (sofar, id, i) =>
      at(`${field}/${i}`)(E.flatMap(liveOfKind(replay, id, kind), (edge) => along(replay, sofar, edge))),
    );
