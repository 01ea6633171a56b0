import Minseq.Lemmas.Level.Batches
import Minseq.Spec.TwoBatches

/-! Two batches: Propositions 5, 6 and 9, and the knapsack.

The feasible sequences of at most two batches are the splits whose first jobs fit (`twoBatch_iff`).
GR puts the most jobs first, and leaves the lowest ones for its second batch. -/

namespace Minseq.Level
open List

variable {I : Instance} {n i j k : Nat} {a b s : List Nat} {c : Nat → Nat → Nat}

instance : Decidable I.DFits := inferInstanceAs (Decidable (_ ≤ _))
instance : Decidable I.IsLptOutsideD := inferInstanceAs (Decidable (Pairwise ..))
instance : Decidable (I.TwoBatch s) := inferInstanceAs (Decidable (_ ∧ _))
instance : Decidable (I.Rival s) := inferInstanceAs (Decidable (_ ∧ _))
instance (P : List Nat → Prop) [DecidablePred P] : Decidable (∀ s, I.TwoBatch s → P s) :=
  decidable_of_iff (∀ s, I.Feasible s → (batches s).length ≤ 2 → P s) (by simp [Instance.TwoBatch])

/-! ## The set D -/

theorem sizeOfD_le (I : Instance) : I.sizeOfD ≤ I.n :=
  Nat.le_trans countP_le_length (Nat.le_of_eq (length_jobs _))

theorem early_iff (valid : I.Valid) (low : 1 ≤ j) (high : j ≤ I.n) :
    I.d j < I.total ↔ j ≤ I.sizeOfD := by
  unfold Instance.sizeOfD
  rw [← (down_perm _).countP_eq]
  constructor
  · intro early
    have : (down j 0).countP (I.d · < I.total) = (down j 0).length :=
      countP_eq_length.2 fun x hx => by
        have := valid.d_le (mem_down.1 hx).1 (mem_down.1 hx).2 high
        simp; omega
    simp [← down_append (Nat.zero_le j) high, this]
  · refine fun le => Nat.lt_of_not_le fun late => ?_
    have : (down I.n (j - 1)).countP (I.d · < I.total) = 0 := countP_eq_zero.2 fun x hx => by
      rw [mem_down] at hx
      have := valid.d_le low (by omega) hx.2
      simp; omega
    rw [← down_append (Nat.zero_le (j - 1)) (by omega), countP_append, this] at le
    have := countP_le_length (l := down (j - 1) 0) (p := (I.d · < I.total))
    rw [length_down] at this; omega

@[simp] theorem mem_outside : j ∈ I.outsideD ↔ I.sizeOfD < j ∧ j ≤ I.n := mem_down

theorem outside_decreasing (I : Instance) : Decreasing I.outsideD := down_decreasing ..

theorem may_end_last (valid : I.Valid) (h : j ∈ I.outsideD) : I.total ≤ I.d j := by
  rw [mem_outside] at h
  have := early_iff valid (j := j) (by omega) h.2; omega

/-! ## Splits -/

/-- The jobs `a` fit before D. -/
abbrev Fits (I : Instance) (a : List Nat) : Prop := I.time (jobs I.sizeOfD) + I.time a ≤ I.d 1

/-- The jobs after D, if `a` goes before. -/
abbrev second (I : Instance) (a : List Nat) : List Nat := I.outsideD.filter (· ∉ a)

theorem split_eq : I.split a = a ++ down I.sizeOfD 0 ++ second I a := rfl

theorem second_perm (h : a <+ I.outsideD) : a ++ second I a ~ I.outsideD :=
  filter_perm (outside_decreasing I).nodup h

theorem around_isSequence (h : a ++ b ~ I.outsideD) :
    IsSequence I.n (a ++ down I.sizeOfD 0 ++ b) := by
  refine Perm.trans ?_ (down_append (Nat.zero_le _) (sizeOfD_le I) ▸ down_perm I.n)
  refine Perm.trans ?_ (h.append_right _)
  simpa using perm_append_comm.append_left a

