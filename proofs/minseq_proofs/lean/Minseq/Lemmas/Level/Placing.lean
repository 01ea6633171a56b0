import Minseq.Lemmas.Lattice
import Minseq.Lemmas.Level.EqualJobs

/-! Algorithms 7, 9 and 11, which give each job in turn a free position.

Each job takes the position that it has in the backward rule's sequence. That is so whatever the
order of the deadlines, which Algorithm 11 disturbs. -/

namespace Minseq.Level
open List

variable {I : Instance} {n p a b j k : Nat} {s first : List Nat}

/-- The positions of the jobs from `j` on, in increasing order. -/
def freeFrom (s : List Nat) (j : Nat) : List Nat := (s.filter (j ≤ ·)).map (position s)

theorem freeFrom_sublist (nodup : s.Nodup) (j : Nat) : freeFrom s j <+ jobs s.length :=
  map_position nodup ▸ filter_sublist.map _

theorem place_eq {choose : Nat → List Nat → Option Nat} (hs : IsSequence n s)
    (h : ∀ j ∈ s, choose j (freeFrom s j) = some (position s j)) : place n choose = some s := by
  let placed (m : Nat) := s.map fun x => if x ≤ m then x else 0
  suffices ∀ m ≤ n, (jobs m).foldlM (init := replicate n 0) (fun s j =>
      (choose j ((jobs n).filter fun k => s[k - 1]? = some 0)).map fun k => s.set (k - 1) j)
      = some (placed m) from
    (this n (Nat.le_refl _)).trans <| congrArg some <|
      (map_congr_left fun x hx => if_pos (hs.mem.1 hx).2).trans (map_id _)
  intro m le
  induction m with
  | zero => exact congrArg some (eq_replicate_iff.2 ⟨by simp [placed, hs.length], by
      simp only [placed, forall_mem_map]; intro x _; split <;> omega⟩).symm
  | succ m ih =>
    have mem : m + 1 ∈ s := hs.mem.2 (by omega)
    have free : (jobs n).filter (fun k => (placed m)[k - 1]? = some 0) = freeFrom s (m + 1) := by
      rw [← hs.length, ← map_position hs.nodup, filter_map]
      refine congrArg _ (filter_congr fun x hx => ?_)
      have := hs.mem.1 hx
      simp only [Function.comp, placed, getElem?_map, getElem?_position hx, Option.map_some,
        Option.some.injEq, decide_eq_decide]
      split <;> omega
    rw [jobs_succ, foldlM_append, ih (by omega)]
    simp only [Option.bind_eq_bind, Option.bind_some, foldlM_cons, foldlM_nil, free, h _ mem]
    obtain ⟨a, b, rfl, fresh⟩ := eq_append_cons_of_mem mem
    have same {l : List Nat} (fresh : m + 1 ∉ l) :
        l.map (fun x => if x ≤ m + 1 then x else 0) = l.map fun x => if x ≤ m then x else 0 :=
      map_congr_left fun x hx => by
        have : x ≠ m + 1 := fun e => fresh (e ▸ hx)
        simp only [show x ≤ m + 1 ↔ x ≤ m by omega]
    simp [placed, position_cut fresh, same fresh, same (fresh_right hs.nodup)]

theorem alap_eq (equal : Equal I p) (hs : I.Feasible s) : I.asLateAsPossible = some I.backward := by
  have ⟨hs, stable⟩ := backward_spec hs
  refine place_eq hs.1 fun j hj => ?_
  rw [equal j (Perm.subset hs.1 hj), max?_eq_some_iff]
  simp only [freeFrom, mem_filter, mem_map, decide_eq_true_eq]
  refine ⟨⟨⟨j, ⟨hj, Nat.le_refl _⟩, rfl⟩, (equal.feasible_iff.1 hs).2 j hj⟩, ?_⟩
  rintro _ ⟨⟨x, ⟨hx, le⟩, rfl⟩, due⟩
  rcases Nat.eq_or_lt_of_le le with rfl | lt; · exact Nat.le_refl _
  have := equal.stable hs.1 stable hx lt; omega

