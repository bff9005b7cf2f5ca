// What saturation adds to a graph: instances of rules, and of the laws that shapes alone do not apply.
import { instantiate, variablesOf, type Rule, type Template } from '../terms/pattern.js';
import { byLaw, chain, congruence, explicit, reverse } from '../terms/proof.js';
import type { Derivation, Rewritten } from '../terms/proof.js';
import type { Term, Terms } from '../terms/terms.js';
import { hasLaw, type ContainerPort, type Operator } from '../terms/theory.js';
import { caseAt, isEmbedding, isNode, leavesOf } from './add.js';
import { admitted } from './admitted.js';
import { classOf, type Case } from './eclass.js';
import { find, positive, wordProof } from './find.js';
import type { EGraph } from './graph.js';
import { permute } from './permutation.js';
import type { Query } from './query.js';
import { applyRule } from './rewrite.js';
import { opaqueShape } from './shape.js';

/** Two patterns, and how saturation is to use them. */
export interface Schema extends Query {
  readonly to: Template;
  /** Only the premises are matched, and both sides are added. */
  readonly byPremises?: boolean;
  /** Equations that hold an instance back, where the graph knows one. */
  readonly unless?: Rule['premises'];
  /** Holds an instance back, by returning false. */
  readonly when?: (values: readonly Term[]) => boolean;
  /** In place of an axiom: tells the graph what the matched side equals, and returns that. */
  readonly compute?: (values: readonly Term[]) => Term | undefined;
}

export interface Rewrite extends Rule, Schema {}

/** A hypothesis, read in one direction. */
export interface Assumed extends Schema {
  derive(values: readonly Term[]): Rewritten;
}

/** An equation for the graph, with its proof. */
export interface Instance extends Rewritten {
  readonly from: Term;
  /** To call once the graph has been told. */
  readonly tried?: () => unknown;
}

/** The rule's patterns that are matched, and not built. */
export const matchedBy = ({ from, premises, byPremises }: Schema): Template[] => {
  const sides = byPremises ? [] : [from];
  for (const side of premises.flat()) {
    const bound = sides.flatMap(variablesOf);
    if (variablesOf(side).some((index) => !bound.includes(index))) sides.push(side);
  }
  return sides;
};

export const nameOf = ({ axiom, reversed }: Rule): string =>
  reversed ? `${axiom.name} (backward)` : axiom.name;

/** Carries a rewrite of one item of a flat node over to the node. */
export const inside = (terms: Terms, node: Term, at: number, item: Rewritten): Rewritten => {
  const [port] = node.args;
  const proofs = port.args.map((_, i) => (i === at ? item.proof : undefined));
  return {
    term: terms.rebuild(node, [terms.rebuild(port, port.args.with(at, item.term))]),
    proof: congruence(node, [congruence(port, proofs)]),
  };
};

const computed = (graph: EGraph, from: Term, term: Term | undefined): Rewritten | undefined => {
  const known = term && graph.justify(from, term);
  return term && known && { term, proof: known.proof };
};

/** `matched` are the values of the rule's metavariables, or of those of its extension. False if it is held back. */
export const apply = (graph: EGraph, rule: Rewrite | Assumed, matched: readonly Term[]): boolean => {
  const { terms } = graph;
  const values = matched.slice(0, rule.ports.length);
  const premises: Derivation[] = [];
  for (const sides of rule.premises) {
    // A premise that fails now stays in the graph, where later rounds may prove it.
    const [left, right] = sides.map((side) => instantiate(terms, side, values));
    const known = admitted(left) && admitted(right) && graph.justify(left, right);
    if (!known) return false;
    premises.push(explicit(known.proof, left));
  }
  const barred = rule.unless?.some(([a, b]) =>
    graph.equal(instantiate(terms, a, values), instantiate(terms, b, values)),
  );
  if (barred || rule.when?.(values) === false) return false;
  let from = instantiate(terms, rule.from, values);
  if (!admitted(from)) return false;
  let to = rule.compute
    ? computed(graph, from, rule.compute(values))
    : 'derive' in rule
      ? rule.derive(values)
      : applyRule(terms, rule, values, premises);
  if (to === undefined || !admitted(to.term)) return false;
  const [before = [], after = []] = matched.slice(values.length).map(({ args }) => args);
  if (before.length + after.length > 0) {
    from = terms.apply(from.op, [terms.list([...before, from, ...after])]);
    to = inside(terms, from, before.length, to);
    if (!admitted(from)) return false;
  }
  return graph.union(
    from,
    to.term,
    to.proof,
    values.flatMap((value) => value.free),
  );
};

/** The substitutions into classes that the graph has met, each once. */
export const substituted = (graph: EGraph): Set<Term> => {
  const { terms, state } = graph;
  const distinct = new Set(
    [...state.substituted].map((invocation) => {
      const { term } = find(state, invocation);
      const args = term.args.map((arg) => (arg.kind === 'slot' ? arg : graph.add(arg)));
      return opaqueShape(terms, terms.rebuild(term, args)).shape;
    }),
  );
  state.substituted.clear();
  for (const from of distinct) if (!isEmbedding(from)) state.substituted.add(from);
  return new Set(state.substituted);
};

/** What they give through each case of the class, and under each of its symmetries. */
export function* substitutions({ terms, state }: EGraph, invocations: Iterable<Term>): Generator<Instance> {
  for (const from of invocations) {
    const { cases, group } = classOf(from);
    for (const stored of cases) {
      const { embedding, proof } = caseAt(state, from, stored);
      yield { from, term: terms.substitute(stored.shape, embedding), proof };
    }
    for (const generator of group.generators) {
      const term = terms.rebuild(from, permute(from.args, generator.permutation));
      yield { from, term, proof: wordProof(from.args, positive([generator])) };
    }
  }
}

const neutralOf = (item: Term, op: Operator): Case | undefined =>
  classOf(item).cases.find(({ shape }) => shape.op.name === (op.ports[0] as ContainerPort).unit);

/** Opening x = f(x, …) would never end. */
const contains = (item: Term, { shape, periodic }: Case): boolean =>
  periodic || leavesOf(shape).some((leaf) => leaf.eclass === item.eclass);

/** Whether `openings`, with `units`, leaves this flat case of an item closed. */
export const endless = (item: Term, stored: Case): boolean =>
  isNode(stored) &&
  (contains(item, stored) ||
    stored.shape.free.length > item.args.length ||
    neutralOf(item, stored.shape.op) !== undefined);

/** A flat node whose child has come to hold the same operator, or the unit, with that child in plain sight. */
export function* openings({ terms, state }: EGraph, node: Term, units = false): Generator<Rewritten> {
  const [port] = node.op.ports;
  const children = node.args[0].args;
  for (const [i, child] of children.entries()) {
    if (child === children[i - 1] && hasLaw(port, 'C')) continue;
    const { cases } = classOf(child);
    const neutral = units ? neutralOf(child, node.op) : undefined;
    if (neutral !== undefined) {
      const empty = terms.apply(node.op, [terms.list([])]);
      const law = reverse(byLaw(explicit(undefined, empty), 'U', [0], []));
      yield inside(terms, node, i, { term: empty, proof: chain(caseAt(state, child, neutral).proof, law) });
      continue;
    }
    for (const stored of cases) {
      if (stored.shape.op !== node.op || !isNode(stored) || contains(child, stored)) continue;
      const { embedding, proof } = caseAt(state, child, stored);
      if (embedding.size > child.args.length) continue;
      yield inside(terms, node, i, { term: terms.substitute(stored.shape, embedding), proof });
    }
  }
}
