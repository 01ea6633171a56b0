import Minseq.Lemmas.Approximation.LightFirst

/-! The ratio of the halves rule.

Centre the job numbers (X), the indicator of the upper half (A) and the positions (Z). ΣjP_j is a
constant plus ⟨X, Z⟩, and the rule minimises ⟨A, Z⟩. As A is close to X, two sums of squares
Σ(αX + βA + μZ)², one for the rule and one for any other sequence, give the bound. -/

namespace Minseq.Halves
open Tails

theorem square_nonneg (x : Int) : 0 ≤ x * x := by
  rcases Int.le_total 0 x with h | h
  · exact Int.mul_nonneg h h
  · exact Int.mul_nonneg_of_nonpos_of_nonpos h h

/-- A sum of naturals, as an integer. -/
def total (l : List Nat) (f : Nat → Nat) : Int := ((l.map f).sum : Nat)

theorem total_cons (j : Nat) (l : List Nat) (f : Nat → Nat) :
    total (j :: l) f = f j + total l f := by simp [total]

/-- Σ(αx + βy + γz + δ)², expanded. -/
def squares (l : List Nat) (x y z : Nat → Nat) (α β γ δ : Int) : Int :=
  α * α * total l (fun j => x j * x j) + β * β * total l (fun j => y j * y j)
    + γ * γ * total l (fun j => z j * z j) + δ * δ * l.length
    + 2 * (α * β * total l (fun j => x j * y j) + α * γ * total l (fun j => x j * z j)
      + β * γ * total l (fun j => y j * z j)
      + δ * (α * total l x + β * total l y + γ * total l z))

theorem squares_nonneg (l : List Nat) (x y z : Nat → Nat) (α β γ δ : Int) :
    0 ≤ squares l x y z α β γ δ := by
  induction l with
  | nil => simp [squares, total]
  | cons j l ih =>
    have : squares (j :: l) x y z α β γ δ = squares l x y z α β γ δ
        + (α * x j + β * y j + γ * z j + δ) * (α * x j + β * y j + γ * z j + δ) := by
      clear ih
      simp only [squares, total_cons, List.length_cons, Int.natCast_mul, Int.natCast_add]
      grind
    exact this ▸ Int.add_nonneg ih (square_nonneg _)

/-- 1 for the jobs outside 1..h. -/
def heavy (h j : Nat) : Nat := if j ∉ jobs h then 1 else 0

theorem total_succ (n : Nat) (f : Nat → Nat) :
    total (jobs (n + 1)) f = total (jobs n) f + f (n + 1) := by simp [total, jobs_succ]

theorem total_jobs (n : Nat) : 2 * total (jobs n) (fun j => j) = n * (n + 1) ∧
    6 * total (jobs n) (fun j => j * j) = n * (n + 1) * (2 * n + 1) := by
  induction n with
  | zero => exact ⟨rfl, rfl⟩
  | succ n ih => simp only [total_succ, Int.natCast_mul, Int.natCast_add]; constructor <;> grind

