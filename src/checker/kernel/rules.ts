// The rules of equality. Each computes its conclusion from its premises.
import { andThen, fail, pass, same, type Checked } from './fault.js';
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
  Theorem.conclude(store, term.slots, term, pass(term));

//  Γ ⊢ s = t
//  ─────────
//  Γ ⊢ t = s
export const symmetry = (store: Store, premise: Theorem): Checked<Theorem> =>
  Theorem.conclude(store, premise.context, premise.right, pass(premise.left));

//  Γ ⊢ s = t    Δ ⊢ t = u
//  ──────────────────────
//      Γ ∪ Δ ⊢ s = u
export const transitivity = (store: Store, first: Theorem, second: Theorem): Checked<Theorem> =>
  andThen(same(first.right, second.left, 'the start of the next equation'), () =>
    Theorem.conclude(store, unite(store, first.context, second.context), first.left, pass(second.right)),
  );

//         Γᵢ ⊢ sᵢ = tᵢ
//  ───────────────────────────    f is an operator, or else the list former
//  ⋃Γᵢ ⊢ f(s₁…sₙ) = f(t₁…tₙ)
export const congruence = (store: Store, premises: readonly Theorem[], head?: Head): Checked<Theorem> => {
  const build = (side: 'left' | 'right'): Checked<Term> => {
    const args = premises.map((premise) => premise[side]);
    return head ? apply(store, head, args) : pass(list(store, args));
  };
  return andThen(build('left'), (left) =>
    Theorem.conclude(store, contextOf(store, premises), left, build('right')),
  );
};

//           Γ ⊢ s = t
//  ─────────────────────────────
//  Γ − x̄ ⊢ bind x̄. s = bind x̄. t
export const underBinder = (store: Store, slots: readonly Term[], premise: Theorem): Checked<Theorem> =>
  andThen(bind(store, slots, premise.left), (left) => {
    const context = without(store, premise.context, slotsOf(store, slots));
    return Theorem.conclude(store, context, left, bind(store, slots, premise.right));
  });

//                 Γ ⊢ s = t
//  ─────────────────────────────────────────    an embedding, when ū are slots
//  (Γ − x̄) ∪ slots(ū) ⊢ s[ū/x̄] = t[ū/x̄]
export const transport = (
  store: Store,
  premise: Theorem,
  slots: readonly Term[],
  images: readonly Term[],
): Checked<Theorem> =>
  andThen(distinctSlots(slots), () => {
    if (!sameTypes(slots, images)) return fail('ill-typed', 'the map does not preserve types');
    const context = unite(
      store,
      without(store, premise.context, slotsOf(store, slots)),
      slotsOf(store, images),
    );
    const moved = (side: Term): Term => substitute(store, side, slots, images);
    return Theorem.conclude(store, context, moved(premise.left), pass(moved(premise.right)));
  });

//         a(x̄) := t
//  ─────────────────────────
//  slots(ū) ⊢ t[ū/x̄] = a(ū)
export const unfold = (store: Store, invocation: Term): Checked<Theorem> => {
  const { head, args, slots } = invocation;
  return head.kind === 'class'
    ? Theorem.conclude(store, slots, substitute(store, head.body, head.slots, args), pass(invocation))
    : fail('ill-typed', 'only an invocation can be unfolded', undefined, invocation);
};

export const sameType = (left: Term, right: Term): Checked<Term> =>
  typeOf(left) !== undefined && typeOf(left) === typeOf(right)
    ? pass(right)
    : fail('ill-typed', 'the two sides are not terms of one type', left, right);

//  ───────────────────────    the caller must show it as part of the statement
//  slots(s, t) ⊢ s = t
export const hypothesis = (store: Store, left: Term, right: Term): Checked<Theorem> =>
  Theorem.conclude(store, slotsOf(store, [left, right]), left, sameType(left, right));
