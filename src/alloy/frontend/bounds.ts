// A command's bounds on signatures, as formulas. They are hypotheses only under `--assume-scope`.
import type { Command, Constraint, Expr, Model, Operator, Signature, Sort, Span, Variable } from './model.js';
import { sizesOf, type Size } from './scope.js';

/** The exact bounds, or the upper ones too. */
export type Assumable = 'exact' | 'all';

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

/** Each holds in every state of every instance that the Analyzer considers for the command. */
export function boundsOf(model: Model, { scope, span }: Command, assumable: Assumable): Constraint[] {
  const sizes = sizesOf(model, scope);
  return model.signatures.flatMap((signature) => {
    const size = sizes.get(signature);
    if (!size || signature.drifts || size.atoms > MAX_ATOMS || (assumable === 'exact' && !size.exact))
      return [];
    const { name, multiplicity, parent } = signature;
    const declared = size.atoms === 1 && multiplicity === (size.exact ? 'one' : 'lone');
    const inherited = !size.exact && parent && sizes.get(parent)!.atoms <= size.atoms;
    if (declared || inherited) return [];
    const label = `${size.exact ? 'exactly' : 'at most'} ${size.atoms} ${name}`;
    return [{ label, formula: formulaOf(signature, size, span) }];
  });
}
