// The page's main path in Debian's firefox-esr, or the one that FIREFOX names. Playwright drives only its own builds.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { PAGE } from './page.js';

const PATIENCE = 90_000;
const test = suite('the page in Firefox');

let browser;
test.before(async () => {
  const executablePath = process.env.FIREFOX ?? '/usr/bin/firefox-esr';
  browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: PATIENCE });
});
test.after(() => browser?.close());

test('it proves, refutes, shows an error, and verifies bundles', async () => {
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.setDefaultTimeout(PATIENCE);
  await page.setViewport({ width: 1280, height: 800 });
  const shows = (selector, text) =>
    page.waitForFunction(
      (selector, text) =>
        [...document.querySelectorAll(selector)].some(
          (one) => one.checkVisibility() && one.textContent.includes(text),
        ),
      { polling: 50 },
      selector,
      text,
    );
  const withControl = async (key) => {
    await page.keyboard.down('Control');
    await page.keyboard.press(key);
    await page.keyboard.up('Control');
  };
  const write = async (text) => {
    await page.click('.cm-content');
    await withControl('a');
    await page.keyboard.type(text);
  };

  await page.goto(pathToFileURL(PAGE).href);
  await shows('#status', '1 proved, 1 refuted');
  await shows('.outline', 'Suppose that the claim fails');
  await shows('svg.instance .witness', 'Folder$');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'firefox.png') });

  await page.click('.tallies [value="proved"]');
  assert.not(await page.$eval('svg.instance', (svg) => svg.checkVisibility()));
  await page.click('.actions button');
  await shows('#checking', '1 verified');
  const frame = await (await page.waitForSelector('#view iframe')).contentFrame();
  await frame.waitForSelector('header .verified');
  await page.click('dialog[open] form button');

  await write('var sig A {}\ncheck {\nalways A in Bee\n}');
  await shows('.cm-lintRange-error', 'Bee');
  await page.click('#prove');
  await shows('#results', 'model.als:3:15');

  await write('var sig A {}\nfact { no A }\ncheck { always no A }');
  await withControl('Enter');
  await shows('.frame', 'The claim fails here.');

  await (await page.$('#file')).uploadFile('bundles/rejected/trace-stops-short.json');
  await shows('#checking', '1 rejected');
  assert.equal(faults, []);
});

test.run();
