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

/-- When the k-th position of `left` ends, at the earliest. -/
def earliestEnd (I : Instance) (left : List Nat) (k : Nat) : Nat :=
  I.time ((I.longestLast left).take k)

theorem earliestEnd_mono (k l : Nat) (le : k ≤ l) : earliestEnd I left k ≤ earliestEnd I left l :=
  time_sublist (take_sublist_take_left le)

theorem longestLast_onTime (perm : s ~ left) (ok : I.OnTime 0 s) :
    I.longestLast left ~ left ∧ I.OnTime 0 (I.longestLast left) :=
  (backwardBy_onTime (perm.trans (sortBy_perm ..).symm) ok).imp_left (·.trans (sortBy_perm ..))

theorem earliestEnd_perm (ha : s ~ a) (hb : s ~ b) (ok : I.OnTime 0 s) :
    earliestEnd I a = earliestEnd I b :=
  have le {a b} (ha : s ~ a) (hb : s ~ b) (k) : earliestEnd I a k ≤ earliestEnd I b k :=
    have ⟨perm, ok⟩ := longestLast_onTime hb ok
    earliest (perm.trans (hb.symm.trans ha)) ok k
  funext fun k => Nat.le_antisymm (le ha hb k) (le hb ha k)

/-- The numbers that pass a test which only gets harder are those up to their count. -/
theorem le_count {q : Nat → Bool} {n : Nat} (harder : ∀ k l, k ≤ l → q l → q k) (l : 1 ≤ k)
    (u : k ≤ n) : k ≤ (jobs n).countP q ↔ q k := by
  constructor
  · clear u
    induction n with
    | zero => exact fun le => absurd (Nat.le_trans l le) (by simp [jobs])
    | succ n ih =>
      intro le
      by_cases last : q (n + 1)
      · exact harder _ _ (by simpa using Nat.le_trans le countP_le_length) last
      · exact ih (by simpa [jobs_succ, last] using le)
  · intro passes
    have sub : jobs k <+ jobs n := range'_sublist_right.2 u
    refine Nat.le_trans (Nat.le_of_eq ?_) sub.countP_le
    rw [countP_eq_length.2 fun i m => harder _ _ (mem_jobs.1 m).2 passes, length_jobs]

theorem le_limit (h : IsSequence I.n s) (m : j ∈ s) :
    position s j ≤ I.positionLimit j ↔ earliestEnd I (jobs I.n) (position s j) ≤ I.d j :=
  (le_count (q := fun k => earliestEnd I (jobs I.n) k ≤ I.d j)
    (fun k l le => by simpa using Nat.le_trans (earliestEnd_mono k l le)) (Nat.succ_pos _)
    (h.length ▸ idxOf_lt_length_of_mem m)).trans decide_eq_true_iff

theorem position_le (ok : I.Feasible s) (m : j ∈ s) : position s j ≤ I.positionLimit j :=
  (le_limit ok.1 m).2 (Nat.le_trans (earliest ok.1 ok.onTime _) (ok.2 j m))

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

theorem fits_iff (nodup : s.Nodup) : Fits I T k s ↔ ∀ j ∈ s, T (k + position s j) ≤ I.d j := by
  induction s generalizing k with
  | nil => simp [Fits]
  | cons i s ih =>
    have ⟨fresh, rest⟩ := nodup_cons.1 nodup
    rw [Fits, ih rest, forall_mem_cons, position_cons_self]
    refine and_congr .rfl (forall_congr' fun j => forall_congr' fun m => ?_)
    rw [position_cons_of_ne s fun e : i = j => fresh (e ▸ m), Nat.add_right_comm, Nat.add_assoc]

theorem fits_earliest (perm : s ~ left) (ok : I.OnTime 0 s) : Fits I (earliestEnd I left) 0 s :=
  fits_of_onTime ok (by simpa [earliestEnd] using earliest perm ok)

theorem relaxed_le (ranked : Ranked I o left) (perm : s ~ left)
    (fits : Fits I (earliestEnd I left) 0 s) : I.relaxed left ~ left ∧
      Fits I (earliestEnd I left) 0 (I.relaxed left) ∧ lost I o (I.relaxed left) ≤ lost I o s := by
  let T := earliestEnd I left
  have mono {k l} (le : k ≤ l) : T k ≤ T l := earliestEnd_mono k l le
  refine first_keeps (allowed := fun rest j => T rest.length ≤ I.d j)
    (fun t => Fits I T 0 t ∧ lost I o t ≤ lost I o s) ranked ?_ ?_ perm ⟨fits, Nat.le_refl _⟩
  · intro rest r j z perm good
    simpa [← perm.length_eq] using (fits_append.1 good.1).2.1
  · intro rest a i b j z perm due lighter _ ⟨fits, le⟩
    refine .inl ⟨?_, Nat.le_trans (Nat.le_of_add_right_le (lost_swap lighter)) le⟩
    simp only [← perm.length_eq, length_append, length_cons, length_nil, decide_eq_true_eq] at due
    simp only [fits_append, Fits] at fits ⊢
    obtain ⟨front, -, middle, last, back⟩ := fits
    exact ⟨front, Nat.le_trans (mono (by omega)) last, middle, Nat.le_trans (mono (by omega)) due,
      back⟩

theorem relaxed_minimises (ok : I.Feasible s) : Minimises (I.evaluate o)
    (fun t => IsSequence I.n t ∧ ∀ j ∈ t, position t j ≤ I.positionLimit j)
    (I.relaxed (I.lightestFirst o)) := by
  have all := lightestFirst_sequence I o
  have within {t} (h : IsSequence I.n t) : Fits I (earliestEnd I (I.lightestFirst o)) 0 t ↔
      ∀ j ∈ t, position t j ≤ I.positionLimit j := by
    rw [earliestEnd_perm (ok.1.perm all) ok.1 ok.onTime, fits_iff h.nodup]
    exact forall_congr' fun j => forall_congr' fun m => by rw [le_limit h m, Nat.zero_add]
  have best {t} (h : IsSequence I.n t) limits :=
    relaxed_le (lightestFirst_ranked I o) (h.perm all) ((within h).2 limits)
  have ⟨perm, fits, _⟩ := best ok.1 fun _ => position_le ok
  have found := all.of_perm perm
  exact ⟨⟨found, (within found).1 fits⟩,
    fun t ⟨h, limits⟩ => (evaluate_le found h).2 (best h limits).2.2⟩

theorem lowerBound_le (ok : I.Feasible s) : I.lowerBound o ≤ I.evaluate o s :=
  (relaxed_minimises ok).2 s ⟨ok.1, fun _ => position_le ok⟩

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
