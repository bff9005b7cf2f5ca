// From the repetition of a trace's relations, which is assumed, to that of any formula about the future.
import {
  chain,
  congruence,
  explicit,
  reverse,
  transport,
  underBinder,
  type Derivation,
  type Proof,
} from '../../../terms/proof.js';
import { childrenOf, without, zip, type Term } from '../../../terms/terms.js';
import { steps } from '../budgets.js';
import { generalise, isSealed, lazily, modusPonens, sealing, Unfounded, type Lemma } from '../deduction.js';
import { arityOf, familyOf, partsOf, type Logic } from '../logic.js';
import { Portfolio } from '../portfolio.js';
import type { Problem } from '../problem.js';
import { solverContextOf } from '../search.js';
import { stepOf } from '../skeleton.js';
import type { Schemas } from './schemas.js';

export const stateAt = (logic: Logic, place: number): Term =>
  place === 0 ? logic.op('start') : logic.op('next', stateAt(logic, place - 1));

export const looksBack = (term: Term): boolean =>
  [...partsOf(term)].some(({ op }) => /^(historically|once|before|since|triggered)$/.test(op.name));
const FUTURE = /^(always|eventually|until|releases)$/;
const CONNECTIVES = /^(not|and|or|after|always|eventually|until|releases)$/;

/** If the condition holds, then from the state `start` on each state comes again after `length` steps. */
export class Loop {
  private readonly logic: Logic;
  private readonly laws = new Map<string, { slots: Term[]; proof: Derivation }>();
  private readonly tuples = new Map<Term, Term[]>();
  private readonly known = new Map<Term, Lemma>();

  constructor(
    private readonly problem: Problem,
    private readonly schemas: Schemas,
    private readonly condition: Term,
    private readonly start: number,
    private readonly length: number,
  ) {
    this.logic = problem.logic;
  }

  /** The formula, or with `sign` its denial, holds in that state only if it held one round before. */
  repeats(formula: Term, place: number, sign: number): Lemma {
    const { logic } = this;
    return this.from(`repeats ${place} ${sign}`, [formula], (P) => {
      const [late, early] = [place, place - this.length].map((i) => logic.op('at', stateAt(logic, i), P));
      return sign ? [late, logic.not(early)] : [logic.not(late), early];
    });
  }

  /** What `eventually`, `until` or a denied `always` waits for after the last state is in the loop. */
  fulfils(formula: Term, isDenied: boolean): Lemma {
    const { logic, start, length } = this;
    const others = formula.args.slice(0, -1);
    const signed = (P: Term, isNot: boolean): Term => (isNot ? logic.not(P) : P);
    const says = (P: Term, ...rest: Term[]): Term[] => [
      signed(
        logic.op('at', stateAt(logic, start + length), logic.terms.rebuild(formula, [...rest, P])),
        !isDenied,
      ),
      ...Array.from({ length }, (_, i) => signed(logic.op('at', stateAt(logic, start + i), P), isDenied)),
    ];
    // That it comes in the next so many states is as true one step later, or else it was so one step earlier.
    const soon = (P: Term): Term =>
      logic.over(
        'or',
        Array.from({ length }, (_, i) => signed(this.later(P, i), isDenied)),
      );
    const hints = (P: Term): Lemma[] => {
      const t = stateAt(logic, start);
      return [solverContextOf(this.problem).library.instance('staysFalse', { P: soon(P), t })];
    };
    return this.from(`fulfils ${formula.op.name}`, [formula.args.at(-1)!], says, others, hints);
  }

  private later(formula: Term, by: number): Term {
    return by === 0 ? formula : this.logic.op('after', this.later(formula, by - 1));
  }

  private fromStart(formula: Term): Term {
    const { logic } = this;
    return logic.op('at', stateAt(logic, this.start), logic.op('always', formula));
  }

  private periodic(G: Term, P: Term): Term {
    const { logic } = this;
    return logic.over('or', [
      logic.not(G),
      this.fromStart(logic.over('iff', [P, this.later(P, this.length)])),
    ]);
  }

  /** `or(not condition, item…)`, which follows if the formulas repeat. */
  private from(
    key: string,
    formulas: readonly Term[],
    says: (...slots: Term[]) => Term[],
    others: readonly Term[] = [],
    hints?: (...slots: Term[]) => Lemma[],
  ): Lemma {
    const { logic } = this;
    const conclusion = (G: Term, ...slots: Term[]): Term =>
      logic.over('or', [logic.not(G), ...says(...slots)]);
    return this.implied(key, formulas, conclusion, others, hints);
  }

