import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { printExpr } from '../../../../src/alloy/expressions/print.js';
import { Sizes } from '../../../../src/alloy/prove/induction/sizes.js';
import { systemsOf } from '../../../../src/alloy/prove/induction/system.js';
import { lemmaOf } from '../../../../src/alloy/prove/inference/lemmas.js';
import { HIDDEN, itemOf, NO_SORT, tidied } from '../../../../src/alloy/prove/inference/patterns.js';
import { Block, Samples } from '../../../../src/alloy/prove/inference/samples.js';
import { layoutOf, Tables } from '../../../../src/alloy/prove/inference/tables.js';
import { Vocabulary } from '../../../../src/alloy/prove/inference/vocabulary.js';
import { Walks } from '../../../../src/alloy/prove/inference/walks.js';
import { not } from '../../../../src/alloy/refute/circuit/circuit.js';
import { Budget } from '../../../../src/alloy/solver/budgets.js';
import { induct, lastCheck, protocol } from '../induction/support.js';

/** `stated` names predicates whose truth the samples are to have, as their last cells. */
function setUp(text, ...stated) {
  const [model, command] = lastCheck(text);
  const [system] = systemsOf(model, command, true);
  const bodies = stated.map((name) => model.callables.find((one) => one.name === name).body);
  const budget = new Budget(1e9);
  const instances = new Sizes(system, 'modular', budget, []).at(3);
  const vocabulary = new Vocabulary(system, [], bodies);
  return { instances, vocabulary, budget, bodies, layout: layoutOf(instances.pair, vocabulary) };
}

function sampled(instances, vocabulary, layout) {
  const walks = new Walks(instances, vocabulary, layout);
  return Array.from({ length: 12 }, (_, i) => [
    ...walks.walk(i % 2 ? walks.starts.planned(walks.rare) : walks.starts.drawn()),
  ]).flat();
}

const design = (name) => readFileSync(`test/designs/${name}.als`, 'utf8');

test('a pattern means the same in samples, in clauses, and as Alloy', () => {
  const { instances, vocabulary, budget, layout } = setUp(protocol('bare/single-decree-paxos'));
  const traces = instances.stretch(2);
  const tables = new Tables(traces, 0, vocabulary, layout);
  const count = vocabulary.sorts.length;
  const sorts = [NO_SORT, ...vocabulary.sorts.flatMap((_, sort) => [sort, sort])];
  const literal = (over) =>
    fc
      .tuple(
        fc.integer({ min: count, max: vocabulary.usable - 1 }),
        fc.array(fc.nat(2), { minLength: 6, maxLength: 6 }),
        fc.boolean(),
      )
      .map(([predicate, picks, denied]) => ({
        predicate,
        flip: -denied | 0,
        variables: vocabulary.predicates[predicate].sorts.map((own, k) => {
          const sort = vocabulary.sorts.indexOf(own);
          return sort === over && picks[k] > 0 ? HIDDEN : 1 + 2 * sort + (picks[k] & 1);
        }),
      }));
  const plain = fc.array(
    literal(NO_SORT).map((one) => itemOf(NO_SORT, [one], 1)),
    { minLength: 1, maxLength: 4 },
  );
  const quantified = fc
    .nat(count - 1)
    .chain((over) =>
      fc.array(literal(over), { maxLength: 2 }).map((all) => (all.length > 0 ? [itemOf(over, all, 1)] : [])),
    );
  const seen = { true: 0, false: 0 };
  fc.assert(
    fc.property(plain, quantified, (some, more) => {
      const pattern = tidied({ sorts, items: [...some, ...more] });
      const candidate = { pattern, formula: lemmaOf(pattern, vocabulary), weight: 1 };
      const written = traces.bit(candidate.formula, 0);
      for (const bits of [
        [tables.holds(candidate), not(written)],
        [tables.fails(candidate), written],
      ])
        assert.is(traces.satisfy(bits, 1e8), 'unsatisfiable', printExpr(candidate.formula));
      const values = traces.satisfy([], 1e8, traces.scattered());
      const block = new Block(layout, tables.cells.length);
      block.add(tables.read(values), 1);
      seen[values(written)]++;
      assert.is(new Samples(budget, 1).findIn(pattern, [block]) === undefined, values(written));
    }),
    { seed: 26, numRuns: 80 },
  );
  assert.ok(seen.true > 10 && seen.false > 10, JSON.stringify(seen));
});

