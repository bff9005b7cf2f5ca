// What `parse` says of one file.
import { AlloyError } from '../alloy/frontend/load.js';
import type { Model } from '../alloy/frontend/model.js';
import { typeWarningsOf } from '../alloy/warnings/text.js';
import { showWarning } from '../alloy/warnings/warning.js';
import { indent, oneLine } from '../support/text.js';
import type { Outcome } from './outcome.js';
import { Status } from './status.js';

export function parseOutcome(file: string, model: Model | AlloyError, json?: boolean): Outcome {
  if (!(model instanceof AlloyError)) {
    const warnings = typeWarningsOf(model).map((warning) => showWarning(model, file, warning));
    const text = [`${oneLine(file)}: ok`, ...warnings.map((warning) => indent(`warning: ${warning}`))].join(
      '\n',
    );
    const row = { file, verdict: 'ok', ...(warnings.length > 0 && { warnings }) };
    return { row, text, status: Status.success, tally: 'ok' };
  }
  const row = { file, verdict: model.kind, ...model.fields(file) };
  const text = json ? undefined : model.render();
  return { row, text, status: Status.error, tally: `with a ${model.kind} error` };
}
