import Minseq.Lemmas.Level.Knapsack
import Minseq.Spec.Formulas

/-! Sums of fractions, in which the printed derivations are stated. -/

namespace Minseq.Level
open List

variable {I : Instance} {low high : Nat} {first : List Nat} {f g k : Nat → Rat}

theorem sumOver_jobs {α : Type} [Add α] [Zero α] (n : Nat) (f : Nat → α) :
    sumOver 1 n f = ((jobs n).map f).sum := rfl

theorem sumOver_empty (f : Nat → Rat) : sumOver (high + 1) high f = 0 := by simp [sumOver]

theorem sumOver_head (le : low ≤ high) (f : Nat → Rat) :
    sumOver low high f = f low + sumOver (low + 1) high f := by
  rw [sumOver, show high + 1 - low = high + 1 - (low + 1) + 1 by omega]; rfl

/-- Induction on the lower end of a sum. -/
@[elab_as_elim] theorem downwards {P : Nat → Prop} (low : Nat) (le : low ≤ high + 1)
    (empty : P (high + 1)) (step : ∀ j ≤ high, P (j + 1) → P j) : P low := by
  induction size : high + 1 - low generalizing low with
  | zero => rwa [show low = high + 1 by omega]
  | succ m ih => exact step low (by omega) (ih _ (by omega) (by omega))

theorem cast_sum (f : Nat → Nat) (s : List Nat) :
    ((s.map f).sum : Nat) = (s.map fun j => (f j : Rat)).sum := by
  induction s <;> simp [*]

theorem sum_linear (a b c : Rat) (le : low ≤ high + 1)
    (h : ∀ j ≤ high, f j = a + b * g j + c * k j) :
    sumOver low high f
      = a * (high + 1 - low) + b * sumOver low high g + c * sumOver low high k := by
  refine downwards low le (by simp only [sumOver_empty]; grind) fun j le ih => ?_
  rw [sumOver_head le f, sumOver_head le g, sumOver_head le k, ih, h j le]; grind

theorem sum_id (le : low ≤ high + 1) :
    sumOver low high (fun j => (j : Rat)) = (high * (high + 1) - low * (low - 1)) / 2 := by
  refine downwards low le (by simp only [sumOver_empty]; grind) fun j le ih => ?_
  rw [sumOver_head le, ih]; grind

theorem sum_jobs_rat (n : Nat) : sumOver 1 n (fun j => (j : Rat)) = n * (n + 1) / 2 := by
  rw [sum_id (by omega)]; grind

theorem sum_squares (n : Nat) :
    sumOver 1 n (fun j => (j : Rat) ^ 2) = n * (n + 1) * (2 * n + 1) / 6 := by
  induction n with
  | zero => rw [sumOver_empty]; grind
  | succ n ih => simp only [sumOver_jobs, jobs_succ] at ih ⊢; simp [ih]; grind

theorem sum_quadratic (a b c : Rat) {n : Nat} (h : ∀ j ≤ n, f j = a + b * j + c * j ^ 2) :
    sumOver 1 n f = a * n + b * (n * (n + 1) / 2) + c * (n * (n + 1) * (2 * n + 1) / 6) := by
  rw [sum_linear a b c (by omega) h, sum_jobs_rat, sum_squares]; grind

theorem sums_below (n : Nat) :
    sumOver 1 (n - 1) (fun i => (i : Rat)) = n * (n - 1) / 2 ∧
    sumOver 1 (n - 1) (fun i => (i : Rat) ^ 2) = n * (n - 1) * (2 * n - 1) / 6 ∧
    sumOver 1 (n - 1) (fun i => (i * (i + 1) / 2 : Rat)) = n * (n - 1) * (n + 1) / 6 := by
  rw [sum_jobs_rat, sum_squares, sum_quadratic 0 (1 / 2) (1 / 2) (by grind)]
  cases n <;> simp only [Nat.add_sub_cancel, Nat.zero_sub] <;> grind

theorem closing_positive {d r x y : Nat} (hd : 1 ≤ d) (hr : 1 ≤ r) (hx : 1 ≤ x) (le : y ≤ x) :
    (0 : Rat) < (d + y) * (d + r + 1 + (x - 1) / 2) * x - (d + x) * (d + (y + 1) / 2) * y := by
  obtain ⟨e, size⟩ := Nat.exists_eq_add_of_le le
  have pos : 0 < e * (2 * d * d + d * (x + y) + d + y * x) + 2 * (r * x * (d + y)) := by
    have := Nat.mul_pos (Nat.mul_pos hr hx) (Nat.add_pos_left hd y); omega
  rw [← Rat.natCast_lt_natCast] at pos
  subst size
  simp only [Rat.natCast_add, Rat.natCast_mul, Rat.natCast_ofNat] at pos ⊢
  grind

/-! ## Equations 2.13 to 2.15 -/

