import Slotcert.Checker.Steps
import Slotcert.Reading.Sha256
/-! The whole checker, and that it is sound for any theory. -/
namespace Slotcert

def Term.invokes : Term → Bool
  | .invoke .. => true
  | .app _ ts | .list ts => ts.attach.any fun ⟨t, _⟩ => t.invokes
  | .bind _ body => body.invokes
  | _ => false

private def stated {S} (terms : Terms S) (sides : Nat × Nat) : Check (Theorem S [] × Theorem S []) := do
  let (l, r) := (← entry terms.entries sides.1, ← entry terms.entries sides.2)
  ensure (l.left.type?.isSome && l.left.type? == r.left.type?) "the sides are not terms of one type"
  ensure (!l.left.invokes && !r.left.invokes) "a statement may not invoke a class"
  return (l, r)

def certify (T : Indexed) (bundle : Bundle) : Check {s : Statement // s.FollowsFrom T.toTheory} := do
  let axioms ← bundle.axioms.mapM fun name => found T.axiom[name]? s!"/theory/axioms: unknown axiom {name}"
  ensure (sha256 (String.join (axioms.map (·.1.digest))) == bundle.digest) "/theory/digest: the axioms cited differ"
  let S : Signature := ⟨T, bundle.symbols, .of _ (·.name)⟩
  ensure (S.symbol.size == S.symbols.length) "/symbols: a name stands twice"
  let types := T.types.map Port.one
  ensure (S.symbols.all fun f => (.one f.type :: f.ports).all (· ∈ types)) "/symbols: unknown type"
  let terms ← Terms.read S bundle
  let assumed ← within "/hypotheses" (bundle.hypotheses.mapM (stated terms))
  let H := assumed.map fun (l, r) => l.sides r
  let hypotheses : List (Theorem S H) := assumed.attach.map fun ⟨(l, r), m⟩ => .hypothesis l r (List.mem_map_of_mem m)
  let (l, r) ← within "/claim" (stated terms bundle.claim)
  let context ← within "/claim" (terms.slots bundle.context)
  let proof ← Replay.run ⟨bundle, terms, hypotheses.toArray, .ofList (axioms.map fun a => (a.1.name, a))⟩
  let ⟨left, right⟩ ← need (proof.left = l.left ∧ proof.right = r.left) "/conclusion: it proves another equation"
  let ⟨covered⟩ ← need (∀ x ∈ proof.context, x ∈ context) "/conclusion: the proof needs a slot that the claim lacks"
  return ⟨⟨S.symbols, H, context, l.left, r.left⟩, fun M theory symbols hypotheses =>
    left ▸ right ▸ ((proof.valid M ⟨theory, symbols, hypotheses⟩).weaken fun _ => covered _).holds⟩

/-- The statement that the bundle proves, or why it is refused. -/
def check (T : Indexed) (bundle : Bundle) : Except String Statement := (certify T bundle).map (·.1)

theorem check_sound {T : Theory} {bundle statement} (h : check T.indexed bundle = .ok statement) :
    statement.FollowsFrom T := by
  unfold check at h
  match certify T.indexed bundle, h with
  | .ok s, rfl => exact s.2

end Slotcert
