// Grounds formulas at the scope's atoms. Each clause is an instance of a rule, as in a search, so the certificate is the same.
import type { Literal } from '../../../sat/solver.js';
import { zip, type Term } from '../../../terms/terms.js';
import { Budget, most } from '../budgets.js';
import type { Lemma } from '../deduction.js';
import { isMembership } from '../forms.js';
import { Grounding, type Atom, type SolverContext } from '../grounding.js';
import type { Problem } from '../problem.js';
import type { Pattern, Rule } from '../rules.js';
import { Columns } from './columns.js';
import { anyRank, Covers } from './covers.js';
import { planOf, type Variable } from './plans.js';
import { Ranges } from './ranges.js';
import { Schemas } from './schemas.js';
import type { Pool, Universe } from './universe.js';

/** The grounding has run out of steps, or has a contradiction and need not go on. */
export class Ended extends Error {}

/** It gives some atoms a meaning. */
export interface Meaning {
  /** Adds what follows from the literal, and says whether that is all. */
  ground(literal: Literal, atom: Atom): boolean;
}

/** A lemma about a form. For each of its slots: the complement of a place in the form, an element, or none for a variable. */
type General = { readonly rule: Rule; readonly sources: readonly (number | undefined)[] };

const isValue = ({ type }: Term): boolean => type.startsWith('Value');

export class Grounder {
  readonly grounding: Grounding;
  readonly schemas: Schemas;
  readonly columns: Columns;
  readonly covers: Covers;
  readonly meanings: Meaning[] = [];
  /** The one variable that a lemma about a form may have. */
  readonly variable: Term;
  private readonly ranges: Ranges;
  private readonly grounded = new Set<Literal>();
  private readonly plans = new Map<string, readonly Variable[] | undefined>();
  private readonly generals = new Map<string, readonly General[]>();
  private readonly parameters = new Map<string, Term>();
  private readonly queue: (() => void)[] = [];

  constructor(
    readonly problem: Problem,
    readonly universe: Universe,
    context: SolverContext,
    steps: number,
    /** Names the pool if it has no names yet. */
    readonly namesOf: (pool: Pool) => readonly Term[],
  ) {
    this.grounding = new Grounding(problem, new Budget(steps), context, []);
    this.schemas = new Schemas(problem);
    this.columns = new Columns(problem, universe, this.schemas);
    this.ranges = new Ranges(new Grounding(problem, new Budget(0), context, []), this.columns);
    this.covers = new Covers(problem, context, this.ranges, namesOf);
    this.variable = problem.logic.terms.slot('Atom');
  }

  /** 1 if it is known to be true, -1 if false, else 0. */
  valueOf(literal: Literal): number {
    return this.grounding.solver.state.values[literal];
  }

  /** The same, once a membership has been grounded both ways. */
  truthOf(formula: Term): number {
    return this.evaluate(this.grounding.literalOf(formula));
  }

  /** Adds the clause, and leaves its literals unexplained. */
  state(lemma: Lemma): void {
    const { grounding } = this;
    grounding.add(grounding.ground(grounding.rules.ofLemma(lemma)), anyRank);
    grounding.solver.settle();
  }

  assume(lemma: Lemma): void {
    const { grounding } = this;
    const { rule, elements } = grounding.ground(grounding.rules.ofLemma(lemma));
    this.give(rule, elements);
  }

  /** Lemmas about the atom, which are made once for its form. `make` gets it with slots for its atoms. */
  explain(atom: Atom, name: string, make: (formula: Term) => readonly Lemma[], isTimeless = true): void {
    const { grounding, problem } = this;
    const isKept = (term: Term): boolean => isValue(term) || (!isTimeless && term.type === 'Time');
    const terms = atom.elements.map((element) => grounding.elements.terms[element]);
    const key = `${name} ${atom.form.id} ${terms.filter(isKept).map(({ id }) => id)}`;
    if (!this.generals.has(key)) {
      const parameters = terms.map((term, i) => (isKept(term) ? term : this.parameter(term.type, i)));
      const sourceOf = (slot: Term): number | undefined => {
        if (slot === this.variable) return undefined;
        return parameters.includes(slot) ? ~parameters.indexOf(slot) : grounding.elements.numberOf(slot);
      };
      const lemmas = make(problem.logic.terms.substitute(atom.form.term, zip(atom.form.slots, parameters)));
      const rules = lemmas.map((lemma) => grounding.rules.ofLemma(lemma));
      this.generals.set(
        key,
        rules.map((rule) => ({ rule, sources: rule.slots.map(sourceOf) })),
      );
    }
    for (const { rule, sources } of this.generals.get(key)!)
      this.instantiate(
        rule,
        sources.map((source = NaN) => (source < 0 ? atom.elements[~source] : source)),
        atom,
      );
  }

  /** Names a witness for an existential literal, and returns the literal for what it satisfies. */
  witness(literal: Literal, slot: Term): Literal {
    const { grounding } = this;
    const { form, elements } = grounding.atoms[literal >> 1];
    const rule = grounding.rules.ofWitness(form);
    grounding.name({ slot, literal }, [rule]);
    grounding.solver.settle();
    this.grounded.add(literal);
    return this.literalAt(rule.patterns.at(-1)!, [...elements, grounding.elements.numberOf(slot)]);
  }

