import Slotcert.Calculus.Values
/-! Equality, typing and substitution of terms, and what each does to a term's value. -/
namespace Slotcert
namespace Term

instance : Inhabited Term := ⟨.list []⟩

@[elab_as_elim] theorem induct {P : Term → Prop} (slot : ∀ x, P (slot x)) (bound : ∀ i type, P (bound i type))
    (app : ∀ f ports, (∀ t ∈ ports, P t) → P (app f ports))
    (list : ∀ items, (∀ t ∈ items, P t) → P (list items))
    (bind : ∀ types body, P body → P (bind types body))
    (invoke : ∀ id type definition args, (∀ t ∈ args, P t) → P (invoke id type definition args)) (t) : P t :=
  Term.rec (motive_2 := fun ts => ∀ t ∈ ts, P t) slot bound app list bind
    (fun _ _ _ _ _ h => invoke _ _ _ _ h) (by simp) (by simp +contextual) t

mutual
/-- Terms that are one object in memory are not walked. -/
def decEq (s t : Term) : Decidable (s = t) := withPtrEqDecEq s t fun _ => decEqNodes s t
termination_by (sizeOf s, 1)

def decEqNodes : (s t : Term) → Decidable (s = t)
  | slot x, slot y => decidable_of_iff (x = y) (by simp)
  | bound i a, bound j b => decidable_of_iff (i = j ∧ a = b) (by simp)
  | app f a, app g b =>
    match withPtrEqDecEq f g fun _ => inferInstance with
    | isTrue h => have := decEqs a b; decidable_of_iff (a = b) (by simp [h])
    | isFalse h => isFalse (by simp [h])
  | list a, list b => have := decEqs a b; decidable_of_iff (a = b) (by simp)
  | bind x a, bind y b => have := decEq a b; decidable_of_iff (x = y ∧ a = b) (by simp)
  | invoke i x d a, invoke j y e b =>
    if h : i = j ∧ x = y then
      have := decEq d e; have := decEqs a b; decidable_of_iff (d = e ∧ a = b) (by simp [h])
    else isFalse (by simp; grind)
  | slot .., bound .. | slot .., app .. | slot .., list .. | slot .., bind .. | slot .., invoke ..
  | bound .., slot .. | bound .., app .. | bound .., list .. | bound .., bind .. | bound .., invoke ..
  | app .., slot .. | app .., bound .. | app .., list .. | app .., bind .. | app .., invoke ..
  | list .., slot .. | list .., bound .. | list .., app .. | list .., bind .. | list .., invoke ..
  | bind .., slot .. | bind .., bound .. | bind .., app .. | bind .., list .. | bind .., invoke ..
  | invoke .., slot .. | invoke .., bound .. | invoke .., app .. | invoke .., list .. | invoke .., bind .. =>
    isFalse nofun
termination_by s => (sizeOf s, 0)

def decEqs : (a b : List Term) → Decidable (a = b)
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | s :: a, t :: b =>
    match decEq s t with
    | isTrue h => have := decEqs a b; decidable_of_iff (a = b) (by simp [h])
    | isFalse h => isFalse (by simp [h])
termination_by a => (sizeOf a, 0)
end

instance : DecidableEq Term := decEq

/-- Lists and binders have none. -/
def type? : Term → Option Ty
  | slot x => x.type
  | bound _ type | invoke _ type _ _ => type
  | app f _ => f.type
  | _ => none

/-- Its free slots, with repeats, in front of `found`. -/
def slots (found : List Slot := []) : Term → List Slot
  | slot x => x :: found
  | bound .. => found
  | app _ ts | list ts | invoke _ _ _ ts => ts.foldl (fun found t => t.slots found) found
  | bind _ body => body.slots found

/-- Replaces each slot and bound variable. `depth` counts the variables that are bound on the way down. -/
@[specialize] def replace (onSlot : Nat → Slot → Term) (onBound : Nat → Nat → Ty → Term) (depth : Nat) : Term → Term
  | slot x => onSlot depth x
  | bound i type => if i < depth then bound i type else onBound depth (i - depth) type
  | app f ports => app f (ports.map (replace onSlot onBound depth))
  | list items => list (items.map (replace onSlot onBound depth))
  | bind types body => bind types (replace onSlot onBound (types.length + depth) body)
  | invoke id type definition args => invoke id type definition (args.map (replace onSlot onBound depth))

/-- Renumbers the variables that are bound outside the term. -/
def rename (to : Nat → Nat) : Term → Term :=
  replace (fun _ => slot) (fun depth i => bound (to i + depth)) 0

def lift (n : Nat) (t : Term) : Term := if n = 0 then t else t.rename (· + n)

