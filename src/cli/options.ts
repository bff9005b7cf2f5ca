// Option parsers and help text that commands share.
import { InvalidArgumentError, type Command } from 'commander';
import type { Shard } from './paths.js';

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };

function shard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected I/N with I from 1 to N, as in 2/4.');
}

/** Adds the options of `RunOptions`. */
export const overManyFiles = (command: Command): Command =>
  command
    .option('--json', 'print one JSON object a line, in input order')
    .option('-j, --jobs <n>', 'how many threads to use (default: all cores)', wholeNumber(1, 256))
    .option('--shard <i/n>', 'take only the i-th of n equal shares of the files', shard);

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  slotcert ${line}`).join('\n')}`;
