// Adds to what is said of a check the signs that it says less than it seems to.
import type { Command, Model } from '../frontend/model.js';
import type { Settled } from '../prove/settle.js';
import { idlePartsOf } from './idle.js';
import { textWarningsOf } from './text.js';
import { showWarning, type Warning } from './warning.js';
import { withoutOverflow, wrappingOf } from './wrapping.js';

export interface Warned extends Settled {
  /** It would pass, but has one of these warnings. */
  readonly saysNothing?: true;
  /** Those of its warnings that have a place. */
  readonly placed: readonly Warning[];
}

/** Only a check that would pass is searched for parts that no instance meets. */
export function warned(model: Model, check: Command, settled: Settled): Warned {
  const { standing, ints, warnings } = settled;
  const passes = standing === 'proved' || standing === 'bounded';
  const all = textWarningsOf(model, check, ints !== 'unbounded');
  let { decision } = settled;
  if (passes && all.length === 0) all.push(...idlePartsOf(model, check, { ints }));
  if (passes && all.length === 0 && ints === 'modular') all.push(...wrappingOf(model, check));
  if (decision.verdict === 'refuted' && ints === 'modular') {
    const [counterexample, overflows] = withoutOverflow(model, check, decision.counterexample);
    decision = { ...decision, counterexample };
    all.push(...overflows);
  }
  const own = all.map((warning) => showWarning(model, check.span.file, warning));
  const saysNothing = passes && own.length > 0;
  return {
    ...settled,
    decision,
    warnings: [...new Set([...warnings, ...own])],
    placed: all,
    ...(saysNothing && { saysNothing }),
  };
}
