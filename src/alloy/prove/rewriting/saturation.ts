// Proves a claim by rewriting: the normal forms of its sides meet in an e-graph, whose ports settle order and names.
import { EGraph } from '../../../egraph/graph.js';
import type { Rewritten } from '../../../terms/proof.js';
import type { Term } from '../../../terms/terms.js';
import { followedBy, unchanged } from '../../solver/logic.js';
import type { Problem } from '../../solver/problem.js';
import { Expander } from '../../solver/expand.js';
import { fingerprint } from './fingerprint.js';
import { checkSize, normalForm } from './normal-form.js';
import { glanceAt, Normaliser, withinBudget, type Effort } from './normalise.js';

const meet = (graph: EGraph, [{ term: left }, { term: right }]: readonly Rewritten[]): boolean => {
  if (left === right) return true;
  [left, right].forEach(checkSize);
  return fingerprint(left) === fingerprint(right) && graph.sibling().equal(left, right);
};

/** The forms in which the two sides meet, if they do. */
const meeting = (
  normaliser: Normaliser,
  graph: EGraph,
  sides: readonly Term[],
  effort: Effort,
): Rewritten[] | undefined => {
  const staged = sides.map((side) => (sides[0] === sides[1] ? unchanged(side) : normaliser.normalise(side)));
  if (meet(graph, staged)) return staged;
  if (effort === 'glance') return undefined;
  const normal = sides.map((side) => normalForm(normaliser, side, graph));
  return meet(graph, normal) ? normal : undefined;
};

/** Tells the graph that the claim's sides equal these forms, which it can find equal. */
export const conclude = ({ logic, claim }: Problem, graph: EGraph, forms: readonly Rewritten[]): EGraph => {
  // In a temporal model, the claim is about the first state.
  const stated = [claim.left, claim.right].map((side, i): [Term, Rewritten] => {
    if (side.op.name !== 'at') return [side, forms[i]];
    const inside = logic.inside(side, 1, forms[i]);
    return [side, followedBy(inside, logic.rule('trueAt', inside.term))];
  });
  if (stated[0][1].term === stated[1][1].term) graph.addWhole(stated[0][1].term);
  for (const [side, { term, proof }] of stated) {
    if (side === term) continue;
    graph.addWhole(side);
    graph.union(side, term, proof);
  }
  return graph;
};

/** A graph that knows the claim, if rewriting alone proves it. */
export const proveByRewriting = (problem: Problem, effort: Effort): EGraph | undefined => {
  const { logic, sides } = problem;
  const normaliser =
    effort === 'glance'
      ? glanceAt(problem)
      : new Normaliser(problem, effort, effort === 'unfolding' ? new Expander(problem) : undefined);
  const graph = new EGraph(logic.terms);
  const forms = withinBudget(() => meeting(normaliser, graph, [sides.left, sides.right], effort));
  return forms && normaliser.guards?.settle(problem) !== false ? conclude(problem, graph, forms) : undefined;
};
