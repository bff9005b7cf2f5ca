// How many states a trace may have.
import type { Model, Scope } from '../frontend/model.js';

const DEFAULT_STEPS = 10;

export const isTemporal = ({ signatures, fields }: Model): boolean =>
  signatures.some((relation) => relation.variable) || fields.some((relation) => relation.variable);

/** The most states in a trace. An unbounded scope gets the default. */
export function stepsOf(model: Model, { minSteps = 1, maxSteps = Infinity }: Scope): number {
  if (!isTemporal(model)) return 1;
  return Math.max(1, minSteps, maxSteps === Infinity ? DEFAULT_STEPS : maxSteps);
}
