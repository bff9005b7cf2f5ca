import Slotcert.Calculus.Rules
/-! What each port law does to a term, and that it keeps the term's value. -/
namespace Slotcert
open Model Term

def Term.reorder (order : List Nat) (types : List Ty) (body : Term) : Term :=
  .bind (pick order types) (body.rename fun i => if i < types.length then order.idxOf i else i)

/-- The laws that act anywhere in a port. `Aut` is one permutation, or the demand for a block and no change. -/
inductive Change
  | C (indices : List Nat) | I (indices : List Nat) | Aut (position : Option Nat)

def Change.here : Change → Port → Term → Option Term
  | .C order, .list _ _ _ laws _, .list items =>
    if .C ∈ laws ∧ order.Perm (List.range items.length) then some (.list (pick order items)) else none
  | .I positions, .list _ _ _ laws _, .list items =>
    let kept := pick positions items
    if .I ∈ laws ∧ kept.length = positions.length ∧ ∀ t ∈ items, t ∈ kept then some (.list kept) else none
  | .C order, .flexible _ _ laws, .bind types body =>
    if .C ∈ laws ∧ order.Perm (List.range types.length) then some (reorder order types body) else none
  | .Aut (some i), .fixed _ _ _ orders, .bind types body =>
    orders[i]?.bind fun order =>
      if order.Perm (List.range types.length) then some (reorder order types body) else none
  | .Aut none, .fixed _ _ true _, t | .Aut none, .flexible .., t => some t
  | _, _, _ => none

def Change.along (change : Change) (port : Port) : List Nat → Term → Option Term
  | [], t => change.here port t
  | i :: path, .list items =>
    match port, items[i]? with
    | .list of .., some item => (change.along of path item).map fun t => .list (items.set i t)
    | _, _ => none
  | 0 :: path, .bind types body => port.body?.bind fun of => (change.along of path body).map (.bind types)
  | _, _ => none

def Change.ports (change : Change) (f : Op) (ports : List Term) : List Nat → Option (List Term)
  | i :: path => do some (ports.set i (← change.along (← f.ports[i]?) path (← ports[i]?)))
  | [] => none

/-- Splices in the items at these positions, counting from `i`. -/
def flatten (f : Op) (positions : List Nat) (i : Nat) : List Term → Option (List Term)
  | [] => some []
  | t :: ts => (flatten f positions (i + 1) ts).bind fun rest =>
    if i ∈ positions then
      match t with
      | .app g [.list items] => if g = f then some (items ++ rest) else none
      | _ => none
    else some (t :: rest)

def associate (f : Op) (positions : List Nat) (ports : List Term) : Option (List Term) :=
  match f.ports, ports with
  | [.list _ _ _ laws _], [.list items] =>
    if .A ∈ laws ∧ ∀ i ∈ positions, i < items.length then (flatten f positions 0 items).map ([.list ·]) else none
  | [.flexible _ _ laws], [.bind outer (.app g [.bind inner body])] =>
    if .A ∈ laws ∧ g = f ∧ positions = [] then
      some [.bind (outer ++ inner) <| body.rename fun i =>
        if i < inner.length then i + outer.length else if i < inner.length + outer.length then i - inner.length else i]
    else none
  | _, _ => none

variable {M : Model} {ρ : Slot → M.Value} {β : List M.Value} {f : Op}

theorem Rearranged.defined {port} {v w : M.Value} (h : Rearranged port v w) (d : v.Defined) : w.Defined := by
  induction h with
  | same => exact d
  | commute _ p => simpa [p.mem_iff] using d
  | reuse _ h => simpa [h] using d
  | item _ ih => simp at d ⊢; grind
  | «variables» _ p e =>
    rw [defined_lam] at d ⊢
    intro ys typed
    obtain ⟨xs, old, rfl⟩ := typed.unpick p
    exact e xs old ▸ d xs old
  | body _ _ ih => simp at d ⊢; grind

