// Times the built `explain` on large and hostile bundles, and opens each page in Chromium, which must be installed.
// Usage: npx tsx test/bench/explain.ts FOLDER, which receives the pages and their screenshots.
import { spawnSync } from 'node:child_process';
import { mkdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { theoryDocument } from '../checker/draft.js';
import { doubling, tallGraph } from '../checker/large.js';
import { CLI, folderWith } from '../cli/folder.js';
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
  'steps-10000': JSON.stringify(tallGraph(10_000)),
  'lines-10000': JSON.stringify(longChain(5_000)),
};
const cwd = folderWith({
  ...bundles,
  theory: JSON.stringify(theoryDocument),
  'peak.cjs': `process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`,
});

const timed = (command, ...args) => {
  const started = performance.now();
  const result = spawnSync(command, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (result.status !== 0) throw new Error(`${command} ${args.join(' ')}: ${result.error ?? result.stderr}`);
  return { ...result, ms: Math.round(performance.now() - started) };
};
const slotcert = (...args) => {
  const { ms, stderr } = timed(process.execPath, '-r', './peak.cjs', CLI, ...args, '--theory', 'theory');
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr);
  return `${ms} ms (${Math.round((userCPUTime + systemCPUTime) / 1000)} of CPU), ${Math.round(maxRSS / 1024)} MiB`;
};

for (const name of Object.keys(bundles)) {
  const html = resolve(out, `${name}.html`);
  const times = [
    slotcert('verify', name),
    slotcert('explain', name),
    slotcert('explain', name, '--html', html),
  ];
  const flags = [
    '--headless',
    '--no-sandbox',
    '--disable-gpu',
    '--disable-background-networking',
    `--user-data-dir=${cwd}/profile`,
  ];
  const picture = [`--screenshot=${resolve(out, `${name}.png`)}`, '--window-size=1400,1700'];
  const { stdout: dom, ms } = timed('chromium', ...flags, ...picture, '--dump-dom', pathToFileURL(html).href);
  if (!/<svg[^]*<rect/.test(dom)) throw new Error(`${name}: the script drew no e-graph`);
  if (dom.includes('<img')) throw new Error(`${name}: a name became markup`);
  const size = Math.round(statSync(html).size / 1024);
  console.log(
    `${name}: verify ${times[0]}; explain ${times[1]}; --html ${times[2]}, ${size} KiB; Chromium ${ms} ms`,
  );
}
