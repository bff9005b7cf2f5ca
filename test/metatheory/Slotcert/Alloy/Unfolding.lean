import Slotcert.Alloy.Attribute
import Slotcert.Alloy.Semantics
import Slotcert.Calculus.Models
/-! Lemmas that turn an equation between values into a statement about atoms, states and integers. -/
namespace Slotcert.Alloy
variable {W : World} {n t : Nat} {ty : Ty} {tys : List Ty}

@[evaluation] theorem kindOf_all :
    kindOf "Formula" = some .formula ∧ kindOf "Integer" = some .integer ∧ kindOf "Atom" = some .atom ∧
    kindOf "Time" = some .time ∧ kindOf "Rel1" = some (.relation 1) ∧ kindOf "Rel2" = some (.relation 2) ∧
    kindOf "Rel3" = some (.relation 3) ∧ kindOf "Rel4" = some (.relation 4) ∧ kindOf "Rel5" = some (.relation 5) ∧
    kindOf "Rel6" = some (.relation 6) ∧
    kindOf "Value1" = some (.value 1) ∧ kindOf "Value2" = some (.value 2) ∧ kindOf "Value3" = some (.value 3) ∧
    kindOf "Value4" = some (.value 4) ∧ kindOf "Value5" = some (.value 5) := by decide

/-- A type of Lean for each kind, and how its members are elements. -/
inductive Covers (W : World) : Kind → (α : Type) → (α → Element W) → Prop
  | formula : Covers W .formula (Nat → Prop) .formula
  | integer : Covers W .integer (Nat → Int) .integer
  | relation {n : Nat} : Covers W (.relation n) (Nat → List W.Atom → Prop) (relation n)
  | atom : Covers W .atom W.Atom .atom
  | time : Covers W .time Nat .time
  | value {n : Nat} : Covers W (.value n) (Tuples W n) (.value n)

@[ext] theorem Tuples.ext {a b : Tuples W n} (h : ∀ xs, a.has xs ↔ b.has xs) : a = b := by
  cases a; cases b; congr; exact funext fun xs => propext (h xs)

theorem Covers.onto {k α wrap} (c : Covers W k α wrap) (e : Element W) : k = e.kind ↔ ∃ x, e = wrap x := by
  cases c <;> cases e <;> simp [Element.kind, Alloy.relation]
  · refine ⟨?_, fun h => h.1.symm⟩
    rename_i r; rintro rfl
    exact ⟨rfl, fun t => (r t).has, heq_of_eq (funext fun t => Tuples.ext fun xs => by simpa using (r t).arity xs)⟩
  · exact ⟨by rintro rfl; exact ⟨rfl, _, .rfl⟩, fun h => h.1.symm⟩

/-- Lean's kernel compares strings slowly, so a row is found by its position, and names are spelled out. -/
theorem Instance.op_eq (I : Instance) (args) (f : Op) (families : List (List Char)) (name family : List Char)
    (m n position : Nat) (e : Element I.world) (distinct : families.Nodup) (operator : f.isSymbol = false)
    (spelled : f.name = .ofList name) (parts : split name = (family, m, n))
    (keys : (meanings I.world m n args).map (·.1) = families.map .ofList)
    (row : (meanings I.world m n args)[position]? = some (.ofList family, e)) : I.op f args = .one e := by
  have nodup : ((meanings I.world m n args).map (·.1)).Nodup :=
    keys ▸ List.pairwise_map.2 (distinct.imp fun ne e => ne (by simpa using congrArg String.toList e))
  obtain ⟨before, after, table⟩ := List.append_of_mem (List.mem_of_getElem? row)
  have : (meanings I.world m n args).lookup (.ofList family) = some e :=
    List.lookup_eq_some_iff.2 ⟨before, after, table, by rw [table] at nodup; simp [List.nodup_append] at nodup ⊢; grind⟩
  simp [Instance.op, spelled, parts, operator, this]

theorem Instance.satisfies {I : Instance} {name variables premises left right digest} (ports)
    (declared : variables.map (·.2) = ports) (h : Fitting I.world.universe ports fun values =>
      (∀ p ∈ premises, p.1.eval I.op values [] = p.2.eval I.op values []) →
        left.eval I.op values [] = right.eval I.op values []) :
    I.model.Satisfies ⟨name, variables, premises, left, right, digest⟩ := Model.satisfies (declared ▸ h)

section Metavariables
variable {ports : List Port} {P : List (Arg W) → Prop} {k : Kind} {α : Type} {wrap : α → Element W}

