import Minseq.Lemmas.FromBack
import Minseq.Lemmas.Permutohedron
import Minseq.Spec.Backward
import Minseq.Spec.Methods

/-! The worst case of the backward rule (section 3.2.1).

On the thesis's family, it takes the short jobs m, m - 1, ... in turn, each due exactly when it
ends. The deadlines leave any sequence so little choice that its last three jobs cost 2m + 1. -/

namespace Minseq.WorstCase
open List FromBack Permutohedron Instance
variable {m k n j : Nat} {s r z : List Nat}

theorem time_short (le : k ≤ m) : (worstCase m).time (jobs k) = 2 * k := by
  induction k with
  | zero => rfl
  | succ k ih => rw [jobs_succ, time_append, ih (by omega)]; simp [worstCase]; grind

theorem time_all (m : Nat) : (worstCase m).time (jobs (m + 1)) = 4 * m ∧
    (worstCase m).time (jobs (m + 2)) = 4 * m + 2 := by
  simp only [jobs_succ, time_append, time_short (Nat.le_refl m)]
  simp [worstCase]; omega

/-- The backward rule takes `j` if no job before it is on time. -/
theorem takes {I : Instance} (late : ∀ i ∈ r, I.d i < I.time (r ++ j :: z))
    (due : I.time (r ++ j :: z) ≤ I.d j) :
    I.backwardBy (r ++ j :: z) = I.backwardBy (r ++ z) ++ [j] := by
  have fresh : j ∉ r := fun m => Nat.not_le.2 (late j m) due
  rw [backwardBy, fill_step (j := j) ?_ (by simp), erase_append_right _ fresh, erase_cons_head]; rfl
  exact find?_eq_some_iff_append.2 ⟨decide_eq_true due, r, z, rfl, by simpa using late⟩

theorem backward_short (le : k ≤ m) :
    (worstCase m).backwardBy (jobs k ++ [m + 1]) = (m + 1) :: jobs k := by
  induction k with
  | zero => exact takes (r := []) (fun _ m => nomatch m) (by simp [worstCase, time]; grind)
  | succ k ih =>
    have time : (worstCase m).time (jobs k ++ [k + 1, m + 1]) = 2 * m + 2 * (k + 1) := by
      rw [time_append, time_short (by omega)]; simp [worstCase]; grind
    rw [jobs_succ, append_assoc, singleton_append, takes, ih (by omega)]; rfl
    all_goals rw [time]; simp [worstCase]; grind

theorem backward_eq (m : Nat) : (worstCase m).backward = (m + 1) :: jobs m ++ [m + 2] := by
  show (worstCase m).backwardBy (jobs (m + 2)) = _
  have time := (time_all m).2
  rw [jobs_succ] at time ⊢
  rw [takes, append_nil, jobs_succ, backward_short (Nat.le_refl m)]
  all_goals rw [time]; simp [worstCase]; grind

theorem eligible_last (pos : 1 ≤ m) : (worstCase m).eligible (jobs (m + 2)) = [m + 2] ∧
    (worstCase m).eligible (jobs (m + 1)) = [m, m + 1] := by
  obtain ⟨k, rfl⟩ : ∃ k, m = k + 1 := ⟨m - 1, by omega⟩
  have late (t) (h : 4 * (k + 1) ≤ t) : (jobs k).filter (t ≤ (worstCase (k + 1)).d ·) = [] :=
    filter_eq_nil_iff.2 (by simp [worstCase]; grind)
  rw [eligible, eligible, (time_all _).1, (time_all _).2]
  simp only [jobs_succ, filter_append, late _ (Nat.le_refl _), late _ (Nat.le_add_right _ 2)]
  simp only [worstCase]; grind

theorem level_backward (m : Nat) : 2 * level ((m + 1) :: jobs m ++ [m + 2]) = m * (m + 1) + 2 := by
  have front : IsSequence (m + 1) ((m + 1) :: jobs m) := by
    rw [IsSequence, jobs_succ]; exact (perm_append_singleton ..).symm
  rw [(level_last front).2, level_cons (by simp), countP_eq_zero.2 (by simp; omega)]
  have := level_top m; grind

theorem level_ge (three : 3 ≤ m) (ok : (worstCase m).Feasible s) : 2 * m + 1 ≤ level s := by
  have size : s.length = m + 2 := ok.1.length
  obtain ⟨s, z, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
  obtain ⟨s, y, rfl⟩ := eq_snoc (s := s) (by rintro rfl; simp at size)
  obtain ⟨r, x, rfl⟩ := eq_snoc (s := s) (by rintro rfl; simp at size; omega)
  have h : IsSequence (m + 2) _ := ok.1
  have shorter := (nodup_append.1 h.nodup).1
  rw [level_snoc h.nodup, level_snoc shorter, level_snoc (nodup_append.1 shorter).1]
  have distinct : x ≠ y ∧ x ≠ z ∧ y ≠ z := by
    simpa [and_assoc] using h.nodup.sublist (by simp : [x, y, z] <+ _)
  have range := And.intro ((h.mem (j := x)).1 (by simp)).2
    (And.intro ((h.mem (j := y)).1 (by simp)).2 ((h.mem (j := z)).1 (by simp)).2)
  have time := ((worstCase m).time_perm h).trans (time_all m).2
  have onTime := ok.onTime
  have counts := And.intro (count_lower h x) (And.intro (count_lower h y) (count_lower h z))
  simp only [onTime_append, onTime_cons, time_append, time_cons, time_nil] at onTime time
  obtain ⟨⟨⟨-, dueX, -⟩, dueY, -⟩, dueZ, -⟩ := onTime
  generalize (worstCase m).time r = t at *
  simp only [worstCase] at time dueX dueY dueZ
  clear ok h shorter size
  obtain rfl : z = m + 2 := by clear counts; grind
  have choice : y = m + 1 ∨ y = m ∧ m ≤ x + 1 := by clear counts; grind
  simp only [countP_append, countP_singleton, decide_eq_true_eq] at counts ⊢
  clear time dueX dueY dueZ
  grind

