// The argument of a bundle, as a colleague would write it.
import { prepare, run } from '../../checker/replay.js';
import type { Theory } from '../../checker/theory.js';
import { guarded } from '../../checker/verdict.js';
import { glossaryOf, type Source } from './source.js';
import { OUTLINE_LINES, tell, textOf } from './tell.js';

/**
 * Plain lines, indented by spaces, with formulas in backquotes. Undefined unless the checker accepts the bundle.
 * `source` only gives names: that the bundle is about it is for the caller to know.
 */
export const outlineOf = (
  document: unknown,
  theories: readonly Theory[],
  source?: Source,
  maxLines = OUTLINE_LINES,
): string[] | undefined => {
  const prepared = guarded(() => prepare(document, theories, {}));
  if (prepared._tag === 'Left' || guarded(() => run(prepared.right))._tag === 'Left') return undefined;
  const replay = prepared.right;
  return textOf(tell(replay, maxLines, source && glossaryOf(replay.theory, source)));
};
