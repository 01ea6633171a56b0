import Minseq.Lemmas.Checker
import Minseq.Lemmas.Level.Critical
import Minseq.Lemmas.Level.Formulas
import Minseq.Lemmas.Level.Minimal
import Minseq.Lemmas.Level.Placing
import Minseq.Lemmas.Level.Precedences
import Minseq.Lemmas.Level.Table

/-! # Chapter 2: the level ΣN_j

On natural numbers, `a - b` is max(a - b, 0). Printed derivations are stated in fractions (`Rat`).
`Instance.of p d` is the instance with those durations and deadlines. -/

namespace Minseq

/-! ## 2.1 Distances between rankings -/

/-- Section 2.1.1. The level is the Kendall distance to (n, ..., 1). -/
theorem level_is_a_kendall_distance {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    level s = kendallDistance s (down n 0) :=
  Level.kendall_bottom hs
example := @level_is_a_kendall_distance 4 [4, 1, 3, 2] (by decide)

/-- Section 2.1.1. Kendall's distance is symmetric, and obeys the triangle inequality. -/
theorem kendall_distance_is_a_metric {n : Nat} {s t u : List Nat} (hs : IsSequence n s)
    (ht : IsSequence n t) (_ : IsSequence n u) :
    kendallDistance s t = kendallDistance t s ∧
    kendallDistance s u ≤ kendallDistance s t + kendallDistance t u :=
  ⟨Level.kendall_symm hs ht, Level.kendall_triangle hs ht u⟩
example := @kendall_distance_is_a_metric 3 [2, 3, 1] [1, 3, 2] [2, 1, 3]
  (by decide) (by decide) (by decide)

/-- Section 2.1.2. Draw a sequence above (n, ..., 1), and join equal jobs. Two lines cross if their
ends come in different orders, and the crossings number the level. -/
theorem level_counts_crossings {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    level s = (gamma (jobs n)).countP fun (i, j) =>
      (position s i < position s j) ≠ (position (down n 0) i < position (down n 0) j) :=
  Level.crossings_eq hs
example := @level_counts_crossings 4 [4, 1, 3, 2] (by decide)

/-- Section 2.1.2. The best of k rankings is within a factor 2 - 2/k of any sequence for the sum of
the distances, and within a factor 2 for the greatest. -/
theorem best_input_ranking_approximates {n : Nat} {rankings : List (List Nat)} {s best : List Nat}
    (each : ∀ r ∈ rankings, IsSequence n r) (hs : IsSequence n s) :
    let k := rankings.length
    let sum s := (rankings.map (kendallDistance · s)).sum
    let greatest s := (rankings.map (kendallDistance · s)).max?.getD 0
    (Minimises sum (· ∈ rankings) best → k * sum best ≤ 2 * (k - 1) * sum s) ∧
    (Minimises greatest (· ∈ rankings) best → greatest best ≤ 2 * greatest s) :=
  (Level.best_ranking each hs).imp_right fun h least => h least.1
example := (@best_input_ranking_approximates 4 [[2, 3, 1, 4], [1, 2, 4, 3], [1, 3, 2, 4]]
  [1, 2, 3, 4] [1, 2, 4, 3] (by decide) (by decide)).1 (by decide)
example := (@best_input_ranking_approximates 4 [[2, 3, 1, 4], [1, 2, 4, 3], [1, 3, 2, 4]]
  [1, 2, 3, 4] [1, 3, 2, 4] (by decide) (by decide)).2 (by decide)

/-- Example 6. This sequence is at level 11, and at distance 11 from (10, ..., 1). -/
theorem ten_jobs_at_distance_eleven :
    let s := [10, 8, 7, 5, 1, 9, 6, 3, 2, 4]
    level s = 11 ∧ kendallDistance s (down 10 0) = 11 := by decide +kernel

/-- Example 8. The distances of three rankings from 2143 and from 1234. -/
theorem three_rankings_of_four :
    let rankings := [[2, 3, 1, 4], [1, 2, 4, 3], [1, 3, 2, 4]]
    rankings.map (kendallDistance · [2, 1, 4, 3]) = [2, 1, 3] ∧
    rankings.map (kendallDistance · [1, 2, 3, 4]) = [2, 1, 1] := by decide +kernel

/-! ## 2.2.1 Position variables -/

/-- Equations 2.1 to 2.3. N_j is Σ_k y_{j,k} x_{j,k}, and the level is their sum. -/
theorem level_from_position_variables {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    let x (j k : Nat) := if position s j = k then 1 else 0
    let y (j k : Nat) := sumOver (j + 1) n fun i => sumOver (k + 1) n fun h => x i h
    (∀ j ∈ s, higherAfter s j = sumOver 1 n fun k => y j k * x j k) ∧
    level s = sumOver 1 n (higherAfter s) :=
  ⟨fun _ => Level.from_positions hs, Level.level_sum hs⟩
example := @level_from_position_variables 4 [4, 1, 3, 2] (by decide)

/-- Proposition 3. Z' is a sum of one term for each job and its position. -/
theorem z_prime_depends_on_positions {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    zPrime s = sumOver 1 n fun j => (j - 1) * (position s j - 1) :=
  Level.zPrime_eq hs
example := @z_prime_depends_on_positions 4 [4, 1, 3, 2] (by decide)

/-- Section 2.2.1. For (1, ..., n), y_{j,k} is n - max(j, k), and each printed line is Z'. -/
theorem z_prime_of_the_top (n : Nat) :
    (∀ j k, higherPast (jobs n) j k = n - max j k) ∧
    let sum f : Rat := sumOver 1 (n - 1) f
    ∀ line ∈ [
      n * (n * (n - 1) / 2) - sum fun i => sumOver 1 i fun j => (j : Rat),
      n * (n * (n - 1) / 2) - sum fun i => i * (i + 1) / 2,
      n ^ 2 * (n - 1) / 2 - sum (fun i => i) / 2 - sum (fun i => i ^ 2) / 2,
      n ^ 2 * (n - 1) / 2 - (n - 1) * n / 2 / 2 - n * (n - 1) * (2 * n - 1) / 6 / 2,
      n * (n - 1) / 2 * (n - 1 / 2 - (2 * n - 1) / 6),
      n * (n - 1) / 2 * (6 * n - 3 - 2 * n + 1) / 6,
      n * (n - 1) * (2 * n - 1) / 6], line = (zPrime (jobs n) : Rat) :=
  ⟨Level.past_top n, by
    simp only [Level.sums_below, Level.zPrime_top, List.forall_mem_cons]
    simp only [Level.sum_jobs_rat, Level.sums_below]; grind⟩

/-- Section 2.2.1. For (n, ..., 1), y_{j,k} is max(n - j - k, 0), and Z' is n(n - 1)(n - 2)/6. -/
theorem z_prime_of_the_bottom (n : Nat) :
    (∀ j k, higherPast (down n 0) j k = n - j - k) ∧
    (zPrime (down n 0) : Rat) = n * (n - 1) * (n - 2) / 6 :=
  ⟨Level.past_bottom n, Level.zPrime_bottom n⟩

/-- Section 2.2.1. From (1, ..., n), moving job j to P_j changes y_{i,k} by 1 for each i < j and
k from the lesser of j and P_j to just before the greater. So it adds (j - 1)(P_j - j) to Z'. -/
theorem moving_a_job_changes_a_block {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    (∀ i k, higherPast s i k + s.countP (fun j => i < j ∧ position s j ≤ k ∧ k < j)
      = higherPast (jobs n) i k + s.countP fun j => i < j ∧ j ≤ k ∧ k < position s j) ∧
    zPrime s = zPrime (jobs n) + sumOver 1 n fun j => ((position s j - j) * (j - 1) : Rat) :=
  ⟨Level.blocks hs, by rw [(Level.position_sums hs).2.2.2, Level.zPrime_top]; grind⟩
example := @moving_a_job_changes_a_block 4 [4, 1, 3, 2] (by decide)

/-- Section 2.2.1. Z' is ΣjP_j - n², as is each printed line that leads there from Z'(1, ..., n). -/
theorem z_prime_is_index_position_less_a_square {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    let sum (f : Nat → Rat) := sumOver 1 n f
    let top : Rat := n * (n - 1) * (2 * n - 1) / 6
    let jP := sum fun j => j * position s j
    ∀ line ∈ [
      top + sum fun j => (position s j - j) * (j - 1),
      top + jP - sum (position s ·) - sum (· ^ 2) + sum (·),
      top + jP - sum (·) - sum (· ^ 2) + sum (·),
      top + jP - n * (n + 1) / 2 - n * (n + 1) * (2 * n + 1) / 6 + n * (n + 1) / 2,
      top + jP - n * (n + 1) * (2 * n + 1) / 6,
      n / 6 * ((n - 1) * (2 * n - 1) - (n + 1) * (2 * n + 1)) + jP,
      n / 6 * (2 * n ^ 2 - n - 2 * n + 1 - 2 * n ^ 2 - n - 2 * n - 1) + jP,
      indexPosition s - n ^ 2], line = (zPrime s : Rat) := by
  simp only [Level.position_sums hs, Level.sum_jobs_rat, Level.sum_squares, List.forall_mem_cons]
  grind
example := @z_prime_is_index_position_less_a_square 4 [4, 1, 3, 2] (by decide)

/-- Example 11. 52134 has the higher level, and 15432 the higher Z'. -/
theorem level_and_z_prime_disagree :
    level [5, 2, 1, 3, 4] = 5 ∧ zPrime [5, 2, 1, 3, 4] = 19 ∧
    level [1, 5, 4, 3, 2] = 4 ∧ zPrime [1, 5, 4, 3, 2] = 20 := by decide +kernel

/-- Section 2.2.1. With at most four jobs, a lower level never comes with a higher Z'. -/
theorem no_reversal_below_five_jobs : ∀ n ≤ 4, ∀ s, IsSequence n s → ∀ t, IsSequence n t →
    level s < level t → zPrime s ≤ zPrime t := by decide +kernel
example := no_reversal_below_five_jobs 3 (by decide) [3, 1, 2] (by decide) [1, 3, 2] (by decide)
  (by decide)

/-! ## 2.2.2 Precedence variables -/

/-- Equations 2.4 to 2.6. N_j and P_j are sums of the z_{i,j}, which are 0 when i precedes j. -/
theorem level_from_precedence_variables {n j : Nat} {s : List Nat} (hs : IsSequence n s)
    (job : j ∈ s) :
    let z (i j : Nat) := if position s i < position s j then 0 else 1
    z j j = 1 ∧ (∀ i ∈ s, i ≠ j → z i j + z j i = 1) ∧
    higherAfter s j = sumOver (j + 1) n (z · j) ∧ position s j = sumOver 1 n (z j) :=
  Level.from_precedences hs job
example := @level_from_precedence_variables 4 2 [2, 4, 1, 3] (by decide) (by decide)

/-- Equations 2.7 and 2.8, which link N_j to P_j and to the number Q_j of higher jobs before j. -/
theorem level_and_position_are_linked {n j : Nat} {s : List Nat} (hs : IsSequence n s)
    (job : j ∈ s) :
    let z (i j : Nat) := if position s i < position s j then 0 else 1
    let Q (j : Nat) := (s.take (position s j - 1)).countP (j < ·)
    higherAfter s j + position s j + sumOver 1 (j - 1) (z · j) = n ∧
    higherAfter s j + Q j = n - j :=
  ⟨Level.linked hs job, Level.sides hs job⟩
example := @level_and_position_are_linked 4 2 [4, 2, 1, 3] (by decide) (by decide)

/-- Equation 2.9. Σ(N_j + Q_j) is ΣP_j - n. -/
theorem pairs_are_positions_less_n {n : Nat} {s : List Nat} (hs : IsSequence n s) :
    let Q (j : Nat) := (s.take (position s j - 1)).countP (j < ·)
    sumOver 1 n (fun j => higherAfter s j + Q j) + n = sumOver 1 n (position s) :=
  Level.pairs_counted hs
example := @pairs_are_positions_less_n 4 [4, 1, 3, 2] (by decide)

/-! ## 2.2.3.1 Critical jobs -/

/-- Property 3a. A critical job follows all lower jobs. -/
theorem lower_jobs_precede_a_critical_job {I : Instance} {j k : Nat} {s : List Nat}
    (valid : I.Valid) (critical : j ∈ I.criticalJobs) (hs : I.Feasible s) (lower : 1 ≤ k ∧ k < j) :
    position s k < position s j :=
  Level.lower_precede valid critical hs lower.1 lower.2
example := @lower_jobs_precede_a_critical_job (.of [1, 2, 1, 1] [2, 3, 5, 5]) 2 1 [1, 2, 4, 3]
  (by decide) (by decide) (by decide) (by decide)

/-- Property 3b. With every p > 0, a critical job precedes all higher jobs. -/
theorem higher_jobs_follow_a_critical_job {I : Instance} {j k : Nat} {s : List Nat}
    (valid : I.Valid) (positive : ∀ j ∈ jobs I.n, 0 < I.p j) (critical : j ∈ I.criticalJobs)
    (hs : I.Feasible s) (higher : j < k ∧ k ≤ I.n) : position s j < position s k :=
  Level.higher_follow valid positive critical hs higher.1 higher.2
example := @higher_jobs_follow_a_critical_job (.of [1, 2, 1, 1] [2, 3, 5, 5]) 2 4 [1, 2, 4, 3]
  (by decide) (by decide) (by decide) (by decide) (by decide)

/-- Property 3. With every p > 0, a critical job j is in position j and ends at its deadline, and
the jobs 1..j fill the first j positions. -/
theorem critical_job_is_pinned {I : Instance} {j : Nat} {s : List Nat} (valid : I.Valid)
    (positive : ∀ j ∈ jobs I.n, 0 < I.p j) (critical : j ∈ I.criticalJobs) (hs : I.Feasible s) :
    position s j = j ∧ I.completionTime s j = I.d j ∧ IsSequence j (s.take j) :=
  Level.pinned valid positive critical hs
example := @critical_job_is_pinned (.of [1, 1, 1, 1] [2, 2, 3, 5]) 3 [2, 1, 3, 4]
  (by decide) (by decide) (by decide) (by decide)

/-- Property 4. With every p > 0, if i is 0 or critical and j is critical, then the jobs i + 1..j
are in the positions i + 1..j. -/
theorem jobs_stay_between_critical_jobs {I : Instance} {i j : Nat} {s : List Nat} (valid : I.Valid)
    (positive : ∀ j ∈ jobs I.n, 0 < I.p j) (hi : i ∈ 0 :: I.criticalJobs) (hj : j ∈ I.criticalJobs)
    (hs : I.Feasible s) : ∀ k ∈ s, i < k ∧ k ≤ j ↔ i < position s k ∧ position s k ≤ j :=
  fun _ => Level.stay_between valid positive hi hj hs
example := @jobs_stay_between_critical_jobs (.of [1, 1, 1, 1, 1] [1, 3, 3, 4, 6]) 1 4
  [1, 3, 2, 4, 5] (by decide) (by decide) (by decide) (by decide) (by decide)

/-- Property 5. With every p > 0, cut the jobs after two critical ones, into parts of a, b and c
jobs. Exactly ab + ac + bc pairs of Γ join two different parts. -/
theorem crossings_between_intervals_are_constant {I : Instance} {i j : Nat} {s : List Nat}
    (valid : I.Valid) (positive : ∀ j ∈ jobs I.n, 0 < I.p j) (hi : i ∈ 0 :: I.criticalJobs)
    (hj : j ∈ I.criticalJobs) (lt : i < j) (hs : I.Feasible s) :
    let a := i; let b := j - i; let c := I.n - j
    (gamma s).countP (fun (low, high) => low ≤ i ∧ i < high ∨ low ≤ j ∧ j < high)
      = a * b + a * c + b * c :=
  Level.crossings hs.1 (Level.start_isSequence valid positive hi hs)
    (Level.pinned valid positive hj hs).2.2 lt
example := @crossings_between_intervals_are_constant (.of [1, 1, 1, 1, 1] [1, 3, 3, 4, 6]) 1 4
  [1, 3, 2, 4, 5] (by decide) (by decide) (by decide) (by decide) (by decide) (by decide)

/-! ## 2.2.3.2 Batches -/

/-- Property 6. The heads of a minimal sequence increase, from job 1. -/
theorem minimal_sequences_are_batched {I : Instance} {s : List Nat} (valid : I.Valid)
    (minimal : I.Minimal s) : IsBatched s ∧ ∀ first ∈ (heads s).head?, first = 1 :=
  have batched := Level.minimal_batched valid minimal
  ⟨batched, Level.first_head minimal.1.1 batched⟩
example := @minimal_sequences_are_batched sample [3, 2, 1, 4, 5] (by decide) (by decide)

/-- Property 6. Sorting a feasible sequence into batches keeps it feasible, and leads down. -/
theorem sorting_into_batches_descends {I : Instance} {s : List Nat} (valid : I.Valid)
    (hs : I.Feasible s) : I.Feasible (sortedIntoBatches s) ∧ Above s (sortedIntoBatches s) :=
  Level.sorted_descends valid hs
example := @sorting_into_batches_descends sample [2, 3, 1, 4, 5] (by decide) (by decide)

/-- Example 13. This sequence has five batches. -/
theorem five_batches :
    batches [8, 7, 3, 1, 2, 4, 6, 5, 10, 9] = [[8, 7, 3, 1], [2], [4], [6, 5], [10, 9]] := by decide

/-- Corollary 1. A feasible sequence of one batch is (n, ..., 1), at level 0. -/
theorem one_batch_is_the_bottom {I : Instance} {s : List Nat} (hs : I.Feasible s)
    (one : (batches s).length = 1) : s = down I.n 0 ∧ level s = 0 :=
  Level.one_batch hs.1 one
example := @one_batch_is_the_bottom (.of [1, 2, 3] [6, 6, 7]) [3, 2, 1] (by decide) (by decide)

/-- Corollary 1. Exactly one feasible sequence has n batches: (1, ..., n), at level n(n - 1)/2. -/
theorem n_batches_is_the_top {I : Instance} (valid : I.Valid) :
    (∀ s, I.Feasible s ∧ (batches s).length = I.n ↔ s = jobs I.n) ∧
    level (jobs I.n) = I.n * (I.n - 1) / 2 :=
  ⟨Level.n_batches valid, Level.level_top _⟩
example := @n_batches_is_the_top sample (by decide)

/-- Section 2.2.3.2. More batches need not mean a higher level. -/
theorem more_batches_at_a_lower_level :
    (batches [1, 3, 2, 5, 4]).length = 3 ∧ level [1, 3, 2, 5, 4] = 8 ∧
    (batches [1, 5, 2, 3, 4]).length = 4 ∧ level [1, 5, 2, 3, 4] = 7 := by decide

/-- Property 7. Algorithm 6 finds a feasible sequence with the least number of batches. -/
theorem fewest_batches {I : Instance} (valid : I.Valid) :
    I.Optimal (fun s => (batches s).length) I.fewestBatches :=
  Level.fewest valid
example := @fewest_batches sample (by decide)

/-- Property 7. After k batches, a feasible sequence has yet to place a job that is at most the next
head of Algorithm 6. So it has no fewer batches. -/
theorem fewest_batches_stays_ahead {I : Instance} {s : List Nat} (valid : I.Valid)
    (hs : I.Feasible s) :
    (∀ k next, (heads I.fewestBatches)[k]? = some next →
      ∃ j ∈ ((batches s).drop k).flatten, j ≤ next) ∧
    (batches I.fewestBatches).length ≤ (batches s).length :=
  ⟨Level.stays_ahead valid hs, (Level.fewest valid).2 s hs⟩
example := @fewest_batches_stays_ahead sample [2, 3, 1, 4, 5] (by decide) (by decide)

/-- Property 7, first sentence. A feasible sequence can have two of the heads of Algorithm 6 in one
batch. -/
theorem heads_stay_apart_is_false :
    let I := Instance.of [1, 1, 1] [2, 3, 3]
    I.Valid ∧ heads I.fewestBatches = [1, 3] ∧
    I.Feasible [3, 1, 2] ∧ IsBatched [3, 1, 2] ∧ [3, 1] ∈ batches [3, 1, 2] := by decide

/-- Algorithm 6. Its heads number the least batches that a feasible sequence can have. -/
theorem closed_loop_counts_batches {I : Instance} (valid : I.Valid) :
    ∃ s, I.Optimal (fun s => (batches s).length) s ∧
      (batches s).length = (heads I.fewestBatches).length :=
  ⟨_, Level.fewest valid, Level.length_batches _⟩
example := @closed_loop_counts_batches sample (by decide)

/-- Example 14. A minimum sequence has level 36 and 6 batches. The sequence of Algorithm 6 has
5 batches, and is at level 37, not 39. -/
theorem fewest_batches_of_ten_jobs_is_false :
    let I := Instance.of [2, 5, 6, 4, 9, 7, 3, 10, 4, 3] [21, 22, 23, 24, 30, 35, 46, 49, 53, 53]
    let minimum := [4, 3, 2, 1, 5, 6, 10, 7, 8, 9]
    I.Optimal level minimum ∧ level minimum = 36 ∧ (batches minimum).length = 6 ∧
    I.fewestBatches = [4, 3, 2, 1, 5, 6, 8, 7, 10, 9] ∧ (batches I.fewestBatches).length = 5 ∧
    level I.fewestBatches = 37 :=
  ⟨Checker.sound (o := .level) (by decide +kernel), by decide +kernel⟩

/-! ## 2.3.1 No deadlines -/

/-- Section 2.3.1. Without deadlines, (n, ..., 1) is the only optimum, at level 0. -/
theorem no_deadlines_reverse_order (n : Nat) :
    (∀ s, Minimises level (IsSequence n) s ↔ s = down n 0) ∧ level (down n 0) = 0 :=
  ⟨fun _ => Level.unconstrained_iff, Level.level_decreasing (Level.down_decreasing ..)⟩

/-- Section 2.3.1. With release dates, (n, ..., 1) can still be run, at level 0. -/
theorem release_dates_reverse_order (n : Nat) (p r : Nat → Nat) :
    level (down n 0) = 0 ∧ ∃ start : Nat → Nat, (∀ j ∈ down n 0, r j ≤ start j) ∧
      (down n 0).Pairwise fun i j => start i + p i ≤ start j :=
  ⟨(no_deadlines_reverse_order n).2,
    (Level.exists_starts p r (Level.down_decreasing ..).nodup 0).imp
      fun _ h => ⟨fun j job => (h.1 j job).2, h.2⟩⟩

/-- Section 2.3.1. With 1 before 2 before 4, the backward rule does not reach the least level. -/
theorem backward_solves_precedences_is_false :
    let precedences := [(1, 2), (2, 4)]
    Respects precedences [3, 1, 2, 4] ∧
    level [3, 1, 2, 4] < level (backwardWithPrecedences 4 precedences) := by
  unfold Respects; decide

/-- Section 2.4. The summary repeats that error. -/
theorem level_summary_precedences_is_false :
    let precedences := [(1, 2), (2, 4)]
    Respects precedences [3, 1, 2, 4] ∧
    level [3, 1, 2, 4] < level (backwardWithPrecedences 4 precedences) :=
  backward_solves_precedences_is_false

/-- Section 2.3.1, corrected. If the precedences can be kept, the backward rule keeps them, and the
recurrence over subsets finds the least level. -/
theorem precedences_subset_dp {n : Nat} {precedences : List (Nat × Nat)}
    (acyclic : ∃ s, IsSequence n s ∧ Respects precedences s) :
    let allowed s := IsSequence n s ∧ Respects precedences s
    allowed (backwardWithPrecedences n precedences) ∧
    IsLowest allowed (withPrecedences n precedences) :=
  acyclic.elim fun _ h => Level.precedences_solved h.1 h.2
example := @precedences_subset_dp 4 [(1, 2), (2, 4)] ⟨[3, 1, 2, 4], by unfold Respects; decide⟩

/-! ## 2.3.2 Unit and equal durations -/

/-- Property 8, corrected. With unit jobs, Π(min(d_j, n) - j + 1) sequences are feasible. -/
theorem unit_feasible_count {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    ∃ all : List (List Nat), all.Nodup ∧ (∀ s, s ∈ all ↔ I.Feasible s) ∧
      all.length = ((jobs I.n).map fun j => min (I.d j) I.n + 1 - j).prod :=
  (Level.last_unit valid unit).count
example := @unit_feasible_count (.of [1, 1, 1] [2, 4, 9]) (by decide) (by decide)

/-- Property 8, as worded. Here the product is 2, but only one sequence has the least level. -/
theorem unit_optimal_count_is_false :
    let I := Instance.of [1, 1] [2, 2]
    I.Valid ∧ ((jobs I.n).map fun j => min (I.d j) I.n + 1 - j).prod = 2 ∧
    ∀ s, I.Feasible s → I.Optimal level s → s = [2, 1] := by decide
example := unit_optimal_count_is_false.2.2 [2, 1] (by decide) (by decide)

/-- Example 15. These unit jobs have the 12 feasible sequences listed. -/
theorem twelve_unit_sequences :
    let I := Instance.of [1, 1, 1, 1, 1] [3, 3, 4, 4, 5]
    (jobs 5).map (fun j => I.d j - j + 1) = [3, 2, 2, 1, 1] ∧
    ∀ s, IsSequence 5 s → (I.Feasible s ↔ s ∈ [
      [4, 2, 1, 3, 5], [2, 4, 1, 3, 5], [4, 1, 2, 3, 5], [2, 1, 4, 3, 5], [1, 4, 2, 3, 5],
      [1, 2, 4, 3, 5], [3, 2, 1, 4, 5], [2, 3, 1, 4, 5], [3, 1, 2, 4, 5], [2, 1, 3, 4, 5],
      [1, 3, 2, 4, 5], [1, 2, 3, 4, 5]]) := by decide +kernel
example := twelve_unit_sequences.2 [4, 2, 1, 3, 5] (by decide)

/-- Property 9. With unit jobs, the least feasible level is Σmax(n - d_j, 0). -/
theorem unit_minimum_level {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    ∃ s, I.Optimal level s ∧ level s = sumOver 1 I.n fun j => I.n - I.d j :=
  have best := Level.backward_optimal (Level.Equal.lpt unit) valid.2
  ⟨_, best, Level.unit_level valid unit best⟩
example := @unit_minimum_level (.of [1, 1, 1] [2, 4, 9]) (by decide) (by decide)

/-- Property 9. With unit jobs, job j precedes at least n - d_j higher jobs, and one feasible
sequence meets all those bounds at once. -/
theorem unit_jobs_precede_enough {I : Instance} (valid : I.Valid)
    (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    (∀ s, I.Feasible s → ∀ j ∈ s, I.n - I.d j ≤ higherAfter s j) ∧
    ∃ s, I.Feasible s ∧ ∀ j ∈ s, higherAfter s j = I.n - I.d j :=
  Level.unit_forced valid unit
example := @unit_jobs_precede_enough (.of [1, 1, 1] [2, 4, 9]) (by decide) (by decide)

/-- Property 9, remark. With unit jobs and no deadline above n, the least level is n² - Σd_j. -/
theorem unit_level_is_square_less_deadlines {I : Instance} (valid : I.Valid)
    (unit : ∀ j ∈ jobs I.n, I.p j = 1) (capped : ∀ j ∈ jobs I.n, I.d j ≤ I.n) :
    ∃ s, I.Optimal level s ∧ level s + sumOver 1 I.n I.d = I.n ^ 2 :=
  have best := Level.backward_optimal (Level.Equal.lpt unit) valid.2
  ⟨_, best, Level.unit_level_square valid unit capped best⟩
example := @unit_level_is_square_less_deadlines (.of [1, 1, 1] [2, 3, 3])
  (by decide) (by decide) (by decide)

/-- Example 16. On the jobs of Example 15, EDD has level 10, and the least level is 6. Only 42135
reaches it. -/
theorem unit_example_least_level :
    let I := Instance.of [1, 1, 1, 1, 1] [3, 3, 4, 4, 5]
    level (jobs 5) = 10 ∧ (jobs 5).map (5 - I.d ·) = [2, 2, 1, 1, 0] ∧
    I.Optimal level [4, 2, 1, 3, 5] ∧ level [4, 2, 1, 3, 5] = 6 ∧
    ∀ s, I.Feasible s → level s ≤ 6 → s = [4, 2, 1, 3, 5] := by decide +kernel
example := unit_example_least_level.2.2.2.2 [4, 2, 1, 3, 5] (by decide) (by decide)

/-- Algorithm 7. With unit jobs and deadlines capped at n, it minimises the level. -/
theorem alap_by_rank {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    ∃ s, byRank I.n (fun j => min (I.d j) I.n) = some s ∧ I.Optimal level s :=
  ⟨_, Level.byRank_eq valid unit fun _ _ => rfl,
    Level.backward_optimal (Level.Equal.lpt unit) valid.2⟩
example := @alap_by_rank (.of [1, 1, 1] [2, 4, 9]) (by decide) (by decide)

/-- Algorithm 7. With unit jobs and no deadline above n, it places every job as printed. -/
theorem alap_needs_no_cap {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1)
    (capped : ∀ j ∈ jobs I.n, I.d j ≤ I.n) : ∃ s, byRank I.n I.d = some s ∧ IsSequence I.n s :=
  ⟨_, Level.byRank_eq valid unit fun j hj => (Nat.min_eq_left (capped j hj)).symm,
    (Level.backward_spec valid.2).1.1⟩
example := @alap_needs_no_cap (.of [1, 1, 1] [2, 3, 3]) (by decide) (by decide) (by decide)

/-- Example 17. Algorithm 7 gives these jobs the positions 3, 2, 4, 1 and 5. -/
theorem alap_trace :
    (byRank 5 (Instance.of [1, 1, 1, 1, 1] [3, 3, 4, 4, 5]).d).map
      (fun s => (jobs 5).map (position s)) = some [3, 2, 4, 1, 5] := by decide +kernel

/-- Algorithm 8. With unit jobs, the backward rule minimises the level. `backward` tests d_j ≥ t,
as Algorithm 12 does. The k jobs left take t = k, so that is the printed test d_j ≥ k. -/
theorem backward_unit_jobs {I : Instance} (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    I.Optimal level I.backward :=
  Level.backward_optimal (Level.Equal.lpt unit) valid.2
example := @backward_unit_jobs (.of [1, 1, 1] [2, 4, 9]) (by decide) (by decide)

/-- Algorithm 9. With equal durations, it minimises the level. -/
theorem alap_equal_jobs {I : Instance} {p : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.p j = p) : ∃ s, I.asLateAsPossible = some s ∧ I.Optimal level s :=
  ⟨_, Level.alap_eq equal valid.2, Level.backward_optimal (Level.Equal.lpt equal) valid.2⟩
example := @alap_equal_jobs (.of [3, 3, 3] [7, 9, 20]) 3 (by decide) (by decide)

/-- Algorithm 10. With equal durations, the backward rule minimises the level. `backward` tests
d_j ≥ t, as Algorithm 12 does. The k jobs left take t = pk, so that is the printed d_j ≥ pk. -/
theorem backward_equal_jobs {I : Instance} {p : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.p j = p) : I.Optimal level I.backward :=
  Level.backward_optimal (Level.Equal.lpt equal) valid.2
example := @backward_equal_jobs (.of [3, 3, 3] [7, 9, 20]) 3 (by decide) (by decide)

/-- Section 2.3.2.2. With equal durations the two rules give the same sequence, and it is the only
feasible one at its level, which is the least. -/
theorem alap_equals_backward {I : Instance} {p : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.p j = p) :
    I.asLateAsPossible = some I.backward ∧ ∀ s, I.Optimal level s ↔ s = I.backward :=
  ⟨Level.alap_eq equal valid.2, fun _ => ⟨Level.backward_unique (Level.Equal.lpt equal),
    (· ▸ backward_equal_jobs valid equal)⟩⟩
example := @alap_equals_backward (.of [3, 3, 3] [7, 9, 20]) 3 (by decide) (by decide)

/-- Section 2.3.2.2. With durations p, Properties 8 and 9 hold for the deadlines ⌊d_j / p⌋. -/
theorem equal_closed_forms {I : Instance} {p : Nat} (valid : I.Valid)
    (equal : ∀ j ∈ jobs I.n, I.p j = p) :
    let last j := if p = 0 then I.n else min (I.d j / p) I.n
    (∃ all : List (List Nat), all.Nodup ∧ (∀ s, s ∈ all ↔ I.Feasible s) ∧
      all.length = ((jobs I.n).map fun j => last j + 1 - j).prod) ∧
    ∃ s, I.Optimal level s ∧ level s = sumOver 1 I.n fun j => I.n - last j :=
  have last := Level.last_equal valid equal; have best := backward_equal_jobs valid equal
  ⟨last.count, _, best, last.least_level best⟩
example := @equal_closed_forms (.of [3, 3, 3] [7, 9, 20]) 3 (by decide) (by decide)

/-! ## 2.3.3 The second sequence -/

/-- Algorithm 11. With unit jobs, let (a, b) be in Γ of the first sequence. If b gets the deadline
of a, the backward rule finds a lowest feasible sequence with b before a, or there is none. -/
theorem one_deadline_reverses_a_pair {I : Instance} {first : List Nat} {a b : Nat} (valid : I.Valid)
    (unit : ∀ j ∈ jobs I.n, I.p j = 1) (best : I.Optimal level first)
    (pair : (a, b) ∈ gamma first) :
    let found := (I.changed a b).backward
    IsLowest (fun s => I.Feasible s ∧ position s b < position s a)
      (if found.length = I.n then some found else none) :=
  Level.reversal_lowest valid unit best.1.1 pair
example := @one_deadline_reverses_a_pair (.of [1, 1, 1, 1] [2, 4, 4, 4]) [4, 1, 3, 2] 1 3
  (by decide) (by decide) (by decide +kernel) (by decide)

/-- Algorithm 11, corrected. If each job takes the last free position by its changed deadline, it
finds a lowest feasible sequence that the first does not cover, or there is none. -/
theorem second_sequence_exact {I : Instance} {first : List Nat} (valid : I.Valid)
    (unit : ∀ j ∈ jobs I.n, I.p j = 1) (best : I.Optimal level first) :
    IsLowest (fun s => I.Feasible s ∧ ¬ Above s first)
      (I.secondSequence Instance.asLateAsPossible first) :=
  Level.second_lowest valid unit best.1.1
example := @second_sequence_exact (.of [1, 1, 1, 1] [2, 4, 4, 4]) [4, 1, 3, 2]
  (by decide) (by decide) (by decide +kernel)

/-- Example 18. 42135 has six precedences, and a sequence that it does not cover reverses one. -/
theorem six_unit_precedences :
    let first := [4, 2, 1, 3, 5]
    gamma first = [(4, 5), (2, 3), (2, 5), (1, 3), (1, 5), (3, 5)] ∧
    ∀ s, IsSequence 5 s →
      (¬ Above s first ↔ ∃ a b, (a, b) ∈ gamma first ∧ position s b < position s a) :=
  ⟨by decide, fun _ hs => Level.uncovered_iff hs (by decide)⟩
example := (six_unit_precedences.2 [3, 2, 1, 4, 5] (by decide)).2 ⟨2, 3, by decide⟩

/-- Example 19. By Algorithm 7, two of the six conditions give 32145, at level 7. The four on job 5
give nothing, and cannot be met. 32145 is the one lowest feasible sequence that is not covered. -/
theorem second_unit_sequence :
    let I := Instance.of [1, 1, 1, 1, 1] [3, 3, 4, 4, 5]
    let first := [4, 2, 1, 3, 5]; let second := [3, 2, 1, 4, 5]
    (∀ a ∈ [1, 2], byRank 5 (I.changed a 3).d = some second) ∧
    (∀ a ∈ [1, 2, 3, 4], byRank 5 (I.changed a 5).d = none ∧
      ∀ s, I.Feasible s → position s a < position s 5) ∧
    I.secondSequence (fun J => byRank J.n J.d) first = some second ∧
    level second = 7 ∧ I.Feasible second ∧ ¬ Above second first ∧
    ∀ s, I.Feasible s → level s ≤ 7 → ¬ Above s first → s = second :=
  ⟨by decide +kernel, by decide +kernel, by decide +kernel⟩
example := (second_unit_sequence.2.1 4 (by decide)).2 [3, 2, 1, 4, 5] (by decide)

/-- Algorithm 11, by the printed ranks. It gives 2143, but 3142 is lower and not covered. -/
theorem second_sequence_printed_rank_is_false :
    let I := Instance.of [1, 1, 1, 1] [2, 4, 4, 4]; let first := [4, 1, 3, 2]
    I.Valid ∧ I.Optimal level first ∧
    I.secondSequence (fun J => byRank J.n J.d) first = some [2, 1, 4, 3] ∧
    I.Feasible [3, 1, 4, 2] ∧ ¬ Above [3, 1, 4, 2] first ∧
    level [3, 1, 4, 2] < level [2, 1, 4, 3] := by decide +kernel

/-- Algorithm 11, with the printed loop, which leaves job n the last free position whatever its
deadline. It returns the first sequence again. -/
theorem second_sequence_printed_loop_is_false :
    let I := Instance.of [1, 1] [1, 2]; let first := [1, 2]
    I.Valid ∧ I.Optimal level first ∧
    I.secondSequence Instance.byPrintedLoop first = some first := by decide +kernel

/-! ## 2.3.4 EDD = LPT -/

/-- Algorithm 12. The backward rule never gets stuck, and gives a feasible sequence. -/
theorem backward_is_feasible {I : Instance} (valid : I.Valid) : I.Feasible I.backward :=
  (Level.backward_spec valid.2).1
example := @backward_is_feasible sample (by decide)

/-- Proposition 4. If no job is longer than a lower one, the backward rule minimises the level. -/
theorem backward_is_exact_for_lpt {I : Instance} (valid : I.Valid)
    (lpt : (jobs I.n).Pairwise fun i j => I.p j ≤ I.p i) : I.Optimal level I.backward :=
  Level.backward_optimal lpt valid.2
example := @backward_is_exact_for_lpt (.of [3, 2, 1] [4, 6, 6]) (by decide) (by decide)

/-- Proposition 4. Let no job be longer than a lower one. If a feasible sequence last differs from
the rule's by having j for i, then i < j, and exchanging them keeps it feasible and lowers its
level. So the rule's sequence is the only one of least level. -/
theorem backward_exchange_lowers_the_level {I : Instance} (valid : I.Valid)
    (lpt : (jobs I.n).Pairwise fun i j => I.p j ≤ I.p i) :
    (∀ s a b i j tail, I.Feasible s → I.backward = a ++ i :: tail → s = b ++ j :: tail → i ≠ j →
      let exchanged := s.map fun k => if k = i then j else if k = j then i else k
      i < j ∧ I.Feasible exchanged ∧ level exchanged < level s) ∧
    ∀ s, I.Optimal level s ↔ s = I.backward :=
  ⟨fun _ _ _ _ _ _ => Level.backward_exchange lpt,
    fun _ => ⟨Level.backward_unique lpt, (· ▸ Level.backward_optimal lpt valid.2)⟩⟩
example := (@backward_exchange_lowers_the_level (.of [3, 2, 1] [4, 6, 6]) (by decide) (by decide)).1
  [1, 2, 3] [3, 1] [1, 2] 2 3 [] (by decide) (by decide) rfl (by decide)

/-! ## 2.3.5 One or two batches -/

/-- Section 2.3.5.1. A feasible sequence of one batch exists exactly when d_1 is at least the total
duration. It is then (n, ..., 1). -/
theorem one_batch_test {I : Instance} (valid : I.Valid) (s : List Nat) :
    I.Feasible s ∧ (batches s).length ≤ 1 ↔ I.total ≤ I.d 1 ∧ s = down I.n 0 :=
  Level.one_batch_test valid
example := @one_batch_test (.of [1, 2, 3] [6, 6, 7]) (by decide)

/-- Proposition 5. With at most two batches, no job of D comes after job 1. -/
theorem early_jobs_precede_job_one {I : Instance} {s : List Nat} (valid : I.Valid)
    (two : I.TwoBatch s) : ∀ j ∈ after s 1, I.total ≤ I.d j :=
  fun _ => Level.early_precede valid two
example := @early_jobs_precede_job_one (.of [1, 1, 2, 1] [3, 4, 5, 5]) [4, 2, 1, 3]
  (by decide) (by decide)

/-- Proposition 5. D holds the lowest jobs. A feasible sequence of at most two batches exists
exactly when they take at most d_1 together. -/
theorem two_batches_need_d_to_fit {I : Instance} (valid : I.Valid) :
    (∀ j ∈ jobs I.n, I.d j < I.total ↔ j ≤ I.sizeOfD) ∧ ((∃ s, I.TwoBatch s) ↔ I.DFits) :=
  ⟨fun _ job => (mem_jobs.1 job).elim (Level.early_iff valid), Level.exists_twoBatch_iff valid⟩
example := @two_batches_need_d_to_fit sample (by decide)

/-- Section 2.3.5.2. The feasible sequences of at most two batches are those that start with a set
S of jobs outside D such that p(D) + p(S) ≤ d_1. -/
theorem two_batch_constraint {I : Instance} (valid : I.Valid) (s : List Nat) :
    I.TwoBatch s ↔
      ∃ S, S.Sublist I.outsideD ∧ I.time (jobs I.sizeOfD) + I.time S ≤ I.d 1 ∧ s = I.split S :=
  Level.twoBatch_iff valid
example := @two_batch_constraint (.of [1, 1, 2, 1] [3, 4, 5, 5]) (by decide)

/-- Section 2.3.5.2, in the prose. A set S with p(D) + p(S) ≥ d_1 can make a job late. -/
theorem two_batch_constraint_in_prose_is_false :
    let I := Instance.of [1, 1] [1, 2]; let S := [2]
    I.Valid ∧ I.DFits ∧ S.Sublist I.outsideD ∧ I.time (jobs I.sizeOfD) + I.time S ≥ I.d 1 ∧
    ¬ I.Feasible (I.split S) := by decide

/-- Equations 2.13 to 2.15. Each printed line is the level, where N jobs are outside D, and x_j is 1
for those that go before it. -/
theorem two_batch_level_is_a_quadratic {I : Instance} {S : List Nat} (sub : S.Sublist I.outsideD) :
    let n := I.n; let N : Rat := n - I.sizeOfD
    let x (j : Nat) : Rat := if j ∈ S then 1 else 0
    let sum (f : Nat → Rat) := sumOver (I.sizeOfD + 1) n f
    let both := sum fun j => sumOver (j + 1) n fun i => x j * x i
    ∀ line ∈ [
      (n - N) * sum (fun j => 1 - x j) + sum fun j => sumOver (j + 1) n fun i => x j * (1 - x i),
      N * (n - N) - (n - N) * sum x + sum (fun j => sumOver (j + 1) n fun _ => x j) - both,
      N * (n - N) - (n - N) * sum x + sum (fun j => (n - j) * x j) - both,
      N * (n - N) + sum (fun j => (N - j) * x j) - both,
      N * (n - N) - (sum (fun j => (j - N) * x j) + both)], line = level (I.split S) :=
  Level.level_quadratic sub
example := @two_batch_level_is_a_quadratic (.of [1, 1, 1, 2] [3, 5, 5, 5]) [3, 2] (by decide)

/-- Equations 2.16 to 2.19. Of two sets of one size, the one with the greater sum gives the lower
level. So maximising Σ j x_j at a fixed size minimises the level. -/
theorem fixed_size_knapsack {I : Instance} {S T : List Nat} (hS : S.Sublist I.outsideD)
    (hT : T.Sublist I.outsideD) (size : S.length = T.length) :
    level (I.split S) ≤ level (I.split T) ↔ T.sum ≤ S.sum :=
  Level.level_le_iff hS hT size
example := @fixed_size_knapsack (.of [1, 1, 1, 2] [3, 5, 5, 5]) [4] [2]
  (by decide) (by decide) (by decide)

/-- Section 2.3.5.2, without (2.18). Whether the jobs outside D keep their numbers or are numbered
from 1, the only set that fits and maximises Σ j x_j is job 2. It does not give the least level. -/
theorem knapsack_size_can_be_dropped_is_false :
    let I := Instance.of [1, 1, 2, 2] [2, 6, 6, 6]
    let fits S := I.time (jobs I.sizeOfD) + I.time S ≤ I.d 1
    let reward shift (S : List Nat) := (S.map (· - shift)).sum
    I.Valid ∧ [2].Sublist I.outsideD ∧ fits [2] ∧
    (∀ shift ∈ [0, I.sizeOfD], ∀ S, S.Sublist I.outsideD → fits S →
      S = [2] ∨ reward shift S < reward shift [2]) ∧
    I.TwoBatch [1, 4, 3, 2] ∧ level [1, 4, 3, 2] < level (I.split [2]) := by decide +kernel
example := knapsack_size_can_be_dropped_is_false.2.2.2.1 1 (by decide) [] (by decide) (by decide)

/-- Section 2.4. The summary repeats that error. -/
theorem level_summary_two_batches_is_false :
    let I := Instance.of [1, 1, 2, 2] [2, 6, 6, 6]
    let fits S := I.time (jobs I.sizeOfD) + I.time S ≤ I.d 1
    let reward shift (S : List Nat) := (S.map (· - shift)).sum
    I.Valid ∧ [2].Sublist I.outsideD ∧ fits [2] ∧
    (∀ shift ∈ [0, I.sizeOfD], ∀ S, S.Sublist I.outsideD → fits S →
      S = [2] ∨ reward shift S < reward shift [2]) ∧
    I.TwoBatch [1, 4, 3, 2] ∧ level [1, 4, 3, 2] < level (I.split [2]) :=
  knapsack_size_can_be_dropped_is_false
example := level_summary_two_batches_is_false.2.2.2.1 0 (by decide) [] (by decide) (by decide)

/-- Section 2.3.5.2, corrected. The DP that keeps the size in its state finds the least level among
the feasible sequences of at most two batches, or there is none. -/
theorem two_batch_dp {I : Instance} (valid : I.Valid) : IsLowest I.TwoBatch I.twoBatches :=
  Level.twoBatches_lowest valid
example := @two_batch_dp (.of [1, 1, 1, 2] [3, 5, 5, 5]) (by decide)

/-- Section 2.3.5.2, corrected. The mended recurrence gives the least duration of a set of the jobs
1..j whose reward is at least k, or ∞ if there is none. -/
theorem knapsack_recurrence (a p : Nat → Nat) (j k : Nat) :
    (∀ F ∈ knapsackTable a p j k,
      ∃ S : List Nat, S.Sublist (down j 0) ∧ k ≤ (S.map a).sum ∧ (S.map p).sum = F) ∧
    ∀ S : List Nat, S.Sublist (down j 0) → k ≤ (S.map a).sum →
      ∃ F ∈ knapsackTable a p j k, F ≤ (S.map p).sum :=
  ⟨fun _ => Level.table_met, fun _ => Level.table_le⟩
example := (knapsack_recurrence (· + 1) (2 * ·) 3 5).2 [3, 1] (by decide) (by decide)

/-- Section 2.3.5.2, as printed. With a_1 = 2, F_1(1) is not F_0(0), although 1 < a_1. -/
theorem knapsack_recurrence_small_rewards_is_false :
    knapsackTable (· + 1) (fun _ => 1) 1 1 ≠ knapsackTable (· + 1) (fun _ => 1) 0 0 := by decide

/-- Table 2.3, corrected. Its cell F_1(1), for one, is 12 and not 0. Each row goes on with ∞. -/
theorem knapsack_table_cells_is_false :
    let F := knapsackTable (· + 1) (Instance.of [12, 11, 16, 14, 11] []).p
    (List.range 6).map (fun j => (List.range 21).map (F j)) = [
      [0],
      [0, 12, 12],
      [0, 11, 11, 11, 23, 23],
      [0, 11, 11, 11, 16, 23, 27, 27, 39, 39],
      [0, 11, 11, 11, 14, 14, 25, 25, 25, 30, 37, 41, 41, 53, 53],
      [0, 11, 11, 11, 11, 11, 11, 22, 22, 22, 25, 25, 36, 36, 36, 41, 48, 52, 52, 64, 64]].map
        fun row : List Nat => (List.range 21).map (row[·]?) := by decide +kernel

/-- Section 2.3.5.2. Let k be the last column whose F_n(k) fits in a capacity. It is the greatest
reward that fits, and the jobs left out have the least reward that lasts the remaining time. -/
theorem knapsack_from_its_dual {a p : Nat → Nat} {n k capacity : Nat}
    (last : Minimises (fun k : Nat => -(k : Int))
      (fun k => ∃ F ∈ knapsackTable a p n k, F ≤ capacity) k) :
    let reward (S : List Nat) := (S.map a).sum; let time (S : List Nat) := (S.map p).sum
    let all := down n 0
    ∃ S, S.Sublist all ∧ time S ≤ capacity ∧ reward S = k ∧
      (∀ T, T.Sublist all → time T ≤ capacity → reward T ≤ k) ∧
      Minimises reward (fun T => T.Sublist all ∧ time all - capacity ≤ time T)
        (all.filter (· ∉ S)) :=
  Level.table_dual last
example := @knapsack_from_its_dual (· + 1) (2 * ·) 2 3 5 ⟨by decide, fun k ⟨_, found, fits⟩ => by
  obtain ⟨S, sub, rich, rfl⟩ := Level.table_met found
  have : ∀ S : List Nat, S.Sublist (down 2 0) →
      (S.map (2 * ·)).sum ≤ 5 → (S.map (· + 1)).sum ≤ 3 := by decide +kernel
  have := this S sub fits; dsimp only; omega⟩

/-- Algorithm 13. GR puts D as late in (n, ..., d + 1) as it can go. The result is feasible and has
at most two batches. -/
theorem gr_is_feasible {I : Instance} (valid : I.Valid) (fits : I.DFits) :
    I.TwoBatch I.greedyTwoBatches ∧
    let inserted k := I.outsideD.take k ++ down I.sizeOfD 0 ++ I.outsideD.drop k
    ∃ k, I.greedyTwoBatches = inserted k ∧
      ∀ m ≤ I.outsideD.length, I.Feasible (inserted m) → m ≤ k :=
  ⟨Level.gr_twoBatch valid fits, Level.gr_latest valid fits⟩
example := @gr_is_feasible (.of [1, 1, 2, 1] [3, 4, 5, 5]) (by decide) (by decide)

/-- Proposition 6. If D fits and the other jobs are in LPT order, GR has the least level of any
feasible sequence of at most two batches. That level is d·r, where r jobs follow job 1. -/
theorem gr_is_optimal_for_the_level {I : Instance} (valid : I.Valid) (fits : I.DFits)
    (lpt : I.IsLptOutsideD) :
    Minimises level I.TwoBatch I.greedyTwoBatches ∧
    level I.greedyTwoBatches = I.sizeOfD * (after I.greedyTwoBatches 1).length :=
  Level.gr_level valid fits lpt
example := @gr_is_optimal_for_the_level (.of [1, 1, 2, 1] [3, 4, 5, 5])
  (by decide) (by decide) (by decide)

/-- Example 21. GR's sequence ends job 1 at 24, and is at level 6. -/
theorem gr_example_level :
    let I := Instance.of [7, 5, 3, 9, 5, 4, 3, 2] [28, 29, 30, 38, 38, 38, 38, 38]
    I.greedyTwoBatches = [8, 7, 6, 3, 2, 1, 5, 4] ∧
    I.completionTime I.greedyTwoBatches 1 = 24 ∧ level I.greedyTwoBatches = 6 := by decide +kernel

end Minseq