theorem rearranged_reorder {port : Port} {order types body} (permits : port.permits order)
    (p : order.Perm (List.range types.length)) :
    Rearranged port (M.eval ρ β (.bind types body)) (M.eval ρ β (reorder order types body)) := by
  simp only [reorder, eval]
  refine .variables permits p fun xs typed => eval_rename fun i => ?_
  rw [← pick_map, typed.length]
  replace p : order.Perm (List.range (xs.map Value.one).length) := by simpa [typed.length] using p
  have length := (pick_perm p).length_eq
  split
  · have lt : i < (xs.map (Value.one (U := M.toUniverse))).length := by simpa
    have e := getElem?_pick_idxOf p lt
    rw [List.getElem?_append_left lt, List.getElem?_append_left, e]
    exact (List.getElem?_eq_some_iff.1 (e.trans (List.getElem?_eq_getElem lt))).1
  · rw [List.getElem?_append_right (by simp_all), List.getElem?_append_right (by simp_all), length]

theorem Change.here_rearranged {change : Change} {port t u} (h : change.here port t = some u) :
    Rearranged port (M.eval ρ β t) (M.eval ρ β u) := by
  unfold here at h
  split at h <;> simp only [Option.bind_eq_some_iff, Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  · obtain ⟨⟨law, p⟩, rfl⟩ := h
    simp only [eval]; exact .commute law ((pick_perm p).map _).symm
  · obtain ⟨⟨law, _, all⟩, rfl⟩ := h
    simp only [eval]; exact .reuse law (by simp only [List.mem_map]; grind [mem_pick])
  · obtain ⟨⟨law, p⟩, rfl⟩ := h
    exact rearranged_reorder (by simpa [Port.permits]) p
  · obtain ⟨order, e, p, rfl⟩ := h
    exact rearranged_reorder (by simpa [Port.permits] using List.mem_of_getElem? e) p
  all_goals exact h ▸ .same

private theorem split_at {α} {items : List α} {i : Nat} {v} (h : items[i]? = some v) :
    ∃ before after, items = before ++ v :: after ∧ before.length = i := by
  obtain ⟨lt, rfl⟩ := List.getElem?_eq_some_iff.1 h
  exact ⟨items.take i, items.drop (i + 1), by simp, by simp; omega⟩

theorem Change.along_rearranged {change : Change} {port path t u} (h : change.along port path t = some u) :
    Rearranged port (M.eval ρ β t) (M.eval ρ β u) := by
  fun_induction Change.along change port path t generalizing u β with
  | case1 => exact here_rearranged h
  | case2 _ _ _ _ _ _ _ _ _ e ih =>
    obtain ⟨w, inner, rfl⟩ := Option.map_eq_some_iff.1 h
    obtain ⟨before, after, rfl, rfl⟩ := split_at e
    simpa [eval] using Rearranged.item (ih inner)
  | case4 _ _ _ _ ih =>
    simp only [Option.bind_eq_some_iff, Option.map_eq_some_iff] at h
    obtain ⟨of, e, w, h, rfl⟩ := h
    simp only [eval]; exact .body e fun _ _ => ih _ h
  | case3 | case5 => cases h

/-- The step that all laws but U share. -/
theorem becomes_of_licensed {ss ts} (i : M.Interprets f) (obeys : M.Obeys f) (fit : pairedBy Port.fits f.ports ts)
    (h : ∀ ρ β, (∀ t ∈ ss, (M.eval ρ β t).Defined) →
      (∀ t ∈ ts, (M.eval ρ β t).Defined) ∧ M.Licensed f (ss.map (M.eval ρ β)) (ts.map (M.eval ρ β))) :
    Becomes M (.app f ss) (.app f ts) := fun ρ β d => by
  simp only [eval] at *
  have old := (defined_apply d).1
  have ⟨d, licensed⟩ := h ρ β (List.forall_mem_map.1 (defined_of_admits old))
  have new := admits_of_fit fit d
  rw [i.apply old, i.apply new, obeys.changes _ _ licensed old new]

theorem Change.sound {change : Change} {path ss ts} (i : M.Interprets f) (obeys : M.Obeys f)
    (h : change.ports f ss path = some ts) (fit : pairedBy Port.fits f.ports ts) :
    Becomes M (.app f ss) (.app f ts) := becomes_of_licensed i obeys fit fun ρ β d => by
  cases path <;> simp [ports, Option.bind_eq_some_iff] at h
  obtain ⟨port, hp, s, hs, t, h, rfl⟩ := h
  obtain ⟨before, after, rfl, rfl⟩ := split_at hs
  have r := along_rearranged (ρ := ρ) (β := β) h
  have := r.defined (d s (by simp))
  exact ⟨by simp at d ⊢; grind, by simpa using Licensed.rearrange (by simpa) r⟩

theorem flatten_flattened {positions i ss ts} (h : flatten f positions i ss = some ts)
    (d : ∀ t ∈ ss, (M.eval ρ β t).Defined) :
    (∀ t ∈ ts, (M.eval ρ β t).Defined) ∧ M.Flattened f (ss.map (M.eval ρ β)) (ts.map (M.eval ρ β)) := by
  induction ss generalizing i ts with
  | nil => cases h; exact ⟨d, .nil⟩
  | cons s ss ih =>
    obtain ⟨rest, e, h⟩ := Option.bind_eq_some_iff.1 h
    have ⟨d, ds⟩ := List.forall_mem_cons.1 d
    have ⟨dr, flat⟩ := ih e ds
    split at h
    · split at h <;> simp at h
      obtain ⟨rfl, rfl⟩ := h
      simp only [eval, List.map_cons, List.map_nil, List.map_append] at d ⊢
      have ⟨admits, e, _⟩ := defined_apply d
      have := defined_of_admits admits
      exact ⟨by simp at this; grind, e ▸ .splice admits flat⟩
    · cases h; exact ⟨by grind, .keep flat⟩

theorem associate_sound {positions ss ts} (i : M.Interprets f) (obeys : M.Obeys f)
    (h : associate f positions ss = some ts) (fit : pairedBy Port.fits f.ports ts) :
    Becomes M (.app f ss) (.app f ts) := becomes_of_licensed i obeys fit fun ρ β d => by
  unfold associate at h
  split at h <;> simp only [Option.map_eq_some_iff, Option.ite_none_right_eq_some, Option.some.injEq, reduceCtorEq] at h
  · obtain ⟨⟨law, _⟩, items, h, rfl⟩ := h
    have ⟨d, flat⟩ := flatten_flattened (ρ := ρ) (β := β) h (by simpa [eval] using d)
    exact ⟨by simpa [eval], by simpa [eval] using Licensed.flatten ‹_› law flat⟩
  · rename_i outer _ inner body ports
    obtain ⟨⟨law, rfl, _⟩, rfl⟩ := h
    generalize e : body.rename _ = moved
    have same xs ys (tx : M.Typed outer xs) (ty : M.Typed inner ys) :
        M.eval ρ ((xs ++ ys).map .one ++ β) moved = M.eval ρ (ys.map .one ++ (xs.map .one ++ β)) body := by
      subst e
      refine eval_rename fun i => ?_
      rw [tx.length, ty.length]
      simp only [List.map_append, List.getElem?_append, List.length_append, List.length_map]
      grind
    simp only [List.forall_mem_singleton, eval, defined_lam, List.map_cons, List.map_nil] at d ⊢
    constructor
    · intro zs typed
      obtain ⟨xs, ys, rfl, tx, ty⟩ := paired_append.1 typed
      have := defined_of_admits (defined_apply (d xs tx)).1
      simp only [List.forall_mem_singleton, defined_lam] at this
      exact same xs ys tx ty ▸ this ys ty
    · rw [lam_congr fun xs tx => (defined_apply (d xs tx)).2.1.trans <|
        congrArg (fun v => M.op _ [v]) (lam_congr fun ys ty => (same xs ys tx ty).symm)]
      exact .merge (g := fun zs => M.eval ρ (zs.map .one ++ β) moved) ports law

theorem unit_sound {of min max laws name} (obeys : M.Obeys f) (ports : f.ports = [.list of min max laws (some name)])
    (law : .U ∈ laws) : Becomes M (.app f [.list []]) (.app { name, ports := [], type := f.type } []) := fun ρ β d => by
  simp only [eval, List.map] at *
  have ⟨_, e, typed⟩ := defined_apply d
  rw [e, Model.apply, if_pos (by simp), ← obeys.unit _ _ _ _ _ ports law, only_eq typed]

end Slotcert
