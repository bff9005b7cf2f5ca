// Gathers the outcomes of `prove` for `--html`. Nothing loads this without that flag.
import type { Entry } from '../explain/report/entry.js';
import { report } from '../explain/report/report.js';
import type { Outcome } from './task.js';

export { entryOf } from '../explain/report/entry.js';

interface Row {
  readonly file: string;
  readonly claim: string | null;
  readonly line?: number;
  readonly verdict: string;
  readonly reason?: string;
  readonly message?: string;
  readonly warnings: readonly string[];
}

export class Report {
  private readonly files = new Map<string, Entry[]>();

  /** An error, a timeout and a `run` have only their row. */
  add({ row, entry }: Outcome & { readonly entry?: Entry }): void {
    if (row === undefined) return;
    const { file, claim, line, verdict, reason, message, warnings } = row as Row;
    const notes = [reason ?? message ?? []].flat();
    if (!this.files.has(file)) this.files.set(file, []);
    this.files.get(file)!.push(entry ?? { claim: claim ?? 'the model', line, verdict, notes, warnings });
  }

  get html(): string {
    return report(this.files);
  }
}
