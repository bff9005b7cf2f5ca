import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { completionsAt } from '../../../src/alloy/assist/completion.js';
import { hoverAt } from '../../../src/alloy/assist/hover.js';
import { tokensOf } from '../../../src/alloy/assist/paragraphs.js';
import { symbolsOf } from '../../../src/alloy/assist/symbols.js';
import { marked } from './marked.js';

/** The line of each diagnostic, and the text that it underlines. */
function marks(...given) {
  const { analysis } = marked(...given);
  return analysis.diagnostics.map(({ span: { file, start, end } }) => {
    const text = analysis.sources.get(file);
    return `${text.slice(0, start).split('\n').length} ${text.slice(start, end)}`;
  });
}

for (const [what, lines, expected] of [
  [
    'each paragraph and each conjunct has its own error',
    ['sig A { f: A }', 'fact { some B', 'all a: A | { a.g in A', 'a in f } }', 'pred p { A in }', 'check q'],
    ['2 B', '3 g', '4 in', '5 }', '6 q'],
  ],
  [
    'a predicate with a broken body can still be called',
    ['sig A {}', 'pred p[a: A] { a in }', 'check { all a: A | p[a] and some C }'],
    ['2 }', '3 C'],
  ],
  [
    'a broken function is not blamed again for its empty body',
    ['sig A {}', 'fun f: A { A + }', 'check { some f }'],
    ['2 }'],
  ],
  [
    'what a broken signature declares is not missed',
    ['sig A { f: A g: A }', 'fact { some f + g and some A and some h }'],
    ['1 g', '2 h'],
  ],
  [
    'a field of an unknown type hides no other error',
    ['sig A { f: B }', 'sig C extends D {}', 'fact { some f and some C and some E }'],
    ['1 B', '2 D', '3 E'],
  ],
  [
    'a brace that is not closed costs only its paragraph',
    ['sig A {}', 'fact { some A', 'pred p { some B }', 'run p'],
    ['3 pred', '3 B'],
  ],
  [
    'a stray character hides nothing after its paragraph',
    ['sig A {}', 'fact { A % A }', 'fact { some B }'],
    ['2 %', '3 B'],
  ],
  [
    'the names of a missing module are not missed one by one',
    ['open lib', 'fact { some Theirs }', 'fact { 1 }'],
    ['1 open lib', '3 1'],
  ],
  [
    'the variables of a faulty quantifier are not missed',
    ['sig A {}', 'fact { all x: B | x in A }'],
    ['2 B'],
  ],
  ['a hint and a scope have their errors', ['sig A {}', '-- slotcert: rank f', 'check {} for 2 B'], ['3 B']],
  [
    'a field that is lost is not taken for its namesake',
    ['sig A { f: A { }', 'sig B { f: B->B }', 'fact { all a: A | a.f in A }'],
    ['1 {'],
  ],
  [
    'a model has its warnings',
    ['sig A {} sig B {}', 'fact { no A & B }', 'check { #A < 20 }'],
    ['2 A & B', '3 20'],
  ],
])
  test(what, () => assert.equal(marks(lines.join('\n')), expected));

test('Markdown keeps its lines, and its prose is no error', () => {
  const text = '---\n---\n```alloy\nsig A { f: }\n```\nA { fact.\n```alloy\nfact { some B }\n```\n';
  assert.equal(marks(text, {}, 'm.md'), ['4 }', '8 B']);
});

test('an error in a module has its place there, and the root is still read', () => {
  const { analysis } = marked('open lib\nfact { 1 }', { 'lib.als': 'sig {' });
  assert.equal(analysis.diagnostics.map(({ span }) => span.file).sort(), ['lib.als', 'm.als']);
});

test('the symbols are the paragraphs in their order, also beside an error', () => {
  const { analysis } = marked(
    'sig A { f, g: A }\nfact one_ { some }\npred p {}\nlet m = A\nassert a {}\ncheck a\nrun {}',
  );
  assert.equal(
    symbolsOf(analysis).map(({ kind, name, fields }) =>
      [kind, name.text, ...fields.map((field) => field.name.text)].join(' '),
    ),
    ['signature A f g', 'fact one_', 'predicate p', 'macro m', 'assertion a', 'command a', 'command run$2'],
  );
});

const MODELS = ['test/cases', 'test/liveness', 'test/protocols/stated'].flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.als'))
    .map((name) => readFileSync(`${folder}/${name}`, 'utf8')),
);

test('recovery finds no fault in a model that has none', () => {
  const sound = MODELS.map((text) => marked(text).analysis).filter(({ model }) => model);
  assert.ok(sound.length > 20);
  for (const { recovered, bodies } of sound) assert.equal([...recovered.faults, ...bodies.faults], []);
});

test('with a token lost or doubled, there is an error just if the front end has one, and every request is answered', () => {
  const property = fc.property(fc.constantFrom(...MODELS), fc.nat(), fc.boolean(), (text, n, doubles) => {
    const tokens = tokensOf(text);
    const { start, end } = tokens[n % tokens.length];
    const { analysis } = marked(
      text.slice(0, doubles ? end : start) + ' ' + text.slice(doubles ? start : end),
    );
    assert.is(
      analysis.diagnostics.some(({ severity }) => severity === 'error'),
      !analysis.model,
    );
    hoverAt(analysis, start);
    symbolsOf(analysis);
    assert.ok(completionsAt(analysis, start).from <= start);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.run();
