// Whether two instances differ only in the names of their atoms.
import type { Instance, Tuple } from './instance.js';

/** Numbers and strings are themselves. */
const isNamed = (atom: string): boolean => /\$\d+$/.test(atom);

/** Each tuple after the name of its table, and its state. */
const factsOf = ({ relations, trace }: Instance): Tuple[] =>
  [relations, ...(trace?.states ?? [])].flatMap((tables, state) =>
    Object.entries(tables).flatMap(([name, tuples]) =>
      tuples.map((tuple) => [`${name} ${state} `, ...tuple]),
    ),
  );

export class Shape {
  /** Equal for instances that are renamings of one another. */
  readonly key: string;
  private readonly facts: readonly Tuple[];
  /** By atom: where it stands, and beside what, as a number that a renaming keeps. */
  private readonly colours = new Map<string, number>();

  constructor(instance: Instance) {
    const facts = (this.facts = factsOf(instance));
    const { colours } = this;
    const history: string[][] = [];
    for (let kinds = 0; ;) {
      const places = new Map<string, string[]>();
      for (const fact of facts) {
        const text = fact.map((atom) => (isNamed(atom) ? (colours.get(atom) ?? 0) : `=${atom}`)).join();
        fact.forEach(
          (atom, i) =>
            isNamed(atom) && (places.get(atom)?.push(`${i}:${text}`) ?? places.set(atom, [`${i}:${text}`])),
        );
      }
      const texts = new Map([...places].map(([atom, some]) => [atom, `${colours.get(atom)}/${some.sort()}`]));
      const sorted = [...texts.values()].sort();
      history.push(sorted);
      for (const [atom, text] of texts) colours.set(atom, sorted.indexOf(text));
      if (kinds === (kinds = new Set(sorted).size)) break;
    }
    const plain = facts
      .filter((fact) => !fact.some(isNamed))
      .map(String)
      .sort();
    this.key = JSON.stringify([instance.trace?.states.length, instance.trace?.loop, plain, history]);
  }

  isRenamingOf(other: Shape): boolean {
    if (this.key !== other.key) return false;
    const theirs = new Set(other.facts.map(String));
    const atoms = [...this.colours.keys()];
    const images = new Map<string, string>();
    const fits = (fact: Tuple): boolean =>
      fact.some((atom) => isNamed(atom) && !images.has(atom)) ||
      theirs.has(`${fact.map((atom) => images.get(atom) ?? atom)}`);
    const extend = (atom: string | undefined): boolean => {
      if (atom === undefined) return true;
      const [taken, own] = [new Set(images.values()), this.facts.filter((fact) => fact.includes(atom))];
      for (const [image, colour] of other.colours) {
        if (colour !== this.colours.get(atom) || taken.has(image)) continue;
        if (images.set(atom, image) && own.every(fits) && extend(atoms[images.size])) return true;
        images.delete(atom);
      }
      return false;
    };
    return extend(atoms[0]);
  }
}
