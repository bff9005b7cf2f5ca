import Slotcert.Alloy.Attribute
import Slotcert.Alloy.Semantics
import Slotcert.Calculus.Lists
/-! Counting, sums over atoms, and the bit width. -/
namespace Slotcert.Alloy
open Classical
variable {W : World} {n : Nat} {p q r s : List W.Atom → Prop}

theorem count_nonneg : 0 ≤ count W n p := Int.natCast_nonneg _

theorem count_monotone (h : All W n fun xs => p xs → q xs) : count W n p ≤ count W n q :=
  Int.ofNat_le.2 (List.countP_mono_left fun xs m => by simpa using h xs (mem_tuples.1 m).1)

theorem count_pairs (either : All W n fun xs => p xs ∨ q xs → r xs ∨ s xs)
    (both : All W n fun xs => p xs ∧ q xs → r xs ∧ s xs) :
    count W n p + count W n q ≤ count W n r + count W n s := by
  have lengths xs (m : xs ∈ tuples W.atoms n) := (mem_tuples.1 m).1
  unfold count
  generalize tuples W.atoms n = l at lengths
  induction l with
  | nil => simp
  | cons xs l ih =>
    have ⟨length, rest⟩ := List.forall_mem_cons.1 lengths
    have := ih rest; have := either xs length; have := both xs length
    simp only [List.countP_cons]; grind

theorem count_without {xs} (length : xs.length = n) (h : p xs) :
    count W n p = count W n (fun ys => p ys ∧ xs ≠ ys) + 1 := by
  have mem : xs ∈ tuples W.atoms n := mem_tuples.2 ⟨length, by simp [W.mem_atoms]⟩
  have perm := List.perm_cons_erase mem
  have other ys (m : ys ∈ (tuples W.atoms n).erase xs) : xs ≠ ys :=
    (((nodup_tuples W.atoms_nodup n).mem_erase_iff).1 m).1.symm
  simp only [count, perm.countP_eq]
  simp [h]
  exact congrArg _ (List.countP_congr (by simp +contextual [other]))

theorem count_at_least (n) (p : List W.Atom → Prop) (k : Int) : k + 1 ≤ count W n p ↔
    k + 1 ≤ 0 ∨ Any W n fun xs => p xs ∧ k ≤ count W n fun ys => p ys ∧ xs ≠ ys := by
  constructor
  · intro h
    by_cases some : 0 < count W n p
    · obtain ⟨xs, m, has⟩ := List.countP_pos_iff.1 (Int.natCast_pos.1 some)
      have length := (mem_tuples.1 m).1
      have := count_without length (of_decide_eq_true has)
      exact .inr ⟨xs, length, of_decide_eq_true has, by omega⟩
    · omega
  · rintro (h | ⟨xs, length, has, h⟩)
    · exact Int.le_trans h count_nonneg
    · have := count_without length has; omega

noncomputable def indicator (p : Prop) : Int := if p then 1 else 0
def overAtoms (W : World) (f : W.Atom → Int) : Int := (W.atoms.map f).sum

@[evaluation ↓] theorem count_zero : count W 0 p = indicator (p []) := by
  by_cases h : p [] <;> simp [count, tuples, indicator, h]

@[evaluation ↓] theorem count_succ : count W (n + 1) p = overAtoms W fun x => count W n (p <| x :: ·) := by
  simp only [count, tuples, overAtoms]
  generalize tuples W.atoms n = l
  induction W.atoms <;> simp_all [Function.comp_def]

theorem overAtoms_indicator (p : W.Atom → Prop) :
    (overAtoms W fun x => indicator (p x)) = (W.atoms.filter (p ·)).length := by
  unfold overAtoms
  induction W.atoms <;> grind [indicator]

theorem length_le_of_injection {α β} (R : α → β → Prop) {l : List α} {m : List β} (nodup : l.Nodup)
    (total : ∀ x ∈ l, ∃ y ∈ m, R x y) (injective : ∀ y ∈ m, ∀ a ∈ l, ∀ b ∈ l, R a y → R b y → a = b) :
    l.length ≤ m.length := by
  induction l generalizing m with
  | nil => simp
  | cons x l ih =>
    obtain ⟨y, mem, h⟩ := total x (by simp)
    obtain ⟨a, b, rfl⟩ := List.append_of_mem mem
    have := @ih (a ++ b) (by grind)
      (fun x' m => (total x' (by simp [m])).imp fun y' k => ⟨by have := injective y mem x (by simp) x'; grind, k.2⟩)
      fun y m a ma b mb => injective y (by grind) a (by simp [ma]) b (by simp [mb])
    simp at this ⊢; omega

theorem count_injects (R : W.Atom → W.Atom → Prop) {S T : W.Atom → Prop} (total : ∀ x, S x → ∃ y, R x y ∧ T y)
    (injective : ∀ y, T y → ∀ a b, S a → S b → R a y → R b y → a = b) :
    (overAtoms W fun x => indicator (S x)) ≤ overAtoms W fun x => indicator (T x) := by
  simp only [overAtoms_indicator, Int.ofNat_le]
  refine length_le_of_injection R (W.atoms_nodup.filter _) ?_ ?_ <;> simp [W.mem_atoms] <;> grind

