// A projection laid out for comparison.
import { hashText } from '../../../support/hash.js';
import type { Variable } from '../../frontend/model.js';
import { topLevelOf } from './carriers.js';
import { describeBinding, isPermutable, isTemporal, isUnordered, labelOf, nameOf } from './node.js';
import type { Binding, Block, Node } from './node.js';
import type { Form, Projection } from './project.js';

/** One node can be replaced by another only within its family. */
export type Family = 'block' | 'temporal' | 'prime' | 'connective' | 'literal' | 'operator' | 'name';

export interface Item {
  readonly node: Node;
  readonly family: Family;
  readonly label: string;
  readonly unordered: boolean;
  readonly children: readonly number[];
  /** The binder of a bound variable; otherwise -1. */
  readonly binder: number;
  /** Those of a block. */
  readonly binders: readonly number[];
}

export interface Binder {
  readonly binding: Binding;
  readonly block: Block;
  /** Only binders of one type can be mapped to one another. */
  readonly type: string;
  /** The quantifier, the carrier, and the place in a block that admits no permutation. */
  readonly descriptor: string;
}

export interface Layout {
  readonly projection: Form;
  /** Children before parents. */
  readonly items: readonly Item[];
  readonly binders: readonly Binder[];
  /** One unit for each binder, and for each node but a block. */
  readonly size: number;
  /** Sorted hashes, two for each unit. An alignment saves at most one edit for each that two views share. */
  readonly features: Int32Array;
}

/** The quotient's layout, with the draft's. */
export interface View extends Layout {
  readonly projection: Projection;
  readonly draft: Layout;
}

function familyOf(node: Node): Family {
  if (node.kind === 'block') return 'block';
  if (node.args.length === 0 && node.sort !== 'formula') return 'name';
  if (isTemporal(node.op)) return node.op === 'prime' ? 'prime' : 'temporal';
  return node.sort !== 'formula'
    ? 'operator'
    : node.op === 'and' || node.op === 'or'
      ? 'connective'
      : 'literal';
}

function layoutOf(projection: Form): Layout {
  const items: Item[] = [];
  const binders: Binder[] = [];
  const features: string[] = [];
  const numbers = new Map<Variable, number>();
  const declare = (block: Block, binding: Binding, place: number): number => {
    const { variable, carrier } = binding;
    const type = `${variable.kind} ${variable.sort} ${nameOf(topLevelOf(carrier))}`;
    const descriptor = `${labelOf(block)} ${describeBinding(binding)} ${isPermutable(block) ? '' : place}`;
    features.push(type, descriptor);
    numbers.set(variable, binders.length);
    return binders.push({ binding, block, type, descriptor }) - 1;
  };
  const visit = (node: Node): number => {
    const own = node.kind === 'block' ? node.bindings.map((binding, i) => declare(node, binding, i)) : [];
    const children = node.args.map(visit);
    const family = familyOf(node);
    const binder = node.kind === 'variable' ? (numbers.get(node.variable) ?? -1) : -1;
    let label = labelOf(node);
    if (node.kind === 'variable')
      label = `$${binders[binder]?.type ?? projection.parameters.indexOf(node.variable)}`;
    if (family !== 'block') features.push(`:${family}`, label);
    return (
      items.push({ node, family, label, unordered: isUnordered(node), children, binder, binders: own }) - 1
    );
  };
  visit(projection.root);
  return {
    projection,
    items,
    binders,
    size: features.length / 2,
    features: Int32Array.from(features, hashText).sort(),
  };
}

export const viewOf = (projection: Projection): View => ({
  ...layoutOf(projection),
  projection,
  draft: layoutOf(projection.draft),
});

/** Equal for two views that are as far as each other from any third. */
export const keyOf = ({ projection }: View): string => `${projection.key} ${projection.draft.key}`;

/** Never more than the distance between the two layouts, and linear in the sizes. */
export function lowerBound(
  { features: a, size: left }: Layout,
  { features: b, size: right }: Layout,
): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const difference = a[i] - b[j];
    if (difference === 0) shared++;
    if (difference <= 0) i++;
    if (difference >= 0) j++;
  }
  return left + right - shared;
}
