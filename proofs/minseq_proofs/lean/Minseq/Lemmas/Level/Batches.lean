import Minseq.Lemmas.Level.Lists

/-! Batches and their heads: Corollary 1, and Properties 7 and 13.

If the heads do not increase, then neighbours i < j are followed by a job below i, and can be
exchanged. Algorithm 6 stays ahead because no batch gets past the job at which it stops. -/

namespace Minseq.Level
open List

variable {I : Instance} {n i j t : Nat} {a b s : List Nat}

instance (s : List Nat) : Decidable (IsBatched s) := inferInstanceAs (Decidable (Pairwise ..))

theorem batches_cons (j : Nat) (s : List Nat) : ∃ a rest, batches (j :: s) = (j :: a) :: rest := by
  induction s generalizing j with
  | nil => exact ⟨_, _, rfl⟩
  | cons k s ih =>
    have ⟨a, rest, e⟩ := ih k
    rw [batches, e]; split <;> exact ⟨_, _, rfl⟩

theorem flatten_batches (s : List Nat) : (batches s).flatten = s := by
  fun_induction batches s with
  | case1 | case2 => rfl
  | case3 i j s _ ih => simp [ih]
  | case4 i j s _ ih => have ⟨a, rest, e⟩ := batches_cons j s; simpa [e] using ih

theorem batch_decreasing (nodup : s.Nodup) : ∀ b ∈ batches s, Decreasing b := by
  fun_induction batches s with
  | case1 | case2 => simp
  | case3 i j s _ ih => simpa using ih nodup.tail
  | case4 i j s _ ih =>
    have ⟨a, rest, e⟩ := batches_cons j s
    have ih := ih nodup.tail
    have : i ≠ j := rel_of_pairwise_cons nodup mem_cons_self
    simp only [e, modifyHead_cons, forall_mem_cons] at ih ⊢
    refine ⟨.cons (forall_mem_cons.2 ⟨by omega, fun x hx => ?_⟩) ih.1, ih.2⟩
    have := rel_of_pairwise_cons ih.1 hx; omega

@[simp] theorem heads_nil : heads [] = [] := rfl

@[simp] theorem heads_singleton : heads [j] = [j] := rfl

theorem heads_cons_cons :
    heads (i :: j :: s) = if i < j then i :: heads (j :: s) else heads (j :: s) := by
  have ⟨a, rest, e⟩ := batches_cons j s
  simp only [heads, batches, e]; split <;> simp [filterMap_cons]

theorem length_batches (s : List Nat) : (batches s).length = (heads s).length := by
  fun_induction batches s <;> simp [heads_cons_cons, *]

theorem heads_sublist (s : List Nat) : heads s <+ s := by
  induction s using batches.induct with
  | case1 | case2 => simp
  | case3 i j s h ih => simpa [heads_cons_cons, h] using ih
  | case4 i j s h ih => simpa [heads_cons_cons, h] using ih.cons i

theorem exists_head_le (s : List Nat) : ∀ x ∈ s, ∃ h ∈ heads s, h ≤ x := by
  induction s using batches.induct with
  | case1 | case2 => simp
  | case3 i j s h ih =>
    rw [heads_cons_cons, if_pos h, forall_mem_cons]
    exact ⟨⟨i, by simp⟩, fun x hx => (ih x hx).imp fun _ e => ⟨mem_cons_of_mem _ e.1, e.2⟩⟩
  | case4 i j s h ih =>
    rw [heads_cons_cons, if_neg h, forall_mem_cons]
    exact ⟨(ih j mem_cons_self).imp fun _ e => ⟨e.1, by omega⟩, ih⟩

theorem heads_append (h : Decreasing (a ++ [j])) : heads (a ++ j :: b) = heads (j :: b) := by
  induction a with
  | nil => rfl
  | cons x a ih =>
    have ⟨high, rest⟩ := pairwise_cons.1 h
    rw [← ih rest]
    cases a <;> exact heads_cons_cons.trans (if_neg (Nat.lt_asymm (high _ (by simp))))

