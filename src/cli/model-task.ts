// What `prove` and `run` share: a file is a model, and each of its commands is a step.
import { readExpression } from '../alloy/expressions/reading.js';
import type { AlloyError } from '../alloy/frontend/load.js';
import type { Command, IntegerProfile, Model } from '../alloy/frontend/model.js';
import type { Instance } from '../alloy/refute/instance.js';
import { evaluationOf, type Evaluation } from '../explain/instance/values.js';
import { InputError } from '../results/errors.js';
import type { Outcome } from '../results/outcome.js';
import { faultOutcome, headingOf, stoppedOutcome, type Style, type Subject } from '../results/prove.js';
import { Status } from '../results/status.js';
import { bundlePaths, MODEL_EXTENSIONS } from './bundle-paths.js';
import { onDisk } from './models.js';
import type { Input } from './paths.js';
import type { Rooted } from './runner.js';
import { failure, type Step, type Task } from './task.js';

interface Options extends Style, Rooted {
  readonly xml?: string;
}

export const lateModel = (file: string, style: Style): Outcome =>
  stoppedOutcome({ file, claim: null, warnings: [] }, undefined, style);

export const modelFault = <O>(task: Task<O>, file: string, fault: AlloyError, options: O): Outcome =>
  faultOutcome(file, fault, task.errorRow(file, fault.message, options));

/** A folder may well hold library modules beside its models. */
export const withoutCommand = <O>(task: Task<O>, input: Input, kind: Command['kind'], options: O): Outcome =>
  input.named
    ? failure(task, input, `it has no ${kind} command`, options)
    : { status: Status.success, tally: `without a ${kind}` };

export const stepOf = (subject: Subject, { hints }: Command, style: Style, run: () => Outcome): Step => ({
  label: headingOf(subject),
  isHeavy: hints.effort !== undefined,
  stopped: (error) => stoppedOutcome(subject, error, style),
  run,
});

/** Named as a bundle would be among all the commands of its kind, so that choosing some does not change the name. */
export function xmlPath(
  file: string,
  model: Model,
  command: Command,
  ending: string,
  options: Options,
): string {
  const alike = [...new Set([...model.commands.filter(({ kind }) => kind === command.kind), command])];
  const placing = { out: options.xml!, root: options.root, file, extensions: MODEL_EXTENSIONS };
  const names = alike.map(({ name }) => name);
  return bundlePaths(placing, names)[alike.indexOf(command)].replace(/json$/, ending);
}

/** Gives nothing if no expression was asked for. */
export type Evaluate = (instance: Instance, ints: IntegerProfile) => Evaluation[] | undefined;

/** Reads the expressions of `--eval` at once, so that a faulty one costs no search. */
export function evaluatorOf(model: Model, file: string, texts: readonly string[] | undefined): Evaluate {
  const read = texts?.map((text) => {
    const expr = readExpression(model, file, text, onDisk);
    if (typeof expr === 'string') throw new InputError(`--eval ${text}: ${expr}`);
    return [text, expr] as const;
  });
  return (instance, ints) => read?.map(([text, expr]) => evaluationOf(text, expr, instance, ints));
}