theorem split_isSequence (h : a <+ I.outsideD) : IsSequence I.n (I.split a) :=
  around_isSequence (second_perm h)

theorem around_feasible_iff (valid : I.Valid) (h : a ++ b ~ I.outsideD) :
    I.Feasible (a ++ down I.sizeOfD 0 ++ b) ↔ Fits I a := by
  have seq := around_isSequence h
  have total : _ = I.total := I.time_perm seq
  have lower := I.time_perm (down_perm I.sizeOfD)
  simp only [I.time_append] at total
  rw [I.feasible_iff, and_iff_right seq, I.onTime_append, Fits]
  constructor
  · intro ⟨first, _⟩
    by_cases nonempty : 0 < I.sizeOfD
    · rw [down_snoc nonempty] at first lower; simp at first lower; omega
    by_cases empty : I.n = 0
    · have : I.total = 0 := by simp [Instance.total, empty, jobs]
      omega
    · have := may_end_last (j := 1) valid (by simp; omega); omega
  · refine fun fits => ⟨onTime_of_due fun x hx => ?_, onTime_of_due fun x hx => ?_⟩
    · have range := seq.mem.1 (mem_append_left _ hx)
      have := valid.d_le (Nat.le_refl 1) range.1 range.2
      simp; omega
    · have := may_end_last valid (h.subset (mem_append_right _ hx))
      simp; omega

theorem first_decreasing (h : a <+ I.outsideD) : Decreasing (a ++ down I.sizeOfD 0) :=
  (down_append (Nat.zero_le _) (sizeOfD_le I) ▸ down_decreasing I.n 0).sublist (h.append_right _)

theorem twoBatch_iff (valid : I.Valid) :
    I.TwoBatch s ↔ ∃ a, a <+ I.outsideD ∧ Fits I a ∧ s = I.split a := by
  constructor
  · intro ⟨hs, two⟩
    obtain ⟨a, b, rfl, ha, hb⟩ := exists_two_batches hs.1.nodup two
    have high : ∀ x ∈ b, I.sizeOfD < x := by
      rcases nil_or_snoc b with rfl | ⟨b, l, rfl⟩; · simp
      have total : _ = I.total := I.time_perm hs.1
      have ends := hs.onTime
      have range := (hs.1.mem (j := l)).1 (by simp)
      have := early_iff valid range.1 range.2
      simp at total ends
      refine forall_mem_append.2 ⟨fun x hx => ?_, by simp; omega⟩
      have := (pairwise_append.1 hb).2.2 x hx l (by simp); omega
    have mem (x : Nat) := mem_append.symm.trans (hs.1.mem (j := x))
    have apart (x : Nat) (h : x ∈ a) : x ∉ b := fun h' =>
      (nodup_append.1 hs.1.nodup).2.2 x h x h' rfl
    have size := sizeOfD_le I
    have sub : I.outsideD.filter (· ∈ a) <+ I.outsideD := filter_sublist
    have e : a ++ b = I.split (I.outsideD.filter (· ∈ a)) := by
      rw [split_eq]; congr 1
      · refine ha.eq (first_decreasing sub) fun x => ?_
        clear ha hb sub two; simp; grind
      · refine hb.eq ((outside_decreasing I).filter _) fun x => ?_
        clear ha hb sub two; simp; grind
    exact ⟨_, sub, (around_feasible_iff valid (second_perm sub)).1 (by rwa [e] at hs), e⟩
  · rintro ⟨a, sub, fits, rfl⟩
    exact ⟨(around_feasible_iff valid (second_perm sub)).2 fits,
      two_batches_of (first_decreasing sub) ((outside_decreasing I).filter _)⟩

