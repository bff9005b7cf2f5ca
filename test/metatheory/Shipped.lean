import Slotcert.Reading.Reflect
/-! The shipped theories. The proofs are about these constants, and the checker runs on them. -/
namespace Slotcert

set_option compiler.extract_closed false
set_option maxRecDepth 100000

reflect_theory alloy from "../../schemas/theories/alloy.json"
reflect_theory arithmetic from "../../schemas/theories/arithmetic.json"
reflect_theory examples from "../../schemas/theories/example.json"

def shipped : List Theory := [alloy, arithmetic, examples]

run_cmd for file in ← (← beside "../../schemas/theories").readDir do
  unless shipped.any (some ·.name == file.path.fileStem) do throwError "{file.fileName} is shipped, and has no proofs"

end Slotcert
