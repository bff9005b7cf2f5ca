// A permutation group, kept as generators with a stabiliser chain on the base 0, 1, 2, …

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

/** A coset representative: `generator` first, then `rest`. */
interface Coset<Label> {
  readonly permutation: Permutation;
  readonly generator?: Generator<Label>;
  readonly rest?: Coset<Label>;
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

const lettersOf = <Label>(coset: Coset<Label>): Generator<Label>[] => {
  const word: Generator<Label>[] = [];
  for (let part: Coset<Label> | undefined = coset; part?.generator; part = part.rest)
    word.push(part.generator);
  return word;
};

const forward = <Label>(coset: Coset<Label>): Letter<Label>[] =>
  lettersOf(coset).map((generator) => ({ generator, inverse: false }));

const backward = <Label>(coset: Coset<Label>): Letter<Label>[] =>
  lettersOf(coset)
    .map((generator) => ({ generator, inverse: true }))
    .reverse();

export class Group<Label> {
  /** A strong generating set: those added, and those derived from them. */
  readonly generators: Generator<Label>[] = [];
  /** Level i maps each point of the orbit of i, under the stabiliser of all lesser points, to its coset. */
  private levels: Map<number, Coset<Label>>[] = [];
  /** The least point that each generator moves. */
  private readonly firstMoved: number[] = [];
  private pairOrbits: Int32Array | undefined;

  constructor(readonly degree: number) {}

  get trivial(): boolean {
    return this.generators.length === 0;
  }

  /** Schreier–Sims. `derive` labels a new strong generator, given as a word in earlier ones. */
  add(generator: Generator<Label>, derive: (permutation: Permutation, word: Letter<Label>[]) => Label): void {
    this.pairOrbits = undefined;
    for (let next: Generator<Label> | undefined = generator; next !== undefined;) {
      this.generators.push(next);
      const moved = next.permutation.findIndex((image, i) => image !== i);
      this.firstMoved.push(moved);
      if (this.levels.length === 0) {
        const identity = { permutation: range(this.degree) };
        this.levels = range(this.degree).map((i) => new Map([[i, identity]]));
      }
      for (let i = 0; i <= moved; i++) this.extend(i, next);
      const missing = this.isSymmetricOnOrbits() ? undefined : this.missingGenerator();
      next = missing && {
        permutation: missing.permutation,
        label: derive(missing.permutation, missing.word),
      };
    }
  }

  /** The generators that, applied in turn, act as `p`; or nothing, if `p` is not in the group. */
  wordFor(p: Permutation): Generator<Label>[] | undefined {
    const { residue, cosets } = this.sift(p);
    return isIdentity(residue) ? cosets.flatMap(lettersOf) : undefined;
  }

  /** The element that takes a tuple of distinct numbers to the least of its orbit. */
  minimiser(tuple: readonly number[]): Permutation {
    let element: Permutation = range(this.degree);
    this.levels.forEach((level, i) => {
      let best = i;
      for (const point of level.keys()) if (tuple[element[point]] < tuple[element[best]]) best = point;
      if (best !== i) element = permute(element, level.get(best)!.permutation);
    });
    return element;
  }

  /** Colours the pair (i, j), at `i * degree + j`, by its orbit: what refinement can know of the group. */
  get orbitals(): Int32Array {
    const n = this.degree;
    const onPairs = this.generators.map(
      ({ permutation: p }) =>
        (pair: number) =>
          p[Math.floor(pair / n)] * n + p[pair % n],
    );
    return (this.pairOrbits ??= orbitsOf(n * n, onPairs));
  }

  private fixing(i: number): Generator<Label>[] {
    return this.generators.filter((_, k) => this.firstMoved[k] >= i);
  }

  /** The points that the level has are closed under the older generators already. */
  private extend(i: number, added: Generator<Label>): void {
    const level = this.levels[i];
    const all = this.fixing(i);
    let old = level.size;
    for (const [point, rest] of level) {
      for (const generator of old-- > 0 ? [added] : all) {
        const image = generator.permutation[point];
        if (level.has(image)) continue;
        level.set(image, { permutation: permute(generator.permutation, rest.permutation), generator, rest });
      }
    }
  }

  /** Then the chain is complete, as no group with these orbits is larger. It spares AC nodes the full test. */
  private isSymmetricOnOrbits(): boolean {
    const orbit = orbitsOf(
      this.degree,
      this.generators.map(
        ({ permutation }) =>
          (i: number) =>
            permutation[i],
      ),
    );
    return this.levels.every(
      (level, i) => level.size === orbit.filter((least, j) => j >= i && least === orbit[i]).length,
    );
  }

  private sift(p: Permutation): { residue: Permutation; cosets: Coset<Label>[] } {
    const cosets: Coset<Label>[] = [];
    let residue = p;
    for (let i = 0; i < this.levels.length; i++) {
      if (residue[i] === i) continue;
      const coset = this.levels[i].get(residue[i]);
      if (coset === undefined) break;
      cosets.push(coset);
      residue = permute(invert(coset.permutation), residue);
    }
    return { residue, cosets };
  }

  private missingGenerator(): { permutation: Permutation; word: Letter<Label>[] } | undefined {
    for (let i = this.degree - 1; i >= 0; i--) {
      for (const generator of this.fixing(i)) {
        for (const coset of this.levels[i].values()) {
          const { residue, cosets } = this.sift(permute(generator.permutation, coset.permutation));
          if (isIdentity(residue)) continue;
          const word = [
            ...cosets.reverse().flatMap(backward),
            { generator, inverse: false },
            ...forward(coset),
          ];
          return { permutation: residue, word };
        }
      }
    }
    return undefined;
  }
}
