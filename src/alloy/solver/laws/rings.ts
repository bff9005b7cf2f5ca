// Laws of a ring: a function whose steps lead from each of its atoms to all. From any atom they stand in a total order, and
// a part of the ring has a path just where it has the whole arc.
import type { Term } from '../../../terms/terms.js';
import { seal } from '../deduction.js';
import { isNoPart, without } from './functions.js';
import { alongPaths, type Law, type Names, type Words } from './words.js';

export const isRing = (w: Words, { R, E }: Names): Term =>
  w.and(
    w.logic.op('in2', R, w.logic.op('product1_1', E, E)),
    w.not(w.forks(R)),
    w.all((x) =>
      w.or(
        w.not(w.has(E, x)),
        w.some((y) => w.step(R, x, y)),
      ),
    ),
    w.all((x) => w.all((y) => w.or(w.not(w.has(E, x)), w.not(w.has(E, y)), w.reaches(R, x, y)))),
  );

/** From x, the ring gets to y no later than to z. */
const comesFirst = (w: Words, R: Term, x: Term, y: Term, z: Term): Term => w.reaches(without(w, R, z), x, y);
/** The same as an atom, of which the solver knows only the laws below. */
export const upTo = (w: Words, R: Term, x: Term, y: Term, z: Term): Term =>
  seal(w.logic, comesFirst(w, R, x, y, z));

const ofRing = (names: string, says: (w: Words, names: Names) => Term[], from: Law['from']): Law => ({
  names: `R E ${names}`.trim(),
  says: (w, n) => w.or(w.not(isRing(w, n)), w.or(...says(w, n))),
  from,
});

const outside = (w: Words, E: Term, ...atoms: Term[]): Term[] => atoms.map((x) => w.not(w.has(E, x)));
const meaningOf = (w: Words, R: Term, ...triples: Term[][]): [string, Names][] =>
  triples.flatMap(([x, y, z]) =>
    ['seals', 'unseals'].map((law): [string, Names] => [law, { P: comesFirst(w, R, x, y, z) }]),
  );
const stops = (w: Words, R: Term, z: Term): [string, Names] => [
  'hasFirstStep',
  { R: without(w, R, z), x: z },
];

/** The steps of R from the atoms of A to those of F. */
const isPart = ({ logic }: Words, { R, S, A, F }: Names): Term =>
  logic.over('equal2', [S, logic.op('rangeRestriction2', logic.op('domainRestriction2', A, R), F)]);

/** That u is on the way from x to y, which goes all the way round if they are one; and that it is not this end of it. */
type IsOnArc = (w: Words, names: Names, u: Term, end: 'x' | 'y') => Term;

const byCuts: IsOnArc = (w, n, u, end) =>
  w.or(w.same(n.x, n.y), w.and(upTo(w, n.R, n.x, u, n.y), w.not(w.same(u, n[end]))));

/** The same in the one order that starts from z, which takes far fewer atoms. */
const inOrder: IsOnArc = (w, { R, x, y, z }, u, end) => {
  const atMost = (a: Term, b: Term): Term => upTo(w, R, z, a, b);
  const [after, before] =
    end === 'y' ? [atMost(x, u), w.not(atMost(y, u))] : [w.not(atMost(u, x)), atMost(u, y)];
  return w.or(w.and(after, before), w.and(atMost(y, x), w.or(after, before)));
};

const hasArc = (w: Words, n: Names, isOnArc: IsOnArc = inOrder): Term =>
  w.and(
    w.has(n.E, n.x),
    w.has(n.E, n.y),
    w.all((u) => w.or(w.not(w.has(n.E, u)), w.not(isOnArc(w, n, u, 'y')), w.has(n.A, u))),
    w.all((u) => w.or(w.not(w.has(n.E, u)), w.not(isOnArc(w, n, u, 'x')), w.has(n.F, u))),
  );

/** A path of a part is an arc, and the converse. */
export const arcs = (w: Words, n: Names): Term[][] => {
  const [path, arc] = [w.path(n.S, n.x, n.y), hasArc(w, n)];
  return [
    [w.not(path), arc, ...outside(w, n.E, n.z)],
    [path, w.not(arc), ...outside(w, n.E, n.z)],
  ];
};

const arcsAgree = (end: 'x' | 'y'): Law =>
  ofRing(
    'x y z u',
    (w, n) => {
      const [P, Q] = [byCuts, inOrder].map((isOnArc) => isOnArc(w, n, n.u, end));
      return [...outside(w, n.E, n.x, n.y, n.z, n.u), w.and(P, Q), w.and(w.not(P), w.not(Q))];
    },
    (w, { R, E }) =>
      ['Starts', 'IsTotal', 'IsAntisymmetric', 'IsTransitive', 'Rotates'].map((law) => [
        `ring${law}`,
        { R, E },
      ]),
  );

