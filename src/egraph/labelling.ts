// Ranks a node's variables canonically, by individualisation and refinement rather than by trying all renamings.
import { invert, orbitsOf, permute, range, type Permutation } from './group.js';
import { leastOrder, type Outline, type Part } from './outline.js';
import { mix } from './terms.js';

/** A rank for each variable. Free variables come before bound ones. */
export type Ranks = readonly number[];

export interface Labelling {
  readonly ranks: Ranks;
  /** Permutations of the variables that generate the node's symmetries. */
  readonly automorphisms: readonly Permutation[];
}

// Refinement cannot see into a highly transitive group that is not symmetric. Past this many leaves the best
// so far is taken: an equal node may then get another shape, which costs completeness and never soundness.
const maxLeaves = 5_000;

/** Renumbers so that a colour is the count of variables before its cell. */
const cells = (size: number, compare: (a: number, b: number) => number): number[] => {
  const order = range(size).sort(compare);
  const colours = order.slice();
  order.forEach((variable, i) => {
    colours[variable] = i > 0 && compare(order[i - 1], variable) === 0 ? colours[order[i - 1]] : i;
  });
  return colours;
};

/** What the variable at a position sees of its part, whichever admitted permutation was applied. */
const view = ({ variables, symmetry }: Part, i: number, colours: Ranks): number => {
  if (symmetry === undefined) return mix(i, colours[variables[i]]);
  if (symmetry === 'full') return mix(-1, colours[variables[i]]);
  const { orbitals, degree } = symmetry;
  let sum = 0;
  for (let j = 0; j < degree; j++)
    sum = (sum + mix(mix(7, orbitals[i * degree + j]), colours[variables[j]])) | 0;
  return sum;
};

const hashUp = (part: Part, colours: Ranks): number => {
  let sum = 0;
  for (let i = 0; i < part.variables.length; i++) sum = (sum + mix(11, view(part, i, colours))) | 0;
  part.children.forEach(
    (child, i) => (sum = (sum + mix(part.unordered ? -1 : i, hashUp(child, colours))) | 0),
  );
  return (part.hash = mix(mix(13, part.term.eclass?.id ?? -1), sum));
};

const hashDown = (part: Part, above: number, colours: Ranks, seen: number[]): void => {
  const here = mix(mix(17, above), part.hash);
  part.variables.forEach(
    (variable, i) => (seen[variable] = (seen[variable] + mix(here, view(part, i, colours))) | 0),
  );
  part.children.forEach((child, i) => hashDown(child, mix(here, part.unordered ? -1 : i), colours, seen));
};

const cellCount = (colours: Ranks): number => new Set(colours).size;

const refine = (root: Part, start: Ranks): Ranks => {
  for (let colours = start, count = cellCount(start); ;) {
    if (count === colours.length) return colours;
    const before = colours;
    const seen = before.map(() => 0);
    hashUp(root, before);
    hashDown(root, 0, before, seen);
    colours = cells(before.length, (a, b) => before[a] - before[b] || seen[a] - seen[b]);
    const finer = cellCount(colours);
    if (finer === count) return colours;
    count = finer;
  }
};

/** The node under these ranks, as text. */
const image = (part: Part, ranks: Ranks): string => {
  const order = leastOrder(part, ranks);
  const variables = (order ? permute(part.variables, order) : part.variables).map(
    (variable) => ranks[variable],
  );
  const children = part.children.map((child) => image(child, ranks));
  return `${part.term.eclass?.id ?? ''}(${variables.join()};${(part.unordered ? children.sort() : children).join()})`;
};

const search = (root: Part, start: Ranks): Labelling => {
  const leaves = new Map<string, { ranks: Ranks; path: readonly number[] }>();
  const automorphisms: Permutation[] = [];
  const variables = range(start.length);
  const unmoved = image(root, variables);
  const cycle = (points: readonly number[]): Permutation => {
    const permutation = variables.slice();
    points.forEach((point, i) => (permutation[point] = points[(i + 1) % points.length]));
    return permutation;
  };
  /** A swap and a full cycle generate all permutations. */
  const interchangeable = (cell: readonly number[]): boolean =>
    cell.length > 2 && [cell.slice(0, 2), cell].every((points) => image(root, cycle(points)) === unmoved);

  /** Returns the depth at which to go on: what lies deeper mirrors a part already searched. */
  const visit = (colours: Ranks, path: readonly number[]): number => {
    const colour = Math.min(...colours.filter((c, i) => colours.indexOf(c) !== i));
    if (colour === Infinity) {
      const text = image(root, colours);
      const twin = leaves.get(text);
      if (twin === undefined)
        return leaves.set(text, { ranks: colours, path }).size < maxLeaves ? path.length : -1;
      automorphisms.push(permute(invert(twin.ranks), colours));
      return path.findIndex((variable, i) => variable !== twin.path[i]);
    }
    const cell = variables.filter((variable) => colours[variable] === colour);
    if (interchangeable(cell)) {
      // Every order of the cell is as good as any other, so one stands for all.
      for (let i = 1; i < cell.length; i++) automorphisms.push(cycle(cell.slice(i - 1, i + 1)));
      const ordered = colours.map((c, i) => (c === colour ? c + cell.indexOf(i) : c));
      return Math.min(visit(refine(root, ordered), [...path, ...cell]), path.length);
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
      const resume = visit(refine(root, singled), [...path, variable]);
      if (resume < path.length) return resume;
    }
    return path.length;
  };

  visit(start, []);
  return { ranks: leaves.get([...leaves.keys()].sort()[0])!.ranks, automorphisms };
};

const byFirstUse = ({ root, slots, free }: Outline): Ranks => {
  const ranks = range(slots.length).fill(-1, 0, free);
  let next = 0;
  const visit = (part: Part): void => {
    for (const variable of part.variables) if (ranks[variable] < 0) ranks[variable] = next++;
    part.children.forEach(visit);
  };
  visit(root);
  return ranks;
};

export const label = (outline: Outline): Labelling => {
  const { root, slots, free, rigid } = outline;
  if (rigid || slots.length < 2) return { ranks: byFirstUse(outline), automorphisms: [] };
  const byType = (a: number, b: number): number =>
    slots[a].type < slots[b].type ? -1 : Number(slots[a].type > slots[b].type);
  const colours = refine(
    root,
    cells(slots.length, (a, b) => Number(a >= free) - Number(b >= free) || byType(a, b)),
  );
  return cellCount(colours) === slots.length ? { ranks: colours, automorphisms: [] } : search(root, colours);
};
