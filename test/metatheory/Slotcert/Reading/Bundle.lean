import Slotcert.Syntax
import Slotcert.Reading.Json
/-! A bundle as bundle.schema.json shapes it, in either version. Nothing here looks at what an index names. -/
namespace Slotcert.Bundle
open Json

/-- One entry of a table, or the list of several. -/
inductive Ref | one (index : Nat) | list (indices : List Nat)

def Ref.indices : Ref → List Nat
  | .one i => [i]
  | .list indices => indices

abbrev SlotMap := List (Nat × Nat)

inductive Entry
  | slot (type : Ty) | op (name : String) (ports : List Ref) | list (items : List Ref)
  | bind (slots : List Nat) (body : Ref) | invoke (id : Nat) (args : List Nat)

inductive LawName | A | C | I | U | Aut

structure LawUse where
  law : LawName
  path : List Nat
  indices : List Nat

inductive Derivation
  | reflexivity (term : Nat) | symmetry (of : Nat) | transitivity (of : List Nat)
  | congruence (op : String) (ports : List Ref) | list (of : List Ref) | binder (slots : List Nat) (body : Ref)
  | transport (of : Nat) (map : SlotMap) | unfold (term : Nat) | law (after : Nat) (use : LawUse)
  | «axiom» (name : String) (values : List (String × Ref)) (premises : List Nat)
  | hypothesis (index : Nat) | obligation (id : Nat) | kernelTrace (index : Nat)

inductive Kind | EC | PC | SC
  deriving DecidableEq

inductive Move | follow (kind : Kind) (leaves : List (List Nat)) | law (use : LawUse)

structure KernelTrace where
  (source kernel shape : Nat)
  trace : List Move
  inclusion : List Nat
  renamed : SlotMap

inductive StepKind
  | insertion | rebuild | canonicalization | symmetry | interfaceRestriction
  | collision | union | pathCompression | noninferentialUnion

structure Taken where
  id : Nat
  map : Option SlotMap
  reversed : Option Bool

structure Given where
  (id left right : Nat)
  kind : Kind

structure Step where
  kind : StepKind
  takes : List Taken
  bridges : List (Option Nat)
  cites : List Nat
  gives : Option Given

structure Unfolding where
  case : Nat
  extension : SlotMap
  trace : Option Nat
  path : List Nat

end Bundle

open Bundle in
structure Bundle where
  version : Nat
  (theory digest : String)
  axioms : List String
  symbols : List Op
  terms : List Entry
  hypotheses : List (Nat × Nat)
  context : List Nat
  claim : Nat × Nat
  classes : Array (List Nat × Nat)
  kernelTraces : Array KernelTrace
  derivations : Array Derivation
  steps : List Step
  (left right : Unfolding)
  word : List Nat

namespace Bundle
open Json

private def ref : Json → Except String Ref
  | json@(.array _) => .list <$> json.indices
  | json => .one <$> json.index

private def slotMap : Json → Except String SlotMap := list fun json => do
  let [slot, image] ← json.indices | throw "expected a pair"
  return (slot, image)

private def bridge : Json → Except String (Option Nat)
  | .null => pure none
  | json => some <$> json.index

private def entry (json : Json) : Except String Entry := do
  if json.has "class" then
    json.only ["class", "args"]; return .invoke (← json.field "class" index) (← json.field "args" indices)
  if json.has "slot" then json.only ["slot"]; return .slot (← json.field "slot" str)
  if json.has "bind" then json.only ["bind", "in"]; return .bind (← json.field "bind" indices) (← json.field "in" ref)
  if json.has "list" then json.only ["list"]; return .list (← json.field "list" (list ref))
  json.only ["op", "ports"]; return .op (← json.field "op" str) (← json.field "ports" (list ref))

private def lawUse (json : Json) : Except String LawUse :=
  return ⟨← json.field "law" (oneOf [("A", .A), ("C", .C), ("I", .I), ("U", .U), ("Aut", .Aut)]),
    ← json.field "path" indices, ← json.field "indices" indices⟩

private def derivation (version : Nat) (json : Json) : Except String Derivation := do
  let only keys := json.only ("rule" :: keys)
  let sole {α} key (decode : Json → Except String α) := only [key] *> json.field key decode
  match ← json.field "rule" str with
  | "reflexivity" => .reflexivity <$> sole "term" index
  | "symmetry" => .symmetry <$> sole "of" index
  | "transitivity" => .transitivity <$> sole "of" indices
  | "congruence" => only ["op", "ports"]; return .congruence (← json.field "op" str) (← json.field "ports" (list ref))
  | "list" => .list <$> sole "of" (list ref)
  | "binder" => only ["bind", "in"]; return .binder (← json.field "bind" indices) (← json.field "in" ref)
  | "transport" => only ["of", "map"]; return .transport (← json.field "of" index) (← json.field "map" slotMap)
  | "unfold" => .unfold <$> sole "term" index
  | "law" => only ["law", "after", "path", "indices"]; return .law (← json.field "after" index) (← lawUse json)
  | "axiom" =>
    only ["name", "with", "premises"]
    let values ← json.field "with" fun values => do (← values.fields).mapM fun (name, v) => (name, ·) <$> ref v
    return .axiom (← json.field "name" str) values ((← json.optional "premises" indices).getD [])
  | "hypothesis" => .hypothesis <$> sole "index" index
  | "obligation" => .obligation <$> sole "id" index
  | "kernelTrace" => if version == 1 then throw "version 1 has no kernel traces" else .kernelTrace <$> sole "index" index
  | _ => throw "unknown rule"

