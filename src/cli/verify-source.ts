// The demands of `--source`. The front end is loaded through this file alone, so a plain `verify` does without it.
import { claimsOf, isMarked } from '../alloy/frontend/claims.js';
import type { Command, Model } from '../alloy/frontend/model.js';
import { placeOf } from '../alloy/frontend/places.js';
import { matchModels, type Demands, type Origin } from '../alloy/frontend/source.js';
import { verify, type Limits, type Statement } from '../checker/index.js';
import { shippedTheory } from '../documents/theories.js';
import { fieldOf } from './bundle-input.js';
import { MODEL_FILES, readModel } from './models.js';
import { expandPaths } from './paths.js';
import { describeError, InputError } from './status.js';
import type { Place } from './test-case.js';

export interface SourceDemands extends Omit<Demands, 'checks'> {
  readonly theory?: readonly string[];
  readonly source?: readonly string[];
  readonly check?: readonly string[];
  readonly complete?: boolean;
}

export interface Confirmed {
  readonly source: { readonly file: string; readonly check: string; readonly ints: string };
  readonly assumes?: readonly string[];
  /** All the checks that it proves, where the demands need more than one. */
  readonly proves: readonly { readonly id: string; readonly check: string }[];
}

export interface Sources {
  readonly files: ReadonlyMap<Model, string>;
  /** Ready for the user. */
  readonly faults: readonly (Place & { readonly text: string })[];
}

const read = new WeakMap<readonly string[], Sources>();

/** Once on each thread. Throws an `InputError` for a folder without a model. */
export function readSources(paths: readonly string[]): Sources {
  if (read.has(paths)) return read.get(paths)!;
  const files = new Map<Model, string>();
  const faults: Sources['faults'][number][] = [];
  const inputs = paths.flatMap((path) => {
    const found = expandPaths([path], MODEL_FILES);
    if (found.length === 0) throw new InputError(`no ${MODEL_FILES.name} file in the source ${path}`);
    return found;
  });
  for (const [file, error] of new Map(inputs.map(({ file, error }) => [file, error]))) {
    try {
      if (error !== undefined) throw new InputError(error);
      const model = readModel(file);
      if (!(model instanceof Error)) files.set(model, file);
      else
        faults.push({
          file,
          text: model.render(),
          ...(model.file === file && { line: model.line, column: model.column }),
        });
    } catch (error) {
      faults.push({ file, text: `the source ${file} ${describeError(error)}` });
    }
  }
  return read.set(paths, { files, faults }).get(paths)!;
}

const idOf = (file: string, model: Model, command: Command): string =>
  `${model.commands.indexOf(command)} ${file}`;

export interface Listed {
  readonly id: string;
  readonly file: string;
  readonly line: number;
  readonly check: string;
  /** Its place among the commands. */
  readonly index: number;
  /** It claims only something about its scope, so a search can take the place of a bundle. */
  readonly marked: boolean;
}

export const checksOf = ({ files }: Sources): Listed[] =>
  [...files].flatMap(([model, file]) =>
    claimsOf(model, {}).map((command) => ({
      id: idOf(file, model, command),
      file,
      line: placeOf(model, command.span).line,
      check: command.name,
      index: model.commands.indexOf(command),
      marked: isMarked(command),
    })),
  );

/** `statement` is what the document was verified to prove. */
export async function confirm(
  document: unknown,
  statement: Statement,
  { source = [], check: checks, complete, ints, assumeScope, theory }: SourceDemands,
  limits: Partial<Limits>,
): Promise<Confirmed | { at: string; message: string }> {
  const alloy = (await shippedTheory('alloy'))!;
  // A theory of the caller's may have the shipped one's name, and other axioms or laws.
  if (theory !== undefined && verify(document, [alloy], limits).verdict !== 'verified')
    return {
      at: '/theory',
      message: 'the bundle does not verify against the shipped Alloy theory, which --source demands',
    };
  const { files } = readSources(source);
  const origin = fieldOf(document, 'origin') as Origin | undefined;
  const every = complete || (checks?.length ?? 0) > 1;
  const demands = { checks, every, ints, assumeScope };
  const found = matchModels(alloy, [...files.keys()], statement, origin, demands);
  if (!Array.isArray(found)) {
    const { changeOf } = await import('../explain/change.js');
    return {
      at: found.at,
      message: changeOf(alloy, [...files.keys()], statement, demands, found) ?? found.message,
    };
  }
  const { model, check, assumes, ...match } = found.find(({ check }) => check === origin?.check) ?? found[0];
  return {
    source: { file: files.get(model)!, check, ints: match.ints },
    assumes,
    proves: found.map(({ model, command }) => ({
      id: idOf(files.get(model)!, model, command),
      check: command.name,
    })),
  };
}
