import Minseq.Lemmas.Hardness.FeeCost

/-! The reduction to the level is sound.

A plan is within the threshold only if every X_t is as large as can be, with no error and no unused
room. Then one job of each size is early, and those in each slot are a triple of sum B. -/

namespace Minseq.Hardness.Fees
open ThreePartition ThreePartition.Fees

variable {P : ThreePartition} {σ τ : Nat → Nat} {t : Nat}

/-- One job of size i is early: the one that has no error in slot `τ i`. -/
structure Chosen (P : ThreePartition) (σ τ : Nat → Nat) : Prop where
  range : ∀ i, 1 ≤ i → i ≤ 3 * P.m → 1 ≤ τ i ∧ τ i ≤ P.m
  slot : ∀ i g, Names P i g → σ (short P i g) = if g = P.m + 1 - τ i then τ i else P.m + i

theorem Chosen.sum (chosen : Chosen P σ τ) {f : Nat → Nat → Int}
    (zero : ∀ i g, Names P i g → σ (short P i g) = P.m + i → f i g = 0) :
    shortSum P f = sigma (3 * P.m) fun i => f i (P.m + 1 - τ i) :=
  sum_congr fun i li ui => by
    have := chosen.range i li ui
    exact sum_single _ (by omega) (by omega) fun g l u ne =>
      zero i g ⟨li, ui, l, u⟩ (by rw [chosen.slot i g ⟨li, ui, l, u⟩, if_neg ne])

