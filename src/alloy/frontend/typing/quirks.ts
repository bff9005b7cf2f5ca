// Where the bounds that the Analyzer sets leave out instances that the model allows. A counterexample may be among them.
import type { Expr, Model, Scope, Signature } from '../model.js';
import { childrenOf, isMutable, sizesOf, type Sizes } from '../scope.js';
import type { Order } from './relations.js';

const signatureOf = (expr: Expr): Signature | undefined =>
  expr.kind === 'relation' && expr.relation.kind === 'signature' ? expr.relation : undefined;

function ofHierarchy(model: Model, sizes: Sizes): string[] {
  const parents = new Set(model.signatures.map(({ variable, parent }) => variable && parent));
  return [...sizes].flatMap(([signature, { exact }]) => {
    if (!parents.has(signature)) return [];
    const { name, drifts, abstract } = signature;
    const children = childrenOf(model, signature);
    const mutable = children.find(isMutable);
    if (exact && mutable && !abstract)
      return `as ${name} has an exact scope and the var extension ${mutable.name}, it leaves the extensions empty`;
    const drifting = children.find((child) => child.drifts);
    if (drifting && (mutable || (exact && drifts)))
      return `it lets ${drifting.name}, which is not var, change only in part`;
    return [];
  });
}

/** To break symmetry, Kodkod fixes an order over all the atoms that the ordered signature may have. */
function ofOrder(elements: Expr, sizes: Sizes): string[] {
  const signature = signatureOf(elements);
  if (signature && sizes.get(signature)?.exact) return [];
  return [`it may fill ${signature?.name ?? 'the set of a pred/totalOrder'}, which is ordered, to its bound`];
}

/** The warnings for a command, from its scope and the sets of the plain `totalOrder`s that it reaches. */
export function quirksOf(
  model: Model,
  orders: readonly Order[],
  ordered: readonly Expr[],
): (scope: Scope, sets: readonly Expr[]) => string[] {
  const changes = model.signatures.some(({ variable }) => variable);
  const constant = [
    ...orders
      .filter(({ elements }) => elements.signature.subsetOf)
      .map(({ elements }) => `it may fill ${elements.name}, which is ordered, to its bound`),
    ...ordered
      .map(signatureOf)
      .flatMap((set) => (set?.enumeration ? `it may order the enum ${set.name} as it is written` : [])),
  ];
  return (scope, sets) => {
    if (!changes && sets.length + constant.length === 0) return [];
    const sizes = sizesOf(model, scope);
    const causes = [...constant, ...ofHierarchy(model, sizes), ...sets.flatMap((set) => ofOrder(set, sizes))];
    return [...new Set(causes)].map(
      (cause) => `the Analyzer cannot show every instance of this model: ${cause}`,
    );
  };
}

/** Why the Analyzer may have instances that our searches leave out, if it may. */
export function doubtOf(model: Model, scope: Scope, sets: readonly Expr[]): string | undefined {
  const drifting = model.signatures.find(({ drifts, parent }) => drifts && parent);
  if (drifting) return `it bounds ${drifting.name}, which changes without var, in the first state alone`;
  const sizes = sets.length > 0 ? sizesOf(model, scope) : undefined;
  const loose = sizes && sets.some((set) => ofOrder(set, sizes).length > 0);
  return loose ? 'it may weaken pred/totalOrder of a set with no exact scope' : undefined;
}
