import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { confirm } from '../../../src/alloy/refute/confirm.js';
import { attempt } from '../../../src/alloy/refute/limit.js';
import { implication, refute, refuteQuickly, showCounterexample } from '../../../src/alloy/refute/refute.js';

const readCase = (name) => readFileSync(new URL(`../../cases/${name}`, import.meta.url), 'utf8');

function claim(text) {
  const model = loadModel('model.als', text);
  return [model, model.commands[0]];
}
const search = (text, options) => refute(...claim(text), options);
const isRefuted = (text, options) => search(text, options).counterexample !== undefined;

test('each case with a counterexample is refuted, and no other', () => {
  const models = new Map();
  for (const row of readCase('expected.tsv').trim().split('\n')) {
    const [file, name, expected] = row.split('\t');
    if (!models.has(file)) models.set(file, loadModel(file, readCase(file)));
    const model = models.get(file);
    const command = model.commands.find((each) => each.name === name);
    const { counterexample, searched } = refute(model, command);
    assert.is(counterexample ? 'counterexample' : 'holds', expected, `${row}: ${searched}`);
    if (counterexample) assert.equal(JSON.parse(JSON.stringify(counterexample)), counterexample);
    else assert.is(refuteQuickly(model, command), undefined, row);
    assert.not.match(searched, 'rejects', row);
  }
});

test('an equivalence is shown with the side that holds, and each direction can be asked alone', () => {
  const [model, command] = claim(
    'sig N { e: set N } pred loose { some N } pred tight { some e } check { loose <=> tight }',
  );
  const shown = 'loose holds here, and tight does not.\nN  {N$0}\ne  {}';
  assert.is(showCounterexample(refute(model, command).counterexample), shown);
  assert.is(showCounterexample(refuteQuickly(model, command)), shown);
  assert.ok(refute(model, implication(command, 'left')).counterexample);
  assert.not(refute(model, implication(command, 'right')).counterexample);
});

test('a lasso is as short as its states allow', () => {
  const text =
    'one sig A {} var sig On in A {} fact { no On and after always some On } check { all a: A | always a not in On }';
  const lines = [
    'The claim fails for a = A$0.',
    'A  {A$0}',
    'state 0',
    '  On  {}',
    'state 1',
    '  On gains {A$0}',
    'State 1 repeats for ever.',
  ];
  assert.is(showCounterexample(refuteQuickly(...claim(text))), lines.join('\n'));
});

test('a quick counterexample keeps only what it needs', () => {
  const sigs = 'sig A { r: set A, s: set B, t: B -> B } sig B { u: set A } sig C in A {}';
  const { relations } = refuteQuickly(...claim(`${sigs} check { #A < 3 or #B < 3 or no r }`)).instance;
  const sizes = Object.fromEntries(Object.entries(relations).map(([name, { length }]) => [name, length]));
  assert.equal(sizes, { A: 3, B: 3, C: 0, r: 1, s: 0, t: 0, u: 0 });
});

test('the scope is searched first, and what lies beyond is labelled', () => {
  const text = 'sig A {} check { #A < 5 }';
  assert.equal(search(text), { searched: "no counterexample within the command's scope" });
  assert.not(isRefuted(text, { scope: 4 }));
  const { counterexample } = search(text, { scope: 6 });
  assert.equal([counterexample.beyondScope, counterexample.instance.relations.A.length], [true, 5]);
  assert.match(showCounterexample(counterexample), "beyond the command's scope");
  assert.is(search(`${text} for 5`, { scope: 6 }).counterexample.beyondScope, false);
});

test('an instance smaller than an exact scope lies beyond it', () => {
  const text = 'open util/ordering[T] sig T {} check { first != last }';
  assert.not(isRefuted(text));
  assert.is(search(text, { scope: 3 }).counterexample.beyondScope, true);
});

test('scopes left unsaid are derived', () => {
  const sigs = 'abstract sig P {} sig A, B extends P {} sig Q {} one sig W, X, Y, Z extends Q {}';
  for (const [most, scope] of [
    ['#P =< 5', '3 but 2 A, 3 B'],
    ['#B =< 1', '3 but 2 A, 3 P'],
    ['#Q =< 4', '2'],
  ]) {
    assert.not(isRefuted(`${sigs} check { ${most} } for ${scope}`), most);
    assert.ok(isRefuted(`${sigs} check { ${most.replace('=<', '<')} } for ${scope}`), most);
  }
});

