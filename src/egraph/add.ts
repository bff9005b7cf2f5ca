// Brings terms into the graph.
import { byDefinition, byKernelTrace, chain, congruence, reverse, transport } from '../terms/proof.js';
import type { KernelTrace, Move, Proof, Rewritten } from '../terms/proof.js';
import { bottomUp } from '../terms/statement.js';
import { childrenOf, zip, type Substitution, type Term } from '../terms/terms.js';
import { Case, classOf } from './eclass.js';
import { find } from './find.js';
import { flatten } from './flatten.js';
import { spellingOf } from './known-shapes.js';
import { stepsFor } from './meter.js';
import { outlineOf } from './outline.js';
import { permute } from './permutation.js';
import { atLeaves, canonicalShape, opaqueShape, type Canonical, type Shaped } from './shape.js';
import type { Placement, State } from './state.js';
import type { Obligation } from './trace/trace.js';
import { leastTwins, twinPermuter, twinsOf } from './twins.js';
import { addTwins, union } from './union.js';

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
  !opaque && shape.kind === 'apply' && overLeaders(shape);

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

/** A node over leaders. Its support may be smaller than the node's. */
interface LeaderKernel {
  readonly term: Term;
  readonly finds: Move[];
}

const overLeaders = (value: Term): boolean =>
  value.kind === 'invoke' ? classOf(value).parent === undefined : value.args.every(overLeaders);

export const leaderKernel = (state: State, node: Term): LeaderKernel => {
  if (overLeaders(node)) return { term: node, finds: [] };
  const paths: Obligation[][] = [];
  const visit = (value: Term): Term => {
    if (value.kind !== 'invoke') return state.terms.rebuild(value, value.args.map(visit));
    const { term } = find(state, value);
    const edge = classOf(value).parent;
    paths.push(edge ? [edge] : []);
    return term;
  };
  return { term: visit(node), finds: atLeaves('find', paths) };
};

/** A shape, and the record of how a node came to it. */
export interface Traced {
  readonly canonical: Canonical;
  readonly kernelTrace: KernelTrace;
}

const kernelTraceOf = (
  source: Term,
  { shape, embedding, moves }: Shaped,
  finds: Move[] = [],
): KernelTrace => ({
  source,
  moves: finds.length > 0 ? [...finds, ...moves] : moves,
  shape,
  renaming: embedding,
});

/** The paper's `canon`, for an operator over invocations. */
export const canon = (state: State, node: Term): Traced => canonOf(state, node, leaderKernel(state, node));

const canonOf = (state: State, node: Term, { term, finds }: LeaderKernel): Traced => {
  state.meter.spend(4 * stepsFor(term.free.length + (term.args[0]?.args.length ?? 0)));
  const canonical = canonicalShape(state.terms, term, state.meter.task());
  return { canonical, kernelTrace: kernelTraceOf(node, canonical, finds) };
};

/** The same for a slot, or a term that is stored whole. */
export const canonWhole = (state: State, term: Term): Traced => {
  const canonical = opaqueShape(state.terms, term);
  return { canonical, kernelTrace: kernelTraceOf(canonical.node, canonical) };
};

export const placedBy = (stored: Case, kernelTrace: KernelTrace): Placement => ({
  stored,
  embedding: kernelTrace.renaming,
  proof: byKernelTrace(kernelTrace),
});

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

export const itself = (stored: Case): Placement => ({
  stored,
  embedding: zip(stored.shape.free, stored.shape.free),
  proof: undefined,
});

const addTwinsOf = (state: State, stored: Case): void => {
  const { shape, obligation } = stored;
  if (shape.free.length < leastTwins || !isNode(stored)) return;
  const outline = outlineOf(shape);
  const sets = twinsOf(outline).filter(([first]) => first < outline.free);
  const twinned = sets.map((set) => permute(outline.slots, set));
  // Recording one set may change the children's groups, which the others' proofs come from.
  const permuters = twinned.map((twins) => twinPermuter(state.terms, outline, twins));
  twinned.forEach((twins, i) => {
    const ofClass = (map: Substitution): Proof =>
      chain(reverse(obligation.proof), permuters[i](map), transport(obligation.proof, map));
    const unite = (map: Substitution): boolean => {
      const embedding = new Map([...itself(stored).embedding, ...map]);
      return union(state, itself(stored), { stored, embedding, proof: undefined }, permuters[i](map), []);
    };
    addTwins(state, obligation.right, twins, ofClass, shape.free, unite);
  });
};

