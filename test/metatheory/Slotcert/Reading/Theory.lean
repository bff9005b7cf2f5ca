import Slotcert.Syntax
import Slotcert.Reading.Json
import Slotcert.Reading.Sha256
/-! Reads a theory from its JSON. -/
namespace Slotcert
open Json

private def demand (condition : Bool) (message : String) : Except String Unit :=
  unless condition do throw message

private def readType (types : List Ty) (json : Json) : Except String Ty := do
  let name ← json.str
  let some type := types.find? (· == name) | throw s!"unknown type {name}"
  return type

/-- `sole` is the operator's type, if this is its only port. The conditions on laws bind only an operator's ports. -/
private def readPort (types : List Ty) (ofOperator : Bool) (sole : Option Ty) : (depth : Nat) → Json → Except String Port
  | 0, _ => throw "a port is nested too deeply"
  | _, json@(.text _) => .one <$> readType types json
  | depth + 1, json => do
    let form ← json.field "form" (oneOf (["seq", "bag", "set", "bind", "block"].map fun s => (s, s)))
    let of ← json.field "of" (readPort types ofOperator none depth)
    let laws := (← json.optional "laws" (list (oneOf [("A", Law.A), ("C", .C), ("I", .I), ("U", .U)]))).getD []
    let condition holds message := demand (holds || !ofOperator) message
    condition (.A ∉ laws || some of = sole.map .one) "A is for a sole port of the operator's own type"
    if form == "bind" || form == "block" then
      json.only ["form", "types", "of", "flexible", "laws", "automorphisms"]
      let bound ← json.field "types" (list (readType types))
      let flexible := (← json.optional "flexible" flag).getD false
      let orders := (← json.optional "automorphisms" (list indices)).getD []
      condition (bound != [] && (form == "block" || bound.length == 1 && !flexible)) "a binder has the wrong types"
      condition (laws.all fun law => flexible && law matches .A | .C) "this binder may not have these laws"
      condition (orders.all fun order => form == "block" && !flexible && order.isPerm (.range bound.length) &&
        pick order bound == bound) "this binder may not have these automorphisms"
      return if flexible then .flexible bound of laws else .fixed bound of (form == "block") orders
    json.only ["form", "of", "min", "max", "laws", "unit"]
    let min := (← json.optional "min" index).getD 0
    let max ← json.optional "max" index
    let unit ← json.optional "unit" (name none)
    condition (laws.contains .C == (form != "seq") && laws.contains .I == (form == "set")) s!"wrong laws for a {form}"
    condition (max.all (min ≤ ·) && (form != "set" || min ≤ 1) && (.A ∉ laws || max.isNone)) "wrong min or max"
    condition (laws.contains .U == (.A ∈ laws && min == 0) && laws.contains .U == unit.isSome) "wrong U or unit"
    return .list of min max laws unit

private def readOperator (types : List Ty) (json : Json) : Except String Op := do
  json.only ["name", "ports", "type", "about"]
  let type ← json.field "type" (readType types)
  let ports ← json.field "ports" (list pure)
  let sole := if ports.length == 1 then some type else none
  return { name := ← json.field "name" (name none), type, ports := ← ports.mapM (readPort types true sole 100) }

private def readPattern (types : List Ty) (operators : List Op) (metavariables : List String) :
    (depth : Nat) → (scope : List (String × Ty)) → Json → Except String Pattern
  | 0, _, _ => throw "a pattern is nested too deeply"
  | depth + 1, scope, json => do
    let read := readPattern types operators metavariables depth
    let operator name := (operators.find? (·.name == name)).elim (throw s!"unknown name {name}") pure
    if let .text name := json then
      if let some type := scope.lookup name then return .bound (scope.findIdx (·.1 == name)) type
      if let some i := metavariables.idxOf? name then return .metavariable i
      return .app (← operator name) []
    if json.has "list" then
      json.only ["list"]
      return ← (← json.field "list" (list pure)).foldrM (init := .nil) fun item others => do
        unless item.has "rest" do return .cons (← read scope item) others
        item.only ["rest"]
        return .append (← item.field "rest" (read scope)) others
    if json.has "bind" then
      json.only ["bind", "in"]
      let bound ← json.field "bind" <| list fun v => do
        v.only ["name", "type"]
        return (← v.field "name" (name '$'), ← v.field "type" (readType types))
      demand (bound != [] && (bound.map (·.1)).Nodup) "a binder needs distinct variables"
      return .bind (bound.map (·.2)) (← json.field "in" (read (bound ++ scope)))
    json.only ["apply", "to"]
    let name ← json.field "apply" str
    let args ← json.field "to" (list (read scope))
    if let some i := metavariables.idxOf? name then return .call i args
    return .app (← operator name) args

def readAxiom (types : List Ty) (operators : List Op) (json : Json) : Except String Axiom := do
  json.only ["name", "variables", "left", "right", "premises", "about"]
  let title ← json.field "name" (name none)
  Except.mapError (s!"{title}: {·}") do
  let variables ← json.field "variables" <| list fun v => do
    v.only ["name", "port"]
    return (← v.field "name" (name '?'), ← v.field "port" (readPort types false none 100))
  demand (variables.map (·.1)).Nodup "a variable stands twice"
  let pattern := readPattern types operators (variables.map (·.1)) 1000 []
  let sides (json : Json) := do return (← json.field "left" pattern, ← json.field "right" pattern)
  let premises ← json.optional "premises" (list fun p => p.only ["left", "right"] *> sides p)
  let (left, right) ← sides json
  return { name := title, variables, premises := premises.getD [], left, right, digest := sha256 json.canonical }

def readTheory (json : Json) : Except String Theory := do
  json.only ["format", "version", "name", "types", "operators", "axioms", "about"]
  json.field "format" (oneOf [("slotcert-theory", ())])
  demand ((← json.field "version" index) == 1) "only version 1 of theories can be read"
  let types ← json.field "types" (list (name none))
  let operators ← json.field "operators" (list (readOperator types))
  let axioms ← json.field "axioms" (list (readAxiom types operators))
  demand ((operators.map (·.name)).Nodup && (axioms.map (·.name)).Nodup) "a name stands twice"
  for f in operators do
    if let [.list _ _ _ _ (some name)] := f.ports then
      demand ({ name, ports := [], type := f.type } ∈ operators) s!"the unit of {f.name} is no constant of its type"
  return { name := ← json.field "name" (name none), types, operators, axioms }

end Slotcert
