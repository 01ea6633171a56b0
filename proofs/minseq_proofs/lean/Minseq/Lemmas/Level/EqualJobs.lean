import Minseq.Lemmas.Level.Backward

/-! Equal durations, where a deadline is a last position: Properties 8 and 9.

The job with the earliest deadline can be put anywhere up to its last position, in any feasible
order of the others. In the backward rule's sequence, the higher jobs after a job are just those
past its last position. -/

namespace Minseq.Level
open List

variable {I : Instance} {p i j t : Nat} {a b s : List Nat} {last : Nat → Nat}

abbrev Equal (I : Instance) (p : Nat) : Prop := ∀ j ∈ jobs I.n, I.p j = p

namespace Equal

theorem lpt (equal : Equal I p) : Lpt I :=
  pairwise_of_forall_mem_list fun i hi j hj => by simp [equal i hi, equal j hj]

theorem time (equal : Equal I p) (hs : IsSequence I.n s) (sub : a ⊆ s) : I.time a = p * a.length :=
  (sum_const fun j hj => equal j (Perm.subset hs (sub hj))).trans (Nat.mul_comm ..)

theorem feasible_iff (equal : Equal I p) :
    I.Feasible s ↔ IsSequence I.n s ∧ ∀ j ∈ s, p * position s j ≤ I.d j :=
  and_congr_right fun hs => forall_congr' fun j => forall_congr' fun hj => by
    rw [Instance.completionTime, equal.time hs (take_subset ..), length_take_of_le (position_le hj)]

theorem stable (equal : Equal I p) (hs : IsSequence I.n s) (stable : Stable I s) (mem : j ∈ s)
    (lt : i < j) (before : position s i < position s j) : I.d i < p * position s j := by
  obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem mem
  have := stable a j b rfl i ((position_lt_cut fresh).1 before) lt
  rw [equal.time hs (subset_append_left ..), equal j (Perm.subset hs mem)] at this
  rwa [position_cut fresh]

end Equal

/-- The jobs take `p` each, and `last j` is the last position in which job j is on time. -/
structure Last (I : Instance) (p : Nat) (last : Nat → Nat) : Prop where
  valid : I.Valid
  equal : Equal I p
  le_iff (j k : Nat) : k ≤ last j ↔ k ≤ I.n ∧ p * k ≤ I.d j

theorem last_unit (valid : I.Valid) (unit : Equal I 1) : Last I 1 fun j => min (I.d j) I.n :=
  ⟨valid, unit, by omega⟩

theorem last_equal (valid : I.Valid) (equal : Equal I p) :
    Last I p fun j => if p = 0 then I.n else min (I.d j / p) I.n := by
  refine ⟨valid, equal, fun j k => ?_⟩
  split
  · simp [*]
  · rw [Nat.le_min, Nat.le_div_iff_mul_le (by omega), Nat.mul_comm, and_comm]

/-- The job with the earliest deadline can be moved to the front and back again. -/
theorem onTime_insert (earliest : ∀ i ∈ a, I.d j ≤ I.d i) :
    I.OnTime t (a ++ j :: b) ↔ t + I.time a + I.p j ≤ I.d j ∧ I.OnTime (t + I.p j) (a ++ b) := by
  simp only [I.onTime_append, I.onTime_cons, Nat.add_right_comm t (I.p j)]
  exact ⟨fun ⟨_, due, rest⟩ =>
      ⟨due, onTime_of_due fun i hi => by have := earliest i hi; omega, rest⟩,
    fun ⟨due, first, rest⟩ => ⟨first.earlier (by omega), due, rest⟩⟩

namespace Last
variable (h : Last I p last)
include h

theorem le (j : Nat) : last j ≤ I.n := ((h.le_iff j _).1 (Nat.le_refl _)).1

theorem position_le (hs : I.Feasible s) (mem : j ∈ s) : position s j ≤ last j :=
  (h.le_iff ..).2 ⟨hs.1.length ▸ Level.position_le mem, (h.equal.feasible_iff.1 hs).2 j mem⟩

theorem mono (low : 1 ≤ i) (le : i ≤ j) (high : j ≤ I.n) : last i ≤ last j :=
  have ⟨room, due⟩ := (h.le_iff i _).1 (Nat.le_refl _)
  (h.le_iff ..).2 ⟨room, Nat.le_trans due (h.valid.d_le low le high)⟩

theorem forced (hs : I.Feasible s) (mem : j ∈ s) : I.n - last j ≤ higherAfter s j := by
  rw [higherAfter, countP_drop hs.1.nodup, ← count_later hs.1]
  refine countP_mono_left fun x hx => ?_
  have := h.position_le hs mem
  have := h.position_le hs hx
  have := fun le => h.mono (hs.1.mem.1 hx).1 le (hs.1.mem.1 mem).2
  simp; omega

theorem met (mem : j ∈ jobs I.n) : higherAfter I.backward j = I.n - last j := by
  have ⟨hs, stable⟩ := backward_spec h.valid.2
  refine Nat.le_antisymm ?_ (h.forced hs ((Perm.symm hs.1).subset mem))
  rw [higherAfter, countP_drop hs.1.nodup, ← count_later hs.1]
  refine countP_mono_left fun x hx => ?_
  have := h.equal.stable (i := j) hs.1 stable hx
  have := h.le_iff j (position I.backward x)
  simp; omega

theorem least_level (hs : I.Optimal level s) :
    level s = ((jobs I.n).map fun j => I.n - last j).sum := by
  rw [level, sum_map_perm _ hs.1.1, backward_unique h.equal.lpt hs, map_congr_left fun _ => h.met]

