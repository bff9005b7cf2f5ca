// Rules and hypotheses apply modulo the laws of ports, and a run that cannot try all instances is not `saturated`.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { readProblem } from '../../src/api/library/problem.js';

const over = (...ports) => ({ ports, type: 'T' });
const block = (...laws) => over({ form: 'block', types: ['T'], flexible: true, laws, of: 'T' });
const operators = {
  ...Object.fromEntries([...'abcd1'].map((name) => [name, over()])),
  f: over('T'),
  h: over('T'),
  g: over('T', 'T'),
  p: over('T', 'T'),
  of: over('Empty'),
  '+': over({ form: 'bag', of: 'T', min: 1, laws: ['A', 'C'] }),
  '*': over({ form: 'bag', of: 'T', laws: ['A', 'C', 'U'], unit: '1' }),
  cat: over({ form: 'seq', of: 'T', min: 1, laws: ['A'] }),
  or: over({ form: 'set', of: 'T', min: 1, laws: ['A', 'C', 'I'] }),
  bag: over({ form: 'bag', of: 'T', laws: ['C'] }),
  set: over({ form: 'set', of: 'T', laws: ['C', 'I'] }),
  lam: over({ form: 'bind', types: ['T'], of: 'T' }),
  sum: block('A', 'C'),
  loop: block('A'),
};
const pairs = (text) => (text === '' ? [] : text.split(';').map((line) => line.trim().split(' = ')));
const graphOf = (rules, hypotheses = '') => {
  const declared = Object.fromEntries(pairs(rules).map(([left, right], i) => [`r${i}`, { left, right }]));
  const graph = new EGraph(Theory.declare({ name: 't', types: ['T', 'Empty'], operators, rules: declared }));
  for (const sides of pairs(hypotheses)) graph.assume(...sides);
  return graph;
};
const stopped = (claim, rules, hypotheses?) => {
  const graph = graphOf(rules, hypotheses);
  const [goal] = pairs(claim);
  const report = graph.saturate({ goal, limits: { steps: 100_000 } });
  assert.is(graph.certify(...goal) !== undefined, report.stopped === 'goal', claim);
  return report.stopped;
};
const all = (expected, cases) => {
  for (const [claim, ...given] of cases) assert.is(stopped(claim, ...given), expected, claim);
};

test('the goals of a flat pattern and of a hypothesis with a slot are proved', () => {
  for (const name of ['saturated-group', 'saturated-hypothesis']) {
    const { claims } = readProblem(JSON.parse(readFileSync(`test/faults/egraph/${name}.json`, 'utf8')));
    for (const claim of claims) assert.ok(claim.solve().certificate, `${name}: ${claim.name}`);
  }
});

test('a metavariable takes a group of items, a single one, or none', () =>
  all('goal', [
    ['(+ $x $y c (f (+ $y $x))) = (+ d c)', '(+ ?x (f ?x)) = d'],
    ['(cat c a b (f (cat a b))) = (cat c d)', '(cat ?x (f ?x)) = d'],
    ['(f (+ a b c)) = (g (+ a c) b)', '(f (+ ?x ?y)) = (g ?x ?y)'],
    ['(+ a b a b c) = (+ (f (+ a b)) c)', '(+ ?x ?x) = (f ?x)'],
    ['(g (+ a b c) (+ a b)) = c', '(g (+ ?x ?y) ?x) = ?y'],
    ['(+ a b) = (g (+ a) b)', '(+ ?x ?y) = (g ?x ?y)'],
    ['(f (* a)) = (h 1)', '(f (* a ?x)) = (h ?x)'],
    [
      '(lam {$x (+ a b (f $x))}) = (g (+ a b) (lam {$x (f $x)}))',
      '(lam {$x (+ ?c (?f $x))}) = (g ?c (lam {$x (?f $x)}))',
    ],
    ['(+ a b c) = (+ (f (+ a b)) c)', '?x:T = (f ?x)'],
  ]));

test('a pattern is flat too, and sees the unit and the groups that equal another term', () =>
  all('goal', [
    ['(+ a b c) = (f c)', '(+ a (+ b ?x)) = (f ?x)'],
    ['(* a b) = (g a b)', '(* ?x (* 1 ?y)) = (g ?x ?y)'],
    ['(* a) = (f a)', '(* ?x 1) = (f ?x)'],
    ['(f 1) = a', '(f (* ...?items)) = a'],
    ['(g (+ a b d) (f c)) = (g c (+ a b))', '(f c) = (+ a b); (+ (f ?x) d) = ?x'],
  ]));

test('a left side with one item or a rest pattern applies among more, and rest patterns share items', () =>
  all('goal', [
    ['(+ (f a) b) = (+ (h a) b)', '(+ (f ?x)) = (h ?x)'],
    ['(+ a b c) = (+ (f (+ b)) c)', '(+ a ...?r) = (f (+ ...?r))'],
    ['(cat b a c d) = (cat b (f (cat c)) d)', '(cat a ...?r) = (f (cat ...?r))'],
    ['(f (bag a b)) = (g (bag b) (bag a))', '(f (bag ...?r ...?s)) = (g (bag ...?r) (bag ...?s))'],
  ]));

