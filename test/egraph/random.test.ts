import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verify } from '../../src/checker/index.js';
import { EGraph } from '../../src/egraph/graph.js';
import { brokenInvariants } from './invariants.js';
import { byHypothesis } from '../../src/terms/proof.js';
import { sameItems, Terms, zip } from '../../src/terms/terms.js';
import { checkedToy, toy, toyModel } from '../support/toy.js';

fc.configureGlobal({ includeErrorInReport: true, unbiased: true });
const runs = Number(process.env.RUNS ?? 150);

/** Reads random typed terms off a tape of numbers. Binders reuse the free slots, so shadowing is common. */
const generator = (terms, tape) => {
  let at = 0;
  const pick = (items) => items[tape[at++ % tape.length] % items.length];
  const slots = { N: [0, 1, 2].map(() => terms.slot('N')), U: [0, 1, 2].map(() => terms.slot('U')) };
  const shuffled = (items) => {
    const left = [...items];
    return items.map(() => left.splice(left.indexOf(pick(left)), 1)[0]);
  };
  const value = (port, depth) => {
    if (port === 'U' || (port === 'N' && (depth === 0 || pick([0, 1, 2, 3]) === 0))) return pick(slots[port]);
    if (port === 'N') {
      const op = pick(toy.document.operators);
      return terms.apply(
        op,
        op.ports.map((inner) => value(inner, depth - 1)),
      );
    }
    if (port.flexible)
      return terms.binder(
        shuffled([...slots.N, ...slots.U]).slice(0, pick([1, 2, 3])),
        value(port.of, depth),
      );
    if (port.types)
      return terms.binder(shuffled(slots[port.types[0]]).slice(0, port.types.length), value(port.of, depth));
    const length = port.max ?? (port.min ?? 0) + pick([0, 1, 2, 3]);
    return terms.list(Array.from({ length }, () => value(port.of, depth)));
  };
  const renamed = (term) =>
    terms.substitute(term, zip([...slots.N, ...slots.U], [...shuffled(slots.N), ...shuffled(slots.U)]));
  /** An equal term by the laws alone. */
  const rearranged = (term, port) => {
    const args = term.args.map((arg, i) =>
      rearranged(arg, term.kind === 'apply' ? term.op.ports[i] : port.of),
    );
    const commutes = port?.laws?.includes('C');
    if (term.kind === 'list' && commutes)
      return terms.list(shuffled(port.form === 'set' ? [...args, ...args.slice(0, 1)] : args));
    if (term.kind !== 'bind') return terms.rebuild(term, args);
    const [first, ...rest] = term.bound;
    return terms.bind(
      commutes ? shuffled(term.bound) : port.automorphisms ? [...rest, first] : term.bound,
      args[0],
    );
  };
  return { pick, term: (depth) => value('N', depth), renamed, rearranged };
};

const tapes = fc.array(fc.nat(10_000), { minLength: 300, maxLength: 300 });
const subterms = (term) => [...(term.type === 'N' ? [term] : []), ...term.args.flatMap(subterms)];

const replays = (graph, left, right, fullTrace) => {
  const bundle = JSON.parse(graph.certify(left, right, { fullTrace }));
  const verdict = verify(bundle, [checkedToy]);
  assert.is(verdict.verdict, 'verified', JSON.stringify({ ...verdict, statement: undefined }));
  return bundle;
};

const histories = (seed, numRuns, visit) =>
  fc.assert(
    fc.property(
      tapes,
      fc.record({ N: fc.constantFrom(1, 2, 2, 3), U: fc.constantFrom(0, 0, 1, 2) }),
      (tape, sizes) => {
        const terms = new Terms(toy);
        const graph = new EGraph(terms);
        const random = generator(terms, tape);
        const holds = toyModel(sizes, tape.slice(0, 61));
        const pool = [];
        for (let i = 0; i < 10; i++) {
          pool.push(...subterms(random.term(random.pick([1, 2, 2, 3]))));
          const left = random.pick(pool);
          // Equations over different slots soon collapse a graph, so most are over the same ones.
          const alike = [...pool, left, left]
            .map(random.renamed)
            .filter(({ free }) => sameItems(free, left.free));
          const right = random.pick(alike.length > 0 && random.pick([0, 1, 2, 3]) > 0 ? alike : pool);
          const parent = random.pick([0, 1]) ? random.pick(pool) : left;
          pool.push(...[left, right].map((child) => terms.apply(toy.operator('g'), [child, parent])));
          pool.push(right);
          pool.forEach((term) => graph.add(term));
          if (holds(left, right)) {
            const united = graph.union(left, right, byHypothesis({ left, right }));
            const inhabited = ![left, right].some((side) => side.free.some(({ type }) => type === 'U'));
            assert.ok(united || !inhabited, 'an equation without slots of an empty type was refused');
          }
          assert.is(brokenInvariants(graph).join(), '');
        }
        const pairs = pool
          .flatMap((left, i) =>
            [pool[i + 1] ?? left, random.renamed(random.pick(pool))].map((right) => [left, right]),
          )
          .filter(([a, b]) => a !== b && graph.equal(a, b));
        visit(graph, pairs, holds);
      },
    ),
    { seed, numRuns, endOnFailure: true },
  );

test('the invariants hold, traces replay, and each equality holds in the model, empty carriers included', () => {
  const kinds = new Set();
  histories(1, runs, (graph, pairs, holds) => {
    for (const [left, right] of pairs) assert.ok(holds(left, right), 'a false equality');
    pairs
      .slice(0, 4)
      .forEach(([left, right], i) =>
        replays(graph, left, right, i === 0).steps.forEach(({ kind }) => kinds.add(kind)),
      );
  });
  assert.is(kinds.size, 9, [...kinds].join());
});

test('deleting any step of a trimmed trace, or relabelling it, gets the bundle rejected', () => {
  const kinds = [
    'insertion',
    'rebuild',
    'canonicalization',
    'symmetry',
    'interfaceRestriction',
    'collision',
    'union',
    'pathCompression',
    'noninferentialUnion',
  ];
  const seen = new Set();
  histories(2, runs / 5, (graph, pairs) => {
    for (const [left, right] of pairs.slice(0, 2)) {
      const bundle = replays(graph, left, right, false);
      const { steps } = bundle;
      steps.forEach((step, i) => {
        seen.add(step.kind);
        const relabelled = kinds
          .filter((kind) => kind !== step.kind)
          .map((kind) => steps.with(i, { ...step, kind }));
        for (const changed of [steps.toSpliced(i, 1), ...relabelled]) {
          assert.is(verify({ ...bundle, steps: changed }, [checkedToy]).verdict, 'rejected');
        }
      });
    }
  });
  assert.ok(seen.size >= 7, [...seen].join());
});

test('terms that differ only by the laws and by bound names are equal', () => {
  fc.assert(
    fc.property(tapes, (tape) => {
      const terms = new Terms(toy);
      const graph = new EGraph(terms);
      const random = generator(terms, tape);
      const left = random.term(4);
      const right = random.rearranged(left);
      assert.ok(graph.equal(left, right));
      replays(graph, left, right, false);
      const classes = graph.state.classes.length;
      graph.add(random.renamed(right));
      assert.is(graph.state.classes.length, classes, 'a renaming made a new class');
    }),
    { seed: 3, numRuns: runs * 2, endOnFailure: true },
  );
});

test.run();
