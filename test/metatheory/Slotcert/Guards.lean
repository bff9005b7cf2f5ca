import Slotcert.Theorem
import Slotcert.Checker.Digest
/-! Against a theorem that says nothing: there are instances, false axioms fail in them, and a real bundle passes. -/
namespace Slotcert.Alloy

/-- A world of any bit width, with any number of atoms beside the integers. -/
def world (bits others : Nat) (univ : Nat → Nat → Prop := fun _ _ => True) : World :=
  have positive := Nat.two_pow_pos bits
  have cast : ((2 ^ bits : Nat) : Int) = 2 ^ bits := by simp
  { Atom := Fin (2 * 2 ^ bits + others)
    atoms := List.finRange _, atoms_nodup := List.nodup_finRange _, mem_atoms := List.mem_finRange
    anyAtom := ⟨0, by omega⟩
    univ := fun t x => univ t x
    width := bits + 1, width_pos := by omega
    number := fun x => if x.1 < 2 * 2 ^ bits then some (x.1 - 2 ^ bits) else none
    number_range := fun i => by
      simp only [Nat.add_sub_cancel, Option.ite_none_right_eq_some, Option.some.injEq]
      exact ⟨fun ⟨_, _⟩ => by omega, fun _ => ⟨⟨(i + 2 ^ bits).toNat, by omega⟩, by simp only; omega⟩⟩
    number_unique := by simp only [Option.ite_none_right_eq_some, Option.some.injEq]; omega
    overflow := fun _ _ _ => 0, overflow_range := by simp only [Nat.add_sub_cancel]; omega }

/-- Each symbol is empty, false or zero. -/
def blank (W : World) : Instance := ⟨W, fun f _ => .one <| match kindOf f.type with
  | some .integer => .integer fun _ => 0 | some .atom => .atom W.anyAtom | some .time => .time 0
  | some (.relation n) => relation n fun _ _ => False | some (.value n) => .value n ⟨fun _ => False, nofun⟩
  | _ => .formula fun _ => False⟩

/-- In every world, all symbols of Alloy's types can be given a meaning at once. -/
theorem blank_interprets (W : World) {f : Op} (symbol : f.isSymbol) (type : f.type ∈ alloy.types) :
    (blank W).model.Interprets f := fun args _ => by
  obtain ⟨k, e⟩ := Option.isSome_iff_exists.1 ((by decide : ∀ t ∈ alloy.types, (kindOf t).isSome) _ type)
  cases k <;> simp [Instance.op, symbol, blank, e, Port.Admits] <;> rfl

/-- Values under which both sides are defined, and differ. -/
private theorem refute {I : Instance} {variables premises left right} (values : List (Arg I.world))
    (h : Paired Port.Admits (variables.map (·.2)) values ∧
      let value := Pattern.eval (U := I.world.universe) I.model.apply values []
      (∀ p ∈ premises, (value p.1).Defined ∧ value p.1 = value p.2) ∧
      (value left).Defined ∧ (value right).Defined ∧ value left ≠ value right) :
    ¬ I.model.Satisfies ⟨"", variables, premises, left, right, ""⟩ := fun holds =>
  h.2.2.2.2 (holds values h.1 h.2.1 h.2.2.1 h.2.2.2.1)

open Lean in
run_cmd for name in ["true", "false", "not", "all", "before", "always", "eventually", "at", "start", "has1", "univ",
    "plus", "exactPlus", "totalOrder", "none1", "none2"] do
  let c := operatorConstant ``alloy name
  let some f := alloy.operators.find? (·.name == name) | unreachable!
  let ports ← Elab.Command.liftTermElabM (PrettyPrinter.delab (toExpr f.ports))
  Elab.Command.elabCommand <| ← `(@[local simp] private theorem $(mkIdent (.mkSimple s!"{name}_declared")) :
    ($(mkIdent c)).ports = $ports ∧ ($(mkIdent c)).type = $(quote f.type) := ⟨rfl, rfl⟩)

local macro "compute" : tactic =>
  `(tactic| simp [evaluation, Pattern.eval, Model.apply, Port.Admits, Value.lam, funext_iff])

open alloy.operator hiding true false some
variable (I : Instance)

