import Minseq.Spec.Basic

/-! 3-PARTITION, and four scheduling instances built from it.

The notation is that of docs/reductions.md. Sizes, groups and blocks are counted from 1. -/

namespace Minseq

/-- The sizes a_1, ..., a_3m of an instance of 3-PARTITION. -/
structure ThreePartition where
  sizes : List Nat

namespace ThreePartition
variable (P : ThreePartition)

/-- The size a_i. -/
def a (i : Nat) : Nat := P.sizes.getD (i - 1) 0

/-- The number of triples. -/
def m : Nat := P.sizes.length / 3

/-- The target: the sum that each triple must have. -/
def B : Nat := P.sizes.sum / P.m

/-- There are 3m ascending sizes of total mB, each strictly between B/4 and B/2. -/
def Valid : Prop :=
  0 < P.m ∧ P.sizes.length = 3 * P.m ∧ P.sizes.sum = P.m * P.B ∧ P.sizes.Pairwise (· ≤ ·) ∧
    ∀ a ∈ P.sizes, P.B < 4 * a ∧ 2 * a < P.B

/-- The triples use each size once, and each sums to B. -/
def IsSolvedBy (triples : List (List Nat)) : Prop :=
  triples.flatten.Perm P.sizes ∧ ∀ triple ∈ triples, triple.length = 3 ∧ triple.sum = P.B

/-- f 1 + ... + f n. -/
def sumTo {α : Type} [Add α] [Zero α] (n : Nat) (f : Nat → α) : α := ((jobs n).map f).sum

/-- `value i` if `j` is `number i` for some i in 1..r, and otherwise `filler`. -/
def pick (r : Nat) (number value : Nat → Nat) (filler j : Nat) : Nat :=
  (((jobs r).find? (number · = j)).map value).getD filler

/-- Weightless unit dummies, M of them due each period, then a job with p = w = `regular i` for
each size. -/
def weighted (M period : Nat) (regular : Nat → Nat) : Instance where
  n := P.m * M + 3 * P.m
  p j := if j ≤ P.m * M then 1 else regular (j - P.m * M)
  d j := if j ≤ P.m * M then ((j - 1) / M + 1) * period else P.m * period
  w j := if j ≤ P.m * M then 0 else regular (j - P.m * M)

/-- The instance in the printed proof of Proposition 8. -/
def printed : Instance :=
  let pBar := 3 * P.m * P.a (3 * P.m)
  P.weighted 1 (P.B + 3 * pBar + 1) (P.a · + pBar)

/-- Its sequence that runs these triples of sizes, given by their places, each before a dummy. -/
def printedSchedule (triples : List (List Nat)) : List Nat :=
  (triples.zipIdx 1).flatMap fun (triple, dummy) => triple.map (P.m + ·) ++ [dummy]

/-! ## The repaired reduction to Σw_jP_j -/

/-- Σ k·a_k, for sizes in this order. -/
def rankSum (sizes : List Nat) : Nat := sumTo sizes.length fun k => k * sizes.getD (k - 1) 0

/-- The number of dummies in a group: hi - lo + 1. -/
def Repaired.M : Nat := rankSum P.sizes - rankSum P.sizes.reverse + 1

/-- The instance. -/
def repaired : Instance := P.weighted (Repaired.M P) (P.B + Repaired.M P) P.a

/-- Its threshold. -/
def repairedThreshold : Nat := Repaired.M P * P.B * P.m * (P.m - 1) / 2 + rankSum P.sizes

/-! ## The reduction to ΣjP_j -/

namespace Padded

/-- How many earlier sizes equal a_i. -/
def e (i : Nat) : Nat := (jobs (i - 1)).countP (P.a · = P.a i)

/-- The factor that spreads the sizes. -/
def c : Nat := P.m * sumTo (3 * P.m) (e P) + 1

/-- The offset: size i is job mM + o_i. -/
def o (i : Nat) : Nat := c P * (P.a i - P.a 1) + e P i + 1

/-- The number of jobs that are not dummies. -/
def F : Nat := o P (3 * P.m)

/-- The most that the pairs which start with a regular job can cost. -/
def R : Nat := sumTo (3 * P.m) fun i => sumTo (F P) fun r => Int.natAbs (r - o P i)

