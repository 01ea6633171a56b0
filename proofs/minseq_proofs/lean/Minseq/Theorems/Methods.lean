import Minseq.Lemmas.BranchAndBound
import Minseq.Lemmas.SubsetDp
import Minseq.Lemmas.WorstCase

/-! Chapter 3: methods for the level. -/

namespace Minseq

/-! ## Section 3.1.2: the subset DP -/

/-- Section 3.1.2. Recurrence 3.22 gives the least level, and a sequence at that level. -/
theorem subset_dp_level_for_all_data {I : Instance} (valid : I.Valid) :
    I.Optimal level (I.subsetDp .level) ∧
      level (I.subsetDp .level) = I.subsetValue .level I.n (jobs I.n) :=
  SubsetDp.exact valid .level

example : sample.Valid := by decide

/-- Section 3.1.2. For each set of jobs, the recurrence gives the least ΣN_j that they contribute
when they run first and on time. -/
theorem level_recurrence_on_every_set {I : Instance} {set : List Nat} (valid : I.Valid)
    (h : set.Sublist (jobs I.n)) :
    ∃ s, Minimises (fun s => (set.map (higherAfter s)).sum) (fun s => IsSequence I.n s ∧
        (s.take set.length).Perm set ∧ ∀ j ∈ set, I.completionTime s j ≤ I.d j) s ∧
      (set.map (higherAfter s)).sum = I.subsetValue .level set.length set :=
  SubsetDp.every_set valid h

example := level_recurrence_on_every_set (I := sample) (set := [1, 3, 4]) (by decide) (by decide)

/-! ## Section 3.1.3: the branch-and-bound -/

/-- Section 3.1.3. At every node, the bound is the level of the unscheduled jobs in decreasing
order before the tail. No sequence with that tail has a lower level. -/
theorem level_bounds_agree {I : Instance} {node : Node} (valid : I.Valid)
    (h : node ∈ I.tree .level) :
    node.unscheduled.Pairwise (· > ·) ∧ node.bound = level (node.unscheduled ++ node.tail) ∧
      ∀ r, IsSequence I.n (r ++ node.tail) → node.bound ≤ level (r ++ node.tail) :=
  have sound := BranchAndBound.tree_sound valid h
  ⟨sound.decreasing, sound.bound, fun _ => sound.bound_le⟩

example : sample.Valid ∧ ∃ node ∈ sample.tree .level, node.tail = [3, 5] := by decide +kernel

/-- Section 3.1.3. Once t ≤ d_1, the unscheduled jobs in decreasing order complete a feasible
sequence. -/
theorem leaf_once_no_deadline_binds {I : Instance} {node : Node} (valid : I.Valid)
    (h : node ∈ I.tree .level) (loose : node.t ≤ I.d 1) :
    node.unscheduled.Pairwise (· > ·) ∧ I.Feasible (node.unscheduled ++ node.tail) :=
  have sound := BranchAndBound.tree_sound valid h
  ⟨sound.decreasing, sound.leaf valid loose⟩

example : sample.Valid ∧ ∃ node ∈ sample.tree .level, node.t = 7 ∧ node.t ≤ sample.d 1 := by
  decide +kernel

/-- Section 3.1.3. With t ≥ d_1, as printed, they need not. -/
theorem leaf_from_the_first_deadline_on_is_false : ∃ I : Instance, I.Valid ∧
    ∃ node ∈ I.tree .level, node.t ≥ I.d 1 ∧ ¬ I.Feasible (node.unscheduled ++ node.tail) :=
  ⟨.of [1, 1] [1, 2], by decide +kernel⟩

/-- Algorithm 14. If the head test rejects job `k` of a feasible sequence, then swapping it with
the next job keeps the sequence feasible, and lowers both the level and ΣjP_j. -/
theorem head_test_rejects_the_dominated {I : Instance} {k : Nat} {r tail : List Nat}
    (valid : I.Valid) (h : I.Feasible (r ++ k :: tail))
    (rejected : checkHead tail k (tail.min?.getD (I.n + 1)) = 0) :
    ∃ next z, tail = next :: z ∧ I.Feasible (r ++ next :: k :: z) ∧
      level (r ++ next :: k :: z) < level (r ++ k :: next :: z) ∧
      indexPosition (r ++ next :: k :: z) < indexPosition (r ++ k :: next :: z) :=
  BranchAndBound.rejected_gains valid h rejected

example := head_test_rejects_the_dominated (I := sample) (r := []) (k := 2) (tail := [3, 1, 4, 5])
  (by decide) (by decide) (by decide)

/-- Algorithm 15. From any feasible sequence, the branch-and-bound ends with a sequence of least
level, and with that level as its bound. -/
theorem branch_and_bound_level_for_all_data {I : Instance} {start : List Nat} (valid : I.Valid)
    (h : I.Feasible start) : I.Optimal level (I.branchAndBound .level start).1 ∧
      (I.branchAndBound .level start).2 = level (I.branchAndBound .level start).1 :=
  BranchAndBound.exact valid .level h

example : sample.Valid ∧ sample.Feasible [2, 1, 4, 3, 5] := by decide

