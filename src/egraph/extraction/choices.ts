// The cheapest option of each site.
import { childrenOf, type Term } from '../../terms/terms.js';
import { cheaper, type Cost, type Priced } from './fillers.js';
import type { Option, Site } from './sites.js';

/** It keeps the choices that its cost rested on, so no cost function can make it cyclic. */
export interface Choice extends Priced {
  readonly site: Site;
  readonly option: Option;
  readonly children: readonly Choice[];
  /** Where shared terms count once: the cost of its own node. */
  readonly own: number;
}

/** The sum of the nodes' own costs, with each site counted once. */
const sharedCost = (own: number, children: readonly Choice[], owner: Site): number => {
  const counted = new Set(children);
  let sum = own;
  for (const choice of counted) {
    if (choice.site === owner) return Infinity;
    sum += choice.own;
    for (const child of choice.children) counted.add(child);
  }
  return sum;
};

const price = (
  site: Site,
  option: Option,
  children: readonly Choice[],
  costOf: Cost,
  shared: boolean,
): Choice => {
  if ('symmetry' in option) return { ...children[0], site, option, children, own: 0 };
  const { stored, fills } = option;
  // The size is the number of nodes, and a little more for each redundant slot.
  let size = (stored.shape.free.length - site.eclass.slots.length) / 2;
  let leaves = 0;
  const visit = (term: Term): number => {
    const part = term.kind === 'invoke' ? children[leaves++] : fills.get(term);
    size += part?.size ?? 1;
    if (part !== undefined) return shared && term.kind === 'invoke' ? 0 : part.cost;
    const costs = childrenOf(term).map(visit);
    return costs.includes(Infinity) ? Infinity : costOf(term.op.name || '$', costs);
  };
  const own = visit(stored.shape);
  const cost = shared && own < Infinity ? sharedCost(own, children, site) : own;
  return { site, option, children, cost, own, size };
};

/** For the first site, unless all its terms cost `Infinity`. With `shared`, a greedy choice that counts each site once. */
export const choose = (sites: readonly Site[], costOf: Cost, shared: boolean): Choice | undefined => {
  const best = new Map<Site, Choice>();
  const oldestFirst = sites.toSorted((a, b) => a.eclass.id - b.eclass.id);
  // If no term costs less than its parts, this many passes are enough. Otherwise there may be no least term.
  for (let pass = 0, improved = true; improved && pass <= sites.length; pass++) {
    improved = false;
    for (const site of oldestFirst) {
      for (const option of site.options) {
        const children = option.children.map((child) => best.get(child));
        if (!children.every((child) => child !== undefined)) continue;
        const choice = price(site, option, children, costOf, shared);
        if (!cheaper(choice, best.get(site))) continue;
        best.set(site, choice);
        improved = true;
      }
    }
  }
  return best.get(sites[0]);
};
