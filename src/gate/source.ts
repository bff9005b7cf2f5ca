// The demands of `--source`. The front end is loaded through this file alone, so a plain `verify` does without it.
import { claimsOf, isMarked } from '../alloy/frontend/claims.js';
import type { Command, Model } from '../alloy/frontend/model.js';
import { placeOf } from '../alloy/frontend/places.js';
import { matchModels, type Demands, type Origin } from '../alloy/frontend/source.js';
import { verify, type Limits, type Statement } from '../checker/index.js';
import { fieldOf } from '../documents/fields.js';
import { shippedTheory } from '../documents/theories.js';

export interface SourceDemands extends Omit<Demands, 'checks'> {
  readonly theory?: readonly string[];
  readonly check?: readonly string[];
  readonly complete?: boolean;
}

export interface Confirmed {
  readonly source: { readonly file: string; readonly check: string; readonly ints: string };
  readonly assumes?: readonly string[];
  /** All the checks that it proves, where the demands need more than one. */
  readonly proves: readonly { readonly id: string; readonly check: string }[];
}

/** Each with its file, as the user named it. */
export type Models = ReadonlyMap<Model, string>;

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

export const checksOf = (files: Models): Listed[] =>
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
  files: Models,
  { check: checks, complete, ints, assumeScope, theory }: SourceDemands,
  limits: Partial<Limits>,
): Promise<Confirmed | { at: string; message: string }> {
  const alloy = (await shippedTheory('alloy'))!;
  // A theory of the caller's may have the shipped one's name, and other axioms or laws.
  if (theory !== undefined && verify(document, [alloy], limits).verdict !== 'verified')
    return {
      at: '/theory',
      message: 'the bundle does not verify against the shipped Alloy theory, which --source demands',
    };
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
