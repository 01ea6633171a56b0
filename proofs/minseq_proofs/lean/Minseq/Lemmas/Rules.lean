import Minseq.Lemmas.Sorting

/-! The exchange of neighbours behind each rule that sorts: WSPT, EDD, release dates, Johnson. -/

namespace Minseq.Rules
open List Sorting
variable {n t u j : Nat} {p w : Nat → Nat} {s a b : List Nat} {f : Nat → Nat → Int} {L : Int}

theorem ends_append : ends p t (a ++ b) = ends p t a ++ ends p (t + (a.map p).sum) b := by
  induction a generalizing t with
  | nil => rfl
  | cons j a ih => simp [ends, ih, Nat.add_assoc]

/-! ## Σw_jC_j -/

/-- Σw_jC_j, if the first job starts at `t`. -/
def completion (p w : Nat → Nat) (t : Nat) (s : List Nat) : Nat :=
  ((ends p t s).map fun (j, C) => w j * C).sum

theorem weightedCompletion_eq : weightedCompletion p w = completion p w 0 := rfl

theorem completion_cons :
    completion p w t (j :: s) = w j * (t + p j) + completion p w (t + p j) s := rfl

theorem completion_append :
    completion p w t (a ++ b) = completion p w t a + completion p w (t + (a.map p).sum) b := by
  simp [completion, ends_append]

theorem completion_mono (le : u ≤ t) : completion p w u s ≤ completion p w t s := by
  induction s generalizing t u with
  | nil => exact Nat.le_refl _
  | cons j s ih => exact Nat.add_le_add (Nat.mul_le_mul_left _ (by omega)) (ih (by omega))

theorem completion_prefers :
    Prefers (fun i j => w j * p i ≤ w i * p j) (weightedCompletion p w) := by
  intro a i j b ratio
  simp only [weightedCompletion_eq, completion_append, completion_cons, Nat.mul_add,
    Nat.add_right_comm _ (p j) (p i)]
  omega

theorem wspt_sorted (n : Nat) (p w : Nat → Nat) :
    (wspt n p w).Pairwise fun i j => w j = 0 ∨ w i ≠ 0 ∧ p i * w j ≤ p j * w i := by
  refine (sortBy_sorted (fun i j => ?_) (fun i j k first second => ?_) _).imp of_decide_eq_true
  · simp only [decide_eq_true_eq]; omega
  · simp only [decide_eq_true_eq] at *
    refine second.imp_right fun ⟨weighs, jk⟩ => ?_
    have ⟨_, ij⟩ := first.resolve_left weighs
    refine ⟨‹_›, Nat.le_of_mul_le_mul_right (c := w j) ?_ (by omega)⟩
    have := Nat.mul_le_mul_right (w k) ij
    have := Nat.mul_le_mul_right (w i) jk
    grind

theorem wspt_solves (n : Nat) (p w : Nat → Nat) : Solves n (weightedCompletion p w) (wspt n p w) :=
  ⟨sortBy_perm .., _, (wspt_sorted n p w).imp (by grind), completion_prefers⟩

theorem spt_solves (n : Nat) (p : Nat → Nat) :
    Solves n (weightedCompletion p fun _ => 1) (byKey n (p ·)) :=
  ⟨byKey_sequence .., _, (byKey_sorted ..).imp (by omega), completion_prefers⟩

/-! ## The greatest cost -/

/-- No job costs more than `L`, if the first starts at `t`. -/
def Within (p : Nat → Nat) (f : Nat → Nat → Int) (L : Int) (t : Nat) (s : List Nat) : Prop :=
  ∀ e ∈ ends p t s, f e.1 e.2 ≤ L

theorem within_cons : Within p f L t (j :: s) ↔ f j (t + p j) ≤ L ∧ Within p f L (t + p j) s :=
  forall_mem_cons

theorem within_append :
    Within p f L t (a ++ b) ↔ Within p f L t a ∧ Within p f L (t + (a.map p).sum) b := by
  rw [Within, ends_append]; exact forall_mem_append

theorem Within.earlier (h : Within p f L t s) (mono : ∀ j t u, t ≤ u → f j t ≤ f j u) (le : u ≤ t) :
    Within p f L u s := by
  induction s generalizing t u with
  | nil => exact fun _ m => nomatch m
  | cons j s ih =>
    rw [within_cons] at h ⊢
    exact ⟨Int.le_trans (mono _ _ _ (by omega)) h.1, ih h.2 (by omega)⟩

