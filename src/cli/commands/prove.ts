import { AlloyError } from '../../alloy/frontend/load.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { ClaimError, claimsOf, decide, type Decision } from '../../alloy/prove/decide.js';
import { showCounterexample } from '../../alloy/refute/refute.js';
import { indent, oneLine } from '../../support/text.js';
import { bundlePaths } from '../bundle-paths.js';
import { writeAtomically } from '../files.js';
import { readModel } from '../models.js';
import { commonFolder } from '../paths.js';
import { runOnFiles, type RunOptions } from '../runner.js';
import { describeError, InputError, Status } from '../status.js';
import type { Outcome, Task } from '../task.js';

interface Flags extends RunOptions {
  readonly check?: string;
  readonly left?: string;
  readonly right?: string;
  readonly out?: string;
  readonly ints?: IntegerProfile;
  readonly scope?: number;
  readonly rewriteOnly?: boolean;
  readonly fullTrace?: boolean;
}

interface Options extends Flags {
  /** The folder whose tree `out` mirrors. */
  readonly root: string;
}

const STATUS = { proved: Status.success, refuted: Status.refuted, unknown: Status.unknown };

function describe(decision: Decision, bundle?: string): string {
  switch (decision.verdict) {
    case 'proved':
      return [
        `proved (${decision.stage})${bundle === undefined ? '' : `, bundle ${oneLine(bundle)}`}`,
        ...decision.warnings.map((warning) => indent(`warning: ${warning}`)),
      ].join('\n');
    case 'refuted':
      return `refuted\n${indent(showCounterexample(decision.counterexample))}`;
    case 'unknown':
      return `unknown\n${indent(decision.reason)}`;
  }
}

function proveClaim(file: string, model: Model, command: Command, options: Options, path?: string): Outcome {
  const claim = command.name;
  const heading = oneLine(`${file}: ${claim}`);
  try {
    const decision = decide(model, command, options);
    const { verdict } = decision;
    const bundle = verdict === 'proved' ? path : undefined;
    if (verdict === 'proved' && bundle !== undefined) writeAtomically(bundle, decision.bundle);
    const status = STATUS[verdict];
    if (options.json) return { row: { file, claim, ...decision, bundle }, status, tally: verdict };
    return {
      row: { file, claim, verdict },
      text: `${heading}: ${describe(decision, bundle)}`,
      status,
      tally: verdict,
    };
  } catch (error) {
    const message = describeError(error);
    const row = { file, claim, verdict: 'error', message };
    return { row, text: `${heading}: error: ${message}`, status: Status.error, tally: 'in error' };
  }
}

function selectClaims(model: Model, options: Options): Command[] {
  try {
    const claims = claimsOf(model, options);
    if (claims.length === 0) throw new InputError('it has no check command');
    return claims;
  } catch (error) {
    throw error instanceof ClaimError ? new InputError(error.message) : error;
  }
}

export const task: Task<Options> = {
  name: 'prove',
  extension: '.als',
  errorRow: (file, message, { check }) => ({ file, claim: check ?? null, verdict: 'error', message }),
  run({ file, named }, options) {
    const { check, left, out, root } = options;
    const model = readModel(file);
    if (model instanceof AlloyError) {
      const row = { ...task.errorRow(file, model.message, options), ...model.fields(file) };
      return [{ row, text: model.render(), status: Status.error, tally: 'in error' }];
    }
    // A folder may well hold library modules beside its models.
    if (!named && (check ?? left) === undefined && !model.commands.some(({ kind }) => kind === 'check')) {
      return [{ status: Status.success, tally: 'without a check' }];
    }
    const claims = selectClaims(model, options);
    const names = claims.map(({ name }) => name);
    const paths = out === undefined ? [] : bundlePaths({ out, root, file, extension: task.extension }, names);
    return claims.map((command, i) => proveClaim(file, model, command, options, paths[i]));
  },
};

export function run(paths: string[], flags: Flags): Promise<Status> {
  if ((flags.left === undefined) !== (flags.right === undefined)) {
    throw new InputError('--left and --right go together: name both predicates');
  }
  return runOnFiles(task, paths, { ...flags, root: commonFolder(paths) });
}
