// The primitive signature that holds a quantifier's domain.
import type { Column, Model, Variable } from '../../frontend/model.js';
import { is, nameOf, type Node } from './node.js';

export interface Carried {
  readonly carrier: Column;
  /** False for atoms of another state, which a `var` carrier need not hold now. */
  readonly now: boolean;
}

const parentOf = (column: Column): Column =>
  typeof column === 'string' ? 'univ' : (column.parent ?? 'univ');

const within = (inner: Column, outer: Column): boolean =>
  inner === outer || (inner !== 'univ' && within(parentOf(inner), outer));

const above = (a: Column, b: Column): Column => (within(b, a) ? a : above(parentOf(a), b));

const primitive = (column: Column): Column =>
  typeof column !== 'string' && column.subsetOf ? column.subsetOf.map(primitive).reduce(above) : column;

export const topLevelOf = (column: Column): Column =>
  parentOf(column) === 'univ' ? column : topLevelOf(parentOf(column));

const present = (column: Column): Carried => ({ carrier: primitive(column), now: true });
const elsewhen = ({ carrier }: Carried): Carried => ({ carrier, now: false });

export const either = (a: Carried, b: Carried): Carried => ({
  carrier: above(a.carrier, b.carrier),
  now: a.now && b.now,
});

const depthOf = (column: Column): number => (column === 'univ' ? 0 : 1 + depthOf(parentOf(column)));

/** Either would do. The choice is the same in any order. */
export function both(a: Carried, b: Carried): Carried {
  const preference = Number(a.now) - Number(b.now) || depthOf(a.carrier) - depthOf(b.carrier);
  return preference > 0 || (preference === 0 && nameOf(a.carrier) < nameOf(b.carrier)) ? a : b;
}

const columnwise = (rows: readonly (readonly Carried[])[], merge: typeof both): readonly Carried[] =>
  rows.reduce((a, b) => a.map((column, i) => merge(column, b[i])));

export function columnsOf(
  node: Node,
  ofVariable: (variable: Variable) => readonly Carried[],
): readonly Carried[] {
  if (typeof node.sort !== 'number') return [present('Int')];
  if (node.kind === 'variable') return ofVariable(node.variable);
  if (node.kind === 'block') return node.bindings.map(({ carrier, kept }) => ({ carrier, now: !kept }));
  const anything = Array<Carried>(node.sort).fill(present('univ'));
  if (node.kind === 'constant') {
    if (node.source.kind !== 'relation') return [present('String')];
    const { relation } = node.source;
    if (relation.kind === 'signature') return [present(relation)];
    const products = relation.columns.map((product) => product.map(present));
    return products.length > 0 ? columnwise(products, either) : anything;
  }
  const parts = node.args.slice(node.op === 'if' ? 1 : 0).map((arg) => columnsOf(arg, ofVariable));
  const [left, right] = parts;
  switch (node.op) {
    case 'Int':
    case 'seqInt':
    case 'intNext':
      return anything.fill(present('Int'));
    case 'atoms':
      return anything.map(elsewhen);
    case 'if':
    case 'union':
    case 'override':
      return columnwise(parts, either);
    case 'intersection':
      return columnwise(parts, both);
    case 'difference':
    case 'rangeRestriction':
    case 'closure':
      return left;
    case 'domainRestriction':
      return right;
    case 'transpose':
      return left.toReversed();
    case 'product':
      return [...left, ...right];
    case 'prime':
      return left.map(elsewhen);
    case 'join': {
      // `x.*r` is `x + x.^r`, far less than the `univ` of `*r` alone.
      const star = node.args.findIndex((arg, i) => is(arg, 'reflexiveClosure') && parts[1 - i].length === 1);
      if (star < 0) return [...left.slice(0, -1), ...right.slice(1)];
      return [either(parts[1 - star][0], columnsOf(node.args[star].args[0], ofVariable)[star])];
    }
    default:
      return parts.flat().every(({ now }) => now) ? anything : anything.map(elsewhen);
  }
}

/** The least carrier that is sure to hold the column in the present state, if there is one. */
export function carrierNow({ carrier, now }: Carried, model: Model): Column | undefined {
  if (now) return carrier;
  if (carrier === 'univ')
    return model.signatures.some((s) => s.variable && topLevelOf(s) === s && !s.subsetOf)
      ? undefined
      : carrier;
  const changes = typeof carrier !== 'string' && carrier.variable;
  return changes ? carrierNow({ carrier: parentOf(carrier), now }, model) : carrier;
}
