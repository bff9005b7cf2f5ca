// Finds the refutations in a checked proof, and what each rests on.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import type { Refutation } from './clauses.js';
import { isEmptyClause, readCuts } from './cuts.js';
import type { Formulas } from './formulas.js';
import { isContradiction, Propagation } from './propagation.js';

/** What a proof rests on, short of the refutations in it. */
export interface Grounds {
  readonly hypotheses: readonly number[];
  readonly refutations: readonly Proof[];
}

const isRefutation = (proof: Proof): boolean => isContradiction(proof) || isEmptyClause(proof);

export class Refutations {
  private readonly read = new Map<Proof, Refutation>();
  private readonly grounded = new Map<Proof, Grounds>();

  constructor(private readonly formulas: Formulas) {}

  groundsOf(root: Proof): Grounds {
    if (!this.grounded.has(root)) {
      const seen = new Set([root]);
      for (const proof of seen) if (!isRefutation(proof)) for (const part of proof.parts) seen.add(part);
      this.formulas.spend(seen.size);
      const refutations = [...seen].filter(isRefutation).sort((a, b) => a.id - b.id);
      const hypotheses = [...seen].flatMap((proof) =>
        proof.kind === 'reason' ? (proof.hypothesis ?? []) : [],
      );
      this.grounded.set(root, { hypotheses: [...new Set(hypotheses)], refutations });
    }
    return this.grounded.get(root)!;
  }

  /** The same, through the given clauses of its refutations, and theirs. */
  allGroundsOf(roots: readonly Proof[], stopsAt: (proof: Proof) => boolean = () => false): Grounds {
    const [premises, hypotheses, refutations] = [new Set(roots), new Set<number>(), new Set<Proof>()];
    for (const premise of premises) {
      const grounds = this.groundsOf(premise);
      for (const index of grounds.hypotheses) hypotheses.add(index);
      for (const proof of grounds.refutations) {
        if (refutations.has(proof)) continue;
        refutations.add(proof);
        if (!stopsAt(proof)) for (const next of this.premisesOf(proof)) premises.add(next);
      }
    }
    this.formulas.spend(premises.size);
    return {
      hypotheses: [...hypotheses].sort((a, b) => a - b),
      refutations: [...refutations].sort((a, b) => a.id - b.id),
    };
  }

  premisesOf(refutation: Proof): Proof[] {
    return this.of(refutation).clauses.flatMap(({ premise }) => premise ?? []);
  }

  /** Much cheaper than `of`, for a refutation by propagation. */
  goalOf(proof: Proof): Term {
    const { formulas } = this;
    if (this.read.has(proof) || !isContradiction(proof)) return this.of(proof).goal;
    return formulas.over('or', new Propagation(formulas, proof).partsOfGoal());
  }

  of(proof: Proof): Refutation {
    const { formulas, read } = this;
    if (!read.has(proof))
      read.set(
        proof,
        isContradiction(proof) ? new Propagation(formulas, proof).read() : readCuts(formulas, proof),
      );
    return read.get(proof)!;
  }
}
