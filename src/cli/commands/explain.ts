import script from 'page:timeline';
import { profiles } from '../../alloy/frontend/model.js';
import { placeOf } from '../../alloy/frontend/places.js';
import type { Origin } from '../../alloy/frontend/source.js';
import type { Replay } from '../../checker/derivations.js';
import { explain, type Explanation } from '../../explain/explanation.js';
import type { Matched } from '../../explain/model.js';
import { page } from '../../explain/page.js';
import { terminalLines } from '../../explain/terminal.js';
import { oneLine } from '../../support/text.js';
import { fieldOf, placeIn, readDocument, readTheoryFiles, theoriesFor, type Read } from '../bundle-input.js';
import { writeAtomically } from '../files.js';
import { print } from '../output.js';
import { refuseToOverwrite } from '../overwriting.js';
import { describeError, InputError, Status } from '../status.js';
import { limitsOf, type LimitFlags } from '../verify-file.js';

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
  const [{ readSources }, { matchModels }, { glossaryOf }] = await Promise.all([
    import('../verify-source.js'),
    import('../../alloy/frontend/source.js'),
    import('../../explain/outline/source.js'),
  ]);
  const { files, faults } = readSources([path]);
  if (files.size === 0) throw new InputError(faults[0].text);
  const origin = fieldOf(document, 'origin') as Origin | undefined;
  return ({ theory, statement }, isVerified) => {
    // Only names are taken from the model, so here the bundle may say which integers it is about.
    const ints = profiles.find((profile) => profile === origin?.ints);
    const found = matchModels(theory, [...files.keys()], statement, origin, { ints, assumeScope: 'steps' });
    if (!Array.isArray(found)) {
      // A fault in the bundle is the greater news.
      if (!isVerified) return undefined;
      throw new InputError(oneLine(`the bundle is not about ${path}: ${found.message}`));
    }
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
  if (refusal?.code !== 'malformed') return explanation;
  const { schemaFault } = await import('../../documents/schemas.js');
  return { refusal: { ...refusal, message: schemaFault('bundle', read.document) ?? refusal.message } };
}

export async function run(file: string, options: Options): Promise<Status> {
  const { html, theory = [] } = options;
  refuseToOverwrite('--html', html, [
    file,
    ...theory,
    ...(options.source === undefined ? [] : [options.source]),
  ]);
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
  const verdict = refusal?.verdict;
  return verdict === undefined ? Status.success : verdict === 'rejected' ? Status.refuted : Status.unknown;
}
