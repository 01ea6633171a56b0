import Minseq.Lemmas.Level.TwoBatches

/-! The steps of the appendix.

GR's sequence is L, D, R. A rival is L0, R1, D, L1, R0, where L0 and L1 divide L, and R1 and R0
divide R (`Parts`). Every step follows from that form. -/

namespace Minseq.Level
open List

variable {I : Instance} {i k : Nat} {a b s L0 R0 : List Nat} {c : Nat → Nat → Nat}

/-- The form of the rival `s`, where GR puts the jobs above k first. -/
structure Parts (I : Instance) (s : List Nat) (k : Nat) (L0 L1 R1 R0 : List Nat) : Prop where
  gr : Greedy I k
  rival : s = L0 ++ R1 ++ down I.sizeOfD 0 ++ L1 ++ R0
  exchanged : I.exchanged s = L0 ++ L1 ++ down I.sizeOfD 0 ++ R1 ++ R0
  left : L0 ++ L1 ~ down I.n k
  right : R1 ++ R0 ~ down k I.sizeOfD
  behind : L1 <+ down I.n k
  ahead : R1 <+ down k I.sizeOfD
  fewer : R1.length ≤ L1.length

theorem exists_parts (h : I.Rival s) :
    ∃ k L0 R0, Parts I s k L0 (I.movedBehind s) (I.movedAhead s) R0 := by
  have ⟨valid, nonempty, lpt, hs, _⟩ := h
  have ⟨k, gr⟩ := exists_greedy ((exists_twoBatch_iff valid).1 ⟨s, hs⟩) lpt
  obtain ⟨a, sub, fits, rfl⟩ := (twoBatch_iff valid).1 hs
  have low := gr.low
  have high := gr.high
  have first : a = (down I.n k).filter (· ∈ a) ++ (down k I.sizeOfD).filter (· ∈ a) := by
    rw [← filter_append, gr.parts]
    exact Decreasing.eq_filter ((outside_decreasing I).sublist sub) (outside_decreasing I)
      sub.subset
  have last : second I a = (down I.n k).filter (· ∉ a) ++ (down k I.sizeOfD).filter (· ∉ a) := by
    rw [← filter_append, gr.parts]
  have range (x : Nat) (hx : x ∈ a) := mem_outside.1 (sub.subset hx)
  have divides (l : List Nat) : l.filter (· ∈ a) ++ l.filter (· ∉ a) ~ l := by
    simpa using filter_append_perm (· ∈ a) l
  have sorted : Decreasing (second I a) := (outside_decreasing I).filter _
  have behind : I.movedBehind (I.split a) = (down I.n k).filter (· ∉ a) := by
    rw [Instance.movedBehind, after_one nonempty sub, gr.after_eq nonempty]
    refine Decreasing.eq (sorted.filter _) ((down_decreasing ..).filter _) fun x => ?_
    by_cases mem : x ∈ a <;> simp [mem] <;> omega
  have ahead : I.movedAhead (I.split a) = (down k I.sizeOfD).filter (· ∈ a) := by
    rw [Instance.movedAhead, after_one nonempty sub, gr.after_eq nonempty]
    refine filter_congr fun x hx => ?_
    rw [mem_down] at hx
    by_cases mem : x ∈ a <;> simp [mem] <;> omega
  have start : (I.split a).take ((I.split a).idxOf I.sizeOfD) = a := by
    have fresh : I.sizeOfD ∉ a := fun mem => Nat.lt_irrefl _ (range _ mem).1
    have top := down_succ (Nat.zero_le (I.sizeOfD - 1))
    rw [Nat.sub_add_cancel nonempty] at top
    simp [split_eq, top, idxOf_append, fresh]
  refine ⟨k, (down I.n k).filter (· ∈ a), (down k I.sizeOfD).filter (· ∉ a), ?_⟩
  rw [behind, ahead]
  refine ⟨gr, by rw [← first, append_assoc, ← last, split_eq], ?_, divides _, divides _,
    filter_sublist, filter_sublist, ?_⟩
  · rw [Instance.exchanged, start, after_one nonempty sub, behind, ahead]
    congr 1; congr 3
    · refine Decreasing.eq (((outside_decreasing I).sublist sub).filter _)
        ((down_decreasing ..).filter _) fun x => ?_
      by_cases mem : x ∈ a <;> simp [mem]
      have := range x mem; omega
    · refine Decreasing.eq (sorted.filter _) ((down_decreasing ..).filter _) fun x => ?_
      by_cases mem : x ∈ a <;> simp [mem] <;> omega
  · have most := gr.most a sub fits
    have size := congrArg length first
    have all := (divides (down I.n k)).length_eq
    rw [length_append] at size all
    rw [length_down] at all; omega

