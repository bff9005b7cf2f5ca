// Laws of paths and orders. They are no axioms: a bundle that uses one has its proof, which the solver finds.
import { byLaw } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { instanceOf, rewritten, specialise } from '../deduction.js';
import { counting } from './counting.js';
import { cycles } from './cycles.js';
import { functions } from './functions.js';
import { rings } from './rings.js';
import { tails } from './tails.js';
import { alongPaths, type Law, type Words } from './words.js';

const ofOrder = (atoms: string, says: Law['says'], from?: Law['from']): Law => ({
  names: `E F R ${atoms}`.trim(),
  says: (w, n) => w.or(w.not(w.order(n)), says(w, n)),
  from,
});

const isTransitive = ({ logic }: Words, R: Term): Term => logic.op('in2', logic.op('join2_2', R, R), R);

const directed: Readonly<Record<string, Law>> = {
  ...cycles,
  ...functions,
  /** A path that ends outside a set has a first step which does. */
  leaves: alongPaths('R A x y', ({ and, has, not, or, path, reaches, same, some, step }, { R, A, x, y }) => [
    has(A, y),
    some((u) =>
      and(
        or(same(x, u), and(path(R, x, u), has(A, u))),
        some((v) => and(step(R, u, v), not(has(A, v)), reaches(R, v, y))),
      ),
    ),
  ]),
  /** From any atom, a path leads to one from which there is no way on but back. */
  ends: {
    names: 'R x',
    says: ({ all, and, not, or, path, reaches, some }, { R, x }) =>
      some((u) =>
        and(
          reaches(R, x, u),
          all((v) => or(not(path(R, u, v)), path(R, v, u))),
        ),
      ),
    from: (w, { R, x }) => [w.last(R, x, (u) => w.reaches(R, x, u))],
  },
  staysWithin: alongPaths('R x y', (w, { R, x, y }) => [w.step(R, x, y), w.not(isTransitive(w, R))]),
  /** In a transitive relation, a set that has an atom has one from which there is no way on within it but back. */
  lastInOrder: {
    names: 'R A x',
    says: (w, { R, A, x }) =>
      w.or(
        w.not(w.has(A, x)),
        w.not(isTransitive(w, R)),
        w.some((u) =>
          w.and(
            w.has(A, u),
            w.all((v) => w.or(w.not(w.step(R, u, v)), w.not(w.has(A, v)), w.step(R, v, u))),
          ),
        ),
      ),
    from: (w, { R, A, x }) => [w.last(R, x, (u) => w.has(A, u)), [w.law('staysWithin'), { R }]],
  },
  orderWithin: ofOrder(
    'x y',
    ({ has, not, or, path }, { E, R, x, y }) => or(not(path(R, x, y)), has(E, x)),
    (w, { R, x, y }) => [w.firstStep(R, x, y)],
  ),
  nextIsNearest: ofOrder(
    'x y z',
    ({ not, or, path, reaches, step }, { R, x, y, z }) =>
      or(not(step(R, x, y)), not(path(R, x, z)), reaches(R, y, z)),
    (w, { R, x, z }) => [w.firstStep(R, x, z)],
  ),
};

const plain: Readonly<Record<string, Law>> = {
  stepIsPath: {
    names: 'R x y',
    says: ({ not, or, path, step }, { R, x, y }) => or(path(R, x, y), not(step(R, x, y))),
    by: (logic, { R, x, y }) =>
      byLaw(specialise(logic, instanceOf(logic, 'closureContains', { R }), [x, y]).proof, 'C', [0], [1, 0]),
  },
  pathsJoin: {
    names: 'R x y z',
    says: ({ not, or, path }, { R, x, y, z }) => or(path(R, x, y), not(path(R, x, z)), not(path(R, z, y))),
    by: (logic, { R, x, y, z }) => {
      const nested = specialise(logic, instanceOf(logic, 'closureTransitive', { R }), [x, z]);
      const { proof } = specialise(
        logic,
        rewritten(nested, logic.rule('forallAtomPrenex', nested.formula)!),
        [y],
      );
      return byLaw(byLaw(proof, 'A', [0], [1]), 'C', [0], [2, 0, 1]);
    },
  },
  closureWithin: alongPaths('R S x y', ({ logic, not, step }, { R, S, x, y }) => [
    step(S, x, y),
    not(logic.op('in2', R, S)),
    not(logic.op('in2', logic.op('join2_2', S, R), S)),
  ]),
  firstIsLeast: ofOrder(
    'x y',
    ({ has, not, or, path }, { F, R, x, y }) => or(not(has(F, x)), not(path(R, y, x))),
    (_, { R, x, y }) => [['closureLastStep', { R, x: y, y: x }]],
  ),
  orderIsTotal: ofOrder('x y', ({ has, not, or, path, same }, { E, R, x, y }) =>
    or(path(R, x, y), not(has(E, x)), not(has(E, y)), same(x, y), path(R, y, x)),
  ),
  followsFirst: ofOrder(
    'x y',
    ({ has, not, or, reaches }, { E, F, R, x, y }) => or(not(has(F, x)), not(has(E, y)), reaches(R, x, y)),
    (_, { R, x, y }) => [['closureLastStep', { R, x: y, y: x }]],
  ),
  keepsSet: alongPaths('R A x y', ({ and, has, not, some, step }, { R, A, x, y }) => [
    not(has(A, x)),
    has(A, y),
    some((u) => some((v) => and(step(R, u, v), has(A, u), not(has(A, v))))),
  ]),
};

/** Induction under a supposition Q, in the form in which its base and step are proved. */
const inductions: Readonly<Record<string, Law>> = {
  orderInduction: {
    names: 'E F R A Q',
    says: ({ all, has, not, or, reaches, step, logic }, { E, F, R, A, Q }) => {
      const within = (set: Term): Term => all((u) => or(not(Q), or(not(has(set, u)), has(A, u))));
      const kept = all((u) => all((v) => or(not(Q), or(not(step(R, u, v)), not(has(A, u)), has(A, v)))));
      const reached = all((u) => all((v) => or(not(has(F, u)), not(has(E, v)), reaches(R, u, v))));
      return [logic.op('one1', F), reached, within(F), kept].reduceRight(
        (then, given) => or(not(given), then),
        within(E),
      );
    },
    from: (_, { R, A }) => [['keepsSet', { R, A }]],
  },
};

export const laws = new Map<string, Law & { readonly mirrored: boolean }>();
for (const [name, law] of Object.entries({
  ...directed,
  ...plain,
  ...inductions,
  ...rings,
  ...counting,
  ...tails,
})) {
  laws.set(name, { ...law, mirrored: false });
  if (name in directed) laws.set(`${name}Mirrored`, { ...law, mirrored: true });
}