for (const [name, invariant, rare] of [
  ['fencing', 'all t: Token | lone held.t', 'some Store.applied and not lone Service.issued'],
  ['tokens', 'no Server.spent & Server.current', 'some Server.spent and some Server.revoked'],
  ['leases', 'all k: Key - Dirty | k.cached in k.stored', 'some k: Dirty | k.cached not in k.stored'],
])
  test(`the runs of ${name} stay reachable, and go deep`, () => {
    const { instances, vocabulary, layout } = setUp(
      `${design(name)} pred a { ${invariant} } pred b { ${rare} }`,
      'a',
      'b',
    );
    const blocks = sampled(instances, vocabulary, layout);
    const [holds, reached] = layout.offsets.slice(-3);
    assert.ok(blocks.every(({ words, lanes }) => (words[holds] & lanes) === lanes));
    assert.ok(blocks.some(({ words, lanes }) => (words[reached] & lanes) !== 0));
  });

test('runs get to the end of a long life, which could be cut short at every step', () => {
  const stages = Array.from({ length: 9 }, (_, i) => `S${i}`);
  const moving = (from, to) => `(some j: Job | j.at in ${from} and at' = at ++ j->${to})`;
  const events = [
    ...stages.slice(1).map((stage, i) => moving(stages[i], stage)),
    ...['Cancelled', 'Expired', 'Lost'].map((end) => moving('Stage - Cancelled - Expired - Lost', end)),
  ];
  const { instances, vocabulary, layout } = setUp(
    `enum Stage { ${stages.join(', ')}, Cancelled, Expired, Lost }
    sig Job { var at: one Stage }
    fact { at = Job->S0 and always (at' = at or ${events.join(' or ')}) }
    pred done { some at.S8 }
    check { always some Stage }`,
    'done',
  );
  const blocks = sampled(instances, vocabulary, layout);
  assert.ok(blocks.some(({ words, lanes }) => (words[layout.offsets.at(-2)] & lanes) !== 0));
});

test('a run that is aimed at a lemma breaks it, and stays reachable', () => {
  const text = `${design('conference')} pred a { Notified in decision.Decision } pred b { no Notified & accepted }`;
  const { instances, vocabulary, layout, bodies } = setUp(text, 'a', 'b');
  const { words, lanes } = new Walks(instances, vocabulary, layout).starts.towards(bodies[1], instances);
  const [holds, aimed] = layout.offsets.slice(-3);
  assert.is(words[holds] & lanes, lanes);
  assert.is.not(words[aimed] & lanes, lanes);
});

test('the invariant of Paxos is found, with a lemma that says `some`', () => {
  assert.match(induct(protocol('bare/single-decree-paxos')).invariant, /all .*q: Quorum.* some a: /);
});

test('a lemma may remember, and may follow a message to its fields', () => {
  const only = (name, check) =>
    design(name).replace(/^check (\w+)/gm, (all, own) => (own === check ? all : `run ${own}`));
  const lastOf = (text, check) =>
    text.replace(new RegExp(`^check ${check}[^]*?steps\n`, 'm'), '') +
    text.match(new RegExp(`^check ${check}[^]*?steps\n`, 'm'))[0];
  const invariantOf = (name, check) => induct(lastOf(only(name, check), check)).invariant.split('\n');
  assert.ok(invariantOf('leases', 'cachedWasStored').filter((line) => /once/.test(line)).length > 1);
  assert.ok(invariantOf('fencing', 'tokensAreNotShared').some((line) => /InFlight.*m\.token/.test(line)));
});

test.run();
