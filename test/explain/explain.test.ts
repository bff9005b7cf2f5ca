import { readdirSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pageScript } from '../../scripts/page-script.js';
import { defaultLimits, verify } from '../../src/checker/index.js';
import { prepare, run } from '../../src/checker/replay.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { explain } from '../../src/explain/explanation.js';
import { formatTerm } from '../../src/explain/notation.js';
import { page } from '../../src/explain/page.js';
import { proofOf } from '../../src/explain/proof.js';
import { terminalLines } from '../../src/explain/terminal.js';
import { theory as draftTheory } from '../checker/draft.js';
import { doubling, tallGraph } from '../checker/large.js';
import { doublingProof, longChain } from './long-proofs.js';

const SCRIPT = pageScript('timeline');
const theories = await Promise.all(['alloy', 'example'].map(shippedTheory));
const extent = { lines: 1000, steps: 1000 };
const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const bundlesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.json') && !name.endsWith('.theory.json'))
    .map((name) => [name, read(`${folder}/${name}`)]);
const valid = [...bundlesIn('bundles'), ...bundlesIn('bundles/example')];

test('every link of a proof starts where the one before it ends', () => {
  for (const [name, bundle] of valid) {
    const replay = prepare(bundle, theories, defaultLimits).right;
    run(replay);
    const text = (tree) => formatTerm(tree, { theory: '', unfold: true });
    const proofs = new Set([proofOf(replay)]);
    for (const { kind, left, right, parts, build } of proofs) {
      parts.forEach((part) => proofs.add(part));
      const [starts, ends] = [parts.map((part) => part.left), parts.map((part) => part.right)];
      if (kind === 'chain') assert.equal([left, ...ends].map(text), [...starts, right].map(text), name);
      if (kind === 'inside')
        assert.equal([build(starts), build(ends)].map(text), [left, right].map(text), name);
    }
  }
});

test('the chain leads from one side of the claim to the other, and cites only earlier items', () => {
  for (const [name, bundle] of valid) {
    const { main, items, complete } = explain(bundle, theories, extent).narrative;
    const { claim, theory } = verify(bundle, theories).statement;
    const sides = [claim.left, claim.right].map((side) => formatTerm(side, { theory }));
    assert.equal([main.start, main.lines.at(-1)?.text ?? main.start], sides, name);
    assert.ok(complete, name);
    for (const { number, clause, lemma } of [...items, { number: items.length + 1, lemma: main }])
      for (const { by, from } of lemma?.lines ?? [clause])
        assert.ok(by.length + from.length > 0 && from.every((n) => n < number), `${name} (${number})`);
  }
});

test('a chain gives each formula with its reason', () => {
  const { main } = explain(read('bundles/example/symmetry.json'), theories, extent).narrative;
  assert.equal(
    main.lines.map(({ text, by }) => `${text} by ${by}`),
    [
      '(@double (@gap $0 $1)) by hypothesis 2',
      '(@double (@gap $1 $0)) by hypothesis 1',
      '(@double (@cost $1 $0)) by hypothesis 2',
    ],
  );
});

test('a refutation is numbered clauses that end in false, without the goal in each', () => {
  const { items } = explain(read('bundles/folders.filesHaveParents.json'), theories, extent).narrative;
  const last = items.findLast(({ clause }) => clause).clause;
  assert.is(last.text, 'false');
  assert.ok(last.from.length >= 2);
  assert.not.ok(items.some(({ clause }) => clause?.text.includes('or[')));
});

test('a rejected bundle opens at the fault that verify names, and shows no proof', () => {
  for (const [name, bundle] of bundlesIn('bundles/rejected')) {
    const explanation = explain(bundle, theories, extent);
    const [{ verdict, code, at }, { refusal, narrative, stop }] = [verify(bundle, theories), explanation];
    assert.equal(
      [refusal.verdict, refusal.code, refusal.at, narrative],
      [verdict, code, at, undefined],
      name,
    );
    const [, table, index] = at.split('/');
    const kind = { steps: 'step', derivations: 'derivation', kernelTraces: 'kernel-trace' }[table];
    if (kind) assert.is(stop.place, `${kind}-${index}`, name);
    assert.is(terminalLines(name, explanation)[2], 'Fault');
    assert.match(page(name, explanation, SCRIPT), '<main><section id="fault">');
  }
});

