import Minseq.Lemmas.Hardness.Printed
import Minseq.Lemmas.Losses

/-! The steps of the printed proof of Proposition 8 that are true.

A triple of weight W in row g costs (4g - 2)W, less its first size, plus its last. -/

namespace Minseq.Hardness.Printed
open ThreePartition

variable {P : ThreePartition} {i j k g : Nat} {triples : List (List Nat)}

/-- p̄. -/
def bar (P : ThreePartition) : Nat := 3 * P.m * P.a (3 * P.m)

theorem regular (l : 1 ≤ i) :
    P.printed.p (P.m + i) = P.a i + bar P ∧ P.printed.w (P.m + i) = P.a i + bar P := by
  simp [printed, weighted, bar]; omega

theorem dummy (u : k ≤ P.m) : P.printed.p k = 1 ∧ P.printed.w k = 0 := by
  simp [printed, weighted, u]

theorem due (l : 1 ≤ k) (u : k ≤ P.m) : P.printed.d k = k * (P.B + 3 * bar P + 1) := by
  simp [printed, weighted, bar, u, Nat.sub_add_cancel l]

theorem completion_cons (I : Instance) (i j : Nat) (s : List Nat) :
    I.completionTime (i :: s) j = I.p i + if i = j then 0 else I.completionTime s j := by
  by_cases same : i = j
  · simp [Instance.completionTime, same]
  · simp [Instance.completionTime, position_cons_of_ne s same, same]

/-! ## Rows of triples -/

/-- These triples, each before a dummy, from dummy `k` on. -/
def rows (P : ThreePartition) (k : Nat) (triples : List (List Nat)) : List Nat :=
  (triples.zipIdx k).flatMap fun (triple, dummy) => triple.map (P.m + ·) ++ [dummy]

theorem rows_cons (x y z : Nat) : rows P k ([x, y, z] :: triples)
    = (P.m + x) :: (P.m + y) :: (P.m + z) :: k :: rows P (k + 1) triples := rfl

