import Slotcert.Semantics
/-! The models of the theory `example`: natural numbers, words, and the nodes of a finite graph, which may have none. -/
namespace Slotcert.Example
open Classical

structure World where
  (Letter Node : Type)
  nodes : List Node
  nodes_nodup : nodes.Nodup
  mem_nodes : ∀ x, x ∈ nodes
  edge : Node → Node → Prop

variable (W : World)

inductive Element | number (n : Nat) | word (letters : List W.Letter) | node (x : W.Node)

variable {W} in
def Element.type : Element W → Ty | number _ => "Number" | word _ => "Word" | node _ => "Node"

abbrev World.universe : Universe := ⟨Element W, fun type x => type = x.type⟩
abbrev Arg := Value W.universe

section
variable {W}
def number : Arg W → Nat | .one (.number n) => n | _ => 0
def word : Arg W → List W.Letter | .one (.word letters) => letters | _ => []
def items : Arg W → List (Arg W) | .list items => items | _ => []
def item (v : Arg W) (i : Nat) : Arg W := (items v).getD i .error
def arity : Arg W → Nat | .fn types _ => types.length | _ => 0
def Triangle (xs : List W.Node) : Prop := ∃ x y z, xs = [x, y, z] ∧ W.edge x y ∧ W.edge y z ∧ W.edge z x
def greatest (ns : List Nat) : Nat := ns.foldr max 0
end

noncomputable def meaning (name : String) (args : List (Arg W)) : Element W :=
  let a := args.getD 0 .error; let b := args.getD 1 .error
  match name with
  | "zero" => .number 0
  | "one" => .number 1
  | "add" => .number ((items a).map number).sum
  | "max" => .number (greatest ((items a).map number))
  | "distance" => .number (number (item a 0) - number (item a 1) + (number (item a 1) - number (item a 0)))
  | "powers" => .number ((items a).map fun p => number (item p 0) ^ number (item p 1)).prod
  | "empty" => .word []
  | "concat" => .word ((items a).flatMap word)
  | "length" => .number (word a).length
  | "let" => .number (number (b.call [a]))
  | "sum" => .number ((tuples W.nodes (arity a)).map fun xs => number (a.at (xs.map .node))).sum
  | "triangles" => .number ((tuples W.nodes 3).map fun xs => if Triangle xs then number (a.at (xs.map .node)) else 0).sum
  | _ => .number 0

noncomputable abbrev World.model (symbol : Op → List (Arg W) → Arg W) : Model :=
  ⟨W.universe, fun f args => if f.isSymbol then symbol f args else .one (meaning W f.name args)⟩

end Slotcert.Example
