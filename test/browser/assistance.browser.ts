import * as assert from 'uvu/assert';
import { browserSuite, HOSTILE } from './browser.js';
import { opened, textOf, write } from './page.js';

const test = browserSuite('errors, hover and completion on the page');

test('several errors show at once, and warnings once they are gone', async (visit) => {
  const page = await opened(visit);
  await write(page, 'sig A {} sig B {}\nfact { some Nobody }\nfact { A in }');
  await page.locator('.cm-lintRange-error', { hasText: 'Nobody' }).waitFor();
  assert.equal(await page.locator('.cm-lintRange-error').allTextContents(), ['Nobody', '}']);
  await write(page, 'sig A {} sig B {}\nfact { no A & B }');
  await page.locator('.cm-lintRange-warning').first().hover();
  assert.match(await page.locator('.cm-diagnostic').innerText(), 'always empty');
});

test('a hover gives the type, and the comment as text', async (visit) => {
  const page = await opened(visit);
  await write(page, `sig Key {}\n-- ${HOSTILE}\nfun spare: set Key { Key }\nfact { some\nspare\n}`);
  await page
    .locator('.cm-line')
    .nth(4)
    .hover({ position: { x: 20, y: 8 } });
  assert.equal(await page.locator('.typed > *').first().innerText(), 'fun spare: Key');
  assert.is(await page.locator('.typed p').innerText(), HOSTILE);
});

test('after a dot the fields that fit are offered, and Enter takes one only once it is chosen', async (visit) => {
  const page = await opened(visit);
  const head = 'sig Key { owner: Guest } sig Guest { room: Key }\nfact { all k: Key | some k';
  const offered = async () => {
    await write(page, head);
    await page.keyboard.type('.');
    await page.locator('.cm-completionLabel', { hasText: 'owner' }).waitFor();
    // The list ignores keys for a moment after it opens.
    await page.waitForTimeout(200);
  };
  await offered();
  const labels = await page.locator('.cm-completionLabel').allTextContents();
  assert.equal([labels[0], labels.includes('room')], ['owner', false]);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  assert.is(await textOf(page), `${head}.owner`);
  await offered();
  await page.keyboard.press('Enter');
  assert.is((await textOf(page)).trimEnd(), `${head}.`);
});

test.run();
