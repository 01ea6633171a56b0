import Minseq.Lemmas.FromBack
import Minseq.Lemmas.Rules

/-! The backward rules of Smith and Lawler.

If longer jobs are no heavier, Smith's job is no shorter and no heavier than any other that may go
last, so a swap puts it in place. Jobs of weight 0 or duration 0 need care. Lawler's job has no
successor left, so it can simply be moved. -/

namespace Minseq.SmithLawler
open List Rules FromBack
variable {I : Instance} {n i j t : Nat} {s a b z : List Nat} {p w : Nat → Nat}

theorem completion_swap (longer : p j ≤ p i) (lighter : w i ≤ w j) :
    weightedCompletion p w (a ++ j :: (b ++ i :: z))
      ≤ weightedCompletion p w (a ++ i :: (b ++ j :: z)) := by
  simp only [weightedCompletion_eq, completion_append, completion_cons]
  generalize 0 + (a.map p).sum = t, (b.map p).sum = between
  have := completion_mono (p := p) (w := w) (s := b) (Nat.add_le_add_left longer t)
  have := Nat.mul_le_mul_right between lighter
  have := Nat.mul_le_mul lighter longer
  rw [show t + p j + between + p i = t + p i + between + p j by omega]
  simp only [Nat.mul_add]; omega

theorem completion_move (free : w i = 0 ∨ (b.map p).sum = 0) :
    weightedCompletion p w (a ++ (b ++ i :: z)) ≤ weightedCompletion p w (a ++ i :: (b ++ z)) := by
  simp only [weightedCompletion_eq, completion_append, completion_cons]
  generalize 0 + (a.map p).sum = t
  have := completion_mono (p := p) (w := w) (s := b) (Nat.le_add_right t (p i))
  have := Nat.mul_eq_zero.2 free
  rw [Nat.add_right_comm t _ (p i)]
  simp only [Nat.mul_add]; omega

/-- If only jobs of no duration may go last, then no job has any duration. -/
theorem time_eq_zero (ok : I.OnTime t s) (h : ∀ y ∈ s, t + I.time s ≤ I.d y → I.p y = 0) :
    I.time s = 0 := by
  induction s generalizing t with
  | nil => rfl
  | cons x s ih =>
    have ⟨first, rest⟩ := forall_mem_cons.1 h
    have := ih ok.2 fun y m due => rest y m (by simp; omega)
    have := ok.1
    simp only [Instance.time_cons] at first ⊢; omega

theorem smith_sequence (I : Instance) : IsSequence I.n (wspt I.n I.p I.w).reverse :=
  (reverse_perm _).trans (Sorting.sortBy_perm ..)

theorem smith_optimal (valid : I.Valid)
    (agreeable : ∀ i ∈ jobs I.n, ∀ j ∈ jobs I.n, I.p i < I.p j → I.w j ≤ I.w i) :
    I.Optimal (weightedCompletion I.p I.w) I.smith := by
  have all := smith_sequence I
  have sorted := Pairwise.and_mem.1 (pairwise_reverse.2 (wspt_sorted I.n I.p I.w))
  refine ⟨backwardBy_feasible all valid.2, fun s ok =>
    (backwardBy_le _ sorted (fun a i b j z ⟨hi, hj, ratio⟩ ok first => ?_)
      (ok.1.perm all) ok.onTime).2.2⟩
  have move := completion_move (p := I.p) (w := I.w) (a := a) (b := b ++ [j]) (z := z) (i := i)
  simp only [append_assoc, singleton_append] at move
  by_cases weightless : I.w i = 0
  · exact .inr (move (.inl weightless))
  by_cases instant : I.p i = 0
  · have zero := time_eq_zero ok fun y m due => by
      rcases first y m (by omega) with rfl | ⟨-, -, ratio⟩
      · exact instant
      · simpa [instant, weightless, Nat.mul_eq_zero] using (ratio.resolve_left weightless).2
    rw [I.time_append, I.time_cons] at zero
    exact .inr (move (.inr (show I.time (b ++ [j]) = 0 by omega)))
  have ⟨weighs, ratio⟩ := ratio.resolve_left weightless
  have longer : I.p j ≤ I.p i := Nat.le_of_not_lt fun lt => by
    have := Nat.mul_lt_mul_of_lt_of_le lt
      (agreeable i (Perm.subset all hi) j (Perm.subset all hj) lt)
      (by omega)
    omega
  refine .inl ⟨longer, completion_swap longer ?_⟩
  rcases Nat.eq_or_lt_of_le longer with same | lt
  · exact Nat.le_of_mul_le_mul_left (same ▸ ratio) (by omega)
  · exact agreeable j (Perm.subset all hj) i (Perm.subset all hi) lt