theorem heads_cons (h : ∀ x ∈ b, j < x) : heads (j :: b) = j :: heads b := by
  cases b with
  | nil => rfl
  | cons x b => rw [heads_cons_cons, if_pos (h x mem_cons_self)]

theorem one_batch_iff (nodup : s.Nodup) : (batches s).length ≤ 1 ↔ Decreasing s := by
  refine ⟨fun h => ?_, fun h => ?_⟩
  · have each := batch_decreasing nodup
    rw [← flatten_batches s]
    match batches s, h, each with
    | [], _, _ => simp
    | [b], _, each => simpa using each
  · rcases nil_or_snoc s with rfl | ⟨a, j, rfl⟩ <;> rw [length_batches]
    · simp
    · simp [heads_append h]

theorem two_batches_of (ha : Decreasing a) (hb : Decreasing b) : (batches (a ++ b)).length ≤ 2 := by
  have one := (one_batch_iff hb.nodup).2 hb
  rw [length_batches] at one ⊢
  rcases nil_or_snoc a with rfl | ⟨a, j, rfl⟩; · exact Nat.le_succ_of_le one
  rw [append_assoc, singleton_append, heads_append ha]
  cases b with
  | nil => simp
  | cons x b => rw [heads_cons_cons]; split <;> first | omega | exact Nat.succ_le_succ one

theorem exists_two_batches (nodup : s.Nodup) (h : (batches s).length ≤ 2) :
    ∃ a b, s = a ++ b ∧ Decreasing a ∧ Decreasing b := by
  have each := batch_decreasing nodup
  rw [← flatten_batches s]
  match batches s, h, each with
  | [], _, _ => exact ⟨[], [], by simp⟩
  | [a], _, each => exact ⟨a, [], by simpa using each⟩
  | [a, b], _, each => exact ⟨a, b, by simpa using each⟩

/-! ## Corollary 1 -/

theorem eq_bottom (hs : IsSequence n s) (h : Decreasing s) : s = down n 0 :=
  h.eq (down_decreasing ..) fun j => by simp [hs.mem]; omega

theorem one_batch (hs : IsSequence n s) (h : (batches s).length = 1) :
    s = down n 0 ∧ level s = 0 :=
  have sorted := (one_batch_iff hs.nodup).1 (Nat.le_of_eq h)
  ⟨eq_bottom hs sorted, level_decreasing sorted⟩

theorem heads_eq_iff (s : List Nat) : heads s = s ↔ s.Pairwise (· < ·) := by
  induction s using batches.induct with
  | case1 | case2 => simp
  | case3 i j s h ih =>
    rw [heads_cons_cons, if_pos h, cons_inj_right, ih, pairwise_cons (a := i), forall_mem_cons]
    exact ⟨fun p => ⟨⟨h, fun x hx => Nat.lt_trans h (rel_of_pairwise_cons p hx)⟩, p⟩, (·.2)⟩
  | case4 i j s h _ =>
    rw [heads_cons_cons, if_neg h]
    refine iff_of_false (fun e => ?_) fun p => h (rel_of_pairwise_cons p mem_cons_self)
    have := (heads_sublist (j :: s)).length_le
    simp [e] at this; omega

theorem level_jobs (n : Nat) : 2 * level (jobs n) = n * (n - 1) := by
  rw [level_eq (nodup_jobs n)]
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [jobs_succ, pairCost_app, cross_rise (by simp; omega)]
    cases n <;> simp [pairCost] at ih ⊢ <;> grind

theorem level_top (n : Nat) : level (jobs n) = n * (n - 1) / 2 := by have := level_jobs n; omega

theorem n_batches (valid : I.Valid) (s : List Nat) :
    I.Feasible s ∧ (batches s).length = I.n ↔ s = jobs I.n := by
  rw [length_batches]
  constructor
  · intro ⟨hs, h⟩
    have sorted := (heads_eq_iff s).1 ((heads_sublist s).eq_of_length (h.trans hs.1.length.symm))
    exact Perm.eq_of_pairwise (fun _ _ _ _ _ _ => by omega) sorted (jobs_sorted _) hs.1
  · rintro rfl
    exact ⟨valid.2, by rw [(heads_eq_iff _).2 (jobs_sorted _), length_jobs]⟩

