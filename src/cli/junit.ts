// Results as JUnit XML, which CI servers display.
import { escapeMarkup as escape } from '../support/text.js';
import { isStream, writeAtomically } from './files.js';
import { describeError, type Status } from './status.js';

export interface TestCase {
  readonly name: string;
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly type: string;
    readonly message: string;
  };
  readonly text: string;
}

function junitReport(suite: string, cases: readonly TestCase[]): string {
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const totals = `name="${suite}" tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}"`;
  const uses = new Map<string, number>();
  const lines = cases.map(({ name: shared, problem, text }) => {
    // Some servers show only the first case of a name, and two checks may have one.
    const use = uses.set(shared, (uses.get(shared) ?? 0) + 1).get(shared);
    const name = use === 1 ? shared : `${shared} (${use})`;
    const tag = problem?.kind ?? 'system-out';
    // Older Jenkins schemas allow `skipped` no attribute.
    const attributes =
      problem && tag !== 'skipped' ? ` type="${problem.type}" message="${escape(problem.message)}"` : '';
    const body = `<${tag}${attributes}>${escape(text)}</${tag}>`;
    return `    <testcase classname="${suite}" name="${escape(name)}">${body}</testcase>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals}>\n  <testsuite ${totals} skipped="${count('skipped')}">\n${lines.join('')}  </testsuite>\n</testsuites>\n`;
}

const broken = (suite: string, message: string): TestCase => ({
  name: suite,
  text: message,
  problem: { kind: 'error', type: 'error', message: message.split('\n')[0] },
});

/** The report of a run that gave no verdict. */
export const failedReport = (suite: string, message: string): string =>
  junitReport(suite, [broken(suite, message)]);

/** The reports that this run has taken charge of. */
export const begun = new Set<string>();

/** Reports the cases that `work` adds. However the run ends, no earlier report outlives it. */
export async function withReport(
  path: string | undefined,
  suite: string,
  work: (cases?: TestCase[]) => Promise<Status>,
): Promise<Status> {
  if (path === undefined) return work();
  begun.add(path);
  if (!isStream(path)) writeAtomically(path, failedReport(suite, 'the run did not finish'));
  const cases: TestCase[] = [];
  try {
    return await work(cases);
  } catch (error) {
    cases.push(broken(suite, describeError(error)));
    throw error;
  } finally {
    writeAtomically(path, junitReport(suite, cases));
  }
}
