// The model that an open branch suggests: its elements up to its equations, with every other atom false.
import type { Term } from '../../egraph/terms.js';
import { itemsOf } from '../logic.js';
import { mapElements, Skeletons } from './skeleton.js';
import type { Literal } from './solver.js';
import { isCompound, isQuantifier, type Tableau } from './tableau.js';

export const isEquation = ({ op: { name } }: Term): boolean => name === 'sameAtom' || name === 'sameTime';

/** Atoms by their elements' classes, one level for each. */
export interface Trie {
  readonly next: (Trie | undefined)[];
  literal: Literal;
}

export class Candidate {
  readonly skeletons: Skeletons;
  readonly elements: Term[] = [];
  /** The number of each element's representative, which is the oldest of its class. */
  readonly classes: number[] = [];
  /** The representatives of the elements that the branch mentions, by type. */
  domains = new Map<string, number[]>();
  /** The true literals of the branch, by kind. */
  quantified: Literal[] = [];
  plain: Literal[] = [];
  tables = new Map<number, Trie>();
  /** The class of `next t`, by the class of t. */
  successors = new Map<number, number>();
  private readonly numbers = new Map<Term, number>();
  private equations: (readonly Term[])[] = [];

  constructor(readonly tableau: Tableau) {
    this.skeletons = new Skeletons(tableau.logic.terms);
  }

  numberOf(element: Term): number {
    let number = this.numbers.get(element);
    if (number === undefined) {
      if (element.op.name === 'next') this.numberOf(element.args[0]);
      this.numbers.set(element, (number = this.elements.push(element) - 1));
      this.classes.push(number);
    }
    return number;
  }

  classOf(element: Term): number {
    return this.classes[this.numberOf(element)];
  }

  domain(type: string): readonly number[] {
    return this.domains.get(type) ?? [];
  }

  /** Reads the branch. Returns false if it breaks the laws of equality, after adding the clauses that say so. */
  build(): boolean {
    const { solver, atoms, budget, problem, logic } = this.tableau;
    const mentioned = new Set<number>(problem.temporal ? [this.numberOf(logic.op('start'))] : []);
    const mention = (element: Term): void => {
      mentioned.add(this.numberOf(element));
      if (element.op.name === 'next') mention(element.args[0]);
    };
    [this.quantified, this.plain, this.equations] = [[], [], []];
    budget.steps -= 2 * solver.trail.length;
    for (const literal of solver.trail) {
      const { formula } = atoms[literal >> 1];
      if (isQuantifier(formula)) this.quantified.push(literal);
      if (isCompound(formula)) continue;
      this.plain.push(literal);
      this.skeletons.split(formula).elements.forEach(mention);
      if (isEquation(formula) && (literal & 1) === 0) this.equations.push(itemsOf(formula));
    }
    this.unite();
    this.domains = new Map();
    this.successors = new Map();
    for (const number of [...mentioned].sort((a, b) => a - b)) {
      const { type, op, args } = this.elements[number];
      if (op.name === 'next') this.successors.set(this.classOf(args[0]), this.classes[number]);
      if (this.classes[number] === number && this.domains.get(type)?.push(number) === undefined)
        this.domains.set(type, [number]);
    }
    return this.tabulate();
  }

  private unite(): void {
    const { classes } = this;
    classes.forEach((_, i) => (classes[i] = i));
    for (const [x, y] of this.equations) {
      const [a, b] = [this.classOf(x), this.classOf(y)];
      if (a !== b) classes.forEach((other, i) => other === Math.max(a, b) && (classes[i] = Math.min(a, b)));
    }
  }

  private tabulate(): boolean {
    const { atoms, logic } = this.tableau;
    this.tables = new Map();
    for (const literal of this.plain) {
      const { formula } = atoms[literal >> 1];
      const { skeleton, elements } = this.skeletons.split(formula);
      if (isEquation(formula)) {
        const [x, y] = elements;
        if ((literal & 1) === 0 || this.classOf(x) !== this.classOf(y)) continue;
        this.substitute(logic.over(formula.op.name, [x, x]), elements);
        return false;
      }
      let trie = this.tables.get(skeleton);
      if (trie === undefined) this.tables.set(skeleton, (trie = { next: [], literal: -1 }));
      for (const element of elements) trie = trie.next[this.classOf(element)] ??= { next: [], literal: -1 };
      if (trie.literal < 0) trie.literal = literal;
      if ((trie.literal & 1) === (literal & 1)) continue;
      const [affirmed, denied] = (literal & 1 ? [trie.literal, literal] : [literal, trie.literal]).map(
        (l) => atoms[l >> 1].formula,
      );
      this.substitute(affirmed, this.skeletons.split(denied).elements);
      return false;
    }
    return true;
  }

  /** The elements on a shortest way from one to the other along the branch's equations, without the first. */
  private path(from: Term, to: Term): Term[] {
    const paths = new Map<Term, Term[]>([[from, []]]);
    for (const [element, path] of paths) {
      for (const [x, y] of this.equations) {
        const other = x === element ? y : y === element ? x : from;
        if (!paths.has(other)) paths.set(other, [...path, other]);
      }
    }
    return paths.get(to)!;
  }

  /** Carries a true atom over to other elements, one equation at a time. */
  private substitute(start: Term, targets: readonly Term[]): void {
    const { logic } = this.tableau;
    let atom = start;
    targets.forEach((target, position) => {
      let x = this.skeletons.split(atom).elements[position];
      const P = logic.bind(x.type, (hole) => {
        let i = 0;
        return mapElements(logic.terms, atom, (element) => (i++ === position ? hole : element));
      });
      for (const y of this.path(x, target)) {
        const before = atom;
        atom = logic.terms.open(P, [y]);
        const items = [logic.not(logic.over(`same${x.type}`, [x, y])), logic.not(before), atom];
        this.tableau.clause(
          { items, axiom: `same${x.type}Substitutes`, values: { x, y, P } },
          { distance: 2, generation: Infinity },
          true,
        );
        x = y;
      }
    });
  }
}
