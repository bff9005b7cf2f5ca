import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { readTheory } from '../../src/checker/index.js';

const test = suite('theories');
const constant = (name, type) => ({ name, ports: [], type });
const base = {
  format: 'slotcert-theory',
  version: 1,
  name: 't',
  types: ['T', 'S'],
  operators: [constant('e', 'T'), constant('s', 'S'), { name: 'g', ports: ['T'], type: 'T' }],
  axioms: [],
};
const fault = (fields) => {
  const { left } = readTheory({ ...base, ...fields });
  return left ? `${left.code} ${left.at}: ${left.message}` : 'good';
};
const withPorts = (ports, type = 'T') =>
  fault({ operators: [...base.operators, { name: 'f', ports, type }] }).replace(
    'bad-theory /operators/3: f: ',
    '',
  );
const port = (form, laws, fields) => ({ form, of: 'T', laws: [...laws], ...fields });
const all = (expected, ...ports) =>
  ports.forEach((one) => assert.is(withPorts([one]), expected, JSON.stringify(one)));
const T = { types: ['T'] };
const flexible = { types: ['T', 'S'], flexible: true };

test("the paper's ports are well formed", () =>
  all(
    'good',
    { form: 'seq', of: 'T' },
    port('seq', 'A', { min: 2 }),
    port('seq', 'AU', { unit: 'e' }),
    port('bag', 'C', { min: 2, max: 2 }),
    port('set', 'CI', { min: 1 }),
    port('set', 'UICA', { unit: 'e' }),
    port('bind', '', T),
    port('block', 'AC', flexible),
    port('block', '', { types: ['T', 'S', 'T'], automorphisms: [[2, 1, 0]] }),
  ));

test('types are known, at every level', () => {
  all('X is not a type', 'X', port('seq', '', { of: 'X' }), port('bind', '', { ...T, of: 'X' }));
  assert.is(withPorts([], 'X'), 'X is not a type');
  all(
    'a binder needs known types',
    port('block', '', { types: [] }),
    port('block', '', { types: ['T', 'X'] }),
  );
});

test('a container has the laws of its carrier, and arities that they preserve', () => {
  all('the laws C and I do not suit a seq', port('seq', 'C'));
  all('the laws C and I do not suit a bag', port('bag', ''), port('bag', 'CI'), { form: 'bag', of: 'T' });
  all('the laws C and I do not suit a set', port('set', 'C'), port('set', 'I'));
  all(
    'the arities are not closed',
    port('seq', '', { min: 3, max: 2 }),
    port('set', 'CI', { min: 2 }),
    port('seq', 'A', { min: 1, max: 9 }),
  );
});

test("A is for an operator's only port, and U for a flat port that may be empty", () => {
  const flat = port('seq', 'A', { min: 1 });
  const sole = "A needs the operator's only port, holding its own type";
  assert.is(withPorts([flat, 'T']), sole);
  all(
    sole,
    { ...flat, of: 'S' },
    port('seq', '', { of: flat }),
    port('block', 'A', { ...flexible, of: 'S' }),
  );
  all(
    'U goes with a flat port that may be empty, and only there',
    port('seq', 'A'),
    port('seq', 'U', { unit: 'e' }),
    port('seq', 'AU', { min: 1, unit: 'e' }),
  );
  const units = [{}, { unit: 's' }, { unit: 'g' }, { unit: 'x' }].map((unit) => port('seq', 'AU', unit));
  all("U needs a unit: a constant of the operator's type", ...units, port('seq', '', { unit: 'e' }));
});

test('a binder has only the laws and automorphisms of its form', () => {
  all(
    'a unary binder binds one variable',
    port('bind', '', { types: ['T', 'T'] }),
    port('bind', '', { ...T, flexible: true }),
  );
  all(
    'only a flexible block has laws: A, C',
    port('block', 'I', flexible),
    port('block', 'U', flexible),
    port('block', 'A', T),
    port('block', 'C', T),
  );
  const turning = (...automorphisms) => port('block', '', { types: ['T', 'T', 'S'], automorphisms });
  all(
    'an automorphism must permute a fixed block and preserve types',
    turning([1, 0, 2], [0, 2, 1]),
    turning([0, 0, 2]),
    turning([1, 0]),
    port('block', '', { ...flexible, automorphisms: [[0, 1]] }),
  );
});

test('names are declared once, each with the mark of its kind', () => {
  const variable = { name: '?a', port: 'T' };
  const axiom = { name: 'a', variables: [variable], left: 'e', right: 'e' };
  assert.is(
    fault({ operators: [constant('e', 'T'), constant('e', 'S')] }),
    'bad-theory /operators: a name is declared twice',
  );
  assert.is(fault({ axioms: [axiom, axiom] }), 'bad-theory /axioms: a name is declared twice');
  assert.is(
    fault({ axioms: [{ ...axiom, variables: [variable, variable] }] }),
    'bad-theory /axioms/0: a name is declared twice',
  );
  assert.is(
    fault({ axioms: [{ ...axiom, variables: [{ name: 'a', port: 'T' }] }] }),
    'malformed /axioms/0/variables/0/name: expected a name that starts with ?',
  );
  const left = { bind: [{ name: 'x', type: 'T' }], in: 'e' };
  assert.is(
    fault({ axioms: [{ ...axiom, left }] }),
    'malformed /axioms/0/left/bind/0/name: expected a name that starts with $',
  );
  assert.is(fault({ version: 2 }), 'newer-format /version: format version 2 needs a newer slotcert');
});

test('only a constant shows that a type is inhabited', () => {
  const operators = [constant('e', 'T'), { name: 'g', ports: ['S'], type: 'S' }];
  assert.equal([...readTheory({ ...base, operators }).right.inhabited], ['T']);
});

test.run();
