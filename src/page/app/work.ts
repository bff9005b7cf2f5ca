// All that the verdicts on the page depend on. A link holds it whole, and so does a draft.
import type { IntegerProfile } from '../../alloy/frontend/model.js';

export interface Work {
  readonly text: string;
  /** Absent where the model chooses. */
  readonly ints?: IntegerProfile;
}

const SETTINGS: readonly unknown[] = [
  undefined,
  'modular',
  'no-overflow',
  'unbounded',
] satisfies Work['ints'][];

export function isWork(value: unknown): value is Work {
  const { text, ints } = Object(value);
  return typeof text === 'string' && SETTINGS.includes(ints);
}

export const same = (one: Work, other: Work): boolean => one.text === other.text && one.ints === other.ints;
