import * as assert from 'uvu/assert';
import { browserSuite, fits, HOSTILE } from './browser.js';
import {
  copyLink,
  drop,
  linkTo,
  opened,
  openExample,
  PAGE,
  prove,
  says,
  SUM,
  textOf,
  write,
} from './page.js';

const test = browserSuite('drafts on the page');

const MINE = `sig Mine {} ${SUM}`;
const THEIRS = 'sig Theirs {} check { no Theirs }';

/** Waits for the text, since a link or a file takes a moment to open. */
async function shows(page, text, ints = '') {
  await page.locator('.cm-content', { hasText: text.split('\n')[0] }).waitFor();
  assert.equal([await textOf(page), await page.inputValue('#ints')], [text, ints]);
}

async function append(page, text) {
  await page.locator('.cm-content').focus();
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type(text);
}

async function draftsOf(page) {
  await page.click('#drafts');
  const texts = await page.locator('.draft pre').allTextContents();
  await page.keyboard.press('Escape');
  return texts;
}

async function withMine(visit) {
  const page = await opened(visit);
  await write(page, MINE);
  await page.selectOption('#ints', 'unbounded');
  await says(page, /^1 proved$/);
  return page;
}

test('the last key and the setting outlive a reload, and the tab', async (visit) => {
  const page = await withMine(visit);
  for (const text of [`${MINE}//`, `${MINE}////`]) {
    await append(page, '//');
    await page.reload();
    await shows(page, text, 'unbounded');
  }
  await page.close();
  const next = await visit(PAGE);
  await shows(next, `${MINE}////`, 'unbounded');
  assert.equal(await draftsOf(next), [`${MINE}////`]);
});

test('an edit takes the older link out of the address bar', async (visit) => {
  const page = await visit(PAGE, linkTo(THEIRS));
  await shows(page, THEIRS);
  await append(page, ' // 1');
  assert.not.match(page.url(), '#');
  await copyLink(page);
  await append(page, '2');
  await page.reload();
  await shows(page, `${THEIRS} // 12`);
  await copyLink(page);
  await page.selectOption('#ints', 'unbounded');
  await page.reload();
  await shows(page, `${THEIRS} // 12`, 'unbounded');
});

const REPLACEMENTS = {
  'an example': (page) => openExample(page, 'Folders'),
  'a link': (page) => page.goto(page.url().split('#')[0] + linkTo(THEIRS)),
  'a dropped model': (page) => drop(page, { 'theirs.als': THEIRS }),
};

for (const [name, replace] of Object.entries(REPLACEMENTS))
  test(`after ${name}, the page's button, Back and undo each return to the typed model`, async (visit) => {
    const page = await withMine(visit);
    for (const back of [
      () => page.locator('.cm-content').press('ControlOrMeta+z'),
      () => page.goBack(),
      () => page.getByText('Go back to it').click(),
      () => page.reload().then(() => page.getByText('Go back to it').click()),
    ]) {
      await replace(page);
      await says(page, '1 refuted');
      await back();
      await shows(page, MINE, 'unbounded');
    }
    assert.equal(await draftsOf(page), [MINE]);
  });

test('a link in a fresh tab, whole or damaged, spares the stored draft', async (visit) => {
  await (await withMine(visit)).close();
  const reader = await visit(PAGE, linkTo(THEIRS));
  await says(reader, '1 refuted');
  await fits(reader, 'way-back');
  await append(reader, ' // read');
  const damaged = await visit(PAGE, linkTo(THEIRS).slice(0, -9));
  await says(damaged, 'damaged');
  await append(damaged, 'sig New');
  await damaged.reload();
  await shows(damaged, 'sig New');
  assert.equal(await draftsOf(damaged), ['sig New', `${THEIRS} // read`, MINE]);
  await damaged.click('#drafts');
  await fits(damaged, 'drafts');
  await damaged.locator('.draft', { hasText: 'Mine' }).getByText('Open').click();
  await shows(damaged, MINE, 'unbounded');
  await damaged.goto(damaged.url() + linkTo(THEIRS).slice(0, -9));
  await says(damaged, 'damaged');
  await shows(damaged, MINE, 'unbounded');
});

test('two tabs that start from one draft each keep their own', async (visit) => {
  const one = await withMine(visit);
  const two = await visit(PAGE);
  await shows(two, MINE, 'unbounded');
  await append(two, ' // two');
  await append(one, ' // one');
  await Promise.all([one.reload(), two.reload()]);
  await shows(one, `${MINE} // one`, 'unbounded');
  await shows(two, `${MINE} // two`, 'unbounded');
  await one.close();
  assert.equal(await draftsOf(two), [`${MINE} // one`, `${MINE} // two`]);
});

test('a duplicated tab does not write to the draft of the original', async (visit, context) => {
  const original = await withMine(visit);
  const state = await original.evaluate(() => history.state);
  await context.addInitScript((state) => history.replaceState(state, ''), state);
  const copy = await visit(PAGE);
  await append(copy, ' // copy');
  assert.equal(await draftsOf(copy), [`${MINE} // copy`, MINE]);
});

test('typing over the whole text spares its draft, and an emptied editor stays empty', async (visit) => {
  const page = await withMine(visit);
  await write(page, THEIRS);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('Delete');
  await page.reload();
  await says(page, 'no command');
  assert.is(await textOf(page), '');
  assert.equal(await draftsOf(page), [THEIRS, MINE]);
});

const REFUSALS = {
  forbidden: () => {
    for (const name of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      });
  },
  full: () => {
    for (let size = 2 ** 23; size >= 1; size /= 2)
      try {
        localStorage.filler = (localStorage.filler ?? '') + 'x'.repeat(size);
      } catch {
        // Half as much may fit.
      }
  },
};

for (const [name, refuse] of Object.entries(REFUSALS))
  test(`with storage that is ${name}, drafts outlive a reload, and closing asks first`, async (visit, context) => {
    await context.addInitScript(refuse);
    const page = await withMine(visit);
    await page.locator('#unstored').waitFor();
    await fits(page, 'unstored');
    await openExample(page, 'Folders');
    await write(page, THEIRS);
    await append(page, ' // last');
    await page.reload();
    await shows(page, `${THEIRS} // last`);
    assert.equal(await draftsOf(page), [`${THEIRS} // last`, MINE]);
    const [question] = await Promise.all([
      page.waitForEvent('dialog'),
      page.close({ runBeforeUnload: true }),
    ]);
    assert.is(question.type(), 'beforeunload');
  });

test('a draft is text, can be deleted and restored, and is not hidden by a corrupt one', async (visit) => {
  const page = await withMine(visit);
  await prove(page, `// ${HOSTILE}`, 'no command');
  await page.evaluate(() =>
    ['{', 'null', '{"text":1}'].forEach((junk) => localStorage.setItem(`slotcert draft ${junk}`, junk)),
  );
  await page.click('#drafts');
  const [hostile, mine] = await page.locator('.draft').all();
  await mine.getByText('Delete').click();
  await hostile.getByText('Delete').click();
  await hostile.getByText('Restore').click();
  assert.equal(await draftsOf(await visit(PAGE)), [`// ${HOSTILE}`]);
});

test.run();
