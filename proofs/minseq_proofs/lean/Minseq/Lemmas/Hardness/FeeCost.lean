import Minseq.Lemmas.Hardness.FeeJobs

/-! What a plan costs in the reduction to the level.

No filler can be early, so all is said by the slots of the short jobs. X_t is the set of those that
are in slots 1..t and belong to later blocks. The cost is C + Σ n_t(k_t - |X_t|) + R·fees + ρ. If
X_1, ..., X_m are as large as can be, the fees are F, plus the errors, plus the unused room. -/

namespace Minseq.Hardness.Fees
open ThreePartition ThreePartition.Fees

variable {P : ThreePartition} {σ : Nat → Nat} {i g t : Nat} {f f' : Nat → Nat → Int}

theorem shortSum_le (h : ∀ i g, Names P i g → f i g ≤ f' i g) : shortSum P f ≤ shortSum P f' :=
  sum_le fun i li ui => sum_le fun g l u => h i g ⟨li, ui, l, u⟩

theorem shortSum_congr (h : ∀ i g, Names P i g → f i g = f' i g) : shortSum P f = shortSum P f' :=
  sum_congr fun i li ui => sum_congr fun g l u => h i g ⟨li, ui, l, u⟩

theorem shortSum_zero (h : ∀ i g, Names P i g → f i g = 0) : shortSum P f = 0 :=
  sum_zero fun i li ui => sum_zero fun g l u => h i g ⟨li, ui, l, u⟩

theorem shortSum_nonneg (h : ∀ i g, Names P i g → 0 ≤ f i g) : 0 ≤ shortSum P f :=
  sum_nonneg fun i li ui => sum_nonneg fun g l u => h i g ⟨li, ui, l, u⟩

theorem term_le_shortSum (h : ∀ i g, Names P i g → 0 ≤ f i g) (x : Names P i g) :
    f i g ≤ shortSum P f :=
  Int.le_trans (term_le_sum (fun g l u => h i g ⟨x.1, x.2.1, l, u⟩) g x.2.2.1 x.2.2.2)
    (term_le_sum (f := fun i => sigma P.m fun g => f i g)
      (fun i li ui => sum_nonneg fun g l u => h i g ⟨li, ui, l, u⟩) i x.1 x.2.1)

theorem shortSum_add : shortSum P f + shortSum P f' = shortSum P fun i g => f i g + f' i g := by
  simp only [shortSum, sum_add]

theorem shortSum_sub : shortSum P f - shortSum P f' = shortSum P fun i g => f i g - f' i g := by
  simp only [shortSum, sum_sub]

theorem mul_shortSum (x : Int) : x * shortSum P f = shortSum P fun i g => x * f i g := by
  simp only [shortSum, mul_sum]

/-- A sum over X_t. -/
def overX (P : ThreePartition) (σ : Nat → Nat) (t : Nat) (f : Nat → Nat → Int) : Int :=
  shortSum P fun i g => if σ (short P i g) ≤ t ∧ t < P.m + i then f i g else 0

/-- The size of X_t. -/
def count (P : ThreePartition) (σ : Nat → Nat) (t : Nat) : Int := overX P σ t fun _ _ => 1

/-- The duration of X_t. -/
def load (P : ThreePartition) (σ : Nat → Nat) (t : Nat) : Int := overX P σ t (duration P)

/-- A sum over the early jobs. -/
def overEarly (P : ThreePartition) (σ : Nat → Nat) (f : Nat → Nat → Int) : Int :=
  shortSum P fun i g => if σ (short P i g) < P.m + i then f i g else 0

/-- The fees of the early jobs. -/
def fees (P : ThreePartition) (σ : Nat → Nat) : Int := overEarly P σ fun i g => fee P i g

/-- Only short jobs are early. -/
structure Still (P : ThreePartition) (σ : Nat → Nat) : Prop where
  filler : ∀ j, 1 ≤ j → j ≤ P.toLevel.n → Filler P j → σ j = block P j
  short : ∀ i g, Names P i g → 1 ≤ σ (short P i g) ∧ σ (short P i g) ≤ P.m + i

theorem Still.range (h : P.Valid) (still : Still P σ) (j : Nat) (l : 1 ≤ j) (u : j ≤ P.toLevel.n) :
    1 ≤ σ j ∧ σ j ≤ block P j := by
  rcases filler_or_short (P := P) j with filler | ⟨i, g, x, rfl⟩
  · have := still.filler j l u filler; have := block_range l u; omega
  · exact block_short h x ▸ still.short i g x

theorem Still.sum (h : P.Valid) (still : Still P σ) (f : Nat → Int) :
    (sigma P.toLevel.n fun j => if σ j ≤ t ∧ t < block P j then f j else 0)
      = overX P σ t fun i g => f (ThreePartition.Fees.short P i g) := by
  rw [sum_shorts h fun j l u filler => if_neg (by have := still.filler j l u filler; omega)]
  exact shortSum_congr fun i g x => by rw [block_short h x]

theorem plan_iff (h : P.Valid) : Plan P.toLevel (4 * P.m) (block P) (due P) σ ↔
    Still P σ ∧ ∀ t, 1 ≤ t → t ≤ 4 * P.m → load P σ t ≤ c P t := by
  have same (still : Still P σ) (t) : load P σ t = sigma P.toLevel.n fun j =>
      if σ j ≤ t ∧ t < block P j then (P.toLevel.p j : Int) else 0 := by
    rw [still.sum h]; exact shortSum_congr fun i g x => by simp only [p_short h x]
  refine ⟨fun plan => ?_, fun ⟨still, fits⟩ => ⟨still.range h, fun t l u =>
    (fits_iff (fun j l u => (still.range h j l u).2) u).2 (same still t ▸ fits t l u)⟩⟩
  have fits (t l u) := (fits_iff (fun j l u => (plan.range j l u).2) u).1 (plan.fits t l u)
  have still : Still P σ := by
    refine ⟨fun j l u filler => ?_, fun i g x =>
      block_short h x ▸ plan.range _ (short_range h x).1 (short_range h x).2⟩
    have ⟨low, high⟩ := plan.range j l u
    have inside : σ j ≤ 4 * P.m := Nat.le_trans high block_le_last
    have long := Int.le_trans (term_le_sum (by intros; split <;> omega) j l u) (fits _ low inside)
    rw [p_filler filler] at long
    have := c_lt_H low inside
    split at long <;> omega
  exact ⟨still, fun t l u => same still t ▸ fits t l u⟩

/-- The short jobs that short job (i, g) overtakes. These add up to ρ. -/
def passed (P : ThreePartition) (σ : Nat → Nat) (i g : Nat) : Int := shortSum P fun i' g' =>
  if short P i g < short P i' g' ∧ σ (short P i g) < σ (short P i' g') ∧
    σ (short P i' g') ≤ P.m + i then 1 else 0

theorem count_above (x : Names P i g) :
    shortSum P (fun i' g' => if i' = i ∧ g' < g then 1 else 0) = g - 1 := by
  rw [shortSum, sum_single i x.1 x.2.1 fun _ _ _ ne => sum_zero fun _ _ _ => if_neg (by omega),
    sum_congr (g := fun g' => if g' ≤ g - 1 then 1 else 0) (by grind), sum_upto (by omega),
    sum_const]
  omega

theorem overtaken_short (h : P.Valid) (still : Still P σ) (x : Names P i g) :
    overtaken P.toLevel.n (block P) σ (short P i g)
      = R P * (if σ (short P i g) < P.m + i then (fee P i g : Int) else 0) + passed P σ i g := by
  rw [overtaken, block_short h x]
  split
  next early =>
    have place := short_eq h x
    have above := count_between (n := P.toLevel.n) (lo := short P i g) (hi := last P (P.m + i))
      (by omega) place.2.2.2
    suffices (sigma P.toLevel.n fun j =>
          if short P i g < j ∧ σ (short P i g) < σ j ∧ σ j ≤ P.m + i then 1 else 0)
        - (sigma P.toLevel.n fun j => if short P i g < j ∧ j ≤ last P (P.m + i) then 1 else 0)
        = passed P σ i g - (g - 1) by omega
    rw [sum_sub, sum_shorts h fun j l u filler => ?_, ← count_above x, passed, shortSum_sub]
    · refine shortSum_congr fun i' g' y => congrArg (_ - ·) (ite_congr (propext ?_)
        (fun _ => rfl) fun _ => rfl)
      rw [← block_le (short_range h y).2, block_short h y, short_lt h x y]; omega
    · have := block_le (t := P.m + i) u
      have := block_short h x ▸ block_mono (P := P) (short P i g) j
      rw [still.filler j l u filler]; split <;> split <;> omega
  next =>
    rw [sum_zero fun _ _ _ => if_neg (by omega), passed,
      shortSum_zero fun _ _ _ => if_neg (by omega)]
    omega

/-- What the sets X_t cost by being smaller than they could be. -/
def shortfall (P : ThreePartition) (σ : Nat → Nat) : Int :=
  sigma (4 * P.m) fun t => size P t * (k P t - count P σ t)

theorem threshold_eq : P.levelThreshold = (sigma (4 * P.m) fun t =>
    (last P t - last P (t - 1)) * (last P (4 * P.m) - last P t - k P t))
      + R P * F P + R P - 1 := rfl

theorem cheap_iff (h : P.Valid) (still : Still P σ) :
    planCost P.toLevel.n rising σ ≤ P.levelThreshold ↔
      shortfall P σ + R P * fees P σ + shortSum P (passed P σ) < R P * F P + R P := by
  have pairs : sigma P.toLevel.n (overtaken P.toLevel.n (block P) σ)
      = R P * fees P σ + shortSum P (passed P σ) := by
    rw [sum_shorts (f := overtaken _ _ σ) h fun j l u filler => sum_zero fun _ _ _ =>
      if_neg (by have := still.filler j l u filler; omega), fees, overEarly, mul_shortSum,
      shortSum_add]
    exact shortSum_congr fun i g x => overtaken_short h still x
  rw [planCost_rising (fun i j _ le _ => block_mono i j le) (blocks h).range
    fun j l u => (still.range h j l u).2, pairs, threshold_eq,
    sum_congr (n := 4 * P.m) (g := fun t => (last P t - last P (t - 1)) *
      (last P (4 * P.m) - last P t - k P t) + size P t * (k P t - count P σ t)), ← sum_add,
    ← shortfall]
  · omega
  · intro t l u
    rw [still.sum h, ← count,
      sum_congr (g := fun j => if last P (t - 1) < j ∧ j ≤ last P t then 1 else 0)
        fun j _ u => by simp only [block_eq u l],
      count_between (n := P.toLevel.n) (last_mono (by omega)) (last_mono u),
      sum_congr (g := fun j => if last P t < j ∧ j ≤ last P (4 * P.m) then 1 else 0)
        fun j _ u => by simp only [← Nat.not_le, block_le u, ← n_eq, u, and_true],
      count_between (n := P.toLevel.n) (last_mono u) (Nat.le_refl _)]
    rw [last_eq l, Int.natCast_add]
    clear pairs; grind

theorem c_eq (u : t ≤ P.m) :
    (c P t : Int) = 3 * (sigma t fun r => Q P - 2 * P.B * (P.m + 1 - r)) + t * P.B := by
  rw [c, if_pos u, cast_sum, ← sum_const, mul_sum, sum_add]
  refine sum_congr fun r _ _ => ?_
  rw [Int.natCast_add, Int.natCast_sub (Q_ge (by omega)).1, Int.natCast_mul _ (_ - _),
    Int.natCast_sub (by omega)]
  grind

theorem c_closed (u : t ≤ P.m) :
    (c P t : Int) = 3 * t * Q P + t * P.B - 3 * P.B * t * (2 * P.m + 1 - t) := by
  rw [c_eq u]; clear u
  induction t with
  | zero => simp
  | succ t ih => rw [sum_succ]; grind

/-- At most k_t short jobs fit in c_t. -/
theorem count_le (h : P.Valid) (fits : load P σ t ≤ c P t) : count P σ t ≤ k P t := by
  have least : (Q P - 2 * P.B * P.m + 1) * count P σ t ≤ load P σ t := by
    rw [count, overX, mul_shortSum]
    refine shortSum_le fun i g x => ?_
    have := a_lt h x
    have := Int.mul_le_mul_of_nonneg_left (c := 2 * P.B) (Int.ofNat_le.2 x.2.2.2) (by omega)
    unfold duration; split <;> omega
  have room : (c P t : Int) ≤ k P t * Q P := by
    by_cases u : t ≤ P.m
    · have := Int.mul_le_mul_of_nonneg_left (a := 1) (b := 3 * (2 * P.m + 1 - t)) (by omega)
        (Int.natCast_nonneg (P.B * t))
      rw [c_closed u, k, if_pos u]; clear least fits; grind
    · simp [c, u]
  refine Int.not_lt.1 fun many => ?_
  have := Int.mul_le_mul_of_nonneg_left (a := k P t + 1) (c := Q P - 2 * P.B * P.m + 1) many
    (by have := Int.ofNat_le.2 (Q_ge (Nat.le_refl P.m)).2; push_cast at this; omega)
  have := Int.mul_le_mul_of_nonneg_left (a := k P t) (b := 3 * P.m) (by unfold k; split <;> omega)
    (Int.natCast_nonneg (2 * P.B * P.m))
  have : (Q P : Int) = 2 * P.B * P.m * (3 * P.m + 1) := by simp [Q]
  grind

/-- ε, for short job (i, g) in slot `s`. It is 0 in slot m + 1 - g, and positive elsewhere. -/
def error (P : ThreePartition) (i g s : Nat) : Int :=
  (g - (P.m + 1 - s : Nat)) * (P.B * (g - (P.m + 1 - s : Nat)) - P.a i)

theorem error_zero {s : Nat} (same : g = P.m + 1 - s) : error P i g s = 0 := by simp [error, same]

theorem error_pos {s : Nat} (h : P.Valid) (x : Names P i g) (ne : g ≠ P.m + 1 - s) :
    0 < error P i g s := by
  have := a_lt h x
  have B := Int.natCast_nonneg P.B
  unfold error
  generalize gap : (g : Int) - (P.m + 1 - s : Nat) = z
  rcases (by omega : 1 ≤ z ∨ z ≤ -1) with side | side <;>
    have := Int.mul_le_mul_of_nonneg_left side B
  · exact Int.mul_pos (by omega) (by omega)
  · exact Int.mul_pos_of_neg_of_neg (by omega) (by omega)

/-- A fee, less its error, spread over the sets X_1, ..., X_m that hold the job. -/
theorem fee_spread {s : Nat} (h : P.Valid) (x : Names P i g) (l : 1 ≤ s) : fee P i g - error P i g s
    = sigma P.m fun t => if s ≤ t then Q P - P.B * (2 * (P.m - t) + 1) - duration P i g else 0 := by
  rw [sum_reverse, sum_congr (g := fun u =>
    if u ≤ P.m + 1 - s then Q P - P.B * (2 * u - 1) - duration P i g else 0) fun u _ _ => by
      rw [Int.natCast_sub (by omega)]; grind, sum_upto (by omega), fee_eq h x, error, duration]
  induction P.m + 1 - s with
  | zero => simp
  | succ sets ih => rw [sum_succ]; grind

theorem fees_eq (h : P.Valid) (still : Still P σ)
    (full : ∀ t, 1 ≤ t → t ≤ P.m → count P σ t = 3 * t) :
    fees P σ = F P + overEarly P σ (fun i g => error P i g (σ (short P i g)))
      + sigma P.m fun t => c P t - load P σ t := by
  have spread : fees P σ - overEarly P σ (fun i g => error P i g (σ (short P i g)))
      = sigma P.m fun t => (Q P - P.B * (2 * (P.m - t) + 1)) * count P σ t - load P σ t := by
    simp only [fees, overEarly, count, load, overX, mul_shortSum, shortSum_sub]
    simp only [shortSum]
    rw [sum_comm (k := 3 * P.m)]
    refine sum_congr fun i li ui => ?_
    rw [sum_comm]
    refine sum_congr fun g l u => ?_
    split
    · rw [fee_spread h ⟨li, ui, l, u⟩ (still.short i g ⟨li, ui, l, u⟩).1]
      exact sum_congr fun t _ _ => by split <;> split <;> omega
    · exact (sum_zero fun t _ _ => by split <;> omega).symm
  have total : (F P : Int) = sigma P.m fun t => P.B * t * (3 * t - 1) := by
    unfold F
    induction P.m with
    | zero => simp
    | succ m ih => rw [sum_succ, ← ih]; clear ih spread full; grind
  rw [sum_congr (n := P.m) (g := fun t => P.B * t * (3 * t - 1) + (c P t - load P σ t))
    fun t l u => by rw [full t l u, c_closed u]; clear spread total full; grind,
    ← sum_add] at spread
  omega

end Minseq.Hardness.Fees
