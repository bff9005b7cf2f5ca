#!/usr/bin/env node
// The command line. A command's code is imported only when it runs, which keeps start-up short.
import { CommanderError, Option, program, type Command } from 'commander';
import { describeError } from '../results/errors.js';
import { Status } from '../results/status.js';
import { terminalSafe } from '../support/text.js';
import {
  assumeScopeOption,
  digest,
  each,
  intsOption,
  overBundles,
  overManyFiles,
  overModels,
  refuseLostValues,
  seconds,
  wholeNumber,
  withChecker,
} from './options.js';
import { printError } from './output.js';
import { closePool } from './runner.js';
import manifest from '../../package.json' with { type: 'json' };

const helpOn = (examples: readonly string[]): string =>
  `\nExamples:\n${examples.map((line) => `  slotcert ${line}`).join('\n')}`;

/** The file `commands/NAME.ts` exports `run`, which takes the arguments and the options, and gives the status. */
const command = (name: string, description: string, examples: readonly string[]): Command =>
  program
    .command(name)
    .description(description)
    .addHelpText('after', helpOn(examples))
    .action(async (...args: unknown[]) => {
      // The bundler resolves this pattern against the source files, hence `.ts`.
      const { run } = await import(`./commands/${name}.ts`);
      process.exitCode = await run(...args);
    });

program
  .name('slotcert')
  .description('Proves Alloy assertions at every scope, with certificates that a small checker replays.')
  .version(manifest.version)
  .exitOverride()
  .showHelpAfterError('Add --help for usage.')
  .configureOutput({ outputError: (text, write) => write(terminalSafe(text)) })
  .addHelpText('after', helpOn(['prove model.als --out proofs', 'parse models/', 'help prove']))
  .addHelpText(
    'after',
    `
Exit status:
  0  all proved, bounded or verified
  1  something refuted or rejected, or facts without an instance
  2  something unknown or uncheckable
  3  wrong usage, unreadable input, or nothing to check`,
  );

overModels(
  command('prove', 'prove or refute each check of Alloy models', [
    'prove model.als --out proofs',
    'prove model.als --html report.html',
    'prove models/ --out proofs --prune --strict',
    'prove model.als --left attempt --right solution --scope 5',
    'prove submissions/ --check correct --json',
  ]),
)
  .addOption(
    new Option('--check <name>', 'decide only the checks of this name; may be repeated')
      .argParser(each())
      .conflicts(['left', 'right']),
  )
  .option('--left <pred>', 'decide whether this predicate is equivalent to that of --right')
  .option('--right <pred>', 'the other predicate')
  .option('--out <dir>', 'write the bundles here, in a tree like that of the models')
  .option('--prune', "with --out: keep the bundles that still verify, and remove these models' others")
  .option('--strict', 'let a check with expect 1 pass if it is refuted, and hold each run to its expect')
  .option('--junit <file>', 'also write the results as JUnit XML')
  .option('--sarif <file>', 'also write what fails as SARIF, which a pull request shows at the lines')
  .option('--html <file>', 'also write one page, with outlines of proofs and pictures of counterexamples')
  .option('--xml <dir>', 'write the counterexamples here, for the Alloy Analyzer to open')
  .option('--eval <expr>', "show this expression's value in each counterexample; may be repeated", each())
  .option('--full-trace', 'keep the steps that the proof does not need')
  .option('--stats', 'for each check, report the time and steps of each engine on standard error')
  .addOption(intsOption("what integers do past the bit width (default: each check's hint, or modular)"))
  .addOption(
    assumeScopeOption(
      "failing a proof for every scope, assume the command's exact bounds, all, or its steps too",
    ),
  )
  .option('--invariant <pred>', 'a candidate for an inductive invariant; may be repeated', each())
  .option('--effort <n>', 'multiply the budgets of the searches', wholeNumber(1, 1000))
  .option('--sat <program>', 'look for counterexamples with this DIMACS solver')
  .option('--timeout <seconds>', 'give up on a check after this long', seconds)
  .option('--scope <n>', "look for counterexamples beyond the command's scope, up to n", wholeNumber(1, 100))
  .option('--rewrite-only', 'prove by rewriting alone, without proof search');

overModels(
  command('run', 'find instances of the run commands of Alloy models, the smallest first', [
    'run model.als',
    'run model.als --command show --count 5 --html instances.html',
    "run model.als --eval '#Holding'",
  ]),
)
  .option('--command <name>', 'take only the runs of this name; may be repeated', each())
  .option('--count <n>', 'show up to n instances, none a renaming of another', wholeNumber(1, 10_000), 1)
  .option('--eval <expr>', "show this expression's value in each state; may be repeated", each())
  .option('--html <file>', 'also write one page, with pictures of the instances')
  .option('--xml <dir>', 'write the instances here, for the Alloy Analyzer to open')
  .addOption(intsOption("what integers do past the bit width (default: each command's hint, or modular)"))
  .option('--effort <n>', 'multiply the budgets of the searches', wholeNumber(1, 1000))
  .option('--timeout <seconds>', 'give up on a command after this long', seconds);

command(
  'induct',
  'show which conjuncts of a stated invariant each event keeps, and how it breaks the others',
  ['induct model.als --check safe --invariant noStaleToken'],
)
  .argument('<model>', 'an .als or Markdown model')
  .option('--check <name>', 'the check, if the model has several')
  .option(
    '--invariant <pred>',
    'a predicate that is to hold in every state, beside the claim; may be repeated',
    each(),
  )
  .addOption(intsOption("what integers do past the bit width (default: the check's hint, or modular)"))
  .option('--json', 'print one JSON object');

