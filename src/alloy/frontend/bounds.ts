// A command's bounds on signatures, as formulas. They are hypotheses only under `--assume-scope`.
import type { Command, Constraint, Expr, Model, Operator, Signature, Sort, Span, Variable } from './model.js';
import { sizesOf, type Size } from './scope.js';

/** The exact bounds; the upper ones too; and that on steps as well. */
export const assumables = ['exact', 'all', 'steps'] as const;
export type Assumable = (typeof assumables)[number];

/** A larger bound is left out: its formula names each atom, and each pair if it is exact. */
const MAX_ATOMS = 32;

/** `some disj a, b: S | S in a + b` for exactly 2, and `no S or (some a, b: S | S in a + b)` for at most 2. */
function formulaOf(signature: Signature, { atoms, exact }: Size, span: Span): Expr {
  const apply = (op: Operator, sort: Sort, ...args: Expr[]): Expr => ({
    kind: 'apply',
    op,
    args,
    sort,
    span,
  });
  const set: Expr = { kind: 'relation', relation: signature, sort: 1, span };
  const empty = apply('no', 'formula', set);
  if (atoms === 0) return empty;
  const variables = Array.from({ length: atoms }, (): Variable => ({ name: 'a', sort: 1, kind: 'atom' }));
  const listed = variables
    .map((variable): Expr => ({ kind: 'variable', variable, sort: 1, span }))
    .reduce((left, right) => apply('union', 1, left, right));
  const covered: Expr = {
    kind: 'quantified',
    quantifier: 'some',
    declarations: [{ variables, disjoint: exact, domain: set }],
    body: apply('in', 'formula', set, listed),
    sort: 'formula',
    span,
  };
  return exact ? covered : apply('or', 'formula', empty, covered);
}

export const labelOf = ({ name }: Signature, { atoms, exact }: Size): string =>
  `${exact ? 'exactly' : 'at most'} ${atoms} ${name}`;

/** Those up to `most` that may be assumed, less any that a declaration or the parent's bound implies. */
export function sizesUnder(
  model: Model,
  { scope }: Command,
  assumable: Assumable,
  most: number,
): [Signature, Size][] {
  const sizes = sizesOf(model, scope);
  return [...sizes].reverse().filter(([signature, { atoms, exact }]) => {
    const { drifts, parent } = signature;
    if (drifts || atoms > most || (assumable === 'exact' && !exact)) return false;
    return (
      !parent || !(isDeclared(signature, { atoms, exact }) || (!exact && sizes.get(parent)!.atoms <= atoms))
    );
  });
}

const isDeclared = ({ multiplicity }: Signature, { atoms, exact }: Size): boolean =>
  atoms === 1 && multiplicity === (exact ? 'one' : 'lone');

/** Each holds in every state of every instance that the Analyzer considers for the command. */
export const boundsOf = (model: Model, command: Command, assumable: Assumable): Constraint[] =>
  sizesUnder(model, command, assumable, MAX_ATOMS)
    .filter(([signature, size]) => !isDeclared(signature, size))
    .map(([signature, size]) => ({
      label: labelOf(signature, size),
      formula: formulaOf(signature, size, command.span),
    }));
