// What `prove` says of one command: its row, its text, its test case and its status.
import type { AlloyError } from '../alloy/frontend/load.js';
import type { Command, Model, Span } from '../alloy/frontend/model.js';
import { placeOf } from '../alloy/frontend/places.js';
import { showObstruction, type Teller } from '../alloy/prove/induction/show.js';
import { showProgress, showStall } from '../alloy/prove/liveness/show.js';
import { showStuck } from '../alloy/prove/sequents/checks.js';
import type { Verdict } from '../alloy/prove/settle.js';
import type { Stats } from '../alloy/prove/stats.js';
import type { Finding } from '../alloy/refute/findings.js';
import { showCounterexample } from '../alloy/refute/refute.js';
import { labelOf, type Standing } from '../alloy/refute/standing.js';
import type { Warned } from '../alloy/warnings/checks.js';
import { isInLibrary, isWritten } from '../alloy/warnings/warning.js';
import { showEvaluation, type Evaluation } from '../explain/instance/values.js';
import type { Entry } from '../explain/report/entry.js';
import { indent, oneLine } from '../support/text.js';
import { errorOutcome, needsTestCases, printed, type Outcome, type ReportFlags } from './outcome.js';
import { Status } from './status.js';
import type { Place, TestCase } from './test-case.js';

export interface Subject {
  readonly file: string;
  /** Neither, for a model that was not read in time. */
  readonly claim: string | null;
  readonly line?: number;
  /** Those that need no verdict. */
  readonly warnings: readonly string[];
}

export const subjectOf = (file: string, model: Model, { name, span, warnings }: Command): Subject => ({
  file,
  claim: name,
  line: placeOf(model, span).line,
  warnings,
});

export const errorRow = (file: string, message: string, claim: string | null = null): object => ({
  file,
  claim,
  verdict: 'error',
  message,
  warnings: [],
});

/** For a model that cannot be parsed or typed. `row` is that of any error. */
export function faultOutcome(file: string, fault: AlloyError, row: object): Outcome {
  const place = isInLibrary(fault) ? { file } : { file: fault.file, line: fault.line, column: fault.column };
  return errorOutcome(file, fault.message, { ...row, ...fault.fields(file) }, fault.render(), place);
}

export interface Style extends ReportFlags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly timeout?: number;
}

interface Result {
  readonly fields: { readonly verdict: string } & Record<string, unknown>;
  readonly describe: () => string;
  readonly status: Status;
  readonly tally?: string;
  readonly warnings?: readonly string[];
  readonly places?: (warnings: readonly string[]) => Pick<TestCase, 'part' | 'warnings'>;
  /** Why it fails, where the verdict does not say: a code, and words. */
  readonly fault?: { readonly type: string; readonly message: string };
}

const STATUS: Record<Standing, Status> = {
  vacuous: Status.refuted,
  unexpected: Status.refuted,
  expected: Status.refuted,
  refuted: Status.refuted,
  unfinished: Status.unknown,
  proved: Status.success,
  bounded: Status.success,
  unknown: Status.unknown,
};

const TALLIES: Partial<Record<Standing, string>> = {
  vacuous: 'without an instance',
  unexpected: 'against its expect',
  expected: 'refuted as expected',
  unfinished: 'with a search unfinished',
};

export const headingOf = ({ file, line, claim }: Subject): string =>
  oneLine(claim === null ? file : `${file}:${line}: ${claim}`);

function outcomeOf(subject: Subject, result: Result, style: Style): Outcome {
  const { file, claim, line } = subject;
  const { fields, status, fault, tally = fields.verdict } = result;
  const warnings = [...new Set([...subject.warnings, ...(result.warnings ?? [])])];
  const row = { file, claim, line, ...fields, warnings };
  if (style.json && !needsTestCases(style)) return { row, status, tally };
  const said = result.describe();
  const text = [
    `${headingOf(subject)}: ${said}`,
    ...warnings.map((warning) => indent(`warning: ${warning}`)),
  ].join('\n');
  const problem: TestCase['problem'] = {
    kind: status === Status.refuted ? 'failure' : 'error',
    type: fault?.type ?? fields.verdict,
    message: fault?.message ?? said.split('\n')[0],
  };
  const testCase = needsTestCases(style) && {
    place: { file, line },
    warnings: warnings.map((message) => ({ message })),
    ...(style.sarif !== undefined && result.places?.(warnings)),
    name: claim === null ? file : `${file}: ${claim}`,
    text,
    problem: status === Status.success ? undefined : problem,
  };
  return { row, text, status, tally, testCase: testCase || undefined };
}

const withoutCertificate = ({ uncertified }: Verdict): string[] =>
  uncertified ? [`no certificate for the scope: ${uncertified}`] : [];