theorem maxCost_le (ne : s ≠ []) : maxCost p f s ≤ L ↔ Within p f L 0 s := by
  obtain ⟨j, s, rfl⟩ := exists_cons_of_ne_nil ne
  have ⟨_, found⟩ : ∃ m, ((ends p 0 (j :: s)).map fun (j, C) => f j C).max? = some m := ⟨_, rfl⟩
  rw [maxCost, found, Option.getD_some, max?_le_iff found, forall_mem_map]; rfl

theorem maxCost_le_maxCost (perm : a ~ b)
    (h : Within p f (maxCost p f b) 0 b → Within p f (maxCost p f b) 0 a) :
    maxCost p f a ≤ maxCost p f b := by
  by_cases empty : b = []
  · subst empty; rw [perm.eq_nil]; exact Int.le_refl _
  · exact (maxCost_le fun e => empty (e ▸ perm).symm.eq_nil).2
      (h ((maxCost_le empty).1 (Int.le_refl _)))

theorem edd_solves (n : Nat) (p : Nat → Nat) (d : Nat → Int) :
    Solves n (maxLateness p d) (byKey n d) := by
  refine ⟨byKey_sequence .., _, byKey_sorted .., fun a i j b due => ?_⟩
  refine maxCost_le_maxCost (Lattice.swap_perm ..) ?_
  generalize maxCost _ _ _ = L
  simp only [within_append, within_cons, Nat.add_right_comm _ (p j) (p i)]
  exact fun ⟨front, _, _, back⟩ => ⟨front, by omega, by omega, back⟩

theorem edd_tardiness (n : Nat) (p : Nat → Nat) (d : Nat → Int) :
    Minimises (fun s => max (maxLateness p d s) 0) (IsSequence n) (byKey n d) :=
  ⟨byKey_sequence .., fun s h => by have := (edd_solves n p d).minimises.2 s h; simp only; omega⟩

theorem end_le {e : Nat × Nat} (m : e ∈ ends p t s) : e.2 ≤ t + (s.map p).sum := by
  induction s generalizing t with
  | nil => nomatch m
  | cons j s ih =>
    rcases mem_cons.1 m with rfl | m
    · simp
    · simpa [Nat.add_assoc] using ih m

theorem least_lateness_iff {d : Nat → Int} {best : List Nat}
    (h : Minimises (maxLateness p d) (IsSequence n) best) (hs : IsSequence n s) :
    Minimises (maxLateness p d) (IsSequence n) s ↔
      ∀ e ∈ ends p 0 s, e.2 ≤ min (d e.1 + maxLateness p d best) (((jobs n).map p).sum : Nat) := by
  have least : Minimises (maxLateness p d) (IsSequence n) s ↔
      maxLateness p d s ≤ maxLateness p d best :=
    ⟨fun m => m.2 _ h.1, fun le => ⟨hs, fun t ht => Int.le_trans le (h.2 t ht)⟩⟩
  by_cases empty : s = []
  · subst empty; rw [least, (h.1.perm hs).eq_nil]; simp [ends]
  · refine least.trans ((maxCost_le empty).trans (forall_congr' fun e => forall_congr' fun m => ?_))
    have := end_le m
    rw [sum_map_perm p hs] at this
    simp only; omega

/-! ## Makespans -/

theorem foldl_mono {α : Type} {step : Nat → α → Nat} (mono : ∀ t u x, t ≤ u → step t x ≤ step u x)
    (l : List α) (le : t ≤ u) : l.foldl step t ≤ l.foldl step u := by
  induction l generalizing t u with
  | nil => exact le
  | cons x l ih => exact ih (mono _ _ x le)

theorem release_solves (n : Nat) (p r : Nat → Nat) : Solves n (makespan p r) (byKey n (r ·)) := by
  refine ⟨byKey_sequence .., _, byKey_sorted .., fun a i j b released => ?_⟩
  simp only [makespan, foldl_append, foldl_cons]
  exact foldl_mono (by omega) b (by omega)

theorem johnson_solves (n : Nat) (p₁ p₂ : Nat → Nat) :
    Solves n (flowShopMakespan p₁ p₂) (johnson n p₁ p₂) := by
  refine ⟨sortBy_perm .., fun i j => min (p₁ i) (p₂ j) ≤ min (p₁ j) (p₂ i),
    (sortBy_sorted (by grind) (by grind) _).imp (by grind), fun a i j b rule => ?_⟩
  simp only [flowShopMakespan, ends_append, ends, foldl_append, foldl_cons,
    Nat.add_right_comm _ (p₁ j) (p₁ i)]
  exact foldl_mono (by omega) _ (by omega)

end Minseq.Rules
