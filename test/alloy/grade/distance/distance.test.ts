import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare, nearest } from '../../../../src/alloy/grade/distance/distance.js';
import { editsOf, partsOf } from '../../../../src/alloy/grade/distance/edits.js';
import { printQuotient } from '../../../../src/alloy/grade/distance/quotient.js';
import { lowerBound } from '../../../../src/alloy/grade/distance/view.js';
import { flatten, tree, treeEditDistance } from '../../../bench/tree-edit.js';
import { prover } from '../../claims.js';
import { formulaFrom, seeds, TEMPORAL, viewsOf } from './formulas.js';

const partsBetween = (a, b) => partsOf(editsOf(compare(a, b)));
const editsBetween = (p, q) =>
  editsOf(compare(...viewsOf(TEMPORAL, p, q))).map(({ part, kind, from, to, cost }) =>
    [part, kind, from, to, cost].filter(Boolean).join(' / '),
  );

/** The second seed differs from the first in a few places, so that near pairs and equal ones occur. */
const pairs = fc
  .tuple(seeds, fc.array(fc.tuple(fc.nat(20), fc.nat(1000)), { maxLength: 3 }))
  .map(([numbers, changes]) => [numbers, changes.reduce((all, [at, value]) => all.with(at, value), numbers)]);

const forPairs = (options, numRuns, check) =>
  fc.assert(
    fc.property(pairs, (both) => {
      const texts = [false, true].flatMap((disguise) =>
        both.map((numbers) => formulaFrom(numbers, { temporal: true, disguise, ...options })),
      );
      check(...viewsOf(TEMPORAL, ...texts));
    }),
    { seed: 2, numRuns, endOnFailure: true },
  );

test('symmetric, zero just for equal quotients, blind to disguises, and the sum of its edits', () => {
  forPairs({ depth: 2 }, 80, (a, b, disguisedA, disguisedB) => {
    const { distance } = compare(a, b);
    const parts = partsBetween(a, b);
    assert.is(parts.temporal + parts.quantifiers + parts.matrix, distance);
    assert.equal(partsBetween(b, a), parts);
    assert.equal(partsBetween(disguisedA, disguisedB), parts);
    assert.is(compare(a, disguisedA).distance, 0);
    assert.is(distance === 0, printQuotient(a.projection) === printQuotient(b.projection));
    assert.ok(Math.min(lowerBound(a, b), lowerBound(a.draft, b.draft)) <= distance);
  });
});

test('what rewriting proves is at distance 0', () => {
  const differing = [];
  const check = (p, q) => {
    if (!prover(TEMPORAL, `${p} iff ${q}`).byRewriting('paper')) return;
    differing.push(
      compare(...viewsOf(TEMPORAL, p, q).map(({ draft }) => ({ ...draft, draft }))).distance > 0,
    );
    assert.is(compare(...viewsOf(TEMPORAL, p, q)).distance, 0, `${p} iff ${q}`);
  };
  check('(all x: A | x->x not in f)', '(all x: A | x not in x.f)');
  const spellings = [
    (s, t) => [`(all z: ${s} | z in ${t})`, `(no ${s} - ${t})`],
    (s, t) => [`(no z: ${s} | z in ${t})`, `(no ${t} & ${s})`],
    (s, t) => [`(all z: ${s}, w: ${t} | z->w not in f)`, `(no ${s}.f & ${t})`],
    (s, t) => [`(no ${s} + ${t})`, `(no ${t} and ${s} = none)`],
    (s, t) => [`(${s}.(f.f) in ${t})`, `(all z: ${s}.f | z.f in ${t})`],
  ];
  const sets = fc.constantFrom('A', 'C', 'S', 'W', "W'", 'C.f', '(C + W)', '(S - C)');
  fc.assert(
    fc.property(
      seeds,
      fc.constantFrom(...spellings),
      sets,
      sets,
      fc.constantFrom('and', 'or', 'until'),
      (numbers, spell, s, t, glue) => {
        const [p, q] = [false, true].map((disguise) =>
          formulaFrom(numbers, { depth: 1, temporal: true, disguise }),
        );
        const [first, second] = spell(s, t);
        check(`(${p} ${glue} ${first})`, `(${q} ${glue} ${second})`);
      },
    ),
    { seed: 4, numRuns: 60, endOnFailure: true },
  );
  assert.ok(differing.filter(Boolean).length > 30, 'too few pairs needed more than the ordered stages');
});

/** Every partial one-to-one map from `xs` to `ys`, as lists of pairs. */
const matchings = ([x, ...xs], ys, fits = () => true) =>
  x === undefined
    ? [[]]
    : [
        ...matchings(xs, ys, fits),
        ...ys
          .filter((y) => fits(x, y))
          .flatMap((y) =>
            matchings(
              xs,
              ys.filter((other) => other !== y),
              fits,
            ).map((rest) => [[x, y], ...rest]),
          ),
      ];

