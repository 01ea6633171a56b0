import Minseq.Spec.Classical

/-! The rules that place each job as late as they can (sections 2.3.1 to 2.3.4). -/

namespace Minseq

/-- Algorithms 8, 10 and 12: from the back, place the lowest job that is on time there. If the
rule gets stuck, the result lacks a job. -/
def Instance.backward (I : Instance) : List Nat := I.backwardBy (jobs I.n)

/-- The jobs left that have no successor left. -/
def mayEndLast (precedences : List (Nat × Nat)) (left : List Nat) : List Nat :=
  left.filter fun i => (left.erase i).all fun j => (i, j) ∉ precedences

/-- Section 2.3.1: from the back, place the lowest job with no successor left. -/
def backwardWithPrecedences (n : Nat) (precedences : List (Nat × Nat)) : List Nat :=
  fillFromBack (fun left => (mayEndLast precedences left).head?) (jobs n)

/-- The recurrence over subsets: the best order of a set ends with a job that has no successor in
it, after the best order of the others. -/
def withPrecedences (n : Nat) (precedences : List (Nat × Nat)) : Option (List Nat) :=
  best n (jobs n)
where best : Nat → List Nat → Option (List Nat)
  | 0, _ => some []
  | k + 1, left => List.minOn? level <|
    (mayEndLast precedences left).filterMap fun i => (best k (left.erase i)).map (· ++ [i])

/-- Give each job j in turn the position `choose j free`. A position is free while it holds 0. -/
def place (n : Nat) (choose : Nat → List Nat → Option Nat) : Option (List Nat) :=
  (jobs n).foldlM (init := List.replicate n 0) fun s j =>
    (choose j ((jobs n).filter fun k => s[k - 1]? = some 0)).map fun k => s.set (k - 1) j

/-- Algorithm 7: job j takes the (d_j - j + 1)-th free position. -/
def byRank (n : Nat) (d : Nat → Nat) : Option (List Nat) :=
  place n fun j free => if j ≤ d j then free[d j - j]? else none

/-- Algorithm 9: job j takes the last free position k with p_j·k ≤ d_j. -/
def Instance.asLateAsPossible (I : Instance) : Option (List Nat) :=
  place I.n fun j free => (free.filter (I.p j * · ≤ I.d j)).max?

/-- The instance in which job `b` has the deadline of job `a`. -/
def Instance.changed (I : Instance) (a b : Nat) : Instance :=
  { I with d := fun j => if j = b then I.d a else I.d j }

/-- Algorithm 11: run `rule` once for each pair of Γ(first) to reverse, and keep the lowest. -/
def Instance.secondSequence (I : Instance) (rule : Instance → Option (List Nat))
    (first : List Nat) : Option (List Nat) :=
  ((gamma first).filterMap fun (a, b) => rule (I.changed a b)).minOn? level

/-- The printed loop of Algorithm 11 stops before job n, which takes the position that is left. -/
def Instance.byPrintedLoop (I : Instance) : Option (List Nat) :=
  byRank I.n fun j => if j = I.n then I.n else I.d j

/-- `found` has the least level of the allowed sequences, or is `none` and there are none. -/
def IsLowest (allowed : List Nat → Prop) : Option (List Nat) → Prop
  | some s => Minimises level allowed s
  | none => ∀ s, ¬ allowed s

end Minseq
