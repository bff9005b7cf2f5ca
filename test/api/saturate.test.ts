// The command `saturate`.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readProblem } from '../../src/api/library/problem.js';
import { folderWith, slotcert } from '../cli/folder.js';

const text = readFileSync('test/frozen/problems/rings.json', 'utf8');
const rings = JSON.parse(text);
const changed = (fields) => JSON.stringify({ ...rings, ...fields });

test('a problem of version 1 is solved, and its bundles verify, explain and resist mutation', () => {
  const folder = folderWith({ 'rings.json': Buffer.from(`\ufeff${text}`, 'utf16le') });
  const { status, rows } = slotcert(folder, 'saturate', 'rings.json', '--out', 'out', '--json');
  assert.is(status, 0);
  assert.equal(
    rows.map(({ claim, verdict, bundle, term }) => [claim, verdict, bundle, term]),
    [
      ['cube', 'proved', 'out/rings.cube.json', undefined],
      ['factorOut', 'proved', 'out/rings.factorOut.json', undefined],
      ['tidy', 'proved', 'out/rings.tidy.json', '$z'],
    ],
  );
  const theory = ['--theory', rows[0].theory];
  const verified = slotcert(folder, 'verify', 'out', ...theory, '--json').rows;
  assert.equal(
    verified.map(({ statement, hypotheses }) => [statement, hypotheses]),
    rows.map(({ statement }, i) => [statement, i === 0 ? 1 : 0]),
  );
  assert.match(slotcert(folder, 'explain', rows[1].bundle, ...theory).stdout, 'factor');
  assert.is(slotcert(folder, 'mutate', rows[2].bundle, ...theory, '--count', '30').status, 0);
});

test('in a folder each file has its own fate', () => {
  const folder = folderWith({
    'a.json': changed({ goals: [{ name: 'false', left: '(+ $x $x)', right: '$x' }], simplify: [] }),
    'b.json': '{"format":',
    'c.json': changed({ version: 2 }),
    'd.json': changed({ goals: [], simplify: [] }),
    'e.json': '{"format":"slotcert-theory"}',
  });
  const { status, rows } = slotcert(folder, 'saturate', '.', '--json');
  assert.equal([status, ...rows.map(({ verdict }) => verdict)], [3, 'unknown', 'error', 'unknown', 'error']);
  assert.is(rows[0].stopped, 'saturated');
  assert.is(slotcert(folder, 'saturate', 'a.json').status, 2);
});

test('a problem may prune', () => {
  const solve = (fields) =>
    readProblem({
      ...rings,
      goals: [],
      hypotheses: [],
      simplify: [{ name: 't', term: '(* $x 0)' }],
      ...fields,
    }).claims[0].solve();
  assert.is(solve({ prune: ['0'] }).stopped, 'incomplete');
  assert.throws(() => solve({ prune: ['nought'] }), /at \/prune\/0: there is no operator nought/);
});

const fault = (name) => readFileSync(`test/faults/egraph/${name}.json`, 'utf8');

test('an extra rule loses no proof, and rules that make all terms equal are named', () => {
  const folder = folderWith({
    'a.json': fault('extra-rule-loses-proof'),
    'b.json': fault('collapsed-theory'),
  });
  const { status, rows } = slotcert(folder, 'saturate', '.', '--json');
  assert.equal([status, ...rows.map(({ warnings }) => warnings.length)], [0, 0, 0, 1]);
  assert.is(
    rows[2].warnings[0],
    'all terms of the type T are equal, by the rules byOne, byZero, self, zeroOver',
  );
});

test('terms that must stay distinct stop a run, with a bundle that joins them', () => {
  const problem = { ...JSON.parse(fault('collapsed-theory')), distinct: [{ left: 'zero', right: 'one' }] };
  const folder = folderWith({ 'p.json': JSON.stringify(problem) });
  const { status, rows } = slotcert(folder, 'saturate', 'p.json', '--out', 'out', '--json');
  const [{ verdict, stopped, contradiction, theory }] = rows;
  assert.equal([status, verdict, stopped], [2, 'unknown', 'contradiction']);
  assert.is(
    slotcert(folder, 'verify', contradiction.bundle, '--theory', theory, '--expect', contradiction.statement)
      .status,
    0,
  );
});

test('a problem file can use integers, type parameters, conditions, shared extraction and queries', () => {
  const folder = folderWith({ 'p.json': readFileSync('test/frozen/problems/prices.json') });
  const { status, rows } = slotcert(folder, 'saturate', 'p.json', '--out', 'out', '--json');
  assert.is(status, 0);
  assert.equal(
    rows.map(({ verdict, term, matches }) => [verdict, term ?? matches]),
    [
      ['proved', undefined],
      ['proved', '34'],
      ['answered', [{ item: '@tea', price: '7' }]],
    ],
  );
  assert.ok(rows[1].rules.total.applied > 0);
  assert.is(slotcert(folder, 'verify', 'out', '--theory', rows[0].theory).status, 0);
});

test('a fault is named with its place', () => {
  const goal = { name: 'g', left: '0', right: '1' };
  for (const [fields, message] of [
    [{ goal: [] }, 'has the unknown field "goal"'],
    [{ limits: { steps: 0 } }, 'at /limits/steps: must be >= 1'],
    [{ symbols: { e: { type: 'R' } } }, 'at /symbols: "e" is no valid name here'],
    [{ symbols: { '@e': { type: 'Q' } } }, 'at /symbols/@e: Q is not a type'],
    [{ costs: { '/': 1 } }, 'at /costs/~1: there is no operator /'],
    [{ hypotheses: [{ left: '@f', right: '0' }] }, 'at /hypotheses/0: unknown name @f'],
    [
      { goals: [{ ...goal, right: '(- 1 1)' }] },
      'at /goals/0: - takes 1 arguments, not 2, at column 2 of (- 1 1)',
    ],
    [{ goals: [goal, goal] }, 'at /goals/1/name: the name g is used twice'],
    [
      { theory: { ...rings.theory, rules: { r: { left: '0', right: '?x' } } } },
      'at /theory/rules/r: ?x is unbound',
    ],
  ])
    assert.throws(
      () => readProblem({ ...rings, ...fields }),
      (error) => error.message.includes(message),
      message,
    );
});

test.run();
