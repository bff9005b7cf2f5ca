// The arms on the corpus's pairs whose trees differ. Each distinct submission is run once, and among those found
// equal it counts as often as it occurs. Each arm has a process of its own, so that time and memory are its alone.
// It needs Linux.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { claimsOf } from '../../src/alloy/frontend/claims.js';
import { measures, sameTree } from './support/arms.js';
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
  sum,
  table,
  wellFormed,
} from './support/harness.js';

const claimIn = (file) => {
  const model = load(file);
  return [model, claimsOf(model, { check: 'correct' })[0]];
};

/** Holds one model at a time, and leaves its reading out of the arm's CPU time. */
function runArm(name, files) {
  let microseconds = 0;
  const equal = files.map((file) => {
    const claim = claimIn(file);
    const start = process.cpuUsage();
    const found = measures[name].equal(...claim);
    const { user, system } = process.cpuUsage(start);
    microseconds += user + system;
    return found;
  });
  return { equal, cpu: microseconds / 1e6, mebibytes: peakKibibytes() / 1024 };
}

/** `maxRSS` would start from the parent's size. */
const peakKibibytes = () => Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'utf8'))[1]);

function inOwnProcess(name, files) {
  const start = performance.now();
  const output = execFileSync(process.execPath, [...process.execArgv, process.argv[1], '--arm', name], {
    input: JSON.stringify(files),
  });
  return { ...JSON.parse(output), wall: (performance.now() - start) / 1000 };
}

function pairsOf(corpus) {
  const distinct = [
    ...groupBy(filesIn(labelFolders(corpus, wellFormed)), (file) => labelOf(file) + essence(file)).values(),
  ].map(([file, ...same]) => ({ file, weight: 1 + same.length, correct: labelOf(file) === 'correct' }));
  const wrong = seeded(1).shuffled(distinct.filter(({ correct }) => !correct));
  return [
    ...distinct.filter(({ correct }) => correct),
    ...wrong.slice(0, Number(process.env.SAMPLE ?? 3000)),
  ].filter(({ file }) => !sameTree(claimIn(file)[1]));
}

function report(pairs) {
  const files = pairs.map(({ file }) => file);
  const weigh = (some) => sum(some.filter(({ correct }) => correct).map(({ weight }) => weight));
  const wrong = (some) => some.filter(({ correct }) => !correct).length;
  const means = new Map();
  const meanSize = (size) => {
    if (!means.has(size)) {
      const sizes = files.flatMap((file) => size(...claimIn(file)) ?? []);
      means.set(size, sum(sizes) / sizes.length);
    }
    return means.get(size);
  };
  const rows = Object.entries(measures).map(([name, { size }]) => {
    const { equal, wall, cpu, mebibytes } = inOwnProcess(name, files);
    const found = pairs.filter((_, i) => equal[i]);
    return [
      name,
      `${count(weigh(found))} (${percent(weigh(found), weigh(pairs))})`,
      wrong(found),
      wall.toFixed(1),
      cpu.toFixed(1),
      Math.round(mebibytes),
      meanSize(size).toFixed(1),
    ];
  });
  console.log(
    `${count(pairs.length)} distinct pairs whose trees differ: ${count(wrong(pairs))} wrong answers, and ` +
      `${count(pairs.length - wrong(pairs))} correct ones that stand for ${count(weigh(pairs))} files.\n`,
  );
  table(
    [
      'arm',
      'correct found equal',
      'wrong found equal',
      'wall, s',
      'engine CPU, s',
      'peak MiB',
      'nodes a pair',
    ],
    rows,
  );
}

if (process.argv[2] === '--arm')
  console.log(JSON.stringify(runArm(process.argv[3], JSON.parse(readFileSync(0, 'utf8')))));
else report(pairsOf(process.argv[2]));
