// The ground clauses of one search, and the atom that each variable of the SAT solver stands for.
import { Log } from '../../sat/log.js';
import { Solver, type Literal } from '../../sat/solver.js';
import { work } from '../../support/work.js';
import { explicit } from '../../terms/proof.js';
import { zip, type Term } from '../../terms/terms.js';
import { charge, type Budget } from './budgets.js';
import type { Lemma } from './deduction.js';
import { Elements } from './elements.js';
import { unsigned, type Form, type Forms } from './forms.js';
import type { Library } from './laws/library.js';
import { itemsOf, type Logic } from './logic.js';
import type { Memo } from './memo.js';
import type { Premises } from './premises.js';
import type { Problem } from './problem.js';
import type { Pattern, Rule, Rules } from './rules.js';
import { isElement } from './skeleton.js';
import { Tuples } from './tuples.js';

/** Where a formula stands in the search. The parts of a formula inherit its rank. */
export interface Rank {
  /** How far it is from the claim: 0 for its parts, more for those of hypotheses and lemmas. */
  distance: number;
  /** That of the youngest element put into a universal formula on the way here. Its witnesses are one younger. */
  generation: number;
}

/** A form at some elements. To the SAT solver a compound formula is an atom too. */
export class Atom implements Rank {
  readonly head: number;
  /** -1 until a clause has it. It may be another atom's, as for an equation the other way round. */
  literal: Literal = -1;
  /** For an atom over representatives: the literal of the candidate model that decides it, or -1. */
  entry: Literal = -1;
  /** A bit for each sign with which some clause asks for it. */
  wanted = 0;
  /** For a function at some arguments, and element 0: whether a join has looked for the image in vain. */
  isMissed = false;
  distance = Infinity;
  generation = Infinity;
  term: Term | undefined;
  /** For a quantifier: its truth in the candidate model. */
  memo: Memo<number> | undefined;

  constructor(
    readonly form: Form,
    readonly elements: readonly number[],
  ) {
    this.head = form.id;
  }
}

/** A rule with elements in its slots. */
export class Instance {
  readonly head: number;
  /** Nothing, until the SAT solver has it; and none, if it says nothing. */
  literals: readonly Literal[] | undefined;
  /** The part of the goal that it denies, or the witness that it names. */
  excuse: Term | Witness | undefined;

  constructor(
    readonly rule: Rule,
    readonly elements: readonly number[],
  ) {
    this.head = rule.id;
  }
}

export interface Witness {
  readonly slot: Term;
  /** The existential formula. */
  readonly literal: Literal;
}

/** What all searches for one problem share. */
export interface SolverContext {
  readonly library: Library;
  readonly rules: Rules;
  readonly premises: Premises;
  /** By form and elements. With one name for a witness, the proofs of many lemmas have the same terms and clauses. */
  readonly witnesses: Map<string, Term>;
}

export interface LemmaOptions {
  /** The lemma need hold only where this literal does; or, for `true`, where its own first literal does not. */
  readonly trigger?: Literal | true;
  /** It puts a better witness in the place of one, and so starts no new generation. */
  readonly replaces?: boolean;
  /** If that of its elements would be too young. */
  readonly generation?: number;
  /** What the law starts by supposing. */
  readonly premise?: Lemma;
}

/** A clause that must have a true literal, even if the candidate model meets it in some other way. */
export interface ActiveClause {
  readonly trigger: Literal;
  readonly instance: Instance;
}

/**
 * - Each clause of the SAT solver is learnt, or is the instance that `given` has under its number.
 * - A witness's slot is younger than those of its formula, so witnesses can be discharged from the youngest down.
 * - Clauses are only added: what the solver has learnt stays true.
 */
