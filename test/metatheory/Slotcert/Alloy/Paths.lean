import Slotcert.Alloy.Semantics
/-! Transitive closure and total orders, over finitely many atoms. -/
namespace Slotcert.Alloy
open Relation (TransGen)
variable {α : Type} {r s : α → α → Prop} {x y : α}

theorem path_flip (h : TransGen r x y) : TransGen (fun a b => r b a) y x := by
  induction h with
  | single h => exact .single h
  | tail _ h ih => exact .trans (.single h) ih

theorem path_last (h : TransGen r x y) : ∃ z, r z y ∧ (z = x ∨ TransGen r x z) := by
  cases h <;> grind

theorem path_first (h : TransGen r x y) : ∃ z, r x z ∧ (z = y ∨ TransGen r z y) :=
  (path_last (path_flip h)).imp fun _ h => ⟨h.1, h.2.imp id path_flip⟩

theorem path_within (sub : ∀ a b, r a b → TransGen s a b) (h : TransGen r x y) : TransGen s x y := by
  induction h with
  | single h => exact sub _ _ h
  | tail _ h ih => exact ih.trans (sub _ _ h)

theorem path_forward (P : α → Prop) (h : TransGen r x y) (first : ∀ v, r x v → P v)
    (step : ∀ u v, TransGen r x u → P u → r u v → P v) : P y := by
  induction h <;> grind

theorem path_backward (P : α → Prop) (h : TransGen r x y) (first : ∀ v, r v y → P v)
    (step : ∀ u v, TransGen r u y → P u → r v u → P v) : P x :=
  path_forward P (path_flip h) first fun u v p => step u v (path_flip p)

variable {W : World}

theorem exists_maximal (r : W.Atom → W.Atom → Prop) (trans : ∀ a b c, r a b → r b c → r a c) (P : W.Atom → Prop)
    {x} (h : P x) : ∃ m, P m ∧ ∀ y, r m y → P y → r y m := by
  suffices ∀ l : List W.Atom, ∃ m, P m ∧ ∀ y ∈ l, r m y → P y → r y m by simpa [W.mem_atoms] using this W.atoms
  intro l
  induction l with
  | nil => exact ⟨x, h, nofun⟩
  | cons a l ih =>
    obtain ⟨m, hm, top⟩ := ih
    by_cases beyond : r m a ∧ P a
    · exact ⟨a, beyond.2, List.forall_mem_cons.2 ⟨fun h _ => h,
        fun y mem h p => trans _ _ _ (top y mem (trans _ _ _ beyond.1 h) p) beyond.1⟩⟩
    · exact ⟨m, hm, by grind⟩

private theorem path_along {f : Nat → α} {n} (steps : ∀ i < n, r (f i) (f (i + 1))) {i j} (lt : i < j) (le : j ≤ n) :
    TransGen r (f i) (f j) := by
  induction lt with
  | refl => exact .single (steps _ le)
  | step _ ih => exact (ih (by omega)).tail (steps _ le)

variable {E F : W.Atom → Prop} {R : W.Atom → W.Atom → Prop}

/-- What the axiom `totalOrderMeans` says. -/
structure Chain (E F : W.Atom → Prop) (R : W.Atom → W.Atom → Prop) : Prop where
  within : ∀ x y, R x y → E x ∧ E y
  one_first : ∃ x, F x ∧ ∀ y, F y → x = y
  first : ∀ x, F x ↔ E x ∧ ∀ y, E y → ¬ R y x
  one_last : ∃ x, (E x ∧ ∀ z, R x z → ¬ E z) ∧ ∀ y, E y → (∀ z, R y z → ¬ E z) → x = y
  functional : ∀ x y, R x y → ∀ z, R x z → y = z
  injective : ∀ x y, R y x → ∀ z, R z x → y = z
  acyclic : ∀ x, ¬ TransGen R x x
  connected : ∀ x, E x → ∀ y, E y → x = y ∨ TransGen R x y ∨ TransGen R y x