/-- The number of dummies in a group. -/
def M : Nat := max (R P + 1) (2 * (sumTo (3 * P.m) (o P) + c P) + 1)

/-- The duration of a dummy: p̄ + B, with p̄ = mB. -/
def q : Nat := P.m * P.B + P.B

/-- The time from one group's deadline to the next. -/
def T : Nat := M P * q P + 3 * (P.m * P.B) + P.B

end Padded

open Padded in
/-- The instance. -/
def padded : Instance :=
  let M := M P; let T := T P; let n := P.m * M + F P
  let p j := if j ≤ P.m * M then q P
    else pick (3 * P.m) (o P) (P.m * P.B + P.a ·) (P.m * T + 1) (j - P.m * M)
  let total := sumTo n p
  ⟨n, p, fun j => if j ≤ P.m * M then ((j - 1) / M + 1) * T else total, fun j => j⟩

open Padded in
/-- Its threshold. U, A and G are M times u_g, A_g and G_g, which makes them whole. -/
def paddedThreshold : Int :=
  let M := M P; let n := P.m * M + F P
  (n * (n + 1) * (n + 2) / 6 + R P : Nat) + sumTo P.m fun g =>
    let U : Int := sumTo M fun r => (g - 1) * M + r
    let A : Int := sumTo (n - g * M) fun r => M * (g * M + r) - U
    let G : Int := 3 * g * (M * (P.m * M) - U) + M * (c P * g * (P.B - 3 * P.a 1) + 3 * g)
    A - G

/-! ## The reduction to the level -/

namespace Fees

/-- What the fees of a 3-partition total. -/
def F : Nat := P.B * P.m ^ 2 * (P.m + 1)

/-- The number of fillers for each unit of fee. -/
def R : Nat := 6 * P.m * (P.m - 1) + 1

/-- A little more than the duration of any short job. -/
def Q : Nat := 2 * P.B * P.m * (3 * P.m + 1)

/-- How many short jobs of later blocks fit before block t's deadline. -/
def k (t : Nat) : Nat := if t ≤ P.m then 3 * t else 4 * P.m - t

/-- The room that block t's deadline leaves for them. -/
def c (t : Nat) : Nat :=
  if t ≤ P.m then sumTo t fun u => 3 * Q P - 6 * P.B * (P.m + 1 - u) + P.B else k P t * Q P

/-- The duration of a filler. -/
def H : Nat := 1 + ((jobs (4 * P.m)).map (c P)).max?.getD 0

/-- The number of jobs in blocks 1..t. -/
def last (t : Nat) : Nat :=
  min t P.m * (R P * (F P + 1)) + (t - P.m) * (R P * (P.B * P.m ^ 2) + P.m)

/-- The block of job `j`. -/
def block (j : Nat) : Nat := (List.range (4 * P.m)).countP (last P · < j)

/-- The fee of short job (i, g). -/
def fee (i g : Nat) : Nat := g * (P.B * g - P.a i)

/-- Its number. Above it in block m + i are R × fee fillers and g - 1 short jobs. -/
def short (i g : Nat) : Nat := last P (P.m + i) - (R P * fee P i g + (g - 1))

end Fees

open Fees in
/-- The instance. -/
def toLevel : Instance :=
  let H := H P
  let p j := if block P j ≤ P.m then H else
    let i := block P j - P.m
    pick P.m (short P i) (fun g => Q P - 2 * P.B * g + P.a i) H j
  let deadlines := (jobs (4 * P.m)).map fun t => sumTo (last P t) p + c P t
  ⟨last P (4 * P.m), p, fun j => deadlines.getD (block P j - 1) 0, fun _ => 1⟩

open Fees in
/-- Its threshold, C + RF + R - 1. -/
def levelThreshold : Int :=
  let C : Int := sumTo (4 * P.m) fun t =>
    (last P t - last P (t - 1)) * (last P (4 * P.m) - last P t - k P t)
  C + R P * F P + R P - 1

end ThreePartition

/-- The same jobs with distinct deadlines, and one more job that can only be last. -/
def Instance.withoutTies (I : Instance) : Instance where
  n := I.n + 1
  p j := if j ≤ I.n then I.n * I.p j else I.n
  d j := if j ≤ I.n then I.n * min (I.d j) I.total + (j - 1) else I.n * I.total + I.n
  w _ := 1

end Minseq
