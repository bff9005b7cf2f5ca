import Slotcert.Semantics
/-! Alloy's instances, and what each operator means in one. Time is the states 0, 1, 2, … -/
namespace Slotcert.Alloy
open Classical
noncomputable section

/-- All of an instance but its signatures and fields. -/
structure World where
  Atom : Type
  /-- There are finitely many atoms. -/
  atoms : List Atom
  atoms_nodup : atoms.Nodup
  mem_atoms : ∀ x, x ∈ atoms
  anyAtom : Atom
  univ : Nat → Atom → Prop
  width : Nat
  width_pos : 0 < width
  /-- Each integer of the bit width is the number of exactly one atom. -/
  number : Atom → Option Int
  number_range : ∀ i : Int, (∃ x, number x = some i) ↔ -2 ^ (width - 1) ≤ i ∧ i < 2 ^ (width - 1)
  number_unique : ∀ x y i, number x = some i → number y = some i → x = y
  /-- What a checked operator gives when its result is out of range. -/
  overflow : String → Int → Int → Int
  overflow_range : ∀ op a b, -2 ^ (width - 1) ≤ overflow op a b ∧ overflow op a b < 2 ^ (width - 1)

variable (W : World)

/-- A set of tuples of `n` atoms. -/
structure Tuples (n : Nat) where
  has : List W.Atom → Prop
  arity : ∀ xs, has xs → xs.length = n

/-- Formulas, integers and relations have a value in each state. The rest never change. -/
inductive Element
  | formula (holds : Nat → Prop)
  | integer (value : Nat → Int)
  | relation (n : Nat) (tuples : Nat → Tuples W n)
  | atom (x : W.Atom)
  | time (t : Nat)
  | value (n : Nat) (tuples : Tuples W n)

inductive Kind | formula | integer | relation (n : Nat) | atom | time | value (n : Nat)
  deriving DecidableEq

def kindOf : Ty → Option Kind
  | "Formula" => some .formula | "Integer" => some .integer | "Atom" => some .atom | "Time" => some .time
  | "Rel1" => some (.relation 1) | "Rel2" => some (.relation 2) | "Rel3" => some (.relation 3)
  | "Rel4" => some (.relation 4) | "Rel5" => some (.relation 5) | "Rel6" => some (.relation 6)
  | "Value1" => some (.value 1) | "Value2" => some (.value 2) | "Value3" => some (.value 3)
  | "Value4" => some (.value 4) | "Value5" => some (.value 5)
  | _ => none

variable {W} in
def Element.kind : Element W → Kind
  | formula _ => .formula | integer _ => .integer | relation n _ => .relation n
  | atom _ => .atom | time _ => .time | value n _ => .value n

abbrev World.universe : Universe := ⟨Element W, fun type x => kindOf type = some x.kind⟩
abbrev Arg := Value W.universe

/-! An argument, read as what its port says it is. The other cases do not arise on arguments that fit. -/
section
variable {W}
def holds : Arg W → Nat → Prop | .one (.formula p) => p | _ => fun _ => False
def int : Arg W → Nat → Int | .one (.integer i) => i | _ => fun _ => 0
def has : Arg W → Nat → List W.Atom → Prop
  | .one (.relation _ r), t => (r t).has | .one (.value _ r), _ => r.has | _, _ => fun _ => False
def atom : Arg W → W.Atom | .one (.atom x) => x | _ => W.anyAtom
def time : Arg W → Nat | .one (.time t) => t | _ => 0
def items : Arg W → List (Arg W) | .list items => items | _ => []
def types : Arg W → List Ty | .fn types _ => types | _ => []

/-- The relation that has, in state `t`, the tuples `xs` of length `n` with `p t xs`. -/
def relation (n : Nat) (p : Nat → List W.Atom → Prop) : Element W :=
  .relation n fun t => ⟨fun xs => xs.length = n ∧ p t xs, fun _ h => h.1⟩
end

/-! Every tuple of `n` atoms, some tuple, and how many. -/
def All (n : Nat) (p : List W.Atom → Prop) : Prop := ∀ xs, xs.length = n → p xs
def Any (n : Nat) (p : List W.Atom → Prop) : Prop := ∃ xs, xs.length = n ∧ p xs
def count (n : Nat) (p : List W.Atom → Prop) : Int := (tuples W.atoms n).countP (p ·)

