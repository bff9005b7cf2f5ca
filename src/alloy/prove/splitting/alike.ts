// Finds where two sides that have the same operators differ. Congruence does the rest.
import { byLaw, chain, congruence, explicit, reverse, underBinder } from '../../../terms/proof.js';
import type { Equation, Proof, Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { hasLaw } from '../../../terms/theory.js';
import { followedBy, itemsOf, partsOf, unchanged, type Logic } from '../../solver/logic.js';
import { usesTime } from '../../solver/relevance.js';
import { most } from '../budgets.js';

const duals = /^(always|eventually|after|historically|once|until|releases|since|triggered)$/;

/** With no negation above a temporal operator that has a dual. */
function inward(logic: Logic, term: Term): Rewritten {
  const denied = term.op.name === 'not' ? term.args[0].op.name : '';
  const rule = denied === 'not' ? 'notNot' : duals.test(denied) ? `${denied}Negated` : undefined;
  const step = rule === undefined ? undefined : logic.rule(rule, term);
  return step ? followedBy(step, inward(logic, step.term)) : unchanged(term);
}

/** With the items that it shares with the other term in the same places, if their order is free. */
function aligned(logic: Logic, term: Term, other: Term): Rewritten {
  const isFree = term.op === other.op && term.args[0]?.kind === 'list' && hasLaw(term.op.ports[0], 'C');
  if (!isFree || itemsOf(term).length !== itemsOf(other).length) return unchanged(term);
  const unplaced = new Set(itemsOf(term).keys());
  const take = (fits: (item: Term) => boolean): number | undefined =>
    [...unplaced].find((i) => fits(itemsOf(term)[i]) && unplaced.delete(i));
  const order = itemsOf(other)
    .map((item) => take((own) => own === item))
    .map((i) => i ?? take(() => true)!);
  if (order.every((place, i) => place === i)) return unchanged(term);
  const items = order.map((i) => itemsOf(term)[i]);
  return { term: logic.over(term.op.name, items), proof: byLaw(explicit(undefined, term), 'C', [0], order) };
}

/** Equations that must hold in any state, and the way from their proofs to that of a larger one. */
interface Alike {
  readonly parts: Equation[];
  readonly lift: (proofOf: (part: Equation) => Proof) => Proof;
}

/**
 * Goes into both sides while they have the same operators: past the temporal ones, so that no state need be named,
 * and with `deep` for as long as they have much in common.
 */
export function alike(logic: Logic, sides: Equation, deep: boolean): Alike | undefined {
  const parts: Equation[] = [];
  const compared = new Map<string, Alike['lift'] | undefined>();
  const compare = (left: Term, right: Term): Alike['lift'] | undefined => {
    if (left === right) return () => undefined;
    const key = `${left.id} ${right.id}`;
    if (compared.has(key)) return compared.get(key);
    const isPart = left.type === 'Formula' && !usesTime(left) && !usesTime(right);
    const { length } = parts;
    let lift = !isPart || (deep && haveMuchInCommon(left, right)) ? within(left, right) : undefined;
    if (!lift && isPart) {
      const part = { left, right };
      parts.splice(length, Infinity, part);
      lift = (proofOf) => proofOf(part);
    }
    compared.set(key, lift);
    return lift;
  };
  const within = (left: Term, right: Term): Alike['lift'] | undefined => {
    if (left.kind !== right.kind || left.kind === 'slot') return undefined;
    if (left.kind === 'bind') {
      if (`${left.bound.map(({ type }) => type)}` !== `${right.bound.map(({ type }) => type)}`)
        return undefined;
      const slots = left.bound.map(({ type }) => logic.terms.slot(type));
      const lift = compare(logic.terms.open(left, slots), logic.terms.open(right, slots));
      return lift && ((proofOf) => underBinder(slots, lift(proofOf)));
    }
    const [moved, to] = [left, right].map((side) => inward(logic, side));
    const from = followedBy(moved, aligned(logic, moved.term, to.term));
    const { op, args } = from.term;
    if (op !== to.term.op || args.length !== to.term.args.length) return undefined;
    const lifts = args.map((arg, i) => compare(arg, to.term.args[i]));
    if (lifts.includes(undefined)) return undefined;
    let lifted: Proof;
    return (proofOf) =>
      (lifted ??= chain(
        from.proof,
        congruence(
          from.term,
          lifts.map((lift) => lift!(proofOf)),
        ),
        reverse(to.proof),
      ));
  };
  const lift = compare(sides.left, sides.right);
  return lift && parts.length <= most.parts ? { parts, lift } : undefined;
}

export function haveMuchInCommon(left: Term, right: Term): boolean {
  const others = partsOf(right);
  return [...partsOf(left)].filter((part) => others.has(part)).length >= most.shared;
}
