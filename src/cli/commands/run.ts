import { resolve } from 'node:path';
import { AlloyError } from '../../alloy/frontend/load.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { hinted } from '../../alloy/refute/findings.js';
import { instancesOf } from '../../alloy/refute/instances.js';
import { instanceXml } from '../../explain/instance/xml.js';
import { InputError } from '../../results/errors.js';
import { errorRow, subjectOf } from '../../results/prove.js';
import { instancesOutcome } from '../../results/run.js';
import type { Status } from '../../results/status.js';
import {
  evaluatorOf,
  lateModel,
  modelFault,
  stepOf,
  withoutCommand,
  xmlPath,
  type Evaluate,
} from '../model-task.js';
import { MODEL_FILES, readModel } from '../models.js';
import { writeInstance } from '../outputs.js';
import { withReports } from '../reports.js';
import { runOnFiles, type Rooted, type RunOptions } from '../runner.js';
import type { Step, Task } from '../task.js';

interface Flags extends RunOptions {
  readonly command?: readonly string[];
  readonly count: number;
  readonly eval?: readonly string[];
  readonly ints?: IntegerProfile;
  readonly effort?: number;
  readonly html?: string;
  readonly xml?: string;
}

type Options = Flags & Rooted;

function runStep(file: string, model: Model, run: Command, evaluate: Evaluate, options: Options): Step {
  const subject = subjectOf(file, model, run);
  return stepOf(subject, run, options, () => {
    const settings = hinted(run, { ints: options.ints, effort: options.effort });
    const { ints } = settings;
    const result = instancesOf(model, run, settings, options.count);
    const extras = (result.verdict === 'instance' ? result.found : []).map(({ instance }, i) => {
      const ending = i > 0 ? `run.${i + 1}.xml` : 'run.xml';
      const xml = options.xml && xmlPath(file, model, run, ending, options);
      if (xml) writeInstance(xml, instanceXml(model, run, instance, resolve));
      return { xml, values: evaluate(instance, ints) };
    });
    return instancesOutcome(subject, { model, run, ints, result, extras }, options);
  });
}

function selectRuns(model: Model, names: readonly string[] | undefined): Command[] {
  const runs = model.commands.filter(({ kind }) => kind === 'run');
  const absent = names?.find((name) => !runs.some((run) => run.name === name));
  const known =
    runs.length > 0
      ? `the model has ${[...new Set(runs.map(({ name }) => name))].join(', ')}`
      : 'the model has none';
  if (absent !== undefined) throw new InputError(`no run is named ${absent}; ${known}`);
  return runs.filter(({ name }) => names?.includes(name) ?? true);
}

export const task: Task<Options> = {
  name: 'run',
  errorRow: (file, message) => errorRow(file, message),
  late: lateModel,
  needsThread: ({ effort }) => effort !== undefined,
  spreads: () => true,
  run(input, options) {
    const { file } = input;
    const model = readModel(file);
    if (model instanceof AlloyError) return [modelFault(task, file, model, options)];
    const runs = selectRuns(model, options.command);
    if (runs.length === 0) return [withoutCommand(task, input, 'run', options)];
    const evaluate = evaluatorOf(model, file, options.eval);
    return runs.map((command) => runStep(file, model, command, evaluate, options));
  },
};

export const run = (paths: string[], flags: Flags): Promise<Status> =>
  withReports('run', flags, paths, (record) => runOnFiles(task, paths, MODEL_FILES, flags, record));
