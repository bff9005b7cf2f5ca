// What the commands on one model share: there is one outcome, and a fault is one row, or one message.
import { ClaimError } from '../alloy/frontend/claims.js';
import { AlloyError } from '../alloy/frontend/load.js';
import { Unsupported } from '../alloy/frontend/lowering/expressions.js';
import type { Model } from '../alloy/frontend/model.js';
import { ProjectionError } from '../alloy/grade/distance/node.js';
import { describeError } from '../results/errors.js';
import { printed, type Outcome } from '../results/outcome.js';
import { Status } from '../results/status.js';
import { oneLine } from '../support/text.js';
import { readModel } from './models.js';
import { print, printError } from './output.js';

function causeOf(error: unknown): string {
  if (error instanceof Unsupported) return `it uses ${error.message}`;
  return error instanceof ClaimError || error instanceof ProjectionError
    ? error.message
    : describeError(error);
}

export function withModel(file: string, json: boolean | undefined, use: (model: Model) => Outcome): Status {
  const fail = (fields: object, text: string): Status => {
    if (json) print(JSON.stringify({ file, verdict: 'error', ...fields }));
    else printError(text);
    return Status.error;
  };
  try {
    const model = readModel(file);
    if (model instanceof AlloyError) return fail(model.fields(file), model.render());
    const { line, status } = printed(use(model), json);
    print(line!);
    return status;
  } catch (error) {
    const message = causeOf(error);
    return fail({ message }, `${oneLine(file)}: error: ${message}`);
  }
}
