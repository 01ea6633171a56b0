import Minseq.Lemmas.Lattice
import Minseq.Lemmas.Level.Batches

/-! Property 6, in the lattice. The jobs up to the lowest one may all end as late as it does, so
they can be put in decreasing order. -/

namespace Minseq.Level
open List

variable {I : Instance} {t : Nat} {a b c s : List Nat}

theorem minimal_batched (valid : I.Valid) (h : I.Minimal s) : IsBatched s :=
  Decidable.byContradiction fun no =>
    have ⟨a, i, j, b, lt, e, child, _⟩ := exchange_improves valid h.1 no
    h.2 _ (Lattice.mem_children.2 ⟨a, i, j, b, lt, e, rfl⟩) child

theorem above_append (first : Above a b) (second : Above c s) : Above (a ++ c) (b ++ s) := by
  refine first.climb (P := fun a => Above (a ++ c) (b ++ s)) ?_ fun x i j y lt h => ?_
  · clear first
    induction b with
    | nil => exact second
    | cons j b ih => exact ih.cons j
  · rw [append_assoc] at h ⊢
    exact (Above.step lt).trans h

theorem sort_decreasing (nodup : s.Nodup) : Decreasing (s.mergeSort (· ≥ ·)) := by
  have sorted := pairwise_mergeSort (le := fun i j : Nat => i ≥ j) (by simp; omega)
    (by simp; omega) s
  exact (sorted.and ((mergeSort_perm ..).nodup_iff.2 nodup)).imp (by simp; omega)

theorem sorted_onTime (valid : I.Valid) (nodup : s.Nodup) (range : s ⊆ jobs I.n)
    (h : I.OnTime t s) : I.OnTime t (sortedIntoBatches s) ∧ Above s (sortedIntoBatches s) := by
  fun_induction sortedIntoBatches s generalizing t with
  | case1 => exact ⟨trivial, .refl _⟩
  | case2 =>
    rename_i s nonempty cut ih
    have least : ∀ x ∈ s, s.min nonempty ≤ x := fun _ => min_le_of_mem
    have mem := min_mem nonempty
    have at_cut : cut = position s (s.min nonempty) := rfl
    clear_value cut
    generalize s.min nonempty = m at *
    obtain ⟨a, b, rfl⟩ := append_of_mem mem
    rw [position_cut (fresh_left nodup)] at at_cut
    have piece : (a ++ m :: b).take cut = a ++ [m] := by
      simp [at_cut, take_append, take_of_length_le]
    have rest : (a ++ m :: b).drop cut = b := by simp [at_cut]
    rw [rest] at ih ⊢
    rw [piece]
    have perm := mergeSort_perm (a ++ [m]) (· ≥ ·)
    rw [append_cons a m b] at nodup range h least ⊢
    have ⟨first, second, _⟩ := nodup_append.1 nodup
    rw [I.onTime_append] at h ⊢
    have ⟨later, above⟩ := ih second (append_subset.1 range).2 h.2
    refine ⟨⟨onTime_of_due fun x hx => ?_, I.time_perm perm ▸ later⟩, above_append ?_ above⟩
    · have hx := mem_append_left b (perm.subset hx)
      have := valid.d_le (mem_jobs.1 (range (by simp))).1 (least x hx) (mem_jobs.1 (range hx)).2
      have ends := h.1
      rw [I.time_perm perm]; simp at ends ⊢; omega
    · exact .of_gamma first perm.symm (by simp [Lattice.gamma_eq_nil (sort_decreasing first)])

theorem sorted_descends (valid : I.Valid) (hs : I.Feasible s) :
    I.Feasible (sortedIntoBatches s) ∧ Above s (sortedIntoBatches s) :=
  have ⟨onTime, above⟩ := sorted_onTime valid hs.1.nodup (Perm.subset hs.1) hs.onTime
  ⟨I.feasible_iff.2 ⟨hs.1.of_perm above.perm.symm, onTime⟩, above⟩

end Minseq.Level