  private implied(
    key: string,
    formulas: readonly Term[],
    conclusion: (G: Term, ...slots: Term[]) => Term,
    others: readonly Term[] = [],
    hints?: (...slots: Term[]) => Lemma[],
  ): Lemma {
    const { logic } = this;
    const says = (G: Term, ...slots: Term[]): readonly Term[] =>
      slots
        .slice(0, formulas.length)
        .reduceRight(
          (rest, P) => logic.over('or', [logic.not(this.periodic(G, P)), rest]),
          conclusion(G, ...slots),
        ).args[0].args;
    const values = [this.condition, ...formulas, ...others];
    const law = this.schemas.instance(
      `${key} ${this.start}`,
      values,
      (G, ...slots) => [...says(G, ...slots)],
      hints && ((_, ...slots) => hints(...slots)),
    );
    return formulas.reduce((lemma, formula) => modusPonens(logic, lemma, this.of(formula)), law);
  }

  /** That the formula repeats. Each step down to its state formulas is a law. */
  private of(formula: Term): Lemma {
    if (!this.known.has(formula)) {
      const proof = lazily(() => this.derive(formula).proof);
      this.known.set(formula, { formula: this.periodic(this.condition, formula), proof });
    }
    return this.known.get(formula)!;
  }

  /** Lemmas by which an operator repeats if its operands do: it respects equivalence, and `after` passes through it. */
  private commuted(name: string, operands: readonly Term[]): Lemma[] {
    const { logic, schemas, length } = this;
    const state = stateAt(logic, this.start);
    const same = (t: Term, P: Term, Q: Term): Term =>
      logic.op('at', t, logic.op('always', logic.over('iff', [P, Q])));
    const applied = (by: number, parts = operands): Term =>
      logic.op(name, ...parts.map((P) => this.later(P, by)));
    const law = (key: string, values: readonly Term[], says: (...slots: Term[]) => Term[]): Lemma =>
      schemas.instance(key, [state, ...values], says);
    const joins = (...three: Term[]): Lemma =>
      law('joins', three, (t, P, Q, R) => [
        logic.not(same(t, P, Q)),
        logic.over('or', [logic.not(same(t, Q, R)), same(t, P, R)]),
      ]);
    const passes = (by: number): Lemma => {
      const parts = operands.map((P) => this.later(P, by - 1));
      const sidesOf = (own: Term[]): [Term, Term] => [applied(1, own), this.later(applied(0, own), 1)];
      const ways = (_: Term, ...own: Term[]): Lemma[] =>
        [sidesOf(own), sidesOf(own).reverse()].map(([P, Q]) => {
          const t = logic.terms.slot('Time');
          return generalise(logic, schemas.derived([logic.not(logic.op('at', t, P)), logic.op('at', t, Q)]), [
            t,
          ]);
        });
      const says = (t: Term, ...own: Term[]): Term[] => [logic.not(logic.true), same(t, ...sidesOf(own))];
      const step = schemas.instance(`${name} passes`, [state, ...parts], says, ways);
      const first = modusPonens(logic, step, { formula: logic.true, proof: explicit(undefined, logic.true) });
      if (by === 1) return first;
      const sides = [applied(by - 1), this.later(applied(0), by - 1)];
      const shifted = law('after', sides, (t, P, Q) => [
        logic.not(same(t, P, Q)),
        same(t, this.later(P, 1), this.later(Q, 1)),
      ]);
      const joined = joins(applied(by), ...sides.map((side) => this.later(side, 1)));
      return modusPonens(
        logic,
        modusPonens(logic, joined, first),
        modusPonens(logic, shifted, passes(by - 1)),
      );
    };
    const respects = law(
      `${name} respects`,
      [...operands, ...operands.map((P) => this.later(P, length))],
      (t, ...both) => {
        const [these, those] = [both.slice(0, operands.length), both.slice(operands.length)];
        return [
          ...these.map((P, i) => logic.not(same(t, P, those[i]))),
          same(t, applied(0, these), applied(0, those)),
        ];
      },
    );
    return [respects, passes(length), joins(applied(0), applied(length), this.later(applied(0), length))];
  }

