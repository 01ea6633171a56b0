import Minseq.Lemmas.Level.Lists

/-! Critical jobs: Properties 3 to 5.

Let j be critical. The last of the jobs 1..j cannot end before d_j, so it is j, and no time is left
for any other job before it. -/

namespace Minseq.Level
open List

variable {I : Instance} {n i j k : Nat} {a b s : List Nat}

theorem mem_critical : j ∈ I.criticalJobs ↔
    (1 ≤ j ∧ j ≤ I.n) ∧ I.time (jobs j) = I.d j ∧ (j = 1 ∨ I.d (j - 1) < I.d j) := by
  simp [Instance.criticalJobs]

theorem exists_last_low (h : j ∈ s) : ∃ a l b, s = a ++ l :: b ∧ l ≤ j ∧ ∀ x ∈ b, j < x := by
  induction s using snoc_induction with
  | nil => simp at h
  | snoc s x ih =>
    by_cases low : x ≤ j; · exact ⟨s, x, [], rfl, low, by simp⟩
    obtain ⟨a, l, b, rfl, le, high⟩ := ih ((mem_append.1 h).resolve_right (by simp; omega))
    exact ⟨a, l, b ++ [x], by simp, le, forall_mem_append.2 ⟨high, by simp; omega⟩⟩

theorem critical_cut (valid : I.Valid) (hj : j ∈ I.criticalJobs) (hs : I.Feasible s) :
    ∃ a b, s = a ++ j :: b ∧ jobs j ⊆ a ++ [j] := by
  have ⟨range, tight, first⟩ := mem_critical.1 hj
  obtain ⟨a, l, b, rfl, low, high⟩ := exists_last_low (hs.1.mem.2 range)
  have sub : jobs j ⊆ a ++ [l] := fun x hx => by
    rw [mem_jobs] at hx
    have mem : x ∈ a ++ [l] ++ b := append_cons .. ▸ hs.1.mem.2 (by omega)
    exact (mem_append.1 mem).resolve_right fun mem => by have := high x mem; omega
  obtain rfl : l = j := Decidable.byContradiction fun ne => by
    have pos := (hs.1.mem (j := l)).1 (by simp)
    have := valid.d_le (j := j - 1) pos.1 (by omega) (by omega)
    have := ends_by hs
    have all := time_le I (nodup_jobs j) sub
    simp at all; omega
  exact ⟨a, b, rfl, sub⟩

theorem lower_precede (valid : I.Valid) (hj : j ∈ I.criticalJobs) (hs : I.Feasible s)
    (pos : 1 ≤ k) (low : k < j) : position s k < position s j := by
  obtain ⟨a, b, rfl, sub⟩ := critical_cut valid hj hs
  exact (position_lt_cut (fresh_left hs.1.nodup)).2
    ((mem_append.1 (sub (mem_jobs.2 ⟨pos, by omega⟩))).resolve_right (by simp; omega))

section
variable (valid : I.Valid) (positive : ∀ j ∈ jobs I.n, 0 < I.p j)
include valid positive

