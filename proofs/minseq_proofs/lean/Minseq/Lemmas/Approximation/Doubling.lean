import Minseq.Lemmas.Basic

/-! The arithmetic behind chaining's ratio: if G k ≤ G i + (n - i) · F k for all i < k, then
G n ≤ (1 + 1/m)^(m+1) · ΣF, for every m.

Take budgets that grow by 1 + 1/m, and m chains that each visit every m-th budget, going at each to
the last k with F k within it. An index k pays for a step while F k is above the budget that the
step leaves. Over all m chains, these payments are a geometric series. -/

namespace Minseq.Doubling

/-- The last of 1..k whose `F` is within the budget, or 0. -/
def reach (F : Nat → Nat) (budget : Nat) : Nat → Nat
  | 0 => 0
  | k + 1 => if F (k + 1) ≤ budget then k + 1 else reach F budget k

theorem reach_spec (F : Nat → Nat) (B n : Nat) : reach F B n ≤ n ∧
    (reach F B n = 0 ∨ F (reach F B n) ≤ B) ∧ n ≤ reach F B n + (jobs n).countP (B < F ·) := by
  induction n with
  | zero => simp [reach]
  | succ n ih =>
    rw [reach, jobs_succ, List.countP_append]
    split
    · omega
    · rw [List.countP_singleton, if_pos (decide_eq_true (by omega))]; omega

theorem reach_mono (F : Nat → Nat) {B C : Nat} (le : B ≤ C) (n : Nat) :
    reach F B n ≤ reach F C n := by
  induction n with
  | zero => simp [reach]
  | succ n ih =>
    have := (reach_spec F B n).1
    simp only [reach]; split <;> split <;> omega

theorem reach_all {F : Nat → Nat} {B n : Nat} (le : F n ≤ B) : reach F B n = n := by
  cases n <;> simp [reach, le]

/-- The sum of `f` over t..t + m - 1. -/
def window (f : Nat → Nat) (t : Nat) : Nat → Nat
  | 0 => 0
  | m + 1 => window f t m + f (t + m)

theorem window_slide (f : Nat → Nat) (t m : Nat) :
    window f (t + 1) m + f t = window f t m + f (t + m) := by
  induction m with
  | zero => simp [window]
  | succ m ih => simp only [window, show t + 1 + m = t + (m + 1) by omega]; omega

theorem window_le {f : Nat → Nat} {t m c : Nat} (h : ∀ u < m, f (t + u) ≤ c) :
    window f t m ≤ m * c := by
  induction m with
  | zero => simp [window]
  | succ m ih =>
    rw [window, Nat.succ_mul]
    exact Nat.add_le_add (ih fun u hu => h u (by omega)) (h m (by omega))

theorem window_eq {f : Nat → Nat} {t m c : Nat} (h : ∀ u < m, f (t + u) = c) :
    window f t m = m * c := by
  induction m with
  | zero => simp [window]
  | succ m ih => rw [window, Nat.succ_mul, ih fun u hu => h u (by omega), h m (by omega)]

theorem countP_mul (q : Nat → Prop) [DecidablePred q] (l : List Nat) (c : Nat) :
    l.countP (q ·) * c = (l.map fun k => if q k then c else 0).sum := by
  induction l with
  | nil => simp
  | cons k l ih => by_cases h : q k <;> simp [h, Nat.add_mul, ih, Nat.add_comm]

theorem sum_mul (f : Nat → Nat) (l : List Nat) (c : Nat) :
    (l.map fun k => c * f k).sum = c * (l.map f).sum := by
  induction l with
  | nil => simp
  | cons k l ih => simp [ih, Nat.mul_add]

/-- The bound, for budgets `b` and a `cap` on the budgets that each index pays for. -/
theorem le_caps {F G b cap : Nat → Nat} {n m L : Nat} (start : G 0 = 0)
    (step : ∀ i k, i < k → k ≤ n → G k ≤ G i + (n - i) * F k)
    (mono : ∀ s t, s ≤ t → t ≤ L + m → b s ≤ b t)
    (grows : ∀ t < L + m, m * b (t + 1) = m * b t + b t) (last : F n ≤ b L)
    (first_cap : ∀ k, 0 < F k → b m ≤ cap k)
    (later_cap : ∀ k t, t < L → b t < F k → b (t + 1 + m) ≤ cap k) :
    m * G n ≤ m * ((jobs n).map cap).sum := by
  have jump {B C : Nat} (le : B ≤ C) :
      G (reach F C n) ≤ G (reach F B n) + (jobs n).countP (B < F ·) * C := by
    rcases Nat.eq_or_lt_of_le (reach_mono F le n) with eq | lt
    · rw [eq]; omega
    · have hB := reach_spec F B n
      have hC := reach_spec F C n
      exact Nat.le_trans (step _ _ lt hC.1)
        (Nat.add_le_add_left (Nat.mul_le_mul (by omega) (by omega)) _)
  have free : G (reach F 0 n) = 0 := by
    have ⟨le, within, _⟩ := reach_spec F 0 n
    by_cases zero : reach F 0 n = 0
    · rw [zero, start]
    · simpa [start, show F (reach F 0 n) = 0 by omega] using step 0 _ (by omega) le
  have paid (t : Nat) (le : t ≤ L) : window (fun t => G (reach F (b t) n)) t m
      ≤ ((jobs n).map fun k => m * min (b (t + m)) (cap k)).sum := by
    induction t with
    | zero =>
      rw [sum_mul]
      refine window_le fun u hu => Nat.le_trans (jump (Nat.zero_le _)) ?_
      rw [free, Nat.zero_add, countP_mul]
      refine sum_map_le fun k _ => ?_
      have := mono u m (by omega) (by omega)
      have := first_cap k
      simp only [Nat.zero_add]; split <;> omega
    | succ t ih =>
      have slide := window_slide (fun t => G (reach F (b t) n)) t m
      have one := jump (mono t (t + m) (by omega) (by omega))
      have before := ih (by omega)
      have each : ((jobs n).map fun k =>
            m * min (b (t + m)) (cap k) + if b t < F k then b (t + m) else 0).sum
          ≤ ((jobs n).map fun k => m * min (b (t + 1 + m)) (cap k)).sum := by
        refine sum_map_le fun k _ => ?_
        have := mono (t + m) (t + 1 + m) (by omega) (by omega)
        split
        · have := later_cap k t (by omega) ‹_›
          rw [Nat.min_eq_left (by omega), Nat.min_eq_left this, Nat.add_right_comm t,
            grows _ (by omega)]
          omega
        · exact Nat.mul_le_mul_left _ (by omega)
      rw [sum_map_add, ← countP_mul] at each
      omega
  have all := paid L (Nat.le_refl _)
  rw [sum_mul, window_eq (c := G n) fun u hu => by
    rw [reach_all (Nat.le_trans last (mono _ _ (by omega) (by omega)))]] at all
  exact Nat.le_trans all (Nat.mul_le_mul_left _ (sum_map_le fun k _ => Nat.min_le_right ..))

