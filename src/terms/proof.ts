// Derivations as the producer records them. Their conclusions are left to the checker, so recording is cheap.
import type { Substitution, Term } from './terms.js';
import type { Axiom, Law, Operator } from './theory.js';

export interface Equation {
  readonly left: Term;
  readonly right: Term;
}

/** An equation that a step of a trace has given. */
export interface Given extends Equation {
  readonly step: number;
}

export interface LawMove {
  readonly move: 'law';
  readonly law: Law | 'Aut';
  readonly path: readonly number[];
  readonly indices: readonly number[];
}

/** A law of a port; or, for each leaf of a node, a parent path or a word in its symmetries. */
export type Move =
  LawMove | { readonly move: 'find' | 'symmetry'; readonly leaves: readonly (readonly Given[])[] };

/** The moves lead from the source to its leader kernel, which is the renamed shape. */
export interface KernelTrace {
  readonly source: Term;
  readonly moves: readonly Move[];
  readonly shape: Term;
  readonly renaming: Substitution;
}

/** `of` holds the premises of every rule. */
export type Derivation = { readonly of: readonly Derivation[] } & (
  | { readonly rule: 'reflexivity' | 'unfold'; readonly term: Term }
  | { readonly rule: 'symmetry' | 'transitivity' | 'list' }
  | { readonly rule: 'congruence'; readonly op: Operator }
  | { readonly rule: 'binder'; readonly slots: readonly Term[] }
  | { readonly rule: 'transport'; readonly map: Substitution }
  | {
      readonly rule: 'law';
      readonly law: Law | 'Aut';
      readonly path: readonly number[];
      readonly indices: readonly number[];
    }
  | { readonly rule: 'axiom'; readonly axiom: Axiom; readonly values: readonly Term[] }
  | { readonly rule: 'hypothesis'; readonly equation: Equation }
  | { readonly rule: 'kernelTrace'; readonly kernelTrace: KernelTrace }
  | { readonly rule: 'obligation'; readonly obligation: Given }
);

/** `undefined` is reflexivity, at whichever term. */
export type Proof = Derivation | undefined;

/** A term, and the proof that some earlier term equals it. */
export interface Rewritten {
  readonly term: Term;
  readonly proof: Proof;
}

const none: readonly Derivation[] = [];

export const explicit = (proof: Proof, term: Term): Derivation =>
  proof ?? { rule: 'reflexivity', of: none, term };

export const reverse = (proof: Proof): Proof =>
  proof && (proof.rule === 'symmetry' ? proof.of[0] : { rule: 'symmetry', of: [proof] });

// Short chains are spliced, which saves an entry; long ones are shared, which keeps recording linear.
const longestSplice = 6;

export const chain = (...links: readonly Proof[]): Proof => {
  if (links.length === 2 && (links[0] === undefined || links[1] === undefined)) return links[0] ?? links[1];
  const present = links.filter((link) => link !== undefined);
  if (present.length < 2) return present[0];
  const of: Derivation[] = [];
  for (const link of present) {
    if (link.rule === 'transitivity' && link.of.length <= longestSplice) of.push(...link.of);
    else of.push(link);
  }
  return { rule: 'transitivity', of };
};

/** From proofs about the arguments of an application, a list or a binder, to one about the whole. */
export const congruence = (term: Term, proofs: readonly Proof[]): Proof => {
  if (proofs.every((proof) => proof === undefined)) return undefined;
  const of = proofs.map((proof, i) => explicit(proof, term.args[i]));
  if (term.kind === 'apply') return { rule: 'congruence', of, op: term.op };
  return term.kind === 'bind' ? { rule: 'binder', of, slots: term.bound } : { rule: 'list', of };
};

export const underBinder = (slots: readonly Term[], proof: Proof): Proof =>
  proof && { rule: 'binder', of: [proof], slots };

export const transport = (proof: Proof, map: Substitution): Proof => {
  if (proof === undefined) return undefined;
  for (const [slot, image] of map) if (slot !== image) return { rule: 'transport', of: [proof], map };
  return proof;
};

/** Goes on from the right side of `after` by a law of the port at `path`. */
export const byLaw = (
  after: Derivation,
  law: Law | 'Aut',
  path: readonly number[],
  indices: readonly number[],
): Derivation => ({
  rule: 'law',
  of: [after],
  law,
  path,
  indices,
});

/** `values` are in the order of the axiom's variables. */
export const byAxiom = (
  axiom: Axiom,
  values: readonly Term[],
  premises: readonly Derivation[] = none,
): Derivation => ({
  rule: 'axiom',
  of: premises,
  axiom,
  values,
});

/** The equation becomes part of the statement of each bundle that uses this. */
export const byHypothesis = (equation: Equation): Derivation => ({ rule: 'hypothesis', of: none, equation });

/** The source equals its leader kernel. */
export const byKernelTrace = (kernelTrace: KernelTrace): Proof =>
  kernelTrace.moves.length > 0 ? { rule: 'kernelTrace', of: none, kernelTrace } : undefined;

/** The class's definition equals the invocation. */
export const byDefinition = (invocation: Term): Derivation => ({
  rule: 'unfold',
  of: none,
  term: invocation,
});
