// Finds the lightest part of a diagram that occurs in no sample.
//
// Each occurrence of a part leaves some of the other items false, and the answer must have one of those. So the answer
// is a hitting set, whose sets are found as they are needed.
import { bitsIn } from '../../../support/bits.js';
import type { Budget } from '../../solver/budgets.js';
import { inference } from '../budgets.js';
import type { Diagram } from './diagram.js';
import { itemOf, membersOf, NO_SORT, scopeOf, type Item, type Pattern } from './patterns.js';
import type { Occurrence, Samples } from './samples.js';

interface Search {
  readonly diagram: Diagram;
  readonly samples: Samples;
  readonly budget: Budget;
  /** It ends when the budget is down to this. */
  readonly last: number;
  /** Hears of each answer, and says whether the search may end. */
  readonly isEnough: (pattern: Pattern) => boolean;
}

/** A bit for each plain item, and from a new word on, one for each quantified item. */
type Choice = Int32Array;

const lowest = (word: number): number => 31 - Math.clz32(word & -word);

/** The parts that have exactly these variables, and at most one quantified item. */
class Parts {
  isHopeless = false;
  /** By their bits. The lightest of each kind come first. */
  private readonly items: (Item | undefined)[];
  private readonly plainWords: number;
  /** An answer has an item of each. `size` counts the plain ones. */
  private readonly sets: { readonly choice: Choice; readonly size: number }[] = [];
  private readonly chosen: number[] = [];
  private readonly all: Choice;
  private readonly allowed: Choice;

  constructor(
    private readonly search: Search,
    scope: number,
    plain: readonly Item[],
    quantified: readonly Item[],
  ) {
    this.plainWords = (plain.length + 31) >> 5;
    this.items = [...plain, ...new Array<undefined>(32 * this.plainWords - plain.length), ...quantified];
    this.all = this.where(() => true);
    this.allowed = this.all.slice();
    for (const variable of membersOf(scope))
      this.demand(this.where((item) => search.diagram.introduces(item, variable)));
    if (scope === 0) this.demand(this.all);
  }

  /** Offers the answers whose items weigh so much at most, until one is enough. */
  offer(weight: number): boolean {
    this.sets.sort((a, b) => a.size - b.size);
    return this.extend(0, weight, undefined);
  }

  /** The sets before `from` are hit: by a chosen item, or by each of the quantified ones that are `pending`. */
  private extend(from: number, weight: number, pending: Choice | undefined): boolean {
    const { search, sets, items, chosen, allowed, plainWords } = this;
    const lightest = pending && this.lightest(pending);
    const left = weight - (lightest?.weight ?? 0);
    if (left < 0 || this.isHopeless || search.budget.steps <= search.last) return false;
    let s = from;
    while (s < sets.length && this.isHit(sets[s].choice, pending)) s++;
    search.budget.steps -= 3 + s - from;
    if (s === sets.length) {
      const pattern = {
        sorts: search.diagram.sorts,
        items: [...chosen.map((i) => items[i]!), ...(lightest ? [lightest] : [])],
      };
      const occurrence = search.samples.find(pattern);
      if (!occurrence) return search.isEnough(pattern);
      this.demand(this.falseIn(occurrence));
    }
    const { choice } = sets[s];
    const taken =
      plainWords === 1
        ? [allowed[0] & choice[0]]
        : Array.from({ length: plainWords }, (_, w) => allowed[w] & choice[w]);
    let done = false;
    for (let w = 0; w < plainWords; w++) {
      for (let word = taken[w]; word !== 0 && !done; word &= word - 1) {
        const i = 32 * w + lowest(word);
        if (items[i]!.weight > left) break;
        allowed[w] &= ~(word & -word);
        chosen.push(i);
        done = this.extend(s + 1, weight - items[i]!.weight, pending);
        chosen.pop();
      }
    }
    const narrowed = done ? undefined : this.narrowed(pending ?? this.all, choice, weight);
    if (narrowed) done = this.extend(s + 1, weight, narrowed);
    for (let w = 0; w < plainWords; w++) allowed[w] |= taken[w];
    return done;
  }

  private isHit(choice: Choice, pending: Choice | undefined): boolean {
    const { chosen } = this;
    for (let k = chosen.length - 1; k >= 0; k--) if ((choice[chosen[k] >> 5] >> chosen[k]) & 1) return true;
    if (pending === undefined) return false;
    for (let w = this.plainWords; w < choice.length; w++) if (pending[w] & ~choice[w]) return false;
    return true;
  }

  /** The quantified items that are in both, if one of them is light enough. */
  private narrowed(pending: Choice, choice: Choice, weight: number): Choice | undefined {
    let w = this.plainWords;
    while (w < choice.length && (pending[w] & choice[w]) === 0) w++;
    if (w === choice.length || this.items[32 * w + lowest(pending[w] & choice[w])]!.weight > weight)
      return undefined;
    const both = new Int32Array(choice.length);
    for (; w < choice.length; w++) both[w] = pending[w] & choice[w];
    return both;
  }

  private lightest(pending: Choice): Item {
    let w = this.plainWords;
    while (pending[w] === 0) w++;
    return this.items[32 * w + lowest(pending[w])]!;
  }

