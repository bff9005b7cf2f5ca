// What an outline takes from a refutation: the clauses that it starts from. The steps between them are dropped.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import { signed, slotsIn, type Formulas } from './formulas.js';

/**
 * The first item of a `part`, `choice`, `instance` or `witness` is the negation of the formula that it takes apart.
 * A `given` one has a proof of its own.
 */
export type Kind = 'denial' | 'given' | 'equality' | 'part' | 'choice' | 'instance' | 'witness';

export interface Clause {
  readonly kind: Kind;
  /** As they were written, before the search unfolded them. */
  readonly items: readonly Term[];
  /** The part of the refutation that it was read from. */
  readonly proof: Proof;
  readonly premise?: Proof;
  readonly witness?: Term;
  /** Its proof is not worth telling. */
  readonly isRoutine?: boolean;
}

export interface Refutation {
  readonly goal: Term;
  readonly clauses: readonly Clause[];
  /** What a formula was unfolded to. */
  readonly readings: ReadonlyMap<Term, Term>;
}

export const axiomOf = (proof: Proof): string => (proof.kind === 'reason' && proof.axiom?.name) || '';

/** The clause before a step that only reorders its literals, or merges them. */
export function unordered(proof: Proof): Proof | undefined {
  const [clause, law, more] = proof.kind === 'chain' ? proof.parts : [];
  return law?.kind === 'reason' && /^(commutativity|idempotence)$/.test(law.reason) && !more
    ? clause
    : undefined;
}

export class Collector {
  private readonly clauses = new Map<string, Clause>();
  private readonly readings = new Map<Term, Term>();

  constructor(
    private readonly formulas: Formulas,
    /** The part that is being read. */
    public proof: Proof,
  ) {}

  add(kind: Kind, items: readonly Term[], premise?: Proof, isRoutine?: boolean): void {
    const known = kind === 'witness' ? slotsIn(items[0]) : undefined;
    const witness = known && slotsIn(items[1]).find((slot) => !known.includes(slot));
    this.clauses.set(items.map(({ id }) => id).join(), {
      kind,
      items,
      proof: this.proof,
      premise,
      witness,
      isRoutine,
    });
  }

  unfold(formula: Term, read: Term): void {
    const [written, holds] = signed(formula);
    if (written !== signed(read)[0]) this.readings.set(written, holds ? read : this.formulas.not(read));
  }

  /** The clauses must have come from the end of the refutation backwards. */
  refutationOf(goal: Term): Refutation {
    return { goal, clauses: [...this.clauses.values()].reverse(), readings: this.readings };
  }
}
