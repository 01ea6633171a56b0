import Minseq.Lemmas.Hardness.Bounds
import Minseq.Lemmas.Hardness.Plans

/-! The instance of the reduction to the level: where its blocks and short jobs lie, and that it is
valid and small. -/

namespace Minseq.Hardness.Fees
open ThreePartition ThreePartition.Fees

variable {P : ThreePartition} {σ : Nat → Nat} {i j g t : Nat}

/-! ## Blocks -/

theorem n_eq : P.toLevel.n = last P (4 * P.m) := rfl

/-- The number of jobs in block t. -/
def size (P : ThreePartition) (t : Nat) : Nat :=
  if t ≤ P.m then R P * (F P + 1) else R P * (P.B * P.m ^ 2) + P.m

theorem last_eq (l : 1 ≤ t) : last P t = last P (t - 1) + size P t := by
  obtain ⟨t, rfl⟩ := Nat.exists_eq_add_of_le' l
  simp only [last, size, Nat.add_sub_cancel]; split
  · rw [Nat.min_eq_left ‹_›, Nat.min_eq_left (by omega), Nat.succ_mul,
      show t + 1 - P.m = t - P.m by omega]; omega
  · rw [Nat.min_eq_right (by omega), Nat.min_eq_right (by omega),
      show t + 1 - P.m = t - P.m + 1 by omega, Nat.succ_mul]; omega

theorem last_mono {u : Nat} (le : t ≤ u) : last P t ≤ last P u :=
  Nat.add_le_add (Nat.mul_le_mul_right _ (by omega)) (Nat.mul_le_mul_right _ (by omega))

theorem R_pos : 0 < R P := Nat.succ_pos _

theorem R_le_size (h : P.Valid) : R P ≤ size P t := by
  have := Nat.le_mul_of_pos_right (R P) (Nat.mul_pos (B_pos h) (Nat.pow_pos (n := 2) h.1))
  have := Nat.le_mul_of_pos_right (R P) (Nat.succ_pos (F P))
  unfold size; split
  · assumption
  · omega

theorem block_le_last : block P j ≤ 4 * P.m := Nat.le_trans List.countP_le_length (by simp)

theorem block_le (u : j ≤ P.toLevel.n) : block P j ≤ t ↔ j ≤ last P t := by
  have count (T : Nat) : (List.range T).countP (last P · < j) ≤ t ↔ T ≤ t ∨ j ≤ last P t := by
    induction T generalizing t with
    | zero => simp
    | succ T ih =>
      have := @ih t; have := @ih (t - 1)
      have := @last_mono P t T; have := @last_mono P (t - 1) T; have := @last_mono P T t
      have := @ih T; have := @last_mono P 0 T; have := @ih (T - 1); have := @last_mono P (T - 1) T
      simp only [List.range_succ, List.countP_append, List.countP_singleton, decide_eq_true_eq]
      clear ih; split <;> omega
  have := @last_mono P (4 * P.m) t
  rw [n_eq] at u; rw [block, count]; omega

theorem block_range (l : 1 ≤ j) (u : j ≤ P.toLevel.n) : 1 ≤ block P j ∧ block P j ≤ 4 * P.m := by
  have := block_le (t := 0) u
  simp [last] at this
  exact ⟨by omega, block_le_last⟩

theorem block_mono (i j : Nat) (le : i ≤ j) : block P i ≤ block P j :=
  List.countP_mono_left (by simp; omega)

theorem block_eq (u : j ≤ P.toLevel.n) (l : 1 ≤ t) :
    block P j = t ↔ last P (t - 1) < j ∧ j ≤ last P t := by
  have := block_le (t := t) u; have := block_le (t := t - 1) u; omega

/-! ## Short jobs -/

/-- (i, g) names a short job. -/
abbrev Names (P : ThreePartition) (i g : Nat) : Prop := 1 ≤ i ∧ i ≤ 3 * P.m ∧ 1 ≤ g ∧ g ≤ P.m

theorem a_lt (h : P.Valid) (x : Names P i g) : 0 < P.a i ∧ P.a i < P.B ∧ P.B ≤ P.B * g := by
  have := a_range h x.1 x.2.1; have := Nat.le_mul_of_pos_right P.B x.2.2.1; omega

