// A folder of models with an expected.tsv (file, check, the Analyzer's answer): our verdicts against those.
// Each check has a process of its own, so that its time and memory are its own.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  cli,
  countVerified,
  groupBy,
  isSettled,
  load,
  percent,
  reportUsage,
  scratch,
  table,
} from './support/harness.js';

const folder = process.argv[2];
const expected = groupBy(
  readFileSync(join(folder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t')),
  ([file, check]) => `${file} ${check}`,
);

const checksOf = (file) => {
  try {
    return new Set(
      load(join(folder, file)).commands.flatMap(({ kind, name }) => (kind === 'check' ? name : [])),
    );
  } catch (error) {
    console.log(`${file} does not load: ${error.message}`);
    return [];
  }
};

const out = scratch();
const prove = (file, check) => {
  const args = [
    'prove',
    join(folder, file),
    '--check',
    check,
    '--json',
    '--jobs',
    '1',
    '--out',
    join(out, file),
  ];
  const { stdout, stderr } = spawnSync(process.execPath, ['--import', reportUsage, cli, ...args], {
    encoding: 'utf8',
  });
  const [kibibytes, microseconds] = /peak (\d+) cpu (\d+)/.exec(stderr).slice(1).map(Number);
  // A name stands once for each scope at which it is checked, in the order of the file.
  return stdout
    .trim()
    .split('\n')
    .map((line) => ({
      ...JSON.parse(line),
      name: `${file} ${check}`,
      analyzer: expected.get(`${file} ${check}`)?.shift()?.[2] ?? 'not listed',
      mebibytes: kibibytes / 1024,
      seconds: microseconds / 1e6,
    }));
};
const rows = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.als'))
  .sort()
  .flatMap((file) => [...checksOf(file)].flatMap((check) => prove(file, check)));

const columns = {
  checks: () => true,
  proved: ({ verdict }) => verdict === 'proved',
  'fails beyond scope': ({ cause }) => cause === 'scope',
  'proved unbounded': ({ provedWith }) => provedWith === 'unbounded',
  settled: isSettled,
  refuted: ({ verdict }) => verdict === 'refuted',
  'other unknown': (row) => row.verdict === 'unknown' && !isSettled(row),
  error: ({ verdict }) => verdict === 'error',
};
table(
  ['the Analyzer', ...Object.keys(columns)],
  [...groupBy(rows, ({ analyzer }) => analyzer)].map(([answer, some]) => [
    answer,
    ...Object.values(columns).map((counts) => some.filter(counts).length),
  ]),
);
console.log(`${countVerified(rows)} bundles verify with their source.`);

const unknown = rows.filter(({ verdict }) => verdict === 'unknown');
const causes = [...groupBy(unknown, ({ cause }) => cause)].map(([cause, some]) => `${some.length} ${cause}`);
console.log(`Unknown: ${causes.join(', ') || 'none'}.`);

const isFinished = ({ analyzer }) => analyzer === 'holds' || analyzer === 'counterexample';
const finished = unknown.filter(isFinished);
const short = finished.filter(({ searched }) => !searched.complete);
const searched = finished.length - short.length;
console.log(
  `Of ${finished.length} unknown that the Analyzer finished, ${searched} searched the command's whole scope (${percent(searched, finished.length || 1)}).`,
);
for (const { name, reason } of short) console.log(`  ${name}: ${reason.split('; ').at(-1)}`);

for (const [key, unit] of [
  ['seconds', 's of CPU'],
  ['mebibytes', 'MiB'],
]) {
  const most = rows.reduce((a, b) => (a[key] < b[key] ? b : a));
  console.log(`At most ${Math.round(most[key])} ${unit}, for ${most.name}.`);
}

const missed = rows.filter(({ analyzer, verdict }) => analyzer === 'counterexample' && verdict !== 'refuted');
for (const { name, verdict } of missed) console.log(`${name} has a counterexample, and is ${verdict}.`);
if (missed.length > 0) process.exitCode = 1;
