import Minseq.Lemmas.Hardness.Bounds
import Minseq.Lemmas.Hardness.Dummies

/-! The repaired reduction to Σw_jP_j.

A plan costs lo, plus M for each unit of size behind each group, plus at most hi - lo = M - 1 for
the order of the sizes. So one unit of unused room costs more than any order can save. -/

namespace Minseq.Hardness.Repaired
open ThreePartition ThreePartition.Repaired

variable {P : ThreePartition} {σ τ : Nat → Nat}

theorem M_pos : 0 < M P := Nat.succ_pos _

theorem n_eq : P.repaired.n = P.m * M P + 3 * P.m := rfl

theorem dummy {j : Nat} (u : j ≤ P.m * M P) : P.repaired.p j = 1 ∧ P.repaired.w j = 0 :=
  ⟨if_pos u, if_pos u⟩

theorem regular {i : Nat} (l : 1 ≤ i) :
    P.repaired.p (P.m * M P + i) = P.a i ∧ P.repaired.w (P.m * M P + i) = P.a i := by
  simp [repaired, weighted]; omega

theorem w_mono (h : P.Valid) (i j : Nat) (_ : 1 ≤ i) (le : i ≤ j) (u : j ≤ P.repaired.n) :
    P.repaired.w i ≤ P.repaired.w j := by
  rw [n_eq] at u
  simp only [repaired, weighted]
  split
  · omega
  · rw [if_neg (by omega)]; exact a_mono h (by omega) (by omega) (by omega)

/-- The deadline of each block. -/
def due (P : ThreePartition) (t : Nat) : Nat := min t P.m * (P.B + M P)

theorem blocks : Blocks P.repaired (P.m + 1) (group P.m (M P)) (due P) where
  range _ l _ := group_range M_pos l
  step _ _ _ := Nat.mul_le_mul_right _ (by omega)
  due j l _ := by
    have := group_le (M_pos (P := P)) l (Nat.le_refl P.m)
    simp only [repaired, weighted, due, group] at *
    split
    · rw [if_pos ‹_›] at this; rw [Nat.min_eq_left (this.2 ‹_›)]
    · simp

theorem load (early : ∀ j, 1 ≤ j → j ≤ P.m * M P → σ j ≤ group P.m (M P) j) {g : Nat}
    (u : g ≤ P.m) : (sigma P.repaired.n fun j => if σ j ≤ g then (P.repaired.p j : Int) else 0)
      = g * M P + strays P.m (M P) σ g + filled P (fun i => σ (P.m * M P + i)) g := by
  rw [n_eq, sum_append, ← Int.mul_one (_ + strays ..), ← dummies_in_slots M_pos early u]
  congr 1
  · exact sum_congr fun j _ u => by rw [(dummy u).1]; rfl
  · exact sum_congr fun i l _ => by rw [(regular l).1]

/-- Dummies in their own slots make a plan, if the sizes in slots 1..g never pass gB. -/
theorem plan (h : P.Valid) (tidy : ∀ j, j ≤ P.m * M P → σ j = group P.m (M P) j)
    (range : ∀ i, 1 ≤ i → i ≤ 3 * P.m → 1 ≤ σ (P.m * M P + i) ∧ σ (P.m * M P + i) ≤ P.m + 1)
    (room : ∀ g, 1 ≤ g → g ≤ P.m → filled P (fun i => σ (P.m * M P + i)) g ≤ g * P.B) :
    Plan P.repaired (P.m + 1) (group P.m (M P)) (due P) σ := by
  refine ⟨fun j l u => ?_, fun t l _ => ?_⟩
  · by_cases low : j ≤ P.m * M P
    · rw [tidy j low]; exact ⟨(group_range M_pos l).1, Nat.le_refl _⟩
    · obtain ⟨i, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_le low)
      rw [group_upper (by omega)]; exact range i (by omega) (by rw [n_eq] at u; omega)
  · by_cases u : t ≤ P.m
    · rw [load (fun j _ u => Nat.le_of_eq (tidy j u)) u, strays_zero M_pos tidy u, due,
        Nat.min_eq_left u]
      have := room t l u; simp only [Nat.mul_add]; omega
    · refine Int.le_trans (sum_le (g := fun j => P.repaired.p j) (by intros; split <;> omega)) ?_
      rw [n_eq, sum_append, sum_congr (g := fun _ => 1) fun j _ u => by rw [(dummy u).1]; rfl,
        sum_congr (n := 3 * P.m) fun i l _ => by rw [(regular l).1], sum_a h, sum_const, due,
        Nat.min_eq_right (by omega), Nat.mul_add]
      omega