theorem moves_fewer (h : I.Rival s) :
    1 ≤ (I.movedBehind s).length ∧ (I.movedAhead s).length ≤ (I.movedBehind s).length := by
  have ⟨k, L0, R0, parts⟩ := exists_parts h
  refine ⟨Nat.pos_of_ne_zero fun empty => h.2.2.2.2 ?_, parts.fewer⟩
  have nothing := length_eq_zero_iff.1 (Nat.le_zero.1 (empty ▸ parts.fewer))
  rw [length_eq_zero_iff.1 empty, nothing] at parts
  obtain ⟨a, sub, -, e⟩ := (twoBatch_iff h.1).1 h.2.2.2.1
  have form := parts.rival
  have right := parts.right
  simp only [append_nil, nil_append] at form right
  have left : L0 ~ down I.n k := by simpa using parts.left
  have last : second I a = R0 := by
    have nodup := h.2.2.2.1.1.1.nodup
    rw [form, down_snoc h.2.1, ← append_assoc, append_assoc _ [1]] at nodup
    rw [← after_one h.2.1 sub, ← e, form, down_snoc h.2.1, ← append_assoc, append_assoc _ [1]]
    exact after_cut (fresh_left nodup)
  obtain rfl : a = L0 := by simpa [e, split_eq, last] using form
  rw [e, parts.gr.eq, Decreasing.eq ((outside_decreasing I).sublist sub) (down_decreasing I.n k)
    fun _ => left.mem_iff]

theorem flank (h : I.Rival s) : I.movedAhead s ++ down I.sizeOfD 0 ++ I.movedBehind s <:+: s :=
  have ⟨_, L0, R0, parts⟩ := exists_parts h
  ⟨L0, R0, by simpa using parts.rival.symm⟩

theorem sum_le_mul {f : Nat → Nat} (h : ∀ j ∈ s, f j ≤ k) : (s.map f).sum ≤ s.length * k :=
  sum_const (s := s) (f := fun _ => k) (fun _ _ => rfl) ▸ sum_map_le h

theorem mul_le_sum {f : Nat → Nat} (h : ∀ j ∈ s, k ≤ f j) : s.length * k ≤ (s.map f).sum :=
  sum_const (s := s) (f := fun _ => k) (fun _ _ => rfl) ▸ sum_map_le h

theorem less_work {l r : Nat} (h : I.Rival s)
    (less : I.time (I.movedAhead s) ≤ I.time (I.movedBehind s))
    (longest : Minimises (fun j => -(I.p j : Int)) (· ∈ I.movedBehind s) l)
    (shortest : Minimises I.p (· ∈ I.movedAhead s) r) :
    I.p l ≤ I.p r ∧ (I.movedAhead s).length * I.p r ≤ (I.movedBehind s).length * I.p l := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  have lpt := h.2.2.1
  rw [Instance.IsLptOutsideD, ← parts.gr.parts, pairwise_append] at lpt
  exact ⟨lpt.2.2 l (parts.behind.subset longest.1) r (parts.ahead.subset shortest.1),
    Nat.le_trans (mul_le_sum shortest.2) <| Nat.le_trans less <|
      sum_le_mul fun j hj => by have := longest.2 j hj; simp at this; omega⟩

namespace Parts
variable {L1 R1 : List Nat} (parts : Parts I s k L0 L1 R1 R0)
include parts

theorem feasible (valid : I.Valid) : I.Feasible (I.exchanged s) := by
  rw [parts.exchanged, append_assoc _ R1,
    around_feasible_iff valid (parts.gr.parts ▸ parts.left.append parts.right), Fits,
    I.time_perm parts.left]
  exact parts.gr.fits

theorem cost (c : Nat → Nat → Nat) :
    let D := down I.sizeOfD 0
    pairCost c s + cross c L1 D + cross c L1 R1 + cross c D R1
      = pairCost c (I.exchanged s) + cross c R1 D + cross c R1 L1 + cross c D L1 := by
  rw [parts.exchanged]
  conv => enter [D, 1]; rw [parts.rival]
  simp only [pairCost_app, cross_append_left]; omega

