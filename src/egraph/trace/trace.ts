// The record of what an e-graph did: one step for each mutation.
import { reverse, transport } from '../../terms/proof.js';
import type { Derivation, Equation, KernelTrace, Proof } from '../../terms/proof.js';
import type { Substitution, Term } from '../../terms/terms.js';

export type StepKind =
  | 'insertion'
  | 'rebuild'
  | 'canonicalization'
  | 'symmetry'
  | 'interfaceRestriction'
  | 'collision'
  | 'union'
  | 'pathCompression'
  | 'noninferentialUnion';

export type ObligationKind = 'EC' | 'PC' | 'SC';

export class Obligation implements Equation {
  readonly proof: Derivation = { rule: 'obligation', of: [], obligation: this };
  live = true;

  constructor(
    /** The number of the step that gave it. */
    readonly step: number,
    readonly kind: ObligationKind,
    readonly left: Term,
    readonly right: Term,
  ) {}
}

/** An obligation, carried into other slots and perhaps read from right to left. */
export interface Source {
  readonly obligation: Obligation;
  readonly map: Substitution;
  readonly reversed: boolean;
}

/** A proof in the form that steps take: bridge, source, bridge, and so on. */
export interface Certificate {
  readonly takes: readonly Source[];
  readonly bridges: readonly Proof[];
  readonly cites?: readonly KernelTrace[];
}

export interface Step extends Certificate {
  readonly kind: StepKind;
  readonly gives: Obligation | undefined;
}

export const identity: Substitution = new Map();

export const sourceOf = (obligation: Obligation, map = identity, reversed = false): Source => ({
  obligation,
  map,
  reversed,
});

export const sourceProof = ({ obligation, map, reversed }: Source): Proof => {
  const proof = transport(obligation.proof, map);
  return reversed ? reverse(proof) : proof;
};

export const retiresSource = (kind: StepKind): boolean =>
  kind === 'canonicalization' || kind === 'pathCompression' || kind === 'noninferentialUnion';

export class Trace {
  readonly steps: Step[] = [];

  give(
    kind: StepKind,
    { takes, bridges, cites }: Certificate,
    form: ObligationKind,
    left: Term,
    right: Term,
  ): Obligation {
    const gives = new Obligation(this.steps.length, form, left, right);
    this.record({ kind, takes, bridges, cites, gives });
    return gives;
  }

  /** Removes an obligation that a union has made superfluous. */
  remove(obligation: Obligation): void {
    this.record({
      kind: 'noninferentialUnion',
      takes: [sourceOf(obligation)],
      bridges: [],
      gives: undefined,
    });
  }

  private record(step: Step): void {
    if (retiresSource(step.kind)) step.takes[0].obligation.live = false;
    this.steps.push(step);
  }
}

/** One side of a conclusion: `trace` leads from the term to a stored case, and `path` on to the leader. */
export interface Unfolding {
  readonly stored: Obligation;
  readonly extension: Substitution;
  readonly trace: Proof;
  readonly path: readonly Obligation[];
}

export interface Conclusion extends Equation {
  readonly unfoldings: readonly [Unfolding, Unfolding];
  readonly word: readonly Obligation[];
}
