import Minseq.Lemmas.Basic
import Minseq.Spec.Lattice

/-! The order of the lattice is the inclusion of the sets Γ.

An edge takes one pair out of Γ. Conversely, if Γ(t) lies within Γ(s), then the first job of `t`
follows only lower jobs in `s`, so edges can bring it to the front; the rest is induction. -/

namespace Minseq
open List
variable {n k i j : Nat} {s t u a b : List Nat}

namespace Lattice

theorem mem_children :
    t ∈ children s ↔ ∃ a i j b, i < j ∧ s = a ++ i :: j :: b ∧ t = a ++ j :: i :: b := by
  constructor
  · fun_induction children s generalizing t with
    | case1 i j rest ih =>
      simp only [mem_append, mem_ite_nil_right, mem_singleton, mem_map]
      rintro (⟨lt, rfl⟩ | ⟨_, deeper, rfl⟩)
      · exact ⟨[], i, j, rest, lt, rfl, rfl⟩
      · obtain ⟨a, x, y, b, lt, e, rfl⟩ := ih deeper
        exact ⟨i :: a, x, y, b, lt, by rw [e]; rfl, rfl⟩
    | case2 => simp
  · rintro ⟨a, i, j, b, lt, rfl, rfl⟩
    induction a with
    | nil => simp [children, lt]
    | cons x a ih => cases a <;> exact mem_append_right _ (mem_map_of_mem ih)

theorem swap_perm {α : Type} (a b : List α) (i j : α) : a ++ i :: j :: b ~ a ++ j :: i :: b :=
  (Perm.swap ..).append_left a

theorem pair_sublist_cons {x : Nat} : [i, j] <+ x :: s ↔ [i, j] <+ s ∨ i = x ∧ [j] <+ s := by
  rw [sublist_cons_iff]
  exact or_congr_right ⟨fun ⟨_, e, h⟩ => by cases e; exact ⟨rfl, h⟩, fun ⟨e, h⟩ => ⟨_, e ▸ rfl, h⟩⟩

/-- Two jobs come in one order or the other. -/
theorem one_order (hi : i ∈ s) (hj : j ∈ s) (ne : i ≠ j) : [i, j] <+ s ∨ [j, i] <+ s := by
  obtain ⟨a, b, rfl⟩ := append_of_mem hi
  rcases mem_append.1 hj with m | m
  · exact .inr ((singleton_sublist.2 m).append (by simp : [i] <+ i :: b))
  · exact .inl (sublist_append_of_sublist_right (by simpa [ne.symm] using m))

