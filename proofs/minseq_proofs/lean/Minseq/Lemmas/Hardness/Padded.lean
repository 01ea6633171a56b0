import Minseq.Lemmas.Hardness.PaddedJobs

/-! The reduction to ΣjP_j is sound.

The pairs that start in group g cost A_g less the gain of the later jobs in slots 1..g. Those jobs
gain at least G_g if they are g full triples, and never more than G_g + E. If their sizes do not
total gB they lose c, which is more than all groups can make up. Gains are multiplied by M. -/

namespace Minseq.Hardness.Padded
open ThreePartition ThreePartition.Padded

variable {P : ThreePartition} {σ τ : Nat → Nat} {g : Nat}

/-- The sum of the numbers in group g. -/
def U (P : ThreePartition) (g : Nat) : Int := sigma (M P) fun r => (g - 1) * M P + r

/-- What job mM would gain. -/
def W (P : ThreePartition) (g : Nat) : Int := M P * (P.m * M P) - U P g

def A (P : ThreePartition) (g : Nat) : Int :=
  sigma (P.m * M P + F P - g * M P) fun r => M P * (g * M P + r) - U P g

def G (P : ThreePartition) (g : Nat) : Int :=
  3 * g * W P g + M P * (c P * g * (P.B - 3 * P.a 1) + 3 * g)

theorem base_eq (n : Nat) :
    (sigma n fun j => (n + 1 - j) * j) = (n * (n + 1) * (n + 2) / 6 : Nat) := by
  have (x : Int) : 6 * (sigma n fun j => (x - j) * j) = n * (n + 1) * (3 * x - 2 * n - 1) := by
    induction n with
    | zero => simp
    | succ n ih => rw [sum_succ]; grind
  have : 6 * (sigma n fun j => (n + 1 - j) * j) = (n * (n + 1) * (n + 2) : Nat) := by
    rw [this]; grind
  omega

theorem threshold_eq : P.paddedThreshold
    = (sigma P.padded.n fun j => (P.padded.n + 1 - j) * j) + R P
      + sigma P.m fun g => A P g - G P g := by
  rw [base_eq]; rfl

/-- What a pair loses. -/
abbrev loss (i j : Nat) : Nat := j - i

/-- What the dummies of later groups gain in slots 1..g. -/
def strayGain (P : ThreePartition) (σ : Nat → Nat) (g : Nat) : Int :=
  sigma (P.m * M P) fun j => if g * M P < j ∧ σ j ≤ g then M P * j - U P g else 0

/-- The sum of the offsets in slots 1..g. -/
def offsetSum (P : ThreePartition) (σ : Nat → Nat) (g : Nat) : Int :=
  sigma (3 * P.m) fun i => if slot P σ i ≤ g then (o P i : Int) else 0

theorem behind_eq (h : P.Valid) (early : ∀ j, 1 ≤ j → j ≤ P.m * M P → σ j ≤ group P.m (M P) j)
    (clear : Clear P σ g) (l : 1 ≤ g) (u : g ≤ P.m) : behind (P.m * M P + F P) (M P) loss σ g
      = A P g - (strayGain P σ g + (placed P σ g * W P g + M P * offsetSum P σ g)) := by
  have inside := Nat.mul_le_mul_right (M P) u
  have all : A P g
      = sigma (P.m * M P + F P) fun j => if g * M P < j then M P * j - U P g else 0 := by
    rw [sum_after (by omega)]; rfl
  have gain : strayGain P σ g + (placed P σ g * W P g + M P * offsetSum P σ g)
      = sigma (P.m * M P + F P) fun j => if g * M P < j ∧ σ j ≤ g then M P * j - U P g else 0 := by
    rw [sum_append, (offsets h).sum fun r l u filler =>
      if_neg (by have := clear r l u filler; omega), placed, offsetSum, sum_mul, mul_sum, sum_add]
    refine congrArg (_ + ·) (sum_congr fun i l u => ?_)
    have : g * M P < P.m * M P + o P i := by have := (offsets h).range i l u; omega
    simp only [this, true_and, slot, W]; split <;> grind
  rw [all, gain, sum_sub]
  refine sum_congr fun j lj _ => ?_
  by_cases late : g < σ j
  · have above : g * M P < j := Nat.lt_of_not_le fun le => by
      have := (group_le M_pos lj u).2 le; have := early j lj (by omega); omega
    rw [if_pos late, if_pos above, if_neg (by omega), Int.sub_zero, ← sum_const, U, sum_sub]
    refine sum_congr fun r _ ur => ?_
    rw [Int.natCast_sub (by have := member_range l u ur; omega)]; simp [Int.natCast_sub l]
  · simp [late, Nat.not_lt.1 late]

