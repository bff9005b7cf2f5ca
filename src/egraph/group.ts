// The symmetries of a class: blocks of points that may be permuted at will, and a stabiliser chain for all the rest.
// The chain's generators take blocks to blocks, and keep the order within them.
import { Chain, type Derive } from './chain.js';
import { unlimited, type Afford } from './meter.js';
import { cycle, invert, isIdentity, orbitsOf, permute, range, shuffles } from './permutation.js';
import type { Generator, Permutation } from './permutation.js';

/** Interchangeable points. A chain for n of them would hold n³ numbers, so a permutation gets its label on demand. */
export interface Block<Label> {
  /** Ascending. */
  readonly points: readonly number[];
  /** For a permutation that moves no other points. */
  label(permutation: Permutation): Label;
}

// Above this degree, pairs are too many to colour.
const mostForPairs = 256;

export class Group<Label> {
  blocks: readonly Block<Label>[] = [];
  /** Goes up whenever it may have grown. */
  version = 0;
  private chain: Chain<Label> | undefined;
  private owners: (Block<Label> | undefined)[] = [];
  private colouring: Int32Array | undefined;
  private swappable: { readonly twins: readonly number[]; readonly outerMoves: Permutation[] } | undefined;
  private afford: Afford | undefined;

  constructor(
    readonly degree: number,
    private readonly budgets?: { task(): Afford },
  ) {}

  get trivial(): boolean {
    return this.chain === undefined && this.blocks.length === 0;
  }

  /** The strong generators of the chain. */
  get generators(): readonly Generator<Label>[] {
    return this.chain?.generators ?? [];
  }

  /** They generate the whole group. */
  get moves(): Permutation[] {
    return [
      ...this.generators.map(({ permutation }) => permutation),
      ...this.blocks.flatMap(({ points }) => shuffles(this.degree, points)),
    ];
  }

  /** For each point, the least that the group can swap it with, and move no other. */
  get twins(): readonly number[] {
    return (this.swappable ??= this.findTwins()).twins;
  }

  /** With the swaps of twins, they generate the whole group. */
  get outerMoves(): readonly Permutation[] {
    return (this.swappable ??= this.findTwins()).outerMoves;
  }

  /** Whether its budget leaves no room for another generator. */
  get full(): boolean {
    return this.afford?.(0) === false;
  }

  blockOf(point: number): Block<Label> | undefined {
    return this.owners[point];
  }

  add(generator: Generator<Label>, derive: Derive<Label>): void {
    this.addAll([generator], derive);
  }

  /** It completes the chain once, which is most of the work. */
  addAll(generators: readonly Generator<Label>[], derive: Derive<Label>): void {
    let grown = false;
    for (const generator of generators) grown = this.include(generator, derive) || grown;
    if (grown) this.chain?.complete(derive);
  }

  /** Says whether the group grew. */
  addBlock(block: Block<Label>, derive: Derive<Label>): boolean {
    if (this.full || shuffles(this.degree, block.points).every((p) => this.has(p))) return false;
    const inside = new Set(block.points);
    const others = this.blocks.filter(({ points }) => !points.every((point) => inside.has(point)));
    const overlaps = others.some(({ points }) => points.some((point) => inside.has(point)));
    if (overlaps) this.regroup([], [...this.generators, ...this.spelled([...others, block])], derive);
    else this.regroup([...others, block], this.generators, derive);
    return true;
  }

  has(p: Permutation): boolean {
    const outer = this.outer(p);
    return outer !== undefined && (isIdentity(outer) || this.chain?.wordFor(outer) !== undefined);
  }

  /** The generators that, applied in turn, act as `p`; or nothing, if `p` is not in the group. */
  wordFor(p: Permutation): Generator<Label>[] | undefined {
    const outer = this.outer(p);
    const word = outer && (isIdentity(outer) ? [] : this.chain?.wordFor(outer));
    return outer && word && [...this.inner(p, outer), ...word];
  }

  /** The element that takes a tuple of distinct numbers to the least of its orbit. */
  minimiser(tuple: readonly number[]): Permutation {
    const sorter = range(this.degree);
    for (const { points } of this.blocks)
      points.toSorted((a, b) => tuple[a] - tuple[b]).forEach((point, i) => (sorter[points[i]] = point));
    return this.chain?.minimiser(tuple, sorter) ?? sorter;
  }

