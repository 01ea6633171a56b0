import Minseq.Lemmas.Level.Lists
import Minseq.Spec.TwoBatches

/-! The table of the knapsack. A set of the jobs 1..j + 1 either holds job j + 1 or does not. -/

namespace Minseq.Level
open List

variable {a p : Nat → Nat} {n k : Nat}

theorem table_le {S : List Nat} (sub : S <+ down n 0) (rich : k ≤ (S.map a).sum) :
    ∃ F ∈ knapsackTable a p n k, F ≤ (S.map p).sum := by
  induction n generalizing S k with
  | zero => simp_all [knapsackTable]
  | succ n ih =>
    rw [down_succ (Nat.zero_le n), sublist_cons_iff] at sub
    rw [knapsackTable]
    rcases sub with sub | ⟨S, rfl, sub⟩
    · obtain ⟨F, e, le⟩ := ih sub rich
      rw [e]; cases knapsackTable a p n (k - a (n + 1)) <;> simp <;> omega
    · obtain ⟨F, e, le⟩ := ih (k := k - a (n + 1)) sub (by simp at rich; omega)
      rw [e]; cases knapsackTable a p n k <;> simp <;> omega

theorem table_met {F : Nat} (h : knapsackTable a p n k = some F) :
    ∃ S, S <+ down n 0 ∧ k ≤ (S.map a).sum ∧ (S.map p).sum = F := by
  induction n generalizing k F with
  | zero => exact ⟨[], by simpa [knapsackTable] using h⟩
  | succ n ih =>
    rw [down_succ (Nat.zero_le n)]
    rcases Option.merge_eq_or_eq (f := min) (fun x y : Nat => by omega) (knapsackTable a p n k)
      ((knapsackTable a p n (k - a (n + 1))).map (· + p (n + 1))) with e | e <;>
      rw [knapsackTable, e] at h
    · exact (ih h).imp fun _ h => ⟨h.1.cons _, h.2⟩
    · have ⟨_, found, time⟩ := Option.map_eq_some_iff.1 h
      have ⟨S, sub, rich, e⟩ := ih found
      exact ⟨_, sub.cons_cons _, by simp; omega⟩

theorem table_dual {capacity : Nat}
    (last : Minimises (fun k : Nat => -(k : Int))
      (fun k => ∃ F ∈ knapsackTable a p n k, F ≤ capacity) k) :
    let reward (S : List Nat) := (S.map a).sum; let time (S : List Nat) := (S.map p).sum
    let out (S : List Nat) := (down n 0).filter (· ∉ S)
    ∃ S, S <+ down n 0 ∧ time S ≤ capacity ∧ reward S = k ∧
      (∀ T, T <+ down n 0 → time T ≤ capacity → reward T ≤ k) ∧
      Minimises reward (fun T => T <+ down n 0 ∧ time (down n 0) - capacity ≤ time T) (out S) := by
  have ⟨F, found, fits⟩ := last.1
  obtain ⟨S, sub, rich, rfl⟩ := table_met found
  have most (T) (sub : T <+ down n 0) (fits : (T.map p).sum ≤ capacity) : (T.map a).sum ≤ k := by
    have ⟨F, found, le⟩ := table_le (a := a) (p := p) sub (Nat.le_refl _)
    have := last.2 _ ⟨F, found, by omega⟩
    dsimp only at this; omega
  have parts {T} (sub : T <+ down n 0) (f : Nat → Nat) :=
    sum_map_perm f (filter_perm (down_decreasing ..).nodup sub)
  simp only [map_append, sum_append] at parts
  have := most S sub fits
  refine ⟨S, sub, fits, by dsimp only; omega, most,
    ⟨filter_sublist, by have := parts sub p; dsimp only; omega⟩, fun T ⟨part, long⟩ => ?_⟩
  have := most ((down n 0).filter (· ∉ T)) filter_sublist
    (by have := parts part p; dsimp only at long; omega)
  have := parts part a
  have := parts sub a
  dsimp only; omega

end Minseq.Level
