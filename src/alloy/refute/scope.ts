// How many atoms each signature may have, by the Analyzer's rules for what a scope leaves unsaid.
import type { Model, Scope, Signature } from '../frontend/model.js';

export interface Size {
  readonly atoms: number;
  readonly exact: boolean;
}

/** Has every signature that is not a subset signature. */
export type Sizes = ReadonlyMap<Signature, Size>;

const DEFAULT_ATOMS = 3;
const DEFAULT_STEPS = 10;

export const childrenOf = (model: Model, parent: Signature): Signature[] =>
  model.signatures.filter((signature) => signature.parent === parent);

export const isTemporal = ({ signatures, fields }: Model): boolean =>
  signatures.some((relation) => relation.variable) || fields.some((relation) => relation.variable);

/** The most states in a trace. An unbounded scope gets the default. */
export function stepsOf(model: Model, { minSteps = 1, maxSteps = Infinity }: Scope): number {
  if (!isTemporal(model)) return 1;
  return Math.max(1, minSteps, maxSteps === Infinity ? DEFAULT_STEPS : maxSteps);
}

export function sizesOf(model: Model, scope: Scope): Sizes {
  const signatures = model.signatures.filter((signature) => !signature.subsetOf);
  const atoms = new Map(scope.signatures.map(({ signature, size }) => [signature, size]));
  const exact = new Set(scope.signatures.filter((entry) => entry.exact).map((entry) => entry.signature));
  for (const signature of signatures) {
    if (signature.exact) exact.add(signature);
    if (signature.variable) continue;
    if (signature.multiplicity === 'one') exact.add(signature);
    if (signature.multiplicity === 'one' || (signature.multiplicity === 'lone' && !atoms.has(signature))) {
      atoms.set(signature, 1);
    }
  }

  const fromAbstract = (signature: Signature): unknown => {
    const children = signature.abstract ? childrenOf(model, signature) : [];
    const open = children.filter((child) => !atoms.has(child));
    const sum = children.reduce((total, child) => total + (atoms.get(child) ?? 0), 0);
    const own = atoms.get(signature);
    if (own === undefined) return children.length > 0 && open.length === 0 && atoms.set(signature, sum);
    return open.length === 1 && atoms.set(open[0], Math.max(0, own - sum));
  };
  const fromOverall = (signature: Signature): unknown =>
    !signature.parent && !atoms.has(signature) && atoms.set(signature, scope.overall ?? DEFAULT_ATOMS);
  const fromParent = (signature: Signature): unknown => {
    const inherited = signature.parent && atoms.get(signature.parent);
    return inherited !== undefined && !atoms.has(signature) && atoms.set(signature, inherited);
  };
  // A rule is applied only once those before it have nothing left to say.
  for (let changed = true; changed;) {
    changed = [fromAbstract, fromOverall, fromParent].some((rule) => signatures.filter(rule).length > 0);
  }

  // A signature grows to hold its exact children.
  const needed = new Map<Signature, number>();
  const sizes = new Map<Signature, Size>();
  for (const signature of signatures.toReversed()) {
    const least = needed.get(signature) ?? 0;
    const size = { atoms: Math.max(least, atoms.get(signature) ?? 0), exact: exact.has(signature) };
    sizes.set(signature, size);
    const { parent } = signature;
    if (parent) needed.set(parent, (needed.get(parent) ?? 0) + (size.exact ? size.atoms : least));
  }
  return sizes;
}
