import Minseq.Lemmas.Basic
import Minseq.Spec.Hardness

/-! Sums of integers over 1..n, written `sigma n f`.

A sum over a set has terms of the form `if i is in the set then ... else 0`. To compare two
expressions, gather each into one sum and compare the terms. -/

namespace Minseq.Hardness
open ThreePartition

/-- `sumTo`, always in the integers. -/
def sigma (n : Nat) (f : Nat → Int) : Int := sumTo n f

variable {n k : Nat} {f g : Nat → Int}

@[simp] theorem sum_nil : sigma 0 f = 0 := rfl

theorem sum_succ : sigma (n + 1) f = sigma n f + f (n + 1) := by
  simp [sigma, sumTo, jobs_succ]

theorem cast_sum (f : Nat → Nat) : ((sumTo n f : Nat) : Int) = sigma n fun i => (f i : Int) := by
  induction n with
  | zero => rfl
  | succ n ih => rw [sum_succ, ← ih]; simp [sumTo, jobs_succ]

theorem sum_le (h : ∀ i, 1 ≤ i → i ≤ n → f i ≤ g i) : sigma n f ≤ sigma n g := by
  induction n with
  | zero => simp
  | succ n ih =>
    rw [sum_succ, sum_succ]
    exact Int.add_le_add (ih fun i _ _ => h i ‹_› (by omega)) (h _ (by omega) (by omega))

theorem sum_congr (h : ∀ i, 1 ≤ i → i ≤ n → f i = g i) : sigma n f = sigma n g :=
  Int.le_antisymm (sum_le fun i l u => Int.le_of_eq (h i l u))
    (sum_le fun i l u => Int.le_of_eq (h i l u).symm)

theorem sum_const (x : Int) : (sigma n fun _ => x) = n * x := by
  induction n <;> simp [sum_succ, Int.add_mul, *]

theorem sum_add : sigma n f + sigma n g = sigma n fun i => f i + g i := by
  induction n <;> simp only [sum_succ, sum_nil] <;> omega

theorem sum_sub : sigma n f - sigma n g = sigma n fun i => f i - g i := by
  induction n <;> simp only [sum_succ, sum_nil] <;> omega

theorem mul_sum (x : Int) : x * sigma n f = sigma n fun i => x * f i := by
  induction n <;> simp [sum_succ, Int.mul_add, *]

theorem sum_mul (x : Int) : sigma n f * x = sigma n fun i => f i * x := by
  simp only [Int.mul_comm _ x, mul_sum]

theorem sum_zero (h : ∀ i, 1 ≤ i → i ≤ n → f i = 0) : sigma n f = 0 := by
  simpa [sum_const] using sum_congr h

theorem sum_nonneg (h : ∀ i, 1 ≤ i → i ≤ n → 0 ≤ f i) : 0 ≤ sigma n f := by
  simpa [sum_const] using sum_le h

theorem sum_le_mul {x : Int} (h : ∀ i, 1 ≤ i → i ≤ n → f i ≤ x) : sigma n f ≤ n * x := by
  simpa [sum_const] using sum_le h

theorem ite_sum (q : Prop) [Decidable q] :
    (if q then sigma n f else 0) = sigma n fun i => if q then f i else 0 := by
  split <;> simp [sum_const]

theorem sum_comm (f : Nat → Nat → Int) :
    (sigma n fun i => sigma k fun j => f i j) = sigma k fun j => sigma n fun i => f i j := by
  induction n <;> simp [sum_succ, sum_const, sum_add, *]

theorem sum_append : sigma (n + k) f = sigma n f + sigma k fun r => f (n + r) := by
  induction k <;> simp [← Nat.add_assoc, sum_succ, Int.add_assoc, *]

/-- The terms up to k. -/
theorem sum_upto (h : k ≤ n) : (sigma n fun i => if i ≤ k then f i else 0) = sigma k f := by
  obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le h
  rw [sum_append, sum_zero (n := r) (by grind), Int.add_zero]
  exact sum_congr (by grind)

/-- The number of terms after `lo`, up to `hi`. -/
theorem count_between {lo hi : Nat} (le : lo ≤ hi) (u : hi ≤ n) :
    (sigma n fun i => if lo < i ∧ i ≤ hi then 1 else 0) = hi - lo := by
  have upto (k) (u : k ≤ n) : (sigma n fun i => if i ≤ k then 1 else 0) = k := by
    rw [sum_upto u, sum_const, Int.mul_one]
  rw [← upto hi u, ← upto lo (by omega), sum_sub]
  exact sum_congr (by clear upto; grind)

/-- The terms after k. -/
theorem sum_after (h : k ≤ n) :
    (sigma n fun i => if k < i then f i else 0) = sigma (n - k) fun r => f (k + r) := by
  obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le h
  rw [sum_append, sum_zero (n := k) (by grind), Int.zero_add, Nat.add_sub_cancel_left]
  exact sum_congr (by grind)

theorem sum_single (k : Nat) (l : 1 ≤ k) (u : k ≤ n) (h : ∀ i, 1 ≤ i → i ≤ n → i ≠ k → f i = 0) :
    sigma n f = f k := by
  obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le u
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le' l
  rw [sum_append, sum_succ, sum_zero (n := k) (by grind), sum_zero (by grind)]
  omega

theorem term_le_sum (h : ∀ i, 1 ≤ i → i ≤ n → 0 ≤ f i) (k : Nat) (l : 1 ≤ k) (u : k ≤ n) :
    f k ≤ sigma n f := by
  have := sum_le (n := n) (f := fun i => if i = k then f i else 0) (g := f) (by grind)
  rwa [sum_single k l u (by grind), if_pos rfl] at this

