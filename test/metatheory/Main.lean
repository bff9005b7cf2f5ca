import Slotcert.Checker.Check
import Slotcert.Checker.Digest
import Shipped
/-!
`recheck [THEORY...]` reads bundles from standard input, each after a line that has its length in bytes, and prints
a line of JSON for each. Theories that are named take the place of the shipped ones.
-/
open Slotcert

def refusal (verdict message : String) : String :=
  s!"\{\"verdict\":\"{verdict}\",\"statement\":null,\"message\":{Slotcert.Json.quote message}}"

def judge (theories : List Indexed) (bytes : ByteArray) : Except String String := do
  let json ← (Slotcert.Json.parse bytes).mapError (refusal "rejected")
  if let (.ok "slotcert-bundle", .ok (_ + 3)) := (json.field "format" (·.str), json.field "version" (·.index)) then
    throw (refusal "uncheckable" "the bundle has a newer format")
  let bundle ← (Bundle.read json).mapError (refusal "rejected")
  let some T := theories.find? (·.name == bundle.theory)
    | throw (refusal "uncheckable" s!"no theory is named {bundle.theory}")
  if bundle.exceeds 100_000_000 then throw (refusal "uncheckable" "a term is too large, written out")
  let statement ← (check T bundle).mapError (refusal "rejected")
  return s!"\{\"verdict\":\"verified\",\"statement\":\"{statement.digest T.toTheory}\"}"

def main (paths : List String) : IO UInt32 := do
  let mut theories := if paths.isEmpty then shipped.map (·.indexed) else []
  for path in paths do
    match Slotcert.Json.parse (← IO.FS.readBinFile path) >>= readTheory with
    | .ok T => theories := theories ++ [T.indexed]
    | .error message => IO.eprintln s!"{path}: {message}"; return 3
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  repeat
    let some length := (← input.getLine).trimAscii.toNat? | break
    let bytes ← if length == 0 then pure .empty else input.read length.toUSize
    output.putStrLn (match judge theories bytes with | .ok line | .error line => line)
    output.flush
  return 0