  /** In the lane that leaves the fewest light items false, roughly. */
  private falseIn({ block, lanes, atoms }: Occurrence): Choice {
    let open = lanes;
    this.search.budget.steps -= 20 + 4 * this.items.length;
    return this.where((item) => {
      const left = open & block.item(item, atoms);
      open = left || open;
      return left === 0;
    });
  }

  private where(holds: (item: Item) => boolean): Choice {
    const { items } = this;
    const choice = new Int32Array((items.length + 31) >> 5);
    for (let i = 0; i < items.length; i++)
      if (items[i] !== undefined && holds(items[i]!)) choice[i >> 5] |= 1 << i;
    return choice;
  }

  private demand(choice: Choice): void {
    let size = 0;
    for (let w = 0; w < this.plainWords; w++) size += bitsIn(choice[w]);
    this.sets.push({ choice, size });
    this.isHopeless ||= choice.every((word) => word === 0);
  }
}

/** The sets of variables before `end` that cost just so much. */
function* scopesOf(costs: readonly number[], end: number, cost: number, scope = 0): Generator<number> {
  if (cost === 0) yield scope;
  for (let last = 1; last < end; last++)
    if (costs[last] <= cost) yield* scopesOf(costs, last, cost - costs[last], scope | (1 << last));
}

export interface Limits {
  readonly heaviest: number;
  readonly steps: number;
  readonly isAllowed: (pattern: Pattern) => boolean;
}

/** A glance at all items comes first, and then longer looks at those that bear most on the counterexample. */
export function separate(
  diagram: Diagram,
  limits: Limits,
  samples: Samples,
  budget: Budget,
): Pattern | undefined {
  const { items, involved, doubts } = diagram;
  const glance = lightest(
    diagram,
    items,
    { ...limits, steps: limits.steps / inference.separation.glance },
    samples,
    budget,
  );
  if (glance !== 'unknown') return glance && cautious(glance, diagram, samples);
  for (const most of [0, inference.doubt.consequence]) {
    const some = items.filter(
      (item) => (doubts.get(item) ?? 0) <= most && (most > 0 || (item.scope & ~involved) === 0),
    );
    const answer = lightest(diagram, some, limits, samples, budget);
    if (typeof answer === 'object') return cautious(answer, diagram, samples);
  }
  return undefined;
}

/** With the strongest quantified item that can stand for its own. A weaker one claims more than the step calls for. */
function cautious({ sorts, items }: Pattern, diagram: Diagram, samples: Samples): Pattern {
  const plain = items.filter(({ over }) => over === NO_SORT);
  const [first] = items.filter(({ over }) => over !== NO_SORT);
  const implies = (a: Item, b: Item): boolean => {
    const exception = b.literals.map(({ predicate, variables, flip }) =>
      itemOf(
        NO_SORT,
        [{ predicate, variables: variables.map((one) => one || sorts.length), flip: ~flip }],
        0,
      ),
    );
    const given = plain.filter((item) => diagram.vocabulary.isStatic(item));
    return !samples.find({ sorts: [...sorts, b.over], items: [...exception, ...given, a] });
  };
  let best = first;
  for (const item of first ? diagram.items : []) {
    const fits =
      item.over === first.over && (item.scope & ~scopeOf(items)) === 0 && !diagram.doubts.has(item);
    if (fits && item !== best && implies(item, best) && !implies(best, item)) best = item;
  }
  return { sorts, items: first ? [...plain, best] : plain };
}

/** A variable that is not involved weighs double. */
function lightest(
  diagram: Diagram,
  offered: readonly Item[],
  { heaviest, steps, isAllowed }: Limits,
  samples: Samples,
  budget: Budget,
): Pattern | undefined | 'unknown' {
  const { sorts, involved } = diagram;
  let found: Pattern | undefined;
  const isEnough = (pattern: Pattern): boolean =>
    (found = isAllowed(pattern) ? pattern : undefined) !== undefined;
  const search = { diagram, samples, budget, last: Math.max(0, budget.steps - steps), isEnough };
  const items = offered.toSorted((a, b) => a.weight - b.weight);
  const kinds = [true, false].map((isPlain) => items.filter(({ over }) => (over === NO_SORT) === isPlain));
  const used = scopeOf(items);
  const costs = sorts.map((_, variable) =>
    (used >> variable) & 1 ? 2 - ((involved >> variable) & 1) : Infinity,
  );
  const parts = new Map<number, Parts | undefined>();
  for (let weight = 1; weight <= heaviest; weight++) {
    for (let cost = 0; cost < weight; cost++) {
      for (const scope of scopesOf(costs, sorts.length, cost)) {
        if ((budget.steps -= 10) <= search.last) return 'unknown';
        if (bitsIn(scope) > inference.breadth * (weight - cost)) continue;
        if (!parts.has(scope)) {
          const [plain, quantified] = kinds.map((kind) =>
            kind.filter((item) => (item.scope & ~scope) === 0 && cost + item.weight <= heaviest),
          );
          budget.steps -= 100 + (items.length >> 1) + cost * (plain.length + quantified.length);
          parts.set(scope, new Parts(search, scope, plain, quantified));
        }
        const own = parts.get(scope);
        if (own?.offer(weight - cost)) return found;
        if (own?.isHopeless) parts.set(scope, undefined);
      }
    }
  }
  return undefined;
}
