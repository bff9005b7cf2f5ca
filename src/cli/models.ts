// Alloy models from the file system.
import { AlloyError, isLiterate, loadModel } from '../alloy/frontend/load.js';
import type { Model } from '../alloy/frontend/model.js';
import { readText, readTextIfPresent } from './files.js';
import type { FileKind } from './paths.js';

export const MODEL_FILES: FileKind = {
  name: '.als',
  has: (path) => /\.als$/i.test(path) || (/\.md$/i.test(path) && isLiterate(readTextIfPresent(path) ?? '')),
};

/** Every model opens util/integer, which is first looked for beside it. A folder's files come in a row. */
const absent: string[] = [];

function readModule(path: string): string | undefined {
  if (absent.includes(path)) return undefined;
  const text = readTextIfPresent(path);
  if (text === undefined && absent.unshift(path) > 8) absent.pop();
  return text;
}

/** An ill-formed model is a result like any other, so it is returned. A file that cannot be read throws. */
export function readModel(file: string): Model | AlloyError {
  try {
    return loadModel(file, readText(file), readModule);
  } catch (error) {
    if (error instanceof AlloyError) return error;
    throw error;
  }
}
