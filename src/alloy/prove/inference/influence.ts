// Which relations bear on a claim at all. The others only keep records, and a lemma seldom needs them.
import type { Expr, Relation } from '../../frontend/model.js';
import { is } from '../../expressions/build.js';
import { conjunctsOf } from '../../expressions/connectives.js';
import { usesOf } from '../../expressions/uses.js';
import { reachedFrom } from '../../expressions/walk.js';
import type { System } from '../induction/system.js';

/** Those of the claim and the guards, and whatever is read where one of these is written. */
export function influencesOf({ events, laws, step }: System, claims: readonly Expr[]): Set<Relation> {
  const sources = [...events.map(({ body }) => body), ...laws.filter((law) => law !== step).map(({ formula }) => formula)];
  const parts = sources.flatMap(conjunctsOf).map((part) => ({
    read: usesOf(part).relations,
    written: [...reachedFrom([part])].flatMap((one) => (is(one, 'prime', 'after') ? [...usesOf(one).relations] : [])),
  }));
  const found = new Set(claims.flatMap((claim) => [...usesOf(claim).relations]));
  for (let size = -1; size < found.size;) {
    size = found.size;
    for (const { read, written } of parts)
      if (written.length === 0 || written.some((one) => one.variable && found.has(one))) read.forEach((one) => found.add(one));
  }
  return found;
}
