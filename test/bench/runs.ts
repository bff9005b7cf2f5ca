// The `run` commands of a folder's models that the Analyzer finishes: whether we agree, and our time and its.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { instancesOf } from '../../src/alloy/refute/instances.js';
import { Analyzer } from '../conformance/analyzer.js';
import { load, sum, table } from './support/harness.js';
import { timeAnalyzer } from './support/peer.js';

const folder = process.argv[2];
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.als'))
  .sort();
const analyzer = new Analyzer();
const rows = [];
for (const file of files.map((name) => join(folder, name))) {
  for (const [number, { kind }] of load(file).commands.entries()) {
    const outcome = kind === 'run' && (await analyzer.outcomeAt(file, number));
    if (outcome === 'holds' || outcome === 'counterexample') rows.push({ file, number, outcome });
  }
}
analyzer.close();

let [model, loaded] = [undefined, undefined];
for (const row of rows) {
  const start = performance.now();
  if (loaded !== row.file) [model, loaded] = [load(row.file), row.file];
  const command = model.commands[row.number];
  Object.assign(row, { name: command.name, verdict: instancesOf(model, command, {}).verdict });
  row.ours = (performance.now() - start) / 1000;
}
const { each } = timeAnalyzer(rows.map(({ file, number }) => [file, number]));
rows.forEach((row, i) => (row.theirs = each[i]));

const apart = rows.filter(
  ({ outcome, verdict }) => verdict !== (outcome === 'holds' ? 'no-instance' : 'instance'),
);
table(
  ['runs', 'agreed', 'slotcert, s', 'Analyzer, s'],
  [
    [
      rows.length,
      rows.length - apart.length,
      ...['ours', 'theirs'].map((side) => sum(rows.map((row) => row[side])).toFixed(1)),
    ],
  ],
);
for (const { file, name, verdict, outcome } of apart)
  console.log(`${file} ${name}: ${verdict}, and the Analyzer says ${outcome}`);
for (const { file, name, ours, theirs } of rows.sort((a, b) => b.ours - a.ours).slice(0, 5))
  console.log(`${file} ${name} takes ${ours.toFixed(2)} s, against ${theirs.toFixed(2)} s.`);
if (apart.length > 0) process.exitCode = 1;
