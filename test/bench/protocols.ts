// A folder of protocols, each with `check safety`, in the subfolders that it has.
// Each has a process of its own, so that its time and memory are its own.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Refuter } from '../../src/alloy/refute/refute.js';
import {
  countVerified,
  groupBy,
  intsOfProtocol,
  load,
  measuredRows,
  median,
  scratch,
  table,
} from './support/harness.js';

const folder = process.argv[2];
const out = scratch();

/** Whether the command, with one state fewer allowed, has no counterexample. */
function isShortest({ file, counterexample: { instance } }, ints) {
  const model = load(file);
  const command = model.commands.find(({ name }) => name === 'safety');
  if (!instance.trace) return undefined;
  const maxSteps = instance.trace.states.length - 1;
  const refuter = new Refuter(model, { ...command, scope: { ...command.scope, maxSteps } }, { ints });
  return maxSteps === 0 || (!(refuter.begin() ?? refuter.finish()) && refuter.searched.complete);
}

const rows = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.als'))
  .sort()
  .map((name) => {
    const file = join(folder, name);
    const ints = intsOfProtocol(file);
    const [row] = measuredRows('prove', file, '--check', 'safety', '--ints', ints, '--out', join(out, name));
    return { ...row, name, shortest: row.verdict === 'refuted' && isShortest(row, ints) };
  });

const having = (some, verdict) => some.filter((row) => row.verdict === verdict).length;
const most = (some, key) => Math.max(...some.map((row) => row[key]));
table(
  ['folder', 'models', 'proved', 'refuted', 'median CPU', 'most CPU', 'most memory'],
  [...groupBy(rows, ({ name }) => dirname(name))].map(([name, some]) => [
    name,
    some.length,
    having(some, 'proved'),
    having(some, 'refuted'),
    `${median(some.map(({ seconds }) => seconds)).toFixed(1)} s`,
    `${most(some, 'seconds').toFixed(1)} s`,
    `${Math.round(most(some, 'mebibytes'))} MiB`,
  ]),
);
console.log(`${countVerified(rows)} bundles verify with their source.`);
const refuted = rows.filter(({ verdict }) => verdict === 'refuted');
const [shortest, fixed] = [true, undefined].map(
  (value) => refuted.filter((row) => row.shortest === value).length,
);
console.log(
  `Of ${refuted.length} traces, ${shortest} are shortest, and ${fixed} have the states that their command fixes.`,
);
for (const { name, verdict } of rows) if (verdict === 'unknown') console.log(`${name} is unknown.`);
