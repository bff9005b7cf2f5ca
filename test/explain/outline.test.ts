import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { claimsOf, decide, Prover } from '../../src/alloy/prove/decide.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { outlineOf } from '../../src/explain/outline/outline.js';
import { ABRIDGED } from '../../src/explain/outline/search.js';

const theories = await Promise.all(['alloy', 'example'].map(shippedTheory));
const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The outline of the proof of a model's last check. */
const outline = (text, { withSource = true, maxLines = 40 } = {}) => {
  const model = loadModel('model.als', text);
  const command = claimsOf(model, {}).at(-1);
  const { bundle } = decide(model, command);
  return outlineOf(JSON.parse(bundle), theories, withSource ? { model, command } : undefined, maxLines).join(
    '\n',
  );
};

test('without the source, a hypothesis is quoted, and says if it is about every state', () => {
  assert.equal(outlineOf(read('bundles/trash.emptiedStaysEmpty.json'), theories), [
    'Suppose that the claim fails:',
    '  (1) `always no File`.',
    '  (2) `always no Trash` is false.',
    '  (3) By (2), take a state t and f such that `f in Trash` at t.',
    '  By `Trash in File` in every state and (3), `f in File` at t, which contradicts (1).',
  ]);
});

const PETS = `sig Pet {} sig Cat, Dog, Fed in Pet {}
fact kinds { all p: Pet | p in Cat or p in Dog }
fact spare { some Pet }
fact cats { all c: Cat | some d: Fed | c = d }
fact dogs { all c: Dog | some d: Fed | c = d }
check { all pet: Pet | pet in Fed }`;

test('the source names witnesses and facts, and tells which facts are not needed', () => {
  const text = outline(PETS);
  assert.match(text, 'take pet such that');
  assert.match(text, /By fact kinds \(line 2\) and \(2\), there are 2 cases\./);
  assert.match(text, /Case `pet in Cat`:\n.*fact cats \(line 4\)/);
  assert.match(text, /Case `pet in Dog`:\n.*fact dogs \(line 5\)/);
  assert.match(text, /\nNot needed: fact spare \(line 3\)\.$/);
});

test('a line cites only earlier lines of its own case and of those around it', () => {
  const text = outline(`sig A { r, s, t: set A }
    check { no iden & ^(r + s + t) implies no iden & ^(r + s).t and no iden & ^(r + t).s }`);
  assert.match(text, 'Case ');
  let visible = [];
  for (const line of text.split('\n').slice(1)) {
    const [, indent, number, rest] = /^( *)(?:\((\d+)\) )?(.*)/.exec(line);
    visible = visible.filter(({ depth }) => depth <= indent.length);
    const isCase = rest.startsWith('Case ');
    if (isCase) visible.push({ number, depth: indent.length + 2 });
    for (const [, cited] of rest.matchAll(/\((\d+)\)/g))
      assert.ok(
        visible.some((one) => one.number === cited),
        line,
      );
    if (number && !isCase) visible.push({ number, depth: indent.length });
  }
});

test('a search that does not fit is abridged, and says so', () => {
  const [whole, brief] = [40, 7].map((maxLines) => outline(PETS, { maxLines }));
  assert.not.match(whole, ABRIDGED);
  assert.match(brief, /Each of 2 further cases is impossible, by .*fact cats/);
  assert.ok(brief.endsWith(ABRIDGED) && brief.split('\n').length <= 7);
});

test('an equivalence has two directions, and no bound variable hides a witness', () => {
  const text = outline(
    `sig P { likes: set P }
    check { (all p: P | some q: P | q in p.likes) <=> P in likes.P }`,
    { withSource: false },
  );
  assert.match(text, /^Left to right\.[^]*\nRight to left\./);
  assert.match(text, /take p such that `p in P` and `no (?!p:)(\w+): P \| \1 in p\.likes`/);
});

test('another check that the proof uses is told as a lemma', () => {
  const text = `sig N { r: set N } fact { r.r in r and no r & iden }
    check { no ^r & iden } check { all n: N | n not in n.^r }`;
  const model = loadModel('model.als', text);
  const { bundle } = new Prover(model, model.commands.at(-1), { effort: 0.05 }).byLemmas();
  const lines = outlineOf(JSON.parse(bundle), theories).join('\n');
  assert.match(lines, /lemma 1[^]*\nLemma 1: `no \^r & iden`\. Suppose not:\n {2}\(1\) `some \^r & iden`/);
});

test('an induction along an ordering has its invariant, its base and its events', () => {
  const text = outline(`open util/ordering[State]
sig Key {} sig State { held, lost: set Key }
pred take[s, t: State, k: Key] { k not in s.lost and t.held = s.held + k and t.lost = s.lost }
pred lose[s, t: State, k: Key] { t.held = s.held - k and t.lost = s.lost + k }
fact start { no first.held }
fact trace { all s: State - last | some k: Key | take[s, s.next, k] or lose[s, s.next, k] }
check { all s: State | no s.held & s.lost }`);
  assert.match(
    text,
    /^By induction along .*\n {2}\(1\) `no s\.held & s\.lost`\nBase: .*fact start \(line 5\)/,
  );
  assert.match(text, /fact trace \(line 6\)\.\n {2}`take\[.*\n {2}`lose\[/);
});

test('liveness is told as a rank and a helpful event', () => {
  const text = outline(`sig Job {} var sig Done in Job {}
pred finish[j: Job] { j not in Done and Done' = Done + j }
fact moves { always (Done' = Done or some j: Job | finish[j]) }
fact fair { always (some Job - Done implies eventually some j: Job | finish[j]) }
check { eventually Done = Job }`);
  assert.match(text, /`j not in Done` has settled[^]*fairness would ask for `some j: Job \| finish\[j\]`/);
});

test("the bundle's origin has no say, and a rejected bundle has no outline", () => {
  const bundle = read('bundles/lock.exclusive.json');
  const lines = outlineOf(bundle, theories);
  assert.is(lines.filter((line) => line.includes('keeps it')).length, 4);
  assert.equal(
    outlineOf({ ...bundle, origin: { stage: 'rewriting', invariant: 'no Free' } }, theories),
    lines,
  );
  assert.is(outlineOf(read('bundles/rejected/obligation-retired.json'), theories), undefined);
});

for (const name of ['lock.exclusive', 'social-media.equivalent', 'trash.emptiedStaysEmpty']) {
  test(`the stored proof ${name}, which is made of cuts, reads as it did when it was written`, () => {
    const [file, check] = name.split('.');
    const text = (path) => readFileSync(`test/frozen/version-2/outlined/${path}`, 'utf8');
    const model = loadModel(`${file}.als`, text(`${file}.als`));
    const command = claimsOf(model, {}).find((one) => one.name === check);
    const lines = outlineOf(JSON.parse(text(`${name}.json`)), theories, { model, command });
    assert.fixture(`${lines.join('\n')}\n`, text(`${name}.txt`));
  });
}

test("the model's functions stay folded", () => {
  const text = outline(`sig N { r, s: set N } fun link: N -> N { r + ~s }
    check { no iden & ^link implies all x: N | x not in x.link.link }`);
  assert.match(text, '`no iden & ^link`');
  assert.not.match(text, '~s');
});

test('a string is written as in the model', () =>
  assert.match(
    outline(readFileSync('test/faults/warnings/outline-string.als', 'utf8')),
    'a.name = "red wine"',
  ));

test.run();
