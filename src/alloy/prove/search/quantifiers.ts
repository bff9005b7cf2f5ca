// Instantiates a quantifier only where the candidate model violates it.
import { noted } from '../../../terms/note.js';
import type { Term } from '../../../terms/terms.js';
import { cost as costs, type Style } from '../budgets.js';
import type { Lemma } from '../deduction.js';
import { familyOf } from '../logic.js';
import { free, type Branch } from './agenda.js';
import type { Literal } from './solver.js';
import { Memo, type Test } from './test.js';

/** Whether an instance may name the state after the one it is given. */
const looksAhead = noted(
  (term): boolean =>
    ['after', 'before', 'prime'].includes(familyOf(term)[0]) ||
    term.bound.some((slot) => follows(term.args[0], slot)) ||
    term.args.some(looksAhead),
);

const follows = (term: Term, slot: Term): boolean =>
  slot.type === 'Time' &&
  term.free.includes(slot) &&
  (term.op.name === 'next' || term.args.some((arg) => follows(arg, slot)));

/** A quantified literal, and what has been done for it. */
interface Duty {
  readonly universal: boolean;
  readonly test: Test;
  readonly timed: boolean;
  readonly looksAhead: boolean;
  /** The classes at which a universal one fails, or an existential one holds. */
  readonly settling: Memo<readonly number[]>;
  /** The elements at which it has been instantiated. */
  readonly instances: number[];
  witnessed: boolean;
}

export class Quantifiers {
  private readonly duties: Duty[] = [];

  constructor(
    private readonly branch: Branch,
    private readonly eager: readonly Lemma[],
    private readonly style: Style,
    /** The symbols of which `lone` or `one` is said somewhere. */
    private readonly limited: ReadonlySet<Term>,
  ) {}

  offerInstances(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const { formula } of this.eager) {
      for (const witness of tableau.witnesses) {
        const { slot } = witness;
        if (slot.type !== formula.args[0].bound[0].type || tableau.distanceOf(witness) > 0) continue;
        agenda.offer(free, `eager ${formula.id} ${slot.id}`, () =>
          tableau.instantiate(tableau.read(formula).literal, slot),
        );
      }
    }
    const { classes, elements } = candidate;
    for (const literal of candidate.quantified) {
      const duty = this.dutyOf(literal);
      const { universal, instances } = duty;
      if (!universal) continue;
      next: for (const number of this.settling(duty, literal)) {
        for (const other of instances) if (classes[other] === number) continue next;
        const cost = duty.looksAhead
          ? tableau.generationOf(elements[number]) +
            costs.lookAhead[candidate.successors.has(number) ? 'known' : 'new']
          : free;
        agenda.offer(cost, undefined, () => {
          instances.push(number);
          tableau.instantiate(literal, elements[number]);
        });
      }
    }
  }

  offerWitnesses(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const literal of candidate.quantified) {
      const duty = this.dutyOf(literal);
      const { distance, generation } = tableau.atoms[literal >> 1];
      if (duty.universal || duty.witnessed) continue;
      const cost =
        this.ageOf(duty, generation) +
        (distance === 0 && generation > 0 ? (this.style.own ?? 0) : distance * this.style.perDistance) +
        (distance > costs.witness.near ? (this.style.far ?? 0) : 0);
      if (cost > agenda.cost) continue;
      // The claim's states always get a witness, for induction to start from.
      const serving = duty.timed && distance < 1 ? [] : this.settling(duty, literal);
      // An element may serve by accident. If it is a young one, ever younger ones could put the witness off for good.
      const isOld = (number: number): boolean =>
        tableau.generationOf(candidate.elements[number]) <= generation + costs.witness.youth;
      if (serving.some(isOld)) continue;
      agenda.offer(serving.length === 0 ? cost : cost + costs.witness.served, undefined, () => {
        duty.witnessed = true;
        tableau.instantiate(literal);
      });
    }
  }

  /** A witness that must be the image of a function will turn out to be an element that is there, and is as old. */
  private ageOf({ test }: Duty, generation: number): number {
    const { tableau, candidate, evaluator } = this.branch;
    const image = generation > 1 ? evaluator.imageFor(test, this.limited) : undefined;
    if (image === undefined) return generation;
    return Math.min(generation, Math.max(1, tableau.generationOf(candidate.elements[image]) - 1));
  }

  private settling({ test, universal, settling }: Duty, literal: Literal): readonly number[] {
    const { evaluator } = this.branch;
    return evaluator.remembered(settling, test.formula, () =>
      evaluator.where(test, (literal & 1) === 0, !universal),
    );
  }

  private dutyOf(literal: Literal): Duty {
    const { tableau, evaluator } = this.branch;
    const { duties } = this;
    while (duties.length <= literal) duties.push(undefined!);
    if (duties[literal] !== undefined) return duties[literal];
    const { formula } = tableau.atoms[literal >> 1];
    const timed = formula.args[0].bound[0].type === 'Time';
    return (duties[literal] = {
      universal: (formula.op.name === 'forall') === ((literal & 1) === 0),
      test: evaluator.test(formula),
      timed,
      looksAhead: timed && looksAhead(formula),
      settling: new Memo(),
      instances: [],
      witnessed: false,
    });
  }
}