theorem fee_eq (h : P.Valid) (x : Names P i g) : (fee P i g : Int) = g * (P.B * g - P.a i) := by
  rw [fee, Int.natCast_mul, Int.natCast_sub (by have := a_lt h x; omega), Int.natCast_mul]

theorem above_lt {g' : Nat} (l : 1 ≤ g) (lt : g < g') :
    R P * fee P i g + (g - 1) < R P * fee P i g' + (g' - 1) :=
  Nat.add_lt_add_of_le_of_lt (Nat.mul_le_mul_left _ (Nat.mul_le_mul (Nat.le_of_lt lt)
    (Nat.sub_le_sub_right (Nat.mul_le_mul_left _ (Nat.le_of_lt lt)) _))) (by omega)

/-- A short job lies inside its block, and is not the last job there. -/
theorem short_eq (h : P.Valid) (x : Names P i g) :
    short P i g + (R P * fee P i g + (g - 1)) = last P (P.m + i) ∧ 0 < R P * fee P i g ∧
      last P (P.m + i - 1) < short P i g ∧ last P (P.m + i) ≤ P.toLevel.n := by
  have : fee P i g ≤ P.B * P.m ^ 2 := by
    rw [Nat.pow_two, Nat.mul_left_comm]
    exact Nat.mul_le_mul x.2.2.2 (Nat.le_trans (Nat.sub_le ..) (Nat.mul_le_mul_left _ x.2.2.2))
  have := Nat.mul_le_mul_left (R P) this
  have step := last_eq (P := P) (t := P.m + i) (by omega)
  rw [size, if_neg (by omega)] at step
  exact ⟨by unfold short; omega,
    Nat.mul_pos R_pos (Nat.mul_pos x.2.2.1 (by have := a_lt h x; omega)),
    by unfold short; omega, last_mono (by omega)⟩

theorem short_range (h : P.Valid) (x : Names P i g) :
    1 ≤ short P i g ∧ short P i g ≤ P.toLevel.n := by have := short_eq h x; omega

theorem block_short (h : P.Valid) (x : Names P i g) : block P (short P i g) = P.m + i :=
  (block_eq (short_range h x).2 (by omega)).2 (by have := short_eq h x; omega)