/-- The orders of the jobs after `t` that are on time, if they start in position t + 1. -/
theorem enumerate (m : Nat) (size : t + m = I.n) : ∃ all : List (List Nat), all.Nodup ∧
    (∀ s, s ∈ all ↔ s ~ range' (t + 1) m ∧ I.OnTime (p * t) s) ∧
    all.length = ((range' (t + 1) m).map fun j => last j + 1 - j).prod := by
  induction m generalizing t with
  | zero => exact ⟨[[]], by simp, by simp +contextual, rfl⟩
  | succ m ih =>
    have ⟨all, nodup, mem, count⟩ := ih (t := t + 1) (by omega)
    have range {s} (perm : s ~ range' (t + 1 + 1) m) {x} (hx : x ∈ s) : t + 1 < x ∧ x ≤ I.n := by
      have := mem_range'_1.1 (perm.subset hx); omega
    have step {a b} (perm : a ++ b ~ range' (t + 1 + 1) m) : I.OnTime (p * t) (a ++ (t + 1) :: b) ↔
        a.length < last (t + 1) - t ∧ I.OnTime (p * (t + 1)) (a ++ b) := by
      have inside {x} (hx : x ∈ a) := range perm (mem_append_left _ hx)
      have time : I.time a = p * a.length := h.equal.time (isSequence_jobs _) fun x hx => by
        have := inside hx; simp; omega
      have room := perm.length_eq
      have due := h.le_iff (t + 1) (t + a.length + 1)
      rw [onTime_insert fun i hi => h.valid.d_le (by omega) (Nat.le_of_lt (inside hi).1)
        (inside hi).2, h.equal _ (by simp; omega), Nat.mul_succ]
      simp only [Nat.mul_add, length_append, length_range'] at due room
      exact and_congr_left' (by omega)
    have short {s k} (hs : s ∈ all) (hk : k ∈ List.range (last (t + 1) - t)) :
        (s.take k).length = k := by
      have := ((mem s).1 hs).1.length_eq
      have := h.le (t + 1)
      simp at *; omega
    have fresh {s} (hs : s ∈ all) (k) : t + 1 ∉ s.take k := fun hx =>
      Nat.lt_irrefl _ (range ((mem s).1 hs).1 (mem_of_mem_take hx)).1
    refine ⟨all.flatMap fun s => (List.range (last (t + 1) - t)).map fun k =>
      s.take k ++ (t + 1) :: s.drop k, pairwise_flatMap.2 ⟨fun s hs => ?_, ?_⟩, fun s => ?_, ?_⟩
    · refine pairwise_map.2 (nodup_range.imp_of_mem fun hk hl ne e => ne ?_)
      have e := congrArg (position · (t + 1)) e
      simpa only [position_cut (fresh hs _), short hs hk, short hs hl, Nat.add_right_cancel_iff]
        using e
    · refine nodup.imp_of_mem fun hs hr ne x hx y hy e => ne ?_
      obtain ⟨k, _, rfl⟩ := mem_map.1 hx
      obtain ⟨l, _, rfl⟩ := mem_map.1 hy
      simpa [erase_append, fresh hs, fresh hr] using congrArg (·.erase (t + 1)) e
    · simp only [mem_flatMap, mem_map, range'_succ]
      constructor
      · rintro ⟨s, hs, k, hk, rfl⟩
        have ⟨perm, onTime⟩ := (mem s).1 hs
        rw [← take_append_drop k s] at perm onTime
        exact ⟨perm_middle.trans (perm.cons _),
          (step perm).2 ⟨by rw [short hs hk]; exact mem_range.1 hk, onTime⟩⟩
      · intro ⟨perm, onTime⟩
        obtain ⟨a, b, rfl⟩ := append_of_mem (perm.symm.subset mem_cons_self)
        have rest := (perm_middle.symm.trans perm).cons_inv
        have ⟨early, onTime⟩ := (step rest).1 onTime
        exact ⟨a ++ b, (mem _).2 ⟨rest, onTime⟩, a.length, mem_range.2 early, by simp⟩
    · rw [length_flatMap, range'_succ, map_cons, prod_cons, ← count]
      simp [map_const', Nat.mul_comm]

theorem count : ∃ all : List (List Nat), all.Nodup ∧ (∀ s, s ∈ all ↔ I.Feasible s) ∧
    all.length = ((jobs I.n).map fun j => last j + 1 - j).prod := by
  simpa only [I.feasible_iff] using! h.enumerate (t := 0) I.n (Nat.zero_add _)

end Last

theorem unit_forced (valid : I.Valid) (unit : Equal I 1) :
    (∀ s, I.Feasible s → ∀ j ∈ s, I.n - I.d j ≤ higherAfter s j) ∧
      ∃ s, I.Feasible s ∧ ∀ j ∈ s, higherAfter s j = I.n - I.d j := by
  have last := last_unit valid unit
  have hs := (backward_spec valid.2).1
  exact ⟨fun s hs j hj => by have := last.forced hs hj; omega,
    _, hs, fun j hj => by have := last.met (Perm.subset hs.1 hj); omega⟩

theorem unit_level (valid : I.Valid) (unit : Equal I 1) (hs : I.Optimal level s) :
    level s = ((jobs I.n).map fun j => I.n - I.d j).sum := by
  rw [(last_unit valid unit).least_level hs]
  exact congrArg _ (map_congr_left fun j _ => by omega)

theorem unit_level_square (valid : I.Valid) (unit : Equal I 1)
    (capped : ∀ j ∈ jobs I.n, I.d j ≤ I.n) (hs : I.Optimal level s) :
    level s + ((jobs I.n).map I.d).sum = I.n ^ 2 := by
  rw [unit_level valid unit hs, ← sum_map_add,
    sum_const fun j hj => Nat.sub_add_cancel (capped j hj), length_jobs, Nat.pow_two]

end Minseq.Level
