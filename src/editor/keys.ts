// What the result of a command depends on, apart from layout, comments and the names of variables.
import { createHash } from 'node:crypto';
import { structureOf } from '../alloy/expressions/structure.js';
import type { Column, Constraint, Model } from '../alloy/frontend/model.js';

export interface Keys {
  /** For an answer: the command's terms, its scope and its hypotheses. */
  readonly claim: string;
  /** For the lack of one: also the hints, and all that could serve as a lemma. */
  readonly search: string;
  /** A first guess at what it costs. */
  readonly size: number;
}

const digest = (...parts: unknown[]): string =>
  createHash('sha256')
    .update(JSON.stringify(parts, (_, value) => (value === Infinity ? 'infinity' : value)))
    .digest('base64');

const nameOf = (column: Column | undefined): string | undefined =>
  typeof column === 'object' ? column.name : column;
const termsOf = (constraints: readonly Pick<Constraint, 'formula'>[] = []): string[] =>
  constraints.map(({ formula }) => structureOf(formula).key);

export function keysOf({ signatures, fields, declarations, facts, callables, commands }: Model): Keys[] {
  const hypotheses = digest(
    signatures.map((one) => ({ ...one, parent: nameOf(one.parent), subsetOf: one.subsetOf?.map(nameOf) })),
    fields.map((one) => ({
      ...one,
      owner: one.owner.name,
      columns: one.columns.map((row) => row.map(nameOf)),
    })),
    termsOf(declarations),
    termsOf(facts),
  );
  const terms = termsOf(commands);
  const lemmas = digest(
    commands.map(({ kind, name }, i) => kind === 'check' && [name, terms[i]]),
    callables.map(({ name, body, parameters }) => [name, structureOf(body, parameters).key]),
  );
  return commands.map(({ kind, scope, expect, hints, doubt, declarations: own }, i) => {
    const bounds = {
      ...scope,
      signatures: scope.signatures.map((one) => ({ ...one, signature: one.signature.name })),
    };
    const claim = digest(
      hypotheses,
      kind,
      terms[i],
      termsOf(own),
      bounds,
      expect,
      doubt,
      hints.bounded,
      hints.ints,
    );
    return { claim, search: digest(claim, hints, lemmas), size: terms[i].length };
  });
}
