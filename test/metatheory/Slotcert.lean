import Slotcert.Arithmetic
import Slotcert.Guards
import Slotcert.Example.Model
/-! The audit: every declaration rests on Lean's three axioms alone, and runs as it is defined. -/
open Lean Slotcert

run_cmd
  let env ← getEnv
  let allowed := [``propext, ``Classical.choice, ``Quot.sound]
  for (module, data) in env.header.moduleNames.zip env.header.moduleData do
    unless module.getRoot == `Slotcert || module == `Shipped do continue
    for name in data.constNames do
      if (Compiler.getImplementedBy? env name).isSome || isExtern env name then
        throwError "{name} runs other code than its definition"
      for used in ← collectAxioms name do
        unless allowed.contains used do throwError "{name} rests on {used}"
  for name in [``accepted_is_true, ``Arithmetic.models, ``Example.models] do
    logInfo m!"{name} rests on {(← collectAxioms name).toList}"
  for T in shipped do
    let licensed := T.operators.filter (!·.ports.all Port.lawless)
    logInfo s!"{T.name}: {T.axioms.length} axioms and the licences of {licensed.length} operators are proved"
