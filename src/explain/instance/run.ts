// An instance of a `run`, as it is told.
import type { Command, IntegerProfile, Model } from '../../alloy/frontend/model.js';
import { truth } from '../../alloy/expressions/build.js';
import type { Counterexample } from '../../alloy/refute/instance.js';
import { showValues } from '../../alloy/refute/show.js';
import type { Story } from '../../alloy/refute/story.js';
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
