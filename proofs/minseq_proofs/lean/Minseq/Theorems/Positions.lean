import Minseq.Lemmas.BranchAndBound
import Minseq.Lemmas.Hardy
import Minseq.Lemmas.Level.Minimal
import Minseq.Lemmas.Level.TwoBatches
import Minseq.Lemmas.SubsetDp

/-! Chapter 4: objectives of positions. Proposition 8 is in Hardness.lean. -/

namespace Minseq

/-! ## Section 4.1: first results -/

/-- Section 4.1.1. Every sequence has P_max = n and ΣP_j = n(n + 1)/2. -/
theorem plain_positions_are_constant {n : Nat} {s : List Nat} (h : IsSequence n s) :
    (s.map (position s)).max?.getD 0 = n ∧ 2 * (s.map (position s)).sum = n * (n + 1) :=
  Positions.plain h

example : IsSequence 3 [2, 3, 1] := by decide

/-- Section 4.1.1. Without deadlines, (n, ..., 1) minimises ΣjP_j, at n(n + 1)(n + 2)/6. -/
theorem no_deadlines_index_position (n : Nat) :
    Minimises indexPosition (IsSequence n) (jobs n).reverse ∧
      6 * indexPosition (jobs n).reverse = n * (n + 1) * (n + 2) :=
  ⟨Positions.bottom_least n, Positions.index_bottom n⟩

/-- Proposition 7. Without deadlines, heaviest first minimises Σw_jP_j. It is WSPT for unit jobs. -/
theorem heaviest_first_is_optimal (n : Nat) (w : Nat → Nat) :
    Minimises (weightedPosition w) (IsSequence n) (byKey n (- w ·)) ∧
      byKey n (- w ·) = wspt n (fun _ => 1) w :=
  ⟨Positions.heaviest_first (Sorting.byKey_sequence ..) ((Sorting.byKey_sorted ..).imp (by omega)),
    Positions.byKey_eq_wspt n w⟩

/-- Proposition 7. Neighbours i then j cost no more than j then i exactly when w_j ≤ w_i. -/
theorem heavier_neighbour_first {n i j : Nat} {a b : List Nat} (w : Nat → Nat)
    (h : IsSequence n (a ++ i :: j :: b)) :
    weightedPosition w (a ++ i :: j :: b) ≤ weightedPosition w (a ++ j :: i :: b) ↔ w j ≤ w i := by
  have := Positions.swap (w := w) h.nodup; omega

example : IsSequence 4 ([4] ++ 1 :: 3 :: [2]) := by decide

/-- Section 4.1.1. With unit jobs, P_j is the completion time C_j. -/
theorem positions_are_unit_completions {I : Instance} {s : List Nat} (unit : ∀ j ∈ s, I.p j = 1) :
    ∀ j ∈ s, position s j = I.completionTime s j :=
  fun _ m => (Positions.unit_completion unit m).symm

example := positions_are_unit_completions (I := .of [1, 1, 1] [3, 3, 3]) (s := [2, 3, 1])
  (by decide)

/-- Section 4.1.2. EDD is feasible. It minimises P_max and ΣP_j, as every feasible sequence has
P_max = n and ΣP_j = n(n + 1)/2. -/
theorem edd_minimises_plain_positions {I : Instance} (valid : I.Valid) :
    I.Feasible (jobs I.n) ∧ ∀ s, I.Feasible s →
      (s.map (position s)).max?.getD 0 = I.n ∧ 2 * (s.map (position s)).sum = I.n * (I.n + 1) :=
  ⟨valid.2, fun _ h => Positions.plain h.1⟩

example : sample.Valid := by decide

