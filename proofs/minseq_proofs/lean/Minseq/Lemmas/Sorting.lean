import Minseq.Lemmas.Lattice
import Minseq.Spec.Classical

/-! The argument by exchange of neighbours.

If putting two neighbours in the order of a rule never costs more, then the rule is optimal, and
with the jobs numbered by the rule no predecessor costs more than its successor. -/

namespace Minseq.Sorting
open List
variable {n : Nat} {s t rule : List Nat} {le : Nat → Nat → Bool} {R : Nat → Nat → Prop}

theorem sortBy_perm (le : Nat → Nat → Bool) (s : List Nat) : sortBy le s ~ s := by
  induction s with
  | nil => exact .rfl
  | cons j s ih =>
    exact perm_middle.trans (((perm_append_comm.trans (filter_append_perm ..)).trans ih).cons j)

theorem sortBy_sorted (total : ∀ i j, le i j ∨ le j i) (trans : ∀ i j k, le i j → le j k → le i k)
    (s : List Nat) : (sortBy le s).Pairwise (le · ·) := by
  induction s with
  | nil => exact .nil
  | cons j s ih =>
    refine pairwise_append.2
      ⟨ih.filter _, .cons (fun _ m => (mem_filter.1 m).2) (ih.filter _), fun x hx y hy => ?_⟩
    have before : le x j := (total x j).resolve_right (by simpa using (mem_filter.1 hx).2)
    rcases mem_cons.1 hy with rfl | hy
    · exact before
    · exact trans x j y before (mem_filter.1 hy).2

theorem sortBy_congr {le' : Nat → Nat → Bool} (same : ∀ i j, le i j = le' i j) :
    sortBy le s = sortBy le' s := by
  rw [show le = le' from funext fun i => funext (same i)]

theorem byKey_sequence (n : Nat) (key : Nat → Int) : IsSequence n (byKey n key) := sortBy_perm ..

theorem byKey_sorted (n : Nat) (key : Nat → Int) : (byKey n key).Pairwise (key · ≤ key ·) :=
  (sortBy_sorted (by simp; omega) (by simp; omega) _).imp (by simp)

theorem rename_jobs (h : IsSequence n rule) : rename rule (jobs n) = rule :=
  ext_getElem (by simp [rename, h.length]) fun k _ lt => by simp [rename, jobs, lt]

theorem rename_sequence (h : IsSequence n rule) (hs : IsSequence n s) :
    IsSequence n (rename rule s) :=
  h.of_perm ((Perm.map _ hs).trans (.of_eq (rename_jobs h)))

variable {β : Type} [LE β] [Std.IsPreorder β] {cost : List Nat → β}

/-- Whenever `R i j`, neighbours cost no more with `i` first. -/
def Prefers (R : Nat → Nat → Prop) (cost : List Nat → β) : Prop :=
  ∀ a i j b, R i j → cost (a ++ i :: j :: b) ≤ cost (a ++ j :: i :: b)

theorem Prefers.to_front (h : Prefers R cost) {i : Nat} {b : List Nat} (first : ∀ j ∈ b, R i j)
    (a z : List Nat) : cost (a ++ i :: (b ++ z)) ≤ cost (a ++ (b ++ i :: z)) := by
  induction b generalizing a with
  | nil => exact Std.le_refl _
  | cons j b ih =>
    have ⟨here, rest⟩ := forall_mem_cons.1 first
    exact Std.le_trans (h a i j _ here) (by simpa using ih rest (a ++ [j]))

theorem Prefers.sorted_le (h : Prefers R cost) (sorted : rule.Pairwise R) (perm : s ~ rule)
    (a : List Nat) : cost (a ++ rule) ≤ cost (a ++ s) := by
  induction sorted generalizing s a with
  | nil => exact perm.eq_nil ▸ Std.le_refl _
  | @cons i rule first _ ih =>
    obtain ⟨b, z, rfl⟩ := append_of_mem (perm.mem_iff.2 mem_cons_self)
    have rest : b ++ z ~ rule := (perm_middle.symm.trans perm).cons_inv
    exact Std.le_trans (by simpa using ih rest (a ++ [i]))
      (h.to_front (fun j m => first j (rest.subset (mem_append_left _ m))) a z)

/-- In the sequence `rule`, any two jobs would be best as they are, were they neighbours. -/
structure Solves (n : Nat) (cost : List Nat → β) (rule : List Nat) : Prop where
  sequence : IsSequence n rule
  exchange : ∃ R, rule.Pairwise R ∧ Prefers R cost

theorem Solves.minimises (h : Solves n cost rule) : Minimises cost (IsSequence n) rule :=
  have ⟨_, sorted, prefers⟩ := h.exchange
  ⟨h.sequence, fun _ hs => prefers.sorted_le sorted (hs.perm h.sequence) []⟩

theorem Solves.above_le (h : Solves n cost rule) (ht : IsSequence n t) (above : Above s t) :
    cost (rename rule s) ≤ cost (rename rule t) := by
  have ⟨R, sorted, prefers⟩ := h.exchange
  refine (above.climb (P := fun s => IsSequence n s ∧ cost (rename rule s) ≤ cost (rename rule t))
    ⟨ht, Std.le_refl _⟩ fun a i j b lt ⟨hs, le⟩ =>
      ⟨hs.of_perm (Lattice.swap_perm ..), Std.le_trans ?_ le⟩).2
  have := (hs.mem (j := i)).1 (by simp)
  have := (hs.mem (j := j)).1 (by simp)
  have := h.sequence.length
  simp only [rename, map_append, map_cons]
  apply prefers
  rw [← getElem_eq_getD (h := by omega), ← getElem_eq_getD (h := by omega)]
  exact pairwise_iff_getElem.1 sorted _ _ _ _ (by omega)

end Minseq.Sorting
