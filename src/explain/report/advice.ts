// What to do about an unknown check. An entry is also read where there is no command line, so it names hints, not flags.
import type { Command } from '../../alloy/frontend/model.js';
import type { Unknown } from '../../alloy/prove/causes.js';

const hint = (text: string): string => `\`-- slotcert: ${text}\``;

export function adviceOn(unknown: Unknown, { hints }: Command): string[] {
  const { provedWith, counterexample, counterexampleToInduction: step, searched, reason } = unknown;
  if (provedWith)
    return [
      `To claim only that, write ${hint(`ints ${provedWith}`)} above the command, and leave the integers as the model says.`,
    ];
  if (counterexample) return [];
  if (step)
    return [
      `The step below breaks \`${step.conjunct}\`. If no run reaches the state before it, write a predicate \`p\` that excludes that state, and ${hint('invariant p')} above the command.`,
    ];
  const isSpent = reason.includes('ran out of steps');
  return [
    ...(isSpent && !hints.effort
      ? [`For a longer search, write ${hint('effort 4')} above the command.`]
      : []),
    ...(searched.complete && !hints.bounded
      ? [`To claim it only within its scope, write ${hint('bounded')} above the command.`]
      : []),
  ];
}
