import Minseq.Lemmas.Approximation.Endings

/-! The rule places the fewest heavy jobs, by exchange.

Any other way to place k more jobs can be made to start with the rule's job, with no more heavy
jobs. A light job is moved to the start. A heavy one is swapped with the other's first job, which is
heavy too, and no longer. Either way, every other job has more time behind it. -/

namespace Minseq.Tails
variable {I : Instance}

/-- With time `t` behind it, each job is eligible in its turn. The first listed goes last. -/
def Placeable (I : Instance) (t : Nat) : List Nat → Prop
  | [] => True
  | j :: rest => I.total ≤ t + I.d j ∧ Placeable I (t + I.p j) rest

theorem placeable_append {t : Nat} {a b : List Nat} :
    Placeable I t (a ++ b) ↔ Placeable I t a ∧ Placeable I (t + I.time a) b := by
  induction a generalizing t with
  | nil => simp [Placeable]
  | cons j a ih => simp [Placeable, ih, and_assoc, Nat.add_assoc]

theorem Placeable.mono {t u : Nat} {l : List Nat} (h : Placeable I t l) (le : t ≤ u) :
    Placeable I u l := by
  induction l generalizing t u with
  | nil => trivial
  | cons j l ih => exact ⟨by have := h.1; omega, ih h.2 (by omega)⟩

theorem Placeable.erase {t : Nat} {l : List Nat} (h : Placeable I t l) (g : Nat) :
    Placeable I (t + I.p g) (l.erase g) := by
  induction l generalizing t with
  | nil => trivial
  | cons j l ih =>
    by_cases e : j = g
    · simpa [e] using h.2
    · rw [List.erase_cons_tail (by simpa using e)]
      exact ⟨by have := h.1; omega, (ih h.2).mono (by omega)⟩

theorem Ending.placeable {e : List Nat} (h : Ending I e) : Placeable I 0 e.reverse := by
  induction e with
  | nil => trivial
  | cons j e ih =>
    rw [List.reverse_cons, placeable_append, I.time_perm (List.reverse_perm e), Nat.zero_add]
    exact ⟨ih h.2, h.1.2.2, trivial⟩

theorem exchange (light : List Nat) {t g u : Nat} {l : List Nat} (nodup : (u :: l).Nodup)
    (h : Placeable I t (u :: l)) (rule : g ∈ light ∨ (u ∉ light ∧ I.p u ≤ I.p g)) :
    ∃ r, r.length = l.length ∧ (g :: r).Nodup ∧ r ⊆ u :: l ∧ Placeable I (t + I.p g) r ∧
      (g :: r).countP (· ∉ light) ≤ (u :: l).countP (· ∉ light) := by
  by_cases isLight : g ∈ light
  · have part := List.take_sublist l.length ((u :: l).erase g)
    have sub := part.trans List.erase_sublist
    have placeable := h.erase g
    rw [← List.take_append_drop l.length ((u :: l).erase g), placeable_append] at placeable
    refine ⟨_, List.length_take_of_le ?_,
      List.nodup_cons.2 ⟨fun mem => nodup.not_mem_erase (part.subset mem), nodup.sublist sub⟩,
      sub.subset, placeable.1, ?_⟩
    · exact List.le_length_erase (l := u :: l)
    · rw [List.countP_cons_of_neg (by simpa using isLight)]
      exact sub.countP_le
  have ⟨heavy, shorter⟩ := rule.resolve_left isLight
  by_cases later : g ∈ l
  · obtain ⟨a, b, rfl⟩ := List.append_of_mem later
    have perm : (g :: (a ++ u :: b)).Perm (u :: (a ++ g :: b)) :=
      (List.perm_middle.cons g).trans ((List.Perm.swap ..).trans (List.perm_middle.cons u).symm)
    have ⟨before, _, after⟩ := placeable_append.1 h.2
    have := h.1
    exact ⟨a ++ u :: b, by simp, perm.nodup_iff.2 nodup, (List.cons_subset.1 perm.subset).2,
      placeable_append.2 ⟨before.mono (by omega), by omega, after.mono (by omega)⟩,
      Nat.le_of_eq (perm.countP_eq _)⟩
  · exact ⟨l, rfl, List.nodup_cons.2 ⟨later, (List.nodup_cons.1 nodup).2⟩, List.subset_cons_self ..,
      h.2.mono (by omega), by simp [isLight, heavy]⟩