/-- The offsets encode the sizes, up to the ties. -/
theorem offsetSum_eq (h : P.Valid) (σ : Nat → Nat) (g : Nat) : ∃ ties, 0 ≤ ties ∧ ties ≤ E P ∧
    offsetSum P σ g
      = c P * (filled P (slot P σ) g - placed P σ g * P.a 1) + ties + placed P σ g := by
  refine ⟨sigma (3 * P.m) fun i => if slot P σ i ≤ g then (e P i : Int) else 0,
    sum_nonneg (by intros; split <;> omega), sum_le (by intros; split <;> omega), ?_⟩
  rw [filled, placed, sum_mul, sum_sub, mul_sum, sum_add, sum_add]
  exact sum_congr fun i l u => by rw [o_eq h l u]; split <;> simp

theorem cheap_of_exact (h : P.Valid) (ex : Exact P τ) :
    ∃ σ, Plan P.padded (P.m + 1) (group P.m (M P)) (due P) σ ∧
      planCost P.padded.n loss σ ≤ R P + sigma P.m fun g => A P g - G P g := by
  obtain ⟨σ, tidy, upper⟩ : ∃ σ : Nat → Nat, (∀ j, j ≤ P.m * M P → σ j = group P.m (M P) j) ∧
      ∀ r, 1 ≤ r → σ (P.m * M P + r) = pick (3 * P.m) (o P) τ (P.m + 1) r :=
    ⟨fun j => if j ≤ P.m * M P then group P.m (M P) j
      else pick (3 * P.m) (o P) τ (P.m + 1) (j - P.m * M P), fun _ u => if_pos u,
      fun r _ => by simp; omega⟩
  have same (i) (l : 1 ≤ i) (u : i ≤ 3 * P.m) : slot P σ i = τ i := by
    rw [slot, upper _ ((offsets h).range i l u).1, (offsets h).pick l u]
  have last (r) (l : 1 ≤ r) (filler : Filler P r) : σ (P.m * M P + r) = P.m + 1 := by
    rw [upper r l, pick_filler filler]
  have exact (g) (l : 1 ≤ g) (u : g ≤ P.m) :
      Clear P σ g ∧ placed P σ g = 3 * g ∧ filled P (slot P σ) g = g * P.B :=
    ⟨fun r l _ filler => by rw [last r l filler]; omega,
      ex.count h u ▸ sum_congr fun i l u => by rw [same i l u],
      ex.full g l u ▸ sum_congr fun i l u => by rw [same i l u]⟩
  have isPlan := plan h tidy (fun r l _ => by
    by_cases filler : Filler P r
    · rw [last r l filler]; omega
    · obtain ⟨i, li, ui, rfl⟩ : ∃ i, 1 ≤ i ∧ i ≤ 3 * P.m ∧ o P i = r := by
        simpa [Filler] using filler
      have : σ (P.m * M P + o P i) = τ i := same i li ui
      have := ex.pos i li ui; have := ex.le h li ui; omega)
    fun g l u => (exact g l u).imp id (by omega)
  refine ⟨σ, isPlan, ?_⟩
  rw [n_eq, planCost_tidy tidy, Int.add_comm]
  refine Int.add_le_add ?_ (sum_le fun g l u => ?_)
  · rw [(offsets h).sum (f := fun r => row _ loss σ (P.m * M P + r)) fun r l _ filler =>
      sum_zero fun j lj uj => if_neg (by
        have := isPlan.range j lj uj; have := (blocks h).range j lj uj; have := last r l filler
        omega), R, cast_sum]
    refine sum_le fun i _ _ => ?_
    rw [row, sum_append, sum_zero fun j _ _ => by unfold loss; split <;> omega, Int.zero_add,
      cast_sum]
    exact sum_le fun r _ _ => by unfold loss; split <;> omega
  · have ⟨clear, count, size⟩ := exact g l u
    have ⟨ties, nonneg, _, offsets⟩ := offsetSum_eq h σ g
    have none : strayGain P σ g = 0 := sum_zero fun j l le =>
      if_neg (by have := group_le (M_pos (P := P)) l u; have := tidy j le; omega)
    rw [behind_eq h (fun j _ u => Nat.le_of_eq (tidy j u)) clear l u, none, offsets, count, size, G]
    have := Int.mul_nonneg (Int.natCast_nonneg (M P)) nonneg
    clear tidy upper same last exact offsets; grind