export class Grounding {
  readonly logic: Logic;
  readonly forms: Forms;
  readonly rules: Rules;
  readonly library: Library;
  readonly premises: Premises;
  readonly elements: Elements;
  readonly log = new Log();
  readonly solver = new Solver(0, 64, this.log);
  readonly given = new Map<number, Instance>();
  /** By variable. */
  readonly atoms: Atom[] = [];
  readonly witnesses: Witness[] = [];
  readonly activeClauses: ActiveClause[] = [];
  /** Compound literals that were true before any clause asked for them. */
  readonly late: Literal[] = [];
  /** These are decided before the other literals of their clauses. */
  readonly preferred = new Set<Literal>();
  /** Existential literals that get a witness even if an element serves. */
  readonly insisted = new Set<Literal>();
  /** Slots that are set aside for the witnesses of some atoms. */
  readonly names = new Map<Atom, Term>();
  private readonly allAtoms = new Tuples<Atom>();
  private readonly instances = new Tuples<Instance>();
  private readonly truth: Literal;

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
    private readonly context: SolverContext,
    /** The goal's free slots, which count as its first witnesses. */
    private readonly parameters: readonly Term[],
  ) {
    const logic = (this.logic = problem.logic);
    [this.rules, this.library, this.premises] = [context.rules, context.library, context.premises];
    this.forms = context.rules.forms;
    const elements = (this.elements = new Elements(logic));
    for (const slot of parameters.filter(isElement))
      elements.generations[elements.numberOf(slot)] = slot.type === 'Atom' ? 1 : 0;
    this.assume(
      { formula: logic.true, proof: explicit(undefined, logic.true) },
      { distance: 0, generation: 0 },
    );
    this.truth = this.literalOf(logic.true);
  }

  find(form: Form, elements: readonly number[]): Atom | undefined {
    return this.allAtoms.find(form.id, elements);
  }

  /** It keeps a copy of the elements. */
  atom(form: Form, elements: readonly number[]): Atom {
    return this.allAtoms.find(form.id, elements) ?? this.allAtoms.add(new Atom(form, elements.slice()));
  }

  atomAt({ form, args }: Pattern, elements: readonly number[]): Atom {
    const own = new Array<number>(args.length);
    for (let i = 0; i < args.length; i++) own[i] = this.elements.resolve(args[i], elements);
    return this.allAtoms.find(form.id, own) ?? this.allAtoms.add(new Atom(form, own));
  }

  instance(rule: Rule, elements: readonly number[]): Instance {
    return this.instances.find(rule.id, elements) ?? this.instances.add(new Instance(rule, elements.slice()));
  }

  /** The atom of a ground formula, which may be its negation. */
  atomOf(formula: Term): Atom {
    const { form, elements } = this.forms.split(unsigned(this.forms.read(formula).name.term));
    return this.atom(
      form,
      elements.map((element) => this.elements.numberOf(element)),
    );
  }

  literalOf(formula: Term): Literal {
    return this.literalFor(this.atomOf(formula)) ^ this.forms.read(formula).sign;
  }

  /** Only theories and the certificate need it. */
  termOf(atom: Atom): Term {
    return (atom.term ??= this.filled(atom.form.term, atom));
  }

  /** The formula that the literal says is true. */
  formulaOf(literal: Literal): Term {
    const term = this.termOf(this.atoms[literal >> 1]);
    return literal & 1 ? this.logic.not(term) : term;
  }

  /** The literal's atom, with its connective or quantifier on top. */
  coreOf(literal: Literal): Term {
    const atom = this.atoms[literal >> 1];
    return atom.form.isCompound
      ? this.filled(this.forms.read(atom.form.term).core.term, atom)
      : this.termOf(atom);
  }

  /** Gives the instance to the SAT solver, unless it has it. */
  add(instance: Instance, rank: Rank, asks = true): void {
    if (instance.literals) return;
    const { patterns, parent } = instance.rule;
    const literals: Literal[] = [];
    this.budget.steps -= charge.clause + charge.literal * patterns.length;
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i];
      if (pattern === undefined) continue;
      const literal = this.literalFor(this.atomAt(pattern, instance.elements)) ^ pattern.sign;
      if (literals.includes(literal ^ 1)) return void (instance.literals = []);
      if (!literals.includes(literal)) literals.push(literal);
      if (i !== parent) this.ask(literal, rank, asks);
    }
    instance.literals = literals;
    work.instances++;
    this.given.set(this.log.clauses.length, instance);
    this.solver.insert(literals);
  }

  assume(lemma: Lemma, rank: Rank, trigger?: Literal | true): void {
    if (trigger === true) trigger = this.literalOf(itemsOf(lemma.formula)[0]) ^ 1;
    this.owe(this.ground(this.rules.ofLemma(lemma)), rank, trigger ?? this.truth);
  }

  owe(instance: Instance, rank: Rank, trigger: Literal): void {
    this.add(instance, rank);
    if (instance.literals!.length > 1) this.activeClauses.push({ trigger, instance });
  }

  /** Supposes that a part of the goal is false. */
  deny(part: Term, distance: number): void {
    const instance = this.ground(this.rules.ofGoal(part));
    instance.excuse = part;
    this.add(instance, { distance, generation: 0 });
  }

  /** Adds an instance of a law, or of an axiom `true = F`, and returns it. */
  lemma(
    name: string,
    values: Readonly<Record<string, Term>>,
    distance: number,
    { trigger, replaces, generation, premise }: LemmaOptions = {},
  ): Term {
    const youngest = Math.max(0, ...Object.values(values).map((value) => this.elements.generationOf(value)));
    const rank = { distance, generation: generation ?? (replaces ? youngest - 1 : youngest) };
    const lemma = this.library.instance(name, values, premise);
    this.assume(lemma, rank, trigger);
    return lemma.formula;
  }

  /** Names a witness for an existential literal. */
  witness(literal: Literal): void {
    const { elements, context, logic } = this;
    const atom = this.atoms[literal >> 1];
    const key = `${atom.form.id} ${atom.elements.map((element) => elements.terms[element].id)}`;
    if (!context.witnesses.has(key)) context.witnesses.set(key, logic.terms.slot(atom.form.over!));
    const usual = this.names.get(atom) ?? context.witnesses.get(key)!;
    const slot = this.parameters.includes(usual) ? logic.terms.slot(usual.type) : usual;
    const rules = this.rules.of(atom.form, literal & 1).filter(({ role }) => role === 'exact');
    this.name({ slot, literal }, rules);
  }

  /** `rules` say what the witness is, in their last slot. */
  name(witness: Witness, rules: readonly Rule[]): void {
    const atom = this.atoms[witness.literal >> 1];
    const number = this.elements.numberOf(witness.slot);
    this.elements.generations[number] = atom.generation + 1;
    this.witnesses.push(witness);
    for (const rule of rules) {
      const instance = this.instance(rule, [...atom.elements, number]);
      instance.excuse = witness;
      this.add(instance, atom);
    }
  }

  /** What the witness was named for having, as a binder. */
  propertyOf({ literal }: Witness): Term {
    const [body] = this.coreOf(literal).args;
    return literal & 1 ? this.logic.terms.binder(body.bound, this.logic.not(body.args[0])) : body;
  }

  /** The rule at its own slots. */
  ground(rule: Rule): Instance {
    return this.instance(
      rule,
      rule.slots.map((slot) => this.elements.numberOf(slot)),
    );
  }

  private filled(term: Term, { form, elements }: Atom): Term {
    const images = elements.map((element) => this.elements.terms[element]);
    return this.logic.terms.substitute(term, zip(form.slots, images));
  }

  private ask(literal: Literal, { distance, generation }: Rank, asks: boolean): void {
    const atom = this.atoms[literal >> 1];
    if (distance < atom.distance) atom.distance = distance;
    if (generation < atom.generation) atom.generation = generation;
    const bit = 1 << (literal & 1);
    if (!asks || atom.wanted & bit) return;
    atom.wanted |= bit;
    if (atom.form.isCompound && this.solver.holds(literal)) this.late.push(literal);
  }

  literalFor(atom: Atom): Literal {
    if (atom.literal < 0) atom.literal = this.shared(atom) ?? 2 * this.atoms.push(atom) - 2;
    if (this.atoms.length > this.solver.variables) this.solver.fresh();
    return atom.literal;
  }

  /** What is in normal form for all elements may not be so for these. */
  private shared(atom: Atom): Literal | undefined {
    const { form, elements } = atom;
    if (form.kind === 'equation') {
      const [x, y] = elements;
      const swapped = x === y ? this.truth : (this.find(form, [y, x])?.literal ?? -1);
      return swapped < 0 ? undefined : swapped;
    }
    if (form.kind === 'order') {
      const [t, u] = elements;
      return t === u || t === this.elements.start ? this.truth : undefined;
    }
    const isOwn = form.kind !== 'comparison' || this.atomOf(this.termOf(atom)) === atom;
    return isOwn ? undefined : this.literalOf(this.termOf(atom));
  }
}