theorem Covers.admitted {v : Arg W} (c : Covers W k α wrap) (kind : kindOf ty = some k)
    (h : (Port.one ty).Admits v) : ∃ x, v = .one (wrap x) := by
  obtain ⟨e, rfl, h⟩ := admits_one.1 h
  simpa using (c.onto e).1 (Option.some.inj (kind.symm.trans h))

theorem fitting_one (c : Covers W k α wrap) (kind : kindOf ty = some k)
    (h : ∀ x, Fitting W.universe ports (P <| .one (wrap x) :: ·)) : Fitting W.universe (.one ty :: ports) P :=
  .cons fun _ a => (c.admitted kind a).elim fun x e => e ▸ h x

theorem fitting_list {of min max laws unit} (h : ∀ items, Fitting W.universe ports (P <| .list items :: ·)) :
    Fitting W.universe (.list of min max laws unit :: ports) P :=
  .cons fun _ a => (admits_list.1 a).elim fun x e => e.1 ▸ h x

private theorem fitting_fixed {of block orders} [Nonempty α] (embed : α → Arg W)
    (onto : ∀ v, of.Admits v → ∃ x, v = embed x)
    (h : ∀ g : _ → α, Fitting W.universe ports (P <| .lam tys (embed <| g ·) :: ·)) :
    Fitting W.universe (.fixed tys of block orders :: ports) P := .cons fun v a => by
  obtain ⟨f, rfl, fit⟩ := admits_fixed a
  rw [lam_congr (g := fun xs => embed (Classical.epsilon (f xs = embed ·)))
    fun xs t => Classical.epsilon_spec (onto _ (fit xs t))]
  exact h _

theorem fitting_function {block orders} (c : Covers W k α wrap) (kind : kindOf ty = some k)
    (h : ∀ g : List (Element W) → α, Fitting W.universe ports (P <| .lam tys (.one <| wrap <| g ·) :: ·)) :
    Fitting W.universe (.fixed tys (.one ty) block orders :: ports) P :=
  have : Nonempty α := by
    cases c <;> first | infer_instance | exact ⟨W.anyAtom⟩ | exact ⟨⟨fun _ => False, nofun⟩⟩
  fitting_fixed (.one <| wrap ·) (fun _ => c.admitted kind) h

theorem fitting_lists {of min max laws unit block orders}
    (h : ∀ g : List (Element W) → List (Arg W), Fitting W.universe ports (P <| .lam tys (.list <| g ·) :: ·)) :
    Fitting W.universe (.fixed tys (.list of min max laws unit) block orders :: ports) P :=
  fitting_fixed .list (fun _ a => (admits_list.1 a).imp fun _ => And.left) h

end Metavariables

instance : Nonempty W.Atom := ⟨W.anyAtom⟩
instance : Nonempty (Tuples W n) := ⟨⟨fun _ => False, nofun⟩⟩

@[evaluation] theorem holds_formula {p} : holds (W := W) (.one (.formula p)) = p := rfl
@[evaluation] theorem int_integer {i} : int (W := W) (.one (.integer i)) = i := rfl
@[evaluation] theorem has_relation {p} : has (W := W) (.one (relation n p)) = fun t xs => xs.length = n ∧ p t xs := rfl
@[evaluation] theorem has_value {r} : has (W := W) (.one (.value n r)) = fun _ => r.has := rfl
@[evaluation] theorem atom_atom {x} : atom (W := W) (.one (.atom x)) = x := rfl
@[evaluation] theorem time_time : time (W := W) (.one (.time t)) = t := rfl
@[evaluation] theorem items_list {a} : items (W := W) (.list a) = a := rfl
@[evaluation] theorem types_lam {f} : types (W := W) (.lam tys f) = tys := rfl
@[evaluation] theorem append_lists {U} {a b : List (Value U)} : (Value.list a).append (.list b) = .list (a ++ b) := rfl

@[evaluation] theorem kind_formula {p} : (.formula p : Element W).kind = .formula := (rfl)
@[evaluation] theorem kind_integer {p} : (.integer p : Element W).kind = .integer := (rfl)
@[evaluation] theorem kind_relation {p} : (relation n p : Element W).kind = .relation n := (rfl)
@[evaluation] theorem kind_atom {p} : (.atom p : Element W).kind = .atom := (rfl)
@[evaluation] theorem kind_time {p} : (.time p : Element W).kind = .time := (rfl)
@[evaluation] theorem kind_value {p} : (.value n p : Element W).kind = .value n := (rfl)

