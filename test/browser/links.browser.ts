import * as assert from 'uvu/assert';
import { browserSuite } from './browser.js';
import { copyLink, linkTo, opened, openExample, PAGE, prove, says, SUM, textOf } from './page.js';

const test = browserSuite('links to the page');

test('a link holds the model and each setting of its integers', async (visit) => {
  const page = await opened(visit);
  assert.is(await page.innerText('#ints option:checked'), 'Integers as the model says');
  const model = `sig Größe {} ${SUM}`;
  await prove(page, model, '1 refuted');
  for (const [ints, tally] of [
    ['unbounded', '1 proved'],
    ['modular', '1 refuted'],
    ['no-overflow', /^1 /],
    ['', '1 refuted'],
  ]) {
    await page.selectOption('#ints', ints);
    await says(page, tally);
    const theirs = await page.innerText('#status');
    const reader = await visit(PAGE, await copyLink(page));
    await says(reader, theirs);
    assert.equal([await textOf(reader), await reader.inputValue('#ints')], [model, ints]);
  }
});

test("a link with no setting, or an example, does not take the last model's", async (visit) => {
  const page = await opened(visit);
  await page.selectOption('#ints', 'unbounded');
  await page.goto(page.url() + linkTo(SUM));
  await says(page, /^1 refuted$/);
  await page.selectOption('#ints', 'unbounded');
  await openExample(page, 'Folders');
  assert.is(await page.inputValue('#ints'), '');
});

test('a damaged link says so, and gives no verdict', async (visit) => {
  const model = linkTo(SUM).slice(1);
  for (const link of [`#${model.slice(0, -9)}`, '#ints=unbounded', `#ints=unbonded&${model}`]) {
    const page = await visit(PAGE, link);
    await page.getByText('damaged').waitFor();
    assert.is(await page.locator('.verdict').count(), 0, link);
  }
});

test.run();
