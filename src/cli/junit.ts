// Results as JUnit XML, which CI servers display.

export interface TestCase {
  readonly name: string;
  readonly problem?: {
    readonly kind: 'failure' | 'error' | 'skipped';
    readonly type: string;
    readonly message: string;
  };
  readonly text: string;
}

/** XML 1.0 has no way to write most control characters or half a surrogate pair, so those are spelt out. */
const escape = (text: string): string =>
  text
    .replace(/[^\t\n\x20-\x7e\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (character) => {
      return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    })
    .replace(/[&<>"]/g, (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character] ?? 'quot'};`);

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
