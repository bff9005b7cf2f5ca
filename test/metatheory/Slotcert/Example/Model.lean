import Shipped
import Slotcert.Calculus.Models
import Slotcert.Calculus.Sums
import Slotcert.Example.Semantics
/-! Every axiom and licence of the theory `example` holds in its models. -/
namespace Slotcert.Example
open examples.operator (add distance powers concat sum triangles)
variable {W : World} {symbol : Op → List (Arg W) → Arg W}

open Lean in
run_cmd for f in examples.operators do
  Elab.Command.elabCommand <| ← `(attribute [local simp] $(mkIdent (operatorConstant ``examples f.name)))
attribute [local simp] meaning item

@[simp] private theorem number_one {n} : number (.one (.number n) : Arg W) = n := rfl
@[simp] private theorem word_one {w} : word (.one (.word w) : Arg W) = w := rfl
@[simp] private theorem items_list {a} : items (.list a : Arg W) = a := rfl
@[simp] private theorem arity_lam {types f} : arity (.lam types f : Arg W) = types.length := rfl

private theorem greatest_le {ns n} : greatest ns ≤ n ↔ ∀ m ∈ ns, m ≤ n := by
  induction ns <;> simp_all [greatest, Nat.max_le]

private theorem greatest_eq {a b} (h : ∀ n, greatest a ≤ n ↔ greatest b ≤ n) : greatest a = greatest b :=
  Nat.le_antisymm ((h _).2 (Nat.le_refl _)) ((h _).1 (Nat.le_refl _))

private theorem typed_nodes {types} {xs : List W.Node} (nodes : types ⊆ ["Node"]) (m : xs ∈ tuples W.nodes types.length) :
    W.universe.Typed types (xs.map .node) := by
  replace m := (mem_tuples.1 m).1
  refine paired_iff.2 ⟨by simp [m], fun i type x e h => ?_⟩
  obtain ⟨_, _, rfl⟩ := List.mem_map.1 (List.mem_of_getElem? h)
  exact List.mem_singleton.1 (nodes (List.mem_of_getElem? e))

private theorem sum_congr {α} {l : List α} {f g : α → Nat} (h : ∀ x ∈ l, f x = g x) : (l.map f).sum = (l.map g).sum := by
  rw [List.map_congr_left h]

private theorem at_pick {types order xs} {g k : _ → Arg W} (nodes : types ⊆ ["Node"]) (m : xs ∈ tuples W.nodes types.length)
    (e : ∀ xs, W.universe.Typed types xs → k (pick order xs) = g xs) :
    (Value.lam (pick order types) k).at ((pick order xs).map Element.node) = (Value.lam types g).at (xs.map Element.node) := by
  have typed := typed_nodes nodes m
  rw [← pick_map, at_lam, at_lam, if_pos typed, if_pos (typed.pick order), e _ typed]

private theorem obeys_sum : (W.model symbol).Obeys sum := by
  refine Model.obeys_block rfl (fun types order g k p nodes e => ?_) fun outer inner g nodes => ?_
  · simp [(pick_perm p).length_eq]
    refine Eq.trans ?_ (sum_tuples_pick W.nodes_nodup W.mem_nodes p _)
    exact sum_congr fun xs m => by rw [at_pick nodes m e]
  · simp [sum_tuples_append]
    have ⟨no, ni⟩ := List.append_subset.1 nodes
    refine sum_congr fun xs mx => ?_
    rw [at_lam, if_pos (typed_nodes no mx), number_one]
    refine sum_congr fun ys my => ?_
    rw [at_lam, at_lam, if_pos (typed_nodes ni my),
      if_pos (paired_append.2 ⟨_, _, rfl, typed_nodes no mx, typed_nodes ni my⟩)]

private theorem obeys_triangles : (W.model symbol).Obeys triangles where
  unit := by simp
  changes a b licensed fit _ := by
    refine licensed.sole rfl fit ?_ nofun nofun
    rintro v w rfl rfl r
    cases r with
    | same => rfl
    | body e r => cases e; rw [lam_congr fun xs t => (r xs t).eq rfl]
    | @«variables» _ types order g k permits p e =>
      obtain rfl : types = _ := fit.1.1
      obtain rfl : order = [1, 2, 0] := by simpa [Port.permits] using permits
      simp
      refine Eq.trans ?_ (sum_tuples_pick W.nodes_nodup W.mem_nodes p _)
      refine sum_congr fun xs m => ?_
      rw [at_pick (by simp) m e]
      have : Triangle (pick [1, 2, 0] xs) ↔ Triangle xs := by
        match xs, (mem_tuples.1 m).1 with
        | [x, y, z], _ => simp [Triangle, pick, and_assoc]; grind
      rw [propext this]

theorem licences : ∀ f ∈ examples.operators, (W.model symbol).Obeys f := by
  simp only [examples, List.forall_mem_cons]
  and_intros
  all_goals first | exact Model.obeys_lawless rfl | exact obeys_sum | exact obeys_triangles | exact List.forall_mem_nil _ | skip
  · exact Model.obeys_list rfl rfl (fun _ _ _ p _ => by simpa using (p.map _).sum_nat) (by simp) (by simp) (by simp)
  · have same (a b : List (Arg W)) (h : ∀ v, v ∈ a ↔ v ∈ b) : greatest (a.map number) = greatest (b.map number) :=
      greatest_eq (by simp [greatest_le, h])
    refine Model.obeys_list rfl rfl (fun _ a b p _ => by simpa using same a b fun _ => p.mem_iff)
      (by simpa using same) (fun _ _ _ _ => ?_) (by simp [greatest])
    simp; exact greatest_eq (by simp only [greatest_le, List.forall_mem_append, List.forall_mem_cons, implies_true])
  · exact Model.obeys_pair rfl rfl (by simp [Nat.add_comm])
  · refine Model.obeys_list rfl rfl (fun _ _ _ p _ => ?_) (by simp) (by simp) (by simp)
    simpa using (p.map _).prod_nat
  · exact Model.obeys_list rfl rfl (by simp) (by simp) (by simp) (by simp)

private theorem admitted {v : Arg W} (h : (Port.one "Number").Admits v) : ∃ n, v = .one (.number n) := by
  obtain ⟨x, rfl, typed⟩ := admits_one.1 h
  cases x <;> simp [Element.type] at typed ⊢

private theorem call_lam {f n} : (Value.lam ["Number"] f : Arg W).call [.one (.number n)] = f [.number n] :=
  (call_ones (U := W.universe) [.number n]).trans (by simp [at_lam, Element.type])

theorem axioms : ∀ a ∈ examples.axioms, (W.model symbol).Satisfies a := by
  simp only [examples, List.forall_mem_cons]
  refine ⟨?_, ?_, ?_, ?_, nofun⟩ <;> refine Model.satisfies (.cons fun a fa => .cons fun b fb => .nil ?_)
  · obtain ⟨n, rfl⟩ := admitted fa
    obtain ⟨f, rfl, fit⟩ := admits_fixed fb
    obtain ⟨m, e⟩ := admitted (fit [.number n] ⟨rfl, trivial⟩)
    simp [Pattern.eval, call_lam, only_eq fa, e]
  · obtain ⟨n, rfl⟩ := admitted fa; obtain ⟨m, rfl⟩ := admitted fb
    simp [Pattern.eval, call_lam]
  · obtain ⟨words, rfl, _⟩ := admits_list.1 fb
    simp [Pattern.eval, Value.append]
  · obtain ⟨n, rfl⟩ := admitted fa; obtain ⟨m, rfl⟩ := admitted fb
    simp [Pattern.eval, Value.append]; omega

theorem models (W : World) (symbol) : (W.model symbol).Models examples :=
  ⟨by simp [examples, Model.Interprets, Port.Admits, Element.type], licences, axioms⟩

end Slotcert.Example
