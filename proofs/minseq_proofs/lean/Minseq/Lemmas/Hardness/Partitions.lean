import Minseq.Lemmas.Hardness.Sums

/-! A 3-partition, seen as a slot for each size such that slots 1..t hold a total of tB. -/

namespace Minseq.Hardness
open ThreePartition

instance (P : ThreePartition) : Decidable P.Valid := inferInstanceAs (Decidable (_ ∧ _))

instance (P : ThreePartition) (triples : List (List Nat)) : Decidable (P.IsSolvedBy triples) :=
  inferInstanceAs (Decidable (_ ∧ _))

variable {P : ThreePartition} {τ : Nat → Nat}

theorem map_a (h : P.Valid) : (jobs (3 * P.m)).map P.a = P.sizes := h.2.1 ▸ map_getD P.sizes 0

theorem a_range (h : P.Valid) {i : Nat} (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    P.B < 4 * P.a i ∧ 2 * P.a i < P.B :=
  h.2.2.2.2 _ (map_a h ▸ List.mem_map_of_mem (mem_jobs.2 ⟨l, u⟩))

theorem B_pos (h : P.Valid) : 0 < P.B := by
  have := a_range h (Nat.le_refl 1) (by have := h.1; omega); omega

theorem a_mono (h : P.Valid) {i j : Nat} (l : 1 ≤ i) (le : i ≤ j) (u : j ≤ 3 * P.m) :
    P.a i ≤ P.a j := by
  rcases Nat.eq_or_lt_of_le le with rfl | lt
  · exact Nat.le_refl _
  · have := h.2.1
    have hi : i - 1 < P.sizes.length := by omega
    have hj : j - 1 < P.sizes.length := by omega
    simpa [a, hi, hj] using List.pairwise_iff_getElem.1 h.2.2.2.1 _ _ hi hj (by omega)

theorem sum_a (h : P.Valid) : (sigma (3 * P.m) fun i => (P.a i : Int)) = P.m * P.B := by
  rw [← cast_sum, sumTo, map_a h, h.2.2.1, Int.natCast_mul]

/-- The total size in slots 1..t. -/
def filled (P : ThreePartition) (τ : Nat → Nat) (t : Nat) : Int :=
  sigma (3 * P.m) fun i => if τ i ≤ t then (P.a i : Int) else 0

/-- Size i is in triple `τ i` of a 3-partition. -/
structure Exact (P : ThreePartition) (τ : Nat → Nat) : Prop where
  pos : ∀ i, 1 ≤ i → i ≤ 3 * P.m → 1 ≤ τ i
  full : ∀ t, 1 ≤ t → t ≤ P.m → filled P τ t = t * P.B

theorem Exact.le (h : P.Valid) (e : Exact P τ) {i : Nat} (l : 1 ≤ i) (u : i ≤ 3 * P.m) :
    τ i ≤ P.m := by
  have gap := gap_le (f := fun i => if τ i ≤ P.m then (P.a i : Int) else 0) (g := fun i => P.a i)
    (by intros; split <;> omega) i l u
  rw [sum_a h, ← filled, e.full _ h.1 (Nat.le_refl _)] at gap
  have := a_range h l u
  split at gap <;> omega

theorem Exact.slot_sum (e : Exact P τ) {t : Nat} (l : 1 ≤ t) (u : t ≤ P.m) :
    (sigma (3 * P.m) fun i => if τ i = t then (P.a i : Int) else 0) = P.B := by
  obtain ⟨t, rfl⟩ := Nat.exists_eq_add_of_le' l
  have before : filled P τ t = t * P.B := by
    cases t with
    | zero => simpa [filled] using
        sum_zero fun i l u => if_neg (by have := e.pos i l u; omega)
    | succ t => exact e.full _ (by omega) (by omega)
  have : filled P τ (t + 1) - filled P τ t = P.B := by rw [e.full _ l u, before]; grind
  rw [← this, filled, filled, sum_sub]
  exact sum_congr (by grind)

/-- Sizes that total B are three, as each lies strictly between B/4 and B/2. -/
theorem Exact.slot_count (h : P.Valid) (e : Exact P τ) {t : Nat} (l : 1 ≤ t) (u : t ≤ P.m) :
    (sigma (3 * P.m) fun i => if τ i = t then 1 else 0) = 3 := by
  have total := e.slot_sum l u
  have low : (sigma (3 * P.m) fun i => if τ i = t then 1 else 0) * (P.B + 1)
      ≤ 4 * sigma (3 * P.m) fun i => if τ i = t then (P.a i : Int) else 0 := by
    rw [sum_mul, mul_sum]
    exact sum_le fun i l u => by have := a_range h l u; split <;> omega
  have high : 2 * (sigma (3 * P.m) fun i => if τ i = t then (P.a i : Int) else 0)
      ≤ (sigma (3 * P.m) fun i => if τ i = t then 1 else 0) * (P.B - 1) := by
    rw [sum_mul, mul_sum]
    exact sum_le fun i l u => by have := a_range h l u; split <;> omega
  generalize (sigma (3 * P.m) fun i => if τ i = t then 1 else 0) = count at *
  have := B_pos h
  have : count < 4 := Int.lt_of_mul_lt_mul_right (a := P.B + 1) (by omega) (by omega)
  have : 2 < count := Int.lt_of_mul_lt_mul_right (a := P.B - 1) (by omega) (by omega)
  omega

/-- If each of the slots 1..t holds three sizes, a sum over those sizes takes each slot thrice. -/
theorem sum_thrice {n t : Nat} (pos : ∀ i, 1 ≤ i → i ≤ n → 1 ≤ τ i)
    (three : ∀ u, 1 ≤ u → u ≤ t → (sigma n fun i => if τ i = u then 1 else 0) = 3) (f : Nat → Int) :
    (sigma n fun i => if τ i ≤ t then f (τ i) else 0) = 3 * sigma t f := by
  rw [sum_fibres τ (fun u _ => f u) pos, mul_sum]
  refine sum_congr fun u l le => ?_
  rw [← three u l le, sum_mul]
  exact sum_congr (by grind)

theorem Exact.count (h : P.Valid) (e : Exact P τ) {t : Nat} (u : t ≤ P.m) :
    (sigma (3 * P.m) fun i => if τ i ≤ t then 1 else 0) = 3 * t := by
  rw [sum_thrice e.pos (fun _ l _ => e.slot_count h l (by omega)) fun _ => 1, sum_const]; omega

theorem sum_filter (n : Nat) (q : Nat → Prop) [DecidablePred q] (f : Nat → Nat) :
    ((((jobs n).filter (q ·)).map f).sum : Nat)
      = sigma n fun i => if q i then (f i : Int) else 0 := by
  induction n with
  | zero => rfl
  | succ n ih => by_cases h : q (n + 1) <;> simp [jobs_succ, sum_succ, ← ih, h]

theorem count_eq_sum (n : Nat) (q : Nat → Prop) [DecidablePred q] :
    ((jobs n).countP (q ·) : Nat) = sigma n fun i => if q i then 1 else 0 := by
  rw [countP_eq_sum, ← sumTo, cast_sum]; simp only [cast_ite]; rfl

theorem Exact.solves (h : P.Valid) (e : Exact P τ) : ∃ triples, P.IsSolvedBy triples := by
  refine ⟨(jobs P.m).map fun t => ((jobs (3 * P.m)).filter (τ · = t)).map P.a, ?_, ?_⟩
  · rw [← List.flatMap_def, ← List.map_flatMap, ← map_a h]
    refine .map _ ((List.perm_ext_iff_of_nodup ?_ (nodup_jobs _)).2 fun i => ?_)
    · exact List.pairwise_flatMap.2 ⟨fun _ _ => (nodup_jobs _).filter _,
        (nodup_jobs _).imp fun ne => by simp only [List.mem_filter]; grind⟩
    · simp only [List.mem_flatMap, List.mem_filter, mem_jobs]
      exact ⟨fun ⟨_, _, h, _⟩ => h,
        fun ⟨l, u⟩ => ⟨τ i, ⟨e.pos i l u, e.le h l u⟩, ⟨l, u⟩, by simp⟩⟩
  · refine List.forall_mem_map.2 fun t ht => ?_
    have ⟨l, u⟩ := mem_jobs.1 ht
    have count := e.slot_count h l u
    have total := e.slot_sum l u
    rw [← count_eq_sum] at count
    rw [← sum_filter] at total
    rw [List.length_map, ← List.countP_eq_length_filter]; omega

/-- An order of the images comes from an order of the list. -/
theorem lift_perm {α : Type} {f : α → Nat} {l : List Nat} {L : List α} (h : (L.map f).Perm l) :
    ∃ L' : List α, L'.Perm L ∧ L'.map f = l := by
  induction l generalizing L with
  | nil => exact ⟨L, .refl _, h.eq_nil⟩
  | cons y l ih =>
    obtain ⟨x, hx, rfl⟩ := List.mem_map.1 (h.mem_iff.2 List.mem_cons_self)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem hx
    have ⟨L', perm, eq⟩ := ih (L := before ++ after)
      (((List.perm_middle.map f).symm.trans h).cons_inv)
    exact ⟨x :: L', (perm.cons x).trans List.perm_middle.symm, by simp [eq]⟩

/-- Label each size with the number of its triple. -/
theorem labels {B : Nat} {triples : List (List Nat)} (h : ∀ triple ∈ triples, triple.sum = B) :
    ∃ L : List (Nat × Nat), L.map (·.1) = triples.flatten ∧ (∀ x ∈ L, 1 ≤ x.2) ∧
      ∀ t ≤ triples.length, (L.map fun x => if x.2 ≤ t then x.1 else 0).sum = t * B := by
  induction triples with
  | nil => exact ⟨[], by simp⟩
  | cons triple rest ih =>
    have ⟨first, others⟩ := List.forall_mem_cons.1 h
    have ⟨L, sizes, _, sums⟩ := ih others
    refine ⟨triple.map (·, 1) ++ L.map fun x => (x.1, x.2 + 1), by simpa [Function.comp_def],
      by simp only [List.forall_mem_append, List.forall_mem_map]; simp, fun t le => ?_⟩
    cases t with
    | zero => simp [Function.comp_def, List.map_const']
    | succ t =>
      simp [Function.comp_def, sums t (by simpa using le), first, Nat.add_mul, Nat.add_comm]

theorem solvable_iff (h : P.Valid) : (∃ triples, P.IsSolvedBy triples) ↔ ∃ τ, Exact P τ := by
  refine ⟨fun ⟨triples, perm, each⟩ => ?_, fun ⟨_, e⟩ => e.solves h⟩
  have count : triples.length = P.m := by
    have := perm.length_eq
    rw [List.length_flatten, List.map_congr_left fun t ht => (each t ht).1, h.2.1] at this
    simp [List.map_const'] at this; omega
  have ⟨L, flat, pos, sums⟩ := labels fun t ht => (each t ht).2
  have ⟨L', same, sizes⟩ := lift_perm (flat ▸ perm)
  have length : L'.length = 3 * P.m := by rw [← h.2.1, ← sizes, List.length_map]
  refine ⟨fun i => (L'.getD (i - 1) (0, 0)).2, fun i l u => ?_, fun t _ u => ?_⟩
  · have : i - 1 < L'.length := by omega
    exact pos _ (same.mem_iff.1 (by simp [this]))
  · rw [← Int.natCast_mul, ← sums t (by omega), ← sum_map_perm _ same, ← sum_getD L' (0, 0), length]
    refine sum_congr fun i l u => ?_
    have : i - 1 < L'.length := by omega
    simp [a, ← sizes, this, cast_ite]

end Minseq.Hardness