theorem valid (h : P.Valid) : P.repaired.Valid := by
  refine blocks.valid (plan h (fun _ _ => rfl) (fun i l _ => by rw [group_upper l]; omega)
    fun g _ u => ?_) (group_mono M_pos)
  rw [filled, sum_zero fun i l _ => if_neg (by rw [group_upper l]; omega)]
  exact Int.natCast_nonneg (g * P.B)

/-- What a pair loses. -/
abbrev loss (P : ThreePartition) (i j : Nat) : Nat := P.repaired.w j - P.repaired.w i

theorem lo_eq (h : P.Valid) :
    rankSum P.sizes.reverse = sigma (3 * P.m) fun i => ((3 * P.m : Nat) + 1 - i) * P.a i := by
  rw [rankSum, cast_sum, sum_reverse, List.length_reverse, h.2.1]
  refine sum_congr fun i l u => ?_
  have := h.2.1
  rw [List.getD_eq_getElem?_getD, List.getElem?_reverse (by omega), a, List.getD_eq_getElem?_getD,
    Int.natCast_mul, show P.sizes.length - 1 - (3 * P.m + 1 - i - 1) = i - 1 by omega]
  congr 1; omega

theorem base_eq (h : P.Valid) :
    (sigma P.repaired.n fun j => (P.repaired.n + 1 - j) * P.repaired.w j)
      = rankSum P.sizes.reverse := by
  rw [lo_eq h, n_eq, sum_append, sum_zero fun j _ u => by simp [(dummy u).2], Int.zero_add]
  exact sum_congr fun i l _ => by rw [(regular l).2]; congr 1; omega

/-- All pairs of sizes together lose hi - lo. -/
theorem spread (h : P.Valid) :
    (sigma (3 * P.m) fun i => sigma (3 * P.m) fun j => ((P.a j - P.a i : Nat) : Int))
      = rankSum P.sizes - rankSum P.sizes.reverse := by
  rw [lo_eq h, rankSum, cast_sum, h.2.1, sum_sub]
  suffices ∀ n ≤ 3 * P.m, (sigma n fun i => sigma n fun j => ((P.a j - P.a i : Nat) : Int))
      = sigma n fun i => ((i * P.a i : Nat) - (n + 1 - i) * P.a i) from this _ (Nat.le_refl _)
  intro n u
  induction n with
  | zero => rfl
  | succ n ih =>
    have mono (i) (l : 1 ≤ i) (le : i ≤ n) := a_mono h l (Nat.le_succ_of_le le) u
    have last : (((n + 1) * P.a (n + 1) : Nat) - ((n + 1 : Nat) + 1 - (n + 1 : Nat)) * P.a (n + 1))
        = sigma n fun _ => (P.a (n + 1) : Int) := by rw [sum_const]; grind
    simp only [sum_succ]
    rw [← sum_add, ih (by omega), last, Nat.sub_self,
      sum_zero (f := fun j => ((P.a j - P.a (n + 1) : Nat) : Int))
        fun i l le => by have := mono i l le; simp at this; omega]
    simp only [Int.natCast_zero, Int.add_zero, sum_add]
    exact sum_congr fun i l le => by have := mono i l le; grind