theorem extend_suffix (I : Instance) (key : Nat → Nat) (wanted e : List Nat) (k : Nat) :
    ∃ added, I.extendEnding key wanted k e = added ++ e := by
  induction k generalizing e with
  | zero => exact ⟨[], rfl⟩
  | succ k ih =>
    rcases extend_step I key wanted k e with ⟨eq, _⟩ | ⟨g, _, _, _, eq⟩
    · exact ⟨[], eq⟩
    · have ⟨added, eq'⟩ := ih (g :: e)
      exact ⟨added ++ [g], by simp [eq, eq']⟩

theorem extend_fewest_heavy (light : List Nat) (k : Nat) (e l : List Nat) (enough : l.length ≤ k)
    (nodup : l.Nodup) (free : ∀ j ∈ l, j ∈ jobs I.n ∧ j ∉ e) (h : Placeable I (I.time e) l) :
    ∃ a b, I.extendEnding (fun j => if j ∈ light then 0 else 1 + (I.total - I.p j)) (jobs I.n) k e
      = a ++ (b ++ e) ∧ b.length = l.length ∧ b.countP (· ∉ light) ≤ l.countP (· ∉ light) := by
  induction k generalizing e l with
  | zero => exact ⟨[], [], rfl, (Nat.le_zero.1 enough).symm, Nat.zero_le _⟩
  | succ k ih =>
    cases l with
    | nil => exact (extend_suffix ..).elim fun added eq => ⟨added, [], eq, rfl, Nat.le_refl _⟩
    | cons u l =>
      have fits : Fits I e u := ⟨(free u (.head _)).1, (free u (.head _)).2, h.1⟩
      obtain ⟨g, _, _, least, eq⟩ := (extend_step I
        (fun j => if j ∈ light then 0 else 1 + (I.total - I.p j)) (jobs I.n) k e).resolve_left
        fun stuck => stuck.2 u fits.1 fits
      have rule : g ∈ light ∨ (u ∉ light ∧ I.p u ≤ I.p g) := by
        have key := least u fits.1 fits
        have : I.p u + 0 ≤ I.total :=
          sum_le_of_subset I.p (a := [u]) (by simp) (List.cons_subset.2 ⟨fits.1, by simp⟩)
        by_cases hg : g ∈ light
        · exact .inl hg
        · by_cases hu : u ∈ light <;> simp only [hg, hu, if_true, if_false] at key
          · omega
          · exact .inr ⟨hu, by omega⟩
      have ⟨r, length, distinct, sub, placeable, fewer⟩ := exchange light nodup h rule
      have ⟨fresh, rest⟩ := List.nodup_cons.1 distinct
      have ⟨a, b, eq', length', fewer'⟩ := ih (g :: e) r (by simpa [length] using enough) rest
        (fun j hj => ⟨(free j (sub hj)).1, fun mem =>
          (List.mem_cons.1 mem).elim (fun same => fresh (same ▸ hj)) (free j (sub hj)).2⟩)
        (placeable.mono (by simp [Nat.add_comm]))
      refine ⟨a, b ++ [g], by simp [eq, eq'], by simp [length', length], Nat.le_trans ?_ fewer⟩
      rw [List.countP_append, List.countP_singleton, List.countP_cons]
      omega

theorem lightFirst_feasible (valid : I.Valid) (light : List Nat) :
    I.Feasible (I.lightFirst light) := by
  have ⟨_, eq, feasible⟩ := extend_feasible valid
    (fun j => if j ∈ light then 0 else 1 + (I.total - I.p j)) (e := []) trivial
  rwa [← eq] at feasible

theorem lightFirst_fewest (valid : I.Valid) (light : List Nat) {s : List Nat} (hs : I.Feasible s)
    (k : Nat) : ((I.lightFirst light).drop (I.n - k)).countP (· ∉ light)
      ≤ (s.drop (I.n - k)).countP (· ∉ light) := by
  have ending := (ending_of_feasible hs).drop (I.n - k)
  have ⟨a, b, eq, length, fewer⟩ := extend_fewest_heavy light I.n [] (s.drop (I.n - k)).reverse
    (by rw [List.length_reverse]; exact ending.length_le)
    ((List.reverse_perm _).nodup_iff.2 ending.nodup)
    (fun j hj => ⟨ending.subset (List.mem_reverse.1 hj), List.not_mem_nil⟩) ending.placeable
  have split : I.lightFirst light = a ++ b := by rw [Instance.lightFirst, eq, List.append_nil]
  have total := (lightFirst_feasible valid light).1.length
  rw [split, List.length_append] at total
  rw [List.length_reverse, List.length_drop, hs.1.length] at length
  rwa [List.countP_reverse, ← List.drop_left' (l₁ := a) (l₂ := b) (i := I.n - k) (by omega),
    ← split] at fewer

end Minseq.Tails
