// What the commands on named predicates of one file share.
import { predicateNamed } from '../alloy/frontend/claims.js';
import type { Model } from '../alloy/frontend/model.js';
import { ProjectionError } from '../alloy/grade/distance/node.js';
import { project, type Projection } from '../alloy/grade/distance/project.js';
import { withModel } from './one-model.js';
import { print } from './output.js';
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
  return withModel(file, json, (model) => {
    try {
      const { row, text } = report(
        model,
        names.map((name) => projectNamed(model, name)),
      );
      print(json ? JSON.stringify({ file, ...row }) : text);
      return Status.success;
    } catch (error) {
      throw error instanceof ProjectionError ? new InputError(error.message) : error;
    }
  });
}
