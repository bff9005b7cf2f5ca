import { andThen, withinLimits, type Checked } from './fault.js';
import type { Context, Store, Term } from './terms.js';

/**
 * Γ ⊢ left = right: the two sides agree whenever every slot of Γ has a value. Γ may hold slots that neither
 * side mentions. It then says that their types are inhabited, which is why no rule simply forgets a slot.
 */
export class Theorem {
  // Makes the type nominal: an object with the same fields is no theorem.
  declare private readonly proved: true;

  private constructor(
    readonly context: Context,
    readonly left: Term,
    readonly right: Term,
  ) {}

  /** For the rules of this folder alone: ESLint refuses a mention anywhere else. */
  static conclude(store: Store, context: Context, left: Term, right: Checked<Term>): Checked<Theorem> {
    store.room -= context.length / 16;
    return andThen(right, (term) =>
      withinLimits(store, Math.max(left.depth, term.depth), new Theorem(context, left, term)),
    );
  }
}
