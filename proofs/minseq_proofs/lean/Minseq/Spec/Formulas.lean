import Minseq.Spec.Basic

/-! Other ways to count the level (sections 2.1 and 2.2). -/

namespace Minseq

/-- f(low) + ... + f(high). -/
def sumOver {α : Type} [Add α] [Zero α] (low high : Nat) (f : Nat → α) : α :=
  ((List.range' low (high + 1 - low)).map f).sum

/-- y_{j,k}: how many jobs above `j` come after position `k`. -/
def higherPast (s : List Nat) (j k : Nat) : Nat := (s.drop k).countP (j < ·)

/-- Z': the sum of all the y_{j,k}. -/
def zPrime (s : List Nat) : Nat := sumOver 1 s.length fun j => sumOver 1 s.length (higherPast s j)

/-- Definition 8: the number of pairs that two sequences order differently. -/
def kendallDistance (s t : List Nat) : Nat :=
  (s.map fun i => s.countP fun j => position s i < position s j ∧ position t j < position t i).sum

end Minseq