/-- Algorithms 15 and 20. It is exact for each objective. -/
theorem branch_and_bound_for_each_objective {I : Instance} {start : List Nat} (valid : I.Valid)
    (h : I.Feasible start) (objective : Objective) :
    I.Optimal (I.evaluate objective) (I.branchAndBound objective start).1 :=
  (BranchAndBound.exact valid objective h).1

example : sample.Valid ∧ sample.Feasible [2, 1, 4, 3, 5] := by decide

/-! ## Section 3.2.1: the worst case of the backward rule -/

/-- Section 3.2.1. The backward rule is not exact when EDD = SPT. -/
theorem backward_when_spt_is_false : ∃ I : Instance, I.Valid ∧ (∀ j ∈ jobs I.n, 0 < I.p j) ∧
    (jobs I.n).Pairwise (I.p · ≤ I.p ·) ∧ ¬ I.Optimal level I.backward :=
  ⟨sample, by decide +kernel⟩

/-- Section 3.2.1. Its level is at most n - 1 times that of any feasible sequence. -/
theorem backward_ratio_at_most_linear {I : Instance} {s : List Nat} (valid : I.Valid)
    (h : I.Feasible s) : level I.backward ≤ (I.n - 1) * level s :=
  WorstCase.at_most_linear valid h

example : sample.Valid ∧ sample.Feasible [3, 2, 1, 4, 5] := by decide

/-- Section 3.2.1. On the worst-case family, only job m + 2 may end at 4m + 2, and then only m and
m + 1 at 4m. The backward rule gives (m + 1, 1, ..., m, m + 2), at level m(m + 1)/2 + 1,
which is (n - 1)(n - 2)/2 + 1. -/
theorem worst_case_backward_level {m : Nat} (h : 1 ≤ m) :
    let I := Instance.worstCase m
    (I.time (jobs (m + 1)) = 4 * m ∧ I.total = 4 * m + 2) ∧
    (I.eligible (jobs (m + 2)) = [m + 2] ∧ I.eligible (jobs (m + 1)) = [m, m + 1]) ∧
    I.backward = (m + 1) :: jobs m ++ [m + 2] ∧
    2 * level I.backward = m * (m + 1) + 2 ∧ 2 * level I.backward = (I.n - 1) * (I.n - 2) + 2 :=
  have value := WorstCase.backward_eq m ▸ WorstCase.level_backward m
  ⟨WorstCase.time_all m, WorstCase.eligible_last h, WorstCase.backward_eq m, value,
    Nat.mul_comm m _ ▸ value⟩

example := worst_case_backward_level (m := 3) (by decide)

/-- Section 3.2.1. Its level is not (m + 1)(m + 2)/2 + 1. -/
theorem worst_case_backward_level_as_printed_is_false :
    ∃ m ≥ 3, level (Instance.worstCase m).backward ≠ (m + 1) * (m + 2) / 2 + 1 :=
  ⟨3, by decide +kernel⟩

/-- Section 3.2.1. For m ≥ 3 the least level is 2m + 1 = 2n - 3, at (m, ..., 1, m + 1, m + 2). -/
theorem worst_case_least_level {m : Nat} (h : 3 ≤ m) :
    let I := Instance.worstCase m; let s := (jobs m).reverse ++ [m + 1, m + 2]
    I.Optimal level s ∧ level s = 2 * m + 1 ∧ level s = 2 * I.n - 3 :=
  (WorstCase.least h).imp_right fun value => ⟨value, value⟩

example := worst_case_least_level (m := 4) (by decide)

/-- Section 3.2.1. With n = m + 2 ≥ 5 jobs, the backward rule's level over the least is
(n² - 3n + 4)/(4n - 6), which exceeds (2n - 3)/8 by 7/(16n - 24). -/
theorem worst_case_ratio_is_linear {m n : Nat} {s : List Nat} (h : 3 ≤ m) (size : n = m + 2)
    (best : (Instance.worstCase m).Optimal level s) :
    (level (Instance.worstCase m).backward : Rat) / level s
        = (n ^ 2 - 3 * n + 4) / (4 * n - 6) ∧
      ((n ^ 2 - 3 * n + 4) / (4 * n - 6) : Rat) = (2 * n - 3) / 8 + 7 / (16 * n - 24) :=
  WorstCase.ratio h size best

example := worst_case_ratio_is_linear (m := 4) (by decide) rfl
  (worst_case_least_level (by decide)).1

/-- Section 3.2.1. The ratio is neither (n² - n + 2)/(4n - 6) nor (n + 1/2)/4. -/
theorem worst_case_ratio_as_printed_is_false :
    ∃ m ≥ 3, ∃ s, (Instance.worstCase m).Optimal level s ∧ let n : Rat := m + 2
      (level (Instance.worstCase m).backward / level s : Rat)
        ∉ [(n ^ 2 - n + 2) / (4 * n - 6), (n + 1 / 2) / 4] :=
  ⟨3, by decide, _, (worst_case_least_level (by decide)).1, by decide +kernel⟩

end Minseq
