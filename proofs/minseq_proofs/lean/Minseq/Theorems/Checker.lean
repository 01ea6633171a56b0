import Minseq.Lemmas.Checker

/-! Beyond the thesis: the checker of optimality, and the rules that prune the searches. -/

namespace Minseq

/-! ## The checker -/

/-- The checker. If it accepts a sequence, then that sequence is feasible and no feasible sequence
is cheaper, whatever the instance and the objective. -/
theorem checker_is_sound {I : Instance} {objective : Objective} {s : List Nat}
    (accepted : I.certify objective s) : I.Optimal (I.evaluate objective) s :=
  Checker.sound accepted

example : sample.certify .level [3, 2, 1, 4, 5] := by decide +kernel

/-- The checker's dominance. Some optimal sequence ends with an undominated job. -/
theorem checker_dominance {I : Instance} (objective : Objective) (valid : I.Valid) (h : 0 < I.n) :
    ∃ j ∈ I.undominated (I.lightestFirst objective),
      ∃ r, I.Optimal (I.evaluate objective) (r ++ [j]) :=
  Checker.dominance valid h

example := checker_dominance (I := sample) .level (by decide) (by decide)

/-- The checker's urgency. If a job may go last and is urgent, an optimal sequence ends with it. -/
theorem checker_urgency {I : Instance} {objective : Objective} {j : Nat} (valid : I.Valid)
    (may : j ∈ I.eligible (I.lightestFirst objective))
    (urgent : I.urgent objective (I.lightestFirst objective) j) :
    ∃ r, I.Optimal (I.evaluate objective) (r ++ [j]) :=
  Checker.urgency valid may urgent

example := checker_urgency (I := .of [3, 2, 1] [4, 6, 6]) (objective := .level) (j := 2)
  (by decide) (by decide) (by decide)

/-- The checker's bound. From the back, let time run down by the longest job that may end there, and
place the lightest. The result costs the bound more than heaviest first, and no feasible sequence
costs less. -/
theorem checker_bound {I : Instance} {s : List Nat} (objective : Objective) (h : I.Feasible s) :
    let all := I.lightestFirst objective; let cost := I.evaluate objective
    IsSequence I.n (I.relaxed all) ∧
    cost all.reverse + I.bound objective all = cost (I.relaxed all) ∧
    cost (I.relaxed all) ≤ cost s :=
  ⟨(Bound.relaxed_minimises h).1.1, Checker.bound h, Bound.lowerBound_le h⟩

example : sample.Feasible [3, 2, 1, 4, 5] := by decide

/-! ## The rules of the fast search -/

/-- Dominance. If `i` may go last, and is no heavier and no shorter than `j`, then for each feasible
sequence that ends with `j` there is one as good that ends with `i`. -/
theorem dominance_rule {I : Instance} {objective : Objective} {i j : Nat} {r : List Nat}
    (may : i ∈ I.eligible (jobs I.n))
    (lighter : I.objectiveWeights objective i ≤ I.objectiveWeights objective j)
    (longer : I.p i ≥ I.p j) (h : I.Feasible (r ++ [j])) : ∃ r', I.Feasible (r' ++ [i]) ∧
      I.evaluate objective (r' ++ [i]) ≤ I.evaluate objective (r ++ [j]) :=
  Losses.dominance may lighter longer h

example := dominance_rule (I := .of [3, 2, 1] [4, 6, 6]) (objective := .level) (i := 2) (j := 3)
  (r := [1, 2]) (by decide) (by decide) (by decide) (by decide)

/-- The lightest job. If a lightest job of all may go last, some optimal sequence ends with it. -/
theorem lightest_goes_last {I : Instance} {objective : Objective} {j : Nat} (valid : I.Valid)
    (may : j ∈ I.eligible (jobs I.n))
    (lightest : ∀ i ∈ jobs I.n, I.objectiveWeights objective j ≤ I.objectiveWeights objective i) :
    ∃ r, I.Optimal (I.evaluate objective) (r ++ [j]) :=
  Losses.lightest_last valid may lightest

example := lightest_goes_last (I := .of [3, 1, 2] [4, 6, 6] [4, 1, 5])
  (objective := .weightedPosition) (j := 2) (by decide) (by decide) (by decide)

/-- Barred jobs. In an optimal sequence, a job that could have waited for the end of the next one
is no lighter than it. -/
theorem lighter_job_is_barred {I : Instance} {objective : Objective} {i j : Nat} {a b : List Nat}
    (best : I.Optimal (I.evaluate objective) (a ++ i :: j :: b))
    (could_wait : I.time (a ++ [i, j]) ≤ I.d i) :
    I.objectiveWeights objective i ≥ I.objectiveWeights objective j :=
  Losses.barred best could_wait

example := lighter_job_is_barred (I := .of [3, 2, 1] [4, 6, 6]) (objective := .level) (a := [])
  (i := 3) (j := 1) (b := [2]) (by decide +kernel) (by decide)

/-- Position limits. In no feasible sequence does a job pass its limit. -/
theorem position_limits {I : Instance} {s : List Nat} (h : I.Feasible s) :
    ∀ j ∈ s, position s j ≤ I.positionLimit j :=
  fun _ => Bound.position_le h

example : sample.Feasible [3, 2, 1, 4, 5] := by decide

/-- The greedy bound. It is the least value of a sequence within those position limits, and no
feasible sequence has a lower value. -/
theorem greedy_bound {I : Instance} {s : List Nat} (objective : Objective) (h : I.Feasible s) :
    let within t := IsSequence I.n t ∧ ∀ j ∈ t, position t j ≤ I.positionLimit j
    ∃ best, Minimises (I.evaluate objective) within best ∧
      I.evaluate objective best = I.lowerBound objective ∧
      I.lowerBound objective ≤ I.evaluate objective s :=
  ⟨_, Bound.relaxed_minimises h, rfl, Bound.lowerBound_le h⟩

example : sample.Feasible [3, 2, 1, 4, 5] := by decide

/-- Blocks. If no later job fits between job u's end in EDD order and its deadline, then the jobs
1..u come first in every feasible sequence. -/
theorem independent_blocks {I : Instance} {u : Nat} {s : List Nat} (valid : I.Valid) (hu : u ≤ I.n)
    (full : ∀ j ∈ jobs I.n, u < j → I.d u < I.time (jobs u) + I.p j) (h : I.Feasible s) :
    IsSequence u (s.take u) :=
  Bound.block valid hu full h

example := independent_blocks (I := sample) (u := 4) (s := [3, 2, 1, 4, 5])
  (by decide) (by decide) (by decide) (by decide)

end Minseq
