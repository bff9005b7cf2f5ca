import * as assert from 'uvu/assert';
import { browserSuite, fits } from './browser.js';
import { GRADES } from './class.js';

const test = browserSuite('the grading page');

test('it lists every student, with links to their cluster and back', async (visit) => {
  const page = await visit(GRADES);
  const summaries = await page.locator('.student > summary').allInnerTexts();
  assert.equal(
    summaries.map((text) => text.split('\n')[0]),
    [
      'ada.als proved',
      'bob.als over- and underconstrained',
      'cy <i>#1.als over- and underconstrained',
      'di.als over- and underconstrained',
      'ed.als overconstrained',
      'flo.als error',
    ],
  );
  const student = page.locator('.student', { hasText: /^ed.als/ });
  await student.locator('summary').click();
  await student.getByRole('link').first().click();
  assert.match(await page.locator('.cluster:has(:target)').innerText(), /^Cluster 4[^]*Counterexample/);
  await page.getByText('2 files, 1 distinct answer').click();
  await page.getByRole('link', { name: 'cy <i>#1.als' }).click();
  assert.match(await page.locator('.student:has(:target)').innerText(), /^cy[^]*\/\/ mine/);
  await fits(page, 'grades');
});

test('the line and column that a hint cites are in the listing above it, by that number', async (visit) => {
  const page = await visit(GRADES);
  const hints = await page.locator('.hint').evaluateAll((all) =>
    all.map((hint) => {
      const cited = hint.previousElementSibling.querySelector('.cited');
      hint.closest('details').open = true;
      return [hint.textContent, getComputedStyle(cited, '::before').content, cited.textContent];
    }),
  );
  assert.is(hints.length, 8);
  for (const [hint, number, text] of hints) {
    const [, line, column] = /Line (\d+), column (\d+)/.exec(hint);
    assert.is(number, `"${line}"`);
    assert.match(hint.split(':').slice(1).join(), /^\w+/.exec(text.slice(column - 1))[0]);
  }
});

test.run();
