import Minseq.Lemmas.Basic
import Minseq.Spec.Backward
import Minseq.Spec.Batches

/-! Facts about lists of jobs that the whole of chapter 2 uses.

A job is usually found by cutting the sequence at it, as `a ++ j :: b`. -/

namespace Minseq.Level
open List

variable {I : Instance} {n i j t : Nat} {a b s : List Nat}

theorem snoc_induction {P : List Nat → Prop} (nil : P []) (snoc : ∀ a j, P a → P (a ++ [j]))
    (s : List Nat) : P s := by
  rw [← s.reverse_reverse]
  induction s.reverse <;> simp [*]

theorem nil_or_snoc (s : List Nat) : s = [] ∨ ∃ a j, s = a ++ [j] := by
  simpa using eq_nil_or_concat s

/-! ## Decreasing lists -/

abbrev Decreasing (s : List Nat) : Prop := s.Pairwise (· > ·)

theorem Decreasing.nodup (h : Decreasing s) : s.Nodup := h.imp Nat.ne_of_gt

theorem Decreasing.eq (ha : Decreasing a) (hb : Decreasing b) (same : ∀ j, j ∈ a ↔ j ∈ b) :
    a = b :=
  ((perm_ext_iff_of_nodup ha.nodup hb.nodup).2 same).eq_of_pairwise
    (fun _ _ _ _ _ _ => by omega) ha hb

theorem Decreasing.eq_filter (ha : Decreasing a) (hb : Decreasing b) (sub : a ⊆ b) :
    a = b.filter (· ∈ a) :=
  ha.eq (hb.filter _) fun j => by simpa using @sub j

theorem Decreasing.sublist_of (ha : Decreasing a) (hb : Decreasing b) (sub : a ⊆ b) : a <+ b := by
  rw [ha.eq_filter hb sub]; exact filter_sublist

