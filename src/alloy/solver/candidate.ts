// The model that the SAT solver's trail suggests: its elements up to its equations, with every other atom false.
// It follows the trail, forwards and back, and so is the congruence closure too.
import type { Literal } from '../../sat/solver.js';
import type { Term } from '../../terms/terms.js';
import { distance } from './budgets.js';
import type { Form, Kind } from './forms.js';
import type { Atom, Grounding } from './grounding.js';
import { Reference } from './memo.js';
import { looksAhead } from './relevance.js';

/** What the model has of one form. */
export class Table extends Reference {
  /** The true atoms, of which those that are not `isRepeated` differ in their classes. */
  readonly rows: Atom[] = [];
  /** For each place, the rows by their class there; as of the stamp `indexed`. */
  indices: Map<number, Atom[]>[] = [];
  indexed = -1;
}

class Domain extends Reference {
  /** In the order in which the model came to mention them. */
  readonly mentioned: number[] = [];
  /** As of the stamp `listed`: the classes of those, and the class of the next state for each class of states. */
  members: number[] = [];
  successors = new Map<number, number>();
  listed = -1;
}

/** What can be undone. Each has a subject and a number beside it in `changes`. */
const enum Change {
  entry,
  stamp,
  repeated,
  mention,
  class,
}

const equality = { distance: distance.equality, generation: Infinity };

export class Candidate {
  /** The literals of the model: all that are true, but for compound ones that no clause asks for. */
  readonly literals: Literal[] = [];
  readonly compounds: Literal[] = [];
  readonly classes: number[];
  /** Counts the changes. */
  clock = 0;
  private readonly equations: Atom[] = [];
  private readonly tables: (Table | undefined)[] = [];
  private readonly domains = new Map<string, Domain>();
  /** By element: the literals that have it, and whether it is in its domain. */
  private readonly uses: Literal[][] = [];
  private readonly mentioned: boolean[] = [];
  /** By variable: 0 if it is not in the model, 2 if a congruent atom was there before it, and else 1. */
  private readonly standing: number[] = [];
  private readonly changes: unknown[] = [];
  /** For each of `literals`: how much of the trail it needs, and how many changes came before it. */
  private readonly marks: number[] = [];
  private followed = 0;
  private lateFollowed = 0;
  private clash: readonly [entry: Literal, literal: Literal] | undefined;

  /** With `fromStart`, the first state is always there. */
  constructor(
    private readonly grounding: Grounding,
    fromStart: boolean,
  ) {
    this.classes = grounding.elements.classes;
    if (fromStart) this.mention(grounding.elements.start);
  }

  has(literal: Literal): boolean {
    return this.standing[literal >> 1] > 0 && this.grounding.solver.holds(literal);
  }

  isRepeated(literal: Literal): boolean {
    return this.standing[literal >> 1] === 2;
  }

  ofKind(kind: Kind): Literal[] {
    const { atoms, budget } = this.grounding;
    const literals = kind === 'quantifier' ? this.compounds : this.literals;
    budget.steps -= literals.length >> 2;
    return literals.filter((literal) => atoms[literal >> 1].form.kind === kind);
  }

  classOf(element: Term): number {
    return this.classes[this.grounding.elements.numberOf(element)];
  }

  mentions(element: number): boolean {
    return this.mentioned[element] === true;
  }

  table({ id }: Form): Table {
    const { tables } = this;
    while (tables.length <= id) tables.push(undefined);
    return (tables[id] ??= new Table());
  }

  domain(type: string): Domain {
    const domain = this.domainFor(type);
    if (domain.listed === domain.stamp) return domain;
    const { classes } = this;
    const { earlier } = this.grounding.elements;
    domain.listed = domain.stamp;
    domain.members = domain.mentioned.filter((element) => classes[element] === element).sort((a, b) => a - b);
    domain.successors = new Map();
    for (const state of domain.mentioned)
      if (earlier[state] >= 0) domain.successors.set(classes[earlier[state]], classes[state]);
    return domain;
  }

