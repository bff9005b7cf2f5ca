/-! Theories, terms and statements, as docs/format.md describes them. -/
namespace Slotcert

abbrev Ty := String

inductive Law | A | C | I | U
  deriving DecidableEq

inductive Port
  | one (type : Ty)
  | list (of : Port) (min : Nat) (max : Option Nat) (laws : List Law) (unit : Option String)
  /-- A `bind`, or a `block` of exactly these types. -/
  | fixed (types : List Ty) (of : Port) (block : Bool) (automorphisms : List (List Nat))
  /-- A block of one or more variables, each of one of these types. -/
  | flexible (types : List Ty) (of : Port) (laws : List Law)
  deriving DecidableEq

/-- The port of a binder's body. -/
def Port.body? : Port → Option Port
  | .fixed _ of _ _ | .flexible _ of _ => some of
  | _ => none

/-- Whether a binder's variables may be put in this order. -/
def Port.permits (order : List Nat) : Port → Bool
  | .fixed _ _ _ automorphisms => order ∈ automorphisms
  | .flexible _ _ laws => .C ∈ laws
  | _ => false

/-- An operator of a theory, or a symbol of a bundle. -/
structure Op where
  name : String
  ports : List Port
  type : Ty
  isSymbol : Bool := false
  deriving DecidableEq

structure Slot where
  id : Nat
  type : Ty
  deriving DecidableEq

/-- Terms and port values. Bound variables are nameless: the innermost binder's are 0, 1, …, and the next one's follow. -/
inductive Term
  | slot (x : Slot)
  | bound (index : Nat) (type : Ty)
  | app (f : Op) (ports : List Term)
  | list (items : List Term)
  | bind (types : List Ty) (body : Term)
  /-- An invocation carries the definition of its class, which binds the class's slots. -/
  | invoke (id : Nat) (type : Ty) (definition : Term) (args : List Term)

inductive Pattern
  | metavariable (index : Nat)
  | bound (index : Nat) (type : Ty)
  | app (f : Op) (ports : List Pattern)
  /-- The body of a metavariable that is a binder, with these terms for its variables. -/
  | call (index : Nat) (args : List Pattern)
  | nil
  | cons (item others : Pattern)
  /-- A `rest` item, and the items after it. -/
  | append (items others : Pattern)
  | bind (types : List Ty) (body : Pattern)

structure Axiom where
  name : String
  variables : List (String × Port)
  premises : List (Pattern × Pattern)
  left : Pattern
  right : Pattern
  digest : String

structure Theory where
  name : String
  types : List Ty
  operators : List Op
  axioms : List Axiom

/-- `context ⊢ left = right` -/
structure Equation where
  context : List Slot
  left : Term
  right : Term

structure Statement where
  symbols : List Op
  hypotheses : List Equation
  claim : Equation

/-- Item `i` is the old item `positions[i]`. -/
def pick {α : Type} (positions : List Nat) (items : List α) : List α :=
  positions.filterMap (items[·]?)

/-- All lists of `n` of these items. -/
def tuples {α : Type} (items : List α) : Nat → List (List α)
  | 0 => [[]]
  | n + 1 => items.flatMap fun x => (tuples items n).map (x :: ·)

/-- The lists have one length, and `R` relates the items that stand at one position. -/
@[simp] def Paired {α β : Type} (R : α → β → Prop) : List α → List β → Prop
  | [], [] => True
  | a :: as, b :: bs => R a b ∧ Paired R as bs
  | _, _ => False

end Slotcert
