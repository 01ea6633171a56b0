import Minseq.Lemmas.Hardness.Sums

/-! Plans stand in for sequences, in all three reductions.

The jobs lie in blocks 1..T, and block t is due at `D t`. A plan gives each job a slot, no later
than its block, so that slots 1..t fit before `D t`. Running the slots in order, each by decreasing
number, is feasible. Conversely, a feasible sequence gives each job the least block from there on
as its slot. So the least cost of a sequence is the least cost of a plan. -/

namespace Minseq.Hardness
open ThreePartition

/-- Job `j` is in block `b j`, and block `t` is due at `D t`. -/
structure Blocks (I : Instance) (T : Nat) (b D : Nat → Nat) : Prop where
  range : ∀ j, 1 ≤ j → j ≤ I.n → 1 ≤ b j ∧ b j ≤ T
  due : ∀ j, 1 ≤ j → j ≤ I.n → I.d j = D (b j)
  step : ∀ t, 1 ≤ t → t < T → D t ≤ D (t + 1)

/-- Job `j` has slot `σ j`. -/
structure Plan (I : Instance) (T : Nat) (b D σ : Nat → Nat) : Prop where
  range : ∀ j, 1 ≤ j → j ≤ I.n → 1 ≤ σ j ∧ σ j ≤ b j
  fits : ∀ t, 1 ≤ t → t ≤ T → (sigma I.n fun j => if σ j ≤ t then (I.p j : Int) else 0) ≤ D t

/-- The sum of `c i j` over the pairs with `i` in an earlier slot than `j`. -/
def planCost (n : Nat) (c : Nat → Nat → Nat) (σ : Nat → Nat) : Int :=
  sigma n fun i => sigma n fun j => if σ i < σ j then (c i j : Int) else 0

variable {I : Instance} {T n : Nat} {b D σ : Nat → Nat} {c : Nat → Nat → Nat} {s : List Nat}

theorem Blocks.mono (h : Blocks I T b D) {t u : Nat} (l : 1 ≤ t) (le : t ≤ u) (hu : u ≤ T) :
    D t ≤ D u := by
  induction le with
  | refl => exact Nat.le_refl _
  | step le ih => exact Nat.le_trans (ih (by omega)) (h.step _ (Nat.le_trans l le) hu)

theorem sum_sequence (h : IsSequence n s) (f : Nat → Nat) :
    ((s.map f).sum : Nat) = sigma n fun j => (f j : Int) := by
  rw [sum_map_perm f h]; exact cast_sum f

theorem sum_map_zero {f : Nat → Nat} (h : ∀ j ∈ s, f j = 0) : (s.map f).sum = 0 := by
  simpa [List.sum_eq_zero_iff_forall_eq_nat] using h

theorem pairCost_le {c' : Nat → Nat → Nat} (h : s.Pairwise fun i j => c i j ≤ c' i j) :
    pairCost c s ≤ pairCost c' s := by
  induction h with
  | nil => exact Nat.le_refl _
  | cons first _ ih => exact Nat.add_le_add (sum_map_le first) ih

theorem planCost_eq (h : IsSequence n s) (sorted : s.Pairwise (σ · ≤ σ ·)) :
    planCost n c σ = pairCost (fun i j => if σ i < σ j then c i j else 0) s := by
  have square : pairCost (fun i j => if σ i < σ j then c i j else 0) s
      = (s.map fun i => (s.map fun j => if σ i < σ j then c i j else 0).sum).sum := by
    clear h
    induction sorted with
    | nil => rfl
    | @cons x s first _ ih =>
      have : (s.map fun i => if σ i < σ x then c i x else 0).sum = 0 :=
        sum_map_zero fun i hi => if_neg (Nat.not_lt.2 (first i hi))
      simp [pairCost, ih, sum_map_add, this]
  simp only [square, sum_sequence h, cast_ite, planCost]

/-- Running the slots of a plan in order is feasible. -/
theorem Plan.feasible (blocks : Blocks I T b D) (plan : Plan I T b D σ) (h : IsSequence I.n s)
    (sorted : s.Pairwise (σ · ≤ σ ·)) : I.Feasible s := by
  have onTime (start : Nat)
      (fit : ∀ j ∈ s, start + (s.map fun i => if σ i ≤ σ j then I.p i else 0).sum ≤ I.d j) :
      I.OnTime start s := by
    clear h
    induction sorted generalizing start with
    | nil => trivial
    | cons first _ ih =>
      have ⟨head, rest⟩ := List.forall_mem_cons.1 fit
      exact ⟨by simp at head; omega,
        ih _ fun j hj => by simpa [first j hj, Nat.add_assoc] using rest j hj⟩
  refine I.feasible_iff.2 ⟨h, onTime 0 fun j hj => ?_⟩
  have ⟨l, u⟩ := h.mem.1 hj
  have ⟨low, high⟩ := plan.range j l u
  have last := (blocks.range j l u).2
  have fits := plan.fits (σ j) low (by omega)
  simp only [← cast_ite, ← sum_sequence h] at fits
  have := blocks.mono low high last
  rw [blocks.due j l u]; omega