@[evaluation] theorem only_one {e} (h : kindOf ty = some e.kind) : (.one e : Arg W).only ty = .one e := only_eq h

def Typed (W : World) (tys : List Ty) (xs : List (Element W)) : Prop := W.universe.Typed tys xs
@[evaluation] theorem typed_nil : Typed W [] [] := trivial
@[evaluation] theorem typed_cons {e xs} : Typed W (ty :: tys) (e :: xs) ↔ kindOf ty = some e.kind ∧ Typed W tys xs := by
  simp [Typed]

@[evaluation] theorem at_lam_typed {f xs} (h : Typed W tys xs) : (.lam tys f : Arg W).at xs = f xs := by
  rw [at_lam]; exact if_pos h

/-! A pattern is evaluated only where it is read, from the top down, so that each part is met once. -/
section
variable {op : Op → List (Arg W) → Arg W} {values bound : List (Arg W)} {body : Pattern}
attribute [evaluation] Pattern.eval.eq_1 Pattern.eval.eq_2 Pattern.eval.eq_4 Pattern.eval.eq_5 Pattern.eval.eq_6
  Pattern.eval.eq_7

variable {f : Op} {ports : List Pattern}
local notation "applied" => Pattern.eval op values bound (Pattern.app f ports)
local notation "result" => op f (List.map (Pattern.eval op values bound) ports)

@[evaluation] theorem read_app : (∀ t, holds applied t = holds result t) ∧ (∀ t, int applied t = int result t) ∧
    (∀ t xs, has applied t xs = has result t xs) ∧ atom applied = atom result ∧ time applied = time result := by
  simp only [Pattern.eval, and_self, implies_true]
@[evaluation] theorem app_eq {v} : (applied = v ↔ result = v) ∧ (v = applied ↔ v = result) := by
  simp only [Pattern.eval, and_self]

@[evaluation] theorem types_bind : types ((Pattern.bind tys body).eval op values bound) = tys := by simp [Pattern.eval, types_lam]
@[evaluation] theorem at_bind {xs} (h : Typed W tys xs) : ((Pattern.bind tys body).eval op values bound).at xs =
    body.eval op values (xs.map (Value.one (U := W.universe)) ++ bound) := by simp [Pattern.eval, at_lam_typed h]
end

/-- A call, with the arguments that are known to be elements moved to `xs`. -/
noncomputable def calling (f : Arg W) (xs : List (Element W)) (args : List (Arg W)) :=
  f.call (xs.map (Value.one (U := W.universe)) ++ args)
@[evaluation] theorem call_one {f : Arg W} {e args} : f.call (.one e :: args) = calling f [e] args := rfl
@[evaluation] theorem calling_one {f : Arg W} {e xs args} : calling f xs (.one e :: args) = calling f (xs ++ [e]) args := by
  simp [calling]
@[evaluation] theorem calling_nil {f : Arg W} {xs} : calling f xs [] = f.at xs := by
  rw [calling, List.append_nil, call_ones (U := W.universe)]

@[evaluation ↓] theorem all_zero {p} : All W 0 p ↔ p [] := by simp [All]
@[evaluation ↓] theorem any_zero {p} : Any W 0 p ↔ p [] := by simp [Any]
@[evaluation ↓] theorem all_succ {p} : All W (n + 1) p ↔ ∀ x, All W n (p <| x :: ·) :=
  ⟨fun h x xs l => h _ (by simpa), fun | h, x :: xs, l => h x xs (by simpa using l)⟩
@[evaluation ↓] theorem any_succ {p} : Any W (n + 1) p ↔ ∃ x, Any W n (p <| x :: ·) :=
  ⟨fun | ⟨x :: xs, l, h⟩ => ⟨x, xs, by simpa using l, h⟩, fun ⟨_, _, l, h⟩ => ⟨_, by simpa, h⟩⟩

@[evaluation ↓] theorem every_nil {p} : Every W [] p ↔ p [] := by simp [Every]
@[evaluation ↓] theorem some_nil {p} : Some W [] p ↔ p [] := by simp [Some]

theorem Covers.every {k α wrap p} (c : Covers W k α wrap) (kind : kindOf ty = some k) :
    Every W (ty :: tys) p ↔ ∀ x, Every W tys (p <| wrap x :: ·) := by
  simp only [Every, paired_cons, kind, Option.some.injEq, c.onto]
  exact ⟨fun h x xs t => h _ ⟨_, _, rfl, ⟨x, rfl⟩, t⟩, by rintro h _ ⟨_, _, rfl, ⟨x, rfl⟩, t⟩; exact h _ _ t⟩

