// Option parsers and help text that commands share.
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Shard } from './paths.js';

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to ${most}.`);
  };

export function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError('Expected a number of seconds above 0, and at most 1000000.');
}

export function digest(text: string): string {
  if (/^[0-9a-f]{64}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError('Expected the 64 hexadecimal digits that verify prints as the statement.');
}

/** For an option that may be repeated. */
export const each =
  (parse = (text: string): string => text) =>
  (text: string, earlier: string[] = []): string[] => [...new Set([...earlier, parse(text)])];

export const intsOption = (description: string): Option =>
  new Option('--ints <profile>', description).choices(['modular', 'no-overflow', 'unbounded']);

export const assumeScopeOption = (description: string): Option =>
  new Option('--assume-scope <bounds>', description).choices(['exact', 'all', 'steps']);

/**
 * An unset shell variable gives an empty value, and a second value would replace the first in silence. Either could
 * make a run pass that should not. A number may still be overridden.
 */
export function refuseLostValues(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    let earlier: string | undefined;
    command.on(`option:${option.name()}`, (text: string) => {
      if (text.trim() === '') command.error(`error: option '${option.flags}' has an empty value`);
      const single = typeof command.getOptionValue(option.attributeName()) === 'string';
      if (single && earlier !== undefined && earlier !== text)
        command.error(`error: option '${option.flags}' takes one value, but has '${earlier}' and '${text}'`);
      earlier = text;
    });
  }
}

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

export const overModels = (command: Command): Command =>
  overManyFiles(command).argument('<path...>', '.als or Markdown models, or folders to search for them');

/** Adds the theories, and the checker's limits. */
export const withChecker = (command: Command): Command =>
  command
    .option('--theory <file>', 'check against this theory, not the shipped ones; may be repeated', each())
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

export const overBundles = (command: Command): Command =>
  withChecker(overManyFiles(command)).argument(
    '<path...>',
    '.json or .json.gz files, folders to search for them, or - for standard input',
  );
