import { ClaimError, claimsOf, intsOf } from '../../alloy/frontend/claims.js';
import { AlloyError } from '../../alloy/frontend/load.js';
import { Unsupported } from '../../alloy/frontend/lowering/expressions.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { showTable } from '../../alloy/prove/induction/show.js';
import { tableOf, type Table } from '../../alloy/prove/induction/table.js';
import { storyOf } from '../../explain/instance/story.js';
import { indent, oneLine } from '../../support/text.js';
import { readModel } from '../models.js';
import { print, printError } from '../output.js';
import { headingOf } from '../prove-outcomes.js';
import { describeError, Status } from '../status.js';

interface Flags {
  readonly check?: string;
  readonly invariant?: readonly string[];
  readonly ints?: IntegerProfile;
  readonly json?: boolean;
}

const VERDICTS: Record<Table['verdict'], readonly [string, Status]> = {
  inductive: ['inductive; `slotcert prove` writes the bundle', Status.success],
  'not-inductive': ['not inductive', Status.refuted],
  unknown: ['unknown', Status.unknown],
};

function checkOf(model: Model, check: string | undefined): Command {
  const checks = claimsOf(model, { check });
  if (checks.length === 1) return checks[0];
  if (checks.length === 0) throw new ClaimError('it has no check command');
  if (check !== undefined) throw new ClaimError(`more than one check is named ${check}`);
  throw new ClaimError(
    `name a check with --check; the model has ${checks.map(({ name }) => name).join(', ')}`,
  );
}

export function run(file: string, { check, invariant = [], json, ...flags }: Flags): Status {
  const fail = (fields: object, text: string): Status => {
    if (json) print(JSON.stringify({ file, verdict: 'error', ...fields }));
    else printError(text);
    return Status.error;
  };
  try {
    const model = readModel(file);
    if (model instanceof AlloyError) return fail(model.fields(file), model.render());
    const command = checkOf(model, check);
    const ints = intsOf(command, flags.ints);
    const table = tableOf(model, command, [...invariant, ...(command.hints.invariants ?? [])], ints);
    const subject = {
      file,
      claim: command.name,
      line: placeOf(model, command.span).line,
      warnings: command.warnings,
    };
    const [verdict, status] = VERDICTS[table.verdict];
    const lines = (): string[] => [
      ...showTable(table, (found) => storyOf(model, command, found, ints)),
      ...command.warnings.map((warning) => `warning: ${warning}`),
    ];
    print(
      json
        ? JSON.stringify({ ...subject, ...table })
        : `${headingOf(subject)}: ${verdict}\n${indent(lines().join('\n'))}`,
    );
    return status;
  } catch (error) {
    const message =
      error instanceof Unsupported
        ? `it uses ${error.message}`
        : error instanceof ClaimError
          ? error.message
          : describeError(error);
    return fail({ message }, `${oneLine(file)}: error: ${message}`);
  }
}
