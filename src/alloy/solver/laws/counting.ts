// Laws of counting, and of sequences as functions from the first so many integers.
import { chain, reverse } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { wordsOf, type Law, type Names, type Words } from './words.js';

const count = ({ logic }: Words, A: Term): Term => logic.op('count1', A);
const atMost = ({ logic }: Words, a: Term, b: Term): Term => logic.op('lessEqual', a, b);
const less = ({ logic }: Words, a: Term, b: Term): Term => logic.op('less', a, b);
const more = ({ logic }: Words, a: Term): Term => logic.op('increment', a);
const equal = ({ logic }: Words, A: Term, B: Term): Term => logic.over('equal1', [A, B]);
const union = ({ logic }: Words, A: Term, B: Term): Term => logic.over('union1', [A, B]);
const isInt = (w: Words, x: Term): Term => w.has(w.logic.op('Int'), x);
export const valueOf = ({ logic }: Pick<Words, 'logic'>, x: Term): Term =>
  logic.op('toInteger', logic.op('atom', x));
const isNatural = (w: Words, x: Term): Term =>
  w.and(isInt(w, x), atMost(w, w.logic.op('zero'), valueOf(w, x)));

export const domainOf = (w: Words, R: Term): Term => w.set((x) => w.some((y) => w.step(R, x, y)));
const backwards = (w: Words): Words => wordsOf(w)[1];

/** That the set is no initial segment of the natural numbers. */
const hasGap = (w: Words, A: Term): Term =>
  w.some((x) =>
    w.and(
      w.has(A, x),
      w.or(
        w.not(isNatural(w, x)),
        w.and(
          less(w, w.logic.op('zero'), valueOf(w, x)),
          w.not(w.some((y) => w.and(w.has(A, y), w.step(w.logic.op('intNext'), y, x)))),
        ),
      ),
    ),
  );

const below = (w: Words, A: Term, x: Term): Term =>
  w.set((y) => w.and(w.has(A, y), less(w, valueOf(w, y), valueOf(w, x))));
const hasItsPlace = (w: Words, A: Term, x: Term): Term =>
  w.logic.over('intEqual', [count(w, below(w, A, x)), valueOf(w, x)]);
const upTo = (w: Words, A: Term, x: Term): Names => ({
  A: below(w, A, x),
  E: w.logic.op('atom', x),
  F: A,
  a: valueOf(w, x),
});
const least = (w: Words, x: Term, P: (z: Term) => Term): ReturnType<Words['last']> =>
  backwards(w).last(w.logic.op('intNext'), x, P);

