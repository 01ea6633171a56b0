import Minseq.Spec.Methods

/-! The branch-and-bound of Algorithms 14, 15 and 20, with the test of deadlines of their prose. -/

namespace Minseq

/-- The schedule ends with `tail`, which starts at time `t` and whose lowest job is `head`. -/
structure Node where
  (unscheduled tail : List Nat)
  (bound t head : Nat)

/-- Algorithm 14: before `tail`, job `k` starts a batch (2), joins one (1) or is dominated (0). -/
def checkHead (tail : List Nat) (k head : Nat) : Nat :=
  if k < head then 2 else if k > tail.headD 0 then 1 else 0

namespace Instance
variable (I : Instance) (objective : Objective)

/-- No job is placed. The jobs run heaviest first, then shortest first, then latest due first. -/
def root : Node :=
  let w := I.objectiveWeights objective
  let order := sortBy (fun i j => w i > w j ∨ w i = w j ∧
    (I.p i < I.p j ∨ I.p i = I.p j ∧ I.d i ≥ I.d j)) (jobs I.n)
  ⟨order, [], I.evaluate objective order, I.total, I.n + 1⟩

/-- The children of a node that has unscheduled jobs. -/
def branch : Node → List Node
  | ⟨left, tail, bound, t, head⟩ =>
    if t ≤ I.d 1 then [⟨[], left ++ tail, bound, 0, 1⟩] else
    (left.reverse.filter fun j =>
      t ≤ I.d j ∧ (objective matches .weightedPosition ∨ checkHead tail j head ≠ 0)).map fun j =>
        ⟨left.erase j, j :: tail, bound + I.lossAfter objective left j, t - I.p j, min head j⟩

/-- Every node of the tree. -/
def tree : List Node := go (I.n + 1) (I.root objective)
where go : Nat → Node → List Node
  | 0, _ => []
  | depth + 1, node =>
    node :: if node.unscheduled = [] then [] else (I.branch objective node).flatMap (go depth)

/-- The best sequence and its value, by a depth-first search from the feasible sequence `start`. -/
def branchAndBound (start : List Nat) : List Nat × Nat :=
  go (I.n + 1) [I.root objective] (start, I.evaluate objective start)
where go : Nat → List Node → List Nat × Nat → List Nat × Nat
  | depth + 1, node :: siblings, best =>
    if best.2 ≤ node.bound then best
    else if node.unscheduled = [] then go (depth + 1) siblings (node.tail, node.bound)
    else go (depth + 1) siblings (go depth (I.branch objective node) best)
  | _, _, best => best

end Instance
end Minseq
