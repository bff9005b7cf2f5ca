import Slotcert.Reading.Reflect
/-! The shipped theories. The proofs are about these two constants, and the checker runs on them. -/
namespace Slotcert

set_option compiler.extract_closed false
set_option maxRecDepth 100000

reflect_theory alloy from "../../schemas/theories/alloy.json"
reflect_theory examples from "../../schemas/theories/example.json"

end Slotcert
