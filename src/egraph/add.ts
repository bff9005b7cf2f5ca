// Brings terms into the graph.
import { byDefinition, chain, congruence, reverse, transport, type Rewritten } from '../terms/proof.js';
import { zip, type Term } from '../terms/terms.js';
import { Case, classOf } from './eclass.js';
import { find } from './find.js';
import { flatten } from './flatten.js';
import { canonicalShape, opaqueShape, type Canonical } from './shape.js';
import type { Placement, State } from './state.js';
import { union } from './union.js';

export const isEmbedding = ({ args, free }: Term): boolean =>
  args.length === free.length && args.every((arg) => arg.kind === 'slot');

/** The invocations in a node's ports. */
export const leavesOf = (value: Term, leaves: Term[] = []): Term[] => {
  if (value.kind === 'invoke') leaves.push(value);
  else for (const arg of value.args) leavesOf(arg, leaves);
  return leaves;
};

/** Whether matching can look into the case: an operator over leaders. */
export const isNode = ({ opaque, shape }: Case): boolean =>
  !opaque && shape.kind === 'apply' && leavesOf(shape).every((leaf) => classOf(leaf).parent === undefined);

const mapLeaves = (state: State, node: Term, leaf: (term: Term) => Rewritten): Rewritten => {
  const parts = node.args.map((arg) => (arg.type === '' ? mapLeaves(state, arg, leaf) : leaf(arg)));
  return {
    term: state.terms.rebuild(
      node,
      parts.map((part) => part.term),
    ),
    proof: congruence(
      node,
      parts.map((part) => part.proof),
    ),
  };
};

/** The node over leaders. Its support may be smaller than the node's. */
export const leaderKernel = (state: State, node: Term): Rewritten =>
  mapLeaves(state, node, (leaf) => find(state, leaf));

/** A case of the invocation's leader, on the invocation's arguments. Redundant slots become fresh ones. */
export const caseAt = (state: State, invocation: Term, stored: Case): Placement => {
  const { left, right, proof } = stored.obligation;
  const leader = find(state, right);
  const embedding = zip(leader.term.args, invocation.args);
  for (const slot of left.free) if (!embedding.has(slot)) embedding.set(slot, state.terms.slot(slot.type));
  return { stored, embedding, proof: reverse(transport(chain(proof, leader.proof), embedding)) };
};

export const sizeOf = (shape: Term): number =>
  leavesOf(shape).reduce((sum, leaf) => sum + classOf(leaf).smallest.size, 1);

export const addSymmetries = (state: State, stored: Case, canonical: Canonical): void => {
  const { embedding, proof } = canonical;
  for (const other of canonical.alternatives()) {
    union(
      state,
      { stored, embedding, proof },
      { stored, embedding: other.embedding, proof: other.proof },
      undefined,
      [],
    );
  }
};

/** Looks the shape up, and gives it a class of its own if it is new. */
export const store = (state: State, canonical: Canonical, opaque = false): Placement => {
  const { shape, embedding, proof } = canonical;
  let stored = state.shapes.get(shape)?.[0];
  if (stored === undefined) {
    const eclass = state.define([...embedding.keys()], shape);
    const invocation = state.terms.invoke(eclass, eclass.slots);
    const obligation = state.trace.give(
      'insertion',
      { takes: [], bridges: [byDefinition(invocation)] },
      'EC',
      shape,
      invocation,
    );
    stored = new Case(obligation, opaque ? Number.MAX_SAFE_INTEGER : sizeOf(shape), opaque);
    eclass.cases.push(stored);
    state.shapes.set(shape, [stored]);
    if (!opaque) for (const child of new Set(leavesOf(shape).map(classOf))) child.users.push(stored);
    addSymmetries(state, stored, canonical);
  }
  return { stored, embedding, proof };
};

const after = (first: Rewritten, { stored, embedding, proof }: Placement): Placement => ({
  stored,
  embedding,
  proof: chain(first.proof, proof),
});

/** An invocation on other terms than distinct slots is a substitution, which goes through the smallest case. */
const placeInvocation = (state: State, invocation: Term): Placement => {
  const leader = find(state, invocation);
  const placed = after(leader, caseAt(state, leader.term, classOf(leader.term).smallest));
  state.spare.push(...[...placed.embedding.values()].slice(leader.term.args.length));
  if (isEmbedding(leader.term)) return placed;
  const term = state.terms.substitute(placed.stored.shape, placed.embedding);
  return after({ term, proof: placed.proof }, place(state, term));
};

export const place = (state: State, term: Term): Placement => {
  if (term.kind === 'slot') return store(state, opaqueShape(state.terms, term));
  if (term.kind === 'invoke') return placeInvocation(state, term);
  const flat = flatten(state.terms, term);
  const node = mapLeaves(state, flat.term, (leaf) => add(state, leaf));
  return after(flat, after(node, store(state, canonicalShape(state.terms, node.term))));
};

export const invocationOf = (state: State, { stored, embedding, proof }: Placement): Rewritten => ({
  term: state.terms.substitute(stored.obligation.right, embedding),
  proof: chain(proof, transport(stored.obligation.proof, embedding)),
});

/** The leader's invocation that the term equals. */
export const add = (state: State, term: Term): Rewritten => {
  if (term.kind === 'invoke' && isEmbedding(term)) return find(state, term);
  let known = state.added.get(term);
  if (known === undefined) {
    const spare = state.spare.length;
    known = invocationOf(state, place(state, term));
    if (state.spare.length === spare) state.added.set(term, known);
  }
  const leader = find(state, known.term);
  return leader.proof ? { term: leader.term, proof: chain(known.proof, leader.proof) } : known;
};
