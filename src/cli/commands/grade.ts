import { resolve } from 'node:path';
import type { AdviceOptions } from '../../alloy/grade/advice.js';
import { pageOf } from '../../alloy/grade/page/page.js';
import { grade, work, type Job, type RunPass } from '../../alloy/grade/passes.js';
import { csvOf, tableOf } from '../../alloy/grade/report.js';
import { InputError } from '../../results/errors.js';
import { statusOf, summaryOf } from '../../results/grade.js';
import { Status, worse } from '../../results/status.js';
import { plural } from '../../support/text.js';
import { writeAtomically } from '../files.js';
import { MODEL_FILES } from '../models.js';
import { print, printError } from '../output.js';
import { refuseToOverwrite } from '../overwriting.js';
import { commonFolder, findInputs, type Input } from '../paths.js';
import { mapFiles, type RunOptions } from '../runner.js';
import { deskFor, referenceOf, refuseToRepairOver, type Setting } from '../submissions.js';
import type { Task } from '../task.js';

type Options = RunOptions & Setting & Omit<AdviceOptions, 'desk'>;

export const task: Task<Options> = {
  name: 'grade',
  errorRow: (_, message) => ({ message }),
  run(job, options) {
    const row = work(job as Input & Job, { ...options, desk: deskFor(options) });
    return [{ row, status: Status.success }];
  },
};

const passesWith =
  (options: Options): RunPass =>
  async (jobs, truths) => {
    const results: object[] = [];
    const inputs = jobs.map((job) => ({ named: true, ...job }));
    await mapFiles(task, inputs, { ...options, truths }, ({ row }) => (results.push(row!), []));
    return results as never[];
  };

interface Flags extends Omit<Options, 'root'> {
  readonly csv?: boolean;
  readonly html?: string;
}

const LINES_A_WRITE = 512;

export async function run(paths: string[], flags: Flags): Promise<Status> {
  const started = performance.now();
  const { reference, pred, repairs, out, json, csv, html } = flags;
  if ((reference === undefined) !== (pred === undefined))
    throw new InputError(
      "--reference and --pred go together: give the teacher's file and the predicate's name",
    );
  if (out !== undefined && !repairs) throw new InputError('--out is where --repairs writes: give both');
  refuseToOverwrite('--html', html, [...paths, reference]);
  const options = { ...flags, root: commonFolder(paths) };
  referenceOf(options);
  // The teacher's file may well lie in the students' folder.
  const inputs = findInputs(paths, MODEL_FILES, flags.shard).filter(
    ({ file, named }) => named || reference === undefined || resolve(file) !== resolve(reference),
  );
  if (inputs.length === 0) throw new InputError(`nothing but the reference in ${paths.join(', ')}`);
  refuseToRepairOver(inputs, options);

  const report = await grade(inputs, passesWith(options), reference);
  const { rows } = report;
  const lines = json ? rows.map((row) => JSON.stringify(row)) : csv ? csvOf(rows, repairs) : tableOf(rows);
  for (let at = 0; at < lines.length; at += LINES_A_WRITE)
    print(lines.slice(at, at + LINES_A_WRITE).join('\n'));
  if (html !== undefined) writeAtomically(html, pageOf(report));
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  printError(`${plural(rows.length, 'file')} in ${seconds} s: ${summaryOf(report, repairs)}`);
  return rows.map(statusOf).reduce(worse);
}
