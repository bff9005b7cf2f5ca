// The argument of a bundle, as a colleague would write it.
import type { Theory } from '../../checker/theory.js';
import { explain } from '../explanation.js';
import { proofLines } from '../terminal.js';

/** Plain lines, indented by spaces. Undefined unless the checker accepts the bundle. */
export const outlineOf = (document: unknown, theories: readonly Theory[]): string[] | undefined => {
  const { narrative } = explain(document, theories, { lines: 40, steps: 0 });
  return narrative && proofLines(narrative).slice(1);
};