theorem byRank_eq (valid : I.Valid) (unit : Equal I 1) {d : Nat → Nat}
    (capped : ∀ j ∈ jobs I.n, d j = min (I.d j) I.n) : byRank I.n d = some I.backward := by
  have hs := (backward_spec valid.2).1
  refine place_eq hs.1 fun j hj => ?_
  have job := Perm.subset hs.1 hj
  have met := (last_unit valid unit).met job
  have range := mem_jobs.1 job
  have due := edd_ends_by valid range.1 range.2
  rw [unit.time (isSequence_jobs _) fun x => by simp; omega, length_jobs] at due
  obtain ⟨a, b, e⟩ := append_of_mem hj
  rw [e] at hs met ⊢
  have sides := count_sides hs.1
  have rank : (a.filter (j ≤ ·)).length = d j - j := by
    have fresh := fresh_left hs.1.nodup
    rw [← countP_eq_length_filter, countP_congr (q := (j < ·)) fun x hx => by
      have : x ≠ j := fun e => fresh (e ▸ hx)
      simp; omega]
    have := capped j job; omega
  rw [if_pos (by have := capped j job; omega), ← rank]
  simp [freeFrom]

/-- Whatever the deadlines, Algorithm 9 gives a feasible sequence if it gives any. -/
theorem alap_feasible (equal : Equal I p) (h : I.asLateAsPossible = some s) : I.Feasible s := by
  suffices ∀ m ≤ I.n, ∀ s, (jobs m).foldlM (init := replicate I.n 0) (fun s j =>
      ((((jobs I.n).filter fun k => s[k - 1]? = some 0).filter (I.p j * · ≤ I.d j)).max?).map
        fun k => s.set (k - 1) j) = some s →
      s ~ jobs m ++ replicate (I.n - m) 0 ∧
        ∀ k x, s[k]? = some x → x ≠ 0 → p * (k + 1) ≤ I.d x by
    have ⟨perm, due⟩ := this I.n (Nat.le_refl _) s h
    have hs : IsSequence I.n s := by simpa [IsSequence] using perm
    exact equal.feasible_iff.2 ⟨hs, fun j hj =>
      due _ j (getElem?_position hj) (by have := hs.mem.1 hj; omega)⟩
  clear h
  intro m le
  induction m with
  | zero => rintro _ ⟨⟩; exact ⟨.rfl, by simp [getElem?_replicate]⟩
  | succ m ih =>
    intro s h
    simp only [jobs_succ, foldlM_append, foldlM_cons, foldlM_nil, Option.bind_eq_bind,
      Option.bind_eq_some_iff, Option.map_eq_some_iff, Option.pure_def, Option.some.injEq] at h
    obtain ⟨s, before, _, ⟨k, found, rfl⟩, rfl⟩ := h
    have ⟨perm, due⟩ := ih (by omega) s before
    have found := max?_mem found
    simp only [mem_filter, mem_jobs, decide_eq_true_eq, equal (m + 1) (by simp; omega)] at found
    obtain ⟨⟨⟨pos, _⟩, free⟩, fits⟩ := found
    constructor
    · have ⟨lt, zero⟩ := List.getElem?_eq_some_iff.1 free
      refine perm_iff_count.2 fun x => ?_
      rw [count_set lt, perm.count_eq, zero, jobs_succ]
      simp only [count_append, count_replicate, count_singleton]
      split <;> omega
    · intro l x hx
      rw [getElem?_set] at hx
      split at hx
      · obtain rfl : k = l + 1 := by omega
        split at hx <;> cases hx
        exact fun _ => fits
      · exact due l x hx

/-- The backward rule's sequence, or `none` if it gets stuck. -/
abbrev finished (I : Instance) : Option (List Nat) :=
  if I.backward.length = I.n then some I.backward else none

theorem alap_eq_finished (equal : Equal I p) : I.asLateAsPossible = finished I := by
  unfold finished
  split
  · exact alap_eq equal (backward_of_whole ‹_›).1
  · exact Option.eq_none_iff_forall_ne_some.2 fun s h =>
      ‹¬ _› (backward_spec (alap_feasible equal h)).1.1.length

/-! ## Algorithm 11 -/

instance (allowed : List Nat → Prop) [Decidable (∀ s, allowed s → False)] [DecidablePred allowed]
    [∀ s, Decidable (∀ t, allowed t → level s ≤ level t)] :
    ∀ found, Decidable (IsLowest allowed found)
  | some s => inferInstanceAs (Decidable (Minimises level allowed s))
  | none => inferInstanceAs (Decidable (∀ s, allowed s → False))