/-- An instance is valid if its blocks are in order, and are a plan. -/
theorem Blocks.valid (blocks : Blocks I T b D) (plan : Plan I T b D b)
    (mono : ∀ i j, i ≤ j → b i ≤ b j) : I.Valid := by
  refine ⟨(jobs_sorted _).imp_of_mem fun {i j} hi hj lt => ?_, plan.feasible blocks
    (isSequence_jobs _) ((jobs_sorted _).imp fun lt => mono _ _ (Nat.le_of_lt lt))⟩
  rw [mem_jobs] at hi hj
  rw [blocks.due i hi.1 hi.2, blocks.due j hj.1 hj.2]
  exact blocks.mono (blocks.range i hi.1 hi.2).1 (mono i j (by omega)) (blocks.range j hj.1 hj.2).2

theorem Plan.sequence (blocks : Blocks I T b D) (plan : Plan I T b D σ)
    (free : ∀ i j, 1 ≤ j → j ≤ i → i ≤ I.n → c i j = 0) :
    ∃ s, I.Feasible s ∧ pairCost c s ≤ planCost I.n c σ := by
  let before (i j : Nat) : Bool := σ i < σ j ∨ σ i = σ j ∧ j ≤ i
  have h : IsSequence I.n ((jobs I.n).mergeSort before) := List.mergeSort_perm ..
  have order := List.pairwise_mergeSort (le := before) (by simp [before]; omega)
    (by simp [before]; omega) (jobs I.n)
  have sorted := order.imp (S := (σ · ≤ σ ·)) (by simp [before]; omega)
  refine ⟨_, plan.feasible blocks h sorted, ?_⟩
  rw [planCost_eq h sorted]
  refine Int.ofNat_le.2 (pairCost_le (order.imp_of_mem fun {i j} hi hj hij => ?_))
  split
  · exact Nat.le_refl _
  · exact Nat.le_of_eq (free i j (h.mem.1 hj).1 (by simp [before] at hij; omega) (h.mem.1 hi).2)

