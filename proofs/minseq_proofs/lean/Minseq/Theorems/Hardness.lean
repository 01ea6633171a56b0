import Minseq.Lemmas.Hardness.Fees
import Minseq.Lemmas.Hardness.PrintedSteps
import Minseq.Lemmas.Hardness.Repaired
import Minseq.Lemmas.Hardness.Threshold
import Minseq.Lemmas.Hardness.Ties

/-! Section 4.2.1, and the two questions of complexity that the thesis leaves open.

**Formal**, for each of the three reductions and every instance of 3-PARTITION:
* the scheduling instance is valid;
* some feasible sequence is within the threshold if and only if a 3-partition exists;
* the number of jobs, their data and the threshold are at most a stated polynomial in m and B.
  The polynomials are not the least possible.

**Not formal**, and needed to conclude "strongly NP-hard":
* that 3-PARTITION is strongly NP-complete, which is a result of Garey and Johnson;
* that the instance can be computed in time polynomial in m and B. There is no model of computation
  here. Spec/Hardness.lean builds it by arithmetic and by sums of polynomially many terms.

The theorems say that a sequence or a 3-partition exists. They are not about Python's maps from one
to the other, which the ledger tests. -/

namespace Minseq

/-- Proposition 8, repaired. The instance for Σw_jP_j meets its threshold exactly when a
3-partition exists, and is polynomial in m and B. -/
theorem repaired_reduction_is_sound (P : ThreePartition) (h : P.Valid) :
    let I := P.repaired
    let K := P.repairedThreshold
    I.Valid ∧
    ((∃ s, I.Feasible s ∧ weightedPosition I.w s ≤ K) ↔ ∃ triples, P.IsSolvedBy triples) ∧
    I.n ≤ 13 * P.m ^ 3 * P.B ∧
    (∀ j ∈ jobs I.n, I.p j ≤ P.B ∧ I.w j ≤ P.B ∧ I.d j ≤ 11 * P.m ^ 3 * P.B) ∧
    K ≤ 19 * P.m ^ 4 * P.B ^ 2 :=
  ⟨Hardness.Repaired.valid h, Hardness.Repaired.within_iff h, Hardness.Repaired.small h⟩

example := (repaired_reduction_is_sound ⟨[9, 10, 11, 12, 13, 15]⟩ (by decide)).2.1.2
  ⟨[[9, 11, 15], [10, 12, 13]], by decide⟩

/-- Beyond the thesis. The instance for ΣjP_j meets its threshold exactly when a 3-partition
exists, and is polynomial in m and B. -/
theorem index_position_is_hard (P : ThreePartition) (h : P.Valid) :
    let I := P.padded
    let K := P.paddedThreshold
    I.Valid ∧
    ((∃ s, I.Feasible s ∧ indexPosition s ≤ K) ↔ ∃ triples, P.IsSolvedBy triples) ∧
    I.n ≤ 10 ^ 3 * P.m ^ 8 * P.B ^ 2 ∧
    (∀ j ∈ jobs I.n, I.p j ≤ 10 ^ 4 * P.m ^ 9 * P.B ^ 3 ∧ I.d j ≤ 10 ^ 6 * P.m ^ 17 * P.B ^ 5) ∧
    K.natAbs ≤ 10 ^ 10 * P.m ^ 24 * P.B ^ 6 :=
  ⟨Hardness.Padded.valid h, Hardness.Padded.within_iff h, Hardness.Padded.small h⟩

example := (index_position_is_hard ⟨[4, 4, 4, 4, 5, 5]⟩ (by decide)).2.1.2
  ⟨[[4, 4, 5], [4, 4, 5]], by decide⟩

