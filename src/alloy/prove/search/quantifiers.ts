// Instantiates a quantifier only where the candidate model violates it.
import type { Term } from '../../../terms/terms.js';
import { cost as costs } from '../budgets.js';
import { familyOf } from '../logic.js';
import { free, type Branch } from './agenda.js';
import type { Cell, Test } from './evaluate.js';
import type { Literal } from './solver.js';

const stepping = new WeakMap<Term, boolean>();

/** Whether an instance may name the state after the one it is given. */
const looksAhead = (term: Term): boolean => {
  if (!stepping.has(term)) {
    const [family] = familyOf(term);
    const steps =
      ['after', 'before', 'prime'].includes(family) || term.bound.some((slot) => follows(term.args[0], slot));
    stepping.set(term, steps || term.args.some(looksAhead));
  }
  return stepping.get(term)!;
};

const follows = (term: Term, slot: Term): boolean =>
  slot.type === 'Time' &&
  term.free.includes(slot) &&
  (term.op.name === 'next' || term.args.some((arg) => follows(arg, slot)));

/** A quantified literal, and what has been done for it. */
interface Duty {
  readonly universal: boolean;
  readonly cell: Cell;
  readonly body: Test;
  readonly domain: readonly number[];
  readonly timed: boolean;
  readonly looksAhead: boolean;
  /** The elements at which it has been instantiated. */
  readonly instances: number[];
  witnessed: boolean;
}

export class Quantifiers {
  private readonly duties = new Map<Literal, Duty>();

  constructor(private readonly branch: Branch) {}

  offerInstances(): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    const { classes, elements } = candidate;
    for (const literal of candidate.quantified) {
      const { universal, cell, body, domain, instances, looksAhead: ahead } = this.dutyOf(literal);
      if (!universal) continue;
      next: for (const number of domain) {
        for (const other of instances) if (classes[other] === number) continue next;
        const cost = ahead
          ? tableau.generationOf(elements[number]) +
            costs.lookAhead[candidate.successors.has(number) ? 'known' : 'new']
          : free;
        if (cost > agenda.cost || evaluator.isAt(body, (literal & 1) === 0, cell, number)) continue;
        agenda.offer(cost, undefined, () => {
          instances.push(number);
          tableau.instantiate(literal, elements[number]);
        });
      }
    }
  }

  offerWitnesses(): void {
    const { tableau, candidate, evaluator, agenda } = this.branch;
    for (const literal of candidate.quantified) {
      const duty = this.dutyOf(literal);
      const { distance, generation } = tableau.atoms[literal >> 1];
      const cost = generation + distance * costs.witness.perDistance;
      if (duty.universal || duty.witnessed || cost > agenda.cost) continue;
      // The claim's states always get a witness, for induction to start from.
      const domain = duty.timed && distance < 1 ? [] : duty.domain;
      const serving = domain.find((number) =>
        evaluator.isAt(duty.body, (literal & 1) === 0, duty.cell, number),
      );
      // An element may serve by accident. If it is a young one, ever younger ones could put the witness off for good.
      if (
        serving !== undefined &&
        tableau.generationOf(candidate.elements[serving]) <= generation + costs.witness.youth
      )
        continue;
      agenda.offer(serving === undefined ? cost : cost + costs.witness.served, undefined, () => {
        duty.witnessed = true;
        tableau.instantiate(literal);
      });
    }
  }

  private dutyOf(literal: Literal): Duty {
    let duty = this.duties.get(literal);
    if (duty !== undefined) return duty;
    const { tableau, candidate, evaluator } = this.branch;
    const { formula } = tableau.atoms[literal >> 1];
    const [{ bound, args }] = formula.args;
    const timed = bound[0].type === 'Time';
    duty = {
      universal: (formula.op.name === 'forall') === ((literal & 1) === 0),
      cell: evaluator.cell(bound[0]),
      body: evaluator.test(args[0]),
      domain: candidate.domain(bound[0].type),
      timed,
      looksAhead: timed && looksAhead(formula),
      instances: [],
      witnessed: false,
    };
    this.duties.set(literal, duty);
    return duty;
  }
}
