// The cheapest term of a class of the table, as `extract` would choose it in the slotted graph.
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import type { Term } from '../../terms/terms.js';
import type { Lattice } from '../analysis.js';
import type { Cost } from '../extract.js';
import { isSlot, type SlotNames } from './names.js';
import type { Slots } from './slots.js';
import type { Table } from './table.js';
import type { Tuple } from './tuples.js';

export interface Tree {
  readonly node: number;
  readonly size: number;
  readonly children: readonly Tree[];
  /** By the arguments of the node. */
  terms: Map<Tuple, Term> | undefined;
}

interface Choice extends Tree {
  readonly cost: number;
}

/** The tree as a term that equals the leader of its class on these arguments. */
export const termOf = (names: SlotNames, slots: Slots, root: Tree, rootArgs: Tuple): Term => {
  const { table, tuples } = slots;
  function* build(tree: Tree, leaderArgs: Tuple): Recursion<Term> {
    const op = table.operators[table.op[tree.node]];
    const args = slots.argsOf(tree.node, leaderArgs);
    if (isSlot(op)) return names.slot(op.type, tuples.items[args][0]);
    const known = (tree.terms ??= new Map());
    if (!known.has(args)) {
      const children = yield* each(slots.childrenOf({ id: tree.node, args }), (child, port) =>
        build(tree.children[port], slots.leader(child.id, child.args).args),
      );
      known.set(args, names.terms.apply(op, children));
    }
    return known.get(args)!;
  }
  return root.terms?.get(slots.argsOf(root.node, rootArgs)) ?? unwind(build(root, rootArgs));
};

/** The analysis that keeps a smallest term of each class. */
export const smallest: Lattice<Tree, number> = {
  make(node, children) {
    let size = 1;
    for (let i = 0; i < children.length; i++) size += children[i].size;
    return { node, size, children, terms: undefined };
  },
  merge: (known, other) => (other.size < known.size ? other : known),
  equal: (a, b) => a.size === b.size,
};

export const cheapest = (table: Table, leader: number, costOf: Cost): Tree | undefined => {
  const best = new Map<number, Choice>();
  for (let pass = 0, improved = true; improved && pass <= table.classes; pass++) {
    improved = false;
    table.visit(new Set(table.operators), (op, owner, ids, node) => {
      const children = ids.map((id) => best.get(id));
      if (!children.every((child) => child !== undefined)) return;
      const cost = costOf(
        op.name,
        children.map((child) => child.cost),
      );
      const size = children.reduce((sum, child) => sum + child.size, 1);
      const { cost: least = Infinity, size: fewest = -1 } = best.get(owner) ?? {};
      if (!(cost < least || (cost === least && size < fewest))) return;
      best.set(owner, { node, cost, size, children, terms: undefined });
      improved = true;
    });
  }
  return best.get(leader);
};