theorem M_eq (h : P.Valid) : (M P : Int) = rankSum P.sizes - rankSum P.sizes.reverse + 1 := by
  have := spread h ▸ sum_nonneg fun _ _ _ => sum_nonneg fun _ _ _ => Int.natCast_nonneg _
  unfold M; omega

theorem threshold_eq (h : P.Valid) :
    P.repairedThreshold = (sigma P.m fun g => M P * (P.m * P.B - g * P.B)) + rankSum P.sizes := by
  have : ((M P * P.B * P.m * (P.m - 1) : Nat) : Int)
      = 2 * sigma P.m fun g => M P * (P.m * P.B - g * P.B) := by
    rw [← mul_sum, ← sum_sub, sum_const, ← sum_mul, Int.natCast_mul, Int.natCast_sub h.1]
    have := sum_id (n := P.m); grind
  unfold repairedThreshold; omega

theorem behind_eq (h : P.Valid) {g : Nat} (l : 1 ≤ g) (u : g ≤ P.m) :
    behind (P.m * M P + 3 * P.m) (M P) (loss P) σ g
      = M P * (P.m * P.B - filled P (fun i => σ (P.m * M P + i)) g) := by
  have each (j) : (sigma (M P) fun r => (loss P ((g - 1) * M P + r) j : Int))
      = M P * P.repaired.w j :=
    sum_const _ ▸ sum_congr fun r _ ur => by
      rw [loss, (dummy (j := _ + r) (by have := member_range l u ur; omega)).2]; rfl
  simp only [behind, each]
  rw [sum_append, sum_zero fun j _ u => by simp [(dummy u).2], Int.zero_add, ← sum_a h, filled,
    sum_sub, mul_sum]
  exact sum_congr fun i l _ => by rw [(regular l).2]; grind

theorem cheap_of_exact (h : P.Valid) (e : Exact P τ) :
    ∃ σ, Plan P.repaired (P.m + 1) (group P.m (M P)) (due P) σ ∧
      rankSum P.sizes.reverse + planCost P.repaired.n (loss P) σ ≤ P.repairedThreshold := by
  obtain ⟨σ, tidy, upper⟩ : ∃ σ : Nat → Nat, (∀ j, j ≤ P.m * M P → σ j = group P.m (M P) j) ∧
      ∀ i, 1 ≤ i → σ (P.m * M P + i) = τ i :=
    ⟨fun j => if j ≤ P.m * M P then group P.m (M P) j else τ (j - P.m * M P), fun _ u => if_pos u,
      fun i _ => by simp; omega⟩
  have full (g) (l : 1 ≤ g) (u : g ≤ P.m) : filled P (fun i => σ (P.m * M P + i)) g = g * P.B :=
    e.full g l u ▸ sum_congr fun i l _ => by simp only [upper i l]
  refine ⟨σ, plan h tidy (fun i l u => ?_) fun g l u => Int.le_of_eq (full g l u), ?_⟩
  · have := e.pos i l u; have := e.le h l u; rw [upper i l]; omega
  · have order : (sigma (3 * P.m) fun i => row (P.m * M P + 3 * P.m) (loss P) σ (P.m * M P + i))
        ≤ rankSum P.sizes - rankSum P.sizes.reverse := by
      rw [← spread h]
      refine sum_le fun i l _ => ?_
      rw [row, sum_append, sum_zero fun j _ u => by simp [loss, (dummy u).2], Int.zero_add]
      exact sum_le fun j lj _ => by rw [loss, (regular l).2, (regular lj).2]; split <;> omega
    rw [n_eq, planCost_tidy tidy, threshold_eq h,
      sum_congr (n := P.m) fun g l u => by rw [behind_eq h l u, full g l u]]
    omega

