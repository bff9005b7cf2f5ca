import Slotcert.Alloy.Special
/-! Half of the axioms that first-order logic settles. Lean builds the two halves side by side. -/
namespace Slotcert.Alloy

prove_share 1 / 2 by first_order

end Slotcert.Alloy
