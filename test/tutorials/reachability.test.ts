// Tutorial 7. Reachability in a directed graph, as in Datalog: premises that bind variables, queries, distinct terms.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';

const relation = { ports: ['Town', 'Town'], type: 'Bool' };
const fact = (atom) => ({ left: atom, right: 'true' });

const roads = Theory.declare({
  name: 'roads',
  types: ['Town', 'Bool'],
  operators: { true: { type: 'Bool' }, false: { type: 'Bool' }, road: relation, reaches: relation },
  rules: {
    // With this direction only the premises are matched, so the conclusion need not be in the graph yet.
    direct: { ...fact('(reaches ?a ?b)'), premises: [fact('(road ?a ?b)')], direction: 'premises' },
    // ?b occurs in the premises alone, and joins them.
    onward: {
      ...fact('(reaches ?a ?c)'),
      premises: [fact('(reaches ?a ?b)'), fact('(road ?b ?c)')],
      direction: 'premises',
    },
  },
});

// Towns are symbols. A slot would say that the road leads from everywhere.
const map = (...pairs) => {
  const graph = new EGraph(roads);
  for (const town of new Set(pairs.flatMap((pair) => [...pair]))) graph.declare(`@${town}`, { type: 'Town' });
  for (const [from, to] of pairs) graph.assume(`(road @${from} @${to})`, 'true');
  return graph;
};

const reached = (graph, from) =>
  graph
    .search(`(reaches ${from} ?to)`, [fact(`(reaches ${from} ?to)`)])
    .map(({ match }) => String(match.to))
    .sort();

test('saturation computes the closure, and a query reads it', () => {
  const graph = map('ab', 'bc', 'cd', 'db', 'ea');
  const { stopped, rules } = graph.saturate();
  assert.equal([stopped, rules.direct.applied, rules.onward.applied], ['saturated', 5, 11]);
  assert.equal(reached(graph, '@a'), ['@b', '@c', '@d']);
  assert.equal(graph.search('(reaches ?town ?town)', [fact('(reaches ?town ?town)')]).length, 3);
});

test('the statement lists just the roads that the proof takes', () => {
  const graph = map('ab', 'bc', 'cd', 'ax', 'yd');
  graph.saturate({ goal: ['(reaches @a @d)', 'true'] });
  assert.is(JSON.parse(graph.certify('(reaches @a @d)', 'true').bundle).hypotheses.length, 3);
  assert.is(graph.certify('(reaches @d @a)', 'true'), undefined);
});

test('unlike in Datalog, two towns can turn out to be one', () => {
  const graph = map('ab', 'cd');
  graph.saturate();
  assert.equal(reached(graph, '@a'), ['@b']);
  graph.assume('@b', '@c');
  graph.saturate();
  assert.ok(graph.certify('(reaches @a @d)', 'true'));
});

test('a denial that is wrong stops the run, with the proof that true is false', () => {
  const graph = map('ab', 'bc', 'ca');
  graph.distinguish('true', 'false');
  graph.assume('(reaches @a @a)', 'false');
  const { stopped, contradiction } = graph.saturate();
  assert.is(stopped, 'contradiction');
  assert.is(JSON.parse(contradiction.certificate.bundle).hypotheses.length, 4);
});

test.run();
