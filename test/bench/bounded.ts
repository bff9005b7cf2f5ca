// The checks of a folder that the Analyzer finds to hold, under `--assume-scope steps`: their bundles, and our time and its.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { cli, expectedIn, load, measuredRows, scratch, sum, table } from './support/harness.js';
import { timeAnalyzer } from './support/peer.js';

const folder = process.argv[2];
const out = scratch();
const FLAGS = ['--assume-scope', 'steps'];

const rows = [...expectedIn(folder).values()].flatMap((answers) => {
  if (!answers.some(([, , answer]) => answer === 'holds')) return [];
  const [name, check] = answers[0];
  const file = join(folder, name);
  const numbers = load(file).commands.flatMap((command, i) =>
    command.kind === 'check' && command.name === check ? i : [],
  );
  return measuredRows('prove', file, '--check', check, '--out', join(out, name), ...FLAGS)
    .map((row, i) => ({ ...row, name: `${name} ${check}`, number: numbers[i] }))
    .filter((_, i) => answers[i]?.[2] === 'holds');
});

for (const row of rows.filter(({ bundle }) => bundle)) {
  const start = performance.now();
  const { stdout } = spawnSync(process.execPath, [
    cli,
    'verify',
    row.bundle,
    '--source',
    row.file,
    '--json',
    ...FLAGS,
  ]);
  row.replay = (performance.now() - start) / 1000;
  row.verified = JSON.parse(stdout).verdict === 'verified';
  row.megabytes = statSync(row.bundle).size / 1e6;
}
const bounded = rows.filter(({ verdict, assumes }) => verdict !== 'proved' || assumes);
const { each } = timeAnalyzer(bounded.map(({ file, number }) => [file, number]));
bounded.forEach((row, i) => (row.theirs = each[i]));

const certified = bounded.filter(({ verified }) => verified);
table(
  ['checks', 'bundles', 'no proof at every scope', 'of those, bundles'],
  [[rows.length, rows.filter(({ verified }) => verified).length, bounded.length, certified.length]],
);
if (certified.length > 0) {
  const figures = {
    'MB as written': 'megabytes',
    'prove, s': 'seconds',
    MiB: 'mebibytes',
    'verify, s': 'replay',
    'Analyzer, s': 'theirs',
  };
  table(
    ['', 'median', 'most', 'sum'],
    Object.entries(figures).map(([title, key]) => {
      const values = certified.map((row) => row[key]).sort((a, b) => a - b);
      return [
        title,
        ...[values[values.length >> 1], values.at(-1), sum(values)].map((value) => value.toFixed(2)),
      ];
    }),
  );
}
for (const { name, seconds, stage, uncertified } of bounded.sort((a, b) => b.seconds - a.seconds))
  if (uncertified || seconds > 30) console.log(`${name}: ${uncertified ?? stage}, ${Math.round(seconds)} s`);
if (rows.some(({ bundle, verified }) => bundle && !verified)) process.exitCode = 1;
