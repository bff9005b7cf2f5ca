import Slotcert.Calculus.Axioms
/-! Shorter ways to show that a model satisfies an axiom, or obeys an operator's licences. -/
namespace Slotcert
variable {M : Model} {f : Op}

/-- Where a pattern is defined, no check of a port has failed, so the checks can be left out. -/
theorem Pattern.eval_unchecked {p : Pattern} {values bound} (d : (p.eval M.apply values bound).Defined) :
    p.eval M.apply values bound = p.eval M.op values bound := by
  induction p using Pattern.induct generalizing bound with simp only [Pattern.eval] at d ⊢
  | app f ports ih =>
    have ⟨admits, e, _⟩ := defined_apply d
    rw [e, List.map_congr_left fun p m => ih p m (defined_of_admits admits _ (List.mem_map_of_mem m))]
  | call i args ih =>
    obtain ⟨xs, e⟩ := defined_call d
    rw [List.map_congr_left fun p m => ih p m ?_]
    obtain ⟨_, _, e⟩ := List.mem_map.1 (e ▸ List.mem_map_of_mem m)
    exact e ▸ defined_one
  | cons a b iha ihb | append a b iha ihb =>
    obtain ⟨x, y, ex, ey⟩ := defined_append d
    rw [ex, ey] at d
    rw [iha, ihb] <;> simp [Value.append] at d ex <;> grind [defined_list]
  | bind types body ih => exact lam_congr fun xs typed => ih (defined_lam.1 d xs typed)

def Fitting (U : Universe) (ports : List Port) (P : List (Value U) → Prop) : Prop :=
  ∀ values, Paired Port.Admits ports values → P values

theorem Fitting.nil {U P} (h : P []) : Fitting U [] P := by simpa [Fitting]

theorem Fitting.cons {U port ports P} (h : ∀ v, port.Admits v → Fitting U ports (P <| v :: ·)) :
    Fitting U (port :: ports) P := fun _ paired => by
  obtain ⟨v, vs, rfl, a, rest⟩ := paired_cons.1 paired
  exact h v a vs rest

theorem Model.satisfies {name variables premises left right digest}
    (h : Fitting M.toUniverse (variables.map (·.2)) fun values =>
      (∀ p ∈ premises, p.1.eval M.op values [] = p.2.eval M.op values []) →
        left.eval M.op values [] = right.eval M.op values []) :
    M.Satisfies ⟨name, variables, premises, left, right, digest⟩ := fun values fit proved l r => by
  rw [Pattern.eval_unchecked l, Pattern.eval_unchecked r]
  refine h values fit fun p m => ?_
  have ⟨d, e⟩ := proved p m
  rw [← Pattern.eval_unchecked d, ← Pattern.eval_unchecked (e ▸ d), e]

def Port.lawless : Port → Bool
  | .one _ => true
  | .list of _ _ laws _ | .flexible _ of laws => laws.isEmpty && of.lawless
  | .fixed _ of _ orders => orders.isEmpty && of.lawless

theorem Rearranged.eq {port} {v w : M.Value} (h : Rearranged port v w) (lawless : port.lawless) : v = w := by
  induction h with
  | same => rfl
  | commute | reuse | item => simp_all [Port.lawless]
  | @«variables» port => cases port <;> simp_all [Port.lawless, Port.permits]
  | @body port _ _ _ _ e _ ih =>
    exact lam_congr fun xs t => ih xs t (by cases port <;> simp_all [Port.lawless, Port.body?])

theorem Model.obeys_lawless (lawless : f.ports.all Port.lawless) : M.Obeys f where
  changes a b licensed _ _ := by
    cases licensed with
    | rearrange e r => rw [r.eq (List.all_eq_true.1 lawless _ (List.mem_of_getElem? e))]
    | flatten | merge => simp_all [Port.lawless]
  unit := by intros; simp_all [Port.lawless]