export const counting: Readonly<Record<string, Law>> = {
  quotient: {
    names: 'a b',
    says: ({ logic }, { a, b }) => logic.rightOf('divMeans', { a, b, q: logic.op('div', a, b) }),
    by: (logic, { a, b }) => {
      const q = logic.op('div', a, b);
      return chain(
        reverse(logic.axiom('intEqualReflexive', { a: q })),
        logic.axiom('divMeans', { a, b, q }),
      )!;
    },
  },
  oneMoreAtMost: {
    names: 'A E F a',
    says: (w, { A, E, F, a }) =>
      w.or(
        w.not(atMost(w, count(w, A), a)),
        atMost(w, count(w, F), more(w, a)),
        w.not(w.logic.op('lone1', E)),
        w.not(w.logic.op('in1', F, union(w, A, E))),
      ),
    from: (w, { A, E, F }) => [['count1Pairs', { R: F, S: w.logic.op('none1'), T: A, U: E }]],
  },
  oneMoreAtLeast: {
    names: 'A E F a',
    says: (w, { A, E, F, a }) =>
      w.or(
        w.not(atMost(w, a, count(w, A))),
        atMost(w, more(w, a), count(w, F)),
        w.not(w.logic.op('some1', E)),
        w.logic.op('some1', w.logic.over('intersection1', [A, E])),
        w.not(w.logic.op('in1', union(w, A, E), F)),
      ),
    from: (w, { A, E, F }) => [['count1Pairs', { R: A, S: E, T: F, U: w.logic.op('none1') }]],
  },
  // A function has fewer values than arguments just if two arguments share one.
  valuesAreFewer: {
    names: 'R A E x y z',
    says: (w, { R, A, E, x, y, z }) =>
      w.or(
        w.not(w.step(R, x, z)),
        w.not(w.step(R, y, z)),
        w.same(x, y),
        w.forks(R),
        w.not(equal(w, A, domainOf(w, R))),
        w.not(equal(w, E, domainOf(backwards(w), R))),
        less(w, count(w, E), count(w, A)),
      ),
    from: (w, { R, A, E, y }) => {
      const [one, none] = [w.logic.op('atom', y), w.logic.op('none1')];
      const T = w.logic.op('difference1', A, one);
      return [
        ['count1Injects', { R: w.logic.op('transpose', R), S: E, T }],
        ['count1Pairs', { R: T, S: one, T: A, U: none }],
      ];
    },
  },
  values: {
    names: 'R A E',
    says: (w, { R, A, E }) => {
      const [keys, values, shared] = [count(w, A), count(w, E), backwards(w).forks(R)];
      return w.or(
        w.and(
          atMost(w, values, keys),
          w.or(shared, atMost(w, keys, values)),
          w.or(w.not(shared), less(w, values, keys)),
        ),
        w.forks(R),
        w.not(equal(w, A, domainOf(w, R))),
        w.not(equal(w, E, domainOf(backwards(w), R))),
      );
    },
    from: (w, { R, A, E }) => [
      ['count1Injects', { R: w.logic.op('transpose', R), S: E, T: A }],
      ['count1Injects', { R, S: A, T: E }],
      ['valuesAreFewer', { R, A, E }],
    ],
  },
  earlierIndex: {
    names: 'A x y',
    says: (w, { A, x, y }) =>
      w.or(
        w.not(w.has(A, x)),
        w.not(isNatural(w, y)),
        less(w, valueOf(w, x), valueOf(w, y)),
        w.has(A, y),
        hasGap(w, A),
      ),
    from: (w, { A, x, y }) => [
      least(w, x, (z) => w.and(w.has(A, z), atMost(w, valueOf(w, y), valueOf(w, z)))),
    ],
  },
  earlierIndices: {
    names: 'A',
    says: (w, { A }) =>
      w.or(
        w.all((x) =>
          w.or(
            w.not(w.has(A, x)),
            w.all((y) => w.or(w.not(isNatural(w, y)), less(w, valueOf(w, x), valueOf(w, y)), w.has(A, y))),
          ),
        ),
        hasGap(w, A),
      ),
    from: (_, { A }) => [['earlierIndex', { A }]],
  },
  nextPlace: {
    names: 'A x y',
    says: (w, { A, x, y }) =>
      w.or(
        w.not(w.has(A, y)),
        w.not(w.step(w.logic.op('intNext'), y, x)),
        w.not(hasItsPlace(w, A, y)),
        hasItsPlace(w, A, x),
        hasGap(w, A),
      ),
    from: (w, { A, x, y }) => {
      const values = { A: below(w, A, y), E: w.logic.op('atom', y), F: below(w, A, x), a: valueOf(w, y) };
      return [
        ['oneMoreAtMost', values],
        ['oneMoreAtLeast', values],
      ];
    },
  },
  firstPlace: {
    names: 'A x',
    says: (w, { A, x }) =>
      w.or(
        w.not(w.has(A, x)),
        less(w, w.logic.op('zero'), valueOf(w, x)),
        hasItsPlace(w, A, x),
        hasGap(w, A),
      ),
    from: (w, { A, x }) => [['count1Monotone', { R: below(w, A, x), S: w.logic.op('none1') }]],
  },
  placeOfIndex: {
    names: 'A x',
    says: (w, { A, x }) => w.or(w.not(w.has(A, x)), hasItsPlace(w, A, x), hasGap(w, A)),
    from: (w, { A, x }) => [
      least(w, x, (z) => w.and(w.has(A, z), w.not(hasItsPlace(w, A, z)))),
      ['nextPlace', { A }],
      ['firstPlace', { A }],
    ],
  },
  indexIsBelow: {
    names: 'A x',
    says: (w, { A, x }) => w.or(w.not(w.has(A, x)), less(w, valueOf(w, x), count(w, A)), hasGap(w, A)),
    from: (w, { A, x }) => [
      ['placeOfIndex', { A, x }],
      ['oneMoreAtLeast', upTo(w, A, x)],
    ],
  },
  lastPlace: {
    names: 'A x',
    says: (w, { A, x }) =>
      w.or(
        w.not(w.has(A, x)),
        w.some((y) => w.and(w.has(A, y), less(w, valueOf(w, x), valueOf(w, y)))),
        atMost(w, count(w, A), more(w, valueOf(w, x))),
        hasGap(w, A),
      ),
    from: (w, { A, x }) => [
      ['placeOfIndex', { A, x }],
      ['oneMoreAtMost', upTo(w, A, x)],
    ],
  },
  lastIndex: {
    names: 'A x',
    says: (w, { A, x }) =>
      w.or(
        w.not(w.has(A, x)),
        w.some((y) => w.and(w.has(A, y), atMost(w, count(w, A), more(w, valueOf(w, y))))),
        hasGap(w, A),
      ),
    from: (w, { A, x }) => [w.last(w.logic.op('intNext'), x, (z) => w.has(A, z)), ['lastPlace', { A }]],
  },
  /** The indices are the natural numbers below their count. */
  length: {
    names: 'A',
    says: (w, { A }) =>
      w.or(
        w.and(
          w.all((x) => w.or(w.not(w.has(A, x)), less(w, valueOf(w, x), count(w, A)))),
          w.or(
            w.not(w.logic.op('some1', A)),
            w.some((y) => w.and(w.has(A, y), atMost(w, count(w, A), more(w, valueOf(w, y))))),
          ),
        ),
        hasGap(w, A),
      ),
    from: (_, { A }) => [
      ['indexIsBelow', { A }],
      ['lastIndex', { A }],
    ],
  },
};
