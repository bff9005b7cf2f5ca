// What the benchmarks share: the corpus's layout, the command line as a separate process, and tables.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { loadModel } from '../../../src/alloy/frontend/load.js';
import { matchSource } from '../../../src/alloy/frontend/source.js';
import { verify } from '../../../src/checker/index.js';
import { onDisk } from '../../../src/cli/models.js';
import { checkedAlloyTheory } from '../../../src/documents/alloy-theory.js';
import { Random } from '../../../src/support/random.js';

export const cli = resolve(process.env.OUTDIR ?? 'dist', 'cli.js');
export const wellFormed = ['correct', 'over', 'under', 'both'];

export const scratch = () => {
  const folder = mkdtempSync(join(tmpdir(), 'slotcert-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
};

/** The folders `<model>/<label>` of the corpus. */
export const labelFolders = (corpus, labels) =>
  readdirSync(corpus, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) =>
      readdirSync(join(corpus, name))
        .filter((label) => labels.includes(label))
        .map((label) => join(corpus, name, label)),
    )
    .sort();

export const filesIn = (folders) =>
  folders.flatMap((folder) =>
    readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  );
export const labelOf = (file) => basename(dirname(file));
export const modelOf = (file) => basename(dirname(dirname(file)));

export const load = (file) => loadModel(file, readFileSync(file, 'utf8'), onDisk);

/** The JSON rows of a run of the command line. */
export const rowsOf = (...args) =>
  spawnSync(process.execPath, [cli, ...args, '--json'], { encoding: 'utf8', maxBuffer: 2 ** 30 })
    .stdout.split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** For `node --import`: the process ends by printing its peak memory in KiB, and its CPU time in microseconds. `maxRSS` would start from the parent's size. */
export const reportUsage = `data:text/javascript,import { isMainThread } from 'node:worker_threads'; import { readFileSync } from 'node:fs';
  if (isMainThread) process.on('exit', () => {
    const { userCPUTime, systemCPUTime } = process.resourceUsage();
    const peak = parseInt(readFileSync('/proc/self/status', 'utf8').split('VmHWM:')[1]);
    console.error('peak ' + peak + ' cpu ' + (userCPUTime + systemCPUTime));
  });`;

/** The rows of one process on one thread, each with that process's CPU time and peak memory. */
export function measuredRows(...args) {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', reportUsage, cli, ...args, '--json', '--jobs', '1'],
    { encoding: 'utf8' },
  );
  const [kibibytes, microseconds] = /peak (\d+) cpu (\d+)/.exec(stderr).slice(1).map(Number);
  return stdout
    .trim()
    .split('\n')
    .map((line) => ({ ...JSON.parse(line), mebibytes: kibibytes / 1024, seconds: microseconds / 1e6 }));
}

/** `prove --check correct` as a whole process: its rows, its seconds on the clock, and its peak memory. */
export const timeProve = (...args) =>
  new Promise((resolve) => {
    const start = performance.now();
    const command = ['--import', reportUsage, cli, 'prove', '--check', 'correct', '--json', ...args];
    execFile(process.execPath, command, { maxBuffer: 2 ** 30 }, (_, stdout, stderr) =>
      resolve({
        seconds: (performance.now() - start) / 1000,
        mebibytes: /peak (\d+)/.exec(stderr)[1] / 1024,
        rows: stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      }),
    );
  });

/** The lines `[file, check, the Analyzer's answer]` of a folder's expected.tsv, under "file check". */
export const expectedIn = (folder) =>
  groupBy(
    readFileSync(join(folder, 'expected.tsv'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split('\t')),
    ([file, check]) => `${file} ${check}`,
  );

/** Proved, shown to fail beyond its scope, or proved with unbounded integers. */
export const isSettled = ({ verdict, cause, provedWith }) =>
  verdict === 'proved' || cause === 'scope' || provedWith === 'unbounded';

/** How many of the rows' bundles verify here, away from the prover's process, as `verify --source` would have it. */
export const countVerified = (rows) =>
  rows.filter(({ file, bundle }) => {
    if (bundle === undefined) return false;
    const document = JSON.parse(readFileSync(bundle, 'utf8'));
    const verdict = verify(document, [checkedAlloyTheory()]);
    return (
      verdict.verdict === 'verified' &&
      matchSource(checkedAlloyTheory(), load(file), verdict.statement, document.origin).matches
    );
  }).length;

export const seeded = (seed) => {
  const random = new Random(`${seed}`);
  const below = (n) => random.below(n);
  const shuffled = (items) =>
    items
      .map((item) => [random.next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { below, shuffled, pick: (items) => items[below(items.length)] };
};

/** A submission's text without layout and comments. */
export const essence = (file) =>
  readFileSync(file, 'utf8')
    .replace(/\/\*[^]*?\*\/|(\/\/|--).*/g, '')
    .replace(/\s+/g, '');

export const groupBy = (items, key) => {
  const groups = new Map();
  for (const item of items)
    if (groups.get(key(item))?.push(item) === undefined) groups.set(key(item), [item]);
  return groups;
};

export const count = (n) => n.toLocaleString('en-US');
export const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const table = (head, rows) =>
  console.log(
    `${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`,
  );

/** A protocol that counts needs unbounded integers. */
export const intsOfProtocol = (file) => (/#/.test(readFileSync(file, 'utf8')) ? 'unbounded' : 'modular');
