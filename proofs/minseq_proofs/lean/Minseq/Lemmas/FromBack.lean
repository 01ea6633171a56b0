import Minseq.Lemmas.Sorting

/-! The argument by exchange for rules that fill the sequence from the back.

Take a good sequence. Where it last differs from the rule's, bring the rule's job into place, by
moving it there or by swapping it with the job that is there. If it stays good, so is the rule's. -/

namespace Minseq.FromBack
open List
variable {I : Instance} {i j : Nat} {s a b z r left order : List Nat} {R : Nat → Nat → Prop}
  {choose : List Nat → Option Nat}

theorem eq_snoc (ne : s ≠ []) : ∃ r j, s = r ++ [j] := ⟨_, _, (dropLast_concat_getLast ne).symm⟩

theorem perm_erase (h : r ++ [j] ~ left) : r ~ left.erase j :=
  (cons_perm_iff_perm_erase.1 ((perm_append_singleton ..).symm.trans h)).2

theorem last_mem (h : r ++ [j] ~ left) : j ∈ left := h.subset (by simp)

theorem fill_step (chosen : choose left = some j) (m : j ∈ left) :
    fillFromBack choose left = fillFromBack choose (left.erase j) ++ [j] := by
  have : left.length = (left.erase j).length + 1 := (perm_cons_erase m).length_eq
  rw [fillFromBack, this, fillFromBack.go, chosen]; rfl

