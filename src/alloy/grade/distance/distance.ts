// The repair distance: the fewest edits under any type-compatible mapping of binders, by branch and bound.
import { Alignment, UNDECIDED, UNMAPPED } from './alignment.js';
import { ProjectionError } from './node.js';
import { lowerBound, type Layout, type View } from './view.js';

export interface Comparison {
  readonly distance: number;
  /** False if there were too many mappings to try, so that the distance is an upper bound. */
  readonly exact: boolean;
  readonly alignment: Alignment;
  /** Whether the alignment has the two sides the other way round. */
  readonly flipped: boolean;
}

/** Cells of the alignment's table, over all mappings. */
const MAX_CELLS = 20_000_000;

const countOf = ({ binders }: Layout, type: string): number =>
  binders.filter((binder) => binder.type === type).length;

class MappingSearch {
  best: readonly number[] | undefined;
  exact = true;
  private cells = 0;
  /** The distance before any gain. */
  private readonly base: number;

  constructor(
    private readonly alignment: Alignment,
    public bound: number,
  ) {
    const { left, right } = alignment;
    this.base = left.size + right.size;
    for (const type of new Set(left.binders.map((binder) => binder.type)))
      this.base -= Math.min(countOf(left, type), countOf(right, type));
  }

  map(x: number, y: number): void {
    const { partners, taken } = this.alignment;
    if (partners[x] >= 0) taken[partners[x]] = false;
    partners[x] = y;
    if (y >= 0) taken[y] = true;
  }

  cost(): number {
    this.cells += this.alignment.left.items.length * this.alignment.right.items.length;
    return this.base - this.alignment.evaluate();
  }

  /** Decides the binders from `x` on. `least` is what the mapping so far must cost. */
  extend(x: number, least: number): void {
    if (least >= this.bound) return;
    const { partners } = this.alignment;
    if (x === partners.length) {
      const cost = this.cost();
      if (cost < this.bound) [this.bound, this.best] = [cost, [...partners]];
      return;
    }
    const choices = this.choices(x);
    const spent = (): boolean => this.cells > MAX_CELLS;
    const isLast = x === partners.length - 1;
    const branches = choices.map((y) => {
      this.map(x, y);
      return { y, cost: choices.length === 1 || isLast || spent() ? least : this.cost() };
    });
    for (const [i, { y, cost }] of branches.sort((a, b) => a.cost - b.cost).entries()) {
      if (cost >= this.bound) break;
      if (i > 0 && spent()) {
        this.exact = false;
        break;
      }
      this.map(x, y);
      this.extend(x + 1, cost);
    }
    this.map(x, UNDECIDED);
  }

  /** A partner never costs more than none, so a binder goes without only where its type has too few. */
  private choices(x: number): number[] {
    const { left, right, taken } = this.alignment;
    const { type } = left.binders[x];
    const free = right.binders.flatMap((binder, y) => (binder.type === type && !taken[y] ? y : []));
    const waiting = left.binders.filter((binder, i) => i >= x && binder.type === type).length;
    return waiting > free.length ? [...free, UNMAPPED] : free;
  }
}

/** Undefined if the distance is not below `limit`. */
function compareBelow(a: Layout, b: Layout, limit: number): Comparison | undefined {
  if (a.items.length * b.items.length > MAX_CELLS)
    throw new ProjectionError('the two are too large to compare');
  // One direction for both orders of asking, so that ties and the budget cannot make it asymmetric.
  const flipped = a.projection.key > b.projection.key;
  const alignment = flipped ? new Alignment(b, a) : new Alignment(a, b);
  const search = new MappingSearch(alignment, limit);
  if (a.projection.key === b.projection.key) [search.bound, search.best] = [0, a.binders.map((_, x) => x)];
  else search.extend(0, search.cost());
  if (search.best === undefined) return undefined;
  search.best.forEach((y, x) => search.map(x, y));
  return { distance: search.bound, exact: search.exact, alignment, flipped };
}

/** Drafts come first: where they are as near as the quotients, their edits are more like edits of the source. */
const layoutsOf = (view: View): Layout[] => [view.draft, view];

/** The nearest of one or more candidates; of several as near, the first. Most are ruled out by a bound alone. */
export function nearest(view: View, candidates: readonly View[]): Comparison & { readonly index: number } {
  const own = layoutsOf(view);
  const seen = new Set<string>();
  const pairs = candidates.flatMap((candidate, index) =>
    layoutsOf(candidate).flatMap((b, i) => {
      const [a, key] = [own[i], `${own[i].projection.key} ${b.projection.key}`];
      if (seen.has(key)) return [];
      return { a, b, index, rank: seen.add(key).size, bound: lowerBound(a, b) };
    }),
  );
  let best: (Comparison & { index: number; rank: number }) | undefined;
  for (const { a, b, index, rank, bound } of pairs.sort((p, q) => p.bound - q.bound)) {
    const limit = best ? best.distance + Number(rank < best.rank) : Infinity;
    const found = bound < limit && compareBelow(a, b, limit);
    if (found) best = { ...found, index, rank };
  }
  return best!;
}

/** Between the quotients or between the drafts, whichever are nearer. Throws a `ProjectionError` if the two are too large. */
export const compare = (a: View, b: View): Comparison => nearest(a, [b]);
