// Two formulas that put the same temporal operators around their parts are equal if those parts agree in any one
// state. That is shown without naming states, of which `always eventually` asks for ever more.
import {
  chain,
  congruence,
  reverse,
  type Equation,
  type Proof,
  type Rewritten,
} from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { followedBy, unchanged, type Logic } from '../../solver/logic.js';
import { usesTime } from '../../solver/relevance.js';

export interface Statewise {
  /** The parts that differ. None has a temporal operator. */
  readonly parts: readonly Equation[];
  /** From a proof for each, in their order. */
  readonly lift: (proofs: readonly Proof[]) => Proof;
}

const duals = /^(always|eventually|after|historically|once|until|releases|since|triggered)$/;

/** With no negation above a temporal operator that has a dual. */
function inward(logic: Logic, term: Term): Rewritten {
  const denied = term.op.name === 'not' ? term.args[0].op.name : '';
  const rule = denied === 'not' ? 'notNot' : duals.test(denied) ? `${denied}Negated` : undefined;
  const step = rule === undefined ? undefined : logic.rule(rule, term);
  return step ? followedBy(step, inward(logic, step.term)) : unchanged(term);
}

export function statewise(logic: Logic, sides: Equation): Statewise | undefined {
  type Lift = Statewise['lift'];
  const parts: Equation[] = [];
  const compared = new Map<string, Lift | undefined>();
  const compare = (left: Term, right: Term): Lift | undefined => {
    const key = `${left.id} ${right.id}`;
    return (compared.has(key) ? compared : compared.set(key, anew(left, right))).get(key);
  };
  const anew = (left: Term, right: Term): Lift | undefined => {
    if (left === right) return () => undefined;
    if (left.type !== 'Formula' && left.kind !== 'list') return undefined;
    if (left.type === 'Formula' && !usesTime(left) && !usesTime(right)) {
      const place = parts.push({ left, right }) - 1;
      return (proofs) => proofs[place];
    }
    const [from, to] = [left, right].map((side) => inward(logic, side));
    const { op, args } = from.term;
    if (op !== to.term.op || args.length !== to.term.args.length) return undefined;
    const lifts = args.map((arg, i) => compare(arg, to.term.args[i]));
    if (lifts.includes(undefined)) return undefined;
    let lifted: Proof;
    return (proofs) =>
      (lifted ??= chain(
        from.proof,
        congruence(
          from.term,
          lifts.map((lift) => lift!(proofs)),
        ),
        reverse(to.proof),
      ));
  };
  const lift = compare(sides.left, sides.right);
  return lift && { parts, lift };
}