  /** Catches up with the trail. Returns false if that breaks the laws of equality, after adding clauses that say so. */
  follow(): boolean {
    const { marks, grounding } = this;
    const { late, budget, solver } = grounding;
    const { state } = solver;
    if (state.undisturbed < this.followed) {
      this.followed = state.undisturbed;
      while (marks.length > 0 && marks[marks.length - 2] > this.followed) this.undo();
      let kept = 0;
      for (const literal of late) if (solver.holds(literal)) late[kept++] = literal;
      late.length = kept;
      this.lateFollowed = 0;
    }
    budget.steps -= 2 * (state.assigned - this.followed);
    while (!this.clash && this.followed < state.assigned) this.enter(state.trail[this.followed++]);
    while (!this.clash && this.lateFollowed < late.length) this.enter(late[this.lateFollowed++]);
    state.undisturbed = state.assigned;
    if (!this.clash) return true;
    const [entry, literal] = this.clash;
    this.clash = undefined;
    this.explain(entry, literal);
    return false;
  }

  /** If the model makes this open literal false only by congruence, adds the clauses that make it so. */
  justify(literal: Literal): void {
    if (this.equations.length === 0) return;
    const atom = this.grounding.atoms[literal >> 1];
    if (atom.form.kind === 'equation' && this.classes[atom.elements[0]] === this.classes[atom.elements[1]]) {
      if (literal & 1) this.explain(-1, literal);
      return;
    }
    const { entry } = this.keyOf(atom);
    if (entry >= 0 && (entry ^ literal) & 1) this.explain(entry, literal);
  }

  private domainFor(type: string): Domain {
    let domain = this.domains.get(type);
    if (domain === undefined) this.domains.set(type, (domain = new Domain()));
    return domain;
  }

  private touch(reference: Reference): void {
    this.changes.push(Change.stamp, reference, reference.stamp);
    reference.stamp = ++this.clock;
  }

  private mention(element: number): void {
    const { mentioned, uses } = this;
    if (element < mentioned.length && mentioned[element]) return;
    const { terms, earlier } = this.grounding.elements;
    while (mentioned.length <= element) uses[mentioned.push(false) - 1] = [];
    if (earlier[element] >= 0) this.mention(earlier[element]);
    const domain = this.domainFor(terms[element].type);
    mentioned[element] = true;
    domain.mentioned.push(element);
    this.changes.push(Change.mention, domain, element);
    this.touch(domain);
  }

  private enter(literal: Literal): void {
    const { standing, grounding } = this;
    const atom = grounding.atoms[literal >> 1];
    const { form, elements } = atom;
    while (standing.length <= literal >> 1) standing.push(0);
    if (standing[literal >> 1] > 0 || (form.isCompound && !(atom.wanted & (1 << (literal & 1))))) return;
    if (!grounding.solver.holds(literal)) return;
    this.marks.push(this.followed, this.changes.length);
    this.literals.push(literal);
    standing[literal >> 1] = 1;
    for (let i = 0; i < elements.length; i++) {
      this.mention(elements[i]);
      this.uses[elements[i]].push(literal);
    }
    if (form.kind === 'equation' && (literal & 1) === 0) return this.merge(atom);
    if (form.isCompound) {
      this.compounds.push(literal);
      if (looksAhead(form.term))
        for (const argument of grounding.rules.statesIn(form))
          this.mention(grounding.elements.resolve(argument, elements));
    } else if ((literal & 1) === 0) this.table(form).rows.push(atom);
    this.index(literal);
  }

  /** The congruent atom over representatives. */
  private keyOf(atom: Atom): Atom {
    const { classes } = this;
    const { form, elements } = atom;
    const isEquation = form.kind === 'equation';
    let i = 0;
    while (i < elements.length && classes[elements[i]] === elements[i]) i++;
    if (i === elements.length && !(isEquation && elements[0] > elements[1])) return atom;
    const key = elements.map((element) => classes[element]);
    return this.grounding.atom(form, isEquation && key[0] > key[1] ? key.reverse() : key);
  }

