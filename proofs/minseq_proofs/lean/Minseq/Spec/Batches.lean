import Minseq.Spec.Basic

/-! Critical jobs and batches (section 2.2.3). -/

namespace Minseq

/-- The jobs high, high - 1, ..., low + 1. The bottom of the lattice is `down n 0`. -/
def down (high low : Nat) : List Nat := (List.range' (low + 1) (high - low)).reverse

/-- The jobs that come after job `j`. -/
def after (s : List Nat) (j : Nat) : List Nat := s.drop (position s j)

/-- The maximal runs of decreasing job numbers. -/
def batches : List Nat → List (List Nat)
  | [] => []
  | [j] => [[j]]
  | i :: j :: s => if i < j then [i] :: batches (j :: s) else (batches (j :: s)).modifyHead (i :: ·)

/-- The last job of each batch. -/
def heads (s : List Nat) : List Nat := (batches s).filterMap List.getLast?

/-- The form of Property 6: the heads increase. -/
def IsBatched (s : List Nat) : Prop := (heads s).Pairwise (· < ·)

/-- Cut after the lowest job left, again and again, and put each piece in decreasing order. -/
def sortedIntoBatches (s : List Nat) : List Nat :=
  if h : s = [] then [] else
    let cut := position s (s.min h)
    (s.take cut).mergeSort (· ≥ ·) ++ sortedIntoBatches (s.drop cut)
termination_by s.length
decreasing_by have := List.length_pos_iff.2 h; simp [position]; omega

namespace Instance
variable (I : Instance)

/-- Algorithm 6, closing its last batch: a head takes in the next jobs while it stays on time. -/
def fewestBatches : List Nat := if I.n = 0 then [] else go 1 [] (List.range' 2 (I.n - 1))
where go (head : Nat) (joined : List Nat) : List Nat → List Nat
  | [] => joined ++ [head]
  | i :: rest =>
    if I.time (jobs i) ≤ I.d head then go head (i :: joined) rest
    else joined ++ head :: go i [] rest

/-- The jobs that end at their deadline in EDD order, and are the first with that deadline. -/
def criticalJobs : List Nat :=
  (jobs I.n).filter fun j => I.time (jobs j) = I.d j ∧ (j = 1 ∨ I.d (j - 1) < I.d j)

end Instance
end Minseq