/** The definition, in costs, with every mapping of binders and every pairing of children tried. */
function bruteForce(a, b) {
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  const costUnder = (mapping) => {
    const mapped = (x, y) => mapping.some((pair) => pair[0] === x && pair[1] === y);
    // A binder out of its partner's block is moved, which is one edit for the two.
    const own = (item, side) =>
      item.family === 'block'
        ? total(item.binders.map((x) => (mapping.some((pair) => pair[side] === x) ? 0.5 : 1)))
        : 1;
    const size = (view, i, side) =>
      own(view.items[i], side) + total(view.items[i].children.map((child) => size(view, child, side)));
    const known = new Map();
    const cost = (i, j) => {
      if (known.has(`${i} ${j}`)) return known.get(`${i} ${j}`);
      const [x, y] = [a.items[i], b.items[j]];
      const options = [
        size(a, i, 0) + size(b, j, 1),
        ...x.children.map((child) => size(a, i, 0) - size(a, child, 0) + cost(child, j)),
        ...y.children.map((child) => size(b, j, 1) - size(b, child, 1) + cost(i, child)),
      ];
      const kept = mapping.filter(
        ([p, q]) =>
          x.binders.includes(p) &&
          y.binders.includes(q) &&
          a.binders[p].descriptor === b.binders[q].descriptor,
      );
      const same = x.label === y.label && (x.binder < 0 || mapped(x.binder, y.binder));
      const root = x.family === 'block' ? own(x, 0) + own(y, 1) - kept.length : Number(!same);
      for (const pairing of x.family === y.family ? matchings(x.children, y.children) : []) {
        if (!x.unordered && !y.unordered && pairing.some(([, q], k) => q < pairing[k - 1]?.[1])) continue;
        const alone = (view, item, side) =>
          total(
            item.children
              .filter((child) => !pairing.some((pair) => pair[side] === child))
              .map((child) => size(view, child, side)),
          );
        options.push(root + alone(a, x, 0) + alone(b, y, 1) + total(pairing.map(([p, q]) => cost(p, q))));
      }
      return known.set(`${i} ${j}`, Math.min(...options)).get(`${i} ${j}`);
    };
    return cost(a.items.length - 1, b.items.length - 1);
  };
  const fits = (x, y) => a.binders[x].type === b.binders[y].type;
  return Math.min(...matchings([...a.binders.keys()], [...b.binders.keys()], fits).map(costUnder));
}

test('equal to brute force on small inputs', () => {
  let tried = 0;
  forPairs({ depth: 2 }, 80, (a, b) => {
    if (
      [
        [a, b],
        [a.draft, b.draft],
      ].some(([p, q]) => p.size + q.size > 45 || p.binders.length + q.binders.length > 6)
    )
      return;
    tried++;
    assert.is(compare(a, b).distance, Math.min(bruteForce(a, b), bruteForce(a.draft, b.draft)));
  });
  assert.ok(tried > 40, `only ${tried} were small`);
});

test('pruning finds the nearest, and the first of several as near', () => {
  const views = viewsOf(
    TEMPORAL,
    ...fc.sample(seeds, { seed: 3, numRuns: 40 }).map((numbers) => formulaFrom(numbers, { depth: 2 })),
  );
  const candidates = views.slice(15);
  for (const view of views.slice(0, 15)) {
    const distances = candidates.map((candidate) => compare(view, candidate).distance);
    const { distance, index } = nearest(view, candidates);
    assert.equal([distance, index], [Math.min(...distances), distances.indexOf(Math.min(...distances))]);
  }
});

test("edits fall into the three parts, in the first predicate's names", () => {
  assert.equal(editsBetween('always all x: A | x in x.f', 'eventually some y: A | y in y.^f'), [
    'temporal / replace / always / eventually / 1',
    'quantifiers / replace / all x: A / some x: A / 1',
    'matrix / insert / ^ / 1',
  ]);
  assert.equal(editsBetween('all x: A | no x.f', 'all y: A | no y.f or y in C'), [
    'matrix / insert / or / 1',
    'matrix / insert / x in C / 3',
  ]);
});

test('one mapping of binders serves all phases', () => {
  const [p, q] = ['x in y.h', 'y in x.h'].map((later) => `some x, y: V | x in y.h and after ${later}`);
  assert.is(compare(...viewsOf(TEMPORAL, p, q)).distance, 2);
});

test('the order of unlike quantifiers and of columns counts', () => {
  assert.equal(editsBetween('all x: A | some y: B | y in x.g', 'some y: B | all x: A | y in x.g').length, 1);
  const columns = viewsOf(TEMPORAL, 'f = { x, y: A | y in x.f }', 'f = { y, x: A | y in x.f }');
  assert.is(compare(...columns).distance, 2);
});

test("the tree edit baseline gives Zhang and Shasha's example its distance", () => {
  const [a, b, e] = [...'abe'].map((label) => tree(label));
  const first = flatten(tree('f', [tree('d', [a, tree('c', [b])]), e]));
  const second = flatten(tree('f', [tree('c', [tree('d', [a, b])]), e]));
  assert.equal([treeEditDistance(first, second), treeEditDistance(first, first)], [2, 0]);
});

test.run();
