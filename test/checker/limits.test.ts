import { readFileSync } from 'node:fs';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { emptyStore, node } from '../../src/checker/kernel/terms.js';
import { run } from '../../src/checker/replay.js';
import { guarded } from '../../src/checker/verdict.js';
import { assume, chain, derived, Draft, move, outcome, refl, replayed } from './draft.js';
import { doubling, doublingList, longTrace, selfSubstitution } from './large.js';

const test = suite('limits');
const tooMuchWork = /^uncheckable limit \/derivations\/\d+: the bundle needs more work than its size allows$/;
const frozen = (name) => JSON.parse(readFileSync(`test/frozen/${name}.json`, 'utf8'));

test('shared terms are never expanded', () => {
  assert.is(outcome(doubling(60)), 'verified');
  const wrong = doubling(60);
  wrong.claim.left = 1;
  assert.match(outcome(wrong), /^endpoint-mismatch .* \(cut off\)$/);
});

test('work that outgrows the bundle ends in a limit', () => {
  assert.match(outcome(doublingList(60), { work: 2 }), tooMuchWork);
  assert.match(outcome(selfSubstitution(200), { work: 1 }), tooMuchWork);
  assert.is(outcome(doublingList(5), { work: 1 }), 'verified');
});

test('each limit admits its own value and no more', () => {
  assert.is(outcome(longTrace(3), { steps: 3 }), 'verified');
  assert.is(outcome(longTrace(3), { steps: 2 }), 'uncheckable limit /steps: there are more than 2 steps');
  const deep = 'uncheckable limit: a term is deeper than 2';
  const within = (proof) => derived(proof, new Draft(), { depth: 2 });
  assert.match(within(refl('(@f (@f x))')), '⊢');
  for (const term of ['(@f (@f (@f x)))', '[[[x]]]', '{x (@f (@f x))}'])
    assert.is(within(assume(term, 'x')), deep);
  for (const sides of [
    ['(@f x)', 'y'],
    ['y', '(@f x)'],
  ])
    assert.is(within(move(assume(...sides), ['x', '(@f (@f x))'])), deep);
  assert.is(
    outcome(doubling(9), { nodes: 12 }),
    'uncheckable limit /terms/10: the terms outgrow the limit on nodes',
  );
});

test('wherever the work or the room runs out, the verdict is a limit', () => {
  for (const [name, limit, most] of [
    ['binders', 'work', 0.06],
    ['laws', 'work', 0.08],
    ['axioms', 'nodes', 110],
  ]) {
    const bundle = frozen(name);
    const seen = new Set(
      Array.from({ length: 40 }, (_, i) => outcome(bundle, { [limit]: (most * i) / 39 }).split(' /')[0]),
    );
    assert.equal([...seen], ['uncheckable limit', 'verified'], name);
  }
});

// A verdict at the limit must be the same everywhere, so the accounts are pinned.
test('work and room are counted exactly', () => {
  const accounts = ['laws', 'binders', 'axioms', 'restriction'].map((name) => {
    const replay = replayed(frozen(name), { work: 1, nodes: 1000 }).right;
    run(replay);
    return [replay.store.fuel, replay.store.room];
  });
  assert.equal(accounts, [
    [8482.171875, 872.734375],
    [8232.9375, 904.0625],
    [8395.109375, 936.6875],
    [8227.21875, 945.140625],
  ]);
});

test('two nodes are one object just if their heads and their arguments are the same', () => {
  const store = emptyStore(9, 1000, 1000);
  const [f, f1] = ['f', 'f1'].map((key) => ({ kind: 'operator', key }));
  const leaves = Array.from({ length: 12 }, (_, i) => node(store, { kind: 'operator', key: `c${i}` }, []));
  const build = () =>
    [[f, 1, 1], [f, 11], [f1, 1], [f, 1], [f, 1, 0], [f, 0, 1], [f, 10], [f1]].map(([head, ...ids]) =>
      node(
        store,
        head,
        ids.map((id) => leaves[id]),
      ),
    );
  const terms = build();
  assert.is(new Set(terms).size, terms.length);
  assert.ok(build().every((term, i) => term === terms[i]));
});

test('terms stay shared when their table grows', () => {
  const store = emptyStore(9, Infinity, Infinity);
  const build = () =>
    Array.from({ length: 10_000 }, (_, i) => node(store, { kind: 'operator', key: `f${i}` }, []));
  const first = build();
  assert.ok(build().every((term, i) => term === first[i] && term.id === i));
});

test('a wide context is paid for each time that it is used', () => {
  const draft = new Draft();
  const slots = Array.from({ length: 500 }, () => draft.terms.push({ slot: 'Number' }) - 1);
  const wide = draft.terms.push({ op: 'max', ports: [slots] }) - 1;
  const needy = draft.derive(chain(assume('@a', wide), assume(wide, '@b')));
  assert.is(outcome(draft.insert('zero').bundle(), { work: 1 }), 'verified');
  for (let i = 0; i < 200; i++) draft.derive({ rule: 'binder', bind: ['u'], in: needy });
  assert.match(outcome(draft.bundle(), { work: 1 }), tooMuchWork);
});

test('when the room runs out, so does the fuel', () => {
  const draft = new Draft();
  draft.derive(move(refl(`${'(@f '.repeat(100)}x${')'.repeat(100)}`), ['x', 'y']));
  const replay = replayed(draft.bundle(), { nodes: 130 }).right;
  assert.is(run(replay).left.code, 'limit');
  assert.is(replay.store.fuel < 0, true);
});

test('a closed part of a term is known to be closed, so that opening a binder passes it by', () => {
  const draft = new Draft();
  const index = draft.term('{x (let x {y (@g x y)})}');
  const term = replayed(draft.bundle()).right.terms[index];
  assert.equal([term.loose, term.args[0].loose, term.args[0].args[1].args[0].loose], [0, 1, 2]);
});

test('an engine that gives out is a limit too', () => {
  const { left } = guarded(() => Array(-1));
  assert.equal(left, {
    code: 'limit',
    at: '',
    message: 'the checker gave out: RangeError: Invalid array length',
  });
});

test.run();
