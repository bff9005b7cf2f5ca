// A folder of models with an expected.tsv (file, check, the Analyzer's answer): our verdicts against those.
// Each check has a process of its own, so that its time and memory are its own.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  countVerified,
  expectedIn,
  groupBy,
  isSettled,
  load,
  percent,
  measuredRows,
  scratch,
  table,
} from './support/harness.js';

const folder = process.argv[2];
const expected = expectedIn(folder);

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
// A name stands once for each scope at which it is checked, in the order of the file.
const prove = (file, check) =>
  measuredRows('prove', join(folder, file), '--check', check, '--out', join(out, file)).map((row) => ({
    ...row,
    name: `${file} ${check}`,
    analyzer: expected.get(`${file} ${check}`)?.shift()?.[2] ?? 'not listed',
  }));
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
