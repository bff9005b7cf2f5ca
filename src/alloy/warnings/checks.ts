// Adds to what is said of a check the signs that it says less than it seems to.
import type { Command, Model } from '../frontend/model.js';
import type { Settled } from '../prove/settle.js';
import { idlePartsOf } from './idle.js';
import { textWarningsOf } from './text.js';
import { showWarning } from './warning.js';

export interface Warned extends Settled {
  /** It would pass, but has one of these warnings. */
  readonly saysNothing?: true;
}

/** Only a check that would pass is searched for parts that no instance meets. */
export function warned(model: Model, check: Command, settled: Settled): Warned {
  const { standing, ints, warnings } = settled;
  const passes = standing === 'proved' || standing === 'bounded';
  const plain = textWarningsOf(model, check, ints !== 'unbounded');
  const all = passes && plain.length === 0 ? idlePartsOf(model, check, { ints }) : plain;
  if (all.length === 0) return settled;
  const own = all.map((warning) => showWarning(model, check.span.file, warning));
  return { ...settled, warnings: [...new Set([...warnings, ...own])], ...(passes && { saysNothing: true }) };
}
