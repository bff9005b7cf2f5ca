// What a second core gains on the whole corpus, as a thread and as a process, and the peak memory.
import { labelFolders, median, table, timeProve, wellFormed } from './support/harness.js';

const folders = labelFolders(process.argv[2], wellFormed);
const inTwoProcesses = async () => {
  const halves = await Promise.all(
    ['1/2', '2/2'].map((shard) => timeProve(...folders, '--jobs', '1', '--shard', shard)),
  );
  return {
    seconds: Math.max(...halves.map(({ seconds }) => seconds)),
    mebibytes: halves[0].mebibytes + halves[1].mebibytes,
  };
};

// The three take turns, so that all meet the same load.
const rounds = [];
while (rounds.length < 3) {
  const { rows: one, ...alone } = await timeProve(...folders, '--jobs', '1');
  const { rows: two, ...threads } = await timeProve(...folders, '--jobs', '2');
  if (JSON.stringify(one) !== JSON.stringify(two)) throw new Error('the rows depend on --jobs');
  rounds.push([alone, threads, await inTwoProcesses()]);
}
const [alone, threads, processes] = [0, 1, 2].map((i) => ({
  seconds: median(rounds.map((round) => round[i].seconds)),
  mebibytes: Math.max(...rounds.map((round) => round[i].mebibytes)),
}));
table(
  ['run', 'seconds', 'gain', 'peak MiB'],
  [
    ['`--jobs 1`', alone],
    ['`--jobs 2`', threads],
    ['two processes, with `--shard`', processes],
  ].map(([name, { seconds, mebibytes }]) => [
    name,
    seconds.toFixed(1),
    (alone.seconds / seconds).toFixed(2),
    Math.round(mebibytes),
  ]),
);
