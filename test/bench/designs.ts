// The checks of a folder with an expected.tsv that the Analyzer finishes: our time and its, each side in one process.
import { join } from 'node:path';
import { settle } from '../../src/alloy/prove/settle.js';
import {
  expectedIn,
  groupBy,
  intsOfProtocol,
  isSettled,
  load,
  median,
  sum,
  table,
} from './support/harness.js';
import { timeAnalyzer } from './support/peer.js';

const folder = process.argv[2];
const expected = expectedIn(folder);
const rows = [];
for (const name of new Set([...expected.values()].map(([[file]]) => file))) {
  const file = join(folder, name);
  const options = { ints: /^(bare|stated|broken)\//.test(name) ? intsOfProtocol(file) : 'modular' };
  let start = performance.now();
  const model = load(file);
  model.commands.forEach((command, number) => {
    const answer = command.kind === 'check' && expected.get(`${name} ${command.name}`)?.shift()?.[2];
    if (answer !== 'holds' && answer !== 'counterexample') return;
    // SAT4J cannot search traces of any length.
    if (command.scope.maxSteps === Infinity) return;
    const { decision } = settle(model, command, options);
    const { verdict } = decision;
    const outcome =
      verdict !== 'unknown' ? 'decided' : isSettled(decision) ? 'unknown, with a reason shown' : verdict;
    rows.push({
      file,
      number,
      outcome,
      name: `${name} ${command.name}`,
      ours: (performance.now() - start) / 1000,
    });
    start = performance.now();
  });
}
const { each } = timeAnalyzer(rows.map(({ file, number }) => [file, number]));
rows.forEach((row, i) => (row.theirs = each[i]));

table(
  ['outcome', 'checks', 'slotcert, s', 'Analyzer, s', 'our median, ms', 'its median, ms'],
  [...groupBy(rows, ({ outcome }) => outcome)].map(([outcome, some]) => {
    const sides = ['ours', 'theirs'].map((side) => some.map((row) => row[side]));
    return [
      outcome,
      some.length,
      ...sides.map((times) => sum(times).toFixed(2)),
      ...sides.map((times) => (1000 * median(times)).toFixed(0)),
    ];
  }),
);
const decided = rows.filter(({ outcome }) => outcome === 'decided');
for (const { name, ours, theirs } of decided.sort((a, b) => b.ours - a.ours).slice(0, 5))
  console.log(`${name} takes ${ours.toFixed(2)} s, against ${theirs.toFixed(2)} s.`);