theorem greedy_le (g : Graded c) : pairCost c I.greedyTwoBatches ≤ pairCost c (I.exchanged s) := by
  have : cross c (down I.sizeOfD 0) (R1 ++ R0) = cross c (down I.sizeOfD 0) (down k I.sizeOfD) := by
    simp only [cross, sum_map_perm _ parts.right]
  rw [parts.gr.cost g, parts.exchanged, ← this]
  simp only [pairCost_app, cross_append_left, cross_append_right]; omega

theorem mem_behind (h : i ∈ L1) : k < i := (mem_down.1 (parts.behind.subset h)).1

theorem mem_ahead (h : i ∈ R1) : I.sizeOfD < i ∧ i ≤ k := mem_down.1 (parts.ahead.subset h)

end Parts

theorem level_change (h : I.Rival s) :
    let d : Int := I.sizeOfD; let x : Int := (I.movedBehind s).length
    let y : Int := (I.movedAhead s).length
    I.Feasible (I.exchanged s) ∧ (level (I.exchanged s) - level s : Int) = -x * y + d * (y - x) ∧
      level (I.exchanged s) < level s := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  have feasible := parts.feasible h.1
  have cost := parts.cost rise
  have low := parts.gr.low
  have behind := @parts.mem_behind
  have ahead := @parts.mem_ahead
  have ⟨nonempty, fewer⟩ := moves_fewer h
  have change : level s + I.sizeOfD * (I.movedAhead s).length = level (I.exchanged s)
      + (I.movedAhead s).length * (I.movedBehind s).length
      + I.sizeOfD * (I.movedBehind s).length := by
    dsimp only at cost
    rw [rise_graded.cross_zero, rise_graded.cross_zero, cross_rise, rise_graded.cross_zero,
      cross_rise, cross_rise, ← level_eq feasible.1.nodup, ← level_eq h.2.2.2.1.1.1.nodup] at cost
    · simpa using cost
    all_goals clear cost parts feasible h; intro x hx y hy; grind [mem_down]
  refine ⟨feasible, by clear cost behind ahead parts; grind, ?_⟩
  have := Nat.mul_le_mul_left I.sizeOfD fewer
  have := Nat.mul_pos h.2.1 nonempty
  rcases Nat.eq_zero_or_pos (I.movedAhead s).length with empty | pos
  · simp [empty] at change; omega
  · have := Nat.mul_pos pos nonempty; omega

theorem below_exchanged (h : I.Rival s) :
    level I.greedyTwoBatches = I.sizeOfD * (after I.greedyTwoBatches 1).length ∧
      level I.greedyTwoBatches ≤ level (I.exchanged s) := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  refine ⟨parts.gr.level_eq, ?_⟩
  rw [level_eq parts.gr.isSequence.nodup, level_eq (parts.feasible h.1).1.nodup]
  exact parts.greedy_le rise_graded

theorem index_change_nat (h : I.Rival s) :
    indexPosition s + (I.movedBehind s).length * (jobs I.sizeOfD).sum
      + (I.sizeOfD + (I.movedBehind s).length) * (I.movedAhead s).sum
    = indexPosition (I.exchanged s) + (I.movedAhead s).length * (jobs I.sizeOfD).sum
      + (I.sizeOfD + (I.movedAhead s).length) * (I.movedBehind s).sum := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  have one := (parts.feasible h.1).1
  have two := h.2.2.2.1.1.1
  have cost := parts.cost fun _ j => j
  have each (a b : List Nat) : cross (fun _ j => j) a b = a.length * b.sum :=
    sum_const fun _ _ => by simp
  simp only [each, (down_perm _).sum_nat, length_down, Nat.sub_zero] at cost
  simp only [indexPosition, weightedPosition_eq_pairCost _ one.nodup,
    weightedPosition_eq_pairCost _ two.nodup, sum_map_perm _ (one.perm two), Nat.add_mul]
  omega

