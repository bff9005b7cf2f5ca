import Slotcert.Alloy.Special
import Slotcert.Calculus.Sums
/-! Each operator gives an element of its type, and obeys the laws that its ports license. -/
namespace Slotcert.Alloy
open Lean Elab Command
attribute [local irreducible] Instance.op kindOf
variable {I : Instance} {W : World} {f : Op}

private theorem interprets {type} (e : f.type = type)
    {result : _ → Element I.world} (means : ∀ args, I.op f args = .one (result args))
    (kind : ∀ args, kindOf type = some (result args).kind) : I.model.Interprets f :=
  fun args _ => admits_one.2 ⟨_, means args, e ▸ kind args⟩

private theorem every_congr {tys p q} (h : ∀ xs, Typed W tys xs → (p xs ↔ q xs)) : Every W tys p ↔ Every W tys q :=
  forall_congr' fun xs => imp_congr_right (h xs)

private theorem every_at {tys g} {p : Arg W → Prop} :
    (Every W tys fun xs => p ((Value.lam tys g : Arg W).at xs)) ↔ Every W tys fun xs => p (g xs) :=
  every_congr fun _ t => by rw [at_lam_typed t]

private theorem every_pick {tys order} {g k : _ → Arg W} (perm : order.Perm (List.range tys.length))
    (e : ∀ xs, W.universe.Typed tys xs → k (pick order xs) = g xs) (p : Arg W → Prop) :
    (Every W tys fun xs => p ((Value.lam tys g).at xs)) ↔
      Every W (pick order tys) fun xs => p ((Value.lam (pick order tys) k).at xs) := by
  rw [every_at, every_at]
  refine ⟨fun h ys typed => ?_, fun h xs typed => ?_⟩
  · obtain ⟨xs, old, rfl⟩ := typed.unpick perm
    simpa only [e xs old] using h xs old
  · simpa only [e xs typed] using h _ (typed.pick order)

private theorem every_append {outer inner p} :
    Every W (outer ++ inner) p ↔ Every W outer fun xs => Every W inner fun ys => p (xs ++ ys) := by
  simp only [Every, paired_append]; grind

private theorem some_iff {tys p} : Some W tys p ↔ ¬ Every W tys (¬ p ·) := by simp [Some, Every]

private theorem obeys_forall : I.model.Obeys alloy.operator.forall := Model.obeys_block rfl
  (fun _ _ _ _ perm _ e => by evaluate; exact fun t => every_pick perm e (holds · t))
  (fun _ _ _ _ => by
    evaluate; intro t
    rw [every_at (p := (holds · t)), every_at (p := (holds · t)), every_append]
    exact every_congr fun _ _ => by evaluate; exact every_at (p := (holds · t)))

private theorem obeys_exists : I.model.Obeys alloy.operator.exists := Model.obeys_block rfl
  (fun _ _ _ _ perm _ e => by
    evaluate; simp only [some_iff]; exact fun t => not_congr (every_pick perm e (¬ holds · t)))
  (fun _ _ _ _ => by
    evaluate; simp only [some_iff]; refine fun t => not_congr ?_
    rw [every_at (p := (¬ holds · t)), every_at (p := (¬ holds · t)), every_append]
    exact every_congr fun _ _ => by
      evaluate; rw [Classical.not_not]; exact every_at (p := (¬ holds · t)))

private theorem wrap_add (a b c) : W.wrap (a + (W.wrap b + c)) = W.wrap (a + (b + c)) := by
  rw [Int.add_left_comm, Int.add_left_comm a]; exact Int.bmod_add_bmod

private theorem wrap_mul (a b c) : W.wrap (a * (W.wrap b * c)) = W.wrap (a * (b * c)) := by
  rw [Int.mul_left_comm, Int.mul_left_comm a]; exact Int.bmod_mul_bmod

/-- The proof of an operator's licences, by the form of its ports. -/
private def licences (f : Op) : CommandElabM Lean.Term := do
  if f.ports.all Port.lawless then return ← `(Model.obeys_lawless rfl)
  match f.ports with
  | [.flexible ..] => if f.name == "forall" then `(obeys_forall) else `(obeys_exists)
  | [.list _ _ (some 2) _ _] => `(Model.obeys_pair rfl rfl fun _ _ => by evaluate; grind)
  | [.list _ _ _ _ unit] =>
    let U ← if let some name := unit then
        `(by rintro _ ⟨⟩; show _ = Instance.op _ $(mkIdent (operatorConstant ``alloy name)) []; evaluate)
      else `(nofun)
    `(Model.obeys_list rfl rfl
      (fun _ a b p _ => by
        evaluate; intros
        first
          | simp only [p.mem_iff, implies_true]; done
          | rw [sum_perm (p.map _)] | rw [prod_perm (p.map _)]
          | exact p.pairwise_iff (by grind))
      (by first | exact fun law => absurd law (by decide) | intro _ a b same; evaluate; simp only [same, implies_true])
      (by first
        | exact fun law => absurd law (by decide)
        | intros; evaluate; done
        | intros; evaluate; simp [evaluation, wrap_add, wrap_mul])
      $U)
  | _ => throwError "no proof is known for the ports of {f.name}"

run_cmd for f in alloy.operators do
  let name := operatorConstant ``alloy f.name
  let I := mkIdent `I
  labelled f.name <| ← `(theorem $(mkIdent (`_root_ ++ name ++ `holds)) ($I : Instance) :
      ($I).model.Interprets $(mkIdent name) ∧ ($I).model.Obeys $(mkIdent name) :=
    ⟨interprets (type := $(quote f.type)) rfl ($(mkIdent (name ++ `means)) $I) (by intro; evaluate), $(← licences f)⟩)

end Slotcert.Alloy
