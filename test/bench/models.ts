// A folder of models with an expected.tsv (file, check, holds or counterexample): our verdicts against those.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { countVerified, groupBy, rowsOf, scratch, table } from './support/harness.js';

const folder = process.argv[2];
const expected = groupBy(
  readFileSync(join(folder, 'expected.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split('\t')),
  ([file, check]) => `${file} ${check}`,
);
// A name stands once for each scope at which it is checked, in the order of the file.
const rows = rowsOf('prove', folder, '--out', scratch()).map((row) => ({
  ...row,
  analyzer: expected.get(`${relative(folder, row.file)} ${row.claim}`)?.shift()?.[2] ?? 'not listed',
}));
const verdicts = ['proved', 'refuted', 'unknown', 'error'];
table(
  ['the Analyzer', ...verdicts],
  [...groupBy(rows, ({ analyzer }) => analyzer)].map(([answer, some]) => [
    answer,
    ...verdicts.map((verdict) => some.filter((row) => row.verdict === verdict).length),
  ]),
);
console.log(`${countVerified(rows)} bundles verify with their source.`);
console.log(
  `Unknown: ${[
    ...groupBy(
      rows.filter(({ cause }) => cause),
      ({ cause }) => cause,
    ),
  ]
    .map(([cause, some]) => `${some.length} ${cause}`)
    .join(', ')}.`,
);
if (rows.some(({ analyzer, verdict }) => analyzer === 'counterexample' && verdict === 'proved'))
  process.exitCode = 1;
