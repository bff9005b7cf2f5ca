import Slotcert.Alloy.Unfolding
import Shipped
/-! Commands that state a theorem for each operator or axiom of `alloy`, and try one tactic on a whole family.
Nothing here is trusted: Lean's kernel checks each theorem. -/
namespace Slotcert.Alloy
open Lean Meta Elab Tactic Command

/-- The rows of `meanings`, as they are written. -/
private def rows (I args : Expr) (m n : Nat) : MetaM (List (String × Expr)) := do
  let table ← unfoldDefinition (mkApp4 (mkConst ``meanings) (mkApp (mkConst ``Instance.world) I) (toExpr m) (toExpr n) args)
  let some (_, rows) := (← zetaReduce table).listLit? | throwError "`meanings` is no list"
  return rows.map fun row => (match row.getArg! 2 with | .lit (.strVal key) => key | _ => "", row.appArg!)

private def readers := [(``Element.formula, ``holds, ``holds_formula), (``Element.integer, ``int, ``int_integer),
  (``relation, ``has, ``has_relation)]

/-- For each operator, the lemmas that give its row of `meanings`. -/
elab "unfold_operators" : command => liftTermElabM do
  withLocalDeclD `I (mkConst ``Instance) fun I => do
  withLocalDeclD `args (← mkAppM ``List #[← mkAppM ``Arg #[mkApp (mkConst ``Instance.world) I]]) fun args => do
  let add name (vars : Array Expr) (type proof : Expr) : MetaM Unit := do
    addDecl (.thmDecl { name, levelParams := [], type := ← mkForallFVars vars type, value := ← mkLambdaFVars vars proof })
  let some evaluation ← getSimpExtension? `evaluation | unreachable!
  let families := toExpr ((← rows I args 0 0).map (·.1.toList))
  let distinct ← mkAppM ``List.Nodup #[families]
  add `Slotcert.Alloy.families_distinct #[] distinct (← mkDecideProof distinct)
  for f in alloy.operators do
    let constant := operatorConstant ``alloy f.name
    let (family, m, n) := split f.name.toList
    let some ((_, e), position) := (← rows I args m n).zipIdx.find? (·.1.1.toList == family)
      | throwError "the operator {f.name} has no row in `meanings`"
    let mut proof := mkAppN (mkConst ``Instance.op_eq) #[I, args, mkConst constant, families, toExpr f.name.toList,
      toExpr family, toExpr m, toExpr n, toExpr position, e, mkConst `Slotcert.Alloy.families_distinct]
    for _ in [0:5] do proof := proof.app (← mkEqRefl (← inferType proof).bindingDomain!.appArg!)
    add (constant ++ `means) #[I, args] (← inferType proof) proof
    addSimpTheorem evaluation (constant ++ `means) true false .global 1000
    -- The same for the result in one state, which `simp` uses before it looks at the arguments.
    let some (reader, reads) := readers.lookup e.getAppFn.constName! | continue
    let means := mkAppN (mkConst (constant ++ `means)) #[I, args]
    let read := mkApp (mkConst reader) (mkApp (mkConst ``Instance.world) I)
    forallTelescopeReducing (← inferType read).bindingBody! fun point _ => do
      let proof ← point.foldlM (mkCongrFun · ·) (← mkEqTrans (← mkCongrArg read means) (mkAppN (mkConst reads) e.getAppArgs))
      let some (_, left, right) := (← inferType proof).eq? | unreachable!
      add (constant ++ `reads) (#[I, args] ++ point) (← mkEq left (← Core.betaReduce right)) proof
      addSimpTheorem evaluation (constant ++ `reads) false false .global 1000

private def covers (type : Ty) : TacticM Lean.Term :=
  match kindOf type with
  | some .formula => ``(Covers.formula) | some .integer => ``(Covers.integer)
  | some .atom => ``(Covers.atom) | some .time => ``(Covers.time)
  | some (.relation n) => ``(Covers.relation (n := $(quote n))) | some (.value n) => ``(Covers.value (n := $(quote n)))
  | none => throwError "the type {type} has no meaning"

