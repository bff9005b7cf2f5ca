// Theorems, and all the rules that make one. Each rule computes its conclusion from its premises.
import * as E from 'fp-ts/lib/Either.js';
import { instantiate, type Axiom, type Equation, type Operators, type Pattern } from './axioms.js';
import { fail, same, traverseAt, withinLimits, type Checked } from './fault.js';
import { afterLaw, type LawInstance } from './laws.js';
import { substitute } from './substitution.js';
import { list, slotsOf, unite, without, type Context, type Head, type Store, type Term } from './terms.js';
import { apply, bind, distinctSlots, fits, sameType, sameTypes } from './typing.js';

/**
 * Γ ⊢ left = right. Γ holds the free slots of both sides, and they agree whenever every slot of Γ has a value.
 * A slot that neither side mentions says that its type is inhabited, which is why no rule simply forgets one.
 * Only the type leaves this file, and the private field keeps any other object from passing for it.
 */
class Theorem {
  declare private readonly proved: true;
  constructor(
    readonly context: Context,
    readonly left: Term,
    readonly right: Term,
  ) {}
}
export type { Theorem };

type Side = Checked<Term>;
const conclude = (store: Store, context: Context, left: Side, right: Side): Checked<Theorem> => {
  if (E.isLeft(left)) return left;
  if (E.isLeft(right)) return right;
  store.room -= context.length / 16;
  const theorem = new Theorem(context, left.right, right.right);
  return withinLimits(store, Math.max(theorem.left.depth, theorem.right.depth), theorem);
};

const contextOf = (store: Store, premises: readonly Theorem[]): Context =>
  slotsOf(
    store,
    premises.map(({ context }) => ({ slots: context })),
  );

/** Demands that it is this very equation. */
export const states = (theorem: Theorem, left: Term, right: Term, end: string): Checked<void> =>
  left === theorem.left
    ? same(right, theorem.right, `the right ${end}`)
    : same(left, theorem.left, `the left ${end}`);

//  ─────────────────
//  slots(t) ⊢ t = t
export const reflexivity = (store: Store, term: Term): Checked<Theorem> =>
  conclude(store, term.slots, E.right(term), E.right(term));

//  Γ ⊢ s = t
//  ─────────
//  Γ ⊢ t = s
export const symmetry = (store: Store, premise: Theorem): Checked<Theorem> =>
  conclude(store, premise.context, E.right(premise.right), E.right(premise.left));

//  Γ ⊢ s = t    Δ ⊢ t = u
//  ──────────────────────
//      Γ ∪ Δ ⊢ s = u
export const transitivity = (store: Store, first: Theorem, second: Theorem): Checked<Theorem> => {
  const met = same(first.right, second.left, 'the start of the next equation');
  const context = unite(store, first.context, second.context);
  return E.isLeft(met) ? met : conclude(store, context, E.right(first.left), E.right(second.right));
};

//         Γᵢ ⊢ sᵢ = tᵢ
//  ───────────────────────────    f is an operator, or else the list former
//  ⋃Γᵢ ⊢ f(s₁…sₙ) = f(t₁…tₙ)
export const congruence = (store: Store, premises: readonly Theorem[], head?: Head): Checked<Theorem> => {
  const build = (side: 'left' | 'right'): Checked<Term> => {
    const args = premises.map((premise) => premise[side]);
    return head ? apply(store, head, args) : E.right(list(store, args));
  };
  return conclude(store, contextOf(store, premises), build('left'), build('right'));
};

//           Γ ⊢ s = t
//  ─────────────────────────────
//  Γ − x̄ ⊢ bind x̄. s = bind x̄. t
export const underBinder = (store: Store, slots: readonly Term[], premise: Theorem): Checked<Theorem> => {
  const context = without(store, premise.context, slotsOf(store, slots));
  return conclude(store, context, bind(store, slots, premise.left), bind(store, slots, premise.right));
};

//                 Γ ⊢ s = t
//  ─────────────────────────────────────────    an embedding, when ū are slots
//  (Γ − x̄) ∪ slots(ū) ⊢ s[ū/x̄] = t[ū/x̄]
export const transport = (
  store: Store,
  premise: Theorem,
  slots: readonly Term[],
  images: readonly Term[],
): Checked<Theorem> => {
  const distinct = distinctSlots(slots);
  if (E.isLeft(distinct)) return distinct;
  if (!sameTypes(slots, images)) return fail('ill-typed', 'the map does not preserve types');
  const kept = without(store, premise.context, slotsOf(store, slots));
  const moved = (side: Term): Checked<Term> => E.right(substitute(store, side, slots, images));
  const context = unite(store, kept, slotsOf(store, images));
  return conclude(store, context, moved(premise.left), moved(premise.right));
};

//         a(x̄) := t
//  ─────────────────────────
//  slots(ū) ⊢ t[ū/x̄] = a(ū)
export const unfold = (store: Store, invocation: Term): Checked<Theorem> => {
  const { head, args, slots } = invocation;
  return head.kind === 'class'
    ? conclude(store, slots, E.right(substitute(store, head.body, head.slots, args)), E.right(invocation))
    : fail('ill-typed', 'only an invocation can be unfolded', undefined, invocation);
};

//  ───────────────────────    the caller must show it as part of the statement
//  slots(s, t) ⊢ s = t
export const hypothesis = (store: Store, left: Term, right: Term): Checked<Theorem> =>
  conclude(store, slotsOf(store, [left, right]), E.right(left), sameType(left, right));

//  law ∈ Law(f, path)
//  ──────────────────    laws.ts computes t'
//  slots(t) ⊢ t = t'
export const lawInstance = (
  store: Store,
  operators: Operators,
  term: Term,
  law: LawInstance,
): Checked<Theorem> => conclude(store, term.slots, E.right(term), afterLaw(store, operators, term, law));

//  Γᵢ ⊢ pᵢθ = qᵢθ      p₁ = q₁, …, pₙ = qₙ ⟹ l = r is an axiom
//  ───────────────────────────────────────────────────────────
//                 ⋃Γᵢ ∪ slots(θ) ⊢ lθ = rθ
export const axiomInstance = (
  store: Store,
  operators: Operators,
  { name, variables, premises: demanded = [], left, right }: Axiom,
  given: readonly Term[],
  premises: readonly Theorem[],
): Checked<Theorem> => {
  if (given.length !== variables.length) return fail('bad-substitution', `${name} takes other values`);
  const misfit = variables.findIndex(({ port }, i) => !fits(store, port, given[i]));
  if (misfit >= 0)
    return fail('ill-typed', `the value does not fit ${variables[misfit].name}`, undefined, given[misfit]);
  if (demanded.length !== premises.length)
    return fail('bad-substitution', `${name} has ${demanded.length} premises`);
  const values = new Map(variables.map((variable, i) => [variable.name, given[i]]));
  const sides = E.traverseArray(instantiate(store, operators, values));
  const meets = (premise: Equation<Pattern>, i: number): Checked<void> => {
    const wanted = sides([premise.left, premise.right]);
    return E.isLeft(wanted) ? wanted : states(premises[i], wanted.right[0], wanted.right[1], 'side');
  };
  const met = traverseAt('premises', demanded, meets);
  const instance = E.isLeft(met) ? met : sides([left, right]);
  if (E.isLeft(instance)) return instance;
  const [l, r] = instance.right;
  const context = unite(store, slotsOf(store, given), contextOf(store, premises));
  return conclude(store, context, E.right(l), sameType(l, r));
};
