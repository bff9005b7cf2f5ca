import Slotcert.Calculus.Terms
/-! The rules of derivation are sound in every model. Axioms and laws have their own files. -/
namespace Slotcert
open Model Term

/-- The judgement `Γ ⊢ s = t`: under every assignment to Γ the sides are defined and equal, under any binders. -/
def Valid (M : Model) (Γ : List Slot) (s t : Term) : Prop :=
  ∀ ρ, M.Assigns Γ ρ →
    (M.eval ρ [] s).Defined ∧ ∀ β, M.eval ρ β s = M.eval ρ [] s ∧ M.eval ρ β t = M.eval ρ [] s

/-- Wherever `s` is defined, `t` has its value. This is what a law, or following an obligation, does to a term. -/
def Becomes (M : Model) (s t : Term) : Prop :=
  ∀ ρ β, (M.eval ρ β s).Defined → M.eval ρ β t = M.eval ρ β s

variable {M : Model} {Γ Δ : List Slot} {s t u : Term} {ss ts : List Term}

namespace Valid

theorem weaken (h : Valid M Γ s t) (sub : Γ ⊆ Δ) : Valid M Δ s t :=
  fun ρ a => h ρ fun x m => a x (sub m)

theorem slot (x : Slot) : Valid M [x] (.slot x) (.slot x) := fun ρ a => by
  simpa [eval, defined_only] using a x

theorem symmetry (h : Valid M Γ s t) : Valid M Γ t s := fun ρ a => by
  have ⟨d, e⟩ := h ρ a
  rw [(e []).2]; exact ⟨d, fun β => (e β).symm⟩

theorem transitivity (h : Valid M Γ s t) (k : Valid M Γ t u) : Valid M Γ s u := fun ρ a =>
  have ⟨d, e⟩ := h ρ a
  ⟨d, fun β => ⟨(e β).1, ((k ρ a).2 β).2.trans (e []).2⟩⟩

theorem nil : Valid M Γ (.list []) (.list []) := by simp [Valid, eval]

theorem cons (h : Valid M Γ s t) (k : Valid M Γ (.list ss) (.list ts)) :
    Valid M Γ (.list (s :: ss)) (.list (t :: ts)) := fun ρ a => by
  have ⟨d, e⟩ := h ρ a
  have ⟨ds, es⟩ := k ρ a
  simp only [eval, Value.list.injEq, defined_list, List.map_cons, List.forall_mem_cons, List.cons.injEq] at *
  exact ⟨⟨d, ds⟩, fun β => ⟨⟨(e β).1, (es β).1⟩, (e β).2, (es β).2⟩⟩

theorem congruence {f} (i : M.Interprets f) (fit : pairedBy Port.fits f.ports ss)
    (h : Valid M Γ (.list ss) (.list ts)) : Valid M Γ (.app f ss) (.app f ts) := fun ρ a => by
  have ⟨d, e⟩ := h ρ a
  simp only [eval, Value.list.injEq, defined_list, List.forall_mem_map] at d e ⊢
  exact ⟨i.defined (admits_of_fit fit d), fun β => by rw [(e β).1, (e β).2]; simp⟩

