// Laws of the tails of traces. Of finitely many atoms that each enter a set for good, one is the last.
import type { Term } from '../../../terms/terms.js';
import { seal, sealing } from '../deduction.js';
import type { Law, Names, Words } from './words.js';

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
const settling: Readonly<Record<string, Law>> = {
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
};

/** That it holds from some state on, as an atom. */
export const inTail = (w: Words, P: Term): Term => seal(w.logic, w.finally(P));

const meaningOf = (w: Words, ...formulas: Term[]): [string, Names][] =>
  formulas.flatMap((P) => ['seals', 'unseals'].map((law): [string, Names] => [law, { P: w.finally(P) }]));

const inEachState = ({ logic, not, or }: Words, G: Term, formula: (t: Term) => Term): Term =>
  logic.op(
    'forall',
    logic.bind('Time', (t) => or(not(G), formula(t))),
  );

const isBrought = (w: Words, { G, P, Q }: Names, H: Term): Term =>
  inEachState(w, G, (t) => w.logic.op('at', t, w.brings(H, Q, P)));

export const tails: Readonly<Record<string, Law>> = {
  ...settling,
  seals: {
    names: 'P',
    says: (w, { P }) => sealing(w.logic, P)[0].formula,
    by: (logic, { P }) => sealing(logic, P)[0].proof,
  },
  unseals: {
    names: 'P',
    says: (w, { P }) => sealing(w.logic, P)[1].formula,
    by: (logic, { P }) => sealing(logic, P)[1].proof,
  },
  tailExists: { names: '', says: (w) => inTail(w, w.logic.true), from: (w) => meaningOf(w, w.logic.true) },
  tailIsNotEmpty: {
    names: '',
    says: (w) => w.not(inTail(w, w.logic.op('false'))),
    from: (w) => meaningOf(w, w.logic.op('false')),
  },
  tailOfBoth: {
    names: 'P Q',
    says: (w, { P, Q }) => w.or(w.not(inTail(w, P)), w.not(inTail(w, Q)), inTail(w, w.and(P, Q))),
    from: (w, { P, Q }) => meaningOf(w, P, Q, w.and(P, Q)),
  },
  tailFrom: {
    names: 'G P Q',
    says: (w, { G, P, Q }) => {
      const { logic, not, or } = w;
      const each = inEachState(w, G, (t) =>
        or(not(logic.op('at', t, logic.op('always', P))), logic.op('at', t, Q)),
      );
      return or(not(each), not(G), not(inTail(w, P)), inTail(w, Q));
    },
    from: (w, { P, Q }) => meaningOf(w, P, Q),
  },
  tailSettles: {
    names: 'P',
    says: (w, { P }) => w.or(w.not(inTail(w, w.fades(P))), inTail(w, P), inTail(w, w.not(P))),
    from: (w, { P }) => [['settles', { P }], ...meaningOf(w, w.fades(P), P, w.not(P))],
  },
  keptFromThenOn: {
    names: 'G P Q t',
    says: (w, { G, P, Q, t }) => {
      const from = (formula: Term): Term => w.logic.op('at', t, w.logic.op('always', formula));
      return w.or(
        w.not(isBrought(w, { G, P, Q }, P)),
        w.not(G),
        w.not(w.logic.op('at', t, P)),
        w.not(from(Q)),
        from(P),
      );
    },
  },
  tailKeeps: {
    names: 'G H P Q',
    says: (w, { G, H, P, Q }) => {
      const { logic, not } = w;
      const begun = logic.op(
        'at',
        logic.op('start'),
        logic.op('eventually', w.and(H, logic.op('always', Q))),
      );
      const steps = [H, P].map((cause) => not(isBrought(w, { G, P, Q }, cause)));
      return w.or(...steps, not(G), not(begun), inTail(w, P));
    },
    from: (w, { G, P, Q }) => [['keptFromThenOn', { G, P, Q }], ...meaningOf(w, P)],
  },
  tailOfAll: {
    names: 'A',
    says: (w, { A }) =>
      w.or(
        w.not(w.all((x) => inTail(w, w.has(A, x)))),
        inTail(
          w,
          w.all((x) => w.has(A, x)),
        ),
      ),
    from: (w, { A }) => [
      ['finallyAll', { A }],
      ['memberInTail', { A }],
      ...meaningOf(
        w,
        w.all((x) => w.has(A, x)),
      ),
    ],
  },
  memberInTail: {
    names: 'A x',
    says: (w, { A, x }) => w.or(w.not(inTail(w, w.has(A, x))), w.finally(w.has(A, x))),
    from: (w, { A, x }) => meaningOf(w, w.has(A, x)),
  },
};
