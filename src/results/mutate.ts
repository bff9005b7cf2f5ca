// What `mutate` says of one bundle.
import type { Verdict } from '../checker/index.js';
import type { Refusal } from '../gate/judge.js';
import type { Failure, Table } from '../mutate/campaign.js';
import { totalsOf, type Totals } from '../mutate/table.js';
import { oneLine, plural } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { BUNDLE_STATUS, Status } from './status.js';
import { describeRefusal } from './verify-text.js';

export interface Row extends Totals {
  readonly file: string;
  /** The verdict on the bundle itself. */
  readonly original: Verdict['verdict'];
  readonly table: Table;
  readonly saved?: readonly string[];
  readonly message?: string;
}

export const untouched = (file: string, original: Row['original'], message: string): Row => ({
  file,
  ...totalsOf([]),
  original,
  table: {},
  message,
});

export const refused = (file: string, refusal: Refusal): Outcome<Row> => ({
  row: untouched(file, refusal.verdict, refusal.message),
  text: `${describeRefusal(file, refusal)}\n  so it was not mutated`,
  status: BUNDLE_STATUS[refusal.verdict],
  tally: refusal.verdict,
});

/** `saved` has the path of each failure. */
export function campaignOutcome(
  file: string,
  original: Row['original'],
  table: Table,
  failures: readonly Failure[],
  saved: readonly string[],
): Outcome<Row> {
  const totals = totalsOf(Object.values(table));
  const counts = (['rejected', 'benign', 'accepted', 'crashed'] as const).map(
    (column) => `${totals[column]} ${column}`,
  );
  const text = [
    `${file}${original === 'rejected' ? ' (itself rejected)' : ''}: ${plural(totals.mutants, 'mutant')}: ${counts.join(', ')}`,
    ...failures.map(
      ({ number, kind, outcome, reason }, i) =>
        `  mutant ${number} (${kind}) ${outcome}: ${reason}; saved as ${saved[i]}`,
    ),
  ]
    .map(oneLine)
    .join('\n');
  const row = { file, ...totals, original, table, saved };
  return { row, text, status: failures.length > 0 ? Status.refuted : Status.success, tally: 'mutated' };
}
