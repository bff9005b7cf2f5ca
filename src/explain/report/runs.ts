// What a report, the page or the editor shows of one `run`.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import type { Counterexample } from '../../alloy/refute/instance.js';
import type { Instances } from '../../alloy/refute/instances.js';
import { isAsExpected, remarksOf, runStoryOf, runWarningsOf, showWitnesses } from '../instance/run.js';
import { claimText } from './claim.js';
import { kindsOf, type Entry } from './entry.js';

/** One for each instance, or one for the lack of any. */
export function entriesOfRun(
  model: Model,
  run: Command,
  result: Instances,
  ints: IntegerProfile,
  notesOn: (found: Counterexample) => string[] = showWitnesses,
): Entry[] {
  const { verdict } = result;
  const isMarked = run.expect !== undefined && verdict !== 'unknown';
  const head = {
    claim: run.name,
    line: placeOf(model, run.span).line,
    text: claimText(model, run),
    verdict,
    standing: isMarked ? (isAsExpected(run, result) ? 'expected' : 'unexpected') : undefined,
    warnings: runWarningsOf(model, run, result, ints),
  } as const;
  if (verdict !== 'instance') return [{ ...head, notes: remarksOf(result, run) }];
  return result.found.map((found, i, all) => ({
    ...head,
    claim: all.length > 1 ? `${run.name} (${i + 1})` : run.name,
    story: runStoryOf(model, run, found, ints),
    kinds: kindsOf(model),
    notes: notesOn(found),
  }));
}
