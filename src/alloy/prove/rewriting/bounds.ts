// What the declared types say that a relation holds. These are guesses: a proof rests on them only once they are proved.
import type { Term } from '../../../terms/terms.js';
import type { Column, Relation } from '../../frontend/model.js';
import { arityOf, familyOf } from '../../solver/logic.js';

const within = (column: Column, outer: Column): boolean => {
  if (column === outer || typeof column === 'string') return column === outer;
  const parents = column.parent ? [column.parent] : (column.subsetOf ?? []);
  return parents.length > 0 && parents.every((parent) => within(parent, outer));
};

export class Bounds {
  constructor(private readonly relations: ReadonlyMap<Term, Relation>) {}

  /** Whether `set` is a signature or `univ`, and holds that column of the relation. */
  holdsColumn(set: Term, relation: Term, column: number): boolean {
    const signature = this.relations.get(set);
    if (signature?.kind !== 'signature')
      return set.op.name === 'univ' && this.bounded(relation, column, () => true);
    return this.bounded(relation, column, (declared) => within(declared, signature));
  }

  /** Whether `frame` is such a set, or a product or a union of frames, and holds the relation. */
  holds(frame: Term, relation: Term, first = 0): boolean {
    const [left, right] = frame.args;
    const [family] = familyOf(frame);
    if (family === 'union') return left.args.some((part) => this.holds(part, relation, first));
    return family === 'product'
      ? this.holds(left, relation, first) && this.holds(right, relation, first + arityOf(left))
      : this.holdsColumn(frame, relation, first);
  }

  private bounded(relation: Term, column: number, fits: (column: Column) => boolean): boolean {
    const [left, right] = relation.args;
    switch (familyOf(relation)[0]) {
      case '@': {
        const declared = this.relations.get(relation);
        if (declared?.kind !== 'field') return declared !== undefined && fits(declared);
        return declared.columns.every((columns) => fits(columns[column]));
      }
      case 'join':
      case 'product': {
        const joined = arityOf(left) + arityOf(right) - arityOf(relation);
        const width = arityOf(left) - joined / 2;
        return column < width
          ? this.bounded(left, column, fits)
          : this.bounded(right, column - width + joined / 2, fits);
      }
      case 'union':
        return left.args.every((part) => this.bounded(part, column, fits));
      case 'intersection':
        return left.args.some((part) => this.bounded(part, column, fits));
      case 'closure':
      case 'difference':
      case 'rangeRestriction':
        return this.bounded(left, column, fits);
      case 'univ':
      case 'iden':
        return fits('univ');
      case 'reflexiveClosure':
        return fits('univ') && this.bounded(left, column, fits);
      case 'domainRestriction':
        return this.bounded(right, column, fits);
      case 'transpose':
        return this.bounded(left, 1 - column, fits);
      default:
        return false;
    }
  }
}
