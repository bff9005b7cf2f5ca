import Slotcert.Syntax
/-! What a model of a theory is, and when an equation holds in one. -/
namespace Slotcert
open Classical
noncomputable section

/-- Each type is a set of elements, and may be empty. -/
structure Universe where
  Element : Type
  has : Ty → Element → Prop

abbrev Universe.Typed (U : Universe) : List Ty → List U.Element → Prop := Paired U.has

/-- What a term or a port value denotes. A binder denotes a function, and what is ill-typed denotes `error`. -/
inductive Value (U : Universe)
  | one (x : U.Element)
  | list (items : List (Value U))
  | fn (types : List Ty) (body : (xs : List U.Element) → U.Typed types xs → Value U)
  | error

namespace Value
variable {U : Universe}

def lam (types : List Ty) (body : List U.Element → Value U) : Value U := fn types fun xs _ => body xs

def «at» : Value U → List U.Element → Value U
  | fn types body, xs => if h : U.Typed types xs then body xs h else error
  | _, _ => error

def call (f : Value U) (args : List (Value U)) : Value U :=
  if h : ∃ xs : List U.Element, args = xs.map one then f.at h.choose else error

def append : Value U → Value U → Value U
  | list a, list b => list (a ++ b)
  | _, _ => error

/-- It has no `error` in it. -/
inductive Defined : Value U → Prop
  | one x : Defined (one x)
  | list {items} : (∀ v ∈ items, Defined v) → Defined (list items)
  | fn {types body} : (∀ xs h, Defined (body xs h)) → Defined (fn types body)

end Value

def Port.Admits {U : Universe} : Port → Value U → Prop
  | .one type, .one x => U.has type x
  | .list of min max _ _, .list items =>
    min ≤ items.length ∧ (∀ n ∈ max, items.length ≤ n) ∧ ∀ v ∈ items, of.Admits v
  | .fixed types of _ _, .fn actual body => actual = types ∧ ∀ xs h, of.Admits (body xs h)
  | .flexible types of _, .fn actual body => actual ≠ [] ∧ actual ⊆ types ∧ ∀ xs h, of.Admits (body xs h)
  | _, _ => False

/-- The value, if it is of this type. -/
def Value.only {U : Universe} (type : Ty) (v : Value U) : Value U :=
  if (Port.one type).Admits v then v else .error

/-- A universe, and a function for each operator and symbol. -/
structure Model extends Universe where
  op : Op → List (Value toUniverse) → Value toUniverse

abbrev Model.Value (M : Model) := Slotcert.Value M.toUniverse

namespace Model
variable (M : Model)

/-- An operator's function counts only on values that fit its ports. -/
def apply (f : Op) (args : List M.Value) : M.Value :=
  if Paired Port.Admits f.ports args then (M.op f args).only f.type else .error

/-- The value of a term, given those of the slots and of the bound variables. -/
def eval (slots : Slot → M.Value) (bound : List M.Value) : Term → M.Value
  | .slot x => (slots x).only x.type
  | .bound i type => (bound.getD i .error).only type
  | .app f ports => M.apply f (ports.map (eval slots bound))
  | .list items => .list (items.map (eval slots bound))
  | .bind types body => .lam types fun xs => eval slots (xs.map .one ++ bound) body
  | .invoke _ type definition args =>
    ((eval (fun _ => .error) [] definition).call (args.map (eval slots bound))).only type

/-- It gives each slot of the context an element of its type. -/
def Assigns (context : List Slot) (slots : Slot → M.Value) : Prop :=
  ∀ x ∈ context, (Port.one x.type).Admits (slots x)

/-- The sides are equal under every assignment to the context. -/
def Holds (e : Equation) : Prop :=
  ∀ slots, M.Assigns e.context slots → M.eval slots [] e.left = M.eval slots [] e.right

/-- So it does not hold merely because both sides are `error`. -/
def Defines (e : Equation) : Prop :=
  ∀ slots, M.Assigns e.context slots → (M.eval slots [] e.left).Defined

end Model

/-- The value of a pattern, given the operators' functions and the values of the metavariables. -/
def Pattern.eval {U : Universe} (op : Op → List (Value U) → Value U) (values bound : List (Value U)) :
    Pattern → Value U
  | .metavariable i => values.getD i .error
  | .bound i type => (bound.getD i .error).only type
  | .app f ports => op f (ports.map (eval op values bound))
  | .call i args => (values.getD i .error).call (args.map (eval op values bound))
  | .nil => .list []
  | .cons item others => (Value.list [item.eval op values bound]).append (others.eval op values bound)
  | .append items others => (items.eval op values bound).append (others.eval op values bound)
  | .bind types body => .lam types fun xs => body.eval op values (xs.map .one ++ bound)

