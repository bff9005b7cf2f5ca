// A permutation group, kept as generators with a stabiliser chain on the base 0, 1, 2, …
import type { Afford } from './meter.js';
import { invert, isIdentity, orbitsOf, permute, range } from './permutation.js';
import type { Generator, Letter, Permutation } from './permutation.js';

/** Labels a new generator, given as a word in earlier ones. */
export type Derive<Label> = (permutation: Permutation, word: Letter<Label>[]) => Label;

// A coset stays in memory, so it costs more than a permutation that is only computed.
const cosetWork = 32;

/** A coset representative: `generator` first, then `rest`. */
interface Coset<Label> {
  readonly permutation: Permutation;
  readonly generator?: Generator<Label>;
  readonly rest?: Coset<Label>;
}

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

export class Chain<Label> {
  /** A strong generating set: those added, and those derived from them. */
  readonly generators: Generator<Label>[] = [];
  /** Level i maps each point of the orbit of i, under the stabiliser of all lesser points, to its coset. */
  private levels: Map<number, Coset<Label>>[] = [];
  /** The least point that each generator moves. */
  private readonly firstMoved: number[] = [];

  constructor(
    private readonly degree: number,
    private readonly afford: Afford,
  ) {}

  /** The chain knows only a part of the group until `complete` is called. */
  add(generator: Generator<Label>): void {
    this.generators.push(generator);
    const moved = generator.permutation.findIndex((image, i) => image !== i);
    this.firstMoved.push(moved);
    if (this.levels.length === 0) {
      const identity = { permutation: range(this.degree) };
      this.levels = range(this.degree).map((i) => new Map([[i, identity]]));
    }
    for (let i = 0; i <= moved; i++) this.extend(i, generator);
  }

  /** Schreier–Sims. If the budget ends first, the chain still knows only a part. */
  complete(derive: Derive<Label>): void {
    while (!this.isSymmetricOnOrbits()) {
      const missing = this.missingGenerator();
      if (missing === undefined) return;
      this.add({ permutation: missing.permutation, label: derive(missing.permutation, missing.word) });
    }
  }

  /** The generators that, applied in turn, act as `p`; or nothing, if `p` is not in the group. */
  wordFor(p: Permutation): Generator<Label>[] | undefined {
    const { residue, cosets } = this.sift(p);
    return isIdentity(residue) ? cosets.flatMap(lettersOf) : undefined;
  }

  /** The element of the coset of `start` that takes a tuple of distinct numbers to the least. */
  minimiser(tuple: readonly number[], start: Permutation): Permutation {
    let element = start;
    this.levels.forEach((level, i) => {
      let best = i;
      for (const point of level.keys()) if (tuple[element[point]] < tuple[element[best]]) best = point;
      if (best !== i) element = permute(element, level.get(best)!.permutation);
    });
    return element;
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
        if (!this.afford(this.degree * cosetWork)) return;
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
    const later = new Int32Array(this.degree);
    for (let i = this.degree - 1; i >= 0; i--) if (this.levels[i].size !== ++later[orbit[i]]) return false;
    return true;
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
      if (this.levels[i].size === 1) continue;
      for (const generator of this.fixing(i)) {
        for (const coset of this.levels[i].values()) {
          const { residue, cosets } = this.sift(permute(generator.permutation, coset.permutation));
          if (!this.afford(this.degree * (cosets.length + 1))) return undefined;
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
