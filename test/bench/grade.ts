// Measures `grade` with the built command line: certified repairs, and CPU time against `prove`.
//   tsx test/bench/grade.ts FOLDER [--sample N] [--model NAME] [--only repairs|time]
// FOLDER is the Alloy4Fun corpus, laid out as <model>/<label>/<file>.als.
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { expandPaths } from '../../src/cli/paths.js';
import { CLI, folderWith } from '../cli/folder.js';

const SEED = 6;
// The CPU time of all threads, which other work on the machine hardly changes.
const METER = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())));`;

function run(...args) {
  const argv = ['--import', METER, CLI, ...args, '--json', '--jobs', '1'];
  const { stdout, stderr } = spawnSync(process.execPath, argv, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  const { user, system } = JSON.parse(stderr.trim().split('\n').at(-1));
  const lines = stdout.split('\n').filter(Boolean);
  return { rows: lines.map((line) => JSON.parse(line)), seconds: Number(((user + system) / 1e6).toFixed(1)) };
}

const labelOf = (file) => basename(dirname(file));
const filesIn = (folder) => expandPaths([folder], '.als').map(({ file }) => file);
const count = (rows, test) => rows.filter(test).length;

/** A seeded sample of the files, copied to a folder of its own. */
function sampleOf(files, size) {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: files.length });
  const chosen = [...files.keys()].sort((a, b) => draws[a] - draws[b]).slice(0, size);
  const folder = folderWith({});
  for (const i of chosen) copyFileSync(files[i], join(folder, `${i}.als`));
  return folder;
}

function repairs(folder, size) {
  const wrong = filesIn(folder).filter((file) => ['over', 'under', 'both'].includes(labelOf(file)));
  const out = folderWith({});
  const { rows, seconds } = run('grade', sampleOf(wrong, size), '--repairs', '--out', out);
  const modelOf = ({ file }) => basename(dirname(dirname(wrong[parseInt(basename(file))])));
  const tally = (model, own) => ({
    model,
    wrong: own.length,
    oneEdit: count(own, ({ repair }) => repair?.edits === 1),
    twoEdits: count(own, ({ repair }) => repair?.edits === 2),
    percent: Number(((100 * count(own, ({ repair }) => repair)) / own.length).toFixed(1)),
  });
  const models = [...new Set(rows.map(modelOf))].sort();
  console.table([
    ...models.map((model) =>
      tally(
        model,
        rows.filter((row) => modelOf(row) === model),
      ),
    ),
    tally('all', rows),
  ]);
  console.table([
    {
      seconds,
      repairs: count(rows, ({ repair }) => repair),
      provedAgain: count(run('prove', out, '--check', 'correct').rows, ({ verdict }) => verdict === 'proved'),
      bundlesVerified: count(run('verify', out).rows, ({ verdict }) => verdict === 'verified'),
    },
  ]);
}

function time(folder) {
  const files = filesIn(folder);
  const tenth = run('grade', sampleOf(files, Math.round(files.length / 10)));
  const graded = run('grade', folder);
  const proved = run('prove', folder, '--check', 'correct');
  const kinds = { over: 'overconstrained', under: 'underconstrained', both: 'both' };
  const wrong = graded.rows.filter(({ file }) => labelOf(file) in kinds);
  console.table({
    files: files.length,
    proveSeconds: proved.seconds,
    gradeSeconds: graded.seconds,
    tenthSeconds: tenth.seconds,
    gradeToProve: Number((graded.seconds / proved.seconds).toFixed(2)),
    wholeToTenth: Number((graded.seconds / tenth.seconds).toFixed(2)),
    sameVerdictAsProve: count(graded.rows, ({ verdict }, i) => verdict === proved.rows[i].verdict),
    labelledWrong: wrong.length,
    kindAsLabelled: count(wrong, ({ file, kind }) => kind === kinds[labelOf(file)]),
    groups: new Set(graded.rows.flatMap(({ group }) => group ?? [])).size,
    clusters: new Set(graded.rows.flatMap(({ cluster }) => cluster ?? [])).size,
  });
}

export function main(folder, { sample = 1000, model = 'socialMedia', only = '' } = {}) {
  if (only !== 'time') repairs(folder, Number(sample));
  if (only !== 'repairs') time(join(folder, model));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { sample: text, model: text, only: text },
  });
  main(positionals[0], values);
}
