// The whole corpus through the command line, by model and label, with every bundle replayed against its source.
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { claimsOf } from '../../src/alloy/frontend/claims.js';
import { sameTree } from './support/arms.js';
import {
  count,
  countVerified,
  groupBy,
  isSettled,
  labelFolders,
  labelOf,
  load,
  median,
  modelOf,
  percent,
  rowsOf,
  scratch,
  table,
  wellFormed,
} from './support/harness.js';

const corpus = process.argv[2];
const out = join(scratch(), 'bundles');
const withVerdict = (rows, verdict) => rows.filter((row) => row.verdict === verdict);

const prove = (labels, ...flags) => {
  const rows = rowsOf('prove', ...labelFolders(corpus, labels), '--check', 'correct', '--out', out, ...flags);
  const proved = withVerdict(rows, 'proved');
  const verified = countVerified(proved);
  const sizes = proved.map(({ bundle }) => statSync(bundle).size);
  const stages = [...groupBy(proved, ({ stage }) => stage)].map(
    ([stage, some]) => `${count(some.length)} by ${stage}`,
  );
  console.log(
    `prove ${flags.join(' ')}: ${count(proved.length)} bundles (${stages.join(', ')}); ${count(verified)} verify with their source.`,
  );
  console.log(
    `Median size ${count(median(sizes))} bytes, largest ${count(sizes.reduce((a, b) => Math.max(a, b)))}.\n`,
  );
  if (verified < proved.length || proved.some(({ file }) => labelOf(file) !== 'correct'))
    process.exitCode = 1;
  rmSync(out, { recursive: true });
  return rows;
};

const usual = prove(wellFormed);
const rewriting = prove(['correct'], '--rewrite-only');
const unbounded = prove(['correct'], '--ints', 'unbounded');
const correct = usual.filter(({ file }) => labelOf(file) === 'correct');
const wrong = usual.filter(({ file }) => labelOf(file) !== 'correct');
const byPaper = rewriting.map((row) => (row.stage === 'rewriting' ? row : { ...row, verdict: 'unknown' }));

const line = (name, within) => {
  const [right, others, ...variants] = [correct, wrong, unbounded, rewriting, byPaper].map((rows) =>
    rows.filter(within),
  );
  const shares = [right, ...variants].map((rows) => percent(withVerdict(rows, 'proved').length, rows.length));
  return [
    name,
    count(right.length),
    percent(right.filter(isSettled).length, right.length),
    ...shares,
    count(others.length),
    count(withVerdict(others, 'refuted').length),
    withVerdict(others, 'proved').length,
  ];
};
const different = new Set(
  correct.map(({ file }) => file).filter((file) => !sameTree(claimsOf(load(file), { check: 'correct' })[0])),
);
table(
  [
    'model',
    'correct',
    'settled',
    'proved',
    '`--ints unbounded`',
    '`--rewrite-only`',
    'its stage `rewriting`',
    'wrong',
    'refuted',
    'proved',
  ],
  [
    ...[...new Set(usual.map(({ file }) => modelOf(file)))].map((model) =>
      line(model, ({ file }) => modelOf(file) === model),
    ),
    line('all', () => true),
    line("tree differs from the oracle's", ({ file }) => different.has(file) || labelOf(file) !== 'correct'),
  ],
);
const verdicts = ['proved', 'refuted', 'unknown', 'error'];
table(
  ['label', ...verdicts],
  [...groupBy(usual, ({ file }) => labelOf(file))].map(([label, rows]) => [
    label,
    ...verdicts.map((verdict) => count(withVerdict(rows, verdict).length)),
  ]),
);

const causes = new Set([...correct, ...unbounded].flatMap(({ cause }) => cause ?? []));
table(
  ['cause', 'unknown', '`--ints unbounded`', 'most in'],
  [...causes].map((cause) => {
    const [here, there] = [correct, unbounded].map((rows) => rows.filter((row) => row.cause === cause));
    const exercises = [
      ...groupBy([...here, ...there], ({ file }) => `${modelOf(file)} ${/_([^_]*)\.als$/.exec(file)?.[1]}`),
    ];
    return [
      cause,
      here.length,
      there.length,
      exercises
        .sort(([, a], [, b]) => b.length - a.length)
        .slice(0, 3)
        .map(([name]) => name)
        .join(', '),
    ];
  }),
);
