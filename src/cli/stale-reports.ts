// A run may fail before it has read its options. The reports of an earlier run must not pass for its own.
import { readHead, writeAtomically } from './files.js';
import { identityOf } from './overwriting.js';
import { begun, broken, FORMATS } from './reports.js';

/** Only a report is replaced: the wrong option may be this one. */
export async function replaceReports(args: readonly string[], message: string): Promise<void> {
  const paths = (flag: string, mark: RegExp): string[] =>
    args
      .flatMap((arg, i) =>
        arg === flag ? (args[i + 1] ?? []) : arg.startsWith(`${flag}=`) ? arg.slice(flag.length + 1) : [],
      )
      .filter((path) => identityOf(path) !== undefined && mark.test(readHead(path).toString()));
  const suite = `slotcert ${args[0]}`;
  for (const [flag, { write, mark }] of Object.entries(FORMATS))
    for (const path of paths(`--${flag}`, mark))
      if (!begun.has(path)) writeAtomically(path, write(suite, [broken(suite, message)]));
  for (const path of paths('--html', /<title>slotcert (prove|run)<\/title>/))
    writeAtomically(path, (await import('./prove-report.js')).failedReport(message));
}
