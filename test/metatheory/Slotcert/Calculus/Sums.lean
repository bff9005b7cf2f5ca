import Slotcert.Calculus.Lists
/-! Sums and products do not depend on order. -/
namespace Slotcert
variable {α : Type}

theorem sum_perm {a b : List Int} (p : a.Perm b) : a.sum = b.sum := by induction p <;> grind
theorem prod_perm {a b : List Int} (p : a.Perm b) : a.prod = b.prod := by
  induction p <;> simp_all [Int.mul_left_comm]

theorem sum_tuples_pick {items : List α} (nodup : items.Nodup) (all : ∀ x, x ∈ items) {n order}
    (p : order.Perm (List.range n)) (f : List α → Nat) :
    ((tuples items n).map fun xs => f (pick order xs)).sum = ((tuples items n).map f).sum := by
  have mem {xs} : xs ∈ tuples items n ↔ xs.length = n := by simp [mem_tuples, all]
  refine Eq.trans (by rw [List.map_map]; rfl) (List.Perm.map f (l₁ := (tuples items n).map (pick order)) ?_).sum_nat
  refine (List.perm_ext_iff_of_nodup ?_ (nodup_tuples nodup n)).2 fun ys => ?_
  · refine List.pairwise_map.2 ((nodup_tuples nodup n).imp_of_mem fun {a b} ma mb ne e => ne ?_)
    rw [← pick_inverse_pick (items := a) (mem.1 ma ▸ p), e, pick_inverse_pick (mem.1 mb ▸ p)]
  · simp only [List.mem_map, mem]
    constructor
    · rintro ⟨xs, rfl, rfl⟩; exact (pick_perm p).length_eq
    · rintro rfl
      exact ⟨_, by simpa [length_pick (inverse_lt p)] using (by simpa [inverse] using p.length_eq), pick_pick_inverse p⟩

theorem sum_tuples_append (items : List α) (m n) (f : List α → Nat) : ((tuples items (m + n)).map f).sum =
    ((tuples items m).map fun xs => ((tuples items n).map fun ys => f (xs ++ ys)).sum).sum := by
  have step k (g : List α → Nat) : ((tuples items (k + 1)).map g).sum =
      (items.map fun x => ((tuples items k).map fun xs => g (x :: xs)).sum).sum := by
    rw [tuples]; generalize tuples items k = l
    induction items <;> simp_all [Function.comp_def]
  induction m generalizing f with
  | zero => simp [tuples]
  | succ m ih => rw [Nat.add_right_comm, step, step]; simp only [ih, List.cons_append]

end Slotcert