/-- For all values that fit the metavariables, and under which the axiom is well typed. -/
def Model.Satisfies (M : Model) (a : Axiom) : Prop :=
  ∀ values, Paired Port.Admits (a.variables.map (·.2)) values →
    let value := Pattern.eval M.apply values []
    (∀ p ∈ a.premises, (value p.1).Defined ∧ value p.1 = value p.2) →
    (value a.left).Defined → (value a.right).Defined → value a.left = value a.right

/-- The laws C, I and Aut, as a port licenses them, at any depth of its value. -/
inductive Rearranged {U : Universe} : Port → Value U → Value U → Prop
  | same {port v} : Rearranged port v v
  | commute {of min max laws unit a b} : .C ∈ laws → a.Perm b →
    Rearranged (.list of min max laws unit) (.list a) (.list b)
  | reuse {of min max laws unit a b} : .I ∈ laws → (∀ v, v ∈ a ↔ v ∈ b) →
    Rearranged (.list of min max laws unit) (.list a) (.list b)
  | item {of min max laws unit before after v w} : Rearranged of v w →
    Rearranged (.list of min max laws unit) (.list (before ++ v :: after)) (.list (before ++ w :: after))
  | variables {port types order f g} : port.permits order →
    order.Perm (List.range types.length) → (∀ xs, U.Typed types xs → g (pick order xs) = f xs) →
    Rearranged port (.lam types f) (.lam (pick order types) g)
  | body {port of types f g} : port.body? = some of →
    (∀ xs, U.Typed types xs → Rearranged of (f xs) (g xs)) →
    Rearranged port (.lam types f) (.lam types g)

namespace Model
variable (M : Model)

/-- Some items are results of `f`, and give way to their own items. -/
inductive Flattened (f : Op) : List M.Value → List M.Value → Prop
  | nil : Flattened f [] []
  | keep {v a b} : Flattened f a b → Flattened f (v :: a) (v :: b)
  | splice {items a b} : Paired Port.Admits f.ports [.list items] → Flattened f a b →
    Flattened f (M.op f [.list items] :: a) (items ++ b)

/-- The changes to an operator's arguments that its ports license. -/
inductive Licensed (f : Op) : List M.Value → List M.Value → Prop
  | rearrange {port before after v w} : f.ports[before.length]? = some port → Rearranged port v w →
    Licensed f (before ++ v :: after) (before ++ w :: after)
  | flatten {of min max laws unit a b} : f.ports = [.list of min max laws unit] → .A ∈ laws →
    M.Flattened f a b → Licensed f [.list a] [.list b]
  | merge {types of laws outer inner} {g : List M.Element → M.Value} :
    f.ports = [.flexible types of laws] → .A ∈ laws →
    Licensed f [.lam outer fun xs => M.op f [.lam inner fun ys => g (xs ++ ys)]] [.lam (outer ++ inner) g]

/-- On values that fit its ports, `f` gives an element of its type. -/
def Interprets (f : Op) : Prop :=
  ∀ args, Paired Port.Admits f.ports args → (Port.one f.type).Admits (M.op f args)

/-- No licensed change alters the result of `f`, and its unit is its result on the empty list. -/
structure Obeys (f : Op) : Prop where
  changes : ∀ a b, M.Licensed f a b → Paired Port.Admits f.ports a → Paired Port.Admits f.ports b →
    M.op f a = M.op f b
  unit : ∀ of min max laws name, f.ports = [.list of min max laws (some name)] → .U ∈ laws →
    M.op f [.list []] = M.op { name, ports := [], type := f.type } []

structure Models (T : Theory) : Prop where
  operators : ∀ f ∈ T.operators, M.Interprets f
  licences : ∀ f ∈ T.operators, M.Obeys f
  axioms : ∀ a ∈ T.axioms, M.Satisfies a

end Model

/-- What `verified` means. -/
def Statement.FollowsFrom (s : Statement) (T : Theory) : Prop :=
  ∀ M : Model, M.Models T → (∀ f ∈ s.symbols, M.Interprets f) → (∀ h ∈ s.hypotheses, M.Holds h) →
    M.Holds s.claim ∧ M.Defines s.claim

end
end Slotcert
