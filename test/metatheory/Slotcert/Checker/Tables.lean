import Slotcert.Checker.Kernel
/-! The tables of terms and classes. An entry `t` is kept as the theorem `slots(t) ⊢ t = t`. -/
namespace Slotcert
open Bundle

structure Terms (S : Signature) where
  entries : Array (Theorem S []) := #[]
  /-- For each entry that is an invocation. -/
  unfoldings : Std.HashMap Nat (Unit → Theorem S []) := {}
  classes : Std.HashMap Nat (Definition S) := {}

def entry {α : Type} (table : Array α) (i : Nat) : Check α := found table[i]? s!"no entry {i} is available here"

variable {S : Signature} {H : List Equation}

def Bundle.Ref.read (get : Nat → Check (Theorem S H)) : Ref → Check (Theorem S H)
  | .one i => get i
  | .list indices => .list <$> indices.mapM get

namespace Terms
variable (terms : Terms S)

def get (i : Nat) : Check (Theorem S H) := (·.assuming) <$> entry terms.entries i

def slot (i : Nat) : Check Slot := do
  let .slot x := (← entry terms.entries i).left | throw s!"term {i} is no slot"
  return x

def slots (indices : List Nat) : Check (List Slot) := do
  ensure indices.Nodup "a slot stands twice"
  indices.mapM terms.slot

def binder (indices : List Nat) (body : Theorem S H) : Check (Theorem S H) := do
  ensure (!indices.isEmpty) "a binder has no variable"
  return body.binder (← terms.slots indices)

def transport (map : SlotMap) (p : Theorem S H) : Check (Theorem S H) := do
  p.transport (← map.mapM fun (x, u) => return (← terms.slot x, ← terms.get u))

def add (bundle : Bundle) (terms : Terms S) (next : Entry) : Check (Terms S) := do
  let push (terms : Terms S) (p : Theorem S []) := { terms with entries := terms.entries.push p.reflexivity }
  let value := Ref.read (entry terms.entries)
  match next with
  | .slot type =>
    let type ← found (S.theory.types.find? (· == type)) s!"unknown type {type}"
    return push terms (.slot ⟨terms.entries.size, type⟩)
  | .op name ports => return push terms (← Theorem.congruence name (← ports.mapM value))
  | .list items => return push terms (.list (← items.mapM value))
  | .bind slots body => return push terms (← terms.binder slots (← value body))
  | .invoke id args =>
    let definition ← match terms.classes[id]? with
      | some definition => pure definition
      | none => do
        let (slots, body) ← entry bundle.classes id
        Theorem.define (← terms.slots slots) (← entry terms.entries body)
    let (p, unfold) ← Theorem.invoke id definition (← args.mapM (entry terms.entries))
    let i := terms.entries.size
    return push { terms with classes := terms.classes.insert id definition,
                             unfoldings := terms.unfoldings.insert i unfold } p

def read (S : Signature) (bundle : Bundle) : Check (Terms S) :=
  bundle.terms.zipIdx.foldlM (fun terms (next, i) => within s!"/terms/{i}" (terms.add bundle next)) {}

end Terms
end Slotcert
