import * as assert from 'uvu/assert';
import { browserSuite } from './browser.js';
import { opened, prove, says, selectAll, textOf, write } from './page.js';

const test = browserSuite('typing on the page');

/** CodeMirror repairs the browser's edit only if it sees it within 50 ms, which a busy machine misses. */
const slowDown = (page) =>
  page.evaluate(() =>
    document.addEventListener('beforeinput', () => {
      for (const start = Date.now(); Date.now() - start < 70;);
    }),
  );

test('a prime is not closed as a quote, so the verdict is that of the typed check', async (visit) => {
  const page = await opened(visit);
  const model = "sig A { var f: set A } check { (A.f)' = A.f }";
  await selectAll(page);
  await page.keyboard.type(model);
  assert.is(await textOf(page), model);
  await page.click('#prove');
  await says(page, /^1 refuted$/);
});

test('each key inserts its own character, and nothing else', async (visit) => {
  const page = await opened(visit);
  for (const text of [
    "'",
    'all s, s", s"": A | s" in (s"")"',
    '// a " and a ( in a comment',
    'pred p[a: A] { no (a) }\nfact {\tsome A  }\n',
  ]) {
    await selectAll(page);
    await page.keyboard.type(text);
    assert.is(await textOf(page), text);
  }
});

test('a new line is indented, and a closing bracket goes back under its own line', async (visit) => {
  const page = await opened(visit);
  await selectAll(page);
  await page.keyboard.type('fact { // why\nall a: A {\nsome a // {\nno (a\n)\n}\n}\nsig');
  assert.is(
    await textOf(page),
    'fact { // why\n  all a: A {\n    some a // {\n    no (a\n    )\n  }\n}\nsig',
  );
});

test('Enter and Backspace take no other character with them', async (visit) => {
  const page = await opened(visit);
  for (const [text, keys, expected] of [
    ['{}', ['ArrowLeft', 'Enter'], '{\n  \n}'],
    ['\tfact {', ['Enter'], '\tfact {\n\t\t'],
    ['  a', ['Home', 'Enter'], '  \n  a'],
    ['  a  b', ['ArrowLeft', 'ArrowLeft', 'Shift+Enter'], '  a \n  b'],
    ['()', ['ArrowLeft', 'Backspace'], ')'],
    ['    ', ['Backspace'], '   '],
  ]) {
    await write(page, text);
    for (const key of keys) await page.keyboard.press(key);
    assert.is(await textOf(page), expected);
  }
});

test('a verdict does not become text when it is typed over', async (visit) => {
  const page = await opened(visit);
  const input = await page.context().newCDPSession(page);
  await slowDown(page);
  const compose = async () => {
    await input.send('Input.imeSetComposition', { text: 'sig', selectionStart: 3, selectionEnd: 3 });
    await input.send('Input.insertText', { text: 'sig B' });
  };
  for (const enter of [() => page.keyboard.type('sig B'), compose]) {
    await prove(page, 'sig A {}\ncheck { A in A }', '1 proved');
    await selectAll(page);
    await enter();
    assert.is(await textOf(page), 'sig B');
  }
});

test('nor does any other mark in a line that is joined to the one above', async (visit) => {
  const page = await opened(visit);
  await slowDown(page);
  await prove(page, 'sig A {}\ncheck { A in A } // \u200b.', '1 proved');
  await page.locator('.cm-content').focus();
  for (const key of ['ControlOrMeta+Home', 'End', 'Shift+ArrowRight', 'Space'])
    await page.keyboard.press(key);
  assert.is(await textOf(page), 'sig A {} check { A in A } // •.');
  assert.is(await page.locator('.cm-specialChar').count(), 1);
});

test.run();
