// A part of an answer does not pass for the whole.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readProblem } from '../../src/api/library/problem.js';
import { folderWith, slotcert } from '../cli/folder.js';

const fact = (left) => ({ left, right: 'true' });
const problemOf = (theory, fields) => ({ format: 'slotcert-problem', version: 1, theory, ...fields });
const run = (problem) => {
  const folder = folderWith({ 'p.json': JSON.stringify(problem) });
  return { folder, ...slotcert(folder, 'saturate', 'p.json', '--out', 'out', '--json') };
};

const roads = {
  name: 'roads',
  include: ['arithmetic'],
  types: ['Town', 'Bool'],
  operators: {
    true: { type: 'Bool' },
    road: { ports: ['Town', 'Town'], type: 'Bool' },
    seen: { ports: ['Town'], type: 'Bool' },
    size: { ports: ['Town'], type: 'Int' },
    twin: { ports: ['Town'], type: 'Town' },
  },
  rules: {
    on: { ...fact('(seen ?b)'), direction: 'premises', premises: [fact('(seen ?a)'), fact('(road ?a ?b)')] },
    twice: { left: '(twin (twin ?a))', right: '?a' },
  },
};
const towns = (count) => Array.from({ length: count }, (_, i) => `@n${i}`);
const asking = (count, hypotheses, pattern, premises, more = {}) =>
  problemOf(roads, {
    symbols: Object.fromEntries(towns(count).map((town) => [town, { type: 'Town' }])),
    hypotheses,
    queries: [{ name: 'q', pattern, premises }],
    ...more,
  });

test('a query that a limit or pruning cut short is unknown, and has the matches so far', () => {
  const chain = [fact('(seen @n0)'), ...towns(100).map((town, i) => fact(`(road ${town} @n${i + 1})`))];
  const outcome = (more) => {
    const { status, rows } = run(asking(101, chain, '(seen ?x)', [fact('(seen ?x)')], more));
    return [status, rows[0].verdict, rows[0].stopped, rows[0].matches.length];
  };
  assert.equal(outcome({}), [2, 'unknown', 'rounds', 61]);
  assert.equal(outcome({ prune: ['true'] }), [2, 'unknown', 'incomplete', 1]);
  assert.equal(outcome({ limits: { rounds: 200 } }), [0, 'answered', 'saturated', 101]);
});

const answerTo = (...question) => {
  const { stopped, matches } = readProblem(asking(3, ...question)).queries[0].answer();
  return [stopped, matches.map(({ x }) => x)];
};

test('rules, folding and hypotheses run on the terms that only a query has', () => {
  const sizes = [7, 20].map((size, i) => ({ left: `(size @n${i})`, right: String(size) }));
  const small = [{ left: '(Int.less (size ?x) 10)', right: '1' }];
  assert.equal(answerTo(sizes, '(size ?x)', small), ['saturated', ['@n0']]);
  assert.equal(answerTo(sizes, '(size ?x)', small, { limits: { rounds: 1 } }), ['rounds', []]);
  assert.equal(answerTo([fact('(road @n0 @n1)')], '(road (twin (twin @n0)) ?x)', []), ['saturated', ['@n1']]);
  assert.equal(answerTo([fact('(road $any @n1)')], '(road @n2 ?x)', []), ['saturated', ['@n1']]);
});

test('terms that a query brings in raise no further questions, unless a rule speaks of them', () => {
  const hypotheses = [{ left: '(twin @n0)', right: '@n1' }];
  const premises = [{ left: '(twin ?x)', right: '@n1' }];
  const theory = { ...roads, rules: {} };
  assert.equal(answerTo(hypotheses, '?x:Town', premises, { theory }), ['saturated', ['@n0']]);
});

const over = (...ports) => ({ ports, type: 'T' });
const peeling = {
  name: 'peeling',
  types: ['T'],
  operators: { a: over(), f: over('T'), h: over('T'), g: over('T', 'T') },
  rules: { peel: { left: '(f (h ?x))', right: '(f ?x)' }, drop: { left: '(g ?x ?y)', right: '?x' } },
};
const simplifying = (term, rounds) =>
  run(problemOf(peeling, { simplify: [{ name: 's', term }], limits: { rounds } }));

test('a term that might be simplified further says so, and has its bundle', () => {
  const { folder, status, rows } = simplifying('(f (h (h (h a))))', 2);
  const [{ optimal, term, cost, bundle, theory }] = rows;
  assert.equal([status, optimal, term, cost], [0, false, '(f (h a))', 3]);
  assert.is(slotcert(folder, 'verify', bundle, '--theory', theory).status, 0);
  const whole = simplifying('(f (h (h (h a))))', 4);
  assert.equal([whole.rows[0].optimal, whole.rows[0].term], [true, '(f a)']);
});

test('one that no term undercuts is optimal, however the run ended', () => {
  const { status, rows } = simplifying('(g a (f (h (h (h a)))))', 1);
  assert.equal([status, rows[0].optimal, rows[0].stopped, rows[0].term], [0, true, 'rounds', 'a']);
});

test('a search for sharing that gives up says so', () => {
  const sums = {
    name: 'sums',
    types: ['T'],
    operators: { '+': over('T', 'T'), ...Object.fromEntries([...'abcdefghi'].map((name) => [name, over()])) },
    rules: {
      swap: { left: '(+ ?a ?b)', right: '(+ ?b ?a)' },
      turn: { left: '(+ ?a (+ ?b ?c))', right: '(+ (+ ?a ?b) ?c)' },
    },
  };
  const outcome = (letters) => {
    const term = [...letters].reduce((sum, letter) => `(+ ${letter} ${sum})`);
    const problem = problemOf(sums, { simplify: [{ name: 's', term, shared: true }] });
    const { stopped, simplest } = readProblem(problem).claims[0].solve();
    return [stopped, simplest.cost, simplest.optimal];
  };
  assert.equal(outcome('abab'), ['saturated', 4, true]);
  assert.equal(outcome('abcdefg'), ['saturated', 13, false]);
});

test.run();
