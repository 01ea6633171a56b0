import Minseq.Lemmas.Hardness.Partitions

/-! Two witnesses against the printed proof of Proposition 8.

With a dummy after each triple of a 3-partition, the cost is a constant less, for each triple, its
first size minus its last. -/

namespace Minseq.Hardness.Printed
open ThreePartition

/-- Its only 3-partition costs 14239, and another sequence costs 14238. -/
def wide : ThreePartition := ⟨[16, 18, 18, 21, 21, 21, 23, 24, 27]⟩

/-- The sizes 27 and 24 pay for the range of any triple of sum 63. -/
def share (size : Nat) : Nat := if size = 27 then 9 else if size = 24 then 8 else 0

theorem range_le : ∀ x ∈ wide.sizes, ∀ y ∈ wide.sizes, ∀ z ∈ wide.sizes,
    x + y + z = 63 → x ≤ z + share x + share y + share z := by decide +kernel

theorem three {α : Type} : ∀ {l : List α}, l.length = 3 → ∃ x y z, l = [x, y, z]
  | [x, y, z], _ => ⟨x, y, z, rfl⟩

theorem partition_costs {triples : List (List Nat)}
    (solved : wide.IsSolvedBy (triples.map (·.map wide.a)))
    (nodup : (wide.printedSchedule triples).Nodup) :
    14239 ≤ weightedPosition wide.printed.w (wide.printedSchedule triples) := by
  obtain ⟨perm, each⟩ := solved
  have length := perm.length_eq
  rw [List.length_flatten, List.map_congr_left fun t ht => (each t ht).1] at length
  obtain ⟨s, t, u, rfl⟩ := three (l := triples) (by
    rw [List.map_const'] at length; simp [wide] at length; omega)
  simp only [List.map_cons, List.map_nil, List.forall_mem_cons, List.length_map] at each
  obtain ⟨⟨hs, ss⟩, ⟨ht, st⟩, ⟨hu, su⟩, -⟩ := each
  obtain ⟨s₁, s₂, s₃, rfl⟩ := three hs
  obtain ⟨t₁, t₂, t₃, rfl⟩ := three ht
  obtain ⟨u₁, u₂, u₃, rfl⟩ := three hu
  have shares : _ = 17 := sum_map_perm share perm
  have range (i j k) hi hj hk := range_le (wide.a i) (perm.mem_iff.1 hi) (wide.a j)
    (perm.mem_iff.1 hj) (wide.a k) (perm.mem_iff.1 hk)
  have := range s₁ s₂ s₃ (by simp) (by simp) (by simp)
  have := range t₁ t₂ t₃ (by simp) (by simp) (by simp)
  have := range u₁ u₂ u₃ (by simp) (by simp) (by simp)
  have w (j) : wide.printed.w j = if j ≤ 3 then 0 else wide.a (j - 3) + 243 := rfl
  have m : wide.m = 3 := rfl
  have B : wide.B = 63 := rfl
  rw [weightedPosition_eq_pairCost _ nodup]
  simp [printedSchedule, m] at nodup
  have regular (i) (ne : i ≠ 0) : wide.printed.w (3 + i) = wide.a i + 243 := by
    rw [w, if_neg (by omega), Nat.add_sub_cancel_left]
  simp [printedSchedule, m, pairCost, regular, nodup, w 1, w 2, w 3]
  simp [B] at shares ss st su
  clear nodup; omega

theorem not_optimal {triples : List (List Nat)}
    (solved : wide.IsSolvedBy (triples.map (·.map wide.a))) :
    ¬ wide.printed.Optimal (weightedPosition wide.printed.w) (wide.printedSchedule triples) :=
  fun ⟨feasible, least⟩ =>
    absurd (Nat.le_trans (partition_costs solved feasible.1.nodup)
      (least (wide.printedSchedule [[7, 4, 2], [9, 5, 1], [8, 6, 3]]) (by decide +kernel)))
      (by decide +kernel)

/-- It has one 3-partition that costs 5824, and one that costs 5826. -/
def twice : ThreePartition := ⟨[7, 8, 8, 9, 9, 9, 10, 10, 11]⟩

theorem second_not_optimal : ¬ twice.printed.Optimal (weightedPosition twice.printed.w)
    (twice.printedSchedule [[9, 3, 2], [8, 7, 1], [6, 5, 4]]) := fun ⟨_, least⟩ =>
  absurd (least (twice.printedSchedule [[9, 4, 1], [7, 5, 2], [8, 6, 3]]) (by decide +kernel))
    (by decide +kernel)

end Minseq.Hardness.Printed
