// A contradiction takes the place of a proof, even if it shows only after the goal.
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EGraph, Theory } from '../../src/api/index.js';
import { folderWith, slotcert } from '../cli/folder.js';

const text = readFileSync('test/faults/egraph/unless-guard.json', 'utf8');
const { theory: division, goals } = JSON.parse(text);
const goal = [goals[0].left, goals[0].right];

test('0/0 = 1 gets no bundle, though the distinct terms are joined a round later', () => {
  const folder = folderWith({ 'p.json': text });
  const { status, rows } = slotcert(folder, 'saturate', 'p.json', '--out', 'out', '--json');
  const [{ verdict, stopped, contradiction, theory }] = rows;
  assert.equal([status, verdict, stopped], [2, 'unknown', 'contradiction']);
  assert.equal(readdirSync(`${folder}/out`).sort(), ['p.bad-contradiction.json', 'p.theory.json']);
  assert.is(slotcert(folder, 'verify', contradiction.bundle, '--theory', theory).status, 0);
});

for (const tabled of [true, false]) {
  const graphOf = (rules = {}) => {
    const graph = new EGraph(Theory.declare({ ...division, rules: { ...division.rules, ...rules } }));
    graph.layers.tabled = tabled;
    graph.distinguish('zero', 'one');
    return graph;
  };

  test(`a graph that holds a contradiction certifies only that, ${tabled ? 'in' : 'outside'} the table`, () => {
    const graph = graphOf();
    assert.is(graph.saturate({ goal }).stopped, 'contradiction');
    assert.is(graph.certify(...goal), undefined);
    assert.ok(graph.certify('one', 'zero'));
  });

  test(`with none within the limits, the goal stands, ${tabled ? 'in' : 'outside'} the table`, () => {
    const graph = graphOf({ grow: { left: '(div ?x one)', right: '(div (div ?x ?x) (div ?x ?x))' } });
    const sound = ['(f one)', 'one'];
    graph.add('(div one one)');
    const { stopped, rounds } = graph.saturate({ goal: sound, limits: { rounds: 2 } });
    assert.equal([stopped, rounds], ['goal', 2]);
    assert.ok(graph.certify(...sound));
  });
}

test('two integers are distinct without being told, and two literals of another type are not', () => {
  const theory = Theory.declare({
    name: 'prices',
    include: ['arithmetic'],
    types: ['Hour'],
    operators: { price: { type: 'Int' }, hour: { ports: ['Int'], type: 'Hour', literal: true } },
    rules: { low: { left: 'price', right: '(Int.add 3 4)' }, high: { left: 'price', right: '20' } },
  });
  const graph = new EGraph(theory);
  const { stopped, contradiction } = graph.saturate({ goal: ['price', '20'] });
  assert.equal(
    [stopped, new Set([contradiction.left.integer, contradiction.right.integer])],
    ['contradiction', new Set([7n, 20n])],
  );
  const clock = new EGraph(theory);
  clock.assume('(hour 12)', '(hour 0)');
  assert.is(clock.saturate().stopped, 'saturated');
});

test.run();
