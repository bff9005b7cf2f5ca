import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, InputError, Theory } from '../../src/api/index.js';

const operators = {
  zero: { type: 'N' },
  f: { ports: ['N'], type: 'N' },
  size: { ports: ['S'], type: 'N' },
  lam: { ports: [{ form: 'bind', types: ['N'], of: 'N' }], type: 'N' },
};
const refusal = (more) => {
  try {
    Theory.declare({ name: 't', types: ['N', 'S'], ...more, operators: { ...operators, ...more.operators } });
  } catch (error) {
    assert.instance(error, InputError);
    return error.message;
  }
};

test('a bad rule is refused, with its place', () => {
  for (const [left, right, more, message] of [
    ['(f ?x)', '(size ?x)', {}, 'at /rules/r/right: expected S, found N, at column 7'],
    ['(f ?x', '?x', {}, 'at /rules/r/left: the text ends too soon'],
    ['(g ?x)', '?x', {}, 'unknown name g'],
    ['(f ?x)', '?y', {}, 'at /rules/r: ?y is unbound'],
    ['(f ?x)', 'zero', { direction: 'both' }, '?x is unbound: it does not occur on the right side'],
    ['(f ?x)', '?z', { premises: [{ left: '(f ?y)', right: '?x' }] }, '?z is unbound'],
    ['(f ?x)', '?x', { unless: [{ left: '(f ?y)', right: '?x' }] }, 'at /rules/r/unless: ?y is unbound'],
    ['(f ?x)', 'zero', { direction: 'premises' }, '?x is unbound: it does not occur in a premise'],
    ['(f ?x)', () => 'zero', { direction: 'both' }, 'a computed right side cannot be matched'],
    ['(f ?x)', '?x', { when: true }, 'at /rules/r/when: expected a function'],
    ['(f ?x)', '?x', { parameters: ['N'] }, 'at /rules/r/parameters: N is a type'],
    ['(f 1)', 'zero', {}, 'unknown name 1 (for integers, include arithmetic)'],
    ['(f ?x)', '?x', { premises: [{ left: '?x', right: '(f)' }] }, 'at /rules/r/premises/0/right: f takes 1'],
    ['(lam {$x (?b $x)})', '(?b $x)', {}, 'unknown name $x'],
    ['(f (?b zero))', 'zero', {}, 'the left side cannot be matched'],
    ['(f ?x)', '?x:S', {}, '?x has the type N'],
    ['?x:T', '?x:T', {}, 'T is not a type'],
    ['(f ?x)', undefined, {}, 'at /rules/r/right: expected a pattern'],
    ['(f ?x)', '?x', { direction: 'up' }, 'at /rules/r/direction'],
  ])
    assert.match(refusal({ rules: { r: { left, right, ...more } } }), message);
});

test('so is a law that the port does not admit', () => {
  for (const [port, message] of [
    [{ form: 'seq', of: 'N', laws: ['C'] }, 'do not suit a seq'],
    [{ form: 'bag', of: 'S', min: 1, laws: ['A', 'C'] }, 'A needs'],
    [{ form: 'bag', of: 'N', laws: ['A', 'C', 'U'], unit: 'f' }, 'U needs a unit'],
    ['T', 'T is not a type'],
  ]) {
    const found = refusal({ operators: { '/': { ports: [port], type: 'N' } } });
    assert.match(found, 'at /operators/~1: ');
    assert.match(found, message);
  }
});

test("a theory document goes in and out unchanged, and Alloy's can be used like any other", () => {
  const document = JSON.parse(readFileSync('schemas/theories/alloy.json', 'utf8'));
  const alloy = Theory.fromJSON(document);
  assert.is(JSON.stringify(alloy), JSON.stringify(document));
  const graph = new EGraph(alloy);
  assert.is(graph.saturate({ goal: ['(not true)', 'false'], rules: ['notTrue'] }).stopped, 'goal');
  assert.ok(graph.certify('(not true)', 'false'));
});

test.run();
