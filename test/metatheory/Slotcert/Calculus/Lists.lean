import Slotcert.Syntax
/-! Facts about `Paired` and `pick`. -/
namespace Slotcert
variable {α β γ : Type} {R : α → β → Prop}

@[simp] theorem paired_nil {bs} : Paired R [] bs ↔ bs = [] := by cases bs <;> simp

theorem paired_cons {a as l} : Paired R (a :: as) l ↔ ∃ b bs, l = b :: bs ∧ R a b ∧ Paired R as bs := by
  cases l <;> simp; grind

theorem Paired.length : ∀ {as bs}, Paired R as bs → as.length = bs.length
  | [], [], _ => rfl
  | _ :: _, _ :: _, h => by simp [h.2.length]

theorem paired_iff {as bs} :
    Paired R as bs ↔ as.length = bs.length ∧ ∀ (i : Nat) a b, as[i]? = some a → bs[i]? = some b → R a b := by
  induction as generalizing bs with
  | nil => cases bs <;> simp
  | cons a as ih =>
    cases bs with
    | nil => simp
    | cons b bs =>
      simp only [Paired, ih, List.length_cons, Nat.add_right_cancel_iff]
      exact ⟨fun ⟨h, l, r⟩ => ⟨l, fun i => by cases i <;> grind⟩,
        fun ⟨l, r⟩ => ⟨r 0 _ _ rfl rfl, l, fun i => r (i + 1)⟩⟩

theorem Paired.right {as bs b} (h : Paired R as bs) (m : b ∈ bs) : ∃ a ∈ as, R a b := by
  induction as generalizing bs <;> cases bs <;> simp at h m
  grind

theorem Paired.left {as bs a} (h : Paired R as bs) (m : a ∈ as) : ∃ b ∈ bs, R a b := by
  induction as generalizing bs <;> cases bs <;> simp at h m
  grind

theorem Paired.map_right {S : α → γ → Prop} {f : β → γ} {as bs} (h : Paired R as bs)
    (step : ∀ a, ∀ b ∈ bs, R a b → S a (f b)) : Paired S as (bs.map f) := by
  induction as generalizing bs <;> cases bs <;> simp at h ⊢
  grind

