import Minseq.Lemmas.FromBack
import Minseq.Lemmas.Positions
import Minseq.Spec.Methods

/-! Each objective is a constant plus the losses of its pairs, so one argument serves all three.

A swap that takes a lighter job further back loses no more. Hence the dominance rule, and the
backward rule for equal durations. -/

namespace Minseq.Losses
open List FromBack Sorting Instance
variable {I : Instance} {o : Objective} {i j : Nat} {s t a b z r left : List Nat}

/-- The sum of the losses of all pairs. -/
abbrev lost (I : Instance) (o : Objective) : List Nat → Nat := pairCost (I.loss o)

/-- The jobs run from lightest to heaviest. -/
abbrev Ranked (I : Instance) (o : Objective) : List Nat → Prop :=
  Pairwise (I.objectiveWeights o · ≤ I.objectiveWeights o ·)

theorem sum_eq_zero {f : Nat → Nat} (h : ∀ x ∈ s, f x = 0) : (s.map f).sum = 0 := by
  simp [map_congr_left h, map_const']

theorem loss_lighter (le : I.objectiveWeights o i ≤ I.objectiveWeights o j) (x : Nat) :
    I.loss o j x ≤ I.loss o i x ∧ I.loss o x i ≤ I.loss o x j := by
  simp only [loss]; split <;> simp <;> omega

theorem loss_eq_zero : I.loss o j i = 0 ↔ I.objectiveWeights o i ≤ I.objectiveWeights o j := by
  simp only [loss]; split <;> simp <;> omega

theorem evaluate_eq (I : Instance) (o : Objective) :
    ∃ constant, ∀ s, IsSequence I.n s → I.evaluate o s = constant + lost I o s := by
  cases o
  case level =>
    refine ⟨0, fun s h => (level_eq_pairCost h.nodup).trans ?_⟩
    rw [Nat.zero_add]; congr; funext i j
    simp [loss, objectiveWeights]; split <;> omega
  all_goals exact ⟨_, fun s h => weightedPosition_eq_losses _ h⟩

theorem evaluate_le (hs : IsSequence I.n s) (ht : IsSequence I.n t) :
    I.evaluate o s ≤ I.evaluate o t ↔ lost I o s ≤ lost I o t := by
  have ⟨_, eq⟩ := evaluate_eq I o
  rw [eq s hs, eq t ht, Nat.add_le_add_iff_left]

theorem lightestFirst_sequence (I : Instance) (o : Objective) :
    IsSequence I.n (I.lightestFirst o) := sortBy_perm ..

theorem lightestFirst_ranked (I : Instance) (o : Objective) : Ranked I o (I.lightestFirst o) :=
  (sortBy_sorted (by simp; omega) (by simp; omega) _).imp (by simp; omega)

theorem lossAfter_perm (perm : a ~ b) : I.lossAfter o a j = I.lossAfter o b j := sum_map_perm _ perm

theorem lost_snoc (perm : r ++ [j] ~ left) :
    lost I o (r ++ [j]) = lost I o r + I.lossAfter o left j := by
  rw [← lossAfter_perm perm]
  simp [pairCost_append, pairCost, lossAfter, loss_eq_zero.2 (Nat.le_refl _)]

theorem lost_heaviest_first
    (sorted : s.Pairwise (I.objectiveWeights o · ≥ I.objectiveWeights o ·)) :
    lost I o s = 0 := by
  induction sorted with
  | nil => rfl
  | cons first _ ih =>
    exact Nat.add_eq_zero_iff.2 ⟨sum_eq_zero fun x m => loss_eq_zero.2 (first x m), ih⟩

/-- Reordering a stretch changes only the losses inside it. -/
theorem lost_inside (perm : s ~ t) (a z : List Nat) :
    lost I o (a ++ (s ++ z)) + lost I o t = lost I o (a ++ (t ++ z)) + lost I o s := by
  simp only [lost, pairCost_append, map_append, sum_append, sum_map_perm _ perm]; omega

theorem lost_swap (lighter : I.objectiveWeights o i ≤ I.objectiveWeights o j) :
    lost I o (a ++ j :: (b ++ i :: z)) + I.loss o i j ≤ lost I o (a ++ i :: (b ++ j :: z)) := by
  have inside := lost_inside (I := I) (o := o) (swap_perm [] b [] i j) a z
  have := sum_map_le (s := b) fun x _ => (loss_lighter lighter x).1
  have := sum_map_le (s := b) fun x _ => (loss_lighter lighter x).2
  have := loss_eq_zero.2 lighter
  simp only [nil_append, cons_append, append_assoc] at inside
  simp only [lost, pairCost, pairCost_append _ b, map_append, sum_append, map_cons, map_nil,
    sum_cons, sum_nil, Nat.add_zero] at inside ⊢
  omega

theorem lost_move : lost I o (a ++ (b ++ [j])) + (b.map (I.loss o j)).sum
    = lost I o (a ++ j :: b) + I.lossAfter o b j := by
  have inside := lost_inside (I := I) (o := o) (perm_append_singleton j b) a []
  simp only [append_nil, lost, pairCost, pairCost_append _ b, lossAfter, map_cons, map_nil,
    sum_cons, sum_nil, Nat.add_zero] at inside ⊢
  omega

/-- Some order of the jobs of `s` ends with `j`, is on time, and loses no more than `s`. -/
def MayEnd (I : Instance) (o : Objective) (s : List Nat) (j : Nat) : Prop :=
  ∃ r, r ++ [j] ~ s ∧ I.OnTime 0 (r ++ [j]) ∧ lost I o (r ++ [j]) ≤ lost I o s

theorem mayEnd_of_dominates (ok : I.OnTime 0 (r ++ [j])) (m : i ∈ r ++ [j])
    (due : I.time (r ++ [j]) ≤ I.d i) (lighter : I.objectiveWeights o i ≤ I.objectiveWeights o j)
    (longer : I.p j ≤ I.p i) : MayEnd I o (r ++ [j]) i := by
  by_cases same : i = j
  · exact same ▸ ⟨r, .rfl, same ▸ ok, Nat.le_refl _⟩
  obtain ⟨a, b, rfl⟩ : ∃ a b, r = a ++ i :: b := append_of_mem (by simpa [same] using m)
  refine ⟨a ++ j :: b, ?_⟩
  simp only [append_assoc, cons_append] at ok due ⊢
  exact ⟨swap_perm .., swap_onTime ok longer due, Nat.le_of_add_right_le (lost_swap lighter)⟩

theorem mayEnd_of_move (ok : I.OnTime 0 (a ++ j :: b)) (due : I.time (a ++ j :: b) ≤ I.d j)
    (gain : I.lossAfter o b j ≤ (b.map (I.loss o j)).sum) : MayEnd I o (a ++ j :: b) j := by
  refine ⟨a ++ b, ?_⟩
  rw [append_assoc]
  exact ⟨(perm_append_singleton ..).append_left a, move_onTime (by rwa [append_nil]) due,
    by have := lost_move (I := I) (o := o) (a := a) (b := b) (j := j); omega⟩

theorem MayEnd.feasible (h : MayEnd I o s j) (ok : I.Feasible s) :
    ∃ r, I.Feasible (r ++ [j]) ∧ I.evaluate o (r ++ [j]) ≤ I.evaluate o s :=
  have ⟨r, perm, onTime, le⟩ := h
  ⟨r, I.feasible_iff.2 ⟨ok.1.of_perm perm, onTime⟩, (evaluate_le (ok.1.of_perm perm) ok.1).2 le⟩

theorem MayEnd.optimal (h : MayEnd I o s j) (best : I.Optimal (I.evaluate o) s) :
    ∃ r, I.Optimal (I.evaluate o) (r ++ [j]) :=
  (h.feasible best.1).imp fun _ ⟨ok, le⟩ => ⟨ok, fun t ht => Nat.le_trans le (best.2 t ht)⟩

theorem exists_optimal (cost : List Nat → Nat) (ok : I.Feasible s) : ∃ t, I.Optimal cost t := by
  induction size : cost s using Nat.strongRecOn generalizing s with | _ _ ih
  by_cases better : ∃ t, I.Feasible t ∧ cost t < cost s
  · exact better.elim fun t ⟨ok, lt⟩ => ih _ (size ▸ lt) ok rfl
  · exact ⟨s, ok, fun t ht => Nat.le_of_not_lt fun lt => better ⟨t, ht, lt⟩⟩

theorem time_eq_total (h : IsSequence I.n s) : I.time s = I.total := I.time_perm h

theorem mem_eligible : j ∈ I.eligible left ↔ j ∈ left ∧ I.time left ≤ I.d j := by simp [eligible]

theorem dominance (may : i ∈ I.eligible (jobs I.n))
    (lighter : I.objectiveWeights o i ≤ I.objectiveWeights o j) (longer : I.p j ≤ I.p i)
    (ok : I.Feasible (r ++ [j])) :
    ∃ r', I.Feasible (r' ++ [i]) ∧ I.evaluate o (r' ++ [i]) ≤ I.evaluate o (r ++ [j]) :=
  have ⟨m, due⟩ := mem_eligible.1 may
  (mayEnd_of_dominates ok.onTime ((Perm.mem_iff ok.1).2 m) (time_eq_total ok.1 ▸ due) lighter
    longer).feasible ok

theorem lightest_last (valid : I.Valid) (may : j ∈ I.eligible (jobs I.n))
    (lightest : ∀ i ∈ jobs I.n, I.objectiveWeights o j ≤ I.objectiveWeights o i) :
    ∃ r, I.Optimal (I.evaluate o) (r ++ [j]) := by
  have ⟨m, due⟩ := mem_eligible.1 may
  have ⟨s, best⟩ := exists_optimal (I.evaluate o) valid.2
  obtain ⟨a, b, rfl⟩ := append_of_mem ((Perm.mem_iff best.1.1).2 m)
  refine (mayEnd_of_move best.1.onTime (time_eq_total best.1.1 ▸ due) ?_).optimal best
  refine sum_map_le fun x m => ?_
  simp [loss_eq_zero.2 (lightest x (Perm.subset best.1.1 (by simp [m])))]

/-- A job just before a heavier one, whose end it could wait for, gains by doing so. -/
theorem wait_gains (ok : I.Feasible (a ++ i :: j :: b)) (due : I.time (a ++ [i, j]) ≤ I.d i)
    (lighter : I.objectiveWeights o i < I.objectiveWeights o j) : I.Feasible (a ++ j :: i :: b) ∧
      I.evaluate o (a ++ j :: i :: b) < I.evaluate o (a ++ i :: j :: b) := by
  have swapped := ok.1.of_perm (Lattice.swap_perm a b j i)
  refine ⟨I.feasible_iff.2 ⟨swapped, move_onTime (b := [j]) ok.onTime due⟩, ?_⟩
  have gain := lost_swap (a := a) (b := []) (z := b) (Nat.le_of_lt lighter)
  have := mt (loss_eq_zero (I := I) (o := o)).1 (Nat.not_le.2 lighter)
  rw [← Nat.not_le, evaluate_le ok.1 swapped]
  simp only [nil_append] at gain; omega

theorem barred (best : I.Optimal (I.evaluate o) (a ++ i :: j :: b))
    (due : I.time (a ++ [i, j]) ≤ I.d i) : I.objectiveWeights o j ≤ I.objectiveWeights o i :=
  Nat.le_of_not_lt fun lighter =>
    have ⟨ok, cheaper⟩ := wait_gains best.1 due lighter
    Nat.not_le.2 cheaper (best.2 _ ok)

theorem backwardRule_optimal {q : Nat} (valid : I.Valid) (equal : ∀ j ∈ jobs I.n, I.p j = q) :
    I.Optimal (I.evaluate o) (I.backwardRule o) := by
  have all := lightestFirst_sequence I o
  have feasible := backwardBy_feasible all valid.2
  refine ⟨feasible, fun s ok => (evaluate_le feasible.1 ok.1).2 ?_⟩
  refine (backwardBy_le _ (Pairwise.and_mem.1 (lightestFirst_ranked I o))
    (fun a i b j z ⟨hi, hj, lighter⟩ _ _ => .inl ?_) (ok.1.perm all) ok.onTime).2.2
  rw [equal i (Perm.subset all hi), equal j (Perm.subset all hj)]
  exact ⟨Nat.le_refl _, Nat.le_of_add_right_le (lost_swap lighter)⟩

theorem unit_index_completions (valid : I.Valid) (unit : ∀ j ∈ jobs I.n, I.p j = 1) :
    I.Optimal (fun s => (s.map fun j => j * I.completionTime s j).sum)
      (I.backwardRule .indexPosition) := by
  have same {s} (ok : I.Feasible s) :
      (s.map fun j => j * I.completionTime s j).sum = indexPosition s :=
    congrArg sum <| map_congr_left fun j m => by
      rw [Positions.unit_completion (fun j m => unit j (Perm.subset ok.1 m)) m]
  have ⟨ok, least⟩ := backwardRule_optimal (o := .indexPosition) valid unit
  exact ⟨ok, fun s h => by simp only [same ok, same h]; exact least s h⟩

end Minseq.Losses