theorem rows_perm : (rows P k triples).Perm
    (List.range' k triples.length ++ triples.flatten.map (P.m + ·)) := by
  induction triples generalizing k with
  | nil => exact .rfl
  | cons t triples ih =>
    refine List.perm_iff_count.2 fun j => ?_
    have := (ih (k := k + 1)).count_eq j
    simp only [rows, List.zipIdx_cons, List.flatMap_cons, List.length_cons, List.range'_succ,
      List.flatten_cons, List.map_append, List.count_append, List.count_cons,
      List.count_nil] at this ⊢
    omega

/-- Each is three places of sizes. -/
def Triples (triples : List (List Nat)) : Prop := ∀ t ∈ triples, t.length = 3 ∧ ∀ i ∈ t, 1 ≤ i

theorem Triples.cons {t : List Nat} (h : Triples (t :: triples)) :
    Triples triples ∧ ∃ x y z, t = [x, y, z] ∧ 1 ≤ x ∧ 1 ≤ y ∧ 1 ≤ z := by
  have ⟨⟨length, pos⟩, rest⟩ := List.forall_mem_cons.1 h
  obtain ⟨x, y, z, rfl⟩ := three length
  exact ⟨rest, x, y, z, rfl, by simpa using pos⟩

/-- The total of their sizes. -/
def size (P : ThreePartition) (triples : List (List Nat)) : Nat := (triples.flatten.map P.a).sum

theorem size_cons (t : List Nat) : size P (t :: triples) = (t.map P.a).sum + size P triples := by
  simp [size]

/-- What they save: each its first size, less its last. -/
def saving (P : ThreePartition) (triples : List (List Nat)) : Int :=
  (triples.map fun t => (P.a (t.headD 0) - P.a (t.getLastD 0) : Int)).sum

theorem rows_weight (h : Triples triples) (u : k + triples.length ≤ P.m + 1) :
    ((rows P k triples).map P.printed.w).sum = size P triples + 3 * triples.length * bar P := by
  induction triples generalizing k with
  | nil => simp [rows, size]
  | cons t triples ih =>
    obtain ⟨rest, x, y, z, rfl, hx, hy, hz⟩ := h.cons
    rw [List.length_cons] at u
    simp [rows_cons, size_cons, ih rest (k := k + 1) (by omega), regular hx, regular hy, regular hz,
      dummy (P := P) (k := k) (by omega)]
    grind

theorem rows_completion (h : Triples triples) (u : k + triples.length ≤ P.m + 1)
    (lt : g < triples.length) : P.printed.completionTime (rows P k triples) (k + g)
      = size P (triples.take (g + 1)) + (g + 1) * (3 * bar P + 1) := by
  induction triples generalizing k g with
  | nil => nomatch lt
  | cons t triples ih =>
    obtain ⟨rest, x, y, z, rfl, hx, hy, hz⟩ := h.cons
    rw [List.length_cons] at u lt
    simp only [rows_cons, completion_cons, regular hx, regular hy, regular hz,
      dummy (P := P) (k := k) (by omega), List.take_succ_cons, size_cons]
    rw [if_neg (by omega), if_neg (by omega), if_neg (by omega)]
    cases g with
    | zero => simp [size]; omega
    | succ g =>
      rw [if_neg (by omega), show k + (g + 1) = k + 1 + g by omega, ih rest (by omega) (by omega)]
      simp [Nat.succ_mul]; omega

theorem rows_cost (h : Triples triples) (u : k + triples.length ≤ P.m + 1) :
    ((rows P k triples).map P.printed.w).sum
      + pairCost (fun _ j => P.printed.w j) (rows P k triples)
      + 4 * (sigma triples.length fun g => size P (triples.take g)) + saving P triples
      = (4 * triples.length + 2) * size P triples + 6 * bar P * triples.length ^ 2 := by
  induction triples generalizing k with
  | nil => simp [rows, size, saving, pairCost]
  | cons t triples ih =>
    obtain ⟨rest, x, y, z, rfl, hx, hy, hz⟩ := h.cons
    rw [List.length_cons] at u
    have ih := ih rest (k := k + 1) (by omega)
    have weight := rows_weight (P := P) rest (k := k + 1) (by omega)
    have shift (t) : (sigma (1 + triples.length) fun g => size P ((t :: triples).take g))
        = (triples.length + 1) * (t.map P.a).sum
          + sigma triples.length fun g => size P (triples.take g) := by
      rw [sum_append, sum_succ]
      simp only [Nat.add_comm 1, List.take_succ_cons, size_cons, Int.natCast_add, ← sum_add,
        sum_const]
      simp [size]; grind
    rw [List.length_cons, Nat.add_comm _ 1, shift]
    simp only [rows_cons, pairCost, saving, size_cons, List.map_cons, List.sum_cons, List.map_nil,
      List.sum_nil, regular hx, regular hy, regular hz, dummy (P := P) (k := k) (by omega), weight,
      List.headD_cons, List.getLastD_cons, List.getLastD_nil] at ih ⊢
    grind

/-! ## Whole schedules -/

theorem whole (places : IsSequence (3 * P.m) triples.flatten)
    (threes : ∀ t ∈ triples, t.length = 3) :
    Triples triples ∧ triples.length = P.m ∧ (rows P 1 triples).Nodup := by
  have count : triples.length = P.m := by
    have := places.length
    rw [List.length_flatten, List.map_congr_left threes, List.map_const'] at this
    simp at this; omega
  refine ⟨fun t m => ⟨threes t m, fun i hi => (places.mem.1 (List.mem_flatten_of_mem m hi)).1⟩,
    count, (rows_perm.trans ((List.Perm.map _ places).append_left _)).nodup_iff.2 ?_⟩
  rw [count, jobs, List.map_add_range', Nat.add_comm, List.range'_append_1]
  exact List.nodup_range'

theorem earliness (places : IsSequence (3 * P.m) triples.flatten)
    (threes : ∀ t ∈ triples, t.length = 3) (l : 1 ≤ g) (u : g ≤ P.m) :
    (P.printed.d g - P.printed.completionTime (P.printedSchedule triples) g : Int)
      = g * P.B - size P (triples.take g) := by
  have ⟨each, count, _⟩ := whole places threes
  have ends := rows_completion (P := P) (k := 1) (g := g - 1) each (by omega) (by omega)
  rw [Nat.add_sub_cancel' l, Nat.sub_add_cancel l] at ends
  rw [due l u, show P.printedSchedule triples = rows P 1 triples from rfl, ends]
  simp only [Nat.mul_add]; omega

theorem cost (h : P.Valid) (places : IsSequence (3 * P.m) triples.flatten)
    (threes : ∀ t ∈ triples, t.length = 3) :
    weightedPosition P.printed.w (P.printedSchedule triples) = 2 * P.m ^ 2 * (P.B + 3 * bar P)
      + 4 * (sigma P.m fun g =>
        P.printed.d g - P.printed.completionTime (P.printedSchedule triples) g)
      - saving P triples := by
  have ⟨each, count, nodup⟩ := whole places threes
  have all := rows_cost (P := P) (k := 1) each (by omega)
  have total : size P triples = P.m * P.B := by
    rw [size, sum_map_perm _ places, map_a h, h.2.2.1]
  rw [sum_congr fun _ => earliness places threes, ← sum_sub, ← sum_mul,
    show P.printedSchedule triples = rows P 1 triples from rfl,
    weightedPosition_eq_pairCost _ nodup]
  rw [total, count] at all
  have := sum_id (n := P.m)
  clear places nodup each threes h total count; grind

theorem saving_eq (threes : ∀ t ∈ triples, t.length = 3)
    (sorted : ∀ t ∈ triples, (t.map P.a).Pairwise (· ≥ ·)) : saving P triples
      = (triples.map fun t => ((t.map P.a).max?.getD 0 - (t.map P.a).min?.getD 0 : Int)).sum :=
  congrArg List.sum <| List.map_congr_left fun t m => by
    obtain ⟨x, y, z, rfl⟩ := three (threes t m)
    have := sorted _ m
    simp [List.max?, List.min?] at this ⊢; omega

theorem size_solved (each : ∀ t ∈ triples, (t.map P.a).sum = P.B) :
    size P triples = triples.length * P.B := by
  induction triples with
  | nil => simp [size]
  | cons t triples ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 each
    rw [size_cons, first, ih rest, List.length_cons, Nat.succ_mul, Nat.add_comm]

theorem on_the_deadline (places : IsSequence (3 * P.m) triples.flatten)
    (each : ∀ t ∈ triples, t.length = 3 ∧ (t.map P.a).sum = P.B) (l : 1 ≤ g) (u : g ≤ P.m) :
    P.printed.completionTime (P.printedSchedule triples) g = P.printed.d g := by
  have threes := fun t m => (each t m).1
  have early := earliness places threes l u
  rw [size_solved fun t m => (each t (List.mem_of_mem_take m)).2,
    List.length_take_of_le ((whole places threes).2.1 ▸ u)] at early
  omega

theorem saving_perm {others : List (List Nat)} (perm : others.Perm triples) :
    saving P others = saving P triples := by
  induction perm <;> simp_all only [saving, List.map_cons, List.sum_cons]; omega

theorem order_is_free (h : P.Valid) (places : IsSequence (3 * P.m) triples.flatten)
    (each : ∀ t ∈ triples, t.length = 3 ∧ (t.map P.a).sum = P.B) {others : List (List Nat)}
    (perm : others.Perm triples) : weightedPosition P.printed.w (P.printedSchedule others)
      = weightedPosition P.printed.w (P.printedSchedule triples) := by
  have same {row : List (List Nat)} (perm : row.Perm triples) :
      weightedPosition P.printed.w (P.printedSchedule row)
        = 2 * P.m ^ 2 * (P.B + 3 * bar P) - saving P triples := by
    have places := places.of_perm perm.flatten
    have each := fun t m => each t (perm.subset m)
    rw [cost h places fun t m => (each t m).1, saving_perm perm,
      sum_zero fun g l u => by rw [on_the_deadline places each l u, Int.sub_self]]
    omega
  exact Int.natCast_inj.1 ((same perm).trans (same .rfl).symm)

/-! ## One exchange -/

theorem completion_append (I : Instance) {a : List Nat} (s : List Nat) (fresh : j ∉ a) :
    I.completionTime (a ++ j :: s) j = I.time a + I.p j := by
  induction a with
  | nil => simp [completion_cons]
  | cons i a ih =>
    have ⟨ne, rest⟩ := List.ne_and_not_mem_of_not_mem_cons fresh
    simp [completion_cons, ne.symm, ih rest, Nat.add_assoc]

theorem exchange_gains {a b z : List Nat} (hs : IsSequence P.printed.n (a ++ i :: (b ++ j :: z)))
    (hi : P.m < i) (hj : P.m < j) (between : g ∈ b)
    (later : P.printed.completionTime (a ++ i :: (b ++ j :: z)) g
      < P.printed.completionTime (a ++ j :: (b ++ i :: z)) g) :
    weightedPosition P.printed.w (a ++ j :: (b ++ i :: z))
      < weightedPosition P.printed.w (a ++ i :: (b ++ j :: z)) := by
  have ht := hs.of_perm (FromBack.swap_perm a b z i j)
  have lighter : P.printed.w i < P.printed.w j := by
    obtain ⟨b, c, rfl⟩ := List.append_of_mem between
    have ends {x y} (h : IsSequence P.printed.n (a ++ x :: (b ++ g :: c ++ y :: z))) :
        P.printed.completionTime (a ++ x :: (b ++ g :: c ++ y :: z)) g
          = P.printed.time (a ++ x :: b) + P.printed.p g := by
      rw [show a ++ x :: (b ++ g :: c ++ y :: z) = a ++ x :: b ++ g :: (c ++ y :: z) by simp] at h ⊢
      exact completion_append _ _ fun m =>
        (List.nodup_append.1 h.nodup).2.2 g m g List.mem_cons_self rfl
    have same {x} (high : P.m < x) : P.printed.w x = P.printed.p x := by
      simp [printed, weighted, Nat.not_le.2 high]
    rw [ends hs, ends ht] at later
    simp only [Instance.time_append, Instance.time_cons] at later
    rw [same hi, same hj]; omega
  have gain := Losses.lost_swap (I := P.printed) (o := .weightedPosition) (a := a) (b := b) (z := z)
    (Nat.le_of_lt lighter)
  have := mt (Losses.loss_eq_zero (I := P.printed) (o := .weightedPosition)).1
    (Nat.not_le.2 lighter)
  exact Nat.not_le.1 (mt (Losses.evaluate_le (o := .weightedPosition) hs ht).1 (by omega))

end Minseq.Hardness.Printed
