// The model that an open branch suggests: its elements up to its equations, with every other atom false.
import { mix, type Term } from '../../../terms/terms.js';
import { distance } from '../budgets.js';
import { Skeletons, stepOf, withHole } from './skeleton.js';
import type { Literal } from './solver.js';
import { isCompound, isQuantifier, type Tableau } from './tableau.js';

export const isEquation = ({ op: { name } }: Term): boolean => name === 'sameAtom' || name === 'sameTime';

/** The atoms of one skeleton by their elements' classes, a level for each. A leaf counts only in its `round`. */
export interface Trie {
  readonly next: (Trie | undefined)[];
  literal: Literal;
  round: number;
}

const newTrie = (): Trie => ({ next: [], literal: -1, round: -1 });

/** A part of the model that evaluation reads. While its hash stays the same, so do the answers. */
export interface Reference {
  hash: number;
  /** The last evaluation that read it. */
  reader: number;
}

export interface Table extends Reference {
  readonly trie: Trie;
  /** The elements of its true atoms, no two alike in their classes. */
  readonly tuples: (readonly number[])[];
}

export interface Domain extends Reference {
  /** The representatives of the elements that the branch mentions. */
  readonly members: number[];
}

/** What `build` needs of an atom, worked out once. */
interface Reading {
  readonly kind: 'quantifier' | 'connective' | 'equation' | 'comparison' | 'path' | 'plain';
  readonly elements: readonly number[];
  readonly table: Table | undefined;
}

export class Candidate {
  readonly skeletons: Skeletons;
  readonly elements: Term[] = [];
  /** The number of each element's representative, which is the oldest of its class. */
  readonly classes: number[] = [];
  /** The true literals of the branch, by kind. */
  quantified: Literal[] = [];
  plain: Literal[] = [];
  /** Those of the plain ones that speak of a closure. */
  paths: Literal[] = [];
  /** The class of `next t`, by the class of t. */
  successors = new Map<number, number>();
  /** The place in time of each class of states. */
  readonly positions: number[] = [];
  /** Counts the calls of `build`. */
  round = 0;
  /** Stands for `successors` and `positions`. */
  readonly time: Reference = { hash: 0, reader: -1 };
  private readonly domains = new Map<string, Domain>();
  private readonly tables = new Map<number, Table>();
  private readonly numbers = new Map<Term, number>();
  private readonly readings: Reading[] = [];
  /** The last round in which the branch mentioned each element. */
  private readonly mentioned: number[] = [];
  private equations: (readonly number[])[] = [];

  /** With `fromStart`, the first state is on every branch. */
  constructor(
    readonly tableau: Tableau,
    readonly fromStart: boolean,
  ) {
    this.skeletons = new Skeletons(tableau.logic.terms);
    if (fromStart) this.numberOf(tableau.logic.op('start'));
  }

  numberOf(element: Term): number {
    let number = this.numbers.get(element);
    if (number === undefined) {
      if (element.op.name === 'next') this.numberOf(element.args[0]);
      this.numbers.set(element, (number = this.elements.push(element) - 1));
      this.classes.push(number);
      this.mentioned.push(0);
      this.positions.push(0);
    }
    return number;
  }

  classOf(element: Term): number {
    return this.classes[this.numberOf(element)];
  }

  /** An element is as old as the oldest that it equals. */
  generationOf({ free }: Term): number {
    let latest = 0;
    for (let i = 0; i < free.length; i++) {
      const number = this.numbers.get(free[i]);
      const oldest = number === undefined ? free[i] : this.elements[this.classes[number]];
      latest = Math.max(latest, this.tableau.generationOf(oldest));
    }
    return latest;
  }

  mentions(number: number): boolean {
    return this.mentioned[number] === this.round;
  }

  /** Each round refills the same one. */
  domain(type: string): Domain {
    let domain = this.domains.get(type);
    if (domain === undefined) this.domains.set(type, (domain = { members: [], hash: 0, reader: -1 }));
    return domain;
  }

  table(skeleton: number): Table {
    let table = this.tables.get(skeleton);
    if (table === undefined)
      this.tables.set(skeleton, (table = { trie: newTrie(), tuples: [], hash: 0, reader: -1 }));
    return table;
  }

  /** Reads the branch. Returns false if it breaks the laws of equality, after adding the clauses that say so. */
  build(): boolean {
    const { solver, budget, problem } = this.tableau;
    const { mentioned, classes, elements } = this;
    const round = ++this.round;
    const { branch } = solver;
    this.quantified = [];
    this.plain = [];
    this.paths = [];
    this.equations = [];
    budget.steps -= branch.length;
    for (let b = 0; b < branch.length; b++) {
      const literal = branch[b];
      const { kind, elements: numbers } = this.readingOf(literal);
      if (kind === 'connective') continue;
      (kind === 'quantifier' ? this.quantified : this.plain).push(literal);
      if (kind === 'path') this.paths.push(literal);
      if (kind === 'equation' && (literal & 1) === 0) this.equations.push(numbers);
      for (let i = 0; i < numbers.length; i++) mentioned[numbers[i]] = round;
    }
    this.unite();
    for (const domain of this.domains.values()) domain.members.length = domain.hash = 0;
    for (const table of this.tables.values()) table.tuples.length = table.hash = 0;
    if (problem.temporal && !this.followTime()) return false;
    for (let i = 0; i < elements.length; i++) {
      if (mentioned[i] !== round || classes[i] !== i) continue;
      const domain = this.domain(elements[i].type);
      domain.members.push(i);
      domain.hash = mix(domain.hash, i);
    }
    return this.tabulate();
  }