  /** What refinement can know of the group: the orbit of each pair (i, j), at `i * degree + j`, or else of each point. */
  get orbitals(): Int32Array {
    if (this.colouring !== undefined) return this.colouring;
    const n = this.degree;
    // With blocks alone, the orbits of points tell all.
    const paired = n <= mostForPairs && (this.blocks.length === 0 || this.chain !== undefined);
    const maps = this.moves.map((p) =>
      paired ? (pair: number) => p[Math.floor(pair / n)] * n + p[pair % n] : (point: number) => p[point],
    );
    return (this.colouring = orbitsOf(paired ? n * n : n, maps));
  }

  /** Says whether that leaves the chain to be completed. */
  private include(generator: Generator<Label>, derive: Derive<Label>): boolean {
    this.version++;
    this.colouring = this.swappable = undefined;
    const outer = this.outer(generator.permutation);
    if (outer === undefined) {
      this.regroup([], [generator, ...this.generators, ...this.spelled(this.blocks)], derive);
      return false;
    }
    if (isIdentity(outer) || this.chain?.wordFor(outer) !== undefined) return false;
    const undone = this.inner(generator.permutation, outer).map((one) => ({ generator: one, inverse: true }));
    const label =
      undone.length > 0 ? derive(outer, [...undone, { generator, inverse: false }]) : generator.label;
    this.afford ??= this.budgets?.task() ?? unlimited;
    (this.chain ??= new Chain(this.degree, this.afford)).add({ permutation: outer, label });
    return true;
  }

  private findTwins(): { twins: number[]; outerMoves: Permutation[] } {
    const { degree, moves } = this;
    const orbits = orbitsOf(
      degree,
      moves.map((move) => (point: number) => move[point]),
    );
    const sets = new Map<number, number[]>();
    orbits.forEach((first, point) => {
      if (first === point) sets.set(first, [first]);
      else if (
        this.owners[first]
          ? this.owners[first] === this.owners[point]
          : this.has(cycle(degree, [first, point]))
      )
        sets.get(first)!.push(point);
    });
    // The other twins of an orbit are the images of those of its first point.
    const twins = range(degree);
    for (const set of sets.values()) {
      for (const point of set) twins[point] = set[0];
      for (const move of moves) {
        const image = permute(move, set).sort((a, b) => a - b);
        if (!sets.has(image[0])) sets.set(image[0], image);
      }
    }
    return { twins, outerMoves: moves.filter((move) => move.some((image, i) => twins[image] !== twins[i])) };
  }

  /** The permutation that moves the blocks as `p` does, each in order; or nothing, if `p` tears one apart. */
  private outer(p: Permutation): Permutation | undefined {
    if (this.blocks.length === 0) return p;
    const outer = p.slice();
    for (const { points } of this.blocks) {
      const image = this.owners[p[points[0]]];
      if (image?.points.length !== points.length || points.some((i) => this.owners[p[i]] !== image))
        return undefined;
      points.forEach((point, i) => (outer[point] = image.points[i]));
    }
    return outer;
  }

  /** What `p` does within each block, before `outer`. */
  private inner(p: Permutation, outer: Permutation): Generator<Label>[] {
    if (p === outer) return [];
    const within = permute(p, invert(outer));
    return this.blocks.flatMap((block) => {
      if (block.points.every((point) => within[point] === point)) return [];
      const permutation = range(this.degree);
      for (const point of block.points) permutation[point] = within[point];
      return { permutation, label: block.label(permutation) };
    });
  }

  private spelled(blocks: readonly Block<Label>[]): Generator<Label>[] {
    return blocks.flatMap((block) =>
      shuffles(this.degree, block.points).map((permutation) => ({
        permutation,
        label: block.label(permutation),
      })),
    );
  }

  private regroup(
    blocks: readonly Block<Label>[],
    generators: readonly Generator<Label>[],
    derive: Derive<Label>,
  ): void {
    this.version++;
    this.blocks = blocks;
    this.chain = this.colouring = this.swappable = undefined;
    this.owners = Array<undefined>(this.degree).fill(undefined);
    for (const block of blocks) for (const point of block.points) this.owners[point] = block;
    for (const generator of generators) this.add(generator, derive);
  }
}