theorem Covers.some {k α wrap p} (c : Covers W k α wrap) (kind : kindOf ty = some k) :
    Some W (ty :: tys) p ↔ ∃ x, Some W tys (p <| wrap x :: ·) := by
  simpa [Every, Some] using not_congr (c.every (tys := tys) (p := (¬ p ·)) kind)

@[evaluation] theorem every_atom {p} : Every W ("Atom" :: tys) p ↔ ∀ x, Every W tys (p <| .atom x :: ·) :=
  Covers.atom.every (by simp only [kindOf_all])
@[evaluation] theorem some_atom {p} : Some W ("Atom" :: tys) p ↔ ∃ x, Some W tys (p <| .atom x :: ·) :=
  Covers.atom.some (by simp only [kindOf_all])
@[evaluation] theorem every_time {p} : Every W ("Time" :: tys) p ↔ ∀ x, Every W tys (p <| .time x :: ·) :=
  Covers.time.every (by simp only [kindOf_all])
@[evaluation] theorem some_time {p} : Some W ("Time" :: tys) p ↔ ∃ x, Some W tys (p <| .time x :: ·) :=
  Covers.time.some (by simp only [kindOf_all])

open Lean in
run_cmd for n in [1, 2, 3, 4, 5] do
  let (ty, name) := (quote s!"Value{n}", fun s => mkIdent (.mkSimple s!"{s}_value{n}"))
  Elab.Command.elabCommand <| ← `(
    @[evaluation] theorem $(name "every") {W tys p} :
      Every W ($ty :: tys) p ↔ ∀ x, Every W tys (p <| .value $(quote n) x :: ·) := Covers.value.every (by simp only [kindOf_all])
    @[evaluation] theorem $(name "some") {W tys p} :
      Some W ($ty :: tys) p ↔ ∃ x, Some W tys (p <| .value $(quote n) x :: ·) := Covers.value.some (by simp only [kindOf_all]))

@[evaluation] theorem formula_eq {p q} : (.one (.formula p) : Arg W) = .one (.formula q) ↔ ∀ t, p t ↔ q t := by
  simp [funext_iff]
@[evaluation] theorem integer_eq {p q} : (.one (.integer p) : Arg W) = .one (.integer q) ↔ ∀ t, p t = q t := by
  simp [funext_iff]
@[evaluation] theorem relation_eq {p q} :
    (.one (relation n p) : Arg W) = .one (relation n q) ↔ ∀ t, All W n fun xs => p t xs ↔ q t xs := by
  simp [relation, funext_iff, All]

theorem exists_pair {α} {x y : α} {P : α → α → Prop} : (∃ a b, (x = a ∧ y = b) ∧ P a b) ↔ P x y := by grind
theorem exists_mem_nil {α} {P : α → Prop} : (∃ x ∈ [], P x) ↔ False := by simp
theorem forall_mem_nil {α} {P : α → Prop} : (∀ x ∈ [], P x) ↔ True := by simp
theorem exists_mem_cons {α} {a : α} {l} {P : α → Prop} : (∃ x ∈ a :: l, P x) ↔ P a ∨ ∃ x ∈ l, P x := by simp
theorem exists_mem_append {α} {a b : List α} {P : α → Prop} :
    (∃ x ∈ a ++ b, P x) ↔ (∃ x ∈ a, P x) ∨ ∃ x ∈ b, P x := by grind
theorem getD_zero {α} {a d : α} {l} : (a :: l).getD 0 d = a := rfl
theorem getD_succ {α} {a d : α} {l} : (a :: l).getD (n + 1) d = l.getD n d := rfl

attribute [evaluation] exists_pair exists_mem_nil forall_mem_nil exists_mem_cons exists_mem_append getD_zero getD_succ
  List.forall_mem_cons List.forall_mem_append List.map_cons List.map_nil List.cons_append List.nil_append
  List.append_nil List.length_cons List.length_nil List.tail_cons List.take_succ_cons List.take_zero
  List.drop_succ_cons List.drop_zero List.reverse_cons List.reverse_nil List.cons.injEq List.pairwise_cons
  List.Pairwise.nil List.sum_cons List.sum_nil List.prod_cons List.prod_nil Int.add_zero Int.mul_one
  true_and and_true false_or or_false true_iff iff_true true_imp_iff implies_true exists_eq_left'

end Slotcert.Alloy
