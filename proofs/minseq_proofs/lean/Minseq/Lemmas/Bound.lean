import Minseq.Lemmas.Losses

/-! Limits on positions, and the lower bound that they give.

Swapping a longer job backwards makes no position end later, so `longestLast` ends each position
earliest. A sequence that is on time therefore also fits those times, and among the sequences that
fit fixed times the backward rule is best. -/

namespace Minseq.Bound
open List FromBack Sorting Losses Instance
variable {I : Instance} {o : Objective} {i j k : Nat} {s a b z left : List Nat} {T : Nat → Nat}

theorem time_sublist (sub : a <+ b) : I.time a ≤ I.time b := by
  induction sub <;> simp <;> omega

theorem take_swap (longer : I.p j ≤ I.p i) :
    I.time ((a ++ j :: (b ++ i :: z)).take k) ≤ I.time ((a ++ i :: (b ++ j :: z)).take k) := by
  have middle (k) :
      I.p j + I.time ((b ++ i :: z).take k) ≤ I.p i + I.time ((b ++ j :: z).take k) := by
    induction b generalizing k with
    | nil => cases k <;> simp <;> omega
    | cons x b ih => cases k with
      | zero => simpa
      | succ k => have := ih k; simp only [cons_append, take_succ_cons, time_cons]; omega
  induction a generalizing k with
  | nil => cases k <;> simp [middle]
  | cons x a ih => cases k <;> simp [ih]

theorem earliest (perm : s ~ left) (ok : I.OnTime 0 s) (k : Nat) :
    I.time ((I.longestLast left).take k) ≤ I.time (s.take k) :=
  (backwardBy_le (fun s => I.time (s.take k)) (sortBy_sorted (by simp; omega) (by simp; omega) left)
    (fun _ _ _ _ _ longer _ _ => .inl ⟨of_decide_eq_true longer, take_swap (by simpa using longer)⟩)
    (perm.trans (sortBy_perm ..).symm) ok).2.2

theorem position_le (ok : I.Feasible s) (m : j ∈ s) : position s j ≤ I.positionLimit j := by
  have inside : position s j ≤ I.n := ok.1.length ▸ idxOf_lt_length_of_mem m
  have sub : jobs (position s j) <+ jobs I.n := range'_sublist_right.2 inside
  refine Nat.le_trans (Nat.le_of_eq ?_) sub.countP_le
  rw [countP_eq_length.2 fun k hk => decide_eq_true ?_, length_jobs]
  exact Nat.le_trans (earliest ok.1 ok.onTime k)
    (Nat.le_trans (time_sublist (take_sublist_take_left (mem_jobs.1 hk).2)) (ok.2 j m))

/-- After `k` other jobs, each job is due no earlier than the time `T` of its position. -/
def Fits (I : Instance) (T : Nat → Nat) (k : Nat) : List Nat → Prop
  | [] => True
  | j :: rest => T (k + 1) ≤ I.d j ∧ Fits I T (k + 1) rest

theorem fits_append : Fits I T k (a ++ b) ↔ Fits I T k a ∧ Fits I T (k + a.length) b := by
  induction a generalizing k with
  | nil => simp [Fits]
  | cons j a ih => simp [Fits, ih, and_assoc, Nat.add_assoc, Nat.add_comm 1]

theorem fits_of_onTime {t : Nat} (ok : I.OnTime t s)
    (early : ∀ m, T (k + m) ≤ t + I.time (s.take m)) :
    Fits I T k s := by
  induction s generalizing k t with
  | nil => trivial
  | cons j s ih =>
    exact ⟨Nat.le_trans (early 1) ok.1,
      ih ok.2 fun m => by simpa [Nat.add_assoc, Nat.add_comm 1] using early (m + 1)⟩

theorem relaxed_le (ranked : Ranked I o left) (perm : s ~ left) (ok : I.OnTime 0 s) :
    I.relaxed left ~ left ∧ lost I o (I.relaxed left) ≤ lost I o s := by
  let T (k : Nat) := I.time ((I.longestLast left).take k)
  have mono {k l} (le : k ≤ l) : T k ≤ T l := time_sublist (take_sublist_take_left le)
  refine (first_keeps (allowed := fun rest j => T rest.length ≤ I.d j)
    (fun t => Fits I T 0 t ∧ lost I o t ≤ lost I o s) ranked ?_ ?_ perm
    ⟨fits_of_onTime ok (by simpa using earliest perm ok), Nat.le_refl _⟩).imp_right And.right
  · intro rest r j z perm good
    simpa [← perm.length_eq] using (fits_append.1 good.1).2.1
  · intro rest a i b j z perm due lighter _ ⟨fits, le⟩
    refine .inl ⟨?_, Nat.le_trans (Nat.le_of_add_right_le (lost_swap lighter)) le⟩
    simp only [← perm.length_eq, length_append, length_cons, length_nil, decide_eq_true_eq] at due
    simp only [fits_append, Fits] at fits ⊢
    obtain ⟨front, -, middle, last, back⟩ := fits
    exact ⟨front, Nat.le_trans (mono (by omega)) last, middle, Nat.le_trans (mono (by omega)) due,
      back⟩

theorem lowerBound_le (ok : I.Feasible s) : I.lowerBound o ≤ I.evaluate o s :=
  have all := lightestFirst_sequence I o
  have ⟨perm, le⟩ := relaxed_le (lightestFirst_ranked I o) (ok.1.perm all) ok.onTime
  (evaluate_le (all.of_perm perm) ok.1).2 le

/-- If no later job fits before the deadline of job `u`, then the jobs 1..u come first. -/
theorem block {u : Nat} (valid : I.Valid) (le : u ≤ I.n)
    (full : ∀ j ∈ jobs I.n, u < j → I.d u < I.time (jobs u) + I.p j) (ok : I.Feasible s) :
    IsSequence u (s.take u) := by
  have low : IsSequence u (s.filter (· ≤ u)) :=
    (perm_ext_iff_of_nodup (ok.1.nodup.filter _) (nodup_jobs u)).2 fun j => by
      simp [ok.1.mem]; omega
  have inside := Perm.subset ok.1
  have onTime := ok.onTime
  clear ok
  induction size : s.length generalizing s with
  | zero => cases length_eq_zero_iff.1 size; simpa using low
  | succ k ih =>
    obtain ⟨r, x, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
    by_cases early : x ≤ u
    · have due := Nat.le_trans (last_due .rfl onTime)
        (valid.d_le (mem_jobs.1 (inside (last_mem .rfl))).1 early le)
      rw [filter_eq_self.2 fun j m => decide_eq_true (Nat.le_of_not_lt fun high => ?_)] at low
      · rwa [take_of_length_le (Nat.le_of_eq low.length)]
      have := full j (inside m) high
      have split := I.time_perm (filter_append_perm (· ≤ u) (r ++ [x]))
      have := time_sublist (I := I) (singleton_sublist.2
        (mem_filter (p := fun j => !decide (j ≤ u)).2 ⟨m, by simpa⟩))
      rw [time_append, I.time_perm low] at split
      rw [time_cons] at this; omega
    · replace low : IsSequence u (r.filter (· ≤ u)) := by simpa [early] using low
      rw [take_append_of_le_length (low.length ▸ length_filter_le ..)]
      exact ih low (fun _ m => inside (mem_append_left _ m)) (I.onTime_append.1 onTime).1
        (by simpa using size)

end Minseq.Bound
