// An instance of a `run`, as it is told.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { truth } from '../../alloy/expressions/build.js';
import type { Counterexample } from '../../alloy/refute/instance.js';
import type { Instances } from '../../alloy/refute/instances.js';
import { showValues } from '../../alloy/refute/show.js';
import { blameOf, surpriseOf } from '../../alloy/refute/standing.js';
import type { Story } from '../../alloy/refute/story.js';
import { textWarningsOf } from '../../alloy/warnings/text.js';
import { showWarning } from '../../alloy/warnings/warning.js';
import { storyOf } from './story.js';

/** With its events, and nothing that fails. */
export const runStoryOf = (
  model: Model,
  run: Command,
  found: Counterexample,
  ints: IntegerProfile,
): Story => ({
  ...storyOf(model, { ...run, formula: truth }, found, ints),
  failure: undefined,
});

/** The values of the command's own variables, if it has any. */
export const showWitnesses = ({ variables = [] }: Counterexample): string[] =>
  variables.length > 0 ? [`It holds for ${showValues(variables)}.`] : [];

export function remarksOf(result: Instances, run: Command): string[] {
  if (result.verdict === 'unknown') return [result.reason];
  if (result.verdict === 'no-instance') return result.conflict ? [blameOf(result.conflict, run)] : [];
  if (result.exhausted === undefined) return [];
  return [
    result.exhausted
      ? 'The scope has no other, but for renamings.'
      : 'The search for others ran out of steps.',
  ];
}

export const isAsExpected = (run: Command, { verdict }: Instances): boolean =>
  (verdict === 'instance') === (run.expect !== 0);

export function runWarningsOf(
  model: Model,
  run: Command,
  { verdict }: Instances,
  ints: IntegerProfile,
): string[] {
  const surprise = surpriseOf(
    run,
    verdict === 'unknown' ? { found: verdict, reason: '' } : { found: verdict },
  );
  return [
    ...textWarningsOf(model, run, ints !== 'unbounded').map((one) => showWarning(model, run.span.file, one)),
    ...(surprise ? [surprise] : []),
  ];
}
