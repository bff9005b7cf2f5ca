import Shipped
import Slotcert.Calculus.Models
/-! Every axiom of the theory `arithmetic` is true of the integers. It has no licences. -/
namespace Slotcert.Arithmetic

abbrev integers : Universe := ⟨Int, fun type _ => type = "Int"⟩

def int : Value integers → Int | .one i => i | _ => 0

/-- Lean's `/` and `%` are Euclidean, with `a / 0 = 0` and `a % 0 = a`. -/
def meaning (a b : Int) : String → Int
  | "Int.zero" => 0
  | "Int.minusOne" => -1
  | "Int.even" => 2 * a
  | "Int.odd" => 2 * a + 1
  | "Int.add" => a + b
  | "Int.neg" => -a
  | "Int.sub" => a - b
  | "Int.mul" => a * b
  | "Int.less" => if a < b then 1 else 0
  | "Int.equal" => if a = b then 1 else 0
  | "Int.div" => a / b
  | "Int.mod" => a % b
  | _ => 0

def op (symbol : Op → List (Value integers) → Value integers) (f : Op) (args : List (Value integers)) : Value integers :=
  if f.isSymbol then symbol f args else .one (meaning (int (args.getD 0 .error)) (int (args.getD 1 .error)) f.name)

abbrev model (symbol : Op → List (Value integers) → Value integers) : Model := ⟨integers, op symbol⟩

private theorem fitting {ports P} (h : ∀ i : Int, Fitting integers ports (P <| .one i :: ·)) :
    Fitting integers (.one "Int" :: ports) P :=
  .cons fun _ a => (admits_one.1 a).elim fun i e => e.1 ▸ h i

private theorem quotient {a b q r : Int} (e : b * q + r = a) (low : 0 ≤ r) (high : r < b) : a / b = q :=
  ((Int.ediv_emod_unique (r := r) (by omega)).2 ⟨by omega, low, high⟩).1

open Lean in
run_cmd for f in arithmetic.operators do
  Elab.Command.elabCommand <| ← `(attribute [local simp] $(mkIdent (operatorConstant ``arithmetic f.name)))

theorem models (symbol) : (model symbol).Models arithmetic where
  operators := by simp [arithmetic, Model.Interprets, Port.Admits, op]
  licences f m := Model.obeys_lawless ((by decide : ∀ f ∈ arithmetic.operators, f.ports.all Port.lawless) f m)
  axioms := by
    simp only [arithmetic, List.forall_mem_cons, List.not_mem_nil, false_imp_iff, implies_true, and_true]
    repeat' refine And.intro ?_ ?_
    all_goals
      refine Model.satisfies ?_
      repeat refine fitting fun _ => ?_
      refine .nil ?_
      simp [Pattern.eval, op, meaning, int, Int.emod_def]
      try first | exact quotient | grind

end Slotcert.Arithmetic
