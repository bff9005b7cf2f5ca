// Terms of the Alloy theory, by the names of their operators.
import { Terms, type Term } from '../../../terms/terms.js';
import type { Theory } from '../../../terms/theory.js';

/** Relations of greater arity are beyond the theory. */
export const maxArity = 6;
/** And so are quantifiers over those of greater arity than this. */
export const maxQuantified = 5;

export const temporalOperators: ReadonlySet<string> = new Set([
  ...['always', 'eventually', 'after', 'until', 'releases'],
  ...['historically', 'once', 'before', 'since', 'triggered'],
  'prime',
]);

export class Formulas {
  readonly terms: Terms;
  readonly true: Term;

  constructor(theory: Theory) {
    this.terms = new Terms(theory);
    this.true = this.op('true');
  }

  op(name: string, ...ports: Term[]): Term {
    return this.terms.apply(this.terms.theory.operator(name), ports);
  }

  /** An operator whose only port is a container. */
  over(name: string, items: readonly Term[]): Term {
    return this.op(name, this.terms.list(items));
  }

  not(formula: Term): Term {
    return this.op('not', formula);
  }

  /** The binder of `body(slot)`, for a fresh slot. */
  bind(type: string, body: (slot: Term) => Term): Term {
    const slot = this.terms.slot(type);
    return this.terms.bind([slot], body(slot));
  }
}
