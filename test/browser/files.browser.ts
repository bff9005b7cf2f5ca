import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as assert from 'uvu/assert';
import { browserSuite, fits } from './browser.js';
import { drop, opened, says, textOf, verdicts } from './page.js';

const test = browserSuite('files on the page');

const GOOD = readFileSync('bundles/social-media.equivalent.json', 'utf8');
const TAMPERED = JSON.stringify({ ...JSON.parse(GOOD), steps: JSON.parse(GOOD).steps.slice(0, -1) });
const CUT = gzipSync(GOOD).subarray(0, 99);
const MARKUP = '<img src=x onerror=alert(1)>$&.json';
const [TRUE, FALSE] = ['sig A {} check { A in A }', 'sig B {} check { no B }'];

const checked = (page, text) => page.locator('#checking', { hasText: text }).waitFor();

/** The verdict in the frame, once that shows this file. */
async function verdictOn(page, name) {
  const frame = page.frameLocator('iframe');
  await frame.locator('h1', { hasText: name }).waitFor();
  return frame.locator('header .verdict').innerText();
}

test('a bundle that is dropped on the one that is shown takes its place', async (visit) => {
  const page = await opened(visit);
  let place = '.cm-content';
  for (const [name, content, verdict] of [
    ['good.json', GOOD, /^verified$/],
    ['tampered.json', TAMPERED, /^rejected/],
    ['forged.json', readFileSync('bundles/rejected/variable-captured.json'), /^rejected/],
    [MARKUP, '{', /^rejected: not-json/],
    ['good.json.gz', gzipSync(GOOD), /^verified$/],
  ]) {
    await drop(page, { [name]: content }, place);
    assert.match(await verdictOn(page, name), verdict, name);
    place = 'iframe';
  }
  const frame = page.frameLocator('iframe');
  await frame.locator('nav a[href="#trace"]').click();
  const last = Number(await frame.locator('#number').inputValue());
  await frame.locator('#back').click();
  assert.is(Number(await frame.locator('#number').inputValue()), last - 1);
  await fits(page, 'bundle');
  await drop(page, { 'cut.json.gz': CUT }, 'iframe');
  await page.getByText('cut.json.gz cannot be read').waitFor();
  assert.is(await page.locator('iframe').count(), 0);
});

test('a model that is dropped on a bundle is not hidden behind it', async (visit) => {
  const page = await opened(visit);
  await page.getByText('Full derivation').click();
  assert.is(await verdictOn(page, '.json'), 'verified');
  await drop(page, { 'false.als': FALSE }, 'iframe');
  await says(page, /^1 refuted$/);
  assert.is(await page.locator('dialog[open]').count(), 0);
});

test('each of several files gets its verdict, and the first that fails is opened', async (visit) => {
  const page = await opened(visit);
  await drop(page, {
    'a.json': GOOD,
    [MARKUP]: TAMPERED,
    'c.json': GOOD,
    'd.gz': CUT,
    'folder/e.json': GOOD,
  });
  await checked(page, '5 files in this browser: 2 verified, 1 rejected, 2 error.');
  assert.equal(await page.locator('#files button').allTextContents(), [
    'verified a.json',
    `rejected ${MARKUP}`,
    'verified c.json',
    'error d.gz',
    'error folder',
  ]);
  assert.match(await verdictOn(page, MARKUP), /^rejected/);
  await fits(page, 'files');
  await page.getByRole('button', { name: 'c.json' }).click();
  assert.is(await verdictOn(page, 'c.json'), 'verified');
});

test('several files can be chosen, and a model among bundles goes to the editor', async (visit) => {
  const page = await opened(visit);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#open')]);
  const files = Object.entries({ 'a.json': GOOD, 'm.als': FALSE, 'b.json': TAMPERED });
  await chooser.setFiles(files.map(([name, text]) => ({ name, mimeType: '', buffer: Buffer.from(text) })));
  await checked(page, '1 verified, 1 rejected');
  await says(page, /^1 refuted$/);
});

test('each of several models is proved, and can be opened', async (visit) => {
  const page = await opened(visit);
  await drop(page, { 'true.als': TRUE, 'false.als': FALSE, 'bad.als': 'sig', 'bare.als': 'sig C {}' });
  await checked(page, 'Checked 4 files');
  assert.equal(await verdicts(page, '#files'), ['1 proved', '1 refuted', '1 error', '1 unchecked']);
  assert.equal(await verdicts(page, '#view'), ['refuted']);
  await fits(page, 'models');
  await page.getByText('Open in the editor').click();
  await says(page, /^1 refuted$/);
  assert.is(await textOf(page), FALSE);
});

test('a new drop ends the checking of the last one', async (visit) => {
  const page = await opened(visit);
  const slow = readFileSync('test/protocols/bare/single-decree-paxos.als');
  await drop(page, { 'slow.als': slow, 'true.als': TRUE, 'good.json': GOOD });
  assert.is(await verdictOn(page, 'good.json'), 'verified');
  assert.equal(await verdicts(page, '#files'), ['verified', 'waiting', 'waiting']);
  await drop(page, { 'tampered.json': TAMPERED }, 'iframe');
  await checked(page, 'tampered.json in this browser: 1 rejected.');
  assert.not.match(await page.textContent('dialog[open]'), /verified|waiting/);
});

test('a model keeps its letters in each encoding that the command line reads', async (visit) => {
  const page = await opened(visit);
  for (const encoding of ['utf8', 'utf16le']) {
    const model = `sig Größe {} // ${encoding}`;
    await drop(page, { 'm.als': Buffer.from(`\ufeff${model}`, encoding) });
    await page.locator('.cm-content', { hasText: encoding }).waitFor();
    assert.is(await textOf(page), model);
  }
});

test.run();
