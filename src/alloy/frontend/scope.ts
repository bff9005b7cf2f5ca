// How many atoms each signature may have, and how many states a trace, by the Analyzer's rules for what a scope leaves unsaid.
import type { Model, Scope, Signature } from './model.js';

/** It holds in every state; for a signature that `drifts`, only in the first. */
export interface Size {
  readonly atoms: number;
  readonly exact: boolean;
}

/** Has every signature that is not a subset signature. */
export type Sizes = ReadonlyMap<Signature, Size>;

type Hierarchy = Pick<Model, 'signatures'>;

const DEFAULT_ATOMS = 3;

export const childrenOf = ({ signatures }: Hierarchy, parent: Signature): Signature[] =>
  signatures.filter((signature) => signature.parent === parent);

/** Written with `var`. */
export const isMutable = ({ variable, drifts }: Signature): boolean => variable && !drifts;

/** Whether its size counts the atoms of all states together. */
export const isSizedOverTrace = (signature: Signature): boolean =>
  isMutable(signature) && signature.multiplicity !== 'one';

/** `defaulted` are the signatures that take the overall scope. */
export function deriveScopes(
  model: Hierarchy,
  scope: Scope,
): { atoms: ReadonlyMap<Signature, number>; defaulted: readonly Signature[] } {
  // Where two rules compete for a signature, the order of declaration decides.
  const signatures = model.signatures.filter(({ subsetOf }) => !subsetOf).sort((a, b) => a.rank - b.rank);
  const atoms = new Map(scope.signatures.map(({ signature, size }) => [signature, size]));
  for (const signature of signatures) {
    const { multiplicity } = signature;
    const single = multiplicity === 'one' || (multiplicity === 'lone' && atoms.get(signature) !== 0);
    if (single && !isMutable(signature)) atoms.set(signature, 1);
  }

  const defaulted: Signature[] = [];
  const fromAbstract = (signature: Signature): unknown => {
    const children = signature.abstract ? childrenOf(model, signature) : [];
    const open = children.filter((child) => !atoms.has(child));
    const sum = children.reduce((total, child) => total + (atoms.get(child) ?? 0), 0);
    const own = atoms.get(signature);
    if (own === undefined) return children.length > 0 && open.length === 0 && atoms.set(signature, sum);
    return open.length === 1 && atoms.set(open[0], Math.max(0, own - sum));
  };
  const fromOverall = (signature: Signature): unknown => {
    if (signature.parent || atoms.has(signature)) return false;
    if (signature.enumeration) return atoms.set(signature, 0);
    defaulted.push(signature);
    return atoms.set(signature, scope.overall ?? DEFAULT_ATOMS);
  };
  const fromParent = (signature: Signature): unknown => {
    const inherited = signature.parent && atoms.get(signature.parent);
    return inherited !== undefined && !atoms.has(signature) && atoms.set(signature, inherited);
  };
  // A rule is applied only once those before it have nothing left to say, and then until it has nothing left itself.
  const exhaust = (rule: (signature: Signature) => unknown): boolean => {
    let passes = 0;
    while (signatures.filter(rule).length > 0) passes++;
    return passes > 0;
  };
  while ([fromAbstract, fromOverall, fromParent].some(exhaust));
  return { atoms, defaulted };
}

export function sizesOf(model: Hierarchy, scope: Scope): Sizes {
  const { atoms } = deriveScopes(model, scope);
  const stated = new Set(scope.signatures.filter(({ exact }) => exact).map(({ signature }) => signature));
  // A signature grows to hold its exact children.
  const needed = new Map<Signature, number>();
  const sizes = new Map<Signature, Size>();
  for (const signature of model.signatures.toReversed()) {
    const { parent, subsetOf, multiplicity } = signature;
    if (subsetOf) continue;
    const least = needed.get(signature) ?? 0;
    const exact =
      signature.exact || stated.has(signature) || (multiplicity === 'one' && !isMutable(signature));
    const size = { atoms: Math.max(least, atoms.get(signature) ?? 0), exact };
    sizes.set(signature, size);
    if (parent) needed.set(parent, (needed.get(parent) ?? 0) + (exact ? size.atoms : least));
  }
  return sizes;
}

const DEFAULT_STEPS = 10;

export const isTemporal = ({ signatures, fields }: Model): boolean =>
  signatures.some((relation) => relation.variable) || fields.some((relation) => relation.variable);

/** The most states in a trace. An unbounded scope gets the default. */
export function stepsOf(model: Model, { minSteps = 1, maxSteps = Infinity }: Scope): number {
  if (!isTemporal(model)) return 1;
  return Math.max(1, minSteps, maxSteps === Infinity ? DEFAULT_STEPS : maxSteps);
}
