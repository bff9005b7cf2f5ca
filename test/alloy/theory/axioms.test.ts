import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generateTheory, theoryText } from '../../../src/alloy/theory/generate.js';
import { lawsOf } from '../../../src/alloy/theory/testing/schema.js';
import { testAxiom } from '../../../src/alloy/theory/testing/trial.js';
import { planted, plantedBeyondAnalyzer, written } from './planted.js';

const text = readFileSync(new URL('../../../schemas/theories/alloy.json', import.meta.url), 'utf8');
const theory = JSON.parse(text);
const operators = new Map(theory.operators.map((operator) => [operator.name, operator]));
const effort = { instances: 60, seed: 1, tuples: 81 };
const verdictOf = (axiom, instances = 300) => testAxiom(axiom, operators, { ...effort, instances }).verdict;

test('the shipped theory is what the generator gives', () => {
  assert.ok(text === theoryText(generateTheory()), 'run `npm run theory`');
});

test('every axiom and law holds, in instances that meet its premises', () => {
  const trials = [...theory.axioms, ...lawsOf(theory.operators)].map((axiom) =>
    testAxiom(axiom, operators, effort),
  );
  const doubtful = trials.filter(
    ({ verdict, instances }) => verdict !== 'holds' || instances < effort.instances / 4,
  );
  assert.is(
    doubtful
      .map(({ name, verdict, instances, detail }) => `${name}: ${verdict} after ${instances}\n${detail}`)
      .join('\n'),
    '',
  );
});

test('planted false axioms are caught', () => {
  const missed = [...planted, ...plantedBeyondAnalyzer].filter((axiom) => verdictOf(axiom) !== 'false');
  assert.equal(
    missed.map(({ name }) => name),
    [],
  );
});

test('planted false laws are caught', () => {
  const bag = (of, laws) => ({ form: 'bag', of, min: 1, laws });
  for (const [name, port] of [
    ['exactPlus', bag('Integer', ['I'])],
    ['checkedPlus', bag('Integer', ['A'])],
    ['disjoint2', bag('Rel2', ['I'])],
    ['or', { form: 'set', of: 'Formula', laws: ['U'], unit: 'true' }],
    ['comprehension2', { form: 'block', types: ['Atom', 'Atom'], of: 'Formula', automorphisms: [[1, 0]] }],
  ]) {
    const operator = { ...operators.get(name), ports: [port] };
    const [law] = lawsOf([operator]);
    const trial = testAxiom(law, new Map(operators).set(name, operator), { ...effort, instances: 300 });
    assert.is(trial.verdict, 'false', name);
  }
});

test('time has no end, and the past of a loop differs from turn to turn', () => {
  for (const axiom of [
    written('endless', '(forall {$t:Time (exists {$u:Time (not (notLater $u (next (next $t))))})})', 'true'),
    written('afterBefore', '(after (after (before (before ?P))))', '?P'),
    written('sinceUnrolls', '(since ?P ?Q)', '(or ?Q (and ?P (before (since ?P ?Q))))'),
    written(
      'oftenIsUnbounded',
      '(always (eventually ?P))',
      '(forall {$t:Time (exists {$u:Time (and (notLater $t $u) (at $u ?P))})})',
    ),
  ])
    assert.is(verdictOf(axiom), 'holds', axiom.name);
});

test('an axiom that was not really tested does not pass', () => {
  assert.is(verdictOf(written('never', '?P:Formula', 'true', ['(not ?P)', '?P']), 10), 'vacuous');
  assert.is(verdictOf({ name: 'strange', variables: [], left: 'mystery', right: 'true' }), 'untested');
});

test('a counterexample gives the values', () => {
  const { detail } = testAxiom(planted[0], operators, effort);
  assert.match(detail, /\?D = .*\{\}[^]*left side is .*true[^]*right side is .*false/);
});

test.run();
