// What `run` says of one command.
import type { Command, IntegerProfile, Model } from '../alloy/frontend/model.js';
import type { Counterexample } from '../alloy/refute/instance.js';
import type { Instances } from '../alloy/refute/instances.js';
import { showStory } from '../alloy/refute/show.js';
import {
  isAsExpected,
  remarksOf,
  runStoryOf,
  runWarningsOf,
  showWitnesses,
} from '../explain/instance/run.js';
import { showEvaluation, type Evaluation } from '../explain/instance/values.js';
import { entriesOfRun } from '../explain/report/runs.js';
import { indent, oneLine } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { headingOf, type Style, type Subject } from './prove.js';
import { Status } from './status.js';

interface Ran {
  readonly model: Model;
  readonly run: Command;
  readonly ints: IntegerProfile;
  readonly result: Instances;
  /** For each instance: its path, and the values of `--eval`. */
  readonly extras: readonly { readonly xml?: string; readonly values?: readonly Evaluation[] }[];
}

const HEADLINES = { instance: 'instance', 'no-instance': 'no instance within its scope', unknown: 'unknown' };

export function instancesOutcome(
  subject: Subject,
  { model, run, ints, result, extras }: Ran,
  options: Style & { readonly count: number },
): Outcome {
  const { verdict } = result;
  const shown = (verdict === 'instance' ? result.found : []).map((found, i) => {
    const { instance, variables } = found;
    const { xml, values } = extras[i];
    const story = options.json ? undefined : runStoryOf(model, run, found, ints);
    const notes = [showWitnesses(found), values?.flatMap(showEvaluation) ?? []];
    return { found, fields: { instance, variables, values, xml }, story, notes };
  });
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
