import { quotientOutcome } from '../../results/distance.js';
import type { Status } from '../../results/status.js';
import { withModel } from '../one-model.js';

export const run = (file: string, predicate: string, { json }: { json?: boolean }): Status =>
  withModel(file, json, (model) => quotientOutcome(file, model, predicate));