private abbrev truth : Pattern := .app alloy.operator.true []
private abbrev P : Pattern := .metavariable 0
private abbrev Q : Pattern := .metavariable 1
private abbrev formula : List (String × Port) := [("?P", .one "Formula")]

theorem true_is_not_false : ¬ I.model.Satisfies ⟨"", [], [], truth, .app alloy.operator.false [], ""⟩ :=
  refute [] (by compute)

/-- `not before P = before not P` -/
theorem before_is_not_self_dual : ¬ I.model.Satisfies ⟨"", formula, [],
    .app alloy.operator.not [.app before [P]], .app before [.app alloy.operator.not [P]], ""⟩ :=
  refute [.one (.formula fun _ => True)] (by compute)

/-- `always eventually P = eventually always P` -/
theorem loops_are_not_constant : ¬ I.model.Satisfies ⟨"", formula, [],
    .app always [.app eventually [P]], .app eventually [.app always [P]], ""⟩ :=
  refute [.one (.formula (· % 2 = 0))] (by
    compute
    refine ⟨0, fun h => ?_⟩
    obtain ⟨u, _, h⟩ := h.1 fun u _ => ⟨2 * u, by omega⟩
    have := h (2 * u + 1); omega)

/-- From `at[start, P] = true`, `P = true`. -/
theorem initially_is_not_always :
    ¬ I.model.Satisfies ⟨"", formula, [(.app «at» [.app start [], P], truth)], P, truth, ""⟩ :=
  refute [.one (.formula (· = 0))] (by compute; exact ⟨1, by simp⟩)

/-- `(all x: D | P) = P` -/
theorem a_domain_may_be_empty : ¬ I.model.Satisfies ⟨"", formula ++ [("?D", .one "Rel1")], [],
    .app all [Q, .bind ["Atom"] P], P, ""⟩ :=
  refute [.one (.formula fun _ => False), .one (relation 1 fun _ _ => False)] (by compute)

/-- `plus[a, a] = exactPlus[a, a]` -/
theorem plus_is_not_exact : ¬ I.model.Satisfies ⟨"", [("?a", .one "Integer")], [],
    .app plus [.cons P (.cons P .nil)], .app exactPlus [.cons P (.cons P .nil)], ""⟩ :=
  refute [.one (.integer fun _ => I.world.half)] (by
    compute
    have := I.world.wrap_range (I.world.half + I.world.half); omega)

/-- `totalOrder[none, none, none] = true` -/
theorem an_order_is_not_empty :
    ¬ I.model.Satisfies ⟨"", [], [], .app totalOrder [.app none1 [], .app none1 [], .app none2 []], truth, ""⟩ :=
  refute [] (by compute; rintro ⟨_, f, _, _, first, _⟩; exact (first (f 0)).2 rfl)

/-- `x ∈ univ = true` -/
theorem univ_may_lack_an_atom : ¬ (blank (world 0 0 fun _ _ => False)).model.Satisfies
    ⟨"", [("?x", .one "Atom")], [], .app has1 [.app univ [], P], truth, ""⟩ :=
  refute [.one (.atom (World.anyAtom _))] (by compute; exact ⟨0, id⟩)

/-- No bundle proves `true = false` from nothing. -/
theorem consistent (bundle : Bundle) : check alloy.indexed bundle ≠
    .ok ⟨[], [], [], .app alloy.operator.true [], .app alloy.operator.false []⟩ := fun accepted => by
  have := (accepted_is_true _ _ accepted (blank (world 0 0)) nofun nofun).1 (fun _ => .error) nofun
  simp [evaluation, Model.eval, Model.apply, funext_iff] at this

-- This is run, not proved: the very function of the theorem accepts a stored bundle, with the digest that `verify` gives.
open Lean in
run_cmd
  let statement ← ofExcept (Bundle.read (← readBeside "../../frozen/version-2/owners.someoneOwns.json") >>= check alloy.indexed)
  unless statement.digest alloy == "c5d8623770c6ee5c4f1274895f5a5b62e45b8f995f82de75be22c36402bba43b" do
    throwError "the stored bundle has another statement"

end Slotcert.Alloy
