// Alloy models from the file system.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { AlloyError, isLiterate, loadModel, type Files } from '../alloy/frontend/load.js';
import type { Model } from '../alloy/frontend/model.js';
import { readText } from './files.js';
import type { FileKind } from './paths.js';

export const onDisk: Files = {
  read: (path) => (statSync(path).isFile() ? readText(path) : undefined),
  // The native one also gives the letter case that the file has.
  realPath: (path) => (existsSync(path) ? realpathSync.native(path) : undefined),
};

/** Markdown that cannot be read may be a model, so it is taken, and reported. */
function mayBeLiterate(path: string): boolean {
  try {
    return statSync(path).isFile() && isLiterate(readText(path));
  } catch {
    return existsSync(path);
  }
}

export const MODEL_FILES: FileKind = {
  name: '.als',
  has: (path) => /\.als$/i.test(path) || (/\.md$/i.test(path) && mayBeLiterate(path)),
};

/** An ill-formed model is a result like any other, so it is returned. A file that cannot be read throws. */
export function readModel(file: string): Model | AlloyError {
  try {
    return loadModel(file, readText(file), onDisk);
  } catch (error) {
    if (error instanceof AlloyError) return error;
    throw error;
  }
}
