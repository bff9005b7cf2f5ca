import { readTheory, type Theory } from '../checker/index.js';

/** A shipped theory, as the checker reads it. */
export function checkedTheory(document: unknown): Theory {
  const read = readTheory(document);
  if (read._tag === 'Left') throw new Error(`a shipped theory is damaged: ${read.left.message}`);
  return read.right;
}
