// What `saturate` says of one claim or query.
import { CertificateError, InputError as Refusal } from '../api/library/errors.js';
import type { Problem } from '../api/library/problem.js';
import type { Report } from '../api/library/saturation.js';
import { indent, oneLine, plural } from '../support/text.js';
import { describeError } from './errors.js';
import { errorOutcome, type Outcome } from './outcome.js';
import { Status } from './status.js';

const quoted = (path: string): string =>
  /^[\w./][\w./%~-]*$/.test(path) ? path : `'${oneLine(path).replaceAll("'", "'\\''")}'`;

const ending = ({ stopped, rounds, contradiction }: Report): string => {
  if (contradiction)
    return `${contradiction.left} and ${contradiction.right} must stay distinct, but are equal in round ${rounds}`;
  if (stopped === 'incomplete')
    return `stopped in round ${rounds}, where pruning, or a bound on symmetries, numerals, groups or hidden terms, or a type that may be empty, left some matches out`;
  return stopped === 'saturated' || stopped === 'goal'
    ? `the rules gave nothing new after ${plural(rounds, 'round')}`
    : `stopped in round ${rounds} at the limit on ${stopped}, which "limits" can raise`;
};

interface Paths {
  readonly bundle?: string;
  /** For the proof that joins two distinct terms. */
  readonly contradiction?: string;
  readonly theory?: string;
  write(path: string, bundle: string): void;
}

/** What became of one claim or query. */
interface Result {
  readonly verdict: 'proved' | 'answered' | 'unknown';
  readonly suffix?: string;
  readonly lines: readonly string[];
  readonly fields: object;
  readonly report?: Report;
}

/** Returns the command that checks it. */
const written = (text: string, path: string | undefined, { write, theory }: Paths): string[] => {
  if (path === undefined || theory === undefined) return [];
  write(path, text);
  return [`slotcert verify ${quoted(path)} --theory ${quoted(theory)}`];
};

const unknown = (report: Report, paths: Paths): Result => {
  const { contradiction: bundle, theory } = paths;
  const reason = ending(report);
  if (!report.contradiction) return { verdict: 'unknown', lines: [reason], fields: { reason }, report };
  const { left, right, certificate } = report.contradiction;
  const cited: string[] = JSON.parse(certificate.bundle).theory.axioms;
  const axioms = cited.filter((name) => !name.startsWith('Int.'));
  const contradiction = {
    left: String(left),
    right: String(right),
    statement: certificate.statement,
    bundle,
  };
  const lines = [
    reason,
    ...(axioms.length > 0 ? [`by ${axioms.join(', ')}`] : []),
    ...written(certificate.bundle, bundle, paths),
  ];
  return { verdict: 'unknown', lines, fields: { reason, contradiction, theory }, report };
};

export const solved = ({ solve }: Problem['claims'][number], paths: Paths, fullTrace?: boolean): Result => {
  const { certificate, simplest, ...report } = solve(fullTrace);
  if (certificate === undefined) return unknown(report, paths);
  const { bundle, theory } = paths;
  const check = written(certificate.bundle, bundle, paths);
  const proof = { statement: certificate.statement, bundle, theory };
  if (simplest === undefined) return { verdict: 'proved', lines: check, fields: proof, report };
  const { term, cost, optimal } = simplest;
  const isSaturated = report.stopped === 'saturated';
  const doubt = `a cheaper term may exist: ${isSaturated ? 'the search among the equal terms gave up' : ending(report)}`;
  const note = !optimal ? doubt : isSaturated ? ending(report) : 'no term costs less';
  return {
    verdict: 'proved',
    suffix: ' equal to',
    lines: [term, `cost ${cost}; ${note}`, ...check],
    fields: { term, cost, optimal, ...proof },
    report,
  };
};

export const answered = ({ answer }: Problem['queries'][number], paths: Paths): Result => {
  const { matches, ...report } = answer();
  if (report.contradiction) return unknown(report, paths);
  const lines = matches.map((match) =>
    Object.entries(match)
      .map(([name, term]) => `?${name} = ${term}`)
      .join(', '),
  );
  const isWhole = report.stopped === 'saturated';
  const reason = isWhole ? ending(report) : `there may be more: ${ending(report)}`;
  const count = `${matches.length} ${matches.length === 1 ? 'match' : 'matches'}; ${reason}`;
  return {
    verdict: isWhole ? 'answered' : 'unknown',
    lines: [...lines.filter(Boolean), count],
    fields: isWhole ? { matches } : { reason, matches },
    report,
  };
};

export function claimOutcome(
  file: string,
  claim: string,
  general: readonly string[],
  work: () => Result,
): Outcome {
  const heading = oneLine(`${file}: ${claim}`);
  let result: Result;
  try {
    result = work();
  } catch (error) {
    if (!(error instanceof CertificateError)) {
      const message = error instanceof Refusal ? error.message : describeError(error);
      const row = { file, claim, verdict: 'error', message, warnings: general };
      return errorOutcome(file, message, row, `${heading}: error: ${message}`);
    }
    result = { verdict: 'unknown', lines: [error.message], fields: { reason: error.message } };
  }
  const { verdict, suffix = '', lines, fields, report } = result;
  const warnings = [...general, ...(report?.warnings ?? [])];
  const run = report && {
    stopped: report.stopped,
    rounds: report.rounds,
    steps: report.steps,
    rules: report.rules,
  };
  const notes = [...lines, ...warnings.map((warning) => `warning: ${warning}`)];
  return {
    row: { file, claim, verdict, ...run, ...fields, warnings },
    text: [`${heading}: ${verdict}${suffix}`, ...notes.map((line) => indent(line))].join('\n'),
    status: verdict === 'unknown' ? Status.unknown : Status.success,
    tally: verdict,
  };
}

export function newerProblem(file: string, version: number): Outcome {
  const reason = `format version ${version} needs a newer slotcert`;
  const row = { file, claim: null, verdict: 'unknown', reason };
  return { row, text: `${oneLine(file)}: unknown: ${reason}`, status: Status.unknown, tally: 'unknown' };
}

export const unread = (file: string, place: string, message: string, fields: object): Outcome =>
  errorOutcome(
    file,
    message,
    { file, claim: null, verdict: 'error', message, ...fields },
    oneLine(`${place}: error: ${message}`),
  );
