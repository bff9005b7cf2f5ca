// The cheapest term of a class of the table, as `extract` would choose it in the slotted graph.
import { each, unwind, type Recursion } from '../../terms/recursion.js';
import type { Term, Terms } from '../../terms/terms.js';
import type { Operator } from '../../terms/theory.js';
import type { Cost } from '../extract.js';
import type { Table } from './table.js';

interface Choice {
  readonly op: Operator;
  readonly cost: number;
  readonly size: number;
  readonly children: readonly Choice[];
  term?: Term;
}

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
      const { cost: least = Infinity, size: smallest = -1 } = best.get(owner) ?? {};
      if (!(cost < least || (cost === least && size < smallest))) return;
      best.set(owner, { op, cost, size, children });
      improved = true;
    });
  }
  function* build(choice: Choice): Recursion<Term> {
    return (choice.term ??= terms.apply(choice.op, yield* each(choice.children, build)));
  }
  return best.has(leader) ? unwind(build(best.get(leader)!)) : undefined;
};
