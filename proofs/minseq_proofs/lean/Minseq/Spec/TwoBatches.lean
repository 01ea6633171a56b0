import Minseq.Spec.Batches

/-! Sequences of at most two batches (section 2.3.5.2), and the rivals of GR (the appendix).

D holds the jobs that are due before the total duration, and so may not end last. -/

namespace Minseq

/-- F_j(k) by the mended recurrence, for rewards `a` and durations `p`. `none` stands for ∞. -/
def knapsackTable (a p : Nat → Nat) : Nat → Nat → Option Nat
  | 0, k => if k = 0 then some 0 else none
  | j + 1, k =>
    .merge min (knapsackTable a p j k) ((knapsackTable a p j (k - a (j + 1))).map (· + p (j + 1)))

namespace Instance
variable (I : Instance)

/-- d: the number of jobs in D. -/
def sizeOfD : Nat := (jobs I.n).countP (I.d · < I.total)

/-- The jobs n, ..., d + 1. -/
def outsideD : List Nat := down I.n I.sizeOfD

/-- Inequality 2.12: the jobs 1..d take at most d_1 together. -/
def DFits : Prop := I.time (jobs I.sizeOfD) ≤ I.d 1

/-- No job outside D is longer than a lower one outside D. -/
def IsLptOutsideD : Prop := I.outsideD.Pairwise fun high low => I.p high ≤ I.p low

/-- `s` is feasible, and has at most two batches. -/
def TwoBatch (s : List Nat) : Prop := I.Feasible s ∧ (batches s).length ≤ 2

/-- The jobs `first`, then D, then the other jobs. -/
def split (first : List Nat) : List Nat :=
  first ++ down I.sizeOfD 0 ++ I.outsideD.filter (· ∉ first)

/-- GR (Algorithms 13 and 21): the highest jobs go before D while they fit. -/
def greedyTwoBatches : List Nat := I.split (go (I.time (jobs I.sizeOfD)) I.outsideD)
where go (t : Nat) : List Nat → List Nat
  | [] => []
  | k :: lower => if t + I.p k ≤ I.d 1 then k :: go (t + I.p k) lower else []

/-- The knapsack DP, with the size in its state. Of the choices of jobs to put before D, it drops
one if another has the same size, as high a sum and no longer a duration. -/
def twoBatches : Option (List Nat) :=
  let beats (a b : List Nat) : Bool := a.length = b.length ∧ b.sum ≤ a.sum ∧ I.time a ≤ I.time b
  let keep a kept := if kept.any (beats · a) then kept else a :: kept.filter (!beats a ·)
  let choices := I.outsideD.foldr (fun j kept => (kept.map (j :: ·)).foldr keep kept) [[]]
  ((choices.filter fun a => I.time (jobs I.sizeOfD) + I.time a ≤ I.d 1).map I.split).minOn? level

/-- The setting of the appendix: D has a job, the others are in LPT order, and `s` is not GR's. -/
def Rival (s : List Nat) : Prop :=
  I.Valid ∧ 1 ≤ I.sizeOfD ∧ I.IsLptOutsideD ∧ I.TwoBatch s ∧ s ≠ I.greedyTwoBatches

/-- L1: the jobs that `s` has after D, and GR before. -/
def movedBehind (s : List Nat) : List Nat := (after s 1).filter (· ∉ after I.greedyTwoBatches 1)

/-- R1: the jobs that `s` has before D, and GR after. -/
def movedAhead (s : List Nat) : List Nat := (after I.greedyTwoBatches 1).filter (· ∉ after s 1)

/-- S': the rival `s` with L1 and R1 in each other's place. -/
def exchanged (s : List Nat) : List Nat :=
  (s.take (s.idxOf I.sizeOfD)).filter (· ∉ I.movedAhead s) ++ I.movedBehind s ++ down I.sizeOfD 0
    ++ I.movedAhead s ++ (after s 1).filter (· ∉ I.movedBehind s)

end Instance
end Minseq
