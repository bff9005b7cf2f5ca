import Slotcert.Alloy.Tactics
/-! The row of `meanings` for each operator of the theory. -/
namespace Slotcert.Alloy

unfold_operators

end Slotcert.Alloy
