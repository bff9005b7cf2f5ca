import { resolve } from 'node:path';
import { AlloyError } from '../../alloy/frontend/load.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { hinted } from '../../alloy/refute/findings.js';
import type { Counterexample } from '../../alloy/refute/instance.js';
import { instancesOf } from '../../alloy/refute/instances.js';
import { showStory } from '../../alloy/refute/show.js';
import {
  isAsExpected,
  remarksOf,
  runStoryOf,
  runWarningsOf,
  showWitnesses,
} from '../../explain/instance/run.js';
import { showEvaluation } from '../../explain/instance/values.js';
import { instanceXml } from '../../explain/instance/xml.js';
import type { Entry } from '../../explain/report/entry.js';
import { entriesOfRun } from '../../explain/report/runs.js';
import { indent, oneLine } from '../../support/text.js';
import { bundlePaths, MODEL_EXTENSIONS } from '../bundle-paths.js';
import { evaluatorOf, type Evaluate } from '../evaluations.js';
import { MODEL_FILES, readModel } from '../models.js';
import { writeInstance } from '../outputs.js';
import { refuseToOverwrite } from '../overwriting.js';
import { commonFolder } from '../paths.js';
import { faultOutcome, headingOf, stoppedOutcome, subjectOf } from '../prove-outcomes.js';
import { withHtml } from '../html.js';
import { findInputs, runOnFiles, type RunOptions } from '../runner.js';
import { InputError, Status } from '../status.js';
import { failure, type Outcome, type Step, type Task } from '../task.js';

interface Flags extends RunOptions {
  readonly command?: readonly string[];
  readonly count: number;
  readonly eval?: readonly string[];
  readonly ints?: IntegerProfile;
  readonly effort?: number;
  readonly html?: string;
  readonly xml?: string;
}

interface Options extends Flags {
  /** The folder whose tree `xml` mirrors. */
  readonly root: string;
}

const runsOf = ({ commands }: Model): Command[] => commands.filter(({ kind }) => kind === 'run');

/** Named among all the model's runs, so that `--command` does not change the name. Later instances have a number. */
function xmlPath(file: string, model: Model, run: Command, number: number, { xml, root }: Options): string {
  const runs = runsOf(model);
  const paths = bundlePaths(
    { out: xml!, root, file, extensions: MODEL_EXTENSIONS },
    runs.map(({ name }) => name),
  );
  return paths[runs.indexOf(run)].replace(/json$/, `run${number > 1 ? `.${number}` : ''}.xml`);
}

const HEADLINES = { instance: 'instance', 'no-instance': 'no instance within its scope', unknown: 'unknown' };

function outcomeOf(
  file: string,
  model: Model,
  run: Command,
  evaluate: Evaluate,
  options: Options,
): Outcome & { entries?: Entry[] } {
  const settings = hinted(run, { ints: options.ints, effort: options.effort });
  const { ints } = settings;
  const result = instancesOf(model, run, settings, options.count);
  const { verdict } = result;
  const shown = (verdict === 'instance' ? result.found : []).map((found, i) => {
    const { instance, variables } = found;
    const xml = options.xml === undefined ? undefined : xmlPath(file, model, run, i + 1, options);
    if (xml) writeInstance(xml, instanceXml(model, run, instance, resolve));
    const values = evaluate(instance, ints);
    const story = options.json ? undefined : runStoryOf(model, run, found, ints);
    const notes = [showWitnesses(found), values?.flatMap(showEvaluation) ?? []];
    return { found, fields: { instance, variables, values, xml }, story, notes };
  });
  const subject = subjectOf(file, model, run);
  const warnings = [...subject.warnings, ...runWarningsOf(model, run, result, ints)];
  const remarks = remarksOf(result, run);
  const passes = isAsExpected(run, result);
  const status = verdict === 'unknown' ? Status.unknown : passes ? Status.success : Status.refuted;

  const bodies = shown.flatMap(({ fields: { xml }, story, notes: [witnesses, values] }, i) => {
    const tables = story ? showStory(story) : [];
    const lines = [
      ...witnesses,
      ...(tables.length > 0 ? tables : ['It is empty.']),
      ...values,
      ...(xml ? [`It is in ${oneLine(xml)}.`] : []),
    ];
    return shown.length > 1 ? [`instance ${i + 1}`, ...lines.map((line) => indent(line))] : lines;
  });
  const headline = shown.length > 1 ? `${shown.length} instances` : HEADLINES[verdict];
  const lines = [...bodies, ...remarks, ...warnings.map((warning) => `warning: ${warning}`)];
  const [first, ...others] = shown.map(({ fields }) => fields);
  const rest =
    verdict === 'instance'
      ? { ...first, ...(options.count > 1 && { others, exhausted: result.exhausted }) }
      : result;

  const notesOn = (found: Counterexample): string[] => shown.find((one) => one.found === found)!.notes.flat();
  return {
    row: { ...subject, command: 'run', verdict, ...rest, warnings },
    text: [
      `${headingOf(subject)}: ${headline}${run.expect === 0 && passes ? ', as expected' : ''}`,
      ...lines.map((line) => indent(line)),
    ].join('\n'),
    status,
    tally: verdict === 'unknown' ? verdict : `${verdict === 'instance' ? 'with' : 'without'} an instance`,
    ...(options.html !== undefined && {
      entries: entriesOfRun(model, run, result, ints, notesOn).map((entry) => ({ ...entry, warnings })),
    }),
  };
}

function selectRuns(model: Model, names: readonly string[] | undefined): Command[] {
  const runs = runsOf(model);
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
  errorRow: (file, message) => ({ file, claim: null, verdict: 'error', message, warnings: [] }),
  late: (file, options) => stoppedOutcome({ file, claim: null, warnings: [] }, undefined, options),
  needsThread: ({ effort }) => effort !== undefined,
  spreads: () => true,
  run(input, options) {
    const { file, named } = input;
    const model = readModel(file);
    if (model instanceof AlloyError) return [faultOutcome(task, input, model, options)];
    const runs = selectRuns(model, options.command);
    // A folder may well hold library modules beside its models.
    if (runs.length === 0)
      return [
        named
          ? failure(task, input, 'it has no run command', options)
          : { status: Status.success, tally: 'without a run' },
      ];
    const evaluate = evaluatorOf(model, file, options.eval);
    return runs.map((command): Step => {
      const subject = subjectOf(file, model, command);
      return {
        label: headingOf(subject),
        isHeavy: command.hints.effort !== undefined,
        stopped: (error) => stoppedOutcome(subject, error, options),
        run: () => outcomeOf(file, model, command, evaluate, options),
      };
    });
  },
};

export function run(paths: string[], flags: Flags): Promise<Status> {
  refuseToOverwrite('--html', flags.html, paths);
  const inputs = findInputs(paths, MODEL_FILES, flags.shard);
  const options = { ...flags, root: commonFolder(paths) };
  return withHtml('run', flags.html, (add) => runOnFiles(task, paths, inputs, options, undefined, add));
}
