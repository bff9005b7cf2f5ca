// The option `--html` of `prove` and `run`. The code of the report is loaded only for it.
import type { Entry } from '../explain/report/entry.js';
import { isStream, writeAtomically } from './files.js';
import { Status } from './status.js';
import type { Outcome } from './task.js';

type Shown = Outcome & { readonly entries?: readonly Entry[] };

/** The verdict alone does not say whether a check fails the run: `--strict` has a say. */
function counted(shown: Shown): Shown {
  const { status, entries } = shown;
  const outcome = status === Status.success ? 'passes' : status === Status.unknown ? 'open' : 'fails';
  const notesOf = ({ standing, notes }: Entry): readonly string[] =>
    standing === 'expected' && outcome === 'fails'
      ? ['An expected counterexample passes only under `--strict`.', ...notes]
      : notes;
  return { ...shown, entries: entries?.map((entry) => ({ ...entry, outcome, notes: notesOf(entry) })) };
}

/** `work` passes each outcome to `add`. Until it ends, the report says that it did not. */
export async function withHtml(
  command: 'prove' | 'run',
  path: string | undefined,
  work: (add?: (outcome: Outcome) => void) => Promise<Status>,
): Promise<Status> {
  if (path === undefined) return work();
  const { Report, failedReport } = await import('./prove-report.js');
  if (!isStream(path)) writeAtomically(path, failedReport('The run did not finish.'));
  const report = new Report();
  const status = await work((outcome) => report.add(counted(outcome)));
  writeAtomically(path, report.html(status, command));
  return status;
}
