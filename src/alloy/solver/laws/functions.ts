// Laws of the paths of a relation without a fork: all from one atom lie on one line.
import type { Term } from '../../../terms/terms.js';
import { alongPaths, type Law, type Words } from './words.js';

const bySuccessors: Law['from'] = (w, { R }) => [[w.law('passesSuccessor'), { R }]];

/** The relation with no step from z. */
export const without = ({ logic, mirrored, not, same, set }: Words, R: Term, z: Term): Term => {
  const others = set((u) => not(same(u, z)));
  return mirrored ? logic.op('rangeRestriction2', R, others) : logic.op('domainRestriction2', others, R);
};

/** Either R has a fork, or S is no part of it. */
export const isNoPart = (w: Words, R: Term, S: Term): Term[] => [w.forks(R), w.not(w.logic.op('in2', S, R))];

export const functions: Readonly<Record<string, Law>> = {
  passesSuccessor: {
    names: 'R x y z',
    says: ({ forks, not, or, path, reaches, step }, { R, x, y, z }) =>
      or(not(step(R, x, y)), not(path(R, x, z)), reaches(R, y, z), forks(R)),
    from: (w, { R, x, z }) => [w.firstStep(R, x, z)],
  },
  linear: alongPaths(
    'R x y z',
    ({ forks, not, path, reaches }, { R, x, y, z }) => [
      not(path(R, x, z)),
      reaches(R, y, z),
      path(R, z, y),
      forks(R),
    ],
    bySuccessors,
  ),
  staysOnCycle: alongPaths(
    'R x y',
    ({ forks, not, path }, { R, x, y }) => [not(path(R, x, x)), path(R, y, x), forks(R)],
    bySuccessors,
  ),
  // Two atoms of a cycle have one successor only if they are one. Whichever comes first closes the cycle without the other.
  oneComesFirst: {
    names: 'R x y z',
    says: (w, { R, x, y, z }) =>
      w.or(w.not(w.path(R, x, y)), w.reaches(without(w, R, z), x, y), w.reaches(without(w, R, y), x, z)),
    from: (w, { R, x, y, z }) => {
      const either = (u: Term, v: Term): Term =>
        w.and(w.reaches(without(w, R, z), x, u), w.reaches(without(w, R, y), x, v));
      return [
        w.induction(R, x, y, (u) =>
          w.or(either(u, u), w.reaches(without(w, R, z), x, y), w.reaches(without(w, R, y), x, z)),
        ),
      ];
    },
  },
  partPassesSuccessor: {
    names: 'R S x y z',
    says: ({ forks, logic, not, or, path, reaches, step }, { R, S, x, y, z }) =>
      or(not(step(R, x, y)), not(path(S, x, z)), reaches(S, y, z), forks(R), not(logic.op('in2', S, R))),
    from: (w, { S, x, z }) => [w.firstStep(S, x, z)],
  },
  keepsToCycle: alongPaths(
    'R S x y',
    (w, { R, S, x, y }) => [w.not(w.path(S, x, x)), w.path(S, y, x), ...isNoPart(w, R, S)],
    (w, { R, S }) => [[w.law('partPassesSuccessor'), { R, S }]],
  ),
  closesFirst: {
    names: 'R x y z',
    says: (w, { R, x, y, z }) =>
      w.or(
        w.not(w.step(R, x, z)),
        w.not(w.reaches(without(w, R, y), z, x)),
        w.not(w.reaches(R, z, y)),
        w.same(x, y),
        w.forks(R),
      ),
    from: (w, { R, y, z }) => [
      [w.law('keepsToCycle'), { R, S: without(w, R, y), x: z, y }],
      w.firstStep(without(w, R, y), y, z),
    ],
  },
  cyclesDoNotMerge: {
    names: 'R x y z',
    says: ({ forks, not, or, path, same, step }, { R, x, y, z }) =>
      or(
        not(step(R, x, z)),
        not(step(R, y, z)),
        not(path(R, x, x)),
        not(path(R, y, y)),
        same(x, y),
        forks(R),
      ),
    from: (w, { R, x, y, z }) => [
      [w.law('passesSuccessor'), { R, x, y: z, z: x }],
      [w.law('passesSuccessor'), { R, x: y, y: z, z: y }],
      [w.law('closesFirst'), { R, x, y, z }],
      [w.law('closesFirst'), { R, x: y, y: x, z }],
      [w.law('oneComesFirst'), { R, x: z, y: x, z: y }],
    ],
  },
};