theorem Model.Licensed.sole {port a b} (ports : f.ports = [port]) (h : M.Licensed f a b)
    (fit : Paired Port.Admits f.ports a) {P : Prop}
    (rearranged : ∀ v w, a = [v] → b = [w] → Rearranged port v w → P)
    (flattened : ∀ of min max laws unit x y, port = .list of min max laws unit → .A ∈ laws →
      a = [.list x] → b = [.list y] → M.Flattened f x y → P)
    (merged : ∀ types of laws outer inner g, port = .flexible types of laws → b = [.lam (outer ++ inner) g] →
      a = [.lam outer fun xs => M.op f [.lam inner fun ys => g (xs ++ ys)]] → P) : P := by
  cases h with
  | @rearrange _ before after v w e r =>
    have := fit.length
    obtain ⟨rfl, rfl⟩ : before = [] ∧ after = [] := by
      simp only [← List.length_eq_zero_iff]; simp [ports] at this; omega
    exact rearranged v w rfl rfl (by simp_all)
  | flatten e law flat => exact flattened _ _ _ _ _ _ _ (by simpa [ports] using e) law rfl rfl flat
  | merge e => exact merged _ _ _ _ _ _ (by simpa [ports] using e) rfl rfl

theorem Model.obeys_list {of min max laws unit} (ports : f.ports = [.list of min max laws unit]) (lawless : of.lawless)
    (C : .C ∈ laws → ∀ a b, a.Perm b → (∀ n ∈ max, a.length ≤ n) → M.op f [.list a] = M.op f [.list b])
    (I : .I ∈ laws → ∀ a b, (∀ v, v ∈ a ↔ v ∈ b) → M.op f [.list a] = M.op f [.list b])
    (A : .A ∈ laws → ∀ a b c, M.op f [.list (a ++ M.op f [.list b] :: c)] = M.op f [.list (a ++ (b ++ c))])
    (U : ∀ name ∈ unit, M.op f [.list []] = M.op { name, ports := [], type := f.type } []) : M.Obeys f where
  unit _ _ _ _ name e _ := U name (by cases ports.symm.trans e; rfl)
  changes a b licensed fit fit' := by
    refine licensed.sole ports fit ?_ ?_ nofun
    · rintro v w rfl rfl r
      cases r with
      | same => rfl
      | commute law p => exact C law _ _ p (by simp_all [Port.Admits])
      | reuse law h => exact I law _ _ h
      | item r => rw [r.eq lawless]
      | «variables» h | body h => cases h
    · rintro _ _ _ _ _ x y ⟨⟩ law rfl rfl flat
      suffices ∀ done, M.op f [.list (done ++ x)] = M.op f [.list (done ++ y)] from this []
      replace A := A law
      clear fit fit' licensed
      induction flat with intro done
      | nil => rfl
      | @keep v _ _ _ ih => simpa using ih (done ++ [v])
      | @splice items _ _ _ _ ih => simpa [A] using ih (done ++ items)

theorem Model.obeys_pair {of min} (ports : f.ports = [.list of min (some 2) [.C] none]) (lawless : of.lawless)
    (swap : ∀ v w, M.op f [.list [v, w]] = M.op f [.list [w, v]]) : M.Obeys f := by
  refine obeys_list ports lawless (fun _ a b p short => ?_) (by simp) (by simp) (by simp)
  replace short := short 2 rfl
  induction p with
  | nil => rfl
  | @cons v a b p => rcases a with _ | ⟨w, _ | _⟩ <;> simp_all
  | swap v w rest => cases rest; exact swap ..; simp at short
  | trans p _ first second => rw [first short, second (p.length_eq ▸ short)]

theorem Model.obeys_block {allowed type laws} (ports : f.ports = [.flexible allowed (.one type) laws])
    (C : ∀ types order (g k : _ → M.Value), order.Perm (List.range types.length) → types ⊆ allowed →
      (∀ xs, M.Typed types xs → k (pick order xs) = g xs) → M.op f [.lam types g] = M.op f [.lam (pick order types) k])
    (A : ∀ outer inner (g : _ → M.Value), outer ++ inner ⊆ allowed →
      M.op f [.lam outer fun xs => M.op f [.lam inner fun ys => g (xs ++ ys)]] = M.op f [.lam (outer ++ inner) g]) :
    M.Obeys f where
  unit := by simp [ports]
  changes a b licensed fit fit' := by
    refine licensed.sole ports fit ?_ nofun ?_
    · rintro v w rfl rfl r
      rw [ports] at fit
      cases r with
      | same => rfl
      | «variables» _ p e => exact C _ _ _ _ p fit.1.2.1 e
      | body e r => cases e; rw [lam_congr fun xs t => (r xs t).eq rfl]
    · rintro _ _ _ outer inner g _ rfl rfl
      rw [ports] at fit'
      exact A _ _ _ fit'.1.2.1

end Slotcert