theorem after_one (nonempty : 1 ≤ I.sizeOfD) (sub : a <+ I.outsideD) :
    after (I.split a) 1 = second I a := by
  have nodup := (split_isSequence sub).nodup
  rw [split_eq, down_snoc nonempty, ← append_assoc, append_assoc _ [1]] at nodup ⊢
  exact after_cut (fresh_left nodup)

theorem early_precede (valid : I.Valid) (hs : I.TwoBatch s) (h : j ∈ after s 1) :
    I.total ≤ I.d j := by
  have range := hs.1.1.mem.1 (mem_of_mem_drop h)
  apply may_end_last valid
  by_cases nonempty : 1 ≤ I.sizeOfD
  · obtain ⟨a, sub, -, rfl⟩ := (twoBatch_iff valid).1 hs
    exact (mem_filter.1 (after_one nonempty sub ▸ h)).1
  · simp; omega

theorem exists_twoBatch_iff (valid : I.Valid) : (∃ s, I.TwoBatch s) ↔ I.DFits :=
  ⟨fun ⟨_, hs⟩ => have ⟨_, _, fits, _⟩ := (twoBatch_iff valid).1 hs; Nat.le_of_add_right_le fits,
    fun fits => ⟨_, (twoBatch_iff valid).2 ⟨[], nil_sublist _, fits, rfl⟩⟩⟩

theorem one_batch_test (valid : I.Valid) :
    I.Feasible s ∧ (batches s).length ≤ 1 ↔ I.total ≤ I.d 1 ∧ s = down I.n 0 := by
  have whole : I.outsideD ++ down I.sizeOfD 0 = down I.n 0 :=
    down_append (Nat.zero_le _) (sizeOfD_le I)
  have test := around_feasible_iff (a := I.outsideD) (b := []) valid (by simp)
  have total : _ = I.total := I.time_perm (down_perm I.n)
  rw [← whole, I.time_append, I.time_perm (down_perm I.sizeOfD), Nat.add_comm] at total
  rw [append_nil, whole, Fits, total] at test
  constructor
  · intro ⟨hs, one⟩
    have e := eq_bottom hs.1 ((one_batch_iff hs.1.nodup).1 one)
    exact ⟨test.1 (e ▸ hs), e⟩
  · rintro ⟨fits, rfl⟩
    exact ⟨test.2 fits, (one_batch_iff (down_decreasing ..).nodup).2 (down_decreasing ..)⟩

/-! ## GR -/

theorem second_of_append (h : a ++ b = I.outsideD) : second I a = b := by
  have apart := (nodup_append.1 (h ▸ (outside_decreasing I).nodup)).2.2
  rw [second, ← h, filter_append, filter_eq_nil_iff.2 (by simp), nil_append, filter_eq_self]
  exact fun x hx => by simpa using fun mem => apart x mem x hx rfl

theorem go_longest (t : Nat) (s : List Nat) (start : t ≤ I.d 1) :
    ∃ k ≤ s.length, Instance.greedyTwoBatches.go I t s = s.take k ∧
      ∀ m ≤ s.length, t + I.time (s.take m) ≤ I.d 1 ↔ m ≤ k := by
  induction s generalizing t with
  | nil => exact ⟨0, by simpa [Instance.greedyTwoBatches.go]⟩
  | cons j s ih =>
    rw [Instance.greedyTwoBatches.go]
    split
    · have ⟨k, le, e, most⟩ := ih (t + I.p j) ‹_›
      refine ⟨k + 1, by simpa, by simp [e], fun m hm => ?_⟩
      obtain _ | m := m; · simpa
      simpa [Nat.add_assoc] using most m (by simpa using hm)
    · exact ⟨0, by simp, rfl, fun m _ => by cases m <;> simp <;> omega⟩

theorem gr_longest (fits : I.DFits) :
    ∃ k ≤ I.outsideD.length, I.greedyTwoBatches = I.split (I.outsideD.take k) ∧
      ∀ m ≤ I.outsideD.length, Fits I (I.outsideD.take m) ↔ m ≤ k :=
  have ⟨k, le, e, most⟩ := go_longest _ I.outsideD fits
  ⟨k, le, congrArg I.split e, most⟩

