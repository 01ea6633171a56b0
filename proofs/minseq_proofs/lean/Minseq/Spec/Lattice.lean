import Minseq.Spec.Basic

/-! The lattice of sequences (section 1.2.2). Its top is (1, ..., n), and its bottom (n, ..., 1). -/

namespace Minseq

/-- The edges down from a sequence: each exchanges two neighbours i < j. -/
def children : List Nat → List (List Nat)
  | i :: j :: rest =>
    (if i < j then [j :: i :: rest] else []) ++ (children (j :: rest)).map (i :: ·)
  | _ => []

/-- A path of exactly `k` edges leads down from `s` to `t`. -/
def Steps : Nat → List Nat → List Nat → Prop
  | 0, s, t => s = t
  | k + 1, s, t => ∃ child ∈ children s, Steps k child t

/-- `s` is `t` or one of its predecessors: some path leads down from `s` to `t`. -/
def Above (s t : List Nat) : Prop := ∃ k, Steps k s t

/-- Definition 6: `s` is feasible, and none of its children is. -/
def Instance.Minimal (I : Instance) (s : List Nat) : Prop :=
  I.Feasible s ∧ ∀ child ∈ children s, ¬ I.Feasible child

/-- `s`, with the j-th entry of `names` in the place of each job `j`. -/
def rename (names s : List Nat) : List Nat := s.map fun j => names.getD (j - 1) 0

end Minseq
