// The operators that take relations, or nothing.
import type { Operator } from '../../frontend/model.js';
import { evaluation } from '../budgets.js';
import { Limit } from '../limit.js';
import * as relations from './relations.js';
import type { Relation } from './relations.js';
import { FINITE_RANGE, type World } from './world.js';

export function applyToRelations(
  world: World,
  op: Operator,
  args: readonly Relation[],
  time: number,
): boolean | number | Relation {
  const [a, b, c] = args;
  switch (op) {
    case 'in':
      return relations.isSubset(a, b);
    case 'equal':
      return relations.isEqual(a, b);
    case 'no':
      return a.size === 0;
    case 'some':
      return a.size > 0;
    case 'lone':
      return a.size <= 1;
    case 'one':
      return a.size === 1;
    case 'disjoint':
      return args.reduce(relations.union).size === args.reduce((sum, { size }) => sum + size, 0);
    case 'totalOrder':
      return relations.isTotalOrder(world.finite(a), b, c);
    case 'none':
      return new Set();
    case 'univ':
      return world.universe(time);
    case 'atoms':
      return world.everyAtom();
    case 'iden':
      return relations.identity(world.universe(time));
    case 'Int':
      return world.integers();
    case 'String':
      return world.strings();
    case 'seqInt':
      return new Set(Array.from({ length: world.instance.sequenceLength }, (_, i) => world.atomOf(i)));
    case 'intNext':
      if (world.unbounded) throw new Limit(FINITE_RANGE);
      return world.successors();
    case 'minInt':
      return world.range()[0];
    case 'maxInt':
      return world.range()[1];
    case 'count':
      return world.finite(a).size;
    case 'toInteger':
      return [...a].reduce((sum, atom) => sum + world.valueOf(atom), 0);
    case 'union':
    case 'intersection':
    case 'difference':
    case 'override':
    case 'domainRestriction':
    case 'rangeRestriction':
      return relations[op](a, b);
    case 'product':
    case 'join':
      if (op === 'product' && a.size * b.size > evaluation.productTuples)
        throw new Limit('a product is too large to confirm');
      world.spend(a.size * b.size);
      return relations[op](a, b);
    case 'transpose':
      return relations.transpose(a);
    case 'closure':
    case 'reflexiveClosure': {
      world.spend(a.size ** 2);
      const paths = relations.closure(a);
      return op === 'closure' ? paths : relations.union(paths, relations.identity(world.universe(time)));
    }
    default:
      throw new Error(`${op} takes no relations`);
  }
}
