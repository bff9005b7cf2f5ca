import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../../src/alloy/frontend/load.js';
import { refusal } from '../../support.js';

const model = (...lines) => ['pred p {} pred q {} fun f: univ { none }', ...lines].join('\n');
const commandsOf = (...lines) => loadModel('m.als', model(...lines)).commands;

test('a command has the hints in the comments directly above it', () => {
  const [first, second] = commandsOf(
    '-- slotcert: bounded, as it counts',
    '-- An ordinary comment.',
    '  //slotcert:ints unbounded -- it adds',
    '-- slotcert: invariant p, q',
    '-- Slotcert: effort 3',
    'label: check {}',
    'check {}',
  );
  assert.equal(first.hints, {
    bounded: true,
    ints: 'unbounded',
    invariants: ['p', 'q'],
    using: [],
    rank: [],
    effort: 3,
  });
  assert.equal([second.hints, first.warnings], [{ invariants: [], using: [], rank: [] }, []]);
});

test('a hint anywhere else does nothing, and one in a line comment says so', () => {
  for (const [lines, warned] of [
    [['-- slotcert: bounded', '', 'check {}'], true],
    [['sig A {} -- slotcert: bounded', 'check {}'], true],
    [['-- slotcert: bounded', 'assert a {} check a'], true],
    [['/*', '-- slotcert: bounded */', 'check {}'], false],
  ]) {
    const [{ hints, warnings }] = commandsOf(...lines);
    assert.equal([hints.bounded, /hint on line 2 does nothing/.test(warnings.join())], [undefined, warned]);
  }
});

for (const [hint, column, message] of [
  ['bonded', 14, /no hint "bonded"; the hints are bounded/],
  ['', 14, /no hint ""/],
  ['bounded, ints unbounded', 14, /a line of its own/],
  ['ints exact', 14, /one of modular/],
  ['effort 0', 14, /from 1 to 1000/],
  ['invariant', 14, /names of predicates/],
  ['invariant p, absent', 27, /no predicate is named absent/],
  ['invariant f', 24, /no predicate is named f/],
]) {
  test(`the hint "${hint}" is an error at its place`, () => {
    const error = refusal(model(`-- slotcert: ${hint}`, 'check {}'));
    assert.equal([error.line, error.column], [2, column]);
    assert.match(error.message, message);
  });
}

test('a hint that chooses a value is given once', () => {
  const text = model('-- slotcert: ints unbounded', '-- slotcert: ints modular', 'check {}');
  assert.match(refusal(text).message, 'given twice');
});

test.run();
