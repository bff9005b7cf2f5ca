// Evaluates formulas in the candidate model, and finds the instances of a rule that it breaks. Nothing here is trusted.
import { mix, type Term } from '../../terms/terms.js';
import { most, type Budget } from './budgets.js';
import type { Candidate, Table } from './candidate.js';
import type { Form, Kind } from './forms.js';
import type { Atom, Grounding } from './grounding.js';
import { joinOf, type Join, type Step } from './joins.js';
import { oneEach } from './logic.js';
import { Memo, type Reference } from './memo.js';
import { LATER, START, type Argument, type Pattern, type Rule } from './rules.js';
import { isElement } from './skeleton.js';

/** True, false, or 0 if it rests on something that the model has yet to settle. */
export type Truth = number;

/** What a theory makes of its atoms, at the classes of their elements. */
export interface Meaning {
  truth(form: Form, classes: readonly number[]): Truth;
  /** The classes in the last place at which it is true. */
  ends?(form: Form, classes: readonly number[]): readonly number[];
}

/** A formula that can be asked about at any elements for its slots. */
export interface Query {
  readonly pattern: Pattern;
  /** Those that fill its other slots. */
  readonly others: readonly number[];
}

/** Hears of the elements at which a rule fails, surely or not. It ends the search by returning true. */
type Visit = (elements: readonly number[], truth: Truth) => boolean;

const hashOf = (references: readonly Reference[], seed: number): number => {
  let hash = seed;
  for (let i = 0; i < references.length; i++) hash = mix(hash, references[i].stamp);
  return hash;
};

/** By the number of the rule. */
const joinsOf = oneEach((): Join[] => []);
const noRows: readonly Atom[] = [];

export class Evaluator {
  readonly meanings: Partial<Record<Kind, Meaning>> = {};
  /** One question may cost only so much: past it, an instance is cheaper than the answer. */
  private fuel = 0;
  private visit: Visit | undefined;
  private references: Reference[] = [];
  private reader = 0;
  private readers = 0;
  private readonly joins: Join[];
  private readonly budget: Budget;
  private readonly isTotal = (form: Form): boolean =>
    this.grounding.rules.functions.multiplicityOf(form) === 'one';

  constructor(
    private readonly grounding: Grounding,
    private readonly candidate: Candidate,
  ) {
    this.budget = grounding.budget;
    this.joins = joinsOf(grounding);
  }

  /** Whether the ground formula surely has this value. */
  is(formula: Term, value: boolean): boolean {
    return this.isAt(this.query(formula), value);
  }

  query(formula: Term, slots: readonly Term[] = []): Query {
    const { rules, elements } = this.grounding;
    const others = formula.free.filter((slot) => isElement(slot) && !slots.includes(slot));
    return {
      pattern: rules.patternOf(formula, [...slots, ...others]),
      others: others.map((slot) => elements.numberOf(slot)),
    };
  }

  isAt({ pattern, others }: Query, value: boolean, ...elements: number[]): boolean {
    const classes = pattern.args.map(() => 0);
    const { fuel } = this;
    this.fuel = most.evaluation;
    const truth = this.truthAt(pattern, elements.concat(others), classes);
    this.fuel = fuel;
    return truth === (value ? 1 : -1);
  }

  /** The classes that surely are witnesses of an existential formula, at these elements. */
  witnessesOf(form: Form, elements: readonly number[]): number[] {
    const found: number[] = [];
    const { classes } = this.candidate;
    for (const rule of this.grounding.rules.of(form, form.strong)) {
      if (rule.role === 'shortcut') continue;
      this.failures(rule, elements, (all, truth) => {
        const witness = classes[all[elements.length]];
        if (truth < 0 && !found.includes(witness)) found.push(witness);
        return false;
      });
    }
    return found;
  }

  /** Visits the instances that are not true, of a rule whose form has these elements. */
  failures(rule: Rule, elements: readonly number[], visit: Visit): void {
    const { fuel } = this;
    this.fuel = most.join;
    this.search(rule, elements, visit);
    this.fuel = fuel;
  }

  /** The classes at a pattern's places, if each has one. */
  classesAt({ args }: Pattern, elements: readonly number[], classes: number[]): boolean {
    for (let i = 0; i < args.length; i++)
      if ((classes[i] = this.classAt(args[i], elements)) < 0) return false;
    return true;
  }

