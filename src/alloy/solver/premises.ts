// A problem's declarations and facts as lemmas, in pieces small enough to be taken one at a time.
import { byHypothesis, reverse, type Equation } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { cost } from './budgets.js';
import { conjunctsOf, instanceOf, rewritten, specialise, type Lemma } from './deduction.js';
import { familyOf, partsOf } from './logic.js';
import type { Problem } from './problem.js';
import type { Library } from './laws/library.js';
import { sequencesOf, symbolsOf, usesTime } from './relevance.js';

export interface Premise extends Lemma {
  /** For one that is seldom needed and dear to keep: the least cost at which it joins. */
  readonly delay?: number;
  /** The `totalOrder` that it is part of. */
  readonly order?: Lemma;
}

/** Whether a formula reads the same in every state, down to the atoms that the solver makes of it. */
const isTimeless = (problem: Problem, formula: Term): boolean => {
  const { indices } = sequencesOf(problem);
  if (indices && symbolsOf(formula).length === 1 && symbolsOf(formula)[0] === indices) return true;
  const isStatic = (symbol: Term): boolean =>
    symbol === indices || problem.relations.get(symbol)?.variable === false;
  const closesCompound = (part: Term): boolean =>
    /^(closure|reflexiveClosure)$/.test(part.op.name) && familyOf(part.args[0])[0] !== '@';
  return (
    !usesTime(formula) &&
    symbolsOf(formula).every(isStatic) &&
    ![...partsOf(formula)].some(
      (part) => part.type === 'Integer' || part.op.name === 'iden' || closesCompound(part),
    )
  );
};

const universalLaws = ['orderWithin', 'nextIsNearest'].flatMap((name) => [name, `${name}Mirrored`]);

export class Premises {
  private readonly placed = new Map<string, Premise[]>();
  private readonly known = new Map<Equation, Premise[]>();

  constructor(
    private readonly problem: Problem,
    private readonly library: Library,
  ) {}

  /** As they are written, about any one state. */
  get declarations(): Premise[] {
    return this.problem.declarations.flatMap((equation) => this.split(equation));
  }

  get facts(): Premise[] {
    return this.problem.facts.flatMap((equation) => this.split(equation));
  }

  /** The declarations in these states, or else in all. */
  standing(states?: readonly Term[]): readonly Premise[] {
    const { problem } = this;
    const { logic } = problem;
    if (!problem.temporal) return this.declarations;
    const key = `${states?.map(({ id }) => id)}`;
    if (this.placed.has(key)) return this.placed.get(key)!;
    const placed = this.declarations.flatMap((premise) => {
      if (isTimeless(problem, premise.formula)) return [premise];
      const always = instanceOf(logic, 'inEveryState', { P: premise.formula }, reverse(premise.proof)!);
      return states?.map((state) => specialise(logic, always, [state])) ?? [always];
    });
    this.placed.set(key, placed);
    return placed;
  }

  split(equation: Equation): Premise[] {
    let parts = this.known.get(equation);
    if (parts === undefined) {
      const whole = { formula: equation.left, proof: reverse(byHypothesis(equation))! };
      parts = conjunctsOf(this.problem.logic, whole).flatMap((part) =>
        part.formula.op.name === 'totalOrder' ? this.ofOrder(part) : [part],
      );
      this.known.set(equation, parts);
    }
    return parts;
  }

  /** Laws that name no new atom come first: the definition gives each atom two neighbours, without end. */
  private ofOrder(order: Lemma): Premise[] {
    const { logic } = this.problem;
    const [E, F, R] = order.formula.args;
    const meaning = rewritten(order, logic.rule('totalOrderMeans', order.formula)!);
    const [within, oneFirst, first, oneLast, forwards, backwards, acyclic, total] = conjunctsOf(
      logic,
      meaning,
    );
    const laws = [...universalLaws, 'firstIsLeast'].map((name) =>
      this.library.instance(name, { E, F, R }, order),
    );
    return [
      ...[within, oneFirst, forwards, backwards, acyclic, ...laws],
      { ...total, delay: cost.order.total },
      ...[first, oneLast].map((lemma) => ({ ...lemma, delay: cost.order.neighbours })),
    ].map((premise) => ({ ...premise, order }));
  }
}