const byArcs: Law['from'] = (_, { R, E, S, A, F, x, y, z }) => [
  ['pathIsCut', { R, E, S, A, F, x, y }],
  ['openArcIsPath', { R, E, S, A, F, x, y }],
  ['wholeArcIsPath', { R, E, S, A, F, x }],
  ['arcsLeaveAlike', { R, E, x, y, z }],
  ['arcsEnterAlike', { R, E, x, y, z }],
];

export const rings: Readonly<Record<string, Law>> = {
  startsOrder: {
    names: 'R x y z',
    says: (w, { R, x, y, z }) => w.or(w.not(comesFirst(w, R, x, y, z)), upTo(w, R, x, y, z)),
    from: (w, { R, x, y, z }) => meaningOf(w, R, [x, y, z]),
  },
  /** Of two paths from one atom along parts of one function, the shorter is a path of both. */
  shorterPath: {
    names: 'R S T x y z',
    says: (w, n) => w.or(w.not(w.path(n.S, n.x, n.y)), ...eitherShorter(w, n)),
    from: (w, n) => [
      w.induction(n.S, n.x, n.y, (y) => w.or(...eitherShorter(w, { ...n, y }))),
      ['partPassesSuccessor', { R: n.R, S: n.T }],
      ['hasFirstStep', { R: n.T, y: n.z }],
    ],
  },
  ringInjects: ofRing(
    'x y z',
    (w, { R, x, y, z }) => [w.not(w.step(R, x, z)), w.not(w.step(R, y, z)), w.same(x, y)],
    (_, { R, x, y, z }) => [['cyclesDoNotMerge', { R, x, y, z }]],
  ),
  /** A set with some of the ring, and not all, has an atom whose successor it lacks. */
  ringLeaves: ofRing(
    'A x y',
    (w, { R, E, A, x, y }) => [
      w.not(w.has(A, x)),
      ...outside(w, E, x, y),
      w.has(A, y),
      w.some((u) =>
        w.and(
          w.has(A, u),
          w.some((v) => w.and(w.step(R, u, v), w.not(w.has(A, v)))),
        ),
      ),
    ],
    (w, { R, A, x, y }) => [w.induction(R, x, y, (u) => w.has(A, u))],
  ),
  ringIsTotal: ofRing(
    'x y z',
    (w, { R, E, x, y, z }) => [...outside(w, E, x, y, z), upTo(w, R, x, y, z), upTo(w, R, x, z, y)],
    (w, { R, x, y, z }) => [['oneComesFirst', { R, x, y, z }], ...meaningOf(w, R, [x, y, z], [x, z, y])],
  ),
  ringIsAntisymmetric: ofRing(
    'x y z',
    (w, { R, x, y, z }) => [w.not(upTo(w, R, x, y, z)), w.not(upTo(w, R, x, z, y)), w.same(y, z)],
    (w, { R, x, y, z }) => [
      ['shorterPath', { R, S: without(w, R, z), T: without(w, R, y), x, y, z }],
      stops(w, R, y),
      stops(w, R, z),
      ...meaningOf(w, R, [x, y, z], [x, z, y]),
    ],
  ),
  ringIsTransitive: ofRing(
    'x y z u',
    (w, { R, x, y, z, u }) => [w.not(upTo(w, R, x, y, z)), w.not(upTo(w, R, x, z, u)), upTo(w, R, x, y, u)],
    (w, { R, x, y, z, u }) => [
      ['shorterPath', { R, S: without(w, R, z), T: without(w, R, u), x, y, z }],
      stops(w, R, z),
      ...meaningOf(w, R, [x, y, z], [x, z, u], [x, y, u]),
    ],
  ),
  cutIsAcyclic: ofRing(
    'x z',
    (w, { R, E, x, z }) => [...outside(w, E, x, z), w.not(w.path(without(w, R, z), x, x))],
    (w, { R, x, z }) => [['keepsToCycle', { R, S: without(w, R, z), x, y: z }], stops(w, R, z)],
  ),
  ringRotates: ofRing(
    'x y z',
    (w, { R, E, x, y, z }) => [
      w.not(upTo(w, R, x, y, z)),
      ...outside(w, E, x, y, z),
      w.same(x, y),
      upTo(w, R, y, z, x),
    ],
    (w, { R, E, x, y, z }) => [
      ['ringIsTotal', { R, E, x: y, y: z, z: x }],
      ['cutIsAcyclic', { R, E, x, z }],
      ...meaningOf(w, R, [x, y, z], [y, x, z]),
    ],
  ),
  ringStarts: ofRing(
    'x y',
    (w, { R, E, x, y }) => [...outside(w, E, x, y), upTo(w, R, x, x, y)],
    (w, { R, x, y }) => meaningOf(w, R, [x, x, y]),
  ),
  ringSteps: ofRing(
    'x y z',
    (w, { R, E, x, y, z }) => [
      w.not(w.step(R, x, y)),
      ...outside(w, E, z),
      w.same(x, z),
      upTo(w, R, x, y, z),
    ],
    (w, { R, x, y, z }) => meaningOf(w, R, [x, y, z]),
  ),
  pathPasses: ofRing(
    'S x y u',
    (w, n) => [
      w.not(w.path(n.S, n.x, n.y)),
      w.not(w.has(n.E, n.x)),
      w.not(w.has(n.E, n.u)),
      w.and(w.not(w.same(n.x, n.y)), w.not(upTo(w, n.R, n.x, n.u, n.y))),
      w.same(n.u, n.x),
      w.same(n.u, n.y),
      w.and(w.path(n.S, n.x, n.u), w.path(n.S, n.u, n.y)),
      w.not(w.logic.op('in2', n.S, n.R)),
    ],
    (w, { R, S, x, y, u }) => [
      ['shorterPath', { R, S: without(w, R, y), T: S, x, y: u, z: y }],
      ['keepsToCycle', { R, S, x, y: u }],
      ['cycleHasAll', { R, S, x, y: u }],
      stops(w, R, y),
      ...meaningOf(w, R, [x, u, y]),
    ],
  ),
  cycleHasAll: alongPaths(
    'R S x y',
    (w, { R, S, x, y }) => [w.not(w.path(S, x, x)), w.path(S, x, y), ...isNoPart(w, R, S)],
    (_, { R, S, x }) => [
      ['keepsToCycle', { R, S, x }],
      ['hasFirstStep', { R: S, y: x }],
    ],
  ),
  pathIsCut: ofRing(
    'S A F x y',
    (w, n) => [w.not(w.path(n.S, n.x, n.y)), hasArc(w, n, byCuts), w.not(isPart(w, n))],
    (_, { R, E, S, x, y }) => [
      ['pathPasses', { R, E, S, x, y }],
      ['hasFirstStep', { R: S, y }],
      ['hasFirstStepMirrored', { R: S, y: x }],
    ],
  ),
  arcIsFollowed: {
    names: 'R E S A F x y z',
    says: (w, n) => w.or(w.not(w.path(without(w, n.R, n.y), n.x, n.z)), ...isFollowed(w, n)),
    from: (w, n) => [
      w.induction(without(w, n.R, n.y), n.x, n.z, (z) => w.or(...isFollowed(w, { ...n, z }))),
      ['cutIsAcyclic', { R: n.R, E: n.E, x: n.x, z: n.y }],
      ['startsOrder', { R: n.R, x: n.x, z: n.y }],
    ],
  },
  openArcIsPath: ofRing(
    'S A F x y',
    (w, n) => [w.same(n.x, n.y), w.not(hasArc(w, n, byCuts)), w.path(n.S, n.x, n.y), w.not(isPart(w, n))],
    (_, n) => [
      ['arcIsFollowed', { ...n, z: n.y }],
      ['oneComesFirst', { R: n.R, x: n.x, y: n.y, z: n.y }],
    ],
  ),
  wholeArcIsPath: ofRing(
    'S A F x',
    (w, n) => [w.not(hasArc(w, { ...n, y: n.x }, byCuts)), w.path(n.S, n.x, n.x), w.not(isPart(w, n))],
    (_, { R, S }) => [['closureMonotone', { R, S }]],
  ),
  arcsLeaveAlike: arcsAgree('y'),
  arcsEnterAlike: arcsAgree('x'),
  pathIsArc: ofRing('S A F x y z', (w, n) => [...arcs(w, n)[0], w.not(isPart(w, n))], byArcs),
  arcIsPath: ofRing('S A F x y z', (w, n) => [...arcs(w, n)[1], w.not(isPart(w, n))], byArcs),
  stepIsShort: ofRing(
    'x y z u',
    (w, n) => [
      w.not(w.step(n.R, n.x, n.y)),
      ...outside(w, n.E, n.z, n.u),
      w.not(inOrder(w, n, n.u, 'y')),
      w.same(n.u, n.x),
    ],
    (w, { R, E, x, y, z, u }) => [
      w.induction(R, x, u, (v) => w.same(v, x)),
      ['arcsLeaveAlike', { R, E, x, y, z, u }],
      ['ringSteps', { R, E, x, y, z: u }],
      ['ringIsAntisymmetric', { R, E }],
      ['ringStarts', { R, E }],
    ],
  ),
};

function eitherShorter(w: Words, { R, S, T, x, y, z }: Names): Term[] {
  return [
    w.not(w.path(T, x, z)),
    w.and(w.path(T, x, y), w.reaches(T, y, z)),
    w.and(w.path(S, x, z), w.reaches(S, z, y)),
    ...isNoPart(w, R, S),
    w.not(w.logic.op('in2', T, R)),
  ];
}

function isFollowed(w: Words, n: Names): Term[] {
  return [w.path(n.S, n.x, n.z), w.not(hasArc(w, n, byCuts)), w.not(isPart(w, n)), w.not(isRing(w, n))];
}
