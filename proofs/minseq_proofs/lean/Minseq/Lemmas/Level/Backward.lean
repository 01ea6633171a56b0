import Minseq.Lemmas.Level.Lists

/-! The backward rule, and Proposition 4.

The rule's sequence is `Stable`: no job could take the place of a later, higher one. Where another
feasible sequence last differs from it, that one has a higher job, and can be improved. -/

namespace Minseq.Level
open List

variable {I : Instance} {i j k : Nat} {a b g s left tail : List Nat} {c : Nat → Nat → Nat}

/-- No job could end as late as a later, higher job does. -/
def Stable (I : Instance) (s : List Nat) : Prop :=
  ∀ a k b, s = a ++ k :: b → ∀ i ∈ a, i < k → I.d i < I.time a + I.p k

theorem Stable.snoc (h : Stable I s) (last : ∀ i ∈ s, i < j → I.d i < I.time s + I.p j) :
    Stable I (s ++ [j]) := by
  intro a k b e
  rcases nil_or_snoc b with rfl | ⟨b, l, rfl⟩
  · obtain ⟨rfl, rfl⟩ : s = a ∧ j = k := by simpa using e
    exact last
  · rw [← cons_append, ← append_assoc] at e
    exact h a k b (append_inj_left' e rfl)

theorem perm_snoc (mem : j ∈ left) (h : s ~ left.erase j) : s ++ [j] ~ left :=
  (perm_append_singleton ..).trans ((h.cons j).trans (perm_cons_erase mem).symm)

theorem perm_erase_of (h : a ++ j :: b ~ left) : a ++ b ~ left.erase j := by
  simpa using (perm_middle.symm.trans h).erase j

/-- The backward rule on the `k` jobs `left`. -/
abbrev rule (I : Instance) : Nat → List Nat → List Nat :=
  fillFromBack.go fun left => left.find? (I.time left ≤ I.d ·)

theorem backward_eq (I : Instance) : I.backward = rule I I.n (jobs I.n) := by
  rw [Instance.backward, Instance.backwardBy, fillFromBack, length_jobs]

theorem rule_sound (sorted : left.Pairwise (· < ·)) (size : left.length = k)
    (whole : (rule I k left).length = k) :
    rule I k left ~ left ∧ I.OnTime 0 (rule I k left) ∧ Stable I (rule I k left) := by
  induction k generalizing left with
  | zero => simp [fillFromBack.go, Stable, length_eq_zero_iff.1 size]
  | succ k ih =>
    rw [rule, fillFromBack.go] at whole ⊢
    split at whole; · simp at whole
    next j found =>
    have mem := mem_of_find?_eq_some found
    have ⟨perm, onTime, stable⟩ := ih (sorted.erase j) (by simp [mem, size]) (by simpa using whole)
    have all := perm_snoc mem perm
    have total := I.time_perm all
    obtain ⟨due, x, y, e, before⟩ := find?_eq_some_iff_append.1 found
    simp only [I.time_append, I.time_cons, I.time_nil, decide_eq_true_eq] at total due
    refine ⟨all, I.onTime_append.2 ⟨onTime, by simp [rule] at total ⊢; omega⟩,
      stable.snoc fun i hi low => ?_⟩
    rcases mem_append.1 (e ▸ all.subset (mem_append_left _ hi)) with early | late
    · have := before i early; simp at this; omega
    · rcases mem_cons.1 late with rfl | late; · omega
      have := rel_of_pairwise_cons (pairwise_append.1 (e ▸ sorted)).2.1 late; omega

theorem rule_whole (size : left.length = k) (perm : s ~ left) (onTime : I.OnTime 0 s) :
    (rule I k left).length = k := by
  induction k generalizing left s with
  | zero => rfl
  | succ k ih =>
    rw [rule, fillFromBack.go]
    split
    next stuck =>
      rcases nil_or_snoc s with rfl | ⟨a, l, rfl⟩; · simp [← perm.length_eq] at size
      have := find?_eq_none.1 stuck l (perm.subset (by simp))
      simp [← I.time_perm perm] at this onTime; omega
    next j found =>
      have mem := mem_of_find?_eq_some found
      obtain ⟨a, b, rfl⟩ := append_of_mem (perm.symm.subset mem)
      rw [I.onTime_append] at onTime
      simpa using ih (left := left.erase j) (by simp [mem, size]) (perm_erase_of perm)
        (I.onTime_append.2 ⟨onTime.1, onTime.2.2.earlier (by omega)⟩)

theorem backward_of_whole (whole : I.backward.length = I.n) :
    I.Feasible I.backward ∧ Stable I I.backward := by
  rw [backward_eq] at whole ⊢
  have ⟨perm, onTime, stable⟩ := rule_sound (jobs_sorted _) (length_jobs _) whole
  exact ⟨I.feasible_iff.2 ⟨perm, onTime⟩, stable⟩

theorem backward_spec (hs : I.Feasible s) : I.Feasible I.backward ∧ Stable I I.backward :=
  backward_of_whole (backward_eq I ▸ rule_whole (length_jobs _) hs.1 hs.onTime)

/-! ## Proposition 4 -/

abbrev Lpt (I : Instance) : Prop := (jobs I.n).Pairwise fun i j => I.p j ≤ I.p i

theorem Lpt.le (lpt : Lpt I) (low : 1 ≤ i) (lt : i < j) (high : j ≤ I.n) : I.p j ≤ I.p i := by
  have := pairwise_iff_getElem.1 lpt (i - 1) (j - 1) (by simp; omega) (by simp; omega) (by omega)
  simpa [jobs, Nat.add_sub_cancel' low, Nat.add_sub_cancel' (show 1 ≤ j by omega)] using this

theorem map_swap (nodup : (a ++ i :: (b ++ j :: tail)).Nodup) :
    (a ++ i :: (b ++ j :: tail)).map (fun k => if k = i then j else if k = j then i else k)
      = a ++ j :: (b ++ i :: tail) := by
  have same (l : List Nat) (hi : i ∉ l) (hj : j ∉ l) :
      l.map (fun k => if k = i then j else if k = j then i else k) = l :=
    (map_congr_left fun k hk => by clear nodup; grind).trans (map_id _)
  have other := swap_perm.nodup_iff.2 nodup
  have hi := fresh_right nodup
  have hj := fresh_right other
  simp only [mem_append, mem_cons, not_or] at hi hj
  simp [same a (fresh_left nodup) (fresh_left other), same b hi.1 hj.1, same tail hi.2.2 hj.2.2,
    hj.2.1]

theorem exchange (lpt : Lpt I) (graded : Graded c) (stable : Stable I (a ++ i :: tail))
    (hg : I.Feasible (a ++ i :: tail)) (hs : I.Feasible (b ++ j :: tail)) (ne : i ≠ j) :
    let exchanged := (b ++ j :: tail).map fun k => if k = i then j else if k = j then i else k
    i < j ∧ I.Feasible exchanged ∧ pairCost c exchanged < pairCost c (b ++ j :: tail) := by
  have perm : a ++ [i] ~ b ++ [j] :=
    (perm_append_right_iff tail).1 (by simpa using hg.1.perm hs.1)
  have total := I.time_perm perm
  have first := ends_by hg
  have last := ends_by hs
  have hj : j ∈ a := by simpa [ne.symm] using perm.symm.subset (a := j) (by simp)
  have hi : i ∈ b := by simpa [ne] using perm.subset (a := i) (by simp)
  have lt : i < j := by have := stable a i tail rfl j hj; simp at total; omega
  have := lpt.le (hg.1.mem.1 (by simp)).1 lt (hs.1.mem.1 (by simp)).2
  obtain ⟨x, y, rfl⟩ := append_of_mem hi
  rw [append_assoc, cons_append] at hs ⊢
  rw [map_swap hs.1.nodup]
  refine ⟨lt, I.feasible_iff.2 ⟨hs.1.of_perm swap_perm, ?_⟩, graded.swap_lt lt⟩
  have ends := hs.onTime
  simp only [I.onTime_append, I.onTime_cons, I.time_append, I.time_cons, I.time_nil] at ends total ⊢
  exact ⟨ends.1, by omega, ends.2.2.1.earlier (by omega), by omega, ends.2.2.2.2.earlier (by omega)⟩

theorem last_difference (size : g.length = s.length) (ne : g ≠ s) :
    ∃ a i b j tail, g = a ++ i :: tail ∧ s = b ++ j :: tail ∧ i ≠ j := by
  induction g generalizing s with
  | nil => exact absurd (length_eq_zero_iff.1 size.symm).symm ne
  | cons x g ih =>
    obtain _ | ⟨y, s⟩ := s; · simp at size
    by_cases e : g = s; · exact ⟨[], x, [], y, s, by simp [e], rfl, by simpa [e] using ne⟩
    obtain ⟨a, i, b, j, tail, rfl, rfl, differ⟩ := ih (by simpa using size) e
    exact ⟨x :: a, i, y :: b, j, tail, rfl, rfl, differ⟩

theorem backward_lt (lpt : Lpt I) (graded : Graded c) (hs : I.Feasible s) (ne : I.backward ≠ s) :
    pairCost c I.backward < pairCost c s := by
  induction cost : pairCost c s using Nat.strongRecOn generalizing s with | _ _ ih
  have ⟨hg, stable⟩ := backward_spec hs
  obtain ⟨a, i, b, j, tail, e, rfl, differ⟩ := last_difference (hg.1.perm hs.1).length_eq ne
  have ⟨_, feasible, lt⟩ := exchange lpt graded (e ▸ stable) (e ▸ hg) hs differ
  generalize map _ (b ++ j :: tail) = better at feasible lt
  by_cases same : I.backward = better
  · rw [same]; omega
  · have := ih _ (cost ▸ lt) feasible same rfl; omega

theorem backward_level_lt (lpt : Lpt I) (hs : I.Feasible s) (ne : I.backward ≠ s) :
    level I.backward < level s := by
  rw [level_eq hs.1.nodup, level_eq (backward_spec hs).1.1.nodup]
  exact backward_lt lpt rise_graded hs ne

theorem backward_optimal (lpt : Lpt I) (hs : I.Feasible s) : I.Optimal level I.backward := by
  refine ⟨(backward_spec hs).1, fun t ht => ?_⟩
  by_cases e : I.backward = t
  · simp [e]
  · exact Nat.le_of_lt (backward_level_lt lpt ht e)

theorem backward_unique (lpt : Lpt I) (hs : I.Optimal level s) : s = I.backward :=
  Decidable.byContradiction fun ne =>
    Nat.not_le.2 (backward_level_lt lpt hs.1 (Ne.symm ne)) (hs.2 _ (backward_spec hs.1).1)

theorem backward_optimal_index (lpt : Lpt I) (hs : I.Feasible s) :
    I.Optimal indexPosition I.backward := by
  refine ⟨(backward_spec hs).1, fun t ht => ?_⟩
  by_cases e : I.backward = t; · simp [e]
  have := backward_lt lpt gap_graded ht e
  have := indexPosition_eq ht.1 (backward_spec hs).1.1
  omega

theorem backward_exchange (lpt : Lpt I) (hs : I.Feasible s) (greedy : I.backward = a ++ i :: tail)
    (rival : s = b ++ j :: tail) (ne : i ≠ j) :
    let exchanged := s.map fun k => if k = i then j else if k = j then i else k
    i < j ∧ I.Feasible exchanged ∧ level exchanged < level s := by
  subst rival
  have ⟨hg, stable⟩ := backward_spec hs
  have ⟨lt, feasible, lower⟩ := exchange lpt rise_graded (greedy ▸ stable) (greedy ▸ hg) hs ne
  exact ⟨lt, feasible, by rwa [level_eq feasible.1.nodup, level_eq hs.1.nodup]⟩

end Minseq.Level
