// The groups of the table's classes. Each has a number and never changes, so the many classes with one group share its work.
import { Group } from '../group.js';
import type { Meter } from '../meter.js';
import { invert, permute, range, shuffles, type Permutation } from '../permutation.js';
import { empty, Memo, type Tuple, type Tuples } from './tuples.js';

/** The table keeps no proof of a symmetry, so a generator has no label. */
const unlabelled = (): undefined => undefined;

/** The points that share a colour with another, by colour. */
const setsOf = (colours: readonly number[]): number[][] => {
  const sets = colours.map((): number[] => []);
  colours.forEach((colour, point) => sets[colour].push(point));
  return sets.filter((points) => points.length > 1);
};

/** Sets of points that the generated group permutes at will: those that its swaps, and their images, connect. */
const blocksOf = (degree: number, generators: readonly Permutation[]): number[][] => {
  let sets = range(degree);
  const swaps = generators
    .map((p) => p.filter((image, point) => image !== point))
    .filter((moved) => moved.length === 2);
  for (const [i, j] of swaps) {
    const [kept, absorbed] = [sets[i], sets[j]];
    if (kept === absorbed) continue;
    sets = sets.map((set) => (set === absorbed ? kept : set));
    for (const p of generators) swaps.push([p[i], p[j]]);
  }
  return setsOf(sets);
};

/** The same symmetry, where point `i` is called `names[i]`. */
export const conjugate = (p: Permutation, names: Permutation): Permutation =>
  permute(names, permute(p, invert(names)));

export class Groups {
  /** Number 0 has no points. */
  readonly all: Group<undefined>[] = [];
  /** The group with one more permutation. */
  readonly extended = new Memo<number>((group, p) => this.with(group, [this.tuples.items[p]]));
  private readonly renamed = new Memo<readonly Permutation[]>((group, names) =>
    this.generators[group].map((p) => conjugate(p, this.tuples.items[names])),
  );
  private readonly joins = new Memo<number>((group, other) => {
    const [number, names] = this.tuples.items[other];
    return this.with(group, this.renamed.of(number, names));
  });
  /** Those that permute twins, and then the outer moves. */
  private readonly generators: (readonly Permutation[])[] = [];
  /** By what equal groups have in common. */
  private readonly alike = new Map<string, number[]>();
  private readonly trivials: number[] = [];

  constructor(
    private readonly tuples: Tuples,
    private readonly meter: Meter,
  ) {
    this.trivial(0);
  }

  trivial(degree: number): number {
    return (this.trivials[degree] ??= this.numberOf(new Group(degree)));
  }

  /** The group that the two generate, where point `i` of `other` is point `names[i]`. */
  joined(group: number, other: number, names: Tuple): number {
    const { appended } = this.tuples;
    if (this.all[other].trivial) return group;
    return this.joins.of(group, appended.of(appended.of(empty, other), names));
  }

  /** The group with these permutations too, unless the budget ends first. */
  with(group: number, more: readonly Permutation[]): number {
    const known = this.all[group];
    if (more.every((p) => known.has(p))) return group;
    const generators = [...this.generators[group], ...more];
    const larger = new Group<undefined>(known.degree, this.meter);
    for (const points of blocksOf(known.degree, generators))
      larger.addBlock({ points, label: unlabelled }, unlabelled);
    larger.addAll(
      generators.map((permutation) => ({ permutation, label: undefined })),
      unlabelled,
    );
    return larger.full ? group : this.numberOf(larger);
  }

  private numberOf(group: Group<undefined>): number {
    const { all, generators, alike } = this;
    const { degree, twins, outerMoves } = group;
    const reversed = range(degree).reverse();
    const key = `${twins.join()};${permute(reversed, group.minimiser(reversed)).join()}`;
    const others = alike.get(key) ?? [];
    const known = others.find(
      (other) =>
        outerMoves.every((p) => all[other].has(p)) && all[other].outerMoves.every((p) => group.has(p)),
    );
    if (known !== undefined) return known;
    generators.push([...setsOf(twins).flatMap((points) => shuffles(degree, points)), ...outerMoves]);
    alike.set(key, [...others, all.length]);
    return all.push(group) - 1;
  }
}
