import Slotcert.Checker.Derivations
/-! The nine steps, and the conclusion. -/
namespace Slotcert
open Bundle
variable {S : Signature} {H : List Equation}

namespace Graph
variable (graph : Graph S H)

def retire (graph : Graph S H) (taken : List Taken) : Graph S H :=
  { graph with obligations := (taken.take 1).foldl (·.modify ·.id ({ · with live := false })) graph.obligations }

def bringIn (graph : Graph S H) (invocation : Term) : Check (Graph S H) := do
  let id ← found invocation.class? "expected an invocation"
  ensure (!graph.classes.contains id) s!"class {id} is in the graph already"
  return { graph with classes := graph.classes.insert id }

def give (graph : Graph S H) (id : Nat) (given : Obligation S H) : Check (Graph S H) := do
  let { left, right, .. } := given.proof
  ensure (!graph.obligations.contains id) s!"obligation {id} stands twice"
  ensure ([left, right].all (·.class?.all graph.classes.contains)) "a class is not in the graph"
  return { graph with
    obligations := graph.obligations.insert id given
    absorbed := if given.kind == .PC then graph.absorbed.insertMany left.class?.toList else graph.absorbed
    cases := if given.kind == .EC then left :: graph.cases else graph.cases }

/-- What a step of this kind must take and give, and what it does to the graph besides. -/
def perform (graph : Graph S H) (step : Step) (taken : List (Obligation S H)) (given : Obligation S H) :
    Check (Graph S H) := do
  let { left, right, .. } := given.proof
  let taken : List (Kind × Equation) := taken.map fun o => (o.kind, o.proof.toEquation)
  match step.kind, taken, given.kind with
  | .insertion, [], .EC => graph.bringIn right
  | .rebuild, [], _ | .symmetry, [(.EC, _)], .SC => return graph
  | .canonicalization, [(.EC, a)], .EC =>
    ensure (a.right.class? == right.class?) "the case moves to another class"
    return graph.retire step.takes
  | .interfaceRestriction, [(.EC, _)], .PC | .interfaceRestriction, [(.SC, _)], .PC =>
    ensure ((← right.embedding).length < (← left.embedding).length) "no slot is dropped"
    graph.bringIn right
  | .collision, [(.EC, a), (.EC, b)], .PC => ensure (a.left == b.left) "the cases differ"; return graph
  | .union, [(.EC, a), (.EC, b)], .PC => ensure (a.left != b.left) "the cases collide"; return graph
  | .pathCompression, [(.PC, a), (.PC, b)], .PC =>
    ensure (a.left.class? == left.class? && a.right.class? == b.left.class? && b.right.class? == right.class?)
      "the edges are no path"
    return graph.retire step.takes
  | .noninferentialUnion, [(kind, a)], _ =>
    ensure (kind == given.kind && a.left == left && a.right == right) "a new equation appears"
    return graph.retire step.takes
  | _, _, _ => throw "the step does not take or give what its kind means"

def cited (step : Step) (taken : List (Obligation S H)) (given : Option (Obligation S H)) : Check Unit := do
  let overLeaders (trace : Traced S H) : Bool :=
    match trace.proof.right with
    | .app _ ports => (ports.flatMap Term.leaves).all (!·.class?.any graph.absorbed.contains)
    | _ => true
  let lefts := taken.map (·.proof.left)
  let given : Option (Kind × Term) := given.map fun o => (o.kind, o.proof.left)
  let traces ← step.cites.mapM (entry graph.traces)
  ensure (message := "the step does not cite the kernel traces that its kind needs") <|
    match step.kind, given, traces with
    | .insertion, some (_, left), traces | .rebuild, some (.EC, left), traces =>
      traces.length == 1 && traces.all fun trace => overLeaders trace && trace.shape == left
    | .canonicalization, some (_, left), traces => traces.length == 1 && traces.all fun trace =>
      overLeaders trace && trace.shape == left && lefts == [trace.proof.left] && trace.keepsSlots
    | .collision, _, traces => traces.map (·.shape) == lefts
    | .rebuild, _, [trace] => overLeaders trace && graph.cases.contains trace.proof.left
    | _, _, traces => traces.isEmpty

end Graph

namespace Replay
variable (replay : Replay S H)

def step (graph : Graph S H) (step : Step) : Check (Graph S H) := do
  let taken ← step.takes.mapM (graph.live ·.id)
  let inherits := step.kind matches .noninferentialUnion
  if inherits then
    ensure (taken.length == 1 && step.bridges.isEmpty && step.takes.all fun how => how.map.isNone && how.reversed.isNone)
      "this step takes one obligation, as it is"
  else ensure (step.bridges.length == taken.length + 1) "a step has one bridge more than it takes obligations"
  let bridges ← step.bridges.mapM fun bridge => bridge.toList.mapM fun i => (·.proof) <$> entry graph.derivations i
  let links ← (step.takes.zip taken).mapM fun (how, obligation) => do
    let p ← replay.terms.transport (how.map.getD []) obligation.proof
    return if how.reversed == some true then p.symmetry else p
  let proof ← Theorem.chain (bridges.headD [] ++ (links.zipWith (· :: ·) (bridges.tail ++ [[]])).flatten)
  let given ← step.gives.mapM fun given => do
    let stated := Theorem.sides (← entry replay.terms.entries given.left) (← entry replay.terms.entries given.right)
    ensure (proof.left == stated.left && proof.right == stated.right) "the chain proves another equation"
    ensure (proof.context.all (· ∈ stated.context)) "the proof needs a slot that the equation lacks"
    given.kind.demand proof.left proof.right
    return (given.id, ({ kind := given.kind, proof } : Obligation S H))
  if replay.bundle.version != 1 then graph.cited step taken (given.map (·.2))
  match given with
  | some (id, given) => (← graph.perform step taken given).give id given
  | none => ensure inherits "the step gives nothing"; return graph.retire step.takes

def unfold (graph : Graph S H) (unfolding : Unfolding) : Check (Theorem S H) := do
  let mut proof ← replay.terms.transport unfolding.extension (← graph.ofKind .EC unfolding.case)
  Kind.EC.demand proof.left proof.right
  if let some i := unfolding.trace then
    let trace ← entry graph.derivations i
    ensure (!trace.infers) "an unfolding uses an axiom or a hypothesis"
    proof ← trace.proof.transitivity proof
  proof.rewrite (graph.follow .PC unfolding.path)

/-- The paper's main theorem: two unfoldings, two paths to one leader, and a word in its symmetries. -/
def conclude (graph : Graph S H) : Check (Theorem S H) := do
  let left ← (← replay.unfold graph replay.bundle.left).rewrite (graph.follow .SC replay.bundle.word)
  left.transitivity (← replay.unfold graph replay.bundle.right).symmetry

def run : Check (Theorem S H) := do
  let graph ← replay.bundle.steps.zipIdx.foldlM (init := {}) fun graph (step, i) => do
    let graph ← replay.catchUp graph false
    within s!"/steps/{i}" (replay.step graph step)
  let graph ← replay.catchUp graph true
  within "/conclusion" (replay.conclude graph)

end Replay
end Slotcert
