// Which relations bear on a claim at all. The others only keep records, and a lemma seldom needs them.
import type { Expr, Relation } from '../../frontend/model.js';
import { is } from '../../expressions/build.js';
import { conjunctsOf } from '../../expressions/connectives.js';
import { usesOf } from '../../expressions/uses.js';
import { reachedFrom } from '../../expressions/walk.js';
import type { System } from './system.js';

/** The relations of the guards, and whatever is read where one of `relations` is written. */
export function readFor(bodies: readonly Expr[], relations: ReadonlySet<Relation>): Set<Relation> {
  const bears = (part: Expr): boolean => {
    const written = [...reachedFrom([part])].flatMap((one) =>
      is(one, 'prime', 'after') ? [...usesOf(one).relations] : [],
    );
    return written.length === 0 || written.some((one) => one.variable && relations.has(one));
  };
  return new Set([
    ...relations,
    ...bodies
      .flatMap(conjunctsOf)
      .filter(bears)
      .flatMap((part) => [...usesOf(part).relations]),
  ]);
}

export function influencesOf({ events, laws, step }: System, claims: readonly Expr[]): Set<Relation> {
  const bodies = [
    ...events.map(({ body }) => body),
    ...laws.filter((law) => law !== step).map(({ formula }) => formula),
  ];
  let found = new Set(claims.flatMap((claim) => [...usesOf(claim).relations]));
  for (let size = -1; size < found.size; found = readFor(bodies, found)) size = found.size;
  return found;
}