/-- The room holds at most 3g jobs. If it holds 3g, k of them dummies, their sizes total at most
(g - k)B. -/
theorem room_holds {m B g k r S : Int} (hB : 1 ≤ B) (l : 1 ≤ g) (u : g ≤ m) (hk : 0 ≤ k)
    (hS : r ≤ S) (hr : 0 ≤ r) (fits : k * (m * B + B) + r * (m * B) + S ≤ g * (3 * (m * B) + B)) :
    k + r < 3 * g ∨ k + r = 3 * g ∧ S + k * B ≤ g * B := by
  rcases Int.lt_trichotomy (k + r) (3 * g) with few | same | many
  · exact .inl few
  · obtain rfl : r = 3 * g - k := by omega
    exact .inr ⟨same, by grind⟩
  · have := Int.mul_le_mul_of_nonneg_right (c := B) u (by omega)
    have := Int.mul_le_mul_of_nonneg_left (c := k) hB hk
    have := Int.mul_le_mul_of_nonneg_right (a := 3 * g + 1) (b := k + r) (c := m * B) many
      (Int.mul_nonneg (by omega) (by omega))
    grind

theorem three_least (h : P.Valid) : 3 * (P.a 1 : Int) ≤ P.B := by
  have := sum_le (n := 3 * P.m) (f := fun _ => P.a 1) (g := fun i => P.a i)
    fun i l u => Int.ofNat_le.2 (a_mono h (Nat.le_refl 1) l u)
  rw [sum_a h, sum_const] at this
  exact Int.le_of_mul_le_mul_left (a := P.m) (by grind) (by have := h.1; omega)

/-- One more job in the room gains more than all offsets together. -/
theorem W_ge (u : g ≤ P.m) : M P * ((sigma (3 * P.m) fun i => (o P i : Int)) + c P) ≤ W P g := by
  have big : 2 * ((sigma (3 * P.m) fun i => (o P i : Int)) + c P) + 1 ≤ M P := by
    rw [← cast_sum]; unfold M; omega
  have := Int.mul_le_mul_of_nonneg_left big (Int.natCast_nonneg (M P))
  have := Int.mul_le_mul_of_nonneg_right (Int.ofNat_le.2 u) (Int.natCast_nonneg (M P * M P))
  have := sum_id (n := M P)
  rw [W, U, ← sum_add, sum_const]; grind

