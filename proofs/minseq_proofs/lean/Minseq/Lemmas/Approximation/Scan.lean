import Minseq.Lemmas.Approximation.Endings

/-! The scan lists only endings and, for each ending, one that outdoes it.

The second half goes by induction on the jobs scanned: some listed tail outdoes the part of the
ending that lies among them. A longer tail admits whatever a shorter one does. -/

namespace Minseq.Tails
variable {I : Instance}

theorem outdoes_iff {a b : List Nat} : I.outdoes a b ↔
    a.length = b.length ∧ I.time b ≤ I.time a ∧ I.tailWeight a ≤ I.tailWeight b := by
  simp [Instance.outdoes]

theorem outdoes_trans {a b c : List Nat} (h : I.outdoes a b) (h' : I.outdoes b c) :
    I.outdoes a c := by
  rw [outdoes_iff] at *; omega

theorem prune_cons (t : List Nat) (l : List (List Nat)) : I.pruneTails (t :: l) =
    if (I.pruneTails l).any (I.outdoes · t) then I.pruneTails l
    else t :: (I.pruneTails l).filter (!I.outdoes t ·) := rfl

theorem mem_of_mem_prune {l : List (List Nat)} {t : List Nat} (h : t ∈ I.pruneTails l) : t ∈ l := by
  induction l with
  | nil => exact h
  | cons x l ih =>
    rw [prune_cons] at h
    split at h
    · exact .tail _ (ih h)
    · rcases List.mem_cons.1 h with rfl | h
      · exact .head _
      · exact .tail _ (ih (List.mem_filter.1 h).1)

theorem prune_outdoes {l : List (List Nat)} {t : List Nat} (h : t ∈ l) :
    ∃ v ∈ I.pruneTails l, I.outdoes v t := by
  induction l with
  | nil => cases h
  | cons x l ih =>
    rw [prune_cons]
    rcases List.mem_cons.1 h with rfl | h
    · split
      · exact List.any_eq_true.1 ‹_›
      · exact ⟨t, .head _, by simp [outdoes_iff]⟩
    · have ⟨v, hv, better⟩ := ih h
      split
      · exact ⟨v, hv, better⟩
      · by_cases dropped : I.outdoes x v
        · exact ⟨x, .head _, outdoes_trans dropped better⟩
        · exact ⟨v, .tail _ (List.mem_filter.2 ⟨hv, by simpa using dropped⟩), better⟩

theorem scan_endings {l : List Nat} (nodup : l.Nodup) (sub : l ⊆ jobs I.n) {t : List Nat}
    (h : t ∈ I.scanTails l) : Ending I t ∧ t ⊆ l := by
  induction l generalizing t with
  | nil => simp [Instance.scanTails] at h; simp [h, Ending]
  | cons j l ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 nodup
    have ⟨mem, sub⟩ := List.cons_subset.1 sub
    rcases List.mem_append.1 (mem_of_mem_prune h) with old | new
    · exact ⟨(ih rest sub old).1, List.subset_cons_of_subset _ (ih rest sub old).2⟩
    · obtain ⟨u, hu, rfl⟩ := List.mem_map.1 new
      have ⟨old, eligible⟩ := List.mem_filter.1 hu
      have ⟨ending, within⟩ := ih rest sub old
      exact ⟨⟨⟨mem, fun hj => fresh (within hj), of_decide_eq_true eligible⟩, ending⟩,
        List.cons_subset_cons _ within⟩

/-- A job of an ending is eligible in front of the ending's higher jobs alone. -/
theorem Ending.higher_suffice (valid : I.Valid) {u : List Nat} (h : Ending I u) {i j : Nat}
    (hi : i ∈ u) (le : i ≤ j) (hj : j ≤ I.n) :
    I.total ≤ I.time (u.filter (j + 1 ≤ ·)) + I.d j := by
  induction u generalizing i with
  | nil => cases hi
  | cons x u ih =>
    have grows : I.time (u.filter (j + 1 ≤ ·)) ≤ I.time ((x :: u).filter (j + 1 ≤ ·)) := by
      rw [List.filter_cons]; split <;> simp
    by_cases low : ∃ i ∈ u, i ≤ j
    · have ⟨i, hi, le⟩ := low
      have := ih h.2 hi le
      omega
    · obtain rfl : i = x := (List.mem_cons.1 hi).resolve_right fun hi => low ⟨i, hi, le⟩
      have all : u.filter (j + 1 ≤ ·) = u := List.filter_eq_self.2 fun a ha =>
        decide_eq_true (Nat.lt_of_not_le fun le => low ⟨a, ha, le⟩)
      rw [all] at grows
      have := valid.d_le (mem_jobs.1 h.1.1).1 le hj
      have := h.1.2.2
      omega

theorem scan_outdoes (valid : I.Valid) {u : List Nat} (h : Ending I u) (j m : Nat)
    (rest : j + m = I.n + 1) :
    ∃ v ∈ I.scanTails (List.range' j m), I.outdoes v (u.filter (j ≤ ·)) := by
  induction m generalizing j with
  | zero =>
    rw [List.filter_eq_nil_iff.2 fun a ha => by have := mem_jobs.1 (h.subset ha); simp; omega]
    exact ⟨[], .head _, by simp [outdoes_iff]⟩
  | succ m ih =>
    have ⟨v, hv, better⟩ := ih (j + 1) (by omega)
    rw [List.range'_succ, Instance.scanTails]
    have enough {l t} (mem : t ∈ l) (better : I.outdoes t (u.filter (j ≤ ·))) :
        ∃ v ∈ I.pruneTails l, I.outdoes v (u.filter (j ≤ ·)) :=
      have ⟨v, hv, best⟩ := prune_outdoes (I := I) mem
      ⟨v, hv, outdoes_trans best better⟩
    by_cases hj : j ∈ u
    · have perm : (u.filter (j ≤ ·)).Perm (j :: u.filter (j + 1 ≤ ·)) := by
        refine (List.perm_ext_iff_of_nodup (h.nodup.filter _)
          (List.nodup_cons.2 ⟨by simp, h.nodup.filter _⟩)).2 fun a => ?_
        by_cases e : a = j
        · simp [e, hj]
        · simp [e]; omega
      have := h.higher_suffice valid hj (Nat.le_refl j) (by omega)
      rw [outdoes_iff] at better
      refine enough (t := j :: v) (List.mem_append_right _ (List.mem_map_of_mem
        (List.mem_filter.2 ⟨hv, decide_eq_true (by omega)⟩))) ?_
      rw [outdoes_iff, perm.length_eq, I.time_perm perm]
      simpa [Instance.tailWeight, sum_map_perm I.w perm] using better
    · refine enough (List.mem_append_left _ hv) ?_
      rwa [List.filter_congr (q := (j + 1 ≤ ·)) fun a ha => by
        have : a ≠ j := fun e => hj (e ▸ ha)
        simp; omega]

theorem lightestTail_minimises (valid : I.Valid) {k : Nat} (le : k ≤ I.n) :
    Minimises I.tailWeight (I.IsTail k) (I.lightestTail k) := by
  have listed {t : List Nat} (h : I.IsTail k t) :
      ∃ v ∈ (I.scanTails (jobs I.n)).filter (·.length = k), I.tailWeight v ≤ I.tailWeight t := by
    have ⟨u, hu, perm, length⟩ := ending_of_isTail h le
    have ⟨v, hv, better⟩ := scan_outdoes valid hu 1 I.n (Nat.add_comm ..)
    rw [List.filter_eq_self.2 fun a ha => decide_eq_true (mem_jobs.1 (hu.subset ha)).1,
      outdoes_iff] at better
    have : I.tailWeight t = I.tailWeight u := sum_map_perm I.w perm
    exact ⟨v, List.mem_filter.2 ⟨hv, decide_eq_true (by omega)⟩, by omega⟩
  have ⟨_, one, _⟩ := listed ⟨_, valid.2, .refl _⟩
  have ⟨best, eq, mem, least⟩ := minOn_spec I.tailWeight one
  have ⟨scanned, length⟩ := List.mem_filter.1 mem
  rw [Instance.lightestTail, eq]
  refine ⟨of_decide_eq_true length ▸
    (scan_endings (nodup_jobs _) (List.Subset.refl _) scanned).1.isTail valid, fun t ht => ?_⟩
  have ⟨v, hv, lighter⟩ := listed ht
  exact Nat.le_trans (least v hv) lighter

theorem tailBound_le (valid : I.Valid) {s : List Nat} (hs : I.Feasible s) :
    I.tailBound ≤ weightedPosition I.w s := by
  rw [weightedPosition_eq_tails I.w hs.1.nodup, hs.1.length]
  exact sum_map_le fun k hk => (lightestTail_minimises valid (mem_jobs.1 hk).2).2 _ ⟨s, hs, .refl _⟩

end Minseq.Tails