/-! Every assignment to variables of these types, and some assignment. -/
def Every (types : List Ty) (p : List (Element W) → Prop) : Prop := ∀ xs, W.universe.Typed types xs → p xs
def Some (types : List Ty) (p : List (Element W) → Prop) : Prop := ∃ xs, W.universe.Typed types xs ∧ p xs

def total (p : W.Atom → Prop) (f : W.Atom → Int) : Int := (W.atoms.map fun x => if p x then f x else 0).sum

/-- `next` is exactly a path `f 0, …, f n` from `first` through all the `elements`. -/
def TotalOrder (elements first : W.Atom → Prop) (next : W.Atom → W.Atom → Prop) : Prop :=
  ∃ (n : Nat) (f : Nat → W.Atom), (∀ i ≤ n, ∀ j ≤ n, f i = f j → i = j) ∧
    (∀ x, elements x ↔ ∃ i ≤ n, f i = x) ∧ (∀ x, first x ↔ f 0 = x) ∧
    ∀ x y, next x y ↔ ∃ i < n, f i = x ∧ f (i + 1) = y

/-- The integers of the bit width are those from `-half` to `half - 1`. -/
def World.half : Int := 2 ^ (W.width - 1)
def World.wrap (i : Int) : Int := i.bmod (2 ^ W.width)
def World.checked (op : String) (a b exact : Int) : Int :=
  if -W.half ≤ exact ∧ exact < W.half then exact else W.overflow op a b

/-- Towards zero, and by zero as in the Analyzer. -/
def quotient (a b : Int) : Int := if b = 0 then -a.sign else a.tdiv b

/-- A shift reads its distance modulo the least power of two that is not below the bit width. -/
def World.period : Nat := if W.width = 1 then 1 else 2 ^ ((W.width - 1).log2 + 1)
def World.factor (distance : Int) : Int := 2 ^ (distance % W.period).toNat

