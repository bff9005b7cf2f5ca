// Forward steps on formulas that are known to be true, for the proofs that are planned and not searched for.
import { chain, congruence, explicit, reverse, underBinder } from '../../terms/proof.js';
import type { Derivation, Proof, Rewritten } from '../../terms/proof.js';
import type { Term } from '../../terms/terms.js';
import { itemsOf, type Logic, type Values } from './logic.js';

/** `proof` shows `true = formula`, for all values of the free slots. */
export interface Lemma {
  readonly formula: Term;
  readonly proof: Derivation;
}

/** A proof that was promised, and that the search could not give. */
export class Unfounded extends Error {
  constructor(
    message: string,
    readonly formula?: Term,
  ) {
    super(message);
  }
}

class Promised {
  readonly rule = 'transitivity';
  private made: Derivation[] | undefined;

  constructor(private make: (() => Derivation) | undefined) {}

  get of(): Derivation[] {
    this.made ??= [this.make!()];
    this.make = undefined;
    return this.made;
  }
}

/** A derivation that is made only if a bundle cites it. */
export const lazily = (make: () => Derivation): Derivation => new Promised(make);

/** Makes all that was put off, so that the proof no longer holds on to its search. Returns the number of its parts. */
export const settle = (proof: Derivation): number => {
  const parts = new Set([proof]);
  for (const { of } of parts) for (const premise of of) parts.add(premise);
  return parts.size;
};

/** An instance of an axiom `true = F`. */
export const instanceOf = (logic: Logic, name: string, values: Values, ...premises: Derivation[]): Lemma => ({
  formula: logic.rightOf(name, values),
  proof: logic.axiom(name, values, ...premises),
});

export const rewritten = ({ proof }: Lemma, step: Rewritten): Lemma => ({
  formula: step.term,
  proof: lazily(() => explicit(chain(proof, step.proof), step.term)),
});

/** Binds the slots, the first outermost. */
export const generalise = (logic: Logic, lemma: Lemma, slots: readonly Term[]): Lemma =>
  slots.reduceRight(({ formula: body, proof }, slot) => {
    const formula = logic.op('forall', logic.terms.binder([slot], body));
    const unused = (): Derivation => logic.axiom(`forall${slot.type}Unused`, { P: logic.true });
    return {
      formula,
      proof: lazily(() => chain(reverse(unused()), congruence(formula, [underBinder([slot], proof)]))!),
    };
  }, lemma);

export const specialise = (logic: Logic, lemma: Lemma, elements: readonly Term[]): Lemma =>
  elements.reduce(({ formula, proof }, t) => {
    const [P] = formula.args;
    return { formula: logic.terms.open(P, [t]), proof: logic.axiom(`forall${t.type}Holds`, { P, t }, proof) };
  }, lemma);

/** From `or(not P, Q)` and P. */
export const modusPonens = (logic: Logic, implication: Lemma, premise: Lemma): Lemma => {
  const [denied, Q] = itemsOf(implication.formula);
  return {
    formula: Q,
    proof: logic.axiom('modusPonens', { P: denied.args[0], Q }, implication.proof, premise.proof),
  };
};

/** The parts of nested conjunctions, in a state or not. */
export const conjunctsOf = (logic: Logic, lemma: Lemma): Lemma[] => {
  const { op, args } = lemma.formula;
  if (op.name === 'at' && args[1].op.name === 'and') {
    const step =
      itemsOf(args[1]).length === 1
        ? logic.inside(lemma.formula, 1, logic.rule('andSingle', args[1])!)
        : logic.firstRule(['andPairAt', 'andAt'], lemma.formula);
    return step ? conjunctsOf(logic, rewritten(lemma, step)) : [lemma];
  }
  if (op.name !== 'and') return [lemma];
  const parts = itemsOf(lemma.formula);
  return parts.flatMap((P, i) => {
    const proof = lazily(() =>
      logic.axiom('conjunct', { A: parts.slice(0, i), P, B: parts.slice(i + 1) }, lemma.proof),
    );
    return conjunctsOf(logic, { formula: P, proof });
  });
};

/** The formula in a form that the search takes for an atom. */
export const seal = (logic: Logic, formula: Term): Term =>
  logic.op('ifFormula', logic.true, formula, logic.true);

export const isSealed = ({ op, args }: Term): boolean =>
  op.name === 'ifFormula' && args[0].op.name === 'true' && args[2] === args[0];

/** That a sealed formula follows from the formula itself, and the converse. */
export const sealing = (logic: Logic, P: Term): [Lemma, Lemma] => {
  const sealed = seal(logic, P);
  const sealedUp = reverse(logic.rule('ifFormulaTrue', sealed)!.proof);
  const either = reverse(logic.axiom('orComplement', { P, A: [] }));
  const lemma = (items: Term[], proofs: Proof[]): Lemma => {
    const formula = logic.over('or', [P, logic.not(P)]);
    const proof = chain(either, congruence(formula, [congruence(formula.args[0], proofs)]))!;
    return { formula: logic.over('or', items), proof };
  };
  return [
    lemma([sealed, logic.not(P)], [sealedUp, undefined]),
    lemma([P, logic.not(sealed)], [undefined, congruence(logic.not(P), [sealedUp])]),
  ];
};