theorem paired_append {as as' l} :
    Paired R (as ++ as') l ↔ ∃ bs bs', l = bs ++ bs' ∧ Paired R as bs ∧ Paired R as' bs' := by
  induction as generalizing l with
  | nil => simp; grind
  | cons a as ih =>
    simp only [List.cons_append, paired_cons, ih]
    constructor
    · rintro ⟨b, _, rfl, r, bs, bs', rfl, h, h'⟩; exact ⟨b :: bs, bs', rfl, ⟨_, _, rfl, r, h⟩, h'⟩
    · rintro ⟨_, bs', rfl, ⟨b, bs, rfl, r, h⟩, h'⟩; exact ⟨b, _, rfl, r, _, _, rfl, h, h'⟩

def pairedBy (test : α → β → Bool) : List α → List β → Bool
  | [], [] => true
  | a :: as, b :: bs => test a b && pairedBy test as bs
  | _, _ => false

theorem pairedBy_iff {test : α → β → Bool} {as bs} : pairedBy test as bs ↔ Paired (test · ·) as bs := by
  induction as generalizing bs <;> cases bs <;> simp_all [pairedBy]

theorem pick_map (f : α → β) (order items) : pick order (List.map f items) = (pick order items).map f := by
  simp [pick, List.map_filterMap]

theorem mem_pick {order} {items : List α} {v} : v ∈ pick order items ↔ ∃ i ∈ order, items[i]? = some v := by
  simp [pick]

theorem getElem?_pick {order} {items : List α} (h : ∀ i ∈ order, i < items.length) (k : Nat) :
    (pick order items)[k]? = order[k]?.bind (items[·]?) := by
  induction order generalizing k with
  | nil => simp [pick]
  | cons i order ih =>
    have : i < items.length := h i (by simp)
    have := ih (fun j m => h j (by simp [m]))
    cases k <;> simp_all [pick]

theorem length_pick {order} {items : List α} (h : ∀ i ∈ order, i < items.length) :
    (pick order items).length = order.length := by
  induction order <;> simp_all [pick]

theorem pick_range (items : List α) : pick (List.range items.length) items = items := by
  apply List.ext_getElem?
  intro k
  rw [getElem?_pick (by simp)]
  by_cases h : k < items.length <;> simp [h]

theorem pick_perm {order} {items : List α} (h : order.Perm (List.range items.length)) :
    (pick order items).Perm items := by
  have := h.filterMap (items[·]?)
  rwa [← pick, ← pick, pick_range] at this

theorem Paired.pick {as bs} (h : Paired R as bs) (order) : Paired R (pick order as) (pick order bs) := by
  have ⟨l, r⟩ := paired_iff.1 h
  induction order with
  | nil => simp [Slotcert.pick]
  | cons i order ih =>
    have := r i
    by_cases h : i < bs.length <;> simp_all [Slotcert.pick]

/-- Where each old position goes. -/
def inverse (order : List Nat) : List Nat := (List.range order.length).map order.idxOf

section
variable {order : List Nat} {items : List α} (h : order.Perm (List.range items.length))
include h

theorem getElem?_pick_idxOf {i} (lt : i < items.length) : (pick order items)[order.idxOf i]? = items[i]? := by
  have mem : i ∈ order := by simpa [h.mem_iff]
  rw [getElem?_pick (by simp [h.mem_iff]), List.getElem?_eq_getElem (List.idxOf_lt_length_of_mem mem)]
  simp

theorem inverse_lt : ∀ i ∈ inverse order, i < items.length := by
  have l : order.length = items.length := by simpa using h.length_eq
  simp only [inverse, List.forall_mem_map, List.mem_range]
  exact fun i lt => l ▸ List.idxOf_lt_length_of_mem (by simpa [h.mem_iff, l] using lt)

theorem pick_inverse_pick : pick (inverse order) (pick order items) = items := by
  have l : order.length = items.length := by simpa using h.length_eq
  apply List.ext_getElem?
  intro k
  rw [getElem?_pick ((pick_perm h).length_eq ▸ inverse_lt h)]
  by_cases lt : k < items.length <;> simp [inverse, l, lt, getElem?_pick_idxOf h]

theorem pick_pick_inverse : pick order (pick (inverse order) items) = items := by
  have l : order.length = items.length := by simpa using h.length_eq
  have nodup : order.Nodup := h.nodup_iff.2 List.nodup_range
  apply List.ext_getElem?
  intro k
  rw [getElem?_pick (by rw [length_pick (inverse_lt h)]; simp [inverse, l, h.mem_iff])]
  by_cases lt : k < order.length
  · have : order[k] < order.length := by simpa [l] using h.mem_iff.1 (List.getElem_mem lt)
    simp only [List.getElem?_eq_getElem lt, Option.bind_some, getElem?_pick (inverse_lt h)]
    simp [inverse, this, nodup.idxOf_getElem]
  · simp [lt, ← l]

end

theorem Paired.unpick {as bs order} (p : order.Perm (List.range as.length))
    (h : Paired R (Slotcert.pick order as) bs) : ∃ cs, Paired R as cs ∧ Slotcert.pick order cs = bs :=
  ⟨_, pick_inverse_pick p ▸ h.pick (inverse order),
    pick_pick_inverse (by rwa [← h.length, (pick_perm p).length_eq])⟩

theorem mem_tuples {items : List α} {n xs} : xs ∈ tuples items n ↔ xs.length = n ∧ ∀ x ∈ xs, x ∈ items := by
  induction n generalizing xs <;> cases xs <;> simp_all [tuples]
  grind

theorem nodup_tuples {items : List α} (h : items.Nodup) (n) : (tuples items n).Nodup := by
  induction n with
  | zero => simp [tuples]
  | succ n ih =>
    simp only [tuples, List.Nodup, List.pairwise_flatMap, List.pairwise_map]
    exact ⟨fun _ _ => ih.imp (by simp), h.imp (by simp; grind)⟩

end Slotcert