theorem behind_ge (h : P.Valid) (plan : Plan P.padded (P.m + 1) (group P.m (M P)) (due P) σ)
    (l : 1 ≤ g) (u : g ≤ P.m) :
    A P g - G P g - M P * E P + M P * (if filled P (slot P σ) g = g * P.B then 0 else (c P : Int))
      ≤ behind (P.m * M P + F P) (M P) loss σ g := by
  have early (j) (l : 1 ≤ j) (u : j ≤ P.m * M P) := (plan.range j l (by rw [n_eq]; omega)).2
  have clear := clear_of_plan plan l u
  have hM := Int.natCast_nonneg (M P); have hc := Int.natCast_nonneg (c P)
  have hk := strays_nonneg (m := P.m) (M := M P) (σ := σ) (g := g)
  have stray : strayGain P σ g ≤ strays P.m (M P) σ g * W P g := by
    rw [strays, sum_mul]
    refine sum_le fun j _ le => ?_
    have := Int.mul_le_mul_of_nonneg_left (Int.ofNat_le.2 le) hM
    rw [Int.natCast_mul] at this
    unfold W; split <;> omega
  have fits := plan.fits g l (by omega)
  rw [load h early clear u, due, if_pos u, Int.natCast_mul, T_eq] at fits
  have room := room_holds (m := P.m) (B := P.B) (g := g) (r := placed P σ g)
    (S := filled P (slot P σ) g) (by have := B_pos h; omega) (by omega) (by omega) hk
    (sum_le fun i l u => by have := a_range h l u; split <;> omega)
    (sum_nonneg (by intros; split <;> omega)) (by clear early stray; unfold q at fits; grind)
  have ⟨ties, _, _, offsets⟩ := offsetSum_eq h σ g
  have least := three_least h
  rw [behind_eq h early clear l u, G]
  clear fits early
  generalize strays P.m (M P) σ g = k, placed P σ g = r, filled P (slot P σ) g = S at *
  generalize lost : (if S = g * P.B then 0 else (c P : Int)) = z
  rcases room with few | ⟨same, size⟩
  · have le : offsetSum P σ g ≤ sigma (3 * P.m) fun i => (o P i : Int) :=
      sum_le (by intros; split <;> omega)
    have nonneg : 0 ≤ offsetSum P σ g := sum_nonneg (by intros; split <;> omega)
    have big := W_ge u
    have := Int.mul_nonneg (Int.mul_nonneg hc (Int.natCast_nonneg g)) (Int.sub_nonneg.2 least)
    have := Int.mul_le_mul_of_nonneg_right (a := k + r + 1) few
      (Int.le_trans (Int.mul_nonneg hM (by omega)) big)
    have := Int.mul_le_mul_of_nonneg_left (a := offsetSum P σ g + z)
      (b := (sigma (3 * P.m) fun i => (o P i : Int)) + c P
        + (c P * g * (P.B - 3 * P.a 1) + 3 * g) + E P)
      (by split at lost <;> omega) hM
    clear lost offsets; grind
  · have lose : c P * (S - g * P.B + k * P.a 1) + z ≤ 0 := by
      have := B_pos h
      have gap := Int.mul_le_mul_of_nonneg_left (a := P.a 1 + 1) (b := P.B) (by omega) hk
      rw [Int.mul_add] at gap
      have := Int.mul_nonneg hk (Int.natCast_nonneg (P.a 1))
      split at lost
      · have := Int.mul_le_mul_of_nonneg_left (a := S - g * P.B + k * P.a 1) (b := 0) (by omega) hc
        omega
      · have := Int.mul_le_mul_of_nonneg_left (a := S - g * P.B + k * P.a 1) (b := -1)
          (by by_cases zero : k = 0; (subst zero; omega); omega) hc
        omega
    obtain rfl : r = 3 * g - k := by omega
    clear lost
    have := Int.mul_le_mul_of_nonneg_left (a := offsetSum P σ g + z)
      (b := c P * g * (P.B - 3 * P.a 1) + 3 * g + E P) (by grind) hM
    clear offsets; grind

theorem exact_of_cheap (h : P.Valid) (plan : Plan P.padded (P.m + 1) (group P.m (M P)) (due P) σ)
    (cheap : planCost P.padded.n loss σ ≤ R P + sigma P.m fun g => A P g - G P g) :
    Exact P (slot P σ) := by
  refine ⟨fun i l u => ?_, fun g l u => Decidable.byContradiction fun inexact => ?_⟩
  · have := (offsets h).range i l u
    exact (plan.range _ (by omega) (by rw [n_eq]; omega)).1
  · have gap := gap_le (n := P.m) (f := fun g => A P g - G P g - M P * E P)
      (g := behind (P.m * M P + F P) (M P) loss σ) (fun g l u =>
        Int.le_trans (Int.le_add_of_nonneg_right (Int.mul_nonneg (by omega) (by split <;> omega)))
          (behind_ge h plan l u)) g l u
    have lost := behind_ge h plan l u
    have least := planCost_ge (F := F P) (c := loss)
      fun j l (u : j ≤ P.m * M P) => (plan.range j l (by rw [n_eq]; omega)).2
    rw [if_neg inexact, c_eq] at lost
    rw [← sum_sub (g := fun _ => M P * E P), sum_const] at gap
    rw [n_eq] at cheap
    have : R P < M P := by unfold M; omega
    grind

theorem within_iff (h : P.Valid) :
    (∃ s, P.padded.Feasible s ∧ indexPosition s ≤ P.paddedThreshold) ↔
      ∃ triples, P.IsSolvedBy triples := by
  rw [solvable_iff h, (blocks h).within_iff (c := loss) (cost := indexPosition)
    (fun s hs => weightedPosition_ascending (fun _ _ _ le _ => le) hs)
    fun i j _ le _ => Nat.sub_eq_zero_of_le le]
  simp only [threshold_eq, Int.add_assoc, Int.add_le_add_iff_left]
  exact ⟨fun ⟨_, plan, cheap⟩ => ⟨_, exact_of_cheap h plan cheap⟩,
    fun ⟨_, e⟩ => cheap_of_exact h e⟩

end Minseq.Hardness.Padded