theorem least (three : 3 ≤ m) : (worstCase m).Optimal level ((jobs m).reverse ++ [m + 1, m + 2]) ∧
    level ((jobs m).reverse ++ [m + 1, m + 2]) = 2 * m + 1 := by
  have bottom := Lattice.isSequence_bottom m
  have ⟨front, first⟩ := level_last bottom
  have ⟨whole, second⟩ := level_last front
  rw [first, level_eq_length_gamma bottom.nodup, Lattice.gamma_bottom] at second
  simp only [append_assoc, singleton_append, length_nil] at whole second
  have value : level ((jobs m).reverse ++ [m + 1, m + 2]) = 2 * m + 1 := second.trans (by omega)
  refine ⟨⟨(feasible_iff _).2 ⟨whole, (onTime_append _).2 ⟨onTime_of_loose ?_, ?_⟩⟩,
    fun s ok => value ▸ level_ge three ok⟩, value⟩
  all_goals rw [time_perm _ bottom, time_short (Nat.le_refl m)]; simp [worstCase]; grind

theorem ratio {n : Nat} (three : 3 ≤ m) (size : n = m + 2) (best : (worstCase m).Optimal level s) :
    (level (worstCase m).backward : Rat) / level s
        = (n ^ 2 - 3 * n + 4) / (4 * n - 6) ∧
      ((n ^ 2 - 3 * n + 4) / (4 * n - 6) : Rat) = (2 * n - 3) / 8 + 7 / (16 * n - 24) := by
  have ⟨optimal, value⟩ := least three
  rw [backward_eq, Nat.le_antisymm (value ▸ best.2 _ optimal.1) (level_ge three best.1), size]
  have top := congrArg (Nat.cast : Nat → Rat) (level_backward m)
  have ne : ((2 * m + 1 : Nat) : Rat) ≠ 0 := by rw [Ne, Rat.natCast_eq_zero_iff]; omega
  generalize level _ = x at top
  push_cast at top ne ⊢
  clear best optimal value size three
  grind

/-! ## No instance is worse than linear

Each step of the rule costs at most the number of jobs that may not end the whole sequence, and
every feasible sequence pays that much for its last job. -/

theorem backward_le {I : Instance} {left : List Nat} (valid : I.Valid) (sub : left <+ jobs I.n) :
    level (I.backwardBy left) ≤ (left.length - 1) * (jobs I.n).countP (I.d · < I.total) := by
  induction size : left.length generalizing left with
  | zero => cases length_eq_zero_iff.1 size; exact Nat.zero_le _
  | succ k ih =>
    have ok := onTime_sublist sub valid.2.onTime
    obtain ⟨r, x, e⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
    have ⟨j, found, first⟩ := find_least (test := (I.time left ≤ I.d ·))
      ((jobs_sorted I.n).sublist sub) (last_mem (.of_eq e.symm))
      (decide_eq_true (last_due (.of_eq e.symm) (e ▸ ok)))
    have m := mem_of_find?_eq_some found
    have step : I.backwardBy left = I.backwardBy (left.erase j) ++ [j] := fill_step found m
    have perm := step ▸ (backwardBy_onTime .rfl ok).1
    have rest := ih (left := left.erase j) (erase_sublist.trans sub) (by simp [m, size])
    have time : I.time left ≤ I.total := by
      have ⟨_, all⟩ := sub.exists_perm_append
      rw [total, I.time_perm all, time_append]; omega
    have late : left.countP (· < j) ≤ (jobs I.n).countP (I.d · < I.total) :=
      Nat.le_trans (countP_mono_left fun y m lower => by
        have := first y m
        simp only [decide_eq_true_eq] at *; omega) sub.countP_le
    rw [← perm.countP_eq, countP_append] at late
    rw [step, level_snoc (perm.symm.nodup ((nodup_jobs _).sublist sub))]
    cases k with
    | zero =>
      have : I.backwardBy (left.erase j) = [] := by simpa [size] using perm.length_eq
      simp [this]
    | succ k => simp only [Nat.add_sub_cancel, Nat.succ_mul] at rest ⊢; omega

theorem at_most_linear {I : Instance} (valid : I.Valid) (ok : I.Feasible s) :
    level I.backward ≤ (I.n - 1) * level s := by
  refine Nat.le_trans (backward_le valid (.refl _)) (Nat.mul_le_mul (by simp) ?_)
  rw [← Perm.countP_eq _ ok.1]
  by_cases empty : s = []
  · simp [empty]
  obtain ⟨r, j, rfl⟩ := eq_snoc empty
  have due : I.total ≤ I.d j := last_due ok.1 ok.onTime
  have lower : r.countP (I.d · < I.total) ≤ r.countP (· < j) := countP_mono_left fun y m late => by
    have := valid.d_le (i := j) (j := y) (ok.1.mem.1 (by simp)).1
    have := (ok.1.mem.1 (mem_append_left _ m)).2
    simp only [decide_eq_true_eq] at *; omega
  simp [level_snoc ok.1.nodup, Nat.not_lt.2 due]; omega

end Minseq.WorstCase
