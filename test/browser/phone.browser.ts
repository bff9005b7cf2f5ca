import * as assert from 'uvu/assert';
import { browserSuite, PHONE } from './browser.js';
import { GRADES } from './class.js';
import { linkTo, PAGE, says } from './page.js';

const test = browserSuite('a touch screen of 390 px', PHONE);

async function assertOnScreen(locator) {
  const { x, width } = await locator.boundingBox();
  assert.ok(x >= 0 && x + width <= 390 && width > 100, `from ${x}, ${width} wide`);
}

test('a wide picture keeps the size of its text, and a finger scrolls it', async (visit, context) => {
  const page = await visit(PAGE, linkTo('sig Passenger {}\nrun {} for exactly 6 Passenger'));
  await says(page, '1 satisfiable');
  const picture = page.locator('.picture');
  await picture.scrollIntoViewIfNeeded();
  assert.ok((await picture.locator('text').first().boundingBox()).height >= 12);
  assert.is(await page.evaluate('document.documentElement.scrollWidth'), 390);
  const { y, height } = await picture.boundingBox();
  const input = await context.newCDPSession(page);
  const touch = (type, ...xs) =>
    input.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x) => ({ x, y: y + height / 2 })) });
  await touch('touchStart', 330);
  for (const x of [280, 200, 120, 60]) await touch('touchMove', x);
  await touch('touchEnd');
  await page.waitForFunction(() => document.querySelector('.picture').scrollLeft > 100);
});

test('a tap on an error, or on its mark in the margin, shows its message', async (visit) => {
  const page = await visit(PAGE, linkTo('sig A {}\ncheck c { A in Bee }'));
  const message = page.locator('.cm-diagnostic:visible');
  for (const mark of ['.cm-lintRange-error', '.cm-lint-marker']) {
    await page.tap(mark);
    await message.filter({ hasText: /error: .*Bee/ }).waitFor();
    // By now a mouse's tooltip would have come as well.
    await page.waitForTimeout(500);
    await assertOnScreen(message);
    await page.locator('.cm-line').first().tap();
    await message.waitFor({ state: 'detached' });
  }
});

test('a folded cluster shows its answer', async (visit) => {
  const page = await visit(GRADES);
  const gist = page.locator('.cluster:not([open]) .gist');
  assert.is(await gist.innerText(), 'no adj');
  await assertOnScreen(gist);
  await gist.tap();
  assert.is(await gist.count(), 0);
  assert.is(await page.evaluate('document.documentElement.scrollWidth'), 390);
});

test.run();
