// What `verify` says of a bundle, of a model, and of a check that lacks a bundle or needs a search.
import { about, passedBy, type Remark } from '../gate/coverage.js';
import type { Accepted, Refusal } from '../gate/judge.js';
import type { Searched } from '../gate/search.js';
import { indent, oneLine } from '../support/text.js';
import { needsTestCases, type Outcome, type ReportFlags } from './outcome.js';
import { BUNDLE_STATUS, Status } from './status.js';
import type { Place } from './test-case.js';
import { describeAccepted, describeRefusal } from './verify-text.js';

export interface Style extends ReportFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export interface Row extends Place {
  readonly verdict: (Accepted | Refusal)['verdict'] | 'skipped' | 'missing' | 'failed';
  readonly code: string | null;
  readonly at: string | null;
  readonly message?: string;
  readonly statement: string | null;
  readonly steps: Accepted['steps'] | null;
  /** For the main thread, and not printed. */
  readonly proves?: Accepted['proves'];
}

export interface Named extends Outcome<Row> {
  /** Of its test case, if that is not the file. */
  readonly name?: string;
}

const blank = { code: null, at: null, statement: null, steps: null };

export function bundleOutcome(file: string, result: Accepted | Refusal, style: Style): Outcome<Row> {
  const { verdict } = result;
  const counted = { status: BUNDLE_STATUS[verdict], tally: verdict };
  if (result.verdict !== 'verified') {
    const row = { file, ...result, statement: null, steps: null };
    return { row, text: describeRefusal(file, result), ...counted };
  }
  const { statement, steps, source, assumes, proves } = result;
  const { digest, theory, hypotheses } = statement;
  const row = {
    file,
    verdict,
    ...blank,
    statement: digest,
    steps,
    theory,
    hypotheses: hypotheses.length,
    source,
    assumes,
    proves,
  };
  const shown = needsTestCases(style) || !(style.json || style.quiet);
  return { row, text: shown ? describeAccepted(file, result) : undefined, ...counted };
}

export const unreadableRow = (file: string, message: string): Row => ({
  file,
  verdict: 'uncheckable',
  ...blank,
  code: 'unreadable',
  at: '',
  message,
});

/** For a theory or a problem among the bundles. */
export function skippedOutcome(file: string, kind: string): Outcome<Row> {
  const row: Row = { file, verdict: 'skipped', ...blank, message: `a ${kind}, not a bundle` };
  const note = `${oneLine(file)}: skipped: ${row.message}`;
  return { row, text: note, note, status: Status.success, tally: 'skipped' };
}

export function sourceOutcome({ file, text, ...place }: Place & { readonly text: string }): Outcome<Row> {
  const row = { ...unreadableRow(file, text.split('\n')[0]), code: 'source-error', ...place };
  return { row, text, status: Status.error, tally: 'in error' };
}

export function gapOutcome({ heading, name, ...gap }: Remark): Named {
  const row: Row = { verdict: 'missing', ...blank, code: 'no-bundle', ...gap };
  return { row, text: `${heading}: ${gap.message}`, status: Status.refuted, tally: 'missing', name };
}

/** A check that passes has no row. */
export function searchOutcome(found: Searched): Named {
  const { file, check, standing, reason, error, conflict, counterexample, shown } = found;
  if (standing === 'proved') return { status: Status.success };
  const passed = passedBy(standing);
  const message = passed ?? error ?? reason ?? 'it has a counterexample within its scope';
  const { heading, name, ...place } = check
    ? about(check, message)
    : { heading: oneLine(file), name: file, file, message };
  const text = `${heading}: ${message}${shown ? `\n${indent(shown)}` : ''}`;
  if (passed)
    return {
      status: Status.success,
      testCase: { name, text, problem: { kind: 'skipped', type: 'excused', message } },
    };
  const status =
    standing === undefined ? Status.error : standing === 'unfinished' ? Status.unknown : Status.refuted;
  const verdict = status === Status.refuted ? 'failed' : 'uncheckable';
  const row = {
    verdict,
    ...blank,
    code: standing ?? 'source-error',
    ...place,
    conflict,
    counterexample,
  } as const;
  return { row, text, status, name };
}

const PROBLEMS = {
  rejected: 'failure',
  missing: 'failure',
  failed: 'failure',
  uncheckable: 'error',
  skipped: 'skipped',
} as const;

export function withTestCase(outcome: Named): Outcome<Row> {
  const { row, text = '' } = outcome;
  if (row === undefined) return outcome;
  const { file, line, column, verdict, code, message = '' } = row;
  const fault = verdict !== 'verified' && {
    place: { file, line, column },
    problem: { kind: PROBLEMS[verdict], type: code ?? verdict, message },
  };
  return { ...outcome, testCase: { name: outcome.name ?? file, text, ...fault } };
}

/** What is printed of it. */
export function linesOf({ row, text, tally }: Outcome<Row>, { json, quiet }: Style): string[] {
  if (row === undefined || tally === 'skipped' || (quiet && tally === 'verified')) return [];
  return [json ? JSON.stringify({ ...row, proves: undefined }) : text!];
}