/-- The term itself if it has this type, as it does wherever the checker substitutes. The other case only spares
the lemmas a condition. -/
def cast (type : Ty) (t : Term) : Term :=
  if t.type? = type then t else invoke 0 type (bind [type] (bound 0 type)) [t]

/-- `bind x̄. t` -/
def abstract (xs : List Slot) (t : Term) : Term :=
  bind (xs.map (·.type)) <| t.replace
    (fun depth x => if x ∈ xs then bound (xs.idxOf x + depth) x.type else slot x)
    (fun depth i => bound (i + xs.length + depth)) 0

/-- `t[ū/x̄]` -/
def substitute (map : List (Slot × Term)) (t : Term) : Term :=
  if map.isEmpty then t else t.replace
    (fun depth x => match map.lookup x with
      | some u => (u.cast x.type).lift depth
      | none => slot x)
    (fun depth i => bound (i + depth)) 0

/-- The body of a binder, with `args` for its variables. -/
def instantiate (args : List Term) : Term → Term :=
  replace (fun _ => slot)
    (fun depth i type => match args[i]? with
      | some u => (u.cast type).lift depth
      | none => bound (i - args.length + depth) type) 0

end Term

/-- Looks down through lists and binders, but into no term. -/
def Port.fits : Port → Term → Bool
  | .one type, t => t.type? = type
  | .list of min max _ _, .list items =>
    min ≤ items.length && max.all (items.length ≤ ·) && items.all of.fits
  | .fixed types of _ _, .bind actual body => actual = types && of.fits body
  | .flexible types of _, .bind actual body => actual ≠ [] && actual.all (· ∈ types) && of.fits body
  | _, _ => false

open Term Model
variable {M : Model} {ρ ρ' : Slot → M.Value} {β β' : List M.Value} {t : Term}

theorem only_eval {type} (h : t.type? = some type) : (M.eval ρ β t).only type = M.eval ρ β t := by
  cases t <;> simp [type?] at h <;> subst h <;> simp [eval, Model.apply]
  split <;> simp

theorem admits_of_fits {port : Port} (h : port.fits t) (d : (M.eval ρ β t).Defined) :
    port.Admits (M.eval ρ β t) := by
  induction port generalizing t β with
  | one type =>
    rw [← only_eval (type := type) (by simpa [Port.fits] using h)] at d ⊢
    exact admits_only d
  | list of min max _ _ ih =>
    cases t <;> simp [Port.fits] at h
    simp [eval, Port.Admits] at d ⊢
    grind
  | fixed types of _ _ ih | flexible types of _ ih =>
    cases t <;> simp [Port.fits] at h
    simp [eval] at d
    simp only [eval, Value.lam, Port.Admits]
    grind

theorem admits_of_fit {ports ts} (h : pairedBy Port.fits ports ts) (d : ∀ t ∈ ts, (M.eval ρ β t).Defined) :
    Paired Port.Admits ports (ts.map (M.eval ρ β)) :=
  (pairedBy_iff.1 h).map_right fun _ t m h => admits_of_fits h (d t m)

