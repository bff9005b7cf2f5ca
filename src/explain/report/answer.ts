// Runs one command of a model, as the page and the editor do.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { settle } from '../../alloy/prove/settle.js';
import { Stats, type Engine } from '../../alloy/prove/stats.js';
import { hinted } from '../../alloy/refute/findings.js';
import { instancesOf } from '../../alloy/refute/instances.js';
import { warned } from '../../alloy/warnings/checks.js';
import { entryOf, type Entry } from './entry.js';
import { entriesOfRun } from './runs.js';

export interface Answer {
  readonly entry: Entry;
  readonly bundle?: string;
}

/** Hears what is being done, in words for people. */
export type Listener = (activity: string, detail?: string) => void;

const ACTIVITIES: Record<Engine, string> = {
  pool: 'Trying sample instances',
  rewriting: 'Rewriting',
  solver: 'Seeking a first-order proof',
  induction: 'Seeking a proof by induction',
  SAT: 'Seeking a counterexample',
  grounding: 'Seeking a proof for the scope',
  review: 'Seeking an instance of the facts',
};

export function answerTo(model: Model, command: Command, ints?: IntegerProfile, tell?: Listener): Answer {
  if (command.kind === 'run') {
    tell?.('Seeking an instance');
    const settings = hinted(command, { ints });
    return { entry: entriesOfRun(model, command, instancesOf(model, command, settings), settings.ints)[0] };
  }
  const watching = tell && {
    stats: new Stats((engine) => tell(ACTIVITIES[engine])),
    progress: (news: string) => tell(ACTIVITIES.induction, news),
  };
  const plain = settle(model, command, { ints, ...watching });
  tell?.('Explaining the verdict');
  const settled = warned(model, command, plain);
  const { decision } = settled;
  return {
    entry: entryOf(model, command, settled),
    bundle: decision.verdict === 'proved' ? decision.bundle : undefined,
  };
}
