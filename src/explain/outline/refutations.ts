// Finds the refutations in a checked proof, and the clauses that each starts from. The cuts between them are dropped.
import type { Term } from '../../checker/kernel/terms.js';
import type { Proof } from '../proof.js';
import { itemsOf, nameOf, signed, slotsIn, type Formulas } from './formulas.js';

/**
 * The first item of a `part`, `choice`, `instance` or `witness` is the negation of the formula that it takes apart.
 * A `given` one has a proof of its own.
 */
export type Kind = 'denial' | 'given' | 'equality' | 'part' | 'choice' | 'instance' | 'witness';

export interface Clause {
  readonly kind: Kind;
  /** As they were written, before the search unfolded them. */
  readonly items: readonly Term[];
  readonly premise?: Proof;
  readonly witness?: Term;
}

export interface Refutation {
  readonly goal: Term;
  readonly clauses: readonly Clause[];
  /** What a formula was unfolded to. */
  readonly readings: ReadonlyMap<Term, Term>;
}

/** What a proof rests on, short of the refutations in it. */
export interface Grounds {
  readonly hypotheses: readonly number[];
  readonly refutations: readonly Proof[];
}

const KINDS: readonly (readonly [RegExp, Kind])[] = [
  [/^denyGoal$/, 'denial'],
  [/^same(Atom|Time)Substitutes$/, 'equality'],
  [/^(orFalse|andTrue)(Cut)?$/, 'part'],
  [/^(orTrue|andFalse|andPairFalse)$/, 'choice'],
  [/^(forall|exists)\w+Instance(Cut)?$/, 'instance'],
  [/^(forall|exists)\w+Witness(Cut)?$/, 'witness'],
];

const axiomOf = (proof: Proof): string => (proof.kind === 'reason' && proof.axiom?.name) || '';

const isEmptyClause = (proof: Proof): boolean =>
  axiomOf(proof) === 'cut' && proof.right.args[0].args.length === 1;

export class Refutations {
  private readonly read = new Map<Proof, Refutation>();
  private readonly grounded = new Map<Proof, Grounds>();

  constructor(private readonly formulas: Formulas) {}

  groundsOf(root: Proof): Grounds {
    if (!this.grounded.has(root)) {
      const seen = new Set([root]);
      for (const proof of seen) if (!isEmptyClause(proof)) for (const part of proof.parts) seen.add(part);
      this.formulas.spend(seen.size);
      const refutations = [...seen].filter(isEmptyClause).sort((a, b) => a.id - b.id);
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

  premisesOf(emptyClause: Proof): Proof[] {
    return this.of(emptyClause).clauses.flatMap(({ premise }) => premise ?? []);
  }

  of(emptyClause: Proof): Refutation {
    if (!this.read.has(emptyClause)) this.read.set(emptyClause, this.readAnew(emptyClause));
    return this.read.get(emptyClause)!;
  }

  private readAnew(emptyClause: Proof): Refutation {
    const { formulas } = this;
    const literalsOf = ({ right }: Proof): Term[] => itemsOf(formulas.of(right)).slice(1);
    const clauses = new Map<string, Clause>();
    const readings = new Map<Term, Term>();
    const add = (kind: Kind, items: readonly Term[], premise?: Proof): void => {
      const known = kind === 'witness' ? slotsIn(items[0]) : undefined;
      const witness = known && slotsIn(items[1]).find((slot) => !known.includes(slot));
      clauses.set(items.map(({ id }) => id).join(), { kind, items, premise, witness });
    };
    const unfold = ({ left, right }: Proof): void => {
      const [[written, holds], read] = [signed(formulas.of(left)), formulas.of(right)];
      if (written !== signed(read)[0]) readings.set(written, holds ? read : formulas.not(read));
    };
    const steps = new Set([emptyClause]);
    for (const proof of steps) {
      formulas.spend(1);
      const [axiom, [first, second]] = [axiomOf(proof), proof.parts];
      const kind = KINDS.find(([pattern]) => pattern.test(axiom))?.[1];
      if (axiom === 'cut') steps.add(first).add(second);
      else if (axiom === 'replace') {
        steps.add(first);
        unfold(second);
      } else if (
        proof.kind === 'chain' &&
        second?.kind === 'reason' &&
        second.law &&
        proof.parts.length === 2
      )
        steps.add(first);
      else if (kind && axiom.endsWith('Cut')) {
        const [before, after] = [literalsOf(first), literalsOf(proof)];
        const whole = after.find((item, i) => item !== before[i]);
        steps.add(first);
        unfold(second);
        if (whole) add(kind, [whole, formulas.not(formulas.of(second.left))]);
      } else if (kind) add(kind, literalsOf(proof));
      else add('given', literalsOf(proof), axiom.startsWith('assume') ? first : proof);
    }
    const [books] = itemsOf(formulas.of(emptyClause.right));
    const goal = (nameOf(books) === 'or' && itemsOf(books)[0]) || books;
    return { goal, clauses: [...clauses.values()].reverse(), readings };
  }
}
