import Minseq.Lemmas.Hardness.Plans

/-! What the reductions to Σw_jP_j and ΣjP_j share: ascending weights, and m groups of M dummies
before all other jobs. Group g is block g, and the other jobs are block m + 1. -/

namespace Minseq.Hardness
open ThreePartition

/-- With ascending weights, heaviest first is best, and each pair in the other order loses the
difference of its weights. -/
theorem weightedPosition_ascending {n : Nat} {w : Nat → Nat} {s : List Nat}
    (mono : ∀ i j, 1 ≤ i → i ≤ j → j ≤ n → w i ≤ w j) (h : IsSequence n s) :
    weightedPosition w s
      = (sigma n fun j => (n + 1 - j) * w j) + pairCost (fun i j => w j - w i) s := by
  rw [weightedPosition_eq_losses w h, Int.natCast_add, Int.add_left_inj]
  clear h
  induction n with
  | zero => rfl
  | succ n ih =>
    have ih := ih fun i j l le u => mono i j l le (by omega)
    have lighter : (jobs n).map (fun i => min (w i) (w (n + 1))) = (jobs n).map w :=
      List.map_congr_left fun i hi => by
        have ⟨l, u⟩ := mem_jobs.1 hi
        exact Nat.min_eq_left (mono _ _ l (by omega) (Nat.le_refl _))
    have shift : (sigma n fun j => ((n + 1 : Nat) + 1 - j) * w j)
        = (sigma n fun j => (n + 1 - j) * w j) + ((jobs n).map w).sum := by
      rw [sum_sequence (isSequence_jobs n), sum_add]; exact sum_congr (by grind)
    rw [sum_succ, shift, ← ih]
    simp [jobs_succ, pairCost_append, pairCost, lighter]; grind

/-- The block of job `j`. -/
def group (m M j : Nat) : Nat := if j ≤ m * M then (j - 1) / M + 1 else m + 1

variable {m M j t g r : Nat}

theorem group_le (pos : 0 < M) (l : 1 ≤ j) (u : t ≤ m) : group m M j ≤ t ↔ j ≤ t * M := by
  have := Nat.mul_le_mul_right M u
  have := Nat.div_lt_iff_lt_mul (x := j - 1) (y := t) pos
  unfold group; split <;> omega

theorem group_range (pos : 0 < M) (l : 1 ≤ j) : 1 ≤ group m M j ∧ group m M j ≤ m + 1 := by
  have := group_le pos l (Nat.le_refl m)
  unfold group at *; split <;> simp_all; omega

theorem group_upper (l : 1 ≤ r) : group m M (m * M + r) = m + 1 := if_neg (by omega)

theorem group_mono (pos : 0 < M) (i j : Nat) (le : i ≤ j) : group m M i ≤ group m M j := by
  have := Nat.div_le_div_right (c := M) (Nat.sub_le_sub_right le 1)
  have := Nat.div_lt_iff_lt_mul (x := i - 1) (y := m) pos
  have : m * M = 0 → m = 0 := by simp [Nat.mul_eq_zero]; omega
  unfold group; split <;> split <;> try omega
  rcases Nat.eq_zero_or_pos i with rfl | _
  · simp
  · omega

theorem member_range (l : 1 ≤ g) (u : g ≤ m) (hr : r ≤ M) :
    (g - 1) * M + r ≤ g * M ∧ g * M ≤ m * M := by
  obtain ⟨g, rfl⟩ := Nat.exists_eq_add_of_le' l
  exact ⟨by simpa [Nat.succ_mul], Nat.mul_le_mul_right M u⟩

theorem group_member (l : 1 ≤ g) (u : g ≤ m) (lr : 1 ≤ r) (ur : r ≤ M) :
    group m M ((g - 1) * M + r) = g := by
  have := member_range l u ur
  have := group_le (m := m) (M := M) (j := (g - 1) * M + r) (t := g) (by omega) (by omega) u
  have := group_le (m := m) (M := M) (j := (g - 1) * M + r) (t := g - 1)
    (by omega) (by omega) (by omega)
  omega

