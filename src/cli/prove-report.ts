// Gathers the outcomes of `prove` and `run` for `--html`. Nothing loads this without that flag.
import type { Entry } from '../explain/report/entry.js';
import { report } from '../explain/report/report.js';
import { Status } from './status.js';
import type { Outcome } from './task.js';

export { entryOf } from '../explain/report/entry.js';

interface Row {
  readonly file: string;
  readonly claim: string | null;
  readonly command?: 'run';
  readonly line?: number;
  readonly verdict: string;
  readonly reason?: string;
  readonly message?: string;
  readonly warnings: readonly string[];
}

const OF_RUN = { [Status.success]: 'expected', [Status.refuted]: 'unexpected' } as const;

export class Report {
  private readonly files = new Map<string, Entry[]>();

  /** An error, a timeout and a `run` under `prove` have only their row. */
  add({ row, entries, status }: Outcome & { readonly entries?: readonly Entry[] }): void {
    if (row === undefined) return;
    const { file, claim, command, line, verdict, reason, message, warnings } = row as Row;
    const notes = [reason ?? message ?? []].flat();
    const standing =
      command && (status === Status.success || status === Status.refuted) ? OF_RUN[status] : undefined;
    if (!this.files.has(file)) this.files.set(file, []);
    this.files
      .get(file)!
      .push(...(entries ?? [{ claim: claim ?? 'the model', line, verdict, standing, notes, warnings }]));
  }

  html(status: Status, command: string): string {
    return report(this.files, status, command);
  }
}

/** The report of a run that gave no verdict. */
export const failedReport = (message: string): string =>
  report(new Map([['', [{ claim: 'the run', verdict: 'error', notes: [message] }]]]), Status.error);
