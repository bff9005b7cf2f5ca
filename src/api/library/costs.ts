// What a term costs.
import { digitOperators } from '../../terms/numerals.js';
import { bottomUp } from '../../terms/statement.js';
import { childrenOf, type Term } from '../../terms/terms.js';

/** A term's cost from its operator (`$` for a slot) and its children's costs, and no less than any of those. */
export type Cost = (operator: string, children: readonly number[]) => number;

/** @internal */
export const termSize: Cost = (_, children) => children.reduce((sum, cost) => sum + cost, 1);

/** @internal A numeral costs nothing, however long it is. */
export const withFreeDigits =
  (cost: Cost): Cost =>
  (operator, children) =>
    digitOperators.includes(operator) ? (children[0] ?? 0) : cost(operator, children);

/** @internal If `shared`, the sum over distinct subterms of what each costs when its children cost nothing. */
export const costOf = (root: Term, cost: Cost, shared: boolean): number => {
  const costs = new Map<Term, number>();
  bottomUp(root, costs, childrenOf, (term) => {
    const children = childrenOf(term).map((child) => (shared ? 0 : costs.get(child)!));
    costs.set(term, cost(term.op.name || '$', children));
  });
  return shared ? [...costs.values()].reduce((a, b) => a + b) : costs.get(root)!;
};
