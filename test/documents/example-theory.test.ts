// The shipped theory `example`, read in its intended models: numbers, words, and graphs of up to three nodes.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import theory from '../../schemas/theories/example.json' with { type: 'json' };
import { lawsOf } from '../../src/alloy/theory/testing/schema.js';

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const tuples = (size, length) =>
  length === 0
    ? [[]]
    : tuples(size, length - 1).flatMap((rest) => [...Array(size).keys()].map((node) => [node, ...rest]));

const meanings = (nodes, edge) => ({
  zero: () => 0,
  one: () => 1,
  add: total,
  max: (numbers) => Math.max(0, ...numbers),
  distance: ([a, b]) => Math.abs(a - b),
  powers: (pairs) => pairs.reduce((product, [base, exponent]) => product * base ** exponent, 1),
  empty: () => '',
  concat: (words) => words.join(''),
  length: (word) => word.length,
  let: (value, body) => body.at(value),
  sum: (body) => total(tuples(nodes, body.arity).map((tuple) => body.at(...tuple))),
  triangles: (body) =>
    total(
      tuples(nodes, 3).map(([x, y, z]) => (edge(x, y) && edge(y, z) && edge(z, x) ? body.at(x, y, z) : 0)),
    ),
});

const valuesOf = (port) => {
  if (typeof port === 'string') return port === 'Word' ? fc.constantFrom('', 'a', 'b', 'ab') : fc.nat(3);
  if (port.types) return fc.func(valuesOf(port.of)).map((at) => ({ at, arity: port.types.length }));
  return fc.array(valuesOf(port.of), { minLength: port.min ?? 0, maxLength: port.max ?? 3 });
};

const failsSomewhere = ({ variables, premises = [], left, right }) => {
  const models = fc.tuple(fc.nat(3), fc.func(fc.boolean()), ...variables.map(({ port }) => valuesOf(port)));
  return fc.sample(models, { seed: 1, numRuns: 200, unbiased: true }).some(([nodes, edge, ...values]) => {
    const operators = meanings(nodes, edge);
    const value = (pattern, scope) => {
      if (typeof pattern === 'string') return scope.has(pattern) ? scope.get(pattern) : operators[pattern]();
      if (pattern.list)
        return pattern.list.flatMap((item) => (item.rest ? value(item.rest, scope) : [value(item, scope)]));
      if (pattern.bind) {
        const at = (...args) =>
          value(pattern.in, new Map([...scope, ...pattern.bind.map(({ name }, i) => [name, args[i]])]));
        return { at, arity: pattern.bind.length };
      }
      return (scope.get(pattern.apply)?.at ?? operators[pattern.apply])(
        ...pattern.to.map((arg) => value(arg, scope)),
      );
    };
    const scope = new Map(variables.map(({ name }, i) => [name, values[i]]));
    const holds = (equation) => value(equation.left, scope) === value(equation.right, scope);
    return premises.every(holds) && !holds({ left, right });
  });
};

test('its axioms and laws hold', () => {
  const statements = [...theory.axioms, ...lawsOf(theory.operators)];
  assert.ok(statements.length > theory.axioms.length + 10);
  assert.equal(
    statements.filter(failsSomewhere).map(({ name }) => name),
    [],
  );
});

test('a licence that it does not give would be caught', () => {
  const licensed = (name, change) =>
    lawsOf(
      theory.operators
        .filter((op) => op.name === name)
        .map((op) => ({ ...op, ports: [{ ...op.ports[0], ...change }] })),
    );
  assert.ok(licensed('add', { laws: ['C', 'I'] }).some(failsSomewhere));
  assert.ok(licensed('concat', { laws: ['C'] }).some(failsSomewhere));
  assert.ok(licensed('triangles', { automorphisms: [[1, 0, 2]] }).some(failsSomewhere));
});

test.run();
