// `prove` beside the Analyzer on distinct submissions: a new process on each side for each row, start-up included.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { task } from '../../src/cli/commands/prove.js';
import { runTask } from '../../src/cli/task.js';
import { mixtures } from './support/harder.js';
import {
  count,
  essence,
  filesIn,
  groupBy,
  labelFolders,
  labelOf,
  load,
  median,
  modelOf,
  percent,
  scratch,
  seeded,
  sum,
  table,
  timeProve,
  wellFormed,
} from './support/harness.js';
import { timeAnalyzer } from './support/peer.js';

const HARDER = 600;
const work = scratch();
const all = filesIn(labelFolders(process.argv[2], wellFormed));
const distinct = [...groupBy(all, (file) => modelOf(file) + essence(file)).values()].map(([file]) => file);

/** A folder with a file for each item, in their order. */
function folderOf(name, items, write) {
  const folder = join(work, name);
  mkdirSync(folder);
  items.forEach((item, i) => write(item, join(folder, `${String(i).padStart(6, '0')}.als`)));
  return folder;
}

async function race(name, folder) {
  const files = filesIn([folder]);
  const numberOf = (file) => load(file).commands.findIndex(({ name }) => name === 'correct');
  // Our runs are short enough to fall wholly into a slow spell of the machine, so they stand around the Analyzer's.
  const ours = () => timeProve(folder, '--jobs', '1');
  const first = await ours();
  const theirs = timeAnalyzer(files.map((file) => [file, numberOf(file)])).seconds;
  const seconds = median([first, await ours(), await ours()].map((run) => run.seconds));
  const { rows } = first;
  if (rows.length !== files.length || rows.some(({ verdict }) => verdict === 'error'))
    throw new Error(`some files of ${name} have no verdict`);
  const unknown = rows.filter(({ verdict }) => verdict === 'unknown').length;
  return { name, files: files.length, unknown, ours: seconds, theirs };
}

const results = [];
const shuffled = seeded(1).shuffled(distinct);
for (const [name, files] of [...groupBy(shuffled, modelOf)].sort(([a], [b]) => (a < b ? -1 : 1)))
  results.push(await race(name, folderOf(name, files, copyFileSync)));
const total = (key) => [key, sum(results.map((result) => result[key]))];
results.push({
  name: 'all, summed',
  ...Object.fromEntries(['files', 'unknown', 'ours', 'theirs'].map(total)),
});
const correct = shuffled.filter((file) => labelOf(file) === 'correct');
results.push(await race('`correct` alone', folderOf('correct', correct, copyFileSync)));
for (const [name, mix] of Object.entries(mixtures)) {
  const texts = shuffled
    .slice(0, HARDER)
    .flatMap((file) => mix(readFileSync(file, 'utf8'), load(file)) ?? []);
  results.push(
    await race(
      `with ${name}`,
      folderOf(name, texts, (text, path) => writeFileSync(path, text)),
    ),
  );
}

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}.\n`);
table(
  ['submissions', 'files', 'unknown', 'slotcert, s', 'Analyzer, s', 'ratio'],
  results.map(({ name, files, unknown, ours, theirs }) => [
    name,
    count(files),
    unknown,
    ...[ours, theirs, theirs / ours].map((figure) => figure.toFixed(1)),
  ]),
);

const timings = [];
for (const file of distinct) {
  const start = performance.now();
  let line;
  const options = { check: ['correct'], json: true, ints: 'modular', root: '.' };
  await runTask(task, { file, named: true }, options, ({ outcomes }) => (line ??= outcomes?.[0]?.line));
  timings.push({ milliseconds: performance.now() - start, verdict: JSON.parse(line).verdict });
}
const timesOf = (some) => some.map(({ milliseconds }) => milliseconds);
table(
  ['outcome', 'files', 'median, ms', 'slowest, ms', 'share of the time'],
  [...groupBy(timings, ({ verdict }) => verdict)].map(([verdict, some]) => [
    verdict,
    percent(some.length, timings.length),
    median(timesOf(some)).toFixed(1),
    Math.max(...timesOf(some)).toFixed(0),
    percent(sum(timesOf(some)), sum(timesOf(timings))),
  ]),
);
