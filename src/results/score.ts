// Counts outcomes, for the exit status and the summary.
import { plural } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { Status, worse } from './status.js';

export class Score {
  status: Status = Status.success;
  rows = 0;
  readonly tallies = new Map<string, number>();
  private readonly started = Date.now();

  add({ row, line, status, tally }: Outcome): void {
    this.status = worse(this.status, status);
    if ((row ?? line) !== undefined) this.rows++;
    if (tally !== undefined) this.tallies.set(tally, (this.tallies.get(tally) ?? 0) + 1);
  }

  summary(files: number): string {
    const counts = [...this.tallies].sort((a, b) => b[1] - a[1]).map(([tally, count]) => `${count} ${tally}`);
    const seconds = ((Date.now() - this.started) / 1000).toFixed(1);
    return `${plural(files, 'file')} in ${seconds} s: ${counts.join(', ')}`;
  }
}
