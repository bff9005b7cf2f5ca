// Alloy models from the file system.
import { AlloyError, loadModel } from '../alloy/load.js';
import type { Model } from '../alloy/model.js';
import { readText, readTextIfPresent } from './files.js';

/** An ill-formed model is a result like any other, so it is returned. A file that cannot be read throws. */
export function readModel(file: string): Model | AlloyError {
  try {
    return loadModel(file, readText(file), readTextIfPresent);
  } catch (error) {
    if (error instanceof AlloyError) return error;
    throw error;
  }
}

/** The JSON fields that place an error. `source` names the opened module, if the error lies in one. */
export function errorFields(
  file: string,
  { line, column, message, file: source }: AlloyError,
): { line: number; column: number; message: string; source?: string } {
  return source === file ? { line, column, message } : { line, column, message, source };
}