theorem pinned (hj : j ∈ I.criticalJobs) (hs : I.Feasible s) :
    position s j = j ∧ I.completionTime s j = I.d j ∧ IsSequence j (s.take j) := by
  obtain ⟨a, b, rfl, sub⟩ := critical_cut valid hj hs
  have tight := (mem_critical.1 hj).2.1
  have ⟨rest, perm⟩ := perm_of_subset (nodup_jobs j) sub
  obtain _ | ⟨x, rest⟩ := rest
  · rw [append_nil] at perm
    have size : a.length + 1 = j := by simpa using perm.length_eq
    have start : (a ++ j :: b).take j = a ++ [j] := by
      rw [append_cons, take_left' (by simpa using size)]
    rw [Instance.completionTime, position_cut (fresh_left hs.1.nodup), size, start]
    exact ⟨rfl, (I.time_perm perm).trans tight, perm⟩
  · have := positive x (Perm.subset hs.1 (append_cons .. ▸ mem_append_left b
      (perm.symm.subset (by simp))))
    have := ends_by hs
    have all := I.time_perm perm
    simp at all; omega

theorem start_isSequence (hj : j ∈ 0 :: I.criticalJobs) (hs : I.Feasible s) :
    IsSequence j (s.take j) := by
  rcases mem_cons.1 hj with rfl | hj
  · exact .nil
  · exact (pinned valid positive hj hs).2.2

theorem position_le_iff (hj : j ∈ 0 :: I.criticalJobs) (hs : I.Feasible s) (hk : k ∈ s) :
    position s k ≤ j ↔ k ≤ j := by
  have mem := (start_isSequence valid positive hj hs).mem (j := k)
  have pos := (hs.1.mem.1 hk).1
  have : k ∈ s.take j ↔ position s k ≤ j := by
    obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem hk
    have : k ∉ a.take j := fun h => fresh (mem_of_mem_take h)
    rw [position_cut fresh, take_append, mem_append]
    cases e : j - a.length <;> simp [this] <;> omega
  rw [this] at mem; omega

theorem higher_follow (hj : j ∈ I.criticalJobs) (hs : I.Feasible s) (high : j < k) (job : k ≤ I.n) :
    position s j < position s k := by
  have := position_le_iff (k := k) valid positive (mem_cons_of_mem _ hj) hs (hs.1.mem.2 (by omega))
  have := (pinned valid positive hj hs).1
  omega

theorem stay_between (hi : i ∈ 0 :: I.criticalJobs) (hj : j ∈ I.criticalJobs) (hs : I.Feasible s)
    (hk : k ∈ s) : i < k ∧ k ≤ j ↔ i < position s k ∧ position s k ≤ j := by
  have := position_le_iff valid positive hi hs hk
  have := position_le_iff valid positive (mem_cons_of_mem _ hj) hs hk
  omega

end

theorem countP_gamma (q : Nat × Nat → Bool) (s : List Nat) :
    (gamma s).countP q = pairCost (fun i j => if i < j ∧ q (i, j) then 1 else 0) s := by
  induction s with
  | nil => rfl
  | cons i s ih =>
    rw [gamma, countP_append, ih, pairCost, ← countP_eq_sum, countP_map, countP_filter]
    simp [Bool.and_comm]

theorem pairCost_eq_zero {c : Nat → Nat → Nat} (h : ∀ i ∈ s, ∀ j ∈ s, c i j = 0) :
    pairCost c s = 0 := by
  induction s with
  | nil => rfl
  | cons x s ih =>
    rw [pairCost, ih fun i hi j hj => h i (.tail _ hi) j (.tail _ hj),
      sum_const fun j hj => h x (.head _) j (.tail _ hj)]; rfl

theorem mem_rest (whole : IsSequence n (a ++ b)) (start : IsSequence i a) (h : k ∈ b) :
    i < k ∧ k ≤ n := by
  have := whole.mem.1 (mem_append_right _ h)
  have := mt (start.mem (j := k)).2 fun mem => (nodup_append.1 whole.nodup).2.2 k mem k h rfl
  omega

theorem crossings (hs : IsSequence n s) (hi : IsSequence i (s.take i))
    (hj : IsSequence j (s.take j)) (lt : i < j) :
    (gamma s).countP (fun (low, high) => low ≤ i ∧ i < high ∨ low ≤ j ∧ j < high)
      = i * (j - i) + i * (n - j) + (j - i) * (n - j) := by
  obtain ⟨a, b, c, rfl, first, second⟩ : ∃ a b c, s = a ++ b ++ c ∧ IsSequence i a ∧
      IsSequence j (a ++ b) :=
    ⟨(s.take j).take i, (s.take j).drop i, s.drop j, by rw [take_append_drop, take_append_drop],
      by rwa [take_take, Nat.min_eq_left (by omega)], by rwa [take_append_drop]⟩
  have ha := fun x => (first.mem (j := x)).1
  have hb := fun x => mem_rest (k := x) second first
  have hc := fun x => mem_rest (k := x) hs second
  have sizes : b.length = j - i ∧ c.length = n - j := by
    have := first.length; have two := second.length; have three := hs.length
    simp at two three; omega
  rw [countP_gamma, pairCost_app, pairCost_app, cross_append_left, pairCost_eq_zero,
    pairCost_eq_zero, pairCost_eq_zero, cross_const (k := 1), cross_const (k := 1),
    cross_const (k := 1), first.length, sizes.1, sizes.2]
  · simp [Nat.add_assoc]
  all_goals
    clear hs hi hj first second
    intro x hx y hy
    grind

end Minseq.Level
