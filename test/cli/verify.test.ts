import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { verify } from '../../src/checker/index.js';
import { judgeWith } from '../../src/cli/commands/verify.js';
import { readRange } from '../../src/cli/files.js';
import { decodeDocument, unchanging } from '../../src/documents/bytes.js';
import { describeAccepted } from '../../src/results/verify-text.js';
import { shippedTheory } from '../../src/documents/theories.js';
import { theory } from '../checker/draft.js';
import { doubling, longTrace } from '../checker/large.js';
import { CLI, folderWith, slotcert } from './folder.js';

const read = (path) => readFileSync(path, 'utf8');
const good = read('test/frozen/restriction.json');
const bad = read('bundles/rejected/slot-dropped.json');
const groups = resolve('test/frozen/groups.theory.json');
const example = await shippedTheory('example');
const { digest } = verify(JSON.parse(good), [example]).statement;
const brief = (rows) => rows.map(({ file, verdict, code }) => `${file} ${verdict} ${code}`);

test('the way a bundle is saved changes no verdict', () => {
  const backwards = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const utf16 = Buffer.from(`\ufeff${good}`, 'utf16le');
  const folder = folderWith({
    'bom.json': `\ufeff${good}`,
    'crlf.json': good.replaceAll('\n', '\r\n'),
    'le.json': utf16,
    'be.json': Buffer.from(utf16).swap16(),
    'pretty.JSON': JSON.stringify(JSON.parse(good), backwards, '\t'),
    'deeper/zipped.json.gz': gzipSync(utf16),
    'notes.txt': 'no bundle',
  });
  const { status, rows } = slotcert(folder, 'verify', '.', '--json', '--expect', digest.toUpperCase());
  assert.is(status, 0);
  assert.equal(
    rows.map(({ statement }) => statement),
    Array(6).fill(digest),
  );
  assert.equal(rows[0].steps, { insertion: 3, interfaceRestriction: 1 });
});

