import { ClaimError, claimsOf, intsOf } from '../../alloy/frontend/claims.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import { showTable } from '../../alloy/prove/induction/show.js';
import { tableOf, type Table } from '../../alloy/prove/induction/table.js';
import { storyOf } from '../../explain/instance/story.js';
import { indent } from '../../support/text.js';
import { withModel } from '../one-model.js';
import { print } from '../output.js';
import { headingOf } from '../prove-outcomes.js';
import { Status } from '../status.js';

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
  return withModel(file, json, (model) => {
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
  });
}
