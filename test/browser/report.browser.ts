import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as assert from 'uvu/assert';
import { Prover } from '../../src/alloy/prove/decide.js';
import { entryOf } from '../../src/explain/report/entry.js';
import { report } from '../../src/explain/report/report.js';
import { JOBS, lastCheck } from '../alloy/prove/induction/support.js';
import { folderWith, slotcert } from '../cli/folder.js';
import { browserSuite, fits, HOSTILE } from './browser.js';

const test = browserSuite('the report and the explain page');

const NAME = '<img src=x onerror=alert(3)>.als';
const folder = folderWith({
  'bin.als': readFileSync('test/protocols/broken/recycle-bin.als'),
  'hotel.als': readFileSync('test/protocols/broken/hotel-keys.als'),
  'folders.als': readFileSync('src/page/app/folders.als'),
  [NAME]: `one sig A { s: String } check no1 { A.s != "${HOSTILE}" }
check yes { A.s = "${HOSTILE}" implies some "${HOSTILE}" & A.s }`,
});
const { rows } = slotcert(folder, 'prove', '.', '--html', 'report.html', '--out', 'proofs', '--json');

test('each trace is stepped through by itself, with its changes marked', async (visit) => {
  const page = await visit(join(folder, 'report.html'));
  assert.equal(await page.locator('header .verdict').allTextContents(), ['2 proved', '4 refuted']);
  const [bin, hotel] = await page.locator('.stepper').all();
  const shown = (stepper, part) => stepper.locator(`.frame:visible ${part}`).allTextContents();
  assert.equal(await shown(bin, 'text.gained'), []);
  await bin.locator('label').nth(1).click();
  assert.equal(await shown(bin, 'text.gained'), ['+ OnDisk']);
  await hotel.locator('label', { hasText: 'checkOut' }).first().click();
  assert.ok((await shown(hotel, 'text.lost')).includes('guest'));
  assert.equal(await shown(bin, '.changes'), ['OnDisk gains {File$0}']);
  await bin.locator('label.fails').click();
  assert.equal(await shown(bin, '.message'), ['The claim fails here.']);
  await fits(page, 'report');
});

test('a counterexample to induction is two states side by side', async (visit) => {
  const [model, check] = lastCheck(`${JOBS} check { always no Waiting & Finished }`);
  const decision = { verdict: 'unknown', ...new Prover(model, check, {}).induction.obstruction() };
  const path = join(folder, 'step.html');
  writeFileSync(path, report(new Map([['jobs.als', [entryOf(model, check, { decision, warnings: [] })]]])));
  const page = await visit(path);
  const [before, after] = await page.locator('svg.instance').all();
  const [left, right] = [await before.boundingBox(), await after.boundingBox()];
  assert.ok(left.x + left.width < right.x && Math.abs(left.y - right.y) < 5);
  assert.equal(await after.locator('text.gained, text.lost').allTextContents(), ['+ Finished', 'Running']);
  await fits(page, 'step');
});

test('markup in names stays text in both, and the explain page steps', async (visit) => {
  const { bundle } = rows.find(({ claim }) => claim === 'yes');
  slotcert(folder, 'explain', bundle, '--html', 'explained.html');
  for (const file of ['report.html', 'explained.html']) {
    const page = await visit(join(folder, file));
    for (const text of ['<script>alert', '</script><img', NAME.slice(0, -4)])
      assert.match(await page.textContent('body'), text, file);
    assert.is(await page.locator('img, main script').count(), 0);
    if (file === 'report.html') continue;
    const last = Number(await page.inputValue('#number'));
    await page.click('#back');
    assert.is(Number(await page.inputValue('#number')), last - 1);
    await fits(page, 'explain');
  }
});

test.run();