  private readingOf(literal: Literal): Reading {
    const { readings } = this;
    while (readings.length <= literal >> 1) readings.push(undefined!);
    return (readings[literal >> 1] ??= this.read(this.tableau.atoms[literal >> 1].formula));
  }

  private read(formula: Term): Reading {
    if (isQuantifier(formula)) {
      // An atom of which only quantified formulas speak is there too.
      const atoms = formula.free.filter(({ type }) => type === 'Atom');
      return { kind: 'quantifier', elements: atoms.map((atom) => this.numberOf(atom)), table: undefined };
    }
    if (isCompound(formula)) return { kind: 'connective', elements: [], table: undefined };
    const { skeleton, elements } = this.skeletons.split(formula);
    return {
      kind: isEquation(formula)
        ? 'equation'
        : formula.op.name === 'lessEqual'
          ? 'comparison'
          : stepOf(formula)
            ? 'path'
            : 'plain',
      elements: elements.map((element) => this.numberOf(element)),
      table: this.table(skeleton),
    };
  }

  /** A state is there if its successor is. Returns false if one has two successors, after saying that they are equal. */
  private followTime(): boolean {
    const { elements, mentioned, round, classes } = this;
    const following = new Map<number, number>();
    if (this.fromStart) mentioned[0] = round;
    this.time.hash = 0;
    this.successors = new Map();
    for (let i = elements.length - 1; i > 0; i--) {
      if (mentioned[i] !== round || elements[i].op.name !== 'next') continue;
      const earlier = this.numberOf(elements[i].args[0]);
      mentioned[earlier] = round;
      const other = following.get(classes[earlier]) ?? i;
      if (classes[other] !== classes[i]) {
        const [t, { logic }] = [elements[other], this.tableau];
        const follows = (state: Term): Term => logic.over('sameTime', [t, logic.op('next', state)]);
        this.carry(logic.bind('Time', follows), t.args[0], earlier);
        return false;
      }
      following.set(classes[earlier], i);
      this.successors.set(classes[earlier], classes[i]);
      this.time.hash = mix(mix(this.time.hash, classes[earlier]), classes[i]);
    }
    return true;
  }

  private unite(): void {
    const { classes } = this;
    const find = (i: number): number => (classes[i] === i ? i : find(classes[i]));
    for (let i = 0; i < classes.length; i++) classes[i] = i;
    for (const sides of this.equations) {
      const a = find(sides[0]);
      const b = find(sides[1]);
      classes[Math.max(a, b)] = Math.min(a, b);
    }
    for (let i = 0; i < classes.length; i++) classes[i] = classes[classes[i]];
  }

  private tabulate(): boolean {
    const { atoms, logic } = this.tableau;
    const { classes, round, plain } = this;
    for (let p = 0; p < plain.length; p++) {
      const literal = plain[p];
      const { kind, elements, table } = this.readings[literal >> 1];
      if (kind === 'equation') {
        if ((literal & 1) === 0 || classes[elements[0]] !== classes[elements[1]]) continue;
        const x = this.elements[elements[0]];
        this.substitute(logic.over(`same${x.type}`, [x, x]), elements);
        return false;
      }
      let { trie } = table!;
      let hash = 1 + (literal & 1);
      for (let i = 0; i < elements.length; i++) {
        const number = classes[elements[i]];
        trie = trie.next[number] ??= newTrie();
        hash = mix(hash, number);
      }
      if (trie.round !== round) {
        trie.literal = literal;
        trie.round = round;
        if ((literal & 1) === 0) table!.tuples.push(elements);
        if ((literal & 1) === 0 || kind === 'comparison') table!.hash = (table!.hash + mix(hash, 0)) | 0;
      }
      if ((trie.literal & 1) === (literal & 1)) continue;
      const [affirmed, denied] = literal & 1 ? [trie.literal, literal] : [literal, trie.literal];
      this.substitute(atoms[affirmed >> 1].formula, this.readings[denied >> 1].elements);
      return false;
    }
    return true;
  }

  /** The elements on a shortest way from one to the other along the branch's equations, without the first. */
  private path(from: number, to: number): Term[] {
    const paths = new Map<number, Term[]>([[from, []]]);
    for (const [element, path] of paths) {
      for (const [x, y] of this.equations) {
        const other = x === element ? y : y === element ? x : from;
        if (!paths.has(other)) paths.set(other, [...path, this.elements[other]]);
      }
    }
    return paths.get(to)!;
  }

  /** Carries a true atom over to other elements, one equation at a time. */
  private substitute(start: Term, targets: readonly number[]): void {
    const { logic } = this.tableau;
    let atom = start;
    targets.forEach((target, position) => {
      const x = this.skeletons.split(atom).elements[position];
      if (x === this.elements[target]) return;
      const P = logic.bind(x.type, (hole) => withHole(logic.terms, atom, position, hole));
      atom = this.carry(P, x, target);
    });
  }

  /** From P at one element to P at an equal one, which it returns. */
  private carry(P: Term, x: Term, target: number): Term {
    const { logic } = this.tableau;
    for (const y of this.path(this.numberOf(x), target)) {
      const [before, after] = [x, y].map((element) => logic.terms.open(P, [element]));
      const items = [logic.not(logic.over(`same${x.type}`, [x, y])), logic.not(before), after];
      const origin = { items, axiom: `same${x.type}Substitutes`, values: { x, y, P } };
      this.tableau.clause(origin, { distance: distance.equality, generation: Infinity }, true);
      x = y;
    }
    return logic.terms.open(P, [x]);
  }
}
