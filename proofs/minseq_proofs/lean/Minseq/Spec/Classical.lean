import Minseq.Spec.Basic

/-! The classical problems and rules of chapter 1. Due dates may be negative. -/

namespace Minseq

/-! ## Rules that sort -/

/-- Sort, where `le i j` says that `i` may come before `j`. Tied jobs keep their order. -/
def sortBy (le : Nat → Nat → Bool) : List Nat → List Nat
  | [] => []
  | j :: rest => let sorted := sortBy le rest; sorted.filter (!le j ·) ++ j :: sorted.filter (le j)

/-- The jobs 1..n by increasing key: SPT for durations, EDD for due dates, and so on. -/
def byKey (n : Nat) (key : Nat → Int) : List Nat := sortBy (key · ≤ key ·) (jobs n)

/-- Definition 4: least p/w first, and jobs of weight 0 last. -/
def wspt (n : Nat) (p w : Nat → Nat) : List Nat :=
  sortBy (fun i j => w j = 0 ∨ w i ≠ 0 ∧ p i * w j ≤ p j * w i) (jobs n)

/-- Johnson's rule: the jobs with p₁ ≤ p₂ by increasing p₁, then the others by decreasing p₂. -/
def johnson (n : Nat) (p₁ p₂ : Nat → Nat) : List Nat :=
  sortBy (fun i j => if p₁ j ≤ p₂ j then p₁ i ≤ p₂ i ∧ p₁ i ≤ p₁ j else p₁ i ≤ p₂ i ∨ p₂ j ≤ p₂ i)
    (jobs n)

/-! ## What they minimise -/

/-- Each job with its completion time, if the first starts at time `t`. -/
def ends (p : Nat → Nat) (t : Nat) : List Nat → List (Nat × Nat)
  | [] => []
  | j :: rest => (j, t + p j) :: ends p (t + p j) rest

/-- Σw_jC_j. -/
def weightedCompletion (p w : Nat → Nat) (s : List Nat) : Nat :=
  ((ends p 0 s).map fun (j, C) => w j * C).sum

/-- The greatest `f j C_j`, and 0 if there is no job. -/
def maxCost (p : Nat → Nat) (f : Nat → Nat → Int) (s : List Nat) : Int :=
  ((ends p 0 s).map fun (j, C) => f j C).max?.getD 0

/-- Lmax, the greatest C_j - d_j. -/
def maxLateness (p : Nat → Nat) (d : Nat → Int) : List Nat → Int := maxCost p fun j C => C - d j

/-- Cmax, if job `j` cannot start before `r j`. -/
def makespan (p r : Nat → Nat) (s : List Nat) : Nat := s.foldl (fun t j => max t (r j) + p j) 0

/-- Cmax in a flow shop of two machines. -/
def flowShopMakespan (p₁ p₂ : Nat → Nat) (s : List Nat) : Nat :=
  (ends p₁ 0 s).foldl (fun t (j, C) => max t C + p₂ j) 0

/-! ## Rules that fill the sequence from the back -/

/-- Again and again, `choose` says which of the jobs left goes last among them. -/
def fillFromBack (choose : List Nat → Option Nat) (left : List Nat) : List Nat :=
  go left.length left
where go : Nat → List Nat → List Nat
  | 0, _ => []
  | k + 1, left => match choose left with
    | none => []
    | some j => go k (left.erase j) ++ [j]

/-- From the back, place the first job of `priority` that is left and ends on time there. -/
def Instance.backwardBy (I : Instance) (priority : List Nat) : List Nat :=
  fillFromBack (fun left => let t := I.time left; left.find? (t ≤ I.d ·)) priority

/-- Algorithm 5, as its prose has it: the greatest p/w goes last. -/
def Instance.smith (I : Instance) : List Nat := I.backwardBy (wspt I.n I.p I.w).reverse

/-- No job comes before one that must precede it. A precedence (i, j) puts i before j. -/
def Respects (precedences : List (Nat × Nat)) (s : List Nat) : Prop :=
  s.Pairwise fun i j => (j, i) ∉ precedences

/-- Algorithm 4: of the jobs with no successor left, the cheapest (then the highest) goes last. -/
def lawler (n : Nat) (p : Nat → Nat) (f : Nat → Nat → Int) (precedences : List (Nat × Nat)) :=
  fillFromBack (left := (jobs n).reverse) fun left =>
    let ready := left.filter fun i => (left.erase i).all fun j => (i, j) ∉ precedences
    ready.minOn? fun j => f j (left.map p).sum

end Minseq