/-! ## Properties 6 and 13 -/

theorem exists_rise_of_unbatched (nodup : s.Nodup) (h : ¬ IsBatched s) :
    ∃ a i j b, s = a ++ i :: j :: b ∧ i < j ∧ ∃ k ∈ b, k < i := by
  induction s using batches.induct with
  | case1 | case2 => simp [IsBatched] at h
  | case3 i j s lt ih | case4 i j s lt ih =>
    by_cases rest : IsBatched (j :: s)
    · unfold IsBatched at h rest
      simp only [heads_cons_cons, lt, ↓reduceIte, pairwise_cons, rest, and_true, not_true,
        Classical.not_forall] at h <;> (
      have ⟨k, mem, low⟩ := h
      have mem := (heads_sublist _).subset mem
      have := rel_of_pairwise_cons nodup mem
      exact ⟨[], i, j, s, rfl, lt, k, (mem_cons.1 mem).resolve_left (by omega), by omega⟩)
    · have ⟨a, x, y, b, e, more⟩ := ih nodup.tail rest
      exact ⟨i :: a, x, y, b, congrArg _ e, more⟩

/-- Neighbours can be exchanged if the first is above some later job. -/
theorem exchange_feasible {k : Nat} (valid : I.Valid) (h : I.Feasible (a ++ i :: j :: b))
    (mem : k ∈ j :: b) (low : k ≤ i) : I.Feasible (a ++ j :: i :: b) := by
  have due := valid.d_le (h.1.mem.1 (mem_append_right _ (mem_cons_of_mem _ mem))).1 low
    (h.1.mem.1 (by simp)).2
  have ends := h.onTime
  have : I.time a + I.p i + I.p j ≤ I.d k := by
    rcases mem_cons.1 mem with rfl | mem
    · simp at ends; omega
    · obtain ⟨x, y, rfl⟩ := append_of_mem mem
      simp at ends; omega
  refine I.feasible_iff.2 ⟨h.1.of_perm (swap_perm (r := [])), ?_⟩
  simp only [Instance.onTime_append, Instance.onTime_cons] at ends ⊢
  exact ⟨ends.1, by omega, by omega, ends.2.2.2.earlier (by omega)⟩

theorem exchange_improves (valid : I.Valid) (hs : I.Feasible s) (h : ¬ IsBatched s) :
    ∃ a i j b, i < j ∧ s = a ++ i :: j :: b ∧ I.Feasible (a ++ j :: i :: b) ∧
      indexPosition (a ++ j :: i :: b) < indexPosition s := by
  obtain ⟨a, i, j, b, rfl, lt, k, mem, low⟩ := exists_rise_of_unbatched hs.1.nodup h
  have child := exchange_feasible valid hs (mem_cons_of_mem _ mem) (Nat.le_of_lt low)
  have := indexPosition_eq hs.1 child.1
  have := gap_graded.swap_lt (a := a) (r := []) (b := b) lt
  exact ⟨a, i, j, b, lt, rfl, child, by rw [nil_append, nil_append] at this; omega⟩

theorem optimum_batched (valid : I.Valid) (h : I.Optimal indexPosition s) : IsBatched s :=
  Decidable.byContradiction fun no =>
    have ⟨_, _, _, _, _, _, child, lt⟩ := exchange_improves valid h.1 no
    Nat.not_le.2 lt (h.2 _ child)

theorem first_head (hs : IsSequence n s) (h : IsBatched s) : ∀ j ∈ (heads s).head?, j = 1 := by
  intro j first
  have ⟨rest, e⟩ := head?_eq_some_iff.1 first
  have range := hs.mem.1 ((heads_sublist s).subset (mem_of_head? first))
  have ⟨k, mem, low⟩ := exists_head_le s 1 (hs.mem.2 (by omega))
  rw [IsBatched] at h
  rw [e] at h mem
  rcases mem_cons.1 mem with rfl | mem
  · omega
  · have := rel_of_pairwise_cons h mem; omega