overBundles(
  command('verify', 'replay bundles, and show what each proves', [
    'verify proofs/model.safe.json --source model.als',
    'verify proofs/ --source models/ --complete --quiet --junit report.xml',
  ]),
)
  .option(
    '--source <path>',
    'demand that each bundle proves a check of this model, or of one in this folder; may be repeated',
    each(),
  )
  .option('--complete', 'with --source: demand that every check passes, by a bundle or, if marked, a search')
  .option('--check <name>', 'with --source: demand this check, not just any; may be repeated', each())
  .addOption(intsOption("with --source: the checks' integers (default: each one's hint, or modular)"))
  .addOption(
    assumeScopeOption(
      "with --source: accept the command's exact bounds, all, or its steps too, as hypotheses",
    ),
  )
  .option('--expect <digest>', 'demand this statement; may be repeated', each(digest))
  .option('--junit <file>', 'also write the results as JUnit XML')
  .option('--sarif <file>', 'also write what fails as SARIF, which a pull request shows at the lines')
  .option('-q, --quiet', 'print nothing for a bundle that is verified');

overBundles(
  command('mutate', 'corrupt bundles in many ways, and see that the checker accepts nothing false', [
    'mutate proofs/ --count 2000 --seed 7',
  ]),
)
  .option('--count <n>', 'mutants of each bundle', wholeNumber(1, 1e9), 500)
  .option('--seed <s>', 'the same seed gives the same mutants', wholeNumber(0, Number.MAX_SAFE_INTEGER), 1)
  .option('--out <dir>', 'where to save a mutant that is wrongly accepted', 'mutants');

overModels(
  command('parse', 'check the syntax and types of Alloy models', ['parse model.als', 'parse models/ --json']),
);

command('normalize', "print a predicate's readable quotient, as Alloy text", ['normalize model.als attempt'])
  .argument('<file>', 'an .als file')
  .argument('<pred>', 'the name of one of its predicates')
  .option('--json', 'print one JSON object');

command('distance', 'print the repair distance between two predicates, and its edits', [
  'distance model.als attempt solution',
])
  .argument('<file>', 'an .als file')
  .argument('<p>', 'the predicate to edit')
  .argument('<q>', 'the predicate to reach')
  .option('--json', 'print one JSON object');

withChecker(
  command('explain', 'show the proof in a bundle to a reader, or the fault in it', [
    'explain proofs/model.safe.json --outline --source model.als',
    'explain proofs/model.safe.json --html safe.html',
  ]),
)
  .argument('<bundle>', 'a .json or .json.gz file, or - for standard input')
  .addOption(new Option('--outline', 'print only the outline of the argument').conflicts('html'))
  .option('--source <path>', "the bundle's model, whose facts and predicates are then cited by name")
  .option('--html <file>', 'write one self-contained page, with a timeline and the e-graph')
  .option(
    '--max-lines <n>',
    'of the proof (default: 500, or 20000 with --html, or 40 with --outline)',
    wholeNumber(1, 500_000),
  );

command('page', 'write the page that proves and verifies in a browser, as one file', [
  'page --out site',
]).requiredOption('--out <dir>', 'write index.html here');

command('lsp', 'serve an editor: errors as you type, and a verdict above each command', ['lsp --stdio'])
  .option('--stdio', 'speak the Language Server Protocol on standard input and output, as it does by default')
  .addOption(new Option('--clientProcessId <id>').hideHelp());

command('theory', "list a theory's axioms, or test them", [
  'theory --axiom closure',
  'theory --test',
  'theory --alloy > axioms.als',
])
  .argument('[name]', 'a shipped theory (default: alloy)')
  .option('--theory <file>', 'read the theory from this file')
  .option('--axiom <text>', 'take only the axioms that have this text in their name')
  .option('--json', 'print one JSON object an axiom')
  .addOption(
    new Option('--alloy', 'write the axioms and laws as checks for the Alloy Analyzer').conflicts([
      'json',
      'test',
    ]),
  )
  .option('--test', 'evaluate the axioms and laws in random finite models')
  .option('--count <n>', 'with --test: how many instances of each', wholeNumber(1, 10_000_000), 500)
  .option('--seed <s>', 'with --test: the seed of the models', wholeNumber(0, 2 ** 32 - 1), 1);

overModels(
  command('grade', "sort a class's submissions: verdicts, clusters of equal answers, and hints", [
    'grade submissions/ --html report.html',
    'grade class/ --reference solution.als --pred acyclic --csv',
    'grade submissions/ --repairs --out repairs',
  ]),
)
  .option('--reference <file>', "the teacher's model, for files without a check of their own")
  .option('--pred <name>', 'the predicate to grade, in the reference and in each file')
  .addOption(new Option('--csv', 'print the table as CSV').conflicts('json'))
  .option('--html <file>', 'also write the report as one page')
  .option('--repairs', 'look for proved repairs of up to two edits, and show them')
  .option('--out <dir>', 'write the repaired files and their bundles here');

overManyFiles(
  command('saturate', 'prove goals and simplify terms in a theory of your own', [
    'saturate rings.json --out proofs',
    'verify proofs --theory proofs/rings.theory.json',
  ]),
)
  .argument('<path...>', 'problem files (schemas/problem.schema.json), or folders to search for them')
  .option('--out <dir>', 'write the bundles here, with the theory that verify --theory needs')
  .option('--full-trace', 'keep the steps that the proof does not need');

program.commands.forEach(refuseLostValues);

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

program
  .parseAsync()
  .finally(closePool)
  .catch(async (error: unknown) => {
    fail(error);
    if (process.exitCode === Status.success) return;
    const { replaceReports } = await import('./reports.js');
    const message = error instanceof CommanderError ? error.message : describeError(error);
    await replaceReports(process.argv.slice(2), message).catch(fail);
  });
