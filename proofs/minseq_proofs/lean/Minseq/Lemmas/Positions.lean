import Minseq.Lemmas.Rules

/-! Σw_jP_j without deadlines, and the range of ΣjP_j.

Positions are the completion times of unit jobs, so heaviest first is WSPT. For the values of ΣjP_j,
put job n + 1 first or last: from n = 4 on, the two ranges that this gives leave no gap. -/

namespace Minseq.Positions
open List Sorting Rules
variable {n i j : Nat} {w : Nat → Nat} {s a b : List Nat}

/-! ## Positions -/

theorem unit_ends (nodup : s.Nodup) (t : Nat) :
    ends (fun _ => 1) t s = s.map fun j => (j, t + position s j) := by
  induction s generalizing t with
  | nil => rfl
  | cons i s ih =>
    have ⟨fresh, rest⟩ := nodup_cons.1 nodup
    simp only [ends, ih rest, map_cons, position_cons_self, cons.injEq, true_and]
    refine map_congr_left fun j m => ?_
    rw [position_cons_of_ne s fun e : i = j => fresh (e ▸ m), Nat.add_assoc, Nat.add_comm 1]

theorem weightedPosition_eq (nodup : s.Nodup) :
    weightedPosition w s = completion (fun _ => 1) w 0 s := by
  simp [completion, unit_ends nodup, weightedPosition, Function.comp_def]

theorem map_position (h : IsSequence n s) : s.map (position s) = jobs n :=
  ext_getElem (by simp [h.length]) fun k _ _ => by
    simp [position, jobs, h.nodup.idxOf_getElem, Nat.add_comm]

theorem sum_jobs (n : Nat) : 2 * (jobs n).sum = n * (n + 1) := by
  induction n with
  | zero => rfl
  | succ n ih => simp [jobs_succ]; grind

theorem plain (h : IsSequence n s) :
    (s.map (position s)).max?.getD 0 = n ∧ 2 * (s.map (position s)).sum = n * (n + 1) := by
  refine map_position h ▸ ⟨?_, sum_jobs n⟩
  cases n with
  | zero => rfl
  | succ n => rw [(max?_eq_some_iff (a := n + 1)).2 (by simp)]; rfl

