// The arms on the corpus's pairs whose trees differ. Each distinct submission is run once, and counts
// as often as it occurs.
import { claimsOf } from '../../src/alloy/frontend/claims.js';
import { arms, sameTree } from './support/arms.js';
import {
  count,
  essence,
  filesIn,
  groupBy,
  labelFolders,
  labelOf,
  load,
  percent,
  seeded,
  table,
  wellFormed,
} from './support/harness.js';

const wrongSample = Number(process.env.SAMPLE ?? 3000);
const distinct = [
  ...groupBy(
    filesIn(labelFolders(process.argv[2], wellFormed)),
    (file) => labelOf(file) + essence(file),
  ).values(),
];
const isCorrect = ([file]) => labelOf(file) === 'correct';
const pairs = [
  ...distinct.filter(isCorrect),
  ...seeded(1)
    .shuffled(distinct.filter((files) => !isCorrect(files)))
    .slice(0, wrongSample),
]
  .map((files) => {
    const model = load(files[0]);
    return {
      model,
      command: claimsOf(model, { check: 'correct' })[0],
      weight: files.length,
      correct: isCorrect(files),
    };
  })
  .filter(({ command }) => !sameTree(command));

const weigh = (some) => some.reduce((sum, { weight }) => sum + weight, 0);
const total = weigh(pairs.filter(({ correct }) => correct));
const rows = Object.entries(arms).map(([name, arm]) => {
  const run = (some) => some.filter(({ model, command }) => arm(model, command));
  run(pairs.slice(0, 1000));
  const start = process.cpuUsage();
  const equal = run(pairs);
  const seconds = process.cpuUsage(start).user / 1e6;
  const right = weigh(equal.filter(({ correct }) => correct));
  return [
    name,
    `${count(right)} (${percent(right, total)})`,
    equal.filter(({ correct }) => !correct).length,
    seconds.toFixed(1),
  ];
});
console.log(
  `${count(total)} correct files whose tree differs from the oracle's, and ${count(wrongSample)} distinct wrong ones.\n`,
);
table(['arm', 'correct found equal', 'wrong found equal', 'CPU seconds'], rows);
