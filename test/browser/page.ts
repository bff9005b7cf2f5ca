// The page as `slotcert page` writes it, and what a user does there.
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { folderWith, slotcert } from '../cli/folder.js';

export const folder = folderWith({ 'other/index.html': 'mine' });
export const written = slotcert(folder, 'page', '--out', 'site');
export const PAGE = join(folder, 'site/index.html');

export const says = (page, text) => page.locator('#status', { hasText: text }).waitFor();
export const verdicts = (page, where) => page.locator(`${where} .verdict`).allTextContents();

/** The editor's lines, without the verdicts that are drawn in them. */
export const textOf = (page) =>
  page.locator('.cm-line').evaluateAll((lines) =>
    lines
      .map((line) => [...line.childNodes].filter((node) => !node.matches?.('.verdict')))
      .map((nodes) => nodes.map((node) => node.textContent).join(''))
      .join('\n'),
  );

export async function opened(visit) {
  const page = await visit(PAGE);
  await says(page, '1 proved, 1 refuted');
  return page;
}

export async function openExample(page, name) {
  await page.click('#examples');
  await page.locator('#example-list button', { hasText: name }).click();
}

export async function selectAll(page) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('ControlOrMeta+a');
}

export async function write(page, text) {
  await selectAll(page);
  await page.keyboard.insertText(text);
}

export async function prove(page, text, tally) {
  await write(page, text);
  await page.click('#prove');
  await says(page, tally);
}

export async function copyLink(page) {
  // The end of a proof would replace the message.
  await page.locator('#prove:enabled').waitFor();
  await page.click('#share');
  await says(page, 'link that holds');
  return page.evaluate('location.hash');
}

/** A link in the form without a setting, which every release has made. */
export const linkTo = (text) => `#model=${deflateSync(text).toString('base64url')}`;

/** Refuted where integers wrap, and proved where they are unbounded. */
export const SUM = 'check { plus[7, 1] > 7 }';

/** Drops files on the middle of an element as the desktop does, so a frame that lies there gets them. */
export async function drop(page, contents, selector = '.cm-content') {
  const from = folderWith(contents);
  const files = [...new Set(Object.keys(contents).map((name) => join(from, name.split('/')[0])))];
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  const input = await page.context().newCDPSession(page);
  const drag = { x: x + width / 2, y: y + height / 2, data: { items: [], files, dragOperationsMask: 1 } };
  const send = (type) => input.send('Input.dispatchDragEvent', { type, ...drag });
  await send('dragEnter');
  await send('dragOver');
  // A frame that the drop removes may never answer.
  send('drop').catch(() => {});
}
