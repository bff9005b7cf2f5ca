// The prover's speed and memory, each figure a ratio within this run. Set ALLOY_JAR to time the Analyzer too.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { claimsOf, decide, Prover } from '../../src/alloy/prove/decide.js';
import { problemOf } from '../../src/alloy/prove/problem.js';
import { proveByRewriting } from '../../src/alloy/prove/rewriting/saturation.js';
import {
  cli,
  count,
  essence,
  filesIn,
  groupBy,
  labelFolders,
  labelOf,
  load,
  median,
  reportUsage,
  scratch,
  seeded,
  table,
  wellFormed,
} from './support/harness.js';

const corpus = process.argv[2];
const work = scratch();
const folders = labelFolders(corpus, wellFormed);
const distinct = seeded(1).shuffled([...groupBy(filesIn(folders), essence).values()].map(([file]) => file));
const size = Number(process.env.SAMPLE ?? 4500);
const samples = {
  mixed: distinct.slice(0, size),
  correct: distinct.filter((file) => labelOf(file) === 'correct').slice(0, size / 3),
};
const assumedPeerSeconds = 0.02;

for (const [name, files] of Object.entries(samples)) {
  mkdirSync(join(work, name));
  files.forEach((file, i) => copyFileSync(file, join(work, name, `${i}.als`)));
}

/** A whole process, start-up and warm-up included. */
const prove = (...args) => {
  const start = performance.now();
  const { stderr } = spawnSync(
    process.execPath,
    ['--import', reportUsage, cli, 'prove', '--check', 'correct', '--json', ...args],
    {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024,
  };
};

const peerSeconds = () => {
  const sets = [distinct.slice(-1000), samples.mixed, samples.correct];
  if (!process.env.ALLOY_JAR) return sets.slice(1).map((files) => files.length * assumedPeerSeconds);
  const lists = sets.map((files, i) => {
    writeFileSync(join(work, `${i}.txt`), files.join('\n'));
    return join(work, `${i}.txt`);
  });
  const { stdout } = spawnSync(
    'java',
    [
      '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
      '-cp',
      process.env.ALLOY_JAR,
      'test/bench/Peer.java',
      ...lists,
    ],
    {
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
    },
  );
  return [...stdout.matchAll(/^seconds (.*)$/gm)].map((match) => Number(match[1]));
};

const claimIn = (file) => {
  const model = load(file);
  return [model, claimsOf(model, { check: 'correct' })[0]];
};

const cpuSeconds = (items, run) => {
  items.slice(0, 500).forEach(run);
  const start = process.cpuUsage();
  items.forEach(run);
  return process.cpuUsage(start).user / 1e6;
};

const rows = [];
const row = (figure, ratio, detail) => rows.push([figure, ratio.toFixed(2), detail]);

const peer = peerSeconds();
const alone = Object.keys(samples).map((name, i) => {
  const { seconds } = prove(join(work, name), '--jobs', '1');
  const each = (total) => `${((1000 * total) / samples[name].length).toFixed(2)} ms`;
  const theirs = `${each(peer[i])}${process.env.ALLOY_JAR ? '' : ' (assumed)'}`;
  row(
    `files a second against the Analyzer, ${name}`,
    peer[i] / seconds,
    `${count(samples[name].length)} files: ${each(seconds)} against ${theirs}`,
  );
  return seconds;
});
const paired = prove(join(work, 'mixed'), '--jobs', '2').seconds;
row(
  '--jobs 2 against --jobs 1, the mixed sample',
  alone[0] / paired,
  `${paired.toFixed(1)} s against ${alone[0].toFixed(1)} s`,
);

const claims = samples.correct.map(claimIn);
const bare = cpuSeconds(claims, (claim) =>
  ['paper', 'unfolding'].some((effort) => proveByRewriting(problemOf(...claim, 'modular'), effort)),
);
const certified = cpuSeconds(claims, (claim) =>
  ['paper', 'unfolding'].some((effort) => new Prover(...claim, {}).byRewriting(effort)),
);
row(
  'CPU of rewriting with writing and replay against without',
  certified / bare,
  `${certified.toFixed(1)} s against ${bare.toFixed(1)} s`,
);

const timed = (file) => {
  const start = performance.now();
  const { bundle } = decide(...claimIn(file));
  return { file, milliseconds: performance.now() - start, bytes: bundle?.length };
};
const times = samples.mixed.map(timed);
const mean = times.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / times.length;
const slowest = times.reduce((a, b) => (b.milliseconds > a.milliseconds ? b : a));
row(
  'slowest file against the mean, warm',
  slowest.milliseconds / mean,
  `${slowest.milliseconds.toFixed(0)} ms against ${mean.toFixed(2)} ms`,
);
rows.push([
  'median bundle of a distinct submission',
  `${count(median(times.flatMap(({ bytes }) => bytes ?? [])))} bytes`,
  '',
]);

if (process.env.WHOLE !== '0') {
  const [tenth, whole, wholeAlone] = [['--shard', '1/10'], [], ['--jobs', '1']].map((flags) =>
    prove(...folders, ...flags),
  );
  row(
    'peak memory, the corpus against a tenth',
    whole.mebibytes / tenth.mebibytes,
    `${whole.mebibytes.toFixed(0)} MiB against ${tenth.mebibytes.toFixed(0)} MiB`,
  );
  row(
    'all cores against --jobs 1, the corpus',
    wholeAlone.seconds / whole.seconds,
    `${whole.seconds.toFixed(0)} s against ${wholeAlone.seconds.toFixed(0)} s`,
  );
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}.\n`);
table(['figure', 'measured', 'from'], rows);
