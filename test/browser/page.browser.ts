import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { slotcert } from '../cli/folder.js';
import { browserSuite, fits, HOSTILE } from './browser.js';
import { drop, folder, opened, openExample, prove, says, textOf, verdicts, write, written } from './page.js';

const test = browserSuite('the page');

test('`page --out` writes it, and replaces no other page', async () => {
  assert.equal([written.status, written.stdout], [0, `wrote ${join('site', 'index.html')}\n`]);
  assert.is(slotcert(folder, 'page', '--out', 'site').status, 0);
  assert.match(slotcert(folder, 'page', '--out', 'other').stderr, 'another page');
  assert.is(readFileSync(join(folder, 'other/index.html'), 'utf8'), 'mine');
});

test('it proves its first example, and the bundle that it saves verifies against the source', async (visit) => {
  const page = await opened(visit);
  assert.equal(await verdicts(page, '#editor'), ['proved', 'refuted']);
  assert.match(await page.locator('.outline').innerText(), 'parent');
  assert.ok((await page.locator('svg.instance .witness').count()) > 0);
  await fits(page, 'page');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Save the bundle').click(),
  ]);
  const args = ['verify', await download.path(), '--source', 'src/page/app/folders.als'];
  assert.is(slotcert('.', ...args).status, 0);
  await page.getByText('Full derivation').click();
  assert.is(await page.frameLocator('iframe').locator('header .verdict').innerText(), 'verified');
});

test('a check is marked by whether it passes, with its hints obeyed', async (visit) => {
  const page = await opened(visit);
  const lines = [
    'sig A {}',
    'fact { some A }',
    'check { some A } for 0',
    '-- slotcert: bounded',
    'check { lone A } for 1',
  ];
  await write(page, [...lines, 'check { lone A } expect 1'].join('\n'));
  await page.click('#prove');
  await says(page, '1 failed, 1 proved, 1 expected');
  assert.equal(await verdicts(page, '#editor'), ['failed', 'proved', 'expected']);
  assert.match(await page.innerText('#results'), 'assuming at most 1 A');
});

test('a run shows an instance, or the facts that leave it none', async (visit) => {
  const page = await opened(visit);
  await write(page, 'sig A { r: lone A }\nfact { no iden & r }\nrun { some r }\nrun { one A and some r }');
  await page.click('#prove');
  await says(page, '1 satisfiable, 1 failed');
  assert.is(await page.locator('#results svg .arrow').count(), 1);
  assert.match(await page.innerText('#results'), 'fact (line 2)');
});

test('typing takes the verdicts away and shows errors in place', async (visit) => {
  const page = await opened(visit);
  await write(page, 'sig A {}\ncheck c { A in ');
  await page.keyboard.type('Bee }');
  assert.equal(await verdicts(page, '#editor'), []);
  await page.locator('.cm-lintRange-error', { hasText: 'Bee' }).hover();
  assert.match(await page.locator('.cm-diagnostic').innerText(), /error: .*Bee/);
  await page.click('#prove');
  await says(page, 'has an error');
  assert.match(await page.innerText('#results'), 'model.als:2:16');
  await fits(page, 'error');
  await write(page, 'sig A {}\ncheck c { #A > 0 iff some A }');
  await page.keyboard.press('ControlOrMeta+Enter');
  await says(page, '1 unknown');
  await page.selectOption('#ints', 'unbounded');
  await says(page, '1 proved');
  await page.locator('.cm-lintRange-error').waitFor({ state: 'detached' });
});

test('a long proof shows its engine and its time and can be stopped, and the next one runs', async (visit) => {
  const page = await opened(visit);
  await drop(page, { 'paxos.als': readFileSync('test/protocols/bare/single-decree-paxos.als') });
  await says(page, /^Proving \w+, 1 of 1/);
  await page.locator('.progress', { hasText: /induction.*search for an invariant/ }).waitFor();
  await page
    .getByRole('timer')
    .filter({ hasText: /^[1-9]/ })
    .waitFor();
  const [worker] = await Promise.all([
    Promise.race(page.workers().map((one) => new Promise((done) => one.once('close', done)))),
    page.click('#stop'),
  ]);
  assert.ok(worker);
  assert.equal(await verdicts(page, '#results'), ['stopped']);
  assert.is(await page.locator('.progress').count(), 0);
  await write(page, 'sig A {} check { A in A }');
  await page.click('#prove');
  await says(page, '1 proved');
});

