// npx tsx test/bench/checker.ts FOLDER [--theory FILE]
// Times the built `verify` as a whole process. FOLDER holds bundles, as `prove --out` writes them.
// Ten million steps take some minutes, 2.4 GB in the temporary folder, and 6 GiB of memory.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findBundles } from '../../src/cli/bundle-input.js';
import { theoryDocument } from '../checker/draft.js';
import { doubling, doublingList, tallGraphText } from '../checker/large.js';
import { CLI, folderWith } from '../cli/folder.js';

const [folder, ...flags] = process.argv.slice(2);
const files = findBundles([folder]).map(({ file }) => file);
const bySize = files.toSorted((a, b) => statSync(a).size - statSync(b).size);

const scratch = folderWith({
  'usage.cjs': `if (require('worker_threads').isMainThread) process.on('exit', () => require('fs').writeSync(3, JSON.stringify(process.resourceUsage())));`,
  'read.cjs': `const fs = require('fs'); for (const file of JSON.parse(fs.readFileSync(process.argv[2]))) JSON.parse(fs.readFileSync(file, 'utf8'));`,
  'files.json': JSON.stringify(files),
  'theory.json': JSON.stringify(theoryDocument),
  'doubling.json': JSON.stringify(doubling(60)),
  'list.json': JSON.stringify(doublingList(60)),
});
const inScratch = (name) => join(scratch, name);

const measure = (args, expected = 0) => {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, ['-r', inScratch('usage.cjs'), ...args], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    // Some variables, as NODE_EXTRA_CA_CERTS, slow every start of Node, which would flatter the ratios.
    env: {},
  });
  const wall = performance.now() - started;
  if (status !== expected) throw new Error(`${args.join(' ')} ended with ${status}: ${output[2]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, mebibytes: maxRSS / 1024 };
};
const median = (runs, key) => runs.map((run) => run[key]).sort((a, b) => a - b)[runs.length >> 1];

/** The two take turns, so that both meet the same load. */
const compare = (name, rounds, subject, base) => {
  const pairs = Array.from({ length: rounds }, () => [measure(subject), measure(base)]);
  const ratio = (key) => {
    const [a, b] = [0, 1].map((i) =>
      median(
        pairs.map((pair) => pair[i]),
        key,
      ),
    );
    return `${key} ${a.toFixed(0)} / ${b.toFixed(0)} ms = ${(a / b).toFixed(1)}`;
  };
  console.log(`${name}: ${ratio('wall')}, ${ratio('cpu')}, peak ${pairs[0][0].mebibytes.toFixed(0)} MiB`);
};
const synthetic = (name) => [CLI, 'verify', inScratch(name), '--theory', inScratch('theory.json')];

const tall = (steps) => {
  const name = `${steps}.json`;
  let text = '';
  for (const part of tallGraphText(steps)) {
    if ((text += part).length < 2 ** 20) continue;
    appendFileSync(inScratch(name), text);
    text = '';
  }
  appendFileSync(inScratch(name), text);
  return synthetic(name);
};

const megabytes = (files.reduce((sum, file) => sum + readFileSync(file).length, 0) / 1e6).toFixed(1);
compare(
  `${files.length} bundles (${megabytes} MB) against JSON.parse`,
  5,
  [CLI, 'verify', folder, '--json', '--jobs', '1', ...flags],
  [inScratch('read.cjs'), inScratch('files.json')],
);
compare(
  'the median bundle against node -e 0',
  21,
  [CLI, 'verify', bySize[files.length >> 1], ...flags],
  ['-e', '0'],
);
// Both are large enough to be read in pieces.
const million = tall(1_000_000);
compare('a million steps against 200,000', 1, million, tall(200_000));
for (const [name, file, status] of [
  ['a term of 2^60 leaves', 'doubling.json', 0],
  ['a list of 2^60 items', 'list.json', 2],
]) {
  const { wall, mebibytes } = measure(synthetic(file), status);
  console.log(`${name}: ${wall.toFixed(0)} ms, peak ${mebibytes.toFixed(0)} MiB`);
}