theorem total_heavy (h k : Nat) : total (jobs (h + k)) (heavy h) = k ∧
    2 * total (jobs (h + k)) (fun j => j * heavy h j) = k * (2 * h + k + 1) := by
  induction k with
  | zero =>
    have zero (f : Nat → Nat) (h0 : ∀ j ∈ jobs h, f j = 0) : total (jobs h) f = 0 := by
      simp [total, List.map_congr_left h0, List.map_const']
    simp [zero (heavy h) fun j hj => by simp only [heavy, hj]; rfl,
      zero (fun j => j * heavy h j) fun j hj => by simp only [heavy, hj]; rfl]
  | succ k ih =>
    have : heavy h (h + k + 1) = 1 := by simp [heavy]; omega
    simp only [← Nat.add_assoc, total_succ, this, Int.natCast_mul, Int.natCast_add]
    constructor <;> grind

theorem map_position {s : List Nat} (nodup : s.Nodup) : s.map (position s) = jobs s.length :=
  List.ext_getElem (by simp) fun i _ _ => by
    simp [position, jobs, nodup.idxOf_getElem, Nat.add_comm]

/-- 3Σ(αX + βA + μZ)² ≥ 0, with X = 2j - n - 1, A = n·heavy - k and Z = 2P - n - 1. -/
theorem centred {h k n : Nat} (sum : h + k = n) {s : List Nat} (hs : IsSequence n s) (α β μ : Int) :
    0 ≤ (α * α + μ * μ) * (n * (n * n - 1)) + 3 * (β * β + 2 * α * β) * (h * k * n)
      + 6 * α * μ * (4 * indexPosition s - n * (n + 1) * (n + 1))
      + 6 * β * μ * n * (2 * weightedPosition (heavy h) s - k * (n + 1)) := by
  have byJob (f : Nat → Nat) : total s f = total (jobs n) f := congrArg _ (sum_map_perm f hs)
  have byPlace (f : Nat → Nat) : total s (fun j => f (position s j)) = total (jobs n) f := by
    rw [total, total, ← hs.length, ← map_position hs.nodup, List.map_map]; rfl
  have idempotent : (fun j => heavy h j * heavy h j) = heavy h :=
    funext fun j => by unfold heavy; split <;> rfl
  have nonneg := squares_nonneg s (fun j => j) (heavy h) (position s) (2 * α) (β * n) (2 * μ)
    (-(α + μ) * (n + 1) - β * k)
  rw [squares, idempotent, byPlace fun j => j * j, byPlace fun j => j, byJob fun j => j * j,
    byJob (heavy h), byJob fun j => j * heavy h j, byJob fun j => j, hs.length,
    show total s (fun j => j * position s j) = indexPosition s from rfl,
    show total s (fun j => heavy h j * position s j) = weightedPosition (heavy h) s from rfl]
    at nonneg
  refine Int.le_trans (Int.mul_nonneg (by decide : (0 : Int) ≤ 3) nonneg) (Int.le_of_eq ?_)
  have ⟨e₁, e₂⟩ := total_jobs n
  have ⟨e₃, e₄⟩ := sum ▸ total_heavy h k
  have e₅ : (n : Int) = h + k := by omega
  clear nonneg byJob byPlace idempotent hs sum
  grind

/-- The two sums of squares, combined. `c` is the rule's cost, and `o` the other's. -/
theorem combine {c o W S N a a' : Int} (ho : 0 ≤ o) (lt : o < c) (hN : 0 < N) (hW : W ≤ N)
    (hS : W ≤ 4 * S) (fewer : a ≤ a')
    (ours : 0 ≤ ((c + o) * (c + o) + 9 * (c - o) * (c - o)) * W - 12 * c * o * S
      - 18 * (c + o) * (c - o) * (4 * c - N) + 36 * c * (c - o) * a)
    (other : 0 ≤ ((c + o) * (c + o) + 9 * (c - o) * (c - o)) * W - 12 * c * o * S
      + 18 * (c + o) * (c - o) * (4 * o - N) - 36 * o * (c - o) * a') :
    (16 * c - 17 * o) * (16 * c - 17 * o) ≤ 33 * (o * o) := by
  have hc : 0 ≤ c := by omega
  have hv : 0 < c + o := by omega
  have hco := Int.mul_nonneg hc ho
  have h₁ := Int.mul_nonneg ho ours
  have h₂ := Int.mul_nonneg hc other
  have h₃ := Int.mul_nonneg (Int.mul_nonneg hco (by omega : 0 ≤ 36 * (c - o)))
    (by omega : 0 ≤ a' - a)
  have h₄ := Int.mul_nonneg (Int.mul_nonneg hco (by omega : 0 ≤ 3 * (c + o)))
    (by omega : 0 ≤ 4 * S - W)
  have h₅ := Int.mul_nonneg (Int.mul_nonneg (Int.le_of_lt hv)
    (Int.add_nonneg (Int.mul_nonneg (by decide : (0 : Int) ≤ 10) (square_nonneg (c - o))) hco))
    (by omega : 0 ≤ N - W)
  have sum := Int.mul_nonneg (by decide : (0 : Int) ≤ 32)
    (Int.add_nonneg (Int.add_nonneg (Int.add_nonneg (Int.add_nonneg h₁ h₂) h₃) h₄) h₅)
  have : 0 ≤ (c + o) * N * (33 * (o * o) - (16 * c - 17 * o) * (16 * c - 17 * o)) := by
    refine Int.le_trans sum (Int.le_of_eq ?_)
    clear sum h₁ h₂ h₃ h₄ h₅ hco hv hc ours other fewer hS hW hN lt ho
    grind
  exact Int.le_of_sub_nonneg (Int.nonneg_of_mul_nonneg_right this (Int.mul_pos hv hN))

theorem heavy_le {I : Instance} (valid : I.Valid) {s : List Nat} (hs : I.Feasible s) :
    weightedPosition (heavy (I.n / 2)) I.halvesRule ≤ weightedPosition (heavy (I.n / 2)) s := by
  have ours : IsSequence I.n I.halvesRule := (lightFirst_feasible valid _).1
  rw [weightedPosition_eq_tails _ ours.nodup, weightedPosition_eq_tails _ hs.1.nodup, ours.length,
    hs.1.length]
  refine sum_map_le fun k _ => ?_
  have := lightFirst_fewest valid (jobs (I.n / 2)) hs k
  rwa [countP_eq_sum (· ∉ jobs (I.n / 2)), countP_eq_sum (· ∉ jobs (I.n / 2))] at this

theorem ratio {n : Nat} {r s : List Nat} (hr : IsSequence n r) (hs : IsSequence n s)
    (fewer : weightedPosition (heavy (n / 2)) r ≤ weightedPosition (heavy (n / 2)) s) :
    (16 * indexPosition r - 17 * indexPosition s) ^ 2 ≤ 33 * indexPosition s ^ 2 := by
  by_cases close : 16 * indexPosition r ≤ 17 * indexPosition s
  · simp [Nat.sub_eq_zero_of_le close]
  have pos : (0 : Int) < n := by
    refine Int.natCast_pos.2 (Nat.pos_of_ne_zero fun zero => close ?_)
    simp [List.length_eq_zero_iff.1 (hr.length.trans zero), indexPosition]
  obtain ⟨k, sum⟩ : ∃ k, n / 2 + k = n := ⟨n - n / 2, by omega⟩
  have ours := centred sum hr (indexPosition r + indexPosition s) (-2 * indexPosition r)
    (-3 * (indexPosition r - indexPosition s))
  have other := centred sum hs (-(indexPosition r + indexPosition s)) (2 * indexPosition s)
    (-3 * (indexPosition r - indexPosition s))
  have even : (n : Int) * n - 1 ≤ 4 * ((n / 2 : Nat) * k) := by
    have : k = n / 2 ∨ k = n / 2 + 1 := by omega
    clear ours other hr hs fewer close pos
    generalize n / 2 = h at *
    subst sum
    rcases this with rfl | rfl <;> grind
  clear hr hs sum
  generalize weightedPosition _ r = a, weightedPosition _ s = a' at *
  generalize indexPosition r = c, indexPosition s = o, n / 2 = h at *
  have bound := combine (c := c) (o := o) (W := n * (n * n - 1)) (S := h * k * n)
    (N := n * (n + 1) * (n + 1)) (a := n * (2 * a - k * (n + 1))) (a' := n * (2 * a' - k * (n + 1)))
    (by omega) (by clear ours other even; omega)
    (Int.mul_pos (Int.mul_pos pos (by omega)) (by omega))
    (by
      rw [Int.mul_assoc]
      exact Int.mul_le_mul_of_nonneg_left (by clear ours other even; grind) (Int.le_of_lt pos))
    (Int.le_trans (Int.mul_le_mul_of_nonneg_left even (Int.le_of_lt pos))
      (Int.le_of_eq (by ac_rfl)))
    (Int.mul_le_mul_of_nonneg_left (by clear ours other even; omega) (Int.le_of_lt pos))
    (Int.le_trans ours (Int.le_of_eq (by clear ours other even fewer close pos; grind)))
    (Int.le_trans other (Int.le_of_eq (by clear ours other even fewer close pos; grind)))
  rw [show (16 * c - 17 * o : Int) = (16 * c - 17 * o : Nat) by clear ours other even bound; omega]
    at bound
  rw [Nat.pow_two, Nat.pow_two]
  exact_mod_cast bound

end Minseq.Halves
