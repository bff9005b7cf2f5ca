// The relations that a model declares to be partial functions.
import type { Expr, Model } from '../frontend/model.js';

/** The field of a declaration `all x: Owner | lone x.field`, or `one`. */
function functionIn(formula: Expr): string[] {
  if (formula.kind !== 'quantified' || formula.quantifier !== 'all' || formula.declarations.length > 1)
    return [];
  const [{ variables, domain }] = formula.declarations;
  const { body } = formula;
  if (body.kind !== 'apply' || (body.op !== 'one' && body.op !== 'lone')) return [];
  const [image] = body.args;
  if (image.kind !== 'apply' || image.op !== 'join' || domain.kind !== 'relation') return [];
  const [from, field] = image.args;
  const isOwn =
    from.kind === 'variable' &&
    from.variable === variables[0] &&
    variables.length === 1 &&
    from.variable.kind === 'atom';
  return isOwn &&
    field.kind === 'relation' &&
    field.relation.kind === 'field' &&
    field.relation.owner === domain.relation
    ? [field.relation.name]
    : [];
}

/** The signatures that have at most one atom, and the fields that give each atom at most one tuple. */
export const functionsOf = ({ signatures, declarations }: Model): Set<string> =>
  new Set([
    ...signatures
      .filter(({ multiplicity }) => multiplicity === 'one' || multiplicity === 'lone')
      .map(({ name }) => name),
    ...declarations.flatMap(({ formula }) => functionIn(formula)),
  ]);
