import { CertificateError, InputError as Refusal } from '../../api/library/errors.js';
import { readProblem, type Problem, type Solution } from '../../api/library/problem.js';
import { indent, oneLine, plural } from '../../support/text.js';
import { fieldOf, placeIn, readDocument } from '../bundle-input.js';
import { bundlePaths } from '../bundle-paths.js';
import { writeAtomically } from '../files.js';
import { contentOf } from '../overwriting.js';
import { commonFolder, endingIn } from '../paths.js';
import { findInputs, runOnFiles, type RunOptions } from '../runner.js';
import { describeError, InputError, Status } from '../status.js';
import type { Outcome, Task } from '../task.js';

interface Flags extends RunOptions {
  readonly out?: string;
  readonly fullTrace?: boolean;
}

interface Options extends Flags {
  /** The folder whose tree `out` mirrors. */
  readonly root: string;
}

const quoted = (path: string): string =>
  /^[\w./][\w./%~-]*$/.test(path) ? path : `'${oneLine(path).replaceAll("'", "'\\''")}'`;

const ending = ({ stopped, rounds }: Solution): string =>
  stopped === 'saturated' || stopped === 'goal'
    ? `the rules gave nothing new after ${plural(rounds, 'round')}`
    : `stopped in round ${rounds} at the limit on ${stopped}, which "limits" can raise`;

function solveClaim(
  file: string,
  { name: claim, solve }: Problem['claims'][number],
  { fullTrace }: Options,
  paths: { readonly bundle?: string; readonly theory?: string },
): Outcome {
  const heading = oneLine(`${file}: ${claim}`);
  const unknown = (reason: string, fields = {}): Outcome => ({
    row: { file, claim, verdict: 'unknown', ...fields, reason },
    text: `${heading}: unknown\n${indent(reason)}`,
    status: Status.unknown,
    tally: 'unknown',
  });
  try {
    const solution = solve(fullTrace);
    const { certificate, simplest, ...report } = solution;
    if (certificate === undefined) return unknown(ending(solution), report);
    const { bundle, theory } = paths;
    if (bundle !== undefined) writeAtomically(bundle, certificate.bundle);
    const lines = [
      simplest && `${simplest.term}\ncost ${simplest.cost}; ${ending(solution)}`,
      bundle && theory && `slotcert verify ${quoted(bundle)} --theory ${quoted(theory)}`,
    ].flatMap((line) => (line ? indent(line) : []));
    return {
      row: {
        file,
        claim,
        verdict: 'proved',
        ...simplest,
        ...report,
        statement: certificate.statement,
        ...paths,
      },
      text: [`${heading}: proved${simplest ? ' equal to' : ''}`, ...lines].join('\n'),
      status: Status.success,
      tally: 'proved',
    };
  } catch (error) {
    if (error instanceof CertificateError) return unknown(error.message);
    const message = error instanceof Refusal ? error.message : describeError(error);
    const row = { file, claim, verdict: 'error', message };
    return { row, text: `${heading}: error: ${message}`, status: Status.error, tally: 'in error' };
  }
}

const unread = (file: string, place: string, message: string, fields: object): Outcome => ({
  row: { file, claim: null, verdict: 'error', message, ...fields },
  text: `${oneLine(place)}: error: ${oneLine(message)}`,
  status: Status.error,
  tally: 'in error',
});

export const task: Task<Options> = {
  name: 'saturate',
  errorRow: (file, message) => ({ file, claim: null, verdict: 'error', message }),
  run({ file, named }, options) {
    const read = readDocument(file);
    if ('refusal' in read) {
      const { message, at, line, column } = read.refusal;
      return [unread(file, placeIn(file, read.refusal), message, { at, line, column })];
    }
    const [format, version] = ['format', 'version'].map((key) => fieldOf(read.document, key));
    // What an earlier run wrote may lie among the problems.
    if (format === 'slotcert-bundle' || format === 'slotcert-theory') {
      if (!named) return [{ status: Status.success, tally: 'skipped' }];
      throw new InputError(`it is a ${format}, not a slotcert-problem`);
    }
    if (format === 'slotcert-problem' && Number.isInteger(version) && Number(version) > 1) {
      const reason = `format version ${version} needs a newer slotcert`;
      const row = { file, claim: null, verdict: 'unknown', reason };
      return [
        { row, text: `${oneLine(file)}: unknown: ${reason}`, status: Status.unknown, tally: 'unknown' },
      ];
    }
    let problem: Problem;
    try {
      problem = readProblem(read.document);
    } catch (error) {
      if (error instanceof Refusal) return [unread(file, file, error.message, { at: error.at })];
      throw error;
    }
    const { claims, warnings } = problem;
    if (claims.length === 0) throw new InputError('it has no goal, and no term to simplify');
    const { out, root } = options;
    const names = ['theory', ...claims.map(({ name }) => name)];
    const [theory, ...bundles] =
      out === undefined ? [] : bundlePaths({ out, root, file, extensions: ['.json'] }, names);
    for (const path of theory === undefined ? [] : [theory, ...bundles]) {
      if (contentOf(path) === 'problem') throw new InputError(`--out would overwrite the problem ${path}`);
    }
    if (theory !== undefined) writeAtomically(theory, `${JSON.stringify(problem.theory, undefined, 2)}\n`);
    const notes = warnings.map((warning) => indent(`warning: ${warning}`));
    return claims.map((claim, i) => {
      const outcome = solveClaim(file, claim, options, { bundle: bundles[i], theory });
      return { ...outcome, row: { ...outcome.row, warnings }, text: [outcome.text, ...notes].join('\n') };
    });
  },
};

export const run = (paths: string[], flags: Flags): Promise<Status> =>
  runOnFiles(task, paths, findInputs(paths, endingIn('.json'), flags.shard), {
    ...flags,
    root: commonFolder(paths),
  });
