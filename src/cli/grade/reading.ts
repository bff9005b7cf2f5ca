// Submissions from the file system.
import { ClaimError, predicateNamed } from '../../alloy/claims.js';
import { submissionOf, type Reference, type Submission } from '../../alloy/grade/submission.js';
import { AlloyError, loadModel } from '../../alloy/load.js';
import { readText, readTextIfPresent } from '../files.js';
import { InputError } from '../status.js';

/** `--reference` and `--pred`, which come together or not at all. */
export interface Setting {
  readonly reference?: string;
  readonly pred?: string;
}

const references = new WeakMap<Setting, Reference>();

/** Read once on each thread. */
export function referenceOf(setting: Setting): Reference | undefined {
  const { reference: file, pred: predicate } = setting;
  if (file === undefined || predicate === undefined || references.has(setting))
    return references.get(setting);
  try {
    const model = loadModel(file, readText(file), readTextIfPresent);
    predicateNamed(model, predicate);
    return references.set(setting, { model, predicate }).get(setting);
  } catch (error) {
    if (error instanceof AlloyError) throw new InputError(error.render());
    throw error instanceof InputError || error instanceof ClaimError
      ? new InputError(`${file}: ${error.message}`)
      : error;
  }
}

/** Throws an `AlloyError`, a `ClaimError` or an `InputError`. */
export const readSubmission = (file: string, setting: Setting, text = readText(file)): Submission =>
  submissionOf(loadModel(file, text, readTextIfPresent), referenceOf(setting));
