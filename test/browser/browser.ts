// Debian's chromium, or the one that CHROMIUM names, on files alone.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

/** Each test gets `visit` and its context. It fails if a page throws, logs an error, opens an alert or asks for anything but itself. */
export function browserSuite(name, device = {}) {
  const test = suite(name);
  let browser;
  test.before(async () => {
    browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  });
  test.after(() => browser?.close());
  const define = (title, body) =>
    test(title, async () => {
      const context = await browser.newContext({
        viewport: { width: 1280, height: 800 },
        offline: true,
        ...device,
      });
      context.setDefaultTimeout(90_000);
      const faults = [];
      const visit = async (path, fragment = '') => {
        const page = await context.newPage();
        const { href } = pathToFileURL(path);
        page.on('pageerror', (error) => faults.push(error.message));
        page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
        page.on('dialog', (dialog) => {
          if (dialog.type() !== 'beforeunload') faults.push(`alert: ${dialog.message()}`);
          return dialog.accept();
        });
        page.on('request', (request) => {
          const url = request.url();
          if (!url.startsWith(href) && !/^(blob|data):/.test(url)) faults.push(`asked for ${url}`);
        });
        await page.goto(href + fragment);
        return page;
      };
      try {
        await body(visit, context);
        assert.equal(faults, []);
      } finally {
        await context.close();
      }
    });
  return Object.assign(define, { run: () => test.run() });
}

/** Nothing sticks out, on a phone or on a desk. With SCREENSHOTS set to a folder, both views are saved there. */
export async function fits(page, name) {
  for (const width of [390, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    assert.ok(
      await page.evaluate('document.documentElement.scrollWidth <= innerWidth'),
      `${name} at ${width}`,
    );
    // A frame takes its new size a moment later.
    await page.waitForTimeout(300);
    if (!process.env.SCREENSHOTS) continue;
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${width}.png`), fullPage: true });
  }
}

export const HOSTILE = '<script>alert(1)</script><img src=x onerror=alert(2)>';
