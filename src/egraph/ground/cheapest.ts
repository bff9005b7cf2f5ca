// The cheapest term of a class of the table, as `extract` would choose it in the slotted graph.
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import type { Term, Terms } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import type { Lattice } from '../analysis.js';
import type { Cost } from '../extract.js';
import type { Table } from './table.js';

export interface Tree {
  readonly op: Operator;
  readonly size: number;
  readonly children: readonly Tree[];
  term: Term | undefined;
}

interface Choice extends Tree {
  readonly cost: number;
}

export const termOf = (terms: Terms, root: Tree): Term => {
  function* build(tree: Tree): Recursion<Term> {
    return (tree.term ??= terms.apply(tree.op, yield* each(tree.children, build)));
  }
  return root.term ?? unwind(build(root));
};

/** The analysis that keeps a smallest term of each class. */
export const smallest = (table: Table): Lattice<Tree, number> => ({
  make(node, children) {
    let size = 1;
    for (let i = 0; i < children.length; i++) size += children[i].size;
    return { op: table.operators[table.op[node]], size, children, term: undefined };
  },
  merge: (known, other) => (other.size < known.size ? other : known),
  equal: (a, b) => a.size === b.size,
});

export const cheapest = (terms: Terms, table: Table, leader: number, costOf: Cost): Term | undefined => {
  const best = new Map<number, Choice>();
  for (let pass = 0, improved = true; improved && pass <= table.classes; pass++) {
    improved = false;
    table.visit(new Set(table.operators), (op, owner, ids) => {
      const children = ids.map((id) => best.get(id));
      if (!children.every((child) => child !== undefined)) return;
      const cost = costOf(
        op.name,
        children.map((child) => child.cost),
      );
      const size = children.reduce((sum, child) => sum + child.size, 1);
      const { cost: least = Infinity, size: fewest = -1 } = best.get(owner) ?? {};
      if (!(cost < least || (cost === least && size < fewest))) return;
      best.set(owner, { op, cost, size, children, term: undefined });
      improved = true;
    });
  }
  return best.has(leader) ? termOf(terms, best.get(leader)!) : undefined;
};
