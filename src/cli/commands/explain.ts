import script from 'page:timeline';
import type { Origin } from '../../alloy/frontend/source.js';
import type { Replay } from '../../checker/derivations.js';
import { fieldOf } from '../../documents/fields.js';
import type { Read } from '../../documents/json.js';
import { explain, type Explanation } from '../../explain/explanation.js';
import type { Matched } from '../../explain/model.js';
import { page } from '../../explain/page.js';
import { terminalLines } from '../../explain/terminal.js';
import { limitsOf, reworded, type LimitFlags } from '../../gate/judge.js';
import { describeError, InputError } from '../../results/errors.js';
import { BUNDLE_STATUS, type Status } from '../../results/status.js';
import { placeIn } from '../../results/verify-text.js';
import { oneLine } from '../../support/text.js';
import { readDocument, readTheoryFiles, theoriesFor } from '../bundle-input.js';
import { writeAtomically } from '../files.js';
import { print } from '../output.js';
import { refuseToOverwrite } from '../overwriting.js';

interface Options extends LimitFlags {
  readonly theory?: readonly string[];
  readonly html?: string;
  readonly outline?: boolean;
  readonly source?: string;
  readonly maxLines?: number;
}

const [LINES_ON_TERMINAL, LINES_ON_PAGE] = [500, 20_000];
const STEPS = 6;

function readBundle(file: string, { maxBytes }: Options): Read {
  try {
    return readDocument(file, maxBytes);
  } catch (error) {
    throw new InputError(`${oneLine(file)} ${describeError(error)}`);
  }
}

/** Names from a model that the bundle is not about would mislead, so that is an error. */
async function matcherFor(
  path: string,
  document: unknown,
): Promise<(replay: Replay, isVerified: boolean) => Matched | undefined> {
  const { models } = (await import('../sources.js')).readSources([path]);
  const { matchedBy } = await import('../../explain/matching.js');
  return (replay, isVerified) => {
    const matched = matchedBy(replay, models, fieldOf(document, 'origin') as Origin | undefined);
    if (typeof matched !== 'string') return matched;
    // A fault in the bundle is the greater news.
    if (!isVerified) return undefined;
    throw new InputError(oneLine(`the bundle is not about ${path}: ${matched}`));
  };
}

async function explanationOf(read: Read, options: Options): Promise<Explanation> {
  if ('refusal' in read) return { refusal: read.refusal };
  const [lines, steps] = [options.html === undefined ? LINES_ON_TERMINAL : LINES_ON_PAGE, STEPS];
  const theories = await theoriesFor(read.document, options.theory);
  const explanation = explain(
    read.document,
    theories,
    options.outline
      ? { lines: 0, steps, outline: options.maxLines }
      : { lines: options.maxLines ?? lines, steps },
    limitsOf(options),
    options.source === undefined ? undefined : await matcherFor(options.source, read.document),
  );
  const { refusal } = explanation;
  if (refusal?.code === 'unknown-theory')
    return { refusal: { ...refusal, message: `${refusal.message}; name its file with --theory` } };
  return refusal?.code === 'malformed' ? { refusal: await reworded(refusal, read.document) } : explanation;
}

export async function run(file: string, options: Options): Promise<Status> {
  const { html, theory, source } = options;
  refuseToOverwrite('--html', html, [file, source, ...(theory ?? [])]);
  await readTheoryFiles(theory);
  const read = readBundle(file, options);
  const explanation = await explanationOf(read, options);
  const name = 'refusal' in read ? placeIn(file, read.refusal) : file;
  const { refusal, outline } = explanation;
  const lines = terminalLines(
    name,
    html !== undefined ? { refusal } : options.outline ? { refusal, outline } : explanation,
  );
  if (html !== undefined) writeAtomically(html, page(name, explanation, script));
  print(html === undefined ? lines.join('\n') : `${lines[0]}; wrote ${oneLine(html)}`);
  return BUNDLE_STATUS[refusal?.verdict ?? 'verified'];
}
