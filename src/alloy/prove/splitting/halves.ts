// Rewrites a formula to a conjunction of two, through negations, guards and quantifiers over atoms.
import {
  byLaw,
  chain,
  congruence,
  explicit,
  reverse,
  type Proof,
  type Rewritten,
} from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { itemsOf, type Logic } from '../../solver/logic.js';
import type { Expander } from '../../solver/expand.js';

/** `proof` shows that some formula equals `and(first, second)`. */
export interface Halves {
  readonly first: Term;
  readonly second: Term;
  readonly proof: Proof;
}

/** A formula with another in its hole, and from a proof about that other, one about the whole. */
type Context = (inner: Term, proof?: Proof) => Rewritten;

const negations: Readonly<Record<string, readonly string[]>> = {
  not: ['notNot'],
  and: ['andPairNegated', 'andNegated'],
  or: ['orPairNegated', 'orNegated'],
  exists: ['existsAtomNegated'],
};

function unfold(logic: Logic, expander: Expander, formula: Term): Rewritten | undefined {
  if (formula.op.name !== 'not') return expander.expand(formula);
  const [denied] = formula.args;
  const step = expander.expand(denied);
  if (step) return logic.inside(formula, 0, step);
  return Object.hasOwn(negations, denied.op.name)
    ? logic.firstRule(negations[denied.op.name], formula)
    : undefined;
}

/** `distribute` rewrites the context around `and(P, Q)` to the conjunction of it around P, and around `and(Q)`. */
function outward(logic: Logic, around: Context, inner: Halves, distribute: (whole: Term) => Proof): Halves {
  const whole = around(logic.over('and', [inner.first, inner.second]), inner.proof);
  const first = around(inner.first).term;
  const second = around(inner.second, logic.axiom('andSingle', { P: inner.second }));
  const tidying = logic.insideItem(logic.over('and', [first, second.term]), 1, second);
  return { first, second: second.term, proof: chain(whole.proof, distribute(whole.term), tidying.proof) };
}

export function halvesOf(logic: Logic, expander: Expander, formula: Term): Halves | undefined {
  const step = unfold(logic, expander, formula);
  if (step) {
    const halves = halvesOf(logic, expander, step.term);
    return halves && { ...halves, proof: chain(step.proof, halves.proof) };
  }
  const { op, args } = formula;
  if (op.name === 'and') {
    const [first, ...rest] = itemsOf(formula);
    if (rest.length === 1) return { first, second: rest[0], proof: undefined };
    const second = logic.over('and', rest);
    const nested = explicit(undefined, logic.over('and', [first, second]));
    return { first, second, proof: reverse(byLaw(nested, 'A', [0], [1])) };
  }
  if (op.name === 'or') {
    // The last item is the conclusion, if any is.
    const A = itemsOf(formula).slice(0, -1);
    const inner = halvesOf(logic, expander, itemsOf(formula)[A.length]);
    const around: Context = (term, proof) => logic.insideItem(formula, A.length, { term, proof });
    const distribute = (): Proof =>
      logic.axiom('orDistributes', { A, P: inner!.first, C: [inner!.second], B: [] });
    return inner && outward(logic, around, inner, distribute);
  }
  // Not over states: there two conjuncts may hold only by one induction.
  if (op.name !== 'forall' || args[0].bound[0].type !== 'Atom') return undefined;
  const [binder] = args;
  const inner = halvesOf(logic, expander, binder.args[0]);
  const around: Context = (term, proof) => ({
    term: logic.op('forall', logic.terms.bind(binder.bound, term)),
    proof: congruence(formula, [congruence(binder, [proof])]),
  });
  return inner && outward(logic, around, inner, (whole) => logic.rule('forallAtomSplits', whole)!.proof);
}
