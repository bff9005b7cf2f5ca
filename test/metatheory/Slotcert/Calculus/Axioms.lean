import Slotcert.Calculus.Rules
/-! The instance of a pattern has the pattern's value, so the rule `axiom` is sound. -/
namespace Slotcert
open Model Term

/-- The instance, if it is well typed and has only `known` operators. `scope` has the types of the bound variables. -/
def Pattern.instance (known : Op → Bool) (values : List Term) (scope : List Ty) : Pattern → Option Term
  | .metavariable i => values[i]?
  | .bound i type => if scope[i]? = some type then some (.bound i type) else none
  | .app f ports => do
    let ts ← ports.mapM (Pattern.instance known values scope)
    if known f ∧ pairedBy Port.fits f.ports ts then some (.app f ts) else none
  | .call i args => do
    let ts ← args.mapM (Pattern.instance known values scope)
    let some (.bind types body) := values[i]? | none
    if pairedBy Port.fits (types.map .one) ts then some (body.instantiate ts) else none
  | .nil => some (.list [])
  | .cons item others => do
    let t ← item.instance known values scope
    let .list ts ← others.instance known values scope | none
    some (.list (t :: ts))
  | .append items others => do
    let .list ss ← items.instance known values scope | none
    let .list ts ← others.instance known values scope | none
    some (.list (ss ++ ts))
  | .bind types body => (body.instance known values (types ++ scope)).map (.bind types)

@[elab_as_elim] theorem Pattern.induct {P : Pattern → Prop} (metavariable : ∀ i, P (metavariable i))
    (bound : ∀ i type, P (bound i type)) (app : ∀ f ports, (∀ p ∈ ports, P p) → P (app f ports))
    (call : ∀ i args, (∀ p ∈ args, P p) → P (call i args)) (nil : P nil)
    (cons : ∀ a b, P a → P b → P (cons a b)) (append : ∀ a b, P a → P b → P (append a b))
    (bind : ∀ types body, P body → P (bind types body)) (p) : P p :=
  Pattern.rec (motive_2 := fun ps => ∀ p ∈ ps, P p) metavariable bound app call nil cons append bind
    (by simp) (by simp +contextual) p

private theorem of_mapM {α β γ : Type} {f : α → Option β} {g : β → γ} {k : α → γ} {P : β → Prop} {as bs}
    (e : List.mapM f as = some bs) (h : ∀ a ∈ as, ∀ b, f a = some b → P b ∧ g b = k a) :
    (∀ b ∈ bs, P b) ∧ bs.map g = as.map k := by
  induction as generalizing bs with
  | nil => simp_all
  | cons a as ih =>
    simp [Option.bind_eq_some_iff] at e
    obtain ⟨b, hb, bs, hbs, rfl⟩ := e
    have := ih hbs (by grind)
    grind

variable {M : Model} {known : Op → Bool} {values : List Term} {Γ : List Slot}