variable {P : W.Atom → Prop} {f : W.Atom → Int} {x y : W.Atom} {i : Int}

private theorem total_among (h : ∀ y, P y → y = x) {l : List W.Atom} (nodup : l.Nodup) :
    (l.map fun y => if P y then f y else 0).sum = if x ∈ l ∧ P x then f x else 0 := by
  induction l <;> grind

theorem total_one (has : P x) (h : ∀ y, P y → y = x) : total W P f = f x := by
  simp [total, total_among h W.atoms_nodup, W.mem_atoms, has]

theorem total_none (h : ∀ y, ¬ P y) : total W P f = 0 := by
  simp [total, total_among (x := W.anyAtom) (fun y p => (h y p).elim) W.atoms_nodup, h W.anyAtom]

theorem count_lone (lone : ∀ x, P x → ∀ y, P y → x = y) : (overAtoms W fun x => indicator (P x)) = indicator (∃ x, P x) := by
  show total W P (fun _ => 1) = _
  by_cases h : ∃ x, P x
  · exact h.elim fun x has => (total_one has fun y p => lone y p x has).trans (if_pos h).symm
  · exact (total_none (by simpa using h)).trans (if_neg h).symm

@[evaluation] theorem total_single : total W (· = x) f = f x := total_one rfl fun _ => id

theorem total_splits (x) : total W P f = (if P x then f x else 0) + total W (fun y => P y ∧ ¬ y = x) f := by
  have one := total_among (P := fun y => P y ∧ y = x) (f := f) (fun _ => And.right) W.atoms_nodup
  simp only [W.mem_atoms, true_and, and_true] at one
  rw [← one]; unfold total
  induction W.atoms <;> grind

theorem total_monotone {Q : W.Atom → Prop} {g} (h : ∀ x, (if P x then f x else 0) ≤ if Q x then g x else 0) :
    total W P f ≤ total W Q g := by
  unfold total
  induction W.atoms with
  | nil => simp
  | cons x _ ih => exact Int.add_le_add (h x) ih

theorem quotient_rest (a b : Int) : a.tmod b = a - quotient a b * b := by
  unfold quotient; split
  · simp [*]
  · rw [Int.tmod_def, Int.mul_comm]

theorem quotient_natural {a b : Int} (h : 0 ≤ a) (pos : 0 < b) : quotient a b = a / b := by
  rw [quotient, if_neg (by omega), Int.tdiv_eq_ediv_of_nonneg h]

theorem quotient_iff {a b q : Int} (h : b ≠ 0) : quotient a b = q ↔
    (0 ≤ a → 0 ≤ a - q * b) ∧ (a ≤ 0 → a - q * b ≤ 0) ∧ (a - q * b).natAbs < b.natAbs := by
  have own : (0 ≤ a → 0 ≤ a.tmod b) ∧ (a ≤ 0 → a.tmod b ≤ 0) ∧ (a.tmod b).natAbs < b.natAbs := by
    refine ⟨Int.tmod_nonneg b, fun _ => ?_, ?_⟩
    · have := Int.tmod_nonneg (a := -a) b (by omega); rw [Int.neg_tmod] at this; omega
    · rw [Int.natAbs_tmod]; exact Nat.mod_lt _ (by omega)
  rw [quotient_rest] at own
  refine ⟨fun e => e ▸ own, fun other => Classical.byContradiction fun ne => ?_⟩
  have : b.natAbs ≤ ((quotient a b - q) * b).natAbs := by
    rw [Int.natAbs_mul]; exact Nat.le_mul_of_pos_left _ (by omega)
  rw [Int.sub_mul] at this; omega

theorem floor_negative {a p : Int} (pos : 0 < p) : a / p = -1 - (-1 - a) / p := by
  have := Int.emod_add_mul_ediv (-1 - a) p
  have := Int.emod_nonneg (-1 - a) (b := p) (by omega); have := Int.emod_lt_of_pos (-1 - a) pos
  exact ((Int.ediv_emod_unique (r := p - 1 - (-1 - a) % p) pos).2 ⟨by grind, by omega, by omega⟩).1

namespace World
variable (W)

theorem half_pos : 0 < W.half := Int.pow_pos (by decide)

