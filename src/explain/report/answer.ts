// Runs one command of a model, as the page and the editor do.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { settle } from '../../alloy/prove/settle.js';
import { hinted } from '../../alloy/refute/findings.js';
import { instancesOf } from '../../alloy/refute/instances.js';
import { warned } from '../../alloy/warnings/checks.js';
import { entryOf, type Entry } from './entry.js';
import { entriesOfRun } from './runs.js';

export interface Answer {
  readonly entry: Entry;
  readonly bundle?: string;
}

export function answerTo(model: Model, command: Command, ints?: IntegerProfile): Answer {
  if (command.kind === 'run') {
    const settings = hinted(command, { ints });
    return { entry: entriesOfRun(model, command, instancesOf(model, command, settings), settings.ints)[0] };
  }
  const settled = warned(model, command, settle(model, command, { ints }));
  const { decision } = settled;
  return {
    entry: entryOf(model, command, settled),
    bundle: decision.verdict === 'proved' ? decision.bundle : undefined,
  };
}
