/-! The terms of Hardy's inequalities (section 4.2.2.1). -/

namespace Minseq

/-- Σu_j·v_j. -/
def dot (u v : List Nat) : Nat := ((u.zip v).map fun (x, y) => x * y).sum

/-- The printed conditions for Σu_j·s_j = Σu_j·v_j: `u` is constant, or `v` is, or `s` is `v`. -/
def PrintedEquality (u v s : List Nat) : Prop := u.Pairwise (· = ·) ∨ v.Pairwise (· = ·) ∨ s = v

end Minseq
