// The report of `mutate`: kinds of mutation against rejection codes.
import { KINDS, type Table } from './campaign.js';

const COLUMNS = ['mutants', 'rejected', 'benign', 'accepted', 'crashed'] as const;

/** `rejected` counts those refused in any way, as uncheckable too. */
export type Totals = Readonly<Record<(typeof COLUMNS)[number], number>>;

function sum(rows: readonly Table[string][]): Table[string] {
  const all: Table[string] = {};
  for (const [outcome, count] of rows.flatMap((row) => Object.entries(row)))
    all[outcome] = (all[outcome] ?? 0) + count;
  return all;
}

export function totalsOf(rows: readonly Table[string][]): Totals {
  const { benign = 0, accepted = 0, crashed = 0, ...codes } = sum(rows);
  const rejected = Object.values(codes).reduce((total, count) => total + count, 0);
  return { mutants: rejected + benign + accepted + crashed, rejected, benign, accepted, crashed };
}

export function addTable(into: Table, more: Table): void {
  for (const [kind, row] of Object.entries(more)) into[kind] = sum([into[kind] ?? {}, row]);
}

export function showTable(table: Table): string {
  const width = Math.max(...KINDS.map(({ length }) => length));
  const line = (label: string, cells: readonly unknown[], rest = ''): string =>
    `${label.padEnd(width)}${cells.map((cell) => String(cell).padStart(9)).join('')}  ${rest}`.trimEnd();
  const counts = (rows: Table[string][]): number[] => COLUMNS.map((column) => totalsOf(rows)[column]);
  const rows = KINDS.filter((kind) => kind in table).map((kind) => {
    const codes = Object.entries(table[kind])
      .filter(([outcome]) => !COLUMNS.some((column) => column === outcome))
      .sort((a, b) => b[1] - a[1]);
    return line(kind, counts([table[kind]]), codes.map(([code, count]) => `${code} ${count}`).join(', '));
  });
  return [line('mutation', COLUMNS, 'codes'), ...rows, line('all', counts(Object.values(table)))].join('\n');
}
