// Settles a check with the invariant of an earlier proof as its first candidate.
import type { Files } from '../frontend/load.js';
import type { Command, Model } from '../frontend/model.js';
import { staysInside, withFormulas } from '../expressions/reading.js';
import type { AssumingOptions } from './assuming.js';
import { settle, type Settled } from './settle.js';

/** Lines that no longer fit the model, and are left out one by one. */
const MOST_FAULTS = 20;

/** The model with a predicate for each line that can be read there. */
function withLines(model: Model, file: string, lines: readonly string[], files: Files): Model | undefined {
  // A string would become an atom of the model.
  for (
    let faults = 0, left = lines.filter((line) => staysInside(line) && !line.includes('"'));
    faults <= MOST_FAULTS;
    faults++
  ) {
    const read = withFormulas(model, file, left, files);
    if (!('fault' in read)) return read;
    left = left.filter((_, i) => i !== read.index);
  }
  return undefined;
}

/** Nothing, if the invariant cannot be read. */
export function settleAgain(
  model: Model,
  check: Command,
  invariant: string,
  options: AssumingOptions,
  files: Files,
): Settled | undefined {
  const place = model.commands.indexOf(check);
  const extended =
    place < 0 ? undefined : withLines(model, check.span.file, invariant.split(/[\r\n]+/), files);
  if (!extended) return undefined;
  const earlier = extended.callables.slice(model.callables.length).map(({ body }) => body);
  return settle(extended, extended.commands[place], { ...options, earlier });
}
