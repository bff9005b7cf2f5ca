// The paper's last two stages: the normal forms meet in the e-graph, under local saturation.
import type { Rewritten } from '../../certificate/proof.js';
import { EGraph } from '../../egraph/graph.js';
import { ruleOf, type Rule } from '../../egraph/pattern.js';
import { saturate } from '../../egraph/saturate.js';
import type { Term } from '../../egraph/terms.js';
import { unchanged } from '../logic.js';
import type { Problem } from '../lowering/problem.js';
import { alloyTheory } from '../shipped.js';
import { arities } from '../theory/vocabulary.js';
import { Normaliser, OverBudget } from './normalise.js';

const names = [
  ...['and', 'or'].flatMap((op) => ['Single', 'Empty', 'Unit', 'Zero', 'Complement'].map((law) => op + law)),
  ...[
    'notTrue',
    'notFalse',
    'forallAtomUnused',
    'existsAtomUnused',
    'trueAt',
    'intEqualReflexive',
    'lessEqualReflexive',
    'IntCountWraps',
  ],
  ...['always', 'eventually', 'after', 'historically', 'once'].flatMap((op) => [`${op}True`, `${op}False`]),
  ...arities.flatMap((n) =>
    [
      'union%Single',
      'union%None',
      'intersection%Single',
      'intersection%None',
      'in%Reflexive',
      'equal%Reflexive',
      'some%None',
    ].map((name) => name.replace('%', String(n))),
  ),
];

let rules: Rule[] | undefined;

/** Saturates under the paper's local rules, until the goal holds or nothing changes. */
export const saturateLocally = (graph: EGraph, goal?: () => boolean): void => {
  rules ??= names.map((name) => ruleOf(alloyTheory, name));
  saturate(graph, rules, { goal, maxSteps: 50_000, maxRounds: 32 });
};

/** A graph that knows the claim, if rewriting alone proves it. */
export const proveByRewriting = (problem: Problem): EGraph | undefined => {
  const { logic, claim } = problem;
  const normaliser = new Normaliser(problem);
  const graph = new EGraph(logic.terms);
  const sides = [claim.left, claim.right];
  let normal: Rewritten[];
  try {
    // Sides that are alike as they stand need no rewriting, and their proof is the shorter for it.
    normal = sides.map((side) => (claim.left === claim.right ? unchanged(side) : normaliser.normalise(side)));
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
  const [left, right] = normal.map(({ term }) => term);
  if (left === right) graph.addWhole(left);
  else saturateLocally(graph, () => graph.equal(left, right));
  if (!graph.equal(left, right)) return undefined;
  sides.forEach((side: Term, i) => {
    if (side === normal[i].term) return;
    graph.addWhole(side);
    graph.union(side, normal[i].term, normal[i].proof);
  });
  return graph;
};
