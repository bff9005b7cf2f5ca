// The tuples of a relation in the candidate model.
import type { Term } from '../../../terms/terms.js';
import { most } from '../budgets.js';
import { arityOf, oneEach } from '../logic.js';
import type { Branch } from './agenda.js';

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
    return this.branch.candidate.elements[this.domain[tuple]];
  }

  of(relation: Term): Extension {
    let extension = this.known.get(relation);
    if (extension === undefined) this.known.set(relation, (extension = this.evaluate(relation)));
    return extension;
  }

  private evaluate(relation: Term): Extension {
    const { domain } = this;
    const { tableau, evaluator } = this.branch;
    const { logic } = tableau;
    const arity = arityOf(relation);
    const slots = scratch(tableau);
    while (slots.length < arity) slots.push(logic.terms.slot('Atom'));
    const test = evaluator.test(logic.op(`has${arity}`, relation, ...slots.slice(0, arity)));
    const cells = slots.slice(0, arity).map((slot) => evaluator.cell(slot));
    const [sure, possible] = [new Set<number>(), new Set<number>()];
    const tuples = Math.min(domain.length ** arity, most.tuples);
    tableau.budget.steps -= tuples;
    for (let tuple = 0; tuple < tuples; tuple++) {
      cells.forEach(
        (cell, i) => (cell.value = domain[Math.floor(tuple / domain.length ** i) % domain.length]),
      );
      if (evaluator.is(test, false)) continue;
      possible.add(tuple);
      if (evaluator.is(test, true)) sure.add(tuple);
    }
    for (const cell of cells) cell.value = -1;
    return { sure, possible };
  }
}
