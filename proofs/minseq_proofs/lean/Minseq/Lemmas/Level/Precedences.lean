import Minseq.Lemmas.Level.Backward
import Minseq.Lemmas.Level.Batches

/-! No deadlines (section 2.3.1). What the last job adds to the level depends only on the set of
jobs before it, which gives the recurrence for precedences. -/

namespace Minseq.Level
open List

variable {n j k : Nat} {a s left : List Nat} {precedences : List (Nat × Nat)}

theorem level_eq_zero (hs : IsSequence n s) (h : level s = 0) : s = down n 0 := by
  refine eq_bottom hs ?_
  have nodup := hs.nodup
  clear hs
  induction s with
  | nil => exact .nil
  | cons j s ih =>
    have ⟨fresh, nodup⟩ := nodup_cons.1 nodup
    rw [level_cons fresh, Nat.add_eq_zero_iff, countP_eq_zero] at h
    refine .cons (fun x hx => ?_) (ih h.2 nodup)
    have : x ≠ j := fun e => fresh (e ▸ hx)
    have := h.1 x hx; simp at this; omega

theorem unconstrained_iff : Minimises level (IsSequence n) s ↔ s = down n 0 := by
  have zero := level_decreasing (down_decreasing n 0)
  refine ⟨fun h => level_eq_zero h.1 (Nat.le_zero.1 (zero ▸ h.2 _ (down_perm n))), ?_⟩
  rintro rfl
  exact ⟨down_perm n, by simp [zero]⟩

theorem exists_starts (p r : Nat → Nat) (nodup : s.Nodup) (t : Nat) : ∃ start : Nat → Nat,
    (∀ j ∈ s, t ≤ start j ∧ r j ≤ start j) ∧ s.Pairwise fun i j => start i + p i ≤ start j := by
  induction s generalizing t with
  | nil => exact ⟨id, by simp⟩
  | cons i s ih =>
    have ⟨fresh, nodup⟩ := nodup_cons.1 nodup
    have ⟨start, late, apart⟩ := ih nodup (max t (r i) + p i)
    have ne {j} (mem : j ∈ s) : j ≠ i := fun e => fresh (e ▸ mem)
    refine ⟨fun j => if j = i then max t (r i) else start j,
      forall_mem_cons.2 ⟨by simp; omega, fun j hj => ?_⟩, .cons (fun j hj => ?_) ?_⟩
    · have := late j hj; simp [ne hj]; omega
    · simpa [ne hj] using (late j hj).1
    · exact apart.imp_of_mem fun hi hj h => by simpa [ne hi, ne hj]

theorem respects_snoc (perm : a ~ left.erase j) (mem : j ∈ left) :
    Respects precedences (a ++ [j]) ↔ Respects precedences a ∧ j ∈ mayEndLast precedences left := by
  simp [Respects, mayEndLast, pairwise_append, mem, perm.mem_iff]

theorem exists_last (size : left.length = k + 1) (perm : s ~ left) (h : Respects precedences s) :
    ∃ a j, s = a ++ [j] ∧ a ~ left.erase j ∧ Respects precedences a ∧
      j ∈ mayEndLast precedences left := by
  rcases nil_or_snoc s with rfl | ⟨a, j, rfl⟩; · simp [← perm.length_eq] at size
  have rest : a ~ left.erase j := by simpa using perm_erase_of perm
  exact ⟨a, j, rfl, rest, (respects_snoc rest (perm.subset (by simp))).1 h⟩

theorem backward_respects (size : left.length = k) (perm : s ~ left) (h : Respects precedences s) :
    let found := fillFromBack.go (fun left => (mayEndLast precedences left).head?) k left
    found ~ left ∧ Respects precedences found := by
  induction k generalizing left s with
  | zero => simp [fillFromBack.go, Respects, length_eq_zero_iff.1 size]
  | succ k ih =>
    rw [fillFromBack.go]
    split
    next stuck =>
      have ⟨_, _, _, _, _, may⟩ := exists_last size perm h
      simp [head?_eq_none_iff.1 stuck] at may
    next j found =>
      have may := mem_of_head? found
      have mem := (mem_filter.1 may).1
      have ⟨rest, respects⟩ := ih (by simp [mem, size]) (perm.erase j) (Pairwise.erase j h)
      exact ⟨perm_snoc mem rest, (respects_snoc rest mem).2 ⟨respects, may⟩⟩

theorem best_lowest (nodup : left.Nodup) (size : left.length = k) :
    IsLowest (fun s => s ~ left ∧ Respects precedences s)
      (withPrecedences.best precedences k left) := by
  induction k generalizing left with
  | zero => simp [withPrecedences.best, IsLowest, Minimises, Respects, length_eq_zero_iff.1 size]
  | succ k ih =>
    have each {j} (mem : j ∈ left) := ih (nodup.erase j) (by simp [mem, size])
    refine isLowest_minOn (fun s hs => ?_) fun t ⟨perm, respects⟩ => ?_
    · have ⟨j, may, found⟩ := mem_filterMap.1 hs
      obtain ⟨a, best, rfl⟩ := Option.map_eq_some_iff.1 found
      have mem := (mem_filter.1 may).1
      have lowest := each mem
      rw [best] at lowest
      have ⟨rest, respects⟩ := lowest.1
      exact ⟨perm_snoc mem rest, (respects_snoc rest mem).2 ⟨respects, may⟩⟩
    · obtain ⟨b, j, rfl, rest, respects, may⟩ := exists_last size perm respects
      have mem := (mem_filter.1 may).1
      have lowest := each mem
      cases found : withPrecedences.best precedences k (left.erase j) <;> rw [found] at lowest
      · exact absurd ⟨rest, respects⟩ (lowest b)
      next a =>
      have le := lowest.2 b ⟨rest, respects⟩
      have ha := (perm_snoc mem lowest.1.1).nodup_iff.2 nodup
      have hb := perm.nodup_iff.2 nodup
      refine ⟨a ++ [j], mem_filterMap.2 ⟨j, may, by simp [found]⟩, ?_⟩
      rw [level_eq (nodup_append.1 ha).1, level_eq (nodup_append.1 hb).1] at le
      rw [level_eq ha, level_eq hb, pairCost_append, pairCost_append,
        sum_map_perm _ (lowest.1.1.trans rest.symm)]
      omega

theorem precedences_solved (hs : IsSequence n s) (h : Respects precedences s) :
    let allowed s := IsSequence n s ∧ Respects precedences s
    allowed (backwardWithPrecedences n precedences) ∧
      IsLowest allowed (withPrecedences n precedences) :=
  ⟨backward_respects rfl hs h, best_lowest (nodup_jobs n) (length_jobs n)⟩

end Minseq.Level
