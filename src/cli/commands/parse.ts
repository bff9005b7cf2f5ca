import { parseOutcome } from '../../results/parse.js';
import type { Status } from '../../results/status.js';
import { MODEL_FILES, readModel } from '../models.js';
import { runOnFiles, type RunOptions } from '../runner.js';
import type { Task } from '../task.js';

export const task: Task<RunOptions> = {
  name: 'parse',
  errorRow: (file, message) => ({ file, verdict: 'error', message }),
  run: ({ file }, { json }) => [parseOutcome(file, readModel(file), json)],
};

export const run = (paths: string[], options: RunOptions): Promise<Status> =>
  runOnFiles(task, paths, MODEL_FILES, options);