/-! ## Property 7 -/

/-- Each head is a job, and cannot wait for all the jobs up to the next head. -/
def Stops (I : Instance) : Nat → List Nat → Prop
  | h, [] => h ≤ I.n
  | h, u :: rest => h < u ∧ I.d h < I.time (jobs u) ∧ Stops I u rest

theorem Stops.le {rest : List Nat} (h : Stops I j rest) : j ≤ I.n := by
  induction rest generalizing j with
  | nil => exact h
  | cons u rest ih => have := ih h.2.2; have := h.1; omega

theorem batch_onTime (valid : I.Valid) (high : i ≤ I.n) (fits : I.time (jobs i) ≤ I.d (j + 1))
    (low : j ≤ i) : I.OnTime (I.time (jobs j)) (down i j) := by
  have := congrArg I.time (down_append (Nat.zero_le j) low)
  rw [I.time_append, I.time_perm (down_perm i), I.time_perm (down_perm j)] at this
  refine onTime_of_due fun x hx => ?_
  rw [mem_down] at hx
  have := valid.d_le (i := j + 1) (j := x) (by omega) (by omega) (by omega); omega

/-- The loop of Algorithm 6, when the batch of head j + 1 has taken in the jobs up to i. -/
theorem go_spec (valid : I.Valid) (m : Nat) (size : i + m = I.n) (low : j < i)
    (fits : I.time (jobs i) ≤ I.d (j + 1))
    (out : s = Instance.fewestBatches.go I (j + 1) (down i (j + 1)) (range' (i + 1) m)) :
    s ~ down I.n j ∧ I.OnTime (I.time (jobs j)) s ∧
      ∃ rest, heads s = (j + 1) :: rest ∧ Stops I (j + 1) rest := by
  have onTime := batch_onTime valid (by omega) fits (Nat.le_of_lt low)
  have sorted : Decreasing (down i (j + 1) ++ [j + 1]) := down_snoc low ▸ down_decreasing ..
  induction m generalizing i j s with
  | zero =>
    obtain rfl : i = I.n := size
    have e : s = down I.n j := out.trans (down_snoc low).symm
    exact ⟨e ▸ .rfl, e ▸ onTime, [], out ▸ heads_append sorted, low⟩
  | succ m ih =>
    have ih {i j s} size low fits out := @ih i j s size low fits out
      (batch_onTime valid (by omega) fits (Nat.le_of_lt low)) (down_snoc low ▸ down_decreasing ..)
    rw [range'_succ, Instance.fewestBatches.go] at out
    split at out
    · exact ih (i := i + 1) (by omega) (by omega) ‹_› (by rw [out, down_succ low])
    · have ⟨perm, later, rest, e, stops⟩ := ih (i := i + 1) (j := i) (by omega) (by omega)
        (edd_ends_by valid (by omega) (by omega)) rfl
      rw [down_self] at perm later e
      generalize Instance.fewestBatches.go I (i + 1) [] _ = tail at *
      have whole : s = down i j ++ tail := by simp [out, down_snoc low]
      have := congrArg I.time (down_append (Nat.zero_le j) (Nat.le_of_lt low))
      rw [I.time_append, I.time_perm (down_perm i), I.time_perm (down_perm j)] at this
      refine ⟨?_, ?_, (i + 1) :: rest, ?_, by omega, by omega, stops⟩
      · rw [whole, ← down_append (n := I.n) (Nat.le_of_lt low) (by omega)]
        exact perm_append_comm.trans (perm.append_right _)
      · rw [whole, I.onTime_append]; exact ⟨onTime, later.earlier (by omega)⟩
      · rw [out, heads_append sorted, heads_cons, e]
        intro x hx; have := mem_down.1 (perm.subset hx); omega

theorem fewest_spec (valid : I.Valid) : I.Feasible I.fewestBatches ∧
    (I.fewestBatches = [] ∨ ∃ rest, heads I.fewestBatches = 1 :: rest ∧ Stops I 1 rest) := by
  unfold Instance.fewestBatches
  split
  · exact ⟨by simpa [jobs, *] using valid.2, .inl rfl⟩
  · have ⟨perm, onTime, rest⟩ := go_spec (i := 1) (j := 0) valid (I.n - 1) (by omega) (by omega)
      (edd_ends_by valid (by omega) (by omega)) rfl
    exact ⟨I.feasible_iff.2 ⟨perm.trans (down_perm _), onTime⟩, .inr rest⟩

/-- If a job up to h is left before the batch b, then a job up to the next head is left after. -/
theorem progress {h u : Nat} (valid : I.Valid) (hs : I.Feasible (a ++ (b ++ s)))
    (sorted : Decreasing b) (left : ∃ j ∈ b ++ s, j ≤ h) (lt : h < u) (high : u ≤ I.n)
    (late : I.d h < I.time (jobs u)) : ∃ j ∈ s, j ≤ u := by
  apply Classical.byContradiction fun none => ?_
  have ⟨j, mem, low⟩ := left
  have mem : j ∈ b := (mem_append.1 mem).resolve_right fun mem => none ⟨j, mem, by omega⟩
  have all := time_le I (s := a ++ b) (nodup_jobs u) fun x hx => by
    rw [mem_jobs] at hx
    have mem : x ∈ a ++ b ++ s := append_assoc .. ▸ hs.1.mem.2 (by omega)
    exact (mem_append.1 mem).resolve_right fun mem => none ⟨x, mem, hx.2⟩
  rcases nil_or_snoc b with rfl | ⟨b, l, rfl⟩; · simp at mem
  have : l ≤ j := by
    rcases mem_append.1 mem with mem | mem
    · exact Nat.le_of_lt ((pairwise_append.1 sorted).2.2 j mem l (by simp))
    · simp at mem; omega
  have := valid.d_le (i := l) (j := h) (hs.1.mem.1 (by simp)).1 (by omega) (by omega)
  have ends := hs.onTime
  simp at ends all; omega

theorem ahead {h : Nat} {rest : List Nat} {bs : List (List Nat)} (valid : I.Valid)
    (hs : I.Feasible (a ++ bs.flatten)) (sorted : ∀ b ∈ bs, Decreasing b)
    (left : ∃ j ∈ bs.flatten, j ≤ h) (stops : Stops I h rest) (k u : Nat)
    (next : (h :: rest)[k]? = some u) : ∃ j ∈ (bs.drop k).flatten, j ≤ u := by
  induction k generalizing a bs h rest with
  | zero => obtain rfl : h = u := by simpa using next
            exact left
  | succ k ih =>
    obtain _ | ⟨v, rest⟩ := rest; · simp at next
    obtain _ | ⟨b, bs⟩ := bs; · simp at left
    have ⟨first, others⟩ := forall_mem_cons.1 sorted
    exact ih (a := a ++ b) (bs := bs) (by simpa using hs) others
      (progress valid hs first left stops.1 stops.2.2.le stops.2.1) stops.2.2 next

theorem stays_ahead (valid : I.Valid) (hs : I.Feasible s) (k h : Nat)
    (next : (heads I.fewestBatches)[k]? = some h) : ∃ j ∈ ((batches s).drop k).flatten, j ≤ h := by
  rcases (fewest_spec valid).2 with e | ⟨rest, e, stops⟩ <;> rw [e] at next
  · simp at next
  · refine ahead (a := []) valid ?_ (batch_decreasing hs.1.nodup) ?_ stops k h next <;>
      rw [flatten_batches]
    · exact hs
    · exact ⟨1, hs.1.mem.2 ⟨Nat.le_refl _, stops.le⟩, Nat.le_refl _⟩

theorem fewest (valid : I.Valid) : I.Optimal (fun s => (batches s).length) I.fewestBatches := by
  refine ⟨(fewest_spec valid).1, fun s hs => Nat.le_of_not_lt fun lt => ?_⟩
  simp only [length_batches I.fewestBatches] at lt
  simpa using stays_ahead valid hs _ _ (getElem?_eq_getElem lt)

end Minseq.Level
