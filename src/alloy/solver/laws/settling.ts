// Laws of traces that come to rest. Of finitely many atoms that each enter a set for good, one is the last.
import type { Term } from '../../../terms/terms.js';
import type { Law, Words } from './words.js';

const stays = ({ logic, has }: Words, A: Term, x: Term, t: Term): Term =>
  logic.op('at', t, logic.op('always', has(A, x)));

/** That x is in A for good while y is not yet. */
const sooner = (w: Words, A: Term, x: Term, y: Term): Term =>
  w.logic.op(
    'exists',
    w.logic.bind('Time', (t) => w.and(stays(w, A, x, t), w.not(stays(w, A, y, t)))),
  );

function bySooner(words: Words, A: Term): Term {
  const { logic } = words;
  const [x, y] = [0, 1].map(() => logic.terms.slot('Atom'));
  return logic.op('comprehension2', logic.terms.bind([x, y], sooner(words, A, x, y)));
}

/** If G holds from t on, then P holds at t or never again. */
function nowOrNever({ logic, not, or }: Words, G: Term, P: Term, t: Term): Term {
  const from = (F: Term): Term => logic.op('at', t, logic.op('always', F));
  return or(not(from(G)), logic.op('at', t, P), from(not(P)));
}

const isLate = (w: Words, A: Term, x: Term): Term => w.not(stays(w, A, x, w.logic.op('start')));

const isNoLater = (w: Words, A: Term, x: Term, y: Term): Term =>
  w.or(w.not(w.path(bySooner(w, A), x, y)), w.not(isLate(w, A, y)), w.path(bySooner(w, A), y, x));

const eachEnters = (w: Words, A: Term): Term => w.all((x) => w.finally(w.has(A, x)));
const fills = (w: Words, A: Term): Term => w.finally(w.all((x) => w.has(A, x)));

/** What only shrinks comes to rest, since there are finitely many atoms. */
export const settling: Readonly<Record<string, Law>> = {
  staysFalse: { names: 'P t', says: (w, { P, t }) => nowOrNever(w, w.fades(P), P, t) },
  settlesUnder: {
    names: 'G P',
    says: (w, { G, P }) =>
      w.or(
        w.not(
          w.logic.op(
            'forall',
            w.logic.bind('Time', (t) => nowOrNever(w, G, P, t)),
          ),
        ),
        w.not(w.finally(G)),
        w.finally(w.settled(P)),
      ),
  },
  settles: {
    names: 'P',
    says: (w, { P }) => w.or(w.not(w.finally(w.fades(P))), w.finally(w.settled(P))),
    from: (w, { P }) => [
      ['staysFalse', { P }],
      ['settlesUnder', { G: w.fades(P), P }],
    ],
  },
  finallyFrom: {
    names: 'G P Q',
    says: (w, { G, P, Q }) => {
      const { logic, not, or } = w;
      const each = logic.bind('Time', (t) =>
        or(not(G), or(not(logic.op('at', t, logic.op('always', P))), logic.op('at', t, Q))),
      );
      return or(not(logic.op('forall', each)), not(G), not(w.finally(P)), w.finally(Q));
    },
  },
  finallyBoth: {
    names: 'P Q',
    says: (w, { P, Q }) => w.or(w.not(w.finally(P)), w.not(w.finally(Q)), w.finally(w.and(P, Q))),
  },
  soonerAlong: {
    names: 'A x y',
    says: (w, { A, x, y }) => w.or(w.not(w.path(bySooner(w, A), x, y)), sooner(w, A, x, y)),
    from: (w, { A, x, y }) => [w.induction(bySooner(w, A), x, y, (z) => sooner(w, A, x, z))],
  },
  noneIsLater: {
    names: 'A x y t',
    says: (w, { A, x, y, t }) =>
      w.or(w.not(isNoLater(w, A, x, y)), w.not(stays(w, A, x, t)), stays(w, A, y, t)),
    from: (w, { A, x, y }) => [
      ['soonerAlong', { A, x: y, y: x }],
      ['stepIsPath', { R: bySooner(w, A), x, y }],
    ],
  },
  allWithLast: {
    names: 'A x',
    says: (w, { A, x }) =>
      w.or(w.not(w.all((y) => isNoLater(w, A, x, y))), w.not(w.finally(w.has(A, x))), fills(w, A)),
    from: (_, { A, x }) => [['noneIsLater', { A, x }]],
  },
  allIfSomeLast: {
    names: 'A',
    says: (w, { A }) => {
      const someIsLast = w.some((x) =>
        w.and(
          isLate(w, A, x),
          w.all((y) => isNoLater(w, A, x, y)),
        ),
      );
      return w.or(w.not(someIsLast), w.not(eachEnters(w, A)), fills(w, A));
    },
    from: (_, { A }) => [['allWithLast', { A }]],
  },
  allIfLate: {
    names: 'A x',
    says: (w, { A, x }) => w.or(w.not(isLate(w, A, x)), w.not(eachEnters(w, A)), fills(w, A)),
    from: (w, { A, x }) => [
      ['closureMaximal', { R: bySooner(w, A), x, P: w.property((u) => isLate(w, A, u)) }],
      ['allIfSomeLast', { A }],
    ],
  },
  finallyAll: {
    names: 'A',
    says: (w, { A }) => w.or(w.not(eachEnters(w, A)), fills(w, A)),
    from: (_, { A }) => [['allIfLate', { A }]],
  },
  eachUnder: {
    names: 'A G Q',
    says: (w, { A, G, Q }) =>
      w.or(
        w.not(w.all((x) => w.or(w.not(G), w.or(w.not(Q), w.finally(w.has(A, x)))))),
        w.not(G),
        w.not(Q),
        eachEnters(w, A),
      ),
  },
};
