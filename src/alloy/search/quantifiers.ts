// Instantiates a quantifier only where the candidate model violates it.
import type { Term } from '../../egraph/terms.js';
import { familyOf } from '../logic.js';
import { free, type Branch } from './agenda.js';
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

export const isUniversal = (literal: Literal, formula: Term): boolean =>
  (formula.op.name === 'forall') === ((literal & 1) === 0);

export class Quantifiers {
  /** The elements at which each universal literal has been instantiated. */
  private readonly instances = new Map<Literal, number[]>();
  private readonly witnessed = new Set<Literal>();

  constructor(private readonly branch: Branch) {}

  offerInstances(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const literal of candidate.quantified) {
      const { formula } = tableau.atoms[literal >> 1];
      if (!isUniversal(literal, formula)) continue;
      const { type } = formula.args[0].bound[0];
      if (!this.instances.has(literal)) this.instances.set(literal, []);
      const instances = this.instances.get(literal)!;
      for (const number of candidate.domain(type)) {
        const element = candidate.elements[number];
        const cost =
          type === 'Time' && looksAhead(formula)
            ? tableau.generationOf(element) + (candidate.successors.has(number) ? -0.9 : 0.1)
            : free;
        if (
          cost > agenda.cost ||
          instances.some((other) => candidate.classes[other] === number) ||
          this.bearsOut(literal, number)
        )
          continue;
        agenda.offer(cost, `${literal} at ${number}`, () => {
          instances.push(number);
          tableau.instantiate(literal, element);
        });
      }
    }
  }

  offerWitnesses(): void {
    const { tableau, candidate, agenda } = this.branch;
    for (const literal of candidate.quantified) {
      const { formula, distance, generation } = tableau.atoms[literal >> 1];
      if (isUniversal(literal, formula) || this.witnessed.has(literal)) continue;
      const { type } = formula.args[0].bound[0];
      let cost = generation + distance / 4;
      if (cost > agenda.cost) continue;
      // An element may serve by accident. If it is a young one, ever younger ones could put the witness off for good.
      const serving =
        type === 'Time' && distance < 1
          ? undefined
          : candidate.domain(type).find((number) => this.bearsOut(literal, number));
      if (serving !== undefined && tableau.generationOf(candidate.elements[serving]) <= generation + 2)
        continue;
      if (serving !== undefined) cost += 1;
      agenda.offer(cost, `${literal} witness`, () => {
        this.witnessed.add(literal);
        tableau.instantiate(literal);
      });
    }
  }

  /** Whether the quantifier's body has, at this element, the value that the literal asks for. */
  private bearsOut(literal: Literal, number: number): boolean {
    const { tableau, evaluator } = this.branch;
    const [{ bound, args }] = tableau.atoms[literal >> 1].formula.args;
    return evaluator.holds(args[0], bound, [number]) === ((literal & 1) === 0) && !evaluator.unsure;
  }
}