@[simp] theorem mem_down : j ∈ down n i ↔ i < j ∧ j ≤ n := by
  simp [down, mem_range'_1]; omega

@[simp] theorem length_down : (down n i).length = n - i := by simp [down]

theorem down_decreasing (n i : Nat) : Decreasing (down n i) :=
  pairwise_reverse.2 pairwise_lt_range'

@[simp] theorem down_self : down n n = [] := by simp [down]

theorem down_zero (n : Nat) : down n 0 = (jobs n).reverse := rfl

theorem down_perm (n : Nat) : down n 0 ~ jobs n := reverse_perm _

theorem down_append (low : i ≤ j) (high : j ≤ n) : down n j ++ down j i = down n i :=
  Decreasing.eq (pairwise_append.2 ⟨down_decreasing .., down_decreasing .., by simp; omega⟩)
    (down_decreasing ..) (by simp; omega)

theorem down_succ (h : i ≤ n) : down (n + 1) i = (n + 1) :: down n i := by
  rw [← down_append h (Nat.le_succ n)]; simp [down]

theorem down_snoc (h : i < n) : down n i = down n (i + 1) ++ [i + 1] := by
  rw [← down_append (Nat.le_succ i) h]; simp [down]

/-! ## Parts of lists -/

theorem perm_of_subset (nodup : a.Nodup) (sub : a ⊆ s) : ∃ rest, s ~ a ++ rest := by
  induction a generalizing s with
  | nil => exact ⟨s, .rfl⟩
  | cons j a ih =>
    have ⟨fresh, nodup⟩ := nodup_cons.1 nodup
    have ⟨mem, sub⟩ := cons_subset.1 sub
    have ⟨rest, h⟩ := ih (s := s.erase j) nodup fun x hx =>
      (mem_erase_of_ne fun e : x = j => fresh (e ▸ hx)).2 (sub hx)
    exact ⟨rest, (perm_cons_erase mem).trans (h.cons j)⟩

theorem time_le (I : Instance) (nodup : a.Nodup) (sub : a ⊆ s) : I.time a ≤ I.time s := by
  have ⟨rest, h⟩ := perm_of_subset nodup sub
  simp [I.time_perm h]

theorem time_jobs_le (I : Instance) (h : i ≤ j) : I.time (jobs i) ≤ I.time (jobs j) :=
  time_le I (nodup_jobs i) fun x => by simp; omega

theorem filter_perm (nodup : s.Nodup) (sub : a <+ s) : a ++ s.filter (· ∉ a) ~ s := by
  refine (perm_ext_iff_of_nodup (nodup_append.2 ⟨nodup.sublist sub, nodup.filter _, ?_⟩) nodup).2 ?_
  · rintro x hx _ hy rfl
    simp [hx] at hy
  · intro x
    by_cases h : x ∈ a <;> simp [h]
    exact sub.subset h

/-- In a list sorted by `f`, no part has a smaller sum than a start that is no longer. -/
theorem sum_take_le {f : Nat → Nat} {k : Nat} (sorted : s.Pairwise fun i j => f i ≤ f j)
    (sub : a <+ s) (short : k ≤ a.length) : ((s.take k).map f).sum ≤ (a.map f).sum := by
  induction s generalizing a k with
  | nil => simp
  | cons i s ih =>
    obtain _ | k := k; · simp
    obtain _ | ⟨j, a⟩ := a; · simp at short
    have ⟨least, sorted⟩ := pairwise_cons.1 sorted
    have rest := ih (k := k) sorted (a := a) sub.tail (by simpa using short)
    have : f i ≤ f j := by
      rcases mem_cons.1 (sub.subset mem_cons_self) with rfl | h
      · exact Nat.le_refl _
      · exact least j h
    simp only [take_succ_cons, map_cons, sum_cons]; omega

/-! ## A sequence cut at a job -/

theorem fresh_left (h : (a ++ j :: b).Nodup) : j ∉ a :=
  fun mem => (nodup_append.1 h).2.2 j mem j mem_cons_self rfl

theorem fresh_right (h : (a ++ j :: b).Nodup) : j ∉ b := (nodup_cons.1 (nodup_append.1 h).2.1).1

theorem position_cut (h : j ∉ a) : position (a ++ j :: b) j = a.length + 1 := by
  simp [position, idxOf_append, h]

theorem after_cut (h : j ∉ a) : after (a ++ j :: b) j = b := by
  simp [after, position_cut h]

theorem higherAfter_cut (h : j ∉ a) : higherAfter (a ++ j :: b) j = b.countP (j < ·) :=
  congrArg _ (after_cut h)

theorem position_lt_cut (h : j ∉ a) :
    position (a ++ j :: b) i < position (a ++ j :: b) j ↔ i ∈ a := by
  rw [position_cut h, position, idxOf_append]
  split
  · simpa [*] using idxOf_lt_length_of_mem ‹_›
  · simp [*]

theorem position_inj (hi : i ∈ s) (h : position s i = position s j) : i = j := by
  obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem hi
  rw [position_cut fresh, position, idxOf_append] at h
  split at h
  · have := idxOf_lt_length_of_mem ‹j ∈ a›; omega
  · apply Decidable.byContradiction fun ne => ?_
    simp [idxOf_cons, beq_false_of_ne ne] at h

theorem position_le (h : j ∈ s) : position s j ≤ s.length := idxOf_lt_length_of_mem h

theorem getElem?_position (h : j ∈ s) : s[position s j - 1]? = some j := by
  obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem h
  simp [position_cut fresh]

theorem position_of_getElem? {k : Nat} (nodup : s.Nodup) (h : s[k]? = some j) :
    position s j = k + 1 := by
  have mem := mem_of_getElem? h
  have := (getElem?_inj (List.getElem?_eq_some_iff.1 h).1 nodup).1
    (h.trans (getElem?_position mem).symm)
  simp [position] at this ⊢; omega

theorem map_position (nodup : s.Nodup) : s.map (position s) = jobs s.length :=
  ext_getElem (by simp) fun k h _ => by
    rw [length_map] at h
    simp [jobs, position_of_getElem? nodup (getElem?_eq_getElem h), Nat.add_comm]

theorem drop_eq_filter (nodup : s.Nodup) (k : Nat) : s.drop k = s.filter (k < position s ·) := by
  induction s generalizing k with
  | nil => simp
  | cons x s ih =>
    have ⟨fresh, nodup⟩ := nodup_cons.1 nodup
    obtain _ | k := k; · exact (filter_eq_self.2 (by simp [position])).symm
    rw [drop_succ_cons, ih nodup, filter_cons_of_neg (by simp)]
    exact filter_congr fun j hj => by
      simp [position_cons_of_ne s fun e : x = j => fresh (e ▸ hj)]

theorem countP_drop (nodup : s.Nodup) (j k : Nat) :
    (s.drop k).countP (j < ·) = s.countP fun x => j < x ∧ k < position s x := by
  simp [drop_eq_filter nodup, countP_filter]

theorem mem_gamma (nodup : s.Nodup) :
    (i, j) ∈ gamma s ↔ i < j ∧ j ∈ s ∧ position s i < position s j := by
  induction s with
  | nil => simp [gamma]
  | cons x s ih =>
    have ⟨fresh, nodup⟩ := nodup_cons.1 nodup
    simp only [gamma, mem_append, ih nodup, mem_map, mem_filter, Prod.mk.injEq, mem_cons, position,
      idxOf_cons, cond_eq_ite, beq_iff_eq, decide_eq_true_eq]
    clear ih nodup
    grind

/-! ## Deadlines -/

/-- Jobs that may all end as late as the last one are on time in any order. -/
theorem onTime_of_due (h : ∀ j ∈ s, t + I.time s ≤ I.d j) : I.OnTime t s := by
  induction s generalizing t with
  | nil => trivial
  | cons j s ih =>
    simp only [forall_mem_cons, Instance.time_cons] at h
    exact ⟨by omega, ih fun x hx => by have := h.2 x hx; omega⟩

theorem ends_by (h : I.Feasible (a ++ j :: b)) : I.time a + I.p j ≤ I.d j := by
  have := h.onTime; simp at this; omega

theorem edd_ends_by (valid : I.Valid) (low : 1 ≤ j) (high : j ≤ I.n) : I.time (jobs j) ≤ I.d j := by
  obtain _ | j := j; · omega
  have e : jobs I.n = jobs j ++ (j + 1) :: range' (j + 2) (I.n - j - 1) := by
    have := range'_append_1 (s := 1) (m := j) (n := I.n - j - 1 + 1)
    rwa [show j + (I.n - j - 1 + 1) = I.n by omega, Nat.add_comm 1 j, eq_comm] at this
  simpa [jobs_succ] using ends_by (e ▸ valid.2)

/-! ## Costs of pairs -/

/-- The sum of `c i j` over `i` in `a` and `j` in `b`. -/
def cross (c : Nat → Nat → Nat) (a b : List Nat) : Nat := (a.map fun i => (b.map (c i)).sum).sum

variable {c : Nat → Nat → Nat} {r : List Nat}

theorem pairCost_app : pairCost c (a ++ b) = pairCost c a + pairCost c b + cross c a b :=
  pairCost_append c a b

@[simp] theorem cross_append_left : cross c (a ++ b) r = cross c a r + cross c b r := by
  simp [cross]

@[simp] theorem cross_append_right : cross c r (a ++ b) = cross c r a + cross c r b := by
  simp [cross, sum_map_add]

theorem sum_const {f : Nat → Nat} {k : Nat} (h : ∀ j ∈ s, f j = k) :
    (s.map f).sum = s.length * k := by
  rw [map_congr_left h, map_const', sum_replicate_nat]

theorem cross_const {k : Nat} (h : ∀ i ∈ a, ∀ j ∈ b, c i j = k) :
    cross c a b = a.length * (b.length * k) := sum_const fun i hi => sum_const (h i hi)

theorem sum_comm (c : Nat → Nat → Nat) (a b : List Nat) :
    (a.map fun i => (b.map (c i)).sum).sum = (b.map fun j => (a.map (c · j)).sum).sum := by
  induction a with
  | nil => simp [sum_const]
  | cons i a ih => simp [ih, sum_map_add]

/-- A pair costs only if its lower job comes first, and the more, the further apart they are. -/
structure Graded (c : Nat → Nat → Nat) : Prop where
  zero {i j : Nat} : j ≤ i → c i j = 0
  pos {i j : Nat} : i < j → 0 < c i j
  mono {i i' j j' : Nat} : i' ≤ i → j ≤ j' → c i j ≤ c i' j'

/-- What a pair adds to the level. -/
def rise (i j : Nat) : Nat := if i < j then 1 else 0

/-- What a pair adds to ΣjP_j. -/
def gap (i j : Nat) : Nat := j - i

theorem rise_graded : Graded rise := by constructor <;> grind [rise]

theorem gap_graded : Graded gap := by constructor <;> grind [gap]

theorem level_eq (h : s.Nodup) : level s = pairCost rise s := level_eq_pairCost h

theorem indexPosition_eq (hs : IsSequence n s) (hr : IsSequence n r) :
    indexPosition s + pairCost gap r = indexPosition r + pairCost gap s := by
  unfold indexPosition gap
  rw [weightedPosition_eq_losses _ hs, weightedPosition_eq_losses _ hr]; omega

theorem Graded.cross_zero (g : Graded c) (h : ∀ i ∈ a, ∀ j ∈ b, j ≤ i) : cross c a b = 0 :=
  cross_const (k := 0) fun i hi j hj => g.zero (h i hi j hj)

theorem Graded.pairCost_zero (g : Graded c) (h : Decreasing s) : pairCost c s = 0 := by
  induction h with
  | nil => rfl
  | cons high _ ih =>
    rw [pairCost, ih, sum_const (k := 0) fun j hj => g.zero (Nat.le_of_lt (high j hj))]; rfl

theorem cross_rise (h : ∀ i ∈ a, ∀ j ∈ b, i < j) : cross rise a b = a.length * b.length := by
  simpa using cross_const (c := rise) (k := 1) fun i hi j hj => if_pos (h i hi j hj)

theorem level_decreasing (h : Decreasing s) : level s = 0 := by
  rw [level_eq h.nodup, rise_graded.pairCost_zero h]

theorem swap_perm : a ++ j :: (r ++ i :: b) ~ a ++ i :: (r ++ j :: b) :=
  perm_iff_count.2 fun _ => by simp [count_cons]; omega

/-- Exchanging a lower job with a later, higher one lowers the cost. -/
theorem Graded.swap_lt (g : Graded c) (h : i < j) :
    pairCost c (a ++ j :: (r ++ i :: b)) < pairCost c (a ++ i :: (r ++ j :: b)) := by
  induction a with
  | cons x a ih => simp [pairCost] at ih ⊢; omega
  | nil =>
    have := sum_map_le (s := r) (f := c j) (g := c i) fun x _ => g.mono (by omega) (by omega)
    have := sum_map_le (s := r) (f := (c · i)) (g := (c · j)) fun x _ =>
      g.mono (by omega) (by omega)
    have := g.pos h
    have := g.zero (Nat.le_of_lt h)
    simp [pairCost, pairCost_append, sum_map_add]; omega

theorem count_higher (hs : IsSequence n s) (j : Nat) : s.countP (j < ·) = n - j := by
  rw [Perm.countP_eq _ hs]
  clear hs
  induction n with
  | zero => simp [jobs]
  | succ n ih => simp [jobs_succ, ih, countP_cons]; split <;> omega

theorem count_later (hs : IsSequence n s) (k : Nat) : s.countP (k < position s ·) = n - k := by
  rw [← count_higher (isSequence_jobs n) k, ← hs.length, ← map_position hs.nodup, countP_map]; rfl

theorem count_sides (hs : IsSequence n (a ++ j :: b)) :
    higherAfter (a ++ j :: b) j + a.countP (j < ·) = n - j := by
  rw [higherAfter_cut (fresh_left hs.nodup), ← count_higher hs j]; simp [Nat.add_comm]

/-- A list of allowed sequences that matches or beats every other holds a lowest one. -/
theorem isLowest_minOn {allowed : List Nat → Prop} {found : List (List Nat)}
    (sound : ∀ s ∈ found, allowed s) (enough : ∀ t, allowed t → ∃ s ∈ found, level s ≤ level t) :
    IsLowest allowed (found.minOn? level) := by
  cases e : found.minOn? level with
  | none =>
    intro t ht
    have ⟨s, mem, _⟩ := enough t ht
    simpa [e] using List.isSome_minOn?_of_mem (f := level) mem
  | some best =>
    refine ⟨sound _ (List.minOn?_mem e), fun t ht => ?_⟩
    have ⟨s, mem, le⟩ := enough t ht
    exact Nat.le_trans (by simpa [e] using List.apply_get_minOn?_le_of_mem (f := level) mem) le

theorem sum_jobs (n : Nat) : 2 * (jobs n).sum = n * (n + 1) := by
  induction n with
  | zero => rfl
  | succ n ih => simp [jobs_succ]; grind

end Minseq.Level
