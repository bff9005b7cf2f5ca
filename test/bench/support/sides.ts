// The sides that commands.ts compares. A side does its work from a cold start, and gives its seconds on the clock.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { jar } from '../../conformance/analyzer.js';
import { connect } from '../../editor/client.js';
import { cli, sum } from './harness.js';
import { timeAnalyzer } from './peer.js';

export type Timing = { seconds: number; outcome?: string };
export type Side = () => Timing | Promise<Timing>;

const since = (start) => (performance.now() - start) / 1000;

/** The outcome is the tally that ends its standard error. A quick failure must not pass for speed. */
const program =
  (command, ...args): Side =>
  () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(command, args.map(String), { encoding: 'utf8', maxBuffer: 2 ** 30 });
    const seconds = since(start);
    if (status === null || status > 2 || /^\s+at /m.test(stderr))
      throw new Error(`${args.slice(0, 4).join(' ')} ended with ${status}\n${stderr}`);
    return { seconds, outcome: /: (\d.*)\n$/.exec(stderr)?.[1] };
  };

export const node = (...args) => program(process.execPath, ...args);

const threaded = new Set(['prove', 'run', 'parse', 'verify', 'mutate', 'grade', 'saturate']);
export const slotcert = (command, ...args) =>
  node(cli, command, ...args, ...(threaded.has(command) ? ['--jobs', 1] : []));

export const library = (entry, files) => node('test/bench/support/entry-points.js', entry, ...files);

export const readingJson = (files) =>
  node('-e', 'for (const file of process.argv.slice(1)) JSON.parse(fs.readFileSync(file, "utf8"))', ...files);

export const inTurn =
  (...sides: Side[]): Side =>
  async () => {
    const timings = [];
    for (const side of sides) timings.push(await side());
    return { seconds: sum(timings.map(({ seconds }) => seconds)) };
  };

/** On the commands whose first line matches. */
export const analyzer = (files, pattern): Side => {
  const commands = files.flatMap((file) =>
    readFileSync(file, 'utf8')
      .match(/^(check|run) .*/gm)
      .flatMap((line, i) => (pattern.test(line) ? [[file, i]] : [])),
  );
  return () => timeAnalyzer(commands);
};

/** To list a model's commands, the Analyzer parses and types it. */
export const analyzerParsing = (file) => program('java', '-jar', jar(), 'commands', file);

/** From the server's start until a model's diagnostics, or until the last of its verdicts. */
export const editor =
  (file, until: 'diagnostics' | 'verdicts'): Side =>
  async () => {
    const start = performance.now();
    const client = await connect(dirname(file));
    await client.write(basename(file), readFileSync(file, 'utf8'));
    const isBusy = async () => (await client.lenses(basename(file))).some((title) => title.endsWith('…'));
    while (until === 'verdicts' && (await isBusy())) await setTimeout(20);
    const seconds = since(start);
    await client.end();
    return { seconds };
  };

/** In a running browser: until the file has loaded or, given a model, until the page has its last verdict. */
export const tab =
  (browser, file, model?): Side =>
  async () => {
    const page = await browser.newPage({ offline: true });
    const link = model ? `#model=${deflateSync(readFileSync(model)).toString('base64url')}` : '';
    const start = performance.now();
    await page.goto(pathToFileURL(file).href + link);
    const tallied = () => /^\d.*/.exec(document.getElementById('status').textContent)?.[0];
    const tally = model && (await page.waitForFunction(tallied, null, { polling: 20, timeout: 120_000 }));
    const timing = { seconds: since(start), outcome: await tally?.jsonValue() };
    await page.close();
    return timing;
  };
