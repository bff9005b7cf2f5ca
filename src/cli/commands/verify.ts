import { companionKind } from '../../documents/fields.js';
import { Coverage } from '../../gate/coverage.js';
import { judge, type Accepted, type Demands, type Refusal } from '../../gate/judge.js';
import type { Listed } from '../../gate/source.js';
import { InputError } from '../../results/errors.js';
import { needsTestCases, type Outcome } from '../../results/outcome.js';
import { Score } from '../../results/score.js';
import type { Status } from '../../results/status.js';
import {
  bundleOutcome,
  gapOutcome,
  linesOf,
  searchOutcome,
  skippedOutcome,
  sourceOutcome,
  unreadableRow,
  withTestCase,
  type Named,
  type Row,
  type Style,
} from '../../results/verify.js';
import { findBundles, readTheoryFiles, streamDocument, theoriesFor } from '../bundle-input.js';
import { print, printError } from '../output.js';
import { mapFiles, type RunOptions } from '../runner.js';
import type { Task } from '../task.js';

interface Options extends RunOptions, Demands, Style {
  readonly source?: readonly string[];
}

/** With the theories and the models that the options name. The front end is loaded only for those. */
export async function judgeWith(document: unknown, options: Options): Promise<Accepted | Refusal> {
  const sources = options.source && (await import('../sources.js')).readSources(options.source);
  return judge(document, await theoriesFor(document, options.theory), options, sources?.models);
}

export const task: Task<Options, Row> = {
  name: 'verify',
  errorRow: unreadableRow,
  async run(input, options) {
    const { file } = input;
    const read = streamDocument(file, options.maxBytes);
    if ('refusal' in read) return [bundleOutcome(file, read.refusal, options)];
    const kind = companionKind(input, read.document);
    if (kind !== undefined) return [skippedOutcome(file, kind)];
    return [bundleOutcome(file, await judgeWith(read.document, options), options)];
  },
};

function refuseMisuse({ source, check, expect, ints, complete, assumeScope, shard }: Options): void {
  const given = Object.entries({ check, ints, complete, 'assume-scope': assumeScope }).find(
    ([, value]) => value,
  );
  if (given && source === undefined) throw new InputError(`--${given[0]} needs --source`);
  if (shard && (complete || [check, expect].some((values) => values && values.length > 1)))
    throw new InputError(
      '--complete, and a repeated --check or --expect, are about all bundles together: leave out --shard',
    );
}

/** The checks of the models. A model with a fault goes to `report`. */
async function listChecks(paths: readonly string[], report: (outcome: Named) => void): Promise<Listed[]> {
  const { models, faults } = (await import('../sources.js')).readSources(paths);
  faults.map(sourceOutcome).forEach(report);
  return (await import('../../gate/source.js')).checksOf(models);
}

async function verifyAll(
  paths: string[],
  options: Options,
  record?: (outcome: Outcome) => void,
): Promise<Status> {
  const score = new Score();
  const collect = (outcome: Named): string[] => {
    score.add(outcome);
    record?.(withTestCase(outcome));
    return linesOf(outcome, options);
  };
  const report = (outcome: Named): void => collect(outcome).forEach(print);

  refuseMisuse(options);
  const { complete, source, check } = options;
  const inputs = findBundles(paths, options.shard, complete);
  // A fault in one of these is the caller's, and is reported once.
  const names = (await readTheoryFiles(options.theory)).map(({ name }) => name);
  if (new Set(names).size < names.length) throw new InputError('two of the theories have one name');
  const coverage = new Coverage(source ? await listChecks(source, report) : [], options);
  if (complete && coverage.checks.length === 0)
    throw new InputError(`no check${check ? ` named ${check.join(' or ')}` : ''} in ${source!.join(', ')}`);

  await mapFiles(task, inputs, options, (outcome) => {
    coverage.add(outcome.row!);
    return collect(outcome);
  });
  if (!complete && score.tallies.get('skipped') === inputs.length)
    throw new InputError(`no bundle in ${paths.join(', ')}`);
  coverage.gaps(paths.join(', ')).map(gapOutcome).forEach(report);
  if (complete) {
    // The search is loaded only here, so a plain `verify` does without it.
    const { task: gate } = await import('./gate.js');
    const asked = coverage.toSearch().map((one) => ({ ...one, named: true }));
    await mapFiles(gate, asked, options, ({ row }) => {
      coverage.searched(row!);
      return collect(searchOutcome(row!));
    });
  }
  if (inputs.length > 1) printError(score.summary(inputs.length));
  if (complete) printError(coverage.summary());
  return score.status;
}

export async function run(paths: string[], options: Options): Promise<Status> {
  if (!needsTestCases(options)) return verifyAll(paths, options);
  const { withReports } = await import('../reports.js');
  const inputs = [...paths, ...(options.theory ?? []), ...(options.source ?? [])];
  return withReports('verify', options, inputs, (record) => verifyAll(paths, options, record));
}
