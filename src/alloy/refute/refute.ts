// Counterexamples to claims. Two searches propose instances, and an evaluator that shares nothing with them confirms each.
import type { Command } from '../frontend/model.js';
import { sidesOf } from './confirm.js';

export { evaluate } from './evaluator/evaluate.js';
export type { Counterexample, Instance, Searched } from './instance.js';
export { hasInstance, quickSearch, refuteQuickly } from './quick.js';
export { refute, Refuter, type RefuteOptions, type Shown } from './search.js';
export { showCounterexample } from './show.js';

/**
 * For a claim `P <=> Q`, the claim that one side implies the other. It is refuted just where `from` holds alone.
 * Undefined for any other claim.
 */
export function implication(command: Command, from: 'left' | 'right'): Command | undefined {
  const sides = sidesOf(command);
  if (sides === undefined) return undefined;
  const args = from === 'left' ? sides : sides.toReversed();
  return {
    ...command,
    formula: { kind: 'apply', op: 'implies', args, sort: 'formula', span: command.formula.span },
  };
}