/-- Opens the goal `I.model.Satisfies a`. The metavariable `?R` becomes `R`, of its own type in Lean. -/
elab "open_axiom" : tactic => withMainContext do
  let name := (← getMainTarget).cleanupAnnotations.appArg!.constName!
  let some a := alloy.axioms.find? (axiomConstant ``alloy ·.name == name) | throwError "{name} is no axiom of the theory"
  let ports ← Term.exprToSyntax (toExpr (a.variables.map (·.2)))
  evalTactic <| ← `(tactic| (unfold $(mkIdent name); refine Instance.satisfies $ports rfl ?_))
  for (v, port) in a.variables do
    let rule ← match port with
      | .one type => `(fitting_one $(← covers type) (by simp only [kindOf_all]))
      | .fixed _ (.one type) .. => `(fitting_function $(← covers type) (by simp only [kindOf_all]))
      | .fixed .. => ``(fitting_lists)
      | _ => ``(fitting_list)
    evalTactic <| ← `(tactic| refine $rule fun $(mkIdent (.mkSimple (v.drop 1).toString)):ident => ?_)
  evalTactic <| ← `(tactic| refine Fitting.nil ?_)

/-- The last digit in the name of the axiom that is being proved. -/
elab "arity%" : term => return toExpr (split (← Term.getDeclName?).get!.getPrefix.getString!.toList).2.2

def proofName (a : Axiom) : Name := axiomConstant ``alloy a.name ++ `holds

/-- Runs a command that a loop has made, and says in each error what it was about. -/
def labelled (label : String) (command : Command) : CommandElabM Unit := do
  let before := (← get).messages
  modify fun s => { s with messages := {} }
  elabCommand <| ← `(command| set_option Elab.async false in $command:command)
  modify fun s => { s with messages := s.messages.toList.foldl (init := before) fun log m =>
    if m.severity == .warning then log else log.add { m with data := m!"{label}: {m.data}" } }

private def state (a : Axiom) (proof : TSyntax ``Parser.Tactic.tacticSeq) : CommandElabM Unit := do
  let I := mkIdent `I
  labelled a.name <| ← `(theorem $(mkIdent (`_root_ ++ proofName a)) ($I : Instance) :
    ($I).model.Satisfies $(mkIdent (axiomConstant ``alloy a.name)) := by open_axiom; ($proof))

/-- Proves the axioms of these families; in a family's name, `#` stands for any digit. -/
elab "prove " families:str+ " by " proof:tacticSeq : command => do
  for family in families do
    let members := alloy.axioms.filter fun a =>
      (split a.name.toList).1 == family.getString.toList || a.name == family.getString
    if members.isEmpty then throwErrorAt family "no axiom has this name"
    members.forM (state · proof)

/-- Proves this share of the axioms that have no theorem yet. The shares can be built side by side. -/
elab "prove_share " i:num "/" n:num " by " proof:tacticSeq : command => do
  for (a, position) in alloy.axioms.zipIdx do
    if position % n.getNat + 1 == i.getNat && !(← getEnv).contains (proofName a) then state a proof

private theorem all_cons {α : Type} {P : α → Prop} {a l} (h : P a) (rest : ∀ x ∈ l, P x) : ∀ x ∈ a :: l, P x :=
  List.forall_mem_cons.2 ⟨h, rest⟩

/-- Closes `∀ c ∈ constants, P c` with the theorem `c.holds I` of each. One that is missing is an error. -/
elab "each " I:term : tactic => withMainContext do
  let I ← Tactic.elabTerm I none
  let target ← getMainTarget
  let (α, P, list) ← forallBoundedTelescope target (some 2) fun bound body => do
    return (← inferType bound[0]!, ← mkLambdaFVars #[bound[0]!] body, (← inferType bound[1]!).getArg! 3)
  let some (_, constants) := (← whnf list).listLit? | throwError "{list} is no list of constants"
  let mut (rest, proof) := (listExpr α [], mkApp2 (.const ``List.forall_mem_nil [0]) α P)
  for c in constants.reverse do
    proof := mkApp6 (mkConst ``all_cons) α P c rest (.app (← mkConstWithLevelParams (c.constName! ++ `holds)) I) proof
    rest := mkApp3 (.const ``List.cons [0]) α c rest
  (← getMainGoal).assign proof

end Slotcert.Alloy
