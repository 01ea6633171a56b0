import Minseq.Lemmas.Approximation.Chaining
import Minseq.Lemmas.Approximation.Halves
import Minseq.Lemmas.Approximation.Scan

/-! Approximation with a proved ratio. These results are not in the thesis. -/

namespace Minseq

/-- The scan finds a lightest tail of each size, and their total weight is a lower bound. -/
theorem tail_bound_is_a_bound (I : Instance) (valid : I.Valid) :
    (∀ k ∈ jobs I.n, Minimises I.tailWeight (I.IsTail k) (I.lightestTail k)) ∧
    ∀ s, I.Feasible s → I.tailBound ≤ weightedPosition I.w s :=
  ⟨fun _ hk => Tails.lightestTail_minimises valid (mem_jobs.1 hk).2,
    fun _ => Tails.tailBound_le valid⟩
example := (tail_bound_is_a_bound sample (by decide)).2 [3, 2, 1, 4, 5] (by decide)

/-- Chaining any tails of sizes 1..n is feasible, and costs at most e times their total weight:
the factors (1 + 1/m)^(m+1) decrease to e. -/
theorem chained_tails_are_within_e (I : Instance) (tails : Nat → List Nat)
    (given : ∀ k ∈ jobs I.n, I.IsTail k (tails k)) :
    I.Feasible (I.chainTails tails) ∧
    ∀ m : Nat, m ^ (m + 1) * weightedPosition I.w (I.chainTails tails)
      ≤ (m + 1) ^ (m + 1) * ((jobs I.n).map fun k => I.tailWeight (tails k)).sum :=
  ⟨Tails.chain_feasible given, Tails.chain_within_e given⟩
example := chained_tails_are_within_e sample sample.lightestTail
  fun k hk => ((tail_bound_is_a_bound sample (by decide)).1 k hk).1

/-- Chaining a lightest tail of each size, such as the scan finds, is feasible and costs at most
e times as much as any feasible sequence. -/
theorem exact_chaining_is_within_e (I : Instance) (valid : I.Valid) (tails : Nat → List Nat)
    (lightest : ∀ k ∈ jobs I.n, Minimises I.tailWeight (I.IsTail k) (tails k)) :
    I.Feasible (I.chainTails tails) ∧ ∀ s, I.Feasible s → ∀ m : Nat,
      m ^ (m + 1) * weightedPosition I.w (I.chainTails tails)
        ≤ (m + 1) ^ (m + 1) * weightedPosition I.w s :=
  have ⟨scanned, bound⟩ := tail_bound_is_a_bound I valid
  have ⟨feasible, within⟩ := chained_tails_are_within_e I tails fun k hk => (lightest k hk).1
  ⟨feasible, fun s hs m => Nat.le_trans (within m) <| Nat.mul_le_mul_left _ <|
    Nat.le_trans (sum_map_le fun k hk => (lightest k hk).2 _ (scanned k hk).1) (bound s hs)⟩
example (I : Instance) (valid : I.Valid) :=
  exact_chaining_is_within_e I valid I.lightestTail (tail_bound_is_a_bound I valid).1
example : sample.Valid ∧ sample.Feasible [3, 2, 1, 4, 5] := by decide

/-- Placing light jobs first is feasible, and has the fewest other jobs among its last k. -/
theorem light_first_is_optimal (I : Instance) (valid : I.Valid) (light : List Nat) (k : Nat) :
    I.Optimal (fun s => (s.drop (I.n - k)).countP (· ∉ light)) (I.lightFirst light) :=
  ⟨Tails.lightFirst_feasible valid light, fun _ hs => Tails.lightFirst_fewest valid light hs k⟩
example := light_first_is_optimal sample (by decide) [1, 4] 3

/-- The halves rule is feasible, and 16 times its ΣjP_j is at most 17 + √33 times that of any
feasible sequence. The subtraction stops at 0. -/
theorem halves_is_within_its_ratio (I : Instance) (valid : I.Valid) :
    I.Feasible I.halvesRule ∧ ∀ s, I.Feasible s →
      (16 * indexPosition I.halvesRule - 17 * indexPosition s) ^ 2 ≤ 33 * indexPosition s ^ 2 :=
  have feasible := Tails.lightFirst_feasible valid (jobs (I.n / 2))
  ⟨feasible, fun _ hs => Halves.ratio feasible.1 hs.1 (Halves.heavy_le valid hs)⟩
example := (halves_is_within_its_ratio sample (by decide)).2 [3, 2, 1, 4, 5] (by decide)

end Minseq
