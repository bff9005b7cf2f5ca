import { indent, oneLine } from '../../support/text.js';
import { companionKind, findBundles, streamDocument, readTheoryFiles } from '../bundle-input.js';
import { print, printError } from '../output.js';
import { refuseToOverwrite } from '../overwriting.js';
import { isReported, withReports, type ReportFlags } from '../reports.js';
import { mapFiles, Score, type RunOptions } from '../runner.js';
import { InputError, Status } from '../status.js';
import type { Outcome, Task } from '../task.js';
import type { Place, TestCase } from '../test-case.js';
import { about, Coverage, passedBy } from '../verify-coverage.js';
import { judge, type Accepted, type Demands, type Refusal } from '../verify-file.js';
import type { Listed } from '../verify-source.js';
import { describeAccepted, describeRefusal } from '../verify-text.js';

interface Options extends RunOptions, Demands, ReportFlags {
  readonly quiet?: boolean;
}

interface Row extends Place {
  readonly verdict: (Accepted | Refusal)['verdict'] | 'skipped' | 'missing' | 'failed';
  readonly code: string | null;
  readonly at: string | null;
  readonly message?: string;
  readonly statement: string | null;
  readonly steps: Accepted['steps'] | null;
  /** For the main thread, and not printed. */
  readonly proves?: Accepted['proves'];
}

const STATUS = { verified: Status.success, rejected: Status.refuted, uncheckable: Status.unknown };
const blank = { code: null, at: null, statement: null, steps: null };

function outcomeOf(file: string, result: Accepted | Refusal, options: Options): Outcome<Row> {
  const { verdict } = result;
  const counted = { status: STATUS[verdict], tally: verdict };
  if (result.verdict !== 'verified') {
    const row = { file, ...result, statement: null, steps: null };
    return { row, text: describeRefusal(file, result), ...counted };
  }
  const { statement, steps, source, assumes, proves } = result;
  const { digest, theory, hypotheses } = statement;
  const row = {
    file,
    verdict,
    ...blank,
    statement: digest,
    steps,
    theory,
    hypotheses: hypotheses.length,
    source,
    assumes,
    proves,
  };
  const shown = isReported(options) || !(options.json || options.quiet);
  return { row, text: shown ? describeAccepted(file, result) : undefined, ...counted };
}

export const task: Task<Options, Row> = {
  name: 'verify',
  errorRow: (file, message) => ({
    file,
    verdict: 'uncheckable',
    ...blank,
    code: 'unreadable',
    at: '',
    message,
  }),
  async run(input, options) {
    const { file } = input;
    const read = streamDocument(file, options.maxBytes);
    if ('refusal' in read) return [outcomeOf(file, read.refusal, options)];
    const kind = companionKind(input, read.document);
    if (kind === undefined) return [outcomeOf(file, await judge(read.document, options), options)];
    const row: Row = { file, verdict: 'skipped', ...blank, message: `a ${kind}, not a bundle` };
    const note = `${oneLine(file)}: skipped: ${row.message}`;
    return [{ row, text: note, note, status: Status.success, tally: 'skipped' }];
  },
};

const PROBLEMS = {
  rejected: 'failure',
  missing: 'failure',
  failed: 'failure',
  uncheckable: 'error',
  skipped: 'skipped',
} as const;

function testCase(
  { file, line, column, verdict, code, message = '' }: Row,
  text = '',
  name = file,
): TestCase {
  if (verdict === 'verified') return { name, text };
  return {
    name,
    text,
    place: { file, line, column },
    problem: { kind: PROBLEMS[verdict], type: code ?? verdict, message },
  };
}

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

