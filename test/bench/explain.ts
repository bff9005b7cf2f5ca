// Times the built `explain` on large and hostile bundles, and opens each page in Chromium, which must be installed.
// Usage: npx tsx test/bench/explain.ts FOLDER, which receives the pages and their screenshots.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { theoryDocument } from '../checker/draft.js';
import { doubling, tallGraph } from '../checker/large.js';
import { CLI, folderWith, slotcert as plainly } from '../cli/folder.js';
import { doublingProof, longChain } from '../explain/long-proofs.js';

const [out] = process.argv.slice(2);
if (!out) {
  console.error('Usage: npx tsx test/bench/explain.ts FOLDER');
  process.exit(3);
}
mkdirSync(out, { recursive: true });

const markup = '@</script><img/src=x/onerror=alert`1`>';
const bundles = {
  small: JSON.stringify(tallGraph(3)),
  markup: JSON.stringify(tallGraph(3)).replaceAll('@f', markup),
  'term-2^60': JSON.stringify(doubling(60)),
  'proof-2^60': JSON.stringify(doublingProof(60)),
  'steps-52000': JSON.stringify(tallGraph(52_000)),
  'lines-10000': JSON.stringify(longChain(5_000)),
};
const cwd = folderWith({
  ...bundles,
  theory: JSON.stringify(theoryDocument),
  'lock.als': readFileSync('bundles/lock.als'),
  lock: readFileSync('bundles/lock.exclusive.json'),
  'pigeons.als': `sig Pigeon { hole: one Hole } sig Hole {}
fact { all disj p, q: Pigeon | p.hole != q.hole }
-- slotcert: bounded
check tight { #Pigeon < 13 } for 13 but 12 Hole, 5 Int`,
  'peak.cjs': `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`,
});

const [{ bundle: grounded }] = plainly(cwd, 'prove', 'pigeons.als', '--out', 'p', '--json').rows;
writeFileSync(resolve(cwd, 'pigeons'), gunzipSync(readFileSync(resolve(cwd, grounded))));

const slotcert = (...args) => {
  const started = performance.now();
  const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, error, stderr } = spawnSync(process.execPath, ['-r', './peak.cjs', CLI, ...args], options);
  if (status !== 0) throw new Error(`${args.join(' ')}: ${error ?? stderr}`);
  const ms = Math.round(performance.now() - started);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  return `${ms} ms (${Math.round((userCPUTime + systemCPUTime) / 1000)} of CPU), ${Math.round(maxRSS / 1024)} MiB`;
};

/** The slowest of some choices, spread over an input's range, each until its view is laid out. */
const slowestChoice = (id) => `(() => {
  const input = document.getElementById('${id}');
  return Math.round(Math.max(...[0, 0.25, 0.5, 0.75, 1].map((share) => {
    const started = performance.now();
    input.value = Math.round(share * input.max);
    input.dispatchEvent(new Event('change'));
    document.body.getBoundingClientRect();
    return performance.now() - started;
  })));
})()`;

const megabytes = (path) => `${(statSync(path).size / 1e6).toFixed(1)} MB`;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
for (const name of ['lock', 'pigeons', ...Object.keys(bundles)]) {
  const html = resolve(out, `${name}.html`);
  const [theory, source] = name in bundles ? [['--theory', 'theory'], []] : [[], ['--source', `${name}.als`]];
  const times = [
    slotcert('verify', name, ...theory),
    slotcert('explain', name, ...theory, ...source),
    slotcert('explain', name, ...theory, ...source, '--html', html),
  ];
  const page = await browser.newPage({ viewport: { width: 1400, height: 1700 }, offline: true });
  await page.goto(pathToFileURL(html).href);
  const load = await page.evaluate(
    "Math.round(performance.getEntriesByType('navigation')[0].loadEventStart)",
  );
  if ((await page.locator('svg rect').count()) === 0) throw new Error(`${name}: the script drew no e-graph`);
  if ((await page.locator('img').count()) > 0) throw new Error(`${name}: a name became markup`);
  const [step, derivation] = [
    await page.evaluate(slowestChoice('number')),
    await page.evaluate(slowestChoice('index')),
  ];
  await page.screenshot({ path: resolve(out, `${name}.png`) });
  await page.close();
  console.log(
    `${name}, ${megabytes(resolve(cwd, name))}: verify ${times[0]}; explain ${times[1]}; --html ${times[2]}, ${megabytes(html)}; ` +
      `load ${load} ms, a step ${step} ms, a derivation ${derivation} ms`,
  );
}
await browser.close();
