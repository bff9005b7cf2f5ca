// Alloy models from the file system.
import { AlloyError, isLiterate, loadModel } from '../alloy/frontend/load.js';
import type { Model } from '../alloy/frontend/model.js';
import { readText, readTextIfPresent } from './files.js';
import type { FileKind } from './paths.js';

export const MODEL_FILES: FileKind = {
  name: '.als',
  has: (path) => /\.als$/i.test(path) || (/\.md$/i.test(path) && isLiterate(readTextIfPresent(path) ?? '')),
};

/** An ill-formed model is a result like any other, so it is returned. A file that cannot be read throws. */
export function readModel(file: string): Model | AlloyError {
  try {
    return loadModel(file, readText(file), readTextIfPresent);
  } catch (error) {
    if (error instanceof AlloyError) return error;
    throw error;
  }
}
