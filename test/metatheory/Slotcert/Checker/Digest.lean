import Std.Data.HashMap
import Slotcert.Syntax
import Slotcert.Reading.Sha256
/-! The digest of a statement. -/
namespace Slotcert

def Op.head (f : Op) : String :=
  if f.isSymbol then s!"{f.name}({",".intercalate (f.ports.map fun | .one type => type | _ => "")}){f.type}" else f.name

/-- The lines so far, and the number of each node. Two slots of one type have one line, so the key adds the slot. -/
private structure Lines where
  text : String := ""
  numbers : Std.HashMap (String × Nat) Nat := {}

private def node (head : String) (args : List Nat := []) (slot := 0) : StateM Lines Nat := do
  let line := " ".intercalate (head :: args.map toString)
  if let some n := (← get).numbers[(line, slot)]? then return n
  modifyGet fun ⟨text, numbers⟩ => (numbers.size, ⟨text ++ line ++ "\n", numbers.insert (line, slot) numbers.size⟩)

/-- How many binders lie between a variable and its own, and its position there. -/
private def locate (index : Nat) (passed := 0) : (binders : List Nat) → String
  | size :: outer => if index < size then s!"{passed},{index}" else locate (index - size) (passed + 1) outer
  | [] => ""

private def visit (binders : List Nat) : Term → StateM Lines Nat
  | .slot x => node s!"$:{x.type}" (slot := x.id)
  | .bound i type => node s!"({locate i 0 binders},{type})"
  | .app f ports => do node f.head (← ports.mapM (visit binders))
  | .list items => do node "[]" (← items.mapM (visit binders))
  | .bind types body => do node ("{" ++ ",".intercalate types ++ "}") [← visit (types.length :: binders) body]
  | .invoke .. => node "#"

private def lines (roots : List Term) : String × List String :=
  let (numbers, lines) := (roots.mapM (visit [])).run {}
  (lines.text ++ " ".intercalate (numbers.map toString) ++ "\n",
    lines.numbers.keys.filterMap fun (line, _) => if line.startsWith "@" then (line.splitOn " ").head? else none)

private def codeUnits (s : String) : List Nat :=
  s.toList.flatMap fun c => if c.toNat < 0x10000 then [c.toNat] else [0xd7c0 + c.toNat / 1024, 0xdc00 + c.toNat % 1024]

def Statement.digest (s : Statement) (T : Theory) : String :=
  let claim := lines (s.claim.left :: s.claim.right :: s.claim.context.map .slot)
  let hypotheses := s.hypotheses.map fun h => lines [h.left, h.right]
  let mentioned := (claim :: hypotheses).flatMap (·.2)
  let witnesses := s.symbols.filter fun f => !mentioned.contains f.head && !f.ports.contains (.one f.type) &&
    !T.operators.any fun c => c.ports.isEmpty && c.type == f.type
  let texts := hypotheses.map (·.1) ++ witnesses.map (·.head ++ "\n")
  let sorted := ((texts.map fun text => (codeUnits text, text)).mergeSort (·.1 ≤ ·.1)).map (·.2)
  sha256 ("\n".intercalate ((T.name ++ "\n") :: claim.1 :: sorted.eraseReps))

end Slotcert
