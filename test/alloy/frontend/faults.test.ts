// The models in test/faults. Each `expected.tsv` has the Analyzer's answers.
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isLiterate, loadModel } from '../../../src/alloy/frontend/load.js';
import { settle } from '../../../src/alloy/prove/settle.js';
import { onDisk } from '../../../src/cli/models.js';
import { refusal } from '../support.js';

const pathOf = (name) => fileURLToPath(new URL(`../../faults/${name}`, import.meta.url));
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);
const textOf = (name) => read(pathOf(name));
const load = (name) => loadModel(pathOf(name), textOf(name), onDisk);
const verdictOf = (model, check = undefined) =>
  settle(model, model.commands.find(({ name }) => name === check) ?? model.commands[0], {}).decision.verdict;
const rowsOf = (folder) =>
  textOf(`${folder}/expected.tsv`)
    .trim()
    .split('\n')
    .map((line) => line.split('\t'));

for (const [file, check, expected] of rowsOf('verdicts')) {
  test(`${file}, ${check}: ${expected}`, () => {
    const verdict = verdictOf(load(`verdicts/${file}`), check);
    if (expected === 'counterexample') assert.is(verdict, 'refuted');
    else assert.is.not(verdict, 'refuted');
  });
}

for (const [file] of rowsOf('quirks')) {
  test(`${file} is refuted with a warning`, () => {
    const model = load(`quirks/${file}`);
    assert.is(verdictOf(model), 'refuted');
    assert.match(model.commands[0].warnings.join(), 'the Analyzer cannot show');
  });
}

for (const file of [
  'literate.md',
  'open-literate.als',
  'open-before-module.als',
  'this-qualifier.als',
  'meta-signature.als',
])
  test(`${file} is proved`, () => assert.is(verdictOf(load(`reading/${file}`)), 'proved'));

for (const [file, line, column, message] of [
  ['../declined/chained-check.als', 2, 26, /chained with "=>"/],
  ['../declined/control-character.als', 2, 27, /control character U\+0001/],
  ['../declined/empty-comment.als', 2, 1, /comment goes on to the next/],
  ['../declined/ranges.als', 3, 39, /increment/],
  ['../declined/scope-increment.als', 3, 48, /increment/],
  ['exact-scope-on-var-sig.als', 3, 41, /Tok is var, so its scope cannot be exact/],
  ['prime-in-parameter.als', 3, 15, /cannot have a prime/],
  ['primed-variable-message.als', 3, 21, /prime cannot be part of a name in Alloy 6.*rename s' .* s2/],
]) {
  test(`${file} is refused`, () => {
    const error = refusal(textOf(`reading/${file}`));
    assert.equal([error.kind, error.line, error.column], ['syntax', line, column]);
    assert.match(error.message, message);
  });
}

for (const [text, message] of [
  ['sig A {} check {} for 1..3 A', /range only for steps/],
  ['sig A {} check {} for 2.. A', /range only for steps/],
  ['var sig A {} check {} for exactly 1..3 steps', /range only for steps/],
  ['run {} => run {}', /chained/],
  ['first: check second {}', /two names/],
  ['check { 0x7 = 7 }', /in pairs/],
  ['sig A {} check { all a\v: A | some a }', /U\+000B/],
  ['let o[a] = no a let s[x] = x[none] check { s[o] }', /"o" cannot be used like this/],
  ['sig A { f: A one \v-> A }', /is not part of Alloy/],
  ['pred p[x: univ] {} check { {p}[none] }', /"p" cannot be used like this/],
  ['pred p[x: univ] {} let q = p check { q[none] }', /"p" cannot be used like this/],
])
  test(`refuses ${JSON.stringify(text)}`, () => assert.match(refusal(text).message, message));

test('a primed name gets its message wherever it is declared', () => {
  for (const text of [
    "pred p[s, s': univ] {}",
    "fact { some s'': univ | no s }",
    "fact { no { s', t: univ | no t } }",
    "fact { let s' = univ | no s }",
    "sig A { f': A }",
  ])
    assert.match(refusal(text).message, 'a prime cannot be part of a name');
});

test('each scope that the Analyzer will not run has a warning', () => {
  assert.equal(
    load('reading/illegal-scopes.als').commands.map(
      ({ warnings }) => warnings.join().split('this command: ')[1],
    ),
    [
      'Sub is a subset signature, which takes no scope',
      'the scope of String must be exact',
      'Hub is a "one" signature, so its scope cannot be 2',
      'it gives no scope for Other',
    ],
  );
});

test('an error in Markdown has its place in that file', () => {
  const text = textOf('reading/literate.md').replace('lone p.on', 'lone p.off');
  for (const ending of ['\n', '\r\n']) {
    const error = refusal(text.replaceAll('\n', ending));
    assert.equal([error.line, error.column], [8, 31]);
    assert.match(error.render(), 'check c { all p: Peg | lone p.off }');
  }
});

test('Markdown is a model if it has a header and, after that, an alloy block', () => {
  const block = '```alloy\nsig A {}\n```\n';
  assert.ok(isLiterate(`---\n---\n${block}`));
  for (const text of [block, `---\n${block}`, `--- \n---\n${block}`, '---\n---\n```java\n```\n']) {
    assert.not(isLiterate(text));
    assert.throws(() => loadModel('m.md', text), /is Markdown.*but has no model/);
  }
});

test('a module that is lost to a first line "---" is named in a warning', () => {
  assert.match(
    load('verdicts/markdown-module.als').commands[0].warnings[0],
    /nothing of .*dashed.als is read/,
  );
});

test.run();