  private index(literal: Literal): void {
    const atom = this.grounding.atoms[literal >> 1];
    const { form, elements } = atom;
    if (form.kind === 'equation' && this.classes[elements[0]] === this.classes[elements[1]])
      return void (this.clash ??= [-1, literal]);
    const key = this.keyOf(atom);
    if (key.entry === literal) return;
    if ((literal & 1) === 0 || (form.kind !== 'plain' && form.kind !== 'path' && form.kind !== 'equation'))
      this.touch(this.table(form));
    if (key.entry < 0) {
      key.entry = literal;
      this.changes.push(Change.entry, key, 0);
    } else if ((key.entry ^ literal) & 1) this.clash ??= [key.entry, literal];
    else {
      this.standing[literal >> 1] = 2;
      this.changes.push(Change.repeated, undefined, literal >> 1);
    }
  }

  private merge(equation: Atom): void {
    const { classes, uses, standing, grounding } = this;
    const [a, b] = equation.elements.map((element) => classes[element]);
    this.equations.push(equation);
    if (a === b) return;
    const domain = this.domainFor(grounding.elements.terms[a].type);
    const [older, younger] = a < b ? [a, b] : [b, a];
    const moved = domain.mentioned.filter((element) => classes[element] === younger);
    for (const element of moved) {
      this.changes.push(Change.class, element, younger);
      classes[element] = older;
    }
    this.touch(domain);
    for (const element of moved) {
      grounding.budget.steps -= 2 * uses[element].length;
      for (const literal of uses[element]) {
        const isEquation = (literal & 1) === 0 && grounding.atoms[literal >> 1].form.kind === 'equation';
        if (standing[literal >> 1] === 1 && !isEquation) this.index(literal);
      }
    }
  }

  private undo(): void {
    const { changes, marks } = this;
    const literal = this.literals.pop()!;
    for (const start = marks.pop()!; changes.length > start;) {
      const [number, subject, change] = [changes.pop() as number, changes.pop(), changes.pop()];
      if (change === Change.entry) (subject as Atom).entry = -1;
      else if (change === Change.stamp) (subject as Reference).stamp = number;
      else if (change === Change.repeated) this.standing[number] = 1;
      else if (change === Change.class) this.classes[subject as number] = number;
      else this.mentioned[(subject as Domain).mentioned.pop()!] = false;
    }
    marks.pop();
    this.clock++;
    const { form, elements } = this.grounding.atoms[literal >> 1];
    this.standing[literal >> 1] = 0;
    for (let i = 0; i < elements.length; i++) this.uses[elements[i]].pop();
    if (form.isCompound) this.compounds.pop();
    else if ((literal & 1) === 0) (form.kind === 'equation' ? this.equations : this.table(form).rows).pop();
  }

  /** Carries the true one of two congruent atoms over to the other. With no entry, the literal denies an equation. */
  private explain(entry: Literal, literal: Literal): void {
    const { atoms } = this.grounding;
    const { form, elements } = atoms[literal >> 1];
    if (entry < 0) {
      const [x, y] = elements;
      const [first] = this.way(x, y);
      return this.carry(form, [x, first], [x, y]);
    }
    let others = atoms[entry >> 1].elements;
    if (form.kind === 'equation' && this.classes[others[0]] !== this.classes[elements[0]])
      others = others.toReversed();
    if (literal & 1) this.carry(form, others, elements);
    else this.carry(form, elements, others);
  }

  private carry(form: Form, from: readonly number[], to: readonly number[]): void {
    const { grounding } = this;
    const elements = from.slice();
    for (let place = 0; place < to.length; place++) {
      for (const next of this.way(elements[place], to[place])) {
        const instance = grounding.instance(grounding.rules.ofCongruence(form, place), [...elements, next]);
        grounding.add(instance, equality, false);
        elements[place] = next;
      }
    }
  }

  /** The elements on a shortest way from one to the other along the model's equations, without the first. */
  private way(from: number, to: number): number[] {
    if (from === to) return [];
    const nearer = new Map([[to, to]]);
    for (const element of nearer.keys()) {
      if (nearer.has(from)) break;
      for (const { elements } of this.equations) {
        const other = elements[0] === element ? elements[1] : elements[1] === element ? elements[0] : to;
        if (!nearer.has(other)) nearer.set(other, element);
      }
    }
    const way: number[] = [];
    for (let element = from; element !== to;) way.push((element = nearer.get(element)!));
    return way;
  }
}