/-- If no term of one sum passes that of another, the gap between the sums bounds each term's. -/
theorem gap_le (h : ∀ i, 1 ≤ i → i ≤ n → f i ≤ g i) (k : Nat) (l : 1 ≤ k) (u : k ≤ n) :
    g k - f k ≤ sigma n g - sigma n f := by
  rw [sum_sub]
  exact term_le_sum (f := fun i => g i - f i) (by grind) k l u

theorem exists_term (h : sigma n f ≠ 0) : ∃ i, 1 ≤ i ∧ i ≤ n ∧ f i ≠ 0 :=
  Classical.byContradiction fun _ => h (sum_zero (by grind))

/-- Gather the terms by the value of `b`. -/
theorem sum_fibres (b : Nat → Nat) (f : Nat → Nat → Int) (h : ∀ j, 1 ≤ j → j ≤ n → 1 ≤ b j) :
    (sigma n fun j => if b j ≤ k then f (b j) j else 0)
      = sigma k fun t => sigma n fun j => if b j = t then f t j else 0 := by
  rw [sum_comm]
  refine sum_congr fun j l u => ?_
  split
  · rw [sum_single (b j) (h j l u) ‹_› (by grind), if_pos rfl]
  · rw [sum_zero (by grind)]

/-- `number` takes 1..r into 1..n, with no value twice. -/
structure Embeds (number : Nat → Nat) (r n : Nat) : Prop where
  range : ∀ i, 1 ≤ i → i ≤ r → 1 ≤ number i ∧ number i ≤ n
  inj : ∀ i i', 1 ≤ i → i ≤ r → 1 ≤ i' → i' ≤ r → number i = number i' → i = i'

/-- A sum whose terms vanish away from some numbers. -/
theorem Embeds.sum {number : Nat → Nat} {r : Nat} (e : Embeds number r n)
    (h : ∀ j, 1 ≤ j → j ≤ n → (∀ i, 1 ≤ i → i ≤ r → number i ≠ j) → f j = 0) :
    sigma n f = sigma r fun i => f (number i) := by
  have each : (sigma r fun i => f (number i))
      = sigma r fun i => sigma n fun j => if number i = j then f j else 0 :=
    sum_congr fun i l u => by
      rw [sum_single (number i) (e.range i l u).1 (e.range i l u).2 (by grind), if_pos rfl]
  rw [each, sum_comm]
  refine sum_congr fun j l u => ?_
  by_cases none : ∀ i, 1 ≤ i → i ≤ r → number i ≠ j
  · rw [h j l u none, sum_zero (by simp)]
  · obtain ⟨i, li, ui, rfl⟩ : ∃ i, 1 ≤ i ∧ i ≤ r ∧ number i = j := by simpa using none
    rw [sum_single i li ui fun i' l' u' ne => if_neg fun eq => ne (e.inj i' i l' u' li ui eq),
      if_pos rfl]

theorem Embeds.sum_le {number : Nat → Nat} {r : Nat} (e : Embeds number r n) (h : ∀ j, 0 ≤ f j) :
    (sigma r fun i => f (number i)) ≤ sigma n f := by
  classical
  have part := e.sum (f := fun j => if ∀ i, 1 ≤ i → i ≤ r → number i ≠ j then 0 else f j)
    fun _ _ _ none => if_pos none
  rw [sum_congr (n := r) fun i l u => if_neg fun none => none i l u rfl] at part
  exact part ▸ Hardness.sum_le fun j _ _ => by have := h j; split <;> omega

theorem sum_reverse : sigma n f = sigma n fun i => f (n + 1 - i) :=
  Embeds.sum (number := (n + 1 - ·)) ⟨by omega, by omega⟩ fun j _ _ none =>
    absurd (by omega) (none (n + 1 - j) (by omega) (by omega))

theorem pick_filler {r : Nat} {number value : Nat → Nat} {filler j : Nat}
    (h : ∀ i, 1 ≤ i → i ≤ r → number i ≠ j) : pick r number value filler j = filler := by
  rw [pick, List.find?_eq_none.2 (by simpa using h)]; rfl

theorem Embeds.pick {number value : Nat → Nat} {r filler i : Nat} (e : Embeds number r n)
    (l : 1 ≤ i) (u : i ≤ r) : pick r number value filler (number i) = value i := by
  unfold ThreePartition.pick
  cases found : (jobs r).find? (number · = number i) with
  | none => simpa using List.find?_eq_none.1 found i (by simp [l, u])
  | some i' =>
    have range := mem_jobs.1 (List.mem_of_find?_eq_some found)
    rw [e.inj i' i range.1 range.2 l u (by simpa using List.find?_some found)]; rfl

theorem sum_id : 2 * (sigma n fun i => (i : Int)) = n * (n + 1) := by
  induction n with
  | zero => rfl
  | succ n ih => rw [sum_succ]; grind

theorem map_getD {α : Type} (l : List α) (x : α) :
    (jobs l.length).map (fun i => l.getD (i - 1) x) = l :=
  List.ext_getElem (by simp) fun i _ h => by simp [jobs, h]

/-- A sum over the places of a list. -/
theorem sum_getD {α : Type} (l : List α) (x : α) (f : α → Nat) :
    (sigma l.length fun i => (f (l.getD (i - 1) x) : Int)) = ((l.map f).sum : Nat) := by
  conv => rhs; rw [← map_getD l x, List.map_map]
  exact (cast_sum _).symm

theorem cast_ite (q : Prop) [Decidable q] (x : Nat) :
    ((if q then x else 0 : Nat) : Int) = if q then (x : Int) else 0 := by split <;> rfl

end Minseq.Hardness
