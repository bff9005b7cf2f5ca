// Runs one command of a model, as the page and the editor do.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import type { Decided } from '../../alloy/prove/assuming.js';
import { settle, type Verdict } from '../../alloy/prove/settle.js';
import { Stats, type Engine } from '../../alloy/prove/stats.js';
import { hinted } from '../../alloy/refute/findings.js';
import { instancesOf, type Instances } from '../../alloy/refute/instances.js';
import { warned } from '../../alloy/warnings/checks.js';
import type { Warning } from '../../alloy/warnings/warning.js';
import { entryOf, type Entry } from './entry.js';
import { entriesOfRun } from './runs.js';

/** What a search came to. It has no places, so it outlasts an edit that leaves the command's terms alone. */
export type Result = { readonly decision: Verdict } | { readonly instances: Instances };

export interface Answer {
  readonly entry: Entry;
  readonly result: Result;
  readonly warnings: readonly Warning[];
}

export interface Asking {
  readonly ints?: IntegerProfile;
  /** Takes the place of the search. */
  readonly known?: Result;
  /** Hears what is being done, in words for people. */
  readonly tell?: (activity: string, detail?: string) => void;
}

const ACTIVITIES: Record<Engine, string> = {
  pool: 'Trying sample instances',
  rewriting: 'Rewriting',
  solver: 'Seeking a first-order proof',
  induction: 'Seeking a proof by induction',
  SAT: 'Seeking a counterexample',
  grounding: 'Seeking a proof for the scope',
  review: 'Seeking an instance of the facts',
};

const asDecided = (decision: Verdict): Decided =>
  decision.verdict === 'bounded' ? { ...decision, verdict: 'unknown', cause: 'scope', reason: '' } : decision;

export function answerTo(model: Model, command: Command, { ints, known, tell }: Asking = {}): Answer {
  if (command.kind === 'run') {
    tell?.('Seeking an instance');
    const settings = hinted(command, { ints });
    const instances = known && 'instances' in known ? known.instances : instancesOf(model, command, settings);
    return {
      entry: entriesOfRun(model, command, instances, settings.ints)[0],
      result: { instances },
      warnings: [],
    };
  }
  const kept = known && 'decision' in known ? asDecided(known.decision) : undefined;
  const watching = tell && {
    stats: new Stats((engine) => tell(ACTIVITIES[engine])),
    progress: (news: string) => tell(ACTIVITIES.induction, news),
  };
  const plain = settle(model, command, { ints, ...watching }, kept);
  tell?.('Explaining the verdict');
  const settled = warned(model, command, plain);
  return {
    entry: entryOf(model, command, settled),
    result: { decision: settled.decision },
    warnings: settled.placed,
  };
}
