import Minseq.Lemmas.Hardness.Bounds
import Minseq.Lemmas.Hardness.Dummies

/-! The instance of the reduction to ΣjP_j: its offsets are distinct, it is valid, and it is small.
A plan's load is written in terms of the dummies and the regular jobs alone. -/

namespace Minseq.Hardness.Padded
open ThreePartition ThreePartition.Padded

variable {P : ThreePartition} {σ : Nat → Nat} {i j g : Nat}

theorem M_pos : 0 < M P := by unfold M; omega

theorem n_eq : P.padded.n = P.m * M P + F P := rfl

/-- The sum of the e_i. -/
def E (P : ThreePartition) : Int := sigma (3 * P.m) fun i => (e P i : Int)

theorem c_eq : (c P : Int) = P.m * E P + 1 := by simp [c, E, cast_sum]

theorem o_eq (h : P.Valid) (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    (o P i : Int) = c P * (P.a i - P.a 1) + e P i + 1 := by
  simp [o, Int.natCast_sub (a_mono h (Nat.le_refl 1) l u)]

theorem o_lt (h : P.Valid) (l : 1 ≤ i) (lt : i < j) (u : j ≤ 3 * P.m) : o P i < o P j := by
  have := o_eq h l (by omega); have := o_eq h (i := j) (by omega) u
  rcases Nat.eq_or_lt_of_le (a_mono h l (Nat.le_of_lt lt) u) with same | less
  · obtain ⟨i, rfl⟩ := Nat.exists_eq_add_of_le' l
    have : (jobs (i + 1)).countP (P.a · = P.a j) ≤ e P j :=
      (List.range'_sublist_right.2 (by omega)).countP_le
    simp [jobs_succ, same] at this
    simp only [o, same]; rw [e, same]; simp; omega
  · have small : e P i ≤ E P :=
      term_le_sum (f := fun i => e P i) (fun _ _ _ => Int.natCast_nonneg _) i l (by omega)
    have := Int.mul_le_mul_of_nonneg_right (a := 1) (b := P.m) (c := E P) (by omega) (by omega)
    have := Int.mul_le_mul_of_nonneg_left (a := P.a i - P.a 1 + 1) (b := P.a j - P.a 1) (c := c P)
      (by omega) (by omega)
    rw [Int.mul_add] at this
    have := c_eq (P := P); omega

theorem offsets (h : P.Valid) : Embeds (o P) (3 * P.m) (F P) where
  range i l u := ⟨Nat.succ_pos _, by
    rcases Nat.eq_or_lt_of_le u with rfl | lt
    · exact Nat.le_refl _
    · exact Nat.le_of_lt (o_lt h l lt (Nat.le_refl _))⟩
  inj i j li ui lj uj same := by
    have := fun lt => o_lt h li lt uj; have := fun lt => o_lt h lj lt ui; omega

/-- Job mM + r is a filler. -/
def Filler (P : ThreePartition) (r : Nat) : Prop := ∀ i, 1 ≤ i → i ≤ 3 * P.m → o P i ≠ r

theorem p_dummy (u : j ≤ P.m * M P) : P.padded.p j = q P := if_pos u

theorem p_upper {r : Nat} (l : 1 ≤ r) : P.padded.p (P.m * M P + r)
    = pick (3 * P.m) (o P) (P.m * P.B + P.a ·) (P.m * T P + 1) r := by
  simp [padded]; omega

theorem p_regular (h : P.Valid) (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    P.padded.p (P.m * M P + o P i) = P.m * P.B + P.a i := by
  rw [p_upper ((offsets h).range i l u).1, (offsets h).pick l u]

theorem T_eq : (T P : Int) = M P * q P + 3 * (P.m * P.B) + P.B := by simp [T]

/-- The deadline of each block. -/
def due (P : ThreePartition) (t : Nat) : Nat :=
  if t ≤ P.m then t * T P else sumTo P.padded.n P.padded.p

theorem total_ge (h : P.Valid) : P.m * T P ≤ sumTo P.padded.n P.padded.p := by
  have regular := (offsets h).sum_le (f := fun r => P.padded.p (P.m * M P + r))
    fun _ => Int.natCast_nonneg _
  rw [sum_congr (n := 3 * P.m) fun i l u => by rw [p_regular h l u, Int.natCast_add], ← sum_add,
    sum_a h, sum_const] at regular
  rw [← Int.ofNat_le, cast_sum, n_eq, sum_append,
    sum_congr (n := P.m * M P) fun j _ u => by rw [p_dummy u], sum_const, Int.natCast_mul, T_eq]
  grind

theorem blocks (h : P.Valid) : Blocks P.padded (P.m + 1) (group P.m (M P)) (due P) where
  range _ l _ := group_range M_pos l
  step t _ u := by
    rw [due, if_pos (by omega), due]
    split
    · exact Nat.mul_le_mul_right _ (by omega)
    · exact Nat.le_trans (Nat.mul_le_mul_right _ (by omega)) (total_ge h)
  due j l _ := by
    simp only [due, group_le M_pos l (Nat.le_refl P.m)]
    by_cases low : j ≤ P.m * M P <;> simp [padded, group, low]

/-- The slot of each size. -/
def slot (P : ThreePartition) (σ : Nat → Nat) (i : Nat) : Nat := σ (P.m * M P + o P i)

/-- How many sizes are in slots 1..g. -/
def placed (P : ThreePartition) (σ : Nat → Nat) (g : Nat) : Int :=
  sigma (3 * P.m) fun i => if slot P σ i ≤ g then 1 else 0

/-- No filler is in slots 1..g. -/
def Clear (P : ThreePartition) (σ : Nat → Nat) (g : Nat) : Prop :=
  ∀ r, 1 ≤ r → r ≤ F P → Filler P r → g < σ (P.m * M P + r)

theorem load (h : P.Valid) (early : ∀ j, 1 ≤ j → j ≤ P.m * M P → σ j ≤ group P.m (M P) j)
    (clear : Clear P σ g) (u : g ≤ P.m) :
    (sigma P.padded.n fun j => if σ j ≤ g then (P.padded.p j : Int) else 0)
      = (g * M P + strays P.m (M P) σ g) * q P
        + (placed P σ g * (P.m * P.B) + filled P (slot P σ) g) := by
  rw [n_eq, sum_append, ← dummies_in_slots M_pos early u,
    (offsets h).sum fun r l u filler => if_neg (Nat.not_le.2 (clear r l u filler)), placed, filled,
    sum_mul, sum_add]
  congr 1
  · exact sum_congr fun j _ u => by rw [p_dummy u]
  · exact sum_congr fun i l u => by rw [p_regular h l u, slot]; split <;> simp

theorem clear_of_plan (plan : Plan P.padded (P.m + 1) (group P.m (M P)) (due P) σ) (l : 1 ≤ g)
    (u : g ≤ P.m) : Clear P σ g := fun r lr ur filler => by
  have fits := Int.le_trans (term_le_sum (by intros; split <;> omega) (P.m * M P + r) (by omega)
    (by rw [n_eq]; omega)) (plan.fits g l (by omega))
  rw [due, if_pos u, p_upper lr, pick_filler filler] at fits
  have := Nat.mul_le_mul_right (T P) u
  split at fits <;> omega

/-- Dummies in their own slots make a plan, if slots 1..g hold no filler, and at most 3g sizes
that total at most gB. -/
theorem plan (h : P.Valid) (tidy : ∀ j, j ≤ P.m * M P → σ j = group P.m (M P) j)
    (range : ∀ r, 1 ≤ r → r ≤ F P → 1 ≤ σ (P.m * M P + r) ∧ σ (P.m * M P + r) ≤ P.m + 1)
    (room : ∀ g, 1 ≤ g → g ≤ P.m →
      Clear P σ g ∧ placed P σ g ≤ 3 * g ∧ filled P (slot P σ) g ≤ g * P.B) :
    Plan P.padded (P.m + 1) (group P.m (M P)) (due P) σ := by
  refine ⟨fun j l u => ?_, fun t l _ => ?_⟩
  · by_cases low : j ≤ P.m * M P
    · rw [tidy j low]; exact ⟨(group_range M_pos l).1, Nat.le_refl _⟩
    · obtain ⟨r, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_le low)
      rw [group_upper (by omega)]; exact range r (by omega) (by rw [n_eq] at u; omega)
  · unfold due; split
    next u =>
      have ⟨clear, count, size⟩ := room t l u
      rw [load h (fun j _ u => Nat.le_of_eq (tidy j u)) clear u, strays_zero M_pos tidy u,
        Int.natCast_mul, T_eq]
      have := Int.mul_le_mul_of_nonneg_right count (Int.natCast_nonneg (P.m * P.B))
      clear room range tidy; grind
    · rw [cast_sum]; exact sum_le (by intros; split <;> omega)

theorem valid (h : P.Valid) : P.padded.Valid := by
  refine (blocks h).valid (plan h (fun _ _ => rfl) (fun r l _ => by rw [group_upper l]; omega)
    fun g _ u => ?_) (group_mono M_pos)
  have late (i) : ¬ slot P (group P.m (M P)) i ≤ g := by
    rw [slot, group_upper (r := o P i) (Nat.succ_pos _)]; omega
  simp only [placed, filled, late, if_false, sum_const, Int.mul_zero]
  exact ⟨fun r l _ _ => by rw [group_upper l]; omega, by omega, Int.natCast_nonneg (g * P.B)⟩

theorem small (h : P.Valid) : P.padded.n ≤ 10 ^ 3 * P.m ^ 8 * P.B ^ 2 ∧
    (∀ j ∈ jobs P.padded.n, P.padded.p j ≤ 10 ^ 4 * P.m ^ 9 * P.B ^ 3 ∧
      P.padded.d j ≤ 10 ^ 6 * P.m ^ 17 * P.B ^ 5) ∧
    P.paddedThreshold.natAbs ≤ 10 ^ 10 * P.m ^ 24 * P.B ^ 6 := by
  have m := Below.m h; have B := Below.B h; have sizes := m.times 3
  have be (i) (u : i ≤ 3 * P.m) : Below P (e P i) 3 1 0 :=
    sizes.of_le (Nat.le_trans List.countP_le_length (by simp; omega))
  have bc : Below P (c P) 10 3 0 := (m.mul (sizes.sum fun i _ u => be i u)).succ
  have bo (i) (u : i ≤ 3 * P.m) : Below P (o P i) 14 3 1 :=
    ((bc.mul (Below.a h i).sub).add (be i u)).succ
  have bF : Below P (F P) 14 3 1 := bo _ (Nat.le_refl _)
  have bR : Below P (R P) 588 7 2 := sizes.sum (c' := 196) (i' := 6) (j' := 2) fun i l u =>
    bF.sum fun r _ _ => bF.of_le (by have := (offsets h).range i l u; omega)
  have bM : Below P (M P) 694 7 2 :=
    (bR.succ.add (((sizes.sum fun i _ u => bo i u).add bc).times 2).succ).of_le
      (by unfold M; omega)
  have n : Below P (P.m * M P + F P) 708 8 2 := (m.mul bM).add bF
  have bq : Below P (q P) 2 1 1 := (m.mul B).add B
  have bT : Below P (T P) 1392 8 3 := ((bM.mul bq).add ((m.mul B).times 3)).add B
  have bp (j) : Below P (P.padded.p j) 1393 9 3 := by
    simp only [padded]; split
    · exact bq.round _ _ _
    · exact .pick (m.mul bT).succ fun i => ((m.mul B).add (.a h i)).round _ _ _
  refine ⟨(n.round _ _ _).bound, fun j hj => ⟨((bp j).round _ _ _).bound, ?_⟩, ?_⟩
  · rw [(blocks h).due j (mem_jobs.1 hj).1 (mem_jobs.1 hj).2, due]
    split
    · exact (((m.of_le ‹_›).mul bT).round _ _ _).bound
    · exact ((n.sum fun j _ _ => bp j).round _ _ _).bound
  · have base := (((n.mul n.succ).mul n.succ.succ).div (y := 6)).add bR
    refine ((base.int.intAdd (m.intSum (c' := 10 ^ 10 / 2) (i' := 23) (j' := 6)
      fun g _ u => ?_)).round _ _ _).bound
    have bg := (m.of_le u).int; have three := (Below.const h 3).int
    have U := bM.intSum fun r _ u =>
      ((bg.intSub (Below.const h 1).int).intMul bM.int).intAdd (bM.of_le u).int
    have A := (n.sub (y := g * M P)).intSum fun r _ u =>
      (bM.int.intMul ((bg.intMul bM.int).intAdd (n.sub.of_le u).int)).intSub U
    have G := ((three.intMul bg).intMul ((bM.int.intMul (m.int.intMul bM.int)).intSub U)).intAdd
      (bM.int.intMul (((bc.int.intMul bg).intMul
        (B.int.intSub (three.intMul (Below.a h 1).int))).intAdd (three.intMul bg)))
    exact (A.intSub G).round _ _ _

end Minseq.Hardness.Padded
