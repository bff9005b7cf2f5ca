// The union-find over embeddings, and the alignment of two invocations of one leader.
import { chain, reverse, transport, type Proof, type Rewritten } from '../terms/proof.js';
import { positionsIn, zip, type Term, type Terms } from '../terms/terms.js';
import { classOf, groupOf, type EClass } from './eclass.js';
import { invert, permute, type Generator, type Letter } from './permutation.js';
import { sourceOf, type Obligation, type Trace } from './trace/trace.js';

export interface Forest {
  readonly terms: Terms;
  readonly trace: Trace;
}

/** Points the class, and all above it, straight at the leader. */
const compress = ({ terms, trace }: Forest, start: EClass): void => {
  const path: EClass[] = [];
  for (let eclass = start; eclass.parent !== undefined; eclass = classOf(eclass.parent.right))
    path.push(eclass);
  for (let i = path.length - 2; i >= 0; i--) {
    const edge = path[i].parent!;
    const next = path[i + 1].parent!;
    const map = zip(next.left.args, edge.right.args);
    const certificate = {
      takes: [sourceOf(edge), sourceOf(next, map)],
      bridges: [undefined, undefined, undefined],
    };
    path[i].parent = trace.give(
      'pathCompression',
      certificate,
      'PC',
      edge.left,
      terms.substitute(next.right, map),
    );
  }
};

/** The leader's invocation. A proper parent embedding drops slots; none is ever added. */
export const find = (forest: Forest, invocation: Term): Rewritten => {
  const eclass = classOf(invocation);
  if (eclass.parent === undefined) return { term: invocation, proof: undefined };
  compress(forest, eclass);
  const edge = eclass.parent;
  const map = zip(edge.left.args, invocation.args);
  return { term: forest.terms.substitute(edge.right, map), proof: transport(edge.proof, map) };
};

/** The permutation that takes one invocation of a leader to the other, if the leader may have it as a symmetry. */
const between = (from: Term, to: Term): number[] | undefined => {
  if (from.eclass !== to.eclass || groupOf(from).trivial) return undefined;
  const permutation = to.args.map(positionsIn(from.args));
  return permutation.includes(-1) ? undefined : permutation;
};

/** Whether a symmetry takes one invocation of a leader to the other. */
export const aligned = (from: Term, to: Term): boolean => {
  if (from === to) return true;
  const permutation = between(from, to);
  return permutation !== undefined && groupOf(from).has(permutation);
};

/** The word in the leader's symmetries that does so, if there is one. */
export const align = (from: Term, to: Term): Generator<Obligation>[] | undefined => {
  if (from === to) return [];
  const permutation = between(from, to);
  return permutation && classOf(from).group.wordFor(permutation);
};

/** Proves a(args) equal to its image under the word. */
export const wordProof = (start: readonly Term[], word: readonly Letter<Obligation>[]): Proof => {
  let args = start;
  const links = word.map(({ generator: { permutation, label }, inverse }) => {
    const before = args;
    args = permute(args, inverse ? invert(permutation) : permutation);
    const proof = transport(label.proof, zip(label.left.args, inverse ? args : before));
    return inverse ? reverse(proof) : proof;
  });
  return links.reduce((proof, link) => chain(proof, link), undefined);
};

export const positive = <Label>(word: readonly Generator<Label>[]): Letter<Label>[] =>
  word.map((generator) => ({ generator, inverse: false }));

/** Proves two invocations equal that a symmetry aligns. */
export const bySymmetry = (from: Term, to: Term): Proof => wordProof(from.args, positive(align(from, to)!));
