// What a second core gains on the whole corpus, as a thread and as a process, and the peak memory.
import { labelFolders, table, timeProve, wellFormed } from './support/harness.js';

const folders = labelFolders(process.argv[2], wellFormed);
const alone = await timeProve(...folders, '--jobs', '1');
const threads = await timeProve(...folders, '--jobs', '2');
const halves = await Promise.all(
  ['1/2', '2/2'].map((shard) => timeProve(...folders, '--jobs', '1', '--shard', shard)),
);
if (JSON.stringify(alone.rows) !== JSON.stringify(threads.rows)) throw new Error('the rows depend on --jobs');

const processes = {
  seconds: Math.max(...halves.map(({ seconds }) => seconds)),
  mebibytes: halves[0].mebibytes + halves[1].mebibytes,
};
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
