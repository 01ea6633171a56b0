/-! Instances, sequences and the three objectives.

Jobs are the numbers 1..n, and a sequence is a list of them. Data are natural numbers. -/

namespace Minseq

/-- The jobs 1..n. As a sequence, this is the top of the lattice. -/
def jobs (n : Nat) : List Nat := List.range' 1 n

/-- `s` holds each of the jobs 1..n once. -/
def IsSequence (n : Nat) (s : List Nat) : Prop := s.Perm (jobs n)

/-- P_j: the position of job `j`, counted from 1. -/
def position (s : List Nat) (j : Nat) : Nat := s.idxOf j + 1

/-- Γ: the pairs i < j with i before j. -/
def gamma : List Nat → List (Nat × Nat)
  | [] => []
  | i :: rest => (rest.filter (i < ·)).map (i, ·) ++ gamma rest

/-- N_j: how many higher jobs follow job `j`. -/
def higherAfter (s : List Nat) (j : Nat) : Nat := (s.drop (position s j)).countP (j < ·)

/-- The level, ΣN_j. -/
def level (s : List Nat) : Nat := (s.map (higherAfter s)).sum

/-- Σw_jP_j. -/
def weightedPosition (w : Nat → Nat) (s : List Nat) : Nat :=
  (s.map fun j => w j * position s j).sum

/-- ΣjP_j. -/
def indexPosition (s : List Nat) : Nat := weightedPosition (fun j => j) s

/-- `s` is allowed, and nothing that is allowed costs less. -/
def Minimises {α β : Type} [LE β] (cost : α → β) (allowed : α → Prop) (s : α) : Prop :=
  allowed s ∧ ∀ t, allowed t → cost s ≤ cost t

/-- `n` jobs. Job `j` has duration `p j`, deadline `d j` and weight `w j`. -/
structure Instance where
  n : Nat
  p : Nat → Nat
  d : Nat → Nat
  w : Nat → Nat

/-- The three objectives. -/
inductive Objective | level | indexPosition | weightedPosition

namespace Instance

/-- The instance with these columns. A weight that is not given is 1. -/
def of (p d : List Nat) (w : List Nat := []) : Instance :=
  ⟨p.length, fun j => p.getD (j - 1) 0, fun j => d.getD (j - 1) 0, fun j => w.getD (j - 1) 1⟩

variable (I : Instance)

/-- The total duration of some jobs. -/
def time (s : List Nat) : Nat := (s.map I.p).sum

/-- The total duration of all jobs. -/
def total : Nat := I.time (jobs I.n)

/-- C_j: when job `j` ends, if the sequence starts at 0 and never waits. -/
def completionTime (s : List Nat) (j : Nat) : Nat := I.time (s.take (position s j))

/-- `s` is a sequence of the jobs, and each job ends by its deadline. -/
def Feasible (s : List Nat) : Prop := IsSequence I.n s ∧ ∀ j ∈ s, I.completionTime s j ≤ I.d j

/-- What the thesis assumes throughout: jobs are numbered by deadline, and 1..n is feasible. -/
def Valid : Prop := (jobs I.n).Pairwise (fun i j => I.d i ≤ I.d j) ∧ I.Feasible (jobs I.n)

/-- The value of a sequence. -/
def evaluate : Objective → List Nat → Nat
  | .level => level
  | .indexPosition => indexPosition
  | .weightedPosition => weightedPosition I.w

/-- `s` is feasible, and no feasible sequence costs less. -/
def Optimal (cost : List Nat → Nat) (s : List Nat) : Prop := Minimises cost I.Feasible s

end Instance
end Minseq
