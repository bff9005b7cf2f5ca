import { distanceOutcome } from '../../results/distance.js';
import type { Status } from '../../results/status.js';
import { withModel } from '../one-model.js';

export const run = (file: string, left: string, right: string, { json }: { json?: boolean }): Status =>
  withModel(file, json, (model) => distanceOutcome(file, model, left, right));
