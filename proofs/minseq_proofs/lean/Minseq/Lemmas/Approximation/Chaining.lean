import Minseq.Lemmas.Approximation.Doubling
import Minseq.Lemmas.Approximation.Endings

/-! The i-th ending of a chain has at least i jobs. So a job added to it has position at most n - i,
and extending it by a tail costs at most n - i times the tail's weight. -/

namespace Minseq.Tails
variable {I : Instance} {tails : Nat → List Nat}

theorem endingCost_cons {j : Nat} {e : List Nat} (h : Ending I (j :: e)) :
    I.endingCost (j :: e) = I.endingCost e + (I.n - e.length) * I.w j := by
  have := h.length_le
  rw [List.length_cons] at this
  simp only [Instance.endingCost, weightedPosition_cons I.w h.1.2.1, Instance.tailWeight,
    List.length_cons, List.map_cons, List.sum_cons, Nat.mul_add, Nat.succ_mul,
    show I.n - e.length = I.n - (e.length + 1) + 1 by omega]
  omega

theorem endingCost_append {added e : List Nat} (h : Ending I (added ++ e)) :
    I.endingCost (added ++ e) ≤ I.endingCost e + (I.n - e.length) * I.tailWeight added := by
  induction added with
  | nil => simp
  | cons j added ih =>
    have := ih h.2
    have : (I.n - (added ++ e).length) * I.w j ≤ (I.n - e.length) * I.w j :=
      Nat.mul_le_mul_right _ (by simp only [List.length_append]; omega)
    rw [List.cons_append, endingCost_cons (e := added ++ e) h,
      show I.tailWeight (j :: added) = I.w j + I.tailWeight added from rfl, Nat.mul_add]
    omega

/-- The k-th ending of the chain. -/
def link (I : Instance) (tails : Nat → List Nat) (k : Nat) : List Nat :=
  (I.chainEndings tails k).getLastD []

theorem chainEndings_succ (k : Nat) :
    I.chainEndings tails (k + 1) = I.chainEndings tails k ++ [link I tails (k + 1)] := by
  simp only [link, Instance.chainEndings, List.getLastD_concat]

theorem mem_chainEndings {k : Nat} {e : List Nat} :
    e ∈ I.chainEndings tails k ↔ ∃ i ≤ k, e = link I tails i := by
  induction k with
  | zero => simp [link, Instance.chainEndings]
  | succ k ih =>
    simp only [chainEndings_succ, List.mem_append, ih, List.mem_singleton, Nat.le_succ_iff,
      or_and_right, exists_or, exists_eq_left]

theorem link_succ (I : Instance) (tails : Nat → List Nat) (k : Nat) : ∃ key,
    (∃ i ≤ k, link I tails (k + 1) = I.extendEnding key (tails (k + 1)) I.n (link I tails i)) ∧
    ∀ i ≤ k, I.endingCost (link I tails (k + 1))
      ≤ I.endingCost (I.extendEnding key (tails (k + 1)) I.n (link I tails i)) := by
  let key j := I.w j * (I.total + 1) + (I.total - I.p j)
  have mem (i : Nat) (le : i ≤ k) :=
    List.mem_map_of_mem (f := I.extendEnding key (tails (k + 1)) I.n)
      (mem_chainEndings (I := I) (tails := tails).2 ⟨i, le, rfl⟩)
  have ⟨best, eq, among, least⟩ := minOn_spec I.endingCost (mem 0 (Nat.zero_le _))
  have chosen : link I tails (k + 1) = best := by
    simp only [link, Instance.chainEndings, List.getLastD_concat]
    exact congrArg (Option.getD · []) eq
  obtain ⟨e, he, rfl⟩ := List.mem_map.1 among
  obtain ⟨i, le, rfl⟩ := mem_chainEndings.1 he
  exact ⟨key, ⟨i, le, chosen⟩, fun i le => chosen ▸ least _ (mem i le)⟩

variable (given : ∀ k ∈ jobs I.n, I.IsTail k (tails k))
include given

theorem extend_by_tail (key : Nat → Nat) {k : Nat} (lt : k < I.n) {e : List Nat} (he : Ending I e) :
    let extended := I.extendEnding key (tails (k + 1)) I.n e
    Ending I extended ∧ k + 1 ≤ extended.length ∧
      I.endingCost extended ≤ I.endingCost e + (I.n - e.length) * I.tailWeight (tails (k + 1)) := by
  have ⟨u, hu, perm, length⟩ := ending_of_isTail (given (k + 1) (by simp; omega)) lt
  have ⟨added, eq, ending, only, all⟩ := extend_spec key hu perm he (Nat.le_add_right ..)
  simp only [eq]
  exact ⟨ending, length ▸ length_le_of_subset hu.nodup (perm.symm.subset.trans all),
    Nat.le_trans (endingCost_append ending) (Nat.add_le_add_left (Nat.mul_le_mul_left _
      (sum_le_of_subset I.w (List.nodup_append.1 ending.nodup).1 only)) _)⟩

theorem link_ending (k : Nat) (le : k ≤ I.n) :
    Ending I (link I tails k) ∧ k ≤ (link I tails k).length := by
  induction k using Nat.strongRecOn with
  | ind k ih =>
    cases k with
    | zero => exact ⟨trivial, Nat.zero_le _⟩
    | succ k =>
      have ⟨key, ⟨i, earlier, eq⟩, _⟩ := link_succ I tails k
      have := extend_by_tail given key le (ih i (by omega) (by omega)).1
      exact eq ▸ ⟨this.1, this.2.1⟩

theorem chain_feasible : I.Feasible (I.chainTails tails) := by
  have ⟨ending, length⟩ := link_ending given I.n (Nat.le_refl _)
  refine ending.feasible fun j hj => Classical.byContradiction fun missing => ?_
  have := length_le_of_subset (List.nodup_cons.2 ⟨missing, ending.nodup⟩)
    (List.cons_subset.2 ⟨hj, ending.subset⟩)
  rw [List.length_cons, length_jobs] at this
  omega

theorem chain_within_e (m : Nat) : m ^ (m + 1) * weightedPosition I.w (I.chainTails tails)
    ≤ (m + 1) ^ (m + 1) * ((jobs I.n).map fun k => I.tailWeight (tails k)).sum := by
  refine Nat.le_trans (Nat.mul_le_mul_left _ (Nat.le_add_right ..)) (Doubling.within_e
    (G := fun k => I.endingCost (link I tails k)) rfl (fun i k lt le => ?_) m)
  obtain ⟨k, rfl⟩ : ∃ j, k = j + 1 := ⟨k - 1, by omega⟩
  have ⟨key, _, least⟩ := link_succ I tails k
  have ⟨ending, length⟩ := link_ending given i (by omega)
  exact Nat.le_trans (least i (by omega)) (Nat.le_trans (extend_by_tail given key le ending).2.2
    (Nat.add_le_add_left (Nat.mul_le_mul_right _ (by omega)) _))

end Minseq.Tails
