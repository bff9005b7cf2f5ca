import Slotcert.Checker.KernelTraces
/-! The table of derivations, and the order of replay. -/
namespace Slotcert
open Bundle

/-- What stays the same through a replay. -/
structure Replay (S : Signature) (H : List Equation) where
  bundle : Bundle
  terms : Terms S
  hypotheses : Array (Theorem S H)
  axioms : Index S.theory.axioms

def Bundle.Derivation.premises : Derivation → List Nat
  | .symmetry i | .transport i _ | .law i _ => [i]
  | .transitivity indices | .axiom _ _ indices => indices
  | .congruence _ values | .list values => values.flatMap Ref.indices
  | .binder _ body => body.indices
  | _ => []

namespace Replay
variable {S : Signature} {H : List Equation} (replay : Replay S H)

def derive (graph : Graph S H) (derivation : Derivation) : Check (Theorem S H) := do
  let premise i := (·.proof) <$> entry graph.derivations i
  let terms := replay.terms
  match derivation with
  | .reflexivity i => terms.get i
  | .symmetry i => return (← premise i).symmetry
  | .transitivity indices => Theorem.chain (← indices.mapM premise)
  | .congruence name ports => Theorem.congruence name (← ports.mapM (Ref.read premise))
  | .list items => return .list (← items.mapM (Ref.read premise))
  | .binder slots body => terms.binder slots (← body.read premise)
  | .transport i map => terms.transport map (← premise i)
  | .unfold i => return ((← found terms.unfoldings[i]? s!"term {i} is no invocation") ()).assuming
  | .law i use => (← premise i).rewrite (applyLaw use)
  | .hypothesis i => entry replay.hypotheses i
  | .obligation id => return (← graph.live id).proof
  | .kernelTrace i => return (← entry graph.traces i).proof
  | .axiom name values premises =>
    let ax ← found replay.axioms[name]? s!"the axiom {name} is not cited"
    ensure (values.length == ax.1.variables.length) s!"{name} has other variables"
    let values ← ax.1.variables.mapM fun (v, _) => do (← found (values.lookup v) s!"{v} has no value").read terms.get
    Theorem.axiom ax values (← premises.mapM premise)

/-- Checks the kernel traces and derivations that wait for no later step; at the `last`, all that are left. -/
def catchUp (graph : Graph S H) (last : Bool) : Check (Graph S H) := do
  let mut graph := graph
  for trace in replay.bundle.kernelTraces[graph.traces.size:] do
    let ready := trace.trace.all fun
      | .follow _ leaves => leaves.all (·.all graph.obligations.contains)
      | _ => true
    unless last || ready do break
    let traced ← within s!"/kernelTraces/{graph.traces.size}" (trace.replay replay.terms graph)
    graph := { graph with traces := graph.traces.push traced }
  for derivation in replay.bundle.derivations[graph.derivations.size:] do
    let ready : Bool := match derivation with
      | .obligation id => graph.obligations.contains id
      | .kernelTrace i => i < graph.traces.size
      | _ => true
    unless last || ready do break
    let proof ← within s!"/derivations/{graph.derivations.size}" (replay.derive graph derivation)
    let infers := (derivation matches .axiom .. | .hypothesis _) ||
      derivation.premises.any (graph.derivations[·]?.any (·.infers))
    graph := { graph with derivations := graph.derivations.push ⟨proof, infers⟩ }
  return graph

end Replay
end Slotcert
