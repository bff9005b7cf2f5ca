// Integers: their notation, and folding, with the checker as the judge of each derivation.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const theory = Theory.declare({
  name: 'boxes',
  include: ['arithmetic'],
  types: ['T'],
  operators: { box: { ports: ['Int'], type: 'T', literal: true }, f: { ports: ['T', 'Int'], type: 'T' } },
});
const magnitude = (b) => (b < 0n ? -b : b);
const mod = (a, b) => ((a % b) + magnitude(b)) % magnitude(b);
const meanings = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  less: (a, b) => (a < b ? 1n : 0n),
  equal: (a, b) => (a === b ? 1n : 0n),
  div: (a, b) => (b === 0n ? undefined : (a - mod(a, b)) / b),
  mod: (a, b) => (b === 0n ? undefined : mod(a, b)),
};

/** One bundle for many calculations. */
const folds = (pairs, start = '0') => {
  const cases = pairs
    .flatMap(([a, b]) => [
      ...Object.entries(meanings).map(([name, meaning]) => [`(Int.${name} ${a} ${b})`, meaning(a, b)]),
      [`(Int.neg ${a})`, -a],
    ])
    .filter(([, value]) => value !== undefined);
  const [left, right] = [0, 1].map((side) =>
    cases.reduce((inner, one) => `(f ${inner} ${one[side]})`, start),
  );
  const graph = new EGraph(theory);
  assert.is(graph.saturate({ goal: [left, right] }).stopped, 'goal');
  assert.equal(JSON.parse(graph.certify(left, right).bundle).hypotheses, []);
};

test('every operator folds on all small integers, and on large ones', () => {
  const small = [-4n, -3n, -2n, -1n, 0n, 1n, 2n, 3n];
  folds(small.flatMap((a) => small.map((b) => [a, b])));
  const large = fc.bigInt(-(2n ** 24n), 2n ** 24n);
  folds(fc.sample(fc.tuple(large, large), { seed: 1, numRuns: 3, unbiased: true }), '$slot');
});

test('an integer takes its type from its place, and prints as it was written', () => {
  const graph = new EGraph(theory);
  const term = graph.term('(f -12 340282366920938463463374607431768211456)');
  assert.equal(
    term.args.map(({ type, integer }) => [type, integer]),
    [
      ['T', -12n],
      ['Int', 2n ** 128n],
    ],
  );
  assert.is(graph.term(String(term)), term);
  assert.is(String(graph.term('(Int.even 0)')), '(Int.even 0)');
  assert.throws(() => graph.term(String(2n ** 256n)), /at most 256 bits/);
});

test('folding needs no rule, leaves a division by zero alone, and survives a theory document', () => {
  const graph = new EGraph(Theory.fromJSON(theory.toJSON()));
  const terms = ['(Int.mul (Int.add 1 2) (Int.even 0))', '(Int.div 1 0)'].map((text) => graph.add(text));
  assert.is(graph.saturate().stopped, 'saturated');
  assert.equal(
    terms.map((term) => graph.integer(term)),
    [0n, undefined],
  );
});

test('a result of too many bits is not folded, and the run says so', () => {
  const graph = new EGraph(theory);
  graph.add(`(Int.mul ${2n ** 200n} ${2n ** 200n})`);
  assert.is(graph.saturate().stopped, 'incomplete');
});

test('two integers that become equal are a warning', () => {
  const graph = new EGraph(theory);
  graph.assume('(box (Int.add 1 1))', '(box 3)');
  assert.match(graph.saturate().warnings.join(), /^[23] and [23] are equal, by a hypothesis$/);
});

test('a bad declaration of literals is refused, with its place', () => {
  const literal = { ports: ['Int'], type: 'T', literal: true };
  for (const [more, message] of [
    [{ include: ['sets'] }, /at \/include: only arithmetic/],
    [{ include: [], types: ['T', 'Int'] }, /at \/operators\/n\/literal: literals need arithmetic/],
    [{ operators: { n: { ...literal, ports: ['T'] } } }, /takes one Int/],
    [
      { operators: { n: literal, m: literal } },
      /at \/operators\/m\/literal: T has an operator for literals already/,
    ],
  ])
    assert.throws(
      () =>
        Theory.declare({
          name: 't',
          include: ['arithmetic'],
          types: ['T'],
          operators: { n: literal },
          ...more,
        }),
      message,
    );
});

test.run();
