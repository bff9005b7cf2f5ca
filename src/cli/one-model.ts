// What the commands on one model share: a fault is one row, or one message.
import { ClaimError } from '../alloy/frontend/claims.js';
import { AlloyError } from '../alloy/frontend/load.js';
import { Unsupported } from '../alloy/frontend/lowering/expressions.js';
import type { Model } from '../alloy/frontend/model.js';
import { oneLine } from '../support/text.js';
import { readModel } from './models.js';
import { print, printError } from './output.js';
import { describeError, Status } from './status.js';

function causeOf(error: unknown): string {
  if (error instanceof Unsupported) return `it uses ${error.message}`;
  return error instanceof ClaimError ? error.message : describeError(error);
}

export function withModel(file: string, json: boolean | undefined, use: (model: Model) => Status): Status {
  const fail = (fields: object, text: string): Status => {
    if (json) print(JSON.stringify({ file, verdict: 'error', ...fields }));
    else printError(text);
    return Status.error;
  };
  try {
    const model = readModel(file);
    return model instanceof AlloyError ? fail(model.fields(file), model.render()) : use(model);
  } catch (error) {
    const message = causeOf(error);
    return fail({ message }, `${oneLine(file)}: error: ${message}`);
  }
}
