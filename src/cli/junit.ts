// Results as JUnit XML, which CI servers display.
import { escapeMarkup as escape } from '../support/text.js';

export interface TestCase {
  readonly name: string;
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly type: string;
    readonly message: string;
  };
  readonly text: string;
}

export function junitReport(suite: string, cases: readonly TestCase[]): string {
  const count = (kind: string): number => cases.filter(({ problem }) => problem?.kind === kind).length;
  const totals = `name="${suite}" tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
  const lines = cases.map(({ name, problem, text }) => {
    const body = problem
      ? `<${problem.kind} type="${problem.type}" message="${escape(problem.message)}">${escape(text)}</${problem.kind}>`
      : `<system-out>${escape(text)}</system-out>`;
    return `    <testcase classname="${suite}" name="${escape(name)}">${body}</testcase>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites ${totals}>\n  <testsuite ${totals}>\n${lines.join('')}  </testsuite>\n</testsuites>\n`;
}
