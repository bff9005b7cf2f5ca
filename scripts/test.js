// Runs the tests in two halves at once, since uvu runs one file after another, and adds up their counts.
import { spawn } from 'node:child_process';

// These folders take about as long as all the others.
const FIRST = '^(alloy|editor|egraph|mutate)';
const halves = [
  ['test', `${FIRST}[/\\\\].*\\.test\\.ts$`],
  ['test', '\\.test\\.ts$', '--ignore', `${FIRST}$`],
];
// Each half keeps a core busy. Node's four compiler threads in each of their many processes would crowd them out.
const env = { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --v8-pool-size=1` };

/** The first half prints as it goes. The second waits, so that the two do not mix. */
const run = (args, i) =>
  new Promise((resolve) => {
    const child = spawn(
      process.execPath,
      ['node_modules/tsx/dist/cli.mjs', 'node_modules/uvu/bin.js', ...args],
      { env },
    );
    let text = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (chunk) => {
        text += chunk;
        if (i === 0) process.stdout.write(chunk);
      });
    child.on('close', (status) => resolve({ status, text }));
  });

const results = await Promise.all(halves.map(run));
process.stdout.write(results[1].text);
const sum = (key) =>
  results.reduce((total, { text }) => total + Number(new RegExp(`${key}: +(\\d+)`).exec(text)?.[1] ?? 0), 0);
console.log(`Both halves\n  Total:     ${sum('Total')}\n  Passed:    ${sum('Passed')}`);
process.exitCode = results.every(({ status }) => status === 0) ? 0 : 1;