theorem gr_twoBatch (valid : I.Valid) (fits : I.DFits) : I.TwoBatch I.greedyTwoBatches :=
  have ⟨k, le, e, most⟩ := gr_longest fits
  (twoBatch_iff valid).2 ⟨_, take_sublist .., (most k le).2 (Nat.le_refl _), e⟩

theorem gr_latest (valid : I.Valid) (fits : I.DFits) :
    let inserted k := I.outsideD.take k ++ down I.sizeOfD 0 ++ I.outsideD.drop k
    ∃ k, I.greedyTwoBatches = inserted k ∧
      ∀ m ≤ I.outsideD.length, I.Feasible (inserted m) → m ≤ k := by
  have ⟨k, _, e, most⟩ := gr_longest fits
  refine ⟨k, by rw [e, split_eq, second_of_append (take_append_drop ..)], fun m hm h => ?_⟩
  exact (most m hm).1 ((around_feasible_iff valid (.of_eq (take_append_drop ..))).1 h)

/-- GR puts the jobs above k first, and no set of more jobs fits there. -/
structure Greedy (I : Instance) (k : Nat) : Prop where
  low : I.sizeOfD ≤ k
  high : k ≤ I.n
  eq : I.greedyTwoBatches = I.split (down I.n k)
  fits : Fits I (down I.n k)
  most : ∀ a, a <+ I.outsideD → Fits I a → a.length ≤ I.n - k

