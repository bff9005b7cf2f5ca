import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, slotcert } from './folder.js';

const good = readFileSync('bundles/folders.filesHaveParents.json', 'utf8');
const folder = folderWith({
  'good.json': good,
  'bad.json': readFileSync('bundles/rejected/obligation-retired.json'),
  'cut.json': good.slice(0, 300),
  'foreign.json': good.replace('"name":"alloy"', '"name":"other"'),
});

test('prints the statement, the proof and the axioms', () => {
  const { status, stdout } = slotcert(folder, 'explain', 'good.json');
  assert.is(status, 0);
  assert.match(
    stdout,
    /^good.json: verified\n\nOutline\n[^]*\nStatement\n[^]*\nHypotheses\n[^]*\nProof\n[^]*\nAxioms\n/,
  );
});

test('--outline prints the outline alone, and --source must be the model of the bundle', () => {
  const outline = (model) =>
    slotcert('.', 'explain', 'bundles/trash.emptiedStaysEmpty.json', '--outline', '--source', model);
  const [, shown] = /^```console\n.*\n([^]*?)```/m.exec(
    readFileSync('docs/explain.md', 'utf8').replaceAll('\r', ''),
  );
  assert.is(outline('bundles/trash.als').stdout, shown);
  const { status, stdout, stderr } = outline('bundles/folders.als');
  assert.equal([status, stdout], [3, '']);
  assert.match(stderr, 'the bundle is not about bundles/folders.als');
});

test("an induction's refutations have headings, and --source names the check", () => {
  const { stdout } = slotcert('.', 'explain', 'bundles/lock.exclusive.json', '--source', 'bundles/lock.als');
  assert.match(
    stdout,
    '\n  check exclusive of bundles/lock.als (line 14), at every scope, with modular integers\n',
  );
  assert.match(
    stdout,
    /\n\n {2}Step: `grant\[c\]` keeps conjunct \d, `lone Granted \+ Holding`\n {4}\(\d+\) /,
  );
});

test('a rejection prints its terms as Alloy, but for a program', () => {
  const bundle = JSON.parse(good);
  const forged = folderWith({
    'b.json': JSON.stringify({ ...bundle, hypotheses: bundle.hypotheses.toReversed() }),
  });
  for (const command of ['explain', 'verify'])
    assert.match(slotcert(forged, command, 'b.json').stdout, /(expected|found) +.*\w in \w/);
  assert.match(slotcert(forged, 'verify', 'b.json', '--json').rows[0].expected, /^\(|^true/);
});

test("the status is verify's, and a page is written whatever the verdict", () => {
  for (const [file, status, verdict] of [
    ['bad.json', 1, 'rejected: obligation-retired'],
    ['cut.json', 1, 'rejected: not-json'],
    ['foreign.json', 2, 'uncheckable: unknown-theory'],
  ]) {
    assert.is(slotcert(folder, 'explain', file, '--html', 'out/page.html').status, status);
    assert.match(readFileSync(join(folder, 'out/page.html'), 'utf8'), verdict);
  }
});

test('a missing bundle, or a page in place of the bundle, is an error', () => {
  const missing = slotcert(folder, 'explain', 'none.json');
  assert.equal(
    [missing.status, missing.stderr],
    [3, 'slotcert: none.json cannot be read: no such file or folder\n'],
  );
  assert.is(slotcert(folder, 'explain', 'good.json', '--html', './good.json').status, 3);
  assert.is(readFileSync(join(folder, 'good.json'), 'utf8'), good);
});

test.run();
