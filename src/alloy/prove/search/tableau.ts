// A ground tableau as clauses. A formula is taken apart only once some branch needs it true or false.
import type { Proof } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { charge } from '../budgets.js';
import type { Lemma } from '../deduction.js';
import { followedBy, itemsOf, unchanged, type Logic, type Values } from '../logic.js';
import type { Problem } from '../problem.js';
import type { Expander } from './expand.js';
import type { Library } from './library.js';
import { Solver, type Budget, type Literal } from './solver.js';

/** A formula as a literal: `proof` shows that it equals `term`, which is an atom or the negation of one. */
export interface Reading {
  readonly literal: Literal;
  readonly term: Term;
  readonly proof: Proof;
}

/** The axiom that gives a clause, with all its values but the goal's. */
export interface Origin {
  readonly items: readonly Term[];
  readonly axiom: string;
  readonly values: Values;
  readonly premise?: Proof;
  readonly witness?: Witness;
}

export interface Witness {
  readonly slot: Term;
  readonly quantified: Term;
}

/** Where a formula stands in the search. The parts of a formula inherit its rank. */
export interface Rank {
  /** How far it is from the claim: 0 for its parts, more for those of hypotheses and lemmas. */
  distance: number;
  /** That of the youngest element put into a universal formula on the way here. Its witnesses are one younger. */
  generation: number;
}

export interface Shelf {
  readonly library: Library;
  readonly expander: Expander;
}

interface LemmaOptions {
  readonly triggered?: boolean;
  /** It puts a better witness in the place of one, and so starts no new generation. */
  readonly replaces?: boolean;
  /** If that of its elements would be too young. */
  readonly generation?: number;
  /** What the law starts by supposing. */
  readonly premise?: Lemma;
}

/** To the solver a compound formula is an atom too. */
export interface Atom extends Rank {
  readonly formula: Term;
}

export const isQuantifier = ({ op: { name } }: Term): boolean => name === 'forall' || name === 'exists';
export const isCompound = (formula: Term): boolean =>
  isQuantifier(formula) ||
  formula.op.name === 'and' ||
  formula.op.name === 'or' ||
  formula.op.name === 'true';

/**
 * The clauses of a refutation under way, with the formula that each of the solver's atoms stands for.
 *
 * - Every clause is an instance of the axiom that its `Origin` names, so `compile` can write any refutation.
 * - A formula has one reading, whose atom the expander leaves as it is.
 * - A witness's slot is new when it is made, and its formula mentions only earlier witnesses. So they can be
 *   discharged from the last to the first.
 * - Clauses are only added: what the solver has learnt stays true.
 */
