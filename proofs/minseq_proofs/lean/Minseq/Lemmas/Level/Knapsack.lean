import Minseq.Lemmas.Level.TwoBatches

/-! The knapsack of section 2.3.5.2. Among sets of one size, the level is a constant less the sum of
the jobs that go first. So the DP may drop a set that another of its size beats. -/

namespace Minseq.Level
open List

variable {I : Instance} {n : Nat} {a b : List Nat}

instance decidableSublists (P : List Nat → Prop) [DecidablePred P] :
    ∀ s, Decidable (∀ a, a <+ s → P a)
  | [] => decidable_of_iff (P []) (by simp)
  | j :: s =>
    have := decidableSublists P s
    have := decidableSublists (fun a => P (j :: a)) s
    decidable_of_iff ((∀ a, a <+ s → P a) ∧ ∀ a, a <+ s → P (j :: a)) (by
      simp only [sublist_cons_iff]; grind)

theorem cross_self (h : Decreasing a) : 2 * cross rise a a + a.length = a.length * a.length := by
  induction h with
  | nil => rfl
  | @cons j a high _ ih =>
    have above : cross rise a [j] = a.length := by simpa using cross_rise (b := [j]) (by simpa)
    have below : cross rise [j] (j :: a) = 0 :=
      rise_graded.cross_zero (by simpa using fun x hx => Nat.le_of_lt (high x hx))
    have : cross rise (j :: a) (j :: a) = _ :=
      (cross_append_left (a := [j])).trans (congrArg _ (cross_append_right (a := [j])))
    rw [this, above, below, length_cons]; clear high this above below; grind

theorem level_two_batches (hs : IsSequence n (a ++ b)) (ha : Decreasing a) (hb : Decreasing b) :
    2 * (level (a ++ b) + a.sum) + a.length * a.length = 2 * (a.length * n) + a.length := by
  have all : cross rise a (a ++ b) + (a.map id).sum = a.length * n := by
    rw [cross, ← sum_map_add]
    refine sum_const fun i hi => ?_
    have := (countP_eq_sum (i < ·) (a ++ b)).symm.trans (count_higher hs i)
    have := (hs.mem.1 (mem_append_left _ hi)).2
    unfold rise id; omega
  have := cross_self ha
  rw [cross_append_right, map_id] at all
  rw [level_eq hs.nodup, pairCost_app, rise_graded.pairCost_zero ha, rise_graded.pairCost_zero hb]
  omega

theorem level_le_iff (ha : a <+ I.outsideD) (hb : b <+ I.outsideD) (size : a.length = b.length) :
    level (I.split a) ≤ level (I.split b) ↔ b.sum ≤ a.sum := by
  have formula {a} (h : a <+ I.outsideD) := level_two_batches (split_isSequence h)
    (first_decreasing h) ((outside_decreasing I).filter _)
  have one := formula ha
  have two := formula hb
  simp only [length_append, sum_append, size] at one two
  unfold Instance.split; omega

/-- Pruning keeps some of the entries, and one that beats each of them. -/
theorem prune {α : Type} (beats : α → α → Bool) (refl : ∀ a, beats a a)
    (trans : ∀ a b c, beats a b → beats b c → beats a c) (new old : List α) :
    let kept := new.foldr
      (fun a kept => if kept.any (beats · a) then kept else a :: kept.filter (!beats a ·)) old
    (∀ x ∈ kept, x ∈ new ∨ x ∈ old) ∧ ∀ x, x ∈ new ∨ x ∈ old → ∃ y ∈ kept, beats y x := by
  induction new with
  | nil => exact ⟨fun _ => .inr, fun x h => ⟨x, by simpa using h, refl x⟩⟩
  | cons a new ih =>
    dsimp only [foldr_cons] at ih ⊢
    generalize foldr _ old new = kept at ih ⊢
    split
    · grind
    · refine ⟨by grind, fun x hx => ?_⟩
      by_cases e : beats a x; · exact ⟨a, mem_cons_self, e⟩
      have ⟨y, mem, wins⟩ := ih.2 x (by grind)
      exact ⟨y, .tail _ (mem_filter.2 ⟨mem, by grind⟩), wins⟩

theorem twoBatches_lowest (valid : I.Valid) : IsLowest I.TwoBatch I.twoBatches := by
  unfold Instance.twoBatches
  extract_lets beats keep choices
  have invariant (s : List Nat) :
      let kept := s.foldr (fun j kept => (kept.map (j :: ·)).foldr keep kept) [[]]
      (∀ a ∈ kept, a <+ s) ∧ ∀ b, b <+ s → ∃ a ∈ kept, beats a b := by
    have trans (a b c) : beats a b → beats b c → beats a c := by simp [beats]; omega
    induction s with
    | nil => simp [beats]
    | cons j s ih =>
      dsimp only [foldr_cons] at ih ⊢
      generalize foldr _ [[]] s = kept at ih ⊢
      have ⟨sound, enough⟩ := prune beats (by simp [beats]) trans (kept.map (j :: ·)) kept
      refine ⟨fun a ha => ?_, fun b hb => ?_⟩
      · rcases sound a ha with new | old
        · obtain ⟨a, mem, rfl⟩ := mem_map.1 new
          exact (ih.1 a mem).cons_cons j
        · exact (ih.1 a old).cons j
      · rcases sublist_cons_iff.1 hb with sub | ⟨b, rfl, sub⟩ <;> have ⟨a, mem, wins⟩ := ih.2 b sub
        · exact (enough a (.inr mem)).imp fun _ h => ⟨h.1, trans _ _ _ h.2 wins⟩
        · exact (enough (j :: a) (.inl (mem_map_of_mem mem))).imp fun _ h =>
            ⟨h.1, trans _ _ _ h.2 (by simpa [beats] using wins)⟩
  have ⟨sound, enough⟩ := invariant I.outsideD
  refine isLowest_minOn (fun s hs => ?_) fun s hs => ?_
  · obtain ⟨a, mem, rfl⟩ := mem_map.1 hs
    have ⟨mem, fits⟩ := mem_filter.1 mem
    exact (twoBatch_iff valid).2 ⟨a, sound a mem, of_decide_eq_true fits, rfl⟩
  · obtain ⟨b, sub, fits, rfl⟩ := (twoBatch_iff valid).1 hs
    have ⟨a, mem, wins⟩ := enough b sub
    have ⟨size, richer, shorter⟩ := of_decide_eq_true wins
    exact ⟨_, mem_map_of_mem (mem_filter.2 ⟨mem, by unfold Fits at fits; simp; omega⟩),
      (level_le_iff (sound a mem) sub size).2 richer⟩

end Minseq.Level
