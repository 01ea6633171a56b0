import Minseq.Spec.Lattice

/-! The lattice as an undirected graph, and its joins and meets (section 1.2.2.1). -/

namespace Minseq

/-- The sequences that differ from this one by an exchange of two neighbours. -/
def neighbours : List Nat → List (List Nat)
  | i :: j :: rest => (j :: i :: rest) :: (neighbours (j :: rest)).map (i :: ·)
  | _ => []

/-- Exactly `k` edges, each taken in either direction, lead from `s` to `t`. -/
def Walk : Nat → List Nat → List Nat → Prop
  | 0, s, t => s = t
  | k + 1, s, t => ∃ last ∈ neighbours t, Walk k s last

/-- From job n down, put each job just before the first that must follow it in Γ(s) or Γ(t). -/
def join (s t : List Nat) : List Nat :=
  (jobs s.length).foldr (init := []) fun i placed =>
    let free j : Bool := (i, j) ∉ gamma s ∧ (i, j) ∉ gamma t
    placed.takeWhile free ++ i :: placed.dropWhile free

/-- Reversing every sequence turns the lattice over. -/
def meet (s t : List Nat) : List Nat := (join s.reverse t.reverse).reverse

end Minseq
