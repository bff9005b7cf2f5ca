import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { AlloyError, loadModel } from '../../../src/alloy/frontend/load.js';
import { printExpr } from '../../../src/alloy/expressions/print.js';
import { refusal } from '../support.js';

const folder = new URL('../../cases/', import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), 'utf8');
const cases = readdirSync(folder).filter((name) => name.endsWith('.als'));
const claims = (text) => loadModel('m.als', text).commands.map(({ formula }) => printExpr(formula));

test('the cases load, with the checks that the Analyzer finds in them', () => {
  const found = cases.flatMap((name) =>
    loadModel(name, read(name)).commands.map((command) => `${name} ${command.name}`),
  );
  const expected = read('expected.tsv')
    .trim()
    .split('\n')
    .map((row) => row.split('\t').slice(0, 2).join(' '));
  assert.equal(found.sort(), expected.sort());
});

test('line ends and tabs change neither the meaning nor the place of a fault', () => {
  const text = `-- a comment\n${read('precedence.als').trimEnd()}`;
  for (const end of ['\r\n', '\r']) {
    assert.equal(claims(text.replaceAll('\n', end).replaceAll(' ', '\t')), claims(text));
    assert.is(
      refusal(`sig A {} // one${end}${end}\tfact { A in }${end}sig B {}`).render(),
      'm.als:3:14: syntax error: expected an expression, but found "}"\n\tfact { A in }\n\t            ^',
    );
  }
});

test('the first fault is reported, although a later one is lexical', () => {
  assert.equal([refusal('sig {}\n/* open').line, refusal('sig A {}\n/* open').line], [1, 2]);
});

function loadsOrRefuses(text) {
  try {
    loadModel('m.als', text).commands.forEach(({ formula }) => printExpr(formula));
  } catch (error) {
    assert.instance(error, AlloyError);
    assert.match(error.render(), /:\d+:\d+: (syntax|type) error: /);
  }
}

const WORDS =
  `sig pred fun let fact check run for but open module enum var one lone some set seq disj all in else this
  int sum Int univ none iden exactly private pred/totalOrder util/ordering plus first A f x 0 -1 "s"
  { } [ ] ( ) | : , . / @ = -> + & <: ~ ^ # ' ; ! =>`.split(/\s+/);

test('arbitrary text is loaded or refused', () => {
  const words = fc.array(fc.constantFrom(...WORDS), { maxLength: 9 }).map((list) => list.join(' '));
  const formulas = words.map((body) => `sig A { f: A } let x[y] = y fact { ${body} }`);
  fc.assert(fc.property(fc.oneof(fc.string({ unit: 'binary' }), words, formulas), loadsOrRefuses), {
    seed: 1,
    numRuns: 3000,
  });
});

test('damaged models are loaded or refused', () => {
  const models = cases.map((name) => read(name).slice(0, read(name).indexOf('\ncheck', 900)).split(/\b/));
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...WORDS));
  const damage = (model, edits) =>
    loadsOrRefuses(
      edits
        .reduce((parts, [at, cut, word]) => parts.toSpliced(at % parts.length, cut, ` ${word} `), model)
        .join(''),
    );
  fc.assert(fc.property(fc.constantFrom(...models), fc.array(edit, { maxLength: 3 }), damage), {
    seed: 1,
    numRuns: 1000,
  });
});

const times = (count, make, separator = ' ') =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const fact = (body) => `sig A { f: A } fact { ${body} }`;
const NESTED = {
  parentheses: (n) => fact(`some ${'('.repeat(n)}A${')'.repeat(n)}`),
  blocks: (n) => fact(`${'{'.repeat(n)} no A ${'}'.repeat(n)}`),
  negations: (n) => fact(`${'not '.repeat(n)} no A`),
  unions: (n) => fact(`some A${' + A'.repeat(n)}`),
  calls: (n) => fact(`1${'.plus[1]'.repeat(n / 2)} > 0`),
  implications: (n) => fact(`${'no A => '.repeat(n)} no A`),
  steps: (n) => fact(`${'no A; '.repeat(n / 2)} no A`),
  primes: (n) => fact(`some A${"'".repeat(n)}`),
  closures: (n) => fact(`some ${'^'.repeat(n)}f`),
  quantifiers: (n) => fact(`${'all x: A | '.repeat(n)} no x`),
  lets: (n) => fact(`let ${times(n, () => 'x = A', ', ')} | no x`),
};
for (const [name, make] of Object.entries(NESTED)) {
  test(`${name} may nest 980 deep, but not without end`, () => {
    assert.ok(printExpr(loadModel('m.als', make(980)).facts[0].formula));
    assert.match(refusal(make(20_000)).message, /more than 1000 levels/);
  });
}

const EXPLOSIVE = {
  macros: `sig A {} let m0[x] = x + x ${times(6, (i) => `let m${i + 1}[x] = m${i}[m${i}[x]]`)} fact { some m6[A] }`,
  arities: fact(`let x = A | ${'let x = x -> x | '.repeat(60)} some x`),
  types: `sig ${times(30, (i) => `S${i}`, ',')} {} fact { let x = ${times(30, (i) => `S${i}`, '+')} | some x->x->x->x->x }`,
  overloads: `sig A {} ${times(3, () => 'fun g[x: A]: A { x }')} fact { some A${'.g'.repeat(60)} }`,
};
for (const [name, text] of Object.entries(EXPLOSIVE)) {
  test(`${name} that grow exponentially are refused`, () => assert.match(refusal(text).message, /too large/));
}

test('other limits', () => {
  assert.match(refusal('sig A {} let m[x] = m[x] fact { some m[A] }').message, /recursive/);
  assert.match(refusal(' '.repeat(4_000_001)).message, /more than 4000000 characters/);
  assert.match(
    refusal(`sig S0 {} ${times(600, (i) => `sig S${i + 1} extends S${i} {}`)}`).message,
    /nest more than/,
  );
  assert.match(
    refusal('open a', (path) => (path.includes('util') ? undefined : `open a${path.slice(0, -4)}`)).message,
    /500 modules/,
  );
});

test('a long chain of calls and a large enum need no deep stack', () => {
  const chain = loadModel('m.als', `pred p5000 {} ${times(5000, (i) => `pred p${i} { p${i + 1} }`)}`);
  assert.is(chain.callables.length, 5001);
  assert.is(loadModel('m.als', `enum E { ${times(3000, (i) => `E${i}`, ',')} }`).signatures.length, 3003);
});

test.run();
