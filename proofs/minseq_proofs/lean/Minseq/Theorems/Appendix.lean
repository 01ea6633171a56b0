import Minseq.Lemmas.Level.Rivals
import Minseq.Lemmas.Level.Sums

/-! # The appendix: the proof that GR is optimal, one printed step at a time

GR's sequence is L, D, R, where D has d jobs and R has r. A rival has the x jobs L1 of L after D,
and the y jobs R1 of R before it. The printed proof supposes a rival that beats GR. There is none,
so each step is stated of every rival. -/

namespace Minseq

/-- Section 6. A rival moves x ≥ 1 jobs behind D, and at most x jobs ahead of it. -/
theorem rival_moves_fewer_ahead {I : Instance} {s : List Nat} (rival : I.Rival s) :
    1 ≤ (I.movedBehind s).length ∧ (I.movedAhead s).length ≤ (I.movedBehind s).length :=
  Level.moves_fewer rival
example := @rival_moves_fewer_ahead (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-- Section 6. The jobs moved ahead of D can take longer than the jobs moved behind it. -/
theorem rival_moves_less_work_ahead_is_false :
    let I := Instance.of [1, 2, 1] [3, 4, 4]; let s := [2, 1, 3]
    I.Rival s ∧ I.time (I.movedBehind s) < I.time (I.movedAhead s) := by decide

/-- Section 6. If they take no longer, then y·p_r ≤ x·p_l for the shortest job r of R1 and the
longest job l of L1, and y ≤ x. -/
theorem less_work_means_fewer_jobs {I : Instance} {s : List Nat} (rival : I.Rival s)
    (less : I.time (I.movedAhead s) ≤ I.time (I.movedBehind s)) :
    let x := (I.movedBehind s).length; let y := (I.movedAhead s).length
    (∀ l r, Minimises (fun j => -(I.p j : Int)) (· ∈ I.movedBehind s) l →
      Minimises I.p (· ∈ I.movedAhead s) r → I.p l ≤ I.p r ∧ y * I.p r ≤ x * I.p l) ∧ y ≤ x :=
  ⟨fun _ _ => Level.less_work rival less, (Level.moves_fewer rival).2⟩
example := (@less_work_means_fewer_jobs (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2]
  (by decide) (by decide)).1 4 3 (by decide) (by decide)

/-- Section 6. The rival holds R1, D and L1, side by side. -/
theorem moved_jobs_flank_d {I : Instance} {s : List Nat} (rival : I.Rival s) :
    (I.movedAhead s ++ down I.sizeOfD 0 ++ I.movedBehind s).IsInfix s :=
  Level.flank rival
example := @moved_jobs_flank_d (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-! ## 6.1 The level -/

/-- Section 6.1. Exchanging L1 and R1 keeps the rival feasible, and changes its level by
-xy + d(y - x), which is negative. -/
theorem moving_back_lowers_the_level {I : Instance} {s : List Nat} (rival : I.Rival s) :
    let d : Int := I.sizeOfD
    let x : Int := (I.movedBehind s).length; let y : Int := (I.movedAhead s).length
    I.Feasible (I.exchanged s) ∧ (level (I.exchanged s) - level s : Int) = -x * y + d * (y - x) ∧
    level (I.exchanged s) < level s :=
  Level.level_change rival
example := @moving_back_lowers_the_level (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-- Section 6.1. GR's level is d·r, and is at most that of the exchanged rival. -/
theorem gr_is_below_the_exchanged_rival {I : Instance} {s : List Nat} (rival : I.Rival s) :
    level I.greedyTwoBatches = I.sizeOfD * (after I.greedyTwoBatches 1).length ∧
    level I.greedyTwoBatches ≤ level (I.exchanged s) :=
  Level.below_exchanged rival
example := @gr_is_below_the_exchanged_rival (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-! ## 6.2 ΣjP_j -/

/-- Equation 6.1. The sum of consecutive numbers. -/
theorem sum_of_consecutive_numbers (a b : Nat) :
    sumOver a (a + b) (fun i => (i : Rat)) = (a + b / 2) * (b + 1) := by
  rw [Level.sum_id (by omega)]; grind

/-- Section 6.2, corrected. What ΣjP_j loses when L1 and R1 are exchanged. -/
theorem change_in_index_position {I : Instance} {s : List Nat} (rival : I.Rival s) :
    let d : Rat := I.sizeOfD
    let x : Rat := (I.movedBehind s).length; let y : Rat := (I.movedAhead s).length
    (indexPosition s - indexPosition (I.exchanged s) : Rat) =
      (d + y) * (I.movedBehind s).sum - (d + x) * (I.movedAhead s).sum
        - (x - y) * d * (d + 1) / 2 :=
  Level.index_change rival
example := @change_in_index_position (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-- Section 6.2. The printed Δ, which lacks the last term, is wrong when x ≠ y. -/
theorem change_in_index_position_as_printed_is_false :
    let I := Instance.of [1, 1, 1] [2, 3, 3]; let s := [1, 3, 2]
    let d : Int := I.sizeOfD
    let x : Int := (I.movedBehind s).length; let y : Int := (I.movedAhead s).length
    I.Rival s ∧ (indexPosition s - indexPosition (I.exchanged s) : Int) ≠
      (d + y) * (I.movedBehind s).sum - (d + x) * (I.movedAhead s).sum := by decide +kernel

/-- Inequalities 6.2 to 6.4. The sum of L1 is at least that of the x lowest jobs of L. -/
theorem jobs_moved_behind_are_high {I : Instance} {s : List Nat} (rival : I.Rival s) :
    let d : Rat := I.sizeOfD; let r : Rat := (after I.greedyTwoBatches 1).length
    let x : Rat := (I.movedBehind s).length
    (d + r + 1 + (x - 1) / 2) * x ≤ (I.movedBehind s).sum :=
  (Level.moved_sums rival).1
example := @jobs_moved_behind_are_high (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-- Inequality 6.5. The sum of R1 can exceed that of the y lowest jobs of R. -/
theorem jobs_moved_ahead_are_lowest_is_false :
    let I := Instance.of [1, 1, 1, 1] [2, 4, 4, 4]; let s := [3, 1, 4, 2]
    I.Rival s ∧ sumOver 1 (I.movedAhead s).length (I.sizeOfD + ·) < (I.movedAhead s).sum := by
  decide +kernel

/-- Inequality 6.5, corrected. It lies between those of the y lowest and the y highest. -/
theorem jobs_moved_ahead_are_in_range {I : Instance} {s : List Nat} (rival : I.Rival s) :
    let d : Rat := I.sizeOfD; let r : Rat := (after I.greedyTwoBatches 1).length
    let y : Rat := (I.movedAhead s).length
    (d + (y + 1) / 2) * y ≤ (I.movedAhead s).sum ∧
    (I.movedAhead s).sum ≤ (d + r - (y - 1) / 2) * y :=
  (Level.moved_sums rival).2
example := @jobs_moved_ahead_are_in_range (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

/-- Section 6.2. The four closing expressions are equal, and positive. -/
theorem closing_bound_is_positive {d r x y : Nat} (hd : 1 ≤ d) (hr : 1 ≤ r) (hx : 1 ≤ x)
    (le : y ≤ x) :
    let bound : Rat := (d + y) * (d + r + 1 + (x - 1) / 2) * x - (d + x) * (d + (y + 1) / 2) * y
    bound = (d + y) * (d * x + r * x + x + x * (x - 1) / 2) - (d + x) * (d * y + y * (y + 1) / 2) ∧
    bound = (d ^ 2 * x + d * r * x + d * x + d * x * (x - 1) / 2)
      + (y * d * x + y * r * x + y * x + y * x * (x - 1) / 2)
      - (d ^ 2 * y + d * y * (y + 1) / 2 + x * d * y + x * y * (y + 1) / 2) ∧
    bound = d ^ 2 * (x - y) + d * (x ^ 2 - y ^ 2) / 2 + d * (x - y) / 2 + y * x * (x - y) / 2
      + r * x * (d + y) ∧
    0 < bound :=
  ⟨by grind, by grind, by grind, Level.closing_positive hd hr hx le⟩
example := @closing_bound_is_positive 3 2 2 1 (by decide) (by decide) (by decide) (by decide)

/-- Section 6.2. The exchange can lower ΣjP_j by less than that closing bound. -/
theorem change_meets_the_closing_bound_is_false :
    let I := Instance.of [1, 1, 1] [2, 3, 3]; let s := [1, 3, 2]
    let d : Rat := I.sizeOfD; let r : Rat := (after I.greedyTwoBatches 1).length
    let x : Rat := (I.movedBehind s).length; let y : Rat := (I.movedAhead s).length
    I.Rival s ∧ (indexPosition s - indexPosition (I.exchanged s) : Rat) <
      (d + y) * (d + r + 1 + (x - 1) / 2) * x - (d + x) * (d + (y + 1) / 2) * y := by decide +kernel

/-- Section 6.2, corrected. The exchange lowers ΣjP_j, to no less than GR's. -/
theorem moving_back_lowers_index_position {I : Instance} {s : List Nat} (rival : I.Rival s) :
    indexPosition I.greedyTwoBatches ≤ indexPosition (I.exchanged s) ∧
    indexPosition (I.exchanged s) < indexPosition s :=
  Level.index_falls rival
example := @moving_back_lowers_index_position
  (.of [1, 1, 1, 1] [2, 4, 4, 4]) [3, 1, 4, 2] (by decide)

end Minseq