theorem modulus : ((2 ^ W.width : Nat) : Int) = 2 * W.half := by
  obtain ⟨k, e⟩ : ∃ k, W.width = k + 1 := ⟨W.width - 1, by have := W.width_pos; omega⟩
  simp [half, e, Int.pow_succ']

theorem wrap_range (i) : -W.half ≤ W.wrap i ∧ W.wrap i < W.half := by
  have := Int.le_bmod (x := i) (Nat.two_pow_pos W.width)
  have := Int.bmod_lt (x := i) (Nat.two_pow_pos W.width)
  have := W.modulus
  unfold wrap; omega

theorem wrap_exact (low : -W.half ≤ i) (high : i < W.half) : W.wrap i = i := by
  have := W.modulus
  exact Int.bmod_eq_of_le (by omega) (by omega)

theorem wrap_turns (i k : Int) : W.wrap (i + 2 * W.half * k) = W.wrap i := by
  rw [← W.modulus]; exact Int.add_mul_bmod_self_left ..

theorem wrap_add (i k : Int) : W.wrap (W.wrap i + k) = W.wrap (i + k) := Int.bmod_add_bmod

theorem factor_pos (i) : 0 < W.factor i := Int.pow_pos (by decide)

theorem factor_zero : W.factor 0 = 1 := by simp [factor]

theorem factor_doubles (h : W.factor i + W.factor i ≤ W.half) : W.factor (i + 1) = W.factor i + W.factor i := by
  have := W.width_pos
  have wide : W.width ≤ W.period := by
    have := Nat.lt_log2_self (n := W.width - 1); unfold period; split <;> omega
  have := Int.emod_nonneg i (b := W.period) (by omega)
  have small : (i % W.period).toNat + 1 ≤ W.width - 1 := by
    refine (Nat.pow_le_pow_iff_right (a := 2) (by decide)).1 (Int.ofNat_le.1 ?_)
    simp only [factor, half] at h; push_cast; omega
  have next : (i + 1) % W.period = i % W.period + 1 := by
    rw [← Int.emod_add_emod]; exact Int.emod_eq_of_lt (by omega) (by omega)
  rw [factor, factor, next, show (i % W.period + 1).toNat = (i % W.period).toNat + 1 by omega]; omega

theorem checked_range (op a b i) : -W.half ≤ W.checked op a b i ∧ W.checked op a b i < W.half := by
  unfold checked; split; assumption; exact W.overflow_range ..

theorem checked_exact {op a b} (low : -W.half ≤ i) (high : i < W.half) : W.checked op a b i = i := if_pos ⟨low, high⟩

theorem numbered (low : -W.half ≤ i) (high : i < W.half) : ∃ x, W.number x = some i := (W.number_range i).2 ⟨low, high⟩

theorem in_range (h : W.number x = some i) : -W.half ≤ i ∧ i < W.half := (W.number_range i).1 ⟨x, h⟩

theorem value_range (x) : -W.half ≤ (W.number x).getD 0 ∧ (W.number x).getD 0 < W.half := by
  cases e : W.number x
  · simpa using ⟨Int.le_of_lt W.half_pos, W.half_pos⟩
  · exact W.in_range e

theorem count_numbers : (overAtoms W fun x => indicator (W.number x).isSome) = (2 ^ W.width : Nat) := by
  have := W.modulus
  rw [overAtoms_indicator, ← List.length_range (n := 2 ^ W.width)]
  refine congrArg _ (Nat.le_antisymm
    (length_le_of_injection (fun x (k : Nat) => W.number x = some (k - W.half)) (W.atoms_nodup.filter _) ?_ ?_)
    (length_le_of_injection (fun (k : Nat) x => W.number x = some (k - W.half)) List.nodup_range ?_ ?_))
  · intro x m
    obtain ⟨i, e⟩ := Option.isSome_iff_exists.1 (by simpa using m : _ ∧ _).2
    have := W.in_range e
    exact ⟨(i + W.half).toNat, List.mem_range.2 (by omega), by rw [e]; congr 1; omega⟩
  · exact fun _ _ a _ b _ => W.number_unique a b _
  · intro k m
    have := List.mem_range.1 m
    exact (W.numbered (i := k - W.half) (by omega) (by omega)).imp fun x e => by simp [W.mem_atoms, e]
  · intro _ _ a _ b _ ha hb; have := Option.some.inj (ha.symm.trans hb); omega

theorem next_path : Relation.TransGen (fun x y => ∃ i, W.number x = some i ∧ W.number y = some (i + 1)) x y ↔
    ∃ i j, W.number x = some i ∧ W.number y = some j ∧ i < j := by
  constructor
  · intro h
    induction h with
    | single h => obtain ⟨i, a, b⟩ := h; exact ⟨i, _, a, b, by omega⟩
    | tail _ h ih => obtain ⟨k, _, b⟩ := h; obtain ⟨i, j, a, _⟩ := ih; exact ⟨i, _, a, b, by grind⟩
  · rintro ⟨i, j, a, b, lt⟩
    obtain ⟨k, rfl⟩ : ∃ k : Nat, j = i + k + 1 := ⟨(j - i - 1).toNat, by omega⟩
    induction k generalizing y with
    | zero => exact .single ⟨i, a, by simpa using b⟩
    | succ k ih =>
      have := W.in_range a; have := W.in_range b
      obtain ⟨z, e⟩ := W.numbered (i := i + k + 1) (by omega) (by omega)
      exact (ih e (by omega)).tail ⟨_, e, by rw [b]; congr 1; omega⟩

end World
end Slotcert.Alloy
