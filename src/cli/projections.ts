// What the commands on named predicates of one file share.
import { ClaimError, predicateNamed } from '../alloy/frontend/claims.js';
import { AlloyError } from '../alloy/frontend/load.js';
import type { Model } from '../alloy/frontend/model.js';
import { ProjectionError } from '../alloy/grade/distance/node.js';
import { project, type Projection } from '../alloy/grade/distance/project.js';
import { oneLine } from '../support/text.js';
import { readModel } from './models.js';
import { print, printError } from './output.js';
import { InputError, Status } from './status.js';

function projectNamed(model: Model, name: string): Projection {
  try {
    return project(model, predicateNamed(model, name));
  } catch (error) {
    throw error instanceof ProjectionError
      ? new InputError(`${name} has no quotient: ${error.message}`)
      : error;
  }
}

/** Prints what `report` makes of the predicates, or else the file's fault. */
export function reportOnPredicates(
  file: string,
  names: readonly string[],
  json: boolean | undefined,
  report: (model: Model, projections: Projection[]) => { row: object; text: string },
): Status {
  const fail = (fields: object, text: string): Status => {
    if (json) print(JSON.stringify({ file, verdict: 'error', ...fields }));
    else printError(text);
    return Status.error;
  };
  try {
    const model = readModel(file);
    if (model instanceof AlloyError) return fail(model.fields(file), model.render());
    const { row, text } = report(
      model,
      names.map((name) => projectNamed(model, name)),
    );
    print(json ? JSON.stringify({ file, ...row }) : text);
    return Status.success;
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ClaimError || error instanceof ProjectionError))
      throw error;
    return fail({ message: error.message }, `${oneLine(file)}: error: ${error.message}`);
  }
}
