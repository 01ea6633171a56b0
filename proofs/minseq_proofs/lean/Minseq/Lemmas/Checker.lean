import Minseq.Lemmas.Bound
import Minseq.Spec.Checker
import Std.Data.TreeMap.Lemmas

/-! The checker is sound.

Call a state hopeful if some order of its jobs is on time and brings the total loss below the
target. The bound drops no hopeful state, and one of its moves leads to another. So if a cheaper
sequence exists, the last layer holds a state that has paid less than the target. -/

namespace Minseq.Checker
open List FromBack Losses Bound Instance
variable {I : Instance} {o : Objective} {i j : Nat} {s r left : List Nat}

theorem losses_eq (s : List Nat) : I.losses o s = lost I o s := by
  induction s with
  | nil => rfl
  | cons i s ih => exact congrArg (_ + ·) ih

/-! ## Dominance -/

theorem undominated_sublist (least : Nat) (s : List Nat) : undominated.go I least s <+ s := by
  fun_induction undominated.go I least s with
  | case1 => exact .slnil
  | case2 _ _ _ _ ih => exact ih.cons_cons _
  | case3 _ _ _ _ ih => exact ih.cons _

theorem exists_dominating {least : Nat} (ranked : Ranked I o s) (m : j ∈ s) (long : least ≤ I.p j) :
    ∃ i ∈ undominated.go I least s,
      I.objectiveWeights o i ≤ I.objectiveWeights o j ∧ I.p j ≤ I.p i := by
  fun_induction undominated.go I least s with
  | case1 => nomatch m
  | case2 least x rest _ ih =>
    rcases mem_cons.1 m with rfl | m
    · exact ⟨j, mem_cons_self, Nat.le_refl _, Nat.le_refl _⟩
    by_cases longer : I.p j ≤ I.p x
    · exact ⟨x, mem_cons_self, rel_of_pairwise_cons ranked m, longer⟩
    · exact (ih ranked.of_cons m (by omega)).imp fun _ h => ⟨.tail _ h.1, h.2⟩
  | case3 least x rest short ih =>
    exact ih ranked.of_cons ((mem_cons.1 m).resolve_left fun e => short (e ▸ long)) long

theorem undominated_mayEnd (ranked : Ranked I o left) (perm : s ~ left) (ok : I.OnTime 0 s)
    (ne : s ≠ []) : ∃ i ∈ I.undominated left, MayEnd I o s i := by
  obtain ⟨r, j, rfl⟩ := eq_snoc ne
  have ⟨i, kept, lighter, longer⟩ := exists_dominating (least := 0) (s := I.eligible left)
    (ranked.filter _) (mem_eligible.2 ⟨last_mem perm, last_due perm ok⟩) (Nat.zero_le _)
  have ⟨m, due⟩ := mem_eligible.1 ((undominated_sublist ..).subset kept)
  exact ⟨i, kept, mayEnd_of_dominates ok (perm.mem_iff.2 m) (I.time_perm perm ▸ due) lighter longer⟩

/-! ## Urgency -/

theorem sum_sublist (f : Nat → Nat) (sub : r <+ s) : (r.map f).sum ≤ (s.map f).sum :=
  time_sublist (I := ⟨0, f, f, f⟩) sub

/-- The first `k` of a sorted list add up to no more than any `k` or more of it. -/
theorem sum_take_le {f : Nat → Nat} {k : Nat} (sorted : s.Pairwise (f · ≤ f ·)) (sub : r <+ s)
    (enough : k ≤ r.length) : ((s.take k).map f).sum ≤ (r.map f).sum := by
  induction sorted generalizing r k with
  | nil => simp
  | @cons x s least _ ih =>
    match k, r with
    | 0, _ => exact Nat.zero_le _
    | k + 1, y :: r =>
      refine Nat.add_le_add ?_ (ih sub.tail (Nat.le_of_succ_le_succ enough))
      exact (mem_cons.1 (sub.subset mem_cons_self)).elim (fun e => e ▸ Nat.le_refl _) (least y)