  /** Adds the clauses that make the literal mean what it says. */
  ground(literal: Literal): void {
    const { grounding, grounded } = this;
    if (this.valueOf(literal) < 0 || grounded.size === grounded.add(literal).size) return;
    const atom = grounding.atoms[literal >> 1];
    const { form, elements } = atom;
    if (this.meanings.some((meaning) => meaning.ground(literal, atom)) || !form.isCompound) return;
    if (form.over && (literal & 1) !== form.strong)
      return this.explain(atom, 'cases', (formula) => {
        const lemma = form.over === 'Atom' ? this.covers.enumeration(form, formula) : undefined;
        return lemma ? [lemma] : [];
      });
    for (const rule of grounding.rules.of(form, literal & 1))
      if (this.valueOf(literal) >= 0)
        this.instantiate(
          rule,
          rule.slots.map((_, i) => elements[i] ?? NaN),
          atom,
        );
  }

  /** For what would nest too deeply, or must wait for the names. */
  later(task: () => void): void {
    this.queue.push(task);
  }

  finish(): void {
    for (let i = 0; i < this.queue.length; i++) this.queue[i]();
    this.queue.length = 0;
  }

  /** Those that may be in the relation. Nothing, if the scope does not bound them. */
  tuplesOf(relation: Term, arity: number): Term[][] | undefined {
    const { grounding, problem } = this;
    const { logic } = problem;
    const variables = Array.from({ length: arity }, (_, i) => this.parameter('Atom', i));
    const slots = [...variables, ...relation.free];
    const patterns = [
      grounding.rules.patternOf(logic.not(logic.op(`has${arity}`, relation, ...variables)), slots),
    ];
    const elements = slots.map((slot, i) => (i < arity ? NaN : grounding.elements.numberOf(slot)));
    const plan = this.plan({ slots, patterns, parent: -1 }, elements);
    const tuples: Term[][] = [];
    if (plan)
      this.loop(plan, 0, elements, () =>
        tuples.push(variables.map((_, i) => grounding.elements.terms[elements[i]])),
      );
    return plan && tuples;
  }

  /** Gives the SAT solver the instance, unless it is known to hold, and grounds all in it but the atom that it is `about`. */
  give(rule: Rule, elements: readonly number[], about?: Atom): void {
    const { grounding } = this;
    const { solver } = grounding;
    this.spend();
    const literals: Literal[] = [];
    for (const pattern of rule.patterns) {
      literals.push(this.literalAt(pattern!, elements));
      if (this.valueOf(literals.at(-1)!) > 0) return;
    }
    const others = literals.filter((literal) => grounding.atoms[literal >> 1] !== about);
    if (others.some((literal) => this.evaluate(literal) > 0)) return;
    grounding.add(grounding.instance(rule, elements), anyRank);
    solver.settle();
    for (const literal of others) this.ground(literal);
  }

  private evaluate(literal: Literal): number {
    const { form } = this.grounding.atoms[literal >> 1];
    if (!form.isCompound || isMembership(form.term))
      for (const sign of [0, 1]) this.ground((literal & ~1) + sign);
    return this.valueOf(literal);
  }

  private literalAt(pattern: Pattern, elements: readonly number[]): Literal {
    return this.grounding.literalFor(this.grounding.atomAt(pattern, elements)) ^ pattern.sign;
  }

  /** At all atoms, for each element that is NaN. */
  private instantiate(rule: Rule, elements: number[], about: Atom): void {
    if (!elements.includes(NaN)) return this.give(rule, elements, about);
    const key = `${rule.id} ${elements.filter((_, i) => isValue(rule.slots[i]))}`;
    if (!this.plans.has(key)) this.plans.set(key, this.plan(rule, elements));
    const plan = this.plans.get(key);
    if (plan) this.loop(plan, 0, elements, () => this.give(rule, elements, about));
  }

  private loop(plan: readonly Variable[], depth: number, elements: number[], body: () => void): void {
    if (depth === plan.length) return body();
    const { grounding } = this;
    const { place, pools, places, completes } = plan[depth];
    const names = pools.flatMap(this.namesOf).map((name) => grounding.elements.numberOf(name));
    for (const element of new Set([...places.map((other) => elements[other]), ...names])) {
      elements[place] = element;
      this.spend();
      if (completes.every((pattern) => this.evaluate(this.literalAt(pattern, elements)) <= 0))
        this.loop(plan, depth + 1, elements, body);
    }
  }

  private plan(
    clause: Pick<Rule, 'slots' | 'patterns' | 'parent'>,
    elements: readonly number[],
  ): Variable[] | undefined {
    const { terms } = this.grounding.elements;
    const general = clause.slots.map((slot, i) =>
      isValue(slot) ? (terms[elements[i]] ?? slot) : this.parameter(slot.type, i),
    );
    return planOf(
      this.ranges,
      clause,
      general,
      [...elements.keys()].filter((i) => Number.isNaN(elements[i])),
    );
  }

  private spend(): void {
    const { budget, logic, solver } = this.grounding;
    if (--budget.steps < 0 || logic.terms.size > most.terms || solver.state.contradictory) throw new Ended();
  }

  private parameter(type: string, place: number): Term {
    const key = `${type} ${place}`;
    if (!this.parameters.has(key)) this.parameters.set(key, this.problem.logic.terms.slot(type));
    return this.parameters.get(key)!;
  }
}
