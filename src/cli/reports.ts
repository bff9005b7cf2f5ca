// The options `--junit` and `--sarif`.
import { isStream, writeAtomically } from './files.js';
import { junitReport } from './junit.js';
import { sarifReport } from './sarif.js';
import { describeError, InputError, type Status } from './status.js';
import type { TestCase } from './test-case.js';

export const FORMATS = {
  junit: { write: junitReport, mark: /<testsuite/ },
  sarif: { write: sarifReport, mark: /sarif-schema-2\.1\.0/ },
};

export type ReportFlags = Partial<Readonly<Record<keyof typeof FORMATS, string>>>;

export const isReported = ({ junit, sarif }: ReportFlags): boolean => (junit ?? sarif) !== undefined;

/** Stands for a run that gave no verdict. */
export const broken = (suite: string, message: string): TestCase => ({
  name: suite,
  text: message,
  problem: { kind: 'error', type: 'error', message: message.split('\n')[0] },
});

/** The reports that this run has taken charge of. */
export const begun = new Set<string>();

/** Reports the cases that `work` adds. However the run ends, no earlier report outlives it. */
export async function withReports(
  flags: ReportFlags,
  suite: string,
  work: (cases?: TestCase[]) => Promise<Status>,
): Promise<Status> {
  if (!isReported(flags)) return work();
  if (flags.junit === flags.sarif) throw new InputError('--junit and --sarif need a file each');
  const reports = (['junit', 'sarif'] as const).flatMap((flag) => {
    const path = flags[flag];
    return path === undefined ? [] : { path, ...FORMATS[flag] };
  });
  for (const { path, write } of reports) {
    begun.add(path);
    if (!isStream(path)) writeAtomically(path, write(suite, [broken(suite, 'the run did not finish')]));
  }
  const cases: TestCase[] = [];
  try {
    return await work(cases);
  } catch (error) {
    cases.push(broken(suite, describeError(error)));
    throw error;
  } finally {
    for (const { path, write } of reports) writeAtomically(path, write(suite, cases));
  }
}
