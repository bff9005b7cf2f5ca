import { InputError as Refusal } from '../../api/library/errors.js';
import { readProblem, type Problem } from '../../api/library/problem.js';
import { fieldOf } from '../../documents/fields.js';
import { InputError } from '../../results/errors.js';
import { answered, claimOutcome, newerProblem, solved, unread } from '../../results/saturate.js';
import { Status } from '../../results/status.js';
import { placeIn } from '../../results/verify-text.js';
import { readDocument } from '../bundle-input.js';
import { bundlePaths } from '../bundle-paths.js';
import { refuseClash, writeBundle, writeTheory } from '../outputs.js';
import { contentOf } from '../overwriting.js';
import { endingIn } from '../paths.js';
import { runOnFiles, type Rooted, type RunOptions } from '../runner.js';
import type { Task } from '../task.js';

interface Flags extends RunOptions {
  readonly out?: string;
  readonly fullTrace?: boolean;
}

export const task: Task<Flags & Rooted> = {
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
    if (format === 'slotcert-problem' && Number.isInteger(version) && Number(version) > 1)
      return [newerProblem(file, Number(version))];
    let problem: Problem;
    try {
      problem = readProblem(read.document);
    } catch (error) {
      if (error instanceof Refusal) return [unread(file, file, error.message, { at: error.at })];
      throw error;
    }
    const { claims, queries, warnings } = problem;
    const asked = [...claims, ...queries].map(({ name }) => name);
    if (asked.length === 0) throw new InputError('it has no goal, and no term to simplify');
    const { out, root } = options;
    const names = ['theory', ...asked, ...asked.map((name) => `${name}-contradiction`)];
    const [theory, ...bundles] =
      out === undefined ? [] : bundlePaths({ out, root, file, extensions: ['.json'] }, names);
    for (const path of theory === undefined ? [] : [theory, ...bundles]) {
      if (contentOf(path) === 'problem') throw new InputError(`--out would overwrite the problem ${path}`);
    }
    for (const path of bundles) refuseClash(path, file);
    if (theory !== undefined) writeTheory(theory, problem.theory, file, bundles);
    const write = (path: string, bundle: string): string => writeBundle(path, bundle, file);
    return asked.map((name, i) => {
      const paths = { bundle: bundles[i], contradiction: bundles[asked.length + i], theory, write };
      return claimOutcome(file, name, warnings, () =>
        i < claims.length
          ? solved(claims[i], paths, options.fullTrace)
          : answered(queries[i - claims.length], paths),
      );
    });
  },
};

export const run = (paths: string[], flags: Flags): Promise<Status> =>
  runOnFiles(task, paths, endingIn('.json'), flags);