/-- Beyond the thesis. That threshold is the sum in the proof, where u is the mean of the numbers in
group g. It is also the closed form that Python computes. -/
theorem padded_threshold_is_as_defined (P : ThreePartition) (h : P.Valid) :
    let m := P.m; let n := P.padded.n; let sum := ThreePartition.sumTo (α := Rat)
    let M := ThreePartition.Padded.M P; let F := ThreePartition.Padded.F P
    let c := ThreePartition.Padded.c P; let o := ThreePartition.Padded.o P
    let G (g : Nat) (u : Rat) := 3 * g * (m * M - u) + c * g * (P.B - 3 * P.a 1) + 3 * g
    P.paddedThreshold = (sum n fun j => j * (n + 1 - j)) + ThreePartition.Padded.R P
      + (sum m fun g => let u := (sum M fun r => (g - 1) * M + r) / M
        M * ((sum (n - g * M) fun r => g * M + r - u) - G g u)) ∧
    P.paddedThreshold = n * (n + 1) * (n + 2) / 6
      + (sum (3 * m) fun i => (o i - 1) * o i / 2 + (F - o i) * (F - o i + 1) / 2)
      + sum m fun g => let u : Rat := g * M - (M - 1) / 2
        M * (n * (n + 1) / 2 - g * M * (g * M + 1) / 2 - (n - g * M) * u - G g u) := by
  simp only [Hardness.Padded.mean, ← Hardness.Padded.R_closed h]
  exact ⟨Hardness.Padded.threshold_fractions rfl fun g _ _ => Hardness.Padded.group_eq g,
    Hardness.Padded.threshold_fractions (Hardness.Padded.base_closed _) fun g _ le => by
      rw [← Hardness.Padded.above_closed le]; exact Hardness.Padded.group_eq g⟩

example := padded_threshold_is_as_defined ⟨[4, 4, 4, 4, 5, 5]⟩ (by decide)

/-- Beyond the thesis. The instance for the level meets its threshold exactly when a 3-partition
exists, and is polynomial in m and B. -/
theorem level_reduction_is_sound (P : ThreePartition) (h : P.Valid) :
    let I := P.toLevel
    let K := P.levelThreshold
    I.Valid ∧
    ((∃ s, I.Feasible s ∧ level s ≤ K) ↔ ∃ triples, P.IsSolvedBy triples) ∧
    I.n ≤ 53 * P.m ^ 6 * P.B ∧
    (∀ j ∈ jobs I.n, I.p j ≤ 33 * P.m ^ 3 * P.B ∧ I.d j ≤ 10 ^ 4 * P.m ^ 9 * P.B ^ 2) ∧
    K.natAbs ≤ 10 ^ 5 * P.m ^ 13 * P.B ^ 2 :=
  ⟨Hardness.Fees.valid h, Hardness.Fees.within_iff h, Hardness.Fees.small h⟩

example := (level_reduction_is_sound ⟨[9, 10, 11, 12, 13, 15]⟩ (by decide)).2.1.2
  ⟨[[9, 11, 15], [10, 12, 13]], by decide⟩

/-- Beyond the thesis. Any instance can be given distinct deadlines, none above the total duration.
Its feasible sequences gain a last job, and each level grows by n. -/
theorem level_ties_do_not_matter (I : Instance) (h : I.Valid) :
    let J := I.withoutTies
    J.Valid ∧ (jobs J.n).Pairwise (fun i j => J.d i < J.d j) ∧ (∀ j ∈ jobs J.n, J.d j ≤ J.total) ∧
    (∀ t, J.Feasible t ↔ ∃ s, I.Feasible s ∧ t = s ++ [I.n + 1]) ∧
    ∀ s, I.Feasible s → level (s ++ [I.n + 1]) = level s + I.n :=
  ⟨Hardness.Ties.valid h, Hardness.Ties.increasing h, Hardness.Ties.d_le_total,
    Hardness.Ties.feasible_iff, fun _ => Hardness.Ties.level_append⟩

example := (level_ties_do_not_matter (.of [2, 1, 3] [3, 3, 9]) (by decide)).2.2.2.2 [2, 1, 3]
  (by decide)

/-- Proposition 8. With a dummy after each triple, and triples largest first, the printed instance
costs 2m²(B + 3p̄), plus 4 for each unit by which a dummy is early, minus the triples' ranges. -/
theorem printed_reduction_cost {P : ThreePartition} {triples : List (List Nat)} (h : P.Valid)
    (places : IsSequence (3 * P.m) triples.flatten) (threes : ∀ t ∈ triples, t.length = 3)
    (sorted : ∀ t ∈ triples, (t.map P.a).Pairwise (· ≥ ·)) :
    let I := P.printed; let s := P.printedSchedule triples; let pBar := 3 * P.m * P.a (3 * P.m)
    let early (g : Nat) : Int := I.d g - I.completionTime s g
    let range (t : List Nat) : Int := (t.map P.a).max?.getD 0 - (t.map P.a).min?.getD 0
    weightedPosition I.w s = 2 * P.m ^ 2 * (P.B + 3 * pBar) + 4 * ThreePartition.sumTo P.m early
      - (triples.map range).sum :=
  (Hardness.Printed.cost h places threes).trans
    (congrArg _ (Hardness.Printed.saving_eq threes sorted))

