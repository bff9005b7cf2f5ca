import Std.Data.HashMap
import Slotcert.Calculus.Axioms
import Slotcert.Calculus.Laws
import Slotcert.Reading.Bundle
/-! The rules as functions. A `Theorem` holds the proof that it is valid, so the rest of the checker cannot go wrong. -/
namespace Slotcert
open Std (HashMap)

abbrev Check := Except String

@[macro_inline] def need (p : Prop) [Decidable p] (message : String) : Check (PLift p) :=
  if h : p then .ok ⟨h⟩ else .error message

@[macro_inline] def ensure (condition : Bool) (message : String) : Check Unit :=
  if condition then .ok () else .error message

@[macro_inline] def found {α : Type} (x : Option α) (message : String) : Check α :=
  match x with | some x => .ok x | none => .error message

/-- Names the place of a refusal. -/
@[macro_inline] def within {α : Type} (place : String) (x : Check α) : Check α :=
  match x with | .ok x => .ok x | .error message => .error s!"{place}: {message}"

abbrev Index {α : Type} (items : List α) := HashMap String {x // x ∈ items}

def Index.of {α : Type} (items : List α) (name : α → String) : Index items :=
  .ofList (items.attach.map fun x => (name x.1, x))

structure Indexed extends Theory where
  operator : Index operators
  «axiom» : Index axioms

def Theory.indexed (T : Theory) : Indexed := ⟨T, .of _ (·.name), .of _ (·.name)⟩

structure Signature where
  theory : Indexed
  symbols : List Op
  symbol : Index symbols

/-- The models that a bundle speaks of. -/
structure Signature.Admits (S : Signature) (hypotheses : List Equation) (M : Model) : Prop where
  theory : M.Models S.theory.toTheory
  symbols : ∀ f ∈ S.symbols, M.Interprets f
  hypotheses : ∀ h ∈ hypotheses, M.Holds h

structure Theorem (S : Signature) (H : List Equation) extends Equation where
  valid : ∀ M, S.Admits H M → Valid M context left right

/-- A context is kept in order, without repeats. -/
def merge : List Slot → List Slot → List Slot
  | [], b => b
  | a, [] => a
  | x :: a, y :: b =>
    if x.id < y.id then x :: merge a (y :: b) else if x = y then x :: merge a b else y :: merge (x :: a) b

@[simp] theorem mem_merge {a b x} : x ∈ merge a b ↔ x ∈ a ∨ x ∈ b := by
  fun_induction merge a b <;> grind

theorem mem_merges {α} {f : α → List Slot} {items : List α} {start x} :
    x ∈ items.foldr (fun a => merge (f a)) start ↔ x ∈ start ∨ ∃ a ∈ items, x ∈ f a := by
  induction items <;> simp_all; grind

theorem merge_left {a b} : a ⊆ merge a b := fun _ m => by simp [m]
theorem merge_right {a b} : b ⊆ merge a b := fun _ m => by simp [m]

variable {S : Signature} {H : List Equation}

/-- A step from a term to another, in any context and under any binders. -/
abbrev Rewrite (S : Signature) (H : List Equation) (s : Term) := {t // ∀ M, S.Admits H M → Becomes M s t}

def Rewrite.refl (t : Term) : Rewrite S H t := ⟨t, fun _ _ => .refl⟩

@[inline] def Rewrite.andThen {s} (first : Rewrite S H s) (next : (t : Term) → Check (Rewrite S H t)) :
    Check (Rewrite S H s) := do
  let second ← next first.1
  return ⟨second.1, fun M a => (first.2 M a).trans (second.2 M a)⟩

/-- Several theorems side by side. -/
structure Row (S : Signature) (H : List Equation) where
  context : List Slot
  (left right : List Term)
  valid : ∀ M, S.Admits H M → Valid M context (.list left) (.list right)

def Row.of (items : List (Theorem S H)) : Row S H :=
  items.foldr (init := ⟨[], [], [], fun _ _ => .nil⟩) fun p row =>
    ⟨merge p.context row.context, p.left :: row.left, p.right :: row.right, fun M a =>
      ((p.valid M a).weaken merge_left).cons ((row.valid M a).weaken merge_right)⟩

def Signature.find (S : Signature) (name : String) : Option {f // ∀ H M, S.Admits H M → M.Interprets f} :=
  match S.theory.operator[name]? with
  | some f => some ⟨f.1, fun _ _ a => a.theory.operators _ f.2⟩
  | none => S.symbol[name]?.map fun f => ⟨f.1, fun _ _ a => a.symbols _ f.2⟩

def Signature.knows (S : Signature) (f : Op) : Bool :=
  S.theory.operator[f.name]?.any fun g => (withPtrEqDecEq g.1 f fun _ => inferInstance).decide

theorem Signature.mem_of_knows {f} (h : S.knows f) : f ∈ S.theory.operators := by
  obtain ⟨g, _, e⟩ := (Option.any_eq_true _ _).1 h
  exact @of_decide_eq_true _ (_) e ▸ g.2

/-- A class: a binder of its slots, with no slot free. -/
structure Definition (S : Signature) where
  types : List Ty
  body : Term
  type : Ty
  typed : body.type? = some type
  closed : (Term.bind types body).slots = []
  valid : ∀ M, S.Admits [] M → Valid M [] (.bind types body) (.bind types body)

namespace Theorem

/-- What holds without hypotheses holds with them. -/
def assuming (p : Theorem S []) : Theorem S H :=
  ⟨p.toEquation, fun M a => p.valid M ⟨a.theory, a.symbols, nofun⟩⟩

def slot (x : Slot) : Theorem S H := let t := .slot x; ⟨⟨[x], t, t⟩, fun _ _ => .slot x⟩

/-- Its two sides are one object, which keeps the table of terms shared. -/
def reflexivity (p : Theorem S H) : Theorem S H :=
  ⟨⟨p.context, p.left, p.left⟩, fun M a => (p.valid M a).transitivity (p.valid M a).symmetry⟩

def symmetry (p : Theorem S H) : Theorem S H := ⟨⟨p.context, p.right, p.left⟩, fun M a => (p.valid M a).symmetry⟩

def transitivity (p q : Theorem S H) : Check (Theorem S H) := do
  let ⟨e⟩ ← need (p.right = q.left) "the ends of a chain do not meet"
  return ⟨⟨merge p.context q.context, p.left, q.right⟩, fun M a =>
    ((p.valid M a).weaken merge_left).transitivity (e ▸ (q.valid M a).weaken merge_right)⟩

def chain : List (Theorem S H) → Check (Theorem S H)
  | [] => throw "a chain is empty"
  | p :: ps => ps.foldlM transitivity p

def list (items : List (Theorem S H)) : Theorem S H :=
  let row := Row.of items
  ⟨⟨row.context, .list row.left, .list row.right⟩, row.valid⟩

def congruence (name : String) (ports : List (Theorem S H)) : Check (Theorem S H) := do
  let f ← found (S.find name) s!"unknown operator {name}"
  let row := Row.of ports
  let ⟨fit, _⟩ ← need (pairedBy Port.fits f.1.ports row.left ∧ pairedBy Port.fits f.1.ports row.right)
    s!"the values do not fit the ports of {name}"
  return ⟨⟨row.context, .app f row.left, .app f row.right⟩, fun M a => (row.valid M a).congruence (f.2 H M a) fit⟩

def binder (xs : List Slot) (p : Theorem S H) : Theorem S H :=
  let left := p.left.abstract xs
  ⟨⟨p.context.filter (· ∉ xs), left, if p.left = p.right then left else p.right.abstract xs⟩, fun M a => by
    have := (p.valid M a).binder (xs := xs)
    split <;> simp_all [left]⟩

/-- Each image is the left side of a theorem, which shows that it is a term. -/
def transport (map : List (Slot × Theorem S H)) (p : Theorem S H) : Check (Theorem S H) := do
  ensure (map.map (·.1)).Nodup "a slot has two images"
  let ⟨typed⟩ ← need (∀ m ∈ map, m.2.left.type? = m.1.type) "an image is not of its slot's type"
  let images := map.map fun m => (m.1, m.2.left)
  let kept := p.context.filter fun x => (images.lookup x).isNone
  let context := map.foldr (fun m => merge m.2.context) kept
  have has {x} : x ∈ context ↔ x ∈ kept ∨ ∃ m ∈ map, x ∈ m.2.context := mem_merges
  return ⟨⟨context, p.left.substitute images, p.right.substitute images⟩, fun M a => (p.valid M a).transport
    (List.forall_mem_map.2 fun m mem =>
      ⟨(m.2.reflexivity.valid M a).weaken fun _ h => has.2 (.inr ⟨m, mem, h⟩), typed m mem⟩)
    fun x m e => has.2 (.inl (List.mem_filter.2 ⟨m, by rw [e]; rfl⟩))⟩

def define (xs : List Slot) (body : Theorem S []) : Check (Definition S) :=
  match (body.binder xs).reflexivity with
  | ⟨⟨[], .bind types body, _⟩, valid⟩ =>
    match typed : body.type? with
    | some type => do
      let ⟨closed⟩ ← need ((Term.bind types body).slots = []) "the body has a slot that the class lacks"
      return ⟨types, body, type, typed, closed, fun M a => (valid M a).transitivity (valid M a).symmetry⟩
    | none => throw "the body of a class is no term"
  | _ => throw "the body has a slot that the class lacks"

/-- `body[ū/x̄] = a(ū)` is made when it is asked for; the first component shows that `a(ū)` is a term. -/
def invoke (id : Nat) (d : Definition S) (args : List (Theorem S [])) :
    Check (Theorem S [] × (Unit → Theorem S [])) := do
  let row := Row.of args
  let ⟨fit⟩ ← need (pairedBy Port.fits (d.types.map .one) row.left) "the arguments do not fit the class"
  let t := Term.invoke id d.type (.bind d.types d.body) row.left
  have sound M a := Valid.unfold (id := id) (d.valid M a) d.closed d.typed fit
    ((row.valid M a).transitivity (row.valid M a).symmetry)
  return (⟨⟨row.context, t, t⟩, fun M a => (sound M a).1⟩, fun _ =>
    ⟨⟨row.context, d.body.instantiate row.left, t⟩, fun M a => ((sound M a).1.becomes (sound M a).2).symmetry⟩)

def rewrite (p : Theorem S H) (step : (t : Term) → Check (Rewrite S H t)) : Check (Theorem S H) := do
  let t ← step p.right
  return ⟨⟨p.context, p.left, t.1⟩, fun M a => (p.valid M a).becomes (t.2 M a)⟩

/-- The equation between two terms. -/
def sides (l r : Theorem S []) : Equation := ⟨merge l.context r.context, l.left, r.left⟩

def hypothesis (l r : Theorem S []) (mem : sides l r ∈ H) : Theorem S H :=
  ⟨sides l r, fun M a => .hypothesis (a.hypotheses _ mem)
    ((l.reflexivity.assuming.valid M a).weaken merge_left) ((r.reflexivity.assuming.valid M a).weaken merge_right)⟩

def «axiom» (ax : {a // a ∈ S.theory.axioms}) (values premises : List (Theorem S H)) : Check (Theorem S H) := do
  let row := Row.of values
  let ⟨fit⟩ ← need (pairedBy Port.fits (ax.1.variables.map (·.2)) row.left) "a value does not fit its variable"
  let of (p : Pattern) := p.instance S.knows row.left []
  let ⟨proved⟩ ← need (pairedBy (fun p q => of p.1 = some q.left ∧ of p.2 = some q.right) ax.1.premises premises)
    "the premises are not the axiom's"
  let context := premises.foldr (fun q => merge q.context) row.context
  have has {x} : x ∈ context ↔ x ∈ row.context ∨ ∃ q ∈ premises, x ∈ q.context := mem_merges
  match hl : of ax.1.left, hr : of ax.1.right with
  | some left, some right =>
    ensure (left.type?.isSome && left.type? == right.type?) "the sides are not terms of one type"
    return ⟨⟨context, left, right⟩, fun M a => Valid.axiom (a.theory.axioms _ ax.2)
      (fun f k => a.theory.operators f (S.mem_of_knows k))
      (((row.valid M a).transitivity (row.valid M a).symmetry).weaken fun _ h => has.2 (.inl h)) fit
      (fun p m => by
        obtain ⟨q, mq, e⟩ := (pairedBy_iff.1 proved).left m
        have ⟨l, r⟩ := of_decide_eq_true e
        exact ⟨_, _, l, r, (q.valid M a).weaken fun _ h => has.2 (.inr ⟨q, mq, h⟩)⟩) hl hr⟩
  | _, _ => throw "the instance is ill typed"

/-- From an invocation `a(ū)` along `a(x̄) = t`, to `t[ū/x̄]`. -/
def follow (p : Theorem S H) (t : Term) : Check (Rewrite S H t) :=
  match e : p.left, t with
  | .invoke _ _ _ xs, .invoke id type d us => do
    let map := (xs.zip us).filterMap fun | (.slot x, u) => some (x, u) | _ => none
    let ⟨same, embedded⟩ ← need (p.left.substitute map = .invoke id type d us ∧ ∀ x ∈ p.context, .slot x ∈ xs)
      "the obligation starts from another class"
    return ⟨p.right.substitute map, fun M a => same ▸ e ▸ .follow (e ▸ p.valid M a) embedded⟩
  | _, _ => throw "only an invocation can follow an obligation"

end Theorem

/-- Changes the ports of an operator of the theory, by a function that is sound for it. -/
@[inline] private def licensed (change : Op → List Term → Option (List Term))
    (sound : ∀ {M : Model} {f ss ts}, M.Interprets f → M.Obeys f → change f ss = some ts →
      pairedBy Port.fits f.ports ts → Becomes M (.app f ss) (.app f ts)) : (t : Term) → Check (Rewrite S H t)
  | .app f ss =>
    match e : change f ss with
    | some ts => do
      let ⟨known, fit⟩ ← need (S.knows f ∧ pairedBy Port.fits f.ports ts) "the result does not fit the ports"
      have mem := S.mem_of_knows known
      return ⟨.app f ts, fun _ a => sound (a.theory.operators f mem) (a.theory.licences f mem) e fit⟩
    | none => throw "the law is not licensed here, or its path or indices do not suit"
  | _ => throw "a law needs an operator"

def applyLaw (use : Bundle.LawUse) (t : Term) : Check (Rewrite S H t) :=
  let change (c : Change) := licensed (S := S) (H := H) (c.ports · · use.path) Change.sound
  match use.law with
  | .C => change (.C use.indices) t
  | .I => change (.I use.indices) t
  | .Aut => do use.indices.foldlM (fun r i => r.andThen (change (.Aut (some i)))) (← change (.Aut none) t)
  | .A => ensure (use.path == [0]) "A is for a sole port" *> licensed (associate · use.indices) associate_sound t
  | .U =>
    match t with
    | .app f [.list []] =>
      match e : f.ports with
      | [.list _ _ _ laws (some name)] => do
        let ⟨known, law, _⟩ ← need (S.knows f ∧ .U ∈ laws ∧ use.path = [0] ∧ use.indices = []) "U does not apply"
        return ⟨.app { name, ports := [], type := f.type } [], fun _ a =>
          unit_sound (a.theory.licences f (S.mem_of_knows known)) e law⟩
      | _ => throw "the port has no unit"
    | _ => throw "U needs an empty list"

end Slotcert
