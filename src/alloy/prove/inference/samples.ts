// States of small instances, 32 to a block, so that one operation on words evaluates a literal in all of them.
import { inference } from '../budgets.js';
import type { Budget } from '../../solver/budgets.js';
import { HIDDEN, membersOf, NO_SORT, weightOf, type Item, type Literal, type Pattern } from './patterns.js';

/** Where each predicate's table lies among the cells of a state. The first tables say which atoms are there. */
export interface Layout {
  /** For each sort. */
  readonly sizes: readonly number[];
  /** For each predicate. */
  readonly offsets: readonly number[];
  readonly strides: readonly (readonly number[])[];
}

export class Block {
  /** A bit for each state that it holds. */
  lanes = 0;
  /** One for each cell. Those of a run are followed by all that is needed to go on with it. */
  readonly words: Int32Array;

  constructor(
    readonly layout: Layout,
    cells: number,
  ) {
    this.words = new Int32Array(cells);
  }

  /** Takes the state in these lanes, of which there must be one. */
  add(from: Int32Array, lanes: number): void {
    const { words } = this;
    const lane = ~this.lanes & (this.lanes + 1);
    for (let i = 0; i < from.length; i++) if (from[i] & lanes) words[i] |= lane;
    this.lanes |= lane;
  }

  /** The lanes in which it is true, with these atoms for the variables. */
  literal(literal: Literal, atoms: Int32Array): number {
    return this.words[cellOf(this.layout, literal, atoms)] ^ literal.flip;
  }

  item({ over, literals }: Item, atoms: Int32Array): number {
    if (over === NO_SORT) return this.literal(literals[0], atoms);
    const { sizes, offsets } = this.layout;
    let all = -1;
    for (let atom = 0; atom < sizes[over] && all !== 0; atom++) {
      let any = ~this.words[offsets[over] + atom];
      atoms[HIDDEN] = atom;
      for (let i = 0; i < literals.length; i++) any |= this.literal(literals[i], atoms);
      all &= any;
    }
    return all;
  }
}

export function cellOf(
  { offsets, strides }: Layout,
  { predicate, variables }: Literal,
  atoms: Int32Array,
): number {
  const stride = strides[predicate];
  let cell = offsets[predicate];
  for (let k = 0; k < variables.length; k++) cell += stride[k] * atoms[variables[k]];
  return cell;
}

/** Where a pattern occurs: in these lanes of a block, with these atoms for its variables. */
export interface Occurrence {
  readonly block: Block;
  readonly lanes: number;
  readonly atoms: Int32Array;
}

const MOST_VARIABLES = 32;

/** Finds a pattern in a block, by backtracking over its variables while any lane is left. */
class Matcher {
  private readonly atoms = new Int32Array(MOST_VARIABLES);
  private work = 0;
  private readonly order: number[] = [];
  /** For each number of variables that have atoms, the items that can then first be evaluated. */
  private readonly ready: Item[][] = [[]];

  constructor(private readonly pattern: Pattern) {
    // What is affirmed is rare, and so prunes most.
    const rank = ({ over, literals }: Item): number => (over === NO_SORT ? -literals[0].flip : 2);
    const items = pattern.items.toSorted((a, b) => rank(a) - rank(b));
    const scopes = [0];
    for (const { scope } of items) {
      for (const variable of membersOf(scope & ~scopes.at(-1)!)) {
        this.order.push(variable);
        this.ready.push([]);
        scopes.push(scopes.at(-1)! | (1 << variable));
      }
    }
    for (const item of items) this.ready[scopes.findIndex((scope) => (item.scope & ~scope) === 0)].push(item);
  }

  /** In the first block that has it. */
  find(blocks: readonly Block[], budget: Budget): Occurrence | undefined {
    let i = 0;
    let lanes = 0;
    this.work = 40;
    while (i < blocks.length && (lanes = this.lanesIn(blocks[i], 0, blocks[i].lanes)) === 0) i++;
    budget.steps -= this.work;
    return lanes === 0 ? undefined : { block: blocks[i], lanes, atoms: this.atoms };
  }

  private lanesIn(block: Block, depth: number, open: number): number {
    const { atoms, order } = this;
    const items = this.ready[depth];
    let lanes = open;
    for (let i = 0; i < items.length && lanes !== 0; i++) {
      lanes &= block.item(items[i], atoms);
      this.work += items[i].over === NO_SORT ? 1 : 4 * items[i].literals.length;
    }
    this.work++;
    if (lanes === 0 || depth === order.length) return lanes;
    const variable = order[depth];
    const sort = this.pattern.sorts[variable];
    const { sizes, offsets } = block.layout;
    for (let atom = 0; atom < sizes[sort]; atom++) {
      atoms[variable] = atom;
      const found = this.lanesIn(block, depth + 1, lanes & block.words[offsets[sort] + atom]);
      if (found !== 0) return found;
    }
    return 0;
  }
}

/** Packs a state into the first block that has room. */
function pack(blocks: Block[], layout: Layout, words: Int32Array, lanes: number): Block {
  const block =
    blocks.find((one) => one.layout === layout && one.lanes !== -1) ?? new Block(layout, words.length);
  if (block.lanes === 0) blocks.push(block);
  block.add(words, lanes);
  return block;
}

/** The states that an invariant must admit. */
export class Samples {
  /** Of random runs. The oldest make way for new ones. */
  private readonly stock: Block[] = [];
  private words = 0;
  /** Those of the stock in which some pattern was found. Few states tell most, so these are asked first. */
  private readonly telling: Block[] = [];
  /** States that broke a lemma and could not be excluded, with its weight. One as heavy would fare no better. */
  private assumed: { readonly block: Block; readonly weight: number }[] = [];

  /** It keeps so many `times` the usual number. */
  constructor(
    private readonly budget: Budget,
    private readonly times: number,
  ) {}

  add(block: Block): void {
    const { stock } = this;
    const { blocks, words } = inference.stock;
    this.words += block.words.length;
    stock.push(block);
    while (stock.length > this.times * blocks || this.words > words)
      this.words -= stock.shift()!.words.length;
  }

  /** Some of the states in which patterns were found. */
  someTelling(layout: Layout, turn: number): Block | undefined {
    const blocks = this.telling.filter((one) => one.layout === layout);
    return blocks[turn % blocks.length];
  }

  assume(layout: Layout, words: Int32Array, weight: number): void {
    this.assumed.push({ block: pack([], layout, words, 1), weight });
  }

  forgetAssumed(): void {
    this.assumed = [];
  }

  find(pattern: Pattern): Occurrence | undefined {
    const { telling, budget } = this;
    const matcher = new Matcher(pattern);
    const known = matcher.find(telling, budget);
    if (known) telling.copyWithin(1, 0, telling.indexOf(known.block))[0] = known.block;
    if (known) return known;
    const assumed = this.assumed.flatMap(({ block, weight }) => (weight <= weightOf(pattern) ? block : []));
    return matcher.find(assumed, budget) ?? this.remembered(matcher.find(this.stock, budget));
  }

  /** Among new blocks. */
  findIn(pattern: Pattern, blocks: readonly Block[]): Occurrence | undefined {
    return this.remembered(new Matcher(pattern).find(blocks, this.budget));
  }

  private remembered(found: Occurrence | undefined): Occurrence | undefined {
    if (found) pack(this.telling, found.block.layout, found.block.words, found.lanes & -found.lanes);
    return found;
  }
}