theorem lawler_keeps {f : Nat → Nat → Int} {precedences : List (Nat × Nat)} {L : Int}
    (mono : ∀ j t u, t ≤ u → f j t ≤ f j u) (hs : IsSequence n s)
    (good : Respects precedences s ∧ Within p f L 0 s) :
    let found := lawler n p f precedences
    found ~ (jobs n).reverse ∧ Respects precedences found ∧ Within p f L 0 found := by
  refine fill_keeps (fun s => Respects precedences s ∧ Within p f L 0 s)
    (fun left r j z _ perm ⟨respects, within⟩ => ?_) (hs.perm (Lattice.isSequence_bottom n)) good
  have ready : j ∈ left.filter fun i => (left.erase i).all fun j => (i, j) ∉ precedences := by
    simp only [mem_filter, all_eq_true, decide_eq_true_eq, ← (perm_erase perm).mem_iff]
    exact ⟨last_mem perm, fun x m => (pairwise_append.1 respects).2.2 x m j mem_cons_self⟩
  obtain ⟨i, ready, chosen, cheaper⟩ := minOn?_spec (fun j => f j (left.map p).sum) ready
  have last : f i (left.map p).sum ≤ L := Int.le_trans cheaper <| by
    simpa [← sum_map_perm p perm] using (within_cons.1 (within_append.1 within).2).1
  simp only [mem_filter, all_eq_true, decide_eq_true_eq] at ready
  obtain ⟨a, b, split⟩ := append_of_mem (perm.mem_iff.2 ready.1)
  have whole : r ++ j :: z = a ++ i :: (b ++ z) := by simpa using congrArg (· ++ z) split
  have moved : a ++ b ++ [i] ~ left := .trans (by simpa using move_perm a b [] i) (split ▸ perm)
  rw [whole] at respects within
  refine ⟨i, a ++ b, chosen, moved, ?_, ?_⟩
  · have free (x) (m : x ∈ b) := ready.2 x ((perm_erase moved).subset (mem_append_right _ m))
    simp only [Respects, pairwise_append, pairwise_cons, forall_mem_append, forall_mem_cons]
      at respects ⊢
    obtain ⟨inA, ⟨⟨-, iz⟩, inB, inZ, bz⟩, az⟩ := respects
    exact ⟨⟨inA, inB, fun x m => (az x m).2.1⟩, ⟨iz, inZ⟩,
      fun x m => ⟨(az x m).1, (az x m).2.2⟩, fun x m => ⟨free x m, bz x m⟩⟩
  · simp only [within_append, within_cons, map_append, sum_append] at within ⊢
    obtain ⟨front, -, middle, back⟩ := within
    refine ⟨⟨front, middle.earlier mono (by omega)⟩, ?_, back.earlier mono (by omega)⟩
    simpa [← sum_map_perm p moved, Nat.add_assoc] using last

theorem lawler_optimal {f : Nat → Nat → Int} {precedences : List (Nat × Nat)}
    (mono : ∀ j t u, t ≤ u → f j t ≤ f j u)
    (acyclic : ∃ s, IsSequence n s ∧ Respects precedences s) :
    Minimises (maxCost p f) (fun s => IsSequence n s ∧ Respects precedences s)
      (lawler n p f precedences) := by
  have best (s) (h : IsSequence n s ∧ Respects precedences s) :=
    lawler_keeps (p := p) (L := maxCost p f s) mono h.1 ⟨h.2, by
      cases s with
      | nil => exact fun _ m => nomatch m
      | cons => exact (maxCost_le (cons_ne_nil _ _)).1 (Int.le_refl _)⟩
  have ⟨perm, respects, _⟩ := best _ acyclic.choose_spec
  have sequence := (Lattice.isSequence_bottom n).of_perm perm
  exact ⟨⟨sequence, respects⟩, fun s h =>
    maxCost_le_maxCost (sequence.perm h.1) fun _ => (best s h).2.2⟩

instance (precedences : List (Nat × Nat)) (s : List Nat) : Decidable (Respects precedences s) :=
  inferInstanceAs (Decidable (s.Pairwise _))

end Minseq.SmithLawler
