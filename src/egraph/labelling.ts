// Ranks a node's variables canonically. Free variables come before bound ones.
import { mix } from '../terms/terms.js';
import type { Afford } from './meter.js';
import { leastOrder, type Outline, type Part } from './outline.js';
import { permute, range } from './permutation.js';
import { cells, leastRanks, neighbourSwaps, type Labelling, type Ranks } from './refinement.js';
import { alike, twinsOf } from './twins.js';

/** What the variable at a position sees of its part, whichever admitted permutation was applied. */
const view = ({ variables, symmetry }: Part, i: number, colours: Ranks): number => {
  if (symmetry === undefined) return mix(i, colours[variables[i]]);
  if (symmetry === 'full') return mix(-1, colours[variables[i]]);
  const { orbitals, degree } = symmetry;
  if (orbitals.length === degree) return mix(orbitals[i], colours[variables[i]]);
  let sum = 0;
  for (let j = 0; j < degree; j++)
    sum = (sum + mix(mix(7, orbitals[i * degree + j]), colours[variables[j]])) | 0;
  return sum;
};

const hashUp = (part: Part, colours: Ranks): number => {
  let sum = 0;
  part.views = part.variables.map((_, i) => view(part, i, colours));
  for (const seen of part.views) sum = (sum + mix(11, seen)) | 0;
  part.children.forEach(
    (child, i) => (sum = (sum + mix(part.unordered ? -1 : i, hashUp(child, colours))) | 0),
  );
  return (part.hash = mix(mix(13, part.term.eclass?.id ?? -1), sum));
};

const hashDown = (part: Part, above: number, seen: number[]): void => {
  const here = mix(mix(17, above), part.hash);
  part.variables.forEach((variable, i) => (seen[variable] = (seen[variable] + mix(here, part.views[i])) | 0));
  part.children.forEach((child, i) => hashDown(child, mix(here, part.unordered ? -1 : i), seen));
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

const hasSymmetry = ({ symmetry, children }: Part): boolean =>
  symmetry !== undefined || children.some(hasSymmetry);

const onlyTwins = ({ symmetry, unordered, children }: Part): boolean =>
  !unordered &&
  (typeof symmetry !== 'object' || symmetry.outerMoves.length === 0) &&
  children.every(onlyTwins);

/** The automorphisms leave out those that only permute a large set of twins. */
export const label = (outline: Outline, afford: Afford): Labelling => {
  const { root, slots, free, rigid } = outline;
  if (rigid || slots.length < 2) return { ranks: byFirstUse(outline), automorphisms: [] };
  const byType = (a: number, b: number): number =>
    slots[a].type < slots[b].type ? -1 : Number(slots[a].type > slots[b].type);
  const uses = (colours: Ranks): number[] => {
    const seen = colours.map(() => 0);
    hashUp(root, colours);
    hashDown(root, 0, seen);
    return seen;
  };
  // Any order of twins is as good as another, so each gets a colour of its own.
  const twinned = slots.map(() => 0);
  const large = twinsOf(outline);
  const sets = hasSymmetry(root) ? alike(outline, (group, point) => group.twins[point]) : large;
  // If nothing but twins can change places, their uses tell the sets apart, and leave nothing to refine.
  const placed = onlyTwins(root);
  sets.forEach((set, k) =>
    set.forEach((variable, i) => (twinned[variable] = (placed ? k : set.length) * slots.length + i)),
  );
  const start = cells(
    slots.length,
    (a, b) => Number(a >= free) - Number(b >= free) || byType(a, b) || twinned[a] - twinned[b],
  );
  const { ranks, automorphisms } = leastRanks({ uses, image: (ranks) => image(root, ranks) }, start, afford);
  const followers = new Set(large.flatMap((set) => set.slice(1)));
  const swaps = sets.flatMap((set) =>
    neighbourSwaps(
      slots.length,
      set.filter((variable) => !followers.has(variable)),
      afford,
    ),
  );
  return { ranks, automorphisms: [...swaps, ...automorphisms] };
};
