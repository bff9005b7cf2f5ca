import Slotcert.Alloy.Operators
import Slotcert.Alloy.Paths
import Slotcert.Alloy.Numbers
/-! The axioms that need more than first-order logic and linear arithmetic. -/
namespace Slotcert.Alloy
open Relation (TransGen)

attribute [evaluation] exists_eq_left exists_eq_right forall_const exists_const

/-- Evaluates the two sides of each equation, down to the definitions of the operators. -/
macro "evaluate" loc:(Lean.Parser.Tactic.location)? : tactic =>
  `(tactic| open Classical in simp only [evaluation, Nat.reduceAdd, Nat.reduceSub] $(loc)?)

open Classical in
private theorem imp_iff {p q : Prop} : (p → q) ↔ ¬ p ∨ q := Decidable.imp_iff_not_or

/-! Witnesses -/

private theorem some_choice {α} [Nonempty α] (P : α → Prop) : ∃ c, (∃ x, P x) → P c :=
  ⟨Classical.epsilon P, Classical.epsilon_spec⟩

private theorem discharge_exists {α} [Nonempty α] {A : Prop} {P : α → Prop} (h : ∀ c, A ∨ (∃ x, P x) ∧ ¬ P c) : A := by
  obtain ⟨c, _⟩ := some_choice P; have := h c; grind

private theorem discharge_forall {α} [Nonempty α] {A : Prop} {P : α → Prop} (h : ∀ c, A ∨ (¬ ∀ x, P x) ∧ P c) : A := by
  obtain ⟨c, _⟩ := some_choice (¬ P ·); have := h c; grind

prove "existsAtomDischarge" "existsTimeDischarge" "existsValue#Discharge" by
  evaluate; exact fun h t => discharge_exists (h t)
prove "forallAtomDischarge" "forallTimeDischarge" "forallValue#Discharge" by
  evaluate; exact fun h t => discharge_forall (h t)
prove "orSplits" "forallAtomOpens" "forallTimeOpens" "forallValue#Opens" "existsAtomOpens" "existsTimeOpens"
  "existsValue#Opens" "forallPairOpens" "existsPairOpens" by
  evaluate; intro ⟨clause, reading⟩ now; have := clause now; rw [reading now] at this; grind
prove "existsUnique" "forallUnique" by
  evaluate; intro ⟨clause, reading, implied, unique⟩ now
  have := clause now; rw [reading now] at this; have := implied now; have := unique now; grind
prove "andAtPicks" by
  evaluate; intro clause now; rcases clause now with h | h | h <;> grind
prove "assumeAny" by evaluate; exact fun h t => .inr (h t)
prove "atomsEqual" by evaluate; exact ⟨fun h => (h x).1 rfl, by simp +contextual⟩
prove "value#Exists" by
  evaluate; exact fun t => ⟨⟨fun xs => xs.length = arity% ∧ R t xs, fun _ => And.left⟩, by simp⟩

/-! Time -/

private theorem rigid {α} {f : Nat → α} (h : ∀ t, f (t + 1) = f t) (t u) : f t = f u := by
  have first t : f t = f 0 := by induction t <;> simp [*]
  rw [first t, first u]

prove "rigid#At" by evaluate; intro h u; exact Iff.of_eq (rigid (f := (R · _)) (by simp [h]) t u)
private theorem supposing {P : Nat → Prop} {Q : Prop} :
    ¬ (¬ Q ∨ P 0) ∨ ¬ (∀ t, ¬ Q ∨ ¬ P t ∨ P (t + 1)) ∨ ∀ t, ¬ Q ∨ P t := by
  refine Classical.or_iff_not_imp_left.2 fun base => Classical.or_iff_not_imp_left.2 fun step t => ?_
  have step := Classical.not_not.1 step
  induction t <;> grind

prove "timeInduction" by evaluate; exact fun _ => supposing
prove "timeLeast" by
  evaluate; exact fun u => Classical.or_iff_not_imp_left.2 fun h => exists_least _ t (Classical.not_not.1 h)
prove "timePrevious" by evaluate; cases t; simp; exact .inr ⟨_, Nat.le_succ _, rfl⟩
prove "eventuallyTrue" "onceTrue" "alwaysFalse" "historicallyFalse" by
  evaluate; (try simp only [iff_false, Classical.not_forall]); exact fun t => ⟨t, by simp⟩

/-! Closure and orders -/

prove "closureTransposeHas" by evaluate; exact fun _ => ⟨path_flip, path_flip⟩
prove "closureContains" by evaluate; exact fun _ _ _ => imp_iff.1 (TransGen.single ·)
prove "closureTransitive" by evaluate; simp only [← imp_iff]; exact fun _ _ _ h _ => h.trans
prove "closureFirstStep" by evaluate; exact fun _ => imp_iff.1 path_first
prove "closureLastStep" by evaluate; exact fun _ => imp_iff.1 path_last
prove "closureMonotone" by evaluate; exact fun _ => imp_iff.1 fun h _ _ => path_within h
prove "closureInduction" by
  evaluate; intro t; refine Classical.byContradiction fun h => ?_
  simp at h; exact h.2.1 (path_forward (P [.atom ·] t) h.1 (by grind) (by grind))
prove "closureInductionBackwards" by
  evaluate; intro t; refine Classical.byContradiction fun h => ?_
  simp at h; exact h.2.1 (path_backward (P [.atom ·] t) h.1 (by grind) (by grind))
prove "closureMaximal" by
  evaluate; simp only [← imp_iff]
  exact fun t => exists_maximal _ (fun _ _ _ => .trans) (P [.atom ·] t)
prove "closureMinimal" by
  evaluate; simp only [← imp_iff]
  exact fun t => exists_maximal (flip (TransGen _)) (fun _ _ _ a b => b.trans a) (P [.atom ·] t)
prove "closureRigid" by evaluate; intro h; simp only [h]; simp
prove "totalOrderMeans" by
  evaluate; simp only [not_exists, not_and, and_imp]
  exact fun t => ⟨fun h => have c := h.chain; ⟨c.1, c.2, c.3, c.4, c.5, c.6, c.7, c.8⟩,
    fun ⟨a, b, c, d, e, f, g, h⟩ => Chain.totalOrder ⟨a, b, c, d, e, f, g, h⟩⟩

/-! Counting -/

prove "count#Natural" by
  evaluate; intro t; have h := count_nonneg (n := arity%) (p := R t); evaluate at h; exact h
prove "count#AtLeast" by
  evaluate; intro t; have h := count_at_least arity% (R t) (n t); simp only [ne_eq] at h; evaluate at h; exact h
prove "count#Monotone" by
  evaluate; intro t; have h := count_monotone (n := arity%) (p := R t) (q := S t); evaluate at h
  exact imp_iff.1 h
prove "count#Pairs" by
  evaluate; intro t; have h := count_pairs (n := arity%) (p := R t) (q := S t) (r := T t) (s := U t); evaluate at h
  simpa only [← imp_iff] using h
prove "count1Injects" by
  evaluate; exact fun t => imp_iff.1 fun h => count_injects (R t [·, ·]) h.1 (by grind)
prove "count2OfFunction" by
  evaluate; exact fun t => imp_iff.1 fun h => congrArg _ (funext fun x => count_lone (h x))

/-! The bit width -/

prove "wrapExact" "fitExact" "checkedPlusExact" "checkedTimesExact" "checkedMinusExact" by
  evaluate; grind [World.wrap_exact, World.checked_exact]
prove "wrapAtom" "fitAtom" "IntAtomInRange" by
  evaluate; have := I.world.value_range x; grind [World.wrap_exact, World.checked_exact]
prove "wrapInRange" by evaluate; intro t; have := I.world.wrap_range (a t); omega
prove "fitInRange" by evaluate; intro t; have := I.world.checked_range "fit" (a t) 0 (a t); omega
prove "IntCountWraps" by evaluate; rw [I.world.count_numbers, World.wrap, Int.bmod_self]
prove "wrapTurns" by
  evaluate; simp only [← imp_iff]; intro t same low high
  have turns := I.world.wrap_turns (b t + c t - I.world.wrap (c t)) (k t)
  have offset := I.world.wrap_add (c t) (b t - I.world.wrap (c t))
  have := I.world.wrap_exact (i := b t) low (by omega)
  grind
prove "wrapPlusAbsorbs" "wrapMinusAbsorbs" "wrapTimesAbsorbs" by evaluate; simp [World.wrap]
prove "divisionMeans" by
  evaluate; simp only [← imp_iff]; intro t natural
  refine Classical.or_iff_not_imp_left.2 fun pos => ?_
  have := (quotient_iff (a := a t) (b := b t) (by omega)).1 rfl
  rw [quotient_rest]; omega
prove "divMeans" by
  evaluate; intro t
  by_cases zero : b t = 0
  · have := @Int.sign_eq_one_of_pos (a t); have := @Int.sign_eq_neg_one_of_neg (a t); have := Int.sign_zero
    simp only [quotient, zero, Int.mul_zero, if_true]; grind
  · rw [quotient_iff zero]; omega
prove "remMeans" by evaluate; exact fun _ => quotient_rest ..
prove "shiftByZero" by evaluate; simp [World.factor_zero]
prove "shiftDoubles" by evaluate; intro t; have := I.world.factor_doubles (i := b t); grind
prove "shiftRightMeans" by
  evaluate; intro t; have pos := I.world.factor_pos (b t)
  simp only [Int.zero_add, Int.one_mul, Int.zero_sub]; split
  · rw [quotient_natural ‹_› pos]
  · rw [quotient_natural (by omega) pos, floor_negative pos]
prove "sumNone" by evaluate; exact fun _ => total_none fun _ => id
prove "sumSplits" by evaluate; intro t; rw [total_splits y]
prove "sumMonotone" by evaluate; exact fun _ => imp_iff.1 total_monotone
prove "toIntegerLone" "wrapLone" "fitLone" by
  evaluate; refine fun t => imp_iff.1 fun lone => ?_
  have := I.world.half_pos
  by_cases h : ∃ x, R t [x]
  · obtain ⟨x, has⟩ := h
    rw [total_one has fun y h => lone y h x has]
    have := I.world.value_range x
    grind [World.wrap_exact, World.checked_exact]
  · rw [total_none (by simpa using h)]
    grind [World.wrap_exact, World.checked_exact]
prove "toIntegerNone" by evaluate; exact fun t => Classical.or_iff_not_imp_left.2 fun h => total_none (by simpa using h)
prove "toIntegerCongruent" by evaluate; exact fun t => imp_iff.1 fun h => by simp only [h]
prove "toAtomExact" by
  evaluate; simp only [← imp_iff]; intro t low high
  obtain ⟨x, e⟩ := I.world.numbered low (by omega)
  rw [total_one e fun y h => I.world.number_unique _ _ _ h e, e]; rfl
prove "toAtomExists" by
  evaluate; simp only [← imp_iff]; exact fun t low high => I.world.numbered low (by omega)
prove "toAtomHas" by evaluate; cases I.world.number x <;> simp
prove "intNextHas" by evaluate; cases I.world.number x <;> cases I.world.number y <;> simp [eq_comm]
prove "intNextClosureHas" by
  evaluate; rw [World.next_path]; cases I.world.number x <;> cases I.world.number y <;> simp
prove "IntAtomsDiffer" by
  evaluate; have := I.world.number_unique x y; revert this
  cases I.world.number x <;> cases I.world.number y <;> simp; grind

/-- What is tried on every other axiom. -/
macro "first_order" : tactic => `(tactic| (evaluate; all_goals grind))

end Slotcert.Alloy