theorem index_change (h : I.Rival s) :
    let d : Rat := I.sizeOfD; let x : Rat := (I.movedBehind s).length
    let y : Rat := (I.movedAhead s).length
    (indexPosition s - indexPosition (I.exchanged s) : Rat) =
      (d + y) * (I.movedBehind s).sum - (d + x) * (I.movedAhead s).sum
        - (x - y) * d * (d + 1) / 2 := by
  have change := congrArg (Nat.cast : Nat → Rat) (index_change_nat h)
  have triangle := congrArg (Nat.cast : Nat → Rat) (sum_jobs I.sizeOfD)
  simp only [Rat.natCast_add, Rat.natCast_mul, Rat.natCast_ofNat] at change triangle
  grind

theorem index_falls (h : I.Rival s) :
    indexPosition I.greedyTwoBatches ≤ indexPosition (I.exchanged s) ∧
      indexPosition (I.exchanged s) < indexPosition s := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  constructor
  · have := indexPosition_eq parts.gr.isSequence (parts.feasible h.1).1
    have := parts.greedy_le gap_graded
    omega
  have change := index_change_nat h
  have ⟨nonempty, fewer⟩ := moves_fewer h
  have behind := mul_le_sum (f := id) (k := k + 1) fun _ => parts.mem_behind
  have ahead := sum_le_mul (f := id) fun _ hj => (parts.mem_ahead hj).2
  have low := sum_le_mul (f := id) (s := jobs I.sizeOfD) fun _ hj =>
    Nat.le_trans (mem_jobs.1 hj).2 parts.gr.low
  rw [map_id] at behind ahead low
  rw [length_jobs] at low
  have pos := Nat.mul_pos h.2.1 nonempty
  obtain ⟨e, size⟩ := Nat.exists_eq_add_of_le fewer
  have behind := Nat.mul_le_mul_left (I.sizeOfD + (I.movedAhead s).length) behind
  have ahead := Nat.mul_le_mul_left (I.sizeOfD + (I.movedBehind s).length) ahead
  have low := Nat.mul_le_mul_left e low
  rw [size] at change behind ahead pos
  have expand (d y : Nat) : (d + y) * ((y + e) * (k + 1))
      = (d + (y + e)) * (y * k) + e * (d * k) + d * (y + e) + y * (y + e) := by
    clear change behind ahead low parts h; grind
  rw [expand] at behind
  rw [Nat.add_mul _ e] at change
  omega

/-- Distinct jobs in i + 1..k sum to at least the lowest ones, and at most the highest. -/
theorem sum_range (h : Decreasing s) (range : ∀ j ∈ s, i < j ∧ j ≤ k) :
    (2 * i + s.length + 1) * s.length ≤ 2 * s.sum ∧
      2 * s.sum + s.length * s.length ≤ (2 * k + 1) * s.length := by
  induction s generalizing k with
  | nil => simp
  | cons j s ih =>
    have low := length_le_head h fun x hx => (range x hx).1
    obtain ⟨⟨_, high⟩, rest⟩ := forall_mem_cons.1 range
    obtain _ | k := k; · omega
    have := ih (k := k) h.tail fun x hx =>
      ⟨(rest x hx).1, by have := rel_of_pairwise_cons h hx; omega⟩
    simp only [length_cons, sum_cons, Nat.add_mul, Nat.mul_add, Nat.mul_assoc] at this ⊢
    omega

theorem moved_sums (h : I.Rival s) :
    let d : Rat := I.sizeOfD; let r : Rat := (after I.greedyTwoBatches 1).length
    let x : Rat := (I.movedBehind s).length; let y : Rat := (I.movedAhead s).length
    (d + r + 1 + (x - 1) / 2) * x ≤ (I.movedBehind s).sum ∧
      (d + (y + 1) / 2) * y ≤ (I.movedAhead s).sum ∧
      (I.movedAhead s).sum ≤ (d + r - (y - 1) / 2) * y := by
  have ⟨k, _, _, parts⟩ := exists_parts h
  have ⟨behind, _⟩ := sum_range ((down_decreasing ..).sublist parts.behind) fun _ hj =>
    mem_down.1 (parts.behind.subset hj)
  have ⟨least, most⟩ := sum_range ((down_decreasing ..).sublist parts.ahead) fun _ =>
    parts.mem_ahead
  obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le parts.gr.low
  rw [parts.gr.after_eq h.2.1, length_down, Nat.add_sub_cancel_left]
  rw [← Rat.natCast_le_natCast] at behind least most
  simp only [Rat.natCast_add, Rat.natCast_mul, Rat.natCast_ofNat] at behind least most
  clear parts h
  grind

end Minseq.Level