theorem short_lt {i' g' : Nat} (h : P.Valid) (x : Names P i g) (y : Names P i' g') :
    short P i g < short P i' g' ↔ i < i' ∨ i = i' ∧ g' < g := by
  have := short_eq h x; have := short_eq h y
  rcases Nat.lt_trichotomy i i' with lt | rfl | gt
  · have := @last_mono P (P.m + i) (P.m + i' - 1) (by omega); omega
  · have := @above_lt P i g g' x.2.2.1; have := @above_lt P i g' g y.2.2.1
    by_cases same : g = g'
    · simp [same]
    · omega
  · have := @last_mono P (P.m + i') (P.m + i - 1) (by omega); omega

theorem shorts (h : P.Valid) (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    Embeds (short P i) P.m P.toLevel.n where
  range _ lg ug := short_range h ⟨l, u, lg, ug⟩
  inj g g' lg ug lg' ug' same := by
    have := short_lt h ⟨l, u, lg, ug⟩ ⟨l, u, lg', ug'⟩
    have := short_lt h ⟨l, u, lg', ug'⟩ ⟨l, u, lg, ug⟩; omega

def Filler (P : ThreePartition) (j : Nat) : Prop := ∀ i g, Names P i g → short P i g ≠ j

theorem filler_or_short (j : Nat) : Filler P j ∨ ∃ i g, Names P i g ∧ short P i g = j :=
  Classical.or_iff_not_imp_right.2 fun none i g x same => none ⟨i, g, x, same⟩

/-- A sum over the short jobs. -/
def shortSum (P : ThreePartition) (f : Nat → Nat → Int) : Int :=
  sigma (3 * P.m) fun i => sigma P.m fun g => f i g

theorem sum_shorts (h : P.Valid) {f : Nat → Int}
    (zero : ∀ j, 1 ≤ j → j ≤ P.toLevel.n → Filler P j → f j = 0) :
    sigma P.toLevel.n f = shortSum P fun i g => f (short P i g) := by
  have fibres := sum_fibres (k := P.m + 3 * P.m) (block P) (fun _ j => f j)
    fun j l u => (block_range l u).1
  rw [sum_congr (n := P.toLevel.n) fun j l u => if_pos (by have := block_range l u; omega),
    sum_append, sum_zero (n := P.m) fun t _ _ => sum_zero fun j l u => ite_eq_right_iff.2 fun _ =>
      zero j l u fun i g x same => by have := block_short h x; subst same; omega,
    Int.zero_add] at fibres
  refine fibres.trans (sum_congr fun i li ui => ?_)
  rw [(shorts h li ui).sum fun j l u none => ite_eq_right_iff.2 fun _ =>
    zero j l u fun i' g x same => by
      obtain rfl : i' = i := by have := block_short h x; subst same; omega
      exact none g x.2.2.1 x.2.2.2 same]
  exact sum_congr fun g l u => if_pos (block_short h ⟨li, ui, l, u⟩)

/-! ## Durations and deadlines -/

theorem p_filler (filler : Filler P j) : P.toLevel.p j = H P := by
  have := @block_le_last P j
  exact ite_eq_left_iff.2 fun _ => pick_filler fun g l u => filler _ g (by omega)

/-- The duration of short job (i, g). -/
def duration (P : ThreePartition) (i g : Nat) : Int := Q P - 2 * P.B * g + P.a i

theorem Q_ge (u : g ≤ P.m) : 6 * P.B * g ≤ 3 * Q P ∧ 2 * P.B * g ≤ Q P := by
  have : 2 * P.B * g ≤ Q P :=
    Nat.le_trans (Nat.mul_le_mul_left _ u) (Nat.le_mul_of_pos_right _ (Nat.succ_pos _))
  simp only [Nat.mul_assoc] at *; omega

theorem p_short (h : P.Valid) (x : Names P i g) : P.toLevel.p (short P i g) = duration P i g := by
  simp only [toLevel, block_short h x, Nat.add_sub_cancel_left]
  rw [if_neg (by omega), (shorts h x.1 x.2.1).pick x.2.2.1 x.2.2.2]
  simp [duration, Int.natCast_sub (Q_ge x.2.2.2).2]

theorem c_lt_H (l : 1 ≤ t) (u : t ≤ 4 * P.m) : c P t < H P := by
  have := List.le_max?_getD_of_mem (k := 0) (List.mem_map_of_mem (f := c P) (mem_jobs.2 ⟨l, u⟩))
  unfold H; omega

/-- The deadline of each block. -/
def due (P : ThreePartition) (t : Nat) : Nat := sumTo (last P t) P.toLevel.p + c P t

theorem blocks (h : P.Valid) : Blocks P.toLevel (4 * P.m) (block P) (due P) where
  range _ := block_range
  due j l u := by
    have ⟨low, high⟩ := block_range l u
    have : block P j - 1 < 4 * P.m := by omega
    show ((jobs (4 * P.m)).map (due P)).getD (block P j - 1) 0 = _
    simp [jobs, this, Nat.add_sub_cancel' low]
  step t l u := by
    have next : last P (t + 1) = last P t + size P (t + 1) := last_eq (by omega)
    have pos := Nat.lt_of_lt_of_le R_pos (R_le_size (t := t + 1) h)
    have filler : Filler P (last P (t + 1)) := fun i g x _ => by
      have := short_eq h x
      have := @last_mono P (t + 1) (P.m + i - 1); have := @last_mono P (P.m + i) (t + 1); omega
    have long := term_le_sum (f := fun r => P.toLevel.p (last P t + r))
      (fun _ _ _ => Int.natCast_nonneg _) _ pos (Nat.le_refl _)
    rw [← next, p_filler filler] at long
    have := c_lt_H (P := P) l (by omega)
    rw [← Int.ofNat_le]; simp only [due, Int.natCast_add, cast_sum]
    rw [next, sum_append]; omega

/-- Slots 1..t fit if the jobs of later blocks in them last at most c_t. -/
theorem fits_iff (early : ∀ j, 1 ≤ j → j ≤ P.toLevel.n → σ j ≤ block P j) (u : t ≤ 4 * P.m) :
    (sigma P.toLevel.n fun j => if σ j ≤ t then (P.toLevel.p j : Int) else 0) ≤ due P t ↔
      (sigma P.toLevel.n fun j => if σ j ≤ t ∧ t < block P j then (P.toLevel.p j : Int) else 0)
        ≤ c P t := by
  rw [← Int.add_le_add_iff_left (c := c P t) (sigma (last P t) fun j => (P.toLevel.p j : Int)), due,
    Int.natCast_add, cast_sum]
  refine iff_of_eq (congrArg (· ≤ _) ?_)
  rw [← sum_upto (n := P.toLevel.n) (last_mono u), sum_add]
  exact sum_congr fun j l u => by have := block_le (t := t) u; have := early j l u; grind

theorem valid (h : P.Valid) : P.toLevel.Valid :=
  (blocks h).valid ⟨fun j l u => ⟨(block_range l u).1, Nat.le_refl _⟩, fun t _ u => by
    rw [fits_iff (fun _ _ _ => Nat.le_refl _) u, sum_zero fun _ _ _ => if_neg (by omega)]
    omega⟩ block_mono

theorem small (h : P.Valid) : P.toLevel.n ≤ 53 * P.m ^ 6 * P.B ∧
    (∀ j ∈ jobs P.toLevel.n, P.toLevel.p j ≤ 33 * P.m ^ 3 * P.B ∧
      P.toLevel.d j ≤ 10 ^ 4 * P.m ^ 9 * P.B ^ 2) ∧
    P.levelThreshold.natAbs ≤ 10 ^ 5 * P.m ^ 13 * P.B ^ 2 := by
  have m := Below.m h; have B := Below.B h
  have fees : Below P (P.B * P.m ^ 2) 1 2 1 := Nat.pow_two P.m ▸ B.mul (m.mul m)
  have bF : Below P (F P) 2 3 1 := fees.mul m.succ
  have bR : Below P (R P) 7 2 0 := ((m.times 6).mul m.sub).succ
  have bQ : Below P (Q P) 8 2 1 := ((B.times 2).mul m).mul (m.times 3).succ
  have bk (t) : Below P (k P t) 4 1 0 := (m.times 4).of_le (by unfold k; split <;> omega)
  have bc (t) : Below P (c P t) 32 3 1 := by
    unfold c; split
    · exact ((m.of_le ‹_›).sum fun _ _ _ => (bQ.times 3).sub.add B).round _ _ _
    · exact (bk t).mul bQ
  have bH : Below P (H P) 33 3 1 := by
    unfold H
    cases found : ((jobs (4 * P.m)).map (c P)).max? with
    | none => exact (Below.const h 1).round _ _ _
    | some _ =>
      obtain ⟨t, _, rfl⟩ := List.mem_map.1 (List.max?_mem found)
      exact (Below.const h 1).add (bc t)
  have bp (j) : Below P (P.toLevel.p j) 33 3 1 := by
    simp only [toLevel]; split
    · exact bH
    · exact .pick bH fun _ => (bQ.sub.add (.a h _)).round _ _ _
  have bl (t) (u : t ≤ 4 * P.m) : Below P (last P t) 53 6 1 :=
    ((m.of_le (Nat.min_le_right ..)).mul (bR.mul bF.succ)).add
      (((m.times 4).of_le u).sub.mul ((bR.mul fees).add m))
  have n := bl _ (Nat.le_refl _)
  refine ⟨by simpa [n_eq] using n.bound, fun j hj => ⟨by simpa using (bp j).bound, ?_⟩, ?_⟩
  · rw [(blocks h).due j (mem_jobs.1 hj).1 (mem_jobs.1 hj).2]
    exact ((((bl _ block_le_last).sum fun j _ _ => bp j).add (bc _)).round _ _ _).bound
  · have C := (m.times 4).intSum fun t _ u =>
      ((bl t u).int.intSub (bl (t - 1) (by omega)).int).intMul
        ((n.int.intSub (bl t u).int).intSub (bk t).int)
    exact ((((C.intAdd (bR.int.intMul bF.int)).intAdd bR.int).intSub
      (Below.const h 1).int).round _ _ _).bound

end Minseq.Hardness.Fees
