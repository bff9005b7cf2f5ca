// Results as JUnit XML, which CI servers display.
import { escapeMarkup as escape } from '../support/text.js';
import type { Outcome } from './outcome.js';

export function reportOf(command: string, outcomes: readonly Outcome[]): string {
  const suite = `slotcert ${command}`;
  const cases = outcomes.flatMap(({ testCase }) => testCase ?? []);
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
