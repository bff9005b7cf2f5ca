// The command line. A command's code is imported only when it runs, which keeps start-up short.
import { CommanderError, program } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { examples, overManyFiles } from './options.js';
import { printError } from './output.js';
import { describeError, Status } from './status.js';
import { terminalSafe } from './text.js';

/** Each file in commands/ exports `run`, which takes the arguments and then the options. */
const lazily =
  <Args extends unknown[]>(load: () => Promise<{ run(...args: Args): Status | Promise<Status> }>) =>
  async (...args: Args): Promise<void> => {
    process.exitCode = await (await load()).run(...args);
  };

program
  .name('slotcert')
  .description('Proves Alloy assertions at every scope, with certificates that a small checker replays.')
  .version(manifest.version)
  .exitOverride()
  .showHelpAfterError('Add --help for usage.')
  .configureOutput({ outputError: (text, write) => write(terminalSafe(text)) })
  .addHelpText('after', examples('prove model.als --out proofs', 'parse models/', 'help prove'))
  .addHelpText(
    'after',
    `
Exit status:
  0  all proved or verified
  1  something refuted or rejected
  2  something unknown or uncheckable
  3  wrong usage, unreadable input, or nothing to check`,
  );

overManyFiles(program.command('parse'))
  .description('check the syntax and types of Alloy models')
  .argument('<path...>', '.als files, or folders to search for them')
  .addHelpText('after', examples('parse model.als', 'parse models/ --json'))
  .action(lazily(() => import('./commands/parse.js')));

function fail(error: unknown): void {
  // Commander has printed its own message, or the help that was asked for.
  if (!(error instanceof CommanderError)) printError(`slotcert: ${describeError(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? Status.success : Status.error;
}

// When the reader leaves, as `head` does, end as quietly as SIGPIPE would, and with its status.
const BROKEN_PIPE = 141;
process.on('uncaughtException', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(BROKEN_PIPE);
  fail(error);
  process.exit();
});

program.parseAsync().catch(fail);
