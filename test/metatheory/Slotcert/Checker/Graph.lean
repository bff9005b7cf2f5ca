import Std.Data.HashSet
import Slotcert.Checker.Tables
/-! What a replay has proved so far, and the forms of obligations. -/
namespace Slotcert
open Bundle

structure Obligation (S : Signature) (H : List Equation) where
  kind : Kind
  proof : Theorem S H
  live : Bool := true

structure Traced (S : Signature) (H : List Equation) where
  /-- `source = kernel` -/
  proof : Theorem S H
  shape : Term
  keepsSlots : Bool

structure Derived (S : Signature) (H : List Equation) where
  proof : Theorem S H
  /-- It, or a derivation below it, is an axiom or a hypothesis. -/
  infers : Bool := false

structure Graph (S : Signature) (H : List Equation) where
  obligations : Std.HashMap Nat (Obligation S H) := {}
  classes : Std.HashSet Nat := {}
  /-- The classes on the left of a PC, and the left sides of the ECs: live or not. -/
  absorbed : Std.HashSet Nat := {}
  cases : List Term := []
  traces : Array (Traced S H) := #[]
  derivations : Array (Derived S H) := #[]

def Term.class? : Term → Option Nat
  | .invoke id .. => id
  | _ => none

/-- The slots of an invocation on distinct slots. -/
def Term.embedding : Term → Check (List Slot)
  | .invoke _ _ _ args => do
    let slots ← args.mapM fun | .slot x => pure x | _ => throw "an embedding takes slots"
    ensure slots.Nodup "an embedding takes distinct slots"
    return slots
  | _ => throw "expected an invocation"

def Bundle.Kind.demand (kind : Kind) (left right : Term) : Check Unit := do
  let slots ← right.embedding
  if kind == .EC then return ← ensure (left.type?.isSome && left.class?.isNone) "an EC starts from no invocation"
  let available ← left.embedding
  ensure (slots.all (· ∈ available)) "the right side gains a slot"
  ensure ((left.class? == right.class?) == (kind == .SC)) "an SC stays in its class, and a PC leaves it"

namespace Graph
variable {S : Signature} {H : List Equation} (graph : Graph S H)

def live (id : Nat) : Check (Obligation S H) := do
  let obligation ← found graph.obligations[id]? s!"obligation {id} has not been given"
  ensure obligation.live s!"obligation {id} is retired"
  return obligation

def ofKind (kind : Kind) (id : Nat) : Check (Theorem S H) := do
  let obligation ← graph.live id
  ensure (obligation.kind == kind) s!"obligation {id} is of another kind"
  return obligation.proof

/-- Follows live obligations of this kind in turn. -/
def follow (kind : Kind) (ids : List Nat) (t : Term) : Check (Rewrite S H t) :=
  ids.foldlM (fun reached id => do reached.andThen (← graph.ofKind kind id).follow) (.refl t)

end Graph
end Slotcert
