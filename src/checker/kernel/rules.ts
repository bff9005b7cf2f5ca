// The rules of equality. Each computes its conclusion from its premises.
import * as E from 'fp-ts/lib/Either.js';
import { fail, same, andThen, type Checked } from './fault.js';
import { substitute } from './substitution.js';
import { list, slotsOf, typeOf, unite, without } from './terms.js';
import type { Context, Head, Store, Term } from './terms.js';
import { Theorem } from './theorem.js';
import { apply, bind, distinctSlots, sameTypes } from './typing.js';

export const contextOf = (store: Store, premises: readonly Theorem[]): Context =>
  premises.reduce<Context>((context, premise) => unite(store, context, premise.context), []);

//  ─────────────────
//  slots(t) ⊢ t = t
export const reflexivity = (store: Store, term: Term): Checked<Theorem> =>
  Theorem.conclude(store, term.slots, term, E.right(term));

//  Γ ⊢ s = t
//  ─────────
//  Γ ⊢ t = s
export const symmetry = (store: Store, premise: Theorem): Checked<Theorem> =>
  Theorem.conclude(store, premise.context, premise.right, E.right(premise.left));

//  Γ ⊢ s = t    Δ ⊢ t = u
//  ──────────────────────
//      Γ ∪ Δ ⊢ s = u
export const transitivity = (store: Store, first: Theorem, second: Theorem): Checked<Theorem> =>
  andThen(same(first.right, second.left, 'the start of the next equation'), () =>
    Theorem.conclude(store, unite(store, first.context, second.context), first.left, E.right(second.right)),
  );

//         Γᵢ ⊢ sᵢ = tᵢ
//  ───────────────────────────    f is an operator, or else the list former
//  ⋃Γᵢ ⊢ f(s₁…sₙ) = f(t₁…tₙ)
export const congruence = (store: Store, premises: readonly Theorem[], head?: Head): Checked<Theorem> => {
  const build = (args: Term[]): Checked<Term> =>
    head ? apply(store, head, args) : E.right(list(store, args));
  return andThen(build(premises.map((premise) => premise.left)), (left) =>
    Theorem.conclude(
      store,
      contextOf(store, premises),
      left,
      build(premises.map((premise) => premise.right)),
    ),
  );
};

//           Γ ⊢ s = t
//  ─────────────────────────────
//  Γ − x̄ ⊢ bind x̄. s = bind x̄. t
export const underBinder = (store: Store, slots: readonly Term[], premise: Theorem): Checked<Theorem> =>
  andThen(bind(store, slots, premise.left), (left) =>
    Theorem.conclude(
      store,
      without(premise.context, slotsOf(store, slots)),
      left,
      bind(store, slots, premise.right),
    ),
  );

//                 Γ ⊢ s = t
//  ─────────────────────────────────────────    an embedding, when ū are slots
//  (Γ − x̄) ∪ slots(ū) ⊢ s[ū/x̄] = t[ū/x̄]
export const transport = (
  store: Store,
  premise: Theorem,
  slots: readonly Term[],
  images: readonly Term[],
): Checked<Theorem> =>
  andThen(distinctSlots(slots), () =>
    sameTypes(slots, images)
      ? Theorem.conclude(
          store,
          unite(store, without(premise.context, slotsOf(store, slots)), slotsOf(store, images)),
          substitute(store, premise.left, slots, images),
          E.right(substitute(store, premise.right, slots, images)),
        )
      : fail('ill-typed', 'the map does not preserve types'),
  );

//         a(x̄) := t
//  ─────────────────────────
//  slots(ū) ⊢ t[ū/x̄] = a(ū)
export const unfold = (store: Store, invocation: Term): Checked<Theorem> => {
  const { head, args, slots } = invocation;
  return head.kind === 'class'
    ? Theorem.conclude(store, slots, substitute(store, head.body, head.slots, args), E.right(invocation))
    : fail('ill-typed', 'only an invocation can be unfolded', undefined, invocation);
};

export const sameType = (left: Term, right: Term): Checked<Term> =>
  typeOf(left) !== undefined && typeOf(left) === typeOf(right)
    ? E.right(right)
    : fail('ill-typed', 'the two sides are not terms of one type', left, right);

//  ───────────────────────    the caller must show it as part of the statement
//  slots(s, t) ⊢ s = t
export const hypothesis = (store: Store, left: Term, right: Term): Checked<Theorem> =>
  Theorem.conclude(store, slotsOf(store, [left, right]), left, sameType(left, right));
