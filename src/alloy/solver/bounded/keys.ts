// Which atom should get the next name. Any answer is sound. A good one makes orders and `one` signatures constants.
import type { Term } from '../../../terms/terms.js';
import type { Relation, Signature } from '../../frontend/model.js';
import type { Sizes } from '../../frontend/scope.js';
import { bounded } from '../budgets.js';
import { wordsOf } from '../laws/words.js';
import { partsOf } from '../logic.js';
import type { Problem } from '../problem.js';
import type { Pool, Universe } from './universe.js';

/** The sets in which the atom should be, by priority. */
export type Keys = (previous: Term | undefined) => Term[];

export const ordersOf = ({ declarations, facts }: Problem): Term[] =>
  [...partsOf(...[...declarations, ...facts].map(({ left }) => left))].filter(
    ({ op }) => op.name === 'totalOrder',
  );

export class Chooser {
  private readonly symbols: ReadonlyMap<Relation, Term>;
  private readonly orders: readonly Term[];

  constructor(
    private readonly problem: Problem,
    private readonly sizes: Sizes,
    private readonly universe: Universe,
    /** The claim's own witnesses, each with the pools that it may be in. */
    private readonly witnesses: ReadonlyMap<Term, readonly Pool[]>,
  ) {
    this.symbols = new Map([...problem.relations].map(([symbol, relation]) => [relation, symbol]));
    this.orders = ordersOf(problem);
  }

  /** An ordered pool is named first, so that the keys of the others can speak of its atoms. */
  isLoose(pool: Pool): boolean {
    return !this.orders.some(({ args }) => args[0] === pool.set);
  }

  /** For each of its names in turn. */
  keysOf(pool: Pool): Keys[] {
    const top = this.problem.relations.get(pool.set);
    const reserved = top?.kind === 'signature' ? this.reserved(pool, top) : [];
    const loose = Array.from({ length: pool.atoms - reserved.length }, (): Keys => () => this.telling(pool));
    return [...reserved, ...loose];
  }

  /** For the atoms that are in the signature in every instance. */
  private reserved(pool: Pool, signature: Signature): Keys[] {
    const { logic } = this.problem;
    const set = this.symbols.get(signature)!;
    const { atoms, exact } = this.sizes.get(signature)!;
    const order = this.orders.find(({ args }) => args[0] === set);
    if (order && exact) {
      const [, first, next] = order.args;
      const after = (previous: Term): Term => logic.op('join1_2', logic.op('atom', previous), next);
      return Array.from({ length: atoms }, (_, i): Keys => (previous) => [
        this.atStart(i > 0 ? after(previous!) : first),
      ]);
    }
    const children = [...this.sizes.keys()].filter(({ parent }) => parent === signature).reverse();
    const inner = children.flatMap((child) => this.reserved(pool, child));
    const own = exact && !signature.variable ? atoms - inner.length : 0;
    const keys: Keys = () => [set, ...(own > 1 ? this.telling(pool) : [])];
    return [...inner, ...Array.from({ length: own }, () => keys)];
  }

  /** Its signatures, the claim's witnesses, and then how fields relate it to the atoms that have names. */
  private telling(pool: Pool): Term[] {
    const { problem, universe } = this;
    const [w] = wordsOf(problem);
    const keys: Term[] = [];
    const relations = [...problem.relations].sort(([, a], [, b]) => a.arity - b.arity);
    const isOpen = (signature: Signature): boolean => this.sizes.get(signature)?.exact !== true;
    for (const [symbol, relation] of relations)
      if (relation.kind === 'signature' && isOpen(relation) && universe.poolsOf(symbol, 0)?.includes(pool))
        keys.push(this.atStart(symbol));
    for (const [witness, pools] of this.witnesses)
      if (pools.includes(pool)) keys.push(w.logic.op('atom', witness));
    for (const [symbol, { arity }] of relations) {
      if (arity < 2 || this.orders.some(({ args }) => args[2] === symbol)) continue;
      const columns = Array.from({ length: arity }, (_, i) => universe.poolsOf(symbol, i) ?? []);
      for (let own = arity - 1; own >= 0; own--) {
        if (!columns[own].includes(pool)) continue;
        const others = columns.toSpliced(own, 1).map((pools) => pools.flatMap(({ names }) => names));
        const room = Math.max(0, bounded.keys - keys.length);
        const tuples = others.reduce<Term[][]>(
          (all, names) => all.flatMap((tuple) => names.map((name) => [...tuple, name])).slice(0, room),
          [[]],
        );
        for (const tuple of tuples)
          keys.push(
            w.set((x) => universe.atStart(w.logic.op(`has${arity}`, symbol, ...tuple.toSpliced(own, 0, x)))),
          );
      }
    }
    return keys.slice(0, bounded.keys);
  }

  private atStart(set: Term): Term {
    const [w] = wordsOf(this.problem);
    return this.problem.temporal ? w.set((x) => this.universe.atStart(w.has(set, x))) : set;
  }
}
