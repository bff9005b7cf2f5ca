// Ranks variables canonically, by individualisation and refinement rather than by trying all renamings.
import { unlimited, type Afford } from './meter.js';
import { cycle, invert, orbitsOf, permute, range, shuffles, type Permutation } from './permutation.js';

/** A rank for each variable. */
export type Ranks = readonly number[];

export interface Labelling {
  readonly ranks: Ranks;
  /** Permutations of the variables that generate the node's symmetries. */
  readonly automorphisms: readonly Permutation[];
}

/** Whatever the variables occur in. */
export interface Structure {
  /** A hash of each variable's uses, which no renaming that keeps the colours changes. */
  uses(colours: Ranks): readonly number[];
  /** The whole under these ranks, as text. */
  image(ranks: Ranks): string;
}

// Refinement cannot see into a highly transitive group that is not symmetric. Past this many leaves the best
// so far is taken: an equal node may then get another shape, which costs completeness and never soundness.
const maxLeaves = 5_000;
// For each variable: the work of one pass over the structure, and of one automorphism, whose proof is yet to come.
const passWork = 128;
const automorphismWork = 512;

/** Renumbers so that a colour is the count of variables before its cell. */
export const cells = (size: number, compare: (a: number, b: number) => number): number[] => {
  const order = range(size).sort(compare);
  const colours = order.slice();
  order.forEach((variable, i) => {
    colours[variable] = i > 0 && compare(order[i - 1], variable) === 0 ? colours[order[i - 1]] : i;
  });
  return colours;
};

const cellCount = (colours: Ranks): number => new Set(colours).size;

const refine = (root: Structure, start: Ranks, afford: Afford): Ranks => {
  for (let colours = start, count = cellCount(start); count < colours.length;) {
    const [before, seen] = [colours, root.uses(colours)];
    colours = cells(before.length, (a, b) => before[a] - before[b] || seen[a] - seen[b]);
    const finer = cellCount(colours);
    if (finer === count || finer === colours.length || !afford(colours.length * passWork)) return colours;
    count = finer;
  }
  return start;
};

/** The least colour that two variables share. */
const firstShared = (colours: Ranks): number | undefined => {
  const sizes = new Int32Array(colours.length);
  for (const colour of colours) sizes[colour]++;
  const colour = sizes.findIndex((size) => size > 1);
  return colour < 0 ? undefined : colour;
};

/** They generate all permutations of the variables, if the budget lasts. */
export const neighbourSwaps = (size: number, variables: readonly number[], afford: Afford): Permutation[] => {
  const swaps: Permutation[] = [];
  for (let i = 1; i < variables.length && afford(size * automorphismWork); i++)
    swaps.push(cycle(size, variables.slice(i - 1, i + 1)));
  return swaps;
};

const search = (root: Structure, start: Ranks, afford: Afford): Labelling => {
  const leaves = new Map<string, { ranks: Ranks; path: readonly number[] }>();
  const automorphisms: Permutation[] = [];
  const variables = range(start.length);
  const unmoved = root.image(variables);
  const size = start.length;
  const interchangeable = (cell: readonly number[]): boolean =>
    cell.length > 2 && shuffles(size, cell).every((p) => root.image(p) === unmoved);

  /** Returns the depth at which to go on: what lies deeper mirrors a part already searched. */
  const visit = (colours: Ranks, path: readonly number[]): number => {
    if (!afford(size * passWork)) {
      if (leaves.size === 0)
        leaves.set('', { ranks: cells(size, (a, b) => colours[a] - colours[b] || a - b), path });
      return -1;
    }
    const colour = firstShared(colours);
    if (colour === undefined) {
      const text = root.image(colours);
      const twin = leaves.get(text);
      if (twin === undefined) {
        if (leaves.set(text, { ranks: colours, path }).size < maxLeaves) return path.length;
        // The budget must know that the search gave up.
        afford(Infinity);
        return -1;
      }
      automorphisms.push(permute(invert(twin.ranks), colours));
      return path.findIndex((variable, i) => variable !== twin.path[i]);
    }
    const cell = variables.filter((variable) => colours[variable] === colour);
    if (interchangeable(cell)) {
      // Every order of the cell is as good as any other, so one stands for all.
      for (const swap of neighbourSwaps(size, cell, afford)) automorphisms.push(swap);
      const ordered = colours.slice();
      cell.forEach((variable, i) => (ordered[variable] = colour + i));
      return Math.min(visit(refine(root, ordered, afford), [...path, ...cell]), path.length);
    }
    const tried: number[] = [];
    let orbit: Int32Array | undefined;
    for (const variable of cell) {
      if (tried.length > 0) {
        const fixing = (p: Permutation): boolean => path.every((fixed) => p[fixed] === fixed);
        const least = (orbit ??= orbitsOf(
          colours.length,
          automorphisms.filter(fixing).map((p) => (i: number) => p[i]),
        ));
        if (tried.some((other) => least[other] === least[variable])) continue;
      }
      tried.push(variable);
      orbit = undefined;
      const singled = colours.map((c, i) => (c === colour && i !== variable ? c + 1 : c));
      const resume = visit(refine(root, singled, afford), [...path, variable]);
      if (resume < path.length) return resume;
    }
    return path.length;
  };

  visit(start, []);
  return { ranks: leaves.get([...leaves.keys()].sort()[0])!.ranks, automorphisms };
};

/** The ranks within the cells of `start` that give the least image. */
export const leastRanks = (root: Structure, start: Ranks, afford = unlimited): Labelling => {
  const colours = refine(root, start, afford);
  return cellCount(colours) === start.length
    ? { ranks: colours, automorphisms: [] }
    : search(root, colours, afford);
};
