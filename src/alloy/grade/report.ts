// The result of grading, and its two plain forms.
import { oneLine, plural } from '../../support/text.js';
import type { Counterexample } from '../refute/refute.js';
import type { Offered } from './advice.js';
import type { Kind } from './clusters.js';
import type { Fault, Listing } from './stages.js';

/** `differs`: it would be proved, but the file does not state the exercise as the others do. */
export type Verdict = 'proved' | 'refuted' | 'unknown' | 'differs' | 'error';

/** A line of `--json`. */
export interface Row extends Partial<Fault> {
  readonly file: string;
  readonly verdict: Verdict;
  readonly kind: Kind | null;
  readonly group: string | null;
  readonly cluster: string | null;
  readonly nearest: string | null;
  readonly distance: number | null;
  readonly hint: string | null;
  readonly predicate?: string;
  readonly reference?: string;
  readonly nearestIsReference?: true;
  readonly counterexample?: Counterexample;
  readonly reason?: string;
  readonly difference?: string;
  readonly warnings?: readonly string[];
  readonly repair?: Offered;
}

export interface Cluster {
  readonly name: string;
  readonly verdict: Verdict;
  readonly kind?: Kind;
  readonly counterexample?: Counterexample;
  readonly reason?: string;
  /** The distinct answers, the commonest first. */
  readonly answers: readonly { readonly text: string; readonly rows: readonly Row[] }[];
}

export interface Group {
  readonly name: string;
  /** As it is written. */
  readonly reference: string;
  /** How its files differ from the exercise, if they do. */
  readonly difference?: string;
  /** The largest first. */
  readonly clusters: readonly Cluster[];
}

export interface Report {
  /** In input order. */
  readonly rows: readonly Row[];
  readonly groups: readonly Group[];
  /** By file. */
  readonly listings: ReadonlyMap<string, Listing>;
}

export function tallyOf(rows: readonly Row[]): string {
  const verdicts: Verdict[] = ['proved', 'refuted', 'unknown', 'differs', 'error'];
  const counts = verdicts.map(
    (verdict) => [rows.filter((row) => row.verdict === verdict).length, verdict] as const,
  );
  return counts
    .filter(([count]) => count > 0)
    .map(
      ([count, verdict]) =>
        `${count} ${verdict === 'error' ? 'in error' : verdict === 'differs' ? 'set apart' : verdict}`,
    )
    .join(', ');
}

/** The share of refuted answers that lie within each radius, from 0 to `most`, of a proved one. */
export function coverageOf(rows: readonly Row[], most: number): number[] {
  const wrong = rows.filter(({ verdict }) => verdict === 'refuted');
  const within = (radius: number): number =>
    wrong.filter(({ distance }) => distance !== null && distance <= radius).length;
  return wrong.length === 0
    ? []
    : Array.from({ length: most + 1 }, (_, radius) => within(radius) / wrong.length);
}

function notesOf({ warnings = [], reason, repair }: Row): string[] {
  const notes = [...warnings.map((warning) => `warning: ${warning}`), ...(reason ? [reason] : [])];
  if (!repair) return notes;
  const { edits, text, bundle, message } = repair;
  const where = message ? `, ${message}` : bundle ? `, bundle ${oneLine(bundle)}` : '';
  return [
    ...notes,
    `proved repair (${plural(edits, 'edit')}${where}):`,
    ...text.split(/\r\n?|\n/).map((line) => `  ${line}`),
  ];
}

export function tableOf(rows: readonly Row[]): string[] {
  const cells = rows.map(({ file, verdict, kind, cluster, distance, nearest, nearestIsReference, hint }) =>
    [
      file,
      kind ? `${verdict} (${kind.replace('constrained', '')})` : verdict,
      cluster,
      distance,
      nearestIsReference ? 'the reference' : verdict === 'proved' || verdict === 'differs' ? null : nearest,
      hint ?? '',
    ].map((cell) => oneLine(String(cell ?? '-'))),
  );
  const head = ['file', 'verdict', 'cluster', 'distance', 'nearest', 'hint'];
  const widths = head.map((title, i) =>
    cells.reduce((most, row) => Math.max(most, row[i].length), title.length),
  );
  const line = (row: readonly string[]): string =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd();
  return [
    line(head),
    ...cells.flatMap((row, i) => [line(row), ...notesOf(rows[i]).map((note) => `    ${note}`)]),
  ];
}

/** A spreadsheet takes a cell that starts like a formula for one, even after blanks, unless an apostrophe comes first. */
function csvCell(value: string | number | null | undefined): string {
  const text = String(value ?? '')
    .replace(/\r\n?/g, '\n')
    .replace(/^(?=\s*[=+\-@]|[\t\n])/, "'");
  return /[",;\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvOf(rows: readonly Row[], repairs = false): string[] {
  const columns = ['file', 'verdict', 'kind', 'group', 'cluster', 'nearest', 'distance', 'hint'] as const;
  const records = rows.map((row) => [
    ...columns.map((column) => row[column]),
    row.warnings?.join('; '),
    ...(repairs ? [row.repair?.text] : []),
    row.reason,
  ]);
  return [[...columns, 'warnings', ...(repairs ? ['repair'] : []), 'reason'], ...records].map((record) =>
    record.map(csvCell).join(),
  );
}
