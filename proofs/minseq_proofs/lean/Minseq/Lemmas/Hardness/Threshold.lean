import Minseq.Lemmas.Hardness.Padded

/-! The threshold of the reduction to ΣjP_j, in fractions and in closed form. -/

namespace Minseq.Hardness.Padded
open ThreePartition ThreePartition.Padded

variable {P : ThreePartition} {n g : Nat} {f : Nat → Rat}

theorem fractions_succ : sumTo (n + 1) f = sumTo n f + f (n + 1) := by
  simp [sumTo, jobs_succ, Rat.add_zero]

theorem fractions {k : Nat → Int} (h : ∀ i, 1 ≤ i → i ≤ n → (k i : Rat) = f i) :
    (sigma n k : Rat) = sumTo n f := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [sum_succ, fractions_succ, Rat.intCast_add, ih fun i l _ => h i l (by omega),
      h _ (by omega) (by omega)]

theorem series (x y : Rat) (h : ∀ r ≤ n, f r = x + y * r) :
    sumTo n f = n * x + y * (n * (n + 1) / 2) := by
  induction n with
  | zero => change (0 : Rat) = _; grind
  | succ n ih => rw [fractions_succ, ih fun r _ => h r (by omega), h _ (Nat.le_refl _)]; grind

theorem distances {o F : Nat} (u : o ≤ F) : 2 * ((sumTo F fun r => Int.natAbs (r - o) : Nat) : Int)
    = (o - 1) * o + (F - o) * (F - o + 1) := by
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le u
  rw [cast_sum, sum_append, sum_congr (n := o) (g := fun r => o - r) (by omega),
    sum_congr (n := k) (g := fun r => r) (by omega), ← sum_sub, sum_const]
  have := sum_id (n := o); have := sum_id (n := k); grind

theorem R_closed (h : P.Valid) : (R P : Rat) = sumTo (3 * P.m) fun i =>
    ((o P i - 1) * o P i / 2 + (F P - o P i) * (F P - o P i + 1) / 2 : Rat) := by
  rw [← Rat.intCast_natCast, R, cast_sum]
  refine fractions fun i l u => ?_
  have := congrArg (Int.cast (R := Rat)) (distances ((offsets h).range i l u).2)
  simp only [Rat.intCast_mul, Rat.intCast_add, Rat.intCast_sub, Rat.intCast_natCast,
    Rat.intCast_ofNat] at this ⊢
  grind

theorem base_closed (n : Nat) :
    (sumTo n fun j => (j * (n + 1 - j) : Rat)) = n * (n + 1) * (n + 2) / 6 := by
  have (x : Rat) : (sumTo n fun j => j * (x - j)) = n * (n + 1) * (3 * x - 2 * n - 1) / 6 := by
    induction n with
    | zero => change (0 : Rat) = _; grind
    | succ n ih => rw [fractions_succ, ih]; grind
  rw [this]; grind

theorem mean (g : Nat) :
    (sumTo (M P) fun r => ((g - 1) * M P + r : Rat)) / M P = g * M P - (M P - 1) / 2 := by
  have : (M P : Rat) ≠ 0 := by simpa using Nat.ne_of_gt M_pos
  rw [series ((g - 1) * M P) 1 (by grind)]; grind

theorem above_closed (le : g ≤ P.m) (u : Rat) :
    (sumTo (P.padded.n - g * M P) fun r => g * M P + r - u)
      = P.padded.n * (P.padded.n + 1) / 2 - g * M P * (g * M P + 1) / 2
        - (P.padded.n - g * M P) * u := by
  obtain ⟨k, size⟩ := Nat.exists_eq_add_of_le (n := P.padded.n)
    (Nat.le_add_right_of_le (Nat.mul_le_mul_right (M P) le))
  rw [size, Nat.add_sub_cancel_left, series (g * M P - u) 1 (by grind)]
  clear size; grind

/-- What group g adds to the threshold, where `u` is the mean of its numbers. -/
theorem group_eq (g : Nat) : let u : Rat := g * M P - (M P - 1) / 2
    ((A P g - G P g : Int) : Rat) = M P * ((sumTo (P.padded.n - g * M P) fun r => g * M P + r - u)
      - (3 * g * (P.m * M P - u) + c P * g * (P.B - 3 * P.a 1) + 3 * g)) := by
  intro u
  have hU : (U P g : Rat) = M P * u := by
    rw [U, fractions fun _ _ _ => rfl, series ((g - 1) * M P) 1 (by
      simp [Rat.intCast_natCast])]
    grind
  rw [Rat.intCast_sub, A, fractions fun _ _ _ => rfl, ← n_eq,
    series (M P * (g * M P - u)) (M P) (by
      simp only [Rat.intCast_mul, Rat.intCast_add, Rat.intCast_sub, Rat.intCast_natCast, hU]
      grind),
    series (g * M P - u) 1 (by grind)]
  simp only [G, W, Rat.intCast_mul, Rat.intCast_add, Rat.intCast_sub, Rat.intCast_natCast,
    Rat.intCast_ofNat, hU]
  grind

theorem threshold_fractions {base : Rat}
    (first : (sumTo P.padded.n fun j => (j * (P.padded.n + 1 - j) : Rat)) = base)
    (groups : ∀ g, 1 ≤ g → g ≤ P.m → ((A P g - G P g : Int) : Rat) = f g) :
    (P.paddedThreshold : Rat) = base + R P + sumTo P.m f := by
  rw [threshold_eq, Rat.intCast_add, Rat.intCast_add, fractions groups, Rat.intCast_natCast,
    ← first, fractions (f := fun j => j * (P.padded.n + 1 - j)) fun j _ _ => by
      simp [Rat.intCast_natCast, Rat.mul_comm]]

end Minseq.Hardness.Padded
