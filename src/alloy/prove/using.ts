import type { Command, Model } from '../frontend/model.js';

/** The checks that the hint `using` names, and those that theirs do. */
export function usedBy({ commands }: Model, command: Command): Command[] {
  const used = new Set([command]);
  for (const { hints } of used)
    for (const other of commands)
      if (other.kind === 'check' && hints.using?.includes(other.name)) used.add(other);
  return [...used].slice(1);
}