/-- Lets `decide` try every feasible sequence that passes a test. -/
instance (I : Instance) (P Q : List Nat → Prop) [DecidablePred P] [DecidablePred Q] :
    Decidable (∀ s, I.Feasible s ∧ P s → Q s) :=
  decidable_of_iff (∀ s, I.Feasible s → P s → Q s) (by simp)

theorem reversal_lowest (valid : I.Valid) (equal : Equal I p) (hf : IsSequence I.n first)
    (pair : (a, b) ∈ gamma first) :
    IsLowest (fun s => I.Feasible s ∧ position s b < position s a) (finished (I.changed a b)) := by
  have ⟨lt, sub⟩ := Lattice.mem_gamma.1 pair
  have ha := hf.mem.1 (sub.subset (by simp : a ∈ [a, b]))
  have hb := hf.mem.1 (sub.subset (by simp : b ∈ [a, b]))
  have changed : Equal (I.changed a b) p := equal
  have deadline (j) : (I.changed a b).d j = if j = b then I.d a else I.d j := rfl
  have tighter {s} (h : I.Feasible s ∧ position s b < position s a) :
      (I.changed a b).Feasible s := by
    have ⟨hs, due⟩ := equal.feasible_iff.1 h.1
    refine changed.feasible_iff.2 ⟨hs, fun j hj => ?_⟩
    rw [deadline]; split
    · subst j; exact Nat.le_trans (Nat.mul_le_mul_left _ (Nat.le_of_lt h.2)) (due a (hs.mem.2 ha))
    · exact due j hj
  unfold finished
  split
  next whole =>
    have ⟨hs, stable⟩ := backward_of_whole whole
    have ⟨seq, due⟩ := changed.feasible_iff.1 hs
    refine ⟨⟨equal.feasible_iff.2 ⟨seq, fun j hj => Nat.le_trans (due j hj) ?_⟩, ?_⟩,
      fun t ht => (backward_optimal changed.lpt hs).2 t (tighter ht)⟩
    · rw [deadline]; split
      · subst j; exact valid.d_le ha.1 (Nat.le_of_lt lt) hb.2
      · exact Nat.le_refl _
    · have late := changed.stable seq stable (seq.mem.2 hb) lt
      have due := due b (seq.mem.2 hb)
      have := position_inj (j := b) (seq.mem.2 ha)
      simp only [deadline, ite_self, ↓reduceIte] at late due; omega
  · exact fun s h => ‹¬ _› (backward_spec (tighter h)).1.1.length

theorem uncovered_iff (hs : IsSequence n s) (hf : IsSequence n first) :
    ¬ Above s first ↔ ∃ a b, (a, b) ∈ gamma first ∧ position s b < position s a := by
  rw [Lattice.above_iff hs hf, subset_def]
  simp only [Prod.forall, Classical.not_forall, exists_prop]
  refine exists_congr fun a => exists_congr fun b => and_congr_right fun pair => ?_
  have ⟨lt, mem, _⟩ := (mem_gamma hf.nodup).1 pair
  have mem := (hf.perm hs).subset mem
  have := position_inj (j := a) mem
  simp only [mem_gamma hs.nodup, lt, mem, true_and]; omega

theorem second_lowest (valid : I.Valid) (equal : Equal I p) (hf : IsSequence I.n first) :
    IsLowest (fun s => I.Feasible s ∧ ¬ Above s first)
      (I.secondSequence Instance.asLateAsPossible first) := by
  have each {a b} (pair : (a, b) ∈ gamma first) :=
    alap_eq_finished (I := I.changed a b) equal ▸ reversal_lowest valid equal hf pair
  refine isLowest_minOn (fun s hs => ?_) fun t ⟨ht, uncovered⟩ => ?_
  · have ⟨(a, b), pair, found⟩ := mem_filterMap.1 hs
    have lowest := each pair
    rw [show (I.changed a b).asLateAsPossible = some s from found] at lowest
    have ⟨hs, reversed⟩ := lowest.1
    exact ⟨hs, (uncovered_iff hs.1 hf).2 ⟨a, b, pair, reversed⟩⟩
  · have ⟨a, b, pair, reversed⟩ := (uncovered_iff ht.1 hf).1 uncovered
    have lowest := each pair
    cases found : (I.changed a b).asLateAsPossible <;> rw [found] at lowest
    · exact absurd ⟨ht, reversed⟩ (lowest t)
    · exact ⟨_, mem_filterMap.2 ⟨_, pair, found⟩, lowest.2 t ⟨ht, reversed⟩⟩

end Minseq.Level