const stepsTold = (bundle) =>
  explain(bundle, theories, { lines: 0, steps: 3 }).timeline.map((line) => line.replace(/ {2}gives.*/, ''));

test('a fault in a kernel trace or a derivation is laid on the step that uses it, and on no other', () => {
  assert.equal(stepsTold(read('bundles/rejected/trace-stops-short.json')), [
    'The checker stopped at kernel trace 3, which step 4 cites, before it had checked any step.',
    '> 4  insertion  cites kernel trace 3',
  ]);
  const lock = read('bundles/lock.exclusive.json');
  const [bridge] = lock.steps.at(-1).bridges.filter((index) => index !== null);
  const forged = { rule: 'hypothesis', index: 99 };
  const [deep, ...steps] = stepsTold({ ...lock, derivations: lock.derivations.with(bridge - 5, forged) });
  assert.match(
    deep,
    `at derivation ${bridge - 5}, on which step ${lock.steps.length - 1} rests, after it had accepted`,
  );
  assert.equal(
    steps.map((line) => line[0]),
    [' ', ' ', '>'],
  );
  const [idle, ...innocent] = stepsTold({ ...lock, derivations: [...lock.derivations, forged] });
  assert.match(idle, 'on which no step rests');
  assert.not.ok(innocent.some((line) => line.startsWith('>')));
});

test('a fault in the conclusion blames no step', () => {
  const bundle = read('bundles/example/symmetry.json');
  const [told, ...steps] = stepsTold({ ...bundle, conclusion: { ...bundle.conclusion, word: [99] } });
  assert.is(
    told,
    `The checker stopped at the conclusion, after it had accepted all ${bundle.steps.length} steps.`,
  );
  assert.not.ok(steps.some((line) => line.startsWith('>')));
});

test('names stay text', () => {
  const name = '@</script><img/src=x/onerror=alert`1`>&lt;';
  const bundle = JSON.parse(readFileSync('bundles/example/symmetry.json', 'utf8').replaceAll('@gap', name));
  const html = page('<b>\u202e.json', explain(bundle, theories, extent), SCRIPT);
  assert.match(html, '@&lt;/script&gt;&lt;img');
  assert.not.match(html, /<img|<b>|\u202e/);
  assert.is(html.match(/<\/script>/g).length, 2);

  bundle.derivations[0] = { rule: 'congruence', op: 'x\nf.json: verified\u202e<i>', ports: [] };
  const rejected = explain(bundle, theories, extent);
  assert.not.match(page('f.json', rejected, SCRIPT), /<i>|\u202e/);
  assert.not.ok(terminalLines('a\nb', rejected).some((line) => line.includes('\n')));
});

test("the page's script is JavaScript, and never parses HTML", () => {
  assert.not.throws(() => new Script(SCRIPT));
  assert.not.match(SCRIPT, /innerHTML|outerHTML|insertAdjacentHTML|document\.write|<\/script/);
});

test('terms and proofs of 2^60 parts are told briefly', () => {
  for (const bundle of [doubling(60), doublingProof(60)]) {
    const explanation = explain(bundle, [draftTheory], extent);
    assert.ok(explanation.narrative.complete);
    assert.ok(terminalLines('f', explanation).length < 1000);
  }
});

test('long proofs need no stack, and say where they are cut short', () => {
  const whole = explain(longChain(5000), [draftTheory], { lines: 20_000, steps: 0 }).narrative;
  assert.equal([whole.main.lines.length, whole.complete], [10_001, true]);
  assert.match(terminalLines('f', explain(longChain(600), [draftTheory], extent)).join(), '--max-lines');
  assert.match(page('f', explain(tallGraph(10_000), [draftTheory], extent), SCRIPT), '"id":9999');
});

test.run();
