// FOLDER has protocols in `stated/`, each with an inductive `check invariant`, and the same obligations in `smt/`.
// Each tool has a process for each protocol. Ours reads the model, proves it, writes the bundle and replays it.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { countVerified, measuredRows, scratch, sum, table } from './support/harness.js';

const folder = process.argv[2];
const out = scratch();
const LIMIT = 30;

/** Seconds of CPU, or none if it does not answer `unsat` throughout, within the limit. */
function timeZ3(file) {
  const { stdout, stderr } = spawnSync('bash', ['-c', `TIMEFORMAT='%U %S'; time z3 -T:${LIMIT} "$0"`, file], {
    encoding: 'utf8',
  });
  if (/not found/.test(stderr)) throw new Error('this benchmark needs z3 on the path');
  return /^(unsat\n)+$/.test(stdout) ? sum(stderr.trim().split(' ').map(Number)) : undefined;
}

const rows = readdirSync(join(folder, 'stated')).map((file) => {
  const name = file.replace(/\.als$/, '');
  const [row] = measuredRows('prove', join(folder, 'stated', file), '--check', 'invariant', '--out', out);
  return { ...row, name, z3: timeZ3(join(folder, 'smt', `${name}.smt2`)) };
});

table(
  ['protocol', 'verdict', 'CPU', 'Z3', 'ratio', 'MiB', 'bundle kB'],
  rows.map(({ name, verdict, seconds, z3, mebibytes, bundle }) => [
    name,
    verdict,
    seconds.toFixed(2),
    z3?.toFixed(2) ?? `over ${LIMIT}`,
    z3 ? (seconds / z3).toFixed(1) : '',
    Math.round(mebibytes),
    bundle ? Math.round(statSync(bundle).size / 1000) : '',
  ]),
);
const both = rows.filter(({ z3 }) => z3 !== undefined);
const [ours, theirs] = ['seconds', 'z3'].map((key) => sum(both.map((row) => row[key])));
const slow = both.filter(({ seconds, z3 }) => seconds > 10 * z3 + 1).map(({ name }) => name);
console.log(`${countVerified(rows)} bundles verify with their source.`);
console.log(
  `On the ${both.length} that Z3 finishes: ${ours.toFixed(1)} s against ${theirs.toFixed(1)} s, or ${(ours / theirs).toFixed(2)} times.`,
);
console.log(`Over ten times Z3's time plus a second: ${slow.join(', ') || 'none'}.`);