/** The checks of the models. A model with a fault goes to `report`, unless there is no other. */
async function listChecks(
  paths: readonly string[],
  report: (outcome: Outcome<Row>) => void,
): Promise<Listed[]> {
  const { checksOf, readSources } = await import('../verify-source.js');
  const sources = readSources(paths);
  if (sources.files.size === 0) throw new InputError(sources.faults.map(({ text }) => text).join('\n'));
  for (const { file, text, ...place } of sources.faults) {
    const row: Row = { ...task.errorRow(file, text.split('\n')[0], {}), code: 'source-error', ...place };
    report({ row, text, status: Status.error, tally: 'in error' });
  }
  return checksOf(sources);
}

/** The search is loaded only here, so a plain `verify` does without it. */
async function searchChecks(
  coverage: Coverage,
  options: Options,
  collect: (outcome: Outcome<Row>, name?: string) => string[],
  cases?: TestCase[],
): Promise<void> {
  const { task: gate } = await import('./gate.js');
  await mapFiles(gate, coverage.toSearch(), options, ({ row: found }) => {
    const { file, check, standing, reason, error, conflict, counterexample, shown } = found!;
    coverage.searched(found!);
    const passed = passedBy(standing);
    const message = passed ?? error ?? reason ?? 'it has a counterexample within its scope';
    const { heading, name, ...place } = check
      ? about(check, message)
      : { heading: oneLine(file), name: file, file, message };
    const text = `${heading}: ${message}${shown ? `\n${indent(shown)}` : ''}`;
    if (passed) cases?.push({ name, text, problem: { kind: 'skipped', type: 'excused', message } });
    if (passed || standing === 'proved') return [];
    const status =
      standing === undefined ? Status.error : standing === 'unfinished' ? Status.unknown : Status.refuted;
    const verdict = status === Status.refuted ? 'failed' : 'uncheckable';
    const row = {
      verdict,
      ...blank,
      code: standing ?? 'source-error',
      ...place,
      conflict,
      counterexample,
    } as const;
    return collect({ row, text, status }, name);
  });
}

async function verifyAll(paths: string[], options: Options, cases?: TestCase[]): Promise<Status> {
  const score = new Score(cases);
  const collect = (outcome: Outcome<Row>, name?: string): string[] => {
    const { row, text, tally } = outcome;
    score.add({ ...outcome, testCase: cases && testCase(row!, text, name) });
    if (tally === 'skipped' || (options.quiet && tally === 'verified')) return [];
    return [options.json ? JSON.stringify({ ...row, proves: undefined }) : text!];
  };
  const report = (outcome: Outcome<Row>, name?: string): void => collect(outcome, name).forEach(print);

  refuseMisuse(options);
  const { complete, source } = options;
  const inputs = findBundles(paths, options.shard, complete);
  // A fault in one of these is the caller's, and is reported once.
  const names = (await readTheoryFiles(options.theory ?? [])).map(({ name }) => name);
  if (new Set(names).size < names.length) throw new InputError('two of the theories have one name');
  const coverage = new Coverage(source ? await listChecks(source, report) : [], options);

  await mapFiles(task, inputs, options, (outcome) => {
    coverage.add(outcome.row!);
    return collect(outcome);
  });
  if (!complete && score.tallies.get('skipped') === inputs.length)
    throw new InputError(`no bundle in ${paths.join(', ')}`);
  for (const { heading, name, ...gap } of coverage.gaps(paths.join(', '))) {
    const row: Row = { verdict: 'missing', ...blank, code: 'no-bundle', ...gap };
    report({ row, text: `${heading}: ${gap.message}`, status: Status.refuted, tally: 'missing' }, name);
  }
  if (complete) await searchChecks(coverage, options, collect, cases);
  if (inputs.length > 1) printError(score.summary(inputs.length));
  if (complete) printError(coverage.summary());
  return score.status;
}

export function run(paths: string[], options: Options): Promise<Status> {
  const { theory = [], source = [] } = options;
  for (const flag of ['junit', 'sarif'] as const)
    refuseToOverwrite(`--${flag}`, options[flag], [...paths, ...theory, ...source]);
  return withReports(options, 'slotcert verify', (cases) => verifyAll(paths, options, cases));
}