export class Tableau {
  readonly logic: Logic;
  readonly expander: Expander;
  private readonly library: Library;
  readonly solver: Solver<Origin>;
  readonly atoms: Atom[] = [];
  readonly witnesses: Witness[] = [];
  private readonly generations = new Map<Term, number>();
  private readonly readings = new Map<Term, Reading>();
  private readonly opened = new Set<Literal>();

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
    { library, expander }: Shelf,
    /** The goal's free slots, which count as its first witnesses. */
    parameters: readonly Term[],
  ) {
    for (const slot of parameters) this.generations.set(slot, slot.type === 'Atom' ? 1 : 0);
    this.logic = problem.logic;
    this.expander = expander;
    this.library = library;
    this.solver = new Solver(budget, (literal) => this.open(literal));
    this.assume(this.logic.true, undefined, 0);
  }

  read(formula: Term): Reading {
    let reading = this.readings.get(formula);
    if (reading === undefined) this.readings.set(formula, (reading = this.readAnew(formula)));
    return reading;
  }

  /** The formula that the literal says is true. */
  formulaOf(literal: Literal): Term {
    const { formula } = this.atoms[literal >> 1];
    return literal & 1 ? this.logic.not(formula) : formula;
  }

  generationOf(term: Term): number {
    if (term.op.name === 'next') return this.generationOf(term.args[0]) + 1;
    let latest = 0;
    for (let i = 0; i < term.free.length; i++)
      latest = Math.max(latest, this.generations.get(term.free[i]) ?? 0);
    return latest;
  }

  isGround({ free }: Term): boolean {
    return free.every((slot) => this.generations.has(slot));
  }

  distanceOf({ quantified }: Witness): number {
    return this.atoms[this.read(quantified).literal >> 1].distance;
  }

  /** What the witness was named for having, as a binder, if the branch demands that of it. */
  propertyOf({ quantified }: Witness): Term | undefined {
    const [body] = quantified.args;
    const exists = quantified.op.name === 'exists';
    if (!this.solver.needs(this.read(quantified).literal ^ (exists ? 0 : 1))) return undefined;
    return exists ? body : this.logic.terms.binder(body.bound, this.logic.not(body.args[0]));
  }

  /** If `triggered`, the clause need hold only where its first item is false. */
  clause(origin: Origin, { distance, generation }: Rank, triggered: boolean): void {
    const literals = origin.items.map((item) => this.read(item).literal);
    for (const literal of literals) {
      const atom = this.atoms[literal >> 1];
      atom.distance = Math.min(atom.distance, distance);
      atom.generation = Math.min(atom.generation, generation);
    }
    this.budget.steps -= charge.clause;
    this.solver.add(literals, origin, triggered ? literals[0] ^ 1 : undefined);
  }

  /** `premise` shows `true = formula`. */
  assume(formula: Term, premise: Proof, distance: number): void {
    this.clause(
      { items: [formula], axiom: 'assume', values: { P: formula }, premise },
      { distance, generation: 0 },
      false,
    );
  }

  /** Adds an instance of a law, or of an axiom `true = F`. */
  lemma(
    name: string,
    values: Readonly<Record<string, Term>>,
    distance: number,
    { triggered, replaces, generation, premise: supposed }: LemmaOptions = {},
  ): void {
    const { formula, proof: premise } = this.library.instance(name, values, supposed);
    const youngest = Math.max(0, ...Object.values(values).map((value) => this.generationOf(value)));
    const rank = { distance, generation: generation ?? (replaces ? youngest - 1 : youngest) };
    const items = formula.op.name === 'or' ? itemsOf(formula) : undefined;
    const origin: Origin = items
      ? { items, axiom: 'assumeAny', values: { A: items } }
      : { items: [formula], axiom: 'assume', values: { P: formula } };
    this.clause({ ...origin, premise }, rank, triggered ?? false);
  }

  /** For a true forall or a false exists, the instance at `element`; for the other two, at a new witness. */
  instantiate(literal: Literal, element?: Term): void {
    const { formula, distance, generation } = this.atoms[literal >> 1];
    const P = formula.args[0];
    const { type } = P.bound[0];
    const t = element ?? this.logic.terms.slot(type);
    const witness = element ? undefined : { slot: t, quantified: formula };
    if (witness) {
      this.witnesses.push(witness);
      this.generations.set(t, generation + 1);
    }
    const body = this.logic.terms.open(P, [t]);
    const items = [this.formulaOf(literal ^ 1), literal & 1 ? this.logic.not(body) : body];
    const axiom = `${formula.op.name}${type}${witness ? 'Witness' : 'Instance'}`;
    this.clause(
      { items, axiom, values: { P, t }, witness },
      { distance, generation: element ? Math.max(generation, this.generationOf(element)) : generation },
      true,
    );
  }

  private readAnew(formula: Term): Reading {
    const { logic } = this;
    if (formula.op.name === 'not') {
      const inner = this.read(formula.args[0]);
      const negated = inner.proof ? logic.inside(formula, 0, inner) : unchanged(formula);
      const { term, proof } =
        inner.literal & 1 ? followedBy(negated, logic.rule('notNot', negated.term)) : negated;
      return { literal: inner.literal ^ 1, term, proof };
    }
    const step = this.expander.expand(formula);
    if (step !== undefined) {
      const rest = this.read(step.term);
      const { term, proof } = followedBy(step, rest);
      return { literal: rest.literal, term, proof };
    }
    this.atoms.push({ formula, distance: Infinity, generation: Infinity });
    // A false atom asks for nothing more, and a true one for least, so those branches are tried first.
    return {
      literal: this.solver.newAtom(isCompound(formula) ? 0 : 0.001),
      term: formula,
      proof: undefined,
    };
  }

  private open(literal: Literal): void {
    const atom = this.atoms[literal >> 1];
    const { formula } = atom;
    const { name } = formula.op;
    if ((name !== 'and' && name !== 'or') || this.opened.has(literal)) return;
    this.opened.add(literal);
    const { logic } = this;
    const parts = itemsOf(formula);
    const denied = (literal & 1) === 1;
    const add = (axiom: string, values: Values, ...items: Term[]): void =>
      this.clause({ items: [this.formulaOf(literal ^ 1), ...items], axiom, values }, atom, true);
    if (denied === (name === 'or')) {
      parts.forEach((P, i) =>
        add(
          denied ? 'orFalse' : 'andTrue',
          { A: parts.slice(0, i), P, B: parts.slice(i + 1) },
          denied ? logic.not(P) : P,
        ),
      );
    } else if (!denied) {
      add('orTrue', { A: parts }, ...parts);
    } else {
      const [P, ...A] = parts;
      if (A.length === 1) add('andPairFalse', { P, Q: A[0] }, logic.not(P), logic.not(A[0]));
      else add('andFalse', { P, A }, logic.not(P), logic.not(logic.over('and', A)));
    }
  }
}
