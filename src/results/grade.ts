// What `grade` says of a class, beside its rows.
import { tallyOf, type Report, type Row } from '../alloy/grade/report.js';
import { plural } from '../support/text.js';
import { Status } from './status.js';

export const statusOf = ({ verdict, repair }: Row): Status =>
  repair?.message
    ? Status.error
    : verdict === 'proved'
      ? Status.success
      : Status[verdict === 'differs' ? 'unknown' : verdict];

export function summaryOf({ rows, groups }: Report, repairs = false): string {
  const clusters = groups.reduce((sum, group) => sum + group.clusters.length, 0);
  const repaired = repairs ? `; ${rows.filter(({ repair }) => repair).length} repaired` : '';
  return `${tallyOf(rows)}; ${plural(clusters, 'cluster')} in ${plural(groups.length, 'group')}${repaired}`;
}
