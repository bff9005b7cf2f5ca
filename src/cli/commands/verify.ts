import { oneLine, plural } from '../../support/text.js';
import { companionKind, findBundles, readDocument, readTheoryFiles } from '../bundle-input.js';
import { writeAtomically } from '../files.js';
import { junitReport, type TestCase } from '../junit.js';
import { printError } from '../output.js';
import { mapFiles, type RunOptions } from '../runner.js';
import { InputError, Status, worse } from '../status.js';
import type { Outcome, Task } from '../task.js';
import { judge, readSource, type Accepted, type Demands, type Refusal } from '../verify-file.js';
import { describeAccepted, describeRefusal } from '../verify-text.js';

interface Options extends RunOptions, Demands {
  readonly junit?: string;
  readonly quiet?: boolean;
}

interface Row {
  readonly file: string;
  readonly verdict: (Accepted | Refusal)['verdict'] | 'skipped';
  readonly code: string | null;
  readonly at: string | null;
  readonly message?: string;
  readonly statement: string | null;
  readonly steps: Accepted['steps'] | null;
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
  const { statement, steps, source } = result;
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
  };
  const shown = options.junit !== undefined || !(options.json || options.quiet);
  return { row, text: shown ? describeAccepted(file, result) : undefined, ...counted };
}

export const task: Task<Options, Row> = {
  name: 'verify',
  extension: '.json',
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
    const read = readDocument(file, options.maxBytes);
    if ('refusal' in read) return [outcomeOf(file, read.refusal, options)];
    const kind = companionKind(input, read.document);
    if (kind === undefined) return [outcomeOf(file, await judge(read.document, options), options)];
    const row: Row = { file, verdict: 'skipped', ...blank, message: `a ${kind}, not a bundle` };
    return [
      { row, text: `${oneLine(file)}: skipped: ${row.message}`, status: Status.success, tally: 'skipped' },
    ];
  },
};

function testCase({ file, verdict, code, message = '' }: Row, text = ''): TestCase {
  if (verdict === 'verified') return { name: file, text };
  const kind = ({ rejected: 'failure', uncheckable: 'error', skipped: 'skipped' } as const)[verdict];
  return { name: file, text, problem: { kind, type: code ?? verdict, message } };
}

export async function run(paths: string[], options: Options): Promise<Status> {
  const started = performance.now();
  if ((options.check ?? options.ints) !== undefined && options.source === undefined) {
    throw new InputError('--check and --ints need --source');
  }
  const inputs = findBundles(paths, options.shard);
  // A fault in one of these is the caller's, and is reported once.
  const names = (await readTheoryFiles(options.theory ?? [])).map(({ name }) => name);
  if (new Set(names).size < names.length) throw new InputError('two of the theories have one name');
  if (options.source !== undefined) await readSource(options.source);

  const cases: TestCase[] = [];
  const tallies = new Map<string, number>();
  let status: Status = Status.success;
  await mapFiles(
    task,
    inputs,
    { ...options, alone: inputs.length === 1 },
    ([{ row, text, tally, ...outcome }]) => {
      status = worse(status, outcome.status);
      tallies.set(tally, (tallies.get(tally) ?? 0) + 1);
      if (options.junit !== undefined) cases.push(testCase(row!, text));
      if (tally === 'skipped') printError(text!);
      if (tally === 'skipped' || (options.quiet && tally === 'verified')) return [];
      return [options.json ? JSON.stringify(row) : text!];
    },
  );
  if (options.junit !== undefined) writeAtomically(options.junit, junitReport('slotcert verify', cases));
  if (tallies.get('skipped') === inputs.length) throw new InputError(`no bundle in ${paths.join(', ')}`);
  if (inputs.length > 1) {
    const counts = Array.from(tallies, ([tally, count]) => `${count} ${tally}`).join(', ');
    printError(
      `${plural(inputs.length, 'file')} in ${((performance.now() - started) / 1000).toFixed(1)} s: ${counts}`,
    );
  }
  return status;
}
