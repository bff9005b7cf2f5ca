// A relation has no cycle if the atoms that lead to one can have no last one, along one acyclic relation and then another.
import type { Term } from '../../../terms/terms.js';
import type { Law, Names, Words } from './words.js';

export const leadingToCycles = (w: Words, R: Term): Term =>
  w.set((x) => w.some((y) => w.and(w.path(R, x, y), w.path(R, y, y))));

const goesOn = (w: Words, R: Term, A: Term, x: Term): Term =>
  w.some((y) => w.and(w.step(R, x, y), w.has(A, y)));
const isEndless = (w: Words, R: Term, A: Term): Term =>
  w.all((x) => w.or(w.not(w.has(A, x)), goesOn(w, R, A, x)));
const lastOf = (w: Words, S: Term, A: Term): Term =>
  w.set((x) => w.and(w.has(A, x), w.not(goesOn(w, S, A, x))));
export const hasCycle = (w: Words, R: Term): Term => w.some((x) => w.path(R, x, x));

/** Each atom of A leads to another, and whatever leads to one is one. */
const recurs = (w: Words, R: Term, A: Term): Term =>
  w.and(
    isEndless(w, R, A),
    w.all((x) => w.all((y) => w.or(w.not(w.path(R, x, y)), w.not(w.has(A, y)), w.has(A, x)))),
  );

export const hasNoLast = (w: Words, { R, S, T, A }: Names): Term =>
  w.or(w.not(recurs(w, R, A)), isEndless(w, T, lastOf(w, S, A)));

export const cycles: Readonly<Record<string, Law>> = {
  hasLast: {
    names: 'R A x',
    says: (w, { R, A, x }) => w.or(w.not(w.has(A, x)), w.not(isEndless(w, R, A)), hasCycle(w, R)),
    from: (w, { R, A, x }) => [w.last(R, x, (u) => w.has(A, u))],
  },
  hasLastOfLast: {
    names: 'S T A x',
    says: (w, { S, T, A, x }) =>
      w.or(w.not(w.has(A, x)), w.not(isEndless(w, T, lastOf(w, S, A))), hasCycle(w, S), hasCycle(w, T)),
    from: (w, { S, T, A, x }) => [
      [w.law('hasLast'), { R: S, A, x }],
      [w.law('hasLast'), { R: T, A: lastOf(w, S, A) }],
    ],
  },
  hasFirstStep: {
    names: 'R x y',
    says: (w, { R, x, y }) =>
      w.or(
        w.not(w.path(R, x, y)),
        w.some((z) => w.and(w.step(R, x, z), w.reaches(R, z, y))),
      ),
    from: (w, { R, x, y }) => [w.firstStep(R, x, y)],
  },
  cyclesRecur: {
    names: 'R',
    says: (w, { R }) => recurs(w, R, leadingToCycles(w, R)),
    from: (w, { R }) => [[w.law('hasFirstStep'), { R }]],
  },
  acyclicWithoutLast: {
    names: 'R S T',
    says: (w, { R, S, T }) =>
      w.or(
        w.not(hasCycle(w, R)),
        w.not(hasNoLast(w, { R, S, T, A: leadingToCycles(w, R) })),
        hasCycle(w, S),
        hasCycle(w, T),
      ),
    from: (w, { R, S, T }) => [
      [w.law('cyclesRecur'), { R }],
      [w.law('hasLastOfLast'), { S, T, A: leadingToCycles(w, R) }],
    ],
  },
};