/-- The slots of a list that is on time. `low` is the least of them. -/
theorem Blocks.slots (blocks : Blocks I T b D) {start : Nat} (inside : ∀ j ∈ s, 1 ≤ j ∧ j ≤ I.n)
    (nodup : s.Nodup) (onTime : I.OnTime start s) :
    ∃ (σ : Nat → Nat) (low : Nat), 1 ≤ low ∧ (∀ j ∈ s, low ≤ σ j ∧ σ j ≤ b j) ∧
      s.Pairwise (σ · ≤ σ ·) ∧
      ∀ t, low ≤ t → t ≤ T → start + (s.map fun j => if σ j ≤ t then I.p j else 0).sum ≤ D t := by
  induction s generalizing start with
  | nil => exact ⟨b, T + 1, by omega, by simp, .nil, by omega⟩
  | cons i s ih =>
    have ⟨⟨l, u⟩, inside⟩ := List.forall_mem_cons.1 inside
    have ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
    have ⟨σ, low, pos, range, sorted, fits⟩ := ih inside nodup onTime.2
    have first := (blocks.range i l u).1
    obtain ⟨σ', head, same⟩ : ∃ σ' : Nat → Nat, σ' i = min (b i) low ∧ ∀ j ∈ s, σ' j = σ j :=
      ⟨fun j => if j = i then min (b i) low else σ j, if_pos rfl,
        fun j hj => if_neg fun e : j = i => fresh (e ▸ hj)⟩
    have range' (j) (hj : j ∈ s) : min (b i) low ≤ σ' j ∧ σ' j ≤ b j := by
      have := range j hj; have := same j hj; omega
    refine ⟨σ', min (b i) low, by omega, List.forall_mem_cons.2 ⟨by omega, range'⟩,
      .cons (fun j hj => head ▸ (range' j hj).1)
        (sorted.imp_of_mem fun hi hj => by simp [same _ hi, same _ hj]), fun t lt ut => ?_⟩
    rw [List.map_cons, List.sum_cons, head, if_pos lt,
      List.map_congr_left fun j hj => by rw [same j hj]]
    by_cases later : low ≤ t
    · have := fits t later ut; omega
    · rw [sum_map_zero fun j hj => if_neg (by have := range j hj; omega)]
      exact Nat.le_trans onTime.1 (blocks.due i l u ▸ blocks.mono first (by omega) ut)

theorem Blocks.plan (blocks : Blocks I T b D) (h : I.Feasible s) :
    ∃ σ, Plan I T b D σ ∧ planCost I.n c σ ≤ pairCost c s := by
  have ⟨σ, low, pos, range, sorted, fits⟩ :=
    blocks.slots (fun _ => h.1.mem.1) h.1.nodup h.onTime
  refine ⟨σ, ⟨fun j l u => by have := range j (h.1.mem.2 ⟨l, u⟩); omega, fun t _ u => ?_⟩, ?_⟩
  · simp only [← cast_ite, ← sum_sequence h.1]
    by_cases later : low ≤ t
    · have := fits t later u; omega
    · rw [sum_map_zero fun j hj => if_neg (by have := range j hj; omega)]; omega
  · rw [planCost_eq h.1 sorted]
    exact Int.ofNat_le.2 (pairCost_le (sorted.imp fun _ => by split <;> omega))

/-- Some feasible sequence costs at most K exactly when some plan does, for any cost that is a
constant plus a loss for each pair in increasing order. -/
theorem Blocks.within_iff (blocks : Blocks I T b D) {cost : List Nat → Nat} {base K : Int}
    (losses : ∀ s, IsSequence I.n s → cost s = base + pairCost c s)
    (free : ∀ i j, 1 ≤ j → j ≤ i → i ≤ I.n → c i j = 0) :
    (∃ s, I.Feasible s ∧ cost s ≤ K) ↔ ∃ σ, Plan I T b D σ ∧ base + planCost I.n c σ ≤ K := by
  constructor
  · rintro ⟨s, h, _⟩
    have ⟨σ, plan, _⟩ := blocks.plan (c := c) h
    exact ⟨σ, plan, by have := losses s h.1; omega⟩
  · rintro ⟨σ, plan, _⟩
    have ⟨s, h, _⟩ := plan.sequence blocks free
    exact ⟨s, h, by have := losses s h.1; omega⟩

/-! ## The level -/

/-- What a pair adds to the level. -/
abbrev rising (i j : Nat) : Nat := if i < j then 1 else 0

theorem Blocks.level_iff (blocks : Blocks I T b D) (K : Int) :
    (∃ s, I.Feasible s ∧ level s ≤ K) ↔ ∃ σ, Plan I T b D σ ∧ planCost I.n rising σ ≤ K := by
  simpa only [Int.zero_add] using blocks.within_iff (c := rising) (base := 0) (cost := level)
    (fun s h => by rw [level_eq_pairCost h.nodup, Int.zero_add])
    fun i j _ le _ => if_neg (by omega)

/-- The pairs that start with job `i` only because it is early. -/
def overtaken (n : Nat) (b σ : Nat → Nat) (i : Nat) : Int :=
  sigma n fun j => if i < j ∧ σ i < σ j ∧ σ j ≤ b i then 1 else 0

/-- The other pairs are a job of block t and a job in a later slot than t. -/
theorem planCost_rising (mono : ∀ i j, 1 ≤ i → i ≤ j → j ≤ n → b i ≤ b j)
    (range : ∀ j, 1 ≤ j → j ≤ n → 1 ≤ b j ∧ b j ≤ T) (early : ∀ j, 1 ≤ j → j ≤ n → σ j ≤ b j) :
    planCost n rising σ = (sigma T fun t => (sigma n fun i => if b i = t then 1 else 0) *
      ((sigma n fun j => if t < b j then 1 else 0)
        - sigma n fun j => if σ j ≤ t ∧ t < b j then 1 else 0))
      + sigma n (overtaken n b σ) := by
  have later (t) : (sigma n fun j => if t < b j then 1 else 0)
      - (sigma n fun j => if σ j ≤ t ∧ t < b j then 1 else 0)
      = sigma n fun j => if t < σ j then 1 else 0 := by
    rw [sum_sub]; exact sum_congr fun j l u => by have := early j l u; grind
  have times (q : Prop) [Decidable q] (x : Int) :
      (if q then 1 else 0) * x = if q then x else 0 := by
    split <;> simp
  simp only [later, sum_mul, times]
  rw [← sum_fibres b (fun t _ => sigma n fun j => if t < σ j then 1 else 0)
    fun j l u => (range j l u).1, sum_add]
  refine sum_congr fun i li ui => ?_
  rw [if_pos (range i li ui).2, overtaken, sum_add]
  refine sum_congr fun j lj uj => ?_
  have := early i li ui; have := early j lj uj; have := fun le => mono j i lj le ui
  clear later times mono range early; grind

end Minseq.Hardness