test('an item of a set matches many times', () =>
  all('goal', [
    ['(set a) = (g a a)', '(set ?x ?y) = (g ?x ?y)'],
    ['(or a b) = (or c b)', '(or a b) = c'],
    ['(f (or a b c)) = (g (or a b) (or b c))', '(f (or ?x ?y)) = (g ?x ?y)'],
  ]));

test('a rule applies to the inner variables of a block', () =>
  all('goal', [
    ['(sum {$i $j (f $i)}) = (sum {$i (h (f $i))})', '(sum {$x ?c}) = (h ?c)'],
    ['(loop {$i $j (f $i)}) = (loop {$i (h (f $i))})', '(loop {$x ?c}) = (h ?c)'],
  ]));

test('a hypothesis applies at every term, either way round, under binders and among more items', () =>
  all('goal', [
    ['(g a (h b)) = (g (h b) a)', '', '(g $x $y) = (g $y $x)'],
    ['(g $z $z) = (h $z)', '', '(g $x $y) = (h $x)'],
    ['(h a) = b', '(f (h ?x)) = b', '(f $x) = $x'],
    ['a = b', '', '$x = c'],
    ['(lam {$y (g $y (f a))}) = (f a)', '', '(lam {$y (g $y $x)}) = $x'],
    ['(+ a b (f (+ a b)) c) = (+ c d)', '', '(+ $x (f $x)) = d'],
    ['(+ a b (f a)) = (+ c d (f a))', '', '(+ a b) = (+ c d)'],
    ['(* a) = (* c)', '', '(* a b) = 1; (* b c) = 1'],
    ['(sum {$i $j (g $i $j)}) = (sum {$i (f $i)})', '', '(sum {$j (g $x $j)}) = (f $x)'],
    ['(* a b) = (* a c)', '(* a b) = c', '(* a a) = a'],
  ]));

test('a slot that a hypothesis drops takes every term', () =>
  all('goal', [
    ['(p a c) = d', '(p ?x (g ?x ?x)) = d', '(g $x $x) = c'],
    ['c = d', '(h (f (f a))) = d', '(h $x) = c'],
    ['(p a a) = c', '(g ?x ?y) = (p ?x ?y)', '(g $x $x) = c'],
  ]));

test('no instance captures, or reorders a sequence', () =>
  all('saturated', [
    ['(lam {$y (g $y $y)}) = (f $y)', '', '(lam {$y (g $y $x)}) = (f $x)'],
    ['(cat a b (f (cat b a))) = d', '(cat ?x (f ?x)) = d'],
    ['(+ a b (f (+ a a b))) = d', '(+ ?x (f ?x)) = d'],
    ['(f b) = b', '', '(f a) = a'],
  ]));

test('a run that leaves instances out is incomplete', () => {
  const wide = Array.from({ length: 24 }, (_, i) => `${'(h '.repeat(i)}a${')'.repeat(i)}`).join(' ');
  all('incomplete', [
    [`(f (+ ${wide})) = b`, '(f (+ ?x ?y)) = (g ?x ?y)'],
    ['(+ a b c) = d', '(+ ...?items) = (bag ...?items)'],
    ['(f a) = b', '', '(g $x (f $x)) = c'],
    [
      '(+ $q (lam {$v $v})) = b',
      '',
      '(+ (lam {$v $y}) (lam {$v $v}) $y) = (+ $x $x); (f (+ $x $x a)) = (f $x)',
    ],
    ['(p (of $e) a) = (p (of $e) b)', '(of ?e) = a; (of ?e) = b'],
    ['a = b', '', '(of $e) = a; (of $e) = b'],
  ]);
});

test('a hypothesis applies from the round in which it is made, and a computed equation only where it is given', () => {
  const graph = graphOf('');
  const afterRound = () => void graph.assume('(f $x)', '$x');
  assert.is(graph.saturate({ goal: ['(f a)', 'a'], afterRound }).stopped, 'goal');
  const apart = ({ x, y }) => (x.kind === 'slot' && y.kind === 'slot' && x !== y ? 'a' : undefined);
  const rules = { apart: { left: '(g ?x ?y)', right: apart } };
  const computing = new EGraph(Theory.declare({ name: 't', types: ['T', 'Empty'], operators, rules }));
  computing.add('(g $x $y)');
  assert.is(computing.saturate({ goal: ['(g b b)', 'a'] }).stopped, 'saturated');
});

test('a search sees groups too, and beside a rest pattern asks for one item', () => {
  const graph = graphOf('');
  graph.add('(h (+ a b c (f (+ a b))))');
  const found = (pattern) => graph.search(pattern).map(({ match }) => String(match.x));
  assert.equal(found('(+ ?x (f ?x))'), ['(+ a b)']);
  assert.equal(found('(h (+ ?x c (f ?y)))'), ['(+ a b)']);
  assert.equal(found('(h (+ ?x ...?rest))').sort(), ['(f (+ a b))', 'a', 'b', 'c']);
});

test('extraction sees a cheaper term for some of the items', () => {
  const graph = graphOf('c = (+ a b)');
  graph.add('c');
  const term = graph.add('(+ a d b)');
  assert.is(graph.saturate().stopped, 'saturated');
  assert.is(graph.extract(term).cost, 3);
});

test.run();