theorem Chosen.early (chosen : Chosen P σ τ) {i : Nat} (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    σ (short P i (P.m + 1 - τ i)) = τ i := by
  rw [chosen.slot _ _ (by have := chosen.range i l u; omega), if_pos rfl]

theorem Chosen.overX_eq (chosen : Chosen P σ τ) (u : t ≤ P.m) (f : Nat → Nat → Int) :
    overX P σ t f = sigma (3 * P.m) fun i => if τ i ≤ t then f i (P.m + 1 - τ i) else 0 := by
  rw [overX, chosen.sum fun _ _ _ _ => if_neg (by omega)]
  exact sum_congr fun i l u => by rw [chosen.early l u]; split <;> split <;> omega

/-- With three jobs in each slot, the room left in c_t is the room that the sizes leave in tB. -/
theorem Chosen.load_eq (chosen : Chosen P σ τ) (u : t ≤ P.m)
    (three : ∀ u, 1 ≤ u → u ≤ t → (sigma (3 * P.m) fun i => if τ i = u then 1 else 0) = 3) :
    c P t - load P σ t = t * P.B - filled P τ t := by
  have : load P σ t = 3 * (sigma t fun r => Q P - 2 * P.B * (P.m + 1 - r)) + filled P τ t := by
    rw [← sum_thrice (fun i l u => (chosen.range i l u).1) three, load, chosen.overX_eq u, filled,
      sum_add]
    refine sum_congr fun i _ _ => ?_
    split
    · rw [duration, Int.natCast_sub (by omega)]; rfl
    · rfl
  rw [c_eq u]; omega

theorem exists_chosen (h : P.Valid) (range : ∀ i, 1 ≤ i → i ≤ 3 * P.m → 1 ≤ τ i ∧ τ i ≤ P.m) :
    ∃ σ, Still P σ ∧ Chosen P σ τ := by
  let σ (j : Nat) := let i := block P j - P.m
    if 1 ≤ i ∧ short P i (P.m + 1 - τ i) = j then τ i else block P j
  have slot (i g) (x : Names P i g) :
      σ (short P i g) = if g = P.m + 1 - τ i then τ i else P.m + i := by
    have := range i x.1 x.2.1
    simp only [σ, block_short h x, Nat.add_sub_cancel_left]
    exact ite_congr (propext ⟨fun same => (shorts h x.1 x.2.1).inj _ _ x.2.2.1 x.2.2.2 (by omega)
      (by omega) same.2.symm, fun same => ⟨x.1, same ▸ rfl⟩⟩) (fun _ => rfl) fun _ => rfl
  refine ⟨σ, ⟨fun j _ _ filler => if_neg ?_, fun i g x => ?_⟩, range, slot⟩
  · rintro ⟨l, same⟩
    refine filler _ _ ?_ same
    have := @block_le_last P j; have := range _ l (by omega); omega
  · have := range i x.1 x.2.1; rw [slot i g x]; split <;> omega

/-- A job in triple g overtakes g - 1 short jobs of its block, and those of g - 1 triples. -/
theorem passed_lt (h : P.Valid) (e : Exact P τ) (chosen : Chosen P σ τ) :
    shortSum P (passed P σ) < R P := by
  have each (i) (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
      passed P σ i (P.m + 1 - τ i) ≤ if τ i ≤ P.m then 4 * (P.m - τ i : Int) else 0 := by
    have ⟨low, high⟩ := chosen.range i l u
    have x : Names P i (P.m + 1 - τ i) := by omega
    have later : overX P σ P.m (fun _ _ => 1) - overX P σ (τ i) (fun _ _ => 1)
        = 3 * P.m - 3 * τ i := by
      rw [chosen.overX_eq high, chosen.overX_eq (Nat.le_refl _), e.count h high,
        e.count h (Nat.le_refl _)]
    have above := count_above x
    suffices passed P σ i (P.m + 1 - τ i) ≤ overX P σ P.m (fun _ _ => 1)
        - overX P σ (τ i) (fun _ _ => 1)
        + shortSum P fun i' g' => if i' = i ∧ g' < P.m + 1 - τ i then 1 else 0 by
      rw [if_pos high]; omega
    rw [overX, overX, shortSum_sub, shortSum_add]
    refine shortSum_le fun i' g' y => ?_
    have := chosen.slot i' g' y; have := chosen.range i' y.1 y.2.1
    simp only [short_lt h x y, chosen.early l u]
    clear later above; grind
  rw [chosen.sum (f := passed P σ) fun i g _ _ => shortSum_zero fun _ _ _ => if_neg (by omega)]
  refine Int.lt_of_le_of_lt (sum_le each) ?_
  rw [sum_thrice e.pos (fun _ => e.slot_count h) fun u => 4 * (P.m - u), ← mul_sum, ← sum_sub,
    sum_const, R, Int.natCast_add, Int.natCast_mul, Int.natCast_sub h.1]
  have := sum_id (n := P.m)
  clear each; grind

theorem cheap_of_exact (h : P.Valid) (e : Exact P τ) :
    ∃ σ, Plan P.toLevel (4 * P.m) (block P) (due P) σ ∧
      planCost P.toLevel.n rising σ ≤ P.levelThreshold := by
  have ⟨σ, still, chosen⟩ := exists_chosen h fun i l u => ⟨e.pos i l u, e.le h l u⟩
  have counts (t) (u : t ≤ 4 * P.m) : count P σ t = k P t := by
    unfold k; split
    · rw [count, chosen.overX_eq ‹_›, e.count h ‹_›]; rfl
    · rw [count, overX, chosen.sum fun _ _ _ _ => if_neg (by omega),
        sum_congr (g := fun i => if t - P.m < i ∧ i ≤ 3 * P.m then 1 else 0) fun i l u => by
          have := e.le h l u; rw [chosen.early l u]; split <;> split <;> omega,
        count_between (by omega) (Nat.le_refl _)]
      omega
  have tight (t) (l : 1 ≤ t) (u : t ≤ P.m) : c P t - load P σ t = 0 := by
    rw [chosen.load_eq u fun _ l _ => e.slot_count h l (by omega), e.full t l u, Int.sub_self]
  refine ⟨σ, (plan_iff h).2 ⟨still, fun t l u => ?_⟩, (cheap_iff h still).2 ?_⟩
  · by_cases low : t ≤ P.m
    · have := tight t l low; omega
    · rw [c, if_neg low, Int.natCast_mul, ← counts t u, Int.mul_comm, count, overX, mul_shortSum]
      refine shortSum_le fun i g x => ?_
      have := a_lt h x
      rw [duration, Int.mul_assoc]; split <;> omega
  · rw [shortfall, sum_zero fun t _ u => by simp [counts t u],
      fees_eq h still fun t _ u => by rw [counts t (by omega), k, if_pos u]; rfl, sum_zero tight,
      overEarly, shortSum_zero fun i g x => ite_eq_right_iff.2 fun _ =>
        error_zero (by have := chosen.slot i g x; split at this <;> omega)]
    simpa using passed_lt h e chosen

/-- Within the threshold there is nothing to spare. -/
theorem tight_of_cheap (h : P.Valid) (still : Still P σ)
    (fits : ∀ t, 1 ≤ t → t ≤ 4 * P.m → load P σ t ≤ c P t)
    (cheap : planCost P.toLevel.n rising σ ≤ P.levelThreshold) :
    (∀ t, 1 ≤ t → t ≤ 4 * P.m → count P σ t = k P t) ∧
      (∀ t, 1 ≤ t → t ≤ P.m → load P σ t = c P t) ∧
      ∀ i g, Names P i g → σ (short P i g) < P.m + i → g = P.m + 1 - σ (short P i g) := by
  rw [cheap_iff h still] at cheap
  have hR := Int.natCast_nonneg (R P)
  have : 0 ≤ shortSum P (passed P σ) :=
    shortSum_nonneg fun _ _ _ => shortSum_nonneg fun _ _ _ => by split <;> omega
  have terms (t) (l : 1 ≤ t) (u : t ≤ 4 * P.m) : 0 ≤ size P t * (k P t - count P σ t) :=
    Int.mul_nonneg (by omega) (Int.sub_nonneg.2 (count_le h (fits t l u)))
  have : 0 ≤ shortfall P σ := sum_nonneg terms
  have full (t) (l : 1 ≤ t) (u : t ≤ 4 * P.m) (less : shortfall P σ < size P t) :
      count P σ t = k P t := by
    have := count_le h (fits t l u)
    have := Int.lt_of_mul_lt_mul_left (a := size P t) (c := 1)
      (Int.lt_of_le_of_lt (term_le_sum terms t l u) (by rwa [Int.mul_one])) (by omega)
    omega
  have split := fees_eq h still fun t l u => by
    have : 0 ≤ R P * fees P σ := Int.mul_nonneg hR (shortSum_nonneg fun _ _ _ => by
      dsimp only; split <;> omega)
    rw [full t l (by omega) (by rw [size, if_pos u, Nat.mul_succ]; omega), k, if_pos u]; rfl
  have errors (i g) (x : Names P i g) :
      0 ≤ if σ (short P i g) < P.m + i then error P i g (σ (short P i g)) else 0 := by
    have := @error_zero P i g (σ (short P i g)); have := error_pos (s := σ (short P i g)) h x
    split <;> omega
  have room (t) (l : 1 ≤ t) (u : t ≤ P.m) := Int.sub_nonneg.2 (fits t l (by omega))
  have := shortSum_nonneg errors; have := sum_nonneg room
  simp only [overEarly] at split
  have := Int.lt_of_mul_lt_mul_left (a := R P) (b := fees P σ) (c := F P + 1)
    (by rw [Int.mul_add]; omega) hR
  rw [show fees P σ = F P by omega] at cheap
  refine ⟨fun t l u => full t l u (by have := R_le_size (t := t) h; omega),
    fun t l u => by have := term_le_sum room t l u; have := room t l u; omega,
    fun i g x early => ?_⟩
  have le := term_le_shortSum errors x
  have := error_pos (s := σ (short P i g)) h x
  rw [if_pos early] at le; omega

/-- X_t loses one job at each of the later blocks, so exactly one job of each size is early. -/
theorem chosen_of_tight (still : Still P σ)
    (counts : ∀ t, 1 ≤ t → t ≤ 4 * P.m → count P σ t = k P t)
    (right : ∀ i g, Names P i g → σ (short P i g) < P.m + i → g = P.m + 1 - σ (short P i g)) :
    ∃ τ, Chosen P σ τ := by
  have one (i) (li : 1 ≤ i) (ui : i ≤ 3 * P.m) :
      (sigma P.m fun g => if σ (short P i g) < P.m + i then 1 else 0) = 1 := by
    have step : count P σ (P.m + i - 1) - count P σ (P.m + i) = 1 := by
      rw [counts _ (by omega) (by omega), counts _ (by omega) (by omega), k, k]
      split <;> split <;> omega
    rw [count, count, overX, overX, shortSum_sub, shortSum, sum_single i li ui fun i' l u ne =>
      sum_zero fun g lg ug => by
        have := right i' g ⟨l, u, lg, ug⟩; have := still.short i' g ⟨l, u, lg, ug⟩
        split <;> split <;> omega] at step
    exact (sum_congr fun g _ _ => by split <;> split <;> split <;> omega).trans step
  have choice (i) : ∃ s, 1 ≤ i → i ≤ 3 * P.m → (1 ≤ s ∧ s ≤ P.m) ∧
      ∀ g, 1 ≤ g → g ≤ P.m → σ (short P i g) = if g = P.m + 1 - s then s else P.m + i := by
    by_cases inside : 1 ≤ i ∧ i ≤ 3 * P.m
    · have ⟨li, ui⟩ := inside
      have ⟨g, l, u, ne⟩ := exists_term fun zero => Int.one_ne_zero ((one i li ui).symm.trans zero)
      have early : σ (short P i g) < P.m + i := by split at ne <;> omega
      have same := right i g ⟨li, ui, l, u⟩ early
      refine ⟨σ (short P i g), fun _ _ => ⟨by omega, fun g' l' u' => ?_⟩⟩
      have gap := gap_le (f := fun g' => if g' = g then 1 else 0)
        (g := fun g => if σ (short P i g) < P.m + i then 1 else 0)
        (by clear right counts one; grind) g' l' u'
      rw [one i li ui, sum_single g l u fun _ _ _ ne => if_neg ne, if_pos (rfl : g = g)] at gap
      have := still.short i g' ⟨li, ui, l', u'⟩
      rw [← same]; clear right counts one same; grind
    · exact ⟨0, fun l u => absurd ⟨l, u⟩ inside⟩
  have ⟨τ, each⟩ := Classical.axiomOfChoice choice
  exact ⟨τ, fun i l u => (each i l u).1, fun i g x => (each i x.1 x.2.1).2 g x.2.2.1 x.2.2.2⟩

theorem exact_of_cheap (h : P.Valid) (plan : Plan P.toLevel (4 * P.m) (block P) (due P) σ)
    (cheap : planCost P.toLevel.n rising σ ≤ P.levelThreshold) : ∃ τ, Exact P τ := by
  have ⟨still, fits⟩ := (plan_iff h).1 plan
  have ⟨counts, loads, right⟩ := tight_of_cheap h still fits cheap
  have ⟨τ, chosen⟩ := chosen_of_tight still counts right
  have upto (t) (u : t ≤ P.m) : (sigma (3 * P.m) fun i => if τ i ≤ t then 1 else 0) = 3 * t := by
    rcases Nat.eq_zero_or_pos t with rfl | l
    · exact sum_zero fun i l u => if_neg (by have := chosen.range i l u; omega)
    · rw [← chosen.overX_eq u fun _ _ => 1, ← count, counts t l (by omega), k, if_pos u]; rfl
  refine ⟨τ, fun i l u => (chosen.range i l u).1, fun t l u => ?_⟩
  have := chosen.load_eq u fun r _ _ => by
    rw [show (3 : Int) = 3 * r - 3 * (r - 1 : Nat) by omega, ← upto r (by omega),
      ← upto (r - 1) (by omega), sum_sub]
    exact sum_congr fun i _ _ => by split <;> split <;> split <;> omega
  have := loads t l u; omega

theorem within_iff (h : P.Valid) :
    (∃ s, P.toLevel.Feasible s ∧ level s ≤ P.levelThreshold) ↔ ∃ triples, P.IsSolvedBy triples := by
  rw [solvable_iff h, (blocks h).level_iff]
  exact ⟨fun ⟨_, plan, cheap⟩ => exact_of_cheap h plan cheap, fun ⟨_, e⟩ => cheap_of_exact h e⟩

end Minseq.Hardness.Fees