  /** Whether nothing that the answer rested on has changed. `elements` are those that the question has. */
  stands(memo: Memo<unknown>, elements: readonly number[]): boolean {
    const { clock } = this.candidate;
    if (memo.clock !== clock) {
      if (memo.answer === undefined || memo.hash !== hashOf(memo.references, this.seedOf(elements)))
        return false;
      memo.clock = clock;
    }
    if (this.reader > 0) for (let i = 0; i < memo.references.length; i++) this.note(memo.references[i]);
    return true;
  }

  /** Asks again, unless the last answer stands. */
  recall<A>(memo: Memo<A>, elements: readonly number[], ask: () => A): A {
    return this.stands(memo, elements) ? memo.answer! : this.renew(memo, elements, ask);
  }

  /** For an answer that does not stand. */
  renew<A>(memo: Memo<A>, elements: readonly number[], ask: () => A): A {
    const { references, reader } = this;
    this.references = memo.references = [];
    this.reader = ++this.readers;
    memo.answer = ask();
    memo.hash = hashOf(memo.references, this.seedOf(elements));
    memo.clock = this.candidate.clock;
    this.references = references;
    this.reader = reader;
    this.stands(memo, elements);
    return memo.answer;
  }

  /** Says that the answer under way rests on it. */
  note<R extends Reference>(reference: R): R {
    if (reference.reader !== this.reader && this.reader > 0) this.references.push(reference);
    reference.reader = this.reader;
    return reference;
  }

  private seedOf(elements: readonly number[]): number {
    const { classes } = this.candidate;
    let seed = 0;
    for (let i = 0; i < elements.length; i++) seed = mix(seed, classes[elements[i]]);
    return seed;
  }

  /** -1 for a state that the model lacks. */
  private classAt(argument: Argument, elements: readonly number[]): number {
    const { candidate } = this;
    if (argument < START) return candidate.classes[elements[argument]];
    if (argument === START) return candidate.classes[this.grounding.elements.start];
    return this.note(candidate.domain('Time')).successors.get(this.classAt(argument - LATER, elements)) ?? -1;
  }

  private truthAt(pattern: Pattern, elements: readonly number[], classes: number[]): Truth {
    if (!this.classesAt(pattern, elements, classes)) return 0;
    const truth = this.truth(pattern.form, classes);
    return pattern.sign ? 0 - truth : truth;
  }

  private truth(form: Form, classes: readonly number[]): Truth {
    const { kind } = form;
    this.budget.steps--;
    if (kind === 'equation') return classes[0] === classes[1] ? 1 : -1;
    if (kind === 'true') return 1;
    if (kind === 'path' || kind === 'order') return this.meanings[kind]?.truth(form, classes) ?? 0;
    this.note(this.candidate.table(form));
    const atom = this.grounding.find(form, classes);
    if (atom !== undefined && atom.entry >= 0) return atom.entry & 1 ? -1 : 1;
    // A relation can be as small as the model allows. A comparison has no such default.
    if (kind === 'plain') return -1;
    if (kind === 'comparison' || this.fuel-- < 0) return 0;
    return kind === 'junction'
      ? this.byRules(form, classes)
      : this.remembered(atom ?? this.grounding.atom(form, classes));
  }

  private remembered(atom: Atom): Truth {
    const memo = (atom.memo ??= new Memo());
    return this.stands(memo, atom.elements) ? memo.answer! : this.evaluated(memo, atom);
  }

  private evaluated(memo: Memo<Truth>, atom: Atom): Truth {
    const { fuel } = this;
    this.fuel = most.evaluation;
    const truth = this.renew(memo, atom.elements, () => this.byRules(atom.form, atom.elements));
    this.fuel = fuel;
    return truth;
  }

  private byRules(form: Form, classes: readonly number[]): Truth {
    const rules = this.grounding.rules.of(form, form.strong);
    // The model has only some of the relations.
    let truth = form.over?.startsWith('Value') ? 0 : 1;
    for (let i = 0; i < rules.length && truth >= 0; i++)
      if (rules[i].role !== 'shortcut') truth = Math.min(truth, this.search(rules[i], classes, undefined));
    return form.strong ? 0 - truth : truth;
  }