theorem unit_completion {I : Instance} (unit : ∀ j ∈ s, I.p j = 1) (m : j ∈ s) :
    I.completionTime s j = position s j := by
  have := idxOf_lt_length_of_mem m
  rw [Instance.completionTime, Instance.time, map_congr_left fun j m => unit j (mem_of_mem_take m)]
  simp only [map_const', sum_replicate_nat, length_take, position]; omega

/-! ## Heaviest first -/

theorem swap (nodup : (a ++ i :: j :: b).Nodup) :
    weightedPosition w (a ++ i :: j :: b) + w i = weightedPosition w (a ++ j :: i :: b) + w j := by
  rw [weightedPosition_eq nodup, weightedPosition_eq ((Lattice.swap_perm ..).nodup nodup)]
  simp only [completion_append, completion_cons, Nat.mul_add]; omega

theorem heaviest_first_le {t : List Nat} (sorted : s.Pairwise (w · ≥ w ·)) (perm : t ~ s)
    (nodup : (t ++ b).Nodup) : weightedPosition w (s ++ b) ≤ weightedPosition w (t ++ b) := by
  rw [weightedPosition_eq nodup, weightedPosition_eq ((perm.append_right b).nodup nodup),
    completion_append, completion_append, sum_map_perm _ perm]
  exact Nat.add_le_add_right
    ((completion_prefers (p := fun _ => 1)).sorted_le (sorted.imp (by omega)) perm []) _

theorem heaviest_first (h : IsSequence n s) (sorted : s.Pairwise (w · ≥ w ·)) :
    Minimises (weightedPosition w) (IsSequence n) s :=
  ⟨h, fun t ht => by
    simpa using heaviest_first_le (b := []) sorted (ht.perm h) (by simp [ht.nodup])⟩

theorem byKey_eq_wspt (n : Nat) (w : Nat → Nat) : byKey n (- w ·) = wspt n (fun _ => 1) w :=
  sortBy_congr fun i j => decide_eq_decide.2 (by simp only; omega)

/-! ## The range of ΣjP_j -/

theorem index_first (h : IsSequence n s) : IsSequence (n + 1) ((n + 1) :: s) ∧
    indexPosition ((n + 1) :: s) = n + 1 + (jobs n).sum + indexPosition s := by
  refine ⟨?_, ?_⟩
  · rw [IsSequence, jobs_succ]; exact (Perm.cons _ h).trans (perm_append_singleton ..).symm
  · rw [indexPosition, weightedPosition_cons _ (by simp [h.mem]), map_id', Perm.sum_nat h]; rfl

theorem index_last (h : IsSequence n s) : IsSequence (n + 1) (s ++ [n + 1]) ∧
    indexPosition (s ++ [n + 1]) = indexPosition s + (n + 1) * (n + 1) := by
  have longer : IsSequence (n + 1) (s ++ [n + 1]) := by
    rw [IsSequence, jobs_succ]; exact Perm.append_right _ h
  refine ⟨longer, ?_⟩
  simp only [indexPosition, weightedPosition_eq longer.nodup, weightedPosition_eq h.nodup,
    completion_append]
  simp [completion, ends, map_const', h.length]

theorem index_bottom (n : Nat) : 6 * indexPosition (jobs n).reverse = n * (n + 1) * (n + 2) := by
  induction n with
  | zero => rfl
  | succ n ih =>
    have := sum_jobs n
    rw [jobs_succ, reverse_concat, (index_first (Lattice.isSequence_bottom n)).2]; grind

theorem index_top (n : Nat) : 6 * indexPosition (jobs n) = n * (n + 1) * (2 * n + 1) := by
  induction n with
  | zero => rfl
  | succ n ih => rw [jobs_succ, (index_last (isSequence_jobs n)).2]; grind

theorem top_eq_sum (n : Nat) : indexPosition (jobs n) = ((jobs n).map (· ^ 2)).sum := by
  induction n with
  | zero => rfl
  | succ n ih => rw [jobs_succ, (index_last (isSequence_jobs n)).2, ih]; simp [Nat.pow_two]

theorem bottom_eq_sum (n : Nat) :
    indexPosition (jobs n).reverse = ((jobs n).map fun j => j * (n - j + 1)).sum := by
  induction n with
  | zero => rfl
  | succ n ih =>
    have : (jobs n).map (fun j => j * (n + 1 - j + 1))
        = (jobs n).map fun j => j * (n - j + 1) + j :=
      map_congr_left fun j m => by rw [Nat.sub_add_comm (mem_jobs.1 m).2, Nat.mul_succ]
    rw [jobs_succ, reverse_concat, (index_first (Lattice.isSequence_bottom n)).2, ih]
    simp [this, sum_map_add]; omega

theorem bottom_by_lines (n : Nat) : ∀ line ∈ ([
    n * n * (n + 1) / 2 - n * (n + 1) * (2 * n + 1) / 6 + n * (n + 1) / 2,
    (3 * n ^ 2 * (n + 1) - n * (n + 1) * (2 * n + 1) + 3 * n * (n + 1)) / 6,
    n * (3 * n ^ 2 + 3 * n - 2 * n ^ 2 - 3 * n - 1 + 3 * n + 3) / 6,
    n * (n ^ 2 + 3 * n + 2) / 6,
    n * (n + 1) * (n + 2) / 6] : List Rat), indexPosition (jobs n).reverse = line := by
  have value := congrArg (Nat.cast : Nat → Rat) (index_bottom n)
  generalize indexPosition _ = x at value
  push_cast at value
  simp only [forall_mem_cons, not_mem_nil, false_implies, implies_true]; grind

theorem bottom_least (n : Nat) : Minimises indexPosition (IsSequence n) (jobs n).reverse :=
  heaviest_first (Lattice.isSequence_bottom n)
    (pairwise_reverse.2 ((jobs_sorted n).imp Nat.le_of_lt))

theorem top_greatest (h : IsSequence n s) : indexPosition s ≤ indexPosition (jobs n) :=
  ((Lattice.top_above h).climb (P := fun t => t.Nodup ∧ indexPosition s ≤ indexPosition t)
    ⟨h.nodup, Nat.le_refl _⟩ fun a i j b lt ⟨nodup, le⟩ => ⟨(Lattice.swap_perm ..).nodup nodup, by
      have := swap (w := fun j => j) nodup
      simp only [indexPosition] at le ⊢; omega⟩).2

theorem bounds (h : IsSequence n s) :
    n * (n + 1) * (n + 2) ≤ 6 * indexPosition s ∧
      6 * indexPosition s ≤ n * (n + 1) * (2 * n + 1) := by
  have := (bottom_least n).2 s h; have := top_greatest h
  rw [← index_bottom, ← index_top]; omega

theorem within_two {t : List Nat} (pos : 1 ≤ n) (hs : IsSequence n s) (ht : IsSequence n t) :
    indexPosition s < 2 * indexPosition t := by
  have := (bounds hs).2; have := (bounds ht).1
  have : 0 < n * (n + 1) := Nat.mul_pos pos (by omega)
  grind

theorem ratio (pos : 1 ≤ n) :
    (indexPosition (jobs n) : Rat) / indexPosition (jobs n).reverse = (2 * n + 1) / (n + 2) ∧
      ((2 * n + 1) / (n + 2) : Rat) = 2 - 3 / (n + 2) := by
  have ne {k : Nat} (h : k ≠ 0) : (k : Rat) ≠ 0 := by simpa
  have cross : indexPosition (jobs n) * (n + 2) = (2 * n + 1) * indexPosition (jobs n).reverse := by
    have := index_top n; have := index_bottom n; grind
  have cross := congrArg (Nat.cast : Nat → Rat) cross
  have bottom := ne (k := indexPosition (jobs n).reverse) <| by
    have := within_two pos (isSequence_jobs n) (Lattice.isSequence_bottom n); omega
  have := ne (k := n + 2) (by omega)
  push_cast at cross this
  generalize (indexPosition (jobs n) : Rat) = x, (indexPosition (jobs n).reverse : Rat) = y at *
  grind

theorem no_gap (ne : n ≠ 3) (v : Nat) (low : indexPosition (jobs n).reverse ≤ v)
    (high : v ≤ indexPosition (jobs n)) : ∃ s, IsSequence n s ∧ indexPosition s = v := by
  induction n using Nat.strongRecOn generalizing v with | _ n ih
  by_cases small : n < 5
  · have : ∀ n < 5, n ≠ 3 → ∀ v ≤ indexPosition (jobs n), indexPosition (jobs n).reverse ≤ v →
        ∃ s ∈ sequences n, indexPosition s = v := by decide +kernel
    simpa using this n small ne v high low
  obtain ⟨n, rfl⟩ : ∃ m, n = m + 1 := ⟨n - 1, by omega⟩
  have ih := ih n (by omega) (by omega)
  rw [jobs_succ, reverse_concat, (index_first (Lattice.isSequence_bottom n)).2] at low
  rw [jobs_succ, (index_last (isSequence_jobs n)).2] at high
  by_cases first : v ≤ n + 1 + (jobs n).sum + indexPosition (jobs n)
  · have ⟨s, h, value⟩ := ih (v - (n + 1 + (jobs n).sum)) (by omega) (by omega)
    exact ⟨_, (index_first h).1, by rw [(index_first h).2]; omega⟩
  have overlap : indexPosition (jobs n).reverse + (n + 1) * (n + 1) ≤ v := by
    have := index_top n; have := index_bottom n; have := sum_jobs n
    have := Nat.mul_le_mul_left (n * (n + 1)) (show 4 ≤ n by omega)
    grind
  have ⟨s, h, value⟩ := ih (v - (n + 1) * (n + 1)) (by omega) (by omega)
  exact ⟨_, (index_last h).1, by rw [(index_last h).2]; omega⟩

theorem values_of_three (v : Nat) :
    v ∈ [10, 11, 13, 14] ↔ ∃ s, IsSequence 3 s ∧ indexPosition s = v := by
  have : (sequences 3).map indexPosition = [14, 13, 13, 11, 11, 10] := by decide +kernel
  simp only [← mem_sequences, ← mem_map, this, mem_cons, not_mem_nil, or_false]; omega

theorem not_five : ¬ ∃ values : List Nat, values.Nodup ∧
    (∀ v, v ∈ values ↔ ∃ s, IsSequence 3 s ∧ indexPosition s = v) ∧ values.length = 5 := by
  intro ⟨values, nodup, member, size⟩
  have := nodup.length_le_of_subset fun v m => (values_of_three v).2 ((member v).1 m)
  rw [size] at this; contradiction

theorem value_count (n : Nat) : ∃ values : List Nat,
    values.Nodup ∧ (∀ v, v ∈ values ↔ ∃ s, IsSequence n s ∧ indexPosition s = v) ∧
      values.length = if n = 3 then 4 else n * (n ^ 2 - 1) / 6 + 1 := by
  by_cases three : n = 3
  · subst three; exact ⟨[10, 11, 13, 14], by decide, values_of_three, rfl⟩
  have span :
      n * (n ^ 2 - 1) + 6 * indexPosition (jobs n).reverse = 6 * indexPosition (jobs n) := by
    rw [index_top, index_bottom]
    cases n with
    | zero => rfl
    | succ n => rw [show (n + 1) ^ 2 - 1 = n * (n + 2) by grind]; grind
  refine ⟨range' (indexPosition (jobs n).reverse) (n * (n ^ 2 - 1) / 6 + 1), nodup_range',
    fun v => ?_, by simp [three]⟩
  rw [mem_range'_1]
  refine ⟨fun h => no_gap three v h.1 (by omega), ?_⟩
  rintro ⟨s, h, rfl⟩
  exact ⟨(bottom_least n).2 s h, by have := top_greatest h; omega⟩

end Minseq.Positions