theorem bernoulli (m L : Nat) : m ^ L * (m + L) ≤ (m + 1) ^ L * m := by
  induction L with
  | zero => simp
  | succ L ih =>
    have := Nat.mul_le_mul_right (m + 1) ih
    have expand : m ^ L * (m + L) * (m + 1) = m ^ (L + 1) * (m + (L + 1)) + m ^ L * L := by
      rw [Nat.pow_succ]; generalize m ^ L = x; grind
    rw [Nat.pow_succ (m + 1), Nat.mul_right_comm]
    omega

theorem within_e {F G : Nat → Nat} {n : Nat} (start : G 0 = 0)
    (step : ∀ i k, i < k → k ≤ n → G k ≤ G i + (n - i) * F k) (m : Nat) :
    m ^ (m + 1) * G n ≤ (m + 1) ^ (m + 1) * ((jobs n).map F).sum := by
  rcases Nat.eq_zero_or_pos m with rfl | pos
  · simp
  -- Everything is scaled by m^(L+m+1), which makes the budgets whole.
  obtain ⟨L, hL⟩ : ∃ L, L = m * F n := ⟨_, rfl⟩
  let b t := (m + 1) ^ t * m ^ (L + m + 1 - t)
  have far (t r : Nat) (le : t + r ≤ L + m + 1) : m ^ r * b (t + r) = (m + 1) ^ r * b t := by
    simp only [b, show L + m + 1 - t = L + m + 1 - (t + r) + r by omega, Nat.pow_add]
    ac_rfl
  have mono (s t : Nat) (le : s ≤ t) (bound : t ≤ L + m + 1) : b s ≤ b t := by
    obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le le
    refine Nat.le_of_mul_le_mul_left ?_ (Nat.pow_pos (n := r) pos)
    rw [far s r bound]
    exact Nat.mul_le_mul_right _ (Nat.pow_le_pow_left (by omega) r)
  have scale : m ^ (L + m + 1) = m ^ (m + 1) * m ^ L := by rw [← Nat.pow_add]; congr 1; omega
  have capped (t k : Nat) (le : t ≤ L) (under : b t ≤ m ^ (L + m + 1) * F k) :
      b (t + (m + 1)) ≤ m ^ L * (m + 1) ^ (m + 1) * F k := by
    refine Nat.le_of_mul_le_mul_left ?_ (Nat.pow_pos (n := m + 1) pos)
    rw [far t _ (by omega)]
    exact Nat.le_trans (Nat.mul_le_mul_left _ under) (Nat.le_of_eq (by rw [scale]; ac_rfl))
  have bound := le_caps (F := fun k => m ^ (L + m + 1) * F k) (G := fun k => m ^ (L + m + 1) * G k)
    (b := b) (cap := fun k => m ^ L * (m + 1) ^ (m + 1) * F k) (n := n) (m := m) (L := L)
    (by simp [start])
    (fun i k lt le => by
      rw [Nat.mul_left_comm, ← Nat.mul_add]; exact Nat.mul_le_mul_left _ (step i k lt le))
    (fun s t le bound => mono s t le (by omega))
    (fun t lt => by simpa [Nat.add_mul] using far t 1 (by omega))
    (by
      have : m ^ L * F n ≤ (m + 1) ^ L := by
        refine Nat.le_of_mul_le_mul_right (Nat.le_trans ?_ (bernoulli m L)) pos
        rw [Nat.mul_assoc, Nat.mul_comm (F n), ← hL]
        exact Nat.mul_le_mul_left _ (by omega)
      simp only [b, show L + m + 1 - L = m + 1 by omega]
      rw [scale, Nat.mul_assoc, Nat.mul_comm]
      exact Nat.mul_le_mul_right _ this)
    (fun k positive => Nat.le_trans (mono m (0 + (m + 1)) (by omega) (by omega))
      (capped 0 k (by omega) (by
        simpa [b] using Nat.le_mul_of_pos_right _ (Nat.pos_of_mul_pos_left positive))))
    (fun k t lt under => by
      rw [show t + 1 + m = t + (m + 1) by omega]; exact capped t k (by omega) (Nat.le_of_lt under))
  have := Nat.le_of_mul_le_mul_left bound pos
  rw [sum_mul, scale, Nat.mul_comm (m ^ (m + 1)), Nat.mul_assoc, Nat.mul_assoc] at this
  exact Nat.le_of_mul_le_mul_left this (Nat.pow_pos pos)

end Minseq.Doubling
