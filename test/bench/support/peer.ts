// The Alloy Analyzer as the other side of a benchmark.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jar } from '../../conformance/analyzer.js';
import { scratch } from './harness.js';

const work = scratch();
// Certificate beforehand, so that the compiler's time is not the Analyzer's.
execFileSync('javac', ['-cp', jar(), '-d', work, 'test/bench/Peer.java']);

/** Runs these `[file, number of a command]` in one new JVM. Gives its seconds in all, and those of each command. */
export function timeAnalyzer(commands) {
  const list = join(work, 'commands.tsv');
  writeFileSync(list, commands.map((command) => command.join('\t')).join('\n'));
  const args = [
    '-Dorg.slf4j.simpleLogger.defaultLogLevel=error',
    '-cp',
    jar() + delimiter + work,
    'Peer',
    list,
  ];
  const start = performance.now();
  const output = execFileSync('java', args, { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });
  const seconds = (performance.now() - start) / 1000;
  return { seconds, each: [...output.matchAll(/^took (.*)$/gm)].map((match) => match[1] / 1000) };
}