theorem sum_groups (f : Nat → Int) :
    sigma (m * M) f = sigma m fun g => sigma M fun r => f ((g - 1) * M + r) := by
  induction m with
  | zero => simp
  | succ m ih => rw [Nat.succ_mul, sum_append, ih, sum_succ]; rfl

variable {σ : Nat → Nat} {F : Nat} {c : Nat → Nat → Nat}

/-- How many dummies of later groups are in slots 1..g. -/
def strays (m M : Nat) (σ : Nat → Nat) (g : Nat) : Int :=
  sigma (m * M) fun j => if g * M < j ∧ σ j ≤ g then 1 else 0

theorem strays_nonneg : 0 ≤ strays m M σ g := sum_nonneg (by grind)

theorem strays_zero (pos : 0 < M) (tidy : ∀ j, j ≤ m * M → σ j = group m M j) (u : g ≤ m) :
    strays m M σ g = 0 :=
  sum_zero fun j l le => if_neg (by have := group_le pos l u; have := tidy j le; omega)

theorem dummies_in_slots (pos : 0 < M) (early : ∀ j, 1 ≤ j → j ≤ m * M → σ j ≤ group m M j)
    (u : g ≤ m) (q : Int) :
    (sigma (m * M) fun j => if σ j ≤ g then q else 0) = (g * M + strays m M σ g) * q := by
  rw [Int.add_mul, ← Int.natCast_mul, ← sum_const, ← sum_upto (Nat.mul_le_mul_right M u), strays,
    sum_mul, sum_add]
  refine sum_congr fun j l le => ?_
  have := group_le pos l u; have := early j l le
  generalize g * M = last at *; grind

/-- The cost of the pairs that start in group g, if its dummies are in slot g. -/
def behind (n M : Nat) (c : Nat → Nat → Nat) (σ : Nat → Nat) (g : Nat) : Int :=
  sigma n fun j => if g < σ j then sigma M fun r => (c ((g - 1) * M + r) j : Int) else 0

/-- The cost of the pairs that start with job `i`. -/
def row (n : Nat) (c : Nat → Nat → Nat) (σ : Nat → Nat) (i : Nat) : Int :=
  sigma n fun j => if σ i < σ j then (c i j : Int) else 0

theorem planCost_ge (early : ∀ j, 1 ≤ j → j ≤ m * M → σ j ≤ group m M j) :
    sigma m (behind (m * M + F) M c σ) ≤ planCost (m * M + F) c σ := by
  rw [planCost, sum_append, sum_groups]
  refine Int.le_trans (sum_le fun g l u => ?_) (Int.le_add_of_nonneg_right
    (sum_nonneg fun _ _ _ => sum_nonneg fun _ _ _ => by split <;> omega))
  simp only [behind, ite_sum]
  rw [sum_comm]
  refine sum_le fun r lr ur => sum_le fun j _ _ => ?_
  have := early ((g - 1) * M + r) (by omega) (by have := member_range l u ur; omega)
  rw [group_member l u lr ur] at this
  split <;> split <;> omega

theorem planCost_tidy (tidy : ∀ j, j ≤ m * M → σ j = group m M j) :
    planCost (m * M + F) c σ
      = sigma m (behind (m * M + F) M c σ) + sigma F fun r => row (m * M + F) c σ (m * M + r) := by
  rw [planCost, sum_append, sum_groups]
  refine congrArg (· + _) (sum_congr fun g l u => ?_)
  simp only [behind, ite_sum]
  rw [sum_comm (n := m * M + F)]
  refine sum_congr fun r lr ur => ?_
  rw [tidy _ (by have := member_range l u ur; omega), group_member l u lr ur]

end Minseq.Hardness
