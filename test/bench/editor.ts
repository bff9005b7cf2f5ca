// The time from a keystroke to its error, over the protocol: while the server rests, and while both its threads search.
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { tokensOf } from '../../src/alloy/assist/paragraphs.js';
import { connect, ENDLESS } from '../editor/client.js';
import { table } from './support/harness.js';

const KEYS = 60;

/** Each key misspells a name or leaves a brace open, at places all over the text. The next takes it back. */
async function timesOf({ write }, name, text) {
  const names = tokensOf(text).filter(({ kind }) => kind === 'name');
  const times = [];
  for (let i = 0; i < KEYS; i++) {
    const { end } = names[Math.floor((i * names.length) / KEYS)];
    const start = performance.now();
    const marks = await write(name, text.slice(0, end) + (i % 2 === 0 ? 'q' : '{') + text.slice(end));
    if (marks.some(({ severity }) => severity === 1)) times.push(performance.now() - start);
    await setTimeout(40);
    await write(name, text);
    await setTimeout(40);
  }
  times.sort((a, b) => a - b);
  return [times[times.length >> 1], times.at(-1)].map(Math.round);
}

const rows = [];
for (const path of process.argv.slice(2).map((given) => resolve(given))) {
  const [name, text] = [basename(path), readFileSync(path, 'utf8')];
  const row = [name, text.split('\n').length];
  for (const isBusy of [false, true]) {
    const client = await connect(dirname(path));
    if (isBusy) {
      await client.write('untitled:One', ENDLESS);
      await client.write('untitled:Two', ENDLESS.replace('20 P', '21 P'));
      await client.until(() => client.log.length > 1);
    }
    await client.write(name, text);
    row.push(...(await timesOf(client, name, text)));
    await client.end();
  }
  rows.push(row);
}
table(['model', 'lines', 'median, ms', 'most, ms', 'beside proofs: median', 'most'], rows);