/-- A row for each family of operators. `#` is a digit: `m` is the first in the operator's name, and `n` the last. -/
def meanings (m n : Nat) (args : List (Arg W)) : List (String × Element W) :=
  let a := args.getD 0 .error; let b := args.getD 1 .error; let c := args.getD 2 .error
  -- The operands of an operator whose port is an unordered pair.
  let l := (items a).getD 0 .error; let r := (items a).getD 1 .error
  let path t := Relation.TransGen fun x y => has a t [x, y]
  [ ("true", .formula fun _ => True),
    ("false", .formula fun _ => False),
    ("not", .formula fun t => ¬ holds a t),
    ("and", .formula fun t => ∀ p ∈ items a, holds p t),
    ("or", .formula fun t => ∃ p ∈ items a, holds p t),
    ("implies", .formula fun t => holds a t → holds b t),
    ("iff", .formula fun t => holds l t ↔ holds r t),
    ("forall", .formula fun t => Every W (types a) fun xs => holds (a.at xs) t),
    ("exists", .formula fun t => Some W (types a) fun xs => holds (a.at xs) t),
    ("all", .formula fun t => ∀ x, has a t [x] → holds (b.at [.atom x]) t),
    ("some", .formula fun t => ∃ x, has a t [x] ∧ holds (b.at [.atom x]) t),
    ("no", .formula fun t => ∀ x, has a t [x] → ¬ holds (b.at [.atom x]) t),
    ("ifFormula", .formula fun t => if holds a t then holds b t else holds c t),
    ("ifInteger", .integer fun t => if holds a t then int b t else int c t),
    ("ifRel#", relation n fun t xs => if holds a t then has b t xs else has c t xs),
    ("letFormulaInFormula", .formula (holds (b.call [a]))),
    ("letIntegerInFormula", .formula (holds (b.call [a]))),
    ("letRel#InFormula", .formula (holds (b.call [a]))),
    ("letFormulaInInteger", .integer (int (b.call [a]))),
    ("letIntegerInInteger", .integer (int (b.call [a]))),
    ("letRel#InInteger", .integer (int (b.call [a]))),
    ("letFormulaInRel#", relation n (has (b.call [a]))),
    ("letIntegerInRel#", relation n (has (b.call [a]))),
    ("letRel#InRel#", relation n (has (b.call [a]))),
    ("sameAtom", .formula fun _ => atom l = atom r),
    ("anyAtom", .atom W.anyAtom),
    -- Relations
    ("univ", relation 1 fun t xs => ∃ x, xs = [x] ∧ W.univ t x),
    ("iden", relation 2 fun t xs => ∃ x, xs = [x, x] ∧ W.univ t x),
    ("atom", relation 1 fun _ xs => xs = [atom a]),
    ("none#", relation n fun _ _ => False),
    ("value#", relation n (has a)),
    ("union#", relation n fun t xs => ∃ s ∈ items a, has s t xs),
    ("intersection#", relation n fun t xs => ∀ s ∈ items a, has s t xs),
    ("difference#", relation n fun t xs => has a t xs ∧ ¬ has b t xs),
    ("override#", relation n fun t xs =>
      has b t xs ∨ has a t xs ∧ ¬ Any W (n - 1) fun ys => has b t (xs.take 1 ++ ys)),
    ("domainRestriction#", relation n fun t xs => has a t (xs.take 1) ∧ has b t xs),
    ("rangeRestriction#", relation n fun t xs => has a t xs ∧ has b t (xs.drop (n - 1))),
    ("comprehension#", relation n fun t xs => holds (a.at (xs.map .atom)) t),
    ("join#_#", relation (m + n - 2) fun t xs =>
      ∃ y, has a t (xs.take (m - 1) ++ [y]) ∧ has b t (y :: xs.drop (m - 1))),
    ("product#_#", relation (m + n) fun t xs => has a t (xs.take m) ∧ has b t (xs.drop m)),
    ("transpose", relation 2 fun t xs => has a t xs.reverse),
    ("closure", relation 2 fun t xs => ∃ x y, xs = [x, y] ∧ path t x y),
    ("reflexiveClosure", relation 2 fun t xs => ∃ x y, xs = [x, y] ∧ (path t x y ∨ x = y ∧ W.univ t x)),
    ("has#", .formula fun t => has a t (args.tail.map atom)),
    ("in#", .formula fun t => All W n fun xs => has a t xs → has b t xs),
    ("equal#", .formula fun t => All W n fun xs => has l t xs ↔ has r t xs),
    ("no#", .formula fun t => ¬ Any W n (has a t)),
    ("some#", .formula fun t => Any W n (has a t)),
    ("lone#", .formula fun t => All W n fun xs => has a t xs → All W n fun ys => has a t ys → xs = ys),
    ("one#", .formula fun t => Any W n fun xs => has a t xs ∧ All W n fun ys => has a t ys → xs = ys),
    ("disjoint#", .formula fun t => (items a).Pairwise fun p q => ¬ Any W n fun xs => has p t xs ∧ has q t xs),
    ("totalOrder", .formula fun t => TotalOrder W (has a t [·]) (has b t [·]) (has c t [·, ·])),
    -- Time
    ("prime#", relation n fun t => has a (t + 1)),
    ("after", .formula fun t => holds a (t + 1)),
    ("before", .formula fun t => ∃ u, u + 1 = t ∧ holds a u),
    ("always", .formula fun t => ∀ u ≥ t, holds a u),
    ("eventually", .formula fun t => ∃ u ≥ t, holds a u),
    ("historically", .formula fun t => ∀ u ≤ t, holds a u),
    ("once", .formula fun t => ∃ u ≤ t, holds a u),
    ("until", .formula fun t => ∃ u ≥ t, holds b u ∧ ∀ v, t ≤ v → v < u → holds a v),
    ("releases", .formula fun t => ∀ u ≥ t, holds b u ∨ ∃ v, t ≤ v ∧ v < u ∧ holds a v),
    ("since", .formula fun t => ∃ u ≤ t, holds b u ∧ ∀ v, v ≤ t → u < v → holds a v),
    ("triggered", .formula fun t => ∀ u ≤ t, holds b u ∨ ∃ v, v ≤ t ∧ u < v ∧ holds a v),
    ("start", .time 0),
    ("next", .time (time a + 1)),
    ("notLater", .formula fun _ => time a ≤ time b),
    ("sameTime", .formula fun _ => time l = time r),
    ("at", .formula fun _ => holds b (time a)),
    ("relationAt", relation 2 fun _ => has b (time a)),
    ("integerAt", .integer fun _ => int b (time a)),
    -- Integers: exact, wrapping and checked
    ("zero", .integer fun _ => 0),
    ("increment", .integer fun t => int a t + 1),
    ("decrement", .integer fun t => int a t - 1),
    ("minInt", .integer fun _ => -W.half),
    ("maxInt", .integer fun _ => W.half - 1),
    ("less", .formula fun t => int a t < int b t),
    ("lessEqual", .formula fun t => int a t ≤ int b t),
    ("greater", .formula fun t => int a t > int b t),
    ("greaterEqual", .formula fun t => int a t ≥ int b t),
    ("intEqual", .formula fun t => int l t = int r t),
    ("exactPlus", .integer fun t => ((items a).map (int · t)).sum),
    ("exactTimes", .integer fun t => ((items a).map (int · t)).prod),
    ("exactMinus", .integer fun t => int a t - int b t),
    ("wrap", .integer fun t => W.wrap (int a t)),
    ("plus", .integer fun t => W.wrap ((items a).map (int · t)).sum),
    ("times", .integer fun t => W.wrap ((items a).map (int · t)).prod),
    ("fit", .integer fun t => W.checked "fit" (int a t) 0 (int a t)),
    ("checkedPlus", .integer fun t =>
      W.checked "+" (min (int l t) (int r t)) (max (int l t) (int r t)) (int l t + int r t)),
    ("checkedTimes", .integer fun t =>
      W.checked "*" (min (int l t) (int r t)) (max (int l t) (int r t)) (int l t * int r t)),
    ("checkedMinus", .integer fun t => W.checked "-" (int a t) (int b t) (int a t - int b t)),
    ("div", .integer fun t => quotient (int a t) (int b t)),
    ("rem", .integer fun t => (int a t).tmod (int b t)),
    ("shiftLeft", .integer fun t => int a t * W.factor (int b t)),
    ("shiftRight", .integer fun t => int a t / W.factor (int b t)),
    ("shiftRightZero", .integer fun t => (if 0 ≤ int a t then int a t else int a t + 2 * W.half) / W.factor (int b t)),
    ("count#", .integer fun t => count W n (has a t)),
    ("sum", .integer fun t => total W (has a t [·]) fun x => int (b.at [.atom x]) t),
    ("toInteger", .integer fun t => total W (has a t [·]) fun x => (W.number x).getD 0),
    ("toAtom", relation 1 fun t xs => ∃ x, xs = [x] ∧ W.number x = some (int a t)),
    ("Int", relation 1 fun _ xs => ∃ x, xs = [x] ∧ (W.number x).isSome),
    ("intNext", relation 2 fun _ xs => ∃ x y, xs = [x, y] ∧ ∃ i, W.number x = some i ∧ W.number y = some (i + 1)) ]

/-- A world, and any meaning for the symbols: the signatures, fields and parameters of a model. -/
structure Instance where
  world : World
  symbol : Op → List (Arg world) → Arg world

end

/-- The family of a name, its first digit and its last. -/
def split (name : List Char) : List Char × Nat × Nat :=
  let digits := (name.filter Char.isDigit).map (·.toNat - 48)
  (name.map fun c => if c.isDigit then '#' else c, digits.headD 0, digits.getLastD 0)

noncomputable def Instance.op (I : Instance) (f : Op) (args : List (Arg I.world)) : Arg I.world :=
  let (family, m, n) := split f.name.toList
  if f.isSymbol then I.symbol f args
  else ((meanings I.world m n args).lookup (.ofList family)).elim .error fun result => .one result

noncomputable abbrev Instance.model (I : Instance) : Model := ⟨I.world.universe, I.op⟩

end Slotcert.Alloy