theorem binder {xs : List Slot} (h : Valid M Γ s t) :
    Valid M (Γ.filter (· ∉ xs)) (s.abstract xs) (t.abstract xs) := fun ρ a => by
  have inner ds (typed : M.Typed (xs.map (·.type)) ds) := h (assign ρ xs (ds.map .one)) fun x m => by
    unfold assign; split
    · have lt := List.idxOf_lt_length_of_mem ‹_›
      have ⟨l, r⟩ := paired_iff.1 typed
      have lt' : xs.idxOf x < ds.length := by simpa [← l]
      simpa [lt', Port.Admits] using r (xs.idxOf x) x.type ds[xs.idxOf x] (by simp [lt]) (by simp)
    · exact a x (by simp [*])
  simp only [eval_abstract, defined_lam]
  exact ⟨fun ds t => (inner ds t).1, fun β =>
    ⟨lam_congr fun ds t => ((inner ds t).2 β).1, lam_congr fun ds t => ((inner ds t).2 β).2⟩⟩

/-- Each slot of Γ is kept in Δ, or has for its image a term of its type. -/
theorem transport {map : List (Slot × Term)} (h : Valid M Γ s t)
    (images : ∀ p ∈ map, Valid M Δ p.2 p.2 ∧ p.2.type? = p.1.type)
    (kept : ∀ x ∈ Γ, map.lookup x = none → x ∈ Δ) :
    Valid M Δ (s.substitute map) (t.substitute map) := fun ρ a => by
  have image {x u} (e : map.lookup x = some u) := images (x, u) (by
    obtain ⟨_, _, rfl, _⟩ := List.lookup_eq_some_iff.1 e; simp)
  have same β : along M ρ β map = along M ρ [] map := funext fun x => by
    unfold along; split
    · exact (((image ‹_›).1 ρ a).2 β).1
    · rfl
  have ⟨d, e⟩ := h (along M ρ [] map) fun x m => by
    unfold along; split
    · exact admits_of_fits (by simpa [Port.fits] using (image ‹_›).2) ((image ‹_›).1 ρ a).1
    · exact a x (kept x m ‹_›)
  simp only [eval_substitute]
  exact ⟨d, fun β => same β ▸ e β⟩

theorem hypothesis (h : M.Holds ⟨Γ, s, t⟩) (l : Valid M Γ s s) (r : Valid M Γ t t) : Valid M Γ s t := fun ρ a =>
  ⟨(l ρ a).1, fun β => ⟨((l ρ a).2 β).1, ((r ρ a).2 β).1.trans (h ρ a).symm⟩⟩

theorem becomes (h : Valid M Γ s t) (k : Becomes M t u) : Valid M Γ s u := fun ρ a =>
  have ⟨d, e⟩ := h ρ a
  ⟨d, fun β => ⟨(e β).1, (k ρ β ((e β).2 ▸ d)).trans (e β).2⟩⟩

theorem holds (h : Valid M Γ s t) : M.Holds ⟨Γ, s, t⟩ ∧ M.Defines ⟨Γ, s, t⟩ :=
  ⟨fun ρ a => ((h ρ a).2 []).2.symm, fun ρ a => (h ρ a).1⟩

end Valid

/-- A binder that is defined can be called on terms of its types. -/
theorem eval_call {ρ β types body} (d : (M.eval ρ β (.bind types body)).Defined)
    (fit : pairedBy Port.fits (types.map .one) ts) (ds : ∀ t ∈ ts, (M.eval ρ β t).Defined) :
    (M.eval ρ β (body.instantiate ts)).Defined ∧
      (M.eval ρ β (.bind types body)).call (ts.map (M.eval ρ β)) = M.eval ρ β (body.instantiate ts) := by
  obtain ⟨xs, e, typed⟩ : ∃ xs : List M.Element, ts.map (M.eval ρ β) = xs.map .one ∧ M.Typed types xs := by
    have h := admits_of_fit fit ds
    generalize ts.map (M.eval ρ β) = vs at h
    clear d fit
    induction types generalizing vs with
    | nil => exact ⟨[], by simpa using h⟩
    | cons _ _ ih =>
      obtain ⟨v, vs, rfl, first, rest⟩ := paired_cons.1 h
      obtain ⟨x, rfl, has⟩ := admits_one.1 first
      obtain ⟨xs, rfl, typed⟩ := ih _ rest
      exact ⟨x :: xs, rfl, has, typed⟩
  simp only [eval, defined_lam] at d
  simp [eval_instantiate, e, eval, call_ones, at_lam, typed, d]

/-- An invocation is a term, and the rule `unfold`. -/
theorem Valid.unfold {id type types body} (definition : Valid M [] (.bind types body) (.bind types body))
    (closed : (Term.bind types body).slots = []) (typed : body.type? = some type)
    (fit : pairedBy Port.fits (types.map .one) ts) (args : Valid M Γ (.list ts) (.list ts)) :
    Valid M Γ (.invoke id type (.bind types body) ts) (.invoke id type (.bind types body) ts) ∧
    Becomes M (.invoke id type (.bind types body) ts) (body.instantiate ts) := by
  have same ρ β : M.eval (fun _ => .error) [] (.bind types body) = M.eval ρ β (.bind types body) := by
    rw [((definition ρ nofun).2 β).1]; exact eval_slots (by simp [closed])
  have unfolded ρ β (ds : ∀ t ∈ ts, (M.eval ρ β t).Defined) :
      (M.eval ρ β (body.instantiate ts)).Defined ∧
      M.eval ρ β (.invoke id type (.bind types body) ts) = M.eval ρ β (body.instantiate ts) := by
    have ⟨d, e⟩ := eval_call (same ρ β ▸ (definition _ nofun).1) fit ds
    exact ⟨d, by rw [eval, same ρ β, e, eval_instantiate, only_eval typed]⟩
  refine ⟨fun ρ a => ?_, fun ρ β d => (unfolded ρ β ?_).2.symm⟩
  · have ⟨d, e⟩ := args ρ a
    simp only [eval, Value.list.injEq, defined_list, List.forall_mem_map] at d e
    exact ⟨(unfolded ρ [] d).2 ▸ (unfolded ρ [] d).1, fun β => by simp only [eval, (e β).1, and_self]⟩
  · rw [eval, defined_only] at d
    obtain ⟨xs, e⟩ := defined_call d.defined
    exact fun t m => by have := e ▸ List.mem_map_of_mem (f := M.eval ρ β) m; grind [defined_one]

namespace Becomes

theorem refl : Becomes M t t := fun _ _ _ => rfl

theorem trans (h : Becomes M s t) (k : Becomes M t u) : Becomes M s u := fun ρ β d =>
  (k ρ β (h ρ β d ▸ d)).trans (h ρ β d)

theorem cons (h : Becomes M s t) (k : Becomes M (.list ss) (.list ts)) :
    Becomes M (.list (s :: ss)) (.list (t :: ts)) := fun ρ β => by
  have := h ρ β; have := k ρ β
  simp_all [eval, -List.map_inj_left]

theorem app {f} (h : Becomes M (.list ss) (.list ts)) : Becomes M (.app f ss) (.app f ts) := fun ρ β d => by
  have := h ρ β
  simp only [eval, Value.list.injEq, defined_list] at *
  rw [this (defined_of_admits (defined_apply d).1)]

theorem bind {types} (h : Becomes M s t) : Becomes M (.bind types s) (.bind types t) := fun ρ β d => by
  simp only [eval, defined_lam] at *
  exact lam_congr fun xs typed => h _ _ (d xs typed)

/-- Following an obligation whose context lies among the arguments of its left side. -/
theorem follow {id type definition map} (h : Valid M Γ (.invoke id type definition ss) t)
    (embedded : ∀ x ∈ Γ, .slot x ∈ ss) :
    Becomes M ((Term.invoke id type definition ss).substitute map) (t.substitute map) := fun ρ β d => by
  simp only [eval_substitute] at *
  have ⟨_, e⟩ := h (along M ρ β map) fun x m => by
    rw [eval, defined_only] at d
    obtain ⟨xs, e⟩ := defined_call d.defined
    obtain ⟨y, _, e⟩ := List.mem_map.1 (e ▸ List.mem_map_of_mem (embedded x m))
    rw [eval] at e
    exact defined_only.1 (e ▸ defined_one)
  rw [(e β).1, (e β).2]

end Becomes
end Slotcert