/-- Section 4.1.2. With unit jobs, the backward rule minimises ΣjP_j by number, and Σw_jP_j by
weight. -/
theorem backward_unit_positions {I : Instance} (valid : I.Valid)
    (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    I.Optimal indexPosition (I.backwardRule .indexPosition) ∧
      I.Optimal (weightedPosition I.w) (I.backwardRule .weightedPosition) :=
  ⟨Losses.backwardRule_optimal (o := .indexPosition) valid unit,
    Losses.backwardRule_optimal (o := .weightedPosition) valid unit⟩

example := backward_unit_positions (I := .of [1, 1, 1] [2, 3, 3] [1, 5, 2]) (by decide) (by decide)

/-! ## Section 4.2.2: Hardy's inequalities

`u` and `v` increase, and `s` is `v` in any order: s_j = v_σ(j). -/

/-- Section 4.2.2.1. Σu_j·s_j is greatest when the two are in the same order, and least when they
are in opposite orders (inequalities 4.10, and 4.12 for the reverse of `v`). -/
theorem hardy_inequalities {u v s : List Nat} (hu : u.Pairwise (· ≤ ·)) (hv : v.Pairwise (· ≤ ·))
    (size : u.length = v.length) (perm : s.Perm v) :
    dot u v.reverse ≤ dot u s ∧ dot u s ≤ dot u v :=
  ⟨(Hardy.least hu hv size perm).1, (Hardy.greatest hu hv size perm).1⟩

example := hardy_inequalities (u := [1, 2, 4]) (v := [0, 3, 5]) (s := [3, 5, 0])
  (by decide) (by decide) rfl (by decide)

/-- Section 4.2.2.1, corrected. The sum is greatest exactly when u_i < u_j implies s_i ≤ s_j, and
least exactly when it implies s_i ≥ s_j. -/
theorem hardy_equality {u v s : List Nat} (hu : u.Pairwise (· ≤ ·)) (hv : v.Pairwise (· ≤ ·))
    (size : u.length = v.length) (perm : s.Perm v) :
    (dot u s = dot u v ↔ ∀ i ∈ u.zip s, ∀ j ∈ u.zip s, i.1 < j.1 → i.2 ≤ j.2) ∧
      (dot u s = dot u v.reverse ↔ ∀ i ∈ u.zip s, ∀ j ∈ u.zip s, i.1 < j.1 → i.2 ≥ j.2) :=
  ⟨(Hardy.greatest hu hv size perm).2, (Hardy.least hu hv size perm).2⟩

example := hardy_equality (u := [1, 1, 2]) (v := [1, 2, 3]) (s := [2, 1, 3])
  (by decide) (by decide) rfl (by decide)

/-- Section 4.2.2.1. There can be equality though none of the printed conditions holds. -/
theorem hardy_equality_as_printed_is_false : ∃ u v s : List Nat,
    u.Pairwise (· ≤ ·) ∧ v.Pairwise (· ≤ ·) ∧ u.length = v.length ∧ s.Perm v ∧
      dot u s = dot u v ∧ ¬ PrintedEquality u v s :=
  ⟨[1, 1, 2], [1, 2, 3], [2, 1, 3], by decide⟩

/-- Section 4.2.2.1. If `u` has no ties, the printed conditions are exact. -/
theorem hardy_equality_without_ties {u v s : List Nat} (hu : u.Pairwise (· ≤ ·))
    (hv : v.Pairwise (· ≤ ·)) (size : u.length = v.length) (perm : s.Perm v) (distinct : u.Nodup) :
    (dot u s = dot u v ↔ PrintedEquality u v s) ∧
      (dot u s = dot u v.reverse ↔ PrintedEquality u v.reverse s) :=
  Hardy.without_ties hu hv size perm distinct

example := hardy_equality_without_ties (u := [1, 2, 4]) (v := [3, 3, 5]) (s := [3, 5, 3])
  (by decide) (by decide) rfl (by decide) (by decide)

/-- Property 10. If the weights never increase, (1, ..., n) is feasible and minimises Σw_jP_j. -/
theorem edd_is_optimal_for_agreeable_weights {I : Instance} (valid : I.Valid)
    (agreeable : (jobs I.n).Pairwise (I.w · ≥ I.w ·)) :
    I.Optimal (weightedPosition I.w) (jobs I.n) :=
  ⟨valid.2, fun s h => (Positions.heaviest_first valid.2.1 agreeable).2 s h.1⟩

example := edd_is_optimal_for_agreeable_weights (I := .of [3, 1, 2] [4, 6, 6] [5, 2, 2])
  (by decide) (by decide)

/-! ## Section 4.2.3: exact methods -/

/-- Section 4.2.3.2. When a late job costs infinity, the recurrence over subsets gives an optimal
sequence and its value, for each objective. -/
theorem subset_dp_for_each_objective {I : Instance} (valid : I.Valid) (objective : Objective) :
    I.Optimal (I.evaluate objective) (I.subsetDp objective) ∧
      I.evaluate objective (I.subsetDp objective) = I.subsetValue objective I.n (jobs I.n) :=
  SubsetDp.exact valid objective

example : sample.Valid := by decide

/-- Section 4.2.3.2. When a late job costs 0, as printed, it misses the least Σw_jP_j. -/
theorem late_jobs_cost_nothing_is_false : ∃ (I : Instance) (s : List Nat), I.Valid ∧
    (∀ j ∈ jobs I.n, 0 < I.p j) ∧ I.Optimal (weightedPosition I.w) s ∧
      I.printedSubsetValue I.n (jobs I.n) ≠ weightedPosition I.w s :=
  ⟨.of [1, 1] [1, 2], [1, 2], by decide +kernel⟩

/-- Algorithm 20. A node's bound is the value of the unscheduled jobs, heaviest first, before the
tail. No sequence with that tail has a lower value. -/
theorem weighted_bound_is_valid {I : Instance} {node : Node} (valid : I.Valid)
    (h : node ∈ I.tree .weightedPosition) : node.unscheduled.Pairwise (I.w · ≥ I.w ·) ∧
      node.bound = weightedPosition I.w (node.unscheduled ++ node.tail) ∧
      ∀ r, IsSequence I.n (r ++ node.tail) → node.bound ≤ weightedPosition I.w (r ++ node.tail) :=
  have sound := BranchAndBound.tree_sound valid h
  ⟨sound.sorted, sound.bound, fun _ => sound.bound_le⟩

example : sample.Valid ∧ ∃ node ∈ sample.tree .weightedPosition, node.tail = [3, 5] := by
  decide +kernel

/-! ## Section 4.3: ΣjP_j -/

/-- Property 11. ΣjP_j is Σj² = n(n + 1)(2n + 1)/6 at the top. At the bottom it is
Σj(n - j + 1), and equals each printed line. -/
theorem index_position_of_the_extremes (n : Nat) :
    indexPosition (jobs n) = ((jobs n).map (· ^ 2)).sum ∧
    6 * indexPosition (jobs n) = n * (n + 1) * (2 * n + 1) ∧
    indexPosition (jobs n).reverse = ((jobs n).map fun j => j * (n - j + 1)).sum ∧
    ∀ line ∈ ([
      n * n * (n + 1) / 2 - n * (n + 1) * (2 * n + 1) / 6 + n * (n + 1) / 2,
      (3 * n ^ 2 * (n + 1) - n * (n + 1) * (2 * n + 1) + 3 * n * (n + 1)) / 6,
      n * (3 * n ^ 2 + 3 * n - 2 * n ^ 2 - 3 * n - 1 + 3 * n + 3) / 6,
      n * (n ^ 2 + 3 * n + 2) / 6,
      n * (n + 1) * (n + 2) / 6] : List Rat), indexPosition (jobs n).reverse = line :=
  ⟨Positions.top_eq_sum n, Positions.index_top n, Positions.bottom_eq_sum n,
    Positions.bottom_by_lines n⟩

example : indexPosition (jobs 4) = 30 ∧ indexPosition (jobs 4).reverse = 20 := by decide

/-- Property 11. Every sequence has n(n + 1)(n + 2)/6 ≤ ΣjP_j ≤ n(n + 1)(2n + 1)/6. -/
theorem index_position_bounds {n : Nat} {s : List Nat} (h : IsSequence n s) :
    n * (n + 1) * (n + 2) ≤ 6 * indexPosition s ∧ 6 * indexPosition s ≤ n * (n + 1) * (2 * n + 1) :=
  Positions.bounds h

example : IsSequence 3 [2, 3, 1] := by decide

/-- Corollary 2, corrected. ΣjP_j takes n(n² - 1)/6 + 1 values, except that for n = 3 it takes 4. -/
theorem index_position_value_count (n : Nat) : ∃ values : List Nat,
    values.Nodup ∧ (∀ v, v ∈ values ↔ ∃ s, IsSequence n s ∧ indexPosition s = v) ∧
      values.length = if n = 3 then 4 else n * (n ^ 2 - 1) / 6 + 1 :=
  Positions.value_count n

/-- Corollary 2. It does not take n(n² - 1)/6 + 1 values for every n. -/
theorem index_position_takes_every_value_is_false : ¬ ∀ n, ∃ values : List Nat,
    values.Nodup ∧ (∀ v, v ∈ values ↔ ∃ s, IsSequence n s ∧ indexPosition s = v) ∧
      values.length = n * (n ^ 2 - 1) / 6 + 1 :=
  fun always => Positions.not_five (always 3)

/-- Property 12. ΣjP_j at the top over ΣjP_j at the bottom is (2n + 1)/(n + 2) = 2 - 3/(n + 2). -/
theorem ratio_of_the_extremes {n : Nat} (h : 1 ≤ n) :
    (indexPosition (jobs n) : Rat) / indexPosition (jobs n).reverse = (2 * n + 1) / (n + 2) ∧
      ((2 * n + 1) / (n + 2) : Rat) = 2 - 3 / (n + 2) :=
  Positions.ratio h

example := ratio_of_the_extremes (n := 4) (by decide)

/-- Property 12. Every sequence has less than twice the ΣjP_j of any other, and so of an optimum. -/
theorem any_sequence_is_within_a_factor_two {n : Nat} {s t : List Nat} (h : 1 ≤ n)
    (hs : IsSequence n s) (ht : IsSequence n t) : indexPosition s < 2 * indexPosition t :=
  Positions.within_two h hs ht

example := any_sequence_is_within_a_factor_two (n := 3) (s := [1, 2, 3]) (t := [3, 2, 1])
  (by decide) (by decide) (by decide)

/-- Property 13. Every feasible sequence of least ΣjP_j has increasing heads. -/
theorem index_position_optima_are_batched {I : Instance} {s : List Nat} (valid : I.Valid)
    (best : I.Optimal indexPosition s) : IsBatched s :=
  Level.optimum_batched valid best

example := @index_position_optima_are_batched (.of [1, 1, 1] [2, 3, 3]) [3, 1, 2]
  (by decide) (by decide)

/-- Property 13. If the heads of a feasible sequence do not increase, then some exchange of
neighbours keeps it feasible and lowers ΣjP_j. -/
theorem an_exchange_improves_the_unbatched {I : Instance} {s : List Nat} (valid : I.Valid)
    (hs : I.Feasible s) (unbatched : ¬ IsBatched s) :
    ∃ child ∈ children s, I.Feasible child ∧ indexPosition child < indexPosition s :=
  have ⟨a, i, j, b, lt, e, better⟩ := Level.exchange_improves valid hs unbatched
  ⟨_, Lattice.mem_children.2 ⟨a, i, j, b, lt, e, rfl⟩, better⟩

example := @an_exchange_improves_the_unbatched sample [2, 3, 1, 4, 5]
  (by decide) (by decide) (by decide)

/-- Proposition 9. If D fits and the other jobs are in LPT order, GR has the least ΣjP_j of any
feasible sequence of at most two batches. -/
theorem gr_is_optimal_for_index_position {I : Instance} (valid : I.Valid) (fits : I.DFits)
    (lpt : I.IsLptOutsideD) : Minimises indexPosition I.TwoBatch I.greedyTwoBatches :=
  Level.gr_indexPosition valid fits lpt

example := @gr_is_optimal_for_index_position (.of [1, 1, 2, 1] [3, 4, 5, 5])
  (by decide) (by decide) (by decide)

/-- Section 4.3.2. One batch, and the existence of two, are decided as for the level. If the jobs
outside D are in LPT order, GR's sequence is the best of at most two batches. -/
theorem index_position_few_batches {I : Instance} (valid : I.Valid) :
    (∀ s, I.Feasible s ∧ (batches s).length ≤ 1 ↔ I.total ≤ I.d 1 ∧ s = down I.n 0) ∧
    ((∃ s, I.TwoBatch s) ↔ I.DFits) ∧
    (I.DFits → I.IsLptOutsideD → Minimises indexPosition I.TwoBatch I.greedyTwoBatches) :=
  ⟨fun _ => Level.one_batch_test valid, Level.exists_twoBatch_iff valid,
    Level.gr_indexPosition valid⟩

example := (@index_position_few_batches (.of [1, 1, 2, 1] [3, 4, 5, 5]) (by decide)).2.2
  (by decide) (by decide)

/-- Section 4.3.2. With unit jobs, the backward rule minimises both ΣjP_j and ΣjC_j. -/
theorem unit_index_completions {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    I.Optimal indexPosition (I.backwardRule .indexPosition) ∧
      I.Optimal (fun s => (s.map fun j => j * I.completionTime s j).sum)
        (I.backwardRule .indexPosition) :=
  ⟨(backward_unit_positions valid unit).1, Losses.unit_index_completions valid unit⟩

example := unit_index_completions (I := .of [1, 1, 1] [2, 3, 3]) (by decide) (by decide)

end Minseq
