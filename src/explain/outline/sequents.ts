// The goals that the refutations of an induction have.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Context } from './context.js';
import { itemsOf, nameOf, signed } from './formulas.js';

/** A disjunction of `not supposed`, each `not condition` and the outcome, where `supposed` stands for the claim's premises. */
export interface Sequent {
  readonly conditions: readonly Term[];
  readonly outcome: Term;
}

export interface Lemma extends Sequent {
  /** Its refutation, and the clause as which it is used. */
  readonly proof: Proof;
  readonly premise: Proof;
}

export interface Induction {
  readonly step: Proof;
  /** In the state before a step. */
  readonly invariant: Term;
  /** A state and the next: times, or the atoms of an ordered signature. */
  readonly states: readonly [Term, Term];
  /** In the second case, that the one follows the other. */
  readonly link?: Term;
}

const isSupposition = (item: Term): boolean => {
  const [core, holds] = signed(item);
  return (
    !holds && (nameOf(core) === 'true' || (nameOf(core) === 'ifFormula' && nameOf(core.args[0]) === 'true'))
  );
};

export const sequentOf = ({ refutations }: Context, refutation: Proof): Sequent | undefined => {
  const { goal } = refutations.of(refutation);
  const all = nameOf(goal) === 'or' ? itemsOf(goal) : [];
  const rest = all.filter((item, i) => i === all.length - 1 || !isSupposition(item));
  if (rest.length === all.length) return undefined;
  const body = rest[rest.length - 1];
  const items = rest.length === 1 && nameOf(body) === 'or' ? itemsOf(body) : rest;
  const conditions = items.slice(0, -1);
  return conditions.every((item) => nameOf(item) === 'not')
    ? { conditions: conditions.map(({ args }) => args[0]), outcome: items[items.length - 1] }
    : { conditions: [], outcome: body };
};

/** Each as it was proved, whatever states it is used in. */
export const lemmasOf = (context: Context, refutation: Proof): Lemma[] =>
  context.refutations.premisesOf(refutation).flatMap((premise) =>
    context.refutations.groundsOf(premise).refutations.flatMap((proof) => {
      const sequent = sequentOf(context, proof);
      return sequent ? { ...sequent, premise, proof } : [];
    }),
  );

export const withoutState = (formula: Term): Term => (nameOf(formula) === 'at' ? formula.args[1] : formula);

export const inductionOf = (context: Context, step: Proof): Induction | [] => {
  const { conditions = [], outcome } = sequentOf(context, step) ?? {};
  const [before, link] = conditions.toReversed();
  if (!outcome || !before || conditions.length > 2 || nameOf(before) !== nameOf(outcome)) return [];
  const [[a, b], [c, d]] = [before.args, outcome.args];
  if (!link && nameOf(before) === 'at' && b === d && nameOf(c) === 'next' && c.args[0] === a)
    return { step, invariant: before, states: [a, c] };
  if (
    link &&
    nameOf(link) === 'has2' &&
    nameOf(before) === 'has1' &&
    a === c &&
    nameOf(a) === 'comprehension1'
  )
    return { step, invariant: context.formulas.open(a.args[0], b), states: [b, d], link };
  return [];
};