private def move (json : Json) : Except String Move := do
  match ← json.field "move" (oneOf [("law", none), ("find", some Kind.PC), ("symmetry", some .SC)]) with
  | none => json.only ["move", "law", "path", "indices"]; .law <$> lawUse json
  | some kind => json.only ["move", "leaves"]; .follow kind <$> json.field "leaves" (list indices)

private def kernelTrace (json : Json) : Except String KernelTrace := do
  json.only ["source", "trace", "kernel", "inclusion", "shape", "renaming"]
  return ⟨← json.field "source" index, ← json.field "kernel" index, ← json.field "shape" index,
    ← json.field "trace" (list move), ← json.field "inclusion" indices, ← json.field "renaming" slotMap⟩

private def step (version : Nat) (json : Json) : Except String Step := do
  json.only (["kind", "takes", "bridges", "gives"] ++ if version == 1 then [] else ["cites"])
  let kind ← json.field "kind" <| oneOf [("insertion", .insertion), ("rebuild", .rebuild),
    ("canonicalization", .canonicalization), ("symmetry", .symmetry), ("interfaceRestriction", .interfaceRestriction),
    ("collision", .collision), ("union", .union), ("pathCompression", .pathCompression),
    ("noninferentialUnion", .noninferentialUnion)]
  let takes ← json.field "takes" <| list fun taken => do
    taken.only ["id", "map", "reversed"]
    return ⟨← taken.field "id" index, ← taken.optional "map" slotMap, ← taken.optional "reversed" flag⟩
  let gives ← json.optional "gives" fun given => do
    given.only ["id", "kind", "left", "right"]
    return ⟨← given.field "id" index, ← given.field "left" index, ← given.field "right" index,
      ← given.field "kind" (oneOf [("EC", .EC), ("PC", .PC), ("SC", .SC)])⟩
  return ⟨kind, takes, ← json.field "bridges" (list bridge), (← json.optional "cites" indices).getD [], gives⟩

private def unfolding (json : Json) : Except String Unfolding := do
  json.only ["case", "extension", "trace", "path"]
  return ⟨← json.field "case" index, ← json.field "extension" slotMap, ← json.field "trace" bridge,
    ← json.field "path" indices⟩

private def symbol (json : Json) : Except String Op := do
  json.only ["name", "ports", "type"]
  return ⟨← json.field "name" (name '@'), (← json.field "ports" (list str)).map .one, ← json.field "type" str, true⟩

private def sides (others : List String) (json : Json) : Except String (Nat × Nat) := do
  json.only ("left" :: "right" :: others)
  return (← json.field "left" index, ← json.field "right" index)

def read (json : Json) : Except String Bundle := do
  json.field "format" (oneOf [("slotcert-bundle", ())])
  let version ← json.field "version" index
  unless version == 1 || version == 2 do throw "version: expected 1 or 2"
  json.only (["format", "version", "theory", "symbols", "terms", "hypotheses", "claim", "classes", "derivations",
    "steps", "conclusion", "origin"] ++ if version == 1 then [] else ["kernelTraces"])
  discard <| json.optional "origin" fun origin => do (← origin.fields).mapM (·.2.str)
  let theory ← json.field "theory" fun v => v.only ["name", "axioms", "digest"] *> pure v
  let conclusion ← json.field "conclusion" fun v => v.only ["left", "right", "word"] *> pure v
  let classes ← json.field "classes" <| list fun v => do
    v.only ["slots", "body"]; return (← v.field "slots" indices, ← v.field "body" index)
  let kernelTraces ← if version == 1 then pure [] else json.field "kernelTraces" (list kernelTrace)
  return {
    version, classes := classes.toArray, kernelTraces := kernelTraces.toArray
    theory := ← theory.field "name" (name none), digest := ← theory.field "digest" str
    axioms := ← theory.field "axioms" (list str)
    symbols := ← json.field "symbols" (list symbol), terms := ← json.field "terms" (list entry)
    hypotheses := ← json.field "hypotheses" (list (sides []))
    claim := ← json.field "claim" (sides ["context"]), context := ← json.field "claim" (·.field "context" indices)
    derivations := (← json.field "derivations" (list (derivation version))).toArray
    steps := ← json.field "steps" (list (step version))
    left := ← conclusion.field "left" unfolding, right := ← conclusion.field "right" unfolding
    word := ← conclusion.field "word" indices }

/-- Whether some term has more nodes than this, once its shared parts are written out. -/
def exceeds (bundle : Bundle) (limit : Nat) : Bool :=
  let sizes := bundle.terms.foldl (init := #[]) fun sizes entry =>
    let parts := match entry with
      | .slot _ => []
      | .op _ values | .list values => values.flatMap Ref.indices
      | .bind _ body => body.indices
      | .invoke _ args => args
    sizes.push (min limit (parts.map (sizes.getD · 0)).sum + 1)
  sizes.any (limit < ·)

end Slotcert.Bundle