  /** The truth of all its instances. */
  private search(rule: Rule, given: readonly number[], visit: Visit | undefined): Truth {
    const join = (this.joins[rule.id] ??= joinOf(rule, given.length, this.isTotal));
    const { needed, elements } = join;
    this.budget.steps--;
    for (let i = 0; i < needed.length; i++) {
      const table = this.candidate.table(needed[i]);
      if (table.rows.length === 0) return (this.note(table), 1);
    }
    for (let i = 0; i < given.length; i++) elements[i] = given[i];
    const outer = this.visit;
    this.visit = visit;
    const truth = this.match(rule, join, 0, -1);
    this.visit = outer;
    return truth;
  }

  /** From one step on. `sofar` is the truth of the literals before it. It returns -1 only to end the search. */
  private match(rule: Rule, join: Join, from: number, sofar: Truth): Truth {
    const { steps, elements } = join;
    let at = from;
    for (; at < steps.length && steps[at].kind === 'test'; at++) {
      const truth = this.truthAt(steps[at].pattern, elements, steps[at].classes);
      if (truth > 0) return 1;
      if (truth === 0) sofar = 0;
    }
    if (at === steps.length) return this.visit ? (this.visit(elements, sofar) ? -1 : 0) : sofar;
    const step = steps[at];
    if (step.kind === 'rows') return this.matchRows(rule, join, at, sofar);
    const values = this.valuesFor(rule, step, elements);
    let truth = values ? 1 : 0;
    for (let i = 0; values && i < values.length && truth >= 0; i++) {
      if (this.fuel-- < 0) return 0;
      elements[step.variable] = values[i];
      truth = Math.min(truth, this.match(rule, join, at + 1, sofar));
    }
    return truth;
  }

  private valuesFor(rule: Rule, step: Step, elements: number[]): readonly number[] | undefined {
    const { kind, pattern, variable, classes } = step;
    if (kind === 'domain') return this.note(this.candidate.domain(rule.slots[variable].type)).members;
    if (kind === 'same') {
      const other = pattern.args[pattern.args[0] === variable ? 1 : 0];
      const element = other < START ? elements[other] : this.classAt(other, elements);
      return element < 0 ? undefined : [element];
    }
    elements[variable] = 0;
    return this.classesAt(pattern, elements, classes)
      ? this.meanings.path!.ends!(pattern.form, classes)
      : undefined;
  }

  private matchRows(rule: Rule, join: Join, at: number, sofar: Truth): Truth {
    const { candidate } = this;
    const { classes } = candidate;
    const { elements } = join;
    const step = join.steps[at];
    const { pattern, binds, indexed } = step;
    const { args } = pattern;
    const table = this.note(candidate.table(pattern.form));
    const rows =
      indexed < 0 || table.rows.length <= most.unindexed
        ? table.rows
        : this.rowsAt(table, indexed, this.classAt(args[indexed], elements));
    this.budget.steps -= rows.length >> 1;
    let truth = 1;
    let isMissing = step.applies;
    next: for (let r = 0; r < rows.length && truth >= 0; r++) {
      const row = rows[r];
      for (let i = 0; i < args.length; i++) {
        if (binds[i]) elements[args[i]] = row.elements[i];
        else if (classes[row.elements[i]] !== this.classAt(args[i], elements)) continue next;
      }
      isMissing = false;
      if (candidate.isRepeated(row.literal)) continue;
      if (this.fuel-- < 0) return 0;
      truth = Math.min(truth, this.match(rule, join, at + 1, sofar));
    }
    if (isMissing) this.missed(step, elements);
    return truth;
  }

  /** The atom that stands for a function's image at the pattern's other places. */
  imageAt(pattern: Pattern, elements: number[], classes: number[]): Atom | undefined {
    elements[pattern.args.at(-1)!] = 0;
    return this.classesAt(pattern, elements, classes)
      ? this.grounding.atom(pattern.form, classes)
      : undefined;
  }

  private missed({ pattern, classes }: Step, elements: number[]): void {
    const image = this.imageAt(pattern, elements, classes);
    if (image) image.isMissed = true;
  }

  private rowsAt(table: Table, place: number, key: number): readonly Atom[] {
    if (table.indexed !== table.stamp) [table.indices, table.indexed] = [[], table.stamp];
    let index = table.indices[place];
    if (index === undefined) {
      index = table.indices[place] = new Map();
      this.budget.steps -= table.rows.length;
      for (const row of table.rows) {
        const own = this.candidate.classes[row.elements[place]];
        if (index.get(own)?.push(row) === undefined) index.set(own, [row]);
      }
    }
    return index.get(key) ?? noRows;
  }
}
