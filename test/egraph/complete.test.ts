// `saturated` against brute force: rewriting of plain terms, which tries each way to group the items of flat operators.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const over = (...ports) => ({ ports, type: 'T' });
const operators = {
  ...Object.fromEntries([...'abcde'].map((name) => [name, over()])),
  f: over('T'),
  g: over('T', 'T'),
  '+': over({ form: 'bag', of: 'T', min: 1, laws: ['A', 'C'] }),
  '*': over({ form: 'bag', of: 'T', laws: ['A', 'C', 'U'], unit: 'e' }),
  cat: over({ form: 'seq', of: 'T', min: 1, laws: ['A'] }),
  or: over({ form: 'set', of: 'T', min: 1, laws: ['A', 'C', 'I'] }),
};
const flat = ['+', '*', 'cat', 'or'];

// A term is a name, or an array of an operator and its arguments.
const parse = (text) =>
  JSON.parse(
    text
      .replace(/[^\s()]+/g, '"$&"')
      .replaceAll(' ', ',')
      .replaceAll('(', '[')
      .replaceAll(')', ']'),
  );
const print = (term) => (typeof term === 'string' ? term : `(${term.map(print).join(' ')})`);

const normal = (term) => {
  if (typeof term === 'string') return term;
  const [op, ...args] = term.map(normal);
  if (!flat.includes(op)) return [op, ...args];
  const items = args.flatMap((arg) =>
    op === '*' && arg === 'e' ? [] : arg[0] === op && arg !== op ? arg.slice(1) : [arg],
  );
  const texts = op === 'cat' ? items.map(print) : items.map(print).sort();
  return items.length === 0 ? 'e' : [op, ...(op === 'or' ? [...new Set(texts)] : texts).map(parse)];
};
const fill = (pattern, values) =>
  typeof pattern === 'string' ? (values[pattern] ?? pattern) : pattern.map((part) => fill(part, values));

/** Each way to take some items of a flat term, with the function that puts a term in their place. */
const groupsOf = ([op, ...items]) =>
  Array.from({ length: 2 ** items.length - 1 }, (_, i) => (i + 1).toString(2).padStart(items.length, '0'))
    .filter((mask) => op !== 'cat' || !/10+1/.test(mask))
    .flatMap((mask) => {
      const group = [op, ...items.filter((_, k) => mask[k] === '1')];
      const put = (term) => [
        op,
        ...items.flatMap((item, k) => (k === mask.indexOf('1') ? [term] : mask[k] === '1' ? [] : [item])),
      ];
      const beside = (term) => [op, term, ...items];
      return [[group, put], ...(op === 'or' ? [[group, beside]] : [])];
    });
const placesOf = (term) => [
  [term, (other) => other],
  ...(typeof term === 'string' ? [] : term.slice(1)).flatMap((arg, i) =>
    placesOf(arg).map(([part, put]) => [part, (other) => term.with(i + 1, put(other))]),
  ),
  ...(typeof term !== 'string' && flat.includes(term[0]) ? groupsOf(term) : []),
];

/** What one step makes of the term. Each variable of the left side ranges over all its parts, and the unit. */
const steps = (term, [left, right]) => {
  const places = placesOf(term).map(([part, put]) => [print(normal(part)), put]);
  const parts = [...new Set([...places.map(([text]) => text), 'e'])].map(parse);
  const variables = [...new Set(print(left).match(/[?$]./g))];
  const choices = variables.reduce(
    (all, name) => all.flatMap((values) => parts.map((part) => ({ ...values, [name]: part }))),
    [{}],
  );
  return choices.flatMap((values) => {
    const from = print(normal(fill(left, values)));
    return places.flatMap(([text, put]) => (text === from ? print(normal(put(fill(right, values)))) : []));
  });
};

// # is the flat operator of the case.
const equations =
  `(# ?x (f ?x)) = d; (f (# ?x ?y)) = (g ?x ?y); (# ?x ?x) = (f ?x); (# ?x a) = ?x; (# ?x) = ?x;
  (# (f ?x)) = (g ?x ?x); (g ?x (# ?x b)) = c; (g (# ?x ?y) ?y) = ?x; (# a (# b ?x)) = (f ?x); (# a b) = c;
  (# a b) = (# c d); (f ?x) = ?x; (g ?x ?y) = (g ?y ?x); (g ?x ?x) = a; (f a) = (# b c); (# (f ?x) (f ?y)) = (f (# ?x ?y));
  (# b c) = e; (f (f ?x)) = b; (# a a) = a`
    .split(';')
    .map((line) => line.trim().split(' = '));
const leaf = fc.constantFrom('a', 'a', 'b', 'b', 'c', 'd', '$p', '$q', '(f a)', '(f b)', '(f $p)');
const node = (item) =>
  fc.array(item, { minLength: 1, maxLength: 3 }).map((items) => `(# ${items.join(' ')})`);
const root = fc.oneof(
  node(
    fc.oneof(
      leaf,
      node(leaf).map((inner) => `(f ${inner})`),
    ),
  ),
  fc.tuple(node(leaf), node(leaf)).map(([x, y]) => `(# ${x} ${y} (f ${x}))`),
  fc.tuple(node(leaf), leaf).map(([x, y]) => `(g ${x} (# ${x} ${y}))`),
  fc.tuple(node(leaf), fc.oneof(leaf, node(leaf))).map(([x, y]) => `(f (g ${x} ${y}))`),
);
const some = (minLength, maxLength) => fc.subarray(equations, { minLength, maxLength });

test('a run that says saturated has every term that rules and hypotheses lead to', () => {
  const numRuns = Number(process.env.RUNS ?? 60);
  const limits = { steps: 60_000 };
  let goals = 0;
  fc.assert(
    fc.property(fc.constantFrom(...flat), some(1, 2), some(0, 1), root, (op, given, told, shape) => {
      const at = (text) => text.replaceAll('#', op);
      const rules = given.map((sides) => sides.map(at));
      const assumed = told.map((sides) => sides.map((side) => at(side).replaceAll('?', '$')));
      const start = at(shape);
      const theory = Theory.declare({
        name: 't',
        types: ['T'],
        operators,
        rules: Object.fromEntries(rules.map(([left, right], i) => [`r${i}`, { left, right }])),
      });
      const graph = new EGraph(theory);
      for (const sides of assumed) graph.assume(...sides);
      graph.add(start);
      if (graph.saturate({ limits }).stopped !== 'saturated') return;
      const ways = [...rules, ...assumed, ...assumed.map((sides) => sides.toReversed())];
      const reached = new Set([print(normal(parse(start)))]);
      for (const text of reached) {
        if (reached.size > 12 || text.length > 45) break;
        for (const way of ways)
          for (const next of steps(parse(text), way.map(parse))) reached.add(next.replace(/\$[xy]/g, 'd'));
      }
      // No rule runs any more, but for the laws of ports.
      const targets = [...reached].slice(1, 25);
      for (const target of targets) graph.add(target);
      const { stopped } = graph.saturate({ rules: [], limits });
      for (const target of stopped === 'saturated' ? targets : []) {
        assert.ok(graph.equal(start, target), `${start} = ${target} is lost`);
        goals++;
      }
      if (stopped === 'saturated' && targets.length > 0) assert.ok(graph.certify(start, targets.at(-1)));
    }),
    {
      seed: Number(process.env.SEED ?? 1),
      numRuns,
      unbiased: true,
      endOnFailure: true,
      includeErrorInReport: true,
    },
  );
  assert.ok(goals > numRuns, `only ${goals} goals`);
});

test.run();
