// Finds the check that a bundle is about, for the names and lines that its model can lend to an explanation.
import { profiles, type Model } from '../alloy/frontend/model.js';
import { placeOf } from '../alloy/frontend/places.js';
import { matchModels, type Origin } from '../alloy/frontend/source.js';
import type { Replay } from '../checker/derivations.js';
import type { Matched } from './model.js';
import { glossaryOf } from './outline/source.js';

/** `files` has the path of each model. If none has such a check, the result says why. */
export function matchedBy(
  { theory, statement }: Replay,
  files: ReadonlyMap<Model, string>,
  origin?: Origin,
): Matched | string {
  // Only names are taken from the model, so here the bundle may say which integers it is about.
  const ints = profiles.find((profile) => profile === origin?.ints);
  const found = matchModels(theory, [...files.keys()], statement, origin, { ints, assumeScope: 'steps' });
  if (!Array.isArray(found)) return found.message;
  const [proved] = found;
  const { model, command, check, assumes = [] } = proved;
  return {
    path: files.get(model)!,
    check,
    file: command.span.file,
    line: placeOf(model, command.span).line,
    ints: proved.ints,
    assumes,
    texts: model.sources,
    glossary: glossaryOf(theory, proved),
  };
}