test('integers wrap unless they are unbounded', () => {
  const text = 'sig A {} check { #A >= 0 } for 8';
  assert.equal(
    ['modular', 'no-overflow', 'unbounded'].map((ints) => isRefuted(text, { ints })),
    [true, true, false],
  );
  assert.ok(isRefuted('sig A {} check { #A != 8 or no A } for 8', { ints: 'unbounded' }));
});

test('under unbounded integers no counterexample relies on their range', () => {
  const options = { ints: 'unbounded' };
  const model = 'sig A { n: set Int, r: set A }';
  for (const formula of [
    'all i: Int | some j: Int | j > i',
    'all a: A | some Int - a.n',
    '#Int != 16',
    'some univ - A - A.n',
  ]) {
    assert.match(search(`${model} check { ${formula} }`, options).searched, 'finite range', formula);
  }
  for (const formula of [
    'all i: Int | i < 5',
    'all a: A | a.*r = a',
    'all a: A | lone a.n',
    'no iden & r',
    'all x: univ | x in A',
  ]) {
    assert.ok(isRefuted(`${model} check { ${formula} }`, options), formula);
  }
});

test('higher-order variables are picked by the solver, or tried in turn', () => {
  assert.ok(isRefuted('sig A {} check { all r: A -> A | r = ~r } for exactly 5 A'));
  assert.ok(isRefuted('sig A {} check { some s: set A | one s and one A - s }'));
  assert.match(
    search('sig A {} check { some r: A -> A | r = ~r } for exactly 5 A').searched,
    'higher-order variable r',
  );
});

test('strings, sequences and the Int atoms of univ take part', () => {
  for (const [formula, isFalse] of [
    ['all a: A | a.name = "x" or a.name != "y"', true],
    ['all a: A | a.name in "x" + "y"', false],
    ['all a: A | not a.list.hasDups', true],
    ['all a: A | #a.list =< 3', false],
    ['univ in A + String + Int', false],
    ['iden in A -> A', true],
  ]) {
    const text = `sig A { name: lone String, list: seq A } check { ${formula} } for 3`;
    const { counterexample, searched } = search(text);
    assert.equal([!!counterexample, !!refuteQuickly(...claim(text))], [isFalse, isFalse], formula);
    assert.not.match(searched, 'because');
  }
});

test('recursion gives no counterexample, and is named', () => {
  assert.match(
    search('sig A { r: set A } pred p[a: A] { some b: a.r | p[b] } check { all a: A | p[a] }').searched,
    'p is recursive',
  );
});

test('guards keep many variables over univ within reach', () => {
  const path =
    'all a, b, c, d, e, f: univ | a->b in r and b->c in r and c->d in r and d->e in r and e->f in r => a = f';
  assert.is(search(`sig A { r: set A } check { (${path}) <=> no r }`).counterexample.holds, 'left');
});

test('what is too large is declined with its reason', () => {
  assert.match(
    search('sig A { r: A -> A } check { some r or no r } for exactly 900 A').searched,
    'too large',
  );
});

test('the quick search gives the same answer whatever came before', () => {
  const ask = (formula, sigs = 'sig A { r: set A }') =>
    refuteQuickly(...claim(`${sigs} check { ${formula} }`));
  const rare = '#r != 7 or some iden & r - r.r or #A != 3';
  const first = ask(rare);
  assert.ok(first);
  assert.is(ask('r in ^r'), undefined);
  assert.equal(ask(rare), first);
  assert.is(ask('all a: A | lone a.r', 'sig A { r: lone A }'), undefined);
  // Enough other models to push the first one's pool out.
  for (let i = 0; i < 33; i++) assert.ok(ask(`no A${i}`, `sig A${i} {}`));
  assert.equal(ask(rare), first);
});

test('an instance is refused if it breaks a declaration or a fact, or meets the claim', () => {
  const [model, command] = claim('sig A { f: one A } fact small { lone A } check { no A }');
  const judge = (A, f) => {
    const instance = { relations: { A, f }, topLevel: ['A'], strings: [], bitWidth: 4, sequenceLength: 3 };
    return attempt(() =>
      confirm(model, command, 'modular', { instance, hints: new Map(), withinScope: true }),
    );
  };
  assert.ok(judge([['a']], [['a', 'a']]).instance);
  assert.match(judge([['a']], []).message, /breaks .*f/);
  assert.match(
    judge(
      [['a'], ['b']],
      [
        ['a', 'a'],
        ['b', 'a'],
      ],
    ).message,
    'breaks fact small',
  );
  assert.match(judge([], []).message, 'the claim holds');
});

test.run();