theorem time_le {longest : Nat} (h : ∀ j ∈ s, I.p j ≤ longest) : I.time s ≤ longest * s.length := by
  simpa [map_const', time, Nat.mul_comm] using sum_map_le h

theorem le_longest (s : List Nat) : 1 ≤ s.foldr max 1 ∧ ∀ x ∈ s, x ≤ s.foldr max 1 := by
  induction s <;> grind

/-- `light` and `heavy` are the jobs that `j` passes. Each light one was on time before the move. -/
theorem urgent_gains {t longest : Nat} {light heavy lighter heavier : List Nat}
    (urgent : urgent.go I o j t longest heavier lighter) (lights : light <+ lighter)
    (heavies : heavy <+ heavier) (ranked : Ranked I o heavier) (pos : 1 ≤ longest)
    (short : I.time heavy ≤ longest * heavy.length)
    (early : ∀ x ∈ light, t + I.p x ≤ I.d x + I.time light + I.time heavy) :
    I.lossAfter o light j ≤ (heavy.map (I.loss o j)).sum := by
  induction lights with
  | slnil => exact Nat.zero_le _
  | cons _ _ ih => exact ih (Bool.and_eq_true_iff.1 urgent).2 early
  | @cons_cons light between x lights _ =>
    refine Nat.le_trans (sum_sublist _ (lights.cons_cons x)) <|
      Nat.le_trans (of_decide_eq_true (Bool.and_eq_true_iff.1 urgent).1) <|
      sum_take_le (ranked.imp fun le => (loss_lighter le j).2) heavies ?_
    have first := early x mem_cons_self
    have := time_sublist (I := I) lights
    rw [time_cons] at first
    rw [Nat.div_le_iff_le_mul_add_pred pos]; omega

theorem urgent_mayEnd (ranked : Ranked I o left) (perm : s ~ left) (ok : I.OnTime 0 s)
    (may : j ∈ I.eligible left) (urgent : I.urgent o left j) : MayEnd I o s j := by
  have ⟨m, due⟩ := mem_eligible.1 may
  obtain ⟨a, b, rfl⟩ := append_of_mem (perm.mem_iff.2 m)
  have split : left = left.take (left.idxOf j) ++ j :: left.drop (left.idxOf j + 1) := by
    have inside := idxOf_lt_length_of_mem m
    conv => lhs; rw [← take_append_drop (left.idxOf j) left, drop_eq_getElem_cons inside]
    rw [getElem_idxOf]
  rw [Instance.urgent, ← I.time_perm perm] at urgent
  rw [← I.time_perm perm] at due
  generalize left.take _ = lighter, left.drop _ = heavier at split urgent
  subst split
  obtain ⟨_, passed, sub⟩ := exists_perm_sublist (sublist_append_right a b)
    (perm_middle.symm.trans (perm.trans perm_middle)).cons_inv
  obtain ⟨light, heavy, rfl, lights, heavies⟩ := sublist_append_iff.1 sub
  have ⟨heaviest, ranked⟩ := pairwise_cons.1 (pairwise_append.1 ranked).2.1
  have ⟨pos, longest⟩ := le_longest (heavier.map I.p)
  have gain := urgent_gains urgent lights heavies ranked pos
    (time_le fun y m => longest _ (mem_map_of_mem (heavies.subset m))) fun x m => by
      have := (onTime_sublist (singleton_sublist.2 (passed.subset (mem_append_left _ m)))
        (I.onTime_append.1 ok).2.2).1
      simp only [time_append, time_cons, ← I.time_perm passed]; omega
  have free : I.lossAfter o heavy j = 0 :=
    sum_eq_zero fun y m => loss_eq_zero.2 (heaviest y (heavies.subset m))
  refine mayEnd_of_move ok due ?_
  simp only [lossAfter, ← sum_map_perm _ passed, map_append, sum_append] at gain free ⊢
  omega

theorem moves_mayEnd (ranked : Ranked I o left) (perm : s ~ left) (ok : I.OnTime 0 s)
    (ne : s ≠ []) : ∃ j ∈ I.moves o left, MayEnd I o s j := by
  simp only [moves]; split
  next urgent =>
    obtain ⟨j, first, urgent⟩ := (Option.any_eq_true ..).1 urgent
    exact ⟨j, by simp [take_one, first],
      urgent_mayEnd ranked perm ok ((undominated_sublist ..).subset (mem_of_head? first)) urgent⟩
  next => exact undominated_mayEnd ranked perm ok ne

/-! ## The bound -/

/-- The longest job that may go last can be swapped there, and then no position ends later. -/
theorem longest_last (ok : I.OnTime 0 (r ++ [j])) (m : i ∈ r ++ [j]) (longer : I.p j ≤ I.p i)
    (due : I.time (r ++ [j]) ≤ I.d i) : ∃ r', r' ++ [i] ~ r ++ [j] ∧ I.OnTime 0 r' ∧
      ∀ k, I.time ((r' ++ [i]).take k) ≤ I.time ((r ++ [j]).take k) := by
  by_cases same : i = j
  · exact same ▸ ⟨r, .rfl, (I.onTime_append.1 ok).1, fun _ => Nat.le_refl _⟩
  obtain ⟨a, b, rfl⟩ : ∃ a b, r = a ++ i :: b := append_of_mem (by simpa [same] using m)
  refine ⟨a ++ j :: b, ?_⟩
  simp only [append_assoc, cons_append] at ok due ⊢
  exact ⟨swap_perm .., onTime_sublist (by simp) (swap_onTime ok longer due),
    fun _ => take_swap longer⟩

/-- A lighter job can be swapped to the end, and the others still fit their times. -/
theorem lighter_last {T : Nat → Nat} (mono : ∀ k l, k ≤ l → T k ≤ T l)
    (fits : Fits I T 0 (r ++ [j]))
    (m : i ∈ r ++ [j]) (lighter : I.objectiveWeights o i ≤ I.objectiveWeights o j) :
    ∃ r', r' ++ [i] ~ r ++ [j] ∧ Fits I T 0 r' ∧ lost I o (r' ++ [i]) ≤ lost I o (r ++ [j]) := by
  have ⟨front, last, _⟩ := fits_append.1 fits
  by_cases same : i = j
  · exact same ▸ ⟨r, .rfl, front, Nat.le_refl _⟩
  obtain ⟨a, b, rfl⟩ : ∃ a b, r = a ++ i :: b := append_of_mem (by simpa [same] using m)
  have ⟨before, _, after⟩ := fits_append.1 front
  refine ⟨a ++ j :: b, ?_⟩
  simp only [append_assoc, cons_append]
  exact ⟨swap_perm .., fits_append.2 ⟨before, Nat.le_trans (mono _ _ (by simp)) last, after⟩,
    Nat.le_of_add_right_le (lost_swap lighter)⟩

theorem maxOn?_spec (f : Nat → Nat) (m : j ∈ s) :
    ∃ best ∈ s, s.maxOn? f = some best ∧ f j ≤ f best :=
  ⟨s.maxOn f (ne_nil_of_mem m), List.maxOn_mem, List.maxOn?_eq_some_maxOn _,
    List.le_apply_maxOn_of_mem m⟩

theorem foldl_add (f : Nat → Nat) (s : List Nat) (start : Nat) :
    s.foldl (fun sum i => sum + f i) start = start + (s.map f).sum := by
  induction s generalizing start with
  | nil => rfl
  | cons i s ih => simp [ih, Nat.add_assoc]

theorem fits_of_loose {T : Nat → Nat} {k : Nat} (mono : ∀ k l, k ≤ l → T k ≤ T l)
    (loose : ∀ j ∈ s, T (k + s.length) ≤ I.d j) : Fits I T k s := by
  induction s generalizing k with
  | nil => trivial
  | cons j s ih =>
    have ⟨first, rest⟩ := forall_mem_cons.1 loose
    exact ⟨Nat.le_trans (mono _ _ (by simp)) first,
      ih (by simpa [Nat.add_assoc, Nat.add_comm 1] using rest)⟩

theorem exists_lossless (I : Instance) (o : Objective) (s : List Nat) :
    ∃ r, r ~ s ∧ lost I o r = 0 :=
  ⟨sortBy (I.objectiveWeights o · ≥ I.objectiveWeights o ·) s, Sorting.sortBy_perm ..,
    lost_heaviest_first ((Sorting.sortBy_sorted (by simp; omega) (by simp; omega) _).imp (by simp))⟩

/-- `s` fits the times `T`, and no position of `u` ends after them. Then `s` loses at least the
bound. If no order that is on time ends a position before them, an order that fits loses no more. -/
theorem bound_go {T : Nat → Nat} {k : Nat} {u untimed unplaced : List Nat}
    (mono : ∀ k l, k ≤ l → T k ≤ T l) (timed : u ~ untimed) (placed : s ~ unplaced)
    (sizes : u.length = k ∧ s.length = k) (ok : I.OnTime 0 u) (fits : Fits I T 0 s)
    (early : ∀ l ≤ k, I.time (u.take l) ≤ T l) :
    bound.go I o k (I.time u) untimed unplaced ≤ lost I o s ∧
    ((∀ v, v ~ u → I.OnTime 0 v → ∀ l ≤ k, T l ≤ I.time (v.take l)) → ∃ r, r ~ unplaced ∧
      Fits I T 0 r ∧ lost I o r ≤ bound.go I o k (I.time u) untimed unplaced) := by
  induction k generalizing u s untimed unplaced with
  | zero =>
    cases length_eq_zero_iff.1 sizes.2
    exact ⟨Nat.zero_le _, fun _ => ⟨[], placed, trivial, Nat.zero_le _⟩⟩
  | succ k ih =>
    have last := early _ (Nat.le_refl _)
    rw [take_of_length_le (Nat.le_of_eq sizes.1)] at last
    obtain ⟨u, x, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one sizes.1)
    obtain ⟨s, y, rfl⟩ := eq_snoc (ne_nil_of_length_eq_add_one sizes.2)
    simp only [length_append, length_singleton, Nat.add_right_cancel_iff] at sizes
    have mayX : x ∈ untimed.filter (I.time (u ++ [x]) ≤ I.d ·) :=
      mem_filter.2 ⟨last_mem timed, decide_eq_true (last_due .rfl ok)⟩
    have mayY : y ∈ unplaced.filter (I.time (u ++ [x]) ≤ I.d ·) := mem_filter.2 ⟨last_mem placed,
      decide_eq_true (Nat.le_trans last (by simpa [sizes.2] using (fits_append.1 fits).2.1))⟩
    obtain ⟨i, mayI, longest, longer⟩ := maxOn?_spec I.p mayX
    obtain ⟨j, mayJ, lightest, lighter⟩ := minOn?_spec (I.objectiveWeights o) mayY
    rw [mem_filter, decide_eq_true_eq] at mayI mayJ
    have ⟨u', permU, ok', sooner⟩ := longest_last ok (timed.mem_iff.2 mayI.1) longer mayI.2
    have ⟨s', permS, fits, le⟩ := lighter_last mono fits (placed.mem_iff.2 mayJ.1) lighter
    have size : u'.length = k := by simpa [sizes.1] using permU.length_eq
    have ⟨below, reached⟩ := ih (perm_erase (permU.trans timed)) (perm_erase (permS.trans placed))
      ⟨size, by simpa [sizes.2] using permS.length_eq⟩ ok' fits fun l le => by
        rw [← take_append_of_le_length (l₂ := [i]) (size ▸ le)]
        exact Nat.le_trans (sooner l) (early l (by omega))
    rw [lost_snoc (permS.trans placed), lossAfter] at le
    simp only [bound.go, longest, lightest, foldl_add]
    rw [show I.time (u ++ [x]) - I.p i = I.time u' by simp [← I.time_perm permU]]
    refine ⟨by split <;> omega, fun least => ?_⟩
    have top := least _ .rfl ok _ (Nat.le_refl _)
    rw [take_of_length_le (by simp [sizes.1])] at top
    have count : unplaced.length = k + 1 := by simp [← placed.length_eq, sizes.2]
    split
    next loose =>
      have ⟨r, perm, free⟩ := exists_lossless I o unplaced
      refine ⟨r, perm, fits_of_loose mono fun j m => ?_, Nat.le_of_eq free⟩
      rw [Nat.zero_add, perm.length_eq, count]
      exact Nat.le_trans top (of_decide_eq_true (all_eq_true.1 loose j (perm.subset m)))
    have ⟨r, perm, fits, cheap⟩ := reached fun v perm ok l le => by
      have whole := (perm.append_right [i]).trans permU
      have due : I.time (v ++ [i]) ≤ I.d i := I.time_perm whole ▸ mayI.2
      rw [← take_append_of_le_length (l₂ := [i]) (by rwa [perm.length_eq, size])]
      exact least _ whole (by simpa [ok] using due) l (Nat.le_succ_of_le le)
    have whole : r ++ [j] ~ unplaced :=
      (perm_append_singleton ..).trans (cons_perm_iff_perm_erase.2 ⟨mayJ.1, perm⟩)
    refine ⟨_, whole, fits_append.2 ⟨fits, ?_, trivial⟩, by rw [lost_snoc whole, lossAfter]; omega⟩
    rw [show 0 + r.length + 1 = k + 1 by simpa [count] using whole.length_eq]
    exact Nat.le_trans top mayJ.2

theorem bound_le (perm : s ~ left) (ok : I.OnTime 0 s) : I.bound o left ≤ lost I o s := by
  have all := perm.trans (reverse_perm left).symm
  rw [Instance.bound, ← I.time_perm perm]
  exact (bound_go (T := fun k => I.time (s.take k))
    (fun _ _ le => time_sublist (take_sublist_take_left le)) all all
    ⟨perm.length_eq, perm.length_eq⟩ ok (fits_of_onTime ok (by simp)) fun _ _ => Nat.le_refl _).1

theorem bound_eq (ranked : Ranked I o left) (perm : s ~ left) (ok : I.OnTime 0 s) :
    I.bound o left = lost I o (I.relaxed left) := by
  have ⟨timed, onTime⟩ := longestLast_onTime perm ok
  have ⟨placed, fits, _⟩ := relaxed_le ranked perm (fits_earliest perm ok)
  have back := reverse_perm left
  have ⟨below, reached⟩ := bound_go (o := o) earliestEnd_mono (timed.trans back.symm)
    (placed.trans back.symm) ⟨timed.length_eq, placed.length_eq⟩ onTime fits
    fun _ _ => Nat.le_refl _
  have ⟨r, all, fits, cheap⟩ := reached fun _ same ok l _ => earliest (same.trans timed) ok l
  rw [Instance.bound, ← I.time_perm timed]
  exact Nat.le_antisymm below (Nat.le_trans (relaxed_le ranked (all.trans back) fits).2.2 cheap)

/-! ## The rules, on a whole instance -/

theorem dominance (valid : I.Valid) (pos : 0 < I.n) :
    ∃ j ∈ I.undominated (I.lightestFirst o), ∃ r, I.Optimal (I.evaluate o) (r ++ [j]) :=
  have ⟨_, best⟩ := exists_optimal (I.evaluate o) valid.2
  (undominated_mayEnd (lightestFirst_ranked I o) (best.1.1.perm (lightestFirst_sequence I o))
    best.1.onTime (ne_nil_of_length_pos (best.1.1.length.symm ▸ pos))).imp
      fun _ h => ⟨h.1, h.2.optimal best⟩

theorem urgency (valid : I.Valid) (may : j ∈ I.eligible (I.lightestFirst o))
    (urgent : I.urgent o (I.lightestFirst o) j) : ∃ r, I.Optimal (I.evaluate o) (r ++ [j]) :=
  have ⟨_, best⟩ := exists_optimal (I.evaluate o) valid.2
  (urgent_mayEnd (lightestFirst_ranked I o) (best.1.1.perm (lightestFirst_sequence I o))
    best.1.onTime may urgent).optimal best

theorem bound (ok : I.Feasible s) : I.evaluate o (I.lightestFirst o).reverse
    + I.bound o (I.lightestFirst o) = I.lowerBound o := by
  have ⟨_, eq⟩ := evaluate_eq I o
  have all := lightestFirst_sequence I o
  rw [eq _ (all.of_perm (reverse_perm _)), lowerBound, eq _ (relaxed_minimises ok).1.1,
    lost_heaviest_first (pairwise_reverse.2 (lightestFirst_ranked I o)),
    bound_eq (lightestFirst_ranked I o) (ok.1.perm all) ok.onTime, Nat.add_zero]

/-! ## The layers -/

theorem cheapest_kept {paid : Nat} (states : List (List Nat × Nat))
    (kept : Std.TreeMap (List Nat) Nat)
    (h : (left, paid) ∈ states ∨ ∃ less ≤ paid, kept[left]? = some less) :
    ∃ less ≤ paid, (left, less) ∈ (states.foldl (init := kept)
      fun kept (left, paid) => kept.insert left (min paid (kept.getD left paid))).toList := by
  induction states generalizing kept with
  | nil => simpa using h
  | cons state states ih =>
    refine ih _ ?_
    obtain ⟨other, cost⟩ := state
    simp only [mem_cons, Prod.mk.injEq, Std.TreeMap.getElem?_insert, Std.compare_eq_iff_eq,
      Std.TreeMap.getD_eq_getD_getElem?] at h ⊢
    rcases h with (⟨rfl, rfl⟩ | later) | ⟨less, le, found⟩
    · exact .inr ⟨_, Nat.min_le_left .., if_pos rfl⟩
    · exact .inl later
    by_cases same : other = left
    · exact .inr ⟨min cost less, by omega, by simp [same, found]⟩
    · exact .inr ⟨less, le, by simp [same, found]⟩

/-- The layer holds a state of `k` jobs that can be completed for less than `target`. -/
def Hopeful (I : Instance) (o : Objective) (target k : Nat) (layer : List (List Nat × Nat)) :
    Prop :=
  ∃ left paid s, (left, paid) ∈ layer ∧ Ranked I o left ∧ s ~ left ∧ s.length = k ∧
    I.OnTime 0 s ∧ paid + lost I o s < target

theorem Hopeful.next {target k : Nat} {layer : List (List Nat × Nat)}
    (h : Hopeful I o target (k + 1) layer) : Hopeful I o target k (I.nextLayer o target layer) := by
  obtain ⟨left, paid, s, m, ranked, perm, size, ok, cheap⟩ := h
  have bound := bound_le (o := o) perm ok
  obtain ⟨j, move, r, same, ok, le⟩ :=
    moves_mayEnd ranked perm ok (ne_nil_of_length_eq_add_one size)
  rw [lost_snoc (same.trans perm)] at le
  have ⟨less, _, kept⟩ : ∃ less ≤ paid + I.lossAfter o left j,
      (left.erase j, less) ∈ I.nextLayer o target layer :=
    cheapest_kept _ _ <| .inl <| mem_filter.2 ⟨mem_flatMap.2
      ⟨(left, paid), mem_filter.2 ⟨m, by simp only [decide_eq_true_eq]; omega⟩,
        mem_map_of_mem move⟩, by simp only [decide_eq_true_eq]; omega⟩
  exact ⟨_, less, r, kept, ranked.erase j, perm_erase (same.trans perm),
    by simpa [size] using same.length_eq, (I.onTime_append.1 ok).1, by omega⟩

theorem Hopeful.repeat {target k : Nat} {layer : List (List Nat × Nat)} (steps : Nat)
    (h : Hopeful I o target (k + steps) layer) :
    Hopeful I o target k (Nat.repeat (I.nextLayer o target) steps layer) := by
  induction steps generalizing k with
  | zero => exact h
  | succ steps ih => exact (ih (k := k + 1) (by rwa [Nat.add_right_comm])).next

theorem sound (h : I.certify o s) : I.Optimal (I.evaluate o) s := by
  simp only [certify, Bool.and_eq_true, all_eq_true, decide_eq_true_eq, isPerm_iff, losses_eq] at h
  obtain ⟨feasible, none⟩ := h
  refine ⟨feasible, fun t ok =>
    (evaluate_le feasible.1 ok.1).2 (Nat.le_of_not_lt fun cheaper => ?_)⟩
  have start : Hopeful I o (lost I o s) (0 + I.n) [(I.lightestFirst o, 0)] :=
    ⟨_, 0, t, mem_cons_self, lightestFirst_ranked I o, ok.1.perm (lightestFirst_sequence I o),
      by simp [ok.1.length], ok.onTime, by omega⟩
  obtain ⟨left, paid, _, m, -, -, -, -, cheap⟩ := start.repeat
  have : lost I o s ≤ paid := none _ m
  omega

end Minseq.Checker
