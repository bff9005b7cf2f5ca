import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import type { Bundle } from '../../checker/bundle.js';
import { verify, type Verdict } from '../../checker/index.js';
import { companionKind } from '../../documents/fields.js';
import { limitsOf, type LimitFlags } from '../../gate/judge.js';
import { runCampaign, type Failure, type Table } from '../../mutate/campaign.js';
import { addTable, showTable } from '../../mutate/table.js';
import { InputError } from '../../results/errors.js';
import { campaignOutcome, refused, untouched, type Row } from '../../results/mutate.js';
import { printed } from '../../results/outcome.js';
import { Score } from '../../results/score.js';
import { Status } from '../../results/status.js';
import { skippedOutcome } from '../../results/verify.js';
import { findBundles, readDocument, readTheoryFiles, theoriesFor } from '../bundle-input.js';
import { writeAtomically } from '../files.js';
import { print, printError } from '../output.js';
import { mapFiles, type RunOptions } from '../runner.js';
import type { Task } from '../task.js';

interface Options extends RunOptions, LimitFlags {
  readonly theory?: readonly string[];
  readonly count: number;
  readonly seed: number;
  readonly out: string;
}

/** Named by its content, so that the mutants of two bundles of one name stay apart. */
function save(file: string, { text, outcome }: Failure, out: string): string {
  const stem = basename(file)
    .replace(/\.json(\.gz)?$/i, '')
    .replace(/^-$/, 'stdin')
    .slice(0, 100);
  const path = join(
    out,
    `${stem}.${outcome}-${createHash('sha256').update(text).digest('hex').slice(0, 10)}.json`,
  );
  writeAtomically(path, text);
  return path;
}

export const task: Task<Options, Row> = {
  name: 'mutate',
  errorRow: (file, message) => untouched(file, 'uncheckable', message),
  async run(input, options) {
    const { file, named } = input;
    const read = readDocument(file, options.maxBytes);
    if ('refusal' in read) return [refused(file, read.refusal)];
    const kind = companionKind(input, read.document);
    if (kind !== undefined) return [{ note: skippedOutcome(file, kind).note, status: Status.success }];
    const theories = await theoriesFor(read.document, options.theory);
    const check = (document: unknown): Verdict => verify(document, theories, limitsOf(options));
    const verdict = check(read.document);
    // A folder may hold bundles that are meant to fail. They are good victims: one repair may be all that they lack.
    const meantToFail = !named && verdict.verdict === 'rejected' && verdict.code !== 'malformed';
    if (verdict.verdict !== 'verified' && !meantToFail) return [refused(file, verdict)];

    const bundle = read.document as Bundle;
    const theory = theories.find(({ name }) => name === bundle.theory.name)!;
    const { count, seed } = options;
    const { table, failures } = runCampaign({ bundle, theory, check, count, seed });
    const saved = failures.map((failure) => save(file, failure, options.out));
    return [campaignOutcome(file, verdict.verdict, table, failures, saved)];
  },
};

export async function run(paths: string[], options: Options): Promise<Status> {
  const inputs = findBundles(paths, options.shard);
  await readTheoryFiles(options.theory);
  const table: Table = {};
  const score = new Score();
  await mapFiles(task, inputs, options, (outcome) => {
    score.add(outcome);
    addTable(table, outcome.row?.table ?? {});
    return [printed(outcome, options.json).line ?? []].flat();
  });
  if (score.rows === 0) throw new InputError(`no bundle in ${paths.join(', ')}`);
  if (Object.keys(table).length > 0) (options.json ? printError : print)(`\n${showTable(table)}`);
  return score.status;
}