theorem fill_keeps (Good : List Nat → Prop)
    (step : ∀ left r j z, left <+ order → r ++ [j] ~ left → Good (r ++ j :: z) →
      ∃ i r', choose left = some i ∧ r' ++ [i] ~ left ∧ Good (r' ++ i :: z))
    (perm : s ~ order) (good : Good s) :
    fillFromBack choose order ~ order ∧ Good (fillFromBack choose order) := by
  suffices ∀ k left s z, s.length = k → left <+ order → s ~ left → Good (s ++ z) →
      fillFromBack choose left ~ left ∧ Good (fillFromBack choose left ++ z) by
    simpa using this _ order s [] rfl (.refl _) perm (by simpa)
  intro k
  induction k with
  | zero =>
    intro left s z empty _ perm good
    cases length_eq_zero_iff.1 empty; cases perm.symm.eq_nil
    exact ⟨.rfl, good⟩
  | succ k ih =>
    intro left s z size sub perm good
    obtain ⟨r, j, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one size)
    obtain ⟨i, r', chosen, perm', good⟩ := step left r j z sub perm (by simpa using good)
    have ⟨rest, good⟩ := ih (left.erase i) r' (i :: z)
      (by simpa [size] using (perm'.trans perm.symm).length_eq) (erase_sublist.trans sub)
      (perm_erase perm') good
    rw [fill_step chosen (last_mem perm')]
    exact ⟨((rest.trans (perm_erase perm').symm).append_right _).trans perm', by simpa using good⟩

theorem swap_perm (a b z : List Nat) (i j : Nat) :
    a ++ j :: (b ++ i :: z) ~ a ++ i :: (b ++ j :: z) :=
  ((perm_middle.cons j).trans ((Perm.swap ..).trans (perm_middle.symm.cons i))).append_left a

theorem move_perm (a b z : List Nat) (i : Nat) : a ++ (b ++ i :: z) ~ a ++ i :: (b ++ z) :=
  perm_middle.append_left a

theorem minOn?_spec {α β : Type} [LE β] [DecidableLE β] [Std.IsLinearPreorder β] (f : α → β)
    {l : List α} {x : α} (m : x ∈ l) : ∃ best ∈ l, l.minOn? f = some best ∧ f best ≤ f x :=
  ⟨l.minOn f (ne_nil_of_mem m), List.minOn_mem, List.minOn?_eq_some_minOn _,
    List.apply_minOn_le_of_mem m⟩

/-- The first job of a sorted list to pass a test comes before every other that passes. -/
theorem find_least {test : Nat → Bool} (sorted : left.Pairwise R) (m : j ∈ left) (passes : test j) :
    ∃ i, left.find? test = some i ∧ ∀ y ∈ left, test y → i = y ∨ R i y := by
  rw [← head?_filter]
  have sorted := sorted.filter test
  obtain ⟨i, others, e⟩ := exists_cons_of_ne_nil (ne_nil_of_mem (mem_filter.2 ⟨m, passes⟩))
  refine ⟨i, by rw [e]; rfl, fun y m passes => ?_⟩
  exact (mem_cons.1 (e ▸ mem_filter.2 ⟨m, passes⟩)).imp Eq.symm (rel_of_pairwise_cons (e ▸ sorted))

/-- `fill_keeps`, for a rule that takes the first job left that is `allowed` to go last. -/
theorem first_keeps {allowed : List Nat → Nat → Bool} (Good : List Nat → Prop)
    (sorted : order.Pairwise R)
    (last : ∀ left r j z, r ++ [j] ~ left → Good (r ++ j :: z) → allowed left j)
    (exchange : ∀ left a i b j z, a ++ i :: (b ++ [j]) ~ left → allowed left i → R i j →
      (∀ y ∈ left, allowed left y → i = y ∨ R i y) → Good (a ++ i :: (b ++ j :: z)) →
      Good (a ++ j :: (b ++ i :: z)) ∨ Good (a ++ (b ++ j :: i :: z)))
    (perm : s ~ order) (good : Good s) :
    let found := fillFromBack (fun left => left.find? (allowed left)) order
    found ~ order ∧ Good found := by
  refine fill_keeps Good (fun left r j z sub perm good => ?_) perm good
  have may := last left r j z perm good
  obtain ⟨i, found, first⟩ := find_least (sorted.sublist sub) (last_mem perm) may
  by_cases same : i = j
  · exact ⟨i, r, found, same ▸ perm, same ▸ good⟩
  obtain ⟨a, b, rfl⟩ : ∃ a b, r = a ++ i :: b :=
    append_of_mem (by simpa [same] using perm.mem_iff.2 (mem_of_find?_eq_some found))
  have before := (first j (last_mem perm) may).resolve_left same
  simp only [append_assoc, cons_append] at perm good
  rcases exchange left a i b j z perm (find?_some found) before first good with good | good
  · exact ⟨i, a ++ j :: b, found, by simpa using (swap_perm ..).trans perm, by simpa using good⟩
  · exact ⟨i, a ++ b ++ [j], found,
      .trans (by simpa using move_perm a (b ++ [j]) [] i) perm, by simpa using good⟩

/-! ## Deadlines -/

theorem last_due (perm : r ++ [j] ~ left) (ok : I.OnTime 0 (r ++ j :: z)) :
    I.time left ≤ I.d j := by
  rw [← I.time_perm perm]; simp at ok ⊢; omega

theorem swap_onTime (ok : I.OnTime 0 (a ++ i :: (b ++ j :: z))) (longer : I.p j ≤ I.p i)
    (due : I.time (a ++ i :: (b ++ [j])) ≤ I.d i) : I.OnTime 0 (a ++ j :: (b ++ i :: z)) := by
  simp only [Instance.onTime_append, Instance.onTime_cons, Instance.time_append,
    Instance.time_cons, Instance.time_nil] at ok due ⊢
  obtain ⟨front, _, middle, _, back⟩ := ok
  exact ⟨front, by omega, middle.earlier (by omega), by omega, back.earlier (by omega)⟩

theorem move_onTime (ok : I.OnTime 0 (a ++ i :: (b ++ z))) (due : I.time (a ++ i :: b) ≤ I.d i) :
    I.OnTime 0 (a ++ (b ++ i :: z)) := by
  simp only [Instance.onTime_append, Instance.onTime_cons, Instance.time_append,
    Instance.time_cons] at ok due ⊢
  obtain ⟨front, _, middle, back⟩ := ok
  exact ⟨front, middle.earlier (by omega), by omega, back.earlier (by omega)⟩

theorem onTime_sublist {t : Nat} (sub : a <+ s) (ok : I.OnTime t s) : I.OnTime t a := by
  induction sub generalizing t with
  | slnil => exact ok
  | cons _ _ ih => exact ih (ok.2.earlier (by omega))
  | cons_cons _ _ ih => exact ⟨ok.1, ih ok.2⟩

theorem onTime_of_loose {t : Nat} (loose : ∀ j ∈ s, t + I.time s ≤ I.d j) : I.OnTime t s := by
  induction s generalizing t with
  | nil => trivial
  | cons j s ih =>
    simp only [forall_mem_cons, Instance.time_cons, ← Nat.add_assoc] at loose
    exact ⟨by omega, ih loose.2⟩

/-- The backward rule is best if its job can always be swapped or moved into place at no cost. -/
theorem backwardBy_le (cost : List Nat → Nat) (sorted : order.Pairwise R)
    (exchange : ∀ a i b j z, let front := a ++ i :: (b ++ [j])
      R i j → I.OnTime 0 front → (∀ y ∈ front, I.time front ≤ I.d y → i = y ∨ R i y) →
      I.p j ≤ I.p i ∧ cost (a ++ j :: (b ++ i :: z)) ≤ cost (a ++ i :: (b ++ j :: z)) ∨
        cost (a ++ (b ++ j :: i :: z)) ≤ cost (a ++ i :: (b ++ j :: z)))
    (perm : s ~ order) (ok : I.OnTime 0 s) :
    I.backwardBy order ~ order ∧ I.OnTime 0 (I.backwardBy order) ∧
      cost (I.backwardBy order) ≤ cost s := by
  refine first_keeps (allowed := fun left j => I.time left ≤ I.d j)
    (fun t => I.OnTime 0 t ∧ cost t ≤ cost s) sorted
    (fun left r j z perm good => decide_eq_true (last_due perm good.1))
    (fun left a i b j z perm due before first ⟨ok, le⟩ => ?_) perm ⟨ok, Nat.le_refl _⟩
  simp only [decide_eq_true_eq, ← I.time_perm perm, ← perm.mem_iff] at due first
  refine (exchange a i b j z before (onTime_sublist (by simp) ok) first).imp
    (fun ⟨longer, gain⟩ => ⟨swap_onTime ok longer due, by omega⟩) fun gain => ⟨?_, by omega⟩
  simpa only [append_assoc, singleton_append] using
    move_onTime (z := z) (by simpa only [append_assoc, singleton_append] using ok) due

theorem backwardBy_onTime (perm : s ~ order) (ok : I.OnTime 0 s) :
    I.backwardBy order ~ order ∧ I.OnTime 0 (I.backwardBy order) :=
  (backwardBy_le (R := fun _ _ => True) (fun _ => 0) (pairwise_of_forall fun _ _ => trivial)
    (fun _ _ _ _ _ _ _ _ => .inr (Nat.le_refl _)) perm ok).imp_right And.left

theorem backwardBy_feasible (all : IsSequence I.n order) (ok : I.Feasible s) :
    I.Feasible (I.backwardBy order) :=
  I.feasible_iff.2 ((backwardBy_onTime (ok.1.perm all) ok.onTime).imp_left all.of_perm)

end Minseq.FromBack