theorem exists_greedy (fits : I.DFits) (lpt : I.IsLptOutsideD) : ∃ k, Greedy I k := by
  have ⟨m, le, e, most⟩ := gr_longest fits
  have size : I.outsideD.length = I.n - I.sizeOfD := length_down
  have := sizeOfD_le I
  have first : I.outsideD.take m = down I.n (I.n - m) := by
    rw [Instance.outsideD, ← down_append (j := I.n - m) (by omega) (by omega), take_left']
    simp; omega
  refine ⟨I.n - m, by omega, by omega, first ▸ e, first ▸ (most m le).2 (Nat.le_refl _), ?_⟩
  intro a sub fit
  have : I.time (I.outsideD.take a.length) ≤ I.time a := sum_take_le lpt sub (Nat.le_refl _)
  have := (most a.length sub.length_le).1 (by unfold Fits at *; omega)
  omega

namespace Greedy
variable (gr : Greedy I k)
include gr

theorem parts : down I.n k ++ down k I.sizeOfD = I.outsideD := down_append gr.low gr.high

theorem sublist : down I.n k <+ I.outsideD := gr.parts ▸ sublist_append_left ..

theorem sequence : I.greedyTwoBatches = down I.n k ++ down I.sizeOfD 0 ++ down k I.sizeOfD := by
  rw [gr.eq, split_eq, second_of_append gr.parts]

theorem isSequence : IsSequence I.n I.greedyTwoBatches := gr.eq ▸ split_isSequence gr.sublist

theorem after_eq (nonempty : 1 ≤ I.sizeOfD) : after I.greedyTwoBatches 1 = down k I.sizeOfD := by
  rw [gr.eq, after_one nonempty gr.sublist, second_of_append gr.parts]

theorem cost (g : Graded c) :
    pairCost c I.greedyTwoBatches = cross c (down I.sizeOfD 0) (down k I.sizeOfD) := by
  rw [gr.sequence, pairCost_app, g.pairCost_zero (first_decreasing gr.sublist),
    g.pairCost_zero (down_decreasing ..), cross_append_left, g.cross_zero (by simp; omega)]
  omega

theorem level_eq : level I.greedyTwoBatches = I.sizeOfD * (after I.greedyTwoBatches 1).length := by
  rw [Level.level_eq gr.isSequence.nodup, gr.cost rise_graded, cross_rise (by simp; omega)]
  by_cases nonempty : 1 ≤ I.sizeOfD
  · simp [gr.after_eq nonempty]
  · simp [show I.sizeOfD = 0 by omega]

end Greedy

theorem length_le_head (h : Decreasing (j :: b)) (high : ∀ x ∈ j :: b, i < x) :
    i + b.length < j := by
  have := (h.sublist_of (down_decreasing j i) fun x hx => mem_down.2 ⟨high x hx, by
    rcases mem_cons.1 hx with rfl | hx
    · exact Nat.le_refl _
    · exact Nat.le_of_lt (rel_of_pairwise_cons h hx)⟩).length_le
  simp at this; omega

/-- No `r` or more jobs above `i` cost less than the lowest `r`. -/
theorem sum_lowest_le {f : Nat → Nat} {r : Nat} (mono : ∀ x y, x ≤ y → f x ≤ f y)
    (h : Decreasing b) (high : ∀ x ∈ b, i < x) (size : r ≤ b.length) :
    ((down (i + r) i).map f).sum ≤ (b.map f).sum := by
  induction b generalizing r with
  | nil => simp [Nat.le_zero.1 size]
  | cons j b ih =>
    obtain _ | r := r; · simp
    have size : r ≤ b.length := by simpa using size
    have := ih h.tail (forall_mem_cons.1 high).2 size
    have := mono (i + r + 1) j (by have := length_le_head h high; omega)
    rw [← Nat.add_assoc, down_succ (by omega)]; simp only [map_cons, sum_cons]; omega

theorem gr_least (valid : I.Valid) (lpt : I.IsLptOutsideD) (g : Graded c) (hs : I.TwoBatch s) :
    pairCost c I.greedyTwoBatches ≤ pairCost c s := by
  have ⟨k, gr⟩ := exists_greedy ((exists_twoBatch_iff valid).1 ⟨s, hs⟩) lpt
  obtain ⟨a, sub, fits, rfl⟩ := (twoBatch_iff valid).1 hs
  have size : a.length + (second I a).length = I.n - I.sizeOfD :=
    length_append.symm.trans ((second_perm sub).length_eq.trans length_down)
  have : cross c (down I.sizeOfD 0) (down (I.sizeOfD + (k - I.sizeOfD)) I.sizeOfD)
      ≤ cross c (down I.sizeOfD 0) (second I a) := sum_map_le fun i _ =>
    sum_lowest_le (fun _ _ => g.mono (Nat.le_refl i)) ((outside_decreasing I).filter _)
      (fun x hx => (mem_outside.1 (mem_filter.1 hx).1).1)
      (by have := gr.most a sub fits; have := gr.high; omega)
  rw [Nat.add_sub_cancel' gr.low] at this
  rw [gr.cost g, split_eq, pairCost_app, cross_append_left]; omega

theorem gr_level (valid : I.Valid) (fits : I.DFits) (lpt : I.IsLptOutsideD) :
    Minimises level I.TwoBatch I.greedyTwoBatches ∧
      level I.greedyTwoBatches = I.sizeOfD * (after I.greedyTwoBatches 1).length := by
  have ⟨_, gr⟩ := exists_greedy fits lpt
  refine ⟨⟨gr_twoBatch valid fits, fun s hs => ?_⟩, gr.level_eq⟩
  rw [level_eq gr.isSequence.nodup, level_eq hs.1.1.nodup]
  exact gr_least valid lpt rise_graded hs

theorem gr_indexPosition (valid : I.Valid) (fits : I.DFits) (lpt : I.IsLptOutsideD) :
    Minimises indexPosition I.TwoBatch I.greedyTwoBatches := by
  refine ⟨gr_twoBatch valid fits, fun s hs => ?_⟩
  have := indexPosition_eq hs.1.1 (gr_twoBatch valid fits).1.1
  have := gr_least valid lpt gap_graded hs
  omega

end Minseq.Level
