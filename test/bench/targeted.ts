// The 5,500 targeted pairs: what each arm recognises, then all of them through `prove --rewrite-only`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel } from '../../src/alloy/frontend/load.js';
import { arms, sameTree } from './support/arms.js';
import { count, countVerified, groupBy, rowsOf, scratch, table } from './support/harness.js';
import { targetedPairs } from './support/pairs.js';

const pairs = targetedPairs(Number(process.env.PAIRS ?? 500));
const folder = scratch();
mkdirSync(join(folder, 'pairs'));

const results = pairs.map(({ family, text }, i) => {
  writeFileSync(join(folder, 'pairs', `${i}.als`), text);
  const model = loadModel('pair.als', text);
  const [command] = model.commands;
  return {
    family,
    different: !sameTree(command),
    found: Object.values(arms).map((arm) => arm(model, command)),
  };
});
const row = (name, group) => [
  name,
  ...Object.keys(arms).map((_, i) => count(group.filter(({ found }) => found[i]).length)),
];
table(
  ['family', ...Object.keys(arms)],
  [...[...groupBy(results, ({ family }) => family)].map((group) => row(...group)), row('all', results)],
);

const rows = rowsOf('prove', join(folder, 'pairs'), '--rewrite-only', '--out', join(folder, 'bundles'));
const verified = countVerified(rows);
console.log(
  `${count(results.filter(({ different }) => different).length)} of ${count(pairs.length)} pairs have different trees.`,
);
console.log(
  `${count(rows.filter(({ verdict }) => verdict === 'proved').length)} are proved by rewriting; ${count(verified)} bundles verify with their source.`,
);
if (verified < pairs.length) process.exitCode = 1;
