import { ClaimError, claimsOf, intsOf } from '../../alloy/frontend/claims.js';
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { tableOf } from '../../alloy/prove/induction/table.js';
import { tableOutcome } from '../../results/induct.js';
import type { Status } from '../../results/status.js';
import { withModel } from '../one-model.js';

interface Flags {
  readonly check?: string;
  readonly invariant?: readonly string[];
  readonly ints?: IntegerProfile;
  readonly json?: boolean;
}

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
    return tableOutcome(file, model, command, table, ints, json);
  });
}
