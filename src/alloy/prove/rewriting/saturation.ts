// The paper's last two stages: the normal forms meet in the e-graph, under local saturation.
import { EGraph } from '../../../egraph/graph.js';
import { saturate } from '../../../egraph/saturate.js';
import { ruleOf, type Rule } from '../../../terms/pattern.js';
import type { Rewritten } from '../../../terms/proof.js';
import { mix, type Term } from '../../../terms/terms.js';
import { hasLaw } from '../../../terms/theory.js';
import { alloyTheory } from '../../theory/shipped.js';
import { arities } from '../../theory/vocabulary.js';
import { rewriting } from '../budgets.js';
import { unchanged } from '../logic.js';
import type { Problem } from '../problem.js';
import { Normaliser, OverBudget, type Effort } from './normalise.js';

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

const writtenSize = (term: Term, known: Map<Term, number>): number => {
  if (!known.has(term))
    known.set(
      term,
      term.args.reduce((sum, arg) => sum + writtenSize(arg, known), 1),
    );
  return known.get(term)!;
};

/** The same for normal forms that the e-graph's ports alone make equal. It ignores which slot is which. */
const fingerprint = (term: Term, known: Map<Term, number>): number => {
  let hash = known.get(term);
  if (hash !== undefined) return hash;
  const [port] = term.op.ports;
  const parts = (
    hasLaw(port, 'A') ? flatParts(term) : term.args.flatMap((arg) => (arg.type === '' ? arg.args : arg))
  ).map((part) => fingerprint(part, known));
  const items = hasLaw(port, 'I') ? [...new Set(parts)] : parts;
  if (hasLaw(port, 'C')) items.sort((a, b) => a - b);
  hash =
    hasLaw(port, 'I') && items.length === 1
      ? items[0]
      : items.reduce(
          mix,
          [...term.op.name].reduce((sum, c) => mix(sum, c.charCodeAt(0)), 0),
        );
  known.set(term, hash);
  return hash;
};

const flatParts = (term: Term): Term[] =>
  term.args[0].args.flatMap((part) => (part.op === term.op ? flatParts(part) : part));

/** A graph that knows the claim, if rewriting alone proves it. */
export const proveByRewriting = (problem: Problem, effort: Effort): EGraph | undefined => {
  const { logic, claim } = problem;
  const normaliser = new Normaliser(problem, effort);
  const graph = new EGraph(logic.terms);
  const sides = [claim.left, claim.right];
  let normal: Rewritten[];
  try {
    normal = sides.map((side) => (claim.left === claim.right ? unchanged(side) : normaliser.normalise(side)));
  } catch (error) {
    if (error instanceof OverBudget) return undefined;
    throw error;
  }
  const [left, right] = normal.map(({ term }) => term);
  if (left !== right && normal.some(({ term }) => writtenSize(term, new Map()) > rewriting.writtenSize))
    return undefined;
  const known = new Map<Term, number>();
  if (effort === 'glance' && fingerprint(left, known) !== fingerprint(right, known)) return undefined;
  rules ??= names.map((name) => ruleOf(alloyTheory, name));
  if (left === right) graph.addWhole(left);
  else saturate(graph, rules, { goal: () => graph.equal(left, right), ...rewriting.saturation });
  if (!graph.equal(left, right) || normaliser.guards?.settle() === false) return undefined;
  sides.forEach((side, i) => {
    if (side === normal[i].term) return;
    graph.addWhole(side);
    graph.union(side, normal[i].term, normal[i].proof);
  });
  return graph;
};
