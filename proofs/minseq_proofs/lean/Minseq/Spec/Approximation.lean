import Minseq.Spec.Basic

/-! Tails, chaining and the halves rule. They build the ending of a sequence, from the back. -/

namespace Minseq.Instance
variable (I : Instance)

/-- `tail` holds the last `k` jobs of some feasible sequence, in any order. -/
def IsTail (k : Nat) (tail : List Nat) : Prop := ∃ s, I.Feasible s ∧ tail.Perm (s.drop (I.n - k))

/-- The total weight of some jobs. -/
def tailWeight (tail : List Nat) : Nat := (tail.map I.w).sum

/-- Job `j` is eligible: it meets its deadline just in front of `ending`. -/
def mayPrecede (ending : List Nat) (j : Nat) : Bool := I.total ≤ I.time ending + I.d j

/-- `a` has as many jobs as `b`, and is no shorter and no heavier. -/
def outdoes (a b : List Nat) : Bool :=
  a.length = b.length ∧ I.time b ≤ I.time a ∧ I.tailWeight a ≤ I.tailWeight b

/-- Drops each tail that another outdoes, and keeps one of equals. -/
def pruneTails (tails : List (List Nat)) : List (List Nat) :=
  tails.foldr (init := []) fun tail kept =>
    if kept.any (I.outdoes · tail) then kept else tail :: kept.filter (!I.outdoes tail ·)

/-- The scan with ε = 0: from the last job down, add it to each tail where it is eligible. -/
def scanTails : List Nat → List (List Nat)
  | [] => [[]]
  | j :: later =>
    let tails := scanTails later
    I.pruneTails (tails ++ (tails.filter (I.mayPrecede · j)).map (j :: ·))

/-- The lightest tail of `k` jobs that the scan lists. -/
def lightestTail (k : Nat) : List Nat :=
  (((I.scanTails (jobs I.n)).filter (·.length = k)).minOn? I.tailWeight).getD []

/-- The tail bound. -/
def tailBound : Nat := ((jobs I.n).map fun k => I.tailWeight (I.lightestTail k)).sum

/-- Step by step, put in front the lowest eligible missing job of least `key`. -/
def extendEnding (key : Nat → Nat) (wanted : List Nat) : Nat → List Nat → List Nat
  | 0, ending => ending
  | steps + 1, ending =>
    let missing := (jobs I.n).filter fun j => j ∈ wanted ∧ j ∉ ending ∧ I.mayPrecede ending j
    match missing.minOn? key with
    | some j => extendEnding key wanted steps (j :: ending)
    | none => ending

/-- From the back: a job of `light` if one is eligible, and otherwise the longest. -/
def lightFirst (light : List Nat) : List Nat :=
  I.extendEnding (fun j => if j ∈ light then 0 else 1 + (I.total - I.p j)) (jobs I.n) I.n []

/-- The halves rule: the light jobs are those up to n/2. -/
def halvesRule : List Nat := I.lightFirst (jobs (I.n / 2))

/-- Σw_jP_j over the jobs of an ending. -/
def endingCost (ending : List Nat) : Nat :=
  weightedPosition I.w ending + (I.n - ending.length) * I.tailWeight ending

/-- Each ending is the cheapest extension of an earlier one by the next tail, lightest job first. -/
def chainEndings (tails : Nat → List Nat) : Nat → List (List Nat)
  | 0 => [[]]
  | k + 1 =>
    let earlier := chainEndings tails k
    let lightestThenLongest j := I.w j * (I.total + 1) + (I.total - I.p j)
    let extended := earlier.map (I.extendEnding lightestThenLongest (tails (k + 1)) I.n)
    earlier ++ [(extended.minOn? I.endingCost).getD []]

/-- Chaining, where `tails k` is a tail of `k` jobs. -/
def chainTails (tails : Nat → List Nat) : List Nat := (I.chainEndings tails I.n).getLastD []

end Minseq.Instance
