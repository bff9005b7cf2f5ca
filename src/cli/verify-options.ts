// The options of the commands that read bundles.
import { InvalidArgumentError, type Command } from 'commander';
import { each, wholeNumber } from './options.js';

export const withTheories = (command: Command): Command =>
  command.option(
    '--theory <file>',
    'check against this theory, not the shipped ones; may be repeated',
    each(),
  );

export function digest(text: string): string {
  if (/^[0-9a-f]{64}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Expected the 64 hexadecimal digits that verify prints as the statement.');
}

export const withLimits = (command: Command): Command =>
  command
    .option('--max-bytes <n>', 'of a bundle, once unzipped (default: 268435456)', wholeNumber(1, 2 ** 32))
    .option('--max-steps <n>', 'of a trace (default: 10000000)', wholeNumber(1, 1e12))
    .option('--max-depth <n>', 'of a term (default: 2000)', wholeNumber(1, 1e9))
    .option(
      '--max-work <n>',
      'nodes visited for each JSON value of a bundle (default: 40)',
      wholeNumber(1, 1e9),
    )
    .option(
      '--max-nodes <n>',
      'distinct nodes held in memory (default: 6000000)',
      wholeNumber(1, 16_000_000),
    );
