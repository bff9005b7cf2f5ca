// Settles a check with the invariant of an earlier proof as its first candidate.
import { AlloyError, loadModel, type Files } from '../frontend/load.js';
import type { Command, Model } from '../frontend/model.js';
import { hasHeader } from '../frontend/syntax/markdown.js';
import type { AssumingOptions } from './assuming.js';
import { settle, type Settled } from './settle.js';

/** Lines that no longer fit the model, and are left out one by one. */
const MOST_FAULTS = 20;

/** The text comes from a bundle, so nothing in it may end the predicate that it is put into. */
function staysInside(line: string): boolean {
  let depth = 0;
  for (const character of line)
    if ((depth += character === '{' ? 1 : character === '}' ? -1 : 0) < 0) return false;
  return depth === 0 && !/--|\/\/|\/\*|["`]/.test(line);
}

/** The model with a predicate for each line that can be read there, after its own. */
function withLines(
  { sources }: Model,
  file: string,
  lines: readonly string[],
  files: Files,
): Model | undefined {
  const text = sources.get(file)!;
  const [before, after] = hasHeader(text) ? [`${text}\n\`\`\`alloy\n`, '\n```\n'] : [`${text}\n`, ''];
  const first = before.split(/\r\n?|\n/).length;
  for (let faults = 0, left = lines; faults <= MOST_FAULTS; faults++) {
    try {
      return loadModel(
        file,
        before + left.map((line, i) => `pred slotcert_${i} { ${line} }`).join('\n') + after,
        files,
      );
    } catch (error) {
      if (!(error instanceof AlloyError)) throw error;
      left = left.filter((_, i) => first + i !== error.line);
    }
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
    place < 0
      ? undefined
      : withLines(model, check.span.file, invariant.split(/[\r\n]+/).filter(staysInside), files);
  if (!extended) return undefined;
  const earlier = extended.callables.slice(model.callables.length).map(({ body }) => body);
  return settle(extended, extended.commands[place], { ...options, earlier });
}