test('every example is decided, and a trace can be stepped through', async (visit) => {
  const page = await opened(visit);
  for (const label of await page.locator('#example-list button').allTextContents()) {
    await openExample(page, label);
    await says(page, /^\d|error/);
    const status = await page.innerText('#status');
    assert.match(status, label.includes('bug') ? /^1 refuted$/ : /^\d proved(, 1 refuted)?$/, label);
    if (label.includes('Lock')) await fits(page, 'lock');
    if (!label.includes('Ring')) continue;
    await page.locator('.stepper label').first().click();
    for (let i = 0; i < 2; i++) await page.keyboard.press('ArrowRight');
    assert.match(await page.locator('.frame:visible').innerText(), /state 2, after \w+\[n = Node/);
    await fits(page, 'trace');
  }
});

test('failures come first, and a tally shows its own checks alone', async (visit) => {
  const page = await opened(visit);
  const names = () => page.locator('#results .check:visible > summary b').allTextContents();
  const model =
    'sig A {}\ncheck a { A in A }\ncheck b { #A > 0 iff some A }\ncheck c { no A }\ncheck d { some A }';
  await prove(page, model, '1 proved, 1 unknown, 2 refuted');
  assert.equal(await names(), ['c', 'd', 'b', 'a']);
  await page.getByLabel('1 proved').check();
  assert.equal(await names(), ['a']);
  await prove(page, 'sig A {} check e { no A }', /^1 refuted$/);
  assert.equal(await names(), ['e']);
});

test('what it suggests for a model with no command works', async (visit) => {
  const page = await opened(visit);
  await prove(page, 'sig A {}', 'no command');
  const commands = (await page.innerText('#status')).match(/(?<=“).*?(?=”)/g);
  await prove(page, ['sig A {}', ...commands].join('\n'), /^1 satisfiable, 1 proved$/);
  assert.is(await page.locator('#results .notice').count(), 0);
});

test('its advice names no flag, but a hint that works', async (visit) => {
  const page = await opened(visit);
  const check = 'check { #A > 0 iff some A }';
  await prove(page, `sig A {}\n${check}`, '1 unknown');
  assert.not.match(await page.innerText('#results'), /--[a-z]/);
  const hint = await page.locator('#results code', { hasText: 'slotcert:' }).innerText();
  await prove(page, `sig A {}\n${hint}\n${check}`, /^1 proved$/);
});

test('the arrow keys move through the examples, and only Enter opens one', async (visit) => {
  const page = await opened(visit);
  await write(page, 'sig Mine {}');
  await page.focus('#examples');
  for (const key of ['ArrowDown', 'Enter', 'ArrowDown', 'ArrowDown', 'ArrowUp'])
    await page.keyboard.press(key);
  assert.match(await page.innerText(':focus'), 'Trash');
  assert.is(await textOf(page), 'sig Mine {}');
  await page.keyboard.press('Enter');
  assert.match(await textOf(page), 'Trash');
  assert.is(await page.locator('dialog[open]').count(), 0);
});

test('Ctrl+Enter proves wherever the focus is, and does nothing else', async (visit) => {
  const page = await opened(visit);
  for (const place of ['.cm-content', '#drafts', '#ints', 'h1']) {
    const model = `sig A {} check { no A } // ${place}`;
    await write(page, model);
    await says(page, 'has changed');
    await (place === 'h1' ? page.click(place) : page.focus(place));
    await page.keyboard.press('ControlOrMeta+Enter');
    await says(page, /^1 refuted$/);
    assert.is(await textOf(page), model);
    assert.is(await page.locator('dialog[open]').count(), 0);
  }
});

test('markup in a model stays text', async (visit) => {
  const page = await opened(visit);
  await write(page, `one sig A { s: String } check { A.s != "${HOSTILE}" }`);
  await page.click('#prove');
  await says(page, /^1 refuted/);
  assert.match(await page.locator('svg.instance').textContent(), HOSTILE);
  assert.is(await page.locator('#results :is(script, img)').count(), 0);
});

test.run();
