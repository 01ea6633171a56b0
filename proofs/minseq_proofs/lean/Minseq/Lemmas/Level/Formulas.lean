import Minseq.Lemmas.Lattice
import Minseq.Lemmas.Level.Sums

/-! The level in position variables and in precedence variables: Proposition 3 and equations 2.1 to
2.9. Each sum is turned into a count of the jobs of the sequence that pass some test. -/

namespace Minseq.Level
open List

variable {n j k low high : Nat} {s : List Nat}

theorem sumOver_ite (hs : IsSequence n s) (q : Nat → Prop) [DecidablePred q] (pos : 1 ≤ low)
    (le : high ≤ n) : sumOver low high (fun i => if q i then 1 else 0)
      = s.countP fun i => low ≤ i ∧ i ≤ high ∧ q i := by
  rw [sumOver, ← countP_eq_sum, countP_eq_length_filter, countP_eq_length_filter]
  refine Perm.length_eq <|
    (perm_ext_iff_of_nodup (Pairwise.filter _ nodup_range') (hs.nodup.filter _)).2 fun i => ?_
  by_cases h : q i <;> simp [h, hs.mem, mem_range'_1]; omega

theorem count_add {p q r : Nat → Prop} [DecidablePred p] [DecidablePred q] [DecidablePred r]
    (h : ∀ i ∈ s, (r i ↔ p i ∨ q i) ∧ ¬ (p i ∧ q i)) :
    s.countP (p ·) + s.countP (q ·) = s.countP (r ·) := by
  rw [countP_eq_sum p, countP_eq_sum q, countP_eq_sum r, ← sum_map_add]
  exact congrArg _ (map_congr_left fun i hi => by have := h i hi; clear h; grind)

theorem count_lower (hs : IsSequence n s) (le : j ≤ n) : s.countP (· < j) = j - 1 := by
  have all := count_add (s := s) (p := (· < j)) (q := (j - 1 < ·)) (r := (0 < ·)) fun i hi => by
    have := hs.mem.1 hi; omega
  rw [count_higher hs, count_higher hs] at all; omega

theorem sum_positions (hs : IsSequence n s) : (s.map (position s)).sum = (jobs n).sum := by
  rw [map_position hs.nodup, hs.length]

/-! ## Z' -/

theorem zPrime_eq (hs : IsSequence n s) :
    zPrime s = sumOver 1 n fun j => (j - 1) * (position s j - 1) := by
  have row (j : Nat) : ((jobs n).map (higherPast s j)).sum
      = (s.map fun x => if j < x then position s x - 1 else 0).sum := by
    rw [map_congr_left (f := higherPast s j) fun k _ =>
      (countP_drop hs.nodup j k).trans (countP_eq_sum ..), sum_comm]
    refine congrArg _ (map_congr_left fun x hx => ?_)
    rw [← countP_eq_sum]
    split
    · simpa [*] using count_lower (isSequence_jobs n) (hs.length ▸ position_le hx)
    · simp [*]
  have scaled (x m : Nat) (l : List Nat) :
      (l.map fun j => if j < x then m else 0).sum = l.countP (· < x) * m := by
    induction l with
    | nil => simp
    | cons j l ih => by_cases h : j < x <;> simp [h, ih, Nat.add_mul, Nat.add_comm]
  simp only [zPrime, hs.length, sumOver_jobs, row]
  rw [sum_comm, ← sum_map_perm _ hs]
  exact congrArg _ (map_congr_left fun x hx => by
    rw [scaled, count_lower (isSequence_jobs n) (hs.mem.1 hx).2])

theorem zPrime_add_square (hs : IsSequence n s) : zPrime s + n * n = indexPosition s := by
  have each : (s.map fun j => (j - 1) * (position s j - 1) + (id j + position s j))
      = s.map fun j => j * position s j + 1 := map_congr_left fun j hj => by
    obtain _ | j := j; · simpa using hs.mem.1 hj
    simp [position, Nat.add_mul, Nat.mul_add]; omega
  have all := congrArg sum each
  simp only [sum_map_add, map_id, sum_positions hs, Perm.sum_nat hs,
    sum_const (f := fun _ => 1) (k := 1) (s := s) fun _ _ => rfl, hs.length] at all
  have := sum_jobs n
  rw [Nat.mul_succ] at this
  rw [zPrime_eq hs, sumOver_jobs, ← sum_map_perm _ hs, indexPosition, weightedPosition]; omega

theorem position_sums (hs : IsSequence n s) :
    (indexPosition s : Rat) = zPrime s + n ^ 2 ∧
    sumOver 1 n (fun j => (j * position s j : Rat)) = zPrime s + n ^ 2 ∧
    sumOver 1 n (fun j => (position s j : Rat)) = n * (n + 1) / 2 ∧
    sumOver 1 n (fun j => ((position s j - j) * (j - 1) : Rat))
      = zPrime s + n ^ 2 - n * (n + 1) * (2 * n + 1) / 6 := by
  have square : (indexPosition s : Rat) = zPrime s + n ^ 2 := by
    rw [← zPrime_add_square hs]; grind
  have index : sumOver 1 n (fun j => (j * position s j : Rat)) = indexPosition s := by
    simp [indexPosition, weightedPosition, sum_map_perm _ hs, cast_sum, sumOver_jobs]
  have plain : sumOver 1 n (fun j => (position s j : Rat)) = n * (n + 1) / 2 := by
    rw [← sum_jobs_rat, sumOver_jobs, ← cast_sum, ← sum_map_perm _ hs, map_position hs.nodup,
      hs.length, sumOver_jobs, ← cast_sum fun j => j, map_id']
  refine ⟨square, index.trans square, plain, ?_⟩
  rw [sum_linear (g := fun j => j * position s j - position s j) (k := fun j => j - j ^ 2) 0 1 1
      (by omega) (by intros; grind),
    sum_linear (g := fun j => j * position s j) (k := fun j => position s j) 0 1 (-1)
      (by omega) (by intros; grind),
    index, plain, sum_quadratic 0 1 (-1) (by intros; grind)]
  grind

theorem zPrime_of (hs : IsSequence n s) (a b : Rat) (h : ∀ j ∈ jobs n, position s j = a + b * j) :
    zPrime s = a * (n * (n + 1) / 2) + b * (n * (n + 1) * (2 * n + 1) / 6) - n ^ 2 := by
  have index := (position_sums hs).2.1
  rw [sumOver_jobs, map_congr_left fun j hj => by rw [h j hj], ← sumOver_jobs,
    sum_quadratic 0 a b (by intros; grind)] at index
  clear h; grind

theorem position_jobs (h : j ∈ jobs n) : position (jobs n) j = j := by
  rw [mem_jobs] at h
  rw [position_of_getElem? (k := j - 1) (nodup_jobs n)]
  · omega
  · rw [jobs, getElem?_range' (by omega)]; congr; omega

theorem position_bottom (h : j ∈ jobs n) : position (down n 0) j + j = n + 1 := by
  rw [mem_jobs] at h
  obtain _ | j := j; · omega
  rw [← down_append (Nat.zero_le _) h.2, down_succ (Nat.zero_le _), position_cut (by simp)]
  simp; omega

theorem past_top (n j k : Nat) : higherPast (jobs n) j k = n - max j k := by
  rw [higherPast, countP_drop (nodup_jobs n), ← count_higher (isSequence_jobs n)]
  exact countP_congr fun x hx => by simp [position_jobs hx]; omega

theorem past_bottom (n j k : Nat) : higherPast (down n 0) j k = n - j - k := by
  have : (down n 0).drop k = down (n - k) 0 := by
    rw [down_zero, drop_reverse, down_zero, length_jobs, jobs, take_range'_of_length_ge (by omega)]
    rfl
  rw [higherPast, this, count_higher (down_perm _)]; omega

theorem zPrime_top (n : Nat) : (zPrime (jobs n) : Rat) = n * (n - 1) * (2 * n - 1) / 6 := by
  rw [zPrime_of (isSequence_jobs n) 0 1 fun j hj => by rw [position_jobs hj]; grind]; grind

theorem zPrime_bottom (n : Nat) : (zPrime (down n 0) : Rat) = n * (n - 1) * (n - 2) / 6 := by
  rw [zPrime_of (down_perm n) (n + 1) (-1) fun j hj => by
    have := congrArg (Nat.cast : Nat → Rat) (position_bottom hj)
    simp only [Rat.natCast_add, Rat.natCast_ofNat] at this; grind]
  grind

theorem blocks (hs : IsSequence n s) (i k : Nat) :
    higherPast s i k + s.countP (fun j => i < j ∧ position s j ≤ k ∧ k < j)
      = higherPast (jobs n) i k + s.countP fun j => i < j ∧ j ≤ k ∧ k < position s j := by
  rw [past_top, ← count_higher hs, higherPast, countP_drop hs.nodup,
    count_add (r := fun j => i < j ∧ (k < j ∨ k < position s j)) (by omega),
    count_add (r := fun j => i < j ∧ (k < j ∨ k < position s j)) (by omega)]

/-! ## Position variables -/

theorem sum_at (hs : IsSequence n s) (mem : j ∈ s) (low : Nat) (f : Nat → Nat) :
    sumOver (low + 1) n (fun k => f k * if position s j = k then 1 else 0)
      = f (position s j) * if low < position s j then 1 else 0 := by
  have single (l : List Nat) : (l.map fun k => f k * if position s j = k then 1 else 0).sum
      = f (position s j) * l.count (position s j) := by
    induction l with
    | nil => rfl
    | cons k l ih => rw [map_cons, sum_cons, ih, count_cons, Nat.mul_add]; clear ih; grind
  have := hs.length ▸ position_le mem
  rw [sumOver, single, count_range_1']; congr 2; simp; omega

theorem from_positions (hs : IsSequence n s) (mem : j ∈ s) :
    let x (j k : Nat) := if position s j = k then 1 else 0
    let y (j k : Nat) := sumOver (j + 1) n fun i => sumOver (k + 1) n fun h => x i h
    higherAfter s j = sumOver 1 n fun k => y j k * x j k := by
  intro x y
  rw [sum_at hs mem 0 (y j), if_pos (by simp [position]), Nat.mul_one, higherAfter,
    countP_drop hs.nodup]
  have : y j (position s j)
      = sumOver (j + 1) n fun i => if position s j < position s i then 1 else 0 :=
    congrArg sum <| map_congr_left fun i hi => by
      simpa using sum_at (j := i) hs (hs.mem.2 (by rw [mem_range'_1] at hi; omega)) _ fun _ => 1
  rw [this, sumOver_ite hs _ (by omega) (Nat.le_refl _)]
  exact countP_congr fun i hi => by have := hs.mem.1 hi; simp; omega

theorem level_sum (hs : IsSequence n s) : level s = sumOver 1 n (higherAfter s) := sum_map_perm _ hs

/-! ## Precedence variables -/

theorem sumOver_z (hs : IsSequence n s) (f g : Nat → Nat) (pos : 1 ≤ low) (le : high ≤ n) :
    sumOver low high (fun i => if f i < g i then 0 else 1)
      = s.countP fun i => low ≤ i ∧ i ≤ high ∧ g i ≤ f i := by
  rw [← sumOver_ite hs _ pos le]; congr; funext i; grind

theorem sides (hs : IsSequence n s) (mem : j ∈ s) :
    higherAfter s j + (s.take (position s j - 1)).countP (j < ·) = n - j := by
  obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem mem
  simpa [position_cut fresh] using count_sides hs

theorem from_precedences (hs : IsSequence n s) (mem : j ∈ s) :
    let z (i j : Nat) := if position s i < position s j then 0 else 1
    z j j = 1 ∧ (∀ i ∈ s, i ≠ j → z i j + z j i = 1) ∧
      higherAfter s j = sumOver (j + 1) n (z · j) ∧ position s j = sumOver 1 n (z j) := by
  have same (i : Nat) := position_inj (j := i) mem
  have range := hs.mem.1 mem
  refine ⟨by simp, fun i _ ne => by have := same i; clear same; grind, ?_, ?_⟩
  · rw [sumOver_z hs _ _ (by omega) (Nat.le_refl _), higherAfter, countP_drop hs.nodup]
    exact countP_congr fun i hi => by have := hs.mem.1 hi; have := same i; simp; omega
  · have all := count_add (s := s) (p := fun i => 1 ≤ i ∧ i ≤ n ∧ position s i ≤ position s j)
      (q := (position s j < position s ·)) (r := (0 < ·)) fun i hi => by have := hs.mem.1 hi; omega
    have := hs.length ▸ position_le mem
    rw [count_later hs, count_higher hs] at all
    rw [sumOver_z hs _ _ (Nat.le_refl _) (Nat.le_refl _)]; omega

theorem linked (hs : IsSequence n s) (mem : j ∈ s) :
    higherAfter s j + position s j
      + sumOver 1 (j - 1) (fun i => if position s i < position s j then 0 else 1) = n := by
  have range := hs.mem.1 mem
  have all := count_add (s := s) (p := fun i => j < i ∧ position s j < position s i)
    (q := fun i => 1 ≤ i ∧ i ≤ j - 1 ∧ position s j ≤ position s i)
    (r := (position s j < position s ·)) fun i hi => by
      have := hs.mem.1 hi
      have := position_inj (j := i) mem
      have := congrArg (position s) (a₁ := i) (a₂ := j)
      omega
  have := hs.length ▸ position_le mem
  rw [count_later hs] at all
  rw [sumOver_z hs _ _ (Nat.le_refl _) (by omega), higherAfter, countP_drop hs.nodup]; omega

theorem pairs_counted (hs : IsSequence n s) :
    sumOver 1 n (fun j => higherAfter s j + (s.take (position s j - 1)).countP (j < ·)) + n
      = sumOver 1 n (position s) := by
  have all : ((jobs n).map fun j => n - j + id j).sum = (jobs n).length * n :=
    sum_const fun j hj => Nat.sub_add_cancel (mem_jobs.1 hj).2
  have := sum_jobs n
  rw [Nat.mul_succ] at this
  rw [sum_map_add (fun j => n - j), map_id, length_jobs] at all
  rw [sumOver_jobs, sumOver_jobs,
    map_congr_left (g := fun j => n - j) fun j hj => sides hs ((Perm.symm hs).subset hj),
    ← sum_map_perm (position s) hs, sum_positions hs]
  omega

/-! ## Kendall's distance -/

variable {t u : List Nat}

theorem kendall_eq (hs : IsSequence n s) (t : List Nat) : kendallDistance s t =
    cross (fun i j => if position s i < position s j ∧ position t j < position t i then 1 else 0)
      (jobs n) (jobs n) := by
  simp only [kendallDistance, cross, countP_eq_sum, sum_map_perm _ hs]

theorem kendall_self (s : List Nat) : kendallDistance s s = 0 :=
  sum_const (k := 0) fun _ _ => countP_eq_zero.2 fun _ _ => by simp; omega

theorem kendall_bottom (hs : IsSequence n s) : level s = kendallDistance s (down n 0) :=
  congrArg sum <| map_congr_left fun i hi => (countP_drop hs.nodup ..).trans <|
    countP_congr fun j hj => by
      have := position_bottom (Perm.subset hs hi)
      have := position_bottom (Perm.subset hs hj)
      simp; omega

theorem crossings_eq (hs : IsSequence n s) : level s = (gamma (jobs n)).countP fun (i, j) =>
    (position s i < position s j) ≠ (position (down n 0) i < position (down n 0) j) := by
  rw [level_eq_length_gamma hs.nodup, countP_eq_length_filter]
  refine Perm.length_eq <| (perm_ext_iff_of_nodup (Lattice.nodup_gamma hs.nodup)
    ((Lattice.nodup_gamma (nodup_jobs n)).filter _)).2 fun (i, j) => ?_
  by_cases pair : (i, j) ∈ gamma (jobs n)
  · have ⟨lt, sub⟩ := Lattice.mem_gamma.1 pair
    have := position_bottom (sub.subset (by simp : i ∈ [i, j]))
    have job := sub.subset (by simp : j ∈ [i, j])
    have := position_bottom job
    have reversed : ¬ position (down n 0) i < position (down n 0) j := by omega
    simp [mem_gamma hs.nodup, pair, lt, (Perm.symm hs).subset job, reversed]
  · exact iff_of_false (fun h => pair ((Lattice.top_above hs).gamma_subset h)) (by simp [pair])

theorem kendall_symm (hs : IsSequence n s) (ht : IsSequence n t) :
    kendallDistance s t = kendallDistance t s := by
  rw [kendall_eq hs, kendall_eq ht, cross, sum_comm]; simp only [cross, and_comm]

theorem kendall_triangle (hs : IsSequence n s) (ht : IsSequence n t) (u : List Nat) :
    kendallDistance s u ≤ kendallDistance s t + kendallDistance t u := by
  simp only [kendall_eq hs, kendall_eq ht, cross, ← sum_map_add]
  refine sum_map_le fun i hi => sum_map_le fun j _ => ?_
  have := position_inj (j := j) ((Perm.symm ht).subset hi)
  clear hs ht; grind

theorem best_ranking {rankings : List (List Nat)} {best : List Nat}
    (each : ∀ r ∈ rankings, IsSequence n r) (hs : IsSequence n s) :
    let sum s := (rankings.map (kendallDistance · s)).sum
    let greatest s := (rankings.map (kendallDistance · s)).max?.getD 0
    (Minimises sum (· ∈ rankings) best →
      rankings.length * sum best ≤ 2 * (rankings.length - 1) * sum s) ∧
    (best ∈ rankings → greatest best ≤ 2 * greatest s) := by
  have via {r q} (hr : r ∈ rankings) (hq : q ∈ rankings) :
      kendallDistance r q ≤ kendallDistance r s + kendallDistance q s :=
    kendall_symm hs (each q hq) ▸ kendall_triangle (each r hr) hs q
  intro sum greatest
  constructor
  · intro least
    have constant (l : List (List Nat)) (m : Nat) : (l.map fun _ => m).sum = l.length * m := by
      rw [map_const', sum_replicate_nat]
    have scaled (l : List (List Nat)) (m : Nat) :
        (l.map fun q => m * kendallDistance q s).sum = m * (l.map (kendallDistance · s)).sum := by
      induction l <;> simp [*, Nat.mul_add]
    have one (q) (hq : q ∈ rankings) : sum best + 2 * kendallDistance q s
        ≤ sum s + rankings.length * kendallDistance q s := by
      have perm := perm_cons_erase hq
      have others := sum_map_le (s := rankings.erase q) fun r hr => via (mem_of_mem_erase hr) hq
      have := least.2 q hq
      rw [sum_map_add, constant] at others
      simp only [sum, sum_map_perm _ perm, perm.length_eq, map_cons, sum_cons, length_cons,
        kendall_self, Nat.succ_mul] at this ⊢
      omega
    have all := sum_map_le one
    rw [sum_map_add, sum_map_add, constant, constant, scaled, scaled] at all
    rw [Nat.mul_assoc, Nat.sub_mul]
    simp only [sum] at all ⊢; omega
  · intro mem
    have le {r} (hr : r ∈ rankings) : kendallDistance r s ≤ greatest s :=
      le_max?_getD_of_mem (mem_map_of_mem (f := (kendallDistance · s)) hr)
    cases e : (rankings.map (kendallDistance · best)).max? with
    | none => simp [greatest, e]
    | some m =>
      obtain ⟨r, hr, rfl⟩ := mem_map.1 (max?_mem e)
      have := via hr mem; have := le hr; have := le mem
      rw [show greatest best = kendallDistance r best from congrArg (·.getD 0) e]; omega

end Minseq.Level
