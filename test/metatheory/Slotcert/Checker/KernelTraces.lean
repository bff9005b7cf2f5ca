import Slotcert.Checker.Graph
/-! Kernel traces: how a node came to its leader kernel, and the kernel to its shape. -/
namespace Slotcert
open Bundle
variable {S : Signature} {H : List Equation}

/-- The terms in a port value. -/
def Term.leaves : Term → List Term
  | .list items => items.flatMap leaves
  | .bind _ body => body.leaves
  | t => [t]

/-- Each leaf follows the next list of obligations. -/
private abbrev Walk := StateT (List (List Nat)) Check

mutual
private def walk (graph : Graph S H) (kind : Kind) : (t : Term) → Walk (Rewrite S H t)
  | .list items => do let r ← walkAll graph kind items; return ⟨.list r.1, r.2⟩
  | .bind types body => do let r ← walk graph kind body; return ⟨.bind types r.1, fun M a => (r.2 M a).bind⟩
  | t => do
    let ids :: others ← get | throw "a move has too few lists"
    set others
    graph.follow kind ids t

private def walkAll (graph : Graph S H) (kind : Kind) :
    (ss : List Term) → Walk {ts // ∀ M, S.Admits H M → Becomes M (.list ss) (.list ts)}
  | [] => pure ⟨[], fun _ _ => .refl⟩
  | s :: ss => do
    let t ← walk graph kind s
    let ts ← walkAll graph kind ss
    return ⟨t.1 :: ts.1, fun M a => (t.2 M a).cons (ts.2 M a)⟩
end

private def move (graph : Graph S H) : Move → (t : Term) → Check (Rewrite S H t)
  | .law use, t => applyLaw use t
  | .follow kind leaves, .app f ports => do
    let (r, []) ← walkAll graph kind ports leaves | throw "a move has too many lists"
    return ⟨.app f r.1, fun M a => (r.2 M a).app⟩
  | _, _ => throw "a slot admits no move"

def Bundle.KernelTrace.replay (trace : KernelTrace) (terms : Terms S) (graph : Graph S H) : Check (Traced S H) := do
  let source : Theorem S H ← terms.get trace.source
  let kernel : Theorem S H ← terms.get trace.kernel
  let shape : Theorem S H ← terms.get trace.shape
  ensure (source.left matches .app .. | .slot _) "the source is no node"
  let proof ← trace.trace.foldlM (fun p m => p.rewrite (move graph m)) source
  ensure (proof.right == kernel.left) "the moves do not lead to the kernel"
  let inclusion ← terms.slots trace.inclusion
  ensure (inclusion.all (· ∈ source.context) && inclusion.isPerm kernel.context) "the inclusion is not the kernel's slots"
  let (sources, targets) := trace.renamed.unzip
  ensure ((← terms.slots sources).isPerm shape.context && (← terms.slots targets).isPerm kernel.context)
    "the renaming is not from the shape's slots onto the kernel's"
  ensure ((← terms.transport trace.renamed shape).left == kernel.left) "the renamed shape is not the kernel"
  return ⟨proof, shape.left, kernel.context.length == source.context.length⟩

end Slotcert
