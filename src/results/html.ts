// The outcomes of `prove` and `run` as one page.
import type { Entry } from '../explain/report/entry.js';
import { report } from '../explain/report/report.js';
import type { Outcome } from './outcome.js';
import { Status, worse } from './status.js';

interface Row {
  readonly file: string;
  readonly claim: string | null;
  readonly command?: 'run';
  readonly line?: number;
  readonly verdict: string;
  readonly reason?: string;
  readonly message?: string;
  readonly warnings?: readonly string[];
}

const OF_RUN = { [Status.success]: 'expected', [Status.refuted]: 'unexpected' } as const;

/** An error, a timeout and a `run` under `prove` have only their row. */
function entryOfRow(
  { claim, command, line, verdict, reason, message, warnings }: Row,
  status: Status,
): Entry {
  const notes = [reason ?? message ?? []].flat();
  const standing =
    command && (status === Status.success || status === Status.refuted) ? OF_RUN[status] : undefined;
  return { claim: claim ?? 'the model', line, verdict, standing, notes, warnings };
}

/** The verdict alone does not say whether a check fails the run: `--strict` has a say. */
function counted(entry: Entry, status: Status): Entry {
  const outcome = status === Status.success ? 'passes' : status === Status.unknown ? 'open' : 'fails';
  const notes =
    entry.standing === 'expected' && outcome === 'fails'
      ? ['An expected counterexample passes only under `--strict`.', ...entry.notes]
      : entry.notes;
  return { ...entry, outcome, notes };
}

export function reportOf(command: string, outcomes: readonly Outcome[]): string {
  const files = new Map<string, Entry[]>();
  for (const { row, entries, status } of outcomes as Outcome<Row>[]) {
    if (row === undefined) continue;
    const shown = entries?.map((entry) => counted(entry, status)) ?? [entryOfRow(row, status)];
    if (!files.get(row.file)?.push(...shown)) files.set(row.file, shown);
  }
  return report(files, outcomes.map(({ status }) => status).reduce(worse, Status.success), command);
}
