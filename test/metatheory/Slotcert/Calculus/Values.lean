import Slotcert.Semantics
import Slotcert.Calculus.Lists
/-! Facts about values. Evaluation is strict, so a result that is defined had arguments that fit. -/
namespace Slotcert
open Value
variable {U : Universe} {v w : Value U}

@[simp] theorem defined_one {x} : (one x : Value U).Defined := .one x
@[simp] theorem defined_error : ¬ (error : Value U).Defined := nofun
@[simp] theorem defined_list {items : List (Value U)} : (list items).Defined ↔ ∀ v ∈ items, v.Defined :=
  ⟨fun | .list h => h, .list⟩
@[simp] theorem defined_lam {types} {f : _ → Value U} :
    (lam types f).Defined ↔ ∀ xs, U.Typed types xs → (f xs).Defined :=
  ⟨fun h => by cases h; assumption, fun h => .fn h⟩

theorem lam_congr {types} {f g : _ → Value U} (h : ∀ xs, U.Typed types xs → f xs = g xs) :
    lam types f = lam types g := by
  simp only [lam]; congr; funext xs t; exact h xs t

open Classical in
theorem at_lam {types xs} {f : _ → Value U} : (lam types f).at xs = if U.Typed types xs then f xs else error := by
  simp [lam, Value.at]

theorem fn_eq_lam {types body} : (fn types body : Value U) = lam types (fn types body).at := by
  simp only [lam]; congr; funext xs t; simp [Value.at, t]

theorem call_ones (xs) : v.call (List.map one xs) = v.at xs := by
  have h : ∃ ys : List U.Element, xs.map one = ys.map one := ⟨xs, rfl⟩
  rw [call, dif_pos h, ← (List.map_inj_right (by simp)).1 h.choose_spec]

theorem defined_call {args} (h : (v.call args).Defined) : ∃ xs : List U.Element, args = xs.map one := by
  unfold call at h; split at h; assumption; simp at h

theorem defined_append (h : (v.append w).Defined) : ∃ a b, v = list a ∧ w = list b := by
  unfold Value.append at h; split at h <;> simp at h ⊢

theorem admits_one {type} : (Port.one type).Admits v ↔ ∃ x, v = one x ∧ U.has type x := by
  cases v <;> simp [Port.Admits]

theorem admits_list {of min max laws unit} : (Port.list of min max laws unit).Admits v ↔
    ∃ items, v = list items ∧ min ≤ items.length ∧ (∀ n ∈ max, items.length ≤ n) ∧ ∀ v ∈ items, of.Admits v := by
  cases v <;> simp [Port.Admits]

theorem admits_fixed {types of block orders} (h : (Port.fixed types of block orders).Admits v) :
    ∃ f, v = lam types f ∧ ∀ xs, U.Typed types xs → of.Admits (f xs) := by
  cases v <;> simp only [Port.Admits] at h
  obtain ⟨rfl, h⟩ := h
  exact ⟨_, fn_eq_lam, fun xs t => by simp [Value.at, t, h]⟩

theorem Port.Admits.defined {port : Port} (h : port.Admits v) : v.Defined := by
  induction port generalizing v <;> cases v <;> simp only [Port.Admits] at h <;> constructor <;> grind

theorem only_eq {type} (h : (Port.one type).Admits v) : v.only type = v := if_pos h

theorem defined_only {type} : (v.only type).Defined ↔ (Port.one type).Admits v := by
  unfold only; split
  · simp [*, Port.Admits.defined ‹_›]
  · simp [*]

theorem admits_only {type} (h : (v.only type).Defined) : (Port.one type).Admits (v.only type) := by
  rw [defined_only] at h; rwa [only_eq h]

@[simp] theorem only_only {type} : (v.only type).only type = v.only type := by
  by_cases h : (Port.one type).Admits v
  · rw [only_eq h, only_eq h]
  · rw [show v.only type = error from if_neg h]; simp [only]

@[simp] theorem only_error {type} : (error : Value U).only type = error := by simp [only]

theorem defined_of_admits {ports} {args : List (Value U)} (h : Paired Port.Admits ports args) :
    ∀ v ∈ args, v.Defined := fun _ m => (h.right m).elim fun _ h => h.2.defined

variable {M : Model} {f : Op} {args : List M.Value}

theorem defined_apply (h : (M.apply f args).Defined) :
    Paired Port.Admits f.ports args ∧ M.apply f args = M.op f args ∧ (Port.one f.type).Admits (M.op f args) := by
  unfold Model.apply at *; split at h
  · rw [defined_only] at h; simp [*, only_eq h]
  · simp at h

theorem Model.Interprets.apply (i : M.Interprets f) (h : Paired Port.Admits f.ports args) :
    M.apply f args = M.op f args := by
  rw [Model.apply, if_pos h, only_eq (i _ h)]

theorem Model.Interprets.defined (i : M.Interprets f) (h : Paired Port.Admits f.ports args) :
    (M.apply f args).Defined := i.apply h ▸ (i _ h).defined

end Slotcert
