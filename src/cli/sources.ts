// The models of `--source`.
import type { Model } from '../alloy/frontend/model.js';
import type { Models } from '../gate/source.js';
import { describeError, InputError } from '../results/errors.js';
import type { Place } from '../results/test-case.js';
import { MODEL_FILES, readModel } from './models.js';
import { expandPaths } from './paths.js';

export interface Sources {
  readonly models: Models;
  /** Ready for the user. */
  readonly faults: readonly (Place & { readonly text: string })[];
}

const read = new WeakMap<readonly string[], Sources>();

/** Once on each thread. Throws an `InputError` for a folder without a model, or if every model has a fault. */
export function readSources(paths: readonly string[]): Sources {
  if (read.has(paths)) return read.get(paths)!;
  const models = new Map<Model, string>();
  const faults: Sources['faults'][number][] = [];
  const inputs = paths.flatMap((path) => {
    const found = expandPaths([path], MODEL_FILES);
    if (found.length === 0) throw new InputError(`no ${MODEL_FILES.name} file in the source ${path}`);
    return found;
  });
  for (const [file, error] of new Map(inputs.map(({ file, error }) => [file, error]))) {
    try {
      if (error !== undefined) throw new InputError(error);
      const model = readModel(file);
      if (!(model instanceof Error)) models.set(model, file);
      else
        faults.push({
          file,
          text: model.render(),
          ...(model.file === file && { line: model.line, column: model.column }),
        });
    } catch (error) {
      faults.push({ file, text: `the source ${file} ${describeError(error)}` });
    }
  }
  if (models.size === 0) throw new InputError(faults.map(({ text }) => text).join('\n'));
  return read.set(paths, { models, faults }).get(paths)!;
}
