// A cheap sign that a claim fails where integers wrap, so that no long search for its proof need be made.
import type { Command, Model } from '../frontend/model.js';
import { refuteQuickly } from '../refute/refute.js';
import type { DecideOptions } from './prover.js';
import { reachedFrom } from './induction/expressions.js';

/** Whether it fails at the least bit width that holds its numbers. There a few atoms overflow, as more do at its own. */
export function failsWhenNarrow(model: Model, command: Command, options: DecideOptions): boolean {
  const formulas = [command, ...model.declarations, ...model.facts].map(({ formula }) => formula);
  let bitWidth = 2;
  for (const part of reachedFrom(formulas))
    while (part.kind === 'number' && Math.abs(part.value) >= 2 ** (bitWidth - 1)) bitWidth++;
  const narrow = { ...command, scope: { ...command.scope, bitWidth } };
  return bitWidth < command.scope.bitWidth && refuteQuickly(model, narrow, options) !== undefined;
}
