import { createHash } from 'node:crypto';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { defaultLimits, show, verify } from '../../src/checker/index.js';
import { statementOf } from '../../src/checker/replay.js';
import { assume, chain, Draft, move, outcome, refusalText, replayed, theory } from './draft.js';

const test = suite('statements');
const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const good = () => new Draft().insert('zero').bundle();

const stating = (claim, hypotheses = [], symbols = []) => {
  const draft = new Draft();
  draft.derive(hypotheses.map((sides) => assume(...sides)));
  const bundle = draft.bundle(claim);
  return replayed({ ...bundle, symbols: [...bundle.symbols, ...symbols] }).right.statement;
};

test('the digest is that of the text which docs/format.md describes', () => {
  const { digest } = stating(
    ['(let x {y (@g y x)})', 'x', 'x', 'u'],
    [
      ['one', '(max [])'],
      ['@a', 'zero'],
    ],
  );
  const claim = '$:Number\n(0,0,Number)\n@g(Number,Number)Number 1 0\n{Number} 2\nlet 0 3\n$:Node\n4 0 0 5\n';
  assert.is(digest, sha256(`example\n\n${claim}\n@a()Number\nzero\n0 1\n\none\n[]\nmax 1\n0 2\n`));
});

test('the digest ignores the numbering of slots, and the order and repetition of hypotheses', () => {
  const [ab, fx, fy] = [
    ['@a', '@b'],
    ['(@f x)', 'x'],
    ['(@f y)', 'y'],
  ];
  assert.is(
    stating(['(@f x)', 'x', 'x'], [ab, fx]).digest,
    stating(['(@f z)', 'z', 'z'], [fy, ab, fx]).digest,
  );
  assert.is.not(stating(['(@g x y)', 'x', 'x', 'y']).digest, stating(['(@g x y)', 'y', 'x', 'y']).digest);
});

test('a symbol that only serves to fill a type that may be empty is an assumption', () => {
  const node = { name: '@n', ports: [], type: 'Node' };
  const names = (statement) => statement.witnesses.map(({ name }) => name);
  const draft = new Draft().insert('zero').insert('one');
  const viaNode = move(chain(assume('zero', '(@h u)'), assume('(@h u)', 'one')), ['u', '@n']);
  draft.step('union', [{ id: 0, reversed: true }, 1], [null, viaNode, null], 'PC #0 = #1');
  const bundle = draft.bundle(['zero', 'one'], { left: { path: [2] }, right: { case: 1 } });
  const { statement } = verify({ ...bundle, symbols: [...bundle.symbols, node] }, [theory]);
  assert.equal(names(statement), ['@n']);

  assert.is(stating(['zero', 'zero'], [], [node]).digest, sha256('example\n\nzero\n0 0\n\n@n()Node\n'));
  assert.equal(names(stating(['(@h @n)', 'zero'], [], [node])), []);
  assert.equal(names(stating(['zero', 'zero'], [['(@h @n)', 'zero']], [node])), []);
  assert.equal(names(stating(['zero', 'zero'], [], [{ ...node, ports: ['Word', 'Node'] }])), []);
  assert.equal(names(stating(['zero', 'zero'], [], [{ ...node, ports: ['Word'] }])), ['@n']);
});

test('a statement is typed, closed by its context, and free of classes', () => {
  const refuses = (claim, expected, draft = new Draft().define([], 'one')) =>
    assert.is(outcome(draft.bundle(claim)), expected);
  refuses(
    ['one', 'empty'],
    'ill-typed /claim: the two sides are not terms of one type; expected one; found empty',
  );
  refuses(['x', 'y', 'x'], 'slot-dropped /claim: the claim has a slot outside its context');
  refuses(['x', 'x', 'x', 'x'], 'not-an-embedding /claim: a slot is listed twice');
  refuses(['(@f #0)', 'one'], 'class-in-statement /claim: a statement may not invoke a class');
  const draft = new Draft().define([], 'one');
  draft.derive([assume('one', 'one'), assume('#0', 'zero')]);
  refuses(undefined, 'class-in-statement /hypotheses/1: a statement may not invoke a class', draft);
});

test('symbols and slots have known types, and names are declared once', () => {
  const bundle = good();
  const symbol = (fields) =>
    outcome({
      ...bundle,
      symbols: [bundle.symbols[0], { name: '@p', ports: [], type: 'Number', ...fields }],
    });
  assert.is(symbol({ name: '@a' }), 'duplicate-name /symbols/1: @a is declared twice');
  assert.is(symbol({ type: 'Set' }), 'unknown-name /symbols/1: "Set" is no type of the theory');
  assert.is(symbol({ ports: ['Set'] }), 'unknown-name /symbols/1: "Set" is no type of the theory');
  assert.is(
    outcome({ ...bundle, terms: [{ slot: 'Set' }] }),
    'unknown-name /terms/0: "Set" is no type of the theory',
  );
  assert.is(
    outcome({ ...bundle, terms: [{ list: [0] }] }),
    'bad-reference /terms/0: there is no term 0 at this point',
  );
});

test('the axioms cited are those of the theory supplied', () => {
  const citing = (fields) => outcome({ ...good(), theory: { ...good().theory, ...fields } });
  assert.is(
    citing({ name: 'other' }),
    'uncheckable unknown-theory /theory/name: the theory other was not supplied',
  );
  assert.is(
    citing({ axioms: ['beta', 'choice'] }),
    'unknown-name /theory/axioms/1: the theory has no axiom "choice"',
  );
  assert.is(
    citing({ axioms: ['beta'] }),
    "digest-mismatch /theory/digest: the axioms cited are not the theory's",
  );
  const nothing = sha256('{"left":"zero","name":"nothing","right":"zero","variables":[]}');
  assert.is(citing({ axioms: ['nothing', 'nothing'], digest: sha256(nothing + nothing) }), 'verified');
});

test('a verdict counts the steps, and keeps its texts short', () => {
  const { verdict, steps, axioms } = verify(new Draft().insert('zero').insert('one').bundle(), [theory]);
  assert.equal({ verdict, steps, axioms }, { verdict: 'verified', steps: { insertion: 2 }, axioms: [] });
  assert.is(verify(new Draft().bundle(['x'.repeat(999), 'one']), [theory]).message.length, 500);
  const { left } = stating(['(max [one one])', 'one']).claim;
  assert.equal(
    [14, 15].map((length) => show(left, length)),
    ['(max [one one] … (cut off)', '(max [one one])'],
  );
  assert.is(show(left, 9), '(max [one … (cut off)');
  assert.is(
    show(stating(['(mixed {x u x})', 'one']).claim.left),
    '(mixed (bind $x1.0:Number $x1.1:Node $x1.0))',
  );
});

test('a statement can be read without a proof', () => {
  const { symbols, terms, hypotheses, claim } = new Draft().bundle(['(@f x)', 'x', 'x']);
  const read = statementOf({ symbols, terms, hypotheses, claim }, theory, defaultLimits);
  assert.is(read.right.digest, stating(['(@f x)', 'x', 'x']).digest);
  const invoking = statementOf(
    { symbols, terms: [{ class: 0, args: [] }], hypotheses, claim },
    theory,
    defaultLimits,
  );
  assert.is(
    refusalText({ verdict: 'rejected', ...invoking.left }),
    'bad-reference /terms/0: there is no class 0 at this point',
  );
});

test.run();