/** What follows the verdict on its line, and the lines below. */
function describe(decision: Verdict, { bundle, kept, xml, story }: Extras): [string, string[]] {
  const instance = xml ? `, instance ${oneLine(xml)}` : '';
  switch (decision.verdict) {
    case 'proved': {
      const { assumes, invariant, liveness } = decision;
      const assuming = assumes ? ` assuming ${assumes.join(' and ')}` : '';
      const path = bundle ? `, ${kept ? 'kept ' : ''}bundle ${oneLine(bundle)}` : '';
      return [
        assuming + path,
        [
          ...(liveness ? showProgress(liveness) : []),
          ...(invariant ? [`invariant:\n${indent(invariant)}`] : []),
        ],
      ];
    }
    case 'bounded':
      return [
        '',
        [
          "no counterexample within the command's scope, which is all that it claims",
          ...withoutCertificate(decision),
        ],
      ];
    case 'refuted':
      return [instance, [showCounterexample(decision.counterexample, story?.(decision.counterexample))]];
    case 'unknown': {
      const { reason, counterexample } = decision;
      const more = counterexample
        ? [showCounterexample(counterexample, story?.(counterexample))]
        : [
            ...(decision.liveness ? showProgress(decision.liveness) : []),
            ...showObstruction(decision, story),
            ...(decision.stall ? showStall(decision.stall, story) : []),
            ...showStuck(decision.stuck),
          ];
      return [instance, [reason, ...withoutCertificate(decision), ...more]];
    }
  }
}

interface Extras {
  /** The path of the proof, and whether an earlier run wrote it. */
  readonly bundle?: string;
  readonly kept?: boolean;
  /** The path of the counterexample. */
  readonly xml?: string;
  /** Those of `--eval`, in the counterexample. */
  readonly values?: readonly Evaluation[];
  /** Only text needs it. */
  readonly story?: Teller;
  readonly model: Model;
  readonly stats?: Stats;
  /** For `--html`. */
  readonly entry?: Entry;
}

function placesOf(
  { decision, placed }: Warned,
  warnings: readonly string[],
  { model, story }: Extras,
): Pick<TestCase, 'part' | 'warnings'> {
  const at = (span?: Span): Place | undefined =>
    span && isWritten(model, span) ? { file: span.file, ...placeOf(model, span) } : undefined;
  const others = warnings.filter((warning) => !placed.some(({ message }) => warning.endsWith(message)));
  return {
    part: decision.verdict === 'refuted' ? at(story?.(decision.counterexample)?.failure?.span) : undefined,
    warnings: [
      ...placed.map(({ message, span }) => ({ message, place: at(span) })),
      ...others.map((message) => ({ message })),
    ],
  };
}

export function checkOutcome(subject: Subject, settled: Warned, extras: Extras, style: Style): Outcome {
  const { decision, standing, reason, conflict, warnings, saysNothing } = settled;
  const isRefused = saysNothing && style.strict;
  const { bundle, kept, xml, values, stats, entry } = extras;
  const shownValues = values?.flatMap(showEvaluation) ?? [];
  const isPlain = standing === decision.verdict;
  const result: Result = {
    fields: {
      ...decision,
      bundle,
      ...(kept && { kept }),
      xml,
      values,
      ...(!isPlain && { standing, conflict }),
      saysNothing,
    },
    describe() {
      const [rest, lines] = describe(decision, extras);
      const verdict = decision.verdict === 'proved' ? `proved (${decision.stage})` : decision.verdict;
      return [
        labelOf(verdict, standing) + (isRefused ? ', but it may say nothing' : '') + rest,
        ...[...lines, ...shownValues].map((line) => indent(line)),
      ].join('\n');
    },
    status: isRefused
      ? Status.refuted
      : standing === 'expected' && style.strict
        ? Status.success
        : STATUS[standing],
    tally: standing === 'unfinished' && decision.verdict === 'unknown' ? undefined : TALLIES[standing],
    warnings,
    places: (all) => placesOf(settled, all, extras),
    fault: isRefused
      ? { type: 'says-nothing', message: warnings.at(-1)! }
      : reason === undefined || isPlain
        ? undefined
        : { type: standing, message: reason },
  };
  const note = stats && [`${headingOf(subject)}:`, ...stats.lines()].join('\n  ');
  const outcome = { ...outcomeOf(subject, result, style), note };
  if (!entry) return printed(outcome, style.json);
  return { ...outcome, entries: [{ ...entry, notes: [...entry.notes, ...shownValues] }] };
}

const FINDINGS = {
  instance: 'has an instance',
  'no-instance': 'has no instance within its scope',
  unknown: 'unknown\n  the search for an instance did not finish',
};

/** A `run` has a row only under `--strict`. Otherwise only a `surprise` is mentioned. */
export function runOutcome(
  subject: Subject,
  { found }: Finding,
  surprise: string | undefined,
  style: Style,
): Outcome {
  if (!style.strict)
    return { note: surprise && `${headingOf(subject)}: warning: ${surprise}`, status: Status.success };
  const met = !surprise && found !== 'unknown';
  const result: Result = {
    fields: { command: 'run', verdict: found },
    describe: () => `${FINDINGS[found]}${met ? ', as expected' : ''}`,
    status: met ? Status.success : surprise ? Status.refuted : Status.unknown,
    tally: met ? 'run as expected' : surprise ? TALLIES.unexpected : found,
    warnings: surprise ? [surprise] : [],
    fault: surprise ? { type: 'unexpected', message: surprise } : undefined,
  };
  return outcomeOf(subject, result, style);
}

/** For a command that ended in this error or, without one, ran out of time. */
export function stoppedOutcome(subject: Subject, message: string | undefined, style: Style): Outcome {
  const during = subject.claim === null ? ', while the model was read' : '';
  const reason = `stopped after ${style.timeout} s, the limit of --timeout${during}`;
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
  return outcomeOf(subject, result, style);
}

export function stoppedRunOutcome(subject: Subject, message: string | undefined, style: Style): Outcome {
  if (!style.strict) return { status: Status.success };
  const outcome = stoppedOutcome(subject, message, style);
  return { ...outcome, row: { ...outcome.row, command: 'run' } };
}
