// The tuples of a relation in the candidate model.
import type { Term } from '../../../../terms/terms.js';
import { most } from '../../budgets.js';
import { arityOf, oneEach } from '../../logic.js';
import type { Branch } from '../../theory.js';

/** A tuple is a number, whose digits are places in the domain. */
export interface Extension {
  readonly sure: ReadonlySet<number>;
  /** Also those that hang on a comparison which the branch has yet to settle. */
  readonly possible: ReadonlySet<number>;
}

const scratch = oneEach((): Term[] => []);

/** Good for one round of the search. */
export class Extensions {
  private readonly known = new Map<Term, Extension>();
  private readonly domain: readonly number[];

  constructor(private readonly branch: Branch) {
    this.domain = branch.candidate.domain('Atom').members;
  }

  /** The element that a tuple of arity 1 is. */
  atomOf(tuple: number): Term {
    return this.branch.grounding.elements.terms[this.domain[tuple]];
  }

  of(relation: Term): Extension {
    let extension = this.known.get(relation);
    if (extension === undefined) this.known.set(relation, (extension = this.evaluate(relation)));
    return extension;
  }

  private evaluate(relation: Term): Extension {
    const { domain } = this;
    const { grounding, evaluator } = this.branch;
    const { logic } = grounding;
    const arity = arityOf(relation);
    const slots = scratch(grounding);
    while (slots.length < arity) slots.push(logic.terms.slot('Atom'));
    const tuple = slots.slice(0, arity);
    const member = evaluator.query(logic.op(`has${arity}`, relation, ...tuple), tuple);
    const [sure, possible] = [new Set<number>(), new Set<number>()];
    const tuples = Math.min(domain.length ** arity, most.tuples);
    grounding.budget.steps -= tuples;
    for (let number = 0; number < tuples; number++) {
      const atoms = tuple.map((_, i) => domain[Math.floor(number / domain.length ** i) % domain.length]);
      if (evaluator.isAt(member, false, ...atoms)) continue;
      possible.add(number);
      if (evaluator.isAt(member, true, ...atoms)) sure.add(number);
    }
    return { sure, possible };
  }
}