  private derive(formula: Term): Lemma {
    const { logic, problem } = this;
    const { op, args } = formula;
    const step = solverContextOf(problem).expander.expand(formula);
    if (step) return this.restated(this.of(step.term), reverse(step.proof), formula);
    if (CONNECTIVES.test(op.name)) {
      const operands = childrenOf(formula);
      const rebuilt = (slots: Term[]): Term =>
        args[0].kind === 'list' ? logic.over(op.name, slots) : logic.op(op.name, ...slots);
      const hints = (...slots: Term[]): Lemma[] =>
        FUTURE.test(op.name) ? this.commuted(op.name, slots) : [];
      return this.implied(
        `${op.name} ${operands.length}`,
        operands,
        (G, ...slots) => this.periodic(G, rebuilt(slots)),
        [],
        hints,
      );
    }
    const [x] = args[0]?.bound ?? [];
    if (x?.type === 'Atom') {
      const member = (A: Term): Term => logic.op('has1', A, x);
      const over = (A: Term): Term => logic.op(op.name, logic.terms.binder([x], member(A)));
      const set = logic.op('comprehension1', args[0]);
      const unfolding = underBinder([x], logic.rule('comprehension1Has', member(set))!.proof);
      return this.restated(
        this.pointwise(op.name, set, [], over),
        congruence(over(set), [unfolding]),
        formula,
      );
    }
    const R = stepOf(formula);
    if (R)
      return this.pointwise('closure', R, args.slice(1), (S, ...ends) =>
        logic.op('has2', logic.op('closure', S), ...ends),
      );
    return this.ofAtom(formula);
  }

  /** For a formula that depends on time only through the tuples of a relation. */
  private pointwise(
    key: string,
    relation: Term,
    others: readonly Term[],
    formula: (...slots: Term[]) => Term,
  ): Lemma {
    const { logic, condition } = this;
    const tuples = this.ofTuples(relation);
    const says = (G: Term, R: Term, ...rest: Term[]): Term[] => {
      const premise = this.tuple(R).reduceRight(
        (body, x) => logic.op('forall', logic.terms.binder([x], body)),
        this.periodic(G, logic.op(`has${arityOf(R)}`, R, ...this.tuple(R))),
      );
      return [logic.not(premise), this.periodic(G, formula(R, ...rest))];
    };
    if (!this.laws.has(key)) {
      const slots = [condition, relation, ...others].map(({ type }) => logic.terms.slot(type));
      const [G, R, ...rest] = slots;
      this.laws.set(key, { slots, proof: this.search(logic.over('or', says(G, R, ...rest)), []).proof });
    }
    const { slots, proof } = this.laws.get(key)!;
    const law = transport(proof, zip(slots, [condition, relation, ...others]))!;
    return modusPonens(
      logic,
      { formula: logic.over('or', says(condition, relation, ...others)), proof: law },
      tuples,
    );
  }

  /** Slots that no formula has. */
  private tuple(relation: Term): Term[] {
    if (!this.tuples.has(relation))
      this.tuples.set(
        relation,
        Array.from({ length: arityOf(relation) }, () => this.logic.terms.slot('Atom')),
      );
    return this.tuples.get(relation)!;
  }

  private ofTuples(relation: Term): Lemma {
    const tuple = this.tuple(relation);
    return generalise(this.logic, this.of(this.logic.op(`has${tuple.length}`, relation, ...tuple)), tuple);
  }

  /** A membership in a declared relation repeats by the condition. Of anything else, the solver is told the parts. */
  private ofAtom(formula: Term): Lemma {
    const { logic, condition } = this;
    const { op, args } = formula;
    if (familyOf(formula)[0] === 'has' && familyOf(args[0])[0] === '@') {
      const tuple = this.tuple(args[0]);
      if (args[1] === tuple[0])
        return this.search(
          this.periodic(condition, formula),
          isSealed(condition) ? [sealing(logic, condition.args[1])[1]] : [],
        );
      const general = this.of(logic.op(op.name, args[0], ...tuple));
      return {
        formula: this.periodic(condition, formula),
        proof: transport(general.proof, zip(tuple, args.slice(1)))!,
      };
    }
    const partsIn = (term: Term): Lemma[] => {
      const closed = (lemma: Lemma): Lemma[] => [generalise(logic, lemma, without(term.free, formula.free))];
      if (term.type === 'Formula') return closed(this.of(term));
      return term.type.startsWith('Rel') ? closed(this.ofTuples(term)) : term.args.flatMap(partsIn);
    };
    return this.search(
      this.periodic(condition, formula),
      familyOf(formula)[0] === 'has' ? [] : args.flatMap(partsIn),
    );
  }

  /** From one formula to an equal one. */
  private restated({ proof }: Lemma, equation: Proof, formula: Term): Lemma {
    const hole = this.logic.terms.slot('Formula');
    const inside = (term: Term): Proof =>
      term === hole
        ? equation
        : term.free.includes(hole)
          ? congruence(term, term.args.map(inside))
          : undefined;
    return {
      formula: this.periodic(this.condition, formula),
      proof: chain(proof, inside(this.periodic(this.condition, hole)))!,
    };
  }

  private search(goal: Term, given: readonly Lemma[]): Lemma {
    const outcome = new Portfolio(this.problem, goal, { premises: [], given, states: 'line' }).run(steps.law);
    if (typeof outcome !== 'object') throw new Unfounded('a repetition', goal);
    return outcome;
  }
}