theorem TotalOrder.chain (h : TotalOrder W E F R) : Chain E F R := by
  obtain ⟨n, f, distinct, elements, first, next⟩ := h
  have steps i (lt : i < n) : R (f i) (f (i + 1)) := (next _ _).2 ⟨i, lt, rfl, rfl⟩
  have mem i (le : i ≤ n) : E (f i) := (elements _).2 ⟨i, le, rfl⟩
  have forward {x y} (p : TransGen R x y) : ∃ i j, i < j ∧ j ≤ n ∧ f i = x ∧ f j = y := by
    induction p with
    | single h => obtain ⟨i, lt, e⟩ := (next _ _).1 h; exact ⟨i, i + 1, by omega, lt, e⟩
    | tail _ h ih =>
      obtain ⟨k, lt, rfl, rfl⟩ := (next _ _).1 h
      obtain ⟨i, j, _, le, rfl, e⟩ := ih
      have := distinct j le k (by omega) e
      exact ⟨i, k + 1, by omega, lt, rfl, rfl⟩
  refine ⟨?_, ⟨f 0, by simp [first]⟩, fun x => ⟨?_, ?_⟩, ⟨f n, ⟨mem n (by omega), ?_⟩, ?_⟩, ?_, ?_, ?_, ?_⟩
  · intro x y h; obtain ⟨i, lt, rfl, rfl⟩ := (next _ _).1 h; exact ⟨mem _ (by omega), mem _ lt⟩
  · rw [first]; rintro rfl
    refine ⟨mem 0 (by omega), fun y _ h => ?_⟩
    obtain ⟨i, lt, _, e⟩ := (next _ _).1 h
    cases distinct _ lt 0 (by omega) e
  · rintro ⟨e, none⟩
    obtain ⟨_ | i, le, rfl⟩ := (elements _).1 e
    · simp [first]
    · exact (none _ (mem i (by omega)) (steps i le)).elim
  · intro z h _
    obtain ⟨i, lt, e, _⟩ := (next _ _).1 h
    have := distinct i (by omega) n (by omega) e; omega
  · intro y e none
    obtain ⟨i, le, rfl⟩ := (elements _).1 e
    by_cases lt : i < n
    · exact (none _ (steps i lt) (mem _ lt)).elim
    · congr 1; omega
  · intro x y h z k
    obtain ⟨i, _, rfl, rfl⟩ := (next _ _).1 h
    obtain ⟨j, _, e, rfl⟩ := (next _ _).1 k
    rw [distinct j (by omega) i (by omega) e]
  · intro x y h z k
    obtain ⟨i, li, rfl, rfl⟩ := (next _ _).1 h
    obtain ⟨j, lj, rfl, e⟩ := (next _ _).1 k
    cases distinct _ lj _ li e; rfl
  · intro x p
    obtain ⟨i, j, _, le, rfl, e⟩ := forward p
    have := distinct j le i (by omega) e; omega
  · intro x ex y ey
    obtain ⟨i, li, rfl⟩ := (elements _).1 ex
    obtain ⟨j, lj, rfl⟩ := (elements _).1 ey
    rcases Nat.lt_trichotomy i j with lt | rfl | lt
    · exact .inr (.inl (path_along steps lt lj))
    · exact .inl rfl
    · exact .inr (.inr (path_along steps lt li))

theorem Chain.totalOrder (c : Chain E F R) : TotalOrder W E F R := by
  have : Nonempty W.Atom := ⟨W.anyAtom⟩
  obtain ⟨start, isFirst, unique⟩ := c.one_first
  obtain ⟨f, zero, next⟩ : ∃ f : Nat → W.Atom, f 0 = start ∧ ∀ i y, R (f i) y → R (f i) (f (i + 1)) :=
    ⟨(·.repeat (fun x => Classical.epsilon (R x)) start), rfl, fun _ y h => Classical.epsilon_spec ⟨y, h⟩⟩
  -- The walk from the first element ends, since some atom that it reaches is maximal.
  obtain ⟨_, ⟨n, rfl, steps⟩, top⟩ := exists_maximal (TransGen R) (fun _ _ _ => .trans)
    (fun x => ∃ n, f n = x ∧ ∀ i < n, R (f i) (f (i + 1))) ⟨0, rfl, nofun⟩
  have last y (h : R (f n) y) : False :=
    have h := next n y h
    c.acyclic _ ((top _ (.single h) ⟨n + 1, rfl, fun i lt => by
      by_cases e : i = n; exact e ▸ h; exact steps i (by omega)⟩).tail h)
  have onward i (le : i ≤ n) y (h : R (f i) y) : i < n ∧ f (i + 1) = y :=
    ⟨Nat.lt_of_le_of_ne le fun e => last y (e ▸ h), c.functional _ _ (next i y h) _ h⟩
  have ⟨inside, least⟩ := (c.first (f 0)).1 (zero ▸ isFirst)
  have reached x (e : E x) : ∃ i ≤ n, f i = x := by
    rcases c.connected _ inside x e with e | p | p
    · exact ⟨0, by omega, e⟩
    · refine path_forward (fun x => ∃ i ≤ n, f i = x) p (fun v h => ⟨1, onward 0 (by omega) v h⟩) ?_
      rintro _ v _ ⟨i, le, rfl⟩ h; exact ⟨i + 1, onward i le v h⟩
    · obtain ⟨z, h, _⟩ := path_last p; exact (least z (c.within _ _ h).1 h).elim
  refine ⟨n, f, fun i li j lj e => ?_, fun x => ⟨reached x, ?_⟩, by grind, fun x y => ⟨fun h => ?_, ?_⟩⟩
  · rcases Nat.lt_trichotomy i j with lt | rfl | lt
    · exact (c.acyclic _ (e ▸ path_along steps lt lj)).elim
    · rfl
    · exact (c.acyclic _ (e ▸ path_along steps lt li)).elim
  · rintro ⟨_ | i, le, rfl⟩; exact inside; exact (c.within _ _ (steps i le)).2
  · obtain ⟨i, le, rfl⟩ := reached x (c.within _ _ h).1
    exact ⟨i, (onward i le y h).1, rfl, (onward i le y h).2⟩
  · rintro ⟨i, lt, rfl, rfl⟩; exact steps i lt

theorem exists_least (P : Nat → Prop) (t) (h : P t) : ∃ u, P u ∧ ∀ v, u ≤ v ∨ ¬ P v := by
  induction t using Nat.strongRecOn with
  | ind t ih => by_cases e : ∃ v < t, P v; exact e.elim fun v h => ih v h.1 h.2; exact ⟨t, h, by grind⟩

end Slotcert.Alloy