example := @printed_reduction_cost ⟨[4, 4, 4, 4, 5, 5]⟩ [[3, 2, 1], [6, 5, 4]]
  (by decide) (by decide) (by decide) (by decide)

/-- Proposition 8, Part I b. In any sequence of the printed instance, let an exchange of two regular
jobs across an early dummy make it end at its deadline. Then the cost falls. -/
theorem one_exchange_gains {P : ThreePartition} {i j g : Nat} {a b z : List Nat} :
    let I := P.printed; let s := a ++ i :: (b ++ j :: z); let t := a ++ j :: (b ++ i :: z)
    IsSequence I.n s → P.m < i → P.m < j → g ∈ b →
    I.completionTime s g < I.d g → I.completionTime t g = I.d g →
    weightedPosition I.w t < weightedPosition I.w s :=
  fun hs hi hj between early exact =>
    Hardness.Printed.exchange_gains hs hi hj between (Nat.lt_of_lt_of_eq early exact.symm)

example := @one_exchange_gains ⟨[4, 4, 4, 4, 5, 5]⟩ 5 8 1 [] [4, 3, 1] [7, 6, 2]
  (by decide) (by decide) (by decide) (by decide) (by decide) (by decide)

/-- Proposition 8, Part II. A 3-partition ends each dummy at its deadline, and costs the same in
every order of its triples. -/
theorem order_of_triples_is_free {P : ThreePartition} {triples : List (List Nat)} (h : P.Valid)
    (places : IsSequence (3 * P.m) triples.flatten)
    (solved : P.IsSolvedBy (triples.map (·.map P.a))) :
    let I := P.printed; let s := P.printedSchedule triples
    (∀ g ∈ jobs P.m, I.completionTime s g = I.d g) ∧ ∀ others : List (List Nat),
      others.Perm triples →
        weightedPosition I.w (P.printedSchedule others) = weightedPosition I.w s :=
  have each t (m : t ∈ triples) : t.length = 3 ∧ (t.map P.a).sum = P.B := by
    simpa using solved.2 _ (List.mem_map_of_mem m)
  ⟨fun _ dummy => (mem_jobs.1 dummy).elim (Hardness.Printed.on_the_deadline places each),
    fun _ => Hardness.Printed.order_is_free h places each⟩

example := (@order_of_triples_is_free ⟨[4, 4, 4, 4, 5, 5]⟩ [[5, 2, 1], [6, 4, 3]]
  (by decide) (by decide) (by decide)).2 [[6, 4, 3], [5, 2, 1]] (by decide)

/-- Proposition 8, as printed. Some sizes have a 3-partition, and yet no 3-partition is optimal,
whatever the order of its triples and of their jobs. -/
theorem printed_reduction_finds_a_partition_is_false :
    ∃ P : ThreePartition, P.Valid ∧ (∃ triples, P.IsSolvedBy triples) ∧
      ∀ triples : List (List Nat), P.IsSolvedBy (triples.map (·.map P.a)) →
        ¬ P.printed.Optimal (weightedPosition P.printed.w) (P.printedSchedule triples) :=
  ⟨⟨[16, 18, 18, 21, 21, 21, 23, 24, 27]⟩, by decide,
    ⟨[[27, 18, 18], [24, 23, 16], [21, 21, 21]], by decide⟩, fun _ => Hardness.Printed.not_optimal⟩

example : let P : ThreePartition := ⟨[16, 18, 18, 21, 21, 21, 23, 24, 27]⟩
    let triples := [[9, 3, 2], [8, 7, 1], [6, 5, 4]]
    P.IsSolvedBy (triples.map (·.map P.a)) ∧ P.printed.Feasible (P.printedSchedule triples) := by
  decide +kernel

/-- Proposition 8, Part II, as printed. A 3-partition can be feasible and not optimal, although each
triple runs largest first. -/
theorem every_partition_is_optimal_is_false :
    ∃ (P : ThreePartition) (triples : List (List Nat)), P.Valid ∧
      P.IsSolvedBy (triples.map (·.map P.a)) ∧ (∀ triple ∈ triples, triple.Pairwise (· > ·)) ∧
      P.printed.Feasible (P.printedSchedule triples) ∧
      ¬ P.printed.Optimal (weightedPosition P.printed.w) (P.printedSchedule triples) :=
  ⟨⟨[7, 8, 8, 9, 9, 9, 10, 10, 11]⟩, [[9, 3, 2], [8, 7, 1], [6, 5, 4]], by decide, by decide,
    by decide, by decide +kernel, Hardness.Printed.second_not_optimal⟩

end Minseq
