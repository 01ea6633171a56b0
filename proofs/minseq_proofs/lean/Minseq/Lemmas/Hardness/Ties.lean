import Minseq.Lemmas.Basic
import Minseq.Spec.Hardness

/-! Making the deadlines distinct. The old jobs end at multiples of n, so adding less than n to a
deadline changes nothing, and none of them is due as late as the new total. -/

namespace Minseq.Hardness.Ties

variable {I : Instance} {s : List Nat}

theorem time_eq (old : ∀ j ∈ s, j ≤ I.n) : I.withoutTies.time s = I.n * I.time s := by
  induction s with
  | nil => rfl
  | cons j s ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 old
    rw [Instance.time_cons, ih rest]; simp [Instance.withoutTies, first, Nat.mul_add]

theorem total_eq : I.withoutTies.total = I.n * I.total + I.n := by
  rw [Instance.total, show I.withoutTies.n = I.n + 1 from rfl, jobs_succ, Instance.time_append,
    time_eq fun _ h => (mem_jobs.1 h).2]
  simp [Instance.withoutTies, Instance.total]; omega

theorem d_last : I.withoutTies.d (I.n + 1) = I.withoutTies.total :=
  total_eq ▸ if_neg (Nat.not_succ_le_self _)

theorem d_lt_total {j : Nat} (l : 1 ≤ j) (u : j ≤ I.n) :
    I.withoutTies.d j < I.withoutTies.total := by
  have := Nat.mul_le_mul_left I.n (Nat.min_le_right (I.d j) I.total)
  rw [total_eq]; simp only [Instance.withoutTies, if_pos u]; omega

theorem onTime_iff {t : Nat} (old : ∀ j ∈ s, 1 ≤ j ∧ j ≤ I.n) (fits : t + I.time s ≤ I.total) :
    I.withoutTies.OnTime (I.n * t) s ↔ I.OnTime t s := by
  induction s generalizing t with
  | nil => simp
  | cons j s ih =>
    have ⟨⟨l, u⟩, rest⟩ := List.forall_mem_cons.1 old
    rw [Instance.time_cons] at fits
    rw [Instance.onTime_cons, Instance.onTime_cons, show I.withoutTies.p j = _ from if_pos u,
      show I.withoutTies.d j = _ from if_pos u, ← Nat.mul_add, ih rest (by omega)]
    refine and_congr_left' ⟨fun le => ?_, fun le =>
      Nat.le_add_right_of_le (Nat.mul_le_mul_left _ (by omega))⟩
    have := Nat.lt_of_mul_lt_mul_left (a := I.n) (b := t + I.p j) (c := min (I.d j) I.total + 1)
      (by rw [Nat.mul_succ]; omega)
    omega

theorem feasible_append : I.withoutTies.Feasible (s ++ [I.n + 1]) ↔ I.Feasible s := by
  have perm : IsSequence I.withoutTies.n (s ++ [I.n + 1]) ↔ IsSequence I.n s := by
    rw [IsSequence, show I.withoutTies.n = I.n + 1 from rfl, jobs_succ]
    exact List.perm_append_right_iff _
  rw [Instance.feasible_iff, Instance.feasible_iff, perm]
  refine and_congr_right fun h => ?_
  have all : I.time s = I.total := I.time_perm h
  rw [Instance.onTime_append, ← onTime_iff (I := I) (fun _ => h.mem.1) (by omega),
    time_eq fun _ hj => (h.mem.1 hj).2, all]
  simp [Instance.withoutTies, Nat.not_succ_le_self]

theorem feasible_iff (t : List Nat) :
    I.withoutTies.Feasible t ↔ ∃ s, I.Feasible s ∧ t = s ++ [I.n + 1] := by
  refine ⟨fun h => ?_, fun ⟨_, h, same⟩ => same ▸ feasible_append.2 h⟩
  rcases List.eq_nil_or_concat t with rfl | ⟨s, j, rfl⟩
  · exact absurd h.1.length (Nat.succ_ne_zero _).symm
  · rw [List.concat_eq_append] at *
    have range : 1 ≤ j ∧ j ≤ I.n + 1 := h.1.mem.1 (by simp)
    have all : I.withoutTies.time _ = I.withoutTies.total := Instance.time_perm _ h.1
    have onTime := h.onTime
    simp at onTime all
    obtain rfl : j = I.n + 1 := by have := d_lt_total (I := I) range.1; omega
    exact ⟨s, feasible_append.1 h, rfl⟩

theorem increasing (h : I.Valid) :
    (jobs I.withoutTies.n).Pairwise fun i j => I.withoutTies.d i < I.withoutTies.d j :=
  (jobs_sorted (I.n + 1)).imp_of_mem fun {i j} hi hj lt => by
    rw [mem_jobs, show I.withoutTies.n = I.n + 1 from rfl] at hi hj
    by_cases old : j ≤ I.n
    · have := Nat.mul_le_mul_left I.n (n := min (I.d i) I.total) (m := min (I.d j) I.total)
        (by have := h.d_le hi.1 (Nat.le_of_lt lt) old; omega)
      simp only [Instance.withoutTies]; rw [if_pos old, if_pos (by omega)]; omega
    · rw [show j = I.n + 1 by omega, d_last]; exact d_lt_total hi.1 (by omega)

theorem d_le_total (j : Nat) (hj : j ∈ jobs I.withoutTies.n) :
    I.withoutTies.d j ≤ I.withoutTies.total := by
  have ⟨l, (u : j ≤ I.n + 1)⟩ := mem_jobs.1 hj
  rcases Nat.eq_or_lt_of_le u with rfl | lt
  · exact Nat.le_of_eq d_last
  · exact Nat.le_of_lt (d_lt_total l (by omega))

theorem valid (h : I.Valid) : I.withoutTies.Valid :=
  ⟨(increasing h).imp Nat.le_of_lt, (feasible_iff _).2 ⟨_, h.2, jobs_succ _⟩⟩

theorem level_append (h : I.Feasible s) : level (s ++ [I.n + 1]) = level s + I.n := by
  rw [level_eq_pairCost (feasible_append.2 h).1.nodup, level_eq_pairCost h.1.nodup, pairCost_append,
    List.map_congr_left (g := fun _ => 1) fun j hj => by
      simpa [Nat.lt_succ_iff] using (h.1.mem.1 hj).2]
  simp [pairCost, List.map_const', h.1.length]

end Minseq.Hardness.Ties
