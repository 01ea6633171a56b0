import Minseq.Spec.Methods
import Std.Data.TreeMap.Basic

/-! The checker of `checker.py`. It looks, from the back, for a sequence that loses less than the
given one. A state is the jobs `left`, lightest first, and what the jobs behind them have lost. -/

namespace Minseq.Instance
variable (I : Instance) (objective : Objective)

/-- What a sequence loses in all. -/
def losses : List Nat → Nat
  | [] => 0
  | i :: rest => (rest.map (I.loss objective i)).sum + losses rest

/-- The jobs that may end `left`, and are longer than all such jobs before them. -/
def undominated (left : List Nat) : List Nat := go 0 (I.eligible left)
where go (least : Nat) : List Nat → List Nat
  | [] => []
  | j :: rest => if least ≤ I.p j then j :: go (I.p j + 1) rest else go least rest

/-- Moving `j` to the end of `left` gains on heavier jobs all that it loses on lighter ones. -/
def urgent (left : List Nat) (j : Nat) : Bool :=
  let heavier := left.drop (left.idxOf j + 1)
  go (I.time left) ((heavier.map I.p).foldr max 1) heavier (left.take (left.idxOf j))
where go (t longest : Nat) (heavier : List Nat) : List Nat → Bool
  | [] => true
  | x :: between =>
    let needed := (t - I.d x - I.time between + longest - 1) / longest
    I.lossAfter objective (x :: between) j ≤ ((heavier.take needed).map (I.loss objective j)).sum
      && go t longest heavier between

/-- No order of `left` that is on time loses less than this. From the back, time runs down by the
longest job that may end there, while the lightest takes the place. -/
def bound (left : List Nat) : Nat := go left.length (I.time left) left.reverse left.reverse
where go : (places t : Nat) → (untimed unplaced : List Nat) → Nat
  | 0, _, _, _ => 0
  | places + 1, t, untimed, unplaced =>
    if unplaced.all (t ≤ I.d ·) then 0 else
    match (untimed.filter (t ≤ I.d ·)).maxOn? I.p,
      (unplaced.filter (t ≤ I.d ·)).minOn? (I.objectiveWeights objective) with
    | some longest, some j => unplaced.foldl (fun lost i => lost + I.loss objective i j)
        (go places (t - I.p longest) (untimed.erase longest) (unplaced.erase j))
    | _, _ => 0

/-- The jobs to try last: the undominated ones, or only the first of them if it is urgent. -/
def moves (left : List Nat) : List Nat :=
  let all := I.undominated left
  if all.head?.any (I.urgent objective left) then all.take 1 else all

/-- Place one more job in each state that may still lose less than `target`. Of the states that
then have the same jobs left, keep the cheapest. -/
def nextLayer (target : Nat) (layer : List (List Nat × Nat)) : List (List Nat × Nat) :=
  let alive := layer.filter fun (left, paid) => paid + I.bound objective left < target
  let states := alive.flatMap fun (left, paid) =>
    (I.moves objective left).map fun j => (left.erase j, paid + I.lossAfter objective left j)
  Std.TreeMap.toList (cmp := compare) <| (states.filter (·.2 < target)).foldl (init := ∅)
    fun kept (left, paid) => kept.insert left (min paid (kept.getD left paid))

/-- The checker's verdict is "optimal". -/
def certify (s : List Nat) : Bool :=
  let target := I.losses objective s
  s.isPerm (jobs I.n) && s.all (fun j => I.completionTime s j ≤ I.d j) &&
    (Nat.repeat (I.nextLayer objective target) I.n [(I.lightestFirst objective, 0)]).all
      (target ≤ ·.2)

end Minseq.Instance
