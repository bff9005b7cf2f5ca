import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import type { Bundle } from '../../checker/bundle.js';
import { verify, type Verdict } from '../../checker/index.js';
import { runCampaign, type Failure, type Table } from '../../mutate/campaign.js';
import { addTable, showTable, totalsOf, type Totals } from '../../mutate/table.js';
import { oneLine, plural } from '../../support/text.js';
import { companionKind, findBundles, readDocument, readTheoryFiles, theoriesFor } from '../bundle-input.js';
import { writeAtomically } from '../files.js';
import { print, printError } from '../output.js';
import { mapFiles, type RunOptions } from '../runner.js';
import { InputError, Status, worse } from '../status.js';
import type { Outcome, Task } from '../task.js';
import { limitsOf, type LimitFlags, type Refusal } from '../verify-file.js';
import { describeRefusal } from '../verify-text.js';

interface Options extends RunOptions, LimitFlags {
  readonly theory?: readonly string[];
  readonly count: number;
  readonly seed: number;
  readonly out: string;
}

interface Row extends Totals {
  readonly file: string;
  /** The verdict on the bundle itself. */
  readonly original: Verdict['verdict'];
  readonly table: Table;
  readonly saved?: readonly string[];
  readonly message?: string;
}

const untouched = (file: string, original: Row['original'], message: string): Row => ({
  file,
  ...totalsOf([]),
  original,
  table: {},
  message,
});

const refused = (file: string, refusal: Refusal): Outcome<Row> => ({
  row: untouched(file, refusal.verdict, refusal.message),
  text: `${describeRefusal(file, refusal)}\n  so it was not mutated`,
  status: refusal.verdict === 'rejected' ? Status.refuted : Status.unknown,
  tally: refusal.verdict,
});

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
    if (kind !== undefined)
      return [
        {
          text: `${oneLine(file)}: skipped: a ${kind}, not a bundle`,
          status: Status.success,
          tally: 'skipped',
        },
      ];
    const theories = await theoriesFor(read.document, options.theory);
    const check = (document: unknown): Verdict => verify(document, theories, limitsOf(options));
    const verdict = check(read.document);
    // A folder may hold bundles that are meant to fail. They are good victims: one repair may be all that they lack.
    const meantToFail = !named && verdict.verdict === 'rejected' && verdict.code !== 'malformed';
    if (verdict.verdict !== 'verified' && !meantToFail) return [refused(file, verdict)];

    const bundle = read.document as Bundle;
    const theory = theories.find(({ name }) => name === bundle.theory.name)!;
    const { table, failures } = runCampaign({
      bundle,
      theory,
      check,
      count: options.count,
      seed: options.seed,
    });
    const saved = failures.map((failure) => save(file, failure, options.out));
    const totals = totalsOf(Object.values(table));
    const counts = (['rejected', 'benign', 'accepted', 'crashed'] as const).map(
      (column) => `${totals[column]} ${column}`,
    );
    const text = [
      `${file}${meantToFail ? ' (itself rejected)' : ''}: ${plural(totals.mutants, 'mutant')}: ${counts.join(', ')}`,
      ...failures.map(
        ({ number, kind, outcome, reason }, i) =>
          `  mutant ${number} (${kind}) ${outcome}: ${reason}; saved as ${saved[i]}`,
      ),
    ]
      .map(oneLine)
      .join('\n');
    const row = { file, ...totals, original: verdict.verdict, table, saved };
    return [{ row, text, status: failures.length > 0 ? Status.refuted : Status.success, tally: 'mutated' }];
  },
};

export async function run(paths: string[], options: Options): Promise<Status> {
  const inputs = findBundles(paths, options.shard);
  await readTheoryFiles(options.theory ?? []);
  const table: Table = {};
  let status: Status = Status.success;
  let rows = 0;
  await mapFiles(task, inputs, options, ({ row, text = '', ...outcome }) => {
    status = worse(status, outcome.status);
    if (row === undefined) {
      printError(text);
      return [];
    }
    rows++;
    addTable(table, row.table);
    return [options.json ? JSON.stringify(row) : text];
  });
  if (rows === 0) throw new InputError(`no bundle in ${paths.join(', ')}`);
  if (Object.keys(table).length > 0) (options.json ? printError : print)(`\n${showTable(table)}`);
  return status;
}
