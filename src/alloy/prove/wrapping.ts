// A cheap sign that a claim fails where integers wrap, so that no long search for its proof need be made.
import type { Command, Model } from '../frontend/model.js';
import { refuteQuickly, Refuter } from '../refute/refute.js';
import { most } from './budgets.js';
import type { DecideOptions } from './prover.js';
import { reachedFrom } from '../expressions/walk.js';

/** Whether it fails at the least bit width that holds its numbers. There a few atoms overflow, as more do at its own. */
export function failsWhenNarrow(model: Model, command: Command, options: DecideOptions): boolean {
  const formulas = [command, ...model.declarations, ...model.facts].map(({ formula }) => formula);
  let bitWidth = 2;
  for (const part of reachedFrom(formulas))
    while (part.kind === 'number' && Math.abs(part.value) >= 2 ** (bitWidth - 1)) bitWidth++;
  if (bitWidth >= command.scope.bitWidth) return false;
  const narrow = { ...command, scope: { ...command.scope, bitWidth } };
  if (refuteQuickly(model, narrow, options)) return true;
  // The pool has too few atoms for a set to overflow.
  const overall = Math.min(2 ** bitWidth + 1, most.overflowing);
  const scope = { ...narrow.scope, overall, signatures: [] };
  return new Refuter(model, { ...command, scope }, options).atOnce() !== undefined;
}
