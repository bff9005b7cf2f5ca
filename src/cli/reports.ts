// The options `--junit`, `--sarif` and `--html`. However a run ends, no earlier report outlives it.
import { describeError, InputError } from '../results/errors.js';
import { brokenRun, type Outcome, type ReportFlags } from '../results/outcome.js';
import type { Status } from '../results/status.js';
import { isStream, readHead, writeAtomically } from './files.js';
import { identityOf, refuseToOverwrite } from './overwriting.js';

/** `mark` tells a report from any other file. The code of a format is loaded only for it. */
const FORMATS = {
  junit: { mark: /<testsuite/, load: () => import('../results/junit.js') },
  sarif: { mark: /sarif-schema-2\.1\.0/, load: () => import('../results/sarif.js') },
  html: { mark: /<title>slotcert (prove|run)<\/title>/, load: () => import('../results/html.js') },
};
const FLAGS = ['junit', 'sarif', 'html'] as const;

interface Report {
  readonly flag: keyof ReportFlags;
  readonly path: string;
}

async function write(
  reports: readonly Report[],
  command: string,
  outcomes: readonly Outcome[],
): Promise<void> {
  for (const { flag, path } of reports)
    writeAtomically(path, (await FORMATS[flag].load()).reportOf(command, outcomes));
}

/** The reports that this run has taken charge of. */
const begun = new Set<string>();

/** Reports the outcomes that `work` records. No report replaces one of the `inputs`. */
export async function withReports(
  command: string,
  flags: ReportFlags,
  inputs: readonly string[],
  work: (record?: (outcome: Outcome) => void) => Promise<Status>,
): Promise<Status> {
  const reports = FLAGS.flatMap((flag) => (flags[flag] === undefined ? [] : { flag, path: flags[flag] }));
  if (reports.length === 0) return work();
  for (const { flag, path } of reports) {
    refuseToOverwrite(`--${flag}`, path, inputs);
    const other = reports.findLast((report) => report.path === path)!.flag;
    if (other !== flag) throw new InputError(`--${flag} and --${other} need a file each`);
  }
  const files = reports.filter(({ path }) => !isStream(path));
  await write(files, command, [brokenRun(command, 'the run did not finish')]);
  for (const { path } of reports) begun.add(path);
  const outcomes: Outcome[] = [];
  try {
    return await work((outcome) => outcomes.push(outcome));
  } catch (error) {
    outcomes.push(brokenRun(command, describeError(error)));
    throw error;
  } finally {
    await write(reports, command, outcomes);
  }
}

/** For a run that fails before it has read its options. Only a report is replaced: the wrong option may be this one. */
export function replaceReports(args: readonly string[], message: string): Promise<void> {
  const words = args.flatMap((arg) => /^(--\w+)=(.*)/s.exec(arg)?.slice(1) ?? arg);
  const stale = FLAGS.flatMap((flag) =>
    words
      .filter((path, i) => words[i - 1] === `--${flag}` && !begun.has(path))
      .filter((path) => identityOf(path) !== undefined && FORMATS[flag].mark.test(readHead(path)))
      .map((path) => ({ flag, path })),
  );
  return write(stale, args[0], [brokenRun(args[0], message)]);
}
