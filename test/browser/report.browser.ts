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
  'vote.als': readFileSync('test/protocols/broken/quorum-vote.als'),
  'folders.als': readFileSync('src/page/app/folders.als'),
  [NAME]: `one sig A { s: String } check no1 { A.s != "${HOSTILE}" }
check yes { A.s = "${HOSTILE}" implies some "${HOSTILE}" & A.s }`,
});
const { rows } = slotcert(folder, 'prove', '.', '--html', 'report.html', '--out', 'proofs', '--json');

test('each trace opens where it fails, and is stepped through by itself, with its changes marked', async (visit) => {
  const page = await visit(join(folder, 'report.html'));
  assert.equal(await page.locator('header .verdict').allTextContents(), ['5 refuted', '2 proved']);
  const [bin, hotel] = await page.locator('.stepper').all();
  const shown = (stepper, part) => stepper.locator(`.frame:visible ${part}`).allTextContents();
  assert.equal(await shown(bin, '.message'), ['The claim fails here.']);
  await bin.locator('label').first().click();
  assert.equal(await shown(bin, 'text.gained'), []);
  await bin.locator('label').nth(1).click();
  assert.equal(await shown(bin, 'text.gained'), ['+ OnDisk']);
  await hotel.locator('label', { hasText: 'checkOut' }).first().click();
  assert.ok((await shown(hotel, 'text.lost')).includes('guest'));
  assert.equal(await shown(bin, '.changes'), ['OnDisk gains {File$0}']);
  await fits(page, 'report');
});

test('failures come first with their text, and the tallies filter', async (visit) => {
  const page = await visit(join(folder, 'report.html'));
  const shown = (part) => page.locator(`main ${part}:visible`).allTextContents();
  assert.equal(await shown('.verdict'), [...Array(5).fill('refuted'), 'proved', 'proved']);
  assert.match((await shown('.cited')).join(), 'check reachable { all e: Entry | Root in e.*parent }');
  await page.getByLabel('2 proved').check();
  assert.equal(await shown(':is(h2, h3, .verdict)'), [
    'Passed',
    `./${NAME}`,
    'proved',
    './folders.als',
    'proved',
  ]);
  await page.keyboard.press('ArrowLeft');
  assert.equal(await shown('.verdict'), Array(5).fill('refuted'));
  await page.getByLabel('all 7').check();
  assert.is((await shown('.verdict')).length, 7);
});

test('a legend explains the marks of the picture, in which no arrow runs behind an atom', async (visit) => {
  const page = await visit(join(folder, 'report.html'));
  const frame = page.locator('.frame:visible', { hasText: /^state 6, after decide/ });
  assert.match(
    await frame.locator('.legend').innerText(),
    /an atom[^]*heard\[Node\$0\][^]*gained in this step$/,
  );
  const hidden = await frame.locator('svg').evaluate((svg) => {
    const boxes = [...svg.querySelectorAll('rect')].map((rect) => rect.getBoundingClientRect());
    return [...svg.querySelectorAll('path')].map((path) =>
      Array.from({ length: path.getTotalLength() }, (_, length) => path.getPointAtLength(length))
        .map((point) => point.matrixTransform(path.getScreenCTM()))
        .some(({ x, y }) =>
          boxes.some((box) => x > box.left && x < box.right && y > box.top + 2 && y < box.bottom - 2),
        ),
    );
  });
  assert.equal(hidden, Array(6).fill(false));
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
