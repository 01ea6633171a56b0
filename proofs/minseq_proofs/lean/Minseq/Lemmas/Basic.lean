import Minseq.Spec.Basic

/-! The basic definitions, in the recursive forms that proofs by induction want.

Each objective is a constant plus a sum over pairs (`pairCost`), and being on time can be read
from the left (`OnTime`). -/

namespace Minseq

/-! ## Sequences -/

@[simp] theorem mem_jobs {n j : Nat} : j ∈ jobs n ↔ 1 ≤ j ∧ j ≤ n := by
  simp [jobs, List.mem_range'_1]; omega

@[simp] theorem length_jobs (n : Nat) : (jobs n).length = n := by simp [jobs]

theorem jobs_succ (n : Nat) : jobs (n + 1) = jobs n ++ [n + 1] := by
  simp [jobs, List.range'_concat, Nat.add_comm]

theorem jobs_sorted (n : Nat) : (jobs n).Pairwise (· < ·) := List.pairwise_lt_range'

theorem nodup_jobs (n : Nat) : (jobs n).Nodup := List.nodup_range'

theorem isSequence_jobs (n : Nat) : IsSequence n (jobs n) := .refl _

namespace IsSequence
variable {n : Nat} {s t : List Nat}

theorem nodup (h : IsSequence n s) : s.Nodup := (List.Perm.nodup_iff h).2 (nodup_jobs n)

theorem length (h : IsSequence n s) : s.length = n := by simpa using List.Perm.length_eq h

theorem mem (h : IsSequence n s) {j : Nat} : j ∈ s ↔ 1 ≤ j ∧ j ≤ n := by
  simp [List.Perm.mem_iff h]

theorem perm (h : IsSequence n s) (h' : IsSequence n t) : s.Perm t :=
  List.Perm.trans h (List.Perm.symm h')

theorem of_perm (h : IsSequence n s) (h' : t.Perm s) : IsSequence n t := h'.trans h

end IsSequence

@[simp] theorem position_cons_self (j : Nat) (s : List Nat) : position (j :: s) j = 1 := by
  simp [position]

theorem position_cons_of_ne {i j : Nat} (s : List Nat) (h : i ≠ j) :
    position (i :: s) j = position s j + 1 := by
  simp [position, List.idxOf_cons, beq_false_of_ne h]

/-! ## The objectives -/

/-- The sum of `c i j` over the pairs with `i` before `j`. -/
def pairCost (c : Nat → Nat → Nat) : List Nat → Nat
  | [] => 0
  | i :: rest => (rest.map (c i)).sum + pairCost c rest

theorem pairCost_append (c : Nat → Nat → Nat) (s t : List Nat) :
    pairCost c (s ++ t) = pairCost c s + pairCost c t + (s.map fun i => (t.map (c i)).sum).sum := by
  induction s with
  | nil => simp [pairCost]
  | cons i s ih => simp [pairCost, ih]; omega

theorem sum_map_add {α : Type} (f g : α → Nat) (s : List α) :
    (s.map fun x => f x + g x).sum = (s.map f).sum + (s.map g).sum := by
  induction s with
  | nil => rfl
  | cons x s ih => simp [ih]; omega

theorem sum_map_le {α : Type} {f g : α → Nat} {s : List α} (h : ∀ x ∈ s, f x ≤ g x) :
    (s.map f).sum ≤ (s.map g).sum := by
  induction s with
  | nil => simp
  | cons x s ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 h
    simpa using Nat.add_le_add first (ih rest)

theorem sum_map_perm {α : Type} (f : α → Nat) {s t : List α} (h : s.Perm t) :
    (s.map f).sum = (t.map f).sum := (h.map f).sum_nat

theorem countP_eq_sum {α : Type} (q : α → Prop) [DecidablePred q] (s : List α) :
    s.countP (q ·) = (s.map fun x => if q x then 1 else 0).sum := by
  induction s with
  | nil => rfl
  | cons x s ih => simp [List.countP_cons, ih]; omega

/-- A sum over pairs that does not care which job comes first is the same for every order. -/
theorem pairCost_perm {c : Nat → Nat → Nat} (symm : ∀ i j, c i j = c j i) {s t : List Nat}
    (h : s.Perm t) : pairCost c s = pairCost c t := by
  induction h with
  | nil => rfl
  | cons i h ih => simp [pairCost, ih, sum_map_perm (c i) h]
  | swap i j s => simp [pairCost, symm i j]; omega
  | trans _ _ first second => exact first.trans second

@[simp] theorem level_nil : level [] = 0 := rfl

theorem level_cons {i : Nat} {s : List Nat} (h : i ∉ s) :
    level (i :: s) = s.countP (i < ·) + level s := by
  have same : s.map (higherAfter (i :: s)) = s.map (higherAfter s) :=
    List.map_congr_left fun j hj => by
      rw [higherAfter, position_cons_of_ne s fun e : i = j => h (e ▸ hj)]; rfl
  simp [level, same, higherAfter]

theorem level_eq_pairCost {s : List Nat} (h : s.Nodup) :
    level s = pairCost (fun i j => if i < j then 1 else 0) s := by
  induction s with
  | nil => rfl
  | cons i s ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 h
    rw [level_cons fresh, pairCost, ih rest, countP_eq_sum]

theorem level_eq_length_gamma {s : List Nat} (h : s.Nodup) : level s = (gamma s).length := by
  induction s with
  | nil => rfl
  | cons i s ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 h
    simp [level_cons fresh, gamma, ih rest, List.countP_eq_length_filter]

@[simp] theorem weightedPosition_nil (w : Nat → Nat) : weightedPosition w [] = 0 := rfl

theorem weightedPosition_cons (w : Nat → Nat) {i : Nat} {s : List Nat} (h : i ∉ s) :
    weightedPosition w (i :: s) = w i + (s.map w).sum + weightedPosition w s := by
  have same : (s.map fun j => w j * position (i :: s) j)
      = s.map fun j => w j * position s j + w j :=
    List.map_congr_left fun j hj => by
      rw [position_cons_of_ne s fun e : i = j => h (e ▸ hj), Nat.mul_succ]
  simp [weightedPosition, same, sum_map_add]; omega

theorem weightedPosition_eq_pairCost (w : Nat → Nat) {s : List Nat} (h : s.Nodup) :
    weightedPosition w s = (s.map w).sum + pairCost (fun _ j => w j) s := by
  induction s with
  | nil => rfl
  | cons i s ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 h
    simp [weightedPosition_cons w fresh, pairCost, ih rest]

/-- Σw_jP_j is a constant, plus what each pair loses by having its lighter job first. -/
theorem weightedPosition_eq_losses (w : Nat → Nat) {n : Nat} {s : List Nat} (h : IsSequence n s) :
    weightedPosition w s = ((jobs n).map w).sum + pairCost (fun i j => min (w i) (w j)) (jobs n)
      + pairCost (fun i j => w j - w i) s := by
  have split (t : List Nat) : pairCost (fun _ j => w j) t
      = pairCost (fun i j => min (w i) (w j)) t + pairCost (fun i j => w j - w i) t := by
    induction t with
    | nil => rfl
    | cons i t ih =>
      have : t.map (fun j => w j) = t.map fun j => min (w i) (w j) + (w j - w i) :=
        List.map_congr_left fun j _ => by omega
      simp only [pairCost, ih, this, sum_map_add]; omega
  rw [weightedPosition_eq_pairCost w h.nodup, split, sum_map_perm w h,
    pairCost_perm (fun i j => Nat.min_comm ..) h, Nat.add_assoc]

/-! ## Deadlines -/

namespace Instance
variable (I : Instance)

@[simp] theorem time_nil : I.time [] = 0 := rfl

@[simp] theorem time_cons (j : Nat) (s : List Nat) : I.time (j :: s) = I.p j + I.time s := rfl

@[simp] theorem time_append (s t : List Nat) : I.time (s ++ t) = I.time s + I.time t := by
  simp [time]

theorem time_perm {s t : List Nat} (h : s.Perm t) : I.time s = I.time t := sum_map_perm _ h

/-- Started at time `t`, each job of the list ends by its deadline. -/
def OnTime (t : Nat) : List Nat → Prop
  | [] => True
  | j :: rest => t + I.p j ≤ I.d j ∧ OnTime (t + I.p j) rest

@[simp] theorem onTime_nil (t : Nat) : I.OnTime t [] := trivial

@[simp] theorem onTime_cons {t j : Nat} {s : List Nat} :
    I.OnTime t (j :: s) ↔ t + I.p j ≤ I.d j ∧ I.OnTime (t + I.p j) s := .rfl

@[simp] theorem onTime_append {t : Nat} {a b : List Nat} :
    I.OnTime t (a ++ b) ↔ I.OnTime t a ∧ I.OnTime (t + I.time a) b := by
  induction a generalizing t with
  | nil => simp
  | cons j a ih => simp [ih, and_assoc, Nat.add_assoc]

theorem onTime_iff {t : Nat} {s : List Nat} (h : s.Nodup) :
    I.OnTime t s ↔ ∀ j ∈ s, t + I.completionTime s j ≤ I.d j := by
  induction s generalizing t with
  | nil => simp
  | cons i s ih =>
    have ⟨fresh, rest⟩ := List.nodup_cons.1 h
    rw [onTime_cons, ih rest, List.forall_mem_cons]
    refine and_congr (by simp [completionTime]) (forall_congr' fun j => forall_congr' fun hj => ?_)
    simp [completionTime, position_cons_of_ne s fun e : i = j => fresh (e ▸ hj), Nat.add_assoc]

theorem feasible_iff {s : List Nat} : I.Feasible s ↔ IsSequence I.n s ∧ I.OnTime 0 s :=
  and_congr_right fun h => by simp [I.onTime_iff h.nodup]

variable {I}

theorem OnTime.earlier {t u : Nat} {s : List Nat} (h : I.OnTime t s) (le : u ≤ t) :
    I.OnTime u s := by
  induction s generalizing t u with
  | nil => trivial
  | cons j s ih => exact ⟨by have := h.1; omega, ih h.2 (by omega)⟩

theorem Feasible.onTime {s : List Nat} (h : I.Feasible s) : I.OnTime 0 s := (I.feasible_iff.1 h).2

theorem Valid.d_le (h : I.Valid) {i j : Nat} (hi : 1 ≤ i) (hij : i ≤ j) (hj : j ≤ I.n) :
    I.d i ≤ I.d j := by
  rcases Nat.eq_or_lt_of_le hij with rfl | lt
  · exact Nat.le_refl _
  · have := List.pairwise_iff_getElem.1 h.1 (i - 1) (j - 1) (by simp; omega) (by simp; omega)
      (by omega)
    simpa [jobs, Nat.add_sub_cancel' hi, Nat.add_sub_cancel' (Nat.le_trans hi hij)] using this

end Instance

/-! ## Deciding, by trying every sequence -/

/-- Every order of a list of `k` jobs. -/
def orders : Nat → List Nat → List (List Nat)
  | 0, _ => [[]]
  | k + 1, l => l.flatMap fun j => (orders k (l.erase j)).map (j :: ·)

theorem mem_orders {k : Nat} {l s : List Nat} (h : l.length = k) : s ∈ orders k l ↔ s.Perm l := by
  induction k generalizing l s with
  | zero => simp [orders, List.length_eq_zero_iff.1 h]
  | succ k ih =>
    have shorter {j} (hj : j ∈ l) : (l.erase j).length = k := by simp [hj, h]
    cases s with
    | nil => simp [orders]; rintro rfl; simp at h
    | cons j s =>
      rw [List.cons_perm_iff_perm_erase]
      simp only [orders, List.mem_flatMap, List.mem_map, List.cons.injEq]
      constructor
      · rintro ⟨_, hj, _, hs, rfl, rfl⟩
        exact ⟨hj, (ih (shorter hj)).1 hs⟩
      · exact fun ⟨hj, hs⟩ => ⟨j, hj, s, (ih (shorter hj)).2 hs, rfl, rfl⟩

/-- Every sequence of `n` jobs, in lexicographic order. -/
def sequences (n : Nat) : List (List Nat) := orders n (jobs n)

@[simp] theorem mem_sequences {n : Nat} {s : List Nat} : s ∈ sequences n ↔ IsSequence n s :=
  mem_orders (length_jobs n)

instance (n : Nat) (s : List Nat) : Decidable (IsSequence n s) :=
  inferInstanceAs (Decidable (s.Perm _))

instance (I : Instance) (s : List Nat) : Decidable (I.Feasible s) :=
  inferInstanceAs (Decidable (_ ∧ _))

instance (I : Instance) : Decidable I.Valid := inferInstanceAs (Decidable (_ ∧ _))

instance (n : Nat) (P : List Nat → Prop) [DecidablePred P] :
    Decidable (∀ s, IsSequence n s → P s) := decidable_of_iff (∀ s ∈ sequences n, P s) (by simp)

instance (n : Nat) (P : List Nat → Prop) [DecidablePred P] :
    Decidable (∃ s, IsSequence n s ∧ P s) := decidable_of_iff (∃ s ∈ sequences n, P s) (by simp)

instance (I : Instance) (P : List Nat → Prop) [DecidablePred P] :
    Decidable (∀ s, I.Feasible s → P s) :=
  decidable_of_iff (∀ s, IsSequence I.n s → I.Feasible s → P s)
    ⟨fun h s hs => h s hs.1 hs, fun h s _ => h s⟩

instance (I : Instance) (P : List Nat → Prop) [DecidablePred P] :
    Decidable (∃ s, I.Feasible s ∧ P s) :=
  decidable_of_iff (∃ s, IsSequence I.n s ∧ I.Feasible s ∧ P s)
    ⟨fun ⟨s, _, h⟩ => ⟨s, h⟩, fun ⟨s, h⟩ => ⟨s, h.1.1, h⟩⟩

instance {α β : Type} [LE β] (cost : α → β) (allowed : α → Prop) (s : α) [Decidable (allowed s)]
    [Decidable (∀ t, allowed t → cost s ≤ cost t)] : Decidable (Minimises cost allowed s) :=
  inferInstanceAs (Decidable (_ ∧ _))

instance (I : Instance) (cost : List Nat → Nat) (s : List Nat) : Decidable (I.Optimal cost s) :=
  inferInstanceAs (Decidable (Minimises cost I.Feasible s))

/-- Five jobs, for the examples that show that premises can be met. -/
def sample : Instance := .of [2, 2, 3, 6, 8] [8, 9, 16, 18, 21] [4, 1, 5, 2, 3]

example : sample.Valid ∧ sample.Optimal level [3, 2, 1, 4, 5] := by decide +kernel

end Minseq
