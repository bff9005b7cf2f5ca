import Slotcert.Alloy.Licences
import Slotcert.Alloy.Share1
import Slotcert.Alloy.Share2
import Slotcert.Checker.Check
/-! The joined theorem. -/
namespace Slotcert

set_option maxRecDepth 100000 in
/-- Every Alloy instance is a model of alloy.json: of each of its operators, licences and axioms. -/
theorem Alloy.Instance.models (I : Alloy.Instance) : I.model.Models alloy :=
  have operators : ∀ f ∈ alloy.operators, I.model.Interprets f ∧ I.model.Obeys f := by each I
  ⟨fun f m => (operators f m).1, fun f m => (operators f m).2, by each I⟩

/-- If the checker accepts a bundle, its claim is true in every Alloy instance that meets its hypotheses. -/
theorem accepted_is_true (bundle : Bundle) (s : Statement) (accepted : check alloy.indexed bundle = .ok s)
    (I : Alloy.Instance) (typed : ∀ f ∈ s.symbols, I.model.Interprets f)
    (facts : ∀ h ∈ s.hypotheses, I.model.Holds h) :
    I.model.Holds s.claim ∧ I.model.Defines s.claim :=
  check_sound accepted I.model I.models typed facts

end Slotcert