theorem eval_replace {onSlot onBound}
    (hs : ∀ (δ : List M.Value) x, M.eval ρ (δ ++ β) (onSlot δ.length x) = (ρ' x).only x.type)
    (hb : ∀ (δ : List M.Value) i type, M.eval ρ (δ ++ β) (onBound δ.length i type) = (β'.getD i .error).only type)
    (δ : List M.Value) : M.eval ρ (δ ++ β) (t.replace onSlot onBound δ.length) = M.eval ρ' (δ ++ β') t := by
  induction t using Term.induct generalizing δ with
  | slot x => simp [replace, eval, hs]
  | bound i type =>
    rw [replace]; split
    · simp [eval, List.getElem?_append_left ‹_›]
    · simp [eval, hb, List.getElem?_append_right (Nat.le_of_not_lt ‹_›)]
  | app _ _ ih | list _ ih | invoke _ _ _ _ ih =>
    simp only [replace, eval, List.map_map]
    rw [List.map_congr_left (f := _ ∘ _) fun t m => ih t m δ]
  | bind types body ih =>
    simp only [replace, eval]
    exact lam_congr fun xs typed => by
      have := ih (xs.map Value.one ++ δ)
      simpa [typed.length] using this

theorem eval_bound_past {δ : List M.Value} {i type} :
    M.eval ρ (δ ++ β) (.bound (i + δ.length) type) = (β.getD i .error).only type := by
  simp [eval, List.getElem?_append_right]

theorem eval_rename {to} (h : ∀ i, β[to i]? = β'[i]?) : M.eval ρ β (t.rename to) = M.eval ρ β' t :=
  eval_replace (δ := []) (by simp [eval]) (by simp [eval_bound_past, h])

theorem eval_lift {δ : List M.Value} : M.eval ρ (δ ++ β) (t.lift δ.length) = M.eval ρ β t := by
  unfold lift; split
  · simp_all
  · exact eval_rename (by simp [List.getElem?_append_right])

theorem eval_cast {type} : M.eval ρ β (t.cast type) = (M.eval ρ β t).only type := by
  unfold Term.cast; split
  · rw [only_eval ‹_›]
  simp only [eval, List.map]
  by_cases h : ∃ x, M.eval ρ β t = .one x
  · obtain ⟨x, h⟩ := h
    rw [h, show [Value.one x] = [x].map .one from rfl, call_ones, at_lam]
    split <;> simp_all [Value.only, Port.Admits]
  · rw [Value.call, dif_neg (by rintro ⟨_ | _, e⟩ <;> simp_all)]
    simp_all [Value.only, admits_one]

/-- The assignment that gives the slots `xs` these values. -/
def assign (ρ : Slot → M.Value) (xs : List Slot) (values : List M.Value) (x : Slot) : M.Value :=
  if x ∈ xs then values.getD (xs.idxOf x) .error else ρ x

theorem eval_abstract {xs} : M.eval ρ β (t.abstract xs) =
    .lam (xs.map (·.type)) fun ds => M.eval (assign ρ xs (ds.map .one)) β t := by
  simp only [abstract, eval]
  refine lam_congr fun ds typed => eval_replace (δ := []) (fun δ x => ?_) fun δ i type => ?_
  all_goals have length : xs.length = ds.length := by simpa using typed.length
  · unfold assign; split
    · have := List.idxOf_lt_length_of_mem ‹_›
      simp [eval_bound_past, List.getElem?_append_left, ← length, this]
    · simp [eval]
  · simp [eval_bound_past, List.getElem?_append_right, length]

/-- The assignment under which a term has the value of its image. -/
noncomputable def along (M : Model) (ρ : Slot → M.Value) (β : List M.Value) (map : List (Slot × Term)) (x : Slot) :=
  match map.lookup x with
  | some u => M.eval ρ β u
  | none => ρ x

theorem eval_substitute {map} : M.eval ρ β (t.substitute map) = M.eval (along M ρ β map) β t := by
  unfold substitute; split
  · obtain rfl : map = [] := List.isEmpty_iff.1 ‹_›
    rfl
  refine eval_replace (δ := []) (fun δ x => ?_) (by simp [eval_bound_past])
  unfold along; split
  · rw [eval_lift, eval_cast]
  · simp [eval]

theorem eval_instantiate {args} :
    M.eval ρ β (t.instantiate args) = M.eval ρ (args.map (M.eval ρ β) ++ β) t := by
  refine eval_replace (δ := []) (by simp [eval]) fun δ i type => ?_
  split <;> rename_i h
  · obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 h
    simp [eval_lift, eval_cast, List.getElem?_append_left, lt]
  · simp_all [eval_bound_past, List.getElem?_append_right]

theorem slots_eq (found) : ∀ x, x ∈ t.slots found ↔ x ∈ found ∨ x ∈ t.slots := by
  induction t using Term.induct generalizing found with
  | slot | bound => simp [slots]; try grind
  | bind _ _ ih => simpa [slots] using ih found
  | app _ ts ih | list ts ih | invoke _ _ _ ts ih =>
    simp only [slots]
    induction ts generalizing found with
    | nil => simp
    | cons t ts next =>
      intro x
      have rest := fun found => next (fun t m => ih t (by simp [m])) found x
      rw [List.foldl_cons, List.foldl_cons, rest, rest (t.slots), ih t (by simp), or_assoc]

theorem mem_slots_of {ts : List Term} {x found} (m : t ∈ ts) (h : x ∈ t.slots) :
    x ∈ ts.foldl (fun found t => t.slots found) found := by
  induction ts generalizing found with
  | nil => simp at m
  | cons u ts ih =>
    rcases List.mem_cons.1 m with rfl | m
    · have := slots_eq (t := .list ts) (t.slots found) x
      simp only [slots] at this
      exact this.2 (.inl ((slots_eq _ _).2 (.inr h)))
    · exact ih m

theorem eval_slots (h : ∀ x ∈ t.slots, ρ x = ρ' x) : M.eval ρ β t = M.eval ρ' β t := by
  induction t using Term.induct generalizing β with
  | slot | bound => simp_all [slots, eval]
  | bind _ _ ih => simp only [eval]; exact lam_congr fun _ _ => ih (by simpa [slots] using h)
  | app _ ts ih | list ts ih | invoke _ _ _ ts ih =>
    simp only [slots] at h
    simp only [eval]
    rw [List.map_congr_left fun t m => ih t m fun x mx => h x (mem_slots_of m mx)]

end Slotcert