theorem sum_products (binary : ∀ j, g j * g j = g j) (le : low ≤ high + 1) :
    2 * sumOver low high (fun j => sumOver (j + 1) high fun i => g j * g i)
      = sumOver low high g * (sumOver low high g - 1) := by
  refine downwards low le (by simp only [sumOver_empty]; grind) fun j le ih => ?_
  rw [sumOver_head le, sumOver_head le g,
    sum_linear (f := fun i => g j * g i) (g := g) (k := g) 0 (g j) 0 (by omega) (by intros; grind)]
  have := binary j
  clear binary; grind

theorem sum_chosen (sub : first <+ I.outsideD) (f : Nat → Nat) :
    sumOver (I.sizeOfD + 1) I.n (fun j => (f j * if j ∈ first then 1 else 0 : Rat))
      = ((first.map f).sum : Nat) := by
  have chosen (s : List Nat) : (s.map fun j => (f j * if j ∈ first then 1 else 0 : Rat)).sum
      = (((s.filter (· ∈ first)).map f).sum : Nat) := by
    induction s with
    | nil => rfl
    | cons j s ih => by_cases mem : j ∈ first <;> simp [mem, ih, Rat.zero_add]
  conv => rhs; rw [Decreasing.eq_filter ((outside_decreasing I).sublist sub) (outside_decreasing I)
    sub.subset]
  rw [sumOver, chosen, Nat.add_sub_add_right]
  exact congrArg _ (sum_map_perm f ((reverse_perm _).filter _).symm)

theorem level_quadratic (sub : first <+ I.outsideD) :
    let n := I.n; let N : Rat := n - I.sizeOfD
    let x (j : Nat) : Rat := if j ∈ first then 1 else 0
    let sum (f : Nat → Rat) := sumOver (I.sizeOfD + 1) n f
    let both := sum fun j => sumOver (j + 1) n fun i => x j * x i
    ∀ line ∈ [
      (n - N) * sum (fun j => 1 - x j) + sum fun j => sumOver (j + 1) n fun i => x j * (1 - x i),
      N * (n - N) - (n - N) * sum x + sum (fun j => sumOver (j + 1) n fun _ => x j) - both,
      N * (n - N) - (n - N) * sum x + sum (fun j => (n - j) * x j) - both,
      N * (n - N) + sum (fun j => (N - j) * x j) - both,
      N * (n - N) - (sum (fun j => (j - N) * x j) + both)], line = level (I.split first) := by
  intro n N x sum both
  have room : I.sizeOfD + 1 ≤ n + 1 := Nat.succ_le_succ (sizeOfD_le I)
  have size : sum x = first.length := by
    simpa [sum_const (k := 1)] using sum_chosen sub fun _ => 1
  have reward : sum (fun j => j * x j) = (first.sum : Nat) := by simpa using sum_chosen sub id
  have products : 2 * both = sum x * (sum x - 1) := sum_products (by grind) room
  have affine (a b c : Rat) (f : Nat → Rat) (h : ∀ j ≤ n, f j = a + b * x j + c * (j * x j)) :
      sum f = a * N + b * first.length + c * (first.sum : Nat) := by
    rw [← size, ← reward]; exact (sum_linear a b c room h).trans (by simp only [sum, N]; grind)
  have inner (j : Nat) (le : j ≤ n) : sumOver (j + 1) n (fun _ => x j) = (n - j) * x j :=
    (sum_linear (g := x) (k := x) (x j) 0 0 (by omega) (by intros; grind)).trans (by grind)
  have mixed : sum (fun j => sumOver (j + 1) n fun i => x j * (1 - x i))
      = 0 * (n + 1 - (I.sizeOfD + 1 : Nat)) + 1 * sum (fun j => (n - j) * x j) + -1 * both :=
    sum_linear 0 1 (-1) room fun j le => (sum_linear (g := fun i => x j * x i) (k := x) (x j) (-1) 0
      (by omega) (by intros; grind)).trans (by grind)
  have level := congrArg (Nat.cast : Nat → Rat) <| level_two_batches (split_isSequence sub)
    (first_decreasing sub) ((outside_decreasing I).filter _)
  have triangle := congrArg (Nat.cast : Nat → Rat) (sum_jobs I.sizeOfD)
  simp only [length_append, sum_append, length_down, Nat.sub_zero, (down_perm _).sum_nat,
    Rat.natCast_add, Rat.natCast_mul, Rat.natCast_ofNat, ← split_eq] at level triangle
  rw [mixed, affine 1 (-1) 0 (fun j => 1 - x j) (by intros; grind),
    affine 0 n (-1) (fun j => (n - j) * x j) (by intros; grind),
    affine 0 N (-1) (fun j => (N - j) * x j) (by intros; grind),
    affine 0 (-N) 1 (fun j => (j - N) * x j) (by intros; grind),
    affine 0 n (-1) (fun j => sumOver (j + 1) n fun _ => x j) fun j le => by rw [inner j le]; grind]
  rw [size] at products ⊢
  clear mixed inner affine reward size
  clear_value both
  simp only [forall_mem_cons, not_mem_nil, false_imp_iff, implies_true, and_true, N, n]
  grind

end Minseq.Level