export const addSymmetries = (state: State, stored: Case, canonical: Canonical): void => {
  addTwinsOf(state, stored);
  const placed = (shaped: Shaped): Placement => placedBy(stored, kernelTraceOf(canonical.node, shaped));
  let first: Placement | undefined;
  for (const other of canonical.alternatives)
    union(state, (first ??= placed(canonical)), placed(other()), undefined, []);
};

/** Looks the shape up, and gives it a class of its own if it is new. */
export const store = (state: State, { canonical, kernelTrace }: Traced, opaque = false): Placement => {
  const { shape, embedding } = canonical;
  let stored = state.shapes.get(shape)?.[0];
  if (stored === undefined) {
    const eclass = state.define([...embedding.keys()], shape);
    const invocation = state.terms.invoke(eclass, eclass.slots);
    const obligation = state.trace.give(
      'insertion',
      { takes: [], bridges: [byDefinition(invocation)], cites: [kernelTrace] },
      'EC',
      shape,
      invocation,
    );
    stored = new Case(obligation, kernelTrace, opaque ? Number.MAX_SAFE_INTEGER : sizeOf(shape), opaque);
    eclass.cases.push(stored);
    state.shapes.set(shape, [stored]);
    if (!opaque) for (const child of new Set(leavesOf(shape).map(classOf))) child.users.push(stored);
    addSymmetries(state, stored, canonical);
  }
  return placedBy(stored, kernelTrace);
};

/** Stores an operator over invocations. */
const storeNode = (state: State, node: Term): Placement => {
  const kernel = leaderKernel(state, node);
  const spelling = kernel.term.free.length > 0 ? spellingOf(node.op, kernel.term.args) : undefined;
  const known = spelling && state.knownShapes.get(spelling);
  const stored = known && state.shapes.get(known.shape)?.[0];
  if (stored) {
    const { shape, moves, names } = known;
    return placedBy(
      stored,
      kernelTraceOf(node, { shape, moves, embedding: zip(names, spelling.slots) }, kernel.finds),
    );
  }
  const traced = canonOf(state, node, kernel);
  if (spelling) state.knownShapes.set(spelling, traced.canonical);
  return store(state, traced);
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
  state.substituted.add(leader.term);
  const term = state.terms.substitute(placed.stored.shape, placed.embedding);
  return after({ term, proof: placed.proof }, place(state, term));
};

// Deeper terms are added from the bottom up, which spares the stack.
const deepest = 200;

const addParts = (state: State, node: Term): void => {
  const done = new Set<Term>();
  const parts = (term: Term): Term[] =>
    childrenOf(flatten(state.terms, term).term).filter(
      (part) => part.kind === 'apply' && part.depth >= deepest && !state.added.has(part),
    );
  for (const part of parts(node))
    bottomUp(part, done, parts, (term) => done.add(term) && invoked(state, term));
};

export const place = (state: State, term: Term): Placement => {
  if (term.kind === 'slot') return store(state, canonWhole(state, term));
  if (term.kind === 'invoke') return placeInvocation(state, term);
  const flat = flatten(state.terms, term);
  if (term.depth > deepest) addParts(state, flat.term);
  const node = mapLeaves(state, flat.term, (leaf) => invoked(state, leaf));
  return after(flat, after(node, storeNode(state, node.term)));
};

export const invocationOf = (state: State, { stored, embedding, proof }: Placement): Rewritten => ({
  term: state.terms.substitute(stored.obligation.right, embedding),
  proof: chain(proof, transport(stored.obligation.proof, embedding)),
});

/** The leader's invocation for an operator over invocations, if the graph has that node. It adds nothing. */
export const lookup = (state: State, node: Term): Term | undefined => {
  const { shape, embedding } = canon(state, flatten(state.terms, node).term).canonical;
  const stored = state.shapes.get(shape)?.[0];
  return stored && find(state, state.terms.substitute(stored.obligation.right, embedding)).term;
};

/** An invocation that the term equals, of a class that may since have got a parent. */
const invoked = (state: State, term: Term): Rewritten => {
  if (term.kind === 'invoke' && isEmbedding(term)) return { term, proof: undefined };
  let known = state.added.get(term);
  if (known === undefined) {
    const spare = state.spare.length;
    known = invocationOf(state, place(state, term));
    if (state.spare.length === spare) state.added.set(term, known);
  }
  return known;
};

/** The leader's invocation that the term equals. */
export const add = (state: State, term: Term): Rewritten => {
  const known = invoked(state, term);
  const leader = find(state, known.term);
  return leader.proof ? { term: leader.term, proof: chain(known.proof, leader.proof) } : known;
};
