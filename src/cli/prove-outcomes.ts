// What `prove` says of one command: its row, its text, its test case and its status.
import type { Decided } from '../alloy/prove/assuming.js';
import type { Finding, Review } from '../alloy/prove/expectations.js';
import { showObstruction } from '../alloy/prove/induction/show.js';
import { showCounterexample } from '../alloy/refute/refute.js';
import type { Story } from '../alloy/refute/story.js';
import { indent, oneLine } from '../support/text.js';
import type { TestCase } from './junit.js';
import { Status, worse } from './status.js';
import type { Outcome } from './task.js';

export interface Subject {
  readonly file: string;
  readonly claim: string;
  readonly line: number;
  /** Those that need no verdict. */
  readonly warnings: readonly string[];
}

export interface Style {
  readonly json?: boolean;
  readonly junit?: string;
  readonly strict?: boolean;
}

interface Result {
  readonly fields: { readonly verdict: string } & Record<string, unknown>;
  readonly describe: () => string;
  readonly status: Status;
  readonly tally?: string;
}

const STATUS = { proved: Status.success, refuted: Status.refuted, unknown: Status.unknown };
const STRICT = { met: Status.success, failed: Status.refuted, open: Status.unknown };

export const headingOf = ({ file, line, claim }: Subject): string => oneLine(`${file}:${line}: ${claim}`);

function outcomeOf(
  subject: Subject,
  result: Result,
  review: Review,
  { json, junit, strict }: Style,
): Outcome {
  const { file, claim, line } = subject;
  const { fields, status } = result;
  const warnings = [...new Set([...subject.warnings, ...review.warnings])];
  const row = { file, claim, line, ...fields, warnings };
  const faulted = strict && review.standing === 'failed';
  const tally = faulted ? 'failed by --strict' : (result.tally ?? fields.verdict);
  if (json && junit === undefined) return { row, status, tally };
  const said = result.describe();
  const text = [
    `${headingOf(subject)}: ${said}`,
    ...warnings.map((warning) => indent(`warning: ${warning}`)),
  ].join('\n');
  const problem: TestCase['problem'] = {
    kind: status === Status.refuted ? 'failure' : 'error',
    type: faulted ? 'strict' : fields.verdict,
    message: (strict ? review.warnings[0] : undefined) ?? said.split('\n')[0],
  };
  const testCase = {
    name: `${file}: ${claim}`,
    text,
    problem: status === Status.success ? undefined : problem,
  };
  return { row, text, status, tally, testCase: junit === undefined ? undefined : testCase };
}

function describe(decision: Decided, bundle: string | undefined, kept: boolean, story?: Story): string {
  switch (decision.verdict) {
    case 'proved':
      return [
        `proved (${decision.stage})`,
        decision.assumes && ` assuming ${decision.assumes.join(' and ')}`,
        bundle && `, ${kept ? 'kept ' : ''}bundle ${oneLine(bundle)}`,
        decision.invariant && `\n${indent(`invariant:\n${indent(decision.invariant)}`)}`,
      ].join('');
    case 'refuted':
      return `refuted\n${indent(showCounterexample(decision.counterexample, story))}`;
    case 'unknown': {
      const { reason, counterexample } = decision;
      const more = counterexample ? [showCounterexample(counterexample, story)] : showObstruction(decision);
      return `unknown\n${indent([reason, ...more].join('\n'))}`;
    }
  }
}

interface Extras {
  /** The path of the proof, and whether an earlier run wrote it. */
  readonly bundle?: string;
  readonly kept?: boolean;
  /** The path of the counterexample. */
  readonly xml?: string;
  /** Only text needs it. */
  readonly story?: () => Story | undefined;
}

export function checkOutcome(
  subject: Subject,
  decision: Decided,
  review: Review,
  { bundle, kept = false, xml, story }: Extras,
  style: Style,
): Outcome {
  const { verdict } = decision;
  const standing = (style.strict ? review.standing : undefined) ?? 'met';
  const foreseen = verdict === 'refuted' && review.standing === 'met' && !decision.counterexample.beyondScope;
  const result: Result = {
    fields: { ...decision, bundle, ...(kept && { kept }), xml },
    describe: () =>
      describe(decision, bundle, kept, story?.())
        .replace(/^refuted/, foreseen ? '$&, as expected' : '$&')
        .replace(/$/m, () => (xml ? `, instance ${oneLine(xml)}` : '')),
    status: foreseen && style.strict ? Status.success : worse(STATUS[verdict], STRICT[standing]),
    tally: foreseen ? 'refuted as expected' : verdict,
  };
  return outcomeOf(subject, result, review, style);
}

const FINDINGS = {
  instance: 'has an instance',
  'no-instance': 'has no instance within its scope',
  unknown: 'unknown\n  the search for an instance did not finish',
};

/** A `run` has a row only under `--strict`. Otherwise only a surprise is mentioned. */
export function runOutcome(subject: Subject, finding: Finding, review: Review, style: Style): Outcome {
  if (!style.strict) {
    const [warning] = review.warnings;
    return { note: warning && `${headingOf(subject)}: warning: ${warning}`, status: Status.success };
  }
  const standing = review.standing ?? 'met';
  const result: Result = {
    fields: { command: 'run', verdict: finding },
    describe: () => `${FINDINGS[finding]}${standing === 'met' ? ', as expected' : ''}`,
    status: STRICT[standing],
    tally: standing === 'met' ? 'run as expected' : finding,
  };
  return outcomeOf(subject, result, review, style);
}

/** For a command that ended in this error or, without one, ran out of time. */
export function stoppedOutcome(
  subject: Subject,
  message: string | undefined,
  style: Style & { readonly timeout?: number },
): Outcome {
  const reason = `stopped after ${style.timeout} s, the limit of --timeout`;
  const result: Result =
    message === undefined
      ? {
          fields: {
            verdict: 'unknown',
            cause: 'timeout',
            reason,
            searched: { complete: false, signatures: {} },
          },
          describe: () => `unknown\n${indent(reason)}`,
          status: Status.unknown,
        }
      : {
          fields: { verdict: 'error', message },
          describe: () => `error: ${message}`,
          status: Status.error,
          tally: 'in error',
        };
  return outcomeOf(subject, result, { warnings: [] }, style);
}
