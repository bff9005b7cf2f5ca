// What `induct` says of one check.
import type { Command, IntegerProfile, Model } from '../alloy/frontend/model.js';
import { showTable } from '../alloy/prove/induction/show.js';
import type { Table } from '../alloy/prove/induction/table.js';
import { storyOf } from '../explain/instance/story.js';
import { indent } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { headingOf, subjectOf } from './prove.js';
import { Status } from './status.js';

const VERDICTS: Record<Table['verdict'], readonly [string, Status]> = {
  inductive: ['inductive; `slotcert prove` writes the bundle', Status.success],
  'not-inductive': ['not inductive', Status.refuted],
  unknown: ['unknown', Status.unknown],
};

export function tableOutcome(
  file: string,
  model: Model,
  check: Command,
  table: Table,
  ints: IntegerProfile,
  json?: boolean,
): Outcome {
  const subject = subjectOf(file, model, check);
  const [verdict, status] = VERDICTS[table.verdict];
  const row = { ...subject, ...table };
  if (json) return { row, status };
  const lines = [
    ...showTable(table, (found) => storyOf(model, check, found, ints)),
    ...check.warnings.map((warning) => `warning: ${warning}`),
  ];
  return { row, status, text: `${headingOf(subject)}: ${verdict}\n${indent(lines.join('\n'))}` };
}