test('standard input is read, and the statement is shown with its slots', () => {
  const { status, stdout } = spawnSync(process.execPath, [CLI, 'verify', '-'], {
    input: gzipSync(good),
    encoding: 'utf8',
  });
  assert.is(status, 0);
  assert.match(
    stdout,
    /^-: verified\n {2}claim +\(max .*\n +equals .*\n +for all +(\$\d: Number(, )?){4}\n {2}assuming +\(@f /,
  );
  assert.match(stdout, digest);
});

test('one bad file never stops a folder, nothing is skipped in silence, and JUnit has it all', () => {
  const folder = folderWith({
    'a<&>.json': good,
    'b.json': bad,
    'c.json': good.slice(0, 200),
    'd.json': good.replace('"claim":', '"claim":{"context":[],"left":0,"right":0},"claim":'),
    'e.json': read('test/frozen/groups.json'),
    'f.json': read(groups),
    'g.json': '{"name":"a package"}',
    'h.json.gz': gzipSync(good).subarray(0, 99),
  });
  const { status, rows, stderr } = slotcert(folder, 'verify', '.', '--json', '--junit', 'report/junit.xml');
  assert.is(status, 1);
  assert.equal(brief(rows), [
    './a<&>.json verified null',
    './b.json rejected slot-dropped',
    './c.json rejected not-json',
    './d.json rejected duplicate-key',
    './e.json uncheckable unknown-theory',
    './g.json rejected malformed',
    './h.json.gz rejected not-json',
  ]);
  assert.is(rows[2].line, 4);
  assert.is(rows[5].message, "the bundle must have required property 'format'");
  assert.match(stderr, './f.json: skipped: a theory, not a bundle');
  const report = read(join(folder, 'report/junit.xml'));
  assert.match(report, 'tests="8" failures="5" errors="1" skipped="1"');
  assert.match(report, 'name="./a&lt;&amp;&gt;.json"');
});

test("the exit status tells a limit and the caller's mistakes from a rejection", () => {
  const folder = folderWith({
    'good.json': good,
    'bomb.gz': gzipSync(' '.repeat(1e6)),
    'theories/t.json': read(groups),
    'broken.json': '{"format":1}',
  });
  const ends = (status, pattern, ...args) => {
    const result = slotcert(folder, 'verify', ...args);
    assert.is(result.status, status, args.join(' '));
    assert.match(result.stdout + result.stderr, pattern);
  };
  ends(0, 'of the theory groups', resolve('test/frozen/groups.json'), '--theory', groups);
  ends(1, 'statement-mismatch', 'good.json', '--expect', '0'.repeat(64));
  ends(2, /more than 2000 bytes[^]*more than 2000 bytes/, 'good.json', 'bomb.gz', '--max-bytes', '2000');
  ends(3, 'missing.json: error: cannot be read', 'good.json', 'missing.json');
  ends(3, 'no bundle in theories', 'theories');
  ends(3, 'broken.json is no valid theory: the theory must have', 'good.json', '--theory', 'broken.json');
});

test('a large bundle is read in pieces, and a fault in its text keeps its place', () => {
  const padded = good.replace(/"terms":\s*\[[^]*?\},/, (start) => start + ' '.repeat(2 ** 25));
  const folder = folderWith({
    'a.json': padded,
    'b.json.gz': gzipSync(padded, { level: 1 }),
    'c.json': `{"a":[1,,2]}${' '.repeat(2 ** 25)}`,
  });
  const { rows } = slotcert(folder, 'verify', '.', '--json');
  assert.equal(
    rows.map(({ code, column }) => [code, column]),
    [
      [null, undefined],
      [null, undefined],
      ['not-json', 9],
    ],
  );
  const file = join(folder, 'c.json');
  const bytes = unchanging((from, to) => readRange(file, from, to));
  assert.equal(bytes(1, 4), bytes(1, 4));
  writeFileSync(file, '{"b":[]}');
  assert.throws(() => bytes(1, 4), /has changed/);
});

test('each limit has its flag', async () => {
  for (const flag of ['maxSteps', 'maxDepth', 'maxNodes'])
    assert.is((await judgeWith(JSON.parse(good), { [flag]: 1 })).code, 'limit', flag);
  assert.is((await judgeWith(JSON.parse(good), { maxWork: 0 })).code, 'limit');
});

test('--source demands the claim and the hypotheses of that file', async () => {
  const text = read('test/frozen/owners.als');
  const bundle = JSON.parse(read('test/frozen/owners.someoneOwns.json'));
  const folder = folderWith({
    'same.als': `// A comment\n${text.replaceAll('t: Thing | some owns.t', 'x: Thing | some owns.x')}check other { no none }`,
    'claim.als': text.replace('some p.owns', 'one p.owns'),
    'fact.als': text.replace(/fact.*/, ''),
  });
  const against = async (name, demands, document = bundle) => {
    const { source, code, at } = await judgeWith(document, { source: [join(folder, name)], ...demands });
    return source ? `${source.check} ${source.ints}` : `${code} ${at.split('/')[1]}`;
  };
  assert.is(await against('same.als'), 'someoneOwns modular');
  assert.is(await against('claim.als'), 'source-mismatch claim');
  assert.is(await against('fact.als'), 'source-mismatch hypotheses');
  assert.is(await against('same.als', { check: ['other'] }), 'source-mismatch claim');
  const symbols = [...bundle.symbols, { name: '@w', ports: [], type: 'Value1' }];
  assert.is(await against('same.als', {}, { ...bundle, symbols }), 'source-mismatch symbols');
  assert.match(
    describeAccepted('file', await judgeWith({ ...bundle, symbols }, {})),
    'that there is some @w: Value1',
  );
});

test('a long trace needs no stack, and a vast term prints short', () => {
  assert.is(verify(longTrace(20_000), [theory]).verdict, 'verified');
  assert.ok(describeAccepted('file', verify(doubling(60), [theory])).length < 25_000);
});

test('arbitrary and damaged input always gets a verdict', () => {
  const damaged = fc
    .tuple(
      fc.constantFrom(Buffer.from(good), gzipSync(good)),
      fc.noBias(fc.nat()),
      fc.nat(9),
      fc.uint8Array({ maxLength: 3 }),
    )
    .map(([bytes, at, cut, added]) =>
      Buffer.concat([bytes.subarray(0, at % bytes.length), added, bytes.subarray((at % bytes.length) + cut)]),
    );
  const reshaped = fc
    .tuple(fc.constantFrom(...Object.keys(JSON.parse(good))), fc.jsonValue())
    .map(([key, value]) => JSON.stringify({ ...JSON.parse(good), [key]: value }));
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.json(), damaged, reshaped), (input) => {
      const { refusal, document } = decodeDocument(Buffer.from(input));
      const { verdict, message = '' } = refusal ?? verify(document, [example]);
      assert.ok(['verified', 'rejected', 'uncheckable'].includes(verdict));
      assert.not.match(message, 'gave out');
    }),
    { seed: 1, numRuns: 600 },
  );
});

test('mutate reports each bundle, and a table', () => {
  const folder = folderWith({ 'good.json': good, 'meant/bad.json': bad, 'bad.json': bad });
  const { status, rows, stderr } = slotcert(
    folder,
    'mutate',
    'good.json',
    'meant',
    '--count',
    '40',
    '--json',
  );
  assert.is(status, 0);
  assert.equal(
    rows.map(({ mutants, rejected, benign, accepted }) => [mutants, rejected + benign, accepted]),
    [
      [40, 40, 0],
      [40, 40, 0],
    ],
  );
  assert.match(stderr, /^step kind +\d+ .*step-kind \d+/m);
  assert.is(slotcert(folder, 'mutate', 'bad.json').status, 1);
});

test.run();
