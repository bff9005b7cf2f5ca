// Submissions from the file system.
import { ClaimError, predicateNamed } from '../alloy/frontend/claims.js';
import { AlloyError, loadModel } from '../alloy/frontend/load.js';
import { submissionOf, type Desk, type Reference } from '../alloy/grade/submission.js';
import { describeError, InputError } from '../results/errors.js';
import { bundlePaths, MODEL_EXTENSIONS } from './bundle-paths.js';
import { readText, writeAtomically } from './files.js';
import { onDisk } from './models.js';
import { clash, isTaken, writeBundle } from './outputs.js';
import { refuseToOverwriteInputs } from './overwriting.js';
import type { Input } from './paths.js';

export interface Setting {
  /** `--reference` and `--pred` come together or not at all. */
  readonly reference?: string;
  readonly pred?: string;
  readonly out?: string;
  /** The folder whose tree `out` mirrors. */
  readonly root: string;
}

/** Throws an `InputError` if it is no model with that predicate. */
export function referenceOf(setting: Setting): Reference | undefined {
  const { reference: file, pred: predicate } = setting;
  if (file === undefined || predicate === undefined) return undefined;
  try {
    const model = loadModel(file, readText(file), onDisk);
    predicateNamed(model, predicate);
    return { model, predicate };
  } catch (error) {
    if (error instanceof AlloyError) throw new InputError(error.render());
    throw error instanceof InputError || error instanceof ClaimError
      ? new InputError(`${file}: ${error.message}`)
      : error;
  }
}

function repairPaths(out: string, root: string, file: string): { patched: string; bundle: string } {
  const [bundle] = bundlePaths({ out, root, file, extensions: MODEL_EXTENSIONS }, ['repaired']);
  return { patched: bundle.replace(/json$/, 'als'), bundle };
}

/** Throws an `InputError` if the repair of one file would replace another. */
export function refuseToRepairOver(inputs: readonly Input[], { out, root, reference }: Setting): void {
  if (out === undefined) return;
  const files = inputs.map(({ file }) => file);
  const patched = files.map((file) => repairPaths(out, root, file).patched);
  refuseToOverwriteInputs('--out', patched, [...files, reference]);
}

let desk: Desk | undefined;

/** A command has one setting, so the reference is read once on each thread, for all passes. */
export const deskFor = (setting: Setting): Desk => (desk ??= newDesk(setting));

function newDesk(setting: Setting): Desk {
  const { out, root } = setting;
  const reference = referenceOf(setting);
  return {
    read: (file, text = readText(file)) => submissionOf(loadModel(file, text, onDisk), reference),
    keep(file, text, proof) {
      if (out === undefined) return {};
      const { patched, bundle } = repairPaths(out, root, file);
      try {
        // The bundle says whose repair this is.
        if (isTaken(patched) && !isTaken(bundle)) throw clash(patched);
        writeBundle(bundle, proof, file);
        writeAtomically(patched, text);
        return { patched, bundle };
      } catch (error) {
        return { message: describeError(error) };
      }
    },
  };
}
