// Gives the tableau only what differs between two sides that are mostly alike. The e-graph's congruence does the rest.
import { EGraph } from '../../../egraph/graph.js';
import { saturate } from '../../../egraph/saturate.js';
import type { Derivation } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { hasLaw } from '../../../terms/theory.js';
import { rewriting, steps } from '../budgets.js';
import { itemsOf, type Logic } from '../../solver/logic.js';
import type { Problem } from '../../solver/problem.js';
import { usesTime } from '../../solver/relevance.js';
import { Search, shelfOf } from '../../solver/search.js';
import { fingerprint } from './fingerprint.js';
import { writtenSize } from './normal-form.js';
import { glanceAt, withinBudget } from './normalise.js';
import { conclude } from './saturation.js';

/** Two formulas that stand in the same place. */
interface Difference {
  readonly left: Term;
  readonly right: Term;
  /** If they are some items of a conjunction or disjunction: that, without them. */
  readonly among?: Term;
}

/** A difference is often one only outside the domains of its variables, so it keeps their guards. */
const isGuard = ({ op, args }: Term): boolean =>
  op.name === 'not' ? isGuard(args[0]) : op.name === 'has1' && args[1].kind === 'slot';

class Comparison {
  private readonly hashes = new Map<Term, number>();
  private readonly hash = (term: Term): number => fingerprint(term, this.hashes);

  constructor(private readonly logic: Logic) {}

  /** Nothing if the two differ, and not within formulas. */
  between(left: Term, right: Term): Difference[] | undefined {
    if (left.type !== '' && this.hash(left) === this.hash(right)) return [];
    return this.within(left, right) ?? (left.type === 'Formula' ? [{ left, right }] : undefined);
  }

  private within(left: Term, right: Term): Difference[] | undefined {
    if (left.op !== right.op || left.kind !== right.kind) return undefined;
    if (left.kind === 'bind') {
      if (left.bound.map(({ type }) => type).join() !== right.bound.map(({ type }) => type).join())
        return undefined;
      const { terms } = this.logic;
      const slots = left.bound.map(({ type }) => terms.slot(type));
      return this.between(terms.open(left, slots), terms.open(right, slots));
    }
    if (left.args[0]?.kind === 'list' && hasLaw(left.op.ports[0], 'C')) return this.amongItems(left, right);
    if (left.args.length !== right.args.length) return undefined;
    const parts = left.args.map((arg, i) => this.between(arg, right.args[i]));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }

  private amongItems(left: Term, right: Term): Difference[] | undefined {
    const { logic, hash } = this;
    const [ours, theirs] = [
      [left, right],
      [right, left],
    ].map(([own, other]) => {
      const shared = new Set(itemsOf(other).map(hash));
      return itemsOf(own).filter((item) => !shared.has(hash(item)));
    });
    const deeper = ours.length === 1 && theirs.length === 1 ? this.within(ours[0], theirs[0]) : undefined;
    const { name } = left.op;
    if (deeper || (name !== 'and' && name !== 'or') || ours.length * theirs.length === 0) return deeper;
    const shared = itemsOf(left).filter((item) => !ours.includes(item));
    const [first, second] = [ours, theirs]
      .map((items) => [...shared.filter(isGuard), ...items])
      .map((items) => (items.length > 1 ? logic.over(name, items) : items[0]));
    const others = shared.filter((item) => !isGuard(item));
    return others.length > 0 ? [{ left: first, right: second, among: logic.over(name, others) }] : undefined;
  }
}

/** From the declarations alone, which hold in every state, so that it holds under any operator. */
const proofOf = (problem: Problem, { left: P, right: Q }: Difference): Derivation | undefined => {
  const { logic } = problem;
  const setting = { premises: shelfOf(problem).premises.declarations };
  const proofs: Derivation[] = [];
  for (const [from, to] of [
    [P, Q],
    [Q, P],
  ]) {
    const outcome = new Search(problem, logic.over('or', [logic.not(from), to]), setting).run(
      steps.difference,
    );
    // Declarations that contradict one another are for the search of the whole claim to report.
    if (typeof outcome !== 'object' || !outcome.usesGoal) return undefined;
    proofs.push(outcome.proof);
  }
  return logic.axiom('bothWays', { P, Q }, ...proofs);
};

/** A graph that knows the claim, if its sides differ little, and the tableau proves each difference to be none. */
export const proveByDifference = (problem: Problem): EGraph | undefined => {
  const { logic, sides } = problem;
  const forms = withinBudget(() =>
    [sides.left, sides.right].map((side) => glanceAt(problem).normalise(side)),
  );
  if (forms === undefined) return undefined;
  const [left, right] = forms.map(({ term }) => term);
  const sizes = [left, right].map((side) => writtenSize(side));
  if (Math.min(...sizes) < rewriting.shared || Math.max(...sizes) > rewriting.writtenSize) return undefined;
  const differences = new Comparison(logic).between(left, right)!;
  const differing = differences.reduce((sum, difference) => sum + writtenSize(difference.left), 0);
  if (sizes[0] - differing < rewriting.shared || differences.length > rewriting.differences) return undefined;
  if (differences.some((difference) => usesTime(difference.left) || usesTime(difference.right)))
    return undefined;

  const graph = new EGraph(logic.terms);
  for (const difference of differences) {
    const proof = proofOf(problem, difference);
    if (proof === undefined) return undefined;
    const { left, right, among } = difference;
    graph.union(left, right, proof);
    if (among) graph.add(logic.over(among.op.name, [...itemsOf(among), graph.add(left)]));
  }
  // With no rules, saturation only opens those junctions, each in two ways.
  saturate(graph, [], { maxSteps: rewriting.saturation.most, goal: () => graph.equal(left, right) });
  return graph.equal(left, right) ? conclude(problem, graph, forms) : undefined;
};
