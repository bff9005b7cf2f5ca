// The option `--html` of `prove` and `run`. The code of the report is loaded only for it.
import { isStream, writeAtomically } from './files.js';
import type { Status } from './status.js';
import type { Outcome } from './task.js';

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
  const status = await work((outcome) => report.add(outcome));
  writeAtomically(path, report.html(status, command));
  return status;
}
