// Permutations, and words in labelled ones.

/** It acts on a tuple: item i of the result is item `p[i]` of the tuple. */
export type Permutation = readonly number[];

export interface Generator<Label> {
  readonly permutation: Permutation;
  readonly label: Label;
}

export interface Letter<Label> {
  readonly generator: Generator<Label>;
  readonly inverse: boolean;
}

export const permute = <A>(tuple: readonly A[], p: Permutation): A[] => p.map((i) => tuple[i]);

export const invert = (p: Permutation): number[] => {
  const inverse = p.slice();
  p.forEach((image, i) => (inverse[image] = i));
  return inverse;
};

export const range = (n: number): number[] => {
  const items: number[] = [];
  for (let i = 0; i < n; i++) items.push(i);
  return items;
};

export const isIdentity = (p: Permutation): boolean => p.every((image, i) => image === i);

/** For each point, the least point that the maps connect it with. */
export const orbitsOf = (size: number, maps: readonly ((point: number) => number)[]): Int32Array => {
  const least = new Int32Array(size).fill(-1);
  for (let start = 0; start < size; start++) {
    if (least[start] >= 0) continue;
    least[start] = start;
    for (const pending = [start]; pending.length > 0;) {
      const point = pending.pop()!;
      for (const map of maps) {
        const image = map(point);
        if (least[image] < 0) pending.push(image);
        least[image] = start;
      }
    }
  }
  return least;
};

/** Moves each of the points to the next, and the last to the first. */
export const cycle = (size: number, points: readonly number[]): Permutation => {
  const permutation = range(size);
  points.forEach((point, i) => (permutation[point] = points[(i + 1) % points.length]));
  return permutation;
};

/** A swap and a full cycle generate all permutations of the points. */
export const shuffles = (size: number, points: readonly number[]): Permutation[] => [
  cycle(size, points.slice(0, 2)),
  cycle(size, points),
];