theorem exact_of_cheap (h : P.Valid) (plan : Plan P.repaired (P.m + 1) (group P.m (M P)) (due P) σ)
    (cheap : rankSum P.sizes.reverse + planCost P.repaired.n (loss P) σ ≤ P.repairedThreshold) :
    Exact P fun i => σ (P.m * M P + i) := by
  have early (j) (l : 1 ≤ j) (u : j ≤ P.m * M P) := (plan.range j l (by rw [n_eq]; omega)).2
  have room (g) (l : 1 ≤ g) (u : g ≤ P.m) : filled P (fun i => σ (P.m * M P + i)) g ≤ g * P.B := by
    have fits := plan.fits g l (by omega)
    rw [load early u, due, Nat.min_eq_left u, Nat.mul_add] at fits
    have := strays_nonneg (m := P.m) (M := M P) (σ := σ) (g := g); omega
  refine ⟨fun i _ _ => (plan.range _ (by omega) (by rw [n_eq]; omega)).1, fun g l u => ?_⟩
  have gap := gap_le (n := P.m) (f := fun g => M P * (P.m * P.B - g * P.B))
    (g := behind (P.m * M P + 3 * P.m) (M P) (loss P) σ) (fun g l u => by
      rw [behind_eq h l u]
      exact Int.mul_le_mul_of_nonneg_left (by have := room g l u; omega) (by omega)) g l u
  have least := planCost_ge (F := 3 * P.m) (c := loss P) early
  rw [behind_eq h l u, ← Int.mul_sub] at gap
  rw [threshold_eq h, n_eq] at cheap
  have := M_eq h; have := room g l u
  have := Int.lt_of_mul_lt_mul_left (a := M P) (c := 1)
    (Int.lt_of_le_of_lt gap (by omega)) (by omega)
  omega

theorem within_iff (h : P.Valid) :
    (∃ s, P.repaired.Feasible s ∧ weightedPosition P.repaired.w s ≤ P.repairedThreshold) ↔
      ∃ triples, P.IsSolvedBy triples := by
  simp only [← Int.ofNat_le]
  rw [solvable_iff h, blocks.within_iff (c := loss P)
    (fun s hs => base_eq h ▸ weightedPosition_ascending (w_mono h) hs)
    fun i j l le u => Nat.sub_eq_zero_of_le (w_mono h j i l le u)]
  exact ⟨fun ⟨_, plan, cheap⟩ => ⟨_, exact_of_cheap h plan cheap⟩,
    fun ⟨_, e⟩ => cheap_of_exact h e⟩

theorem small (h : P.Valid) : P.repaired.n ≤ 13 * P.m ^ 3 * P.B ∧
    (∀ j ∈ jobs P.repaired.n, P.repaired.p j ≤ P.B ∧ P.repaired.w j ≤ P.B ∧
      P.repaired.d j ≤ 11 * P.m ^ 3 * P.B) ∧ P.repairedThreshold ≤ 19 * P.m ^ 4 * P.B ^ 2 := by
  have m := Below.m h; have B := Below.B h
  have count : Below P P.sizes.length 3 1 0 := h.2.1 ▸ m.times 3
  have hi : Below P (rankSum P.sizes) 9 2 1 :=
    count.sum fun k _ u => (count.of_le u).mul (.a h k)
  have M : Below P (M P) 10 2 1 := hi.sub.succ
  refine ⟨by simpa [n_eq] using ((m.mul M).add (m.times 3)).bound, fun j hj => ?_,
    ((((M.mul B).mul m).mul m.sub).div.add hi).bound⟩
  have size := (Below.a h (j - P.m * Repaired.M P)).bound
  have := B_pos h
  refine ⟨?_, ?_, ?_⟩
  iterate 2 simp only [repaired, weighted]; split <;> simp at size ⊢ <;> omega
  rw [blocks.due j (mem_jobs.1 hj).1 (mem_jobs.1 hj).2]
  simpa [due] using ((m.of_le (Nat.min_le_right ..)).mul (B.add M)).bound

end Minseq.Hardness.Repaired
