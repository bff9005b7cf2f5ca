import { AlloyError } from '../../alloy/frontend/load.js';
import { typeWarningsOf } from '../../alloy/warnings/text.js';
import { showWarning } from '../../alloy/warnings/warning.js';
import { indent, oneLine } from '../../support/text.js';
import { MODEL_FILES, readModel } from '../models.js';
import { findInputs, runOnFiles, type RunOptions } from '../runner.js';
import { Status } from '../status.js';
import type { Task } from '../task.js';

export const task: Task<RunOptions> = {
  name: 'parse',
  errorRow: (file, message) => ({ file, verdict: 'error', message }),
  run({ file }, { json }) {
    const model = readModel(file);
    if (!(model instanceof AlloyError)) {
      const warnings = typeWarningsOf(model).map((warning) => showWarning(model, file, warning));
      const text = [`${oneLine(file)}: ok`, ...warnings.map((warning) => indent(`warning: ${warning}`))].join(
        '\n',
      );
      const row = { file, verdict: 'ok', ...(warnings.length > 0 && { warnings }) };
      return [{ row, text, status: Status.success, tally: 'ok' }];
    }
    const row = { file, verdict: model.kind, ...model.fields(file) };
    const text = json ? undefined : model.render();
    return [{ row, text, status: Status.error, tally: `with a ${model.kind} error` }];
  },
};

export const run = (paths: string[], options: RunOptions): Promise<Status> =>
  runOnFiles(task, paths, findInputs(paths, MODEL_FILES, options.shard), options);
