import Minseq.Spec.Classical

/-! Methods for all three objectives: the backward rule, a lower bound and the subset DP. -/

namespace Minseq.Instance
variable (I : Instance) (objective : Objective)

/-- What a job weighs: w_j for Σw_jP_j, and j for the other two objectives. -/
def objectiveWeights (j : Nat) : Nat := if objective matches .weightedPosition then I.w j else j

/-- What a sequence loses by having `i` before `j`: nothing, unless `i` is lighter. -/
def loss (i j : Nat) : Nat :=
  let gap := I.objectiveWeights objective j - I.objectiveWeights objective i
  if objective matches .level then min gap 1 else gap

/-- What job `j` loses by coming after these jobs. -/
def lossAfter (before : List Nat) (j : Nat) : Nat := (before.map (I.loss objective · j)).sum

/-- The jobs from lightest to heaviest. Of equally heavy jobs, the longest comes first. -/
def lightestFirst : List Nat :=
  let w := I.objectiveWeights objective
  sortBy (fun i j => w i < w j ∨ w i = w j ∧ I.p j ≤ I.p i) (jobs I.n)

/-- Section 4.2.4.1: from the back, place the lightest job that is on time there. -/
def backwardRule : List Nat := I.backwardBy (I.lightestFirst objective)

/-! ## A lower bound -/

/-- From the back, place the longest job that is on time there. Each position then ends earliest. -/
def longestLast (left : List Nat) : List Nat := I.backwardBy (sortBy (I.p · ≥ I.p ·) left)

/-- How many positions can end by the deadline of job `j`. -/
def positionLimit (j : Nat) : Nat :=
  (jobs I.n).countP fun k => I.time ((I.longestLast (jobs I.n)).take k) ≤ I.d j

/-- The backward rule on `left`, as if each position ended as early as it can. -/
def relaxed (left : List Nat) : List Nat :=
  let earliest := I.longestLast left
  fillFromBack (fun rest =>
    let t := I.time (earliest.take rest.length); rest.find? (t ≤ I.d ·)) left

/-- The least value of a sequence that keeps the position limits. -/
def lowerBound : Nat := I.evaluate objective (I.relaxed (I.lightestFirst objective))

/-! ## The subset DP -/

/-- The jobs of `set` that are on time if they end it. -/
def eligible (set : List Nat) : List Nat := set.filter (I.time set ≤ I.d ·)

/-- K_j: what job `j` costs if it ends `set`, and `set` runs first. -/
def lastCost (set : List Nat) (j : Nat) : Nat :=
  if objective matches .level then (jobs I.n).countP fun i => j < i ∧ i ∉ set
  else set.length * I.objectiveWeights objective j

/-- F of recurrences 3.22 and 4.22, for a set of `k` jobs. A late job costs infinity, so it is left
out of the minimum. An empty minimum gives 0, but under `Valid` every set has an eligible job. -/
def subsetValue : (k : Nat) → (set : List Nat) → Nat
  | 0, _ => 0
  | k + 1, set => ((I.eligible set).map fun j =>
      subsetValue k (set.erase j) + I.lastCost objective set j).min?.getD 0

/-- The sequence that is read back from the values of F. -/
def subsetDp : List Nat :=
  fillFromBack (left := jobs I.n) fun set => (I.eligible set).minOn? fun j =>
    I.subsetValue objective (set.length - 1) (set.erase j) + I.lastCost objective set j

/-- Recurrence 4.22 as printed: ending a set with a late job costs 0. -/
def printedSubsetValue : (k : Nat) → (set : List Nat) → Nat
  | 0, _ => 0
  | k + 1, set => (set.map fun j => if I.time set ≤ I.d j
      then printedSubsetValue k (set.erase j) + (k + 1) * I.w j else 0).min?.getD 0

/-- The m + 2 jobs of section 3.2.1, on which the backward rule does badly. -/
def worstCase (m : Nat) : Instance where
  n := m + 2
  p j := if j = m + 1 then 2 * m else 2
  d j := if j ≤ m then 2 * m + 2 * j else 3 * m + j
  w _ := 1

end Minseq.Instance