theorem not_both (nodup : s.Nodup) (h : [i, j] <+ s) (h' : [j, i] <+ s) : False := by
  induction s with
  | nil => simp at h
  | cons x s ih =>
    have ⟨fresh, rest⟩ := nodup_cons.1 nodup
    have second {i j} (h : [i, j] <+ x :: s) : j ∈ s := singleton_sublist.1 h.tail
    have skip {i j} (h : [i, j] <+ x :: s) (m : i ∈ s) : [i, j] <+ s :=
      (pair_sublist_cons.1 h).resolve_right fun e => fresh (e.1 ▸ m)
    exact ih rest (skip h (second h')) (skip h' (second h))

theorem mem_gamma : (i, j) ∈ gamma s ↔ i < j ∧ [i, j] <+ s := by
  induction s with
  | nil => simp [gamma]
  | cons x s ih => simp [gamma, ih, pair_sublist_cons]; grind

theorem nodup_gamma (h : s.Nodup) : (gamma s).Nodup := by
  induction s with
  | nil => exact .nil
  | cons x s ih =>
    have ⟨fresh, rest⟩ := nodup_cons.1 h
    refine nodup_append.2 ⟨pairwise_map.2 ((rest.filter _).imp (by simp)), ih rest, ?_⟩
    rintro _ first _ later rfl
    obtain ⟨y, -, rfl⟩ := mem_map.1 first
    exact fresh ((mem_gamma.1 later).2.subset mem_cons_self)

/-- An edge takes exactly one pair out of Γ. -/
theorem gamma_swap (lt : i < j) :
    gamma (a ++ i :: j :: b) ~ (i, j) :: gamma (a ++ j :: i :: b) := by
  induction a with
  | nil => simpa [gamma, lt, Nat.lt_asymm lt] using perm_append_comm_assoc ..
  | cons x a ih => exact ((((swap_perm a b i j).filter _).map _).append ih).trans perm_middle

theorem gamma_eq_nil (h : s.Pairwise (· > ·)) : gamma s = [] :=
  eq_nil_iff_forall_not_mem.2 fun (_, _) m =>
    Nat.lt_asymm (mem_gamma.1 m).1 (h.forall_sublist (mem_gamma.1 m).2)

theorem gamma_bottom (n : Nat) : gamma (jobs n).reverse = [] :=
  gamma_eq_nil (pairwise_reverse.2 (jobs_sorted n))

theorem isSequence_bottom (n : Nat) : IsSequence n (jobs n).reverse := reverse_perm _

theorem length_gamma_of_steps (h : Steps k s t) : (gamma s).length = (gamma t).length + k := by
  induction k generalizing s with
  | zero => exact h ▸ rfl
  | succ k ih =>
    obtain ⟨_, edge, rest⟩ := h
    obtain ⟨a, i, j, b, lt, rfl, rfl⟩ := mem_children.1 edge
    rw [(gamma_swap lt).length_eq, length_cons, ih rest]; rfl

end Lattice
open Lattice

namespace Above

theorem refl (s : List Nat) : Above s s := ⟨0, rfl⟩

theorem of_child (edge : t ∈ children s) (h : Above t u) : Above s u :=
  h.elim fun k rest => ⟨k + 1, t, edge, rest⟩

theorem step (lt : i < j) : Above (a ++ i :: j :: b) (a ++ j :: i :: b) :=
  of_child (mem_children.2 ⟨a, i, j, b, lt, rfl, rfl⟩) (refl _)

/-- What passes from each child to its parent holds of every predecessor. -/
theorem climb {P : List Nat → Prop} (h : Above s t) (low : P t)
    (up : ∀ a i j b, i < j → P (a ++ j :: i :: b) → P (a ++ i :: j :: b)) : P s := by
  obtain ⟨k, path⟩ := h
  induction k generalizing s with
  | zero => exact path ▸ low
  | succ k ih =>
    obtain ⟨_, edge, rest⟩ := path
    obtain ⟨a, i, j, b, lt, rfl, rfl⟩ := mem_children.1 edge
    exact up a i j b lt (ih rest)

theorem trans (first : Above s t) (second : Above t u) : Above s u :=
  first.climb (P := (Above · u)) second fun a i j b lt =>
    of_child (mem_children.2 ⟨a, i, j, b, lt, rfl, rfl⟩)

theorem perm (h : Above s t) : s ~ t :=
  h.climb (P := (· ~ t)) .rfl fun a i j b _ => (swap_perm a b i j).trans

theorem cons (x : Nat) (h : Above s t) : Above (x :: s) (x :: t) :=
  h.climb (P := fun s => Above (x :: s) (x :: t)) (refl _) fun a _ _ _ lt =>
    (step (a := x :: a) lt).trans

theorem gamma_subset (h : Above s t) : gamma t ⊆ gamma s :=
  h.climb (P := (gamma t ⊆ gamma ·)) (Subset.refl _) fun _ _ _ _ lt ih _ m =>
    (gamma_swap lt).mem_iff.2 (.tail _ (ih m))

/-- Edges bring a job in front of lower ones. -/
theorem to_front (lower : ∀ i ∈ a, i < j) : Above (a ++ j :: b) (j :: (a ++ b)) := by
  induction a with
  | nil => exact refl _
  | cons i a ih =>
    have ⟨lt, rest⟩ := forall_mem_cons.1 lower
    exact ((ih rest).cons i).trans (step (a := []) lt)

theorem of_gamma (nodup : s.Nodup) (perm : s ~ t) (h : gamma t ⊆ gamma s) : Above s t := by
  induction t generalizing s with
  | nil => exact perm.eq_nil ▸ refl _
  | cons x t ih =>
    obtain ⟨a, b, rfl⟩ := append_of_mem (perm.mem_iff.2 mem_cons_self)
    have rest : a ++ b ~ t := (perm_middle.symm.trans perm).cons_inv
    have ⟨fresh, nodup'⟩ := nodup_cons.1 (perm_middle.nodup nodup)
    have lower (y) (m : y ∈ a) : y < x := by
      have ne : y ≠ x := fun e => fresh (mem_append_left _ (e ▸ m))
      refine Nat.lt_of_le_of_ne (Nat.le_of_not_lt fun lt => ?_) ne
      have inT : [x, y] <+ x :: t := by simpa using rest.mem_iff.1 (mem_append_left _ m)
      have inS := (mem_gamma.1 (h (mem_gamma.2 ⟨lt, inT⟩))).2
      exact not_both nodup inS ((singleton_sublist.2 m).append (by simp : [x] <+ x :: b))
    refine (to_front lower).trans ((ih nodup' rest fun (i, j) m => ?_).cons x)
    have ⟨lt, inT⟩ := mem_gamma.1 m
    have inS := (mem_gamma.1 (h (mem_gamma.2 ⟨lt, inT.cons x⟩))).2.erase x
    rw [erase_of_not_mem fun m => fresh (rest.mem_iff.2 (inT.subset m)),
      erase_append_right _ fun m => fresh (mem_append_left _ m), erase_cons_head] at inS
    exact mem_gamma.2 ⟨lt, inS⟩

theorem eq_of_length (h : Above s t) (le : (gamma s).length ≤ (gamma t).length) : s = t := by
  obtain ⟨_ | k, path⟩ := h
  · exact path
  · have := length_gamma_of_steps path; omega

/-- With the jobs in EDD order, predecessors inherit feasibility. -/
theorem feasible {I : Instance} (h : Above s t) (valid : I.Valid) (ok : I.Feasible t) :
    I.Feasible s := by
  refine h.climb ok fun a i j b lt ok => ?_
  have due := valid.d_le (i := i) (j := j) (ok.1.mem.1 (by simp)).1 (by omega)
    (ok.1.mem.1 (by simp)).2
  refine I.feasible_iff.2 ⟨ok.1.of_perm (swap_perm ..), ?_⟩
  have := ok.onTime
  simp only [Instance.onTime_append, Instance.onTime_cons] at this ⊢
  exact ⟨this.1, by omega, by omega, this.2.2.2.earlier (by omega)⟩

end Above

namespace Lattice

theorem above_iff (hs : IsSequence n s) (ht : IsSequence n t) : Above s t ↔ gamma t ⊆ gamma s :=
  ⟨Above.gamma_subset, Above.of_gamma hs.nodup (hs.perm ht)⟩

theorem above_bottom (h : IsSequence n s) : Above s (jobs n).reverse :=
  (above_iff h (isSequence_bottom n)).2 (by simp [gamma_bottom])

theorem top_above (h : IsSequence n s) : Above (jobs n) s := by
  refine (above_iff (isSequence_jobs n) h).2 fun (i, j) m => ?_
  have ⟨lt, sub⟩ := mem_gamma.1 m
  have inTop {x} (m : x ∈ [i, j]) : x ∈ jobs n := Perm.subset h (sub.subset m)
  refine mem_gamma.2 ⟨lt, ?_⟩
  exact (one_order (inTop (by simp)) (inTop (by simp)) (Nat.ne_of_lt lt)).resolve_right
    fun back => Nat.lt_asymm lt ((jobs_sorted n).forall_sublist back)

theorem steps_bottom (h : IsSequence n s) : Steps k s (jobs n).reverse ↔ k = (gamma s).length := by
  have count {k} (path : Steps k s (jobs n).reverse) : k = (gamma s).length := by
    simp [length_gamma_of_steps path, gamma_bottom]
  have ⟨_, path⟩ := above_bottom h
  exact ⟨count, fun e => e ▸ count path ▸ path⟩

theorem gamma_proper (h : IsSequence n t) (above : Above s t) (ne : s ≠ t) : ¬ gamma s ⊆ gamma t :=
  fun sub => ne <| above.eq_of_length <|
    (nodup_gamma (h.of_perm above.perm).nodup).length_le_of_subset sub

theorem exists_minimal {I : Instance} (ok : I.Feasible s) : ∃ t, I.Minimal t ∧ Above s t := by
  induction size : (gamma s).length using Nat.strongRecOn generalizing s with | _ _ ih
  by_cases lower : ∃ child ∈ children s, I.Feasible child
  · obtain ⟨child, edge, ok⟩ := lower
    have := length_gamma_of_steps (k := 1) ⟨child, edge, rfl⟩
    have ⟨t, minimal, above⟩ := ih _ (by omega) ok rfl
    exact ⟨t, minimal, .of_child edge above⟩
  · exact ⟨s, ⟨ok, fun child edge ok => lower ⟨child, edge, ok⟩⟩, .refl s⟩

instance decidableSteps : ∀ k s t, Decidable (Steps k s t)
  | 0, s, t => inferInstanceAs (Decidable (s = t))
  | k + 1, s, t =>
    have := fun child => decidableSteps k child t
    inferInstanceAs (Decidable (∃ child ∈ children s, Steps k child t))

instance (s t : List Nat) : Decidable (Above s t) :=
  decidable_of_iff (Steps ((gamma s).length - (gamma t).length) s t)
    ⟨fun path => ⟨_, path⟩, fun ⟨k, path⟩ => by simpa [length_gamma_of_steps path] using path⟩

instance (I : Instance) (s : List Nat) : Decidable (I.Minimal s) :=
  inferInstanceAs (Decidable (_ ∧ _))

end Lattice
end Minseq
