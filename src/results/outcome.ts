// What a command says of one result, in each of its forms. It is data, and may come from another thread.
import type { Entry } from '../explain/report/entry.js';
import { oneLine } from '../support/text.js';
import { Status } from './status.js';
import type { Place, TestCase } from './test-case.js';

export interface Outcome<Row extends object = object> {
  /** The line of `--json`. Absent where there is only something to count or to note. */
  readonly row?: Row;
  /** The same for people. It may be left out under `--json`. */
  readonly text?: string;
  /** In the place of both: the one that is printed. */
  readonly line?: string;
  /** For standard error. */
  readonly note?: string;
  readonly status: Status;
  /** What the summary counts it as, such as `proved`. */
  readonly tally?: string;
  readonly testCase?: TestCase;
  /** For `--html`. */
  readonly entries?: readonly Entry[];
}

/** The files of the reports that are asked for. */
export interface ReportFlags {
  readonly junit?: string;
  readonly sarif?: string;
  readonly html?: string;
}

export const needsTestCases = ({ junit, sarif }: ReportFlags): boolean => (junit ?? sarif) !== undefined;

export function errorOutcome<Row extends object>(
  file: string,
  message: string,
  row: Row,
  text = `${oneLine(file)}: error: ${message}`,
  place: Place = { file },
): Outcome<Row> {
  const problem = { kind: 'error', type: 'error', message } as const;
  return {
    row,
    text,
    testCase: { name: file, text, place, problem },
    status: Status.error,
    tally: 'in error',
  };
}

/** Stands for a run that gave no verdict. */
export const brokenRun = (command: string, message: string): Outcome => ({
  row: { file: '', claim: 'the run', verdict: 'error', message },
  testCase: {
    name: `slotcert ${command}`,
    text: message,
    problem: { kind: 'error', type: 'error', message: message.split('\n')[0] },
  },
  status: Status.error,
});

/** A line is much cheaper than a row to send to the main thread, and to hold there until its turn. */
export const printed = ({ row, text, note, status, tally, testCase }: Outcome, json?: boolean): Outcome => ({
  line: row && (json ? JSON.stringify(row) : text),
  note,
  status,
  tally,
  testCase,
});