theorem Pattern.eval_instance {ρ vs scope t} {p : Pattern} {xs : List M.Element} {β}
    (ops : ∀ f, known f → M.Interprets f) (defined : ∀ v ∈ vs, v.Defined)
    (closed : ∀ β, values.map (M.eval ρ β) = vs) (typed : M.Typed scope xs)
    (h : p.instance known values scope = some t) :
    (M.eval ρ (xs.map .one ++ β) t).Defined ∧
      M.eval ρ (xs.map .one ++ β) t = p.eval M.apply vs (xs.map .one) := by
  have value {i : Nat} {t} β (e : values[i]? = some t) :
      (M.eval ρ β t).Defined ∧ M.eval ρ β t = vs.getD i .error :=
    ⟨defined _ (closed β ▸ List.mem_map_of_mem (List.mem_of_getElem? e)), by simp [← closed β, e]⟩
  induction p using Pattern.induct generalizing scope xs t with
    (simp only [Pattern.instance, Option.bind_eq_bind, Option.bind_eq_some_iff] at h; rw [Pattern.eval])
  | metavariable i => exact value _ h
  | bound i type =>
    simp at h; obtain ⟨h, rfl⟩ := h
    have ⟨l, r⟩ := paired_iff.1 typed
    have lt : i < xs.length := l ▸ (List.getElem?_eq_some_iff.1 h).1
    simpa [Model.eval, List.getElem?_append_left, lt, defined_only, Port.Admits] using r i _ xs[i] h (by simp)
  | app f ports ih =>
    simp at h; obtain ⟨ts, e, ⟨k, fit⟩, rfl⟩ := h
    have ⟨d, e⟩ := of_mapM e fun p m t => ih p m typed
    rw [Model.eval, ← e]
    exact ⟨(ops f k).defined (admits_of_fit fit d), rfl⟩
  | call i args ih =>
    obtain ⟨ts, e, h⟩ := h
    have ⟨d, e⟩ := of_mapM e fun p m t => ih p m typed
    split at h <;> simp at h
    obtain ⟨fit, rfl⟩ := h
    rename_i binder
    have ⟨dv, ev⟩ := value (xs.map Value.one ++ β) binder
    have ⟨d, c⟩ := eval_call dv fit d
    exact ⟨d, by rw [← c, ev, e]⟩
  | nil => cases h; simp [Model.eval]
  | cons a b iha ihb =>
    obtain ⟨s, hs, t, ht, h⟩ := h
    split at h <;> cases h
    have ⟨da, ea⟩ := iha typed hs; have ⟨db, eb⟩ := ihb typed ht
    rw [← ea, ← eb]
    simp [Model.eval, Value.append] at db ⊢
    exact ⟨da, db⟩
  | append a b iha ihb =>
    obtain ⟨s, hs, h⟩ := h
    split at h <;> simp only [Option.bind_eq_some_iff, reduceCtorEq] at h
    obtain ⟨t, ht, h⟩ := h
    split at h <;> cases h
    have ⟨da, ea⟩ := iha typed hs; have ⟨db, eb⟩ := ihb typed ht
    rw [← ea, ← eb]
    simp [Model.eval, Value.append] at da db ⊢
    grind
  | bind types body ih =>
    simp at h; obtain ⟨t, h, rfl⟩ := h
    have inner ys (t : M.Typed types ys) := ih (paired_append.2 ⟨ys, xs, rfl, t, typed⟩) h
    simp only [List.map_append, List.append_assoc] at inner
    simp only [Model.eval, defined_lam]
    exact ⟨fun ys t => (inner ys t).1, lam_congr fun ys t => (inner ys t).2⟩

theorem Valid.axiom {a : Axiom} {s t} (holds : M.Satisfies a) (ops : ∀ f, known f → M.Interprets f)
    (valid : Valid M Γ (.list values) (.list values)) (fit : pairedBy Port.fits (a.variables.map (·.2)) values)
    (premises : ∀ p ∈ a.premises, ∃ s t, p.1.instance known values [] = some s ∧
      p.2.instance known values [] = some t ∧ Valid M Γ s t)
    (left : a.left.instance known values [] = some s) (right : a.right.instance known values [] = some t) :
    Valid M Γ s t := fun ρ assigns => by
  have ⟨d, e⟩ := valid ρ assigns
  simp only [Model.eval, Value.list.injEq, defined_list] at d e
  have value {p : Pattern} {t} (h : p.instance known values [] = some t) β :=
    Pattern.eval_instance (xs := []) (β := β) ops d (fun β => (e β).1) (by simp) h
  simp only [List.map_nil, List.nil_append] at value
  have equal := holds _ (admits_of_fit fit (List.forall_mem_map.1 d))
    (fun p m => by
      obtain ⟨s, t, l, r, v⟩ := premises p m
      rw [← (value l []).2, ← (value r []).2]
      exact ⟨(v ρ assigns).1, ((v ρ assigns).2 []).2.symm⟩)
    ((value left []).2 ▸ (value left []).1) ((value right []).2 ▸ (value right []).1)
  exact ⟨(value left []).1, fun β => by simp [(value left _).2, (value right _).2, equal]⟩

end Slotcert
